#include "scene/draw/units.h"

#include "scene/draw/unit-box.h"

SpSize sp_units_whole(const SpUserSpace *space, bool box_units)
{
    return box_units ? (SpSize){1, 1} : space->node->viewport;
}

SpMatrix sp_units_matrix(SpEvaluator *evaluator, const SpUserSpace *space, bool box_units)
{
    if (!box_units)
        return SP_MATRIX_IDENTITY;
    SpBox box = sp_unit_box(evaluator, space);
    return sp_box_matrix(sp_box_is_none(box) ? (SpBox){0} : box);
}

double sp_units_length(SpEvaluator *evaluator, const SpElement *holder, const char *name,
                       double whole, double fallback)
{
    SpMeasure measure;
    if (!holder ||
        !sp_cascade_length(evaluator->cascade, holder,
                           evaluator->scene->instances[holder->index]->style, name, &measure))
        return fallback;
    return sp_measure_resolve(measure, whole);
}

SpBox sp_units_region(SpEvaluator *evaluator, const SpElement *definition, const char *units_name,
                      const SpUserSpace *space)
{
    bool box_units = sp_units_are_box(sp_element_get(definition, units_name), true);
    SpSize whole = sp_units_whole(space, box_units);
    SpBox region = {
        sp_units_length(evaluator, definition, "x", whole.width, -0.1 * whole.width),
        sp_units_length(evaluator, definition, "y", whole.height, -0.1 * whole.height),
        sp_units_length(evaluator, definition, "width", whole.width, 1.2 * whole.width),
        sp_units_length(evaluator, definition, "height", whole.height, 1.2 * whole.height),
    };
    region.width = MAX(0, region.width);
    region.height = MAX(0, region.height);
    return sp_box_transform(region, sp_units_matrix(evaluator, space, box_units));
}

bool sp_units_have_percentages(const SpElement *definition)
{
    static const char *const LENGTHS[] = {"x",  "y",    "width", "height",       "x1", "y1",
                                          "x2", "y2",   "cx",    "cy",           "r",  "rx",
                                          "ry", "refX", "refY",  "stroke-width", NULL};
    bool own_region = definition->tag == SP_TAG_MASK;
    for (unsigned i = 0; !own_region && i < definition->attribute_count; i++) {
        const SpAttribute *attribute = &definition->attributes[i];
        if (strchr(attribute->value, '%') && g_strv_contains(LENGTHS, attribute->name))
            return true;
    }
    SP_FOR_CHILDREN (SpElement, child, definition)
        if (!sp_tag_is_gradient(child->tag) && sp_units_have_percentages(child))
            return true;
    return false;
}

bool sp_units_skip_flat_box(SpEvaluator *evaluator, const SpUserSpace *space)
{
    SpBox box = sp_unit_box(evaluator, space);
    return !sp_box_is_none(box) && !sp_box_has_area(box) &&
           sp_evaluator_deviates(evaluator, SP_DEVIATION_FLAT_BOX, space->node);
}
