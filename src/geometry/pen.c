/* The bounds of a stroke, from its joins, caps and width. */
#include "geometry/pen.h"

#include <math.h>

/* Between samples, a curve's edge is missed by less than 1e-5 of its radius. */
enum { SAMPLES = 512 };

typedef struct {
    SpPen pen;
    SpBox box;
    SpPoint start, first_direction, direction; /* of the subpath; zero until it has length */
    bool drawn;
} Tracer;

static SpPoint unit(SpPoint v)
{
    double length = sp_point_length(v);
    return length > 0 ? sp_point_scale(v, 1 / length) : v;
}

static bool is_zero(SpPoint v)
{
    return v.x == 0 && v.y == 0;
}

static double dot(SpPoint v, SpPoint w)
{
    return v.x * w.x + v.y * w.y;
}

/* `offset` is in half widths. */
static void reach(Tracer *tracer, SpPoint at, SpPoint offset)
{
    tracer->box = sp_box_add_point(tracer->box,
                                   sp_point_add(at, sp_point_scale(offset, tracer->pen.width / 2)));
}

static void reach_across(Tracer *tracer, SpPoint at, SpPoint direction)
{
    reach(tracer, at, (SpPoint){-direction.y, direction.x});
    reach(tracer, at, (SpPoint){direction.y, -direction.x});
}

/* The sector that lies ahead of `in` and behind `out`. */
static void reach_round(Tracer *tracer, SpPoint at, SpPoint in, SpPoint out)
{
    static const SpPoint AXES[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (int i = 0; i < 4; i++)
        if (dot(AXES[i], in) >= 0 && dot(AXES[i], out) <= 0)
            reach(tracer, at, AXES[i]);
}

static void add_join(Tracer *tracer, SpPoint at, SpPoint in, SpPoint out)
{
    double ratio = sqrt(2 / (1 + dot(in, out)));
    if (tracer->pen.join == SP_JOIN_ROUND)
        reach_round(tracer, at, in, out);
    else if (tracer->pen.join == SP_JOIN_MITER && ratio <= tracer->pen.miter_limit && ratio > 1)
        reach(tracer, at, sp_point_scale(unit(sp_point_subtract(in, out)), ratio));
}

static void add_cap(Tracer *tracer, SpPoint at, SpPoint outward)
{
    if (tracer->pen.cap == SP_CAP_ROUND)
        reach_round(tracer, at, outward, sp_point_scale(outward, -1));
    else if (tracer->pen.cap == SP_CAP_SQUARE)
        reach_across(tracer, sp_point_add(at, sp_point_scale(outward, tracer->pen.width / 2)),
                     outward);
}

static void end_subpath(Tracer *tracer, SpPoint at, bool closed)
{
    bool dot_only = is_zero(tracer->direction);
    if (closed && !dot_only) {
        add_join(tracer, at, tracer->direction, tracer->first_direction);
    } else if (tracer->drawn) {
        add_cap(tracer, at, dot_only ? (SpPoint){1, 0} : tracer->direction);
        add_cap(tracer, tracer->start,
                dot_only ? (SpPoint){-1, 0} : sp_point_scale(tracer->first_direction, -1));
    }
    *tracer = (Tracer){.pen = tracer->pen, .box = tracer->box};
}

static void add_segment(Tracer *tracer, SpPoint from, const SpSegment *segment)
{
    tracer->drawn = true;
    SpPoint out = unit(sp_segment_start_direction(from, segment));
    if (is_zero(out))
        return;
    if (is_zero(tracer->direction))
        tracer->first_direction = out;
    else
        add_join(tracer, from, tracer->direction, out);
    tracer->direction = unit(sp_segment_end_direction(from, segment));
    reach_across(tracer, from, out);
    reach_across(tracer, segment->end, tracer->direction);
    if (segment->verb != SP_CUBIC && segment->verb != SP_ARC)
        return;
    for (int i = 1; i < SAMPLES; i++) {
        double t = (double)i / SAMPLES;
        SpPoint ahead = sp_point_subtract(sp_segment_point(from, segment, t + 1e-5),
                                          sp_segment_point(from, segment, t - 1e-5));
        reach_across(tracer, sp_segment_point(from, segment, t), unit(ahead));
    }
}

SpBox sp_pen_bounds(SpPen pen, SpPath path)
{
    Tracer tracer = {.pen = pen, .box = sp_path_bounds(path, SP_MATRIX_IDENTITY)};
    SpPoint at = {0, 0};
    for (unsigned i = 0; pen.width > 0 && i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        if (segment->verb == SP_MOVE) {
            end_subpath(&tracer, at, false);
            tracer.start = segment->end;
        } else {
            add_segment(&tracer, at, segment);
        }
        at = segment->end;
        if (segment->verb == SP_CLOSE)
            end_subpath(&tracer, at, true);
    }
    end_subpath(&tracer, at, false);
    return tracer.box;
}

double sp_pen_reach(SpPen pen)
{
    double corner = pen.cap == SP_CAP_SQUARE ? M_SQRT2 : 1;
    return pen.width / 2 * fmax(corner, pen.join == SP_JOIN_MITER ? pen.miter_limit : 1);
}
