/* Chooses the moments at which files are compared: each key time, just before and after each jump,
 * and points between the key times, over one cycle of each animation. */
#include "base/limits.h"
#include "view/timeline.h"

/* How far from a jump the moments beside it are. */
static const SpTime MARGIN = SP_MILLISECOND;

typedef struct {
    GArray *times, *jumps; /* of SpTime */
    GArray *brief;         /* times within stretches that are too short to keep the margin */
    bool is_complete, has_animation;
} Finder;

static void add(Finder *finder, GArray *list, SpTime time)
{
    finder->is_complete &= list->len < SP_LIMIT_ANIMATION_STEPS;
    if (time >= 0 && isfinite(time) && finder->is_complete)
        g_array_append_val(list, time);
}

static SpTime to_millisecond(SpTime time)
{
    return round(time / SP_MILLISECOND) * SP_MILLISECOND;
}

static void add_jump(Finder *finder, SpTime time)
{
    /* The moment 0 itself shows what starts then. */
    if (time <= 0)
        return;
    add(finder, finder->jumps, time);
    add(finder, finder->times, to_millisecond(time - MARGIN));
    add(finder, finder->times, to_millisecond(time + MARGIN));
}

/* The fractions are multiples of the golden ratio. They spread evenly however many are taken, and
 * no whole number of extra turns leaves a rotation the same at them. */
static void add_inside(Finder *finder, SpTime from, SpTime to, unsigned count)
{
    for (unsigned i = 1; i <= count && from != to; i++) {
        SpTime time = from + (to - from) * fmod(i * 0.6180339887, 1);
        if (fabs(to - from) < 8 * MARGIN)
            add(finder, finder->brief, round(time));
        else
            add(finder, finder->times, to_millisecond(time));
    }
}

/* From one key time to the next. `to` is before `from` in an iteration that runs backwards. */
static void add_stretch(Finder *finder, const SpAnimation *animation, const SpEasing *easing,
                        SpTime from, SpTime to)
{
    if (from == to) {
        add_jump(finder, from);
    } else if (easing->kind != SP_EASING_STEPS) {
        add(finder, finder->times, to_millisecond(from));
        add_inside(finder, from, to,
                   animation->motion.path.count       ? 13
                   : easing->kind == SP_EASING_LINEAR ? 2
                                                      : 3);
    } else {
        SpTime step = (to - from) / easing->count;
        for (unsigned i = 0; i <= easing->count && finder->is_complete; i++) {
            add_jump(finder, from + i * step);
            if (i < easing->count && fabs(step) < 8 * MARGIN)
                add_inside(finder, from + i * step, from + (i + 1) * step, 1);
        }
    }
}

static void add_iteration(Finder *finder, const SpAnimation *animation, SpTime begin,
                          double iteration)
{
    const SpTiming *timing = &animation->timing;
    bool reversed = sp_timing_is_reversed(timing, iteration);
    SpTime start = begin + (iteration + reversed) * timing->duration;
    SpTime length = reversed ? -timing->duration : timing->duration;
    for (const SpKeyTime *key = timing->keys; key + 1 < timing->keys + timing->key_count; key++)
        add_stretch(finder, animation, &key->easing, start + key[0].offset * length,
                    start + key[1].offset * length);
    add_jump(finder, begin + (iteration + 1) * timing->duration);
}

/* A cycle is two iterations where the second differs from the first, and takes one more where the
 * first began before time 0. */
static void add_interval(Finder *finder, const SpAnimation *animation, SpInterval interval)
{
    const SpTiming *timing = &animation->timing;
    SpTime end = fmin(interval.end, interval.begin + sp_timing_repeat_duration(timing));
    add_jump(finder, interval.begin);
    add_jump(finder, end);
    add_jump(finder, interval.end);
    if (end - interval.begin < 8 * MARGIN)
        add_inside(finder, interval.begin, end, 1);
    if (timing->duration == 0 || isinf(timing->duration) || timing->paused)
        return;
    double first = floor(fmax(0, -interval.begin) / timing->duration);
    int count = 1 + (timing->accumulates || timing->direction >= SP_DIRECTION_ALTERNATE) +
                (interval.begin < 0);
    for (int i = 0; i < count && interval.begin + (first + i) * timing->duration < end; i++)
        add_iteration(finder, animation, interval.begin, first + i);
}

