/* Copies of subtrees that can stand in the same document as their source. */
#pragma once

#include "normalize/engine/rewrite.h"

/* Edits that make a copy of `source`, to be read with `sp_edits_markup`. The copy has no ids, and
 * none of the definitions and sheets in the source: its references go on naming the originals. */
SpEdits *sp_copy_new(const SpDocument *document, const SpElement *source);

/* Whether a copy leaves out this element of its source. */
bool sp_copy_omits(const SpElement *element);

/* Gives the copy the namespace declarations that it needs in order to stand inside `place`. */
void sp_copy_move(SpEdits *copy, const SpElement *source, const SpElement *place);

/* A copy of a gradient or pattern that takes its stops or content from the source, as its template.
 * The caller gives it another id. */
SpEdits *sp_copy_new_linked(const SpDocument *document, const SpElement *source);
