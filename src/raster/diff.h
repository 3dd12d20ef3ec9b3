/* Whether two pictures agree, under the one tolerance. */
#pragma once

#include "raster/picture.h"

/* The tolerance; docs/tolerance.md has the measurements. A pixel's excess is what its largest
 * difference in a channel has over its allowance. The allowance grows from FLAT to EDGE with the
 * contrast around the pixel. A pixel with an excess is past the tolerance when the excesses within
 * REACH of it, each counted up to CAP, weigh more than WEIGHT. */
enum {
    SP_TOLERANCE_FLAT = 4,
    SP_TOLERANCE_EDGE = 20,
    SP_TOLERANCE_CAP = 40,
    SP_TOLERANCE_REACH = 4,
    SP_TOLERANCE_WEIGHT = 160,
};

typedef struct {
    bool agree;
    bool both_empty;
    unsigned max_delta; /* the largest difference in a channel, of 255 */
    unsigned weight;    /* the most around any pixel */
    unsigned pixels;    /* how many are past the tolerance */
    SpBox region;       /* their bounds, or none */
} SpDiff;

/* Pictures of different sizes never agree. */
SpDiff sp_diff(SpPicture *first, SpPicture *second);
/* For two pictures of a renderer other than cairo, whose antialiasing may depend on how a shape is
 * spelled. Where `guide`, the painter's picture, has an edge, a pixel differs only by how far it
 * lies outside the range of the 3×3 pixels around it in the other picture. Elsewhere, and so on all
 * that the painter leaves out, the rule is the usual one. */
SpDiff sp_diff_off_edges(SpPicture *first, SpPicture *second, SpPicture *guide);
/* The sum of the differences in every channel of two pictures of one size. It ranks pictures by how
 * near they are to a third, and decides no agreement. */
guint64 sp_diff_total(SpPicture *first, SpPicture *second);
/* An A8 surface that is 255 at the pixels past the tolerance. */
cairo_surface_t *sp_diff_mask(SpPicture *first, SpPicture *second);
/* For people: the first picture, faded, with those pixels marked. */
SpPicture *sp_diff_picture(SpPicture *first, SpPicture *second);
