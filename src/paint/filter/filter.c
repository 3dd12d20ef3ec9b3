/* Runs a filter's graph. It chooses the grid of pixels to work on, computes of each primitive only
 * the area that bears on what is visible, and keeps a result only while another needs it. */
#include "paint/filter/filter.h"

#include "base/limits.h"
#include "paint/filter/step.h"

static const struct {
    SpPrimitiveFunc *compute;
    double cost; /* of one pixel, against that of compositing it */
} KINDS[SP_FE_KIND_COUNT] = {
    [SP_FE_BLEND] = {sp_filter_blend, 2},
    [SP_FE_COLOR_MATRIX] = {sp_filter_color_matrix, 2},
    [SP_FE_COMPONENT_TRANSFER] = {sp_filter_transfer, 2},
    [SP_FE_COMPOSITE] = {sp_filter_composite, 2},
    [SP_FE_CONVOLVE_MATRIX] = {sp_filter_convolve, 2},
    [SP_FE_DIFFUSE_LIGHTING] = {sp_filter_light, 8},
    [SP_FE_DISPLACEMENT_MAP] = {sp_filter_displace, 4},
    [SP_FE_FLOOD] = {sp_filter_flood, 1},
    [SP_FE_GAUSSIAN_BLUR] = {sp_filter_blur, 4},
    [SP_FE_IMAGE] = {sp_filter_image, 1},
    [SP_FE_MERGE] = {sp_filter_merge, 1},
    [SP_FE_MORPHOLOGY] = {sp_filter_morphology, 4},
    [SP_FE_OFFSET] = {sp_filter_offset, 1},
    [SP_FE_SPECULAR_LIGHTING] = {sp_filter_light, 12},
    [SP_FE_TILE] = {sp_filter_tile, 1},
    [SP_FE_TURBULENCE] = {sp_filter_turbulence, 24},
    [SP_FE_SOURCE_GRAPHIC] = {sp_filter_source, 1},
    [SP_FE_BACKGROUND_IMAGE] = {sp_filter_background, 1},
};

typedef struct {
    const SpFilter *filter;
    SpFilterStep step;  /* what all primitives share */
    SpRaster *results;  /* by primitive */
    unsigned *last_use; /* by primitive: the last one that reads it */
} Run;

/* Choosing the grid. */

static bool stays_upright(const SpFilter *filter, SpMatrix matrix)
{
    for (unsigned i = 0; i < filter->count; i++)
        if (!sp_fe_stays_upright(&filter->primitives[i].fe, matrix))
            return false;
    return true;
}

/* The matrix from the filter's grid to the surface. A filter works along the axes of its space. If
 * those are rotated or skewed and that matters, it gets an upright grid of its own, as in Chromium,
 * and its result is resampled. */
static SpMatrix choose_grid(const SpFilter *filter, SpMatrix m)
{
    bool keeps_axes = sp_matrix_keeps_axes(m);
    if ((keeps_axes && fabs(m.a) > fabs(m.b)) || stays_upright(filter, m))
        return SP_MATRIX_IDENTITY;
    if (keeps_axes)
        return (SpMatrix){0, copysign(1, m.b), copysign(1, m.c), 0, 0, 0};
    double x = hypot(m.a, m.b), y = hypot(m.c, m.d);
    return (SpMatrix){m.a / x, m.b / x, m.c / y, m.d / y, m.e, m.f};
}

/* The limits. */

static double pixels_of(SpBox area)
{
    return sp_box_has_area(area) ? area.width * area.height : 0;
}

static bool afford(const Run *run, const SpFilterStep *step)
{
    SpFilterBudget *budget = step->painter->budget;
    const SpPrimitive *primitive = step->primitive;
    double cost = KINDS[primitive->fe.kind].cost, pixels = pixels_of(step->area);
    if (primitive->fe.kind == SP_FE_CONVOLVE_MATRIX)
        cost += primitive->fe.convolve.kernel.count;
    budget->work += cost * pixels;
    for (unsigned i = 0; i < primitive->input_count; i++)
        budget->work += pixels_of(run->results[primitive->inputs[i]].area);
    if (!budget->exceeded_at && (budget->work > 1e6 * SP_LIMIT_FILTER_WORK ||
                                 budget->held + pixels > SP_LIMIT_FILTER_PIXELS))
        budget->exceeded_at = step->group->node;
    return !budget->exceeded_at;
}

