/* Repairs of filters: what librsvg does not read is written with the primitives that it does. */
#include "normalize/flatten/plan.h"
#include "normalize/portable/repair.h"
#include "scene/filter/strict.h"
#include "syntax/css/filter.h"

#include <math.h>

static const SpObstacle CUT_SHADOW = {
    "filter",
    "The filter's region would cut the shadow between the steps. Widen it, and run again."};
static const SpObstacle SUBREGIONS = {"filter",
                                      "The subregion of an earlier primitive bears on it."};
static const SpObstacle MIXED_LIST = {"filter", "The list also has a url()."};
static const SpObstacle OPEN_VALUE = {
    "varies-by-instance",
    "Its value comes from a variable, a unit or a colour that a page can change."};

static const char ALPHA_VALUES[] = "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0";
static const char *const SIDES[] = {"x", "y", "width", "height", NULL};

/* Markup that is being written beside an element. */
typedef struct {
    GString *text;
    const char *prefix;
    const char *color_space; /* for each primitive to state, or NULL */
} Markup;

static void open_tag(const Markup *markup, SpFeKind kind)
{
    const SpFeInfo *info = sp_fe_info(kind);
    g_string_append_printf(markup->text, "<%s%s", markup->prefix, info->name);
    if (markup->color_space && info->traits & SP_FE_MIXES)
        sp_markup_append_attribute(markup->text, "color-interpolation-filters",
                                   markup->color_space);
}

/* `attributes` holds names and values in turn. A value of NULL is left out. */
static void append_attributes(const Markup *markup, const char *const *attributes)
{
    for (; *attributes; attributes += 2)
        if (attributes[1])
            sp_markup_append_attribute(markup->text, attributes[0], attributes[1]);
}

#define APPEND_ELEMENT(markup, kind, ...)                                                          \
    (open_tag(markup, kind), append_attributes(markup, (const char *const[]){__VA_ARGS__, NULL}),  \
     g_string_append((markup)->text, "/>"))

static void close_tag(const Markup *markup, SpFeKind kind)
{
    g_string_append_printf(markup->text, "</%s%s>", markup->prefix, sp_fe_info(kind)->name);
}

/* feDropShadow. A browser cuts only the finished shadow to the region, while each of the steps that
 * stand for it is cut. So the blur and the offset go in an order in which the first loses nothing.
 */

typedef enum { BLUR_FIRST = 1, OFFSET_FIRST = 2 } Orders;

static bool holds(SpBox region, SpBox box)
{
    return !sp_box_has_area(box) ||
           sp_box_edge_shift(sp_box_union(region, box), region) <= 1e-9 * region.width;
}

static unsigned orders_in(const SpFilter *filter, const SpElement *shadow)
{
    unsigned orders = BLUR_FIRST | OFFSET_FIRST;
    SpBox region = SP_BOX_EVERYWHERE;
    for (const SpPrimitive *step = filter->primitives; step < filter->primitives + filter->count;
         step++) {
        if (step->element == shadow->parent)
            region = step->crop;
        if (step->element != shadow || step->fe.kind != SP_FE_OFFSET)
            continue;
        const SpPrimitive *blur = &filter->primitives[step->inputs[0]];
        SpBox moved = filter->primitives[blur->inputs[0]].shown;
        moved.x += step->fe.offset.x;
        moved.y += step->fe.offset.y;
        orders &= (holds(region, blur->shown) ? BLUR_FIRST : 0) |
                  (holds(region, moved) ? OFFSET_FIRST : 0);
    }
    return orders;
}

static unsigned safe_orders(const SpScene *scene, const SpElement *shadow)
{
    unsigned orders = BLUR_FIRST | OFFSET_FIRST;
    for (unsigned i = 0; i < scene->document->element_count; i++)
        SP_FOR_INSTANCES (node, scene, scene->document->elements[i])
            orders &= node->filter ? orders_in(node->filter, shadow) : orders;
    return orders;
}

static bool follows_subregion(const SpElement *primitive)
{
    while ((primitive = primitive->previous))
        for (const char *const *side = SIDES; *side; side++)
            if (sp_element_get(primitive, *side))
                return true;
    return false;
}

