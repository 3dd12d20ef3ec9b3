/* The walk behind push-down and bake. It takes each transform as far down as it can go, in one
 * round and with no rounding on the way. */
#pragma once

#include "normalize/engine/rewrite.h"

typedef enum {
    SP_MOVE_PUSH = 1 << 0, /* from a group to its children */
    SP_MOVE_BAKE = 1 << 1, /* from a shape to its coordinates */
} SpMoves;

typedef struct SpMover SpMover;

/* It lives as long as the round. */
SpMover *sp_mover_new(SpRewrite *rewrite, SpMoves moves);
/* Writes the bounding-box units of the element's paints, clip and mask as user units, and moves
 * nothing. `changed` says whether it had any that matter. */
const SpObstacle *sp_mover_pin_box(SpMover *mover, const SpElement *element, bool *changed);

/* Returns whether it refused anything. */
bool sp_move_transforms(SpRewrite *rewrite, SpMoves moves);
