/* feColorMatrix (Filter Effects 1, 9.6), on colours that are not premultiplied. */
#include "paint/filter/step.h"

static guint32 multiply(guint32 pixel, const void *data)
{
    SpPixel given = sp_pixel_unpremultiply(pixel), result;
    const double *row = data;
    for (unsigned i = 0; i < 4; i++, row += 5)
        result.channels[i] =
            (float)(row[0] * given.channels[0] + row[1] * given.channels[1] +
                    row[2] * given.channels[2] + row[3] * given.channels[3] + row[4]);
    return sp_pixel_premultiply(result);
}

SpRaster sp_filter_color_matrix(const SpFilterStep *step)
{
    return sp_step_map(step, multiply, step->primitive->fe.color_matrix.values.values);
}
