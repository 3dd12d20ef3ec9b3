/* One spelling for each effect: defaults are filled in, values are brought into range as Chromium
 * does it, and parameters that the chosen type does not use are reset. */
#include "scene/filter/builder.h"

enum { MATRIX_SIZE = 20 };

SpFe sp_fe_color_matrix(const double values[20], SpArena *arena)
{
    SpFe fe = sp_fe_new(SP_FE_COLOR_MATRIX);
    fe.color_matrix.values =
        (SpNumbers){sp_arena_copy(arena, values, MATRIX_SIZE * sizeof *values), MATRIX_SIZE};
    return fe;
}

/* Saturation and hue rotation both keep the luminance and act on what is left of a colour
 * (Filter Effects 1, 9.6): one scales it, and the other also turns it. */
static void mix_about_grey(double matrix[MATRIX_SIZE], double cosine, double sine)
{
    static const double LUMINANCE[3] = {0.213, 0.715, 0.072};
    static const double TURN[3][3] = {
        {-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}};
    for (unsigned row = 0; row < 3; row++)
        for (unsigned column = 0; column < 3; column++)
            matrix[5 * row + column] = LUMINANCE[column] +
                                       cosine * ((row == column) - LUMINANCE[column]) +
                                       sine * TURN[row][column];
}

static void settle_color_matrix(SpFe *fe, SpArena *arena)
{
    static const double LUMINANCE_TO_ALPHA[MATRIX_SIZE] = {[15] = 0.2125, 0.7154, 0.0721};
    double matrix[MATRIX_SIZE] = {[0] = 1, [6] = 1, [12] = 1, [18] = 1};
    SpColorMatrixType type = fe->color_matrix.type;
    SpNumbers given = fe->color_matrix.values;
    if (type == SP_MATRIX_VALUES && given.count == MATRIX_SIZE)
        return;
    if (type == SP_MATRIX_SATURATE && given.count == 1)
        mix_about_grey(matrix, given.values[0], 0);
    if (type == SP_MATRIX_HUE_ROTATE && given.count == 1)
        mix_about_grey(matrix, cos(sp_radians(given.values[0])), sin(sp_radians(given.values[0])));
    *fe = sp_fe_color_matrix(type == SP_MATRIX_LUMINANCE_TO_ALPHA ? LUMINANCE_TO_ALPHA : matrix,
                             arena);
}

static void settle_transfer(SpFe *fe)
{
    SpFe given = *fe;
    SpTransferType type = given.transfer.type;
    *fe = sp_fe_new(given.kind);
    if (type == SP_TRANSFER_LINEAR) {
        fe->transfer.slope = given.transfer.slope;
        fe->transfer.intercept = given.transfer.intercept;
    } else if (type == SP_TRANSFER_GAMMA) {
        fe->transfer.amplitude = given.transfer.amplitude;
        fe->transfer.exponent = given.transfer.exponent;
        fe->transfer.offset = given.transfer.offset;
    } else if (type != SP_TRANSFER_IDENTITY && given.transfer.table.count > 0) {
        fe->transfer.table = given.transfer.table;
    } else {
        return;
    }
    fe->transfer.type = type;
}

static void settle_composite(SpFe *fe)
{
    if (fe->composite.operation == SP_COMPOSITE_ARITHMETIC)
        return;
    bool adds = fe->composite.operation == SP_COMPOSITE_LIGHTER;
    fe->composite.k1 = fe->composite.k4 = 0;
    fe->composite.k2 = fe->composite.k3 = adds;
    if (adds)
        fe->composite.operation = SP_COMPOSITE_ARITHMETIC;
}

static bool settle_target(double *target, double order)
{
    if (isnan(*target))
        *target = floor(order / 2);
    return order >= 1 && *target >= 0 && *target < order;
}

