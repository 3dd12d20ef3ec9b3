/* The items of the `filter` property: url() and the filter functions (Filter Effects 1, 6.1). */
#pragma once

#include "syntax/css/color.h"
#include "syntax/css/numeric.h"

typedef enum {
    SP_FILTER_BLUR,
    SP_FILTER_BRIGHTNESS,
    SP_FILTER_CONTRAST,
    SP_FILTER_DROP_SHADOW,
    SP_FILTER_GRAYSCALE,
    SP_FILTER_HUE_ROTATE,
    SP_FILTER_INVERT,
    SP_FILTER_OPACITY,
    SP_FILTER_SATURATE,
    SP_FILTER_SEPIA,
    SP_FILTER_URL,
} SpFilterFunctionKind;

typedef struct {
    SpFilterFunctionKind kind;
    double amount;  /* a factor, an angle in degrees, or a blur's standard deviation in pixels */
    SpPoint offset; /* of a shadow */
    bool has_color; /* a shadow without one takes currentColor */
    SpColor color;
    const char *url; /* in the arena */
} SpFilterFunction;

/* The cursor moves only on success. With `lax_viewport` it also reads what only librsvg does: bare
 * numbers, a negative radius, a shadow without lengths, and percentages of that viewport. */
bool sp_css_take_filter_function(SpCssCursor *cursor, SpCssUnits *units, const SpSize *lax_viewport,
                                 SpArena *arena, SpFilterFunction *function);
