/* The walk behind push-down and bake. It takes each transform as far down as it can go, in one
 * round and with no rounding on the way. */
#pragma once

#include "normalize/flatten/carry.h"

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

/* A carry with an empty plan for an element that stays in its frame, and whose box is to change. */
SpCarry sp_mover_carry_in_place(const SpMover *mover, const SpElement *element);
/* Makes the edits of the carry's plan, to the definitions too, unless something objects. */
const SpObstacle *sp_mover_commit(SpMover *mover, const SpCarry *carry);

/* With both moves, a group keeps its matrix if handing it down would leave more transforms.
 * Returns whether it refused anything. */
bool sp_move_transforms(SpRewrite *rewrite, SpMoves moves);
/* By element index: what would keep it from taking all the matrices above it, or NULL. */
const SpObstacle *const *sp_move_find_blockers(SpRewrite *rewrite);

/* flatten.c: the stages of `flatten`, even where their copies add transforms. */
void sp_flatten_fully(SpChain *chain);
