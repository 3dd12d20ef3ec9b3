/* Animated values from and to text, with a reader and a printer for each type. */
#include "animation/value.h"
#include "syntax/css/color.h"
#include "syntax/css/numeric.h"
#include "syntax/path-data.h"
#include "syntax/transform-list.h"

/* A value while it is read. */
typedef struct {
    const SpValueContext *context;
    GArray *numbers;
    GString *form;
} Reading;

/* Stands for a number in the form of a value that is made of functions. */
enum { HOLE = '\1' };
/* A length is this many numbers: its parts in px, %, em and rem. */
enum { LENGTH_PARTS = 4 };

static void add(Reading *reading, double number)
{
    g_array_append_val(reading->numbers, number);
}

static bool read_number(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    double number = 0;
    bool valid = sp_css_take_fraction(&cursor, &(SpCssUnits){0}, 1, &number);
    add(reading, number);
    return valid && sp_css_at_end(cursor);
}

static bool read_angle(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    double degrees = 0;
    bool valid = sp_css_take_angle(&cursor, &(SpCssUnits){.unitless_angles = true}, &degrees);
    add(reading, degrees);
    return valid && sp_css_at_end(cursor);
}

static bool read_numbers(Reading *reading, const char *text)
{
    return sp_number_list_parse(text, reading->numbers);
}

/* The part of a length in em or rem is what it gains when that font's size goes from 0 to 1. */
static bool take_length(Reading *reading, SpCssCursor *cursor)
{
    SpMeasure measures[3];
    SpCssCursor start = *cursor;
    for (int i = 0; i < 3; i++) {
        SpCssUnits units = {i == 1, i == 2, reading->context->window, .unitless_lengths = true};
        *cursor = start;
        if (!sp_css_take_measure(cursor, &units, &measures[i]))
            return false;
    }
    add(reading, measures[0].pixels);
    add(reading, measures[0].percent);
    add(reading, measures[1].pixels - measures[0].pixels);
    add(reading, measures[2].pixels - measures[0].pixels);
    return true;
}

static bool read_length(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    return take_length(reading, &cursor) && sp_css_at_end(cursor);
}

static bool read_lengths(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    sp_css_take_word(&cursor, "none");
    while (take_length(reading, &cursor))
        sp_css_take_delim(&cursor, ',');
    return sp_css_at_end(cursor);
}

static bool read_color(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    SpColor color;
    if (sp_css_take_word(&cursor, "currentcolor") && sp_css_at_end(cursor))
        text = reading->context->current_color;
    if (!text || !sp_color_parse(text, &color))
        return false;
    g_array_append_vals(reading->numbers,
                        (double[]){color.red, color.green, color.blue, color.alpha}, 4);
    return true;
}

/* Commands become absolute, since paths that differ only in that can be mixed. */
static void add_command(Reading *reading, SpPathCommand command, SpPoint *at, SpPoint *start)
{
    char letter = g_ascii_toupper(command.letter);
    unsigned count = sp_path_command_arity(letter);
    SpPoint origin = letter == command.letter ? (SpPoint){0, 0} : *at;
    g_string_append_c(reading->form, letter);
    for (unsigned i = 0; i < count; i++) {
        bool is_y = letter == 'V' || (letter != 'H' && (count - i) % 2);
        if (letter != 'A' || i >= 5)
            command.args[i] = *(is_y ? &at->y : &at->x) =
                command.args[i] + (is_y ? origin.y : origin.x);
        add(reading, command.args[i]);
    }
    if (letter == 'M')
        *start = *at;
    if (letter == 'Z')
        *at = *start;
}

static bool read_path(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text), inside;
    if (sp_css_take_function(&cursor, "path", &inside)) {
        SpCssToken data = sp_css_next(&inside);
        text = sp_css_name(&data, reading->context->arena);
    }
    SpPathScanner scanner = {text};
    SpPoint at = {0, 0}, start = at;
    for (SpPathCommand command; sp_path_scan(&scanner, &command);)
        add_command(reading, command, &at, &start);
    return !scanner.failed;
}

