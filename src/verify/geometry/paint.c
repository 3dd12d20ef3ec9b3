/* Compares what two leaves paint with: colours, gradients, patterns, images and HTML. A gradient or
 * a pattern is judged by what it does inside the bounds of the shape, however it is spelled. */
#include "verify/geometry/difference.h"

typedef struct {
    const SpPaint *paint;
    double opacity; /* the paint's own, and that of the groups above it */
} FadedPaint;

static bool same_color(const SpMeasurer *measurer, SpColor a, double a_opacity, SpColor b,
                       double b_opacity)
{
    a.alpha *= a_opacity;
    b.alpha *= b_opacity;
    return sp_color_shift(a, b) <= measurer->color_tolerance;
}

static bool same_stops(const SpMeasurer *measurer, FadedPaint before, FadedPaint after)
{
    const SpGradient *a = before.paint->gradient;
    const SpGradient *b = after.paint->gradient;
    if (a->stop_count != b->stop_count || a->spread != b->spread)
        return false;
    for (unsigned i = 0; i < a->stop_count; i++)
        if (!(fabs(a->stops[i].offset - b->stops[i].offset) <= measurer->color_tolerance / 10) ||
            !same_color(measurer, a->stops[i].color, before.opacity, b->stops[i].color,
                        after.opacity))
            return false;
    return true;
}

/* A linear gradient's offset as a function of the point on the device. */
typedef struct {
    SpPoint origin, slope;
} Ramp;

static Ramp ramp_of(const SpPaint *paint)
{
    SpPoint vector = sp_point_subtract(paint->gradient->end, paint->gradient->start);
    SpPoint along = sp_matrix_apply_vector(paint->frame, vector);
    SpPoint level = sp_matrix_apply_vector(paint->frame, (SpPoint){-vector.y, vector.x});
    double area = along.x * level.y - along.y * level.x;
    return (Ramp){sp_matrix_apply(paint->frame, paint->gradient->start),
                  {level.y / area, -level.x / area}};
}

static double ramp_offset(Ramp ramp, SpPoint point)
{
    return (point.x - ramp.origin.x) * ramp.slope.x + (point.y - ramp.origin.y) * ramp.slope.y;
}

/* How far the lines of equal colour of `a` lie from those of `b`, along the edges of the box.
 * Where both are padded with the same colour, nothing counts. */
static double ramp_shift(Ramp a, Ramp b, SpBox box, bool padded)
{
    SpPoint corners[4];
    sp_box_corners(box, corners);
    double worst = 0;
    for (unsigned i = 0; i < 4; i++) {
        double a_from = ramp_offset(a, corners[i]), a_to = ramp_offset(a, corners[(i + 1) % 4]);
        double b_from = ramp_offset(b, corners[i]), b_to = ramp_offset(b, corners[(i + 1) % 4]);
        if (!padded || !((a_from < 0 && b_from < 0) || (a_from > 1 && b_from > 1)))
            worst = sp_farther(worst, fabs(a_from - b_from));
        for (int limit = 0; padded && limit <= 1; limit++) {
            double share = (limit - a_from) / (a_to - a_from);
            if (share >= 0 && share <= 1)
                worst = sp_farther(worst, fabs(b_from + share * (b_to - b_from) - limit));
        }
    }
    return worst / sp_point_length(a.slope);
}

static double linear_shift(const SpPaint *before, const SpPaint *after, SpBox box)
{
    Ramp a = ramp_of(before);
    Ramp b = ramp_of(after);
    bool padded = before->gradient->spread == SP_SPREAD_PAD;
    return sp_farther(ramp_shift(a, b, box, padded), ramp_shift(b, a, box, padded));
}

/* From the unit circle to the gradient's circle at `offset` on the device. */
static SpMatrix ring_of(const SpPaint *paint, double offset)
{
    const SpGradient *g = paint->gradient;
    double radius = g->start_radius + offset * (g->end_radius - g->start_radius);
    SpPoint centre =
        sp_point_add(g->start, sp_point_scale(sp_point_subtract(g->end, g->start), offset));
    return sp_matrix_multiply(paint->frame, (SpMatrix){radius, 0, 0, radius, centre.x, centre.y});
}

