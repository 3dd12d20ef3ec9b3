/* The affine map between outlines whose segments do not correspond, as after an export that baked
 * the transforms and respelled the paths. */
#pragma once

#include "verify/compare/comparer.h"

typedef struct SpAlignment SpAlignment;

/* `box` holds the outlines before, on the device. */
SpAlignment *sp_alignment_new(SpBox box, double precision);
void sp_alignment_free(SpAlignment *alignment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpAlignment, sp_alignment_free)

/* Both leaves are shapes. */
void sp_alignment_add(SpAlignment *alignment, const SpLeaf *before, const SpLeaf *after);

/* A first guess, for outlines that kept their starting points and their directions. */
SpMatrix sp_alignment_by_length(const SpAlignment *alignment);
/* Draws a guess that is near towards the best fit (iterative closest point, point to line). */
SpMatrix sp_alignment_refine(const SpAlignment *alignment, SpMatrix guess);
