/* Which areas matter in a filter. Going forwards, the extent of a result is where it may be other
 * than transparent. Going backwards, its need is the part that bears on the picture. The painter
 * computes only what lies in both, and a crop that holds that much cuts nothing. */
#include "base/limits.h"
#include "scene/filter/builder.h"

/* How far a primitive is taken to carry a pixel. */
typedef struct {
    double tail;   /* of a blur, in standard deviations */
    double pixel;  /* the size of a device pixel */
    double margin; /* for the painter's rounding to whole pixels */
} Measure;

/* A blur puts 1% of an edge's contrast beyond the first of these, and nothing beyond the second. */
static const double FAINT_TAIL = 2.33, FULL_TAIL = 3;

static Measure full_measure(SpMatrix matrix)
{
    double pixel = 1 / sp_matrix_min_stretch(matrix);
    return (Measure){FULL_TAIL, pixel, 1.5 * pixel};
}

static SpBox around(SpPoint radii)
{
    return (SpBox){-fabs(radii.x), -fabs(radii.y), 2 * fabs(radii.x), 2 * fabs(radii.y)};
}

static SpPoint kernel_step(SpPoint unit, Measure measure)
{
    return (SpPoint){fmax(fabs(unit.x), measure.pixel), fmax(fabs(unit.y), measure.pixel)};
}

/* The shifts from a pixel of input `index` to the pixels of the result that it bears on. */
static SpBox reach(const SpPrimitive *primitive, unsigned index, Measure measure)
{
    const SpFe *fe = &primitive->fe;
    double widest = SP_LIMIT_BLUR_PIXELS * measure.pixel;
    SpBox shifts = {0};
    if (fe->kind == SP_FE_GAUSSIAN_BLUR) {
        SpPoint deviation = {fmin(fe->deviation.x, widest), fmin(fe->deviation.y, widest)};
        shifts = around(sp_point_scale(deviation, measure.tail));
    } else if (fe->kind == SP_FE_OFFSET) {
        shifts = (SpBox){fe->offset.x, fe->offset.y, 0, 0};
    } else if (fe->kind == SP_FE_MORPHOLOGY) {
        double most = SP_LIMIT_RADIUS_PIXELS * measure.pixel;
        shifts = around(
            (SpPoint){fmin(fe->morphology.radius.x, most), fmin(fe->morphology.radius.y, most)});
    } else if (fe->kind == SP_FE_DISPLACEMENT_MAP && index == 0) {
        shifts = around(sp_point_scale(fe->displacement.scale, 0.5));
    } else if (fe->kind == SP_FE_CONVOLVE_MATRIX) {
        SpPoint step = kernel_step(fe->convolve.unit, measure);
        shifts = around((SpPoint){fe->convolve.order.x * step.x, fe->convolve.order.y * step.y});
    } else if (fe->kind == SP_FE_DIFFUSE_LIGHTING || fe->kind == SP_FE_SPECULAR_LIGHTING) {
        shifts = around(sp_point_scale(kernel_step(fe->lighting.unit, measure), 2));
    }
    bool moves = shifts.x != 0 || shifts.y != 0;
    return sp_box_grow(shifts, moves ? measure.margin : 0);
}

static SpBox shifted(SpBox box, SpBox shifts, bool backwards)
{
    if (sp_box_is_none(box))
        return box;
    box.x += backwards ? -shifts.x - shifts.width : shifts.x;
    box.y += backwards ? -shifts.y - shifts.height : shifts.y;
    box.width += shifts.width;
    box.height += shifts.height;
    return box;
}

/* Whether it paints where its inputs are transparent. */
static bool fills(const SpPrimitive *primitive)
{
    const SpFe *fe = &primitive->fe;
    switch (fe->kind) {
    case SP_FE_COLOR_MATRIX:
        return fe->color_matrix.values.values[19] > 0;
    case SP_FE_COMPONENT_TRANSFER:
        return !(sp_fe_transfer(&primitive->parts[SP_CHANNEL_A], 0) <= 0);
    case SP_FE_COMPOSITE:
        return fe->composite.k4 > 0;
    case SP_FE_CONVOLVE_MATRIX:
        return !fe->convolve.preserves_alpha &&
               (fe->convolve.bias > 0 || fe->convolve.edge == SP_EDGE_WRAP);
    case SP_FE_IMAGE:
        return primitive->quirks & SP_QUIRK_FADING_EDGES;
    case SP_FE_FLOOD:
        return primitive->color.alpha > 0;
    case SP_FE_BACKGROUND_IMAGE:
    case SP_FE_DIFFUSE_LIGHTING:
    case SP_FE_SPECULAR_LIGHTING:
    case SP_FE_TILE:
    case SP_FE_TURBULENCE:
        return true;
    default:
        return false;
    }
}

