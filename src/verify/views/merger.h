/* Gathers the comparisons of single views into that of the two files. The verdict is the worst over
 * them, and a cause that shows in many views is one culprit. */
#pragma once

#include "verify/compare/compare.h"

typedef struct SpMerger SpMerger;

/* `whole` is the comparison of the `still` view, and receives the rest. */
SpMerger *sp_merger_new(SpComparison *whole);
void sp_merger_free(SpMerger *merger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpMerger, sp_merger_free)

/* Takes `one`. `bases` are the two documents that it was made from. */
void sp_merger_add(SpMerger *merger, SpComparison *one, const SpView *view,
                   const SpDocument *const bases[2]);
/* Takes a culprit that has no pictures. */
void sp_merger_add_culprit(SpMerger *merger, SpCulprit culprit, const SpView *view,
                           const SpDocument *const bases[2]);
/* Leaves the comparison unproven at best. */
void sp_merger_doubt(SpMerger *merger, const SpView *view, const char *reason);
/* Whether the pictures of one more view would be kept. */
bool sp_merger_has_room(const SpMerger *merger);
