/* The value that an effect gives: its two keyframes mixed, and composed with what lies under it. */
#pragma once

#include "animation/animation.h"

/* Gives a keyframe's value as text without var(), `inherit` or the like. */
typedef const char *(*SpKeyframeResolver)(const SpKeyframe *keyframe, void *data);

/* `underlying` is the value without this effect, or NULL. Without a resolver, a keyframe's text is
 * taken as it is. The result is empty where there is no value at all. */
const char *sp_effect_value(const SpEffect *effect, const SpValueContext *context,
                            const char *underlying, SpKeyframeResolver resolve, void *data);

/* motion.c: the matrix of an animateMotion, on top of those of lower priority. */
SpMatrix sp_effect_motion(const SpEffect *effect, SpMatrix underlying, SpArena *arena);
/* An array of `count` SpMatrix, each of which moves the origin to a place on the path and turns the
 * x axis along it. The places are given as fractions of its length, and end at its end. */
GArray *sp_motion_frames(SpPath path, double first, double stride, unsigned count);
