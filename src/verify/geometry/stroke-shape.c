/* The stroke shape of SVG 2, 13.5.7 (https://www.w3.org/TR/SVG2/painting.html#StrokeShape), as a
 * polygon for the area measure.
 *
 * Its edges run forward along one side of the path and back along the other, and the nonzero rule
 * fills them. That is the specification's union of normals, joins and caps, except where a curve is
 * tighter than the pen. There the inner side runs backwards and can leave a hole, which Chromium
 * and librsvg both draw. */
#include "verify/geometry/area.h"
#include "verify/geometry/centerline.h"

#include "base/limits.h"

/* In device pixels. Browsers hold points in 32-bit floats, which lose a shorter segment. */
#define LEAST_SEGMENT 1e-4

/* The sides are numbered by their sign: 1 lies a quarter turn ahead of the direction. */
typedef struct {
    SpAreas *areas;
    unsigned polygon;
    const SpStroke *stroke;
    SpCenterline line;
    SpSample at; /* how far the stroke has come */
} Stroker;

static SpPoint side_point(const Stroker *stroker, SpSample sample, int side)
{
    SpPoint normal = {-sample.direction.y, sample.direction.x};
    return sp_point_add(sample.point, sp_point_scale(normal, side * stroker->line.radius));
}

/* With a weight of −1 it runs the other way. */
static void add_edge(const Stroker *stroker, SpPoint from, SpPoint to, int weight)
{
    SpMatrix pen = stroker->stroke->pen;
    sp_areas_add_edge(stroker->areas,
                      (SpAreaEdge){sp_matrix_apply(pen, from), sp_matrix_apply(pen, to),
                                   stroker->polygon, weight});
}

static void add_arc(const Stroker *stroker, SpPoint centre, SpPoint from, SpPoint to, double angle,
                    int weight)
{
    double step = sqrt(8 * stroker->line.precision / stroker->line.radius);
    double pieces = ceil(fabs(angle) / fmin(step, 1));
    SpPoint spoke = sp_point_subtract(from, centre);
    for (unsigned i = 1; i < pieces && !stroker->areas->incomplete; i++) {
        double c = cos(angle * i / pieces), s = sin(angle * i / pieces);
        SpPoint next = {centre.x + c * spoke.x - s * spoke.y, centre.y + s * spoke.x + c * spoke.y};
        add_edge(stroker, from, next, weight);
        from = next;
    }
    add_edge(stroker, from, to, weight);
}

static void add_join(Stroker *stroker, SpSample to, SpLineJoin join)
{
    SpSample from = stroker->at;
    double turn = sp_point_cross(from.direction, to.direction);
    double cosine = sp_point_dot(from.direction, to.direction);
    int inner = turn >= 0 ? 1 : -1, outer = -inner;
    SpPoint start = side_point(stroker, from, outer), end = side_point(stroker, to, outer);
    double limit = stroker->stroke->miter_limit;
    if (join == SP_JOIN_ROUND) {
        add_arc(stroker, from.point, start, end, inner * atan2(fabs(turn), cosine), outer);
    } else if (join == SP_JOIN_MITER && limit * limit * (1 + cosine) >= 2) {
        double ahead = stroker->line.radius * fabs(turn) / (1 + cosine);
        SpPoint tip = sp_point_add(start, sp_point_scale(from.direction, ahead));
        add_edge(stroker, start, tip, outer);
        add_edge(stroker, tip, end, outer);
    } else {
        add_edge(stroker, start, end, outer);
    }

    /* The inner side passes through the corner, unless the turn is too slight to matter. */
    start = side_point(stroker, from, inner);
    end = side_point(stroker, to, inner);
    SpPoint via = sp_point_distance(start, end) < stroker->line.least ? start : from.point;
    add_edge(stroker, start, via, inner);
    add_edge(stroker, via, end, inner);
    stroker->at = to;
}

static void advance(Stroker *stroker, SpSample to)
{
    if (to.arrival != SP_SAMPLE_ALONG) {
        add_join(stroker, to, to.arrival == SP_SAMPLE_CUSP ? SP_JOIN_ROUND : stroker->stroke->join);
        return;
    }
    for (int side = -1; side <= 1; side += 2)
        add_edge(stroker, side_point(stroker, stroker->at, side), side_point(stroker, to, side),
                 side);
    stroker->at = to;
}

/* `outward` is 1 at the end of a stroke, and −1 at its start. */
static void add_cap(const Stroker *stroker, SpSample at, int outward)
{
    SpPoint from = side_point(stroker, at, outward), to = side_point(stroker, at, -outward);
    if (stroker->stroke->cap == SP_CAP_ROUND) {
        add_arc(stroker, at.point, from, to, -G_PI, 1);
        return;
    }
    double depth = stroker->stroke->cap == SP_CAP_SQUARE ? outward * stroker->line.radius : 0;
    SpPoint out = sp_point_scale(at.direction, depth);
    add_edge(stroker, from, sp_point_add(from, out), 1);
    add_edge(stroker, sp_point_add(from, out), sp_point_add(to, out), 1);
    add_edge(stroker, sp_point_add(to, out), to, 1);
}

