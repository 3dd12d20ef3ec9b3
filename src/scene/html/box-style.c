/* Reads the box properties of a label's elements. The cascade does not compute these, since SVG has
 * no use for them. */
#include "scene/html/boxes.h"
#include "style/label-style.h"
#include "style/undrawn.h"

#include <math.h>

typedef struct {
    SpCascade *cascade;
    SpHtmlBox *box;
    const SpStyle *style;
    SpCssUnits units;
    bool understood;
    bool asked[SP_PROPERTY_COUNT];
} Reader;

/* False if the property is not declared. `initial` counts as that. */
static bool declared(Reader *reader, SpPropertyId property, SpCssCursor *value, const char **name)
{
    reader->asked[property] = true;
    const char *text = sp_cascade_declared(reader->cascade, reader->style, property, name);
    *value = sp_css_cursor(text ? text : "initial");
    return !sp_css_take_word(value, "initial");
}

typedef struct {
    const char *word;
    double value;
} Choice;

/* `choices` end with a NULL word. */
static double choose(Reader *reader, SpPropertyId property, const Choice *choices, double otherwise)
{
    SpCssCursor value;
    if (!declared(reader, property, &value, NULL))
        return otherwise;
    sp_css_take_word(&value, "unsafe");
    for (; choices->word; choices++)
        if (sp_css_take_word(&value, choices->word))
            return choices->value;
    reader->understood = false;
    return otherwise;
}

static SpMeasure read_size(Reader *reader, SpPropertyId property)
{
    static const char *const OPEN[] = {"auto", "none", NULL};
    SpMeasure size = {NAN, 0};
    SpCssCursor value;
    if (declared(reader, property, &value, NULL) && sp_css_take_one_of(&value, OPEN) < 0)
        reader->understood &= sp_css_take_measure(&value, &reader->units, &size);
    return size;
}

/* One side of margin or padding, from its longhand or from the shorthand's one to four values. */
static double read_side(Reader *reader, SpPropertyId property, int side)
{
    SpCssCursor value;
    const char *name;
    if (!declared(reader, property, &value, &name))
        return 0;
    double lengths[SP_SIDE_COUNT] = {0};
    int count = 0;
    while (count < SP_SIDE_COUNT && sp_css_take_length(&value, &reader->units, &lengths[count]))
        count++;
    bool is_physical = !strstr(name, "block") && !strstr(name, "inline");
    reader->understood &= count > 0 && is_physical && sp_css_at_end(value);
    while (side >= MAX(count, 1))
        side = side == SP_SIDE_LEFT ? SP_SIDE_RIGHT : SP_SIDE_TOP;
    return lengths[side];
}

static void read_line_height(Reader *reader)
{
    SpHtmlBox *box = reader->box;
    SpCssCursor value, size;
    const char *name;
    if (!declared(reader, SP_PROPERTY_LINE_HEIGHT, &value, &name))
        return;
    box->line_factor = box->line_pixels = NAN;
    if ((g_str_equal(name, "font") && !sp_css_split(&value, '/', &size)) ||
        sp_css_take_number(&value, &reader->units, &box->line_factor))
        return;
    sp_css_take_length_of(&value, &reader->units, reader->style->font->size, &box->line_pixels);
}

static void read_inherited(Reader *reader)
{
    static const Choice ALIGNMENTS[] = {
        {"start", 0}, {"left", 0}, {"center", 0.5}, {"-webkit-center", 0.5},
        {"right", 1}, {"end", 1},  {NULL}};
    enum { WRAPS = 1, SPACES = 2, BREAKS = 4, COUNTS = 8 };
    static const Choice WHITE_SPACES[] = {{"normal", WRAPS},
                                          {"nowrap", 0},
                                          {"pre", SPACES | BREAKS},
                                          {"pre-line", WRAPS | BREAKS},
                                          {"pre-wrap", WRAPS | SPACES | BREAKS},
                                          {"break-spaces", WRAPS | SPACES | BREAKS | COUNTS},
                                          {NULL}};
    SpHtmlBox *box = reader->box;
    box->text_align = choose(reader, SP_PROPERTY_TEXT_ALIGN, ALIGNMENTS, box->text_align);
    read_line_height(reader);
    int space = (int)choose(reader, SP_PROPERTY_TEXT_WRAP_MODE, WHITE_SPACES, -1);
    if (space < 0)
        return;
    box->wraps = space & WRAPS;
    box->keeps_spaces = space & SPACES;
    box->keeps_breaks = space & BREAKS;
    box->counts_spaces = space & COUNTS;
}

/* A foreignObject inherits from the SVG elements above it. */
static void inherit_from_svg(Reader *reader, const SpNode *node)
{
    if (node->parent)
        inherit_from_svg(reader, node->parent);
    reader->style = node->style;
    reader->units = sp_cascade_units(reader->cascade, node->style);
    read_inherited(reader);
}

static void read_alignment(Reader *reader)
{
    static const Choice PLACES[] = {{"normal", 0}, {"stretch", 0},  {"flex-start", 0},
                                    {"start", 0},  {"left", 0},     {"center", 0.5},
                                    {"end", 1},    {"flex-end", 1}, {NULL}};
    static const Choice HEIGHTS[] = {
        {"baseline", 0}, {"top", 0}, {"middle", 0.5}, {"bottom", 1}, {NULL}};
    SpHtmlBox *box = reader->box;
    SpPoint item = {choose(reader, SP_PROPERTY_JUSTIFY_CONTENT, PLACES, 0),
                    choose(reader, SP_PROPERTY_ALIGN_ITEMS, PLACES, 0)};
    double vertical = choose(reader, SP_PROPERTY_VERTICAL_ALIGN, HEIGHTS, 0);
    if (box->kind == SP_HTML_FLEX)
        box->item_align = item;
    else if (box->kind == SP_HTML_CELL)
        box->item_align.y = vertical;
    else if (box->kind == SP_HTML_INLINE || box->kind == SP_HTML_INLINE_BLOCK)
        reader->understood &= vertical == 0;
}

