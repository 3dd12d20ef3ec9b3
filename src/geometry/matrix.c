/* Products, inverses and decompositions of affine matrices. */
#include "geometry/matrix.h"

#include <math.h>

double sp_point_length(SpPoint v)
{
    return hypot(v.x, v.y);
}

double sp_point_distance(SpPoint p, SpPoint q)
{
    return sp_point_length(sp_point_subtract(p, q));
}

double sp_degrees(double radians)
{
    return radians * 180 / M_PI;
}

double sp_radians(double degrees)
{
    return degrees * M_PI / 180;
}

/* The cosine and the sine. Whole quarter turns are taken out first, so that they cost no error. */
static SpPoint unit_vector(double degrees)
{
    int quarters = 0;
    double rest = sp_radians(remquo(degrees, 90, &quarters));
    SpPoint v = {cos(rest), sin(rest)};
    for (int turn = 0; turn < (quarters & 3); turn++)
        v = (SpPoint){0 - v.y, v.x};
    return v;
}

static double tangent(double degrees)
{
    double rest = remainder(degrees, 180);
    return fabs(rest) == 45 ? rest / 45 : tan(sp_radians(rest));
}

SpMatrix sp_matrix_translate(double x, double y)
{
    return (SpMatrix){1, 0, 0, 1, x, y};
}

SpMatrix sp_matrix_scale(double x, double y)
{
    return (SpMatrix){x, 0, 0, y, 0, 0};
}

SpMatrix sp_matrix_rotate(double degrees)
{
    SpPoint v = unit_vector(degrees);
    return (SpMatrix){v.x, v.y, 0 - v.y, v.x, 0, 0};
}

SpMatrix sp_matrix_rotate_about(double degrees, SpPoint pivot)
{
    SpMatrix m = sp_matrix_rotate(degrees);
    SpPoint shift = sp_point_subtract(pivot, sp_matrix_apply_vector(m, pivot));
    m.e = shift.x;
    m.f = shift.y;
    return m;
}

SpMatrix sp_matrix_skew(double x_degrees, double y_degrees)
{
    return (SpMatrix){1, tangent(y_degrees), tangent(x_degrees), 1, 0, 0};
}

