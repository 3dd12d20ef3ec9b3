/* What an element needs from elsewhere in its document: all that it refers to, the animations that
 * drive it, and the style rules that may match it. The answers err on the side of too much. */
#pragma once

#include "document/excerpt.h"

/* An index of one document, which must outlive it. */
typedef struct SpReferences SpReferences;

SpReferences *sp_references_new(const SpDocument *document);
void sp_references_free(SpReferences *references);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpReferences, sp_references_free)

/* The element with all that it needs, in time that grows with the excerpt and not with the file.
 * The same goes for each SpElement in `others`. Both may be NULL. */
SpExcerpt *sp_references_cut(const SpReferences *references, const SpElement *element,
                             const GPtrArray *others);

/* Marks, in an array by element index, each element that another one refers to. */
void sp_references_mark_targets(const SpReferences *references, bool *marked);
/* Extends `marked`, an array by element index, with the descendants of its elements and all that
 * they refer to. */
void sp_references_close(const SpReferences *references, bool *marked);
