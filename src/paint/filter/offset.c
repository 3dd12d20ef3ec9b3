/* feOffset (Filter Effects 1, 9.17). A fraction of a pixel is interpolated, as it recommends. */
#include "paint/filter/step.h"

SpRaster sp_filter_offset(const SpFilterStep *step)
{
    SpPoint shift = sp_matrix_apply_vector(step->matrix, step->primitive->fe.offset);
    if (!step->inputs[0].surface)
        return SP_EMPTY_RASTER;
    SpPainter layer = sp_step_layer(step);
    sp_raster_paint(&layer, &step->inputs[0], sp_matrix_translate(shift.x, shift.y));
    SpRaster result = sp_raster_take(&layer);
    result.black = step->inputs[0].black;
    return result;
}