/* Each item of `begin` may start an interval of its own; later ones only repeat those. */
static void add_animation(Finder *finder, const SpAnimation *animation, const GArray *intervals)
{
    finder->has_animation |= intervals->len > 0;
    for (unsigned i = 0; i < intervals->len && i < animation->cue_count; i++)
        add_interval(finder, animation, g_array_index(intervals, SpInterval, i));
}

static bool is_set_off(const SpAnimation *animation, const char *trigger, const GArray *intervals,
                       const GArray *untriggered)
{
    if (!trigger)
        return animation->kind != SP_ANIMATION_TRANSITION;
    if (trigger[0] == ':')
        return !animation->element;
    return !sp_intervals_equal(intervals, untriggered, INFINITY);
}

static void add_timeline(Finder *finder, const SpTimeline *timeline, const char *trigger,
                         SpTime horizon)
{
    g_autoptr(GPtrArray) schedule = sp_timeline_schedule(timeline, trigger, horizon);
    g_autoptr(GPtrArray) untriggered = sp_timeline_schedule(timeline, NULL, horizon);
    g_autofree bool *done = g_new0(bool, timeline->animations->len);
    finder->is_complete &= schedule && untriggered;
    for (unsigned i = 0; schedule && untriggered && i < timeline->tracks->len; i++) {
        const GArray *positions = g_array_index(timeline->tracks, SpTrack, i).animations;
        for (unsigned j = 0; j < positions->len; j++) {
            unsigned position = g_array_index(positions, unsigned, j);
            const SpAnimation *animation = timeline->animations->pdata[position];
            if (!done[position] && is_set_off(animation, trigger, schedule->pdata[position],
                                              untriggered->pdata[position]))
                add_animation(finder, animation, schedule->pdata[position]);
            done[position] = true;
        }
    }
}

static int compare_times(const void *first, const void *second)
{
    SpTime a = *(const SpTime *)first, b = *(const SpTime *)second;
    return (a > b) - (a < b);
}

/* A moment on a jump would tell files apart whose times are merely rounded otherwise. */
static void keep_clear_of_jumps(const Finder *finder, GArray *kept)
{
    const SpTime *jumps = (const SpTime *)finder->jumps->data;
    g_array_sort(finder->times, compare_times);
    g_array_sort(finder->jumps, compare_times);
    for (unsigned i = 0, next = 0; i < finder->times->len; i++) {
        SpTime time = g_array_index(finder->times, SpTime, i);
        while (next < finder->jumps->len && jumps[next] <= time - 0.4 * MARGIN)
            next++;
        if (next == finder->jumps->len || jumps[next] >= time + 0.4 * MARGIN)
            g_array_append_val(kept, time);
    }
}

/* Drops repeats, and then keeps at most `limit`, spread evenly. Returns whether those are all. */
static bool thin(GArray *list, unsigned limit)
{
    SpTime *times = (SpTime *)list->data;
    unsigned count = 0;
    for (unsigned i = 0; i < list->len; i++)
        if (!count || times[i] != times[count - 1])
            times[count++] = times[i];
    for (unsigned i = 0; count > limit && i < limit; i++)
        times[i] = times[(guint64)i * count / limit];
    g_array_set_size(list, MIN(count, limit));
    return count <= limit;
}

SpMoments sp_moments_find(SpTimeline *const *timelines, unsigned count, const char *trigger)
{
    g_autoptr(GArray) times = g_array_new(false, false, sizeof(SpTime));
    g_autoptr(GArray) jumps = g_array_new(false, false, sizeof(SpTime));
    GArray *kept = g_array_new(false, false, sizeof(SpTime));
    Finder finder = {times, jumps, kept, true};
    SpTime horizon = sp_timelines_horizon(timelines, count);
    unsigned limit = SP_LIMIT_MOMENTS;
    for (unsigned side = 0; side < count; side++) {
        add_timeline(&finder, timelines[side], trigger, horizon);
        limit = MIN(limit, SP_LIMIT_MOMENT_INSTANCES / timelines[side]->scene->node_count);
    }
    /* The start counts even for animations that are over by then. */
    if (finder.has_animation)
        g_array_append_vals(kept, &(SpTime){0}, 1);
    keep_clear_of_jumps(&finder, kept);
    g_array_sort(kept, compare_times);
    return (SpMoments){kept, thin(kept, MAX(limit, 1)) && finder.is_complete};
}
