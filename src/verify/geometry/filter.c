/* Two filters are the same when their graphs are, from the result back to the source graphic: the
 * same primitives with the same values, whose lengths come to the same on the device. Names of
 * results, the order of the elements, and steps that do nothing make no difference. */
#include "verify/geometry/difference.h"

/* One side of the comparison. */
typedef struct {
    const SpFilter *filter;
    const SpPrimitive *primitive;
} Side;

static bool same_number(const SpMeasurer *measurer, double a, double b)
{
    return a == b || (isnan(a) && isnan(b)) ||
           fabs(a - b) <= measurer->color_tolerance * MAX(fabs(a), fabs(b)) + 1e-9;
}

static bool same_value(const SpMeasurer *measurer, SpFeType type, const void *first,
                       const void *second)
{
    if (type == SP_FE_KEYWORD)
        return memcmp(first, second, sizeof(int)) == 0;
    if (type == SP_FE_NUMBER)
        return same_number(measurer, *(const double *)first, *(const double *)second);
    if (type != SP_FE_LIST) {
        const SpPoint *p = first, *q = second;
        return same_number(measurer, p->x, q->x) && same_number(measurer, p->y, q->y);
    }
    const SpNumbers *a = first, *b = second;
    bool same = a->count == b->count;
    for (unsigned i = 0; same && i < a->count; i++)
        same = same_number(measurer, a->values[i], b->values[i]);
    return same;
}

static double pair_shift(SpFollows follows, SpPoint p, SpMatrix m, SpPoint q, SpMatrix n)
{
    switch (follows) {
    case SP_FOLLOWS_ELLIPSE:
        return sp_ellipse_shift(sp_matrix_multiply(m, sp_matrix_scale(p.x, p.y)),
                                sp_matrix_multiply(n, sp_matrix_scale(q.x, q.y)));
    case SP_FOLLOWS_RECTANGLE:
        return sp_region_shift((SpBox){-p.x, -p.y, 2 * p.x, 2 * p.y}, sp_matrix_linear(m),
                               (SpBox){-q.x, -q.y, 2 * q.x, 2 * q.y}, sp_matrix_linear(n));
    case SP_FOLLOWS_POINT:
        return sp_point_distance(sp_matrix_apply(m, p), sp_matrix_apply(n, q));
    default:
        return sp_point_distance(sp_matrix_apply_vector(m, p), sp_matrix_apply_vector(n, q));
    }
}

/* Whether one number stands for a count or picks a sequence, so that a near one will not do. */
static bool is_exact(const SpFe *fe, const SpFeParameter *parameter)
{
    return parameter->type == SP_FE_NUMBER && fe->kind == SP_FE_TURBULENCE;
}

static SpDifference parameters_difference(const SpMeasurer *measurer, const SpFe *a, SpMatrix m,
                                          const SpFe *b, SpMatrix n)
{
    double shift = 0;
    bool same = a->kind == b->kind;
    SP_FOR_PARAMETERS(parameter, sp_fe_info(a->kind))
    {
        const void *p = sp_fe_get(a, parameter), *q = sp_fe_get(b, parameter);
        if (!same)
            break;
        if (is_exact(a, parameter))
            same = *(const double *)p == *(const double *)q;
        else if (parameter->follows == SP_FOLLOWS_NOTHING)
            same = same_value(measurer, parameter->type, p, q);
        else if (parameter->follows == SP_FOLLOWS_HEIGHT)
            shift = sp_farther(shift, fabs(*(const double *)p * sp_matrix_max_stretch(m) -
                                           *(const double *)q * sp_matrix_max_stretch(n)));
        else
            shift = sp_farther(shift, pair_shift(parameter->follows, *(const SpPoint *)p, m,
                                                 *(const SpPoint *)q, n));
    }
    return same ? sp_difference_of_shift(measurer, SP_DIFFERENCE_FILTER_EFFECT, shift)
                : (SpDifference){SP_DIFFERENCE_FILTER_EFFECT};
}