static const SpObstacle *guard_shadow(SpRewrite *rewrite, const SpElement *shadow)
{
    const SpObstacle *obstacle = follows_subregion(shadow) ? &SUBREGIONS : NULL;
    SP_OR_ELSE(obstacle, sp_filter_unread_attribute(shadow) ? &SP_REPAIR_UNKNOWN : NULL);
    SP_OR_ELSE(obstacle, sp_guard_varying(rewrite, shadow, NULL));
    SP_OR_ELSE(obstacle, sp_guard_rename(rewrite, shadow, sp_fe_info(SP_FE_FLOOD)->name));
    return SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, shadow, sp_fe_info(SP_FE_MERGE)->name));
}

static bool reads_source(const SpElement *primitive)
{
    const char *input = sp_element_get(primitive, "in");
    for (const SpElement *other = primitive->previous; !input && other; other = other->previous)
        if (sp_fe_info_of(other))
            return false;
    return !input || sp_fe_input(input) == SP_INPUT_SOURCE_GRAPHIC;
}

/* Takes the attribute off the element, and returns its value or `fallback`. */
static const char *take(const SpRepair *repair, const char *name, const char *fallback)
{
    const char *value = sp_element_get(repair->element, name);
    if (value)
        sp_edits_remove(repair->rewrite->edits, repair->element, name);
    return value ? value : fallback;
}

/* Writes the steps up to the shadow's shape, and returns the name of the primitive's input. */
static const char *append_shape(const SpRepair *repair, const Markup *markup, unsigned orders,
                                const char *shape)
{
    const char *input = "SourceGraphic", *alpha = "SourceAlpha", *given = take(repair, "in", NULL);
    if (!reads_source(repair->element)) {
        input = sp_rewrite_fresh_id(repair->rewrite, "shadow-input");
        alpha = NULL;
        APPEND_ELEMENT(markup, SP_FE_OFFSET, "in", given, "result", input);
        APPEND_ELEMENT(markup, SP_FE_COLOR_MATRIX, "values", ALPHA_VALUES);
    }
    const char *deviation = take(repair, "stdDeviation", "2");
    const char *dx = take(repair, "dx", "2"), *dy = take(repair, "dy", "2");
    if (orders & BLUR_FIRST) {
        APPEND_ELEMENT(markup, SP_FE_GAUSSIAN_BLUR, "in", alpha, "stdDeviation", deviation);
        APPEND_ELEMENT(markup, SP_FE_OFFSET, "dx", dx, "dy", dy, "result", shape);
    } else {
        APPEND_ELEMENT(markup, SP_FE_OFFSET, "in", alpha, "dx", dx, "dy", dy);
        APPEND_ELEMENT(markup, SP_FE_GAUSSIAN_BLUR, "stdDeviation", deviation, "result", shape);
    }
    return input;
}

/* The element itself becomes the feFlood, and so keeps its colour however that is given. */
const SpObstacle *sp_repair_drop_shadow(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *shadow = repair->element;
    unsigned orders = safe_orders(rewrite->scene, shadow);
    const SpObstacle *obstacle = orders ? guard_shadow(rewrite, shadow) : &CUT_SHADOW;
    if (obstacle)
        return obstacle;
    const SpNode *node = rewrite->scene->instances[shadow->index];
    g_autoptr(GString) text = g_string_new(NULL);
    Markup markup = {text, shadow->prefix};
    if (node->style->filters_in_srgb != node->parent->style->filters_in_srgb)
        markup.color_space = node->style->filters_in_srgb ? "sRGB" : "linearRGB";

    const char *shape = sp_rewrite_fresh_id(rewrite, "shadow-shape");
    const char *input = append_shape(repair, &markup, orders, shape);
    sp_edits_insert_before(rewrite->edits, shadow, text->str);
    sp_edits_rename(rewrite->edits, shadow, sp_fe_info(SP_FE_FLOOD)->name);
    g_string_truncate(text, 0);
    APPEND_ELEMENT(&markup, SP_FE_COMPOSITE, "in2", shape, "operator", "in");
    open_tag(&markup, SP_FE_MERGE);
    append_attributes(&markup, (const char *const[]){"result", take(repair, "result", NULL), NULL});
    for (const char *const *side = SIDES; *side; side++)
        append_attributes(&markup, (const char *const[]){*side, take(repair, *side, NULL), NULL});
    g_string_append_c(text, '>');
    APPEND_ELEMENT(&markup, SP_FE_MERGE_NODE, "in", NULL);
    APPEND_ELEMENT(&markup, SP_FE_MERGE_NODE, "in", input);
    close_tag(&markup, SP_FE_MERGE);
    sp_edits_insert_after(rewrite->edits, shadow, text->str);
    return NULL;
}

