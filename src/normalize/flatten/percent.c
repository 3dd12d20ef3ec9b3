#include "normalize/flatten/percent.h"

#include "normalize/flatten/carry.h"
#include "syntax/length.h"

#include <math.h>
#include <string.h>

/* The error of a resolved length, as a share of the viewport's diagonal. */
#define RESOLVED_ERROR 1e-10

const SpObstacle SP_OBSTACLE_SHARED_PERCENTAGE = {
    "shared-percentage", "A percentage is reached by reference across the edge of its viewport."};

#define X SP_AXIS_X
#define Y SP_AXIS_Y
#define DIAGONAL SP_AXIS_DIAGONAL

static const SpLengthAttribute NONE[] = {{0}};
static const SpLengthAttribute BOX[] = {{"x", X}, {"y", Y}, {"width", X}, {"height", Y}, {0}};
static const SpLengthAttribute RECT[] = {{"x", X},  {"y", Y},  {"width", X}, {"height", Y},
                                         {"rx", X}, {"ry", Y}, {0}};
static const SpLengthAttribute CIRCLE[] = {{"cx", X}, {"cy", Y}, {"r", DIAGONAL}, {0}};
static const SpLengthAttribute ELLIPSE[] = {{"cx", X}, {"cy", Y}, {"rx", X}, {"ry", Y}, {0}};
static const SpLengthAttribute LINE[] = {{"x1", X}, {"y1", Y}, {"x2", X}, {"y2", Y}, {0}};
static const SpLengthAttribute TEXT[] = {{"x", X},  {"y", Y},          {"dx", X},
                                         {"dy", Y}, {"textLength", X}, {0}};
static const SpLengthAttribute VIEWPORT[] = {
    {"x", X}, {"y", Y}, {"width", X, "100%"}, {"height", Y, "100%"}, {0}};
static const SpLengthAttribute REGION[] = {
    {"x", X, "-10%"}, {"y", Y, "-10%"}, {"width", X, "120%"}, {"height", Y, "120%"}, {0}};
static const SpLengthAttribute MARKER[] = {
    {"markerWidth", X}, {"markerHeight", Y}, {"refX", X}, {"refY", Y}, {0}};
static const SpLengthAttribute LINEAR[] = {{"x1", X}, {"y1", Y}, {"x2", X, "100%"}, {"y2", Y}, {0}};
static const SpLengthAttribute RADIAL[] = {{"cx", X, "50%"},
                                           {"cy", Y, "50%"},
                                           {"r", DIAGONAL, "50%"},
                                           {"fx", X},
                                           {"fy", Y},
                                           {"fr", DIAGONAL},
                                           {0}};

static const struct {
    const SpLengthAttribute *attributes;
    const char
        *units; /* the attribute that can make them fractions of a box, as it does by default */
} TYPES[] = {
    [SP_TAG_RECT] = {RECT},
    [SP_TAG_CIRCLE] = {CIRCLE},
    [SP_TAG_ELLIPSE] = {ELLIPSE},
    [SP_TAG_LINE] = {LINE},
    [SP_TAG_IMAGE] = {BOX},
    [SP_TAG_USE] = {BOX},
    [SP_TAG_FOREIGN_OBJECT] = {BOX},
    [SP_TAG_FILTER_PRIMITIVE] = {BOX},
    [SP_TAG_TEXT] = {TEXT},
    [SP_TAG_TSPAN] = {TEXT},
    [SP_TAG_SVG] = {VIEWPORT},
    [SP_TAG_SYMBOL] = {VIEWPORT},
    [SP_TAG_MARKER] = {MARKER},
    [SP_TAG_MASK] = {REGION, "maskUnits"},
    [SP_TAG_FILTER] = {REGION, "filterUnits"},
    [SP_TAG_PATTERN] = {BOX, "patternUnits"},
    [SP_TAG_LINEAR_GRADIENT] = {LINEAR, "gradientUnits"},
    [SP_TAG_RADIAL_GRADIENT] = {RADIAL, "gradientUnits"},
};

const SpLengthAttribute *sp_length_attributes(SpTag tag)
{
    return tag < G_N_ELEMENTS(TYPES) && TYPES[tag].attributes ? TYPES[tag].attributes : NONE;
}

typedef struct {
    const SpScene *scene;
    const SpNode *node;
    SpPlan *whole, *part;
    bool found;
} Resolver;