static SpBox composite_extent(const SpFe *fe, SpBox first, SpBox second)
{
    SpCompositeOperator operation = fe->composite.operation;
    bool arithmetic = operation == SP_COMPOSITE_ARITHMETIC;
    bool first_alone = arithmetic ? fe->composite.k2 > 0
                                  : operation != SP_COMPOSITE_IN && operation != SP_COMPOSITE_ATOP;
    bool second_alone = arithmetic ? fe->composite.k3 > 0
                                   : operation != SP_COMPOSITE_IN && operation != SP_COMPOSITE_OUT;
    SpBox extent = sp_box_intersect(first, second);
    extent = sp_box_union(extent, first_alone ? first : SP_BOX_NONE);
    return sp_box_union(extent, second_alone ? second : SP_BOX_NONE);
}

/* The extent before the crop. */
static SpBox whole_extent(const SpFilterBuilder *builder, const SpPrimitive *primitive,
                          Measure measure)
{
    SpFeKind kind = primitive->fe.kind;
    SpMatrix from_device;
    if (fills(primitive))
        return SP_BOX_EVERYWHERE;
    if (kind == SP_FE_SOURCE_GRAPHIC)
        return sp_box_grow(builder->source, measure.margin);
    if (kind == SP_FE_IMAGE && sp_matrix_invert(builder->matrix, &from_device))
        return sp_box_grow(sp_group_extent(primitive->picture, from_device), measure.margin);
    if (kind == SP_FE_COMPOSITE)
        return composite_extent(&primitive->fe,
                                sp_builder_at(builder, primitive->inputs[0])->extent,
                                sp_builder_at(builder, primitive->inputs[1])->extent);
    SpBox extent = SP_BOX_NONE;
    unsigned count = kind == SP_FE_DISPLACEMENT_MAP ? 1 : primitive->input_count;
    for (unsigned i = 0; i < count; i++)
        extent = sp_box_union(extent, shifted(sp_builder_at(builder, primitive->inputs[i])->extent,
                                              reach(primitive, i, measure), false));
    return extent;
}

/* What the primitive reads of input `index` to make `area`. */
static SpBox input_need(const SpPrimitive *primitive, unsigned index, SpBox area, Measure measure)
{
    const SpFe *fe = &primitive->fe;
    if (sp_box_is_none(area))
        return area;
    if (fe->kind == SP_FE_TILE)
        return primitive->tile;
    if (fe->kind == SP_FE_CONVOLVE_MATRIX && fe->convolve.edge == SP_EDGE_WRAP)
        return primitive->crop;
    return shifted(area, reach(primitive, index, measure), true);
}

/* Sets `asked` to what is read of each result, whether or not anything is there. */
static void find_asked(const SpPrimitive *primitives, unsigned count, SpBox wanted, Measure measure,
                       SpBox *asked)
{
    for (unsigned i = 0; i < count; i++)
        asked[i] = i + 1 == count ? wanted : SP_BOX_NONE;
    for (unsigned i = count; i-- > 0;) {
        const SpPrimitive *primitive = &primitives[i];
        SpBox area = sp_box_intersect(asked[i], primitive->extent);
        for (unsigned k = 0; k < primitive->input_count; k++) {
            SpBox *input = &asked[primitive->inputs[k]];
            *input = sp_box_union(*input, input_need(primitive, k, area, measure));
        }
    }
}

void sp_filter_needs(const SpFilter *filter, SpBox wanted, SpBox *needs)
{
    find_asked(filter->primitives, filter->count, wanted, full_measure(filter->matrix), needs);
    for (unsigned i = 0; i < filter->count; i++)
        needs[i] = sp_box_intersect(needs[i], filter->primitives[i].extent);
}

/* An edge this near to a pixel's counts as lying on it. */
static const double PIXEL_SLACK = 1e-3;

/* cairo's coordinates reach 2^23. */
static const SpBox PLANE = {-(1 << 22), -(1 << 22), 1 << 23, 1 << 23};

SpBox sp_whole_pixels(SpBox box)
{
    box = sp_box_intersect(box, PLANE);
    if (!sp_box_has_area(box))
        return SP_BOX_NONE;
    double left = floor(box.x + PIXEL_SLACK), top = floor(box.y + PIXEL_SLACK);
    SpBox pixels = {left, top, ceil(box.x + box.width - PIXEL_SLACK) - left,
                    ceil(box.y + box.height - PIXEL_SLACK) - top};
    return sp_box_has_area(pixels) ? pixels : SP_BOX_NONE;
}

