/* Fits lines, circular arcs and cubics to samples of a smooth curve. Each piece reaches as far as
 * it can. A cubic keeps the curve's direction at both ends, which leaves the lengths of its two
 * handles to find: Gauss-Newton steps lessen the samples' distances from it, taken along its
 * normals. */
#include "normalize/outline/contour.h"

enum { FITTED_SAMPLES = 12, FITTING_STEPS = 6 };

typedef struct {
    const SpPathSample *samples;
    const double *lengths; /* of the polyline, up to each sample */
    unsigned last;
    double tolerance;
} Stretch;

typedef struct {
    SpSegment segment; /* an arc's `sweep` has the sign of its direction */
    double radius;
} Piece;

static double norm(SpPoint v)
{
    return sqrt(sp_point_dot(v, v));
}

static bool fit_line(const Stretch *stretch, Piece *piece)
{
    SpPoint from = stretch->samples[0].point, to = stretch->samples[stretch->last].point;
    for (unsigned i = 1; i < stretch->last; i++)
        if (sp_distance_to_chord(stretch->samples[i].point, from, to) > stretch->tolerance / 2)
            return false;
    *piece = (Piece){{SP_LINE, .end = to}};
    return true;
}

/* The circle through the ends and the middle sample. */
static bool fit_arc(const Stretch *stretch, Piece *piece)
{
    SpPoint from = stretch->samples[0].point, to = stretch->samples[stretch->last].point;
    SpPoint u = sp_point_subtract(stretch->samples[stretch->last / 2].point, from);
    SpPoint v = sp_point_subtract(to, from), onward = sp_point_subtract(v, u);
    double area = 2 * sp_point_cross(u, v), uu = sp_point_dot(u, u), vv = sp_point_dot(v, v);
    double angle = 2 * atan2(sp_point_cross(u, onward), sp_point_dot(u, onward));
    /* A flatter arc has a radius that floats do not hold well. */
    if (!(fabs(angle) > 0.02 && fabs(angle) <= SP_WIDEST_ARC))
        return false;
    SpPoint spoke = {(v.y * uu - u.y * vv) / area, (u.x * vv - v.x * uu) / area};
    SpPoint centre = sp_point_add(from, spoke);
    double radius = norm(spoke), length = stretch->lengths[stretch->last] - stretch->lengths[0];
    if (fabs(radius * fabs(angle) - length) > length / 100)
        return false;
    for (unsigned i = 1; i <= stretch->last; i++) {
        double miss = norm(sp_point_subtract(stretch->samples[i].point, centre)) - radius;
        double step = stretch->lengths[i] - stretch->lengths[i - 1];
        /* The curve keeps close to the line between two samples, and so must the arc. */
        if (fabs(miss) > stretch->tolerance / 2 ||
            step * step / (8 * radius) > stretch->tolerance / 2)
            return false;
    }
    *piece = (Piece){{SP_ARC, .end = to, .sweep = angle}, radius};
    return true;
}

/* Cubics. */

static SpSegment cubic_with(const Stretch *stretch, const double handles[2])
{
    SpPathSample from = stretch->samples[0], to = stretch->samples[stretch->last];
    return (SpSegment){
        SP_CUBIC,
        .control = {sp_point_add(from.point, sp_point_scale(from.direction, handles[0])),
                    sp_point_add(to.point, sp_point_scale(to.direction, -handles[1]))},
        .end = to.point};
}

/* Moves `t` towards the point of the cubic that is nearest to `target`. */
static double project(SpPoint start, const SpSegment *cubic, SpPoint target, double t)
{
    for (unsigned step = 0; step < 3; step++) {
        SpPoint way = sp_segment_velocity(start, cubic, t);
        SpPoint miss = sp_point_subtract(target, sp_segment_point(start, cubic, t));
        double squared = sp_point_dot(way, way);
        double move = squared > 0 ? sp_point_dot(miss, way) / squared : 0.05 * (1 - 2 * t);
        t += CLAMP(move, -0.2, 0.2);
        t = CLAMP(t, 0, 1);
    }
    return t;
}

