/* Animations that leave librsvg without a fair picture. librsvg draws the values that an animation
 * replaces. That is no loss while they are what a browser shows as the animation starts, or once it
 * has ended, and while they show anything at all. */
#include "raster/diff.h"
#include "verify/lint/ink.h"
#include "verify/lint/rules.h"
#include "view/timeline.h"

/* In seconds. An animation that shows one picture at all of these moments has come to rest. They
 * are spaced so that no usual duration divides their distances. */
static const double LATE[] = {86400, 86400.3701, 86401.1303};
/* Moments at which to look for what a blank picture misses. */
static const double EARLY[] = {0.37, 1.13, 3.71};

typedef struct {
    SpScene *scene;
    SpPicture *picture;
} Frame;

static void frame_clear(Frame *frame)
{
    sp_scene_free(frame->scene);
    g_clear_pointer(&frame->picture, cairo_surface_destroy);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Frame, frame_clear)

static Frame frame_at(const SpScene *still, double seconds)
{
    g_autoptr(SpView) view = sp_view_new_time(seconds, NULL, NULL);
    SpSceneOptions options = still->options;
    options.view = view;
    SpScene *scene = sp_scene_new(still->document, &options, NULL);
    return (Frame){scene, scene ? sp_picture_paint(scene, NULL) : NULL};
}

/* The first animated element that paints where the two pictures differ, or else the root. */
static const SpElement *blame(const SpScene *still, SpPicture *picture, const Frame *frame)
{
    g_autoptr(SpPicture) mask = sp_diff_mask(picture, frame->picture);
    g_autoptr(SpPixelSet) pixels = sp_pixel_set_new(mask, NULL);
    g_autoptr(SpTimeline) timeline = sp_timeline_new(still);
    g_autofree SpBox *ink = sp_ink_new(still->document);
    sp_ink_add(still, ink);
    sp_ink_add(frame->scene, ink);
    for (unsigned i = 0; i < timeline->tracks->len; i++) {
        const SpElement *element = g_array_index(timeline->tracks, SpTrack, i).node->element;
        if (sp_pixel_set_meets(pixels, ink[element->index]))
            return element;
    }
    return still->document->root;
}

/* Returns whether the frame differs from the still picture. */
static bool report(SpLint *lint, SpPicture *picture, const Frame *frame, const char *detail)
{
    const SpDeviationInfo *info = sp_deviation_info(SP_DEVIATION_ANIMATION);
    if (!frame->picture || sp_diff(picture, frame->picture).agree)
        return false;
    sp_lint_report(lint, blame(lint->scene, picture, frame), (SpLintKind){info->name, info->fix},
                   "%s %s", info->sentence, detail);
    return true;
}

void sp_lint_animation(SpLint *lint)
{
    const SpScene *still = lint->scene;
    if (!(still->left_out & SP_LEFT_OUT_ANIMATION))
        return;
    g_autoptr(SpPicture) picture = sp_picture_paint(still, NULL);
    bool is_blank = picture && sp_picture_is_empty(picture), rests = true;
    const char *blank = "Its picture of this file is blank.";
    for (size_t i = 0; is_blank && i < G_N_ELEMENTS(EARLY); i++) {
        g_auto(Frame) early = frame_at(still, EARLY[i]);
        if (report(lint, picture, &early, blank))
            return;
    }
    g_auto(Frame) late = frame_at(still, LATE[0]);
    if (!picture || !late.picture || (is_blank && report(lint, picture, &late, blank)))
        return;
    for (size_t i = 1; i < G_N_ELEMENTS(LATE) && rests; i++) {
        g_auto(Frame) later = frame_at(still, LATE[i]);
        if (is_blank && report(lint, picture, &later, blank))
            return;
        rests = later.picture && sp_diff(late.picture, later.picture).agree;
    }
    g_auto(Frame) first = rests ? (Frame){0} : frame_at(still, 0);
    report(lint, picture, rests ? &late : &first,
           rests ? "A browser shows another picture once the animation has ended."
                 : "A browser shows another picture from the start.");
}

bool sp_lint_animates_transform(SpLint *lint, const SpElement *element)
{
    if (!(lint->scene->left_out & SP_LEFT_OUT_ANIMATION))
        return false;
    if (!lint->timeline)
        lint->timeline = sp_timeline_new(lint->scene);
    const GPtrArray *animations = lint->timeline->animations;
    for (unsigned i = 0; i < animations->len; i++) {
        const SpAnimation *animation = animations->pdata[i];
        if (animation->target == element && !animation->additive &&
            g_strcmp0(animation->attribute, sp_tag_transform_attribute(element->tag)) == 0)
            return true;
    }
    return sp_cascade_may_vary(lint->scene->cascade, element, "transform") ||
           sp_cascade_may_vary(lint->scene->cascade, element, "scale");
}
