/* The strip of moments that the report shows for a finding in a `time` view. */
#pragma once

#include "raster/picture.h"

enum { SP_STRIP_MOMENTS = 8 };

typedef struct {
    double seconds;
    bool differs; /* in the strip's own small pictures */
    bool is_own;  /* it is the finding's moment */
} SpStripMoment;

typedef struct {
    SpStripMoment moments[SP_STRIP_MOMENTS];
    unsigned count;
} SpStrip;

/* Draws the two files at several moments, among them that of the scenes. Each of `rows` receives
 * one file's pictures, side by side in square cells. For scenes of any other view, there are none.
 */
SpStrip sp_strip_draw(const SpScene *before, const SpScene *after, SpPicture *rows[2]);
