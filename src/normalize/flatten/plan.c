/* Plans: lists of changes to an element, to its parts and to its definitions. */
#include "normalize/flatten/plan.h"

#include "style/property.h"
#include "syntax/number.h"

SpPlan *sp_plan_new(SpRewrite *rewrite, const SpElement *element)
{
    SpPlan *plan = SP_ARENA_NEW(rewrite->arena, SpPlan, 1);
    *plan = (SpPlan){.rewrite = rewrite, .element = element, .content = SP_MATRIX_IDENTITY};
    return plan;
}

static SpPlan *push_plan(SpPlan **list, SpPlan *plan)
{
    plan->next = *list;
    return *list = plan;
}

SpPlan *sp_plan_add_part(SpPlan *plan, const SpElement *element)
{
    return push_plan(&plan->parts, sp_plan_new(plan->rewrite, element));
}

SpPlan *sp_plan_add_definition(SpPlan *plan, const char *property, const SpElement *definition)
{
    SpPlan *added = push_plan(&plan->definitions, sp_plan_new(plan->rewrite, definition));
    added->property = property;
    added->fallback = "";
    return added;
}

static void add_change(SpPlan *plan, const char *name, const char *value, bool is_property)
{
    SpArena *arena = plan->rewrite->arena;
    SpChange *change = SP_ARENA_NEW(arena, SpChange, 1);
    *change = (SpChange){name, value ? sp_arena_strdup(arena, value) : NULL, is_property};
    *(plan->last_change ? &plan->last_change->next : &plan->changes) = change;
    plan->last_change = change;
}

void sp_plan_set(SpPlan *plan, const char *name, const char *value)
{
    if (g_strcmp0(sp_element_get(plan->element, name), value) != 0)
        add_change(plan, name, value, false);
}

void sp_plan_set_always(SpPlan *plan, const char *name, const char *value)
{
    add_change(plan, name, value, false);
}

void sp_plan_remove(SpPlan *plan, const char *name)
{
    sp_plan_set(plan, name, NULL);
}

void sp_plan_set_property(SpPlan *plan, const char *name, const char *value)
{
    add_change(plan, name, value, true);
}

void sp_plan_remove_property(SpPlan *plan, const char *name)
{
    const SpDeclaration *winner =
        sp_cascade_winner(plan->rewrite->scene->cascade, plan->element, name);
    sp_plan_remove(plan, name);
    if (winner && winner->source == SP_FROM_STYLE_ATTRIBUTE)
        add_change(plan, name, NULL, true);
}

void sp_plan_wrap(SpPlan *plan, const char *local_name, const char *start_tag)
{
    plan->wrapper_name = local_name;
    plan->wrapper_tag = sp_arena_strdup(plan->rewrite->arena, start_tag);
}

void sp_plan_unmark(SpPlan *plan, const SpStyle *style)
{
    const SpScene *scene = plan->rewrite->scene;
    const SpNode *node = scene->instances[plan->element->index];
    for (unsigned place = 0; place < G_N_ELEMENTS(style->markers); place++) {
        if (!style->markers[place])
            continue;
        const char *name = sp_property(SP_PROPERTY_MARKER_START + place)->name;
        const SpDeclaration *winner = sp_cascade_winner(scene->cascade, plan->element, name);
        bool may_inherit = node->next_instance || node->parent->style->markers[place];
        if (winner && winner->source == SP_FROM_ATTRIBUTE && !may_inherit)
            sp_plan_remove(plan, name);
        else
            sp_plan_set_property(plan, name, "none");
    }
}

void sp_plan_drop_editor_shape(SpPlan *plan)
{
    sp_plan_remove(plan, "sodipodi:type");
    sp_plan_remove(plan, "inkscape:path-effect");
}

const char *sp_plan_numbers(const SpPlan *plan, const double *values, unsigned count, double error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < count; i++) {
        if (i > 0)
            g_string_append_c(text, ' ');
        sp_number_print(text, sp_rewrite_round(plan->rewrite, values[i], error));
    }
    return sp_arena_strndup(plan->rewrite->arena, text->str, text->len);
}

void sp_plan_set_number(SpPlan *plan, const char *name, double value, double error)
{
    sp_plan_set(plan, name, sp_plan_numbers(plan, &value, 1, error));
}

void sp_plan_set_box(SpPlan *plan, SpBox box, double error)
{
    sp_plan_set_number(plan, "x", box.x, error);
    sp_plan_set_number(plan, "y", box.y, error);
    sp_plan_set_number(plan, "width", box.width, MIN(error, box.width / 100));
    sp_plan_set_number(plan, "height", box.height, MIN(error, box.height / 100));
}

static bool are_empty(const SpPlan *list)
{
    for (; list; list = list->next)
        if (!sp_plan_is_empty(list))
            return false;
    return true;
}

bool sp_plan_is_empty(const SpPlan *plan)
{
    return !plan->changes && !plan->new_name && !plan->wrapper_name &&
           sp_matrix_is_identity(plan->content) && are_empty(plan->parts) &&
           are_empty(plan->definitions);
}

const SpObstacle *sp_plan_guard(const SpPlan *plan)
{
    const SpObstacle *obstacle = NULL;
    if (plan->new_name)
        obstacle = sp_guard_rename(plan->rewrite, plan->element, plan->new_name);
    if (plan->wrapper_name)
        SP_OR_ELSE(obstacle, sp_guard_structure(plan->rewrite, plan->element, plan->wrapper_name));
    for (const SpChange *change = plan->changes; change && !obstacle; change = change->next)
        obstacle = (change->is_property ? sp_guard_property : sp_guard_attribute)(
            plan->rewrite, plan->element, change->name);
    for (const SpPlan *part = plan->parts; part && !obstacle; part = part->next)
        obstacle = sp_plan_guard(part);
    return obstacle;
}

void sp_plan_apply(const SpPlan *plan, SpEdits *edits)
{
    if (plan->new_name)
        sp_edits_rename(edits, plan->element, plan->new_name);
    if (plan->wrapper_name) {
        g_autofree char *end_tag =
            g_strconcat("</", plan->element->prefix, plan->wrapper_name, ">", NULL);
        sp_edits_insert_before(edits, plan->element, plan->wrapper_tag);
        sp_edits_insert_after(edits, plan->element, end_tag);
    }
    for (const SpChange *change = plan->changes; change; change = change->next) {
        if (change->is_property && !change->value)
            sp_edits_declare(edits, plan->element, change->name, NULL, false);
        else if (change->is_property)
            sp_rewrite_set_property(plan->rewrite, edits, plan->element, change->name,
                                    change->value);
        else if (change->value)
            sp_edits_set(edits, plan->element, change->name, change->value);
        else
            sp_edits_remove(edits, plan->element, change->name);
    }
    for (const SpPlan *part = plan->parts; part; part = part->next)
        sp_plan_apply(part, edits);
}

void sp_plan_describe(const SpPlan *plan, GString *out)
{
    SpMatrix m = plan->content;
    const double entries[] = {plan->element->index, m.a, m.b, m.c, m.d, m.e, m.f};
    for (unsigned i = 0; i < G_N_ELEMENTS(entries); i++) {
        sp_number_print(out, entries[i]);
        g_string_append_c(out, ' ');
    }
    for (const SpChange *change = plan->changes; change; change = change->next)
        g_string_append_printf(out, "%s=%s;", change->name, change->value ? change->value : "");
    for (const SpPlan *part = plan->parts; part; part = part->next)
        sp_plan_describe(part, out);
    for (const SpPlan *definition = plan->definitions; definition; definition = definition->next)
        sp_plan_describe(definition, out);
}
