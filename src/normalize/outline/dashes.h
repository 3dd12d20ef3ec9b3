/* Cuts a subpath into its dashes (SVG 2, 13.5.7). */
#pragma once

#include "normalize/outline/stroker.h"

/* `dash` is a subpath, which is closed only if one dash covers all of a closed one. `direction`
 * says which way the caps face if it has no length. Returns whether to go on. */
typedef bool (*SpDashFunc)(SpPath dash, SpPoint direction, void *data);

/* Calls `visit` for each dash, or once for a solid line. Distances within `least` of each other
 * count as equal. Returns false if `visit` did. */
bool sp_dashes_walk(SpPath subpath, SpDashes dashes, double least, SpDashFunc visit, void *data);
