/* From a moment to an animation's progress:
 * https://www.w3.org/TR/web-animations-1/#core-animation-effect-calculations and
 * https://www.w3.org/TR/smil-animation/#Timing-EvaluationOfBeginEndTimeLists */
#include "animation/timing.h"

/* Times that are this close count as equal, since a tool may round them. No screen shows the
 * difference, and the moments that are sampled keep further than this from each jump. */
static const SpTime ROUNDING = SP_MILLISECOND / 4.0;

SpTime sp_timing_repeat_duration(const SpTiming *timing)
{
    bool empty = timing->duration == 0 || timing->iterations == 0;
    return empty ? 0 : round(timing->duration * timing->iterations);
}

bool sp_timing_is_reversed(const SpTiming *timing, double iteration)
{
    bool odd = isfinite(iteration) && fmod(iteration, 2) == 1;
    bool reversed = timing->direction == SP_DIRECTION_REVERSE ||
                    timing->direction == SP_DIRECTION_ALTERNATE_REVERSE;
    return reversed != (timing->direction >= SP_DIRECTION_ALTERNATE && odd);
}

static void place(const SpTiming *timing, SpTime elapsed, SpProgress *progress)
{
    if (timing->duration == 0 || isinf(timing->duration))
        return;
    SpTime within = fmod(elapsed, timing->duration);
    progress->iteration = round((elapsed - within) / timing->duration);
    progress->fraction = within / timing->duration;
}

/* An animation that stops after whole iterations stays at the end of the last one. */
static void place_at_end(const SpTiming *timing, SpTime elapsed, SpProgress *progress)
{
    if (timing->duration == 0 && isfinite(timing->iterations))
        progress->fraction = modf(timing->iterations, &progress->iteration);
    else if (timing->duration == 0)
        progress->iteration = 1;
    place(timing, elapsed, progress);
    if (progress->fraction == 0 && progress->iteration > 0) {
        progress->iteration--;
        progress->fraction = 1;
    } else if (progress->fraction > 0 && timing->freezes_before_end) {
        place(timing, elapsed - 1, progress);
    }
}

static void find_key(const SpTiming *timing, bool from_below, SpProgress *progress)
{
    unsigned key = 0;
    while (key + 2 < timing->key_count && timing->keys[key + 1].offset <= progress->fraction)
        key++;
    const SpKeyTime *from = &timing->keys[key];
    double span = from[1].offset - from->offset;
    double input = span > 0 ? (progress->fraction - from->offset) / span : 1;
    progress->key = key;
    progress->share = sp_easing_apply(&from->easing, input, from_below);
}

bool sp_timing_progress(const SpTiming *timing, const GArray *intervals, SpTime time,
                        SpProgress *progress)
{
    if (!intervals->len)
        return false;
    time = timing->paused ? 0 : time;
    const SpInterval *interval = &g_array_index(intervals, SpInterval, intervals->len - 1);
    while (interval->begin > time && interval != (const SpInterval *)intervals->data)
        interval--;
    SpTime length = fmin(interval->end - interval->begin, sp_timing_repeat_duration(timing));
    bool before = time < interval->begin, after = !before && time - interval->begin >= length;
    if ((before && !timing->fills_backwards) || (after && !timing->fills_forwards))
        return false;
    *progress = (SpProgress){interval->begin};
    /* Where `min` draws an interval out, Chromium freezes as if the iterations had gone on. */
    if (after)
        place_at_end(timing, time >= interval->end ? interval->end - interval->begin : length,
                     progress);
    else if (!before)
        place(timing, time - interval->begin, progress);
    bool reversed = sp_timing_is_reversed(timing, progress->iteration);
    if (reversed)
        progress->fraction = 1 - progress->fraction;
    /* Chromium takes a step on which an alternating animation has ended midway. */
    bool may_wait = progress->fraction == 0 || timing->direction == SP_DIRECTION_REVERSE;
    find_key(timing, may_wait && (reversed ? after : before), progress);
    return true;
}

static bool times_equal(SpTime first, SpTime second)
{
    return first == second || fabs(first - second) <= ROUNDING;
}

const char *sp_timing_difference(const SpTiming *first, const SpTiming *second)
{
    /* A difference in the duration adds up over the iterations, so none is allowed. */
    if (first->duration != second->duration)
        return "duration";
    if (!times_equal(sp_timing_repeat_duration(first), sp_timing_repeat_duration(second)) ||
        first->accumulates != second->accumulates)
        return "repetition";
    if (first->direction != second->direction || first->paused != second->paused)
        return "direction or play state";
    if (first->key_count != second->key_count)
        return "key times";
    SpTime duration = isinf(first->duration) ? 0 : first->duration;
    for (unsigned i = 0; i + 1 < first->key_count; i++) {
        if (!times_equal(first->keys[i].offset * duration, second->keys[i].offset * duration))
            return "key times";
        if (!sp_easing_equal(&first->keys[i].easing, &second->keys[i].easing))
            return "easing";
    }
    return NULL;
}

static unsigned count_until(const GArray *intervals, SpTime horizon)
{
    unsigned count = intervals->len;
    while (count && g_array_index(intervals, SpInterval, count - 1).begin > horizon)
        count--;
    return count;
}

bool sp_intervals_equal(const GArray *first, const GArray *second, SpTime horizon)
{
    unsigned count = MAX(count_until(first, horizon), count_until(second, horizon));
    if (first->len < count || second->len < count)
        return false;
    for (unsigned i = 0; i < count; i++) {
        SpInterval a = g_array_index(first, SpInterval, i);
        SpInterval b = g_array_index(second, SpInterval, i);
        if (!times_equal(a.begin, b.begin) || !times_equal(a.end, b.end))
            return false;
    }
    return true;
}
