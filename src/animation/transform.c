/* https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms, and its level 2. Lists
 * are mixed function by function as far as those are of one kind, and the rest as two matrices. */
#include "animation/transform.h"

#include "syntax/transform-list.h"

typedef struct {
    enum { INTERPOLATE, ACCUMULATE, CONCATENATE } kind;
    const SpCssTransform *first, *second;
    double share;
    /* The results for the empty box and for the last other one are kept, since a chain of
     * operations may ask for them twice at each link. */
    GArray *results[2];
    SpSize box;
    bool has_result[2];
} Operation;

static GArray *new_list(void)
{
    return g_array_new(false, false, sizeof(SpCssFunction));
}

static SpCssFunction *function_at(const GArray *list, unsigned index)
{
    return &g_array_index(list, SpCssFunction, index);
}

static SpCssFunction function_of(const SpMatrix3d *matrix)
{
    SpCssFunction function = {SP_FUNCTION_MATRIX_3D};
    for (int i = 0; i < 16; i++)
        function.args[i] = matrix->at[i % 4][i / 4];
    return function;
}

static SpCssFunction identity_like(const SpCssFunction *function)
{
    static const SpCssFunction IDENTITIES[] = {
        {SP_FUNCTION_TRANSLATE},
        {SP_FUNCTION_SCALE, {1, 1, 1}},
        {SP_FUNCTION_ROTATE, {0, 0, 1}},
        {SP_FUNCTION_SKEW},
        {SP_FUNCTION_SKEW_X},
        {SP_FUNCTION_SKEW_Y},
        {SP_FUNCTION_PIVOT},
        {SP_FUNCTION_PERSPECTIVE, {INFINITY}},
        {SP_FUNCTION_MATRIX, {1, 0, 0, 1}},
        {SP_FUNCTION_MATRIX_3D, {1, [5] = 1, [10] = 1, [15] = 1}},
    };
    if (function->kind == SP_FUNCTION_PIVOT)
        return (SpCssFunction){SP_FUNCTION_PIVOT, {0, function->args[1], function->args[2]}};
    return IDENTITIES[function->kind];
}

/* Returns how many functions match. Where one list is the start of the other, it gains identities.
 */
static unsigned match_lists(GArray *first, GArray *second)
{
    unsigned count = 0;
    for (; count < first->len && count < second->len; count++)
        if (function_at(first, count)->kind != function_at(second, count)->kind)
            return count;
    GArray *shorter = first->len < second->len ? first : second;
    const GArray *longer = shorter == first ? second : first;
    for (; count < longer->len; count++) {
        SpCssFunction identity = identity_like(function_at(longer, count));
        g_array_append_val(shorter, identity);
    }
    return count;
}

/* Gives two rotations one axis, if they turn about the same one or if one does not turn. */
static bool share_axis(double *first, double *second)
{
    double first_length = hypot(hypot(first[0], first[1]), first[2]);
    double second_length = hypot(hypot(second[0], second[1]), second[2]);
    double dot = first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
    if (first[3] == 0 || first_length == 0) {
        memcpy(first, (double[]){second[0], second[1], second[2], 0}, 4 * sizeof(double));
        return true;
    }
    if (second[3] == 0 || second_length == 0)
        second[3] = 0;
    else if (dot < first_length * second_length * (1 - 1e-6))
        return false;
    memcpy(second, first, 3 * sizeof(double));
    return true;
}

static bool mixes_by_arguments(SpCssFunction *first, SpCssFunction *second)
{
    return first->kind == SP_FUNCTION_ROTATE ? share_axis(first->args, second->args)
                                             : first->kind < SP_FUNCTION_PERSPECTIVE;
}

static SpMatrix3d product(const GArray *list, unsigned first, unsigned end)
{
    return sp_css_functions_product(function_at(list, first), MIN(end, list->len) - first);
}

/* The mix of the functions from `start` up to `end`. A singular matrix does not mix. */
static SpCssFunction mix_as_matrices(const Operation *operation, const GArray *first,
                                     const GArray *second, unsigned start, unsigned end)
{
    SpMatrix3d from = product(first, start, end), to = product(second, start, end);
    SpMatrix3d matrix = operation->kind == INTERPOLATE && operation->share < 0.5 ? from : to;
    if (operation->kind == INTERPOLATE)
        sp_matrix3d_interpolate(&from, &to, operation->share, &matrix);
    else
        sp_matrix3d_accumulate(&from, &to, &matrix);
    return function_of(&matrix);
}

/* To accumulate, each argument gains what the other function's differs by from the identity's. */
static SpCssFunction mix_pair(const Operation *operation, const GArray *first, const GArray *second,
                              unsigned index)
{
    SpCssFunction from = *function_at(first, index), to = *function_at(second, index);
    if (!mixes_by_arguments(&from, &to))
        return mix_as_matrices(operation, first, second, index, index + 1);
    SpCssFunction identity = identity_like(&to);
    for (int i = from.kind == SP_FUNCTION_ROTATE ? 3 : 0; i < 4; i++)
        from.args[i] += operation->kind == INTERPOLATE
                            ? (to.args[i] - from.args[i]) * operation->share
                            : to.args[i] - identity.args[i];
    return from;
}

