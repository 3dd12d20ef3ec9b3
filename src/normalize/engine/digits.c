/* How many digits a number gets. */
#include "normalize/engine/rewrite.h"
#include "syntax/number.h"

#include <math.h>

/* A factor keeps this many parts of itself however small its sensitivity, so that a small matrix
 * stays invertible, and a pen or a paint frame keeps its shape. */
static const double FACTOR_ERROR = 1e-6;
/* Digits that an author or an editor may have written. Such a number is copied, not rounded. */
enum { WRITTEN_DIGITS = 9 };

double sp_rewrite_round(const SpRewrite *rewrite, double value, double error)
{
    if (rewrite->options->fixed_precision)
        return sp_number_round(value, rewrite->options->precision);
    return sp_number_shorten(value, error > 0 && isfinite(error) ? error : 0);
}

static double round_argument(const SpRewrite *rewrite, double value, double error)
{
    if (!rewrite->options->fixed_precision && isnormal(value)) {
        int decimals = WRITTEN_DIGITS - 1 - (int)floor(log10(fabs(value)));
        double written = decimals >= 0 && decimals <= 20 ? sp_number_round(value, decimals) : 0;
        if (fabs(written - value) <= fmin(error, 1e-14 * fabs(value)))
            return written;
    }
    return sp_rewrite_round(rewrite, value, error);
}

/* The error that each argument may have, where `sensitivity` is that of this function alone. */
static void allow_errors(const SpOp *op, SpSensitivity sensitivity, double errors[6])
{
    double shift = SP_TRANSFORM_ERROR_PX / sensitivity.stretch;
    double factor = shift / sensitivity.reach;
    for (unsigned i = 0; i < 6; i++)
        errors[i] = shift;
    switch (op->kind) {
    case SP_OP_TRANSLATE:
        break;
    case SP_OP_MATRIX:
        errors[0] = errors[1] = errors[2] = errors[3] =
            fmin(factor, FACTOR_ERROR * sp_matrix_min_stretch(sp_op_matrix(op)));
        break;
    case SP_OP_SCALE:
        for (unsigned i = 0; i < 2; i++)
            errors[i] = fmin(factor, FACTOR_ERROR * fabs(op->args[i]));
        break;
    case SP_OP_ROTATE:
        factor = shift / (sensitivity.reach + hypot(op->args[1], op->args[2]));
        errors[0] = sp_degrees(fmin(factor, FACTOR_ERROR));
        break;
    case SP_OP_SKEW_X:
    case SP_OP_SKEW_Y:
        errors[0] = sp_degrees(fmin(factor, FACTOR_ERROR)) * pow(cos(sp_radians(op->args[0])), 2);
        break;
    }
}

void sp_rewrite_round_ops(const SpRewrite *rewrite, SpSensitivity sensitivity, SpOp *ops,
                          unsigned count)
{
    if (count == 0)
        return;
    g_autofree double *reaches = g_new(double, count);
    SpMatrix after = SP_MATRIX_IDENTITY, before = SP_MATRIX_IDENTITY;
    for (unsigned i = count; i-- > 0;) {
        reaches[i] = sp_matrix_max_stretch(after) * sensitivity.reach + hypot(after.e, after.f);
        after = sp_matrix_multiply(sp_op_matrix(&ops[i]), after);
    }
    /* The four functions that one matrix can become share its error; more of them get less. */
    double stretch = sensitivity.stretch * fmax(1, count / 4.0);
    for (unsigned i = 0; i < count; i++) {
        SpOp *op = &ops[i];
        double errors[6];
        allow_errors(op, (SpSensitivity){stretch * sp_matrix_max_stretch(before), reaches[i]},
                     errors);
        before = sp_matrix_multiply(before, sp_op_matrix(op));
        for (unsigned k = 0; k < op->count && op->end == 0; k++)
            op->args[k] = round_argument(rewrite, op->args[k], errors[k]);
    }
}

SpOp sp_op_from_matrix(SpMatrix m)
{
    return (SpOp){SP_OP_MATRIX, 6, {m.a, m.b, m.c, m.d, m.e, m.f}};
}

static SpOp simplest_op(SpMatrix m)
{
    if (sp_matrix_is_identity(sp_matrix_linear(m)))
        return (SpOp){SP_OP_TRANSLATE, 2, {m.e, m.f}};
    if (m.b != 0 || m.c != 0 || m.e != 0 || m.f != 0)
        return sp_op_from_matrix(m);
    return m.a == m.d ? (SpOp){SP_OP_SCALE, 1, {m.a}} : (SpOp){SP_OP_SCALE, 2, {m.a, m.d}};
}

char *sp_rewrite_spell(const SpRewrite *rewrite, SpSensitivity sensitivity, SpMatrix matrix)
{
    SpOp op = sp_op_from_matrix(matrix);
    sp_rewrite_round_ops(rewrite, sensitivity, &op, 1);
    matrix = sp_op_matrix(&op);
    op = simplest_op(matrix);
    GString *text = g_string_new(NULL);
    if (!sp_matrix_is_identity(matrix))
        sp_op_print(text, &op);
    return g_string_free(text, false);
}
