/* outline-strokes: a stroke becomes a path that is filled with the stroke's paint. A shape that has
 * nothing but its stroke turns into that path. Any other turns into a group, which keeps its style
 * and effects, around its fill, its stroke and its markers in their paint order. */
#include "normalize/outline/outline.h"
#include "normalize/outline/stroker.h"
#include "normalize/passes.h"
#include "syntax/number.h"

/* How far the outline may lie from the stroke's true edge, in device pixels. With the rounding here
 * and in a later `bake`, that stays within the proof's 0.01. */
static const double OUTLINE_ERROR_PX = 0.005;

static const SpObstacle NON_SCALING = {
    "non-scaling-stroke",
    "Its stroke keeps its width at every size of the picture, and an outline would not."};
static const SpObstacle CRISP = {
    "crisp-hairline",
    "Browsers widen its crisp stroke to a whole pixel, and would not an outline."};
static const SpObstacle CONTEXT = {
    "context-paint", "Its markers are painted with its fill or stroke. Run expand-markers first."};
static const SpObstacle TOO_LONG = {"too-large", "Its outline would have too many segments."};

static bool is_stroked_shape(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    const SpElement *element = node->element;
    return sp_tag_is_shape(element->tag) && sp_node_stroke_reach(node) > 0 &&
           node->outline.count > 1 && node->role != SP_ROLE_CLIP &&
           element->parent->tag != SP_TAG_CLIP_PATH;
}

static double resolve(const SpNode *node, SpMeasure measure)
{
    return sp_measure_resolve(measure, sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport));
}

/* Guards. */

static const SpObstacle *guard_markers(const SpCarry *carry)
{
    const SpScene *scene = carry->rewrite->scene;
    const SpStyle *style = carry->node->style;
    for (unsigned i = 0; sp_carry_has_markers(carry) && i < G_N_ELEMENTS(style->markers); i++) {
        const SpElement *marker =
            sp_resolve_tagged(scene->document, style->markers[i], SP_TAG_MARKER);
        if (marker && sp_node_has_context_paint(scene->instances[marker->index]))
            return &CONTEXT;
    }
    return NULL;
}

/* The outline is written once, so the stroke must be the same in every state and instance. */
static const SpObstacle *guard_stroke_style(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    const SpObstacle *obstacle = NULL;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        if (!g_str_has_prefix(property->name, "stroke"))
            continue;
        SP_OR_ELSE(obstacle, sp_guard_inherited(carry->rewrite, node->element, property->name));
        SP_FOR_INSTANCES (other, carry->rewrite->scene, node->element)
            if (other->rendered && !sp_property_equal(property, node->style, other->style))
                return &SP_OBSTACLE_INSTANCES_DIFFER;
    }
    return obstacle;
}

static const SpObstacle *guard_stroke(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    double css_width = resolve(node, node->style->stroke_width) * carry->stretch /
                       carry->rewrite->scene->canvas.scale;
    if (!is_stroked_shape(carry->rewrite->scene, node))
        return &SP_OBSTACLE_INSTANCES_DIFFER;
    if (node->style->non_scaling_stroke)
        return &NON_SCALING;
    if (node->style->crisp_edges && css_width < 1 - 1e-6)
        return &CRISP;
    if (sp_style_has_stroke_percentage(node->style) && sp_node_is_fluid(node))
        return &SP_OBSTACLE_FLUID;
    const SpObstacle *obstacle = sp_guard_regroup(carry);
    SP_OR_ELSE(obstacle, sp_carry_guard_floats(carry));
    SP_OR_ELSE(obstacle, guard_markers(carry));
    return SP_OR_ELSE(obstacle, guard_stroke_style(carry));
}

static const SpObstacle *pin_stroke_paint(const SpCarry *carry)
{
    return sp_carry_paint(carry, "stroke", carry->node->style->stroke);
}

/* The outline. */

/* SVG 2, 13.5.6 and 9.6.1: an odd list is repeated, and dashes count in the units of pathLength. */
static SpDashes dashes_of(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    const SpStyle *style = node->style;
    const char *text = sp_element_get(node->element, "pathLength");
    double stated, unit = 1, period = 0;
    if (text && sp_number_parse(text, &stated) && stated > 0)
        unit = sp_path_length(node->outline) / stated;
    unsigned count = style->dash_count * (1 + style->dash_count % 2);
    double *lengths = SP_ARENA_NEW(carry->rewrite->arena, double, count);
    for (unsigned i = 0; i < count; i++) {
        lengths[i] = unit * fmax(0, resolve(node, style->dashes[i % style->dash_count]));
        period += lengths[i];
    }
    return (SpDashes){lengths, isnormal(period) ? count : 0,
                      unit * resolve(node, style->dash_offset)};
}

static const SpObstacle *find_outline(const SpCarry *carry, const char **data)
{
    const SpNode *node = carry->node;
    const SpStyle *style = node->style;
    SpPen pen = {resolve(node, style->stroke_width), style->miter_limit, style->line_cap,
                 style->line_join};
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    if (!sp_stroke_outline(node->outline, pen, dashes_of(carry), OUTLINE_ERROR_PX / carry->stretch,
                           builder))
        return &TOO_LONG;
    SpPathDigits digits = sp_carry_digits(carry, 0);
    digits.error = fmin(digits.error, pen.width / 50);
    *data = sp_outline_data(carry, sp_path_builder_peek(builder), digits);
    if (!*data)
        return &SP_OBSTACLE_INVALID_GEOMETRY;
    sp_survey_spend(carry->survey, strlen(*data));
    return sp_survey_guard_size(carry->survey);
}

