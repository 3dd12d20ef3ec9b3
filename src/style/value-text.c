/* The properties of fonts and text. */
#include "style/value.h"

/* A family is a string or a run of identifiers. */
static bool take_family(SpCssCursor *cursor, GString *out)
{
    SpCssToken token = sp_css_next(cursor);
    if (token.kind != SP_CSS_STRING && token.kind != SP_CSS_IDENT)
        return false;
    sp_css_append_name(out, &token);
    while (token.kind == SP_CSS_IDENT && sp_css_peek(*cursor).kind == SP_CSS_IDENT) {
        token = sp_css_next(cursor);
        sp_css_append_name(g_string_append_c(out, ' '), &token);
    }
    return true;
}

static bool read_font_family(SpValueReader *reader)
{
    g_autoptr(GString) list = g_string_new(NULL);
    do {
        if (!take_family(&reader->text, list))
            return false;
        g_string_append_c(list, ',');
    } while (sp_css_take_delim(&reader->text, ','));
    reader->values->font.family = sp_arena_strndup(reader->arena, list->str, list->len - 1);
    return true;
}

static bool read_font_size(SpValueReader *reader)
{
    static const SpKeyword SIZES[] = {{"xx-small", 9},  {"x-small", 10},   {"small", 13},
                                      {"medium", 16},   {"large", 18},     {"x-large", 24},
                                      {"xx-large", 32}, {"xxx-large", 48}, {NULL}};
    static const char *const STEPS[] = {"smaller", "larger", NULL};
    double *size = &reader->values->font.size, parent = reader->units.font_size;
    int keyword;
    if (sp_take_keyword(&reader->text, SIZES, &keyword)) {
        *size = keyword;
        return true;
    }
    int step = sp_css_take_one_of(&reader->text, STEPS);
    if (step >= 0)
        *size = step ? parent * 1.2 : parent / 1.2;
    else if (sp_css_peek(reader->text).number < 0 ||
             !sp_css_take_length_of(&reader->text, &reader->units, parent, size))
        return false;
    reader->units.used_font |= step >= 0 || reader->units.used_percent;
    /* Chromium's largest. */
    *size = CLAMP(*size, 0, 10000);
    return true;
}

static const char *const STRETCHES[] = {
    "ultra-condensed", "extra-condensed", "condensed",      "semi-condensed", "normal",
    "semi-expanded",   "expanded",        "extra-expanded", "ultra-expanded", NULL};
static const double STRETCH_PERCENTS[] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};

static bool take_stretch_keyword(SpValueReader *reader)
{
    int found = sp_css_take_one_of(&reader->text, STRETCHES);
    if (found >= 0)
        reader->values->font.stretch = STRETCH_PERCENTS[found];
    return found >= 0;
}

static bool read_font_stretch(SpValueReader *reader)
{
    double *stretch = &reader->values->font.stretch;
    return take_stretch_keyword(reader) ||
           (sp_css_take_percentage(&reader->text, &reader->units, stretch) && *stretch >= 0);
}

static bool read_font_style(SpValueReader *reader)
{
    int style;
    double angle;
    if (!sp_take_keyword(&reader->text, sp_property(SP_PROPERTY_FONT_STYLE)->keywords, &style))
        return false;
    if (style == SP_FONT_OBLIQUE)
        reader->left_out |= sp_css_take_angle(&reader->text, &reader->units, &angle);
    reader->values->font.style = (SpFontStyle)style;
    return true;
}

/* Any other word is taken for one of the variants that are left out. */
static bool read_font_variant(SpValueReader *reader)
{
    reader->values->font.small_caps = false;
    do {
        int small_caps;
        if (sp_take_keyword(&reader->text, reader->property->keywords, &small_caps)) {
            reader->values->font.small_caps |= small_caps;
            continue;
        }
        SpCssTokenKind kind = sp_css_next(&reader->text).kind;
        if (kind != SP_CSS_IDENT && kind != SP_CSS_FUNCTION)
            return false;
        reader->left_out = true;
    } while (!sp_css_at_end(reader->text));
    return true;
}

/* CSS Fonts 4, 2.2.1. */
static int step_weight(int parent, bool bolder)
{
    if (bolder)
        return parent < 350 ? 400 : parent < 550 ? 700 : MAX(parent, 900);
    return parent < 550 ? MIN(parent, 100) : parent < 750 ? 400 : 700;
}

static bool read_font_weight(SpValueReader *reader)
{
    static const SpKeyword WEIGHTS[] = {{"normal", 400}, {"bold", 700}, {NULL}};
    static const char *const STEPS[] = {"lighter", "bolder", NULL};
    int *weight = &reader->values->font.weight;
    if (sp_take_keyword(&reader->text, WEIGHTS, weight))
        return true;
    int step = sp_css_take_one_of(&reader->text, STEPS);
    if (step >= 0) {
        *weight = step_weight(reader->parent_weight, step);
        reader->units.used_font = true;
        return true;
    }
    SpCssCursor after = reader->text;
    double number;
    if (!sp_css_take_number(&after, &reader->units, &number) || number < 1 || number > 1000)
        return false;
    *weight = (int)number;
    reader->text = after;
    return true;
}

static bool take_font_prefix(SpValueReader *reader)
{
    if (sp_css_take_word(&reader->text, "small-caps")) {
        reader->values->font.small_caps = true;
        return true;
    }
    return sp_css_take_word(&reader->text, "normal") || read_font_style(reader) ||
           read_font_weight(reader) || take_stretch_keyword(reader);
}

static bool take_line_height(SpValueReader *reader)
{
    double number;
    SpMeasure length;
    return sp_css_take_word(&reader->text, "normal") ||
           sp_css_take_number(&reader->text, &reader->units, &number) ||
           sp_take_extent(reader, &length);
}