static double ring_shift(const SpPaint *before, const SpPaint *after, double offset)
{
    SpMatrix m = ring_of(before, offset);
    SpMatrix n = ring_of(after, offset);
    return hypot(m.e - n.e, m.f - n.f) + sp_ellipse_shift(m, n);
}

/* About the last offset that shows in the box. */
static double last_offset(const SpPaint *paint, SpBox box)
{
    const SpGradient *g = paint->gradient;
    SpMatrix inverse;
    if (g->spread == SP_SPREAD_PAD || !sp_matrix_invert(ring_of(paint, 1), &inverse))
        return 1;
    return sp_farther(1, sp_frame_shift(box, inverse, (SpMatrix){0}));
}

/* Either bound will do. Rings match whatever the frames are, and frames match where the rings
 * are so large that only a small part of them shows. */
static double radial_shift(const SpPaint *before, const SpPaint *after, SpBox box)
{
    const SpGradient *a = before->gradient;
    const SpGradient *b = after->gradient;
    double last = last_offset(before, box);
    double by_rings = sp_farther(ring_shift(before, after, 0), ring_shift(before, after, last));
    double own = sp_point_distance(a->start, b->start) + sp_point_distance(a->end, b->end) +
                 fabs(a->start_radius - b->start_radius) + fabs(a->end_radius - b->end_radius);
    double by_frames = sp_carried_shift(box, before->frame, after->frame) +
                       own * last * sp_matrix_max_stretch(after->frame);
    return MIN(by_rings, sp_farther(by_frames, 0));
}

static SpDifference gradient_difference(const SpMeasurer *measurer, FadedPaint before,
                                        FadedPaint after, SpBox box)
{
    double shift = before.paint->kind == SP_PAINT_LINEAR
                       ? linear_shift(before.paint, after.paint, box)
                       : radial_shift(before.paint, after.paint, box);
    return sp_difference_worse(
        sp_difference_of_shift(measurer, SP_DIFFERENCE_PAINT_FRAME, shift),
        sp_difference_unless(same_stops(measurer, before, after), SP_DIFFERENCE_COLOR));
}

static SpDifference pattern_difference(SpMeasurer *measurer, const SpPaint *before,
                                       const SpPaint *after, SpBox box)
{
    SpMatrix m = sp_matrix_multiply(before->frame, sp_box_matrix(before->pattern->tile));
    SpMatrix n = sp_matrix_multiply(after->frame, sp_box_matrix(after->pattern->tile));
    SpDifference frame =
        sp_difference_of_shift(measurer, SP_DIFFERENCE_PAINT_FRAME, sp_carried_shift(box, m, n));
    if (frame.kind != SP_DIFFERENCE_NONE)
        return frame;
    SpDifference content = sp_content_difference(measurer, before->pattern->content,
                                                 after->pattern->content, SP_LEAVES_PAINT, NULL);
    if (content.kind != SP_DIFFERENCE_NONE && content.kind != SP_DIFFERENCE_COLOR)
        content.kind = SP_DIFFERENCE_PATTERN;
    return sp_difference_worse(frame, content);
}

static SpDifference faded_paint_difference(SpMeasurer *measurer, FadedPaint before,
                                           FadedPaint after, SpBox box)
{
    const SpPaint *a = before.paint;
    const SpPaint *b = after.paint;
    if (a->kind != b->kind)
        return (SpDifference){SP_DIFFERENCE_COLOR};
    if (a->kind == SP_PAINT_COLOR)
        return sp_difference_unless(
            same_color(measurer, a->color, before.opacity, b->color, after.opacity),
            SP_DIFFERENCE_COLOR);
    SpDifference difference = a->kind == SP_PAINT_PATTERN
                                  ? pattern_difference(measurer, a, b, box)
                                  : gradient_difference(measurer, before, after, box);
    bool same_opacity = fabs(before.opacity - after.opacity) <= measurer->color_tolerance;
    if (!same_opacity && (difference.kind == SP_DIFFERENCE_COLOR ||
                          (difference.kind == SP_DIFFERENCE_NONE && a->kind == SP_PAINT_PATTERN)))
        return (SpDifference){SP_DIFFERENCE_COLOR};
    return sp_difference_within(difference, a->server, b->server);
}

