/* Outlines are compared in the cheapest way that settles it: segment by segment, then as loops
 * that may start anywhere and run either way, and last as sets of points. */
#include "verify/geometry/outline.h"

SpTraceUse sp_leaf_trace_use(const SpLeaf *leaf)
{
    if (!leaf->stroked)
        return SP_TRACE_FILL;
    return leaf->item->shape.stroke->cap == SP_CAP_BUTT ? SP_TRACE_BUTT_STROKE
                                                        : SP_TRACE_CAPPED_STROKE;
}

static bool is_dashed(const SpLeaf *leaf)
{
    return leaf->stroked && leaf->item->shape.stroke->dash_count > 0;
}

/* On the same trace, a subpath that is reversed shows in the signed area, and one that is drawn
 * twice in the length. */
static bool same_winding(const SpMeasurer *measurer, const SpTrace *a, const SpTrace *b,
                         SpFillRule rule)
{
    SpRun p = sp_trace_totals(a);
    SpRun q = sp_trace_totals(b);
    if (rule == SP_EVENODD)
        return fabs(p.length - q.length) <=
               0.01 * p.length + 8 * measurer->tolerance * a->runs->len;
    return fabs(fabs(p.area) - fabs(q.area)) <= (p.length + q.length) * measurer->tolerance;
}

static bool same_ends(const SpMeasurer *measurer, const SpTrace *a, const SpTrace *b)
{
    g_auto(SpTrace) first = sp_trace_ends(a);
    g_auto(SpTrace) second = sp_trace_ends(b);
    return sp_trace_distance(&first, &second, measurer->tolerance) <= measurer->tolerance;
}

static const SpRun *next_painted_run(const SpTrace *trace, unsigned *position)
{
    while (*position < trace->runs->len) {
        const SpRun *run = sp_trace_run(trace, (*position)++);
        if (!run->paints_nothing)
            return run;
    }
    return NULL;
}

/* Dashes start anew with each subpath and follow its direction. */
static SpDifference direction_difference(const SpMeasurer *measurer, const SpTrace *a,
                                         const SpTrace *b)
{
    enum { SAMPLES = 6 };
    double worst = 0;
    for (unsigned i = 0, j = 0;;) {
        const SpRun *p = next_painted_run(a, &i);
        const SpRun *q = next_painted_run(b, &j);
        if (!p || !q)
            return p || q ? (SpDifference){SP_DIFFERENCE_DASHES}
                          : sp_difference_of_shift(measurer, SP_DIFFERENCE_DASHES, worst);
        for (unsigned k = 0; k < SAMPLES; k++) {
            double share = (double)k / SAMPLES;
            worst = sp_farther(
                worst, sp_point_distance(sp_trace_point(a, p, share), sp_trace_point(b, q, share)));
        }
    }
}

SpTrace sp_leaf_trace(const SpLeaf *leaf, SpTraceUse use, double precision)
{
    SpTrace trace = sp_trace_new(precision);
    sp_trace_add(&trace, leaf->item->shape.path, leaf->item->matrix, use);
    return trace;
}

static SpDifference traced_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                      const SpLeaf *after)
{
    double precision = sp_measurer_precision(measurer);
    bool stroked = before->stroked && after->stroked;
    SpTraceUse use = stroked ? sp_leaf_trace_use(before) : SP_TRACE_FILL;
    if (before->filled != after->filled && !stroked)
        use = SP_TRACE_BUTT_STROKE;
    g_auto(SpTrace) a = sp_leaf_trace(before, use, precision);
    g_auto(SpTrace) b = sp_leaf_trace(after, use, precision);

    SpDifference difference = sp_difference_of_shift(
        measurer, SP_DIFFERENCE_OUTLINE, sp_trace_distance(&a, &b, measurer->tolerance));
    if (difference.kind != SP_DIFFERENCE_NONE)
        return difference;
    if (before->filled && !same_winding(measurer, &a, &b, before->item->shape.fill_rule))
        return (SpDifference){SP_DIFFERENCE_WINDING};
    if (!stroked)
        return difference;
    if (is_dashed(before) && is_dashed(after))
        difference = sp_difference_worse(difference, direction_difference(measurer, &a, &b));
    const SpStroke *stroke = before->item->shape.stroke;
    bool all_round = stroke->cap == SP_CAP_ROUND && stroke->join == SP_JOIN_ROUND;
    return sp_difference_worse(
        difference,
        sp_difference_unless(all_round || same_ends(measurer, &a, &b), SP_DIFFERENCE_STROKE_STYLE));
}