static bool read_font(SpValueReader *reader)
{
    static const char *const SYSTEM_FONTS[] = {"caption",       "icon",       "menu", "message-box",
                                               "small-caption", "status-bar", NULL};
    reader->values->font = SP_INITIAL_VALUES.font;
    if (sp_css_take_one_of(&reader->text, SYSTEM_FONTS) >= 0)
        return reader->left_out = true;
    for (int i = 0; i < 4 && take_font_prefix(reader); i++)
        continue;
    return read_font_size(reader) &&
           (!sp_css_take_delim(&reader->text, '/') || take_line_height(reader)) &&
           read_font_family(reader);
}

static bool read_spacing(SpValueReader *reader)
{
    double *spacing = sp_reader_field(reader);
    *spacing = 0;
    bool valid =
        sp_css_take_word(&reader->text, "normal") ||
        sp_css_take_length_of(&reader->text, &reader->units, reader->units.font_size, spacing);
    reader->units.used_font |= reader->units.used_percent;
    return valid;
}

/* SVG draws the lines with the text's own paint, so their colour is passed over. */
static bool read_decoration(SpValueReader *reader)
{
    static const char *const PLAIN[] = {"solid", "auto", "currentcolor", NULL};
    static const char *const OTHERS[] = {"double", "dotted", "dashed", "wavy", "from-font", NULL};
    reader->values->font.decorations = 0;
    do {
        int line = 0;
        SpColor color;
        SpMeasure width;
        if (sp_take_keyword(&reader->text, reader->property->keywords, &line))
            reader->values->font.decorations |= (unsigned)line;
        else if (sp_css_take_one_of(&reader->text, OTHERS) >= 0 || sp_take_extent(reader, &width))
            reader->left_out = true;
        else if (sp_css_take_one_of(&reader->text, PLAIN) < 0 &&
                 !sp_css_take_color(&reader->text, &color))
            return false;
    } while (!sp_css_at_end(reader->text));
    return true;
}

static const char *const SHIFTS[] = {"baseline", "sub", "super", NULL};

static bool read_baseline_shift(SpValueReader *reader)
{
    SpFont *font = &reader->values->font;
    int kind = sp_css_take_one_of(&reader->text, SHIFTS);
    font->shift_kind = (SpBaselineShift)MAX(kind, 0);
    font->shift = (SpMeasure){0};
    return kind >= 0 || sp_css_take_measure(&reader->text, &reader->units, &font->shift);
}

static void print_pixels(const SpValuePrinter *printer)
{
    sp_value_print_number(printer->out, *(const double *)printer->field);
    g_string_append(printer->out, "px");
}

static void print_font_family(const SpValuePrinter *printer)
{
    const char *family = printer->font->family;
    g_auto(GStrv) names = g_strsplit(family ? family : "serif", ",", -1);
    for (char **name = names; *name; name++) {
        const char *quote = strpbrk(*name, " .0123456789") ? "'" : "";
        g_string_append_printf(printer->out, "%s%s%s%s", name == names ? "" : ",", quote, *name,
                               quote);
    }
}

static void print_font_weight(const SpValuePrinter *printer)
{
    g_string_append_printf(printer->out, "%d", printer->font->weight);
}

/* Fonts are chosen by the nearest of these widths, and librsvg reads no percentage. */
static void print_font_stretch(const SpValuePrinter *printer)
{
    size_t i = 0;
    while (STRETCHES[i + 1] &&
           printer->font->stretch > (STRETCH_PERCENTS[i] + STRETCH_PERCENTS[i + 1]) / 2)
        i++;
    g_string_append(printer->out, STRETCHES[i]);
}

static void print_decoration(const SpValuePrinter *printer)
{
    size_t start = printer->out->len;
    for (const SpKeyword *line = printer->property->keywords; line->name; line++)
        if (printer->font->decorations & (unsigned)line->value)
            g_string_append_printf(printer->out, "%s%s", printer->out->len > start ? " " : "",
                                   line->name);
    if (!printer->font->decorations)
        g_string_append(printer->out, "none");
}

/* A percentage is one of the font's size. */
static void print_baseline_shift(const SpValuePrinter *printer)
{
    const SpFont *font = printer->font;
    if (font->shift_kind == SP_SHIFT_LENGTH)
        sp_measure_print(printer->out, font->shift, font->size);
    else
        g_string_append(printer->out, SHIFTS[font->shift_kind]);
}

const SpPropertyKind SP_KIND_FONT = {SP_TYPE_TEXT, read_font, NULL};
const SpPropertyKind SP_KIND_FONT_FAMILY = {SP_TYPE_TEXT, read_font_family, print_font_family};
const SpPropertyKind SP_KIND_FONT_SIZE = {SP_TYPE_LENGTH, read_font_size, print_pixels};
const SpPropertyKind SP_KIND_FONT_STRETCH = {SP_TYPE_NUMBER, read_font_stretch, print_font_stretch};
const SpPropertyKind SP_KIND_FONT_STYLE = {SP_TYPE_KEYWORD, read_font_style, sp_print_keyword};
const SpPropertyKind SP_KIND_FONT_VARIANT = {SP_TYPE_KEYWORD, read_font_variant, sp_print_keyword};
const SpPropertyKind SP_KIND_FONT_WEIGHT = {SP_TYPE_INTEGER, read_font_weight, print_font_weight};
const SpPropertyKind SP_KIND_SPACING = {SP_TYPE_LENGTH, read_spacing, print_pixels};
const SpPropertyKind SP_KIND_DECORATION = {SP_TYPE_TEXT, read_decoration, print_decoration};
const SpPropertyKind SP_KIND_BASELINE_SHIFT = {SP_TYPE_LENGTH, read_baseline_shift,
                                               print_baseline_shift};
