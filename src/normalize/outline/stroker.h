/* The outline of a stroke, as lines, arcs and cubics. */
#pragma once

#include "geometry/pen.h"

typedef struct {
    const double *lengths; /* an even count with a positive sum, or none for a solid line */
    unsigned count;
    double offset;
} SpDashes;

/* Adds closed subpaths to `out` that cover what the stroke covers when they are filled by the
 * nonzero rule, within `tolerance`. False, with a part of them added, if they would take more than
 * SP_LIMIT_STROKE_SAMPLES points to find. */
bool sp_stroke_outline(SpPath path, SpPen pen, SpDashes dashes, double tolerance,
                       SpPathBuilder *out);
