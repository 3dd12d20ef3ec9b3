/* Filters. A filter works along the axes of its user space, in an upright region. It can follow a
 * matrix that keeps the axes, if each of its primitives can. */
#include "normalize/flatten/carry.h"
#include "syntax/number.h"

#include <math.h>
#include <string.h>

static const SpObstacle TURNED = {"turned-filter",
                                  "Its filter works along axes that are turned or skewed."};
static const SpObstacle BOUND = {"filter",
                                 "Its filter has a step that is tied to the element's frame."};

typedef enum {
    PER_PIXEL,  /* it has no length and no direction */
    BY_LENGTHS, /* all that ties it to the frame is in `extent`, dx and dy */
    SHIFTABLE,  /* it has no position, but has a size or a direction that cannot be rewritten */
} Tie;

typedef struct {
    const char *name;
    Tie tie;
    const char *extent; /* an attribute with a size along x and one along y, or NULL */
    double extent_fallback;
    bool shifts; /* it has dx and dy */
    double shift_fallback;
} Primitive;

/* The others have a position in user space: feImage, feTurbulence, point and spot lights. */
static const Primitive PRIMITIVES[] = {
    {"feBlend", PER_PIXEL},
    {"feColorMatrix", PER_PIXEL},
    {"feComponentTransfer", PER_PIXEL},
    {"feComposite", PER_PIXEL},
    {"feFlood", PER_PIXEL},
    {"feFuncA", PER_PIXEL},
    {"feFuncB", PER_PIXEL},
    {"feFuncG", PER_PIXEL},
    {"feFuncR", PER_PIXEL},
    {"feMerge", PER_PIXEL},
    {"feMergeNode", PER_PIXEL},
    {"feGaussianBlur", BY_LENGTHS, "stdDeviation", 0},
    {"feMorphology", BY_LENGTHS, "radius", 0},
    {"feOffset", BY_LENGTHS, NULL, 0, true, 0},
    {"feDropShadow", BY_LENGTHS, "stdDeviation", 2, true, 2},
    {"feConvolveMatrix", SHIFTABLE},
    {"feDiffuseLighting", SHIFTABLE},
    {"feDisplacementMap", SHIFTABLE},
    {"feDistantLight", SHIFTABLE},
    {"feSpecularLighting", SHIFTABLE},
};

static const Primitive *primitive_of(const SpElement *element)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(PRIMITIVES); i++)
        if (g_str_equal(element->name, PRIMITIVES[i].name))
            return &PRIMITIVES[i];
    return NULL;
}

static bool only_shifts(SpMatrix m)
{
    return sp_matrix_is_identity(sp_matrix_linear(m));
}

/* Renderers turn these lengths into whole pixels, so the least error could cost one. */
static double error_of(const SpCarry *carry)
{
    return sp_carry_error(carry) / 1000;
}

static const SpObstacle *carry_extent(const SpCarry *carry, SpPlan *plan,
                                      const Primitive *primitive)
{
    const char *text = sp_element_get(plan->element, primitive->extent);
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(double));
    if (!text)
        g_array_append_val(values, primitive->extent_fallback);
    else if (!sp_number_list_parse(text, values) || values->len < 1 || values->len > 2)
        return &BOUND;
    SpPoint extent = {g_array_index(values, double, 0),
                      g_array_index(values, double, values->len - 1)};
    if (extent.x < 0 || extent.y < 0)
        return &BOUND;
    extent = sp_matrix_apply_vector(carry->matrix, extent);
    double sizes[] = {fabs(extent.x), fabs(extent.y)};
    sp_plan_set(plan, primitive->extent,
                sp_plan_numbers(plan, sizes, sizes[0] == sizes[1] ? 1 : 2, error_of(carry)));
    return NULL;
}

static const SpObstacle *carry_shift(const SpCarry *carry, SpPlan *plan, const Primitive *primitive)
{
    const char *dx = sp_element_get(plan->element, "dx"), *dy = sp_element_get(plan->element, "dy");
    SpPoint shift = {primitive->shift_fallback, primitive->shift_fallback};
    if ((dx && !sp_number_parse(dx, &shift.x)) || (dy && !sp_number_parse(dy, &shift.y)))
        return &BOUND;
    shift = sp_matrix_apply_vector(carry->matrix, shift);
    sp_plan_set_number(plan, "dx", shift.x, error_of(carry));
    sp_plan_set_number(plan, "dy", shift.y, error_of(carry));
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

static const SpObstacle *carry_primitives(const SpCarry *carry, SpPlan *filter,
                                          const SpElement *parent);

static const SpObstacle *carry_primitive(const SpCarry *carry, SpPlan *filter,
                                         const SpElement *element)
{
    const Primitive *primitive = primitive_of(element);
    bool scales = !only_shifts(carry->matrix);
    if (!primitive || (primitive->tie == SHIFTABLE && scales))
        return &BOUND;
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, element, NULL);
    if (sp_has_box_units(filter->element, "primitiveUnits", false)) {
        SP_OR_ELSE(obstacle, sp_carry_keeps_box(carry) ? NULL : &BOUND);
    } else {
        SpPlan *plan = sp_plan_add_part(filter, element);
        SP_OR_ELSE(obstacle, carry_subregion(carry, plan));
        if (scales && primitive->extent)
            SP_OR_ELSE(obstacle, carry_extent(carry, plan, primitive));
        if (scales && primitive->shifts)
            SP_OR_ELSE(obstacle, carry_shift(carry, plan, primitive));
    }
    return SP_OR_ELSE(obstacle, carry_primitives(carry, filter, element));
}

static const SpObstacle *carry_primitives(const SpCarry *carry, SpPlan *filter,
                                          const SpElement *parent)
{
    const SpObstacle *obstacle = NULL;
    SP_FOR_CHILDREN (SpElement, child, parent) {
        /* These two inputs are the element's paint, which has a frame too. */
        const char *first = sp_element_get(child, "in"), *second = sp_element_get(child, "in2");
        if ((first && g_str_has_suffix(first, "Paint")) ||
            (second && g_str_has_suffix(second, "Paint")))
            return &BOUND;
        if (child->tag == SP_TAG_FILTER_PRIMITIVE)
            SP_OR_ELSE(obstacle, carry_primitive(carry, filter, child));
    }
    return obstacle;
}

const SpObstacle *sp_carry_filter(const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    if (carry->outline_only)
        return NULL;
    if (style->filter_functions)
        return only_shifts(carry->matrix) && !carry->box_changes &&
                       !strstr(style->filter_functions, "url(")
                   ? NULL
                   : &BOUND;
    if (style->filter && style->filter[0] != '#')
        return &SP_OBSTACLE_OUTSIDE;
    const SpElement *filter =
        sp_resolve_tagged(carry->rewrite->document, style->filter, SP_TAG_FILTER);
    if (!filter)
        return NULL;
    if (!sp_matrix_keeps_axes(carry->matrix))
        return &TURNED;
    if (sp_element_href(filter))
        return &BOUND;
    SpPlan *plan = sp_plan_add_definition(carry->plan, "filter", filter);
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, filter, NULL);
    SP_OR_ELSE(obstacle, carry_primitives(carry, plan, filter));
    return SP_OR_ELSE(obstacle, sp_carry_region(carry, plan, "filterUnits"));
}
