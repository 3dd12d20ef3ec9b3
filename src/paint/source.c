/* Colours, gradients, patterns and images as cairo's sources. */
#include "paint/painter.h"
#include "scene/scene.h"

/* Takes the pattern over. `frame` maps it to the painter's surface. */
static bool use_source(const SpPainter *painter, cairo_pattern_t *source, SpMatrix frame)
{
    SpMatrix inverse;
    bool usable = sp_matrix_invert(frame, &inverse) && !sp_matrix_is_singular(inverse);
    if (usable) {
        cairo_matrix_t matrix = sp_cairo_matrix(inverse);
        cairo_pattern_set_matrix(source, &matrix);
        cairo_set_source(painter->cr, source);
    }
    cairo_pattern_destroy(source);
    return usable;
}

static bool use_gradient(const SpPainter *painter, const SpPaint *paint, double opacity)
{
    static const cairo_extend_t EXTENDS[] = {
        [SP_SPREAD_PAD] = CAIRO_EXTEND_PAD,
        [SP_SPREAD_REFLECT] = CAIRO_EXTEND_REFLECT,
        [SP_SPREAD_REPEAT] = CAIRO_EXTEND_REPEAT,
    };
    const SpGradient *gradient = paint->gradient;
    SpPoint start = gradient->start, end = gradient->end;
    cairo_pattern_t *source =
        paint->kind == SP_PAINT_LINEAR
            ? cairo_pattern_create_linear(start.x, start.y, end.x, end.y)
            : cairo_pattern_create_radial(start.x, start.y, gradient->start_radius, end.x, end.y,
                                          gradient->end_radius);
    for (unsigned i = 0; i < gradient->stop_count; i++) {
        SpColor color = gradient->stops[i].color;
        cairo_pattern_add_color_stop_rgba(source, gradient->stops[i].offset, color.red, color.green,
                                          color.blue, color.alpha * opacity);
    }
    cairo_pattern_set_extend(source, EXTENDS[gradient->spread]);
    return use_source(painter, source, sp_matrix_multiply(painter->view, paint->frame));
}

static cairo_surface_t *draw_tile(const SpPainter *painter, const SpItem *content, SpBox pixels,
                                  SpMatrix view, double opacity)
{
    SpPainter tile = sp_painter_layer(painter, CAIRO_FORMAT_ARGB32, pixels);
    tile.view = view;
    sp_paint_item(&tile, content);
    if (opacity < 1) {
        cairo_set_operator(tile.cr, CAIRO_OPERATOR_DEST_IN);
        cairo_set_source_rgba(tile.cr, 0, 0, 0, opacity);
        cairo_paint(tile.cr);
    }
    return sp_painter_finish(&tile);
}

static bool use_pattern(const SpPainter *painter, const SpPaint *paint, double opacity)
{
    SpBox tile = paint->pattern->tile;
    SpMatrix frame = sp_matrix_multiply(painter->view, paint->frame);
    if (!sp_box_has_area(tile) || sp_matrix_is_singular(frame))
        return false;
    SpBox pixels = {0, 0, paint->pattern->pixels.width, paint->pattern->pixels.height};
    bool once = paint->pattern->once;
    SpMatrix grid = sp_box_fit(pixels, tile, (SpAspect){.stretch = true});
    SpMatrix view;
    if (!sp_matrix_invert(sp_matrix_multiply(paint->frame, grid), &view))
        return false;

    cairo_surface_t *surface = draw_tile(painter, paint->pattern->content, pixels, view, opacity);
    cairo_pattern_t *source = cairo_pattern_create_for_surface(surface);
    cairo_surface_destroy(surface);
    cairo_pattern_set_extend(source, once ? CAIRO_EXTEND_PAD : CAIRO_EXTEND_REPEAT);
    cairo_pattern_set_filter(source, once ? CAIRO_FILTER_GOOD : CAIRO_FILTER_BEST);
    /* cairo 1.18 stops smoothing within 1/256 of a scale of 1, and a tile of 51.2 pixels on 51 lies
     * on that very limit. The bias settles the tie as it does in librsvg's picture. */
    SpMatrix bias = sp_matrix_scale(SP_TILE_BIAS, SP_TILE_BIAS);
    return use_source(painter, source, sp_matrix_multiply(bias, sp_matrix_multiply(frame, grid)));
}

bool sp_paint_use(const SpPainter *painter, const SpPaint *paint, double opacity)
{
    opacity *= paint->opacity;
    if (paint->kind == SP_PAINT_NONE || opacity <= 0)
        return false;
    if (paint->kind == SP_PAINT_PATTERN)
        return use_pattern(painter, paint, opacity);
    if (paint->kind != SP_PAINT_COLOR)
        return use_gradient(painter, paint, opacity);
    SpColor color = paint->color;
    /* Renderers keep a colour's alpha in eight bits, and a filter can magnify the last of them. */
    cairo_set_source_rgba(painter->cr, color.red, color.green, color.blue,
                          round((float)(color.alpha * opacity) * 255.0) / 255);
    return color.alpha > 0;
}

void sp_paint_image(const SpPainter *painter, const SpItem *item)
{
    cairo_surface_t *pixels = item->image.pixels;
    cairo_pattern_t *source = cairo_pattern_create_for_surface(pixels);
    /* Padding keeps the border from fading as it is resampled. */
    cairo_pattern_set_extend(source, CAIRO_EXTEND_PAD);
    if (item->image.pixelated)
        cairo_pattern_set_filter(source, CAIRO_FILTER_NEAREST);
    if (!use_source(painter, source, sp_matrix_multiply(painter->view, item->matrix)))
        return;
    SpBox grid = {0, 0, cairo_image_surface_get_width(pixels),
                  cairo_image_surface_get_height(pixels)};
    cairo_save(painter->cr);
    sp_trace_box(painter, grid, item->matrix);
    cairo_clip(painter->cr);
    cairo_paint(painter->cr);
    cairo_restore(painter->cr);
}
