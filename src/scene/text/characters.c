/* The characters of a text element, with white space collapsed and positions handed out. */
#include "dialect/librsvg.h"
#include "scene/text/layout.h"
#include "style/label-style.h"
#include "syntax/length.h"

#include <math.h>

static const SpCharacter *last_character(const SpTextLayout *layout)
{
    unsigned count = layout->characters->len;
    return count ? sp_text_character(layout, count - 1) : NULL;
}

/* One run of character data, and whether it has siblings. */
typedef struct {
    const char *text;
    const SpNode *node, *path;
    bool first, last;
} Data;

unsigned sp_text_transform(const SpFont *font, gunichar before, gunichar code,
                           gunichar codes[SP_TRANSFORMED_LENGTH])
{
    bool in_word = g_unichar_isalnum(before) || g_unichar_ismark(before) || before == '\'' ||
                   before == 0x2019 || before == '_';
    codes[0] = font->letter_case == SP_CASE_CAPITALIZE && !in_word ? g_unichar_totitle(code) : code;
    if (font->letter_case != SP_CASE_UPPER && font->letter_case != SP_CASE_LOWER)
        return 1;
    /* One letter can become several, as ß becomes SS. */
    char letter[8] = {0};
    g_unichar_to_utf8(code, letter);
    g_autofree char *changed =
        (font->letter_case == SP_CASE_UPPER ? g_utf8_strup : g_utf8_strdown)(letter, -1);
    unsigned count = 0;
    for (const char *at = changed; *at && count < SP_TRANSFORMED_LENGTH; at = g_utf8_next_char(at))
        codes[count++] = g_utf8_get_char(at);
    return count;
}

static void add_character(SpTextLayout *layout, const Data *data, gunichar code, unsigned span)
{
    const SpFont *font = data->node->style->font;
    const SpCharacter *before = last_character(layout);
    gunichar codes[SP_TRANSFORMED_LENGTH] = {code};
    unsigned count = font->letter_case && !sp_text_deviates(layout, SP_DEVIATION_TEXT_TRANSFORM)
                         ? sp_text_transform(font, before ? before->code : ' ', code, codes)
                         : 1;
    for (unsigned i = 0; i < count; i++) {
        SpCharacter added = {codes[i], data->node, NULL, data->path, span, NAN, NAN, NAN, NAN, NAN};
        g_array_append_val(layout->characters, added);
    }
}

static bool has_preserving_attribute(const SpNode *node)
{
    for (; node; node = node->parent) {
        const char *space = sp_element_get(node->element, "xml:space");
        if (space)
            return g_str_equal(space, "preserve");
    }
    return false;
}

static bool declares_white_space(const SpTextLayout *layout, const SpNode *node)
{
    for (; node != layout->text->parent; node = node->parent)
        if (sp_cascade_declared(layout->evaluator->cascade, node->style, SP_PROPERTY_WHITE_SPACE,
                                NULL))
            return true;
    return false;
}

/* librsvg reads xml:space, and not the white-space property. In browsers that property does not
 * reach a text from above, since the user agent's sheet sets it there. */
static bool preserves_space(SpTextLayout *layout, const SpNode *node)
{
    bool by_attribute = has_preserving_attribute(node), by_css = node->style->font->preserve_space;
    if (!by_attribute && !by_css)
        return false;
    if (!declares_white_space(layout, node))
        return by_attribute && !sp_text_deviates(layout, SP_DEVIATION_INHERITED_XML_SPACE);
    return by_css == by_attribute || sp_text_deviates(layout, SP_DEVIATION_WHITE_SPACE_PROPERTY)
               ? by_attribute
               : by_css;
}

static bool is_collapsible(SpTextLayout *layout, const SpCharacter *character)
{
    return character->code == ' ' && !preserves_space(layout, character->node);
}

static bool is_space(gunichar code)
{
    return code == ' ' || code == '\t' || code == '\n' || code == '\r';
}

