/* A subpath as the stroker sees it: smooth legs, each a list of points with their directions. */
#pragma once

#include "geometry/path.h"

typedef struct {
    SpPoint point;
    SpPoint direction; /* of length 1 */
} SpPathSample;

/* A segment, or the part of one between cusps. */
typedef struct {
    unsigned first, last; /* its samples */
    bool is_free;         /* neither a line nor a circular arc */
    bool after_cusp;      /* it meets the leg before it inside one segment */
} SpLeg;

typedef struct {
    double radius;   /* half the stroke's width */
    double flatness; /* how far a side of the stroke may lie from the line between two samples */
    double least;    /* a shorter segment or handle has no direction */
    size_t budget;   /* how many more samples may be taken */
    GArray *samples; /* of SpPathSample */
    GArray *legs;    /* of SpLeg; none for a subpath without length */
} SpLegs;

/* Replaces the legs with those of a subpath, which starts with its move. */
void sp_legs_set(SpLegs *legs, SpPath subpath);
/* Makes them run the other way, so that the other side of the stroke lies on the left. */
void sp_legs_reverse(SpLegs *legs);

/* The derivative of a segment by its parameter. */
SpPoint sp_segment_velocity(SpPoint start, const SpSegment *segment, double t);
/* The same with length 1, also where the derivative is zero. The segment must have length. */
SpPoint sp_segment_tangent(SpPoint start, const SpSegment *segment, double t);

/* The point at `distance` to the left, on a screen whose y axis points down. */
static inline SpPoint sp_sample_side(SpPathSample sample, double distance)
{
    return (SpPoint){sample.point.x + distance * sample.direction.y,
                     sample.point.y - distance * sample.direction.x};
}

/* How far `point` lies from the line segment between the other two. */
double sp_distance_to_chord(SpPoint point, SpPoint from, SpPoint to);
