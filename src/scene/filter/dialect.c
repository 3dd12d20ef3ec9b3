/* The deviations in how a filter's primitives are computed. Each looks at the measured graph to see
 * whether it bears on this filter at this size, and then changes values or sets a quirk. */
#include "scene/filter/builder.h"

bool sp_builder_deviates(const SpFilterBuilder *builder, SpDeviation deviation,
                         const SpElement *element)
{
    return sp_deviates(builder->evaluator->scene->switches, deviation,
                       element ? element : builder->space->node->element);
}

/* The ends of one side of a region on the device. librsvg reads its numbers as 32-bit floats, and
 * takes a bounding box from cairo in 256ths of a pixel. */
static SpPoint librsvg_edges(double start, double size, double scale, double shift, bool of_box)
{
    if (of_box) {
        scale = round((shift + scale) * 256) / 256 - round(shift * 256) / 256;
        shift = round(shift * 256) / 256;
    }
    double first = (float)start * scale + shift,
           second = ((double)(float)start + (float)size) * scale + shift;
    return (SpPoint){floor(fmin(first, second)), ceil(fmax(first, second))};
}

/* The nearest position to `edge` that lies clearly inside the pixel which starts at `pixel`. */
static double edge_within(double edge, double pixel)
{
    return CLAMP(edge, pixel + 0.003, pixel + 0.997);
}

SpBox sp_builder_round_region(const SpFilterBuilder *builder, const SpElement *element,
                              SpBox region, SpMatrix units)
{
    SpMatrix m = sp_matrix_multiply(builder->matrix, units), to_units, from_device;
    if (m.b != 0 || m.c != 0 || !sp_box_has_area(region) || !sp_matrix_invert(units, &to_units) ||
        !sp_matrix_invert(builder->matrix, &from_device))
        return region;
    SpBox given = sp_box_transform(region, to_units);
    bool of_box = !sp_matrix_is_identity(units);
    SpPoint x = librsvg_edges(given.x, given.width, m.a, m.e, of_box);
    SpPoint y = librsvg_edges(given.y, given.height, m.d, m.f, of_box);
    SpBox exact = sp_box_transform(region, builder->matrix), steady = sp_whole_pixels(exact);
    if (sp_box_edge_shift((SpBox){x.x, y.x, x.y - x.x, y.y - y.x}, steady) != 1 ||
        !sp_builder_deviates(builder, SP_DEVIATION_REGION_ROUNDING, element))
        return region;
    x = (SpPoint){edge_within(exact.x, x.x), edge_within(exact.x + exact.width, x.y - 1)};
    y = (SpPoint){edge_within(exact.y, y.x), edge_within(exact.y + exact.height, y.y - 1)};
    return sp_box_transform((SpBox){x.x, y.x, x.y - x.x, y.y - y.x}, from_device);
}

/* Device pixels in a unit along each axis of the filter's space. */
static SpPoint resolution(const SpFilterBuilder *builder)
{
    SpMatrix m = builder->matrix;
    return (SpPoint){hypot(m.a, m.b), hypot(m.c, m.d)};
}

static SpPoint in_pixels(const SpFilterBuilder *builder, SpPoint lengths)
{
    SpPoint scale = resolution(builder);
    return (SpPoint){fabs(lengths.x) * scale.x, fabs(lengths.y) * scale.y};
}

static void set_quirk(const SpFilterBuilder *builder, SpPrimitive *primitive, SpDeviation deviation,
                      SpFilterQuirk quirk)
{
    if (sp_builder_deviates(builder, deviation, primitive->element))
        primitive->quirks |= quirk;
}

static bool is_small_blur(double pixels)
{
    return pixels > 0.4 && pixels < 2;
}

static void visit_blur(const SpFilterBuilder *builder, SpPrimitive *blur, unsigned position)
{
    SpPoint pixels = in_pixels(builder, blur->fe.deviation);
    if (is_small_blur(pixels.x) || is_small_blur(pixels.y))
        set_quirk(builder, blur, SP_DEVIATION_SMALL_BLUR, SP_QUIRK_NARROW_KERNEL);
    if (sp_builder_reads_outside(builder, position, blur->crop))
        set_quirk(builder, blur, SP_DEVIATION_BLUR_AT_EDGE, SP_QUIRK_CUT_PASSES);
}