/* One Gauss-Newton step on the handles. `places` are the parameters of the `chosen` samples. */
static void improve(const Stretch *stretch, const unsigned *chosen, double *places, unsigned count,
                    double handles[2])
{
    SpPathSample from = stretch->samples[0], to = stretch->samples[stretch->last];
    SpSegment cubic = cubic_with(stretch, handles);
    double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;
    for (unsigned i = 0; i < count; i++) {
        SpPathSample target = stretch->samples[chosen[i]];
        double t = places[i] = project(from.point, &cubic, target.point, places[i]), s = 1 - t;
        SpPoint miss = sp_point_subtract(target.point, sp_segment_point(from.point, &cubic, t));
        double a = 3 * s * s * t * sp_point_cross(target.direction, from.direction);
        double b = -3 * s * t * t * sp_point_cross(target.direction, to.direction);
        double r = sp_point_cross(target.direction, miss);
        aa += a * a;
        ab += a * b;
        bb += b * b;
        ar += a * r;
        br += b * r;
    }
    /* On a symmetric curve, one handle can make up for the other. Damping keeps them alike. */
    double damping = 1e-5 * (aa + bb);
    double determinant = (aa + damping) * (bb + damping) - ab * ab;
    if (!(determinant > 0))
        return;
    double length = stretch->lengths[stretch->last] - stretch->lengths[0];
    const double moves[] = {(ar * (bb + damping) - br * ab) / determinant,
                            (br * (aa + damping) - ar * ab) / determinant};
    double share = fmin(1, length / 4 / fmax(fabs(moves[0]), fabs(moves[1])));
    for (unsigned i = 0; i < 2; i++)
        handles[i] = fmin(fmax(handles[i] + share * moves[i], 0), 1.5 * length);
}

/* Every sample must lie near the cubic, in order, and the cubic must not stray between them. */
static bool follows(const Stretch *stretch, const SpSegment *cubic)
{
    const SpPathSample *samples = stretch->samples;
    SpPoint start = samples[0].point;
    double before = 0;
    for (unsigned i = 1; i <= stretch->last; i++) {
        SpPoint target = samples[i].point;
        double t = 1;
        if (i < stretch->last)
            t = project(start, cubic, target, project(start, cubic, target, before));
        SpPoint between = sp_segment_point(start, cubic, (before + t) / 2);
        if (!(norm(sp_point_subtract(sp_segment_point(start, cubic, t), target)) <=
              stretch->tolerance) ||
            !(sp_distance_to_chord(between, samples[i - 1].point, target) <=
              1.1 * stretch->tolerance))
            return false;
        before = t;
    }
    return true;
}

static bool fit_cubic(const Stretch *stretch, Piece *piece)
{
    const double *lengths = stretch->lengths;
    double length = lengths[stretch->last] - lengths[0], handles[] = {length / 3, length / 3};
    unsigned chosen[FITTED_SAMPLES], count = MIN(stretch->last - 1, FITTED_SAMPLES);
    double places[FITTED_SAMPLES];
    for (unsigned i = 0; i < count; i++) {
        chosen[i] = (unsigned)((guint64)(i + 1) * stretch->last / (count + 1));
        places[i] = (lengths[chosen[i]] - lengths[0]) / length;
    }
    for (unsigned step = 0; step < FITTING_STEPS; step++)
        improve(stretch, chosen, places, count, handles);
    SpSegment cubic = cubic_with(stretch, handles);
    if (!follows(stretch, &cubic))
        return false;
    *piece = (Piece){cubic};
    return true;
}

/* The search. */

/* It leaves `piece` alone if nothing fits. */
static bool fit_up_to(Stretch stretch, unsigned last, Piece *piece)
{
    stretch.last = last;
    return fit_line(&stretch, piece) || fit_arc(&stretch, piece) || fit_cubic(&stretch, piece);
}

/* Returns how many samples ahead the piece ends. The reach doubles until it fails, and is then
 * bisected, so the work is in proportion to the piece and not to all that is left. */
static unsigned fit_farthest(Stretch stretch, Piece *piece)
{
    enum { FIRST_REACH = 128 };
    unsigned good = 1, bad = MIN(FIRST_REACH, stretch.last);
    fit_up_to(stretch, good, piece);
    while (good < bad && fit_up_to(stretch, bad, piece)) {
        good = bad;
        bad = MIN(2 * bad, stretch.last);
    }
    while (bad - good > 1 + good / 32) {
        unsigned middle = (good + bad) / 2;
        *(fit_up_to(stretch, middle, piece) ? &good : &bad) = middle;
    }
    return good;
}

void sp_contour_fit(SpContour *contour, const SpPathSample *samples, unsigned count)
{
    g_autofree double *lengths = g_new0(double, count);
    for (unsigned i = 1; i < count; i++)
        lengths[i] =
            lengths[i - 1] + norm(sp_point_subtract(samples[i].point, samples[i - 1].point));
    sp_contour_line(contour, samples[0].point);
    for (unsigned at = 0; at + 1 < count;) {
        Piece piece = {0};
        at += fit_farthest(
            (Stretch){samples + at, lengths + at, count - 1 - at, contour->tolerance}, &piece);
        const SpSegment *segment = &piece.segment;
        if (segment->verb == SP_CUBIC)
            sp_contour_cubic(contour, segment->control[0], segment->control[1], segment->end);
        else if (segment->verb == SP_ARC)
            sp_contour_arc(contour, piece.radius, segment->sweep, segment->end);
        else
            sp_contour_line(contour, segment->end);
    }
}
