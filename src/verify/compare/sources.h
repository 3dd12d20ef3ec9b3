/* Which element of the two files holds the edit that a difference between two parts comes from. */
#pragma once

#include "verify/compare/comparer.h"

/* Points the finding's sides at that element: the part's own, a group that it inherits from or
 * that has the effect, or a definition or something inside one. */
void sp_locate_source(const SpComparer *comparer, const SpPart *before, const SpPart *after,
                      const SpDifference *difference, SpFinding *finding);
