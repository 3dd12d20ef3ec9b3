/* The walk that paints items, and the layers that a group's effects need. */
#include "paint/paint.h"

#include "base/limits.h"
#include "paint/filter/filter.h"

#include <math.h>

SpPainter sp_painter_layer(const SpPainter *parent, cairo_format_t format, SpBox area)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(format, (int)area.width, (int)area.height);
    cairo_surface_set_device_offset(surface, -area.x, -area.y);
    SpPainter layer = {cairo_create(surface), parent->view,   area,  false,
                       parent->status,        parent->budget, parent};
    cairo_surface_destroy(surface);
    return layer;
}

cairo_surface_t *sp_painter_finish(SpPainter *painter)
{
    cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(painter->cr));
    if (*painter->status == CAIRO_STATUS_SUCCESS)
        *painter->status = cairo_status(painter->cr);
    g_clear_pointer(&painter->cr, cairo_destroy);
    cairo_surface_flush(surface);
    return surface;
}

SpBox sp_painter_area(const SpPainter *painter, SpBox bounds)
{
    if (sp_box_is_none(bounds))
        return SP_BOX_NONE;
    /* One pixel of margin covers cairo's flattening of curves and pens. */
    SpBox box = sp_box_grow(sp_box_transform(bounds, painter->view), 1);
    SpBox visible = painter->visible;
    double left = fmax(floor(box.x), visible.x);
    double top = fmax(floor(box.y), visible.y);
    double right = fmin(ceil(box.x + box.width), visible.x + visible.width);
    double bottom = fmin(ceil(box.y + box.height), visible.y + visible.height);
    return right > left && bottom > top ? (SpBox){left, top, right - left, bottom - top}
                                        : SP_BOX_NONE;
}

static void paint_children(const SpPainter *painter, const SpItem *group)
{
    SP_FOR_CHILDREN (SpItem, child, group)
        sp_paint_item(painter, child);
}

static const cairo_operator_t OPERATORS[] = {
    [SP_BLEND_NORMAL] = CAIRO_OPERATOR_OVER,
    [SP_BLEND_MULTIPLY] = CAIRO_OPERATOR_MULTIPLY,
    [SP_BLEND_SCREEN] = CAIRO_OPERATOR_SCREEN,
    [SP_BLEND_OVERLAY] = CAIRO_OPERATOR_OVERLAY,
    [SP_BLEND_DARKEN] = CAIRO_OPERATOR_DARKEN,
    [SP_BLEND_LIGHTEN] = CAIRO_OPERATOR_LIGHTEN,
    [SP_BLEND_COLOR_DODGE] = CAIRO_OPERATOR_COLOR_DODGE,
    [SP_BLEND_COLOR_BURN] = CAIRO_OPERATOR_COLOR_BURN,
    [SP_BLEND_HARD_LIGHT] = CAIRO_OPERATOR_HARD_LIGHT,
    [SP_BLEND_SOFT_LIGHT] = CAIRO_OPERATOR_SOFT_LIGHT,
    [SP_BLEND_DIFFERENCE] = CAIRO_OPERATOR_DIFFERENCE,
    [SP_BLEND_EXCLUSION] = CAIRO_OPERATOR_EXCLUSION,
    [SP_BLEND_HUE] = CAIRO_OPERATOR_HSL_HUE,
    [SP_BLEND_SATURATION] = CAIRO_OPERATOR_HSL_SATURATION,
    [SP_BLEND_COLOR] = CAIRO_OPERATOR_HSL_COLOR,
    [SP_BLEND_LUMINOSITY] = CAIRO_OPERATOR_HSL_LUMINOSITY,
};

cairo_operator_t sp_blend_operator(SpBlendMode mode)
{
    return OPERATORS[mode];
}

