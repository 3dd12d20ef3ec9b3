/* feMerge (Filter Effects 1, 9.15). */
#include "paint/filter/step.h"

SpRaster sp_filter_merge(const SpFilterStep *step)
{
    SpPainter layer = sp_step_layer(step);
    for (unsigned i = 0; i < step->primitive->input_count; i++)
        sp_raster_paint(&layer, &step->inputs[i], SP_MATRIX_IDENTITY);
    return sp_raster_take(&layer);
}
