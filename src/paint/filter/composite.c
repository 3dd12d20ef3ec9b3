/* feComposite (Filter Effects 1, 9.8). */
#include "paint/filter/step.h"

static guint32 combine(const SpFe *fe, guint32 first, guint32 second)
{
    SpPixel a = sp_pixel_unpack(first), b = sp_pixel_unpack(second), result;
    for (unsigned i = 0; i < 4; i++)
        result.channels[i] = (float)(fe->composite.k1 * a.channels[i] * b.channels[i] +
                                     fe->composite.k2 * a.channels[i] +
                                     fe->composite.k3 * b.channels[i] + fe->composite.k4);
    return sp_pixel_pack(result);
}

static SpRaster arithmetic(const SpFilterStep *step)
{
    g_auto(SpRaster) first = sp_raster_cover(step->painter, &step->inputs[0], step->area);
    g_auto(SpRaster) second = sp_raster_cover(step->painter, &step->inputs[1], step->area);
    SpRaster result = sp_raster_new(step->painter, sp_box_intersect(first.area, second.area));
    int width = (int)result.area.width;
    for (int y = 0; y < result.area.height; y++) {
        const guint32 *a = sp_raster_row(&first, y), *b = sp_raster_row(&second, y);
        guint32 *to = sp_raster_row(&result, y);
        for (int x = 0; x < width; x++)
            to[x] = x > 0 && a[x] == a[x - 1] && b[x] == b[x - 1]
                        ? to[x - 1]
                        : combine(&step->primitive->fe, a[x], b[x]);
    }
    return result;
}

SpRaster sp_filter_composite(const SpFilterStep *step)
{
    static const cairo_operator_t OPERATORS[] = {
        [SP_COMPOSITE_OVER] = CAIRO_OPERATOR_OVER, [SP_COMPOSITE_IN] = CAIRO_OPERATOR_IN,
        [SP_COMPOSITE_OUT] = CAIRO_OPERATOR_OUT,   [SP_COMPOSITE_ATOP] = CAIRO_OPERATOR_ATOP,
        [SP_COMPOSITE_XOR] = CAIRO_OPERATOR_XOR,
    };
    SpCompositeOperator operation = step->primitive->fe.composite.operation;
    return operation == SP_COMPOSITE_ARITHMETIC ? arithmetic(step)
                                                : sp_step_compose(step, OPERATORS[operation]);
}
