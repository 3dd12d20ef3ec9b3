/* Joins the clusters of a laid-out text into the longest pieces that one x and y can place. */
#include "normalize/portable/pieces.h"

#include "syntax/number.h"

#include <math.h>

/* In user units. Layout adds and subtracts advances, so equal gaps differ in their last bits. */
static const double SLACK = 1e-6;

static SpPoint origin_in(SpMatrix frame, const SpPlacedCluster *cluster)
{
    SpMatrix inverse = SP_MATRIX_IDENTITY;
    sp_matrix_invert(frame, &inverse);
    return sp_matrix_apply(inverse, (SpPoint){cluster->place.e, cluster->place.f});
}

/* Adds the cluster that follows the piece, if it continues it. */
static bool extend(SpPiece *piece)
{
    const SpPlacedCluster *next = &piece->clusters[piece->count], *last = next - 1;
    if (next->node != last->node || next->starts_chunk ||
        !sp_matrix_near(sp_matrix_linear(next->place), piece->frame, 1e-9))
        return false;
    SpPoint origin = origin_in(piece->frame, next);
    double spacing = origin.x - piece->start.x - piece->width;
    if (fabs(origin.y - piece->start.y) > SLACK ||
        (piece->count > 1 && fabs(spacing - piece->spacing) > SLACK))
        return false;
    piece->spacing = fabs(spacing) > SLACK ? spacing : 0;
    piece->width += spacing + next->advance;
    piece->count++;
    return true;
}

GArray *sp_pieces_cut(const SpPlacedText *text)
{
    GArray *pieces = g_array_new(false, false, sizeof(SpPiece));
    for (unsigned start = 0; start < text->count;) {
        const SpPlacedCluster *first = &text->clusters[start];
        SpMatrix frame = sp_matrix_linear(first->place);
        SpPiece piece = {first, 1, frame, origin_in(frame, first), first->advance};
        while (start + piece.count < text->count && extend(&piece))
            continue;
        g_array_append_val(pieces, piece);
        start += piece.count;
    }
    return pieces;
}

void sp_piece_append_characters(GString *markup, const SpPiece *piece)
{
    for (unsigned i = 0; i < piece->count; i++) {
        g_autofree char *escaped = g_markup_escape_text(piece->clusters[i].characters, -1);
        g_string_append(markup, escaped);
    }
}

SpTextAnchor sp_piece_anchor(const SpPiece *piece, const SpNode *text)
{
    const SpPlacedCluster *after = piece->clusters + piece->count;
    bool is_whole = piece->clusters->starts_chunk &&
                    (after == text->placed->clusters + text->placed->count || after->starts_chunk);
    /* librsvg measures text wrong under an uneven scale. */
    SpMatrix m = sp_matrix_multiply(text->ctm, piece->frame);
    bool is_even = fabs(fabs(sp_matrix_determinant(m)) / (m.a * m.a + m.b * m.b) - 1) < 1e-6;
    return is_whole && is_even ? piece->clusters->anchor : SP_ANCHOR_START;
}

double sp_piece_x(const SpPiece *piece, SpTextAnchor anchor)
{
    return piece->start.x + piece->width * anchor / 2;
}

void sp_piece_append_anchor(GString *style, SpTextAnchor anchor)
{
    static const char *const NAMES[] = {"start", "middle", "end"};
    g_string_append_printf(style, "text-anchor:%s;", NAMES[anchor]);
}

void sp_piece_append_spacing(GString *style, const SpPiece *piece)
{
    sp_number_print(g_string_append(style, "letter-spacing:"), sp_number_round(piece->spacing, 4));
    g_string_append(style, "px;");
}
