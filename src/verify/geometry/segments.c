/* The quick measures of two outlines whose segments correspond: one by one in order, or around a
 * short loop that may start anywhere and run either way. outline.c tries them first. */
#include "verify/geometry/outline.h"

/* Points at which two arcs are compared. Their centres will not do: that of a nearly straight
 * arc moves far while the arc stays. */
enum { SAMPLES = 6 };

/* The most segments of a basic shape: a rounded rect's eight, and its close. */
enum { LOOP_SEGMENTS = 9 };

static double squared_shift(SpPoint p, SpMatrix m, SpPoint q, SpMatrix n)
{
    SpPoint v = sp_point_subtract(sp_matrix_apply(m, p), sp_matrix_apply(n, q));
    return v.x * v.x + v.y * v.y;
}

static double sampled_squared_shift(const SpSegment *a, SpMatrix m, const SpSegment *b, SpMatrix n,
                                    bool reversed)
{
    double worst = 0;
    for (unsigned i = 1; i < SAMPLES; i++) {
        double t = (double)i / SAMPLES;
        SpPoint p = sp_segment_point(a[-1].end, a, t);
        SpPoint q = sp_segment_point(b[-1].end, b, reversed ? 1 - t : t);
        worst = sp_farther(worst, squared_shift(p, m, q, n));
    }
    return worst;
}

double sp_outline_shift_in_step(SpPath first, SpMatrix m, SpPath second, SpMatrix n)
{
    if (first.count != second.count)
        return INFINITY;
    double worst = 0;
    for (unsigned i = 0; i < first.count; i++) {
        const SpSegment *a = &first.segments[i];
        const SpSegment *b = &second.segments[i];
        if (a->verb != b->verb)
            return INFINITY;
        worst = sp_farther(worst, squared_shift(a->end, m, b->end, n));
        if (a->verb != SP_CUBIC && a->verb != SP_ARC)
            continue;
        double inner = sp_farther(squared_shift(a->control[0], m, b->control[0], n),
                                  squared_shift(a->control[1], m, b->control[1], n));
        if (a->verb == SP_ARC && (inner > 0 || a->sweep != b->sweep))
            inner = sampled_squared_shift(a, m, b, n, false);
        worst = sp_farther(worst, inner);
    }
    return sqrt(worst);
}

/* The segments with length of a path that is one short closed subpath. */
typedef struct {
    const SpSegment *segments[LOOP_SEGMENTS];
    unsigned count;
    SpMatrix matrix;
} Loop;

static bool read_loop(const SpItem *item, Loop *loop)
{
    SpPath path = item->shape.path;
    *loop = (Loop){.matrix = item->matrix};
    if (path.count > LOOP_SEGMENTS + 1 || path.segments[path.count - 1].verb != SP_CLOSE)
        return false;
    for (unsigned i = 1; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        if (segment->verb == SP_MOVE)
            return false;
        if (segment->verb == SP_CUBIC || segment->end.x != segment[-1].end.x ||
            segment->end.y != segment[-1].end.y)
            loop->segments[loop->count++] = segment;
    }
    return loop->count > 0;
}

/* From the unit circle to the arc's ellipse on the device. */
static SpMatrix arc_frame(const SpSegment *arc, SpMatrix matrix)
{
    SpPoint centre = arc->control[0];
    SpPoint u = sp_point_subtract(arc[-1].end, centre);
    SpPoint v = sp_point_subtract(arc->control[1], centre);
    return sp_matrix_multiply(matrix, (SpMatrix){u.x, u.y, v.x, v.y, centre.x, centre.y});
}

static double ellipse_frame_shift(SpMatrix m, SpMatrix n)
{
    return hypot(m.e - n.e, m.f - n.f) + sp_ellipse_shift(m, n);
}

static bool read_ellipse(const Loop *loop, SpMatrix *frame)
{
    const double slack = 1e-6;
    double sweep = 0;
    *frame = SP_MATRIX_IDENTITY;
    for (unsigned i = 0; i < loop->count; i++) {
        if (loop->segments[i]->verb != SP_ARC)
            return false;
        SpMatrix own = arc_frame(loop->segments[i], loop->matrix);
        if (i == 0)
            *frame = own;
        if (!(ellipse_frame_shift(own, *frame) <= slack) ||
            sp_matrix_determinant(own) * sp_matrix_determinant(*frame) <= 0)
            return false;
        sweep += loop->segments[i]->sweep;
    }
    return fabs(sweep - 2 * G_PI) <= slack;
}

static double aligned_squared_shift(const Loop *a, const Loop *b, unsigned start, bool reversed,
                                    double give_up)
{
    double worst = 0;
    for (unsigned i = 0; i < a->count && worst < give_up; i++) {
        const SpSegment *p = a->segments[i];
        const SpSegment *q = b->segments[(reversed ? start + a->count - i : start + i) % a->count];
        SpPoint end = reversed ? q[-1].end : q->end;
        worst = sp_farther(worst, squared_shift(p->end, a->matrix, end, b->matrix));
        if (worst < give_up)
            worst = sp_farther(worst, sampled_squared_shift(p, a->matrix, q, b->matrix, reversed));
    }
    return worst;
}

/* A rect or an ellipse that keeps its type when mirrored or rotated starts somewhere else. */
double sp_outline_shift_as_loops(const SpItem *before, const SpItem *after)
{
    Loop a, b;
    if (!read_loop(before, &a) || !read_loop(after, &b))
        return INFINITY;
    SpMatrix m, n;
    if (read_ellipse(&a, &m) && read_ellipse(&b, &n))
        return ellipse_frame_shift(m, n);
    double best = INFINITY;
    for (unsigned start = 0; a.count == b.count && start < 2 * a.count; start++)
        best = fmin(best, aligned_squared_shift(&a, &b, start / 2, start % 2, best));
    return sqrt(best);
}
