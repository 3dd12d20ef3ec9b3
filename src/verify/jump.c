/* Finds out whether a picture is steady: whether it stays the same when the drawing is moved by far
 * less than a pixel. A difference between unsteady pictures is no evidence. */
#include "verify/jump.h"

#include "document/edits.h"

/* A way to write the same drawing. */
typedef struct {
    SpPoint nudge;
    double pen_unit;
} Respelling;

/* cairo rounds each point to a 256th of a pixel, and a stroke at a cusp turns on which points go
 * which way, so the nudges differ in size and direction. It also decides what is a cusp from the
 * stroke's width in user units, which changes when a scale is baked. */
static const Respelling RESPELLINGS[] = {
    {{0.0005, 0.0005}},     {{-0.0005, -0.0005}}, {{0.004, 0.004}},    {{-0.004, -0.004}},
    {{0.001, 0}},           {{-0.001, 0}},        {{0, 0.001}},        {{0, -0.001}},
    {{0.002, 0}},           {{0, 0.002}},         {{0.002, -0.002}},   {{-0.003, 0.001}},
    {.pen_unit = 0.5},      {.pen_unit = 2},      {.pen_unit = 0.125}, {.pen_unit = 8},
    {.pen_unit = 1.0 / 64}, {.pen_unit = 64},
};

/* Returns NULL if the engine cannot be given that respelling. */
typedef SpPicture *(*DrawFunc)(const SpScene *scene, Respelling respelling);

/* librsvg takes the context's own matrix out of its layers, so the nudge has to be in the bytes. */
static SpPicture *draw_librsvg(const SpScene *scene, Respelling respelling)
{
    const SpNode *root = scene->root;
    /* A new attribute would replace the CSS transform in librsvg. */
    if ((root->style->transform && root->form == SP_FORM_ABSENT) || respelling.pen_unit > 0)
        return NULL;
    SpPoint shift = sp_point_scale(respelling.nudge, 1 / scene->canvas.scale);
    g_autoptr(GString) list = g_string_new("");
    sp_op_print(list, &(SpOp){SP_OP_TRANSLATE, 2, {shift.x, shift.y}});
    if (root->form != SP_FORM_ABSENT && root->form != SP_FORM_INVALID)
        g_string_append_printf(list, " %s", sp_element_get(root->element, "transform"));
    g_autoptr(SpEdits) edits = sp_edits_new(scene->document);
    sp_edits_set(edits, root->element, "transform", list->str);
    g_autoptr(SpDocument) nudged = sp_edits_apply(edits, NULL);
    return nudged ? sp_picture_librsvg_view(nudged, scene->options.view, scene->canvas, NULL)
                  : NULL;
}

static SpPicture *draw_cairo(const SpScene *scene, Respelling respelling)
{
    SpSceneOptions options = scene->options;
    options.nudge = respelling.nudge;
    options.pen_unit = respelling.pen_unit;
    g_autoptr(SpScene) nudged = sp_scene_new(scene->document, &options, NULL);
    return nudged ? sp_picture_paint(nudged, NULL) : NULL;
}

static bool overlap(SpBox a, SpBox b)
{
    return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height &&
           b.y <= a.y + a.height;
}

static SpDiff find_jump(const SpScene *scene, SpPicture *steady, SpBox region, DrawFunc draw,
                        SpPicture **jumped)
{
    for (unsigned i = 0; steady && i < G_N_ELEMENTS(RESPELLINGS); i++) {
        g_autoptr(SpPicture) picture = draw(scene, RESPELLINGS[i]);
        SpDiff diff = picture ? sp_diff(steady, picture) : (SpDiff){.agree = true};
        if (diff.agree || !(sp_box_is_none(region) || overlap(diff.region, region)))
            continue;
        if (jumped)
            *jumped = g_steal_pointer(&picture);
        return diff;
    }
    return (SpDiff){.agree = true, .region = SP_BOX_NONE};
}

SpDiff sp_jump_of_librsvg(const SpEvidence *evidence, SpBox region, SpPicture **jumped)
{
    return find_jump(evidence->scene, evidence->librsvg, region, draw_librsvg, jumped);
}

SpDiff sp_jump_of_cairo(const SpEvidence *evidence, SpBox region, SpPicture **jumped)
{
    return find_jump(evidence->scene, evidence->cairo, region, draw_cairo, jumped);
}