static FadedPaint faded(const SpPaint *paint, double opacity)
{
    return (FadedPaint){paint, paint->opacity * opacity};
}

static SpDifference fill_and_stroke_difference(SpMeasurer *measurer, const SpLeaf *before,
                                               double a_opacity, const SpLeaf *after,
                                               double b_opacity)
{
    const SpShape *a = &before->item->shape;
    const SpShape *b = &after->item->shape;
    SpBox box = before->item->bounds;
    /* A stroke's paint may become a fill's. */
    if (before->filled != before->stroked && after->filled != after->stroked)
        return faded_paint_difference(measurer, faded(sp_leaf_paint(before), a_opacity),
                                      faded(sp_leaf_paint(after), b_opacity), box);
    SpDifference difference =
        sp_difference_unless(before->filled == after->filled, SP_DIFFERENCE_COLOR);
    if (before->filled && after->filled)
        difference = faded_paint_difference(measurer, faded(&a->fill, a_opacity),
                                            faded(&b->fill, b_opacity), box);
    if (before->stroked && after->stroked)
        difference = sp_difference_worse(
            difference, faded_paint_difference(measurer, faded(&a->stroke->paint, a_opacity),
                                               faded(&b->stroke->paint, b_opacity), box));
    return difference;
}

SpDifference sp_paint_difference(SpMeasurer *measurer, const SpLeaf *before, const SpLeaf *after)
{
    const SpItem *a = before->item;
    const SpItem *b = after->item;
    if (a->kind != b->kind || a->kind == SP_ITEM_GROUP)
        return sp_difference_unless(a->kind == b->kind, SP_DIFFERENCE_COLOR);
    double a_opacity = sp_scope_opacity(before->scope);
    double b_opacity = sp_scope_opacity(after->scope);
    bool same_opacity = fabs(a_opacity - b_opacity) <= measurer->color_tolerance;
    if (a->kind == SP_ITEM_FOREIGN) {
        if (strcmp(a->foreign.words, b->foreign.words) != 0)
            return (SpDifference){SP_DIFFERENCE_HTML_TEXT};
        return same_opacity ? sp_difference_unless(a->foreign.digest == b->foreign.digest,
                                                   SP_DIFFERENCE_HTML)
                            : (SpDifference){SP_DIFFERENCE_OPACITY};
    }
    if (a->kind == SP_ITEM_IMAGE) {
        bool same = a->image.digest == b->image.digest && a->image.pixelated == b->image.pixelated;
        return same ? sp_difference_unless(same_opacity, SP_DIFFERENCE_OPACITY)
                    : (SpDifference){SP_DIFFERENCE_IMAGE};
    }

    /* An opacity may pass from a group into a paint, unless a stroke would then show its fill. */
    SpDifference difference =
        fill_and_stroke_difference(measurer, before, a_opacity, after, b_opacity);
    if (difference.kind == SP_DIFFERENCE_COLOR && !same_opacity &&
        fill_and_stroke_difference(measurer, before, 1, after, 1).kind == SP_DIFFERENCE_NONE)
        return (SpDifference){SP_DIFFERENCE_OPACITY};
    bool overlaps = before->filled && before->stroked;
    if (difference.kind == SP_DIFFERENCE_NONE && overlaps && !same_opacity)
        return (SpDifference){SP_DIFFERENCE_LAYERS};
    return sp_difference_worse(
        difference, sp_difference_unless(a->shape.crisp == b->shape.crisp, SP_DIFFERENCE_LAYERS));
}
