/* Reads the coordinates of gradients, patterns, clips, masks and filters in their units. */
#include "scene/draw/units.h"

#include "scene/draw/unit-box.h"
#include "scene/percentages.h"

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
    const SpAttributeType *sides = sp_element_type(definition->tag)->attributes;
    double values[4];
    for (unsigned i = 0; i < G_N_ELEMENTS(values); i++) {
        double extent = sp_axis_extent(sides[i].axis, whole);
        values[i] = sp_units_length(evaluator, definition, sides[i].name, extent,
                                    g_ascii_strtod(sides[i].initial, NULL) * extent / 100);
    }
    SpBox region = {values[0], values[1], values[2], values[3]};
    region.width = MAX(0, region.width);
    region.height = MAX(0, region.height);
    return sp_box_transform(region, sp_units_matrix(evaluator, space, box_units));
}

bool sp_units_have_percentages(SpEvaluator *evaluator, const SpElement *definition)
{
    const SpStyle *style = evaluator->scene->instances[definition->index]->style;
    return (definition->tag != SP_TAG_MASK &&
            sp_element_has_percentage(evaluator->cascade, evaluator->document, definition, style,
                                      NULL, NULL)) ||
           sp_content_has_percentage(evaluator->cascade, evaluator->document, definition, style);
}

bool sp_units_skip_flat_box(SpEvaluator *evaluator, const SpUserSpace *space, SpDeviation row)
{
    SpBox box = sp_unit_box(evaluator, space);
    return !sp_box_is_none(box) && !sp_box_has_area(box) &&
           sp_evaluator_deviates(evaluator, row, space->node);
}