static void visit_morphology(const SpFilterBuilder *builder, SpPrimitive *primitive)
{
    static const double WIDEST = 10;
    SpPoint pixels = in_pixels(builder, primitive->fe.morphology.radius),
            scale = resolution(builder);
    if (fmax(pixels.x, pixels.y) > WIDEST &&
        sp_builder_deviates(builder, SP_DEVIATION_LARGE_RADIUS, primitive->element)) {
        pixels = (SpPoint){fmin(pixels.x, WIDEST), fmin(pixels.y, WIDEST)};
        primitive->fe.morphology.radius = (SpPoint){pixels.x / scale.x, pixels.y / scale.y};
    }
    if (ceil(pixels.x - 1e-9) != round(pixels.x) || ceil(pixels.y - 1e-9) != round(pixels.y))
        set_quirk(builder, primitive, SP_DEVIATION_RADIUS_ROUNDING, SP_QUIRK_WIDE_RADIUS);
}

static void visit_unit(const SpFilterBuilder *builder, SpPrimitive *primitive, SpPoint unit)
{
    SpPoint pixels = in_pixels(builder, unit);
    if (pixels.x > 0 && pixels.y > 0 && sp_point_distance(pixels, (SpPoint){1, 1}) > 0.01)
        set_quirk(builder, primitive, SP_DEVIATION_KERNEL_UNIT, SP_QUIRK_UNIT_LENGTH);
}

/* Browsers keep an exponent between 1 and 128. */
static void limit_exponent(const SpFilterBuilder *builder, const SpPrimitive *primitive,
                           double *exponent)
{
    double limited = CLAMP(*exponent, 1, 128);
    if (limited != *exponent &&
        !sp_builder_deviates(builder, SP_DEVIATION_SPECULAR_EXPONENT, primitive->element))
        *exponent = limited;
}

static void visit_lighting(const SpFilterBuilder *builder, SpPrimitive *primitive)
{
    SpPoint scale = resolution(builder);
    SpFe *light = (SpFe *)primitive->parts;
    if (primitive->fe.lighting.surface_scale != 0 && fabs((scale.x + scale.y) / 2 - 1) > 0.01)
        set_quirk(builder, primitive, SP_DEVIATION_SURFACE_SCALE, SP_QUIRK_PIXEL_HEIGHTS);
    if (primitive->fe.kind == SP_FE_SPECULAR_LIGHTING)
        limit_exponent(builder, primitive, &primitive->fe.lighting.exponent);
    if (light->kind == SP_FE_SPOT_LIGHT) {
        limit_exponent(builder, primitive, &light->light.exponent);
        const SpElement *source = primitive->element->first_child;
        while (sp_fe_info_of(source) != sp_fe_info(SP_FE_SPOT_LIGHT))
            source = source->next;
        if (!sp_element_get(source, "specularExponent") &&
            sp_builder_deviates(builder, SP_DEVIATION_SPOT_EXPONENT, source))
            light->light.exponent = 0;
        if (!isnan(light->light.cone))
            set_quirk(builder, primitive, SP_DEVIATION_SPOT_CONE, SP_QUIRK_HARD_CONE);
    }
    visit_unit(builder, primitive, primitive->fe.lighting.unit);
}

static void visit_repeated(const SpFilterBuilder *builder, SpPrimitive *primitive, SpBox box)
{
    box = sp_box_transform(box, builder->matrix);
    if (sp_box_has_area(box) && sp_box_edge_shift(sp_whole_pixels(box), sp_inner_pixels(box)) > 0)
        set_quirk(builder, primitive, SP_DEVIATION_TILE_ROUNDING, SP_QUIRK_OUTER_PIXELS);
}

static void visit_convolution(const SpFilterBuilder *builder, SpPrimitive *primitive)
{
    SpFe *fe = &primitive->fe;
    visit_unit(builder, primitive, fe->convolve.unit);
    if (fe->convolve.edge == SP_EDGE_WRAP)
        visit_repeated(builder, primitive, primitive->crop);
    if (fe->convolve.bias != 0)
        set_quirk(builder, primitive, SP_DEVIATION_CONVOLVE_BIAS, SP_QUIRK_BIAS_BY_ALPHA);

    SpNumbers kernel = fe->convolve.kernel;
    unsigned columns = (unsigned)fe->convolve.order.x, rows = (unsigned)fe->convolve.order.y;
    double *by_columns = SP_ARENA_NEW(builder->evaluator->arena, double, kernel.count);
    bool differs = false;
    for (unsigned i = 0; i < kernel.count; i++) {
        by_columns[i] = kernel.values[i % columns * rows + i / columns];
        differs |= by_columns[i] != kernel.values[i];
    }
    if (differs && sp_builder_deviates(builder, SP_DEVIATION_KERNEL_TRANSPOSED, primitive->element))
        fe->convolve.kernel.values = by_columns;
}

