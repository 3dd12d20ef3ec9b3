/* Reads numeric values, and works out the math functions in them with their types. */
#include "syntax/css/numeric.h"

#include "syntax/length.h"

#include <float.h>
#include <math.h>

/* A type is the power of each base, so that products add types. */
typedef struct {
    int length, angle, percent, time;
} Type;

static const Type NUMBER = {0}, LENGTH = {.length = 1}, ANGLE = {.angle = 1};
static const Type PERCENTAGE = {.percent = 1}, TIME = {.time = 1};

typedef struct {
    double value;
    Type type;
    double percent; /* the part of a length that waits for its whole */
} Quantity;

typedef struct {
    SpCssUnits *units;
    bool percent_is_length;
    double whole; /* NAN while it is not known */
} Context;

static bool has_type(const Quantity *quantity, Type type)
{
    return memcmp(&quantity->type, &type, sizeof type) == 0;
}

static double glyph_unit(SpCssUnits *units, SpGlyphUnit unit, bool of_root)
{
    static const double USUAL[] = {0.5, 0.5, 1, 0.66, 1.15};
    bool is_ex = unit == SP_GLYPH_EX && !of_root;
    units->used_glyphs = true;
    units->used_ex |= is_ex;
    units->guessed |= unit == SP_GLYPH_LH;
    double measured = units->measure && !(is_ex && units->ex_is_half_em)
                          ? units->measure(of_root ? &units->root_font : &units->font, unit)
                          : 0;
    return measured > 0 ? measured : USUAL[unit];
}

static bool relative_unit(const char *name, SpCssUnits *units, double *pixels)
{
    static const char *const FONT_UNITS[] = {"em", "ex", "ch", "ic", "cap", "lh", NULL};
    static const char *const WINDOW_UNITS[] = {"vw", "vi", "vh", "vb", "vmin", "vmax", NULL};
    static const char *const CONTAINER_UNITS[] = {"cqw",   "cqi",   "cqh", "cqb",
                                                  "cqmin", "cqmax", NULL};
    bool root = name[0] == 'r';
    int found = sp_css_find_word(name + root, FONT_UNITS);
    if (found >= 0) {
        double in_em = found > 0 ? glyph_unit(units, (SpGlyphUnit)(found - 1), root) : 1;
        *pixels = in_em * (root ? units->root_font_size : units->font_size);
        units->used_font = true;
        return true;
    }
    /* The small, large and dynamic viewports are all the one window, and so is the container where
     * there is none. */
    found = g_str_has_prefix(name, "cq")
                ? sp_css_find_word(name, CONTAINER_UNITS)
                : sp_css_find_word(name + (name[0] && strchr("sld", name[0])), WINDOW_UNITS);
    if (found < 0)
        return false;
    double width = units->window.width, height = units->window.height;
    const double sides[] = {width, width, height, height, MIN(width, height), MAX(width, height)};
    *pixels = sides[found] / 100;
    return true;
}

static bool read_dimension(const SpCssToken *token, SpCssUnits *units, Quantity *result)
{
    static const char *const ANGLES[] = {"deg", "grad", "rad", "turn", NULL};
    static const double DEGREES[] = {1, 0.9, 180 / G_PI, 360};
    int angle = sp_css_find_word(token->word, ANGLES);
    if (angle >= 0) {
        *result = (Quantity){token->number * DEGREES[angle], ANGLE};
        return true;
    }
    if (g_str_equal(token->word, "s") || g_str_equal(token->word, "ms")) {
        *result = (Quantity){token->number / (token->word[0] == 's' ? 1 : 1000), TIME};
        return true;
    }
    SpUnit unit;
    double pixels = 0;
    if (g_ascii_isalpha(token->word[0]) &&
        sp_unit_from_name(token->word, strlen(token->word), &unit))
        pixels = sp_unit_pixels(unit);
    if (pixels == 0 && !relative_unit(token->word, units, &pixels))
        return false;
    *result = (Quantity){token->number * pixels, LENGTH};
    return true;
}