static void release(const Run *run, unsigned position)
{
    run->step.painter->budget->held -= pixels_of(run->results[position].area);
    sp_raster_clear(&run->results[position]);
}

/* Computing one primitive. */

static SpRaster resample(const SpFilterStep *step, const SpRaster *raster, SpMatrix matrix,
                         SpBox area)
{
    if (!sp_box_has_area(area))
        return SP_EMPTY_RASTER;
    SpPainter layer = sp_painter_layer(step->painter, CAIRO_FORMAT_ARGB32, area);
    sp_raster_paint(&layer, raster, matrix);
    return sp_raster_take(&layer);
}

/* With kernelUnitLength, a kernel runs on a grid that has one pixel for each unit. */
static SpRaster compute_in_units(const Run *run, const SpFilterStep *step)
{
    const SpFe *fe = &step->primitive->fe;
    SpPoint unit = fe->kind == SP_FE_CONVOLVE_MATRIX ? fe->convolve.unit : fe->lighting.unit;
    SpFilterStep coarse = *step;
    coarse.unit = sp_fe_map_radii(unit, step->matrix);
    SpMatrix there = sp_matrix_scale(1 / coarse.unit.x, 1 / coarse.unit.y);
    coarse.bounds = sp_whole_pixels(sp_box_transform(step->bounds, there));
    coarse.area = sp_box_intersect(
        sp_box_grow(sp_whole_pixels(sp_box_transform(step->area, there)), 1), coarse.bounds);
    if (!sp_box_has_area(coarse.area) || !afford(run, &coarse))
        return SP_EMPTY_RASTER;
    double reach =
        fe->kind == SP_FE_CONVOLVE_MATRIX ? fmax(fe->convolve.order.x, fe->convolve.order.y) : 1;
    g_auto(SpRaster) input =
        resample(step, step->inputs, there,
                 sp_box_intersect(sp_box_grow(coarse.area, reach), coarse.bounds));
    coarse.inputs = &input;
    g_auto(SpRaster) result = KINDS[fe->kind].compute(&coarse);
    return resample(step, &result, sp_matrix_scale(coarse.unit.x, coarse.unit.y), step->area);
}

/* Cuts a result to its subregion with an antialiased edge, as one that lies rotated needs. */
static SpRaster cut_exactly(const SpFilterStep *step, const SpRaster *raster)
{
    SpPainter layer = sp_step_layer(step);
    SpBox crop = step->primitive->crop;
    SpMatrix from_grid;
    if (sp_matrix_invert(step->matrix, &from_grid))
        crop = sp_box_intersect(crop, sp_box_transform(sp_box_grow(step->area, 1), from_grid));
    if (sp_box_has_area(crop)) {
        sp_trace_box(&layer, crop, step->group->effects.filter->matrix);
        cairo_clip(layer.cr);
        sp_raster_paint(&layer, raster, SP_MATRIX_IDENTITY);
    }
    SpRaster cut = sp_raster_take(&layer);
    cut.linear = raster->linear;
    cut.black = raster->black;
    return cut;
}