static void run(const Operation *operation, GArray *first, GArray *second, GArray *result)
{
    if (operation->kind == CONCATENATE) {
        g_array_append_vals(result, first->data, first->len);
        g_array_append_vals(result, second->data, second->len);
        return;
    }
    unsigned matching = match_lists(first, second);
    for (unsigned i = 0; i < matching; i++) {
        SpCssFunction mixed = mix_pair(operation, first, second, i);
        g_array_append_val(result, mixed);
    }
    if (matching == first->len && matching == second->len)
        return;
    /* Chromium accumulates the rest before it knows the box, so percentages count as 0. */
    if (operation->kind == ACCUMULATE) {
        sp_css_transform_list(operation->first, (SpSize){0}, g_array_set_size(first, 0));
        sp_css_transform_list(operation->second, (SpSize){0}, g_array_set_size(second, 0));
    }
    SpCssFunction rest = mix_as_matrices(operation, first, second, matching, G_MAXUINT);
    g_array_append_val(result, rest);
}

static void list_result(void *data, SpSize box, GArray *functions)
{
    Operation *operation = data;
    bool is_sized = box.width != 0 || box.height != 0;
    GArray *result = operation->results[is_sized];
    if (!operation->has_result[is_sized] ||
        (is_sized && (operation->box.width != box.width || operation->box.height != box.height))) {
        g_autoptr(GArray) first = new_list();
        g_autoptr(GArray) second = new_list();
        sp_css_transform_list(operation->first, box, first);
        sp_css_transform_list(operation->second, box, second);
        run(operation, first, second, g_array_set_size(result, 0));
        operation->box = is_sized ? box : operation->box;
        operation->has_result[is_sized] = true;
    }
    g_array_append_vals(functions, result->data, result->len);
}

static const SpCssTransform *defer(Operation operation, SpArena *arena)
{
    for (size_t i = 0; i < G_N_ELEMENTS(operation.results); i++)
        operation.results[i] = sp_arena_adopt(arena, new_list(), (GDestroyNotify)g_array_unref);
    return sp_css_transform_defer(list_result, sp_arena_copy(arena, &operation, sizeof operation),
                                  arena);
}

const SpCssTransform *sp_transform_interpolate(const SpCssTransform *from, const SpCssTransform *to,
                                               double share, SpArena *arena)
{
    return defer((Operation){INTERPOLATE, from, to, share}, arena);
}

const SpCssTransform *sp_transform_compose(const SpCssTransform *underlying,
                                           const SpCssTransform *added, bool accumulates,
                                           SpArena *arena)
{
    return defer((Operation){accumulates ? ACCUMULATE : CONCATENATE, underlying, added}, arena);
}

static SpCssFunction function_of_op(const SpOp *op)
{
    SpMatrix m = sp_op_matrix(op);
    if (op->kind == SP_OP_TRANSLATE)
        return (SpCssFunction){SP_FUNCTION_TRANSLATE, {m.e, m.f}};
    if (op->kind == SP_OP_SCALE)
        return (SpCssFunction){SP_FUNCTION_SCALE, {m.a, m.d, 1}};
    if (op->kind == SP_OP_ROTATE && op->args[1] == 0 && op->args[2] == 0)
        return (SpCssFunction){SP_FUNCTION_ROTATE, {0, 0, 1, op->args[0]}};
    if (op->kind == SP_OP_ROTATE)
        return (SpCssFunction){SP_FUNCTION_PIVOT, {op->args[0], op->args[1], op->args[2]}};
    if (op->kind == SP_OP_SKEW_X)
        return (SpCssFunction){SP_FUNCTION_SKEW_X, {op->args[0]}};
    if (op->kind == SP_OP_SKEW_Y)
        return (SpCssFunction){SP_FUNCTION_SKEW_Y, {0, op->args[0]}};
    return (SpCssFunction){SP_FUNCTION_MATRIX, {m.a, m.b, m.c, m.d, m.e, m.f}};
}

static void list_attribute(void *text, G_GNUC_UNUSED SpSize box, GArray *functions)
{
    g_autoptr(GArray) ops = g_array_new(false, false, sizeof(SpOp));
    sp_transform_list_parse(text, SP_GRAMMAR_BROWSER, ops, NULL);
    for (unsigned i = 0; i < ops->len; i++) {
        SpCssFunction function = function_of_op(&g_array_index(ops, SpOp, i));
        g_array_append_val(functions, function);
    }
}

const SpCssTransform *sp_transform_of_attribute(const char *text, SpArena *arena)
{
    return text ? sp_css_transform_defer(list_attribute, sp_arena_strdup(arena, text), arena)
                : NULL;
}
