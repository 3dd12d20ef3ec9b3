/* Turns a stroke into an outline: along the left side, around the cap, and back along the other.
 *
 * Where a curve is tighter than the pen, the inner side runs backwards, and what it sweeps there
 * counts against the rest. A small circle under a wide pen is thus a ring. The specification would
 * fill it, but Chromium and librsvg both draw the ring, so the outline does too. */
#include "normalize/outline/stroker.h"

#include "base/limits.h"
#include "normalize/outline/dashes.h"
#include "normalize/outline/side.h"

/* As shares of the tolerance: how closely samples follow the sides, and the shortest segment that
 * has a direction. The second is about what a 32-bit float can tell apart in a picture. */
static const double FLATNESS = 0.25, LEAST_SEGMENT = 0.02;

typedef struct {
    SpPen pen;
    SpLegs legs;
    SpContour contour;
    GArray *folds; /* of SpBox */
    SpPathBuilder *out;
} Stroker;

/* From the left side to the right, around the front of `end`. */
static void draw_cap(Stroker *stroker, SpPathSample end)
{
    SpContour *contour = &stroker->contour;
    double radius = stroker->legs.radius;
    sp_contour_line(contour, sp_sample_side(end, radius));
    if (stroker->pen.cap == SP_CAP_ROUND) {
        sp_contour_arc(contour, radius, M_PI, sp_sample_side(end, -radius));
    } else if (stroker->pen.cap == SP_CAP_SQUARE) {
        SpPathSample front = {sp_point_add(end.point, sp_point_scale(end.direction, radius)),
                              end.direction};
        sp_contour_line(contour, sp_sample_side(front, radius));
        sp_contour_line(contour, sp_sample_side(front, -radius));
    }
    sp_contour_line(contour, sp_sample_side(end, -radius));
}

static bool draw_dash(SpPath dash, SpPoint direction, void *data)
{
    Stroker *stroker = data;
    SpLegs *legs = &stroker->legs;
    bool closed = dash.segments[dash.count - 1].verb == SP_CLOSE;
    legs->budget -= legs->budget > 0;
    sp_legs_set(legs, dash);
    for (unsigned side = 0; side < 2 && legs->budget > 0; side++) {
        if (legs->legs->len == 0) {
            if (stroker->pen.cap != SP_CAP_BUTT)
                draw_cap(stroker, (SpPathSample){dash.segments[0].end, direction});
            direction = sp_point_scale(direction, -1);
            continue;
        }
        sp_side_draw(legs, stroker->pen, closed, stroker->folds, &stroker->contour);
        if (closed)
            sp_contour_close(&stroker->contour, stroker->out);
        else
            draw_cap(stroker, g_array_index(legs->samples, SpPathSample, legs->samples->len - 1));
        sp_legs_reverse(legs);
    }
    sp_contour_close(&stroker->contour, stroker->out);
    return legs->budget > 0;
}

/* The next subpath from segment `*next` on that is more than a move, or one without segments. */
static SpPath next_subpath(SpPath path, unsigned *next)
{
    while (*next < path.count) {
        unsigned start = (*next)++;
        while (*next < path.count && path.segments[*next].verb != SP_MOVE)
            ++*next;
        if (*next - start > 1)
            return (SpPath){path.segments + start, *next - start};
    }
    return (SpPath){0};
}

static void find_folds(Stroker *stroker, SpPath path)
{
    SpPath subpath;
    for (unsigned next = 0; (subpath = next_subpath(path, &next)).count > 0;) {
        sp_legs_set(&stroker->legs, subpath);
        sp_side_find_folds(&stroker->legs, stroker->folds);
        sp_legs_reverse(&stroker->legs);
        sp_side_find_folds(&stroker->legs, stroker->folds);
    }
}

bool sp_stroke_outline(SpPath path, SpPen pen, SpDashes dashes, double tolerance,
                       SpPathBuilder *out)
{
    double least = tolerance * LEAST_SEGMENT;
    /* The two sides of a hairline must not touch. */
    tolerance = fmin(tolerance, pen.width / 16);
    g_autoptr(GArray) samples = g_array_new(false, false, sizeof(SpPathSample));
    g_autoptr(GArray) legs = g_array_new(false, false, sizeof(SpLeg));
    g_autoptr(GArray) folds = g_array_new(false, false, sizeof(SpBox));
    Stroker stroker = {
        pen,
        {pen.width / 2, tolerance * FLATNESS, least, SP_LIMIT_STROKE_SAMPLES, samples, legs},
        sp_contour_new(tolerance),
        folds,
        out,
    };
    find_folds(&stroker, path);
    SpPath subpath;
    for (unsigned next = 0; (subpath = next_subpath(path, &next)).count > 0;)
        if (!sp_dashes_walk(subpath, dashes, least, draw_dash, &stroker))
            break;
    sp_contour_clear(&stroker.contour);
    return stroker.legs.budget > 0;
}
