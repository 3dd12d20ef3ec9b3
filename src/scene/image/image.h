/* The image element. */
#pragma once

#include "scene/draw/draw.h"

/* Sets the `bbox` and `content` of a rendered image. No CTM is known yet. */
void sp_image_measure(SpEvaluator *evaluator, SpNode *image);
/* The caller has dealt with the image element's own effects. */
void sp_image_draw(SpEvaluator *evaluator, const SpNode *image, SpGroup *into);

/* These two are for an image that has been measured. The size is in pixels and upright, and is 0
 * unless the picture is a bitmap that could be read. */
SpSize sp_image_bitmap_size(const SpNode *image);
/* Whether the picture is an SVG document without a size, which is laid out anew in each box. */
bool sp_image_fills_any_box(const SpNode *image);
