#include "normalize/engine/values.h"

#include "syntax/number.h"

/* Past what a 32-bit float holds. */
static const double RELATIVE_ERROR = 1e-8;

typedef struct Row Row;
typedef void Printer(GString *out, const void *field, const Row *row, const SpNode *node);

struct Row {
    const char *property;
    Printer *print;
    bool in_font;
    size_t offset;
    const char *words; /* for each value of a flag or an enum, with spaces between */
};

static void append_number(GString *out, double value)
{
    sp_number_print(out, sp_number_shorten(value, fabs(value) * RELATIVE_ERROR));
}

void sp_measure_print(GString *out, SpMeasure measure, double whole)
{
    bool percentage = measure.pixels == 0 && measure.percent != 0;
    append_number(out, percentage ? measure.percent : sp_measure_resolve(measure, whole));
    if (percentage)
        g_string_append_c(out, '%');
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
    append_number(out, color.alpha);
    g_string_append_c(out, ')');
}

static void append_word(GString *out, const char *words, unsigned position)
{
    for (; position > 0; position--)
        words = strchr(words, ' ') + 1;
    g_string_append_len(out, words, (gssize)strcspn(words, " "));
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
    g_string_append_printf(out, strpbrk(url, " ()'") ? "url(\"%s\")" : "url(%s)", url);
}

#define PRINTER(name)                                                                              \
    static void name(GString *out, G_GNUC_UNUSED const void *field, G_GNUC_UNUSED const Row *row,  \
                     G_GNUC_UNUSED const SpNode *node)

PRINTER(print_flag)
{
    append_word(out, row->words, *(const bool *)field);
}

PRINTER(print_enum)
{
    append_word(out, row->words, *(const unsigned *)field);
}

PRINTER(print_number)
{
    append_number(out, *(const double *)field);
}

PRINTER(print_pixels)
{
    append_number(out, *(const double *)field);
    g_string_append(out, "px");
}

PRINTER(print_weight)
{
    g_string_append_printf(out, "%d", CLAMP((*(const int *)field + 50) / 100, 1, 9) * 100);
}

PRINTER(print_family)
{
    const char *family = *(const char *const *)field;
    g_auto(GStrv) names = g_strsplit(family ? family : "serif", ",", -1);
    for (char **name = names; *name; name++) {
        const char *quote = strpbrk(*name, " .0123456789") ? "'" : "";
        g_string_append_printf(out, "%s%s%s%s", name == names ? "" : ",", quote, *name, quote);
    }
}

PRINTER(print_measure)
{
    sp_measure_print(out, *(const SpMeasure *)field,
                     sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport));
}

PRINTER(print_dashes)
{
    if (node->style->dash_count == 0)
        g_string_append(out, "none");
    for (unsigned i = 0; i < node->style->dash_count; i++) {
        g_string_append(out, i ? " " : "");
        print_measure(out, &node->style->dashes[i], row, node);
    }
}

PRINTER(print_color)
{
    sp_color_print(out, *(const SpColor *)field);
}

PRINTER(print_color_value)
{
    append_color_value(out, *(const SpColorValue *)field);
}

void sp_paint_value_print(GString *out, const SpPaintValue *ink)
{
    if (ink->url)
        append_url(out, ink->url);
    if (ink->url && ink->kind == SP_PAINT_VALUE_NONE)
        return;
    g_string_append(out, ink->url ? " " : "");
    if (ink->kind == SP_PAINT_VALUE_COLOR)
        append_color_value(out, ink->color);
    else
        append_word(out, "none - context-fill context-stroke", ink->kind);
}

PRINTER(print_ink)
{
    sp_paint_value_print(out, field);
}

PRINTER(print_reference)
{
    const char *url = *(const char *const *)field;
    if (url)
        append_url(out, url);
    else
        g_string_append(out, "none");
}

