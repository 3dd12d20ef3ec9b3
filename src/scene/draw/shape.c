/* The fill and the stroke of an outline. */
#include "scene/bounds.h"
#include "scene/draw/draw.h"
#include "syntax/number.h"

#include <math.h>

/* SVG 2, 9.6.1: dashes count in the units of pathLength. */
static double dash_unit(SpEvaluator *evaluator, const SpNode *node, SpPath path)
{
    const char *text = sp_element_get(node->element, "pathLength");
    double length = 0;
    if (!text || !sp_tag_is_shape(node->element->tag) || !sp_number_parse(text, &length) ||
        length <= 0 || sp_evaluator_deviates(evaluator, SP_DEVIATION_PATH_LENGTH, node))
        return 1;
    return sp_path_length(path) / length;
}

static void set_dashes(SpEvaluator *evaluator, const SpNode *node, SpPath path, double pen_unit,
                       SpStroke *stroke)
{
    const SpStyle *style = node->style;
    if (!style->dash_count)
        return;
    double whole = sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport),
           unit = dash_unit(evaluator, node, path) / pen_unit;
    unsigned count = style->dash_count * (style->dash_count % 2 ? 2 : 1);
    double *dashes = SP_ARENA_NEW(evaluator->arena, double, count), period = 0;
    for (unsigned i = 0; i < count; i++) {
        dashes[i] = unit * fmax(0, sp_measure_resolve(style->dashes[i % style->dash_count], whole));
        period += dashes[i];
    }
    if (!isnormal(period))
        return;
    stroke->dashes = dashes;
    stroke->dash_count = count;
    stroke->dash_offset = unit * sp_measure_resolve(style->dash_offset, whole);
}

static SpMatrix pen_space(SpEvaluator *evaluator, const SpNode *node)
{
    const SpNode *root = evaluator->scene->root;
    if (!node->style->non_scaling_stroke)
        return node->ctm;
    bool scaled = root->step_count && root->steps[0].source == SP_STEP_PICTURE;
    SpMatrix screen = scaled ? root->steps[0].matrix : SP_MATRIX_IDENTITY;
    double size = sp_matrix_max_stretch(screen);
    bool differs = fabs(sp_matrix_max_stretch(node->ctm) / size - 1) > 1e-9 ||
                   fabs(sp_matrix_min_stretch(node->ctm) / size - 1) > 1e-9;
    return differs && sp_evaluator_deviates(evaluator, SP_DEVIATION_NON_SCALING_STROKE, node)
               ? node->ctm
               : screen;
}

/* librsvg draws a subpath without length, or a lone move, as a line of this length. cairo can round
 * that to nothing, or to another direction. */
static const double DOT_LENGTH = 0.002;

static bool is_lone_move(SpPath path, unsigned index)
{
    const SpSegment *segment = &path.segments[index];
    return segment->verb == SP_MOVE && !segment->implied &&
           (index + 1 == path.count || segment[1].verb == SP_MOVE);
}

static bool square_dots_differ(const SpItem *item)
{
    SpPath path = item->shape.path;
    for (unsigned i = 0; i < path.count; i++)
        if (is_lone_move(path, i))
            return true;
    SpMatrix m = item->matrix;
    bool steady = DOT_LENGTH * hypot(m.a, m.b) >= 1.0 / 256 && (m.a == 0 || m.b == 0);
    unsigned next = 0;
    SpPoint dot;
    return !steady && sp_path_next_dot(path, &next, &dot);
}

static void add_dot_line(SpPathBuilder *builder, SpPoint dot)
{
    sp_path_move(builder, (SpPoint){dot.x - DOT_LENGTH / 2, dot.y});
    sp_path_line(builder, (SpPoint){dot.x + DOT_LENGTH / 2, dot.y});
}

static SpPath with_dot_lines(SpEvaluator *evaluator, const SpNode *node, SpPath path)
{
    SpPoint dot;
    for (unsigned next = 0; sp_path_next_dot(path, &next, &dot);)
        add_dot_line(evaluator->builder, dot);
    for (unsigned i = 0; i < path.count; i++)
        if (is_lone_move(path, i))
            add_dot_line(evaluator->builder, path.segments[i].end);
    SpPath lines = sp_evaluator_take_outline(evaluator, node->element);
    SpSegment *segments = SP_ARENA_NEW(evaluator->arena, SpSegment, path.count + lines.count);
    memcpy(segments, path.segments, path.count * sizeof *segments);
    memcpy(segments + path.count, lines.segments, lines.count * sizeof *segments);
    return (SpPath){segments, path.count + lines.count};
}