static Quantity read_percentage(double percent, const Context *context)
{
    if (!context->percent_is_length)
        return (Quantity){percent, PERCENTAGE};
    context->units->used_percent = true;
    if (isnan(context->whole))
        return (Quantity){0, LENGTH, percent};
    return (Quantity){percent * context->whole / 100, LENGTH};
}

/* Gives up on keeping a percentage apart, as an operation that is not linear must. */
static void settle(Quantity *quantity, const Context *context)
{
    if (quantity->percent == 0)
        return;
    quantity->value += quantity->percent * context->units->window.width / 100;
    quantity->percent = 0;
    context->units->guessed = true;
}

static double modulo(double a, double b)
{
    return a - b * floor(a / b);
}

static double sign(double a)
{
    return (a > 0) - (a < 0);
}

static double sine(double degrees)
{
    return sp_matrix_rotate(degrees).b;
}

static double cosine(double degrees)
{
    return sp_matrix_rotate(degrees).a;
}

static double tangent(double degrees)
{
    return sine(degrees) / cosine(degrees);
}

static double logarithm(double a, double base)
{
    return log(a) / log(base);
}

static double same(double a)
{
    return a;
}

static double round_half_up(double a)
{
    return floor(a + 0.5);
}

typedef enum { TAKES_ANY, TAKES_NUMBER, TAKES_ANGLE } Input;
typedef enum { GIVES_SAME, GIVES_NUMBER, GIVES_RADIANS } Output;

typedef struct {
    const char *name;
    double (*one)(double);         /* for one argument */
    double (*two)(double, double); /* for two, or to fold more */
    unsigned most;
    Input input;
    Output output;
} MathFunction;

static const MathFunction FUNCTIONS[] = {
    {"calc", same, NULL, 1},
    {"-webkit-calc", same, NULL, 1},
    {"min", same, fmin, G_MAXUINT},
    {"max", same, fmax, G_MAXUINT},
    {"clamp", NULL, NULL, 3},
    {"round", NULL, NULL, 2},
    {"mod", NULL, modulo, 2},
    {"rem", NULL, fmod, 2},
    {"abs", fabs, NULL, 1},
    {"hypot", fabs, hypot, G_MAXUINT},
    {"sign", sign, NULL, 1, TAKES_ANY, GIVES_NUMBER},
    {"sin", sine, NULL, 1, TAKES_ANGLE, GIVES_NUMBER},
    {"cos", cosine, NULL, 1, TAKES_ANGLE, GIVES_NUMBER},
    {"tan", tangent, NULL, 1, TAKES_ANGLE, GIVES_NUMBER},
    {"asin", asin, NULL, 1, TAKES_NUMBER, GIVES_RADIANS},
    {"acos", acos, NULL, 1, TAKES_NUMBER, GIVES_RADIANS},
    {"atan", atan, NULL, 1, TAKES_NUMBER, GIVES_RADIANS},
    {"atan2", NULL, atan2, 2, TAKES_ANY, GIVES_RADIANS},
    {"pow", NULL, pow, 2, TAKES_NUMBER},
    {"sqrt", sqrt, NULL, 1, TAKES_NUMBER},
    {"exp", exp, NULL, 1, TAKES_NUMBER},
    {"log", log, logarithm, 2, TAKES_NUMBER},
};

static const MathFunction *find_function(const SpCssToken *token)
{
    for (size_t i = 0; token->kind == SP_CSS_FUNCTION && i < G_N_ELEMENTS(FUNCTIONS); i++)
        if (g_str_equal(token->word, FUNCTIONS[i].name))
            return &FUNCTIONS[i];
    return NULL;
}

bool sp_css_is_math(const SpCssToken *token)
{
    return find_function(token) != NULL;
}

static bool read_sum(SpCssCursor *cursor, const Context *context, Quantity *result);

