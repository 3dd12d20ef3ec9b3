/* Turns the HTML of a foreignObject into boxes, and its text into shaped clusters with the places
 * at which lines may break. */
#include "scene/html/boxes.h"

#include "style/label-style.h"

#include <math.h>

static SpHtmlBox *box_new(SpLabel *label, SpNode node)
{
    SpHtmlBox *box = SP_ARENA_NEW(label->evaluator->arena, SpHtmlBox, 1);
    box->node = node;
    box->width = box->height = box->max_width = (SpMeasure){NAN, 0};
    return box;
}

static void append_box(SpHtmlBox *parent, SpHtmlBox *child)
{
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
}

/* The box of lines that text in `block` goes to now, or NULL if none has been started. */
static SpHtmlBox *open_lines(const SpHtmlBox *block)
{
    return block->last && block->last->kind == SP_HTML_LINES ? block->last : NULL;
}

static void add_character(SpLabel *label, SpHtmlBox *block, const SpHtmlBox *owner, gunichar code,
                          SpLineBreak after)
{
    GArray *characters = label->text->characters;
    SpCharacter character = {code, &owner->node, .x = NAN, .y = NAN};
    if (characters->len) {
        const SpCharacter *before = sp_text_character(label->text, characters->len - 1);
        character.span = before->span + (before->node != character.node);
    }
    if (!open_lines(block)) {
        SpHtmlBox *lines = box_new(label, block->node);
        lines->kind = SP_HTML_LINES;
        lines->text_align = block->text_align;
        lines->line = block->line;
        lines->start = characters->len;
        append_box(block, lines);
        character.opener = &block->node;
    }
    g_array_append_val(characters, character);
    g_byte_array_append(label->breaks, &(guint8){after}, 1);
    block->last->end = characters->len;
}

/* A forced break is a space too, so that an empty line has a font. */
static void add_text(SpLabel *label, SpHtmlBox *block, const SpHtmlBox *owner, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const SpHtmlBox *lines = open_lines(block);
        gunichar before = lines ? sp_text_character(label->text, lines->end - 1)->code : ' ';
        gunichar codes[SP_TRANSFORMED_LENGTH];
        if (*at == '\n' && owner->keeps_breaks)
            add_character(label, block, owner, ' ', SP_BREAK_FORCED);
        else if (!strchr(" \t\r\n", *at))
            for (unsigned i = 0, count = sp_text_transform(owner->node.style->font, before,
                                                           g_utf8_get_char(at), codes);
                 i < count; i++)
                add_character(label, block, owner, codes[i], SP_BREAK_NEVER);
        else if (before != ' ' || owner->keeps_spaces)
            add_character(label, block, owner, ' ', SP_BREAK_NEVER);
    }
}

/* Whether the children are among the few arrangements that flow.c knows. */
static bool is_simple(const SpHtmlBox *block)
{
    bool has_one = block->first == block->last;
    for (const SpHtmlBox *child = block->first; child; child = child->next) {
        const SpHtmlBox *next = child->next;
        bool shares_line = next && (next->kind == SP_HTML_INLINE_BLOCK ||
                                    (next->kind == SP_HTML_LINES && child->kind != SP_HTML_LINES));
        if ((child->kind == SP_HTML_CELL && !has_one) ||
            (child->kind == SP_HTML_INLINE_BLOCK && shares_line) ||
            (child->kind == SP_HTML_LINES && next && next->kind == SP_HTML_INLINE_BLOCK))
            return false;
    }
    return block->kind != SP_HTML_FLEX || has_one;
}

/* The margin of a first or last child that touches its parent's counts as one with it (CSS 2,
 * 8.3.1). */
static void collapse_margin(SpHtmlBox *box, SpHtmlBox *child, int side)
{
    if (!child || child->kind != SP_HTML_BLOCK || box->padding[side] != 0)
        return;
    box->margin[side] = fmax(box->margin[side], child->margin[side]);
    child->margin[side] = 0;
}

static bool add_content(SpLabel *label, SpHtmlBox *block, const SpHtmlBox *owner);