static void add_stroke(SpEvaluator *evaluator, SpItem *item, SpBox bbox)
{
    const SpNode *node = item->node;
    SpPen pen = sp_bounds_pen(node);
    if (!(pen.width > 0))
        return;
    SpPaint paint = sp_draw_paint(evaluator, node, SP_PART_STROKE, bbox);
    if (paint.kind == SP_PAINT_NONE)
        return;
    double unit = evaluator->scene->options.pen_unit > 0 ? evaluator->scene->options.pen_unit : 1;
    SpStroke *stroke = SP_ARENA_NEW(evaluator->arena, SpStroke, 1);
    *stroke = (SpStroke){
        .paint = paint,
        .pen = sp_matrix_multiply(pen_space(evaluator, node), sp_matrix_scale(unit, unit)),
        .width = pen.width / unit,
        .miter_limit = pen.miter_limit,
        .cap = pen.cap,
        .join = pen.join,
        .bare_points = pen.cap == SP_CAP_SQUARE && square_dots_differ(item) &&
                       sp_evaluator_deviates(evaluator, SP_DEVIATION_SQUARE_DOTS, node),
    };
    set_dashes(evaluator, node, item->shape.path, unit, stroke);
    item->shape.stroke = stroke;
    if (stroke->bare_points) {
        item->shape.path = with_dot_lines(evaluator, node, item->shape.path);
        item->bounds = sp_path_bounds(item->shape.path, item->matrix);
    }
    item->bounds =
        sp_box_grow(item->bounds, sp_pen_reach(pen) * sp_matrix_max_stretch(stroke->pen));
}

static unsigned place_of(const SpStyle *style, SpPaintPart part)
{
    return style->paint_order[0] == part ? 0 : style->paint_order[1] == part ? 1 : 2;
}

/* Whether some edge is neither level nor upright on the device. cairo loses no other. */
static bool has_slant(SpPath path, SpMatrix ctm)
{
    for (unsigned i = 1; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        SpPoint step = sp_matrix_apply(sp_matrix_linear(ctm),
                                       sp_point_subtract(segment->end, segment[-1].end));
        if (segment->verb == SP_CUBIC || segment->verb == SP_ARC ||
            (segment->verb != SP_MOVE && step.x != 0 && step.y != 0))
            return true;
    }
    return false;
}

enum { FILL = 1 << SP_PART_FILL, STROKE = 1 << SP_PART_STROKE };

static SpItem *draw_parts(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpBox bbox,
                          unsigned parts, SpGroup *into)
{
    const SpStyle *style = node->style;
    if (path.count < 2 || !style->visible)
        return NULL;
    SpItem *item = sp_item_new(evaluator, SP_ITEM_SHAPE, node);
    item->bounds = sp_path_bounds(path, node->ctm);
    item->shape = (SpShape){
        .path = path,
        .keeps_far_parts = sp_box_is_far(item->bounds) && has_slant(path, node->ctm) &&
                           sp_evaluator_deviates(evaluator, SP_DEVIATION_FAR_GEOMETRY, node),
        .fill = {.frame = SP_MATRIX_IDENTITY},
        .fill_rule = style->fill_rule,
        .stroke_first = place_of(style, SP_PART_STROKE) < place_of(style, SP_PART_FILL),
        .crisp = style->crisp_edges,
    };
    if (node->role == SP_ROLE_CLIP) {
        item->shape.fill = SP_PAINT_CLIP;
        item->shape.fill_rule = style->clip_rule;
    } else {
        if (parts & FILL)
            item->shape.fill = sp_draw_paint(evaluator, node, SP_PART_FILL, bbox);
        if (parts & STROKE)
            add_stroke(evaluator, item, bbox);
    }
    sp_group_add(into, item);
    return item;
}

SpItem *sp_draw_outline(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpBox bbox,
                        SpGroup *into)
{
    return draw_parts(evaluator, node, path, bbox, FILL | STROKE, into);
}

static bool has_markers(const SpNode *node)
{
    const char *const *urls = node->style->markers;
    SpTag tag = node->element->tag;
    return (urls[0] || urls[1] || urls[2]) && node->role != SP_ROLE_CLIP && node->style->visible &&
           tag != SP_TAG_RECT && tag != SP_TAG_CIRCLE && tag != SP_TAG_ELLIPSE;
}

void sp_draw_shape(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    if (!has_markers(node)) {
        sp_draw_outline(evaluator, node, node->outline, node->bbox, into);
        return;
    }
    unsigned before = 0;
    for (unsigned i = 0; i < place_of(node->style, SP_PART_MARKERS); i++)
        before |= 1U << node->style->paint_order[i];
    if (before)
        draw_parts(evaluator, node, node->outline, node->bbox, before, into);
    sp_draw_markers(evaluator, node, into);
    if (before != (FILL | STROKE))
        draw_parts(evaluator, node, node->outline, node->bbox, ~before, into);
}