static void paint_through_layer(const SpPainter *painter, const SpItem *group)
{
    const SpEffects *effects = &group->effects;
    SpPainter layer = sp_painter_layer(painter, CAIRO_FORMAT_ARGB32, painter->visible);
    if (effects->filter)
        sp_paint_filtered(&layer, group);
    else
        paint_children(&layer, group);
    sp_clip_cut(&layer, effects->clip);
    if (effects->mask)
        sp_mask_cut(&layer, effects->mask, group->matrix);

    cairo_surface_t *surface = sp_painter_finish(&layer);
    cairo_set_source_surface(painter->cr, surface, 0, 0);
    cairo_set_operator(painter->cr, OPERATORS[effects->blend]);
    cairo_paint_with_alpha(painter->cr, effects->opacity);
    cairo_surface_destroy(surface);
}

/* One coat of one colour can take its group's opacity as its own, which saves the layer. Not
 * under a clip, though: cairo cuts a shape and a layer to different edge pixels. */
static bool is_one_flat_coat(const SpItem *group)
{
    const SpItem *only = group->first_child;
    if (only->next || only->kind != SP_ITEM_SHAPE)
        return false;
    const SpShape *shape = &only->shape;
    if (!shape->stroke)
        return shape->fill.kind == SP_PAINT_COLOR;
    return shape->fill.kind == SP_PAINT_NONE && shape->stroke->paint.kind == SP_PAINT_COLOR;
}

static void paint_group(SpPainter painter, const SpItem *group)
{
    const SpEffects *effects = &group->effects;
    if ((!group->first_child && !effects->filter) || effects->opacity <= 0)
        return;

    cairo_save(painter.cr);
    bool direct = sp_clip_apply_plain(&painter, effects->clip) && !effects->mask &&
                  !effects->filter && !effects->isolate && effects->blend == SP_BLEND_NORMAL;
    if (sp_box_has_area(painter.visible)) {
        if (direct && effects->opacity >= 1)
            paint_children(&painter, group);
        else if (direct && !painter.clipped && is_one_flat_coat(group))
            sp_paint_shape(&painter, group->first_child, effects->opacity);
        else
            paint_through_layer(&painter, group);
    }
    cairo_restore(painter.cr);
}

void sp_paint_item(const SpPainter *painter, const SpItem *item)
{
    SpPainter narrowed = *painter;
    narrowed.visible = sp_painter_area(painter, item->bounds);
    if (sp_box_is_none(narrowed.visible))
        return;
    switch (item->kind) {
    case SP_ITEM_GROUP:
        paint_group(narrowed, item);
        break;
    case SP_ITEM_SHAPE:
        sp_paint_shape(&narrowed, item, 1);
        break;
    case SP_ITEM_IMAGE:
        sp_paint_image(&narrowed, item);
        break;
    case SP_ITEM_FOREIGN:
        break;
    }
}

static bool report_limit(const SpScene *scene, const SpFilterBudget *budget, GError **error)
{
    const SpElement *element = budget->exceeded_at->element;
    if (!sp_document_holds(scene->document, element))
        element = scene->document->root;
    bool by_work = budget->work > 1e6 * SP_LIMIT_FILTER_WORK;
    return sp_fail(error, SVGPROOF_ERROR_LIMIT, scene->document->name, element->line,
                   element->column, "past the limit of %d million %s; try a smaller --size",
                   by_work ? SP_LIMIT_FILTER_WORK : SP_LIMIT_FILTER_PIXELS / 1000000,
                   by_work ? "steps of work in filters" : "pixels held by a filter");
}

bool sp_paint(const SpScene *scene, cairo_surface_t *target, GError **error)
{
    cairo_status_t status = CAIRO_STATUS_SUCCESS;
    SpBox canvas = {0, 0, scene->canvas.width, scene->canvas.height};
    SpFilterBudget budget = {0};
    SpPainter painter = {cairo_create(target), SP_MATRIX_IDENTITY, canvas, false, &status, &budget};
    sp_paint_item(&painter, scene->drawing);
    cairo_surface_destroy(sp_painter_finish(&painter));
    if (budget.exceeded_at)
        return report_limit(scene, &budget, error);
    if (status != CAIRO_STATUS_SUCCESS)
        return sp_fail(error, SVGPROOF_ERROR_DRAW, scene->document->name, 0, 0,
                       "cairo cannot draw it: %s", cairo_status_to_string(status));
    return true;
}
