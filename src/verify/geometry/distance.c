/* The Hausdorff distance between two traces as sets of points. The edges of one go into a tree of
 * bounding boxes, and each edge of the other is halved until its farthest point is known. */
#include "verify/geometry/difference.h"
#include "verify/geometry/trace.h"

#include <stdlib.h>

typedef struct {
    double left, top, right, bottom;
} Extent;

/* A trace's edges under a complete binary tree of extents. Neighbours along an outline lie close
 * together, so only the runs need sorting. */
struct SpTraceIndex {
    SpTraceEdge *edges;
    unsigned count;
    Extent *extents; /* node n has the children 2n and 2n + 1; edge e is node `leaves` + e */
    unsigned leaves;
};

typedef struct {
    const SpTraceIndex *index;
    double farthest; /* the result so far */
    double floor, precision;
} Search;

typedef struct {
    SpPoint point;
    unsigned edge; /* the nearest, or one that is near enough not to matter */
    double distance;
} Probe;

static Extent extent_union(Extent a, Extent b)
{
    return (Extent){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                    MAX(a.bottom, b.bottom)};
}

static Extent point_extent(SpPoint point)
{
    return (Extent){point.x, point.y, point.x, point.y};
}

/* The position along a Z-order curve, in sixteenths of a pixel around the canvas. */
static guint64 z_order(SpPoint point)
{
    enum { BITS = 24, MIDDLE = 1 << (BITS - 1) };
    guint64 x = (guint64)fmin(fmax(point.x * 16 + MIDDLE, 0), 2 * MIDDLE - 1);
    guint64 y = (guint64)fmin(fmax(point.y * 16 + MIDDLE, 0), 2 * MIDDLE - 1);
    guint64 order = 0;
    for (unsigned bit = 0; bit < BITS; bit++)
        order |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    return order;
}

typedef struct {
    guint64 order;
    unsigned run;
} Place;

static int by_order(const void *first, const void *second)
{
    const Place *a = first;
    const Place *b = second;
    return (a->order > b->order) - (a->order < b->order);
}

static void list_edges(SpTraceIndex *index, const SpTrace *trace)
{
    unsigned run_count = trace->runs->len;
    g_autofree Place *places = g_new(Place, run_count + 1);
    for (unsigned r = 0; r < run_count; r++)
        places[r] = (Place){z_order(*sp_run_points(trace, sp_trace_run(trace, r))), r};
    qsort(places, run_count, sizeof *places, by_order);

    index->edges = g_new0(SpTraceEdge, trace->points->len + 1);
    for (unsigned r = 0; r < run_count; r++) {
        const SpRun *run = sp_trace_run(trace, places[r].run);
        const SpPoint *points = sp_run_points(trace, run);
        for (unsigned i = 1; i < run->count; i++)
            index->edges[index->count++] = (SpTraceEdge){points[i - 1], points[i], places[r].run};
    }
}

