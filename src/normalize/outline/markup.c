/* Writes the path data and the start tags of the elements that replace others. */
#include "normalize/flatten/percent.h"
#include "normalize/outline/outline.h"

#include "geometry/floats.h"
#include "svg/attribute.h"
#include "syntax/number.h"

static const SpObstacle GUIDE = {"guide-path", "Text or an animation runs along it."};
static const SpObstacle IN_CLIP = {"use-in-clip", "A clipPath uses it, and allows no group."};

/* Path data. */

static void append_numbers(GString *data, char letter, const double *numbers, unsigned count)
{
    g_string_append_c(data, letter);
    for (unsigned i = 0; i < count; i++)
        sp_number_print(g_string_append_c(data, ' '), numbers[i]);
}

static void append_arc(GString *data, SpPoint start, const SpSegment *arc)
{
    bool clockwise;
    SpEllipse radii = sp_arc_radii(start, arc, &clockwise);
    SpPoint step = sp_point_subtract(arc->end, start);
    /* Radii that are a little too short grow to fit, which keeps a half turn exact. */
    double shrink = arc->sweep == M_PI ? 1 - 1e-9 : 1;
    append_numbers(data, 'a',
                   (double[]){radii.rx * shrink, radii.ry * shrink, radii.rotation,
                              arc->sweep > M_PI, clockwise, step.x, step.y},
                   7);
}

/* The curves of most fonts are quadratics, which come here as cubics. */
static void append_cubic(GString *data, SpPoint start, const SpSegment *cubic, double error)
{
    SpPoint first = sp_point_subtract(cubic->control[0], start);
    SpPoint second = sp_point_subtract(cubic->control[1], start);
    SpPoint end = sp_point_subtract(cubic->end, start);
    SpPoint from_start = sp_point_scale(first, 1.5), from_end = sp_point_between(end, second, 1.5);
    SpPoint control = sp_point_between(from_start, from_end, 0.5);
    if (sp_point_distance(from_start, from_end) <= error)
        append_numbers(data, 'q', (double[]){control.x, control.y, end.x, end.y}, 4);
    else
        append_numbers(data, 'c', (double[]){first.x, first.y, second.x, second.y, end.x, end.y},
                       6);
}

static void append_line(GString *data, SpPoint step, double error)
{
    if (fabs(step.y) <= error * 1e-6)
        append_numbers(data, 'h', &step.x, 1);
    else if (fabs(step.x) <= error * 1e-6)
        append_numbers(data, 'v', &step.y, 1);
    else
        append_numbers(data, 'l', (double[]){step.x, step.y}, 2);
}

/* The data is first written in full, and then rounded like that of a baked path. Each subpath
 * starts with an absolute move, so that the rounding in a reader's sums does not build up. */
const char *sp_outline_data(const SpCarry *carry, SpPath path, SpPathDigits digits)
{
    g_autoptr(GString) exact = g_string_new(NULL);
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        if (segment->verb == SP_MOVE)
            append_numbers(exact, 'M', (double[]){segment->end.x, segment->end.y}, 2);
        else if (segment->verb == SP_CLOSE)
            append_numbers(exact, 'z', NULL, 0);
        else if (segment->verb == SP_ARC)
            append_arc(exact, segment[-1].end, segment);
        else if (segment->verb == SP_CUBIC)
            append_cubic(exact, segment[-1].end, segment, digits.reach > 0 ? 0 : 2 * digits.error);
        else
            append_line(exact, sp_point_subtract(segment->end, segment[-1].end), digits.error);
    }
    char *data = sp_path_data_transform(exact->str, SP_MATRIX_IDENTITY, digits);
    return data ? sp_arena_adopt(carry->rewrite->arena, data, g_free) : NULL;
}

/* Shapes that become groups. */

static bool shapes_outline(const SpAttributeType *attribute)
{
    return attribute->flags & SP_ATTRIBUTE_GEOMETRY || g_str_equal(attribute->name, "pathLength");
}

