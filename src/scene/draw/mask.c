/* Masks (CSS Masking 1, 9). */
#include "scene/draw/units.h"

/* Browsers ignore a transform on a mask. */
static SpMatrix own_transform(SpEvaluator *evaluator, const SpNode *owner, const SpElement *source)
{
    SpMatrix matrix;
    sp_transform_list_parse(sp_element_get(source, "transform"), SP_GRAMMAR_LIBRSVG, NULL, &matrix);
    bool applies = !sp_matrix_is_identity(matrix) &&
                   sp_evaluator_deviates(evaluator, SP_DEVIATION_MASK_TRANSFORM, owner);
    return applies ? matrix : SP_MATRIX_IDENTITY;
}

const SpMask *sp_draw_mask(SpEvaluator *evaluator, const SpUserSpace *space)
{
    const SpNode *node = space->node;
    const SpElement *source = sp_draw_find(evaluator, node, node->style->mask, SP_TAG_MASK);
    if (!source)
        return NULL;
    bool box_units = sp_units_are_box(sp_element_get(source, "maskContentUnits"), false);
    if ((box_units && sp_units_skip_flat_box(evaluator, space, SP_DEVIATION_FLAT_BOX)) ||
        (sp_units_are_box(sp_element_get(source, "maskUnits"), true) &&
         sp_units_skip_flat_box(evaluator, space, SP_DEVIATION_FLAT_MASK_REGION)))
        return NULL;
    SpMatrix transform = own_transform(evaluator, node, source);
    SpPlacement placement = {node, SP_ROLE_MASK, sp_matrix_multiply(space->offset, transform),
                             sp_units_matrix(evaluator, space, box_units), node->viewport};
    if (box_units && sp_units_have_percentages(evaluator, source) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_MASK_PERCENTAGES, node))
        placement.viewport = sp_units_whole(space, true);
    SpGroup content;
    sp_draw_definition(evaluator, source, &placement, &content);
    const SpStyle *style = evaluator->scene->instances[source->index]->style;
    SpMask *mask = SP_ARENA_NEW(evaluator->arena, SpMask, 1);
    *mask = (SpMask){
        .source = source,
        .region =
            sp_box_transform(sp_units_region(evaluator, source, "maskUnits", space), transform),
        .content = content.group,
        .alpha = style->alpha_mask,
        .linear_rgb = style->linear_rgb && !style->alpha_mask &&
                      !sp_evaluator_deviates(evaluator, SP_DEVIATION_LINEAR_RGB, node),
    };
    return mask;
}
