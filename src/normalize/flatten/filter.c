/* Carries a filter into another frame. The table of primitives says how each parameter follows a
 * matrix. A filter works along the axes of its user space, in an upright region, so it follows a
 * rotation or a skew only if it looks the same from every side and its region cuts nothing. */
#include "syntax/css/filter.h"
#include "normalize/flatten/carry.h"
#include "syntax/number.h"

#include <math.h>
#include <string.h>

static const SpObstacle ROTATED = {
    "turned-filter", "Its filter works along axes that are rotated or skewed, and has a direction "
                     "or a region that cuts the result."};
static const SpObstacle BOUND = {"filter",
                                 "Its filter has a step that is tied to the element's frame."};

static bool only_shifts(SpMatrix m)
{
    return sp_matrix_is_identity(sp_matrix_linear(m));
}

/* Renderers turn these lengths into whole pixels, so the least error could cost one. */
static double error_of(const SpCarry *carry)
{
    return sp_carry_error(carry) / 1000;
}

/* Whether a value, or a primitive as a whole, stays as it is under the matrix. */
static bool is_unaffected(SpFollows follows, SpMatrix m)
{
    if (follows == SP_FOLLOWS_POINT || follows == SP_FOLLOWS_FRAME)
        return sp_matrix_is_identity(m);
    return follows == SP_FOLLOWS_NOTHING || only_shifts(m);
}

static const SpObstacle *carry_parameter(const SpCarry *carry, SpPlan *plan,
                                         const SpFeParameter *parameter, const SpFe *fe)
{
    SpMatrix m = carry->matrix;
    if (is_unaffected(parameter->follows, m))
        return NULL;
    const SpPoint *pair = sp_fe_get(fe, parameter);
    if (parameter->follows == SP_FOLLOWS_VECTOR || parameter->follows == SP_FOLLOWS_POINT) {
        SpPoint point = sp_matrix_apply(
            parameter->follows == SP_FOLLOWS_POINT ? m : sp_matrix_linear(m), *pair);
        sp_plan_set_number(plan, parameter->name, point.x, error_of(carry));
        sp_plan_set_number(plan, parameter->y_name, point.y, error_of(carry));
        return NULL;
    }
    if (parameter->follows != SP_FOLLOWS_ELLIPSE && parameter->follows != SP_FOLLOWS_RECTANGLE)
        return &BOUND;
    SpPoint radii = sp_fe_map_radii(*pair, m);
    bool is_round = fabs(radii.x - radii.y) <= error_of(carry);
    sp_plan_set(
        plan, parameter->name,
        sp_plan_numbers(plan, (double[]){radii.x, radii.y}, is_round ? 1 : 2, error_of(carry)));
    return NULL;
}

/* The sides that a subregion leaves out come from its inputs, so each is mapped by itself. */
static const SpObstacle *carry_subregion(const SpCarry *carry, SpPlan *plan)
{
    SpMatrix m = carry->matrix;
    const struct {
        const char *name;
        double scale, shift;
    } sides[] = {{"x", m.a, m.e}, {"y", m.d, m.f}, {"width", m.a, 0}, {"height", m.d, 0}};
    for (unsigned i = 0; i < G_N_ELEMENTS(sides); i++) {
        const char *text = sp_element_get(plan->element, sides[i].name);
        double value;
        if (!text)
            continue;
        if (!sp_matrix_is_upright(m) || !sp_number_parse(text, &value))
            return &BOUND;
        sp_plan_set_number(plan, sides[i].name, value * sides[i].scale + sides[i].shift,
                           error_of(carry));
    }
    return NULL;
}

/* The element's paint has a frame too. */
static bool reads_paint(const SpElement *element, const SpFeInfo *info)
{
    for (unsigned i = 0; i < info->input_count; i++) {
        SpFeInput input = sp_fe_input(sp_element_get(element, sp_fe_input_attribute(i)));
        if (input == SP_INPUT_FILL_PAINT || input == SP_INPUT_STROKE_PAINT)
            return true;
    }
    return false;
}

static const SpObstacle *carry_values(const SpCarry *carry, SpPlan *plan, const SpFeInfo *info)
{
    SpFe fe;
    /* Renderers disagree on an invalid value, and a rewritten one would be valid. */
    bool invalid =
        sp_fe_read(plan->element, SP_GRAMMAR_BROWSER, carry->rewrite->arena, &fe) != NULL;
    if (!sp_matrix_keeps_axes(carry->matrix) && !sp_fe_stays_upright(&fe, carry->matrix))
        return &ROTATED;
    const SpObstacle *obstacle =
        info->traits & SP_FE_PRIMITIVE ? carry_subregion(carry, plan) : NULL;
    SP_FOR_PARAMETERS(parameter, info)
    SP_OR_ELSE(obstacle, carry_parameter(carry, plan, parameter, &fe));
    return SP_OR_ELSE(obstacle, invalid && !sp_plan_is_empty(plan) ? &BOUND : NULL);
}

