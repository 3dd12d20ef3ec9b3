/* The device that a media query asks about, and its features (Media Queries 4 and 5). */
#pragma once

#include "geometry/box.h"
#include "syntax/css/token.h"

enum { SP_MEDIA_DISCRETE_FEATURES = 20 };

typedef struct {
    SpSize window;
    double resolution, color, monochrome;
    bool print;
    /* For each discrete feature, its value's place in that feature's list. */
    unsigned char choices[SP_MEDIA_DISCRETE_FEATURES];
} SpMedia;

/* A screen of this size, with one device pixel to a CSS pixel, a mouse, the light scheme and no
 * other preference. */
SpMedia sp_media_screen(SpSize window);
bool sp_media_equal(const SpMedia *a, const SpMedia *b);

/* The value of a discrete feature such as `hover`, or NULL for any other name. */
const char *sp_media_keyword(const SpMedia *media, const char *feature);
/* The value of a range feature such as `width`. False for any other name. */
bool sp_media_amount(const SpMedia *media, const char *feature, double *amount);
/* A length, a resolution, a number or a ratio. */
bool sp_media_take_amount(SpCssCursor *cursor, SpSize window, double *amount);

/* Changes `media` until `condition` holds, and stops at the very value that the condition names, so
 * that a moved breakpoint shows. The condition is a query, or several joined by "&&" as nested
 * @media rules are. Returns false, and leaves
 * `media` alone, if it finds no such device. */
bool sp_media_satisfy(SpMedia *media, const char *condition);