static bool read_transform(Reading *reading, const char *text)
{
    g_autoptr(GArray) ops = g_array_new(false, false, sizeof(SpOp));
    sp_transform_list_parse(text, SP_GRAMMAR_BROWSER, ops, NULL);
    if (!ops->len)
        return false;
    SpOp op = g_array_index(ops, SpOp, 0);
    if (op.kind == SP_OP_SCALE && op.count == 1)
        op.args[1] = op.args[0];
    unsigned count = op.kind == SP_OP_ROTATE ? 3 : op.kind >= SP_OP_SKEW_X ? 1 : 2;
    g_array_append_vals(reading->numbers, op.args, op.kind == SP_OP_MATRIX ? 6 : count);
    sp_skip_space(&text);
    g_string_append_len(reading->form, text, (gssize)strcspn(text, "( \t\r\n"));
    return true;
}

static bool add_tokens(Reading *reading, SpCssCursor text)
{
    for (SpCssToken token; (token = sp_css_peek(text)).kind;) {
        SpColor color;
        if (token.kind == SP_CSS_URL || token.kind == SP_CSS_STRING || token.kind == SP_CSS_BAD ||
            token.kind == SP_CSS_BLOCK)
            return false;
        if (sp_css_take_color(&text, &color)) {
            g_string_append_printf(reading->form, "color(srgb %c %c %c/%c) ", HOLE, HOLE, HOLE,
                                   HOLE);
            g_array_append_vals(reading->numbers,
                                (double[]){color.red, color.green, color.blue, color.alpha}, 4);
            continue;
        }
        sp_css_next(&text);
        if (token.kind >= SP_CSS_NUMBER && token.kind <= SP_CSS_DIMENSION) {
            add(reading, token.number);
            g_string_append_c(reading->form, HOLE);
        }
        g_string_append(reading->form, token.kind == SP_CSS_PERCENTAGE ? "%" : token.word);
        if (token.kind == SP_CSS_DELIM && token.delim != HOLE)
            g_string_append_c(reading->form, token.delim);
        if (token.kind == SP_CSS_FUNCTION) {
            g_string_append_c(reading->form, '(');
            if (!add_tokens(reading, token.inside))
                return false;
            g_string_append_c(reading->form, ')');
        }
        g_string_append_c(reading->form, ' ');
    }
    return true;
}

/* Filter functions and basic shapes mix where they differ in their numbers alone. */
static bool read_functions(Reading *reading, const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    return reading->context->is_css && !strpbrk(text, "\\\1") && !sp_css_is_too_deep(cursor) &&
           add_tokens(reading, cursor) && reading->numbers->len;
}

static void print_number(GString *out, const SpValueContext *context, double number)
{
    number = CLAMP(number, context->not_negative ? 0 : -G_MAXFLOAT, G_MAXFLOAT);
    sp_number_print(out, isnan(number) ? 0 : sp_number_shorten(number, fabs(number) * 1e-13));
}

static void print_numbers(GString *out, const SpValueContext *context, SpAnimatedValue value)
{
    for (unsigned i = 0; i < value.count; i++) {
        g_string_append(out, i ? " " : "");
        print_number(out, context,
                     value.type == SP_TYPE_INTEGER ? round(value.numbers[i]) : value.numbers[i]);
    }
}

static void print_length(GString *out, const SpValueContext *context, const double *parts)
{
    static const char *const UNITS[LENGTH_PARTS] = {"px", "%", "em", "rem"};
    unsigned count = 0, only = 0;
    for (unsigned i = 0; i < LENGTH_PARTS; i++) {
        count += parts[i] != 0;
        only = parts[i] != 0 ? i : only;
    }
    if (count <= 1) {
        print_number(out, context, parts[only]);
        g_string_append(out, only ? UNITS[only] : "");
        return;
    }
    g_string_append(out, "calc(");
    for (unsigned i = 0; i < LENGTH_PARTS; i++) {
        if (parts[i] == 0)
            continue;
        print_number(out, &(SpValueContext){0}, parts[i]);
        g_string_append_printf(out, "%s%s", UNITS[i], --count ? " + " : ")");
    }
}

