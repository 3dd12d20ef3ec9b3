/* feFlood (Filter Effects 1, 9.13). Its result is in sRGB. */
#include "paint/filter/step.h"

SpRaster sp_filter_flood(const SpFilterStep *step)
{
    SpColor color = step->primitive->color;
    SpPainter layer = sp_step_layer(step);
    cairo_set_source_rgba(layer.cr, color.red, color.green, color.blue, color.alpha);
    cairo_paint(layer.cr);
    SpRaster result = sp_raster_take(&layer);
    result.black = color.red + color.green + color.blue == 0;
    return result;
}
