/* Coordinates of definitions, in userSpaceOnUse or objectBoundingBox units (SVG 2, 8.11). */
#pragma once

#include "scene/draw/draw.h"

/* What the percentages of a definition refer to. */
SpSize sp_units_whole(const SpUserSpace *space, bool box_units);
/* From those units to the user space. */
SpMatrix sp_units_matrix(SpEvaluator *evaluator, const SpUserSpace *space, bool box_units);

/* A length attribute of `holder`, which may be NULL. */
double sp_units_length(SpEvaluator *evaluator, const SpElement *holder, const char *name,
                       double whole, double fallback);

/* The x, y, width and height of a mask or a filter, in user space. */
SpBox sp_units_region(SpEvaluator *evaluator, const SpElement *definition, const char *units_name,
                      const SpUserSpace *space);

/* Whether a marker, or the content of a marker or a mask, has a percentage of the viewport. */
bool sp_units_have_percentages(SpEvaluator *evaluator, const SpElement *definition);
/* Whether to ignore a clip or mask in bounding-box units, as librsvg does for a box without area.
 */
bool sp_units_skip_flat_box(SpEvaluator *evaluator, const SpUserSpace *space, SpDeviation row);
