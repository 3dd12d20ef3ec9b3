/* The classic mistakes of exporters. Each is tried out on the nodes that may be at fault, and is
 * named only if it would give the motion that was found. */
#pragma once

#include "verify/compare/motion.h"

typedef struct {
    const char *name;
    const char *words;
} SpMistake;

extern const SpMistake sp_lost_viewport_clip, sp_too_few_digits;

/* NULL when none fits. `blamed` holds the node at fault in each file, by SpWhen; where the mistake
 * belongs to another of the counterparts, that one takes its place. */
const SpMistake *sp_mistake_in_motion(const SpCounterparts *counterparts, const SpMotion *motion,
                                      double tolerance, const SpNode *blamed[2]);

/* rounding.c: whether `cut` is the function `full` with fewer digits. */
bool sp_op_is_rounded(const SpOp *full, const SpOp *cut);
/* `sp_too_few_digits` if the shape after is the shape before with fewer digits; else NULL. */
const SpMistake *sp_mistake_in_coordinates(const SpPart *before, const SpPart *after);
