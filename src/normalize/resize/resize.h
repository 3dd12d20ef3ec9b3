/* Gives a shape a new size while one of its points stays where it is on the canvas. */
#pragma once

#include "normalize/normalize.h"

/* In rows, so that the column is the value modulo 3. */
typedef enum {
    SP_RESIZE_NW,
    SP_RESIZE_N,
    SP_RESIZE_NE,
    SP_RESIZE_W,
    SP_RESIZE_CENTER,
    SP_RESIZE_E,
    SP_RESIZE_SW,
    SP_RESIZE_S,
    SP_RESIZE_SE,
} SpResizeAnchor;

typedef enum {
    SP_PIVOT_AUTO,  /* track a pivot that is the old centre, and keep any other */
    SP_PIVOT_KEEP,  /* leave the list alone */
    SP_PIVOT_TRACK, /* move the pivot to the new centre */
} SpPivotPolicy;

/* "nw", "n", … "center"; "auto", "keep", "track". False for any other name. */
bool sp_resize_anchor_parse(const char *name, SpResizeAnchor *anchor);
bool sp_pivot_policy_parse(const char *name, SpPivotPolicy *policy);
const char *sp_resize_anchor_name(SpResizeAnchor anchor);
const char *sp_pivot_policy_name(SpPivotPolicy policy);

typedef struct {
    const char *id;
    SpSize size; /* in the element's user units */
    SpResizeAnchor anchor;
    SpPivotPolicy pivot;
} SpResizeOptions;

typedef struct {
    SpDocument *document;
    unsigned line;
    SpForm form;         /* before and after */
    SpPivotPolicy pivot; /* what was done: keep or track */
    /* NW, NE, SE and SW, in the CSS pixels of the canvas. `after` is read from the new document. */
    SpPoint before[4], after[4];
} SpResized;

/* Fails with SVGPROOF_ERROR_ARGUMENT for an unknown id or a size that is not positive, and with
 * SVGPROOF_ERROR_REFUSED, the line and the reason where the edit cannot be made. */
SpResized *sp_resize(const SpDocument *document, const SpResizeOptions *options, GError **error);
void sp_resized_free(SpResized *resized);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpResized, sp_resized_free)
