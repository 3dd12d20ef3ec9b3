/* Keywords, lengths and the properties of layout. */
#include "style/value.h"

#include "syntax/path-data.h"

bool sp_take_keyword(SpCssCursor *cursor, const SpKeyword *keywords, int *value)
{
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    for (; keywords->name; keywords++) {
        if (token.kind == SP_CSS_IDENT && g_ascii_strcasecmp(token.word, keywords->name) == 0) {
            *value = keywords->value;
            *cursor = after;
            return true;
        }
    }
    return false;
}

bool sp_take_extent(SpValueReader *reader, SpMeasure *measure)
{
    if (sp_css_peek(reader->text).number < 0 ||
        !sp_css_take_measure(&reader->text, &reader->units, measure))
        return false;
    if (measure->pixels <= 0 && measure->percent <= 0)
        *measure = (SpMeasure){0};
    return true;
}

const char *sp_take_rest(SpValueReader *reader)
{
    SpCssCursor rest = sp_css_trim(reader->text);
    reader->text.at = reader->text.end;
    return sp_arena_strndup(reader->arena, rest.at, (size_t)(rest.end - rest.at));
}

static bool read_nothing(G_GNUC_UNUSED SpValueReader *reader)
{
    return false;
}

static bool read_keyword(SpValueReader *reader)
{
    int value;
    if (!sp_take_keyword(&reader->text, reader->property->keywords, &value))
        return false;
    if (reader->property->size == sizeof(bool))
        *(bool *)sp_reader_field(reader) = value;
    else
        memcpy(sp_reader_field(reader), &value, sizeof value);
    return true;
}

static bool take_signed_or_not(SpValueReader *reader, SpMeasure *measure)
{
    if (reader->property->flags & SP_NOT_NEGATIVE)
        return sp_take_extent(reader, measure);
    return sp_css_take_measure(&reader->text, &reader->units, measure);
}

static bool read_measure(SpValueReader *reader)
{
    return take_signed_or_not(reader, sp_reader_field(reader));
}

static bool read_geometry(SpValueReader *reader)
{
    SpGeometryValue *value = sp_reader_field(reader);
    value->length = (SpMeasure){0};
    value->is_auto =
        reader->property->flags & SP_ALLOWS_AUTO && sp_css_take_word(&reader->text, "auto");
    return value->is_auto || take_signed_or_not(reader, &value->length);
}

static bool read_path_data(SpValueReader *reader)
{
    SpCssCursor inside;
    reader->values->style.path_data = "";
    if (!sp_css_take_function(&reader->text, "path", &inside))
        return sp_css_take_word(&reader->text, "none");
    SpCssToken data = sp_css_next(&inside);
    if (data.kind != SP_CSS_STRING || !sp_css_at_end(inside))
        return false;
    SpPathScanner scanner = {reader->values->style.path_data = sp_css_name(&data, reader->arena)};
    for (SpPathCommand command; sp_path_scan(&scanner, &command);)
        continue;
    return !scanner.failed;
}

static bool read_display(SpValueReader *reader)
{
    static const char *const SHOWN[] = {
        "inline",
        "block",
        "list-item",
        "inline-block",
        "flow",
        "flow-root",
        "flex",
        "inline-flex",
        "grid",
        "inline-grid",
        "table",
        "inline-table",
        "table-row-group",
        "table-header-group",
        "table-footer-group",
        "table-row",
        "table-column-group",
        "table-column",
        "table-cell",
        "table-caption",
        "ruby",
        "ruby-text",
        "math",
        "-webkit-box",
        "-webkit-inline-box",
        "-webkit-flex",
        "-webkit-inline-flex",
        NULL,
    };
    int display = SP_DISPLAY_SHOWN;
    if (sp_css_take_one_of(&reader->text, SHOWN) >= 0)
        for (int i = 0; i < 2; i++)
            sp_css_take_one_of(&reader->text, SHOWN);
    else if (!sp_take_keyword(&reader->text, reader->property->keywords, &display))
        return false;
    reader->values->hidden.display = (SpDisplay)display;
    return true;
}

/* A viewport clips by the first of two values, which is that of overflow-x. */
static bool read_overflow(SpValueReader *reader)
{
    int vertical;
    if (!read_keyword(reader))
        return false;
    sp_take_keyword(&reader->text, reader->property->keywords, &vertical);
    return true;
}

static bool is_path(const SpCssToken *token)
{
    return token->kind == SP_CSS_FUNCTION || token->kind == SP_CSS_URL ||
           g_str_has_suffix(token->word, "-box");
}

static bool read_offset_path(SpValueReader *reader)
{
    bool has_path = sp_css_contains(reader->text, is_path);
    const char *text = sp_take_rest(reader);
    reader->values->style.offset_path = has_path ? text : NULL;
    return *text != '\0';
}

static void print_measure(const SpValuePrinter *printer)
{
    sp_measure_print(printer->out, *(const SpMeasure *)printer->field, printer->whole);
}

static void print_geometry(const SpValuePrinter *printer)
{
    const SpGeometryValue *value = printer->field;
    if (value->is_auto) {
        g_string_append(printer->out, "auto");
        return;
    }
    sp_measure_print(printer->out, value->length, printer->whole);
    if (g_ascii_isdigit(printer->out->str[printer->out->len - 1]))
        g_string_append(printer->out, "px");
}

static void print_path_data(const SpValuePrinter *printer)
{
    const char *data = printer->style->path_data;
    if (data && *data)
        g_string_append_printf(printer->out, "path('%s')", data);
    else
        g_string_append(printer->out, "none");
}

/* An element that cannot show its children without a box is hidden by `contents`. */
static void print_display(const SpValuePrinter *printer)
{
    if (printer->style->display_none)
        g_string_append(printer->out, "none");
    else
        sp_print_keyword(printer);
}

static void print_offset_path(const SpValuePrinter *printer)
{
    const char *path = printer->style->offset_path;
    g_string_append(printer->out, path ? path : "none");
}

const SpPropertyKind SP_KIND_NOTHING = {SP_TYPE_TEXT, read_nothing, NULL};
const SpPropertyKind SP_KIND_KEYWORD = {SP_TYPE_KEYWORD, read_keyword, sp_print_keyword};
const SpPropertyKind SP_KIND_MEASURE = {SP_TYPE_LENGTH, read_measure, print_measure};
const SpPropertyKind SP_KIND_GEOMETRY = {SP_TYPE_LENGTH, read_geometry, print_geometry};
const SpPropertyKind SP_KIND_PATH_DATA = {SP_TYPE_PATH, read_path_data, print_path_data};
const SpPropertyKind SP_KIND_DISPLAY = {SP_TYPE_KEYWORD, read_display, print_display};
const SpPropertyKind SP_KIND_OVERFLOW = {SP_TYPE_KEYWORD, read_overflow, sp_print_keyword};
const SpPropertyKind SP_KIND_OFFSET_PATH = {SP_TYPE_TEXT, read_offset_path, print_offset_path};
