/* Carries out a plan on the definitions that an element refers to: in place where it is their one
 * user, and else on clones. */
#include "normalize/flatten/copy.h"
#include "normalize/flatten/mover.h"

#include <string.h>

/* Whether `user` alone uses the definition. One inside another definition does not count, since a
 * clone of that may be cut from the same bytes in this round. */
static bool is_sole_user(SpMover *mover, const SpElement *user, const SpPlan *plan)
{
    const SpFacts *facts = sp_mover_facts(mover, user);
    const SpDeclaration *winner =
        sp_cascade_winner(mover->rewrite->scene->cascade, user, plan->property);
    return sp_mover_facts(mover, plan->element)->references == 1 && winner &&
           !facts->in_definition && user->tag != SP_TAG_CLIP_PATH && facts->instances <= 1 &&
           facts->node == mover->rewrite->scene->instances[user->index] &&
           !sp_mover_guard_children(mover, plan->element, false);
}

static const SpObstacle *guard_definitions(SpMover *mover, SpPlan *user)
{
    const SpObstacle *obstacle = NULL;
    for (SpPlan *plan = user->definitions; plan && !obstacle; plan = plan->next) {
        const SpElement *definition = plan->element;
        if (sp_plan_is_empty(plan))
            continue;
        obstacle = sp_survey_guard_cycle(mover->survey, definition);
        plan->in_place = is_sole_user(mover, user->element, plan);
        if (!plan->in_place) {
            SP_OR_ELSE(obstacle, sp_survey_guard_copy(mover->survey, definition));
            SP_OR_ELSE(obstacle, sp_guard_structure(mover->rewrite, definition, definition->name));
            SP_OR_ELSE(obstacle, sp_guard_property(mover->rewrite, user->element, plan->property));
        }
        if (!sp_matrix_is_identity(plan->content))
            SP_OR_ELSE(obstacle, sp_mover_guard_children(mover, definition, true));
        SP_OR_ELSE(obstacle, sp_mover_guard_plan(mover, plan));
    }
    for (SpPlan *part = user->parts; part; part = part->next)
        SP_OR_ELSE(obstacle, guard_definitions(mover, part));
    return obstacle;
}

const SpObstacle *sp_mover_guard_plan(SpMover *mover, SpPlan *user)
{
    const SpObstacle *obstacle = sp_plan_guard(user);
    return SP_OR_ELSE(obstacle, guard_definitions(mover, user));
}

/* The clone of a pattern takes its content from the original. */
static bool has_own_content(const SpElement *definition)
{
    return sp_tag_is_drawn_definition(definition->tag) && definition->tag != SP_TAG_PATTERN;
}

static SpDescent descent_into(const SpPlan *plan, SpEdits *edits)
{
    return (SpDescent){edits, sp_matrix_tidy(plan->content),
                       .in_clip = plan->element->tag == SP_TAG_CLIP_PATH};
}

unsigned sp_mover_forecast_plan(SpMover *mover, const SpPlan *user)
{
    unsigned added = 0;
    for (const SpPlan *plan = user->definitions; plan; plan = plan->next) {
        if (!has_own_content(plan->element) || sp_plan_is_empty(plan))
            continue;
        SpDescent descent = descent_into(plan, NULL);
        descent.walk = mover->blockers ? SP_WALK_REPORT : SP_WALK_FORECAST;
        unsigned left = sp_mover_visit_children(mover, plan->element, descent);
        descent.pending = SP_MATRIX_IDENTITY;
        unsigned anyway = left > 0 && plan->in_place && !mover->blockers
                              ? sp_mover_forecast_children(mover, plan->element, descent)
                              : 0;
        added += left - MIN(left, anyway) + sp_mover_forecast_plan(mover, plan);
    }
    return added;
}

static void rewrite_definition(SpMover *mover, const SpPlan *plan, SpEdits *edits)
{
    sp_mover_apply_plan(mover, plan, edits);
    if (has_own_content(plan->element)) {
        mover->notes[plan->element->index].done |= edits == mover->rewrite->edits;
        sp_mover_visit_children(mover, plan->element, descent_into(plan, edits));
    }
}

/* The id of a clone with the plan carried out. Equal plans share one. */
static const char *clone_definition(SpMover *mover, const SpPlan *plan)
{
    SpRewrite *rewrite = mover->rewrite;
    const SpElement *source = plan->element;
    g_autoptr(GString) key = g_string_new(NULL);
    sp_plan_describe(plan, key);
    const char *id = g_hash_table_lookup(mover->clones, key->str);
    if (id)
        return id;
    id = sp_rewrite_fresh_id(rewrite, source->id);
    g_hash_table_insert(mover->clones, g_strdup(key->str), (char *)id);

    bool is_server = sp_tag_is_gradient(source->tag) || source->tag == SP_TAG_PATTERN;
    g_autoptr(SpEdits) copy =
        (is_server ? sp_copy_new_linked : sp_copy_new)(rewrite->document, source);
    sp_edits_set(copy, source, "id", id);
    rewrite_definition(mover, plan, copy);
    g_autofree char *markup = sp_edits_markup(copy, source);
    sp_edits_insert_after(rewrite->edits, source, markup);
    sp_survey_spend(mover->survey, strlen(markup));
    return id;
}

static void apply_definitions(SpMover *mover, const SpPlan *user, SpEdits *edits)
{
    for (const SpPlan *part = user->parts; part; part = part->next)
        apply_definitions(mover, part, edits);
    for (const SpPlan *plan = user->definitions; plan; plan = plan->next) {
        if (sp_plan_is_empty(plan))
            continue;
        if (plan->in_place) {
            rewrite_definition(mover, plan, edits);
            continue;
        }
        g_autofree char *value =
            g_strconcat("url(#", clone_definition(mover, plan), ")", plan->fallback, NULL);
        sp_rewrite_set_property(mover->rewrite, edits, user->element, plan->property, value);
    }
}

void sp_mover_apply_plan(SpMover *mover, const SpPlan *user, SpEdits *edits)
{
    sp_plan_apply(user, edits);
    apply_definitions(mover, user, edits);
}