static SpRaster compute(const Run *run, SpFilterStep step)
{
    const SpPrimitive *primitive = step.primitive;
    SpFeKind kind = primitive->fe.kind;
    g_autofree SpRaster *inputs = g_new(SpRaster, primitive->input_count + 1);
    bool linear = primitive->linear;
    for (unsigned i = 0; i < primitive->input_count; i++) {
        const SpRaster *input = &run->results[primitive->inputs[i]];
        /* What is only moved stays in its colour space, and what only gives its alpha needs none.
         */
        bool moved = !(sp_fe_info(kind)->traits & SP_FE_MIXES) ||
                     (kind == SP_FE_DISPLACEMENT_MAP && i == 0) ||
                     sp_primitive_is_identity(primitive);
        bool as_is = moved || sp_primitive_reads_only_alpha(primitive, i);
        inputs[i] =
            sp_raster_convert(step.painter, input, as_is ? input->linear : primitive->linear);
        linear = moved ? input->linear : linear;
    }
    step.inputs = inputs;
    g_auto(SpRaster) whole = sp_primitive_is_identity(primitive) ? sp_raster_crop(inputs, step.area)
                             : primitive->quirks & SP_QUIRK_UNIT_LENGTH
                                 ? compute_in_units(run, &step)
                                 : KINDS[kind].compute(&step);
    for (unsigned i = 0; i < primitive->input_count; i++)
        sp_raster_clear(&inputs[i]);
    whole.linear = linear;
    if (!whole.black)
        sp_raster_find_black(&whole);
    bool is_rotated = primitive->cuts && !sp_matrix_keeps_axes(step.matrix);
    return is_rotated || primitive->quirks & SP_QUIRK_EXACT_CROP
               ? cut_exactly(&step, &whole)
               : sp_raster_crop(&whole, step.area);
}

static void run_primitive(const Run *run, unsigned position, SpBox need)
{
    SpFilterStep step = run->step;
    const SpPrimitive *primitive = &run->filter->primitives[position];
    step.primitive = primitive;
    step.bounds = sp_whole_pixels(sp_box_transform(primitive->crop, step.matrix));
    step.area = sp_box_intersect(sp_whole_pixels(sp_box_transform(need, step.matrix)), step.bounds);
    if (sp_box_has_area(step.area) && afford(run, &step)) {
        /* A filter among the children counts this area too. */
        step.painter->budget->held += pixels_of(step.area);
        run->results[position] = compute(run, step);
        step.painter->budget->held += pixels_of(run->results[position].area) - pixels_of(step.area);
    }
    for (unsigned i = 0; i < primitive->input_count; i++)
        if (run->last_use[primitive->inputs[i]] == position)
            release(run, primitive->inputs[i]);
}

void sp_paint_filtered(const SpPainter *painter, const SpItem *group)
{
    const SpFilter *filter = group->effects.filter;
    SpMatrix to_surface = sp_matrix_multiply(painter->view, filter->matrix);
    SpMatrix grid = choose_grid(filter, to_surface), to_grid, to_filter;
    if (!sp_matrix_invert(grid, &to_grid) || !sp_matrix_invert(to_surface, &to_filter))
        return;
    SpPainter on_grid = *painter;
    on_grid.view = sp_matrix_multiply(to_grid, painter->view);

    g_autofree SpBox *needs = g_new(SpBox, filter->count);
    g_autofree SpRaster *results = g_new(SpRaster, filter->count);
    g_autofree unsigned *last_use = g_new0(unsigned, filter->count);
    SpBox wanted = sp_box_grow(painter->visible, sp_matrix_keeps_axes(grid) ? 0 : 2);
    sp_filter_needs(filter, sp_box_transform(wanted, to_filter), needs);
    for (unsigned i = 0; i < filter->count; i++) {
        results[i] = SP_EMPTY_RASTER;
        for (unsigned k = 0; k < filter->primitives[i].input_count; k++)
            last_use[filter->primitives[i].inputs[k]] = i;
    }
    SpFilterStep step = {.painter = &on_grid,
                         .target = painter,
                         .group = group,
                         .matrix = sp_matrix_multiply(to_grid, to_surface),
                         .unit = {1, 1}};
    /* On a grid of its own the filter is upright, whatever rounding has left in the product. */
    if (!sp_matrix_keeps_axes(grid))
        step.matrix.b = step.matrix.c = 0;
    Run run = {filter, step, results, last_use};
    for (unsigned i = 0; i < filter->count; i++)
        run_primitive(&run, i, needs[i]);

    g_auto(SpRaster) result = sp_raster_convert(painter, &results[filter->count - 1], false);
    sp_raster_paint(painter, &result, grid);
    for (unsigned i = 0; i < filter->count; i++)
        release(&run, i);
}