static void read_box(Reader *reader)
{
    static const Choice KINDS[] = {{"inline", SP_HTML_INLINE},
                                   {"block", SP_HTML_BLOCK},
                                   {"flex", SP_HTML_FLEX},
                                   {"table", SP_HTML_TABLE},
                                   {"table-cell", SP_HTML_CELL},
                                   {"none", SP_HTML_NONE},
                                   {"inline-block", SP_HTML_INLINE_BLOCK},
                                   {NULL}};
    static const Choice SIZINGS[] = {{"content-box", false}, {"border-box", true}, {NULL}};
    static const SpPropertyId MARGINS[] = {SP_PROPERTY_MARGIN_TOP, SP_PROPERTY_MARGIN_RIGHT,
                                           SP_PROPERTY_MARGIN_BOTTOM, SP_PROPERTY_MARGIN_LEFT};
    static const SpPropertyId PADDINGS[] = {SP_PROPERTY_PADDING_TOP, SP_PROPERTY_PADDING_RIGHT,
                                            SP_PROPERTY_PADDING_BOTTOM, SP_PROPERTY_PADDING_LEFT};
    SpHtmlBox *box = reader->box;
    box->kind = (SpHtmlKind)choose(reader, SP_PROPERTY_DISPLAY, KINDS, SP_HTML_INLINE);
    box->border_box = choose(reader, SP_PROPERTY_BOX_SIZING, SIZINGS, false) != 0;
    box->width = read_size(reader, SP_PROPERTY_WIDTH);
    box->height = read_size(reader, SP_PROPERTY_HEIGHT);
    box->max_width = read_size(reader, SP_PROPERTY_MAX_WIDTH);
    for (int side = 0; side < SP_SIDE_COUNT; side++) {
        box->margin[side] = read_side(reader, MARGINS[side], side);
        box->padding[side] = read_side(reader, PADDINGS[side], side);
        if (box->kind == SP_HTML_INLINE && (side == SP_SIDE_LEFT || side == SP_SIDE_RIGHT))
            reader->understood &= box->margin[side] == 0 && box->padding[side] == 0;
    }
    read_alignment(reader);
}

static void read_background(Reader *reader)
{
    SpCssCursor value, light;
    if (!declared(reader, SP_PROPERTY_BACKGROUND_COLOR, &value, NULL) ||
        sp_css_take_word(&value, "none"))
        return;
    if (sp_css_take_function(&value, "light-dark", &light))
        value = light;
    reader->understood &= sp_css_take_color(&value, &reader->box->background);
}

/* These change nothing in a few lines of text without a border, or only break a word that is too
 * long for its line. Overflow is judged with the computed values. */
static bool is_negligible(const SpProperty *property)
{
    static const char *const NAMES[] = {"orphans",    "widows",  "overflow-wrap",
                                        "overflow-y", "z-index", NULL};
    return g_strv_contains(NAMES, property->name) || g_str_has_suffix(property->name, "-color") ||
           property->reach == SP_REACH_MASK || property->reach == SP_REACH_IMAGE;
}

static bool has_effects(const SpStyle *style)
{
    return style->opacity < 1 || style->blend != SP_BLEND_NORMAL || style->clip_path ||
           style->clip_shape || style->mask || style->filter || style->filter_functions ||
           style->transform || style->translate || style->rotate || style->scale ||
           style->overflow_clips || style->font->right_to_left ||
           style->font->writing_mode != SP_WRITING_HORIZONTAL;
}

/* Chromium rounds a font's ascent and descent, and gives an odd pixel of leading to the bottom. */
static void measure_line(SpLabel *label, SpHtmlBox *box)
{
    const SpFont *font = box->node.style->font;
    double gap;
    SpFace face = sp_text_primary_face(label->text, font, &gap);
    box->glyphs = (SpLineReach){round(face.ascent), round(face.descent)};
    double natural = box->glyphs.above + box->glyphs.below;
    double height = !isnan(box->line_pixels)   ? box->line_pixels
                    : !isnan(box->line_factor) ? box->line_factor * font->size
                                               : natural + round(gap);
    box->line.above = box->glyphs.above + floor((height - natural) / 2);
    box->line.below = height - box->line.above;
}

bool sp_html_read_style(SpLabel *label, SpHtmlBox *box, const SpHtmlBox *parent)
{
    SpCascade *cascade = label->evaluator->cascade;
    const SpStyle *style = box->node.style;
    Reader reader = {cascade, box, style, sp_cascade_units(cascade, style), true};
    const SpHtmlBox initial = {.line_factor = NAN, .line_pixels = NAN, .wraps = true};
    const SpHtmlBox *inherited = parent ? parent : &initial;
    box->text_align = inherited->text_align;
    box->line_factor = inherited->line_factor;
    box->line_pixels = inherited->line_pixels;
    box->wraps = inherited->wraps;
    box->keeps_spaces = inherited->keeps_spaces;
    box->keeps_breaks = inherited->keeps_breaks;
    box->counts_spaces = inherited->counts_spaces;
    if (parent) {
        read_inherited(&reader);
        read_box(&reader);
        reader.understood &= !has_effects(style);
    } else {
        inherit_from_svg(&reader, &box->node);
    }
    read_background(&reader);
    SP_FOR_UNDRAWN (entry, style)
        reader.understood &=
            reader.asked[entry->property - sp_property(0)] || is_negligible(entry->property);
    measure_line(label, box);
    return reader.understood || box->kind == SP_HTML_NONE;
}
