/* Flattens paths into traces, and measures their runs. distance.c compares two traces. */
#include "verify/geometry/trace.h"

#include <math.h>

SpTrace sp_trace_new(double precision)
{
    return (SpTrace){g_array_new(FALSE, FALSE, sizeof(SpPoint)),
                     g_array_new(FALSE, FALSE, sizeof(SpRun)), precision};
}

void sp_trace_clear(SpTrace *trace)
{
    g_clear_pointer(&trace->points, g_array_unref);
    g_clear_pointer(&trace->runs, g_array_unref);
}

static bool is_straight(const SpPoint *points, unsigned count, double precision)
{
    SpPoint axis = {0, 0};
    for (unsigned i = 1; i < count; i++) {
        SpPoint reach = sp_point_subtract(points[i], points[0]);
        if (sp_point_dot(reach, reach) > sp_point_dot(axis, axis))
            axis = reach;
    }
    double limit = precision * sp_point_length(axis);
    for (unsigned i = 1; i < count; i++)
        if (!(fabs(sp_point_cross(axis, sp_point_subtract(points[i], points[0]))) <= limit))
            return false;
    return true;
}

typedef struct {
    SpTrace *trace;
    SpTraceUse use;
    SpRun run;
} Tracer;

static void finish_run(Tracer *tracer)
{
    SpTrace *trace = tracer->trace;
    SpRun run = tracer->run;
    if (trace->points->len < run.first + 2) {
        g_array_set_size(trace->points, run.first);
        return;
    }
    if (tracer->use == SP_TRACE_FILL && !run.closed) {
        SpPoint start = *sp_run_points(trace, &run);
        g_array_append_val(trace->points, start);
        run.closed = true;
    }
    run.count = trace->points->len - run.first;
    const SpPoint *points = sp_run_points(trace, &run);
    for (unsigned i = 1; i < run.count; i++) {
        SpPoint step = sp_point_subtract(points[i], points[i - 1]);
        run.length += sqrt(sp_point_dot(step, step));
        run.area += sp_point_cross(sp_point_subtract(points[i - 1], points[0]), step) / 2;
    }
    run.paints_nothing =
        tracer->use == SP_TRACE_FILL
            ? is_straight(points, run.count, trace->precision)
            : tracer->use == SP_TRACE_BUTT_STROKE && run.length <= trace->precision;
    g_array_append_val(trace->runs, run);
}

static void add_vertex(SpVerb verb, SpPoint point, void *data)
{
    Tracer *tracer = data;
    if (verb == SP_MOVE) {
        finish_run(tracer);
        tracer->run = (SpRun){tracer->trace->points->len};
    }
    tracer->run.closed = verb == SP_CLOSE;
    g_array_append_val(tracer->trace->points, point);
}

void sp_trace_add(SpTrace *trace, SpPath path, SpMatrix matrix, SpTraceUse use)
{
    Tracer tracer = {trace, use, {trace->points->len}};
    sp_path_flatten(path, matrix, trace->precision, add_vertex, &tracer);
    finish_run(&tracer);
}

SpRun sp_trace_totals(const SpTrace *trace)
{
    SpRun total = {0};
    for (unsigned i = 0; i < trace->runs->len; i++) {
        const SpRun *run = sp_trace_run(trace, i);
        total.length += run->paints_nothing ? 0 : run->length;
        total.area += run->area;
    }
    return total;
}

SpTrace sp_trace_ends(const SpTrace *trace)
{
    SpTrace ends = sp_trace_new(trace->precision);
    for (unsigned i = 0; i < trace->runs->len; i++) {
        const SpRun *run = sp_trace_run(trace, i);
        for (unsigned side = 0; side < 2 && !run->closed && !run->paints_nothing; side++) {
            SpPoint end = sp_run_points(trace, run)[side * (run->count - 1)];
            SpRun spot = {ends.points->len, 2};
            g_array_append_vals(ends.points, (SpPoint[]){end, end}, 2);
            g_array_append_val(ends.runs, spot);
        }
    }
    return ends;
}

SpPoint sp_trace_point(const SpTrace *trace, const SpRun *run, double share)
{
    const SpPoint *points = sp_run_points(trace, run);
    double left = share * run->length;
    for (unsigned i = 1; i < run->count; i++) {
        double step = sp_point_distance(points[i - 1], points[i]);
        if (left < step)
            return sp_point_between(points[i - 1], points[i], left / step);
        left -= step;
    }
    return points[run->count - 1];
}
