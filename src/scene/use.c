/* What a `use` shows and where, and the ways in which librsvg treats its target otherwise. */
#include "scene/use.h"

/* Browsers stop at a target that already stands above the `use`. */
static bool is_above(const SpElement *target, const SpNode *use)
{
    const SpNode *node = use;
    for (; node->parent; node = node->parent)
        if (node->element == target)
            return true;
    return sp_element_contains(target, node->element);
}

/* librsvg goes on until it meets the same `use` again. */
static bool repeats(const SpNode *use)
{
    for (const SpNode *outer = use->via; outer; outer = outer->via)
        if (outer->element == use->element)
            return true;
    return false;
}

static bool draws_another_round(SpEvaluator *evaluator, const SpNode *use)
{
    return sp_evaluator_deviates(evaluator, SP_DEVIATION_USE_CYCLE, use) ||
           sp_evaluator_deviates(evaluator, SP_DEVIATION_USE_CYCLE_DROPS, use);
}

static bool is_repeated_use(const SpNode *node)
{
    return node->element->tag == SP_TAG_USE && node->rendered && !node->first_child &&
           repeats(node);
}

/* librsvg's error passes through a viewport that the same use opened, as that has no layer. */
bool sp_use_drops_siblings(SpEvaluator *evaluator, const SpNode *node)
{
    bool fails = is_repeated_use(node);
    if (node->element->tag == SP_TAG_USE && node->first_child && node->first_child->inner)
        SP_FOR_CHILDREN (SpNode, child, node->first_child)
            fails |= child->element == node->element;
    return fails && sp_evaluator_deviates(evaluator, SP_DEVIATION_USE_CYCLE_DROPS, node);
}

bool sp_use_deviates_as_symbol(SpEvaluator *evaluator, SpDeviation of_symbol, const SpNode *node)
{
    if (node->element->tag == SP_TAG_SYMBOL)
        return sp_evaluator_deviates(evaluator, of_symbol, node);
    return sp_node_is_used_svg(node) &&
           sp_evaluator_deviates(evaluator, SP_DEVIATION_USED_SVG_AS_SYMBOL, node->parent);
}

static bool has_zero_size(SpEvaluator *evaluator, const SpNode *use)
{
    double width = 1, height = 1;
    sp_evaluator_length(evaluator, use, "width", SP_AXIS_X, &width);
    sp_evaluator_length(evaluator, use, "height", SP_AXIS_Y, &height);
    return width <= 0 || height <= 0;
}

const SpElement *sp_use_target(SpEvaluator *evaluator, SpNode *use)
{
    const SpElement *target = sp_evaluator_resolve(evaluator, use, sp_element_href(use->element));
    if (!target || target->tag == SP_TAG_FOREIGN || target == use->element)
        return NULL;
    if (is_above(target, use) && (repeats(use) || !draws_another_round(evaluator, use)))
        return NULL;
    if (has_zero_size(evaluator, use) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_USE_ZERO_SIZE, use))
        use->rendered = false;
    return target;
}

SpMatrix sp_use_position(SpEvaluator *evaluator, const SpNode *use)
{
    SpMatrix position = SP_MATRIX_IDENTITY;
    sp_evaluator_length(evaluator, use, "x", SP_AXIS_X, &position.e);
    sp_evaluator_length(evaluator, use, "y", SP_AXIS_Y, &position.f);
    return position;
}
