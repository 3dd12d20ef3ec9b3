/* Samples can miss a difference. So two files are the same over time only if, element by element in
 * paint order, their animations have equal timing once parsed. Then both are mixed from the same
 * key times in the same way, and the moments that were tried stand for the rest. Where they do not,
 * the values have to be equal too. */
#include "verify/timing.h"

#include "animation/likeness.h"
#include "animation/smil.h"
#include "base/limits.h"
#include "view/timeline.h"

/* The two files under one trigger. */
typedef struct {
    SpTimeline *timelines[2];
    GPtrArray *schedules[2];
    SpTime horizon;
    bool is_sampled; /* the view has `time` views of its own */
    /* The two elements at hand have one place and one frame, so no rewrite of theirs makes up for a
     * change of values. */
    bool in_one_frame;
    bool needs_values; /* equal values are asked of all animations */
} Pair;

/* An animation of one file that has no equal in the other. */
typedef struct {
    const SpAnimation *animation; /* NULL if there is none */
    unsigned side;
    const char *respect; /* in which the most similar one differs, or NULL if there is none */
} Mismatch;

static const char VALUES[] = "values";

static SpScheduled scheduled_at(const Pair *pair, unsigned side, const GArray *positions,
                                unsigned index)
{
    unsigned position = g_array_index(positions, unsigned, index % positions->len);
    return (SpScheduled){pair->timelines[side]->animations->pdata[position],
                         pair->schedules[side]->pdata[position]};
}

/* Animations that are not in step meet in ways that one cycle of each does not show. */
static bool are_in_step(const Pair *pair, unsigned side, const GArray *positions)
{
    SpScheduled first = {0};
    for (unsigned i = 0; i < positions->len; i++) {
        SpScheduled own = scheduled_at(pair, side, positions, i);
        if (own.animation->kind == SP_ANIMATION_TRANSITION)
            continue;
        if (first.animation && !sp_scheduled_in_step(first, own, pair->horizon))
            return false;
        first = own;
    }
    return true;
}

static bool are_namesakes(SpScheduled first, SpScheduled second)
{
    return g_str_equal(first.animation->attribute, second.animation->attribute);
}

/* The search starts at the same position, where the equal is as a rule. */
static bool has_equal(const Pair *pair, const GArray *others, unsigned start, SpScheduled own,
                      bool by_values, Mismatch *mismatch)
{
    /* An animation of another attribute stands in only where there is none of the same. */
    bool has_namesake = false;
    for (unsigned i = 0; others && i < others->len && !has_namesake; i++)
        has_namesake = are_namesakes(own, scheduled_at(pair, !mismatch->side, others, start + i));
    for (unsigned i = 0; others && i < others->len; i++) {
        SpScheduled other = scheduled_at(pair, !mismatch->side, others, start + i);
        if (has_namesake && !are_namesakes(own, other))
            continue;
        const char *respect = sp_scheduled_difference(own, other, pair->horizon);
        if (!respect && (by_values ? !sp_animation_values_equal(own.animation, other.animation)
                                   : pair->in_one_frame &&
                                         sp_animation_was_edited(own.animation, other.animation)))
            respect = VALUES;
        if (!respect)
            return true;
        if (!mismatch->respect && other.intervals->len && has_namesake)
            mismatch->respect = respect;
    }
    return false;
}

/* In a view without moments, such as `dark`, a style sheet or a colour may say something else. */
static bool needs_equal_values(const Pair *pair, const SpAnimation *animation)
{
    bool follows_view =
        !animation->element || animation->type == SP_TYPE_COLOR || animation->type == SP_TYPE_PAINT;
    return pair->needs_values || (follows_view && !pair->is_sampled) ||
           !sp_animation_is_plain(animation);
}

/* Either array of positions may be NULL. */
static Mismatch find_mismatch(const Pair *pair, const GArray *const lists[2])
{
    for (unsigned side = 0; side < 2; side++) {
        bool in_step = lists[side] && are_in_step(pair, side, lists[side]);
        for (unsigned i = 0; lists[side] && i < lists[side]->len; i++) {
            SpScheduled own = scheduled_at(pair, side, lists[side], i);
            Mismatch mismatch = {own.animation, side};
            bool by_values = !in_step || needs_equal_values(pair, own.animation);
            if (own.intervals->len && !has_equal(pair, lists[!side], i, own, by_values, &mismatch))
                return mismatch;
        }
    }
    return (Mismatch){0};
}

static const GArray *track_at(const Pair *pair, unsigned side, unsigned index)
{
    const GArray *tracks = pair->timelines[side]->tracks;
    return index < tracks->len ? g_array_index(tracks, SpTrack, index).animations : NULL;
}

