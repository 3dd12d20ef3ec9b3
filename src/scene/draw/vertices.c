/* The vertices of a path at which markers stand, and the direction at each (SVG 2, 13.7). */
#include "scene/draw/vertices.h"

#include <math.h>

/* Headings are NAN where the path does not arrive or leave. */
typedef struct {
    SpPoint at;
    double in, out;
} Corner;

static double heading(SpPoint direction)
{
    return sp_degrees(atan2(direction.y + 0.0, direction.x + 0.0));
}

static double bisector(double in, double out)
{
    if (isnan(in) || isnan(out))
        return isnan(in) ? (isnan(out) ? 0 : out) : in;
    return (in + out) / 2 + (fabs(in - out) > 180 ? 180 : 0);
}

static GArray *find_corners(SpPath path)
{
    GArray *corners = g_array_new(false, false, sizeof(Corner));
    unsigned subpath = 0;
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        Corner corner = {segment->end, NAN, NAN};
        if (segment->verb == SP_MOVE) {
            subpath = corners->len - segment->implied;
            if (!segment->implied)
                g_array_append_val(corners, corner);
            continue;
        }
        Corner *previous = &g_array_index(corners, Corner, corners->len - 1);
        if (isnan(previous->out))
            previous->out = heading(sp_segment_start_direction(previous->at, segment));
        corner.in = heading(sp_segment_end_direction(previous->at, segment));
        /* Both ends of a closed subpath bisect the corner at which they meet (SVG 2, 13.7.4). */
        if (segment->verb == SP_CLOSE) {
            Corner *first = &g_array_index(corners, Corner, subpath);
            corner.out = first->out;
            first->in = corner.in;
        }
        g_array_append_val(corners, corner);
    }
    return corners;
}

static void add(GArray *vertices, SpMarkerPlace place, SpPoint at, double angle)
{
    g_array_append_vals(vertices, &(SpVertex){place, at, angle}, 1);
}

GArray *sp_vertices_find(SpPath path)
{
    g_autoptr(GArray) corners = find_corners(path);
    GArray *vertices = g_array_new(false, false, sizeof(SpVertex));
    for (unsigned i = 0; i < corners->len; i++) {
        const Corner *corner = &g_array_index(corners, Corner, i);
        double angle = bisector(corner->in, corner->out);
        if (i == 0)
            add(vertices, SP_MARKER_START, corner->at, angle);
        if (i == corners->len - 1)
            add(vertices, SP_MARKER_END, corner->at, angle);
        else if (i > 0)
            add(vertices, SP_MARKER_MID, corner->at, angle);
    }
    return vertices;
}

/* librsvg strings the drawn segments together across moves. Only a move that draws nothing parts
 * them. A segment without length takes its headings from its neighbours. */
typedef struct {
    SpPoint from, to;
    double leaving, arriving; /* from 0 to 360, or NAN */
    bool lone;
} Leg;

static double positive_heading(SpPoint direction)
{
    bool vanishes = fmax(fabs(direction.x), fabs(direction.y)) < 1.0 / 256;
    return vanishes ? NAN : fmod(heading(direction) + 360, 360);
}

static GArray *find_legs(SpPath path)
{
    GArray *legs = g_array_new(false, false, sizeof(Leg));
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        Leg leg = {segment->end, segment->end, NAN, NAN, segment->verb == SP_MOVE};
        if (!leg.lone) {
            leg.from = segment[-1].end;
            leg.leaving = positive_heading(sp_segment_start_direction(leg.from, segment));
            leg.arriving = positive_heading(sp_segment_end_direction(leg.from, segment));
        } else if ((i + 1 < path.count && segment[1].verb != SP_MOVE) ||
                   (i > 0 && segment[-1].verb == SP_CLOSE)) {
            continue;
        }
        g_array_append_val(legs, leg);
    }
    return legs;
}

static void borrow_headings(Leg *legs, unsigned count)
{
    for (unsigned i = 1; i < count; i++) {
        Leg *later = &legs[i], *earlier = &legs[count - 1 - i];
        if (!later->lone && isnan(later->arriving))
            later->arriving = later[-1].arriving;
        if (!earlier->lone && isnan(earlier->leaving))
            earlier->leaving = earlier[1].leaving;
    }
}

/* librsvg looks for the final close at the count of its legs, as if there were one move. */
static bool seems_closed(SpPath path, unsigned leg_count)
{
    for (unsigned i = 0, command = 0; i < path.count; i++)
        if (!path.segments[i].implied && command++ == leg_count)
            return path.segments[i].verb == SP_CLOSE;
    return false;
}

GArray *sp_vertices_find_as_librsvg(SpPath path)
{
    g_autoptr(GArray) array = find_legs(path);
    Leg *legs = (Leg *)array->data;
    borrow_headings(legs, array->len);
    GArray *vertices = g_array_new(false, false, sizeof(SpVertex));
    for (unsigned i = 0; i < array->len; i++) {
        const Leg *leg = &legs[i];
        bool starts = i == 0 || leg[-1].lone, last = i + 1 == array->len;
        if (leg->lone) {
            add(vertices, SP_MARKER_MID, leg->from, 0);
            continue;
        }
        add(vertices, starts ? SP_MARKER_START : SP_MARKER_MID, leg->from,
            bisector(starts ? NAN : leg[-1].arriving, leg->leaving));
        bool closed = last && seems_closed(path, array->len);
        if (last || leg[1].lone)
            add(vertices, SP_MARKER_END, leg->to,
                bisector(leg->arriving, closed ? legs->leaving : NAN));
    }
    return vertices;
}
