/* Times, and SMIL's syntax for them: clock values and the lists in `begin` and `end`. */
#pragma once

#include "base/arena.h"

#include <math.h>
#include <stdbool.h>

/* Whole microseconds, as in Chromium, so that sums and remainders are exact. INFINITY stands for
 * `indefinite`. */
typedef double SpTime;

enum { SP_MILLISECOND = 1000, SP_SECOND = 1000000 };

static inline SpTime sp_time_from_seconds(double seconds)
{
    return round(seconds * SP_SECOND);
}

/* The whole text is `indefinite`, or a clock value with an optional sign: 2s, 150ms, 01:30.5. */
bool sp_clock_parse(const char *text, SpTime *time);

typedef enum {
    SP_CONDITION_OFFSET,
    SP_CONDITION_BEGIN, /* of another animation */
    SP_CONDITION_END,
    SP_CONDITION_REPEAT,
    SP_CONDITION_EVENT,
} SpConditionKind;

/* One item of `begin` or `end`. */
typedef struct {
    SpConditionKind kind;
    SpTime offset;
    const char *id;     /* of the element that it waits for, or NULL */
    const char *event;  /* such as "click" */
    unsigned iteration; /* for a repeat: the one that it waits for, or 0 for each */
} SpCondition;

/* Appends to an array of SpCondition. An invalid item is passed over, as in browsers. */
void sp_conditions_parse(const char *text, SpArena *arena, GArray *conditions);
