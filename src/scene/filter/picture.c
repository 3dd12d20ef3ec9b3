/* What an feImage draws, as items (Filter Effects 1, 9.14): a bitmap or a document that is fitted
 * into the subregion, or an element of this document. */
#include "scene/filter/builder.h"
#include "scene/image/image.h"

/* Browsers put the element's origin at the corner of the subregion. */
static SpMatrix place_element(const SpFilterBuilder *builder, const SpElement *image,
                              SpBox subregion, SpMatrix units)
{
    SpMatrix corner = sp_matrix_translate(subregion.x, subregion.y);
    return !sp_matrix_near(corner, units, 1e-9) &&
                   sp_builder_deviates(builder, SP_DEVIATION_FE_IMAGE_ORIGIN, image)
               ? units
               : corner;
}

/* Browsers draw the element with the style that it has at its own place. */
static const SpStyle *inherited_style(const SpFilterBuilder *builder, const SpElement *image,
                                      const SpElement *target)
{
    const SpNode *const *instances = builder->evaluator->scene->instances;
    const SpStyle *own = instances[(target->parent ? target->parent : target)->index]->style;
    const SpStyle *as_use = instances[image->index]->style;
    /* The inherited values stand first in a style. */
    return memcmp(own, as_use, offsetof(SpStyle, filters_in_srgb)) != 0 &&
                   sp_builder_deviates(builder, SP_DEVIATION_FE_IMAGE_STYLE, image)
               ? as_use
               : own;
}

static const SpItem *draw_element(SpFilterBuilder *builder, const SpElement *image,
                                  const SpElement *target, SpPlacement placement)
{
    SpEvaluator *evaluator = builder->evaluator;
    if (target->tag == SP_TAG_FOREIGN || evaluator->entered[target->index])
        return NULL;
    placement.shown = target;
    placement.inherited = inherited_style(builder, image, target);
    SpGroup content;
    evaluator->entered[target->index] = true;
    sp_draw_definition(evaluator, image, &placement, &content);
    evaluator->entered[target->index] = false;
    return content.group;
}

static const SpItem *draw_file(SpFilterBuilder *builder, const SpElement *image, SpBox subregion,
                               const SpPlacement *placement)
{
    SpEvaluator *evaluator = builder->evaluator;
    SpNode *node = (SpNode *)sp_evaluator_instantiate(evaluator, image, placement);
    if (!node)
        return NULL;
    sp_image_measure(evaluator, node);
    node->bbox = subregion;
    SpGroup content = sp_group_open(evaluator, node);
    sp_image_draw(evaluator, node, &content);
    return content.group->first_child ? content.group : NULL;
}

const SpItem *sp_builder_draw_image(SpFilterBuilder *builder, const SpElement *image,
                                    SpBox subregion, SpMatrix units)
{
    const SpNode *owner = builder->space->node;
    const char *href = sp_element_href(image);
    SpPlacement placement = {owner, SP_ROLE_FILTER, builder->space->offset, SP_MATRIX_IDENTITY,
                             owner->viewport};
    if (!href || !*href)
        return NULL;
    if (g_str_has_prefix(href, "data:") || !strchr(href, '#'))
        return draw_file(builder, image, subregion, &placement);
    const SpElement *target = sp_evaluator_resolve(builder->evaluator, owner, href);
    if (!target)
        return NULL;
    placement.inner = place_element(builder, image, subregion, units);
    return draw_element(builder, image, target, placement);
}

const SpItem *sp_builder_draw_paint(SpFilterBuilder *builder, SpPaintPart part, SpBox region)
{
    SpEvaluator *evaluator = builder->evaluator;
    const SpNode *node = builder->space->node;
    SpItem *rect = sp_item_new(evaluator, SP_ITEM_SHAPE, node);
    rect->shape.fill = sp_draw_paint(evaluator, node, part, node->bbox);
    sp_path_rect(evaluator->builder, sp_box_grow(region, region.width + region.height), 0, 0);
    rect->shape.path = sp_path_builder_take(evaluator->builder, evaluator->arena);
    rect->matrix = builder->matrix;
    rect->bounds = sp_path_bounds(rect->shape.path, rect->matrix);
    SpGroup content = sp_group_open(evaluator, node);
    sp_group_add(&content, rect);
    return content.group;
}
