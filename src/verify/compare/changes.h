/* Which pixels changed, and whether a leaf is drawn on them. */
#pragma once

#include "verify/evidence.h"
#include "verify/geometry/leaves.h"

/* A set of pixels. */
typedef struct SpRegion SpRegion;

/* The difference in a channel that is no change yet. */
typedef struct {
    unsigned elsewhere, on_edges;
    SpPicture *edges; /* A8, and not zero where `on_edges` holds; or NULL */
} SpAllowance;

/* Draws the pixels along the leaf's edges, or with `whole` all that it may change. */
void sp_leaf_draw_cover(cairo_t *cr, const SpLeaf *leaf, bool whole);

/* The pixels past the tolerance of `sp_diff`, and those whose difference is above the allowance.
 * Empty when a picture is NULL. */
SpRegion *sp_region_new(SpPicture *before, SpPicture *after, SpAllowance allowance);
void sp_region_free(SpRegion *region);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpRegion, sp_region_free)

/* Where a change to a run of leaves can alter the picture. */
typedef struct {
    const SpLeaf *first;
    unsigned count;
    /* If it only shifts their edges, by how many device pixels at most; otherwise 0. */
    double edge_shift;
} SpFootprint;

unsigned sp_region_size(const SpRegion *region);
/* How many of the pixels lie on one of these SpFootprint. */
unsigned sp_region_count(const SpRegion *region, const GArray *footprints);
bool sp_region_is_empty(const SpRegion *region);
/* Whether the leaf is drawn on one of the pixels, or right beside it. */
bool sp_region_meets(SpRegion *region, const SpLeaf *leaf);
/* Takes those pixels out. Returns how many there were. */
unsigned sp_region_remove(SpRegion *region, const SpLeaf *leaf);
/* The same for those on a stroke, or along the edge of a fill. */
void sp_region_remove_edges(SpRegion *region, const SpLeaf *leaf);

typedef struct {
    SpRegion *cairo, *librsvg;
} SpChanges;

void sp_changes_clear(SpChanges *changes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpChanges, sp_changes_clear)
