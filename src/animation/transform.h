/* Transform lists in CSS animations. A percentage in one depends on a box that is not known while
 * styles are computed, so each result here is worked out later, for the box that asks. NULL stands
 * for `none`. */
#pragma once

#include "style/value.h"
#include "syntax/css/transform.h"

/* What a transform attribute is as the underlying value of the property. */
const SpCssTransform *sp_transform_of_attribute(const char *text, SpArena *arena);
const SpCssTransform *sp_transform_interpolate(const SpCssTransform *from, const SpCssTransform *to,
                                               double share, SpArena *arena);
const SpCssTransform *sp_transform_compose(const SpCssTransform *underlying,
                                           const SpCssTransform *added, bool accumulates,
                                           SpArena *arena);

/* decompose.c: these mix or add two matrices by their translation, rotation, skew and scale. They
 * return false, and leave `result` alone, if one of them is singular. */
bool sp_matrix3d_interpolate(const SpMatrix3d *from, const SpMatrix3d *to, double share,
                             SpMatrix3d *result);
bool sp_matrix3d_accumulate(const SpMatrix3d *first, const SpMatrix3d *second, SpMatrix3d *result);
