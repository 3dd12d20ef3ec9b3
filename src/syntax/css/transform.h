/* The values of the CSS properties transform, translate, rotate and scale, as 3D matrices. */
#pragma once

#include "syntax/css/numeric.h"

/* By row, then column, for column vectors. */
typedef struct {
    double at[4][4];
} SpMatrix3d;

SpMatrix3d sp_matrix3d_from(SpMatrix m);
SpMatrix3d sp_matrix3d_translate(double x, double y, double z);
SpMatrix3d sp_matrix3d_multiply(const SpMatrix3d *left, const SpMatrix3d *right);
/* What Chromium keeps for an SVG element: it drops the rows and columns of depth and perspective.
 */
SpMatrix sp_matrix3d_flatten(const SpMatrix3d *m);
/* Whether flattening loses nothing. */
bool sp_matrix3d_is_flat(const SpMatrix3d *m);

/* The general function that each transform function is a case of (CSS Transforms 2, 14), with its
 * arguments. */
typedef enum {
    SP_FUNCTION_TRANSLATE, /* x, y, z */
    SP_FUNCTION_SCALE,     /* x, y, z */
    SP_FUNCTION_ROTATE,    /* x, y, z of the axis, and the angle */
    SP_FUNCTION_SKEW,      /* two angles */
    SP_FUNCTION_SKEW_X,    /* the same; Chromium mixes these three only with their own kind */
    SP_FUNCTION_SKEW_Y,
    SP_FUNCTION_PIVOT,       /* rotate() of the transform attribute: the angle, x and y */
    SP_FUNCTION_PERSPECTIVE, /* the distance */
    SP_FUNCTION_MATRIX,      /* a to f */
    SP_FUNCTION_MATRIX_3D,   /* sixteen numbers, by column */
} SpCssFunctionKind;

typedef struct {
    SpCssFunctionKind kind;
    double args[16];
} SpCssFunction;

SpMatrix3d sp_css_function_matrix(const SpCssFunction *function);
SpMatrix3d sp_css_functions_product(const SpCssFunction *functions, unsigned count);

typedef struct {
    SpMatrix3d matrix;
    GArray *functions; /* NULL, or an array of SpCssFunction for a reader to append to */
} SpCssTransformValue;

/* Each reads the whole text, which is not `none`. Percentages refer to `box`. */
typedef bool (*SpCssTransformReader)(SpCssCursor text, SpCssUnits *units, SpSize box,
                                     SpCssTransformValue *value);
bool sp_css_read_transform(SpCssCursor text, SpCssUnits *units, SpSize box,
                           SpCssTransformValue *value);
bool sp_css_read_translate(SpCssCursor text, SpCssUnits *units, SpSize box,
                           SpCssTransformValue *value);
bool sp_css_read_rotate(SpCssCursor text, SpCssUnits *units, SpSize box,
                        SpCssTransformValue *value);
bool sp_css_read_scale(SpCssCursor text, SpCssUnits *units, SpSize box, SpCssTransformValue *value);