/* Filter functions become a filter element, written from the scene's graph. */

static const char *numbers(const SpRepair *repair, const double *values, unsigned count)
{
    const char *text = "";
    for (unsigned i = 0; i < count; i++)
        text = sp_repair_format(
            repair, "%s%s%s", text, i ? " " : "",
            sp_repair_number(repair, sp_rewrite_round(repair->rewrite, values[i], 1e-9)));
    return text;
}

static size_t size_of(SpFeType type)
{
    return type == SP_FE_KEYWORD  ? sizeof(int)
           : type == SP_FE_NUMBER ? sizeof(double)
           : type == SP_FE_LIST   ? sizeof(const double *)
                                  : sizeof(SpPoint);
}

static bool is_default(const SpFe *fe, const SpFeParameter *parameter)
{
    SpFe plain = sp_fe_new(fe->kind);
    return memcmp(sp_fe_get(fe, parameter), sp_fe_get(&plain, parameter),
                  size_of(parameter->type)) == 0;
}

static void append_parameters(const SpRepair *repair, GString *text, const SpFe *fe)
{
    SP_FOR_PARAMETERS(parameter, sp_fe_info(fe->kind))
    {
        const void *field = sp_fe_get(fe, parameter);
        const double *pair = field;
        const SpNumbers *list = field;
        const char *value;
        if (is_default(fe, parameter))
            continue;
        if (parameter->type == SP_FE_KEYWORD)
            value = parameter->keywords[*(const int *)field];
        else if (parameter->type == SP_FE_LIST)
            value = numbers(repair, list->values, list->count);
        else
            value =
                numbers(repair, pair, parameter->type == SP_FE_PAIR && pair[0] != pair[1] ? 2 : 1);
        sp_markup_append_attribute(text, parameter->name, value);
        if (parameter->y_name)
            sp_markup_append_attribute(text, parameter->y_name, numbers(repair, pair + 1, 1));
    }
}

static const char *result_name(const SpRepair *repair, unsigned position)
{
    return position == 0 ? "SourceGraphic" : sp_repair_format(repair, "step%u", position);
}

static void append_flood(const SpRepair *repair, const Markup *markup, SpColor color, bool follows)
{
    SpColor current = repair->node->style->color;
    bool is_current = follows && color.red == current.red && color.green == current.green &&
                      color.blue == current.blue && color.alpha == current.alpha;
    const char *hex = sp_repair_format(repair, "#%02lx%02lx%02lx", lround(color.red * 255),
                                       lround(color.green * 255), lround(color.blue * 255));
    const char *opacity = is_current || color.alpha == 1 ? NULL : numbers(repair, &color.alpha, 1);
    append_attributes(markup,
                      (const char *const[]){"flood-color", is_current ? "currentColor" : hex,
                                            "flood-opacity", opacity, NULL});
}

