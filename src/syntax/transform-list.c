/* Parses and prints the transform attribute, and names the form of a list. */
#include "syntax/transform-list.h"

#include <float.h>
#include <math.h>

/* A function takes `least` or `most` arguments, and no count between. */
static const struct {
    const char *name;
    unsigned least, most;
} FUNCTIONS[] = {
    [SP_OP_MATRIX] = {"matrix", 6, 6}, [SP_OP_TRANSLATE] = {"translate", 1, 2},
    [SP_OP_SCALE] = {"scale", 1, 2},   [SP_OP_ROTATE] = {"rotate", 1, 3},
    [SP_OP_SKEW_X] = {"skewX", 1, 1},  [SP_OP_SKEW_Y] = {"skewY", 1, 1},
};

/* librsvg reads a list with a CSS tokenizer, so it also takes comments, escapes in a name and a
 * missing last parenthesis. It lets a comma trail, too. */
typedef struct {
    const char *text, *at;
    bool css_tokens;
    const char *fault;
} Reader;

static bool fail(Reader *reader, const char *fault)
{
    reader->fault = fault;
    return false;
}

static void skip_space(Reader *reader)
{
    sp_skip_space(&reader->at);
    while (reader->css_tokens && reader->at[0] == '/' && reader->at[1] == '*') {
        const char *end = strstr(reader->at + 2, "*/");
        reader->at = end ? end + 2 : reader->at + strlen(reader->at);
        sp_skip_space(&reader->at);
    }
}

/* Takes `mark` if it is next, and the space after it. */
static bool accept(Reader *reader, char mark)
{
    if (*reader->at != mark)
        return false;
    reader->at++;
    skip_space(reader);
    return true;
}

/* CSS Syntax 3, 4.3.7, from after the backslash. */
static int scan_escape(const char **cursor)
{
    int code = 0, digits = 0;
    for (; digits < 6 && g_ascii_isxdigit(**cursor); digits++)
        code = code * 16 + g_ascii_xdigit_value(*(*cursor)++);
    if (!digits)
        return **cursor ? *(*cursor)++ : 0;
    *cursor += g_ascii_isspace(**cursor);
    return code;
}

static bool accept_name(Reader *reader, const char *name)
{
    const char *at = reader->at;
    for (; *name; name++) {
        int letter = (guchar)*at++;
        if (letter == '\\' && reader->css_tokens)
            letter = scan_escape(&at);
        if (letter != *name)
            return false;
    }
    if (g_ascii_isalnum(*at))
        return false;
    reader->at = at;
    return true;
}

static bool read_name(Reader *reader, SpOpKind *kind)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
        if (accept_name(reader, FUNCTIONS[i].name)) {
            *kind = (SpOpKind)i;
            skip_space(reader);
            return accept(reader, '(') || fail(reader, "an opening parenthesis is missing");
        }
    return fail(reader, "matrix, translate, scale, rotate, skewX or skewY is expected");
}

static bool read_argument(Reader *reader, double *value)
{
    unsigned syntax = reader->css_tokens ? SP_NUMBER_ANY_SIZE : SP_NUMBER_STRICT;
    if (!sp_scan_number_as(&reader->at, syntax, value) || fabs(*value) > FLT_MAX)
        return fail(reader, *reader->at ? "a number is expected" : "the list ends too early");
    if (g_ascii_isalpha(*reader->at) || *reader->at == '%')
        return fail(reader, "the attribute takes no units");
    skip_space(reader);
    return true;
}

static bool at_closing(const Reader *reader)
{
    return *reader->at == ')' || (reader->css_tokens && !*reader->at);
}

static bool read_op(Reader *reader, SpOp *op)
{
    *op = (SpOp){.start = (unsigned)(reader->at - reader->text)};
    if (!read_name(reader, &op->kind))
        return false;
    unsigned least = FUNCTIONS[op->kind].least, most = FUNCTIONS[op->kind].most;
    do {
        if (op->count == most)
            return fail(reader, "a closing parenthesis is expected");
        if (!read_argument(reader, &op->args[op->count++]))
            return false;
    } while (accept(reader, ',') || !at_closing(reader));
    if (op->count != least && op->count != most)
        return fail(reader, "an argument is missing");
    reader->at += *reader->at == ')';
    op->end = (unsigned)(reader->at - reader->text);
    return true;
}

/* False at the end of the list, and at a fault. */
static bool next_op(Reader *reader, SpOp *op)
{
    bool first = reader->at == reader->text;
    skip_space(reader);
    if (!first && accept(reader, ',') && !*reader->at && !reader->css_tokens)
        return fail(reader, "a comma ends the list");
    return *reader->at && read_op(reader, op);
}

