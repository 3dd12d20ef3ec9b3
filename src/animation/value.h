/* Values that animations mix. A value is read from text into numbers, and printed as text again, so
 * that the evaluator reads an animated value just as it reads a written one. */
#pragma once

#include "base/arena.h"
#include "svg/value-type.h"

typedef struct {
    SpValueType type;
    const char *text; /* what it was read from; NULL for the result of a mix */
    /* All that is not a number, such as a path's commands. Only values of one form can be mixed.
     * NULL for a value that only changes in steps, such as a keyword. */
    const char *form;
    const double *numbers;
    unsigned count;
} SpAnimatedValue;

typedef struct {
    SpArena *arena;            /* owns all results */
    SpSize window;             /* for viewport units */
    const char *current_color; /* or NULL */
    bool is_css;               /* CSS and SMIL mix colours and lists in different ways */
    bool not_negative;         /* what is printed is clamped */
} SpValueContext;

/* Whether values of this type change only in steps. */
bool sp_type_is_discrete(SpValueType type);

/* A transform is one function, as in animateTransform. */
SpAnimatedValue sp_animated_value_parse(const SpValueContext *context, SpValueType type,
                                        const char *text);
const char *sp_animated_value_print(const SpValueContext *context, SpAnimatedValue value);

/* first·first_weight + second·second_weight. False, leaving `sum` alone, if they do not mix. */
bool sp_animated_value_mix(const SpValueContext *context, SpAnimatedValue first,
                           double first_weight, SpAnimatedValue second, double second_weight,
                           SpAnimatedValue *sum);
/* For calcMode="paced". NAN for values that have no distance. `whole` is what 100% comes to, and
 * an em counts as that of the initial font. */
double sp_animated_value_distance(SpAnimatedValue first, SpAnimatedValue second, double whole);
/* Whether two values say the same, where each number may be off by the fraction `error`. */
bool sp_animated_value_equal(SpAnimatedValue first, SpAnimatedValue second, double error);