static void print_lengths(GString *out, const SpValueContext *context, SpAnimatedValue value)
{
    for (unsigned i = 0; i < value.count; i += LENGTH_PARTS)
        print_length(g_string_append(out, i ? " " : ""), context, value.numbers + i);
}

static void print_color(GString *out, const SpValueContext *context, SpAnimatedValue value)
{
    static const char *const LEADS[] = {"rgba(", ", ", ", ", ", "};
    for (unsigned i = 0; i < 4; i++)
        print_number(g_string_append(out, LEADS[i]), context,
                     CLAMP(value.numbers[i], 0, 1) * (i < 3 ? 255 : 1));
    g_string_append_c(out, ')');
}

static void print_path(GString *out, const SpValueContext *context, SpAnimatedValue value)
{
    g_string_append(out, context->is_css ? "path(\"" : "");
    for (const char *letter = value.form; *letter; letter++) {
        g_string_append_c(out, *letter);
        for (unsigned i = 0; i < sp_path_command_arity(*letter); i++) {
            double number = *value.numbers++;
            bool is_flag = *letter == 'A' && (i == 3 || i == 4);
            print_number(g_string_append(out, i ? " " : ""), context,
                         is_flag ? number >= 0.5 : number);
        }
    }
    g_string_append(out, context->is_css ? "\")" : "");
}

static void print_transform(GString *out, const SpValueContext *context, SpAnimatedValue value)
{
    g_string_append_printf(out, "%s(", value.form);
    print_numbers(out, context, value);
    g_string_append_c(out, ')');
}

static void print_functions(GString *out, const SpValueContext *context, SpAnimatedValue value)
{
    for (const char *c = value.form; *c; c++) {
        if (*c == HOLE)
            print_number(out, context, *value.numbers++);
        else
            g_string_append_c(out, *c);
    }
}

static const struct {
    bool (*read)(Reading *reading, const char *text);
    void (*print)(GString *out, const SpValueContext *context, SpAnimatedValue value);
} TYPES[] = {
    [SP_TYPE_NUMBER] = {read_number, print_numbers},
    [SP_TYPE_INTEGER] = {read_numbers, print_numbers},
    [SP_TYPE_LENGTH] = {read_length, print_lengths},
    [SP_TYPE_ANGLE] = {read_angle, print_numbers},
    [SP_TYPE_NUMBERS] = {read_numbers, print_numbers},
    [SP_TYPE_LENGTHS] = {read_lengths, print_lengths},
    [SP_TYPE_POINTS] = {read_numbers, print_numbers},
    [SP_TYPE_VIEW_BOX] = {read_numbers, print_numbers},
    [SP_TYPE_PATH] = {read_path, print_path},
    [SP_TYPE_TRANSFORM] = {read_transform, print_transform},
    [SP_TYPE_COLOR] = {read_color, print_color},
    [SP_TYPE_PAINT] = {read_color, print_color},
    [SP_TYPE_REFERENCE] = {read_functions, print_functions},
};

SpAnimatedValue sp_animated_value_parse(const SpValueContext *context, SpValueType type,
                                        const char *text)
{
    SpAnimatedValue value = {type, text ? text : ""};
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    g_autoptr(GString) form = g_string_new(NULL);
    if (type >= G_N_ELEMENTS(TYPES) || !TYPES[type].read ||
        !TYPES[type].read(&(Reading){context, numbers, form}, value.text))
        return value;
    value.form = sp_arena_strdup(context->arena, form->str);
    value.numbers = sp_arena_copy(context->arena, numbers->data, numbers->len * sizeof(double));
    value.count = numbers->len;
    return value;
}

const char *sp_animated_value_print(const SpValueContext *context, SpAnimatedValue value)
{
    if (value.text)
        return value.text;
    g_autoptr(GString) text = g_string_new(NULL);
    TYPES[value.type].print(text, context, value);
    return sp_arena_strdup(context->arena, text->str);
}
