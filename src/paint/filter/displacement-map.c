/* feDisplacementMap (Filter Effects 1, 9.11). */
#include "paint/filter/step.h"

/* Interpolates as cairo does, with weights of seven bits. Positions are those of pixels, not of
 * their centres. */
static guint32 sample_between(const SpRaster *raster, SpPoint at)
{
    enum { ONE = 128 };
    int x = (int)floor(at.x), y = (int)floor(at.y);
    guint32 right = (guint32)((at.x - x) * ONE), down = (guint32)((at.y - y) * ONE), sums[4] = {0};
    for (int corner = 0; corner < 4; corner++) {
        guint32 weight = (corner % 2 ? right : ONE - right) * (corner / 2 ? down : ONE - down);
        guint32 pixel = sp_raster_at(raster, x + corner % 2, y + corner / 2);
        for (unsigned i = 0; i < 4; i++)
            sums[i] += weight * (pixel >> 8 * i & 0xff);
    }
    guint32 result = 0;
    for (unsigned i = 0; i < 4; i++)
        result |= sums[i] / (ONE * ONE) << 8 * i;
    return result;
}

SpRaster sp_filter_displace(const SpFilterStep *step)
{
    /* A farther position lies outside every raster, and would not fit an int. */
    static const double FARTHEST = 1 << 25;
    const SpFe *fe = &step->primitive->fe;
    SpPoint scale = sp_matrix_apply_vector(step->matrix, fe->displacement.scale);
    scale = (SpPoint){CLAMP(scale.x, -FARTHEST, FARTHEST), CLAMP(scale.y, -FARTHEST, FARTHEST)};
    bool smooth = step->primitive->quirks & SP_QUIRK_SMOOTH_SAMPLES;
    SpRaster result = sp_raster_new(step->painter, step->area);
    int left = (int)result.area.x, top = (int)result.area.y, width = (int)result.area.width;
    for (int y = 0; y < result.area.height; y++) {
        guint32 *to = sp_raster_row(&result, y);
        for (int x = 0; x < width; x++) {
            SpPixel map =
                sp_pixel_unpremultiply_rounded(sp_raster_at(&step->inputs[1], left + x, top + y));
            SpPoint at = {left + x + scale.x * (map.channels[fe->displacement.x_channel] - 0.5),
                          top + y + scale.y * (map.channels[fe->displacement.y_channel] - 0.5)};
            to[x] =
                smooth ? sample_between(step->inputs, at)
                       : sp_raster_at(step->inputs, (int)floor(at.x + 0.5), (int)floor(at.y + 0.5));
        }
    }
    return result;
}
