/* One closed subpath of an outline while it is being drawn. It leaves out what would not show:
 * segments without length, and vertices in the middle of a straight line. */
#pragma once

#include "normalize/outline/legs.h"

typedef struct {
    double tolerance;
    GArray *steps; /* private */
} SpContour;

SpContour sp_contour_new(double tolerance);
void sp_contour_clear(SpContour *contour);

/* The first call starts the contour there. */
void sp_contour_line(SpContour *contour, SpPoint end);
/* A circular arc of at most a half turn. `angle` is positive for one that runs clockwise. */
void sp_contour_arc(SpContour *contour, double radius, double angle, SpPoint end);
void sp_contour_cubic(SpContour *contour, SpPoint first, SpPoint second, SpPoint end);
/* Adds the contour to `out` as a closed subpath, and empties it. */
void sp_contour_close(SpContour *contour, SpPathBuilder *out);

/* fit.c: goes to the first sample, and on through the others with as few lines, arcs and cubics as
 * stay within the tolerance. The samples lie on a smooth curve, close enough together for a line
 * to do between two of them. */
void sp_contour_fit(SpContour *contour, const SpPathSample *samples, unsigned count);

/* An arc that turns further than this, unless it is a half turn, is not well settled by its ends.
 */
#define SP_WIDEST_ARC (2 * M_PI / 3)