PRINTER(print_clip)
{
    if (node->style->clip_shape)
        g_string_append(out, node->style->clip_shape);
    else
        print_reference(out, field, row, node);
}

PRINTER(print_filter)
{
    if (node->style->filter_functions)
        g_string_append(out, node->style->filter_functions);
    else
        print_reference(out, field, row, node);
}

PRINTER(print_paint_order)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(node->style->paint_order); i++) {
        g_string_append(out, i ? " " : "");
        append_word(out, "fill stroke markers", node->style->paint_order[i]);
    }
}

#define STYLE(field) false, offsetof(SpStyle, field)
#define FONT(field) true, offsetof(SpFont, field)

static const Row ROWS[] = {
    {"color", print_color, STYLE(color)},
    {"fill", print_ink, STYLE(fill)},
    {"fill-opacity", print_number, STYLE(fill_opacity)},
    {"fill-rule", print_enum, STYLE(fill_rule), "nonzero evenodd"},
    {"clip-rule", print_enum, STYLE(clip_rule), "nonzero evenodd"},
    {"stroke", print_ink, STYLE(stroke)},
    {"stroke-opacity", print_number, STYLE(stroke_opacity)},
    {"stroke-width", print_measure, STYLE(stroke_width)},
    {"stroke-dashoffset", print_measure, STYLE(dash_offset)},
    {"stroke-dasharray", print_dashes},
    {"stroke-linecap", print_enum, STYLE(line_cap), "butt round square"},
    {"stroke-linejoin", print_enum, STYLE(line_join), "miter round bevel"},
    {"stroke-miterlimit", print_number, STYLE(miter_limit)},
    {"marker-start", print_reference, STYLE(markers[SP_MARKER_START])},
    {"marker-mid", print_reference, STYLE(markers[SP_MARKER_MID])},
    {"marker-end", print_reference, STYLE(markers[SP_MARKER_END])},
    {"paint-order", print_paint_order},
    {"visibility", print_flag, STYLE(visible), "hidden visible"},
    {"shape-rendering", print_flag, STYLE(crisp_edges), "auto crispEdges"},
    {"display", print_flag, STYLE(display_none), "inline none"},
    {"overflow", print_flag, STYLE(overflow_clips), "visible hidden"},
    {"isolation", print_flag, STYLE(isolate), "auto isolate"},
    {"mix-blend-mode", print_enum, STYLE(blend),
     "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light "
     "difference exclusion hue saturation color luminosity"},
    {"opacity", print_number, STYLE(opacity)},
    {"stop-color", print_color_value, STYLE(stop_color)},
    {"stop-opacity", print_number, STYLE(stop_opacity)},
    {"flood-color", print_color_value, STYLE(flood_color)},
    {"flood-opacity", print_number, STYLE(flood_opacity)},
    {"clip-path", print_clip, STYLE(clip_path)},
    {"mask", print_reference, STYLE(mask)},
    {"filter", print_filter, STYLE(filter)},
    {"font-family", print_family, FONT(family)},
    {"font-size", print_pixels, FONT(size)},
    {"font-weight", print_weight, FONT(weight)},
    {"font-style", print_enum, FONT(style), "normal italic oblique"},
    {"font-variant", print_flag, FONT(small_caps), "normal small-caps"},
    {"letter-spacing", print_pixels, FONT(letter_spacing)},
    {"text-anchor", print_enum, FONT(anchor), "start middle end"},
    {"direction", print_flag, FONT(right_to_left), "ltr rtl"},
};

unsigned sp_value_count(void)
{
    return G_N_ELEMENTS(ROWS);
}

const char *sp_value_property(unsigned position)
{
    return ROWS[position].property;
}

void sp_value_print(GString *out, unsigned position, const SpNode *node)
{
    const Row *row = &ROWS[position];
    const char *record = row->in_font ? (const char *)node->style->font : (const char *)node->style;
    row->print(g_string_truncate(out, 0), record + row->offset, row, node);
}
