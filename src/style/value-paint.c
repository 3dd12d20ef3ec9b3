/* The properties of fills, strokes and effects. */
#include "style/value.h"

bool sp_read_color(SpValueReader *reader)
{
    return sp_css_take_color(&reader->text, &reader->values->style.color);
}

static bool take_color_value(SpCssCursor *cursor, SpColorValue *value)
{
    value->color = (SpColor){0};
    value->is_current = sp_css_take_word(cursor, "currentcolor");
    return value->is_current || sp_css_take_color(cursor, &value->color);
}

bool sp_read_color_value(SpValueReader *reader)
{
    return take_color_value(&reader->text, sp_reader_field(reader));
}

bool sp_read_ink(SpValueReader *reader)
{
    static const SpKeyword KINDS[] = {{"none", SP_PAINT_VALUE_NONE},
                                      {"context-fill", SP_PAINT_VALUE_CONTEXT_FILL},
                                      {"context-stroke", SP_PAINT_VALUE_CONTEXT_STROKE},
                                      {NULL}};
    SpPaintValue *ink = sp_reader_field(reader);
    *ink = (SpPaintValue){sp_css_take_url(&reader->text, reader->arena)};
    if (ink->url && sp_css_at_end(reader->text))
        return true;
    int kind = SP_PAINT_VALUE_COLOR;
    if (!sp_take_keyword(&reader->text, KINDS, &kind) &&
        !take_color_value(&reader->text, &ink->color))
        return false;
    ink->kind = (SpPaintValueKind)kind;
    return !ink->url || kind == SP_PAINT_VALUE_NONE || kind == SP_PAINT_VALUE_COLOR;
}

bool sp_read_opacity(SpValueReader *reader)
{
    double opacity;
    if (!sp_css_take_fraction(&reader->text, &reader->units, 1, &opacity))
        return false;
    *(double *)sp_reader_field(reader) = CLAMP(opacity, 0, 1);
    return true;
}

bool sp_read_dashes(SpValueReader *reader)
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

bool sp_read_miter_limit(SpValueReader *reader)
{
    double *limit = sp_reader_field(reader);
    return sp_css_take_number(&reader->text, &reader->units, limit) && *limit >= 0;
}

bool sp_read_paint_order(SpValueReader *reader)
{
    static const char *const PARTS[] = {"fill", "stroke", "markers", NULL};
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

bool sp_read_reference(SpValueReader *reader)
{
    const char **url = sp_reader_field(reader);
    *url = sp_css_take_url(&reader->text, reader->arena);
    return *url || sp_css_take_word(&reader->text, "none");
}

/* Whether the text is a run of functions and keywords from `names`. Arguments are not checked. */
static bool consists_of(SpCssCursor text, const char *const *names)
{
    do {
        SpCssToken token = sp_css_next(&text);
        bool named = token.kind == SP_CSS_FUNCTION || token.kind == SP_CSS_URL ||
                     (token.kind == SP_CSS_IDENT && g_str_has_suffix(token.word, "-box"));
        if (!named || sp_css_find_word(token.word, names) < 0)
            return false;
    } while (!sp_css_at_end(text));
    return true;
}

/* One URL or `none`; else text made of `names`, which is kept as written. */
static bool read_reference_or(SpValueReader *reader, const char *const *names, const char **url,
                              const char **other)
{
    SpCssCursor whole = reader->text;
    *other = NULL;
    if (sp_read_reference(reader) && sp_css_at_end(reader->text))
        return true;
    if (!consists_of(whole, names))
        return false;
    reader->text = whole;
    *url = NULL;
    *other = sp_take_rest(reader);
    return true;
}

bool sp_read_clip_path(SpValueReader *reader)
{
    static const char *const SHAPES[] = {"inset",      "circle",      "ellipse",     "polygon",
                                         "path",       "rect",        "xywh",        "shape",
                                         "fill-box",   "stroke-box",  "view-box",    "margin-box",
                                         "border-box", "padding-box", "content-box", NULL};
    SpStyle *style = &reader->values->style;
    return read_reference_or(reader, SHAPES, &style->clip_path, &style->clip_shape);
}

bool sp_read_filter(SpValueReader *reader)
{
    static const char *const FUNCTIONS[] = {"url",         "blur",      "brightness", "contrast",
                                            "drop-shadow", "grayscale", "hue-rotate", "invert",
                                            "opacity",     "saturate",  "sepia",      NULL};
    SpStyle *style = &reader->values->style;
    return read_reference_or(reader, FUNCTIONS, &style->filter, &style->filter_functions);
}