/* The element that supplies the attribute: the node's own, or one of its templates. */
static const SpElement *holder_of(const Resolver *resolver, const char *name)
{
    const SpElement *element = resolver->node->element;
    if (sp_tag_is_gradient(element->tag) || element->tag == SP_TAG_PATTERN)
        return sp_template_holder(resolver->scene->document, element, name);
    return element;
}

static bool has_user_units(const Resolver *resolver)
{
    const SpElement *element = resolver->node->element;
    if (element->tag == SP_TAG_FILTER_PRIMITIVE)
        return !sp_has_box_units(element->parent, "primitiveUnits", false);
    const char *units = TYPES[element->tag].units;
    return !units || !sp_has_box_units(holder_of(resolver, units), units, true);
}

static void resolve(Resolver *resolver, const char *name, bool is_property,
                    const SpMeasure *measures, unsigned count, SpAxis axis)
{
    bool found = false;
    for (unsigned i = 0; i < count; i++)
        found = found || measures[i].percent != 0;
    resolver->found |= found;
    if (!found || !resolver->whole)
        return;
    if (!resolver->part)
        resolver->part = sp_plan_add_part(resolver->whole, resolver->node->element);
    double extent = sp_axis_extent(axis, resolver->node->viewport);
    g_autofree double *values = g_new(double, count);
    for (unsigned i = 0; i < count; i++)
        values[i] = sp_measure_resolve(measures[i], extent);
    const char *text = sp_plan_numbers(resolver->part, values, count, extent * RESOLVED_ERROR);
    (is_property ? sp_plan_set_property : sp_plan_set)(resolver->part, name, text);
}

/* Text has lists of lengths. For the rest, the list has one. */
static void resolve_text(Resolver *resolver, const SpLengthAttribute *attribute, const char *text)
{
    const SpNode *node = resolver->node;
    bool is_list = sp_length_attributes(node->element->tag) == TEXT;
    g_auto(GStrv) words = g_strsplit_set(text, is_list ? ", \t\r\n" : ";", -1);
    g_autoptr(GArray) measures = g_array_new(false, false, sizeof(SpMeasure));
    for (char **word = words; *word; word++) {
        SpMeasure measure;
        if (sp_cascade_parse_length(resolver->scene->cascade, node->element, node->style, *word,
                                    &measure))
            g_array_append_val(measures, measure);
    }
    resolve(resolver, attribute->name, false, (const SpMeasure *)(void *)measures->data,
            measures->len, attribute->axis);
}

static void resolve_attribute(Resolver *resolver, const SpLengthAttribute *attribute)
{
    const SpNode *node = resolver->node;
    SpCascade *cascade = resolver->scene->cascade;
    const char *name = attribute->name;
    SpMeasure measure;
    bool takes_css = sp_tag_is_shape(node->element->tag) || node->element->tag == SP_TAG_IMAGE;
    if (takes_css && sp_cascade_winner(cascade, node->element, name)) {
        if (sp_cascade_length(cascade, node->element, node->style, name, &measure))
            resolve(resolver, name, true, &measure, 1, attribute->axis);
        return;
    }
    const SpElement *holder = holder_of(resolver, name);
    const char *text = holder ? sp_element_get(holder, name) : NULL;
    if (attribute->fallback &&
        (!text || !sp_cascade_parse_length(cascade, node->element, node->style, text, &measure)))
        text = attribute->fallback;
    if (text && strchr(text, '%'))
        resolve_text(resolver, attribute, text);
}

bool sp_percentages_resolve(const SpScene *scene, const SpNode *node, SpPlan *plan)
{
    Resolver resolver = {scene, node, plan};
    SpTag tag = node->element->tag;
    const SpLengthAttribute *attribute = sp_length_attributes(tag);
    if (attribute->name && has_user_units(&resolver))
        for (; attribute->name; attribute++)
            resolve_attribute(&resolver, attribute);
    /* A percentage inherits as one, and is resolved where it is drawn. */
    if (sp_tag_is_shape(tag) || sp_length_attributes(tag) == TEXT) {
        const SpStyle *style = node->style;
        resolve(&resolver, "stroke-width", true, &style->stroke_width, 1, DIAGONAL);
        resolve(&resolver, "stroke-dasharray", true, style->dashes, style->dash_count, DIAGONAL);
        resolve(&resolver, "stroke-dashoffset", true, &style->dash_offset, 1, DIAGONAL);
    }
    return resolver.found;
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
    SpTag tag = node->element->tag;
    return tag != SP_TAG_SVG && tag != SP_TAG_SYMBOL && tag != SP_TAG_FOREIGN_OBJECT;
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
