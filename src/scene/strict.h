/* Attributes that librsvg cannot parse. It gives up the element there, while browsers take the
 * attribute's default and read on. */
#pragma once

#include "scene/evaluator.h"

typedef struct {
    const SpAttribute *attribute; /* NULL where librsvg reads them all */
    bool idle;                    /* browsers ignore it too */
} SpUnreadAttribute;

/* The first attribute of the element that librsvg cannot parse. */
SpUnreadAttribute sp_strict_find(const SpElement *element);

/* Whether the dialect leaves the node undrawn for such an attribute. */
bool sp_strict_hides(SpEvaluator *evaluator, const SpNode *node);
/* A gradient, pattern, marker or mask as the dialect reads it: itself, or a copy in the arena that
 * lacks the attributes which librsvg does not reach. */
const SpElement *sp_strict_read(SpEvaluator *evaluator, const SpElement *definition);
