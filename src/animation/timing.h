/* When an animation runs, and how far along it is at a moment. SMIL, CSS animations and transitions
 * all come down to this one model, which is close to that of Web Animations. */
#pragma once

#include "animation/clock.h"
#include "syntax/css/timing.h"

/* One run of an animation, with all its iterations. */
typedef struct {
    SpTime begin, end;
} SpInterval;

typedef struct {
    double offset;   /* in an iteration, from 0 to 1 */
    SpEasing easing; /* on the way to the next key time */
} SpKeyTime;

typedef struct {
    SpTime duration;   /* of one iteration; it may be 0 or infinite */
    double iterations; /* it may be a fraction, or infinite */
    SpDirection direction;
    bool fills_backwards, fills_forwards; /* it holds a value before or after an interval */
    bool paused;                          /* it stays as it is at time 0 */
    bool accumulates;                     /* each iteration builds on the last */
    bool freezes_before_end;              /* as SMIL does, whose intervals exclude their end */
    const SpKeyTime *keys;                /* at least two, from 0 to 1 */
    unsigned key_count;
} SpTiming;

typedef struct {
    SpTime begin;     /* of the interval */
    double iteration; /* from 0 */
    double fraction;  /* of the iteration, once its direction is applied */
    unsigned key;     /* the value lies between this key time and the next */
    double share;     /* of the way between them, after easing */
} SpProgress;

/* The time that all iterations take. */
SpTime sp_timing_repeat_duration(const SpTiming *timing);
bool sp_timing_is_reversed(const SpTiming *timing, double iteration);
/* `intervals` is an array of SpInterval, in order. False if the animation has no effect then. */
bool sp_timing_progress(const SpTiming *timing, const GArray *intervals, SpTime time,
                        SpProgress *progress);

/* The first respect in which two timings differ, as words for a message; or NULL. */
const char *sp_timing_difference(const SpTiming *first, const SpTiming *second);
/* Whether those that begin by `horizon` are the same. */
bool sp_intervals_equal(const GArray *first, const GArray *second, SpTime horizon);
