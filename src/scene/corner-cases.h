/* Places where svgproof draws a property or an attribute, but not on this element or not as
 * browsers do there. Each is left out by name. Private to src/scene. */
#pragma once

#include "scene/scene.h"

typedef struct {
    const char *name;
    SpLeftOut what;
    bool (*applies)(const SpScene *scene, const SpNode *node);
} SpCornerCase;

/* Ended by one without a name. */
extern const SpCornerCase SP_CORNER_CASES[];
