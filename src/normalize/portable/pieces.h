/* Cuts laid-out text into pieces that librsvg draws right: characters in one style, evenly spaced
 * on one straight line, whose start is given by x and y. */
#pragma once

#include "scene/text/placed.h"

typedef struct {
    const SpPlacedCluster *clusters;
    unsigned count;
    SpMatrix
        frame; /* the rotation and stretch of its glyphs; the numbers below are in this frame */
    SpPoint start;
    double width;   /* to the end of the last glyph */
    double spacing; /* between its clusters */
} SpPiece;

/* Of SpPiece, in order. */
GArray *sp_pieces_cut(const SpPlacedText *text);
/* Appends the characters as markup. */
void sp_piece_append_characters(GString *markup, const SpPiece *piece);

/* The anchor to write for a piece of this text or label, and the x that goes with it. A piece that
 * is a whole line keeps its own, and so stays in place under another font. */
SpTextAnchor sp_piece_anchor(const SpPiece *piece, const SpNode *text);
double sp_piece_x(const SpPiece *piece, SpTextAnchor anchor);
/* Each appends a declaration. */
void sp_piece_append_anchor(GString *style, SpTextAnchor anchor);
void sp_piece_append_spacing(GString *style, const SpPiece *piece);
