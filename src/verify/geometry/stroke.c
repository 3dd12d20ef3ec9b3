/* Strokes are compared as they land on the device, so a width that is scaled into the geometry
 * matches the one that the matrix scaled. */
#include "verify/geometry/difference.h"

typedef struct {
    bool ends;    /* an open subpath */
    bool corners; /* a place where two segments meet */
    bool dots;    /* a subpath without length */
} Features;

static Features features_of(SpPath path)
{
    Features found = {0};
    for (unsigned start = 0, end; start < path.count; start = end) {
        bool still = true;
        for (end = start + 1; end < path.count && path.segments[end].verb != SP_MOVE; end++) {
            SpPoint way =
                sp_segment_start_direction(path.segments[end - 1].end, &path.segments[end]);
            still = still && way.x == 0 && way.y == 0;
        }
        found.ends |= end - start > 1 && path.segments[end - 1].verb != SP_CLOSE;
        found.corners |= end - start > 2 || path.segments[end - 1].verb == SP_CLOSE;
        found.dots |= end - start > 1 && still;
    }
    return found;
}

/* From the unit circle to the pen's tip on the device. */
static SpMatrix tip_of(const SpStroke *stroke)
{
    double radius = stroke->width / 2;
    return sp_matrix_multiply(sp_matrix_linear(stroke->pen), sp_matrix_scale(radius, radius));
}

/* The square cap of a subpath without length lies along the axes of user space (SVG 2, 13.5.7). */
static double square_dot_shift(const SpStroke *before, const SpStroke *after)
{
    double best = INFINITY;
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        SpMatrix rotated = sp_matrix_multiply(tip_of(after), sp_matrix_rotate(90 * quarter));
        best = fmin(best, sp_point_distance(sp_matrix_apply(tip_of(before), (SpPoint){1, 1}),
                                            sp_matrix_apply(rotated, (SpPoint){1, 1})));
    }
    return best;
}

static bool same_style(const SpShape *before, const SpShape *after)
{
    const SpStroke *a = before->stroke;
    const SpStroke *b = after->stroke;
    bool same_caps = a->cap == b->cap;
    bool same_joins = a->join == b->join &&
                      (a->join != SP_JOIN_MITER || fabs(a->miter_limit - b->miter_limit) <= 1e-3);
    if (same_caps && same_joins)
        return true;
    Features features = features_of(before->path);
    return (same_caps || !(features.ends || features.dots || a->dash_count > 0)) &&
           (same_joins || !features.corners);
}

/* In the pen's space, and no less than the longest subpath, since each starts the pattern anew. */
static double dashed_length(const SpItem *item)
{
    SpPath path = item->shape.path;
    double longest = 0;
    for (unsigned start = 0, end; start < path.count; start = end) {
        for (end = start + 1; end < path.count && path.segments[end].verb != SP_MOVE;)
            end++;
        longest = sp_farther(longest, sp_path_length((SpPath){path.segments + start, end - start}));
    }
    return longest * sp_matrix_max_stretch(item->matrix) /
           sp_matrix_max_stretch(item->shape.stroke->pen);
}

static double dash_period(const SpStroke *stroke, unsigned count)
{
    double period = 0;
    for (unsigned i = 0; i < count; i++)
        period += stroke->dashes[i % stroke->dash_count];
    return period;
}

/* How far the end of any dash slides along the outline. An error in the period adds up. */
static double dash_shift(const SpItem *before, const SpItem *after)
{
    const SpStroke *a = before->shape.stroke;
    const SpStroke *b = after->shape.stroke;
    double a_scale = sp_matrix_max_stretch(a->pen);
    double b_scale = sp_matrix_max_stretch(b->pen);
    unsigned count = MAX(a->dash_count, b->dash_count);
    double a_period = dash_period(a, count) * a_scale;
    double b_period = dash_period(b, count) * b_scale;
    double length = dashed_length(before) * a_scale;

    double a_start = fmod(a->dash_offset * a_scale, a_period);
    double b_start = fmod(b->dash_offset * b_scale, b_period);
    double slide = remainder(a_start - b_start, a_period);
    double worst = 0, a_end = 0, b_end = 0;
    for (unsigned i = 0; i < count; i++) {
        a_end += a->dashes[i % a->dash_count] * a_scale;
        b_end += b->dashes[i % b->dash_count] * b_scale;
        if (MIN(a_end - a_start, b_end - b_start) <= length || a_start < 0)
            worst = sp_farther(worst, fabs(a_end - b_end));
    }
    double drift = floor(length / a_period) * fabs(a_period - b_period);
    return sp_farther(0, fabs(slide) + sp_farther(worst, drift));
}

static SpDifference dash_difference(const SpMeasurer *measurer, const SpItem *before,
                                    const SpItem *after)
{
    unsigned fewer = MIN(before->shape.stroke->dash_count, after->shape.stroke->dash_count);
    unsigned more = MAX(before->shape.stroke->dash_count, after->shape.stroke->dash_count);
    if (fewer == 0 || more % fewer != 0)
        return sp_difference_unless(more == 0, SP_DIFFERENCE_STROKE_STYLE);
    return sp_difference_of_shift(measurer, SP_DIFFERENCE_DASHES, dash_shift(before, after));
}

SpDifference sp_stroke_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                  const SpLeaf *after)
{
    if (!before->stroked || !after->stroked)
        return sp_difference_unless(before->stroked == after->stroked, SP_DIFFERENCE_STROKE_STYLE);
    const SpShape *a = &before->item->shape;
    const SpShape *b = &after->item->shape;

    double shift = sp_ellipse_shift(tip_of(a->stroke), tip_of(b->stroke));
    if (a->stroke->cap == SP_CAP_SQUARE && features_of(a->path).dots)
        shift = sp_farther(shift, square_dot_shift(a->stroke, b->stroke));
    SpDifference difference = sp_difference_of_shift(measurer, SP_DIFFERENCE_PEN, shift);
    if (difference.kind != SP_DIFFERENCE_NONE)
        return difference;

    bool same_order = !before->filled || a->stroke_first == b->stroke_first;
    difference =
        sp_difference_worse(difference, dash_difference(measurer, before->item, after->item));
    return sp_difference_worse(difference, sp_difference_unless(same_order && same_style(a, b),
                                                                SP_DIFFERENCE_STROKE_STYLE));
}