/* CSS Text 3, 4.1: spaces collapse across elements. */
static void add_collapsed(SpTextLayout *layout, const Data *data, unsigned span)
{
    bool preserve = preserves_space(layout, data->node);
    for (const char *at = data->text; *at; at = g_utf8_next_char(at)) {
        gunichar code = g_utf8_get_char(at);
        const SpCharacter *before = last_character(layout);
        if (!is_space(code) || preserve || (before && !is_collapsible(layout, before)))
            add_character(layout, data, is_space(code) ? ' ' : code, span);
    }
}

static void add_as_librsvg(SpTextLayout *layout, const Data *data, unsigned span)
{
    g_autofree char *shown = sp_librsvg_collapse_space(data->text, data->first, data->last);
    for (const char *at = shown; *at; at = g_utf8_next_char(at))
        add_character(layout, data, g_utf8_get_char(at), span);
}

static bool has_loose_space(const char *text)
{
    return strchr(text, '\n') || g_unichar_isspace(g_utf8_get_char(text)) ||
           g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(text + strlen(text))));
}

static void add_data(SpTextLayout *layout, const Data *data)
{
    if (!*data->text)
        return;
    const SpCharacter *before = last_character(layout);
    unsigned span = before ? before->span + 1 : 0;
    if (!preserves_space(layout, data->node) && has_loose_space(data->text) &&
        sp_text_deviates(layout, SP_DEVIATION_TEXT_WHITE_SPACE))
        add_as_librsvg(layout, data, span);
    else
        add_collapsed(layout, data, span);
}

/* All character data below `source`, in the style of a tref. */
static void add_referenced(SpTextLayout *layout, const SpNode *tref, const SpElement *source)
{
    add_data(layout, &(Data){source->text, tref, NULL, true, !source->first_child});
    SP_FOR_CHILDREN (SpElement, child, source) {
        add_referenced(layout, tref, child);
        add_data(layout, &(Data){child->tail, tref, NULL, false, !child->next});
    }
}

/* The entries of a list of lengths in user units, up to the first that is invalid. */
static GArray *read_lengths(SpTextLayout *layout, const SpNode *node, const char *text, SpAxis axis)
{
    GArray *values = g_array_new(false, false, sizeof(double));
    SpLength length;
    sp_skip_space(&text);
    for (const char *start = text; sp_scan_length(&text, &length); start = text) {
        g_autofree char *word = g_strndup(start, text - start);
        SpMeasure measure;
        if (!sp_cascade_parse_length(layout->evaluator->cascade, node->element, node->style, word,
                                     &measure))
            break;
        double value = sp_measure_resolve(measure, sp_axis_extent(axis, node->viewport));
        g_array_append_val(values, value);
        sp_skip_separator(&text);
    }
    return values;
}

typedef struct {
    const char *name;
    size_t member; /* of SpCharacter */
    SpAxis axis;
    bool absolute;
} ListAttribute;

static const ListAttribute LISTS[] = {
    {"x", offsetof(SpCharacter, x), SP_AXIS_X, true},
    {"y", offsetof(SpCharacter, y), SP_AXIS_Y, true},
    {"dx", offsetof(SpCharacter, dx), SP_AXIS_X, false},
    {"dy", offsetof(SpCharacter, dy), SP_AXIS_Y, false},
};

/* Inner elements have had their turn, and keep what they set. */
static void hand_out(SpTextLayout *layout, const SpNode *node, const ListAttribute *list,
                     unsigned start)
{
    const char *text = sp_element_get(node->element, list->name);
    if (!text)
        return;
    g_autoptr(GArray) values = read_lengths(layout, node, text, list->axis);
    unsigned count = MIN(values->len, layout->characters->len - start);
    if (count > 1 && sp_text_deviates(layout, SP_DEVIATION_TEXT_POSITION_LISTS))
        count = 1;
    for (unsigned i = 0; i < count; i++) {
        SpCharacter *character = sp_text_character(layout, start + i);
        double *slot = G_STRUCT_MEMBER_P(character, list->member);
        if (isnan(*slot))
            *slot = g_array_index(values, double, i);
        else if (!list->absolute && sp_text_deviates(layout, SP_DEVIATION_TEXT_POSITION_LISTS))
            *slot += g_array_index(values, double, i);
        if (list->absolute && !character->opener)
            character->opener = node;
    }
}