static void visit_crop(const SpFilterBuilder *builder, SpPrimitive *primitive,
                       SpDeviation deviation)
{
    SpBox crop = sp_box_transform(primitive->crop, builder->matrix);
    bool is_own =
        primitive->element && sp_fe_info_of(primitive->element) == sp_fe_info(primitive->fe.kind);
    if (is_own && (primitive->cuts || primitive->quirks & SP_QUIRK_FADING_EDGES) &&
        sp_box_has_area(crop) && sp_box_edge_shift(crop, sp_whole_pixels(crop)) > 0.02)
        set_quirk(builder, primitive, deviation, SP_QUIRK_EXACT_CROP);
}

static void visit_image(const SpFilterBuilder *builder, SpPrimitive *primitive)
{
    const SpItem *item = primitive->picture;
    while (item && item->kind == SP_ITEM_GROUP)
        item = item->first_child;
    if (item && item->kind == SP_ITEM_IMAGE && item->node->element == primitive->element &&
        sp_matrix_max_stretch(item->matrix) > 1.01)
        set_quirk(builder, primitive, SP_DEVIATION_FE_IMAGE_EDGES, SP_QUIRK_FADING_EDGES);
}

static void visit_primitive(const SpFilterBuilder *builder, unsigned position)
{
    SpPrimitive *primitive = sp_builder_at(builder, position);
    const SpFe *fe = &primitive->fe;
    if (fe->kind == SP_FE_GAUSSIAN_BLUR) {
        visit_blur(builder, primitive, position);
    } else if (fe->kind == SP_FE_MORPHOLOGY) {
        visit_morphology(builder, primitive);
    } else if (fe->kind == SP_FE_DIFFUSE_LIGHTING || fe->kind == SP_FE_SPECULAR_LIGHTING) {
        visit_lighting(builder, primitive);
    } else if (fe->kind == SP_FE_CONVOLVE_MATRIX) {
        visit_convolution(builder, primitive);
    } else if (fe->kind == SP_FE_TILE) {
        visit_repeated(builder, primitive, primitive->tile);
    } else if (fe->kind == SP_FE_IMAGE) {
        visit_image(builder, primitive);
        visit_crop(builder, primitive, SP_DEVIATION_FE_IMAGE_CUT);
    } else if (fe->kind == SP_FE_OFFSET) {
        visit_crop(builder, primitive, SP_DEVIATION_OFFSET_EDGE);
    } else if (fe->kind == SP_FE_TURBULENCE) {
        if (fe->turbulence.stitches)
            set_quirk(builder, primitive, SP_DEVIATION_NOISE_STITCH, SP_QUIRK_PIXEL_STITCH);
        set_quirk(builder, primitive, SP_DEVIATION_NOISE_SAMPLES, SP_QUIRK_PIXEL_CORNERS);
    } else if (fe->kind == SP_FE_DISPLACEMENT_MAP && fe->displacement.scale.x != 0) {
        set_quirk(builder, primitive, SP_DEVIATION_DISPLACEMENT_SAMPLES, SP_QUIRK_SMOOTH_SAMPLES);
    }
}

/* Whether working along the picture's axes, in the upright bounds of each region, comes to the same
 * as working along the element's. */
static bool ignores_axes(const SpFilterBuilder *builder, const SpPrimitive *primitive)
{
    SpMatrix m = builder->matrix;
    if (primitive->part_count == 1 && primitive->parts->kind == SP_FE_DISTANT_LIGHT)
        return sp_matrix_is_upright(m);
    if (sp_matrix_keeps_axes(m))
        return fabs(m.a) > fabs(m.b) || sp_fe_info(primitive->fe.kind)->follows != SP_FOLLOWS_AXES;
    if (primitive->cuts || !sp_fe_stays_upright(&primitive->fe, m))
        return false;
    if (primitive->fe.kind != SP_FE_GAUSSIAN_BLUR)
        return true;
    SpFe mapped = primitive->fe;
    sp_fe_transform(&mapped, m);
    SpPoint right = sp_fe_map_radii(primitive->fe.deviation, m);
    return sp_point_distance(mapped.deviation, right) <= 0.01 * sp_point_length(right);
}