static void append_primitive(const SpRepair *repair, const Markup *markup, unsigned position,
                             bool follows_color)
{
    const SpPrimitive *primitive = &repair->node->filter->primitives[position];
    SpFeKind kind = primitive->fe.kind;
    open_tag(markup, kind);
    for (unsigned i = 0; i < sp_fe_info(kind)->input_count; i++)
        sp_markup_append_attribute(markup->text, sp_fe_input_attribute(i),
                                   result_name(repair, primitive->inputs[i]));
    append_parameters(repair, markup->text, &primitive->fe);
    if (kind == SP_FE_FLOOD)
        append_flood(repair, markup, primitive->color, follows_color);
    sp_markup_append_attribute(markup->text, "result", result_name(repair, position));
    bool has_children = kind == SP_FE_MERGE || primitive->part_count > 0;
    g_string_append(markup->text, has_children ? ">" : "/>");
    for (unsigned i = 0; kind == SP_FE_MERGE && i < primitive->input_count; i++)
        APPEND_ELEMENT(markup, SP_FE_MERGE_NODE, "in", result_name(repair, primitive->inputs[i]));
    for (const SpFe *part = primitive->parts;
         part && part < primitive->parts + primitive->part_count; part++) {
        if (part->transfer.type == SP_TRANSFER_IDENTITY)
            continue;
        open_tag(markup, part->kind);
        append_parameters(repair, markup->text, part);
        g_string_append(markup->text, "/>");
    }
    if (has_children)
        close_tag(markup, kind);
}

/* A region that holds every step of every instance, with room for text in a wider font. */
static SpBox roomy_region(const SpRepair *repair)
{
    SpBox region = SP_BOX_NONE;
    SP_FOR_INSTANCES (node, repair->rewrite->scene, repair->element)
        for (unsigned i = 0; node->filter && i < node->filter->count; i++)
            if (node->filter->primitives[i].fe.kind != SP_FE_FLOOD)
                region = sp_box_union(region, node->filter->primitives[i].extent);
    double side = fmax(region.width, region.height), step = pow(10, floor(log10(side)) - 1);
    region = sp_box_grow(region, side / 2);
    return (SpBox){floor(region.x / step) * step, floor(region.y / step) * step,
                   ceil(region.width / step) * step, ceil(region.height / step) * step};
}

static const SpObstacle *guard_functions(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpNode *node = repair->node;
    const char *functions = node->style->filter_functions;
    const SpDeclaration *winner =
        sp_cascade_winner(rewrite->scene->cascade, repair->element, "filter");
    if (!node->filter || !functions || !sp_box_has_area(sp_filter_bounds(node->filter)))
        return &SP_REPAIR_UNKNOWN;
    if (node->filter->source || strstr(functions, "url("))
        return &MIXED_LIST;
    if (!winner || !g_str_equal(winner->value, functions) || strstr(functions, "light-dark("))
        return &OPEN_VALUE;
    SP_FOR_INSTANCES (other, rewrite->scene, repair->element)
        if (other->filter && (g_strcmp0(other->style->filter_functions, functions) != 0 ||
                              other->style->font->size != node->style->font->size))
            return &SP_REPAIR_VARIES;
    const SpObstacle *obstacle = sp_guard_content(rewrite, node);
    SP_OR_ELSE(obstacle, sp_guard_property(rewrite, repair->element, "filter"));
    return SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, repair->element, "filter"));
}

/* Whether a shadow takes its colour from `color`. */
static bool uses_current_color(const SpRepair *repair)
{
    SpCssCursor text = sp_css_cursor(repair->node->style->filter_functions);
    SpCssUnits units = sp_cascade_units(repair->rewrite->scene->cascade, repair->node->style);
    units.unitless_lengths = true;
    for (SpFilterFunction function;
         sp_css_take_filter_function(&text, &units, NULL, repair->rewrite->arena, &function);)
        if (function.kind == SP_FILTER_DROP_SHADOW && !function.has_color)
            return true;
    return false;
}

/* The filter goes before the element where it has to inherit the same `color`, and else to the end
 * of the root. */
