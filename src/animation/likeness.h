/* Whether two animations, as a rule from two files, say the same once they are parsed. */
#pragma once

#include "animation/animation.h"

/* An animation with the intervals that it has in one schedule. */
typedef struct {
    const SpAnimation *animation;
    const GArray *intervals;
} SpScheduled;

/* The first respect in which their timing differs, as words for a message; or NULL. Intervals are
 * compared up to `horizon`. */
const char *sp_scheduled_difference(SpScheduled first, SpScheduled second, SpTime horizon);
/* Whether their iterations begin at the same times, whatever happens within one. */
bool sp_scheduled_in_step(SpScheduled first, SpScheduled second, SpTime horizon);

/* For two with equal timing: whether they give the same attribute the same values. */
bool sp_animation_values_equal(const SpAnimation *first, const SpAnimation *second);
/* Whether they are spelled alike, but for a number that differs by more than rounding explains. */
bool sp_animation_was_edited(const SpAnimation *first, const SpAnimation *second);
/* Whether a few moments between two key times tell all about it. That is not so along a path, for a
 * value that a page may supply, or where browsers may mix values otherwise than svgproof does. */
bool sp_animation_is_plain(const SpAnimation *animation);
