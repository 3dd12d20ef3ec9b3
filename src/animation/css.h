/* CSS animations and transitions, read from the style of an instance into animations. */
#pragma once

#include "animation/animation.h"
#include "style/computed.h"

/* Keeps each @keyframes rule once it is read. The arena owns it, and all that it gives. */
typedef struct SpCssAnimations SpCssAnimations;

SpCssAnimations *sp_css_animations_new(SpCascade *cascade, SpArena *arena);

/* Whether the style declares an animation or a transition at all. */
bool sp_css_animations_concern(const SpComputed *computed);

/* Appends an SpAnimation for each property that @keyframes animate on an element with this style,
 * by rising priority, and then one for each item of its `transition`. */
void sp_css_animations_list(SpCssAnimations *reader, const SpElement *element,
                            const SpComputed *computed, GPtrArray *animations);

/* For keyframes.c. */
struct SpCssAnimations {
    SpCascade *cascade;
    SpArena *arena;
    GHashTable *rules; /* from an SpKeyframesRule to its declarations */
};

/* keyframes.c: appends a copy of `model` for each property in the @keyframes of its name. `item`
 * gives the easing and the composition where a keyframe does not. */
void sp_keyframes_list(SpCssAnimations *reader, const SpComputed *computed,
                       const SpAnimation *model, const SpCssTiming *item, GPtrArray *animations);
/* The items of a declaration of an animation-* or transition-* property, with var() replaced. An
 * invalid one has none. */
GArray *sp_css_timing_items(SpCssAnimations *reader, const SpComputed *computed,
                            const SpSpecified *specified);
