/* The stage of pairing that goes by painted regions. It runs in two steps, so that the pairing of
 * merged outlines between them can give a plainer explanation of what does not match. */
#pragma once

#include "verify/compare/comparer.h"

typedef struct SpAreaPairing SpAreaPairing;

/* Pairs the parts that paint the same region, and remembers those that nearly do. */
SpAreaPairing *sp_pair_by_area(SpComparer *comparer);
/* Pairs those of the latter that still have no partner, as different, and frees the pairing. */
void sp_area_pairing_finish(SpAreaPairing *pairing);
