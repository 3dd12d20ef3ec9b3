/* The one affine map that carries a set of parts from where they were to where they are. */
#pragma once

#include "verify/compare/counterparts.h"

typedef struct {
    SpMatrix matrix; /* on the device, from before to after */
    bool exact;      /* it comes from the two CTMs, not from a fit to rounded points */
    SpBox box;       /* of the parts, before */
    double shift;    /* the farthest that the matrix carries a point of them */
} SpMotion;

/* Whether all the pairs that the node draws moved as one. */
bool sp_motion_find(const SpComparer *comparer, SpWhen when, const SpNode *node, SpMotion *motion);

typedef enum { SP_MOVED, SP_ROTATED, SP_SCALED, SP_SKEWED, SP_MIRRORED } SpMotionKind;

typedef struct {
    SpMotionKind kind;
    bool similar;      /* it keeps angles */
    const char *cause; /* static */
    char *words;       /* as "is rotated by 30°"; the caller frees it */
    double shift;      /* the one that the words give */
} SpMotionReading;

/* `frame` is the CTM of the element that is to blame, in which the motion may look simpler. */
SpMotionReading sp_motion_read(const SpMotion *motion, SpMatrix frame, double tolerance);