/* The form of a list that has `form` so far and goes on with `op`. */
static SpForm extend_form(SpForm form, const SpOp *op)
{
    bool pivot = op->count == 3;
    if (form == SP_FORM_TRANSLATE && op->kind == SP_OP_ROTATE)
        return pivot ? SP_FORM_TRANSLATE_ROTATE_PIVOT : SP_FORM_TRANSLATE_ROTATE;
    if (form != SP_FORM_EMPTY)
        return SP_FORM_MIXED;
    if (op->kind == SP_OP_ROTATE)
        return pivot ? SP_FORM_ROTATE_PIVOT : SP_FORM_ROTATE;
    if (op->kind == SP_OP_TRANSLATE)
        return SP_FORM_TRANSLATE;
    return op->kind == SP_OP_MATRIX ? SP_FORM_MATRIX : SP_FORM_MIXED;
}

SpForm sp_transform_list_parse(const char *text, SpGrammar grammar, GArray *ops, SpMatrix *matrix)
{
    if (matrix)
        *matrix = SP_MATRIX_IDENTITY;
    if (!text)
        return SP_FORM_ABSENT;

    Reader reader = {text, text, grammar == SP_GRAMMAR_LIBRSVG};
    unsigned kept = ops ? ops->len : 0;
    SpForm form = SP_FORM_EMPTY;
    for (SpOp op; next_op(&reader, &op); form = extend_form(form, &op)) {
        if (ops)
            g_array_append_val(ops, op);
        if (matrix)
            *matrix = form == SP_FORM_EMPTY ? sp_op_matrix(&op)
                                            : sp_matrix_multiply(*matrix, sp_op_matrix(&op));
    }
    if (!reader.fault)
        return form;
    if (ops)
        g_array_set_size(ops, kept);
    if (matrix)
        *matrix = SP_MATRIX_IDENTITY;
    return SP_FORM_INVALID;
}

const char *sp_transform_list_fault(const char *text, unsigned *offset)
{
    Reader reader = {text, text};
    for (SpOp op; next_op(&reader, &op);)
        continue;
    *offset = (unsigned)(reader.at - text);
    return reader.fault;
}

SpMatrix sp_op_matrix(const SpOp *op)
{
    const double *v = op->args;
    switch (op->kind) {
    case SP_OP_TRANSLATE:
        return sp_matrix_translate(v[0], v[1]);
    case SP_OP_SCALE:
        return sp_matrix_scale(v[0], op->count == 1 ? v[0] : v[1]);
    case SP_OP_ROTATE:
        return op->count == 1 ? sp_matrix_rotate(v[0])
                              : sp_matrix_rotate_about(v[0], (SpPoint){v[1], v[2]});
    case SP_OP_SKEW_X:
        return sp_matrix_skew(v[0], 0);
    case SP_OP_SKEW_Y:
        return sp_matrix_skew(0, v[0]);
    case SP_OP_MATRIX:
        break;
    }
    return (SpMatrix){v[0], v[1], v[2], v[3], v[4], v[5]};
}

void sp_op_print(GString *out, const SpOp *op)
{
    g_string_append(out, FUNCTIONS[op->kind].name);
    for (unsigned i = 0; i < op->count; i++) {
        g_string_append_c(out, i ? ' ' : '(');
        sp_number_print(out, op->args[i]);
    }
    g_string_append_c(out, ')');
}

SpMatrix sp_transform_list_matrix(const SpOp *ops, unsigned count)
{
    SpMatrix product = count ? sp_op_matrix(ops) : SP_MATRIX_IDENTITY;
    for (unsigned i = 1; i < count; i++)
        product = sp_matrix_multiply(product, sp_op_matrix(&ops[i]));
    return product;
}

SpForm sp_transform_list_form(const SpOp *ops, unsigned count)
{
    SpForm form = SP_FORM_EMPTY;
    for (unsigned i = 0; i < count; i++)
        form = extend_form(form, &ops[i]);
    return form;
}

void sp_transform_list_print(GString *out, const SpOp *ops, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (i)
            g_string_append_c(out, ' ');
        sp_op_print(out, &ops[i]);
    }
}

const char *sp_form_name(SpForm form)
{
    static const char *const NAMES[] = {
        [SP_FORM_ABSENT] = "absent",
        [SP_FORM_EMPTY] = "empty",
        [SP_FORM_TRANSLATE] = "translate",
        [SP_FORM_ROTATE] = "rotate",
        [SP_FORM_ROTATE_PIVOT] = "rotate-pivot",
        [SP_FORM_TRANSLATE_ROTATE] = "translate-rotate",
        [SP_FORM_TRANSLATE_ROTATE_PIVOT] = "translate-rotate-pivot",
        [SP_FORM_MATRIX] = "matrix",
        [SP_FORM_MIXED] = "mixed",
        [SP_FORM_INVALID] = "invalid",
    };
    return NAMES[form];
}
