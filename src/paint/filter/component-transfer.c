/* feComponentTransfer (Filter Effects 1, 9.7), on colours that are not premultiplied. */
#include "paint/filter/step.h"

static guint32 transfer(guint32 pixel, const void *data)
{
    const SpFe *functions = data;
    SpPixel color = sp_pixel_unpremultiply(pixel);
    for (unsigned i = 0; i < 4; i++)
        color.channels[i] =
            (float)sp_fe_transfer(&functions[i], sp_clamp_channel(color.channels[i], 1));
    return sp_pixel_premultiply(color);
}

SpRaster sp_filter_transfer(const SpFilterStep *step)
{
    return sp_step_map(step, transfer, step->primitive->parts);
}
