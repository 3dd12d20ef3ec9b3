/* What every row of the table of filter primitives can do: read its parameters from an element, and
 * map them by a matrix. */
#include "svg/primitive.h"

#include <math.h>
#include <string.h>

static void *field_of(SpFe *fe, const SpFeParameter *parameter)
{
    return (char *)fe + parameter->offset;
}

static void set_keyword(void *field, int position)
{
    memcpy(field, &position, sizeof position);
}

SpFe sp_fe_new(SpFeKind kind)
{
    SpFe fe;
    memset(&fe, 0, sizeof fe);
    fe.kind = kind;
    SP_FOR_PARAMETERS(parameter, sp_fe_info(kind))
    {
        void *field = field_of(&fe, parameter);
        if (parameter->type == SP_FE_NUMBER)
            *(double *)field = parameter->fallback;
        else if (parameter->type == SP_FE_KEYWORD)
            set_keyword(field, (int)parameter->fallback);
        else if (parameter->type != SP_FE_LIST)
            *(SpPoint *)field = (SpPoint){parameter->fallback, parameter->fallback};
    }
    return fe;
}

/* Each reader returns whether the text is valid. */

static bool store(const SpFeParameter *parameter, double value, double *field)
{
    *field = parameter->range & SP_FE_INTEGER ? trunc(value) : value;
    return *field == value && !(parameter->range & SP_FE_NOT_NEGATIVE && value < 0) &&
           !(parameter->range & SP_FE_NOT_ZERO && value == 0);
}

/* The one or two numbers of `text`, as the first and the last of `pair`. */
static bool parse_numbers(const char *text, SpGrammar grammar, unsigned most, SpPoint *pair)
{
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    if (!sp_number_list_parse(text, numbers) || numbers->len == 0 ||
        (numbers->len > most && grammar == SP_GRAMMAR_BROWSER))
        return false;
    *pair = (SpPoint){g_array_index(numbers, double, 0),
                      g_array_index(numbers, double, MIN(numbers->len, most) - 1)};
    return true;
}

static bool read_number(const SpFeParameter *parameter, const char *text, SpGrammar grammar,
                        double *field)
{
    SpPoint pair;
    if (!parse_numbers(text, grammar, 1, &pair))
        return false;
    /* Chromium takes a fraction where one integer is due for no value at all. */
    if (parameter->range & SP_FE_INTEGER && pair.x != trunc(pair.x))
        return false;
    return store(parameter, pair.x, field);
}

static bool read_pair(const SpFeParameter *parameter, const char *text, SpGrammar grammar,
                      SpPoint *field)
{
    SpPoint pair;
    if (!parse_numbers(text, grammar, parameter->type == SP_FE_PAIR ? 2 : 1, &pair))
        return false;
    bool valid = store(parameter, pair.x, &field->x);
    return store(parameter, pair.y, &field->y) && valid;
}

static bool read_list(const char *text, SpArena *arena, SpNumbers *field)
{
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    if (!sp_number_list_parse(text, numbers))
        return false;
    if (numbers->len > 0)
        *field = (SpNumbers){sp_arena_copy(arena, numbers->data, numbers->len * sizeof(double)),
                             numbers->len};
    return true;
}

static bool read_keyword(const SpFeParameter *parameter, const char *text, void *field)
{
    for (int position = 0; parameter->keywords[position]; position++) {
        if (strcmp(text, parameter->keywords[position]) == 0) {
            set_keyword(field, position);
            return true;
        }
    }
    return false;
}

static bool read_attribute(const SpFeParameter *parameter, const char *text, SpGrammar grammar,
                           SpArena *arena, void *field)
{
    switch (parameter->type) {
    case SP_FE_NUMBER:
        return read_number(parameter, text, grammar, field);
    case SP_FE_COORDINATES:
        return read_number(parameter, text, grammar, &((SpPoint *)field)->x);
    case SP_FE_PAIR:
    case SP_FE_SHARED:
        return read_pair(parameter, text, grammar, field);
    case SP_FE_LIST:
        return read_list(text, arena, field);
    case SP_FE_KEYWORD:
        break;
    }
    return read_keyword(parameter, text, field);
}

