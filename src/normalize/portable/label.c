/* The repair of an HTML label: a fallback of text and rect elements, at the places that scene/html
 * has laid out. Each states all of its style, since the sheets have rules for such elements. */
#include "normalize/portable/fallback.h"
#include "normalize/portable/pieces.h"
#include "style/property.h"

#include <math.h>

static const SpObstacle NO_LABEL = {"foreign-object",
                                    "Its HTML is more than lines of plain or bold text."};
static const SpObstacle EFFECTS = {"effects", "Its clip, mask or filter would not follow."};

static void write_piece(const SpRepair *repair, GString *markup, const SpPiece *piece)
{
    static const SpPropertyId FONT[] = {SP_PROPERTY_FONT_FAMILY, SP_PROPERTY_FONT_SIZE,
                                        SP_PROPERTY_FONT_WEIGHT, SP_PROPERTY_FONT_STYLE};
    const SpStyle *own = piece->clusters->node->style;
    const char *prefix = repair->element->parent->prefix;
    SpTextAnchor anchor = sp_piece_anchor(piece, repair->node);
    g_autoptr(GString) style = g_string_new(NULL);
    for (size_t i = !own->font->family; i < G_N_ELEMENTS(FONT); i++) {
        g_string_append_printf(style, "%s:", sp_property(FONT[i])->name);
        sp_property_print(style, sp_property(FONT[i]), own, NAN);
        g_string_append_c(style, ';');
    }
    if (piece->spacing != 0 || repair->node->style->font->letter_spacing != 0)
        sp_piece_append_spacing(style, piece);
    sp_piece_append_anchor(style, anchor);
    sp_fallback_append_fill(style, own->color);
    g_string_append_printf(markup, "<%stext xml:space=\"preserve\"", prefix);
    sp_markup_append_attribute(markup, "x", sp_fallback_length(repair, sp_piece_x(piece, anchor)));
    sp_markup_append_attribute(markup, "y", sp_fallback_length(repair, piece->start.y));
    sp_fallback_append_style(markup, NULL, style->str);
    sp_piece_append_characters(g_string_append_c(markup, '>'), piece);
    g_string_append_printf(markup, "</%stext>", prefix);
}

static void write_content(const SpRepair *repair, GString *markup)
{
    const SpPlacedText *placed = repair->node->placed;
    for (unsigned i = 0; i < placed->background_count; i++)
        sp_fallback_append_rect(repair, markup, placed->backgrounds[i].box,
                                placed->backgrounds[i].color);
    g_autoptr(GArray) pieces = sp_pieces_cut(placed);
    for (unsigned i = 0; i < pieces->len; i++)
        write_piece(repair, markup, &g_array_index(pieces, SpPiece, i));
    for (const SpTextSpan *span = placed->spans; span; span = span->next)
        if (!span->characters)
            sp_fallback_append_path(repair, markup, span->path, span->node->style->color);
}

static bool is_cut_off(const SpNode *node)
{
    SpBox all = node->bbox;
    for (const SpTextSpan *span = node->placed->spans; span; span = span->next)
        all = sp_box_union(all, sp_path_bounds(span->path, SP_MATRIX_IDENTITY));
    for (unsigned i = 0; i < node->placed->background_count; i++)
        all = sp_box_union(all, node->placed->backgrounds[i].box);
    return node->style->overflow_clips && sp_box_edge_shift(all, node->bbox) > 1e-6;
}

/* An svg whose viewBox is its own box clips, and moves nothing. */
static void open_viewport(const SpRepair *repair, GString *markup)
{
    SpBox box = repair->node->bbox;
    g_string_append_printf(markup, "<%ssvg", repair->element->parent->prefix);
    sp_fallback_append_box(repair, markup, box);
    g_string_append_printf(markup, " viewBox=\"%s %s %s %s\" style=\"overflow:hidden\">",
                           sp_fallback_length(repair, box.x), sp_fallback_length(repair, box.y),
                           sp_fallback_length(repair, box.width),
                           sp_fallback_length(repair, box.height));
}

const SpObstacle *sp_repair_label(const SpRepair *repair)
{
    if (sp_fallback_follows(repair->element))
        return &SP_REPAIR_NEEDLESS;
    if (!repair->node->placed)
        return sp_box_has_area(repair->node->bbox) ? &NO_LABEL : &SP_REPAIR_NEEDLESS;
    if (sp_fallback_has_effects(repair->node))
        return &EFFECTS;
    const SpObstacle *obstacle = sp_fallback_guard(repair, repair->element);
    if (obstacle)
        return obstacle;
    g_autoptr(GString) markup = g_string_new(NULL);
    bool clips = is_cut_off(repair->node);
    if (clips)
        open_viewport(repair, markup);
    write_content(repair, markup);
    if (clips)
        g_string_append_printf(markup, "</%ssvg>", repair->element->parent->prefix);
    sp_fallback_add(repair, repair->element,
                    sp_fallback_in_own_space(repair, SP_MATRIX_IDENTITY, markup->str));
    return NULL;
}
