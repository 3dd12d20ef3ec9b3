/* Path data under a matrix. */
#pragma once

#include "geometry/path.h"

#include <glib.h>

typedef struct {
    double error; /* how far a point may move, in the new space */
    /* How far out from the outline something is drawn that follows its direction: a stroke's edge
     * or a marker. A short leg then needs more digits than its ends do. */
    double reach;
    bool fixed; /* write `decimals` digits after the point, whatever the error */
    int decimals;
    bool keeps_vertices; /* each has a marker, so no arc may be split */
} SpPathDigits;

/* Whether the path's image has an arc that 32-bit floats could swing out of place: one that is
 * nearly a whole turn, or nearly a half turn. */
bool sp_path_has_fragile_arc(SpPath path, SpMatrix m, SpPathDigits digits);

/* The data whose outline is the image of that of `data`. Each command stays relative or absolute,
 * and keeps its letter where it can. A fragile arc becomes two or three. NULL if `data` has an
 * error, or no digits are enough. */
char *sp_path_data_transform(const char *data, SpMatrix m, SpPathDigits digits);

/* The same for the value of a `points` attribute. */
char *sp_points_transform(const char *points, SpMatrix m, SpPathDigits digits);