static bool settle_convolution(SpFe *fe)
{
    SpPoint order = fe->convolve.order;
    SpNumbers kernel = fe->convolve.kernel;
    double sum = 0;
    for (unsigned i = 0; i < kernel.count; i++)
        sum += kernel.values[i];
    if (fe->convolve.divisor == 0)
        fe->convolve.divisor = sum != 0 ? sum : 1;
    return settle_target(&fe->convolve.target.x, order.x) &&
           settle_target(&fe->convolve.target.y, order.y) && order.x * order.y == kernel.count;
}

static void settle_turbulence(SpFe *fe)
{
    if (fe->turbulence.frequency.x < 0 || fe->turbulence.frequency.y < 0)
        fe->turbulence.frequency = (SpPoint){0, 0};
    /* Later octaves add less than a step of eight bits. */
    fe->turbulence.octaves = CLAMP(fe->turbulence.octaves, 0, 9);
    fe->turbulence.seed = trunc(fe->turbulence.seed);
}

bool sp_fe_settle(SpFe *fe, SpArena *arena)
{
    switch (fe->kind) {
    case SP_FE_COLOR_MATRIX:
        settle_color_matrix(fe, arena);
        break;
    case SP_FE_FUNC_R:
    case SP_FE_FUNC_G:
    case SP_FE_FUNC_B:
    case SP_FE_FUNC_A:
        settle_transfer(fe);
        break;
    case SP_FE_COMPOSITE:
        settle_composite(fe);
        break;
    case SP_FE_CONVOLVE_MATRIX:
        return settle_convolution(fe);
    case SP_FE_DIFFUSE_LIGHTING:
    case SP_FE_SPECULAR_LIGHTING:
        fe->lighting.constant = fmax(fe->lighting.constant, 0);
        break;
    case SP_FE_TURBULENCE:
        settle_turbulence(fe);
        break;
    default:
        break;
    }
    return true;
}

bool sp_primitive_reads_only_alpha(const SpPrimitive *primitive, unsigned input)
{
    const SpFe *fe = &primitive->fe;
    if (fe->kind == SP_FE_COMPOSITE)
        return input == 1 && (fe->composite.operation == SP_COMPOSITE_IN ||
                              fe->composite.operation == SP_COMPOSITE_OUT);
    if (fe->kind != SP_FE_COLOR_MATRIX)
        return fe->kind == SP_FE_DIFFUSE_LIGHTING || fe->kind == SP_FE_SPECULAR_LIGHTING;
    for (unsigned i = 0; i < MATRIX_SIZE; i++)
        if (i % 5 < 3 && fe->color_matrix.values.values[i] != 0)
            return false;
    return true;
}

bool sp_primitive_is_identity(const SpPrimitive *primitive)
{
    static const double IDENTITY[20] = {[0] = 1, [6] = 1, [12] = 1, [18] = 1};
    const SpFe *fe = &primitive->fe;
    bool same = true;
    switch (fe->kind) {
    case SP_FE_GAUSSIAN_BLUR:
    case SP_FE_OFFSET:
        return fe->deviation.x == 0 && fe->deviation.y == 0 && fe->offset.x == 0 &&
               fe->offset.y == 0;
    case SP_FE_MORPHOLOGY:
        return fe->morphology.radius.x == 0 && fe->morphology.radius.y == 0;
    case SP_FE_MERGE:
        return primitive->input_count == 1;
    case SP_FE_COLOR_MATRIX:
        for (unsigned i = 0; i < G_N_ELEMENTS(IDENTITY); i++)
            same &= fabs(fe->color_matrix.values.values[i] - IDENTITY[i]) < 1e-9;
        return same;
    case SP_FE_COMPONENT_TRANSFER:
        for (const SpFe *part = primitive->parts; part < primitive->parts + 4; part++)
            same &= part->transfer.type == SP_TRANSFER_IDENTITY ||
                    (part->transfer.type == SP_TRANSFER_LINEAR && part->transfer.slope == 1 &&
                     part->transfer.intercept == 0);
        return same;
    default:
        return false;
    }
}
