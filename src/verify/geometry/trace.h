/* Outlines as polylines on the device, to compare those whose segments do not correspond. */
#pragma once

#include "geometry/path.h"

/* One subpath. A closed one repeats its first point at the end. */
typedef struct {
    unsigned first, count;
    bool closed;
    /* A fill without area, or a stroke without length or caps. The other outline need not have it.
     */
    bool paints_nothing;
    double length, area; /* the area has the sign of the direction */
} SpRun;

typedef struct {
    GArray *points; /* of SpPoint */
    GArray *runs;   /* of SpRun */
    double precision;
} SpTrace;

static inline const SpRun *sp_trace_run(const SpTrace *trace, unsigned position)
{
    return &g_array_index(trace->runs, SpRun, position);
}

static inline const SpPoint *sp_run_points(const SpTrace *trace, const SpRun *run)
{
    return &g_array_index(trace->points, SpPoint, run->first);
}

typedef enum { SP_TRACE_FILL, SP_TRACE_BUTT_STROKE, SP_TRACE_CAPPED_STROKE } SpTraceUse;

/* An empty trace that will stay within `precision` device pixels of the paths added to it. */
SpTrace sp_trace_new(double precision);
void sp_trace_clear(SpTrace *trace);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpTrace, sp_trace_clear)

void sp_trace_add(SpTrace *trace, SpPath path, SpMatrix matrix, SpTraceUse use);
/* The sums of the areas of all runs, and of the lengths of those that paint. */
SpRun sp_trace_totals(const SpTrace *trace);
/* The ends of the open runs, each a run of its own. */
SpTrace sp_trace_ends(const SpTrace *trace);
/* The point at this share of a run's length. */
SpPoint sp_trace_point(const SpTrace *trace, const SpRun *run, double share);

/* The farthest that a point of either lies from the other (Hausdorff). Below `floor` the result
 * is only known to be below it. It is infinite when just one of them is empty. */
double sp_trace_distance(const SpTrace *first, const SpTrace *second, double floor);

/* A trace made ready to be measured against many times. It keeps no pointer to the trace. */
typedef struct SpTraceIndex SpTraceIndex;

SpTraceIndex *sp_trace_index_new(const SpTrace *trace);
void sp_trace_index_free(SpTraceIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpTraceIndex, sp_trace_index_free)

typedef struct {
    SpPoint from, to;
    unsigned run; /* the one that it belongs to */
} SpTraceEdge;

double sp_trace_edge_distance(const SpTraceEdge *edge, SpPoint point);
/* The trace must not be empty. */
SpTraceEdge sp_trace_nearest_edge(const SpTraceIndex *index, SpPoint point);

/* A line, with a direction of length 1 or none. */
typedef struct {
    SpPoint point, way;
} SpTangent;

/* The line of the edge that lies nearest to a point. The trace must not be empty. */
SpTangent sp_trace_nearest(const SpTraceIndex *index, SpPoint point);

/* The farthest that a point of these runs of `trace` lies from the indexed one, with `floor` as
 * above. `nearest`, which may be NULL, receives the indexed run that lies by their last point. */
double sp_trace_distance_from_index(const SpTraceIndex *index, const SpTrace *trace,
                                    unsigned first_run, unsigned run_count, double floor,
                                    unsigned *nearest);
