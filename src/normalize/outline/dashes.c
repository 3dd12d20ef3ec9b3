/* Measures a subpath by its true length, and cuts out the parts that a dash pattern draws. */
#include "normalize/outline/dashes.h"

#include "normalize/outline/legs.h"

/* A stretch of one segment, short enough for one rule of integration to measure. */
typedef struct {
    unsigned segment;
    double from, to;   /* its parameters */
    double start, end; /* its distances along the subpath */
} Interval;

typedef struct {
    SpPath subpath;
    double least, length;
    GArray *intervals; /* of Interval */
    GArray *dash;      /* of SpSegment: the one that is being cut */
} Ruler;

/* Measuring. */

static double speed(const SpSegment *segment, double t)
{
    SpPoint way = sp_segment_velocity(segment[-1].end, segment, t);
    return sqrt(sp_point_dot(way, way));
}

/* Gauss-Legendre quadrature with three points. */
static double length_between(const SpSegment *segment, double from, double to)
{
    double middle = (from + to) / 2, half = (to - from) / 2, spread = half * sqrt(0.6);
    return half *
           (5 * speed(segment, middle - spread) + 8 * speed(segment, middle) +
            5 * speed(segment, middle + spread)) /
           9;
}

static void measure(Ruler *ruler, unsigned index, double from, double to)
{
    const SpSegment *segment = &ruler->subpath.segments[index];
    double middle = (from + to) / 2, whole = length_between(segment, from, to);
    double halves = length_between(segment, from, middle) + length_between(segment, middle, to);
    bool curves = segment->verb == SP_CUBIC || segment->verb == SP_ARC;
    if (curves && to - from > 1e-4 &&
        (to - from > 0.2 || fabs(halves - whole) > ruler->least / 100)) {
        measure(ruler, index, from, middle);
        measure(ruler, index, middle, to);
    } else if (halves > 0) {
        Interval interval = {index, from, to, ruler->length, ruler->length + halves};
        g_array_append_val(ruler->intervals, interval);
        ruler->length = interval.end;
    }
}

typedef struct {
    unsigned segment;
    double t;
} Place;

/* At a vertex, `lean` picks the segment: a positive one that which starts there. */
static Place place_at(const Ruler *ruler, double distance, double lean)
{
    const Interval *intervals = &g_array_index(ruler->intervals, Interval, 0);
    unsigned low = 0;
    for (unsigned high = ruler->intervals->len; high - low > 1;) {
        unsigned middle = (low + high) / 2;
        *(intervals[middle].start <= distance + lean * ruler->least ? &low : &high) = middle;
    }
    Interval found = intervals[low];
    const SpSegment *segment = &ruler->subpath.segments[found.segment];
    if (distance <= found.start || distance >= found.end)
        return (Place){found.segment, distance <= found.start ? found.from : found.to};
    double below = found.from, above = found.to;
    for (unsigned step = 0; step < 44; step++) {
        double t = (below + above) / 2;
        *(found.start + length_between(segment, found.from, t) < distance ? &below : &above) = t;
    }
    return (Place){found.segment, below};
}

/* Cutting. */

static SpSegment part_of(const SpSegment *segment, double from, double to)
{
    SpPoint start = segment[-1].end;
    SpSegment part = {segment->verb == SP_CLOSE ? SP_LINE : segment->verb,
                      .end = sp_segment_point(start, segment, to)};
    SpPoint leaving = sp_segment_velocity(start, segment, from);
    if (segment->verb == SP_ARC) {
        part.sweep = segment->sweep * (to - from);
        part.control[0] = segment->control[0];
        part.control[1] =
            sp_point_add(segment->control[0], sp_point_scale(leaving, 1 / segment->sweep));
    } else if (segment->verb == SP_CUBIC) {
        SpPoint arriving = sp_segment_velocity(start, segment, to);
        part.control[0] = sp_point_add(sp_segment_point(start, segment, from),
                                       sp_point_scale(leaving, (to - from) / 3));
        part.control[1] = sp_point_add(part.end, sp_point_scale(arriving, (from - to) / 3));
    }
    return part;
}

/* Adds to the dash, or starts it. Returns the direction at `start`. */
static SpPoint cut(Ruler *ruler, double start, double end)
{
    Place first = place_at(ruler, start, 1), last = place_at(ruler, end, -1);
    const SpSegment *segments = ruler->subpath.segments, *head = &segments[first.segment];
    SpSegment move = {SP_MOVE, .end = sp_segment_point(head[-1].end, head, first.t)};
    if (ruler->dash->len == 0)
        g_array_append_val(ruler->dash, move);
    for (unsigned i = first.segment; end > start && i <= last.segment; i++) {
        SpSegment part =
            part_of(&segments[i], i == first.segment ? first.t : 0, i == last.segment ? last.t : 1);
        g_array_append_val(ruler->dash, part);
    }
    return sp_segment_tangent(head[-1].end, head, first.t);
}

/* The entry of the pattern in which the subpath starts, and how much of it is left there. */
static unsigned first_entry(SpDashes dashes, double *left)
{
    double period = 0;
    for (unsigned i = 0; i < dashes.count; i++)
        period += dashes.lengths[i];
    double into = fmod(dashes.offset, period);
    into += into < 0 ? period : 0;
    unsigned entry = 0;
    for (; entry + 1 < dashes.count && into > 0 && into >= dashes.lengths[entry]; entry++)
        into -= dashes.lengths[entry];
    *left = fmax(dashes.lengths[entry] - into, 0);
    return entry;
}

static bool visit_dash(Ruler *ruler, SpPoint direction, SpDashFunc visit, void *data)
{
    SpPath dash = {&g_array_index(ruler->dash, SpSegment, 0), ruler->dash->len};
    bool goes_on = visit(dash, direction, data);
    g_array_set_size(ruler->dash, 0);
    return goes_on;
}

/* On a closed subpath, the dash that starts it is cut last: renderers join it to one that ends it.
 */
static bool walk(Ruler *ruler, SpDashes dashes, SpDashFunc visit, void *data)
{
    double left, length = ruler->length;
    unsigned entry = first_entry(dashes, &left);
    bool closed = ruler->subpath.segments[ruler->subpath.count - 1].verb == SP_CLOSE;
    if (entry % 2 == 0 && left >= length - ruler->least)
        return visit(ruler->subpath, (SpPoint){1, 0}, data);
    double held = closed && entry % 2 == 0 ? left : 0, start = 0;
    while (start < length - ruler->least) {
        double end = start + left;
        if (entry % 2 == 0 && !(held > 0 && start == 0)) {
            SpPoint direction = cut(ruler, start, fmin(end, length));
            if (held > 0 && end >= length - ruler->least)
                break;
            if (!visit_dash(ruler, direction, visit, data))
                return false;
        }
        start = end;
        entry = (entry + 1) % dashes.count;
        left = dashes.lengths[entry];
    }
    return held == 0 || visit_dash(ruler, cut(ruler, 0, held), visit, data);
}

bool sp_dashes_walk(SpPath subpath, SpDashes dashes, double least, SpDashFunc visit, void *data)
{
    if (dashes.count == 0)
        return visit(subpath, (SpPoint){1, 0}, data);
    g_autoptr(GArray) intervals = g_array_new(false, false, sizeof(Interval));
    g_autoptr(GArray) dash = g_array_new(false, false, sizeof(SpSegment));
    Ruler ruler = {subpath, least, 0, intervals, dash};
    for (unsigned i = 1; i < subpath.count; i++)
        measure(&ruler, i, 0, 1);
    return walk(&ruler, dashes, visit, data);
}