/* Reads arguments of one type. Past the third, each is folded into the first. */
static unsigned read_arguments(const MathFunction *function, SpCssCursor inside,
                               const Context *context, Quantity arguments[3])
{
    unsigned count = 0;
    do {
        Quantity next;
        if (count == function->most || !read_sum(&inside, context, &next))
            return 0;
        if (function->one != same || function->two)
            settle(&next, context);
        if (count && !has_type(&next, arguments[0].type))
            return 0;
        if (count && function->two)
            arguments[0].value = function->two(arguments[0].value, next.value);
        else
            arguments[count] = next;
        count++;
    } while (sp_css_take_delim(&inside, ','));
    return sp_css_at_end(inside) ? count : 0;
}

static bool convert_input(Input input, Quantity *quantity)
{
    if (input == TAKES_ANGLE && has_type(quantity, NUMBER))
        *quantity = (Quantity){sp_degrees(quantity->value), ANGLE};
    return input == TAKES_ANY || has_type(quantity, input == TAKES_ANGLE ? ANGLE : NUMBER);
}

static bool read_function(const MathFunction *function, SpCssCursor inside, const Context *context,
                          Quantity *result)
{
    static const char *const STRATEGIES[] = {"nearest", "up", "down", "to-zero", NULL};
    static double (*const ROUNDERS[])(double) = {round_half_up, ceil, floor, trunc};
    bool rounds = g_str_equal(function->name, "round");
    int strategy = rounds ? sp_css_take_one_of(&inside, STRATEGIES) : -1;
    if (strategy >= 0 && !sp_css_take_delim(&inside, ','))
        return false;

    Quantity arguments[3] = {[1].value = 1};
    unsigned count = read_arguments(function, inside, context, arguments);
    *result = arguments[0];
    if (!count || !convert_input(function->input, result))
        return false;
    double second = arguments[1].value;
    if (rounds && (count == 2 || has_type(result, NUMBER)))
        result->value = ROUNDERS[MAX(strategy, 0)](result->value / fabs(second)) * fabs(second);
    else if (count == 3 && !function->two)
        result->value = fmax(result->value, fmin(second, arguments[2].value));
    else if (count == 1 && function->one)
        result->value = function->one(result->value);
    else if (count == 1 || !function->two)
        return false;

    if (function->output == GIVES_NUMBER)
        result->type = NUMBER;
    else if (function->output == GIVES_RADIANS)
        *result = (Quantity){sp_degrees(result->value), ANGLE};
    return true;
}

static bool read_token(const SpCssToken *token, const Context *context, Quantity *result)
{
    const MathFunction *function = find_function(token);
    if (function)
        return read_function(function, token->inside, context, result);
    if (token->kind == SP_CSS_DIMENSION)
        return read_dimension(token, context->units, result);
    if (token->kind == SP_CSS_PERCENTAGE)
        *result = read_percentage(token->number, context);
    else
        *result = (Quantity){token->number, NUMBER};
    return token->kind == SP_CSS_PERCENTAGE || token->kind == SP_CSS_NUMBER;
}

static bool read_operand(SpCssCursor *cursor, const Context *context, Quantity *result)
{
    static const char *const NAMES[] = {"pi", "e", "infinity", "-infinity", "nan", NULL};
    static const double CONSTANTS[] = {G_PI, G_E, INFINITY, -INFINITY, NAN};
    int constant = sp_css_take_one_of(cursor, NAMES);
    if (constant >= 0) {
        *result = (Quantity){CONSTANTS[constant], NUMBER};
        return true;
    }
    SpCssToken token = sp_css_next(cursor);
    if (sp_css_is_block(&token, '('))
        return read_sum(&token.inside, context, result) && sp_css_at_end(token.inside);
    return read_token(&token, context, result);
}

static void multiply(Quantity *product, Quantity factor, bool divide, const Context *context)
{
    if (divide || product->percent != 0)
        settle(&factor, context);
    int power = divide ? -1 : 1;
    product->type.length += power * factor.type.length;
    product->type.angle += power * factor.type.angle;
    product->type.percent += power * factor.type.percent;
    product->type.time += power * factor.type.time;
    if (product->percent != 0)
        product->percent *= divide ? 1 / factor.value : factor.value;
    else if (factor.percent != 0)
        product->percent = product->value * factor.percent;
    product->value = divide ? product->value / factor.value : product->value * factor.value;
}

