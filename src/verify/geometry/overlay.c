/* A scanline sweep over the edges of both regions at once.
 *
 * The plane is cut into vertical strips, so that a scanline meets few edges. A strip is cut into
 * horizontal bands at the ends and crossings of its edges. Inside a band the edges keep their
 * order, so the space between two neighbours is a trapezoid that is wholly in or out of a region.
 */
#include "verify/geometry/overlay.h"

#include "base/limits.h"

#include <stdlib.h>

/* Any angle will do at which drawings have no edges. */
#define SWEEP_DEGREES 7.3197

/* Keeping a trapezoid or a piece of boundary counts as this many steps, which bounds the memory. */
enum { STEPS_PER_PIECE = 50 };

/* The part of an edge that lies in the strip. */
typedef struct {
    double top, bottom;
    double x, slope; /* x at the top, and dx/dy */
    double cosine;   /* of its angle to the vertical */
    unsigned polygon;
    int winding; /* what crossing it from left to right adds */
    double key;  /* x in the middle of the band */
    /* For each region: one more than the run of the boundary that this edge last added, or 0. */
    unsigned runs[SP_AREA_SIDES];
} Edge;

/* What happens at one height: an edge starts, or the winding along the strip's left side changes,
 * or merely an edge ends. */
typedef struct {
    double y;
    Edge *starting;
    unsigned polygon;
    int winding;
} Event;

typedef struct {
    const SpAreas *areas;
    SpOverlay *overlay;
    double tolerance;
    int *counts; /* for each term: a polygon's winding number, or the children that hold */
    Edge **active;
    unsigned active_count;
} Sweep;

static bool is_inside(const SpAreaTerm *term, int count)
{
    if (term->needed > 0)
        return count >= term->needed;
    return term->rule == SP_EVENODD ? count % 2 != 0 : count != 0;
}

static void add_winding(const Sweep *sweep, unsigned position, int change)
{
    while (change != 0) {
        const SpAreaTerm *term = &g_array_index(sweep->areas->terms, SpAreaTerm, position);
        bool was_inside = is_inside(term, sweep->counts[position]);
        sweep->counts[position] += change;
        if (position < SP_AREA_SIDES)
            return;
        change = is_inside(term, sweep->counts[position]) - was_inside;
        position = term->parent;
    }
}

enum { IN_NEITHER = 0, IN_BOTH = 3 };

/* One bit for each region that holds the point where the sweep stands. */
static unsigned regions_here(const Sweep *sweep)
{
    const SpAreaTerm *terms = &g_array_index(sweep->areas->terms, SpAreaTerm, 0);
    return is_inside(&terms[0], sweep->counts[0]) | is_inside(&terms[1], sweep->counts[1]) << 1;
}

static double x_at(const Edge *edge, double y)
{
    return edge->x + (y - edge->top) * edge->slope;
}

typedef struct {
    double top, bottom;
} Band;

static double widest(const Edge *left, const Edge *right, Band band)
{
    return MAX(x_at(right, band.top) - x_at(left, band.top),
               x_at(right, band.bottom) - x_at(left, band.bottom));
}

static double thickness(const Edge *left, const Edge *right, Band band)
{
    return widest(left, right, band) * MAX(left->cosine, right->cosine);
}

static void add_boundary(const Sweep *sweep, unsigned side, Edge *edge, Band band)
{
    SpTrace *trace = &sweep->overlay->boundaries[side];
    SpPoint ends[2] = {{x_at(edge, band.top), band.top}, {x_at(edge, band.bottom), band.bottom}};
    SpPoint *last =
        edge->runs[side] ? &g_array_index(trace->points, SpPoint, 2 * edge->runs[side] - 1) : NULL;
    if (last && last->y == band.top) {
        *last = ends[1];
        return;
    }
    SpRun run = {trace->points->len, 2};
    g_array_append_vals(trace->points, ends, 2);
    g_array_append_val(trace->runs, run);
    edge->runs[side] = trace->runs->len;
    sweep->overlay->steps += STEPS_PER_PIECE;
}

/* A stretch of the band that lies in the same regions throughout. */
typedef struct {
    Edge *left;
    unsigned regions, regions_before;
} Span;

static void end_span(const Sweep *sweep, Span span, const Edge *right, unsigned next, Band band)
{
    if (span.regions == IN_NEITHER)
        return;
    SpOverlay *overlay = sweep->overlay;
    double size = (right->key - span.left->key) * (band.bottom - band.top);
    *(span.regions == IN_BOTH ? &overlay->common : &overlay->differing) += size;
    if (span.regions == IN_BOTH || thickness(span.left, right, band) <= sweep->areas->precision)
        return;
    bool touches_other = (span.regions_before | next) & ~span.regions;
    SpExcess excess = {{{x_at(span.left, band.top), band.top},
                        {x_at(right, band.top), band.top},
                        {x_at(right, band.bottom), band.bottom},
                        {x_at(span.left, band.bottom), band.bottom}},
                       span.regions >> 1,
                       touches_other ? widest(span.left, right, band) : INFINITY};
    if (excess.bound <= sweep->tolerance)
        return;
    g_array_append_val(overlay->excesses, excess);
    overlay->steps += STEPS_PER_PIECE;
}

