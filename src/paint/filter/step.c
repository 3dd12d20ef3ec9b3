/* Ways of computing that several primitives share. */
#include "paint/filter/step.h"

SpRaster sp_step_compose(const SpFilterStep *step, cairo_operator_t mode)
{
    SpPainter layer = sp_step_layer(step);
    sp_raster_paint(&layer, &step->inputs[1], SP_MATRIX_IDENTITY);
    cairo_set_operator(layer.cr, mode);
    sp_raster_paint(&layer, &step->inputs[0], SP_MATRIX_IDENTITY);
    return sp_raster_take(&layer);
}

SpRaster sp_step_map(const SpFilterStep *step, guint32 (*map)(guint32 pixel, const void *data),
                     const void *data)
{
    g_auto(SpRaster) input = sp_raster_cover(step->painter, &step->inputs[0], step->area);
    SpRaster result = sp_raster_new(step->painter, input.area);
    int width = (int)result.area.width;
    /* Drawings have long runs of one colour. */
    guint32 last = 0, mapped = map(0, data);
    for (int y = 0; y < result.area.height; y++) {
        const guint32 *from = sp_raster_row(&input, y);
        guint32 *to = sp_raster_row(&result, y);
        for (int x = 0; x < width; x++) {
            if (from[x] != last) {
                last = from[x];
                mapped = map(last, data);
            }
            to[x] = mapped;
        }
    }
    return result;
}
