/* What becomes of an outline in a renderer that keeps its numbers in 32-bit floats, as browsers do.
 * Passes ask before they write an outline, and the proof asks of what they wrote. */
#pragma once

#include "geometry/path.h"

/* The distance from a float of this size to the next one, at most. */
double sp_float_step(double size);

/* The segment with its points rounded. An arc is found anew from its rounded ends and its radii, so
 * a nearly closed one can swing far, or shrink to a line without length. */
SpSegment sp_segment_in_floats(SpPoint start, const SpSegment *segment);

/* How far rounding moves a point of the path's image under `m`, at most. */
double sp_path_float_drift(SpPath path, SpMatrix m);

/* How many times an error in the ends of an arc shows in the rest of it. This grows without bound
 * near a whole turn and near a half turn. It is 1 for a half turn itself, whose radii give way. */
double sp_arc_error_gain(SpPoint start, const SpSegment *arc);

/* The radii and the tilt that the A command needs for the arc, and its sweep flag. */
SpEllipse sp_arc_radii(SpPoint start, const SpSegment *arc, bool *clockwise);
