/* The values of the animation-* and transition-* properties, and of their two shorthands. */
#pragma once

#include "syntax/css/easing.h"

/* What a longhand sets. */
typedef enum {
    SP_TIMING_DURATION,
    SP_TIMING_EASING,
    SP_TIMING_DELAY,
    SP_TIMING_BEHAVIOR, /* of a transition alone */
    SP_TIMING_ITERATIONS,
    SP_TIMING_DIRECTION,
    SP_TIMING_FILL,
    SP_TIMING_PLAY_STATE,
    SP_TIMING_NAME, /* or the property of a transition */
    SP_TIMING_COMPOSITION,
    SP_TIMING_PART_COUNT
} SpCssTimingPart;

typedef enum {
    SP_DIRECTION_NORMAL,
    SP_DIRECTION_REVERSE,
    SP_DIRECTION_ALTERNATE,
    SP_DIRECTION_ALTERNATE_REVERSE,
} SpDirection;

typedef enum { SP_FILL_FORWARDS = 1, SP_FILL_BACKWARDS = 2 } SpFillFlag;
typedef enum { SP_COMPOSE_REPLACE, SP_COMPOSE_ADD, SP_COMPOSE_ACCUMULATE } SpComposition;

/* One item of such a list. What it does not give has its initial value. */
typedef struct {
    const char *name;       /* NULL for `none` */
    double duration, delay; /* in seconds */
    SpEasing easing;
    double iterations;
    SpDirection direction;
    unsigned fill; /* of SpFillFlag */
    bool paused;
    bool allows_discrete;
    SpComposition composition;
} SpCssTiming;

SpCssTiming sp_css_timing_initial(bool is_transition);
/* Whether `property` is one of the longhands or shorthands that are read here. */
bool sp_css_timing_is_property(const char *property);
/* Appends the items of a value of that property to an array of SpCssTiming. */
bool sp_css_timing_parse(const char *property, SpCssCursor text, SpArena *arena, GArray *items);
