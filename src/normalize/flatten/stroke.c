/* The width and the dashes of a stroke. A pen is round, so only a uniform matrix can go into it. */
#include "normalize/flatten/carry.h"
#include "syntax/number.h"

#include <math.h>

/* How far the edge of a stroke and the tip of its longest miter may move, in device pixels, when a
 * pen that is stretched a little is taken as round. The proof allows the edge 0.01. */
static const double EDGE_ERROR_PX = 0.008, TIP_ERROR_PX = 0.04;

static const SpObstacle NON_UNIFORM = {"non-uniform-stroke",
                                       "Its stroke is stretched or skewed, which no stroke-width "
                                       "can express. flatten-all draws it as an outline.",
                                       SP_CURE_OUTLINE_STROKE | SP_CURE_OUTLINE_TEXT};
static const SpObstacle NON_SCALING = {
    "non-scaling-stroke",
    "Its stroke is non-scaling, and renderers disagree on what a scale does to it."};
static const SpObstacle SQUARE_DOT = {
    "square-dot", "A subpath without length has a square cap, which always lies along the axes.",
    SP_CURE_OUTLINE_STROKE};

static double resolve(const SpCarry *carry, SpMeasure measure)
{
    return sp_measure_resolve(measure, sp_axis_extent(SP_AXIS_DIAGONAL, carry->node->viewport));
}

static bool has_dot(SpPath path)
{
    SpPoint start = {0};
    bool is_dot = false, has_length = false;
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        if (segment->verb == SP_MOVE) {
            if (is_dot)
                return true;
            has_length = false;
        } else {
            has_length |= sp_point_length(sp_segment_start_direction(start, segment)) > 0;
            is_dot = !has_length;
        }
        start = segment->end;
    }
    return is_dot;
}

/* Of the outline. The glyphs of a text are dashed one by one, and none is longer than this. */
static double dashed_length(const SpNode *node)
{
    return sp_tag_is_shape(node->element->tag) ? sp_path_length(node->outline)
                                               : 10 * node->style->font->size;
}

static void scale_property(const SpCarry *carry, const char *name, const SpMeasure *measures,
                           unsigned count, double error)
{
    g_autofree double *values = g_new(double, count);
    bool changes = false;
    for (unsigned i = 0; i < count; i++) {
        double old = resolve(carry, measures[i]);
        values[i] = old * sp_carry_scale(carry);
        if (values[i] != 0)
            error = fmin(error, fabs(values[i]) / 1000);
        changes = changes || fabs(values[i] - old) > error;
    }
    if (changes)
        sp_plan_set_property(carry->plan, name, sp_plan_numbers(carry->plan, values, count, error));
}

/* Scaling pathLength with the dashes suits both the renderers that heed it and those that do not.
 */
static void scale_dashes(const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    const char *text = sp_element_get(carry->node->element, "pathLength");
    double length = dashed_length(carry->node), period = 0, authored = 0;
    for (unsigned i = 0; i < style->dash_count; i++)
        period += resolve(carry, style->dashes[i]);
    if (period <= 0)
        return;
    bool is_authored = text && sp_number_parse(text, &authored) && authored > 0 && length > 0;
    double unit = is_authored ? fmax(1, length / authored) : 1;
    double covered = fmax(length, authored) + fabs(resolve(carry, style->dash_offset));
    double error = sp_carry_error(carry) / (unit * style->dash_count * (2 + covered / period));

    scale_property(carry, "stroke-dasharray", style->dashes, style->dash_count, error);
    scale_property(carry, "stroke-dashoffset", &style->dash_offset, 1, error);
    if (is_authored)
        sp_plan_set_number(carry->plan, "pathLength", authored * sp_carry_scale(carry), error);
}

/* The errors of several bakes add up, so a pen that stays under a stretch gets a small share. */
static double edge_error(const SpCarry *carry)
{
    SpMatrix rest = SP_MATRIX_IDENTITY;
    sp_matrix_invert(carry->matrix, &rest);
    rest = sp_matrix_multiply(carry->node->ctm, rest);
    bool is_last = sp_matrix_max_stretch(rest) <= sp_matrix_min_stretch(rest) * (1 + 1e-4);
    return is_last ? EDGE_ERROR_PX : EDGE_ERROR_PX / 10;
}

static const SpObstacle *guard_pen(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    if (sp_carry_unevenness(carry, resolve(carry, node->style->stroke_width) / 2) >
            edge_error(carry) ||
        sp_carry_unevenness(carry, sp_node_stroke_reach(node)) > TIP_ERROR_PX)
        return &NON_UNIFORM;
    if (sp_carry_has_dashes(carry) && !sp_carry_is_uniform(carry, dashed_length(node)))
        return &NON_UNIFORM;
    if (node->style->line_cap == SP_CAP_SQUARE && !sp_matrix_keeps_axes(carry->matrix) &&
        has_dot(node->outline))
        return &SQUARE_DOT;
    return NULL;
}

const SpObstacle *sp_carry_stroke(const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    bool stroked = sp_carry_has_stroke(carry);
    /* Markers are measured in stroke widths, with or without a stroke. */
    if (!stroked && !sp_carry_has_markers(carry))
        return NULL;
    const SpObstacle *obstacle = stroked ? guard_pen(carry) : NULL;
    if (obstacle || fabs(sp_carry_scale(carry) - 1) < 1e-12)
        return obstacle;
    if (style->non_scaling_stroke)
        return &NON_SCALING;
    if (sp_style_has_stroke_percentage(style) && sp_node_is_fluid(carry->node))
        return &SP_OBSTACLE_FLUID;

    double sensitivity = sp_carry_has_markers(carry) ? 100 : fmax(1, style->miter_limit / 2);
    scale_property(carry, "stroke-width", &style->stroke_width, 1,
                   sp_carry_error(carry) / sensitivity);
    if (sp_carry_has_dashes(carry))
        scale_dashes(carry);
    return NULL;
}
