/* Repairs of text. Whatever librsvg lays out differently, the cure is the same: a fallback that
 * states where a browser puts each piece of the text. Those places depend on the font, which is why
 * browsers keep the original. */
#include "normalize/portable/fallback.h"
#include "normalize/portable/pieces.h"

#include <math.h>

static const SpObstacle DIRECTION = {
    "text",
    "Text that runs from right to left or downwards, or in small capitals, is left as it is."};
static const SpObstacle FRAME = {
    "text", "Its characters would need transforms of their own, which would move its paint, clip, "
            "mask or filter."};

/* The attributes that place characters, for which the fallback has its own. */
static const char *const PLACING[] = {
    "x",           "y",         "dx",   "dy",   "rotate",  "textLength", "lengthAdjust",
    "startOffset", "transform", "href", "path", "spacing", "method",     "side",
    NULL};

typedef struct {
    const SpRepair *repair; /* its node is the text */
    const char *prefix;
    GString *markup;
} Writer;

/* Turns off what the places already account for. */
static GString *neutral_style(const SpNode *node)
{
    const SpFont *font = node->style->font;
    GString *style = g_string_new(NULL);
    if (font->baseline != SP_BASELINE_AUTO)
        g_string_append(style, "dominant-baseline:auto;alignment-baseline:auto;");
    if (font->shift_kind != SP_SHIFT_LENGTH || font->shift.pixels != 0 || font->shift.percent != 0)
        g_string_append(style, "baseline-shift:baseline;");
    if (font->word_spacing != 0)
        g_string_append(style, "word-spacing:0;");
    return style;
}

/* A piece that is a whole chunk keeps its anchor, and so stays in place under another font. librsvg
 * measures text wrong under an uneven scale, though. */
static bool keeps_anchor(const Writer *writer, const SpPiece *piece)
{
    const SpNode *text = writer->repair->node;
    const SpPlacedCluster *after = piece->clusters + piece->count;
    SpMatrix m = sp_matrix_multiply(text->ctm, piece->frame);
    return piece->clusters->starts_chunk &&
           (after == text->placed->clusters + text->placed->count || after->starts_chunk) &&
           fabs(fabs(sp_matrix_determinant(m)) / (m.a * m.a + m.b * m.b) - 1) < 1e-6;
}

static void append_decorations(GString *style, const SpNode *node, const SpNode *text)
{
    unsigned lines = 0;
    for (; node != text->parent; node = node->parent)
        lines |= node->style->font->decorations;
    if (lines)
        g_string_append_printf(
            style, "text-decoration:%s%s%s;", lines & SP_UNDERLINE ? " underline" : "",
            lines & SP_OVERLINE ? " overline" : "", lines & SP_LINE_THROUGH ? " line-through" : "");
}

/* Ends the start tag of the element that holds the piece, and adds the characters. `source` is the
 * element that it copies, or NULL for a new tspan. */
static void place_piece(const Writer *writer, const SpPiece *piece, const SpElement *source)
{
    static const char *const ANCHORS[] = {"start", "middle", "end"};
    const SpRepair *repair = writer->repair;
    const SpNode *node = piece->clusters->node;
    const SpFont *font = node->style->font;
    SpTextAnchor anchor = keeps_anchor(writer, piece) ? font->anchor : SP_ANCHOR_START;
    g_autoptr(GString) style = source ? neutral_style(node) : g_string_new(NULL);
    if (anchor != font->anchor)
        g_string_append_printf(style, "text-anchor:%s;", ANCHORS[anchor]);
    if (piece->count > 1 && fabs(piece->spacing - font->letter_spacing) > 1e-6)
        g_string_append_printf(style, "letter-spacing:%spx;",
                               sp_repair_number(repair, round(piece->spacing * 1e4) / 1e4));
    if (source != repair->element)
        append_decorations(style, node, repair->node);
    double x = piece->start.x + piece->width * anchor / 2;
    sp_markup_append_attribute(writer->markup, "x", sp_fallback_length(repair, x));
    sp_markup_append_attribute(writer->markup, "y", sp_fallback_length(repair, piece->start.y));
    sp_fallback_append_style(writer->markup, source, style->str);
    sp_piece_append_characters(g_string_append_c(writer->markup, '>'), piece);
}

static void end_start_tag(const Writer *writer, const SpNode *node)
{
    g_autoptr(GString) style = neutral_style(node);
    sp_fallback_append_style(writer->markup, node->element, style->str);
    g_string_append_c(writer->markup, '>');
}

/* Opens a tspan for each element from below the text down to `node`, and leaves the last start tag
 * unfinished. Returns their count. */
static unsigned open_spans(const Writer *writer, const SpNode *node)
{
    unsigned count = 0;
    if (node->parent != writer->repair->node) {
        count = open_spans(writer, node->parent);
        end_start_tag(writer, node->parent);
    }
    sp_fallback_open_copy(writer->markup, node->element, writer->prefix, "tspan", PLACING);
    return count + 1;
}