const char *sp_fe_read(const SpElement *element, SpGrammar grammar, SpArena *arena, SpFe *fe)
{
    const SpFeInfo *info = sp_fe_info_of(element);
    const char *invalid = NULL;
    *fe = sp_fe_new(info->kind);
    SP_FOR_PARAMETERS(parameter, info)
    {
        void *field = field_of(fe, parameter);
        const char *text = sp_element_get(element, parameter->name);
        if (text && !read_attribute(parameter, text, grammar, arena, field) && !invalid)
            invalid = parameter->name;
        text = parameter->y_name ? sp_element_get(element, parameter->y_name) : NULL;
        if (text && !read_number(parameter, text, grammar, &((SpPoint *)field)->y) && !invalid)
            invalid = parameter->y_name;
    }
    if (grammar == SP_GRAMMAR_LIBRSVG && info->kind == SP_FE_COLOR_MATRIX) {
        unsigned *count = &fe->color_matrix.values.count;
        *count = MIN(*count, fe->color_matrix.type == SP_MATRIX_VALUES ? 20 : 1);
    }
    return invalid;
}

double sp_fe_transfer(const SpFe *function, double value)
{
    SpNumbers table = function->transfer.table;
    switch (function->transfer.type) {
    case SP_TRANSFER_TABLE: {
        double place = value * (table.count - 1);
        unsigned before = (unsigned)place, after = MIN(before + 1, table.count - 1);
        return table.values[before] +
               (place - before) * (table.values[after] - table.values[before]);
    }
    case SP_TRANSFER_DISCRETE:
        return table.values[MIN((unsigned)(value * table.count), table.count - 1)];
    case SP_TRANSFER_LINEAR:
        return function->transfer.slope * value + function->transfer.intercept;
    case SP_TRANSFER_GAMMA:
        return function->transfer.amplitude * pow(value, function->transfer.exponent) +
               function->transfer.offset;
    case SP_TRANSFER_IDENTITY:
        break;
    }
    return value;
}

void sp_fe_transform(SpFe *fe, SpMatrix matrix)
{
    SP_FOR_PARAMETERS(parameter, sp_fe_info(fe->kind))
    {
        SpPoint *pair = field_of(fe, parameter);
        switch (parameter->follows) {
        case SP_FOLLOWS_VECTOR:
        case SP_FOLLOWS_STEP:
            *pair = sp_matrix_apply_vector(matrix, *pair);
            break;
        case SP_FOLLOWS_ELLIPSE:
        case SP_FOLLOWS_RECTANGLE:
            *pair = sp_matrix_apply_vector(matrix, (SpPoint){fmax(pair->x, 0), fmax(pair->y, 0)});
            *pair = (SpPoint){fabs(pair->x), fabs(pair->y)};
            break;
        case SP_FOLLOWS_POINT:
            *pair = sp_matrix_apply(matrix, *pair);
            break;
        case SP_FOLLOWS_HEIGHT:
            /* By the normalized diagonal, as for a percentage (Filter Effects 1, 11.3). */
            *(double *)field_of(fe, parameter) *= hypot(matrix.a, matrix.d) / G_SQRT2;
            break;
        default:
            break;
        }
    }
}

SpPoint sp_fe_map_radii(SpPoint radii, SpMatrix matrix)
{
    return (SpPoint){hypot(matrix.a * radii.x, matrix.c * radii.y),
                     hypot(matrix.b * radii.x, matrix.d * radii.y)};
}

/* The slack allows for a rotation that an editor wrote with six digits. */
static bool is_upright_ellipse(SpPoint radii, SpMatrix m)
{
    SpPoint mapped = sp_fe_map_radii(radii, m);
    double covariance = m.a * m.b * radii.x * radii.x + m.c * m.d * radii.y * radii.y;
    return fabs(covariance) <= 1e-4 * mapped.x * mapped.y;
}

bool sp_fe_stays_upright(const SpFe *fe, SpMatrix matrix)
{
    const SpFeInfo *info = sp_fe_info(fe->kind);
    bool upright = info->follows == SP_FOLLOWS_NOTHING;
    SP_FOR_PARAMETERS(parameter, info)
    {
        if (parameter->follows == SP_FOLLOWS_ELLIPSE)
            upright &= is_upright_ellipse(*(const SpPoint *)sp_fe_get(fe, parameter), matrix);
        else
            upright &=
                parameter->follows == SP_FOLLOWS_NOTHING || parameter->follows == SP_FOLLOWS_VECTOR;
    }
    return upright;
}
