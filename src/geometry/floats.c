/* Outlines in 32-bit floats. */
#include "geometry/floats.h"

#include <float.h>

/* The points at which a curve is compared with its rounded self. */
enum { SAMPLES = 4 };

double sp_float_step(double size)
{
    return fabs(size) * FLT_EPSILON;
}

static double to_float(double value)
{
    return fabs(value) <= FLT_MAX ? (float)value : value;
}

static SpPoint rounded(SpPoint point)
{
    return (SpPoint){to_float(point.x), to_float(point.y)};
}

SpEllipse sp_arc_radii(SpPoint start, const SpSegment *arc, bool *clockwise)
{
    SpPoint u = sp_point_subtract(start, arc->control[0]);
    SpPoint v = sp_point_subtract(arc->control[1], arc->control[0]);
    *clockwise = sp_point_cross(u, v) > 0;
    return sp_matrix_apply_ellipse((SpMatrix){u.x, u.y, v.x, v.y, 0, 0}, (SpEllipse){1, 1, 0});
}

/* Rounding shows more in an arc than in its ends only from about a quarter turn on. */
static bool follows_its_ends(const SpSegment *arc)
{
    return arc->sweep <= M_PI_2 || arc->sweep == M_PI;
}

double sp_arc_error_gain(SpPoint start, const SpSegment *arc)
{
    if (follows_its_ends(arc))
        return 1;
    bool clockwise;
    SpEllipse radii = sp_arc_radii(start, arc, &clockwise);
    return 2 * radii.rx / (radii.ry * fabs(sin(arc->sweep)));
}

static SpSegment arc_in_floats(SpPoint start, const SpSegment *arc)
{
    bool clockwise;
    SpEllipse radii = sp_arc_radii(start, arc, &clockwise);
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    sp_path_move(builder, rounded(start));
    sp_path_arc(builder, radii, arc->sweep > M_PI, clockwise, rounded(arc->end));
    SpPath path = sp_path_builder_peek(builder);
    return path.count > 1 ? path.segments[1] : (SpSegment){SP_LINE, .end = rounded(arc->end)};
}

SpSegment sp_segment_in_floats(SpPoint start, const SpSegment *segment)
{
    if (segment->verb == SP_ARC && !follows_its_ends(segment))
        return arc_in_floats(start, segment);
    SpSegment result = *segment;
    result.end = rounded(segment->end);
    for (unsigned i = 0; segment->verb == SP_CUBIC && i < G_N_ELEMENTS(result.control); i++)
        result.control[i] = rounded(segment->control[i]);
    return result;
}

static double squared_shift(SpPoint from, SpPoint to, SpMatrix m)
{
    SpPoint shift = sp_matrix_apply_vector(m, sp_point_subtract(to, from));
    return sp_point_dot(shift, shift);
}

double sp_path_float_drift(SpPath path, SpMatrix m)
{
    double worst = 0;
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *exact = &path.segments[i];
        worst = MAX(worst, squared_shift(exact->end, rounded(exact->end), m));
        if (exact->verb != SP_ARC || follows_its_ends(exact))
            continue;
        SpPoint start = exact[-1].end;
        SpSegment read = arc_in_floats(start, exact);
        for (unsigned k = 1; k < SAMPLES; k++) {
            double t = (double)k / SAMPLES;
            worst = fmax(worst, squared_shift(sp_segment_point(start, exact, t),
                                              sp_segment_point(rounded(start), &read, t), m));
        }
    }
    return sqrt(worst);
}
