/* Outlines, filled and stroked. Points are mapped here, so cairo sees a matrix only for the pen. */
#include "paint/painter.h"

static void trace_cubic(cairo_t *cr, const SpSegment *cubic, SpMatrix m)
{
    SpPoint first = sp_matrix_apply(m, cubic->control[0]);
    SpPoint second = sp_matrix_apply(m, cubic->control[1]);
    SpPoint end = sp_matrix_apply(m, cubic->end);
    cairo_curve_to(cr, first.x, first.y, second.x, second.y, end.x, end.y);
}

static void trace_arc(cairo_t *cr, SpPoint start, const SpSegment *arc, SpMatrix m)
{
    SpSegment cubics[4];
    unsigned count = sp_segment_arc_cubics(start, arc, cubics);
    for (unsigned i = 0; i < count; i++)
        trace_cubic(cr, &cubics[i], m);
}

static void trace_path(cairo_t *cr, SpPath path, SpMatrix m)
{
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        SpPoint end = sp_matrix_apply(m, segment->end);
        switch (segment->verb) {
        case SP_MOVE:
            cairo_move_to(cr, end.x, end.y);
            break;
        case SP_LINE:
            cairo_line_to(cr, end.x, end.y);
            break;
        case SP_CUBIC:
            trace_cubic(cr, segment, m);
            break;
        case SP_ARC:
            trace_arc(cr, segment[-1].end, segment, m);
            break;
        case SP_CLOSE:
            cairo_close_path(cr);
            break;
        }
    }
}

/* `bounds` are the path's on the scene's device, or none to hand cairo the path as it is. */
static void trace_near(const SpPainter *painter, SpPath path, SpMatrix matrix, SpBox bounds,
                       const SpStroke *stroke)
{
    SpMatrix m = sp_matrix_multiply(painter->view, matrix);
    if (!sp_box_is_far(sp_box_transform(bounds, painter->view))) {
        trace_path(painter->cr, path, m);
        return;
    }
    g_autoptr(GArray) near = sp_confine(painter, path, m, stroke);
    trace_path(painter->cr, (SpPath){(const SpSegment *)near->data, near->len}, SP_MATRIX_IDENTITY);
}

void sp_trace_outline(const SpPainter *painter, const SpItem *item, const SpStroke *stroke)
{
    trace_near(painter, item->shape.path, item->matrix,
               item->shape.keeps_far_parts ? SP_BOX_NONE : item->bounds, stroke);
}

void sp_trace_box(const SpPainter *painter, SpBox box, SpMatrix matrix)
{
    SpPoint corners[4];
    sp_box_corners(box, corners);
    SpSegment segments[] = {
        {SP_MOVE, .end = corners[0]}, {SP_LINE, .end = corners[1]},  {SP_LINE, .end = corners[2]},
        {SP_LINE, .end = corners[3]}, {SP_CLOSE, .end = corners[0]},
    };
    trace_near(painter, (SpPath){segments, G_N_ELEMENTS(segments)}, matrix,
               sp_box_transform(box, matrix), NULL);
}

void sp_trace_use_rule(const SpPainter *painter, const SpShape *shape)
{
    cairo_set_fill_rule(painter->cr, shape->fill_rule == SP_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD
                                                                    : CAIRO_FILL_RULE_WINDING);
}

static void fill(const SpPainter *painter, const SpItem *item, double opacity)
{
    if (!sp_paint_use(painter, &item->shape.fill, opacity))
        return;
    sp_trace_outline(painter, item, NULL);
    sp_trace_use_rule(painter, &item->shape);
    cairo_fill(painter->cr);
}

static bool starts_in_dash(const SpStroke *stroke)
{
    double period = 0;
    for (unsigned i = 0; i < stroke->dash_count; i++)
        period += stroke->dashes[i];
    double into =
        period > 0 ? stroke->dash_offset - floor(stroke->dash_offset / period) * period : 0;
    unsigned entry = 0;
    for (; entry < stroke->dash_count && into > 0 && into >= stroke->dashes[entry]; entry++)
        into -= stroke->dashes[entry];
    return entry % 2 == 0;
}

/* cairo gives no square cap to a subpath without length, as SVG 2, 13.5.3, asks. */
static void cap_points(const SpPainter *painter, const SpItem *item)
{
    SpPath path = item->shape.path;
    const SpStroke *stroke = item->shape.stroke;
    SpBox square = {-stroke->width / 2, -stroke->width / 2, stroke->width, stroke->width};
    SpPoint point;
    for (unsigned next = 0; sp_path_next_dot(path, &next, &point);) {
        SpPoint centre = sp_matrix_apply(item->matrix, point);
        SpMatrix pen = stroke->pen;
        sp_trace_box(painter, square, (SpMatrix){pen.a, pen.b, pen.c, pen.d, centre.x, centre.y});
    }
    cairo_set_fill_rule(painter->cr, CAIRO_FILL_RULE_WINDING);
    cairo_fill(painter->cr);
}

static void use_pen(cairo_t *cr, const SpStroke *stroke)
{
    static const cairo_line_cap_t CAPS[] = {
        [SP_CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
        [SP_CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
        [SP_CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE,
    };
    static const cairo_line_join_t JOINS[] = {
        [SP_JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
        [SP_JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
        [SP_JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL,
    };
    cairo_set_line_width(cr, stroke->width);
    cairo_set_miter_limit(cr, stroke->miter_limit);
    cairo_set_line_cap(cr, CAPS[stroke->cap]);
    cairo_set_line_join(cr, JOINS[stroke->join]);
    cairo_set_dash(cr, stroke->dashes, (int)stroke->dash_count, stroke->dash_offset);
}

static void stroke(const SpPainter *painter, const SpItem *item, double opacity)
{
    const SpStroke *stroke = item->shape.stroke;
    SpMatrix pen = sp_matrix_linear(sp_matrix_multiply(painter->view, stroke->pen));
    if (sp_matrix_is_singular(pen) || !sp_paint_use(painter, &stroke->paint, opacity))
        return;
    cairo_t *cr = painter->cr;
    cairo_matrix_t matrix = sp_cairo_matrix(pen);
    sp_trace_outline(painter, item, stroke);
    use_pen(cr, stroke);
    cairo_set_matrix(cr, &matrix);
    cairo_stroke(cr);
    cairo_identity_matrix(cr);
    if (stroke->cap == SP_CAP_SQUARE && !stroke->bare_points && starts_in_dash(stroke))
        cap_points(painter, item);
}

void sp_paint_shape(const SpPainter *painter, const SpItem *item, double opacity)
{
    const SpShape *shape = &item->shape;
    if (sp_matrix_is_singular(item->matrix))
        return;
    cairo_set_antialias(painter->cr, shape->crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    if (shape->stroke && shape->stroke_first)
        stroke(painter, item, opacity);
    fill(painter, item, opacity);
    if (shape->stroke && !shape->stroke_first)
        stroke(painter, item, opacity);
    cairo_set_antialias(painter->cr, CAIRO_ANTIALIAS_DEFAULT);
}
