/* One instance of an element, with its CTM and the steps that make it. */
#pragma once

#include "document/document.h"
#include "geometry/path.h"
#include "scene/filter.h"
#include "style/style.h"
#include "syntax/transform-list.h"

typedef enum {
    SP_STEP_PICTURE,       /* CSS pixels to the picture's */
    SP_STEP_MOTION,        /* animateMotion */
    SP_STEP_ORIGIN,        /* transform-origin */
    SP_STEP_CSS_TRANSLATE, /* the translate property */
    SP_STEP_CSS_ROTATE,
    SP_STEP_CSS_SCALE,
    SP_STEP_CSS_TRANSFORM,
    SP_STEP_ATTRIBUTE,
    SP_STEP_ORIGIN_INVERSE,
    SP_STEP_POSITION, /* x and y of a use, a nested svg or a symbol */
    SP_STEP_VIEW_BOX,
    SP_STEP_PLACEMENT, /* of a clip, mask, pattern or marker on the element that refers to it */
} SpStepSource;

typedef struct {
    SpStepSource source;
    SpMatrix matrix;
} SpStep;

const char *sp_step_source_name(SpStepSource source);

/* What a node is drawn for: the innermost definition that it was reached through. */
typedef enum {
    SP_ROLE_CANVAS,
    SP_ROLE_CLIP,
    SP_ROLE_MASK,
    SP_ROLE_PATTERN,
    SP_ROLE_MARKER,
    SP_ROLE_FILTER
} SpRole;

typedef struct SpNode SpNode;
struct SpNode {
    const SpElement *element;
    /* The child of a `use` is the instance of its target. */
    const SpNode *parent, *first_child, *next;
    const SpNode *via; /* the innermost `use` above it, or NULL */
    /* A clipPath, mask, pattern or marker is instanced anew for each node that refers to it. That
     * instance has no parent, and it and all below it have the referring node as their owner. */
    const SpNode *owner;
    const SpNode *next_instance; /* of the same element */
    SpRole role;
    /* Its position in a pre-order walk from the root; nodes with an owner count on from there. */
    unsigned number;
    /* False in defs and other definitions, under display:none, in a branch of a switch that was
     * not taken, and in a viewport without area. A singular CTM leaves it true. */
    bool rendered;
    SpForm form; /* of the transform attribute, even one that CSS overrides */
    const SpStyle *style;
    SpSize viewport; /* what the element's own percentages refer to */

    const SpStep *steps;
    unsigned step_count;
    /* The product of the steps from motion through origin⁻¹: what one attribute would have to say.
     */
    SpMatrix transform;
    SpMatrix local; /* the product of all steps */
    SpMatrix ctm;   /* the parent's CTM · local */

    /* In the user space that `ctm` maps. These wait for SpSceneOptions.frames_only to be off. */
    SpPath outline;         /* of a shape */
    SpBox bbox;             /* the object bounding box, or none */
    const void *content;    /* a text's layout or an image's data, private to the evaluator */
    const SpFilter *filter; /* that it is drawn through, or NULL */
    const struct SpPlacedText *placed; /* of a text that is rendered, or NULL */

    /* For an svg or an instanced symbol, else NULL. */
    const struct SpViewport *inner;
};

typedef struct SpViewport {
    SpBox box;       /* x, y, width and height, in the space before SP_STEP_POSITION */
    SpMatrix matrix; /* from that space to the device */
    SpBox view_box;  /* or none */
    SpMatrix fit;    /* SP_STEP_VIEW_BOX */
    SpSize size;     /* what the children's percentages refer to */
    bool clips;
} SpViewport;

/* The CTM that the node's steps start from. */
SpMatrix sp_node_parent_ctm(const SpNode *node);
/* Whether it is an svg that a `use` shows. Such an instance has no parent for the user agent's
 * sheet to match, so its transform-origin stays at the centre (SVG 2, 6.8). */
bool sp_node_is_used_svg(const SpNode *node);
/* Whether it is a shape without a fill, a stroke or a marker, such as an area for the pointer. */
bool sp_node_is_unpainted(const SpNode *node);
