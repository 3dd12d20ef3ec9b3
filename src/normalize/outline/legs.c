/* Samples the segments of a subpath, closely enough for both sides of a stroke along it. */
#include "normalize/outline/legs.h"

/* A curve is halved at least this often, so that no bend hides between its first samples. One that
 * still turns after the most halvings has a cusp there. */
enum { FEWEST_HALVINGS = 2, MOST_HALVINGS = 26 };
/* The cosine of the largest turn between a sample and the next but one: about 16°. */
static const double LEAST_COSINE = 0.96;

static double norm(SpPoint v)
{
    return sqrt(sp_point_dot(v, v));
}

double sp_distance_to_chord(SpPoint point, SpPoint from, SpPoint to)
{
    SpPoint chord = sp_point_subtract(to, from), reach = sp_point_subtract(point, from);
    double squared = sp_point_dot(chord, chord);
    double share = squared > 0 ? sp_point_dot(reach, chord) / squared : 0;
    return norm(sp_point_subtract(reach, sp_point_scale(chord, CLAMP(share, 0, 1))));
}

SpPoint sp_segment_velocity(SpPoint start, const SpSegment *segment, double t)
{
    const SpPoint *control = segment->control;
    if (segment->verb == SP_ARC) {
        double angle = t * segment->sweep;
        SpPoint u = sp_point_scale(sp_point_subtract(start, control[0]), -sin(angle));
        SpPoint v = sp_point_scale(sp_point_subtract(control[1], control[0]), cos(angle));
        return sp_point_scale(sp_point_add(u, v), segment->sweep);
    }
    if (segment->verb != SP_CUBIC)
        return sp_point_subtract(segment->end, start);
    double s = 1 - t;
    SpPoint sum = sp_point_scale(sp_point_subtract(control[0], start), 3 * s * s);
    sum = sp_point_add(sum, sp_point_scale(sp_point_subtract(control[1], control[0]), 6 * s * t));
    return sp_point_add(sum,
                        sp_point_scale(sp_point_subtract(segment->end, control[1]), 3 * t * t));
}

SpPoint sp_segment_tangent(SpPoint start, const SpSegment *segment, double t)
{
    SpPoint way = t == 0   ? sp_segment_start_direction(start, segment)
                  : t == 1 ? sp_segment_end_direction(start, segment)
                           : sp_segment_velocity(start, segment, t);
    if (way.x == 0 && way.y == 0)
        way = sp_segment_velocity(start, segment, t * (1 - 1e-8));
    double length = sp_point_length(way);
    return length > 0 ? (SpPoint){way.x / length, way.y / length} : (SpPoint){1, 0};
}

typedef struct {
    SpLegs *legs;
    SpPoint start;
    SpSegment segment;
} Sampler;

static SpPathSample sample_at(const Sampler *sampler, double t)
{
    return (SpPathSample){sp_segment_point(sampler->start, &sampler->segment, t),
                          sp_segment_tangent(sampler->start, &sampler->segment, t)};
}

static SpLeg *last_leg(const SpLegs *legs)
{
    return &g_array_index(legs->legs, SpLeg, legs->legs->len - 1);
}

static void add_sample(SpLegs *legs, SpPathSample sample)
{
    last_leg(legs)->last = legs->samples->len;
    g_array_append_val(legs->samples, sample);
    legs->budget -= legs->budget > 0;
}

static void open_leg(SpLegs *legs, SpPathSample first, bool is_free, bool after_cusp)
{
    SpLeg leg = {legs->samples->len, legs->samples->len, is_free, after_cusp};
    g_array_append_val(legs->legs, leg);
    add_sample(legs, first);
}

static bool side_is_flat(const SpLegs *legs, const SpPathSample three[3], double distance)
{
    SpPoint from = sp_sample_side(three[0], distance), middle = sp_sample_side(three[1], distance);
    SpPoint to = sp_sample_side(three[2], distance);
    double first = norm(sp_point_subtract(middle, from));
    double second = norm(sp_point_subtract(to, middle));
    /* A side that slows down this much may stop and turn back between the samples. */
    if (MAX(first, second) > 2.5 * MIN(first, second) && fabs(first - second) > 2 * legs->flatness)
        return false;
    /* The middle of an S lies on its chord, and only the directions of its ends give it away. */
    SpPoint chord = sp_point_subtract(to, from);
    double lean = fmax(fabs(sp_point_cross(chord, three[0].direction)),
                       fabs(sp_point_cross(chord, three[2].direction)));
    return lean <= 6 * legs->flatness && sp_distance_to_chord(middle, from, to) <= legs->flatness;
}

