/* Writes percentages of the viewport as numbers, and guards those that cannot be. */
#include "normalize/flatten/percent.h"

#include "normalize/flatten/carry.h"
#include "scene/percentages.h"

/* The error of a resolved length, as a share of the viewport's diagonal. */
#define RESOLVED_ERROR 1e-10

const SpObstacle SP_OBSTACLE_SHARED_PERCENTAGE = {
    "shared-percentage", "A percentage is reached by reference across the edge of its viewport."};

typedef struct {
    const SpNode *node;
    SpPlan *whole, *part;
} Resolver;

static void resolve(const SpPercentage *lengths, void *data)
{
    Resolver *resolver = data;
    if (!resolver->part)
        resolver->part = sp_plan_add_part(resolver->whole, resolver->node->element);
    double extent = sp_axis_extent(lengths->axis, resolver->node->viewport);
    g_autofree double *values = g_new(double, lengths->count);
    for (unsigned i = 0; i < lengths->count; i++)
        values[i] = sp_measure_resolve(lengths->measures[i], extent);
    const char *text =
        sp_plan_numbers(resolver->part, values, lengths->count, extent * RESOLVED_ERROR);
    (lengths->is_property ? sp_plan_set_property : sp_plan_set)(resolver->part, lengths->name,
                                                                text);
}

bool sp_percentages_resolve(const SpScene *scene, const SpNode *node, SpPlan *plan)
{
    return sp_element_has_percentage(scene->cascade, scene->document, node->element, node->style,
                                     plan ? resolve : NULL, &(Resolver){node, plan});
}

const SpObstacle *sp_guard_percentages(const SpScene *scene, const SpFacts *facts)
{
    return facts->in_definition && facts->changes_viewport &&
                   sp_percentages_resolve(scene, facts->node, NULL)
               ? &SP_OBSTACLE_SHARED_PERCENTAGE
               : NULL;
}

bool sp_node_shares_viewport(const SpNode *node)
{
    return !sp_tag_has(node->element->tag, SP_ELEMENT_VIEWPORT);
}

bool sp_node_reads_viewport(const SpScene *scene, const SpNode *node)
{
    return sp_percentages_resolve(scene, node, NULL) ||
           (sp_node_shares_viewport(node) && sp_children_read_viewport(scene, node));
}

bool sp_children_read_viewport(const SpScene *scene, const SpNode *node)
{
    SP_FOR_CHILDREN (SpNode, child, node) {
        bool turns_about_centre =
            sp_node_is_used_svg(child) && !sp_matrix_is_identity(child->transform);
        if (turns_about_centre || sp_style_shapes_transform(child->style) ||
            child->style->clip_shape || sp_node_reads_viewport(scene, child))
            return true;
    }
    return false;
}

/* This is no part of the recursion above, since a filter can lie inside what its feImage draws. */
bool sp_definition_reads_viewport(const SpScene *scene, const SpElement *definition)
{
    SP_FOR_CHILDREN (SpElement, child, definition) {
        const SpElement *target = sp_document_resolve(scene->document, sp_element_href(child));
        if (definition->tag == SP_TAG_FILTER && target &&
            sp_node_reads_viewport(scene, scene->instances[target->index]))
            return true;
    }
    return sp_node_reads_viewport(scene, scene->instances[definition->index]);
}
