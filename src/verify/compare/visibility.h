/* The stage that tells visible damage from changes that no picture shows. */
#pragma once

#include "verify/compare/comparer.h"

/* Sets `visible` and `pixels` of every culprit so far, and returns whether any is visible. With
 * `only_visible`, the others become notes. */
bool sp_weigh_visibility(const SpComparer *comparer, const SpComparison *comparison,
                         bool only_visible);
