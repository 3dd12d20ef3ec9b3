/* Blur and morphology act on all rows, and then on all columns. This hands them several lines at a
 * time, side by side in memory, so that their inner loops compile to vector instructions. */
#pragma once

#include "paint/filter/raster.h"

enum { SP_LANES = 16 };

/* One position along the lines: four channels of four lines, or the alpha of sixteen. */
typedef struct {
    gint32 lanes[SP_LANES];
} SpSamples;

typedef struct {
    SpSamples *values, *spare; /* `count` of each; the two may be swapped */
    int count;
    int first; /* the position on the grid of values[0] */
} SpLines;

/* Leaves its result in `values`. */
typedef void SpLinesFunc(SpLines *lines, const void *data);

/* Runs `action` along the rows or columns of `input`, and returns what falls in `area` along that
 * axis. The lines are transparent for `reach` pixels past the input at either end, as far as that
 * can bear on `area`. */
SpRaster sp_lines_apply(const SpPainter *painter, const SpRaster *input, SpBox area, bool vertical,
                        int reach, SpLinesFunc *action, const void *data);

static inline void sp_lines_swap(SpLines *lines)
{
    SpSamples *values = lines->values;
    lines->values = lines->spare;
    lines->spare = values;
}