SpBox sp_inner_pixels(SpBox box)
{
    SpBox inner = sp_whole_pixels(sp_box_grow(box, -1 + 2 * PIXEL_SLACK));
    return box.width >= 2 && box.height >= 2 ? inner : sp_whole_pixels(box);
}

SpBox sp_filter_bounds(const SpFilter *filter)
{
    SpBox extent = sp_filter_result(filter)->extent;
    return sp_box_has_area(extent) ? sp_box_transform(extent, filter->matrix) : SP_BOX_NONE;
}

/* How far the box reaches past `limit`. */
static double excess(SpBox box, SpBox limit)
{
    if (!sp_box_has_area(box))
        return 0;
    if (!sp_box_has_area(limit))
        return fmin(box.width, box.height);
    return fmax(fmax(fmax(limit.x - box.x, box.x + box.width - (limit.x + limit.width)),
                     fmax(limit.y - box.y, box.y + box.height - (limit.y + limit.height))),
                0);
}

static bool amplifies(const SpFilterBuilder *builder)
{
    for (unsigned i = 0; i < builder->primitives->len; i++) {
        const SpPrimitive *primitive = sp_builder_at(builder, i);
        bool is_plain =
            !primitive->element || (primitive->fe.kind == SP_FE_COMPOSITE &&
                                    primitive->fe.composite.operation != SP_COMPOSITE_ARITHMETIC);
        if (sp_fe_info(primitive->fe.kind)->traits & SP_FE_MAY_AMPLIFY && !is_plain)
            return true;
    }
    return false;
}

/* `whole`, if given, receives the extents before their crops. */
static void find_extents(SpFilterBuilder *builder, Measure measure, SpBox *whole)
{
    for (unsigned i = 0; i < builder->primitives->len; i++) {
        SpPrimitive *primitive = sp_builder_at(builder, i);
        SpBox extent = whole_extent(builder, primitive, measure);
        primitive->extent =
            sp_box_has_area(primitive->crop)
                ? sp_box_intersect(extent, sp_box_grow(primitive->crop, measure.margin))
                : SP_BOX_NONE;
        if (whole)
            whole[i] = extent;
    }
}

void sp_builder_measure(SpFilterBuilder *builder)
{
    unsigned count = builder->primitives->len;
    Measure full = full_measure(builder->matrix);
    Measure seen = {amplifies(builder) ? FULL_TAIL : FAINT_TAIL, full.pixel, 0};
    g_autofree SpBox *whole = g_new(SpBox, count), *asked = g_new(SpBox, count);
    /* What a later step would read must not depend on what an earlier one has cut. */
    for (unsigned i = 0; i < count; i++)
        sp_builder_at(builder, i)->extent = whole_extent(builder, sp_builder_at(builder, i), seen);
    for (unsigned i = 0; i < count; i++)
        sp_builder_at(builder, i)->extent =
            sp_box_intersect(sp_builder_at(builder, i)->extent, sp_builder_at(builder, i)->crop);
    find_asked(sp_builder_at(builder, 0), count, SP_BOX_EVERYWHERE, seen, asked);
    find_extents(builder, seen, whole);
    for (unsigned i = 0; i < count; i++) {
        SpPrimitive *primitive = sp_builder_at(builder, i);
        SpBox wanted = sp_box_intersect(whole[i], asked[i]);
        primitive->shown = sp_box_intersect(wanted, primitive->crop);
        primitive->cut_depth = excess(wanted, primitive->crop) / full.pixel;
        primitive->cuts = primitive->cut_depth > 1e-3;
    }
    find_extents(builder, full, NULL);
}

bool sp_builder_reads_outside(const SpFilterBuilder *builder, unsigned position, SpBox box)
{
    /* What the first two of a blur's three passes carry farther than this hardly comes back. */
    static const double PASS_TAIL = 1.25;
    const SpPrimitive *primitive = sp_builder_at(builder, position);
    Measure full = full_measure(builder->matrix), measure = {FAINT_TAIL, full.pixel, 0};
    SpBox area = sp_box_intersect(primitive->extent, box);
    for (unsigned i = 0; i < primitive->input_count; i++) {
        SpBox input = sp_builder_at(builder, primitive->inputs[i])->extent;
        if (primitive->fe.kind == SP_FE_GAUSSIAN_BLUR &&
            fmax(primitive->fe.deviation.x, primitive->fe.deviation.y) >= 2 * full.pixel)
            input = shifted(input, reach(primitive, i, (Measure){PASS_TAIL, full.pixel, 0}), false);
        if (excess(sp_box_intersect(input, input_need(primitive, i, area, measure)), box) >
            full.margin + 1e-3 * full.pixel)
            return true;
    }
    return false;
}