/* Within half a pixel on each side. */
static bool boxes_agree(SpBox a, SpBox b)
{
    if (sp_box_is_none(a) || sp_box_is_none(b))
        return sp_box_is_none(a) == sp_box_is_none(b);
    return fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.width - b.width) + fabs(a.height - b.height) <
           2;
}

static bool are_in_one_frame(const SpNode *a, const SpNode *b)
{
    return sp_matrix_near(a->ctm, b->ctm, 1e-3) && a->element->tag == b->element->tag &&
           boxes_agree(sp_box_transform(a->bbox, a->ctm), sp_box_transform(b->bbox, b->ctm)) &&
           a->style->origin_x.pixels == b->style->origin_x.pixels &&
           a->style->origin_y.pixels == b->style->origin_y.pixels;
}

static Mismatch compare_tracks(const Pair *pair, unsigned first, unsigned second)
{
    const GArray *lists[] = {track_at(pair, 0, first), track_at(pair, 1, second)};
    Pair placed = *pair;
    placed.in_one_frame =
        lists[0] && lists[1] &&
        are_in_one_frame(g_array_index(pair->timelines[0]->tracks, SpTrack, first).node,
                         g_array_index(pair->timelines[1]->tracks, SpTrack, second).node);
    return find_mismatch(&placed, lists);
}

/* A tool may split or merge elements, so a track may also match the last one of the other file. One
 * that never runs needs no match. */
static Mismatch align_tracks(const Pair *pair)
{
    for (unsigned i = 0, j = 0; track_at(pair, 0, i) || track_at(pair, 1, j);) {
        Mismatch mismatch = compare_tracks(pair, i, j);
        if (!mismatch.animation) {
            i += track_at(pair, 0, i) != NULL;
            j += track_at(pair, 1, j) != NULL;
        } else if (track_at(pair, 0, i) && (!compare_tracks(pair, i, j - 1).animation ||
                                            !compare_tracks(pair, i, G_MAXUINT).animation)) {
            i++;
        } else if (track_at(pair, 1, j) && (!compare_tracks(pair, i - 1, j).animation ||
                                            !compare_tracks(pair, G_MAXUINT, j).animation)) {
            j++;
        } else {
            return mismatch;
        }
    }
    return (Mismatch){0};
}

static bool pair_schedule(Pair *pair, const char *trigger)
{
    pair->horizon = sp_timelines_horizon(pair->timelines, 2);
    for (unsigned side = 0; side < 2; side++) {
        g_clear_pointer(&pair->schedules[side], g_ptr_array_unref);
        pair->schedules[side] = sp_timeline_schedule(pair->timelines[side], trigger, pair->horizon);
    }
    return pair->schedules[0] && pair->schedules[1];
}