static void write_span(const Writer *writer, const SpPiece *piece)
{
    const SpNode *node = piece->clusters->node;
    bool is_new = node == writer->repair->node;
    if (is_new)
        g_string_append_printf(writer->markup, "<%stspan", writer->prefix);
    unsigned open = is_new ? 1 : open_spans(writer, node);
    place_piece(writer, piece, is_new ? NULL : node->element);
    while (open--)
        g_string_append_printf(writer->markup, "</%stspan>", writer->prefix);
}

static void append_transform(const Writer *writer, SpMatrix frame)
{
    const SpRepair *repair = writer->repair;
    const char *own = sp_element_get(repair->element, "transform");
    g_autoptr(GString) list = g_string_new(own);
    if (!sp_matrix_is_identity(frame)) {
        SpSensitivity sensitivity = sp_rewrite_sensitivity(repair->rewrite, repair->element);
        g_autofree char *whole = sp_rewrite_spell(
            repair->rewrite, sensitivity, sp_matrix_multiply(repair->node->transform, frame));
        g_string_assign(list, whole);
    }
    if (list->len)
        sp_markup_append_attribute(writer->markup, "transform", list->str);
}

/* One copy of the text, for pieces that share a frame. */
static void write_text(const Writer *writer, const SpPiece *pieces, unsigned count)
{
    const SpNode *text = writer->repair->node;
    sp_fallback_open_copy(writer->markup, text->element, writer->prefix, "text", PLACING);
    append_transform(writer, pieces->frame);
    sp_markup_append_attribute(writer->markup, "xml:space", "preserve");
    if (count == 1 && pieces->clusters->node == text) {
        place_piece(writer, pieces, text->element);
    } else {
        end_start_tag(writer, text);
        for (unsigned i = 0; i < count; i++)
            write_span(writer, &pieces[i]);
    }
    g_string_append_printf(writer->markup, "</%stext>", writer->prefix);
}

static const char *fallback_of(const SpRepair *repair)
{
    g_autoptr(GArray) array = sp_pieces_cut(repair->node->placed);
    const SpPiece *pieces = (const SpPiece *)(const void *)array->data;
    Writer writer = {repair, repair->element->parent->prefix, g_string_new(NULL)};
    for (unsigned start = 0, end = 0; start < array->len; start = end) {
        while (end < array->len && sp_matrix_near(pieces[end].frame, pieces[start].frame, 1e-9))
            end++;
        write_text(&writer, pieces + start, end - start);
    }
    return sp_arena_adopt(repair->rewrite->arena, g_string_free(writer.markup, false), g_free);
}

static const SpObstacle *guard_layout(const SpNode *text)
{
    const SpStyle *own = text->style;
    bool bound = own->clip_path || own->clip_shape || own->mask || own->filter ||
                 own->filter_functions || sp_node_has_css_transform(text);
    if (!text->placed->in_order)
        return &DIRECTION;
    for (unsigned i = 0; i < text->placed->count; i++) {
        const SpPlacedCluster *cluster = &text->placed->clusters[i];
        const SpStyle *style = cluster->node->style;
        if (style->font->small_caps)
            return &DIRECTION;
        if ((bound || style->fill.url || style->stroke.url) &&
            !sp_matrix_is_identity(sp_matrix_linear(cluster->place)))
            return &FRAME;
    }
    return NULL;
}

static bool same_places(const SpPlacedText *first, const SpPlacedText *second)
{
    if (!second || first->count != second->count)
        return false;
    for (unsigned i = 0; i < first->count; i++)
        if (!sp_matrix_near(first->clusters[i].place, second->clusters[i].place, 1e-9))
            return false;
    return true;
}

static const SpObstacle *add_fallback(const SpRepair *repair)
{
    if (!repair->node->placed)
        return &SP_REPAIR_UNKNOWN;
    SP_FOR_INSTANCES (node, repair->rewrite->scene, repair->element)
        if (node->rendered && !same_places(repair->node->placed, node->placed))
            return &SP_REPAIR_VARIES;
    const SpObstacle *obstacle = guard_layout(repair->node);
    if (!obstacle)
        obstacle = sp_fallback_guard(repair, repair->element);
    if (!obstacle)
        sp_fallback_add(repair, repair->element, fallback_of(repair));
    return obstacle;
}

const SpObstacle *sp_repair_text(const SpRepair *repair)
{
    const SpElement *text = repair->element;
    while (text->tag != SP_TAG_TEXT && text->parent)
        text = text->parent;
    return sp_repair_once(repair, text, add_fallback);
}

static bool all_preserve_space(const SpNode *node)
{
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->rendered &&
            (sp_element_get(child->element, "xml:space") || !all_preserve_space(child)))
            return false;
    return node->style->font->preserve_space;
}

/* xml:space says the same as white-space, and needs no font. */
const SpObstacle *sp_repair_white_space(const SpRepair *repair)
{
    SP_FOR_INSTANCES (node, repair->rewrite->scene, repair->element)
        if (node->rendered && !all_preserve_space(node))
            return &SP_REPAIR_VARIES;
    const SpObstacle *obstacle =
        sp_guard_inherited(repair->rewrite, repair->element, "white-space");
    return obstacle ? obstacle : sp_repair_set_attribute(repair, "xml:space", "preserve");
}
