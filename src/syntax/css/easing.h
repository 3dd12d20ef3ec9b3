/* Easing functions (CSS Easing 2). SMIL's keySplines and discrete steps are stated as these too. */
#pragma once

#include "geometry/matrix.h"
#include "syntax/css/token.h"

typedef enum {
    SP_EASING_LINEAR,
    SP_EASING_BEZIER,
    SP_EASING_STEPS,
    SP_EASING_POINTS, /* linear() with a list of stops */
} SpEasingKind;

typedef struct {
    SpEasingKind kind;
    SpPoint control[2];
    unsigned count; /* of steps or of points */
    bool jumps_at_start, jumps_at_end;
    const SpPoint *points; /* input and output, by rising input */
} SpEasing;

/* Keeps the first value until the next key time. */
#define SP_EASING_HOLD ((SpEasing){SP_EASING_STEPS, .count = 1, .jumps_at_end = true})
#define SP_EASING_EASE ((SpEasing){SP_EASING_BEZIER, {{0.25, 0.1}, {0.25, 1}}})

/* A curve whose control points lie on the diagonal comes out as linear. */
SpEasing sp_easing_bezier(SpPoint first, SpPoint second);
/* The cursor moves only on success. */
bool sp_easing_take(SpCssCursor *cursor, SpArena *arena, SpEasing *easing);

/* The output for an input from 0 to 1. With `from_below`, a step at that very input is not yet
 * taken. */
double sp_easing_apply(const SpEasing *easing, double input, bool from_below);
/* Up to the rounding of their numbers to four digits. */
bool sp_easing_equal(const SpEasing *first, const SpEasing *second);
