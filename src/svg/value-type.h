/* The types of value that attributes and properties take. The tables of both name one in each row,
 * so that code which treats all lengths or all colours alike needs no list of its own. */
#pragma once

#include "geometry/box.h"

#include <math.h>

typedef enum {
    SP_TYPE_TEXT, /* none of those below; it animates in steps */
    SP_TYPE_KEYWORD,
    SP_TYPE_NUMBER,   /* for some, a percentage stands for a number */
    SP_TYPE_INTEGER,  /* rounded when it is interpolated */
    SP_TYPE_LENGTH,   /* or a percentage, or a keyword such as `auto` */
    SP_TYPE_ANGLE,    /* or a keyword */
    SP_TYPE_NUMBERS,  /* a list */
    SP_TYPE_LENGTHS,  /* a list */
    SP_TYPE_POINTS,   /* a list of pairs */
    SP_TYPE_VIEW_BOX, /* four numbers */
    SP_TYPE_ASPECT,   /* as in preserveAspectRatio */
    SP_TYPE_PATH,
    SP_TYPE_TRANSFORM,
    SP_TYPE_COLOR,
    SP_TYPE_PAINT,     /* a colour, a keyword, or a reference with a fallback */
    SP_TYPE_REFERENCE, /* a URL; for some, functions may stand in its place */
} SpValueType;

/* Percentages of the width, of the height, or of the normalized diagonal (SVG 2, 8.9). */
typedef enum { SP_AXIS_X, SP_AXIS_Y, SP_AXIS_DIAGONAL } SpAxis;

static inline double sp_axis_extent(SpAxis axis, SpSize viewport)
{
    if (axis == SP_AXIS_DIAGONAL)
        return hypot(viewport.width, viewport.height) / M_SQRT2;
    return axis == SP_AXIS_X ? viewport.width : viewport.height;
}
