/* Clips and masks. A plain clip goes to cairo; any other is drawn as coverage and multiplied in. */
#include "paint/painter.h"

/* Finding out whether shapes lie apart is quadratic, so a longer list counts as overlapping. */
enum { PLAIN_SHAPES = 64 };

typedef struct {
    const SpItem *shapes[PLAIN_SHAPES];
    unsigned count;
} PlainClip;

static bool can_join(const PlainClip *plain, const SpItem *shape)
{
    for (unsigned i = 0; i < plain->count; i++) {
        const SpItem *other = plain->shapes[i];
        if (other->shape.fill_rule != shape->shape.fill_rule ||
            sp_box_has_area(sp_box_intersect(other->bounds, shape->bounds)))
            return false;
    }
    return plain->count < PLAIN_SHAPES;
}

/* False when the shapes cannot be one path with one rule. */
static bool gather(PlainClip *plain, const SpItem *item)
{
    if (item->kind == SP_ITEM_SHAPE) {
        if (!can_join(plain, item))
            return false;
        plain->shapes[plain->count++] = item;
    } else if (item->kind == SP_ITEM_GROUP) {
        if (item->effects.clip)
            return false;
        SP_FOR_CHILDREN (SpItem, child, item)
            if (!gather(plain, child))
                return false;
    }
    return true;
}

static bool find_plain(PlainClip *plain, const SpClip *clip)
{
    plain->count = 0;
    return gather(plain, clip->content);
}

bool sp_clip_apply_plain(SpPainter *painter, const SpClip *clip)
{
    bool all = true;
    for (PlainClip plain; clip && sp_box_has_area(painter->visible); clip = clip->next) {
        painter->visible = sp_painter_area(painter, clip->content->bounds);
        bool is_plain = find_plain(&plain, clip);
        all = all && is_plain && !clip->layered;
        if (!is_plain)
            continue;
        for (unsigned i = 0; i < plain.count; i++) {
            sp_trace_outline(painter, plain.shapes[i], NULL);
            sp_trace_use_rule(painter, &plain.shapes[i]->shape);
        }
        cairo_clip(painter->cr);
        painter->clipped = true;
    }
    return all;
}

/* Ends `coverage`, and multiplies what the painter has drawn by it. */
static void cut(const SpPainter *painter, SpPainter *coverage)
{
    cairo_surface_t *surface = sp_painter_finish(coverage);
    cairo_save(painter->cr);
    cairo_set_operator(painter->cr, CAIRO_OPERATOR_DEST_IN);
    cairo_set_source_surface(painter->cr, surface, 0, 0);
    cairo_paint(painter->cr);
    cairo_restore(painter->cr);
    cairo_surface_destroy(surface);
}

static void cover(const SpPainter *painter, const SpItem *item);

static void cover_clipped(SpPainter painter, const SpItem *group)
{
    cairo_save(painter.cr);
    sp_clip_apply_plain(&painter, group->effects.clip);
    if (sp_box_has_area(painter.visible)) {
        SpPainter layer = sp_painter_layer(&painter, CAIRO_FORMAT_A8, painter.visible);
        SP_FOR_CHILDREN (SpItem, child, group)
            cover(&layer, child);
        sp_clip_cut(&layer, group->effects.clip);
        cairo_surface_t *surface = sp_painter_finish(&layer);
        cairo_set_source_surface(painter.cr, surface, 0, 0);
        cairo_paint(painter.cr);
        cairo_surface_destroy(surface);
    }
    cairo_restore(painter.cr);
}

static void cover(const SpPainter *painter, const SpItem *item)
{
    if (item->kind == SP_ITEM_SHAPE) {
        sp_trace_outline(painter, item, NULL);
        sp_trace_use_rule(painter, &item->shape);
        cairo_fill(painter->cr);
    } else if (item->kind == SP_ITEM_GROUP && item->effects.clip) {
        cover_clipped(*painter, item);
    } else {
        SP_FOR_CHILDREN (SpItem, child, item)
            cover(painter, child);
    }
}

void sp_clip_cut(const SpPainter *painter, const SpClip *clip)
{
    for (PlainClip plain; clip; clip = clip->next) {
        if (find_plain(&plain, clip))
            continue;
        SpPainter coverage = sp_painter_layer(painter, CAIRO_FORMAT_A8, painter->visible);
        /* Adding leaves no seam between shapes that abut. */
        cairo_set_operator(coverage.cr, CAIRO_OPERATOR_ADD);
        cover(&coverage, clip->content);
        cut(painter, &coverage);
    }
}

/* Luminance times alpha (CSS Masking 1, 7.10.1) of a premultiplied pixel. */
static guint32 luminance(guint32 pixel, bool linear)
{
    double alpha = pixel >> 24;
    double channels[] = {pixel >> 16 & 0xff, pixel >> 8 & 0xff, pixel & 0xff};
    for (unsigned i = 0; linear && i < G_N_ELEMENTS(channels); i++)
        channels[i] = sp_color_to_linear(channels[i] / alpha) * alpha;
    return (guint32)(0.2125 * channels[0] + 0.7154 * channels[1] + 0.0721 * channels[2] + 0.5);
}

static void luminance_to_alpha(cairo_surface_t *surface, bool linear)
{
    cairo_surface_flush(surface);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(surface);
    size_t count = (size_t)cairo_image_surface_get_stride(surface) / sizeof *pixels *
                   cairo_image_surface_get_height(surface);
    for (size_t i = 0; i < count; i++)
        if (pixels[i] >> 24)
            pixels[i] = luminance(pixels[i], linear) << 24;
    cairo_surface_mark_dirty(surface);
}

void sp_mask_cut(const SpPainter *painter, const SpMask *mask, SpMatrix matrix)
{
    SpPainter coverage = sp_painter_layer(painter, CAIRO_FORMAT_ARGB32, painter->visible);
    if (sp_box_has_area(mask->region)) {
        sp_trace_box(&coverage, mask->region, matrix);
        cairo_clip(coverage.cr);
        coverage.clipped = true;
        sp_paint_item(&coverage, mask->content);
    }
    if (!mask->alpha)
        luminance_to_alpha(cairo_get_target(coverage.cr), mask->linear_rgb);
    cut(painter, &coverage);
}
