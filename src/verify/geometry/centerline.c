/* Samples a subpath for the stroke along it. A curve is halved until neither it nor the sides of
 * the stroke bend away from a straight edge by more than the precision. */
#include "verify/geometry/centerline.h"

#include "base/limits.h"

/* A curve that still turns sharply within 2⁻²⁴ of its parameter has a cusp. */
enum { FEWEST_HALVINGS = 1, MOST_HALVINGS = 24 };

SpCenterline sp_centerline_new(double radius, double precision, double least)
{
    return (SpCenterline){radius, precision, least, g_array_new(FALSE, FALSE, sizeof(SpSegment)),
                          g_array_new(FALSE, FALSE, sizeof(SpSample))};
}

void sp_centerline_clear(SpCenterline *line)
{
    g_clear_pointer(&line->segments, g_array_unref);
    g_clear_pointer(&line->samples, g_array_unref);
}

static double distance_between(SpPoint p, SpPoint q)
{
    SpPoint step = sp_point_subtract(p, q);
    return sqrt(sp_point_dot(step, step));
}

/* The derivative at `t`, up to a positive factor. */
static SpPoint velocity(const SpSegment *segment, double t)
{
    SpPoint start = segment[-1].end;
    if (t == 0)
        return sp_segment_start_direction(start, segment);
    if (t == 1)
        return sp_segment_end_direction(start, segment);
    SpPoint first = sp_point_subtract(segment->control[0], start);
    SpPoint second = sp_point_subtract(segment->control[1], segment->control[0]);
    if (segment->verb == SP_ARC)
        return sp_point_add(sp_point_scale(first, sin(t * segment->sweep)),
                            sp_point_scale(second, cos(t * segment->sweep)));
    if (segment->verb != SP_CUBIC)
        return sp_point_subtract(segment->end, start);
    SpPoint third = sp_point_subtract(segment->end, segment->control[1]);
    return sp_point_between(sp_point_between(first, second, t), sp_point_between(second, third, t),
                            t);
}

static SpSample sample_at(const SpCenterline *line, unsigned position, double t)
{
    const SpSegment *segment = &g_array_index(line->segments, SpSegment, position);
    SpPoint way = velocity(segment, t);
    /* On a cusp itself, take the direction in which the curve arrives. */
    if (way.x == 0 && way.y == 0)
        way = velocity(segment, t * (1 - 1e-9));
    return (SpSample){sp_segment_point(segment[-1].end, segment, t),
                      sp_point_scale(way, 1 / sqrt(sp_point_dot(way, way))), 0, position, t};
}

static SpSample last_sample(const SpCenterline *line)
{
    return *sp_centerline_at(line, line->samples->len - 1);
}

/* Adds samples from the last one up to `to`, which lies on the same curve. */
static void follow_curve(SpCenterline *line, SpSample to, unsigned halvings)
{
    const double sharp_turn = 0.25;
    SpSample from = last_sample(line);
    SpSample middle = sample_at(line, to.segment, (from.t + to.t) / 2);
    double chord = distance_between(from.point, to.point);
    double halves =
        distance_between(from.point, middle.point) + distance_between(middle.point, to.point);
    double turn = distance_between(from.direction, middle.direction) +
                  distance_between(middle.direction, to.direction);
    /* An arc of length s that turns by φ lies s·φ/8 from its chord. The outer side is longest. */
    bool bends = turn > sharp_turn || (halves + line->radius * turn) * turn / 8 > line->precision;
    if (halvings < FEWEST_HALVINGS ||
        (bends && halvings < MOST_HALVINGS && line->samples->len < SP_LIMIT_AREA_EDGES)) {
        follow_curve(line, middle, halvings + 1);
        follow_curve(line, to, halvings + 1);
        return;
    }
    /* The error of a chord falls with the square of its step, so two steps cancel it. */
    to.distance = from.distance + (4 * halves - chord) / 3;
    to.arrival = bends ? SP_SAMPLE_CUSP : SP_SAMPLE_ALONG;
    g_array_append_val(line->samples, to);
}

/* Moves control points that all but lie on an end onto it, so that rounding gives no direction.
 * Returns whether the segment has any length. */
static bool settle(SpSegment *segment, SpPoint start, double least)
{
    bool has_length = distance_between(start, segment->end) > least;
    if (segment->verb == SP_ARC)
        return has_length || distance_between(start, segment->control[0]) * segment->sweep > least;
    for (unsigned i = 0; segment->verb == SP_CUBIC && i < 2; i++) {
        if (distance_between(segment->control[i], start) <= least)
            segment->control[i] = start;
        else if (distance_between(segment->control[i], segment->end) <= least)
            segment->control[i] = segment->end;
        else
            has_length = true;
    }
    return has_length;
}

bool sp_centerline_set(SpCenterline *line, SpPath subpath, SpMatrix matrix)
{
    g_array_set_size(line->samples, 0);
    g_array_set_size(line->segments, subpath.count);
    SpSegment *segments = &g_array_index(line->segments, SpSegment, 0);
    for (unsigned i = 0; i < subpath.count; i++) {
        segments[i] = sp_segment_transform(subpath.segments[i], matrix);
        if (i == 0 || !settle(&segments[i], segments[i - 1].end, line->least))
            continue;
        SpSample start = sample_at(line, i, 0), end = sample_at(line, i, 1);
        start.distance = line->samples->len > 0 ? last_sample(line).distance : 0;
        start.arrival = SP_SAMPLE_CORNER;
        g_array_append_val(line->samples, start);
        if (segments[i].verb == SP_CUBIC || segments[i].verb == SP_ARC) {
            follow_curve(line, end, 0);
        } else {
            end.distance = start.distance + distance_between(start.point, end.point);
            g_array_append_val(line->samples, end);
        }
    }
    return line->samples->len < SP_LIMIT_AREA_EDGES;
}

SpSample sp_centerline_between(const SpCenterline *line, unsigned position, double distance)
{
    enum { REFINEMENTS = 24 };
    const SpSample *from = sp_centerline_at(line, position), *to = from + 1;
    if (distance <= from->distance || distance >= to->distance || to->arrival != SP_SAMPLE_ALONG)
        return distance <= from->distance ? *from : *to;
    const SpSegment *segment = &g_array_index(line->segments, SpSegment, to->segment);
    double share = (distance - from->distance) / (to->distance - from->distance);
    if (segment->verb != SP_CUBIC && segment->verb != SP_ARC)
        return sample_at(line, to->segment, share);

    /* The parameter does not run evenly along a curve, so it is found by bisection. */
    double wanted = share * distance_between(from->point, to->point), low = from->t, high = to->t;
    for (unsigned i = 0; i < REFINEMENTS; i++) {
        double t = (low + high) / 2;
        if (distance_between(from->point, sp_segment_point(segment[-1].end, segment, t)) < wanted)
            low = t;
        else
            high = t;
    }
    return sample_at(line, to->segment, (low + high) / 2);
}
