/* Lays the two regions of the area measure over each other, and finds what lies in just one. */
#pragma once

#include "verify/geometry/area.h"
#include "verify/geometry/trace.h"

/* A trapezoid that lies in one region and outside the other. */
typedef struct {
    SpPoint corners[4]; /* clockwise from the top left */
    unsigned side;      /* the region that it lies in */
    double bound;       /* no point of it is farther from the other region; perhaps infinite */
} SpExcess;

/* Its coordinates are the device's, rotated so that no edge of a real drawing is horizontal. */
typedef struct {
    SpMatrix to_device;
    GArray *excesses;                  /* of SpExcess: those that may lie past the tolerance */
    SpTrace boundaries[SP_AREA_SIDES]; /* each region's true boundary, in pieces */
    double common, differing;          /* square pixels in both regions, and in just one */
    guint64 steps;                     /* past SP_LIMIT_AREA_STEPS, the overlay is unfinished */
} SpOverlay;

SpOverlay sp_overlay_new(const SpAreas *areas, double tolerance);
void sp_overlay_clear(SpOverlay *overlay);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpOverlay, sp_overlay_clear)
