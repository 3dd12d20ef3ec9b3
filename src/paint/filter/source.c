/* The inputs of a filter: SourceGraphic, and the BackgroundImage that only librsvg has. */
#include "paint/filter/step.h"

SpRaster sp_filter_source(const SpFilterStep *step)
{
    SpPainter layer = sp_step_layer(step);
    SP_FOR_CHILDREN (SpItem, child, step->group)
        sp_paint_item(&layer, child);
    return sp_raster_take(&layer);
}

/* Paints the surfaces that are open beneath `painter` on the same grid, and then its own. */
static void paint_beneath(cairo_t *cr, const SpPainter *painter)
{
    if (painter->beneath && sp_matrix_equal(painter->beneath->view, painter->view))
        paint_beneath(cr, painter->beneath);
    cairo_set_source_surface(cr, cairo_get_target(painter->cr), 0, 0);
    cairo_paint(cr);
}

SpRaster sp_filter_background(const SpFilterStep *step)
{
    SpPainter layer = sp_step_layer(step);
    SpMatrix from_target;
    if (sp_matrix_invert(step->target->view, &from_target)) {
        cairo_matrix_t matrix = sp_cairo_matrix(sp_matrix_multiply(layer.view, from_target));
        cairo_set_matrix(layer.cr, &matrix);
        paint_beneath(layer.cr, step->target);
    }
    return sp_raster_take(&layer);
}