/* How far apart the spaces lie, for a primitive that is tied to its own. */
static double space_shift(const SpMeasurer *measurer, Side a, Side b)
{
    const SpPrimitive *p = a.primitive, *q = b.primitive;
    SpMatrix m = a.filter->matrix, n = b.filter->matrix;
    SpCanvas canvas = measurer->before->canvas;
    SpBox shown = sp_box_transform(p->extent, m);
    if (shown.width > 1e9 || sp_box_is_none(shown))
        shown = (SpBox){0, 0, canvas.width, canvas.height};
    if (p->fe.kind == SP_FE_TILE)
        return sp_region_shift(p->tile, m, q->tile, n);
    if (p->fe.kind == SP_FE_TURBULENCE) {
        m = sp_matrix_multiply(m, p->noise_space);
        n = sp_matrix_multiply(n, q->noise_space);
        return sp_farther(sp_carried_shift(shown, m, n), sp_region_shift(p->tile, m, q->tile, n));
    }
    if (sp_fe_info(p->fe.kind)->follows != SP_FOLLOWS_AXES)
        return 0;
    return sp_carried_shift((SpBox){0, 0, shown.width, shown.height}, sp_matrix_linear(m),
                            sp_matrix_linear(n));
}

/* A subregion may lie anywhere while it cuts nothing, unless a kernel takes its edge as the
 * picture's. */
static double crop_shift(Side a, Side b)
{
    const SpPrimitive *p = a.primitive, *q = b.primitive;
    bool has_edges = sp_fe_info(p->fe.kind)->follows == SP_FOLLOWS_AXES;
    if ((!p->cuts && !q->cuts && !has_edges) ||
        (!sp_box_has_area(p->crop) && !sp_box_has_area(q->crop)))
        return 0;
    double shift = sp_region_shift(p->crop, a.filter->matrix, q->crop, b.filter->matrix);
    if (has_edges)
        return shift;
    /* Two crops may differ on the sides where they cut nothing. */
    return fmin(shift, sp_region_shift(p->shown, a.filter->matrix, q->shown, b.filter->matrix));
}

static SpDifference primitive_difference(SpMeasurer *measurer, Side a, Side b)
{
    const SpPrimitive *p = a.primitive, *q = b.primitive;
    SpMatrix m = a.filter->matrix, n = b.filter->matrix;
    if (p->fe.kind != q->fe.kind || p->input_count != q->input_count || p->linear != q->linear ||
        !(sp_color_shift(p->color, q->color) <= measurer->color_tolerance))
        return (SpDifference){SP_DIFFERENCE_FILTER_EFFECT};
    SpDifference difference = parameters_difference(measurer, &p->fe, m, &q->fe, n);
    for (unsigned i = 0; i < p->part_count; i++)
        difference = sp_difference_worse(
            difference, parameters_difference(measurer, &p->parts[i], m, &q->parts[i], n));
    difference = sp_difference_worse(
        difference,
        sp_difference_of_shift(measurer, SP_DIFFERENCE_FILTER_EFFECT, space_shift(measurer, a, b)));
    if (p->picture) {
        SpDifference inner =
            sp_content_difference(measurer, p->picture, q->picture, SP_LEAVES_PAINT, NULL);
        inner.kind = inner.kind == SP_DIFFERENCE_NONE ? inner.kind : SP_DIFFERENCE_FILTER_EFFECT;
        difference = sp_difference_worse(difference, inner);
    }
    return difference;
}

static const SpPrimitive *skip_idle(const SpFilter *filter, const SpPrimitive *primitive)
{
    while (!primitive->cuts && sp_primitive_is_identity(primitive))
        primitive = &filter->primitives[primitive->inputs[0]];
    return primitive;
}

static Side input_of(Side side, unsigned index)
{
    return (Side){side.filter, &side.filter->primitives[side.primitive->inputs[index]]};
}

/* The step before `side`, if that is a blur or an offset that loses nothing, and `side` is the
 * other of the two. Their order then makes no difference. */
