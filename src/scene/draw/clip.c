/* Clipping paths (CSS Masking 1, 6). */
#include "scene/draw/units.h"

/* Whether one path with one rule might cover another area than the shapes do. */
static bool shapes_interfere(const SpItem *content)
{
    SpBox covered = SP_BOX_NONE;
    SP_FOR_CHILDREN (SpItem, item, content) {
        if (item->kind != SP_ITEM_SHAPE)
            return false;
        bool same_text = item->shape.text && item->node->parent == content->first_child->node;
        if (item->shape.fill_rule != content->first_child->shape.fill_rule ||
            (!same_text && sp_box_has_area(sp_box_intersect(covered, item->bounds))))
            return true;
        covered = sp_box_union(covered, item->bounds);
    }
    return false;
}

/* One shape on the device, filled by the rule of the last. */
static const SpItem *merge_shapes(SpEvaluator *evaluator, const SpItem *content)
{
    SpItem *merged = sp_item_new(evaluator, SP_ITEM_SHAPE, content->node);
    size_t count = 0;
    SP_FOR_CHILDREN (SpItem, item, content)
        count += item->kind == SP_ITEM_SHAPE ? item->shape.path.count : 0;
    SpSegment *segments = SP_ARENA_NEW(evaluator->arena, SpSegment, count), *next = segments;
    SP_FOR_CHILDREN (SpItem, item, content) {
        if (item->kind != SP_ITEM_SHAPE)
            continue;
        for (unsigned i = 0; i < item->shape.path.count; i++)
            *next++ = sp_segment_transform(item->shape.path.segments[i], item->matrix);
        merged->shape.fill_rule = item->shape.fill_rule;
    }
    merged->matrix = SP_MATRIX_IDENTITY;
    merged->bounds = content->bounds;
    merged->shape.path = (SpPath){segments, count};
    merged->shape.fill = SP_PAINT_CLIP;
    SpGroup group = sp_group_open(evaluator, content->node);
    sp_group_add(&group, merged);
    return group.group;
}

static SpPlacement place(SpEvaluator *evaluator, const SpUserSpace *space, const SpElement *source,
                         bool box_units)
{
    SpMatrix units = sp_units_matrix(evaluator, space, box_units);
    SpPlacement placement = {space->node, SP_ROLE_CLIP, space->offset, units,
                             space->node->viewport};
    if (box_units &&
        !sp_matrix_is_identity(evaluator->scene->instances[source->index]->transform) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_CLIP_BOX_TRANSFORM, space->node)) {
        placement.outer = sp_matrix_multiply(space->offset, units);
        placement.inner = SP_MATRIX_IDENTITY;
    }
    return placement;
}

static const SpClip *clip_to(SpEvaluator *evaluator, const SpUserSpace *space, const char *url,
                             bool nested)
{
    const SpNode *owner = space->node;
    const SpElement *source = sp_draw_find(evaluator, owner, url, SP_TAG_CLIP_PATH);
    if (!source || (nested && sp_evaluator_deviates(evaluator, SP_DEVIATION_NESTED_CLIP, owner)))
        return NULL;
    bool box_units = sp_units_are_box(sp_element_get(source, "clipPathUnits"), false);
    if (box_units && sp_units_skip_flat_box(evaluator, space, SP_DEVIATION_FLAT_BOX))
        return NULL;
    SpPlacement placement = place(evaluator, space, source, box_units);
    SpGroup content;
    const SpNode *node = sp_draw_definition(evaluator, source, &placement, &content);
    SpClip *clip = SP_ARENA_NEW(evaluator->arena, SpClip, 1);
    *clip =
        (SpClip){source, content.group, NULL,
                 box_units && sp_evaluator_deviates(evaluator, SP_DEVIATION_BOX_CLIP_EDGES, owner)};
    if (node && shapes_interfere(content.group) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_CLIP_MERGED, node))
        clip->content = merge_shapes(evaluator, content.group);
    /* The clipPath's own clip is laid out for the element that is clipped. */
    if (node && node->style->clip_path && sp_evaluator_descend(evaluator, source)) {
        evaluator->entered[source->index] = true;
        clip->next = clip_to(evaluator, space, node->style->clip_path, true);
        evaluator->entered[source->index] = false;
        sp_evaluator_ascend(evaluator);
    }
    return clip;
}

const SpClip *sp_draw_clip(SpEvaluator *evaluator, const SpUserSpace *space)
{
    const SpNode *node = space->node;
    return clip_to(evaluator, space, node->style->clip_path, node->role == SP_ROLE_CLIP);
}