SpBox sp_leaf_box(const SpLeaf *leaf)
{
    const SpItem *item = leaf->item;
    if (item->kind == SP_ITEM_SHAPE)
        return sp_path_bounds(item->shape.path, item->matrix);
    if (item->kind == SP_ITEM_FOREIGN)
        return sp_box_transform(sp_foreign_box(item), item->matrix);
    return item->kind == SP_ITEM_IMAGE ? item->bounds : sp_leaf_reach(leaf);
}

static SpDifference shape_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                     const SpLeaf *after)
{
    const SpItem *a = before->item;
    const SpItem *b = after->item;
    double shift = sp_outline_shift_in_step(a->shape.path, a->matrix, b->shape.path, b->matrix);
    if (shift > measurer->tolerance && !is_dashed(before))
        shift = fmin(shift, sp_outline_shift_as_loops(a, b));
    if (shift <= measurer->tolerance)
        return (SpDifference){SP_DIFFERENCE_NONE, shift};

    /* The bounds give a lower limit. Where it is near the upper one, no more is to be learnt. */
    double least = sp_box_edge_shift(sp_leaf_box(before), sp_leaf_box(after));
    if (least > measurer->tolerance && shift <= 1.5 * least)
        return (SpDifference){SP_DIFFERENCE_OUTLINE, shift};
    return traced_difference(measurer, before, after);
}

/* From the unit square, so that the same picture at another resolution lies in the same place. */
static SpMatrix image_frame(const SpItem *item)
{
    cairo_surface_t *pixels = item->image.pixels;
    return sp_matrix_multiply(item->matrix,
                              sp_matrix_scale(cairo_image_surface_get_width(pixels),
                                              cairo_image_surface_get_height(pixels)));
}

/* HTML is laid out in its own units, so a box of another size is no longer the same under another
 * scale. What overflows the box moves with its frame. */
static double foreign_shift(const SpItem *before, const SpItem *after)
{
    SpSize a = before->foreign.size, b = after->foreign.size;
    double resize = sp_farther(fabs(a.width - b.width), fabs(a.height - b.height));
    return sp_farther(resize * sp_matrix_max_stretch(before->matrix),
                      sp_carried_shift(before->bounds, before->matrix, after->matrix));
}

SpDifference sp_outline_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                   const SpLeaf *after)
{
    const SpItem *a = before->item;
    const SpItem *b = after->item;
    if (a->kind != b->kind)
        return (SpDifference){SP_DIFFERENCE_OUTLINE,
                              sp_box_edge_shift(sp_leaf_box(before), sp_leaf_box(after))};
    if (a->kind == SP_ITEM_GROUP)
        return SP_NO_DIFFERENCE;
    if (a->kind == SP_ITEM_FOREIGN)
        return sp_difference_of_shift(measurer, SP_DIFFERENCE_OUTLINE, foreign_shift(a, b));
    if (a->kind == SP_ITEM_IMAGE)
        return sp_difference_of_shift(
            measurer, SP_DIFFERENCE_OUTLINE,
            sp_frame_shift((SpBox){0, 0, 1, 1}, image_frame(a), image_frame(b)));
    bool same_rule = !before->filled || !after->filled || a->shape.fill_rule == b->shape.fill_rule;
    return sp_difference_worse(shape_difference(measurer, before, after),
                               sp_difference_unless(same_rule, SP_DIFFERENCE_WINDING));
}
