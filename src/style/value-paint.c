/* The properties of fills, strokes and effects. */
#include "style/value.h"
#include "syntax/css/filter.h"

static bool read_color(SpValueReader *reader)
{
    return sp_css_take_color(&reader->text, &reader->values->style.color);
}

static bool take_color_value(SpCssCursor *cursor, SpColorValue *value)
{
    value->color = (SpColor){0};
    value->is_current = sp_css_take_word(cursor, "currentcolor");
    return value->is_current || sp_css_take_color(cursor, &value->color);
}

static bool read_color_value(SpValueReader *reader)
{
    return take_color_value(&reader->text, sp_reader_field(reader));
}

static const SpKeyword PAINTS[] = {{"none", SP_PAINT_VALUE_NONE},
                                   {"context-fill", SP_PAINT_VALUE_CONTEXT_FILL},
                                   {"context-stroke", SP_PAINT_VALUE_CONTEXT_STROKE},
                                   {NULL}};
static const char *const PARTS[] = {"fill", "stroke", "markers", NULL};

static bool read_paint(SpValueReader *reader)
{
    SpPaintValue *paint = sp_reader_field(reader);
    *paint = (SpPaintValue){sp_css_take_url(&reader->text, reader->arena)};
    if (paint->url && sp_css_at_end(reader->text))
        return true;
    int kind = SP_PAINT_VALUE_COLOR;
    if (!sp_take_keyword(&reader->text, PAINTS, &kind) &&
        !take_color_value(&reader->text, &paint->color))
        return false;
    paint->kind = (SpPaintValueKind)kind;
    return !paint->url || kind == SP_PAINT_VALUE_NONE || kind == SP_PAINT_VALUE_COLOR;
}

static bool read_opacity(SpValueReader *reader)
{
    double opacity;
    if (!sp_css_take_fraction(&reader->text, &reader->units, 1, &opacity))
        return false;
    *(double *)sp_reader_field(reader) = CLAMP(opacity, 0, 1);
    return true;
}

static bool read_dashes(SpValueReader *reader)
{
    SpStyle *style = &reader->values->style;
    style->dashes = NULL;
    style->dash_count = 0;
    if (sp_css_take_word(&reader->text, "none"))
        return true;
    g_autoptr(GArray) dashes = g_array_new(false, false, sizeof(SpMeasure));
    do {
        SpMeasure dash;
        if (!sp_take_extent(reader, &dash))
            return false;
        g_array_append_val(dashes, dash);
    } while (sp_css_take_delim(&reader->text, ',') || !sp_css_at_end(reader->text));
    style->dashes = sp_arena_copy(reader->arena, dashes->data, dashes->len * sizeof(SpMeasure));
    style->dash_count = dashes->len;
    return true;
}

static bool read_miter_limit(SpValueReader *reader)
{
    double *limit = sp_reader_field(reader);
    return sp_css_take_number(&reader->text, &reader->units, limit) && *limit >= 0;
}

static bool read_paint_order(SpValueReader *reader)
{
    SpPaintPart *order = reader->values->style.paint_order;
    bool named[3] = {0}, normal = sp_css_take_word(&reader->text, "normal");
    int count = 0;
    for (int part; !normal && (part = sp_css_take_one_of(&reader->text, PARTS)) >= 0;) {
        if (named[part])
            return false;
        named[part] = true;
        order[count++] = (SpPaintPart)part;
    }
    bool valid = normal || count;
    for (int part = 0; part < 3; part++)
        if (!named[part])
            order[count++] = (SpPaintPart)part;
    return valid;
}

static bool read_reference(SpValueReader *reader)
{
    const char **url = sp_reader_field(reader);
    *url = sp_css_take_url(&reader->text, reader->arena);
    return *url || sp_css_take_word(&reader->text, "none");
}

/* Any other image, and any further part of the shorthand, is left out. */
static bool read_mask(SpValueReader *reader)
{
    const char **url = &reader->values->style.mask;
    SpCssCursor whole = reader->text;
    *url = sp_css_take_url(&reader->text, reader->arena);
    if ((*url || sp_css_take_word(&reader->text, "none")) && sp_css_at_end(reader->text))
        return true;
    reader->text = whole;
    return reader->left_out = *sp_take_rest(reader) != '\0';
}

/* Whether the text is a run of shapes and boxes. Arguments are not checked. */
static bool is_clip_shape(SpValueReader *reader)
{
    static const char *const SHAPES[] = {"inset",      "circle",      "ellipse",     "polygon",
                                         "path",       "rect",        "xywh",        "shape",
                                         "fill-box",   "stroke-box",  "view-box",    "margin-box",
                                         "border-box", "padding-box", "content-box", NULL};
    SpCssCursor text = reader->text;
    do {
        SpCssToken token = sp_css_next(&text);
        bool named = token.kind == SP_CSS_FUNCTION ||
                     (token.kind == SP_CSS_IDENT && g_str_has_suffix(token.word, "-box"));
        if (!named || sp_css_find_word(token.word, SHAPES) < 0)
            return false;
    } while (!sp_css_at_end(text));
    return true;
}

static bool is_filter_list(SpValueReader *reader)
{
    SpCssCursor text = reader->text;
    SpFilterFunction function;
    /* Bare angles are read only in imitation of librsvg. */
    const SpSize *lax = reader->units.unitless_angles ? &(const SpSize){1, 1} : NULL;
    while (sp_css_take_filter_function(&text, &reader->units, lax, reader->arena, &function))
        if (sp_css_at_end(text))
            return true;
    return false;
}

