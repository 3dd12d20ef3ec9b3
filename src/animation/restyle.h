/* Applies effects to the style of one instance. An animated value becomes a declaration that wins,
 * and the style is computed again, so that inheritance, em and var() follow by themselves. */
#pragma once

#include "animation/css.h"

typedef struct {
    SpStyleContext *context; /* its arena owns all that is made */
    const SpElement *element;
    const SpComputed *style; /* with the effects so far */
    const SpComputed *base;  /* without any */
    const SpStyle *start;    /* before a state was turned on, or NULL */
} SpRestyle;

/* Returns whether the effect is one of a property, and no !important declaration beats it. */
bool sp_restyle_apply(SpRestyle *restyle, const SpEffect *effect);

/* Replaces the transitions at the end of `animations` with one for each property that they cover
 * and that has changed since `start`. */
void sp_transitions_expand(const SpRestyle *restyle, GPtrArray *animations);
