/* Makes items, and gathers them into groups with bounds. */
#include "scene/draw/items.h"

SpItem *sp_item_new(SpEvaluator *evaluator, SpItemKind kind, const SpNode *node)
{
    SpItem *item = SP_ARENA_NEW(evaluator->arena, SpItem, 1);
    item->kind = kind;
    item->node = node;
    item->matrix = node->ctm;
    item->bounds = SP_BOX_NONE;
    return item;
}

SpGroup sp_group_open(SpEvaluator *evaluator, const SpNode *node)
{
    SpItem *group = sp_item_new(evaluator, SP_ITEM_GROUP, node);
    group->effects.opacity = 1;
    return (SpGroup){group, NULL};
}

void sp_group_add(SpGroup *group, SpItem *item)
{
    item->parent = group->group;
    item->next = NULL;
    if (group->last)
        group->last->next = item;
    else
        group->group->first_child = item;
    group->last = item;
    group->group->bounds = sp_box_union(group->group->bounds, item->bounds);
}

void sp_group_close(SpGroup *group, SpGroup *parent)
{
    SpItem *item = group->group;
    const SpEffects *effects = &item->effects;
    if (effects->filter)
        item->bounds = sp_filter_bounds(effects->filter);
    for (const SpClip *clip = effects->clip; clip; clip = clip->next)
        item->bounds = sp_box_intersect(item->bounds, clip->content->bounds);
    if (effects->mask)
        item->bounds =
            sp_box_intersect(item->bounds, sp_box_transform(effects->mask->region, item->matrix));
    if (item->first_child || effects->filter)
        sp_group_add(parent, item);
}

void sp_group_dissolve(SpGroup *group, SpGroup *parent)
{
    for (SpItem *item = (SpItem *)group->group->first_child, *next; item; item = next) {
        next = (SpItem *)item->next;
        sp_group_add(parent, item);
    }
}

static SpBox item_extent(const SpItem *item, SpMatrix from_device)
{
    SpBox loose = sp_box_transform(item->bounds, from_device);
    SpMatrix matrix = sp_matrix_multiply(from_device, item->matrix);
    if (item->kind == SP_ITEM_FOREIGN)
        return loose;
    if (item->kind == SP_ITEM_IMAGE)
        return sp_box_transform((SpBox){0, 0, cairo_image_surface_get_width(item->image.pixels),
                                        cairo_image_surface_get_height(item->image.pixels)},
                                matrix);
    if (item->kind == SP_ITEM_GROUP) {
        const SpFilter *filter = item->effects.filter;
        return sp_box_intersect(
            loose, filter ? sp_box_transform(sp_filter_result(filter)->extent,
                                             sp_matrix_multiply(from_device, filter->matrix))
                          : sp_group_extent(item, from_device));
    }
    const SpStroke *stroke = item->shape.stroke;
    if (!stroke)
        return item->shape.fill.kind == SP_PAINT_NONE ? SP_BOX_NONE
                                                      : sp_path_bounds(item->shape.path, matrix);
    /* The square caps of dashes can stand anywhere along the path. */
    if (item->node->style->non_scaling_stroke ||
        (stroke->dash_count && stroke->cap == SP_CAP_SQUARE))
        return loose;
    SpPen pen = {stroke->width, stroke->miter_limit, stroke->cap, stroke->join};
    return sp_box_transform(sp_pen_bounds(pen, item->shape.path), matrix);
}

SpBox sp_group_extent(const SpItem *group, SpMatrix from_device)
{
    SpBox box = SP_BOX_NONE;
    SP_FOR_CHILDREN (SpItem, item, group)
        box = sp_box_union(box, item_extent(item, from_device));
    return box;
}

SpItem *sp_fill_new(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpMatrix matrix,
                    SpColor color)
{
    SpItem *item = sp_item_new(evaluator, SP_ITEM_SHAPE, node);
    item->matrix = matrix;
    item->bounds = sp_path_bounds(path, matrix);
    item->shape.path = path;
    item->shape.fill = SP_PAINT_CLIP;
    item->shape.fill.color = color;
    return item;
}

SpClip *sp_clip_to_path(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpFillRule rule,
                        SpMatrix matrix)
{
    SpItem *shape = sp_fill_new(evaluator, node, path, matrix, SP_PAINT_CLIP.color);
    shape->shape.fill_rule = rule;
    SpGroup content = sp_group_open(evaluator, node);
    if (path.count)
        sp_group_add(&content, shape);
    SpClip *clip = SP_ARENA_NEW(evaluator->arena, SpClip, 1);
    *clip = (SpClip){node->element, content.group, NULL};
    return clip;
}

SpClip *sp_clip_to_box(SpEvaluator *evaluator, const SpNode *node, SpBox box, SpMatrix matrix)
{
    sp_path_rect(evaluator->builder, box, 0, 0);
    SpPath path = sp_path_builder_take(evaluator->builder, evaluator->arena);
    return sp_clip_to_path(evaluator, node, path, SP_NONZERO, matrix);
}
