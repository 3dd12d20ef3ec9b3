/* Where layout has put each character of a text. `portable` writes these places out for renderers
 * that would lay the text out differently. */
#pragma once

#include "scene/node.h"

/* An outline that is painted with one node's style. */
typedef struct SpTextSpan {
    const SpNode *node;
    SpPath path;
    const char *characters; /* NULL for a decoration */
    const struct SpTextSpan *next;
    /* For a decoration that comes from above the text: the style that paints it. Else NULL. */
    const SpStyle *paint;
} SpTextSpan;

/* Characters that move as one. Their own space has the origin on the baseline, at the left. */
typedef struct {
    const SpNode *node; /* whose style they have */
    /* As shown: after text-transform, and a ligature as its own code point if it has one. */
    const char *characters;
    SpMatrix place; /* to the user space of the text */
    double advance; /* without letter-spacing */
    bool starts_chunk;
    SpTextAnchor anchor;
} SpPlacedCluster;

/* The background of a box of HTML. */
typedef struct {
    SpBox box;
    SpColor color;
    const SpNode *node;
} SpPlacedBox;

typedef struct SpPlacedText {
    const SpPlacedCluster *clusters; /* the visible ones */
    unsigned count;
    bool in_order; /* all run from left to right, on horizontal lines */
    const SpTextSpan *spans;
    const SpPlacedBox *backgrounds; /* of a label, in paint order */
    unsigned background_count;
} SpPlacedText;
