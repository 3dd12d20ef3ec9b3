/* One side of a stroke: the curve that runs parallel to the legs on their left, with its joins. */
#pragma once

#include "geometry/pen.h"
#include "normalize/outline/contour.h"

/* Adds to `folds`, an array of SpBox, the places where the left side runs backwards because the
 * path curves more tightly than the pen. */
void sp_side_find_folds(const SpLegs *legs, GArray *folds);

/* Draws the left side. `folds` are those of the whole stroke. */
void sp_side_draw(const SpLegs *legs, SpPen pen, bool closed, const GArray *folds,
                  SpContour *contour);
