/* What every measure of difference shares: the causes, which of two differences is worse, and the
 * distances between frames, boxes, colours and canvases. */
#include "verify/geometry/difference.h"

const char *sp_difference_cause(SpDifferenceKind kind)
{
    static const char *const causes[] = {
        [SP_DIFFERENCE_NONE] = NULL,
        [SP_DIFFERENCE_OUTLINE] = "outline",
        [SP_DIFFERENCE_WINDING] = "outline",
        [SP_DIFFERENCE_AREA] = "outline",
        [SP_DIFFERENCE_UNMEASURED] = "area-limit",
        [SP_DIFFERENCE_PEN] = "stroke",
        [SP_DIFFERENCE_DASHES] = "stroke",
        [SP_DIFFERENCE_STROKE_STYLE] = "stroke",
        [SP_DIFFERENCE_COLOR] = "colour",
        [SP_DIFFERENCE_OPACITY] = "colour",
        [SP_DIFFERENCE_PAINT_FRAME] = "paint-frame",
        [SP_DIFFERENCE_PATTERN] = "paint-frame",
        [SP_DIFFERENCE_CLIP] = "clip",
        [SP_DIFFERENCE_MASK] = "mask",
        [SP_DIFFERENCE_FILTER_REGION] = "filter",
        [SP_DIFFERENCE_FILTER_EFFECT] = "filter",
        [SP_DIFFERENCE_LAYERS] = "compositing",
        [SP_DIFFERENCE_IMAGE] = "image",
        [SP_DIFFERENCE_HTML_TEXT] = "foreign-object",
        [SP_DIFFERENCE_HTML] = "foreign-object",
        [SP_DIFFERENCE_MISSING] = "missing",
        [SP_DIFFERENCE_ADDED] = "added",
        [SP_DIFFERENCE_CANVAS] = "canvas-size",
    };
    return causes[kind];
}

const char *sp_difference_doubt(SpDifferenceKind kind)
{
    if (kind == SP_DIFFERENCE_UNMEASURED)
        return "has another outline, and its area has too many edges to measure";
    if (kind == SP_DIFFERENCE_HTML)
        return "has other markup or styles in its HTML, which svgproof does not lay out";
    return NULL;
}

double sp_measurer_precision(const SpMeasurer *measurer)
{
    return CLAMP(measurer->tolerance / 10, 1e-4, 0.05);
}

void sp_measurer_clear(SpMeasurer *measurer)
{
    g_clear_pointer(&measurer->known, g_hash_table_unref);
}

SpDifference sp_difference_of_shift(const SpMeasurer *measurer, SpDifferenceKind kind, double shift)
{
    return (SpDifference){shift <= measurer->tolerance ? SP_DIFFERENCE_NONE : kind,
                          sp_farther(shift, 0)};
}

SpDifference sp_difference_unless(bool same, SpDifferenceKind kind)
{
    return (SpDifference){same ? SP_DIFFERENCE_NONE : kind};
}

bool sp_difference_is_worse(const SpDifference *difference, const SpDifference *than)
{
    if ((difference->kind == SP_DIFFERENCE_NONE) != (than->kind == SP_DIFFERENCE_NONE))
        return than->kind == SP_DIFFERENCE_NONE;
    if (!sp_difference_doubt(difference->kind) != !sp_difference_doubt(than->kind))
        return sp_difference_doubt(than->kind) != NULL;
    return difference->shift > than->shift;
}

SpDifference sp_difference_worse(SpDifference first, SpDifference second)
{
    return sp_difference_is_worse(&second, &first) ? second : first;
}

SpDifference sp_difference_within(SpDifference difference, const SpElement *before,
                                  const SpElement *after)
{
    if (!difference.before_source && !difference.after_source) {
        difference.before_source = before;
        difference.after_source = after;
    }
    return difference;
}

double sp_frame_shift(SpBox box, SpMatrix first, SpMatrix second)
{
    if (!sp_matrix_is_finite(first) || !sp_matrix_is_finite(second) ||
        !sp_matrix_is_finite(sp_box_matrix(box)))
        return INFINITY;
    return sp_farther(sp_box_shift(box, first, second), 0);
}

double sp_carried_shift(SpBox box, SpMatrix from, SpMatrix to)
{
    SpMatrix inverse;
    if (!sp_matrix_invert(from, &inverse))
        return sp_matrix_equal(from, to) ? 0 : INFINITY;
    return sp_frame_shift(box, SP_MATRIX_IDENTITY, sp_matrix_multiply(to, inverse));
}

double sp_region_shift(SpBox first, SpMatrix m, SpBox second, SpMatrix n)
{
    if (sp_box_is_none(first) && sp_box_is_none(second))
        return 0;
    SpPoint a[4], b[4];
    sp_box_corners(first, a);
    sp_box_corners(second, b);
    double best = INFINITY;
    for (unsigned order = 0; order < 8; order++) {
        double worst = 0;
        for (unsigned i = 0; i < 4; i++) {
            SpPoint partner = b[(order < 4 ? order + i : order - i) % 4];
            worst = sp_farther(
                worst, sp_point_distance(sp_matrix_apply(m, a[i]), sp_matrix_apply(n, partner)));
        }
        best = MIN(best, worst);
    }
    return best;
}

double sp_color_shift(SpColor first, SpColor second)
{
    return sp_farther(sp_farther(fabs(first.red - second.red), fabs(first.green - second.green)),
                      sp_farther(fabs(first.blue - second.blue), fabs(first.alpha - second.alpha)));
}

/* The symmetric matrix that maps the unit circle onto the same ellipse: the root of M·Mᵀ. */
static SpMatrix without_rotation(SpMatrix m)
{
    double area = fabs(sp_matrix_determinant(m));
    double xx = m.a * m.a + m.c * m.c;
    double xy = m.a * m.b + m.c * m.d;
    double yy = m.b * m.b + m.d * m.d;
    double norm = sqrt(xx + yy + 2 * area);
    if (norm == 0)
        return (SpMatrix){0};
    return (SpMatrix){(xx + area) / norm, xy / norm, xy / norm, (yy + area) / norm, 0, 0};
}

double sp_ellipse_shift(SpMatrix first, SpMatrix second)
{
    SpMatrix m = without_rotation(first);
    SpMatrix n = without_rotation(second);
    double a = m.a - n.a, b = m.b - n.b, d = m.d - n.d;
    return sp_farther(fabs(a + d) / 2 + hypot((a - d) / 2, b), 0);
}

double sp_canvas_shift(SpCanvas before, SpCanvas after)
{
    return before.scale * sp_farther(fabs(before.css.width - after.css.width),
                                     fabs(before.css.height - after.css.height));
}

SpDifference sp_canvas_difference(const SpMeasurer *measurer)
{
    SpCanvas before = measurer->before->canvas;
    SpCanvas after = measurer->after->canvas;
    return sp_difference_worse(
        sp_difference_of_shift(measurer, SP_DIFFERENCE_CANVAS, sp_canvas_shift(before, after)),
        sp_difference_unless(before.width == after.width && before.height == after.height,
                             SP_DIFFERENCE_CANVAS));
}
