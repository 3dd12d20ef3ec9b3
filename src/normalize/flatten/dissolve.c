/* Runs the carriers on one element, and makes their edits if none objects. */
#include "normalize/flatten/carry.h"
#include "normalize/flatten/mover.h"
#include "normalize/flatten/percent.h"

static const SpObstacle USE = {"use",
                               "A use shares its target's coordinates with other instances."};
static const SpObstacle FLOWED = {"flowed-text",
                                  "Its text is flowed, which only its editor draws."};
static const SpObstacle MORE = {
    "more-transforms",
    "Its matrix would come to lie on several elements of a clip, mask or marker."};

static SpCarry carry_new(const SpMover *mover, const SpElement *element, SpMatrix matrix,
                         bool box_changes)
{
    const SpFacts *facts = sp_mover_facts(mover, element);
    return (SpCarry){
        .rewrite = mover->rewrite,
        .survey = mover->survey,
        .node = facts->node,
        .plan = sp_plan_new(mover->rewrite, element),
        .matrix = matrix,
        .stretch = sp_facts_stretch_after(facts, matrix),
        .box_is_unsure = facts->box_is_unsure || (facts->differs && facts->instances > 1),
        .box_changes = box_changes,
    };
}

/* Carries what the element itself draws. */
static const SpObstacle *carry_content(const SpCarry *carry)
{
    const SpObstacle *obstacle = NULL;
    switch (carry->node->element->tag) {
    case SP_TAG_TEXT:
        return sp_carry_text(carry);
    case SP_TAG_IMAGE:
        return sp_carry_image(carry);
    case SP_TAG_FOREIGN_OBJECT:
        return sp_carry_foreign_object(carry);
    case SP_TAG_USE:
        return &USE;
    case SP_TAG_SVG:
        return sp_carry_viewport(carry);
    case SP_TAG_OTHER:
        return &FLOWED;
    default:
        if (!sp_tag_is_shape(carry->node->element->tag))
            return NULL;
        obstacle = sp_carry_markers(carry);
        SP_OR_ELSE(obstacle, sp_carry_stroke(carry));
        SP_OR_ELSE(obstacle, sp_carry_paints(carry));
        return SP_OR_ELSE(obstacle, sp_carry_shape(carry));
    }
}

/* The effects go first, since no replacement by plain shapes gets past one of their obstacles. */
static const SpObstacle *carry_all(const SpCarry *carry, const SpFacts *facts)
{
    const SpObstacle *obstacle = sp_facts_guard_picture(facts);
    if (sp_carry_needs_holder(carry))
        return SP_OR_ELSE(obstacle, sp_carry_into_holder(carry));
    SP_OR_ELSE(obstacle, sp_carry_guard_baking(carry));
    SP_OR_ELSE(obstacle, sp_carry_filter(carry));
    SP_OR_ELSE(obstacle, sp_carry_mask(carry));
    SP_OR_ELSE(obstacle, sp_carry_clip(carry));
    SP_OR_ELSE(obstacle, carry_content(carry));
    if (facts->differs && !carry->outline_only && !sp_plan_is_empty(carry->plan))
        SP_OR_ELSE(obstacle, &SP_OBSTACLE_INSTANCES_DIFFER);
    return SP_OR_ELSE(obstacle, sp_guard_percentages(carry->rewrite->scene, facts));
}

const SpObstacle *sp_mover_dissolve(SpMover *mover, const SpElement *element, SpDescent descent,
                                    SpMatrix total, bool box_changes, unsigned *left)
{
    const SpFacts *facts = sp_mover_facts(mover, element);
    SpCarry carry = carry_new(mover, element, total, box_changes);
    carry.outline_only = descent.in_clip;
    carry.is_forecast = descent.walk != SP_WALK_EDIT;
    carry.box_is_read = descent.boxed || facts->boxed_by_use ||
                        sp_node_reads_box(mover->rewrite->scene, facts->node);
    bool clears = sp_node_has_transform(facts->node);
    const SpObstacle *obstacle = clears ? sp_mover_guard_transform(mover, element) : NULL;
    if (!sp_matrix_is_identity(total) || box_changes)
        SP_OR_ELSE(obstacle, carry_all(&carry, facts));
    if (SP_OR_ELSE(obstacle, sp_mover_guard_plan(mover, carry.plan)))
        return obstacle;
    unsigned added = sp_mover_flattens(mover) && !descent.is_clear
                         ? sp_mover_forecast_plan(mover, carry.plan)
                         : 0;
    if (added > !sp_matrix_is_identity(total) && !mover->blockers)
        return &MORE;
    *left += added;
    if (carry.is_forecast)
        return NULL;
    if (clears)
        sp_mover_clear_transform(mover, element, descent.edits);
    sp_mover_apply_plan(mover, carry.plan, descent.edits);
    if (clears || !sp_plan_is_empty(carry.plan))
        sp_rewrite_count(mover->rewrite, element);
    return NULL;
}

SpCarry sp_mover_carry_in_place(const SpMover *mover, const SpElement *element)
{
    return carry_new(mover, element, SP_MATRIX_IDENTITY, true);
}

const SpObstacle *sp_mover_commit(SpMover *mover, const SpCarry *carry)
{
    if (sp_plan_is_empty(carry->plan))
        return NULL;
    const SpObstacle *obstacle = sp_carry_guard_properties(carry);
    if (sp_mover_facts(mover, carry->node->element)->differs)
        SP_OR_ELSE(obstacle, &SP_OBSTACLE_INSTANCES_DIFFER);
    if (!SP_OR_ELSE(obstacle, sp_mover_guard_plan(mover, carry->plan)))
        sp_mover_apply_plan(mover, carry->plan, mover->rewrite->edits);
    return obstacle;
}

const SpObstacle *sp_mover_pin_box(SpMover *mover, const SpElement *element, bool *changed)
{
    SpCarry carry = sp_mover_carry_in_place(mover, element);
    const SpObstacle *obstacle = sp_carry_guard_properties(&carry);
    if (sp_carry_mask_needs_box(&carry))
        SP_OR_ELSE(obstacle, sp_carry_mask(&carry));
    if (sp_node_reads_box(mover->rewrite->scene, carry.node))
        SP_OR_ELSE(obstacle, sp_carry_clip(&carry));
    if (sp_tag_is_shape(element->tag))
        SP_OR_ELSE(obstacle, sp_carry_paints(&carry));
    *changed = !sp_plan_is_empty(carry.plan);
    return SP_OR_ELSE(obstacle, sp_mover_commit(mover, &carry));
}
