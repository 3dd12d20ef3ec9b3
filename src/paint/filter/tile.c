/* feTile (Filter Effects 1, 9.20). The tile is a whole number of pixels, as in Chromium. */
#include "paint/filter/step.h"

static int wrap(int position, double start, double period)
{
    int rest = (position - (int)start) % (int)period;
    return (int)start + (rest < 0 ? rest + (int)period : rest);
}

SpRaster sp_filter_tile(const SpFilterStep *step)
{
    SpBox tile = sp_step_tile(step, step->primitive->tile);
    SpRaster result = sp_raster_new(step->painter, sp_box_has_area(tile) ? step->area : tile);
    int left = (int)result.area.x, top = (int)result.area.y, width = (int)result.area.width;
    for (int y = 0; y < result.area.height; y++) {
        guint32 *to = sp_raster_row(&result, y);
        int row = wrap(top + y, tile.y, tile.height);
        for (int x = 0; x < width; x++)
            to[x] = sp_raster_at(step->inputs, wrap(left + x, tile.x, tile.width), row);
    }
    return result;
}
