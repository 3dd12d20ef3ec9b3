/* The CSS filter functions, as the primitives that Filter Effects 1, 13 gives for them. They work
 * in sRGB, and have no region. */
#include "scene/filter/builder.h"

/* The identity at an amount of 0, and `full` at 1. */
static SpFe towards(const double full[3][3], double amount, SpArena *arena)
{
    double matrix[20] = {[18] = 1};
    for (unsigned row = 0; row < 3; row++)
        for (unsigned column = 0; column < 3; column++)
            matrix[5 * row + column] = (row == column) * (1 - amount) + full[row][column] * amount;
    return sp_fe_color_matrix(matrix, arena);
}

static SpFe typed_matrix(SpColorMatrixType type, double amount, SpArena *arena)
{
    SpFe fe = sp_fe_new(SP_FE_COLOR_MATRIX);
    fe.color_matrix.type = type;
    fe.color_matrix.values = (SpNumbers){&amount, 1};
    sp_fe_settle(&fe, arena);
    return fe;
}

/* One straight line for the three colours, or for alpha alone. */
static void set_line(SpPrimitive *primitive, bool of_alpha, double slope, double intercept,
                     SpArena *arena)
{
    SpFe *functions = SP_ARENA_NEW(arena, SpFe, 4);
    for (unsigned i = 0; i < 4; i++) {
        functions[i] = sp_fe_new((SpFeKind)(SP_FE_FUNC_R + i));
        if (of_alpha != (i == SP_CHANNEL_A))
            continue;
        functions[i].transfer.type = SP_TRANSFER_LINEAR;
        functions[i].transfer.slope = slope;
        functions[i].transfer.intercept = intercept;
    }
    primitive->parts = functions;
    primitive->part_count = 4;
}

static SpPrimitive primitive_of(const SpFilterFunction *function, SpColor current, SpArena *arena)
{
    static const double GREY[3][3] = {
        {0.2126, 0.7152, 0.0722}, {0.2126, 0.7152, 0.0722}, {0.2126, 0.7152, 0.0722}};
    static const double SEPIA[3][3] = {
        {0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}};
    double amount = function->amount;
    SpPrimitive primitive = sp_primitive_new(SP_FE_COMPONENT_TRANSFER);
    switch (function->kind) {
    case SP_FILTER_BLUR:
        primitive.fe = sp_fe_new(SP_FE_GAUSSIAN_BLUR);
        primitive.fe.deviation = (SpPoint){amount, amount};
        break;
    case SP_FILTER_DROP_SHADOW:
        primitive.fe = sp_fe_new(SP_FE_DROP_SHADOW);
        primitive.fe.deviation = (SpPoint){amount, amount};
        primitive.fe.offset = function->offset;
        primitive.color = function->has_color ? function->color : current;
        break;
    case SP_FILTER_GRAYSCALE:
        primitive.fe = towards(GREY, amount, arena);
        break;
    case SP_FILTER_SEPIA:
        primitive.fe = towards(SEPIA, amount, arena);
        break;
    case SP_FILTER_SATURATE:
        primitive.fe = typed_matrix(SP_MATRIX_SATURATE, amount, arena);
        break;
    case SP_FILTER_HUE_ROTATE:
        primitive.fe = typed_matrix(SP_MATRIX_HUE_ROTATE, amount, arena);
        break;
    case SP_FILTER_CONTRAST:
        set_line(&primitive, false, amount, 0.5 - 0.5 * amount, arena);
        break;
    case SP_FILTER_INVERT:
        set_line(&primitive, false, 1 - 2 * amount, amount, arena);
        break;
    default:
        set_line(&primitive, function->kind == SP_FILTER_OPACITY, amount, 0, arena);
        break;
    }
    return primitive;
}

static bool depends_on_color_space(const SpPrimitive *primitive, const SpFilterFunction *function)
{
    return function->kind != SP_FILTER_OPACITY && !sp_primitive_is_identity(primitive);
}

unsigned sp_builder_add_function(SpFilterBuilder *builder, const SpFilterFunction *function,
                                 unsigned input)
{
    const SpUserSpace *space = builder->space;
    if (!sp_box_has_area(space->bbox) && sp_box_has_area(builder->source) &&
        sp_builder_deviates(builder, SP_DEVIATION_FUNCTION_FLAT_BOX, NULL))
        return sp_builder_add(builder, sp_primitive_new(SP_FE_FLOOD), NULL, 0);
    SpPrimitive primitive =
        primitive_of(function, space->node->style->color, builder->evaluator->arena);
    primitive.linear = depends_on_color_space(&primitive, function) &&
                       sp_builder_deviates(builder, SP_DEVIATION_FUNCTION_COLOR_SPACE, NULL);
    return primitive.fe.kind == SP_FE_DROP_SHADOW ? sp_builder_add_shadow(builder, primitive, input)
                                                  : sp_builder_add(builder, primitive, &input, 1);
}
