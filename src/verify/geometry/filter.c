/* Filters are not drawn, so two are the same when they have the same primitives, and the lengths
 * in these come to the same on the device. */
#include "verify/geometry/difference.h"

#include "syntax/number.h"

/* How much of the frame a primitive depends on, beyond the lengths that are measured. */
typedef enum { NEEDS_NOTHING, NEEDS_AXES, NEEDS_FRAME } Need;

static Need need_of(const SpElement *primitive)
{
    static const char *const frameless[] = {"feBlend",
                                            "feColorMatrix",
                                            "feComponentTransfer",
                                            "feComposite",
                                            "feDropShadow",
                                            "feFlood",
                                            "feFuncA",
                                            "feFuncB",
                                            "feFuncG",
                                            "feFuncR",
                                            "feMerge",
                                            "feMergeNode",
                                            "feGaussianBlur",
                                            "feOffset",
                                            "feMorphology",
                                            NULL};
    static const char *const placeless[] = {"feConvolveMatrix",
                                            "feDiffuseLighting",
                                            "feDisplacementMap",
                                            "feDistantLight",
                                            "feTile",
                                            "feSpecularLighting",
                                            NULL};
    if (g_strv_contains(frameless, primitive->name))
        return NEEDS_NOTHING;
    return g_strv_contains(placeless, primitive->name) ? NEEDS_AXES : NEEDS_FRAME;
}

static bool is_named(const SpElement *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

/* One number that stands for both, or two. */
static SpPoint number_pair(const SpElement *element, const char *name, double fallback)
{
    const char *cursor = sp_element_get(element, name);
    SpPoint pair = {fallback, fallback};
    if (!cursor)
        return pair;
    sp_skip_space(&cursor);
    sp_scan_number(&cursor, &pair.x);
    pair.y = pair.x;
    sp_skip_separator(&cursor);
    sp_scan_number(&cursor, &pair.y);
    return pair;
}

typedef struct {
    const SpScene *scene;
    const SpElement *element;
    SpMatrix frame;
} Primitive;

static double default_length(Primitive primitive)
{
    return is_named(primitive.element, "feDropShadow") ? 2 : 0;
}

static SpMatrix blur_of(Primitive primitive)
{
    SpPoint deviation = number_pair(primitive.element, "stdDeviation", default_length(primitive));
    return sp_matrix_multiply(primitive.frame, sp_matrix_scale(deviation.x, deviation.y));
}

static SpPoint offset_of(Primitive primitive)
{
    double fallback = default_length(primitive);
    return sp_matrix_apply_vector(primitive.frame,
                                  (SpPoint){number_pair(primitive.element, "dx", fallback).x,
                                            number_pair(primitive.element, "dy", fallback).x});
}

static double morphology_shift(Primitive a, Primitive b)
{
    SpPoint p = number_pair(a.element, "radius", 0);
    SpPoint q = number_pair(b.element, "radius", 0);
    return sp_region_shift((SpBox){-p.x, -p.y, 2 * p.x, 2 * p.y}, sp_matrix_linear(a.frame),
                           (SpBox){-q.x, -q.y, 2 * q.x, 2 * q.y}, sp_matrix_linear(b.frame));
}

/* Lists of numbers are the same however they are spelled. */
static bool same_value(const SpMeasurer *measurer, const char *a, const char *b)
{
    if (strcmp(a, b) == 0)
        return true;
    g_autoptr(GArray) first = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) second = g_array_new(FALSE, FALSE, sizeof(double));
    bool same = sp_number_list_parse(a, first) && sp_number_list_parse(b, second) &&
                first->len == second->len;
    for (unsigned i = 0; same && i < first->len; i++) {
        double p = g_array_index(first, double, i);
        double q = g_array_index(second, double, i);
        same = fabs(p - q) <= measurer->color_tolerance * MAX(fabs(p), fabs(q));
    }
    return same;
}

/* The attribute's value, or the one that Filter Effects 1 gives in its absence. */
static const char *value_of(const SpElement *element, const char *name)
{
    static const struct {
        const char *element, *name, *value;
    } defaults[] = {
        {"feBlend", "mode", "normal"},
        {"feColorMatrix", "type", "matrix"},
        {"feComposite", "operator", "over"},
        {"feComposite", "k1", "0"},
        {"feComposite", "k2", "0"},
        {"feComposite", "k3", "0"},
        {"feComposite", "k4", "0"},
        {"feMorphology", "operator", "erode"},
        {"feTurbulence", "type", "turbulence"},
        {"feTurbulence", "numOctaves", "1"},
        {"feTurbulence", "seed", "0"},
        {"feTurbulence", "stitchTiles", "noStitch"},
    };
    const char *value = sp_element_get(element, name);
    for (unsigned i = 0; !value && i < G_N_ELEMENTS(defaults); i++)
        if (is_named(element, defaults[i].element) && strcmp(name, defaults[i].name) == 0)
            value = defaults[i].value;
    if (!value && strcmp(name, "in") == 0 && !element->previous)
        return "SourceGraphic";
    return value ? value : "";
}

/* Whether the attribute says nothing of the effect, or is compared in another way. */
static bool is_passed_over(const SpElement *element, const char *name)
{
    static const char *const always[] = {
        "id",     "class", "style", "transform",   "xmlns",         "stdDeviation",
        "radius", "dx",    "dy",    "flood-color", "flood-opacity", "color-interpolation-filters",
        NULL};
    static const char *const subregion[] = {"x", "y", "width", "height", NULL};
    return (strchr(name, ':') && strcmp(name, "xlink:href") != 0) ||
           g_strv_contains(always, name) ||
           (element->parent->tag == SP_TAG_FILTER && g_strv_contains(subregion, name));
}