void sp_plan_drop_geometry(SpPlan *plan)
{
    SP_FOR_ATTRIBUTE_TYPES (attribute, plan->element->tag)
        if (shapes_outline(attribute))
            sp_plan_remove(plan, attribute->name);
    sp_plan_drop_editor_shape(plan);
}

const SpObstacle *sp_guard_regroup(const SpCarry *carry)
{
    const SpElement *element = carry->node->element;
    if (sp_survey_facts(carry->survey, element)->is_guide)
        return &GUIDE;
    SP_FOR_INSTANCES (node, carry->rewrite->scene, element)
        if (node->role == SP_ROLE_CLIP)
            return &IN_CLIP;
    const SpObstacle *obstacle = sp_carry_guard_geometry(carry);
    SP_OR_ELSE(obstacle, sp_carry_guard_properties(carry));
    SP_OR_ELSE(obstacle, sp_guard_inherited(carry->rewrite, element, "paint-order"));
    return SP_OR_ELSE(obstacle, sp_guard_percentages(carry->rewrite->scene,
                                                     sp_survey_facts(carry->survey, element)));
}

/* Start tags. */

SpStartTag sp_start_tag_open(SpRewrite *rewrite, const SpElement *source, const char *name,
                             GString *markup)
{
    g_string_append_printf(markup, "<%s%s", source->prefix, name);
    sp_rewrite_mark_self_styled(rewrite, source, markup);
    return (SpStartTag){rewrite, source, markup, g_string_new(NULL),
                        sp_rewrite_has_rules_for(rewrite, name)};
}

SpStartTag sp_start_tag_open_copy(SpRewrite *rewrite, const SpElement *shape, GString *markup)
{
    SpStartTag tag = sp_start_tag_open(rewrite, shape, shape->name, markup);
    SP_FOR_ATTRIBUTE_TYPES (attribute, shape->tag) {
        const char *value = sp_element_get(shape, attribute->name);
        if (value && shapes_outline(attribute))
            sp_markup_append_attribute(markup, attribute->name, value);
    }
    return tag;
}

void sp_start_tag_set(SpStartTag *tag, const char *property, const char *value)
{
    const SpProperty *row = sp_property_find(property);
    if (row && row->flags & SP_PRESENTATION && !tag->meets_rules && !strstr(value, "var("))
        sp_markup_append_attribute(tag->markup, property, value);
    else
        g_string_append_printf(tag->style, "%s%s:%s", tag->style->len ? ";" : "", property, value);
}

void sp_start_tag_unmark(SpStartTag *tag, const SpStyle *style)
{
    for (unsigned place = 0; place < G_N_ELEMENTS(style->markers); place++)
        if (style->markers[place])
            sp_start_tag_set(tag, sp_property(SP_PROPERTY_MARKER_START + place)->name, "none");
}

void sp_start_tag_close(SpStartTag *tag, const char *ending)
{
    if (tag->style->len > 0)
        sp_markup_append_attribute(tag->markup, "style", tag->style->str);
    g_string_append(tag->markup, ending);
    g_string_free(g_steal_pointer(&tag->style), true);
}

const char *sp_node_value(SpRewrite *rewrite, const SpNode *node, const SpProperty *property)
{
    const char *declared = sp_node_declared_value(rewrite->scene, node, property->name);
    if (declared && (strstr(declared, "var(") || strstr(declared, "light-dark(")))
        return declared;
    g_autoptr(GString) computed = g_string_new(NULL);
    sp_property_print(computed, property, node->style,
                      sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport));
    /* A colour keeps its spelling, and with it all its digits. */
    bool is_paint =
        property == sp_property(SP_PROPERTY_FILL) || property == sp_property(SP_PROPERTY_STROKE);
    return declared && is_paint ? declared : sp_arena_strdup(rewrite->arena, computed->str);
}