static bool read_product(SpCssCursor *cursor, const Context *context, Quantity *result)
{
    if (!read_operand(cursor, context, result))
        return false;
    for (;;) {
        Quantity factor;
        bool divide = sp_css_take_delim(cursor, '/');
        if (!divide && !sp_css_take_delim(cursor, '*'))
            return true;
        if (!read_operand(cursor, context, &factor))
            return false;
        multiply(result, factor, divide, context);
    }
}

static bool read_sum(SpCssCursor *cursor, const Context *context, Quantity *result)
{
    if (!read_product(cursor, context, result))
        return false;
    for (;;) {
        bool spaced = sp_css_peek(*cursor).after_space;
        double direction = sp_css_take_delim(cursor, '-') ? -1 : 1;
        if (direction > 0 && !sp_css_take_delim(cursor, '+'))
            return true;
        Quantity term;
        if (!spaced || !sp_css_peek(*cursor).after_space || !read_product(cursor, context, &term) ||
            !has_type(&term, result->type))
            return false;
        result->value += direction * term.value;
        result->percent += direction * term.percent;
    }
}

static double finite_value(double value)
{
    return isnan(value) ? 0 : CLAMP(value, -FLT_MAX, FLT_MAX);
}

static bool take(SpCssCursor *cursor, const Context *context, Type type, Quantity *result)
{
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    if (!read_token(&token, context, result))
        return false;
    bool dimensioned = type.length || type.angle;
    bool unitless = (type.length && context->units->unitless_lengths) ||
                    (type.angle && context->units->unitless_angles) ||
                    (dimensioned && token.kind == SP_CSS_NUMBER && token.number == 0);
    if (!has_type(result, type) && !(unitless && has_type(result, NUMBER)))
        return false;
    *result = (Quantity){finite_value(result->value), type, finite_value(result->percent)};
    *cursor = after;
    return true;
}

static bool take_value(SpCssCursor *cursor, const Context *context, Type type, double *value)
{
    Quantity quantity;
    if (!take(cursor, context, type, &quantity))
        return false;
    *value = quantity.value;
    return true;
}

bool sp_css_take_number(SpCssCursor *cursor, SpCssUnits *units, double *number)
{
    return take_value(cursor, &(Context){units}, NUMBER, number);
}

bool sp_css_take_percentage(SpCssCursor *cursor, SpCssUnits *units, double *percent)
{
    return take_value(cursor, &(Context){units}, PERCENTAGE, percent);
}

bool sp_css_take_fraction(SpCssCursor *cursor, SpCssUnits *units, double whole, double *number)
{
    if (sp_css_take_number(cursor, units, number))
        return true;
    if (!sp_css_take_percentage(cursor, units, number))
        return false;
    *number = *number * whole / 100;
    return true;
}

bool sp_css_take_angle(SpCssCursor *cursor, SpCssUnits *units, double *degrees)
{
    return take_value(cursor, &(Context){units}, ANGLE, degrees);
}

bool sp_css_take_time(SpCssCursor *cursor, SpCssUnits *units, double *seconds)
{
    return take_value(cursor, &(Context){units}, TIME, seconds);
}

bool sp_css_take_length(SpCssCursor *cursor, SpCssUnits *units, double *pixels)
{
    return take_value(cursor, &(Context){units}, LENGTH, pixels);
}

bool sp_css_take_length_of(SpCssCursor *cursor, SpCssUnits *units, double whole, double *pixels)
{
    return take_value(cursor, &(Context){units, true, whole}, LENGTH, pixels);
}

bool sp_css_take_measure(SpCssCursor *cursor, SpCssUnits *units, SpMeasure *measure)
{
    Quantity quantity;
    if (!take(cursor, &(Context){units, true, NAN}, LENGTH, &quantity))
        return false;
    *measure = (SpMeasure){quantity.value, quantity.percent};
    return true;
}
