/* The part of the proof that speaks for browsers, which read outlines as 32-bit floats. The
 * geometry check, the painter and librsvg all use doubles, and so cannot see what floats lose. */
#pragma once

#include "verify/geometry/geometry.h"

/* It holds unless floats visibly change an outline of one scene, and the other scene has no outline
 * that they change in the same way. Only that one side of the result is set. */
SpGeometryResult sp_floats_check(const SpScene *before, const SpScene *after);