static bool has_attributes_of(const SpMeasurer *measurer, const SpElement *a, const SpElement *b)
{
    for (unsigned i = 0; i < a->attribute_count; i++) {
        const SpAttribute *attribute = &a->attributes[i];
        if (!is_passed_over(a, attribute->name) &&
            !same_value(measurer, attribute->value, value_of(b, attribute->name)))
            return false;
    }
    return true;
}

static SpColor flood_of(Primitive primitive)
{
    /* An SVG image with a filter in it is left out as a whole. */
    bool own = sp_document_holds(primitive.scene->document, primitive.element);
    const SpNode *node = own ? primitive.scene->instances[primitive.element->index] : NULL;
    if (!node || !node->style)
        return (SpColor){0};
    SpColor color = sp_style_color(node->style, node->style->flood_color);
    color.alpha *= node->style->flood_opacity;
    return color;
}

static bool same_effect(const SpMeasurer *measurer, Primitive a, Primitive b)
{
    return is_named(a.element, b.element->name) &&
           has_attributes_of(measurer, a.element, b.element) &&
           has_attributes_of(measurer, b.element, a.element) &&
           sp_color_shift(flood_of(a), flood_of(b)) <= measurer->color_tolerance;
}

static double frame_shift(Primitive a, Primitive b, SpBox bounds)
{
    double shift = sp_farther(sp_ellipse_shift(blur_of(a), blur_of(b)),
                              sp_point_distance(offset_of(a), offset_of(b)));
    shift = sp_farther(shift, morphology_shift(a, b));
    Need need = need_of(a.element);
    if (need == NEEDS_NOTHING)
        return shift;
    if (need == NEEDS_FRAME)
        return sp_farther(shift, sp_carried_shift(bounds, a.frame, b.frame));
    SpBox extent = {0, 0, bounds.width, bounds.height};
    return sp_farther(
        shift, sp_carried_shift(extent, sp_matrix_linear(a.frame), sp_matrix_linear(b.frame)));
}

static const SpElement *skip_to_primitive(const SpElement *element)
{
    while (element && element->tag != SP_TAG_FILTER_PRIMITIVE)
        element = element->next;
    return element;
}

static SpDifference children_difference(const SpMeasurer *measurer, Primitive a, Primitive b,
                                        SpBox bounds)
{
    SpDifference difference = SP_NO_DIFFERENCE;
    a.element = skip_to_primitive(a.element->first_child);
    b.element = skip_to_primitive(b.element->first_child);
    while (a.element && b.element && same_effect(measurer, a, b)) {
        double shift = frame_shift(a, b, bounds);
        difference = sp_difference_worse(
            difference, sp_difference_of_shift(measurer, SP_DIFFERENCE_FILTER_EFFECT, shift));
        difference = sp_difference_worse(difference, children_difference(measurer, a, b, bounds));
        a.element = skip_to_primitive(a.element->next);
        b.element = skip_to_primitive(b.element->next);
    }
    return a.element || b.element ? (SpDifference){SP_DIFFERENCE_FILTER_EFFECT} : difference;
}

/* The lengths in filter functions are not read, so the axes that they lie in must be the same. */
static SpDifference functions_difference(const SpMeasurer *measurer, const SpItem *before,
                                         const SpItem *after)
{
    if (g_strcmp0(before->effects.filter->functions, after->effects.filter->functions) != 0)
        return (SpDifference){SP_DIFFERENCE_FILTER_EFFECT};
    SpBox extent = {0, 0, before->bounds.width, before->bounds.height};
    return sp_difference_of_shift(measurer, SP_DIFFERENCE_FILTER_EFFECT,
                                  sp_carried_shift(extent, sp_matrix_linear(before->matrix),
                                                   sp_matrix_linear(after->matrix)));
}

SpDifference sp_filter_difference(const SpMeasurer *measurer, const SpItem *before,
                                  const SpItem *after)
{
    const SpFilter *a = before->effects.filter;
    const SpFilter *b = after->effects.filter;
    if (!a->source && !b->source)
        return functions_difference(measurer, before, after);
    if (!a->source || !b->source || a->subregion_count != b->subregion_count)
        return sp_difference_within((SpDifference){SP_DIFFERENCE_FILTER_EFFECT}, a->source,
                                    b->source);

    SpDifference difference =
        children_difference(measurer, (Primitive){measurer->before, a->source, a->primitive_frame},
                            (Primitive){measurer->after, b->source, b->primitive_frame},
                            sp_box_transform(a->region, before->matrix));
    double shift = sp_region_shift(a->region, before->matrix, b->region, after->matrix);
    for (unsigned i = 0; i < a->subregion_count; i++)
        shift = sp_farther(shift, sp_region_shift(a->subregions[i], before->matrix,
                                                  b->subregions[i], after->matrix));
    /* A region without area shows nothing, wherever it lies. */
    bool shows = sp_box_has_area(a->region) || sp_box_has_area(b->region);
    if (difference.kind != SP_DIFFERENCE_FILTER_EFFECT && shows)
        difference = sp_difference_worse(
            difference, sp_difference_of_shift(measurer, SP_DIFFERENCE_FILTER_REGION, shift));
    return sp_difference_within(difference, a->source, b->source);
}