/* Walks a band in which no edges cross. The first and last active edges are the strip's sides.
 * Edges that coincide are crossed as one, so that a shape without area has no boundary. */
static void walk_band(const Sweep *sweep, Band band)
{
    const double coincident = 1e-7;
    Span span = {sweep->active[0], IN_NEITHER};
    for (unsigned i = 0; i < sweep->active_count; i++) {
        Edge *edge = sweep->active[i];
        add_winding(sweep, edge->polygon, edge->winding);
        bool last = i + 1 == sweep->active_count;
        if (!last && sweep->active[i + 1]->key - edge->key < coincident)
            continue;
        unsigned regions = last ? IN_NEITHER : regions_here(sweep);
        if (regions == span.regions)
            continue;
        end_span(sweep, span, edge, regions, band);
        for (unsigned side = 0; side < SP_AREA_SIDES; side++)
            if ((regions ^ span.regions) >> side & 1)
                add_boundary(sweep, side, edge, band);
        span = (Span){edge, regions, span.regions};
    }
    for (unsigned i = 0; i < sweep->active_count; i++)
        add_winding(sweep, sweep->active[i]->polygon, -sweep->active[i]->winding);
}

/* Insertion sort, since the order changes little from one band to the next. */
static void sort_active(const Sweep *sweep, double y)
{
    Edge **active = sweep->active;
    for (unsigned i = 0; i < sweep->active_count; i++) {
        Edge *edge = active[i];
        edge->key = x_at(edge, y);
        unsigned place = i;
        for (; place > 0 && active[place - 1]->key > edge->key; place--)
            active[place] = active[place - 1];
        active[place] = edge;
        sweep->overlay->steps += 1 + (i - place) / 8;
    }
}

/* Shortens the band to its first crossing of two neighbours. Edges that pass each other by much
 * less than the precision are taken not to cross, as those of two equal curves do all the time. */
static bool find_crossing(const Sweep *sweep, Band *band)
{
    double slack = sweep->areas->precision / 4, first = band->bottom;
    for (unsigned i = 1; i < sweep->active_count; i++) {
        const Edge *left = sweep->active[i - 1], *right = sweep->active[i];
        if (widest(right, left, *band) <= slack)
            continue;
        double y = (band->top + band->bottom) / 2 +
                   (right->key - left->key) / (left->slope - right->slope);
        if (y > band->top && y < first)
            first = y;
    }
    bool found = first < band->bottom;
    band->bottom = first;
    return found;
}

static void sweep_between(const Sweep *sweep, double top, double bottom)
{
    while (top < bottom && sweep->overlay->steps <= SP_LIMIT_AREA_STEPS) {
        Band band = {top, bottom};
        do
            sort_active(sweep, (band.top + band.bottom) / 2);
        while (find_crossing(sweep, &band));
        walk_band(sweep, band);
        top = band.bottom;
    }
}

typedef struct {
    double left, right;
} Strip;

/* The end `near` of an edge, or the point where the edge leaves the strip on the way there. */
static SpPoint end_in_strip(SpPoint near, SpPoint far, Strip strip)
{
    double x = CLAMP(near.x, strip.left, strip.right);
    return x == near.x ? near
                       : (SpPoint){x, near.y + (far.y - near.y) * (x - near.x) / (far.x - near.x)};
}

/* Fills in `edge` and its two events. */
static void cut_to_strip(const SpAreaEdge *whole, Strip strip, Edge *edge, Event events[2])
{
    SpPoint from = end_in_strip(whole->from, whole->to, strip);
    SpPoint to = end_in_strip(whole->to, whole->from, strip);
    /* Below a point where a loop leaves to the left, its edges out there wind around the strip. */
    events[0] =
        (Event){from.y, NULL, whole->polygon, -whole->weight * (whole->from.x < strip.left)};
    events[1] = (Event){to.y, NULL, whole->polygon, whole->weight * (whole->to.x < strip.left)};
    if (from.y == to.y)
        return;
    bool down = from.y < to.y;
    double slope = (to.x - from.x) / (to.y - from.y);
    *edge = (Edge){MIN(from.y, to.y),
                   MAX(from.y, to.y),
                   down ? from.x : to.x,
                   slope,
                   1 / sqrt(1 + slope * slope),
                   whole->polygon,
                   down ? whole->weight : -whole->weight};
    events[!down].starting = edge;
}

static int by_height(const void *first, const void *second)
{
    const Event *a = first, *b = second;
    return (a->y > b->y) - (a->y < b->y);
}