/* The elements. */

typedef void (*Setter)(void *target, const char *property, const char *value);

/* Sets what makes a fill look as the stroke did. */
static void paint_as_stroke(const SpCarry *carry, Setter set, void *target)
{
    const SpNode *node = carry->node;
    set(target, "fill", sp_node_value(carry->rewrite, node, sp_property(SP_PROPERTY_STROKE)));
    const char *opacity =
        sp_node_value(carry->rewrite, node, sp_property(SP_PROPERTY_STROKE_OPACITY));
    if (strcmp(opacity,
               sp_node_value(carry->rewrite, node, sp_property(SP_PROPERTY_FILL_OPACITY))) != 0)
        set(target, "fill-opacity", opacity);
    if (node->style->fill_rule != SP_NONZERO)
        set(target, "fill-rule", "nonzero");
}

static void set_in_plan(void *plan, const char *property, const char *value)
{
    sp_plan_set_property(plan, property, value);
}

static void set_in_tag(void *tag, const char *property, const char *value)
{
    sp_start_tag_set(tag, property, value);
}

static void append_part(const SpCarry *carry, SpPaintPart part, const char *data, GString *markup)
{
    const SpElement *element = carry->node->element;
    SpStartTag tag = part == SP_PART_STROKE
                         ? sp_start_tag_open(carry->rewrite, element, "path", markup)
                         : sp_start_tag_open_copy(carry->rewrite, element, markup);
    if (part == SP_PART_STROKE) {
        sp_markup_append_attribute(markup, "d", data);
        paint_as_stroke(carry, set_in_tag, &tag);
    }
    if (part == SP_PART_MARKERS)
        sp_start_tag_set(&tag, "fill", "none");
    else
        sp_start_tag_unmark(&tag, carry->node->style);
    sp_start_tag_close(&tag, "/>");
}

/* A subpath that is one straight line, or less, has no inside. */
static bool has_fill(const SpNode *node)
{
    SpPath path = node->outline;
    bool has_inside = false;
    for (unsigned i = 1; i < path.count; i++) {
        SpVerb verb = path.segments[i].verb;
        has_inside |= verb == SP_CUBIC || verb == SP_ARC ||
                      (verb == SP_LINE && path.segments[i - 1].verb == SP_LINE);
    }
    return has_inside && (node->style->fill.url || node->style->fill.kind != SP_PAINT_VALUE_NONE);
}

/* Markers are measured in stroke widths, with or without a stroke. */
static void plan_no_stroke(const SpCarry *carry)
{
    sp_plan_set_property(carry->plan, "stroke", "none");
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (g_str_has_prefix(property->name, "stroke-") && !sp_carry_has_markers(carry))
            sp_plan_remove_property(carry->plan, property->name);
}

static const SpObstacle *replace_stroke(const SpCarry *carry, G_GNUC_UNUSED void *unused)
{
    const SpElement *element = carry->node->element;
    const SpStyle *style = carry->node->style;
    const char *data = NULL;
    const SpObstacle *obstacle = find_outline(carry, &data);
    if (obstacle)
        return obstacle;
    const bool has_part[] = {
        [SP_PART_FILL] = has_fill(carry->node),
        [SP_PART_STROKE] = true,
        [SP_PART_MARKERS] = sp_carry_has_markers(carry),
    };
    SpPlan *plan = carry->plan;
    sp_plan_drop_geometry(plan);
    plan_no_stroke(carry);
    g_autoptr(GString) parts = g_string_new(NULL);
    if (has_part[SP_PART_FILL] || has_part[SP_PART_MARKERS]) {
        plan->new_name = "g";
        for (unsigned i = 0; i < G_N_ELEMENTS(style->paint_order); i++)
            if (has_part[style->paint_order[i]])
                append_part(carry, style->paint_order[i], data, parts);
        obstacle = sp_guard_structure(carry->rewrite, element, "path");
    } else {
        plan->new_name = element->tag == SP_TAG_PATH ? NULL : "path";
        sp_plan_set_always(plan, "d", data);
        paint_as_stroke(carry, set_in_plan, plan);
        sp_plan_unmark(plan, style);
    }
    if (SP_OR_ELSE(obstacle, sp_plan_guard(plan)))
        return obstacle;
    sp_plan_apply(plan, carry->rewrite->edits);
    if (parts->len > 0)
        sp_edits_append_child(carry->rewrite->edits, element, parts->str);
    return NULL;
}

static const SpReplacement STROKES = {is_stroked_shape, pin_stroke_paint, guard_stroke,
                                      replace_stroke, SP_CURE_OUTLINE_STROKE};

void sp_pass_outline_strokes(SpRewrite *rewrite)
{
    sp_replace_elements(rewrite, &STROKES, SP_REPLACE_ALL, NULL);
}

void sp_outline_blocking_strokes(SpRewrite *rewrite)
{
    sp_replace_elements(rewrite, &STROKES, SP_REPLACE_BLOCKERS, NULL);
}