static void move_to_device(SpFilterBuilder *builder)
{
    SpMatrix m = builder->matrix;
    for (unsigned i = 0; i < builder->primitives->len; i++) {
        SpPrimitive *primitive = sp_builder_at(builder, i);
        sp_fe_transform(&primitive->fe, m);
        for (unsigned k = 0; k < primitive->part_count; k++)
            sp_fe_transform((SpFe *)&primitive->parts[k], m);
        if (primitive->fe.kind == SP_FE_TILE)
            primitive->tile = sp_box_transform(primitive->tile, m);
        if (primitive->crop.width < SP_BOX_EVERYWHERE.width)
            primitive->crop = sp_box_transform(primitive->crop, m);
        primitive->noise_space = sp_matrix_multiply(m, primitive->noise_space);
    }
    builder->source = sp_box_transform(builder->source, m);
    builder->matrix = SP_MATRIX_IDENTITY;
    sp_builder_measure(builder);
}

static void apply_axes(SpFilterBuilder *builder)
{
    bool same = true;
    for (unsigned i = 0; i < builder->primitives->len; i++)
        same &= ignores_axes(builder, sp_builder_at(builder, i));
    if (!same && sp_builder_deviates(builder, SP_DEVIATION_FILTER_AXES, NULL))
        move_to_device(builder);
}

/* The picture's bounds in the filter's space. A tile or an embedded document is drawn on a surface
 * of its own, whose bounds are not known here. */
static SpBox canvas_box(const SpFilterBuilder *builder)
{
    const SpCanvas *canvas = &builder->evaluator->scene->canvas;
    SpMatrix from_device;
    for (const SpNode *node = builder->space->node; node; node = node->owner)
        if (node->role == SP_ROLE_PATTERN)
            return SP_BOX_EVERYWHERE;
    return !builder->evaluator->host && sp_matrix_invert(builder->matrix, &from_device)
               ? sp_box_transform((SpBox){0, 0, canvas->width, canvas->height}, from_device)
               : SP_BOX_EVERYWHERE;
}

static void apply_canvas(SpFilterBuilder *builder)
{
    SpBox canvas = canvas_box(builder);
    bool reads = false;
    for (unsigned i = 0; i < builder->primitives->len; i++)
        reads |= sp_builder_reads_outside(builder, i, canvas);
    if (!reads || !sp_builder_deviates(builder, SP_DEVIATION_FILTER_CANVAS, NULL))
        return;
    for (unsigned i = 0; i < builder->primitives->len; i++) {
        SpPrimitive *primitive = sp_builder_at(builder, i);
        primitive->crop = sp_box_intersect(primitive->crop, canvas);
        if (primitive->fe.kind == SP_FE_TILE)
            primitive->tile = sp_box_intersect(primitive->tile, canvas);
    }
    sp_builder_measure(builder);
}

/* Filter Effects 1, 8 makes the region a hard clip on the input, which Chromium leaves out. */
static void apply_input_cut(SpFilterBuilder *builder)
{
    /* Renderers widen a region to whole pixels. */
    double snap = 1 / sp_matrix_min_stretch(builder->matrix);
    for (unsigned i = 0; i < builder->primitives->len; i++) {
        SpPrimitive *cut = sp_builder_at(builder, i);
        if (!cut->cuts || !cut->element || cut->element->tag != SP_TAG_FILTER)
            continue;
        SpBox input =
            cut->inputs[0] ? sp_builder_at(builder, cut->inputs[0])->extent : builder->source;
        SpBox shown = sp_box_intersect(input, canvas_box(builder));
        if (sp_box_has_area(shown) &&
            sp_box_edge_shift(sp_box_union(shown, cut->crop), cut->crop) > snap &&
            sp_builder_deviates(builder, SP_DEVIATION_FILTER_INPUT_CUT, NULL))
            cut->crop = SP_BOX_EVERYWHERE;
    }
}

void sp_builder_apply_dialect(SpFilterBuilder *builder)
{
    apply_input_cut(builder);
    if (!sp_dialect_is_empty(builder->evaluator->scene->switches->on))
        sp_builder_measure(builder);
    apply_axes(builder);
    apply_canvas(builder);
    for (unsigned i = 0; i < builder->primitives->len; i++)
        visit_primitive(builder, i);
    if (sp_dialect_has(builder->evaluator->scene->switches->on, SP_DEVIATION_FE_IMAGE_EDGES))
        sp_builder_measure(builder);
}
