/* What a file offered and offers no more. Some losses are culprits, which stand for all that
 * differs in a view. The rest are notes: they change no view, but they change what a page can do.
 */
#pragma once

#include "verify/compare/compare.h"

/* Each has no message where there is no such loss. Its elements are those of the scenes. */
SpCulprit sp_loss_of_view_box(const SpScene *before, const SpScene *after);
/* For a symbol or a fragment of `document` whose id is gone. */
SpCulprit sp_loss_of_part(const SpDocument *document, const SpView *view);

/* One note for all the symbols that a file with a picture of its own has lost. */
void sp_note_spare_symbols(SpComparison *comparison, const GPtrArray *symbols);
/* The root's size, inherited paint, titles, ARIA names, links and hit areas. */
void sp_note_losses(SpComparison *comparison, const SpViewOptions *options);
