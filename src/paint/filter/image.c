/* feImage (Filter Effects 1, 9.14). The scene has turned what it shows into items. */
#include "paint/filter/step.h"

SpRaster sp_filter_image(const SpFilterStep *step)
{
    SpPainter layer = sp_step_layer(step);
    sp_paint_item(&layer, step->primitive->picture);
    return sp_raster_take(&layer);
}
