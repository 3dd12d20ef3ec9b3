/* feImage (Filter Effects 1, 9.14). The scene has turned what it shows into items. */
#include "paint/filter/step.h"

static void paint_fading(const SpPainter *layer, const SpItem *item)
{
    while (item->kind == SP_ITEM_GROUP)
        item = item->first_child;
    cairo_matrix_t matrix = sp_cairo_matrix(sp_matrix_multiply(layer->view, item->matrix));
    cairo_set_matrix(layer->cr, &matrix);
    cairo_set_source_surface(layer->cr, item->image.pixels, 0, 0);
    cairo_paint(layer->cr);
}

SpRaster sp_filter_image(const SpFilterStep *step)
{
    SpPainter layer = sp_step_layer(step);
    if (step->primitive->quirks & SP_QUIRK_FADING_EDGES)
        paint_fading(&layer, step->primitive->picture);
    else
        sp_paint_item(&layer, step->primitive->picture);
    return sp_raster_take(&layer);
}