/* The last angle holds for all further characters. */
static void hand_out_angles(SpTextLayout *layout, const SpNode *node, unsigned start)
{
    const char *text = sp_element_get(node->element, "rotate");
    if (!text || sp_text_deviates(layout, SP_DEVIATION_TEXT_POSITION_LISTS))
        return;
    g_autoptr(GArray) angles = g_array_new(false, false, sizeof(double));
    sp_number_list_parse(text, angles);
    for (unsigned i = start; angles->len && i < layout->characters->len; i++)
        if (isnan(sp_text_character(layout, i)->rotate))
            sp_text_character(layout, i)->rotate =
                g_array_index(angles, double, MIN(i - start, angles->len - 1));
}

static void note_length(SpTextLayout *layout, const SpNode *node, unsigned start)
{
    SpTextRange range = {node, start, layout->characters->len};
    if (sp_evaluator_length(layout->evaluator, node, "textLength", SP_AXIS_X, &range.length) &&
        range.length > 0 && !sp_text_deviates(layout, SP_DEVIATION_TEXT_LENGTH))
        g_array_append_val(layout->ranges, range);
}

static void add_element(SpTextLayout *layout, const SpNode *node, const SpNode *path);

static void add_child(SpTextLayout *layout, const SpNode *child, const SpNode *path)
{
    SpTag tag = child->element->tag;
    if (!child->rendered)
        return;
    if (tag == SP_TAG_TSPAN || tag == SP_TAG_A) {
        add_element(layout, child, path);
    } else if (tag == SP_TAG_TEXT_PATH) {
        if (!path && !sp_text_deviates(layout, SP_DEVIATION_TEXT_PATH))
            add_element(layout, child, child);
    } else if (tag == SP_TAG_TREF && sp_text_deviates(layout, SP_DEVIATION_TREF)) {
        const char *href = sp_element_get(child->element, "xlink:href");
        const SpElement *source = sp_document_resolve(layout->evaluator->document, href);
        if (source)
            add_referenced(layout, child, source);
    }
}

static void add_element(SpTextLayout *layout, const SpNode *node, const SpNode *path)
{
    const SpElement *element = node->element;
    unsigned start = layout->characters->len;
    add_data(layout, &(Data){element->text, node, path, true, !element->first_child});
    SP_FOR_CHILDREN (SpNode, child, node) {
        add_child(layout, child, path);
        add_data(layout, &(Data){child->element->tail, node, path, false, !child->element->next});
    }
    if (start == layout->characters->len)
        return;
    if (element->tag == SP_TAG_TEXT || element->tag == SP_TAG_TSPAN) {
        for (unsigned i = 0; i < G_N_ELEMENTS(LISTS); i++)
            hand_out(layout, node, &LISTS[i], start);
        hand_out_angles(layout, node, start);
    }
    note_length(layout, node, start);
}

/* A chunk also starts with the text, and on entering or leaving a path. */
static void open_chunks(SpTextLayout *layout)
{
    for (unsigned i = 0; i < layout->characters->len; i++) {
        SpCharacter *character = sp_text_character(layout, i);
        if (!character->opener && (i == 0 || character->path != character[-1].path))
            character->opener = character->path ? character->path : layout->text;
    }
}

void sp_text_collect(SpTextLayout *layout)
{
    add_element(layout, layout->text, NULL);
    const SpCharacter *last = last_character(layout);
    if (last && is_collapsible(layout, last) &&
        !sp_text_deviates(layout, SP_DEVIATION_TEXT_WHITE_SPACE))
        g_array_set_size(layout->characters, layout->characters->len - 1);
    open_chunks(layout);
}