static bool find_commuting(Side side, Side *inner)
{
    SpFeKind kind = side.primitive->fe.kind;
    if (kind != SP_FE_GAUSSIAN_BLUR && kind != SP_FE_OFFSET)
        return false;
    *inner = (Side){side.filter, skip_idle(side.filter, input_of(side, 0).primitive)};
    return !inner->primitive->cuts &&
           inner->primitive->fe.kind == (kind == SP_FE_OFFSET ? SP_FE_GAUSSIAN_BLUR : SP_FE_OFFSET);
}

typedef struct {
    SpMeasurer *measurer;
    GHashTable *seen;
    GArray *pending; /* of size_t: the positions of two primitives, as one number */
    SpDifference effect;
    double region_shift;
} Walk;

static void add_pair(Walk *walk, Side a, Side b)
{
    size_t pair =
        (size_t)(skip_idle(a.filter, a.primitive) - a.filter->primitives) * b.filter->count +
        (size_t)(skip_idle(b.filter, b.primitive) - b.filter->primitives);
    if (g_hash_table_add(walk->seen, GSIZE_TO_POINTER(pair + 1)))
        g_array_append_val(walk->pending, pair);
}

static void compare_effects(Walk *walk, Side a, Side b)
{
    walk->effect = sp_difference_worse(walk->effect, primitive_difference(walk->measurer, a, b));
}

static void visit(Walk *walk, Side a, Side b)
{
    bool a_only_cuts = sp_primitive_is_identity(a.primitive);
    bool b_only_cuts = sp_primitive_is_identity(b.primitive);
    if (a_only_cuts != b_only_cuts) {
        walk->region_shift =
            sp_farther(walk->region_shift, (a_only_cuts ? a : b).primitive->cut_depth);
        add_pair(walk, a_only_cuts ? input_of(a, 0) : a, b_only_cuts ? input_of(b, 0) : b);
        return;
    }
    walk->region_shift = sp_farther(walk->region_shift, crop_shift(a, b));
    Side inner_a, inner_b;
    if (a_only_cuts) {
        add_pair(walk, input_of(a, 0), input_of(b, 0));
    } else if (a.primitive->fe.kind != b.primitive->fe.kind && find_commuting(a, &inner_a) &&
               find_commuting(b, &inner_b)) {
        compare_effects(walk, a, inner_b);
        compare_effects(walk, inner_a, b);
        add_pair(walk, input_of(inner_a, 0), input_of(inner_b, 0));
    } else {
        compare_effects(walk, a, b);
        for (unsigned i = 0;
             walk->effect.kind == SP_DIFFERENCE_NONE && i < a.primitive->input_count; i++)
            add_pair(walk, input_of(a, i), input_of(b, i));
    }
}

SpDifference sp_filter_difference(SpMeasurer *measurer, const SpItem *before, const SpItem *after)
{
    const SpFilter *f = before->effects.filter, *g = after->effects.filter;
    /* A result that is transparent shows nothing, however it comes about. */
    if (sp_box_is_none(sp_filter_bounds(f)) && sp_box_is_none(sp_filter_bounds(g)))
        return SP_NO_DIFFERENCE;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) pending = g_array_new(false, false, sizeof(size_t));
    Walk walk = {measurer, seen, pending, SP_NO_DIFFERENCE, 0};
    add_pair(&walk, (Side){f, sp_filter_result(f)}, (Side){g, sp_filter_result(g)});
    for (unsigned next = 0; next < pending->len && walk.effect.kind == SP_DIFFERENCE_NONE; next++) {
        size_t pair = g_array_index(pending, size_t, next);
        visit(&walk, (Side){f, &f->primitives[pair / g->count]},
              (Side){g, &g->primitives[pair % g->count]});
    }
    SpDifference difference = walk.effect;
    if (difference.kind == SP_DIFFERENCE_NONE)
        difference = sp_difference_worse(
            difference,
            sp_difference_of_shift(measurer, SP_DIFFERENCE_FILTER_REGION, walk.region_shift));
    return sp_difference_within(difference, f->source, g->source);
}