SpTraceIndex *sp_trace_index_new(const SpTrace *trace)
{
    SpTraceIndex *index = g_new0(SpTraceIndex, 1);
    list_edges(index, trace);
    for (index->leaves = 1; index->leaves < index->count;)
        index->leaves *= 2;
    Extent *extents = index->extents = g_new(Extent, 2 * index->leaves);
    for (unsigned e = 0; e < index->leaves; e++)
        extents[index->leaves + e] =
            e < index->count
                ? extent_union(point_extent(index->edges[e].from), point_extent(index->edges[e].to))
                : (Extent){INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (unsigned node = index->leaves - 1; node > 0; node--)
        extents[node] = extent_union(extents[2 * node], extents[2 * node + 1]);
    return index;
}

void sp_trace_index_free(SpTraceIndex *index)
{
    g_free(index->edges);
    g_free(index->extents);
    g_free(index);
}

double sp_trace_edge_distance(const SpTraceEdge *edge, SpPoint point)
{
    SpPoint along = sp_point_subtract(edge->to, edge->from);
    SpPoint reach = sp_point_subtract(point, edge->from);
    double span = sp_point_dot(along, along);
    double share = span > 0 ? sp_point_dot(reach, along) / span : 0;
    SpPoint off = sp_point_subtract(reach, sp_point_scale(along, CLAMP(share, 0, 1)));
    return sqrt(sp_point_dot(off, off));
}

static double extent_distance_squared(const Extent *extent, SpPoint point)
{
    double x = MAX(extent->left - point.x, point.x - extent->right);
    double y = MAX(extent->top - point.y, point.y - extent->bottom);
    return (x > 0 ? x * x : 0) + (y > 0 ? y * y : 0);
}

static void try_edge(const Search *search, unsigned edge, Probe *probe)
{
    double distance = sp_trace_edge_distance(&search->index->edges[edge], probe->point);
    if (distance < probe->distance)
        *probe = (Probe){probe->point, edge, distance};
}

static void descend(const Search *search, unsigned node, Probe *probe)
{
    if (node >= search->index->leaves) {
        try_edge(search, node - search->index->leaves, probe);
        return;
    }
    double distances[2] = {
        extent_distance_squared(&search->index->extents[2 * node], probe->point),
        extent_distance_squared(&search->index->extents[2 * node + 1], probe->point)};
    unsigned side = distances[1] < distances[0];
    for (unsigned i = 0; i < 2; i++, side ^= 1)
        if (distances[side] < probe->distance * probe->distance)
            descend(search, 2 * node + side, probe);
}

SpTraceEdge sp_trace_nearest_edge(const SpTraceIndex *index, SpPoint point)
{
    Probe probe = {point, 0, INFINITY};
    descend(&(Search){index}, 1, &probe);
    return index->edges[probe.edge];
}

SpTangent sp_trace_nearest(const SpTraceIndex *index, SpPoint point)
{
    SpTraceEdge edge = sp_trace_nearest_edge(index, point);
    SpPoint along = sp_point_subtract(edge.to, edge.from);
    double length = sp_point_length(along);
    return (SpTangent){edge.from, sp_point_scale(along, length > 0 ? 1 / length : 0)};
}

/* Looks beside `hint` first, which is where two outlines that agree have the answer. */
static Probe probe_at(Search *search, SpPoint point, unsigned hint)
{
    Probe probe = {point, hint, INFINITY};
    for (unsigned edge = MAX(hint, 1) - 1; edge < MIN(hint + 3, search->index->count); edge++)
        try_edge(search, edge, &probe);
    if (probe.distance > MAX(search->farthest, search->floor) / 2)
        descend(search, 1, &probe);
    search->farthest = sp_farther(search->farthest, probe.distance);
    return probe;
}

/* The distance to one edge is convex along a line, so its ends bound it. The line is halved
 * until that bound can no longer raise the result. */
static void probe_between(Search *search, Probe from, Probe to, unsigned depth)
{
    double by_first =
        MAX(from.distance, sp_trace_edge_distance(&search->index->edges[from.edge], to.point));
    double by_second =
        MAX(to.distance, sp_trace_edge_distance(&search->index->edges[to.edge], from.point));
    double enough = MAX(search->farthest * 1.01 + search->precision, search->floor);
    if (depth == 0 || !(MIN(by_first, by_second) > enough))
        return;
    Probe middle = probe_at(search, sp_point_between(from.point, to.point, 0.5), from.edge);
    probe_between(search, from, middle, depth - 1);
    probe_between(search, middle, to, depth - 1);
}

double sp_trace_distance_from_index(const SpTraceIndex *index, const SpTrace *trace,
                                    unsigned first_run, unsigned run_count, double floor,
                                    unsigned *nearest)
{
    enum { HALVINGS = 24 };
    Search search = {index, 0, floor, trace->precision};
    Probe last = {0};
    for (unsigned r = 0; r < run_count && isfinite(search.farthest); r++) {
        const SpRun *run = sp_trace_run(trace, first_run + r);
        if (!isfinite(run->length) || (index->count == 0 && !run->paints_nothing))
            search.farthest = INFINITY;
        for (unsigned i = 0; i < run->count && !run->paints_nothing && isfinite(search.farthest);
             i++) {
            Probe next = probe_at(&search, sp_run_points(trace, run)[i], last.edge);
            if (i > 0)
                probe_between(&search, last, next, HALVINGS);
            last = next;
        }
    }
    if (nearest)
        *nearest = index->edges[last.edge].run;
    return search.farthest;
}

static double directed_distance(const SpTrace *from, const SpTrace *to, double floor)
{
    g_autoptr(SpTraceIndex) index = sp_trace_index_new(to);
    return sp_trace_distance_from_index(index, from, 0, from->runs->len, floor, NULL);
}

double sp_trace_distance(const SpTrace *first, const SpTrace *second, double floor)
{
    double one_way = directed_distance(first, second, floor);
    return sp_farther(one_way, directed_distance(second, first, MAX(floor, one_way)));
}
