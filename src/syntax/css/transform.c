/* Reads the transform properties into their functions, and gives the matrices of those. */
#include "syntax/css/transform.h"

#include <math.h>

SpMatrix3d sp_matrix3d_from(SpMatrix m)
{
    return (SpMatrix3d){{{m.a, m.c, 0, m.e}, {m.b, m.d, 0, m.f}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

SpMatrix3d sp_matrix3d_translate(double x, double y, double z)
{
    return (SpMatrix3d){{{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}}};
}

SpMatrix3d sp_matrix3d_multiply(const SpMatrix3d *left, const SpMatrix3d *right)
{
    SpMatrix3d product = {0};
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            for (int i = 0; i < 4; i++)
                product.at[row][column] += left->at[row][i] * right->at[i][column];
    return product;
}

SpMatrix sp_matrix3d_flatten(const SpMatrix3d *m)
{
    return (SpMatrix){m->at[0][0], m->at[1][0], m->at[0][1], m->at[1][1], m->at[0][3], m->at[1][3]};
}

bool sp_matrix3d_is_flat(const SpMatrix3d *m)
{
    SpMatrix3d flat = sp_matrix3d_from(sp_matrix3d_flatten(m));
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            if (flat.at[row][column] != m->at[row][column])
                return false;
    return true;
}

static SpMatrix3d make_matrix(const double *args)
{
    return sp_matrix3d_from((SpMatrix){args[0], args[1], args[2], args[3], args[4], args[5]});
}

static SpMatrix3d make_matrix3d(const double *args)
{
    SpMatrix3d matrix;
    for (int i = 0; i < 16; i++)
        matrix.at[i % 4][i / 4] = args[i];
    return matrix;
}

static SpMatrix3d make_translate(const double *args)
{
    return sp_matrix3d_translate(args[0], args[1], args[2]);
}

static SpMatrix3d make_scale(const double *args)
{
    return (SpMatrix3d){{{args[0]}, {0, args[1]}, {0, 0, args[2]}, {0, 0, 0, 1}}};
}

/* From an axis and an angle, by Rodrigues' formula. */
static SpMatrix3d make_rotate(const double *args)
{
    SpMatrix3d matrix = sp_matrix3d_from(SP_MATRIX_IDENTITY);
    double length = hypot(hypot(args[0], args[1]), args[2]);
    if (length == 0)
        return matrix;
    if (args[0] == 0 && args[1] == 0)
        return sp_matrix3d_from(sp_matrix_rotate(args[2] > 0 ? args[3] : -args[3]));
    const double axis[3] = {args[0] / length, args[1] / length, args[2] / length};
    const double cross[3][3] = {
        {0, -axis[2], axis[1]}, {axis[2], 0, -axis[0]}, {-axis[1], axis[0], 0}};
    SpMatrix turn = sp_matrix_rotate(args[3]);
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix.at[row][column] = (row == column) * turn.a + cross[row][column] * turn.b +
                                     axis[row] * axis[column] * (1 - turn.a);
    return matrix;
}

static SpMatrix3d make_skew(const double *args)
{
    return sp_matrix3d_from(sp_matrix_skew(args[0], args[1]));
}

static SpMatrix3d make_pivot(const double *args)
{
    return sp_matrix3d_from(sp_matrix_rotate_about(args[0], (SpPoint){args[1], args[2]}));
}

static SpMatrix3d make_perspective(const double *args)
{
    SpMatrix3d matrix = sp_matrix3d_from(SP_MATRIX_IDENTITY);
    matrix.at[3][2] = -1 / fmax(args[0], 1);
    return matrix;
}

SpMatrix3d sp_css_function_matrix(const SpCssFunction *function)
{
    static SpMatrix3d (*const MAKERS[])(const double *args) = {
        make_translate, make_scale, make_rotate,      make_skew,   make_skew,
        make_skew,      make_pivot, make_perspective, make_matrix, make_matrix3d};
    return MAKERS[function->kind](function->args);
}

SpMatrix3d sp_css_functions_product(const SpCssFunction *functions, unsigned count)
{
    SpMatrix3d product = sp_matrix3d_from(SP_MATRIX_IDENTITY);
    for (unsigned i = 0; i < count; i++) {
        SpMatrix3d factor = sp_css_function_matrix(&functions[i]);
        product = sp_matrix3d_multiply(&product, &factor);
    }
    return product;
}

static void add_function(SpCssTransformValue *value, SpCssFunction function)
{
    value->matrix = sp_css_function_matrix(&function);
    if (value->functions)
        g_array_append_val(value->functions, function);
}

typedef struct {
    const char *name;
    SpCssFunctionKind kind;
    /* A letter for each argument: x and y for lengths or percentages along that axis, z for a
     * length, n for a number, s for a number or percentage, a for an angle, d for a distance. */
    const char *types;
    int least;
    int first; /* where the first argument goes among those of its kind */
    double defaults[3];
} Function;

static const Function FUNCTIONS[] = {
    {"translate", SP_FUNCTION_TRANSLATE, "xy", 1},
    {"rotate", SP_FUNCTION_ROTATE, "a", 1, 3, {0, 0, 1}},
    {"scale", SP_FUNCTION_SCALE, "ss", 1, 0, {1, NAN, 1}},
    {"matrix", SP_FUNCTION_MATRIX, "nnnnnn", 6},
    {"translatex", SP_FUNCTION_TRANSLATE, "x", 1},
    {"translatey", SP_FUNCTION_TRANSLATE, "y", 1, 1},
    {"translatez", SP_FUNCTION_TRANSLATE, "z", 1, 2},
    {"translate3d", SP_FUNCTION_TRANSLATE, "xyz", 3},
    {"rotatex", SP_FUNCTION_ROTATE, "a", 1, 3, {1, 0, 0}},
    {"rotatey", SP_FUNCTION_ROTATE, "a", 1, 3, {0, 1, 0}},
    {"rotatez", SP_FUNCTION_ROTATE, "a", 1, 3, {0, 0, 1}},
    {"rotate3d", SP_FUNCTION_ROTATE, "nnna", 4},
    {"scalex", SP_FUNCTION_SCALE, "s", 1, 0, {1, 1, 1}},
    {"scaley", SP_FUNCTION_SCALE, "s", 1, 1, {1, 1, 1}},
    {"scalez", SP_FUNCTION_SCALE, "s", 1, 2, {1, 1, 1}},
    {"scale3d", SP_FUNCTION_SCALE, "sss", 3},
    {"skew", SP_FUNCTION_SKEW, "aa", 1},
    {"skewx", SP_FUNCTION_SKEW_X, "a", 1},
    {"skewy", SP_FUNCTION_SKEW_Y, "a", 1, 1},
    {"matrix3d", SP_FUNCTION_MATRIX_3D, "nnnnnnnnnnnnnnnn", 16},
    {"perspective", SP_FUNCTION_PERSPECTIVE, "d", 1},
};

static bool take_argument(SpCssCursor *cursor, char type, SpCssUnits *units, SpSize box,
                          double *value)
{
    switch (type) {
    case 'x':
        return sp_css_take_length_of(cursor, units, box.width, value);
    case 'y':
        return sp_css_take_length_of(cursor, units, box.height, value);
    case 'z':
        return sp_css_take_length(cursor, units, value);
    case 'n':
        return sp_css_take_number(cursor, units, value);
    case 's':
        return sp_css_take_fraction(cursor, units, 1, value);
    case 'a':
        return sp_css_take_angle(cursor, units, value);
    default:
        *value = INFINITY;
        return sp_css_take_word(cursor, "none") ||
               (sp_css_take_length(cursor, units, value) && *value >= 0);
    }
}

static bool read_arguments(const Function *function, SpCssCursor text, bool commas,
                           SpCssUnits *units, SpSize box, SpCssTransformValue *value)
{
    SpCssFunction read = {function->kind,
                          {function->defaults[0], function->defaults[1], function->defaults[2]}};
    double *args = read.args;
    int count = 0;
    do {
        char type = function->types[count];
        if (!type || !take_argument(&text, type, units, box, &args[function->first + count]))
            return false;
        count++;
    } while (commas ? sp_css_take_delim(&text, ',') : !sp_css_at_end(text));
    if (isnan(args[1]))
        args[1] = args[0];
    add_function(value, read);
    return count >= function->least && sp_css_at_end(text);
}

static const Function *find_function(const SpCssToken *token)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
        if (sp_css_is(token, SP_CSS_FUNCTION, FUNCTIONS[i].name))
            return &FUNCTIONS[i];
    return NULL;
}

bool sp_css_read_transform(SpCssCursor text, SpCssUnits *units, SpSize box,
                           SpCssTransformValue *value)
{
    value->matrix = sp_matrix3d_from(SP_MATRIX_IDENTITY);
    do {
        SpCssToken token = sp_css_next(&text);
        const Function *function = find_function(&token);
        SpCssTransformValue factor = {.functions = value->functions};
        if (!function || !read_arguments(function, token.inside, true, units, box, &factor))
            return false;
        value->matrix = sp_matrix3d_multiply(&value->matrix, &factor.matrix);
    } while (!sp_css_at_end(text));
    return true;
}

bool sp_css_read_translate(SpCssCursor text, SpCssUnits *units, SpSize box,
                           SpCssTransformValue *value)
{
    static const Function PROPERTY = {"translate", SP_FUNCTION_TRANSLATE, "xyz", 1};
    return read_arguments(&PROPERTY, text, false, units, box, value);
}

bool sp_css_read_scale(SpCssCursor text, SpCssUnits *units, SpSize box, SpCssTransformValue *value)
{
    static const Function PROPERTY = {"scale", SP_FUNCTION_SCALE, "sss", 1, 0, {1, NAN, 1}};
    return read_arguments(&PROPERTY, text, false, units, box, value);
}

/* Unlike rotate(), the property takes no bare 0. */
static bool take_true_angle(SpCssCursor *cursor, SpCssUnits *units, double *degrees)
{
    return sp_css_peek(*cursor).kind != SP_CSS_NUMBER && sp_css_take_angle(cursor, units, degrees);
}

bool sp_css_read_rotate(SpCssCursor text, SpCssUnits *units, G_GNUC_UNUSED SpSize box,
                        SpCssTransformValue *value)
{
    static const char *const AXES[] = {"x", "y", "z", NULL};
    SpCssFunction rotation = {SP_FUNCTION_ROTATE};
    double *args = rotation.args;
    bool angle_first = take_true_angle(&text, units, &args[3]);
    int axis = sp_css_take_one_of(&text, AXES);
    if (axis >= 0)
        args[axis] = 1;
    else if (!sp_css_take_number(&text, units, &args[0]))
        args[2] = 1;
    else if (!sp_css_take_number(&text, units, &args[1]) ||
             !sp_css_take_number(&text, units, &args[2]))
        return false;
    if (!angle_first && !take_true_angle(&text, units, &args[3]))
        return false;
    add_function(value, rotation);
    return sp_css_at_end(text);
}
