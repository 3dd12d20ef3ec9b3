/* A tree of items as a list of what leaves paint, each with the effects that stand above it.
 * Two trees that differ only in how they group the same drawing give the same list. */
#pragma once

#include "scene/scene.h"

/* From the outside in, as one group applies them. */
typedef enum {
    SP_SCOPE_BLEND,
    SP_SCOPE_OPACITY,
    SP_SCOPE_MASK,
    SP_SCOPE_CLIP,
    SP_SCOPE_FILTER
} SpScopeKind;

/* One effect of one group. */
typedef struct SpScope {
    SpScopeKind kind;
    const SpItem *group;
    const SpClip *clip; /* the one link of the group's chain that this scope stands for */
    const struct SpScope *outer;
    unsigned first, count; /* the leaves below it */
    double opacity;
} SpScope;

typedef struct {
    /* A shape, an image, or a group that has a filter and nothing in it. */
    const SpItem *item;
    const SpScope *scope; /* the innermost, or NULL */
    /* A shape's parts that can paint. In a clip, every shape is filled and none is stroked. */
    bool filled, stroked;
    const SpNode *node; /* as `sp_item_host` gives it */
} SpLeaf;

/* The item's node; but all that an SVG image draws has the `image`, since its own nodes belong to
 * another scene. NULL for NULL. */
const SpNode *sp_item_host(const SpItem *item);

typedef struct {
    GArray *list;      /* of SpLeaf, in paint order */
    GPtrArray *scopes; /* owns them */
} SpLeaves;

typedef enum {
    SP_LEAVES_PAINT,
    SP_LEAVES_PARTS, /* the same, but a shape's fill and its stroke are a leaf each */
    SP_LEAVES_CLIP,
} SpLeavesUse;

SpLeaves sp_leaves_collect(const SpItem *group, SpLeavesUse use);
/* Takes out the leaves that pass the test, and keeps the scopes true to those that are left. */
void sp_leaves_remove(SpLeaves *leaves, bool (*test)(const SpLeaf *leaf));
void sp_leaves_clear(SpLeaves *leaves);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpLeaves, sp_leaves_clear)

static inline const SpLeaf *sp_leaves_at(const SpLeaves *leaves, unsigned position)
{
    return &g_array_index(leaves->list, SpLeaf, position);
}

/* The nearest scope of this kind from `scope` outwards, or NULL. */
const SpScope *sp_scope_find(const SpScope *scope, SpScopeKind kind);
/* The element that defines a clip, a mask or a filter. NULL for other scopes, and for NULL. */
const SpElement *sp_scope_source(const SpScope *scope);
/* On the device: all that a filter may paint. */
SpBox sp_scope_filter_bounds(const SpScope *filter);
/* The product of the group opacities from `scope` out to the next filter. */
double sp_scope_opacity(const SpScope *scope);

/* Of a shape: its fill's, or else its stroke's. */
static inline const SpPaint *sp_leaf_paint(const SpLeaf *leaf)
{
    return leaf->filled ? &leaf->item->shape.fill : &leaf->item->shape.stroke->paint;
}

static inline bool sp_leaf_is_foreign(const SpLeaf *leaf)
{
    return leaf->item->kind == SP_ITEM_FOREIGN;
}

/* On the device: all that the leaf may change, through its filters too. */
SpBox sp_leaf_reach(const SpLeaf *leaf);
/* Whether two leaves at the same position are composited with the same neighbours. */
bool sp_leaf_same_layers(const SpLeaf *before, const SpLeaf *after);
