/* The outline of each basic shape and path, from its attributes and properties (SVG 2, 10). */
#include "scene/outline.h"

#include "syntax/number.h"
#include "syntax/path-data.h"

#include <math.h>

static double length_or(SpEvaluator *evaluator, const SpNode *node, const char *name, SpAxis axis,
                        double fallback)
{
    sp_evaluator_length(evaluator, node, name, axis, &fallback);
    return fallback;
}

static SpPoint point(SpEvaluator *evaluator, const SpNode *node, const char *x, const char *y)
{
    return (SpPoint){length_or(evaluator, node, x, SP_AXIS_X, 0),
                     length_or(evaluator, node, y, SP_AXIS_Y, 0)};
}

/* A radius that is missing or negative takes the other's value. */
static SpPoint radii(SpEvaluator *evaluator, const SpNode *node)
{
    double rx = length_or(evaluator, node, "rx", SP_AXIS_X, -1);
    double ry = length_or(evaluator, node, "ry", SP_AXIS_Y, -1);
    return (SpPoint){fmax(0, rx < 0 ? ry : rx), fmax(0, ry < 0 ? rx : ry)};
}

static void add_rect(SpEvaluator *evaluator, const SpNode *node)
{
    SpPoint corner = point(evaluator, node, "x", "y");
    SpPoint size = point(evaluator, node, "width", "height");
    SpPoint radius = radii(evaluator, node);
    if (size.x > 0 && size.y > 0)
        sp_path_rect(evaluator->builder, (SpBox){corner.x, corner.y, size.x, size.y},
                     fmin(radius.x, size.x / 2), fmin(radius.y, size.y / 2));
}

static void add_ellipse(SpEvaluator *evaluator, const SpNode *node, SpPoint radius)
{
    if (radius.x > 0 && radius.y > 0)
        sp_path_ellipse(evaluator->builder, point(evaluator, node, "cx", "cy"), radius.x, radius.y);
}

/* Browsers drop a last number without a partner, and the whole list for any other error. */
static void add_points(SpEvaluator *evaluator, const SpNode *node)
{
    const char *text = sp_element_get(node->element, "points");
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    if (!text || !sp_number_list_parse(text, numbers) || numbers->len < 2)
        return;
    if (numbers->len % 2 &&
        sp_deviates(evaluator->scene->switches, SP_DEVIATION_ODD_POINTS, node->element))
        return;
    for (unsigned i = 0; i + 1 < numbers->len; i += 2) {
        SpPoint at = {g_array_index(numbers, double, i), g_array_index(numbers, double, i + 1)};
        (i == 0 ? sp_path_move : sp_path_line)(evaluator->builder, at);
    }
    if (node->element->tag == SP_TAG_POLYGON)
        sp_path_close(evaluator->builder);
}

static void add_path(SpEvaluator *evaluator, const SpNode *node)
{
    const char *data = node->style->path_data;
    if (!data)
        data = sp_element_get(node->element, "d");
    if (!data)
        return;
    bool librsvg =
        sp_path_data_grammars_differ(data) &&
        sp_deviates(evaluator->scene->switches, SP_DEVIATION_PATH_GRAMMAR, node->element);
    sp_path_data_parse_as(data, librsvg ? SP_GRAMMAR_LIBRSVG : SP_GRAMMAR_BROWSER,
                          evaluator->builder);
}

static void add_shape(SpEvaluator *evaluator, const SpNode *node)
{
    SpTag tag = node->element->tag;
    if (tag == SP_TAG_PATH) {
        add_path(evaluator, node);
    } else if (tag == SP_TAG_RECT) {
        add_rect(evaluator, node);
    } else if (tag == SP_TAG_CIRCLE) {
        double r = length_or(evaluator, node, "r", SP_AXIS_DIAGONAL, 0);
        add_ellipse(evaluator, node, (SpPoint){r, r});
    } else if (tag == SP_TAG_ELLIPSE) {
        add_ellipse(evaluator, node, radii(evaluator, node));
    } else if (tag == SP_TAG_LINE) {
        sp_path_move(evaluator->builder, point(evaluator, node, "x1", "y1"));
        sp_path_line(evaluator->builder, point(evaluator, node, "x2", "y2"));
    } else {
        add_points(evaluator, node);
    }
}

/* Whether all instances of the element have the same outline. */
static bool is_fixed(const SpNode *shape)
{
    SpTag tag = shape->element->tag;
    return tag == SP_TAG_POLYGON || tag == SP_TAG_POLYLINE ||
           (tag == SP_TAG_PATH && !shape->style->path_data);
}

SpPath sp_outline_new(SpEvaluator *evaluator, const SpNode *shape)
{
    SpPath *kept = is_fixed(shape) ? &evaluator->outlines[shape->element->index] : NULL;
    if (kept && kept->count)
        return *kept;
    add_shape(evaluator, shape);
    SpPath outline = sp_evaluator_take_outline(evaluator, shape->element);
    if (kept)
        *kept = outline;
    return outline;
}