/* One URL or `none`; else text that `is_valid` accepts, which is kept as written. */
static bool read_reference_or(SpValueReader *reader, bool (*is_valid)(SpValueReader *reader),
                              const char **url, const char **other)
{
    SpCssCursor whole = reader->text;
    *other = NULL;
    if (read_reference(reader) && sp_css_at_end(reader->text))
        return true;
    reader->text = whole;
    if (!is_valid(reader))
        return false;
    *url = NULL;
    *other = sp_take_rest(reader);
    return true;
}

static bool read_clip_path(SpValueReader *reader)
{
    SpStyle *style = &reader->values->style;
    return read_reference_or(reader, is_clip_shape, &style->clip_path, &style->clip_shape);
}

static bool read_filter(SpValueReader *reader)
{
    SpStyle *style = &reader->values->style;
    return read_reference_or(reader, is_filter_list, &style->filter, &style->filter_functions);
}

void sp_color_print(GString *out, SpColor color)
{
    long red = lround(color.red * 255), green = lround(color.green * 255),
         blue = lround(color.blue * 255);
    if (color.alpha >= 1) {
        g_string_append_printf(out, "#%02lx%02lx%02lx", red, green, blue);
        return;
    }
    g_string_append_printf(out, "rgba(%ld,%ld,%ld,", red, green, blue);
    sp_value_print_number(out, color.alpha);
    g_string_append_c(out, ')');
}

static void append_color_value(GString *out, SpColorValue value)
{
    if (value.is_current)
        g_string_append(out, "currentColor");
    else
        sp_color_print(out, value.color);
}

static void append_url(GString *out, const char *url)
{
    if (url)
        g_string_append_printf(out, strpbrk(url, " ()'") ? "url(\"%s\")" : "url(%s)", url);
    else
        g_string_append(out, "none");
}

void sp_paint_value_print(GString *out, const SpPaintValue *paint)
{
    if (paint->url)
        append_url(out, paint->url);
    if (paint->url && paint->kind == SP_PAINT_VALUE_NONE)
        return;
    g_string_append(out, paint->url ? " " : "");
    if (paint->kind == SP_PAINT_VALUE_COLOR)
        append_color_value(out, paint->color);
    for (const SpKeyword *keyword = PAINTS; keyword->name; keyword++)
        if (keyword->value == (int)paint->kind)
            g_string_append(out, keyword->name);
}

static void print_color(const SpValuePrinter *printer)
{
    sp_color_print(printer->out, *(const SpColor *)printer->field);
}

static void print_color_value(const SpValuePrinter *printer)
{
    append_color_value(printer->out, *(const SpColorValue *)printer->field);
}

static void print_paint(const SpValuePrinter *printer)
{
    sp_paint_value_print(printer->out, printer->field);
}

static void print_number(const SpValuePrinter *printer)
{
    sp_value_print_number(printer->out, *(const double *)printer->field);
}

static void print_dashes(const SpValuePrinter *printer)
{
    const SpStyle *style = printer->style;
    if (style->dash_count == 0)
        g_string_append(printer->out, "none");
    for (unsigned i = 0; i < style->dash_count; i++)
        sp_measure_print(g_string_append(printer->out, i ? " " : ""), style->dashes[i],
                         printer->whole);
}

static void print_paint_order(const SpValuePrinter *printer)
{
    const SpPaintPart *order = printer->style->paint_order;
    g_string_append_printf(printer->out, "%s %s %s", PARTS[order[0]], PARTS[order[1]],
                           PARTS[order[2]]);
}

static void print_reference(const SpValuePrinter *printer)
{
    append_url(printer->out, *(const char *const *)printer->field);
}

/* The field is a URL, and after it the text that may stand in its place. */
static void print_reference_or(const SpValuePrinter *printer)
{
    const char *other = ((const char *const *)printer->field)[1];
    if (other)
        g_string_append(printer->out, other);
    else
        print_reference(printer);
}

const SpPropertyKind SP_KIND_COLOR = {SP_TYPE_COLOR, read_color, print_color};
const SpPropertyKind SP_KIND_COLOR_VALUE = {SP_TYPE_COLOR, read_color_value, print_color_value};
const SpPropertyKind SP_KIND_PAINT = {SP_TYPE_PAINT, read_paint, print_paint};
const SpPropertyKind SP_KIND_OPACITY = {SP_TYPE_NUMBER, read_opacity, print_number};
const SpPropertyKind SP_KIND_MITER_LIMIT = {SP_TYPE_NUMBER, read_miter_limit, print_number};
const SpPropertyKind SP_KIND_DASHES = {SP_TYPE_LENGTHS, read_dashes, print_dashes};
const SpPropertyKind SP_KIND_PAINT_ORDER = {SP_TYPE_TEXT, read_paint_order, print_paint_order};
const SpPropertyKind SP_KIND_REFERENCE = {SP_TYPE_REFERENCE, read_reference, print_reference};
const SpPropertyKind SP_KIND_MASK = {SP_TYPE_REFERENCE, read_mask, print_reference};
const SpPropertyKind SP_KIND_CLIP_PATH = {SP_TYPE_REFERENCE, read_clip_path, print_reference_or};
const SpPropertyKind SP_KIND_FILTER = {SP_TYPE_REFERENCE, read_filter, print_reference_or};