static void drop_ended(Sweep *sweep, double y)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < sweep->active_count; i++)
        if (sweep->active[i]->bottom > y)
            sweep->active[kept++] = sweep->active[i];
    sweep->active_count = kept;
}

static void sweep_strip(Sweep *sweep, const SpAreaEdge *const *wholes, unsigned count, Strip strip)
{
    g_autofree Edge *edges = g_new(Edge, count);
    g_autofree Event *events = g_new(Event, 2 * count);
    for (unsigned i = 0; i < count; i++)
        cut_to_strip(wholes[i], strip, &edges[i], &events[2 * i]);
    qsort(events, 2 * count, sizeof *events, by_height);

    Edge sides[2] = {{0, INFINITY, strip.left, 0, 1}, {0, INFINITY, strip.right, 0, 1}};
    g_autofree Edge **active = sweep->active = g_new(Edge *, count + 2);
    active[0] = &sides[0];
    active[1] = &sides[1];
    sweep->active_count = 2;
    for (unsigned i = 0; i < 2 * count; i++) {
        if (i > 0 && events[i].y > events[i - 1].y) {
            sweep_between(sweep, events[i - 1].y, events[i].y);
            drop_ended(sweep, events[i].y);
        }
        add_winding(sweep, events[i].polygon, events[i].winding);
        if (events[i].starting)
            active[sweep->active_count++] = events[i].starting;
    }
    sweep->active = NULL;
}

/* Whether a scanline through the strip meets so many edges that two strips would be quicker. */
static bool is_crowded(const SpAreaEdge *const *edges, unsigned count, Strip strip)
{
    const double most_edges = 16, narrowest = 0.05;
    double top = INFINITY, bottom = -INFINITY, heights = 0;
    for (unsigned i = 0; i < count; i++) {
        double from = end_in_strip(edges[i]->from, edges[i]->to, strip).y;
        double to = end_in_strip(edges[i]->to, edges[i]->from, strip).y;
        top = MIN(top, MIN(from, to));
        bottom = MAX(bottom, MAX(from, to));
        heights += fabs(to - from);
    }
    return heights > most_edges * (bottom - top) && strip.right - strip.left > narrowest;
}

/* `candidates` holds every edge that meets the strip. */
static void divide(Sweep *sweep, const SpAreaEdge *const *candidates, unsigned count, Strip strip)
{
    g_autofree const SpAreaEdge **edges = g_new(const SpAreaEdge *, count);
    unsigned kept = 0;
    for (unsigned i = 0; i < count; i++)
        if (MAX(candidates[i]->from.x, candidates[i]->to.x) >= strip.left &&
            MIN(candidates[i]->from.x, candidates[i]->to.x) <= strip.right)
            edges[kept++] = candidates[i];
    sweep->overlay->steps += count;
    if (kept == 0 || sweep->overlay->steps > SP_LIMIT_AREA_STEPS)
        return;
    if (!is_crowded(edges, kept, strip)) {
        sweep_strip(sweep, edges, kept, strip);
        return;
    }
    double middle = (strip.left + strip.right) / 2;
    divide(sweep, edges, kept, (Strip){strip.left, middle});
    divide(sweep, edges, kept, (Strip){middle, strip.right});
}

SpOverlay sp_overlay_new(const SpAreas *areas, double tolerance)
{
    SpOverlay overlay = {sp_matrix_rotate(-SWEEP_DEGREES),
                         g_array_new(FALSE, FALSE, sizeof(SpExcess)),
                         {sp_trace_new(areas->precision), sp_trace_new(areas->precision)}};
    unsigned count = areas->edges->len;
    if (count == 0)
        return overlay;
    SpMatrix rotation = sp_matrix_rotate(SWEEP_DEGREES);
    g_autofree SpAreaEdge *rotated = g_memdup2(areas->edges->data, count * sizeof *rotated);
    g_autofree const SpAreaEdge **edges = g_new(const SpAreaEdge *, count);
    Strip all = {INFINITY, -INFINITY};
    for (unsigned i = 0; i < count; i++) {
        SpPoint from = rotated[i].from = sp_matrix_apply(rotation, rotated[i].from);
        SpPoint to = rotated[i].to = sp_matrix_apply(rotation, rotated[i].to);
        all = (Strip){MIN(all.left, MIN(from.x, to.x) - 1), MAX(all.right, MAX(from.x, to.x) + 1)};
        edges[i] = &rotated[i];
    }
    g_autofree int *counts = g_new0(int, areas->terms->len);
    divide(&(Sweep){areas, &overlay, tolerance, counts}, edges, count, all);
    return overlay;
}

void sp_overlay_clear(SpOverlay *overlay)
{
    g_clear_pointer(&overlay->excesses, g_array_unref);
    for (unsigned side = 0; side < SP_AREA_SIDES; side++)
        sp_trace_clear(&overlay->boundaries[side]);
}
