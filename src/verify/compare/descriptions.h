/* Words for a difference between two parts, with the values before and after. */
#pragma once

#include "verify/geometry/difference.h"

/* Appends what changed, as ": the fill #ff0000 became #0000ff", if there is more to say than the
 * kind of difference does. */
void sp_describe_values(GString *out, const SpMeasurer *measurer, const SpDifference *difference,
                        const SpLeaf *before, const SpLeaf *after);
