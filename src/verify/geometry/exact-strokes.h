/* cairo strokes a curve as a polyline. It can cut the tip off a cusp, misplace the end of a dash,
 * and take a miter for a bevel. Two pictures of a stroke share those errors, and so hide them, but
 * the picture of its outline has none. */
#pragma once

#include "raster/picture.h"

/* Whether `after` draws fewer strokes than `before`. */
bool sp_scene_lost_strokes(const SpScene *before, const SpScene *after);

/* The painter's picture of the scene, with each stroke filled as the shape that the area measure
 * gives it. NULL if a stroke has too many edges for that. */
SpPicture *sp_picture_with_exact_strokes(const SpScene *scene);