SpMatrix sp_matrix_multiply(SpMatrix left, SpMatrix right)
{
    SpPoint x = sp_matrix_apply_vector(left, (SpPoint){right.a, right.b});
    SpPoint y = sp_matrix_apply_vector(left, (SpPoint){right.c, right.d});
    SpPoint origin = sp_matrix_apply(left, (SpPoint){right.e, right.f});
    return (SpMatrix){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

SpMatrix sp_matrix_linear(SpMatrix m)
{
    return (SpMatrix){m.a, m.b, m.c, m.d, 0, 0};
}

double sp_matrix_determinant(SpMatrix m)
{
    return m.a * m.d - m.b * m.c;
}

bool sp_matrix_invert(SpMatrix m, SpMatrix *inverse)
{
    if (sp_matrix_is_singular(m))
        return false;
    double det = sp_matrix_determinant(m);
    SpMatrix result = {m.d / det, (0 - m.b) / det, (0 - m.c) / det, m.a / det, 0, 0};
    SpPoint origin = sp_matrix_apply_vector(result, (SpPoint){m.e, m.f});
    result.e = 0 - origin.x;
    result.f = 0 - origin.y;
    if (!sp_matrix_is_finite(result))
        return false;
    *inverse = result;
    return true;
}

bool sp_matrix_is_finite(SpMatrix m)
{
    return isfinite(m.a) && isfinite(m.b) && isfinite(m.c) && isfinite(m.d) && isfinite(m.e) &&
           isfinite(m.f);
}

bool sp_matrix_is_singular(SpMatrix m)
{
    /* A product with a singular factor leaves only rounding in the determinant. */
    double rounding = 1e-14 * (fabs(m.a * m.d) + fabs(m.b * m.c));
    double det = sp_matrix_determinant(m);
    return !sp_matrix_is_finite(m) || !isnormal(det) || fabs(det) <= rounding;
}

bool sp_matrix_is_identity(SpMatrix m)
{
    return sp_matrix_equal(m, SP_MATRIX_IDENTITY);
}

bool sp_matrix_equal(SpMatrix m, SpMatrix n)
{
    return m.a == n.a && m.b == n.b && m.c == n.c && m.d == n.d && m.e == n.e && m.f == n.f;
}

bool sp_matrix_near(SpMatrix m, SpMatrix n, double epsilon)
{
    return fabs(m.a - n.a) <= epsilon && fabs(m.b - n.b) <= epsilon && fabs(m.c - n.c) <= epsilon &&
           fabs(m.d - n.d) <= epsilon && fabs(m.e - n.e) <= epsilon && fabs(m.f - n.f) <= epsilon;
}

/* A linear map is a scaled rotation plus a scaled reflection, and their scales add at most. */
double sp_matrix_max_stretch(SpMatrix m)
{
    return (hypot(m.a + m.d, m.b - m.c) + hypot(m.a - m.d, m.b + m.c)) / 2;
}

double sp_matrix_min_stretch(SpMatrix m)
{
    double most = sp_matrix_max_stretch(m);
    return most > 0 ? fmin(most, fabs(sp_matrix_determinant(m)) / most) : most;
}

bool sp_matrix_decompose(SpMatrix m, SpDecomposition *parts)
{
    if (sp_matrix_is_singular(m))
        return false;
    double det = sp_matrix_determinant(m);
    /* A reflection goes to the axis that leaves the smaller rotation. */
    double sign = det < 0 && m.a < 0 ? -1 : 1;
    double scale_x = sign * hypot(m.a, m.b);
    *parts = (SpDecomposition){
        .translate = {m.e, m.f},
        .rotate = sp_degrees(atan2(sign * m.b + 0.0, sign * m.a)),
        .skew_x = sp_degrees(atan((m.a * m.c + m.b * m.d) / det)) + 0.0,
        .scale = {scale_x, det / scale_x},
    };
    return true;
}

SpMatrix sp_matrix_compose(SpDecomposition parts)
{
    SpMatrix m = sp_matrix_translate(parts.translate.x, parts.translate.y);
    m = sp_matrix_multiply(m, sp_matrix_rotate(parts.rotate));
    m = sp_matrix_multiply(m, sp_matrix_skew(parts.skew_x, 0));
    return sp_matrix_multiply(m, sp_matrix_scale(parts.scale.x, parts.scale.y));
}

SpEllipse sp_matrix_apply_ellipse(SpMatrix m, SpEllipse ellipse)
{
    SpMatrix axes = sp_matrix_multiply(sp_matrix_rotate(ellipse.rotation),
                                       sp_matrix_scale(ellipse.rx, ellipse.ry));
    SpMatrix n = sp_matrix_multiply(sp_matrix_linear(m), axes);
    /* The major axis is the leading eigenvector of n·nᵀ. */
    double xx = n.a * n.a + n.c * n.c, yy = n.b * n.b + n.d * n.d, xy = n.a * n.b + n.c * n.d;
    double rx = sp_matrix_max_stretch(n), ry = sp_matrix_min_stretch(n);
    if (rx - ry <= 1e-14 * rx)
        return (SpEllipse){rx, rx, 0};
    return (SpEllipse){rx, ry, sp_degrees(atan2(2 * xy + 0.0, xx - yy)) / 2};
}

bool sp_matrix_keeps_axes(SpMatrix m)
{
    return (m.b == 0 && m.c == 0) || (m.a == 0 && m.d == 0);
}

bool sp_matrix_is_upright(SpMatrix m)
{
    return m.b == 0 && m.c == 0 && m.a > 0 && m.d > 0;
}
