/* shapes-to-paths: each basic shape becomes the path that SVG 2, chapter 10, gives for it. That
 * starts at the same point and runs the same way, so dashes and markers stay where they are. */
#include "normalize/flatten/percent.h"
#include "normalize/outline/outline.h"
#include "normalize/passes.h"

static bool is_basic_shape(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    return sp_tag_is_shape(node->element->tag) && node->element->tag != SP_TAG_PATH;
}

static const SpObstacle *guard_shape(const SpCarry *carry)
{
    const SpElement *element = carry->node->element;
    const SpObstacle *obstacle = sp_carry_guard_geometry(carry);
    SP_OR_ELSE(obstacle, sp_guard_varying(carry->rewrite, element, "d"));
    SP_OR_ELSE(obstacle, carry->node->style->path_data ? &SP_OBSTACLE_CSS_GEOMETRY : NULL);
    return SP_OR_ELSE(obstacle, sp_guard_percentages(carry->rewrite->scene,
                                                     sp_survey_facts(carry->survey, element)));
}

static const SpObstacle *replace_shape(const SpCarry *carry, G_GNUC_UNUSED void *unused)
{
    const SpNode *node = carry->node;
    const char *data = sp_outline_data(carry, node->outline, sp_carry_outline_digits(carry));
    if (!data)
        return &SP_OBSTACLE_INVALID_GEOMETRY;
    SpPlan *plan = carry->plan;
    const char *length = sp_element_get(node->element, "pathLength");
    plan->new_name = "path";
    sp_plan_drop_geometry(plan);
    sp_plan_set_always(plan, "d", data);
    if (length)
        sp_plan_set_always(plan, "pathLength", length);
    /* Markers that are idle on the shape would not be on the path. */
    if (!sp_carry_has_markers(carry))
        sp_plan_unmark(plan, node->style);
    const SpObstacle *obstacle = sp_plan_guard(plan);
    if (!obstacle)
        sp_plan_apply(plan, carry->rewrite->edits);
    return obstacle;
}

void sp_pass_shapes_to_paths(SpRewrite *rewrite)
{
    static const SpReplacement SHAPES = {is_basic_shape, NULL, guard_shape, replace_shape};
    sp_replace_elements(rewrite, &SHAPES, SP_REPLACE_ALL, NULL);
}