static bool turns_gently(const SpPathSample three[3])
{
    return sp_point_dot(three[0].direction, three[1].direction) >= LEAST_COSINE &&
           sp_point_dot(three[0].direction, three[2].direction) >= LEAST_COSINE;
}

/* Adds the samples after `from`, up to and with `to`. */
static void sample_between(const Sampler *sampler, SpPathSample from, SpPathSample to, double t,
                           unsigned halvings)
{
    SpLegs *legs = sampler->legs;
    double middle = t + ldexp(0.5, -(int)halvings);
    const SpPathSample three[] = {from, sample_at(sampler, middle), to};
    if (legs->budget == 0 ||
        (halvings >= FEWEST_HALVINGS && turns_gently(three) &&
         side_is_flat(legs, three, legs->radius) && side_is_flat(legs, three, -legs->radius))) {
        add_sample(legs, to);
    } else if (halvings == MOST_HALVINGS) {
        add_sample(legs, from);
        open_leg(legs, to, true, true);
        add_sample(legs, to);
    } else {
        sample_between(sampler, from, three[1], t, halvings + 1);
        sample_between(sampler, three[1], to, middle, halvings + 1);
    }
}

static bool is_circular(SpPoint start, const SpSegment *segment)
{
    SpPoint u = sp_point_subtract(start, segment->control[0]);
    SpPoint v = sp_point_subtract(segment->control[1], segment->control[0]);
    double squared = sp_point_dot(u, u);
    return segment->verb == SP_ARC &&
           fabs(sp_point_dot(u, v)) + fabs(sp_point_dot(v, v) - squared) < 1e-9 * squared;
}

/* Whether the segment has length. A handle without length is put right onto its end, since
 * renderers take no direction from what is only the rounding of a sum. */
static bool tidy_segment(Sampler *sampler)
{
    SpSegment *segment = &sampler->segment;
    double least = sampler->legs->least;
    bool has_length = sp_point_distance(sampler->start, segment->end) > least;
    if (segment->verb == SP_ARC)
        return has_length ||
               sp_point_length(sp_segment_velocity(sampler->start, segment, 0)) > least;
    for (unsigned i = 0; segment->verb == SP_CUBIC && i < G_N_ELEMENTS(segment->control); i++) {
        bool at_start = sp_point_distance(segment->control[i], sampler->start) <= least;
        bool at_end = sp_point_distance(segment->control[i], segment->end) <= least;
        if (at_start || at_end)
            segment->control[i] = at_start ? sampler->start : segment->end;
        has_length |= !at_start && !at_end;
    }
    return has_length;
}

void sp_legs_set(SpLegs *legs, SpPath subpath)
{
    g_array_set_size(legs->samples, 0);
    g_array_set_size(legs->legs, 0);
    for (unsigned i = 1; i < subpath.count; i++) {
        Sampler sampler = {legs, subpath.segments[i - 1].end, subpath.segments[i]};
        if (!tidy_segment(&sampler))
            continue;
        bool curves = sampler.segment.verb == SP_CUBIC || sampler.segment.verb == SP_ARC;
        SpPathSample first = sample_at(&sampler, 0), last = sample_at(&sampler, 1);
        open_leg(legs, first, curves && !is_circular(sampler.start, &sampler.segment), false);
        if (curves)
            sample_between(&sampler, first, last, 0, 0);
        else
            add_sample(legs, last);
    }
}

void sp_legs_reverse(SpLegs *legs)
{
    unsigned samples = legs->samples->len, count = legs->legs->len;
    g_autofree SpPathSample *old = g_memdup2(legs->samples->data, samples * sizeof *old);
    g_autofree SpLeg *old_legs = g_memdup2(legs->legs->data, count * sizeof *old_legs);
    for (unsigned i = 0; i < samples; i++)
        g_array_index(legs->samples, SpPathSample, samples - 1 - i) =
            (SpPathSample){old[i].point, sp_point_scale(old[i].direction, -1)};
    for (unsigned i = 0; i < count; i++)
        g_array_index(legs->legs, SpLeg, count - 1 - i) =
            (SpLeg){samples - 1 - old_legs[i].last, samples - 1 - old_legs[i].first,
                    old_legs[i].is_free, i + 1 < count && old_legs[i + 1].after_cusp};
}