static void pair_clear(Pair *pair)
{
    for (unsigned side = 0; side < 2; side++) {
        g_clear_pointer(&pair->schedules[side], g_ptr_array_unref);
        sp_timeline_free(pair->timelines[side]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pair, pair_clear)

static char *name_of(Mismatch mismatch)
{
    g_autofree char *name = sp_animation_describe(mismatch.animation);
    return g_strdup_printf("%s (line %u %s)", name, mismatch.animation->line,
                           mismatch.side ? "after" : "before");
}

static char *fault_of(Mismatch mismatch)
{
    if (mismatch.respect)
        return g_strconcat("has changed in its ", mismatch.respect, NULL);
    return g_strdup(mismatch.side ? "is new" : "no longer runs");
}

static char *explain(Mismatch mismatch, const char *fault, unsigned *line)
{
    g_autofree char *name = name_of(mismatch);
    *line = mismatch.side ? 0 : mismatch.animation->line;
    return g_strdup_printf("The moments that were tried agree, but %s %s.", name, fault);
}

static char *explain_left_out(const Pair *pair, unsigned *line)
{
    for (unsigned side = 0; side < 2; side++) {
        const GArray *positions;
        for (unsigned i = 0; (positions = track_at(pair, side, i)); i++)
            for (unsigned j = 0; j < positions->len; j++) {
                const SpAnimation *animation = scheduled_at(pair, side, positions, j).animation;
                if (animation->left_out)
                    return explain((Mismatch){animation, side},
                                   "has a property, a value or a timing that is not played", line);
            }
    }
    return NULL;
}

static SpBox source_box(const SpTimeline *timeline, const char *name)
{
    SpTrigger trigger;
    const SpNode *node = sp_trigger_find(timeline->animations, name, &trigger)
                             ? timeline->scene->instances[trigger.source->index]
                             : NULL;
    return node && node->parent ? sp_box_transform(node->bbox, node->ctm) : SP_BOX_NONE;
}

/* Ids may change, so the element that takes an event is known by its place in the picture. */
static bool sources_agree(const Pair *pair, const char *trigger)
{
    return boxes_agree(source_box(pair->timelines[0], trigger),
                       source_box(pair->timelines[1], trigger));
}

static bool moments_are_complete(Pair *pair, const char *trigger)
{
    const char *state = sp_view_state(pair->timelines[0]->scene->options.view);
    g_autofree char *of_state = state ? g_strconcat(":", state, NULL) : NULL;
    SpMoments moments = sp_moments_find(pair->timelines, 2, trigger ? trigger : of_state);
    g_array_unref(moments.times);
    return moments.is_complete;
}

static char *doubt_under(Pair *pair, const char *trigger, unsigned *line)
{
    if (!pair_schedule(pair, trigger) || !pair->timelines[0]->is_complete ||
        !pair->timelines[1]->is_complete)
        return g_strdup_printf(
            "The animations are past the limit of %d steps for working them out.",
            SP_LIMIT_ANIMATION_STEPS);
    Mismatch mismatch = align_tracks(pair);
    if (mismatch.animation) {
        g_autofree char *fault = fault_of(mismatch);
        return explain(mismatch, fault, line);
    }
    if (!sources_agree(pair, trigger))
        return g_strdup_printf("An animation waits for `%s` on another element than before.",
                               trigger);
    if (pair->is_sampled && !moments_are_complete(pair, trigger))
        return g_strdup("The moments that were tried agree, but the animations have more of them "
                        "than the limit allows.");
    return trigger ? NULL : explain_left_out(pair, line);
}

char *sp_timing_doubt(const SpScene *before, const SpScene *after, unsigned *line)
{
    SpViewKind kind = sp_view_kind(before->options.view);
    const SpDocument *first = before->document, *second = after->document;
    /* These views change no timing, and what they show of values is compared at rest. */
    if ((!sp_scene_may_animate(before) && !sp_scene_may_animate(after)) || kind == SP_VIEW_TIME ||
        kind == SP_VIEW_SIZE || kind == SP_VIEW_HIDDEN ||
        (first->length == second->length && memcmp(first->text, second->text, first->length) == 0))
        return NULL;
    g_auto(Pair) pair = {{sp_timeline_new(before), sp_timeline_new(after)},
                         .is_sampled = kind <= SP_VIEW_FRAGMENT || kind == SP_VIEW_PAGE ||
                                       kind == SP_VIEW_STATE};
    g_autoptr(GPtrArray) triggers = sp_timelines_triggers(pair.timelines, 2);
    *line = 0;
    if (triggers->len > SP_LIMIT_TRIGGERS + 1)
        return g_strdup_printf("The animations wait for more events than the limit of %d.",
                               SP_LIMIT_TRIGGERS);
    char *doubt = NULL;
    for (unsigned i = 0; i < triggers->len && !doubt; i++)
        doubt = doubt_under(&pair, triggers->pdata[i], line);
    return doubt;
}

static GArray *bearing_on(SpTimeline *timeline, const SpNode *node)
{
    return node && sp_document_holds(timeline->scene->document, node->element)
               ? sp_timeline_bearing_on(timeline, node)
               : g_array_new(false, false, sizeof(unsigned));
}

void sp_timing_blame(const SpScene *before, const SpNode *first, const SpScene *after,
                     const SpNode *second, char **message)
{
    g_auto(Pair) pair = {{sp_timeline_new(before), sp_timeline_new(after)}, .needs_values = true};
    g_autoptr(GArray) own = bearing_on(pair.timelines[0], first);
    g_autoptr(GArray) other = bearing_on(pair.timelines[1], second);
    if (!*message || !pair_schedule(&pair, before->options.view->event) ||
        own->len + other->len == 0)
        return;
    Mismatch mismatch = find_mismatch(&pair, (const GArray *[]){own, other});
    bool is_at_fault = mismatch.animation && first && second;
    if (!mismatch.animation) {
        mismatch.side = !own->len;
        mismatch.animation =
            scheduled_at(&pair, mismatch.side, own->len ? own : other, 0).animation;
    }
    g_autofree char *name = name_of(mismatch);
    g_autofree char *fault = is_at_fault ? fault_of(mismatch) : NULL;
    g_autofree char *known = *message;
    *message = g_strconcat(known, g_str_has_suffix(known, ".") ? "" : ".", " It is animated by ",
                           name, fault ? ", which " : ".", fault, ".", NULL);
}
