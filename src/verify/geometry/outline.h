/* Measures of outlines that `compare` needs for pairing, beside `sp_outline_difference`. */
#pragma once

#include "verify/geometry/difference.h"
#include "verify/geometry/trace.h"

/* An upper bound on how far corresponding points lie apart, when the paths have the same kinds of
 * segment in the same order. Otherwise infinite. */
double sp_outline_shift_in_step(SpPath first, SpMatrix m, SpPath second, SpMatrix n);
/* The same for two shapes that are each one short closed subpath, wherever they start. */
double sp_outline_shift_as_loops(const SpItem *before, const SpItem *after);

/* On the device: the bounds of a shape's outline without its stroke, or those of another leaf. */
SpBox sp_leaf_box(const SpLeaf *leaf);

SpTraceUse sp_leaf_trace_use(const SpLeaf *leaf);
SpTrace sp_leaf_trace(const SpLeaf *leaf, SpTraceUse use, double precision);
