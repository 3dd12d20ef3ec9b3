/* SMIL's elements, read into animations: animate, set, animateTransform and animateMotion. */
#pragma once

#include "animation/animation.h"

/* An array of SpAnimation in document order, which the arena owns. An element that has no effect,
 * because its target or its values are invalid, is among them without keyframes: others may still
 * follow its timing. */
GPtrArray *sp_smil_parse(const SpDocument *document, SpArena *arena);

/* The element that an animation element acts on, or NULL. */
const SpElement *sp_smil_target(const SpDocument *document, const SpElement *element);

/* smil-keyframes.c: reads the values and key times, once the animation's type is known. */
void sp_smil_read_keyframes(SpAnimation *animation, SpArena *arena);

/* What a file's animations wait for, as an array of SpTrigger. */
GArray *sp_triggers_list(const GPtrArray *animations);
/* A trigger's name does not depend on ids, so it can be looked for in another file: it is the
 * event, as "click", and for the second element that waits for that event, "click.2". */
char *sp_trigger_name(const GArray *triggers, unsigned index);
/* False if the animations wait for nothing of that name, which may be NULL. */
bool sp_trigger_find(const GPtrArray *animations, const char *name, SpTrigger *trigger);
