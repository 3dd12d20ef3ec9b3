/* Repairs of text. Whatever librsvg lays out differently, the cure is the same: a fallback that
 * states where a browser puts each piece of the text. Those places depend on the font, which is why
 * browsers keep the original. */
#include "normalize/portable/fallback.h"
#include "normalize/portable/pieces.h"

#include "style/label-style.h"

#include <math.h>

static const SpObstacle DIRECTION = {
    "text",
    "Text that runs from right to left or downwards, or in small capitals, is left as it is."};
static const SpObstacle FRAME = {
    "text", "Its characters would need transforms of their own, which would move its paint, clip, "
            "mask or filter."};

static const SpObstacle DECORATION = {
    "text", "Its underline or other line is not just filled with a colour."};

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

/* The copy has no id and may have another name, so it states what rules give its source. */
static void append_rules(GString *style, const SpCascade *cascade, const SpNode *node)
{
    const SpElement *element = node->element;
    if (!element->id && (element->tag == SP_TAG_TEXT || element->tag == SP_TAG_TSPAN))
        return;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        const SpDeclaration *winner = sp_cascade_winner(cascade, element, property->name);
        if (!winner || winner->source != SP_FROM_SHEET || property->flags & SP_TRANSFORMS)
            continue;
        g_string_append_printf(style, "%s:", property->name);
        sp_property_print(style, property, node->style, NAN);
        g_string_append_c(style, ';');
    }
}

/* Turns off what the places already account for. */
static GString *neutral_style(const Writer *writer, const SpNode *node)
{
    const SpFont *font = node->style->font;
    GString *style = g_string_new(NULL);
    append_rules(style, writer->repair->rewrite->scene->cascade, node);
    if (font->decorations)
        g_string_append(style, "text-decoration:none;");
    if (font->baseline != SP_BASELINE_AUTO)
        g_string_append(style, "dominant-baseline:auto;alignment-baseline:auto;");
    if (font->shift_kind != SP_SHIFT_LENGTH || font->shift.pixels != 0 || font->shift.percent != 0)
        g_string_append(style, "baseline-shift:baseline;");
    if (font->word_spacing != 0)
        g_string_append(style, "word-spacing:0;");
    return style;
}

/* Ends the start tag of the element that holds the piece, and adds the characters. `source` is the
 * element that it copies, or NULL for a new tspan. */
static void place_piece(const Writer *writer, const SpPiece *piece, const SpElement *source)
{
    const SpRepair *repair = writer->repair;
    const SpNode *node = piece->clusters->node;
    const SpFont *font = node->style->font;
    SpTextAnchor anchor = sp_piece_anchor(piece, repair->node);
    g_autoptr(GString) style = source ? neutral_style(writer, node) : g_string_new(NULL);
    if (anchor != font->anchor)
        sp_piece_append_anchor(style, anchor);
    if (piece->count > 1 && fabs(piece->spacing - font->letter_spacing) > 1e-6)
        sp_piece_append_spacing(style, piece);
    double x = sp_piece_x(piece, anchor);
    sp_markup_append_attribute(writer->markup, "x", sp_fallback_length(repair, x));
    sp_markup_append_attribute(writer->markup, "y", sp_fallback_length(repair, piece->start.y));
    sp_fallback_append_style(writer->markup, source, style->str);
    sp_piece_append_characters(g_string_append_c(writer->markup, '>'), piece);
}

static void end_start_tag(const Writer *writer, const SpNode *node)
{
    g_autoptr(GString) style = neutral_style(writer, node);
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

static const SpStyle *paint_of(const SpTextSpan *span)
{
    return span->paint ? span->paint : span->node->style;
}

/* librsvg would put its own lines elsewhere, so they become paths. */
static void write_decorations(const Writer *writer)
{
    const SpRepair *repair = writer->repair;
    g_autoptr(GString) paths = g_string_new(NULL);
    for (const SpTextSpan *span = repair->node->placed->spans; span; span = span->next) {
        const SpStyle *style = paint_of(span);
        SpColor color = sp_style_color(style, style->fill.color);
        color.alpha *= style->fill_opacity;
        if (!span->characters && style->visible && style->fill.kind != SP_PAINT_VALUE_NONE)
            sp_fallback_append_path(repair, paths, span->path, color);
    }
    if (paths->len)
        g_string_append(writer->markup,
                        sp_fallback_in_own_space(repair, SP_MATRIX_IDENTITY, paths->str));
}

static bool has_plain_decorations(const SpNode *text)
{
    for (const SpTextSpan *span = text->placed->spans; span; span = span->next) {
        const SpStyle *style = paint_of(span);
        if (!span->characters &&
            (style->fill.url || style->fill.kind > SP_PAINT_VALUE_COLOR || style->stroke.url ||
             style->stroke.kind != SP_PAINT_VALUE_NONE || sp_fallback_has_effects(text)))
            return false;
    }
    return true;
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
    write_decorations(&writer);
    return sp_arena_adopt(repair->rewrite->arena, g_string_free(writer.markup, false), g_free);
}

static const SpObstacle *guard_layout(const SpNode *text)
{
    bool bound = sp_fallback_has_effects(text) || sp_node_has_css_transform(text);
    if (!has_plain_decorations(text))
        return &DECORATION;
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
        if (node->rendered && (!all_preserve_space(node) ||
                               !sp_cascade_declared(repair->rewrite->scene->cascade, node->style,
                                                    SP_PROPERTY_WHITE_SPACE, NULL)))
            return sp_repair_text(repair);
    const SpObstacle *obstacle =
        sp_guard_inherited(repair->rewrite, repair->element, "white-space");
    return obstacle ? obstacle : sp_repair_set_attribute(repair, "xml:space", "preserve");
}
