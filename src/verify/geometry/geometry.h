/* The geometry check: two scenes draw the same items in the same places. */
#pragma once

#include "scene/scene.h"

/* In device pixels. */
#define SP_GEOMETRY_TOLERANCE 0.01

typedef struct {
    bool holds;
    /* If it fails only for want of evidence, why, as `sp_difference_doubt` says; otherwise NULL. */
    const char *doubt;
    double shift;                 /* the largest, in device pixels */
    const char *cause;            /* static, as "outline" or "clip"; NULL when it holds */
    const SpNode *before, *after; /* the worst pair; one is NULL for an item without a partner */
} SpGeometryResult;

SpGeometryResult sp_geometry_check(const SpScene *before, const SpScene *after);
