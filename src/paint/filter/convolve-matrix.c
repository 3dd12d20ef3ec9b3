/* feConvolveMatrix (Filter Effects 1, 9.9). The kernel's cells are pixels, as in browsers. */
#include "paint/filter/step.h"

/* Where a position beyond the subregion reads from; for no edge mode, from outside any raster. */
static int extend(int position, double start, double size, SpEdgeMode mode)
{
    int first = (int)start, count = (int)size;
    if (position >= first && position < first + count)
        return position;
    if (mode == SP_EDGE_DUPLICATE)
        return position < first ? first : first + count - 1;
    return mode == SP_EDGE_WRAP ? first + ((position - first) % count + count) % count
                                : G_MININT / 2;
}

static SpPixel weighted_sum(const SpFilterStep *step, int x, int y)
{
    const SpFe *fe = &step->primitive->fe;
    int columns = (int)fe->convolve.order.x, rows = (int)fe->convolve.order.y;
    SpBox bounds = step->bounds;
    /* The kernel is turned by 180 degrees. */
    const double *weight = fe->convolve.kernel.values + fe->convolve.kernel.count;
    SpPixel sum = {{0}};
    for (int i = 0; i < rows; i++) {
        int row =
            extend(y + i - (int)fe->convolve.target.y, bounds.y, bounds.height, fe->convolve.edge);
        for (int k = 0; k < columns; k++) {
            int column = extend(x + k - (int)fe->convolve.target.x, bounds.x, bounds.width,
                                fe->convolve.edge);
            guint32 packed = sp_raster_at(step->inputs, column, row);
            float factor = (float)*--weight;
            if (!packed)
                continue;
            SpPixel pixel = fe->convolve.preserves_alpha ? sp_pixel_unpremultiply_rounded(packed)
                                                         : sp_pixel_unpack(packed);
            for (unsigned channel = 0; channel < 4; channel++)
                sum.channels[channel] += factor * pixel.channels[channel];
        }
    }
    return sum;
}

static guint32 convolve(const SpFilterStep *step, int x, int y)
{
    const SpFe *fe = &step->primitive->fe;
    SpPixel pixel = weighted_sum(step, x, y);
    float divisor = (float)fe->convolve.divisor, bias = (float)fe->convolve.bias;
    float alpha = fe->convolve.preserves_alpha
                      ? (float)(sp_raster_at(step->inputs, x, y) >> 24) / 255
                      : pixel.channels[SP_CHANNEL_A] / divisor + bias;
    if (step->primitive->quirks & SP_QUIRK_BIAS_BY_ALPHA)
        bias *= alpha;
    for (unsigned channel = 0; channel < 3; channel++)
        pixel.channels[channel] = pixel.channels[channel] / divisor + bias;
    pixel.channels[SP_CHANNEL_A] = alpha;
    return fe->convolve.preserves_alpha ? sp_pixel_premultiply(pixel) : sp_pixel_pack(pixel);
}

SpRaster sp_filter_convolve(const SpFilterStep *given)
{
    SpFilterStep wrapped = *given;
    wrapped.bounds = sp_step_tile(given, given->primitive->crop);
    bool wraps = given->primitive->fe.convolve.edge == SP_EDGE_WRAP;
    const SpFilterStep *step =
        wraps && !(given->primitive->quirks & SP_QUIRK_UNIT_LENGTH) ? &wrapped : given;
    SpRaster result = sp_raster_new(step->painter, step->area);
    int left = (int)result.area.x, top = (int)result.area.y, width = (int)result.area.width;
    for (int y = 0; y < result.area.height; y++)
        for (int x = 0; x < width; x++)
            sp_raster_row(&result, y)[x] = convolve(step, left + x, top + y);
    return result;
}
