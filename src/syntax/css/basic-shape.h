/* The shapes that clip-path takes in place of a URL (CSS Shapes 1, 3.1; CSS Masking 1, 5.1). */
#pragma once

#include "geometry/path.h"
#include "syntax/css/numeric.h"

typedef enum { SP_SHAPE_STROKE_BOX, SP_SHAPE_FILL_BOX, SP_SHAPE_VIEW_BOX } SpShapeBox;

/* The reference box that the value names, as it applies to an SVG element. */
SpShapeBox sp_css_shape_box(SpCssCursor value);

/* Adds the outline of the value's shape, laid out in `reference`, or else of that box. False for a
 * value that is not valid or is a shape(); `builder` may then hold a part of it. */
bool sp_css_shape_trace(SpCssCursor value, SpCssUnits *units, SpBox reference,
                        SpPathBuilder *builder, bool *even_odd);

/* Adds the outline of `box` with the corners that a value of border-radius gives it. */
bool sp_css_rounded_trace(SpCssCursor radii, SpCssUnits *units, SpBox box, SpPathBuilder *builder);