static const SpObstacle *carry_children(const SpCarry *carry, SpPlan *filter,
                                        const SpElement *parent)
{
    const SpObstacle *obstacle = NULL;
    SP_FOR_CHILDREN (SpElement, child, parent) {
        const SpFeInfo *info = sp_fe_info_of(child);
        if (!info)
            continue;
        if (!is_unaffected(info->follows, carry->matrix) || reads_paint(child, info))
            return &BOUND;
        SP_OR_ELSE(obstacle, sp_guard_varying(carry->rewrite, child, NULL));
        if (sp_has_box_units(filter->element, "primitiveUnits", false))
            SP_OR_ELSE(obstacle, sp_carry_keeps_box(carry) ? NULL : &BOUND);
        else
            SP_OR_ELSE(obstacle, carry_values(carry, sp_plan_add_part(filter, child), info));
        SP_OR_ELSE(obstacle, carry_children(carry, filter, child));
    }
    return obstacle;
}

/* Whether the element is drawn, and no instance of it loses anything to the filter's region. */
static bool region_is_idle(const SpCarry *carry)
{
    SP_FOR_INSTANCES (node, carry->rewrite->scene, carry->node->element)
        for (unsigned i = 0; node->filter && i < node->filter->count; i++)
            if (node->filter->primitives[i].cuts)
                return false;
    return carry->node->filter && !sp_guard_content(carry->rewrite, carry->node);
}

/* Filter functions. */

/* Appends the arguments of a blur or a shadow with `lengths` in place of its own. False if one of
 * those is not in pixels. */
static bool append_arguments(const SpCarry *carry, GString *out, SpCssCursor inside,
                             const double *lengths)
{
    for (const char *space = ""; !sp_css_at_end(inside); space = " ") {
        SpCssToken token = sp_css_next(&inside);
        if (token.kind == SP_CSS_NUMBER || sp_css_is(&token, SP_CSS_DIMENSION, "px"))
            g_string_append_printf(out, "%s%spx", space,
                                   sp_plan_numbers(carry->plan, lengths++, 1, error_of(carry)));
        else if (token.kind == SP_CSS_DIMENSION || sp_css_is_math(&token))
            return false;
        else
            g_string_append_printf(out, "%s%.*s", space, (int)(inside.at - token.start),
                                   token.start);
    }
    return true;
}

static bool append_function(const SpCarry *carry, GString *out, SpCssToken token,
                            const SpFilterFunction *function)
{
    SpPoint offset = sp_matrix_apply_vector(carry->matrix, function->offset);
    double lengths[] = {offset.x, offset.y, function->amount * sp_carry_scale(carry)};
    g_string_append_printf(out, "%s(", token.word);
    return sp_carry_is_uniform(carry, 3 * function->amount) &&
           append_arguments(carry, out, token.inside,
                            function->kind == SP_FILTER_BLUR ? lengths + 2 : lengths) &&
           g_string_append_c(out, ')');
}

static const SpObstacle *carry_functions(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    SpCssCursor text = sp_css_cursor(node->style->filter_functions);
    SpCssUnits units = {.unitless_lengths = true};
    g_autoptr(GString) carried = g_string_new(NULL);
    bool changes = false;
    while (!sp_css_at_end(text)) {
        SpCssToken token = sp_css_peek(text);
        SpFilterFunction function;
        if (!sp_css_take_filter_function(&text, &units, NULL, carry->rewrite->arena, &function) ||
            function.kind == SP_FILTER_URL)
            return &BOUND;
        bool has_lengths =
            function.kind == SP_FILTER_BLUR || function.kind == SP_FILTER_DROP_SHADOW;
        g_string_append(carried, carried->len ? " " : "");
        if (!has_lengths || only_shifts(carry->matrix))
            g_string_append_len(carried, token.start, text.at - token.start);
        else if (!(changes = append_function(carry, carried, token, &function)))
            return &BOUND;
    }
    if (!changes)
        return NULL;
    /* What a variable or `inherit` brought cannot be written down. */
    const SpDeclaration *winner =
        sp_cascade_winner(carry->rewrite->scene->cascade, node->element, "filter");
    if (!winner || !g_str_equal(winner->value, node->style->filter_functions))
        return &BOUND;
    sp_plan_set_property(carry->plan, "filter", carried->str);
    return NULL;
}

const SpObstacle *sp_carry_filter(const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    if (carry->outline_only)
        return NULL;
    if (style->filter_functions)
        return carry_functions(carry);
    if (style->filter && style->filter[0] != '#')
        return &SP_OBSTACLE_OUTSIDE;
    const SpElement *filter =
        sp_resolve_tagged(carry->rewrite->document, style->filter, SP_TAG_FILTER);
    if (!filter)
        return NULL;
    if (!sp_matrix_keeps_axes(carry->matrix) && !region_is_idle(carry))
        return &ROTATED;
    if (sp_element_href(filter))
        return &BOUND;
    SpPlan *plan = sp_plan_add_definition(carry->plan, "filter", filter);
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, filter, NULL);
    SP_OR_ELSE(obstacle, carry_children(carry, plan, filter));
    return SP_OR_ELSE(obstacle, sp_carry_region(carry, plan, "filterUnits"));
}