/* `block` is the nearest ancestor that is not inline. */
static bool add_element(SpLabel *label, SpHtmlBox *block, const SpHtmlBox *parent,
                        const SpElement *element)
{
    const SpStyle *style =
        sp_cascade_compute_html(label->evaluator->cascade, element, parent->node.style);
    if (!style)
        return false;
    SpHtmlBox *box =
        box_new(label, (SpNode){.element = element, .parent = &parent->node, .style = style});
    if (!sp_html_read_style(label, box, parent))
        return false;
    if (box->kind == SP_HTML_NONE)
        return true;
    if (g_str_equal(element->name, "br")) {
        add_character(label, block, parent, ' ', SP_BREAK_FORCED);
        return true;
    }
    if (box->kind == SP_HTML_INLINE && parent->kind != SP_HTML_FLEX)
        return add_content(label, block, box);
    if (parent->kind == SP_HTML_FLEX && box->kind <= SP_HTML_INLINE_BLOCK)
        box->kind = SP_HTML_BLOCK;
    append_box(block, box);
    if (!add_content(label, box, box) || !is_simple(box))
        return false;
    if (box->kind == SP_HTML_BLOCK && parent->kind != SP_HTML_FLEX) {
        collapse_margin(box, box->first, SP_SIDE_TOP);
        collapse_margin(box, isnan(box->height.pixels) ? box->last : NULL, SP_SIDE_BOTTOM);
    }
    return true;
}

static bool add_content(SpLabel *label, SpHtmlBox *block, const SpHtmlBox *owner)
{
    add_text(label, block, owner, owner->node.element->text);
    SP_FOR_CHILDREN (SpElement, child, owner->node.element) {
        /* SVG elements such as a title draw nothing here, and an svg is no label. */
        bool is_drawn = child->tag == SP_TAG_FOREIGN || child->tag == SP_TAG_SVG;
        if (is_drawn && !add_element(label, block, owner, child))
            return false;
        add_text(label, block, owner, child->tail);
    }
    return true;
}

/* Between two ASCII characters Chromium is stricter than Unicode's rules: it keeps a path such as
 * a/b/c whole. */
static bool may_break(gunichar before, gunichar after, bool by_unicode)
{
    if (before == ' ' || after == ' ')
        return after != ' ';
    return before > 0x7f || after > 0x7f
               ? by_unicode
               : (before == '-' || before == '?') && g_ascii_isalnum((char)after);
}

static void find_breaks(SpLabel *label)
{
    unsigned count = label->text->characters->len;
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < count; i++)
        g_string_append_unichar(text, sp_text_character(label->text, i)->code);
    g_autofree PangoLogAttr *rules = g_new0(PangoLogAttr, count + 1);
    pango_get_log_attrs(text->str, (int)text->len, -1, NULL, rules, (int)count + 1);
    for (unsigned i = 0; i + 1 < count; i++) {
        const SpCharacter *character = sp_text_character(label->text, i);
        if (label->breaks->data[i] == SP_BREAK_NEVER &&
            ((const SpHtmlBox *)character->node)->wraps &&
            may_break(character->code, character[1].code, rules[i + 1].is_line_break))
            label->breaks->data[i] = SP_BREAK_ALLOWED;
    }
}

/* Turns the ranges of characters into ranges of clusters. `*next` is the first cluster left. */
static void hand_out_clusters(const SpTextLayout *text, SpHtmlBox *box, unsigned *next)
{
    for (SpHtmlBox *child = box->first; child; child = child->next)
        hand_out_clusters(text, child, next);
    if (box->kind != SP_HTML_LINES)
        return;
    box->start = *next;
    while (*next < text->clusters->len && sp_text_cluster(text, *next)->character < box->end)
        ++*next;
    box->end = *next;
}

SpHtmlBox *sp_html_build(SpLabel *label, const SpNode *foreign_object)
{
    SpHtmlBox *root = box_new(label, *foreign_object);
    root->kind = SP_HTML_BLOCK;
    root->node.rendered = false; /* so that the text has no sites of its own */
    if (!sp_html_read_style(label, root, NULL) || !add_content(label, root, root) ||
        !is_simple(root))
        return NULL;
    find_breaks(label);
    sp_text_shape(label->text);
    if (!sp_text_is_in_order(label->text))
        return NULL;
    hand_out_clusters(label->text, root, &(unsigned){0});
    return root;
}