/* A place in the dash pattern. Entries at even positions are dashes, and the others gaps. */
typedef struct {
    unsigned entry;
    double left; /* of that entry */
} DashPhase;

static DashPhase first_phase(const SpStroke *stroke)
{
    double period = 0;
    for (unsigned i = 0; i < stroke->dash_count; i++)
        period += stroke->dashes[i];
    if (!(period > 0))
        return (DashPhase){0, INFINITY};
    double offset = stroke->dash_offset - floor(stroke->dash_offset / period) * period;
    for (unsigned i = 0; i < stroke->dash_count; i++) {
        if (offset < stroke->dashes[i] || offset == 0)
            return (DashPhase){i, stroke->dashes[i] - offset};
        offset -= stroke->dashes[i];
    }
    return (DashPhase){0, stroke->dashes[0]};
}

/* Draws both sides from `start` to `end` along the centerline, and returns where they begin.
 * `position` is the sample to search on from. A dash that only touches a corner has no join. */
static SpSample add_dash(Stroker *stroker, unsigned *position, double start, double end)
{
    const SpCenterline *line = &stroker->line;
    unsigned last = line->samples->len - 1;
    while (*position + 1 < last &&
           sp_centerline_at(line, *position + 1)->distance <= start + line->least)
        ++*position;
    SpSample first = stroker->at = sp_centerline_between(line, *position, start);
    while (*position + 1 < last &&
           sp_centerline_at(line, *position + 1)->distance < end - line->least)
        advance(stroker, *sp_centerline_at(line, ++*position));
    if (end > start)
        advance(stroker, sp_centerline_between(line, *position, end));
    return first;
}

/* As in browsers, a dash that reaches the end of a closed subpath joins one that starts it. */
static void add_subpath(Stroker *stroker, bool closed)
{
    const SpStroke *stroke = stroker->stroke;
    const SpCenterline *line = &stroker->line;
    double length = sp_centerline_at(line, line->samples->len - 1)->distance;
    DashPhase phase = first_phase(stroke);
    bool start_open = closed && phase.entry % 2 == 0 && phase.left > 0;
    SpSample first = {0};
    unsigned position = 0;
    double start = 0;
    for (unsigned count = 0; count == 0 || start < length - line->least; count++) {
        stroker->areas->incomplete |= count > SP_LIMIT_AREA_EDGES;
        if (stroker->areas->incomplete)
            return;
        double end = start + phase.left;
        if (phase.entry % 2 == 0) {
            SpSample begin = add_dash(stroker, &position, start, fmin(end, length));
            if (count == 0 && start_open)
                first = begin;
            else
                add_cap(stroker, begin, -1);
            if (start_open && end >= length - line->least) {
                add_join(stroker, first, stroke->join);
                return;
            }
            add_cap(stroker, stroker->at, 1);
        }
        if (!(end < length))
            break;
        start = end;
        phase.entry = (phase.entry + 1) % stroke->dash_count;
        phase.left = stroke->dashes[phase.entry];
    }
    if (start_open)
        add_cap(stroker, first, -1);
}

/* A subpath without length has only its caps, which lie along the x axis. */
static void add_dot(const Stroker *stroker)
{
    const SpStroke *stroke = stroker->stroke;
    if (stroke->cap == SP_CAP_BUTT || (stroke->cap == SP_CAP_SQUARE && stroke->bare_points) ||
        first_phase(stroke).entry % 2 != 0)
        return;
    SpSample dot = {g_array_index(stroker->line.segments, SpSegment, 0).end, {1, 0}};
    add_cap(stroker, dot, -1);
    add_cap(stroker, dot, 1);
}

void sp_areas_add_stroke(SpAreas *areas, unsigned polygon, const SpItem *shape)
{
    const SpStroke *stroke = shape->shape.stroke;
    SpMatrix to_pen;
    if (!sp_matrix_invert(stroke->pen, &to_pen) || !(stroke->width > 0))
        return;
    to_pen = sp_matrix_equal(stroke->pen, shape->matrix)
                 ? SP_MATRIX_IDENTITY
                 : sp_matrix_multiply(to_pen, shape->matrix);
    double scale = sp_matrix_max_stretch(stroke->pen);
    Stroker stroker = {
        areas, polygon, stroke,
        sp_centerline_new(stroke->width / 2, areas->precision / scale, LEAST_SEGMENT / scale)};
    SpPath path = shape->shape.path;
    for (unsigned start = 0, end; start < path.count && !areas->incomplete; start = end) {
        for (end = start + 1; end < path.count && path.segments[end].verb != SP_MOVE;)
            end++;
        if (!sp_centerline_set(&stroker.line, (SpPath){path.segments + start, end - start}, to_pen))
            areas->incomplete = true;
        else if (stroker.line.samples->len > 0)
            add_subpath(&stroker, path.segments[end - 1].verb == SP_CLOSE);
        else if (end - start > 1)
            add_dot(&stroker);
    }
    sp_centerline_clear(&stroker.line);
}