const SpObstacle *sp_repair_filter_functions(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *element = repair->element, *root = rewrite->document->root;
    const SpObstacle *obstacle = guard_functions(repair);
    if (obstacle)
        return obstacle;
    bool follows_color =
        uses_current_color(repair) && !sp_cascade_winner(rewrite->scene->cascade, element, "color");
    if (follows_color && element->parent &&
        (element->parent->tag == SP_TAG_SWITCH || repair->node->via ||
         rewrite->scene->instances[element->index]->next_instance))
        return &OPEN_VALUE;

    const char *id = sp_rewrite_fresh_id(rewrite, "filter");
    SpBox region = roomy_region(repair);
    g_autoptr(GString) text = g_string_new(NULL);
    Markup markup = {text, element->prefix};
    g_string_append_printf(text, "<%sfilter", markup.prefix);
    append_attributes(&markup, (const char *const[]){"id", id, "filterUnits", "userSpaceOnUse", "x",
                                                     numbers(repair, &region.x, 1), "y",
                                                     numbers(repair, &region.y, 1), "width",
                                                     numbers(repair, &region.width, 1), "height",
                                                     numbers(repair, &region.height, 1),
                                                     "color-interpolation-filters", "sRGB", NULL});
    g_string_append_c(text, '>');
    for (unsigned i = 1; i < repair->node->filter->count; i++)
        append_primitive(repair, &markup, i, follows_color);
    g_string_append_printf(text, "</%sfilter>", markup.prefix);
    if (follows_color && element->parent)
        sp_edits_insert_before(rewrite->edits, element, text->str);
    else
        sp_edits_append_child(rewrite->edits, root, text->str);
    sp_rewrite_set_property(rewrite, rewrite->edits, element, "filter",
                            sp_repair_format(repair, "url(#%s)", id));
    return NULL;
}

/* Single attributes. */

const SpObstacle *sp_repair_lighter(const SpRepair *repair)
{
    static const char *const ADDITION[][2] = {
        {"operator", "arithmetic"}, {"k1", NULL}, {"k2", "1"}, {"k3", "1"}, {"k4", NULL}};
    const SpObstacle *obstacle = NULL;
    for (unsigned i = 0; i < G_N_ELEMENTS(ADDITION); i++)
        SP_OR_ELSE(obstacle, sp_guard_attribute(repair->rewrite, repair->element, ADDITION[i][0]));
    for (unsigned i = 0; !obstacle && i < G_N_ELEMENTS(ADDITION); i++)
        sp_repair_set_attribute(repair, ADDITION[i][0], ADDITION[i][1]);
    return obstacle;
}

const SpObstacle *sp_repair_spot_exponent(const SpRepair *repair)
{
    return sp_repair_set_attribute(repair, "specularExponent", "1");
}

static bool names_result(const SpElement *primitive, const char *name)
{
    while ((primitive = primitive->previous))
        if (g_strcmp0(sp_element_get(primitive, "result"), name) == 0 && *name)
            return true;
    return false;
}

/* An input that names nothing is the same as none. */
const SpObstacle *sp_repair_unknown_input(const SpRepair *repair)
{
    const SpElement *element = repair->element;
    const SpElement *primitive = element->parent->tag == SP_TAG_FILTER ? element : element->parent;
    for (unsigned i = 0; i < sp_fe_info_of(element)->input_count; i++) {
        const char *name = sp_element_get(element, sp_fe_input_attribute(i));
        if (name && sp_fe_input(name) == SP_INPUT_RESULT && !names_result(primitive, name))
            return sp_repair_set_attribute(repair, sp_fe_input_attribute(i), NULL);
    }
    return &SP_REPAIR_UNKNOWN;
}

/* An attribute that browsers cannot parse either, and so take the default for, is removed. */
const SpObstacle *sp_repair_invalid_primitive(const SpRepair *repair)
{
    const SpFeInfo *info = sp_fe_info_of(repair->element);
    const char *name = sp_filter_unread_attribute(repair->element);
    if (!info && name && g_str_has_suffix(name, "Units"))
        return sp_repair_set_attribute(repair, name, NULL);
    if (!info || !name)
        return &SP_REPAIR_UNKNOWN;
    SpFe fe;
    sp_fe_read(repair->element, SP_GRAMMAR_BROWSER, repair->rewrite->arena, &fe);
    SP_FOR_PARAMETERS(parameter, info)
    {
        bool is_y = g_strcmp0(name, parameter->y_name) == 0;
        if (!is_y && !g_str_equal(name, parameter->name))
            continue;
        bool ignored = parameter->y_name ? ((const double *)sp_fe_get(&fe, parameter))[is_y] ==
                                               parameter->fallback
                                         : is_default(&fe, parameter);
        if (ignored && sp_element_get(repair->element, name))
            return sp_repair_set_attribute(repair, name, NULL);
    }
    return sp_repair_unknown_input(repair);
}
