/* The distance between two regions: the farthest that a point which lies in just one of them is
 * from the other's boundary. The overlay gives those points as trapezoids. */
#include "verify/geometry/difference.h"
#include "verify/geometry/overlay.h"

#include "base/limits.h"

/* What one search of an index costs, in steps of the sweep. */
enum { STEPS_PER_SEARCH = 16 };

typedef struct {
    const SpTraceIndex *other;
    double tolerance, precision;
    guint64 steps;
    double farthest;
    SpPoint where;
} Search;

/* A bound below this cannot change the result. Past the tolerance, 2% is near enough. */
static double settled_below(const Search *search)
{
    if (search->farthest <= search->tolerance)
        return search->tolerance + search->precision / 4;
    return search->farthest * 1.02;
}

static SpPoint middle(SpPoint p, SpPoint q)
{
    return sp_point_between(p, q, 0.5);
}

/* The distance to one edge is convex, so its values at the corners bound it over the quadrilateral.
 * That is halved until the bound can no longer raise the result. */
static void search_quadrilateral(Search *search, const SpPoint corners[4])
{
    SpPoint centre = middle(middle(corners[0], corners[1]), middle(corners[2], corners[3]));
    SpTraceEdge nearest = sp_trace_nearest_edge(search->other, centre);
    double bound = 0, distance = sp_trace_edge_distance(&nearest, centre);
    if (distance > search->farthest) {
        search->farthest = distance;
        search->where = centre;
    }
    for (unsigned i = 0; i < 4; i++)
        bound = MAX(bound, sp_trace_edge_distance(&nearest, corners[i]));
    search->steps += STEPS_PER_SEARCH;
    if (bound <= settled_below(search) || search->steps > SP_LIMIT_AREA_STEPS)
        return;

    double across =
        sp_point_distance(corners[0], corners[1]) + sp_point_distance(corners[2], corners[3]);
    double down =
        sp_point_distance(corners[1], corners[2]) + sp_point_distance(corners[3], corners[0]);
    unsigned first = across > down ? 0 : 1;
    SpPoint a = corners[first], b = corners[first + 1], c = corners[first + 2];
    SpPoint d = corners[(first + 3) % 4];
    search_quadrilateral(search, (SpPoint[]){a, middle(a, b), middle(d, c), d});
    search_quadrilateral(search, (SpPoint[]){middle(a, b), b, c, middle(d, c)});
}

/* Starts from the farthest corner, so that the search proper can pass over most trapezoids. */
static void try_corners(Search *search, const SpExcess *excess)
{
    for (unsigned i = 0; i < 4; i++) {
        SpTraceEdge nearest = sp_trace_nearest_edge(search->other, excess->corners[i]);
        double distance = sp_trace_edge_distance(&nearest, excess->corners[i]);
        if (distance > search->farthest) {
            search->farthest = distance;
            search->where = excess->corners[i];
        }
        search->steps += STEPS_PER_SEARCH;
    }
}

static void search_side(Search *search, const SpOverlay *overlay, unsigned side)
{
    const SpTrace *boundary = &overlay->boundaries[!side];
    g_autoptr(SpTraceIndex) index = NULL;
    for (unsigned round = 0; round < 2; round++)
        for (unsigned i = 0; i < overlay->excesses->len; i++) {
            const SpExcess *excess = &g_array_index(overlay->excesses, SpExcess, i);
            if (excess->side != side || excess->bound <= settled_below(search) ||
                search->steps > SP_LIMIT_AREA_STEPS)
                continue;
            if (boundary->runs->len == 0) {
                search->farthest = INFINITY;
                search->where = excess->corners[0];
                return;
            }
            if (!index)
                search->other = index = sp_trace_index_new(boundary);
            if (round == 0)
                try_corners(search, excess);
            else
                search_quadrilateral(search, excess->corners);
        }
}

SpAreaDistance sp_areas_measure(const SpAreas *areas, double tolerance)
{
    if (areas->incomplete)
        return (SpAreaDistance){.measured = false};
    g_auto(SpOverlay) overlay = sp_overlay_new(areas, tolerance);
    if (overlay.steps > SP_LIMIT_AREA_STEPS)
        return (SpAreaDistance){.measured = false};
    Search search = {NULL, tolerance, areas->precision, overlay.steps};
    for (unsigned side = 0; side < SP_AREA_SIDES; side++)
        search_side(&search, &overlay, side);
    return (SpAreaDistance){
        search.steps <= SP_LIMIT_AREA_STEPS || search.farthest > tolerance,
        {overlay.boundaries[0].runs->len == 0, overlay.boundaries[1].runs->len == 0},
        search.farthest,
        sp_matrix_apply(overlay.to_device, search.where),
        overlay.common,
        overlay.differing};
}

static SpDifference difference_of(const SpMeasurer *measurer, const SpAreas *areas)
{
    SpAreaDistance result = sp_areas_measure(areas, measurer->tolerance);
    if (!result.measured)
        return (SpDifference){SP_DIFFERENCE_UNMEASURED};
    return sp_difference_of_shift(measurer, SP_DIFFERENCE_AREA, result.distance);
}

SpDifference sp_area_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                const SpLeaf *after)
{
    g_auto(SpAreas) areas = sp_areas_new(measurer->tolerance);
    sp_areas_add_leaf(&areas, SP_AREA_BEFORE, before, false);
    sp_areas_add_leaf(&areas, SP_AREA_AFTER, after, false);
    return difference_of(measurer, &areas);
}

SpDifference sp_clip_area_difference(const SpMeasurer *measurer, const SpClip *before,
                                     const SpClip *after)
{
    g_auto(SpAreas) areas = sp_areas_new(measurer->tolerance);
    sp_areas_add_clip(&areas, SP_AREA_BEFORE, before);
    sp_areas_add_clip(&areas, SP_AREA_AFTER, after);
    return difference_of(measurer, &areas);
}
