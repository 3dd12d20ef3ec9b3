/* A subpath as a list of points with their directions, close enough together that both sides of a
 * stroke along it can be drawn with straight edges. stroke-shape.c builds the stroke on it. */
#pragma once

#include "geometry/path.h"

typedef struct {
    SpPoint point, direction; /* the direction has length 1 */
    double distance;          /* along the subpath */
    unsigned segment;         /* its position in the centerline's segments */
    double t;
    /* How the stroke gets here from the sample before: along the path, or by turning on the spot,
     * between two segments or at a cusp inside one. */
    enum { SP_SAMPLE_ALONG, SP_SAMPLE_CORNER, SP_SAMPLE_CUSP } arrival;
} SpSample;

/* All lengths are in the space in which the pen is round. */
typedef struct {
    double radius;    /* half the stroke's width */
    double precision; /* how far an edge may lie from the stroke's true side */
    double least;     /* a shorter segment has no direction, and is skipped */
    GArray *segments; /* of SpSegment, starting with the move */
    GArray *samples;  /* of SpSample; none for a subpath without length */
} SpCenterline;

SpCenterline sp_centerline_new(double radius, double precision, double least);
void sp_centerline_clear(SpCenterline *line);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpCenterline, sp_centerline_clear)

/* Replaces the centerline with the image of one subpath. False if that takes too many samples. */
bool sp_centerline_set(SpCenterline *line, SpPath subpath, SpMatrix matrix);

static inline const SpSample *sp_centerline_at(const SpCenterline *line, unsigned position)
{
    return &g_array_index(line->samples, SpSample, position);
}

/* The point at `distance`, which lies between the sample at `position` and the next. */
SpSample sp_centerline_between(const SpCenterline *line, unsigned position, double distance);
