/* The area measure: how far apart two painted regions lie, whatever outlines enclose them.
 *
 * Outlines cannot say that a stroke equals a fill, a clipped shape its cut-out, or three paths
 * their union. Here each side becomes a region of the device: polygons with fill rules, joined by
 * unions and intersections. No pass uses this code, so it can prove a pass that outlines strokes.
 */
#pragma once

#include "verify/geometry/leaves.h"

/* A directed edge of one polygon. The edges of a polygon form closed loops, in any order. */
typedef struct {
    SpPoint from, to;
    unsigned polygon; /* its position among the terms */
    int weight;       /* 1, or −1 for an edge that really runs from `to` to `from` */
} SpAreaEdge;

/* A polygon, or a combination of the terms that name it as their parent. */
typedef struct {
    unsigned parent;
    /* A combination holds the points that lie in at least this many of its children: one for a
     * union, and all for an intersection. 0 marks a polygon. */
    int needed;
    SpFillRule rule; /* of a polygon */
} SpAreaTerm;

/* Two regions. The first two terms are the whole of each, and have no parent. */
typedef struct {
    GArray *terms;    /* of SpAreaTerm */
    GArray *edges;    /* of SpAreaEdge */
    double precision; /* how closely polygons follow curves, in device pixels */
    bool incomplete;  /* it has too many edges, or one that is not finite */
} SpAreas;

enum { SP_AREA_BEFORE, SP_AREA_AFTER, SP_AREA_SIDES };

/* Two empty regions, fine enough to be compared within `tolerance` device pixels. */
SpAreas sp_areas_new(double tolerance);
void sp_areas_clear(SpAreas *areas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpAreas, sp_areas_clear)

/* Adds what a shape's leaf paints to one side: its fill, or else its stroke. With `clipped`, the
 * clips between the leaf and the nearest filter above it cut it. */
void sp_areas_add_leaf(SpAreas *areas, unsigned side, const SpLeaf *leaf, bool clipped);
/* Adds what one clip lets through, without the further clips of its chain. */
void sp_areas_add_clip(SpAreas *areas, unsigned side, const SpClip *clip);
/* Narrows a side to the points that at least `depth` of the things added to it cover. */
void sp_areas_set_depth(SpAreas *areas, unsigned side, int depth);

void sp_areas_add_edge(SpAreas *areas, SpAreaEdge edge);
/* stroke-shape.c: adds the edges of a shape's stroke to a polygon with the nonzero rule. */
void sp_areas_add_stroke(SpAreas *areas, unsigned polygon, const SpItem *shape);

typedef struct {
    bool measured; /* false past SP_LIMIT_AREA_EDGES or SP_LIMIT_AREA_STEPS */
    bool empty[SP_AREA_SIDES];
    /* The farthest that a point of either region lies from the other (Hausdorff), to a few percent.
     * Within the tolerance it is only known to be so. Infinite if just one region is empty. */
    double distance;
    SpPoint where;            /* that point */
    double common, differing; /* square pixels in both regions, and in just one */
} SpAreaDistance;

/* area-distance.c. Slivers thinner than the precision paint nothing, and do not count. */
SpAreaDistance sp_areas_measure(const SpAreas *areas, double tolerance);
