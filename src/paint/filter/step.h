/* What a primitive is given to compute its result, and the function for each kind. */
#pragma once

#include "paint/filter/raster.h"

/* All boxes are whole pixels of the filter's own grid. */
typedef struct {
    const SpPainter *painter; /* its view maps the scene's device to that grid */
    const SpPainter *target;  /* on which the filter's result will be painted */
    const SpItem *group;
    const SpPrimitive *primitive;
    const SpRaster *inputs; /* in the primitive's colour space, if it mixes colours */
    SpMatrix matrix;        /* from the filter's space to the grid */
    SpBox area;             /* to be computed; it has an area */
    SpBox bounds;           /* of the subregion, which holds `area` */
    SpPoint unit;           /* pixels between two samples of a kernel */
} SpFilterStep;

/* The result may cover less than `area`, or more. */
typedef SpRaster SpPrimitiveFunc(const SpFilterStep *step);

SpPrimitiveFunc sp_filter_background, sp_filter_blend, sp_filter_blur, sp_filter_color_matrix,
    sp_filter_composite, sp_filter_convolve, sp_filter_displace, sp_filter_flood, sp_filter_image,
    sp_filter_light, sp_filter_merge, sp_filter_morphology, sp_filter_offset, sp_filter_source,
    sp_filter_tile, sp_filter_transfer, sp_filter_turbulence;

/* A painter on a clear surface over the step's area. */
static inline SpPainter sp_step_layer(const SpFilterStep *step)
{
    return sp_painter_layer(step->painter, CAIRO_FORMAT_ARGB32, step->area);
}

/* The pixels of a box that the step repeats. */
static inline SpBox sp_step_tile(const SpFilterStep *step, SpBox box)
{
    box = sp_box_transform(box, step->matrix);
    return step->primitive->quirks & SP_QUIRK_OUTER_PIXELS ? sp_whole_pixels(box)
                                                           : sp_inner_pixels(box);
}

/* The first input over the second, by one of cairo's operators. */
SpRaster sp_step_compose(const SpFilterStep *step, cairo_operator_t mode);

/* The first input, with each pixel replaced by what `map` makes of it. */
SpRaster sp_step_map(const SpFilterStep *step, guint32 (*map)(guint32 pixel, const void *data),
                     const void *data);
