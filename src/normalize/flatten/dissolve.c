/* Runs the carriers on one element, and makes their edits if none objects. */
#include "normalize/flatten/carry.h"
#include "normalize/flatten/mover.h"
#include "normalize/flatten/percent.h"
#include "style/property.h"

static const SpObstacle DIFFERS = {
    "instances-differ", "It is drawn more than once, with different strokes, paints or sizes."};

/* Objects to baking while something else may set a property whose value has a frame. */
static const SpObstacle *guard_properties(const SpMover *mover, const SpElement *element)
{
    const SpObstacle *obstacle = sp_guard_varying(mover->rewrite, element, "pathLength");
    SP_FOR_COMPUTED_PROPERTIES (property) {
        if (!(property->flags & SP_FRAMED) ||
            (property->reach == SP_REACH_TEXT && element->tag != SP_TAG_TEXT))
            continue;
        if (!(property->flags & SP_INHERITED))
            SP_OR_ELSE(obstacle, sp_guard_varying(mover->rewrite, element, property->name));
        else if (sp_tag_is_shape(element->tag) || element->tag == SP_TAG_TEXT)
            SP_OR_ELSE(obstacle, sp_guard_inherited(mover->rewrite, element, property->name));
    }
    return obstacle;
}

static SpCarry carry_new(const SpMover *mover, const SpElement *element, SpMatrix matrix,
                         bool box_changes)
{
    const SpFacts *facts = sp_mover_facts(mover, element);
    return (SpCarry){
        .rewrite = mover->rewrite,
        .node = facts->node,
        .plan = sp_plan_new(mover->rewrite, element),
        .matrix = matrix,
        .stretch = sp_facts_stretch_after(facts, matrix),
        .box_is_unsure = facts->box_is_unsure || (facts->differs && facts->instances > 1),
        .box_changes = box_changes,
    };
}

const SpObstacle *sp_mover_dissolve(SpMover *mover, const SpElement *element, SpDescent descent,
                                    SpMatrix total, bool box_changes)
{
    typedef const SpObstacle *(*Carrier)(const SpCarry *);
    static const Carrier OF_SHAPES[] = {sp_carry_stroke, sp_carry_markers, sp_carry_paints,
                                        sp_carry_shape};
    static const Carrier OF_ALL[] = {sp_carry_filter, sp_carry_mask, sp_carry_clip};
    const SpFacts *facts = sp_mover_facts(mover, element);
    SpCarry carry = carry_new(mover, element, total, box_changes);
    carry.outline_only = descent.in_clip;
    bool moves = !sp_matrix_is_identity(total), clears = sp_node_has_transform(facts->node);
    const SpObstacle *obstacle = clears ? sp_mover_guard_transform(mover, element) : NULL;
    if (moves || box_changes) {
        SP_OR_ELSE(obstacle, sp_facts_guard_picture(facts));
        SP_OR_ELSE(obstacle, guard_properties(mover, element));
        for (unsigned i = 0; i < G_N_ELEMENTS(OF_ALL); i++)
            SP_OR_ELSE(obstacle, OF_ALL[i](&carry));
        for (unsigned i = 0; sp_tag_is_shape(element->tag) && i < G_N_ELEMENTS(OF_SHAPES); i++)
            SP_OR_ELSE(obstacle, OF_SHAPES[i](&carry));
        if (facts->differs && !descent.in_clip && !sp_plan_is_empty(carry.plan))
            SP_OR_ELSE(obstacle, &DIFFERS);
        SP_OR_ELSE(obstacle, sp_guard_percentages(mover->rewrite->scene, facts));
    }
    if (SP_OR_ELSE(obstacle, sp_mover_guard_plan(mover, carry.plan)))
        return obstacle;
    if (clears)
        sp_mover_clear_transform(mover, element, descent.edits);
    sp_mover_apply_plan(mover, carry.plan, descent.edits);
    if (clears || !sp_plan_is_empty(carry.plan))
        sp_rewrite_count(mover->rewrite, element);
    return NULL;
}

const SpObstacle *sp_mover_pin_box(SpMover *mover, const SpElement *element, bool *changed)
{
    SpCarry carry = carry_new(mover, element, SP_MATRIX_IDENTITY, true);
    const SpObstacle *obstacle = guard_properties(mover, element);
    if (sp_carry_mask_needs_box(&carry))
        SP_OR_ELSE(obstacle, sp_carry_mask(&carry));
    if (sp_node_reads_box(mover->rewrite->scene, carry.node))
        SP_OR_ELSE(obstacle, sp_carry_clip(&carry));
    if (sp_tag_is_shape(element->tag))
        SP_OR_ELSE(obstacle, sp_carry_paints(&carry));
    *changed = !sp_plan_is_empty(carry.plan);
    if (*changed && sp_mover_facts(mover, element)->differs)
        SP_OR_ELSE(obstacle, &DIFFERS);
    if (!SP_OR_ELSE(obstacle, sp_mover_guard_plan(mover, carry.plan)))
        sp_mover_apply_plan(mover, carry.plan, mover->rewrite->edits);
    return obstacle;
}
