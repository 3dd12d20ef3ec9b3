/* How far apart two leaves are, aspect by aspect: outline, stroke, paint and effects. The geometry
 * check of a pass (geometry.h) and `compare` both measure with these, each under its own tolerance.
 * A measure that meets a NaN is infinite. */
#pragma once

#include "verify/geometry/leaves.h"

#include <math.h>

typedef enum {
    SP_DIFFERENCE_NONE,
    SP_DIFFERENCE_OUTLINE,
    SP_DIFFERENCE_WINDING,    /* the same trace encloses something else */
    SP_DIFFERENCE_AREA,       /* the painted regions lie apart */
    SP_DIFFERENCE_UNMEASURED, /* the outlines differ, and the areas are past their limit */
    SP_DIFFERENCE_PEN,
    SP_DIFFERENCE_DASHES,
    SP_DIFFERENCE_STROKE_STYLE, /* caps, joins, paint order, or a stroke on one side only */
    SP_DIFFERENCE_COLOR,
    SP_DIFFERENCE_OPACITY,
    SP_DIFFERENCE_PAINT_FRAME,
    SP_DIFFERENCE_PATTERN, /* a tile's content */
    SP_DIFFERENCE_CLIP,
    SP_DIFFERENCE_MASK,
    SP_DIFFERENCE_FILTER_REGION,
    SP_DIFFERENCE_FILTER_EFFECT,
    SP_DIFFERENCE_LAYERS, /* blending, or what is composited as one */
    SP_DIFFERENCE_IMAGE,
    SP_DIFFERENCE_HTML_TEXT,
    SP_DIFFERENCE_HTML, /* its markup or its style, which may or may not show */
    SP_DIFFERENCE_MISSING,
    SP_DIFFERENCE_ADDED,
    SP_DIFFERENCE_CANVAS,
} SpDifferenceKind;

/* The cause that results give for it; NULL for none. */
const char *sp_difference_cause(SpDifferenceKind kind);

typedef struct {
    SpDifferenceKind kind; /* none within the tolerance */
    double shift;          /* device pixels; 0 for a difference that is no distance */
    /* The innermost items that differ: inside a clip, a mask or a tile, or else NULL. */
    const SpItem *before, *after;
    /* The innermost definitions involved: paint servers, clip paths, masks or filters. */
    const SpElement *before_source, *after_source;
} SpDifference;

/* For a kind that is no evidence of a change, what is the matter with the element, as the rest of a
 * sentence. NULL for the other kinds. */
const char *sp_difference_doubt(SpDifferenceKind kind);

#define SP_NO_DIFFERENCE ((SpDifference){SP_DIFFERENCE_NONE})

/* One comparison of two scenes. */
typedef struct {
    const SpScene *before, *after;
    double tolerance;       /* device pixels */
    double color_tolerance; /* of a channel that runs from 0 to 1 */
    GHashTable *known;      /* private: the differences of effects, which many leaves share */
} SpMeasurer;

/* How closely a polyline must follow a curve to be measured in its stead. */
double sp_measurer_precision(const SpMeasurer *measurer);
void sp_measurer_clear(SpMeasurer *measurer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpMeasurer, sp_measurer_clear)

/* A difference of this kind if `shift` is past the tolerance. */
SpDifference sp_difference_of_shift(const SpMeasurer *measurer, SpDifferenceKind kind,
                                    double shift);
/* A difference of this kind unless `same`. */
SpDifference sp_difference_unless(bool same, SpDifferenceKind kind);
/* One past the tolerance is worse than one within it, and then the larger shift is. */
bool sp_difference_is_worse(const SpDifference *difference, const SpDifference *than);
/* The first, unless the second is worse. */
SpDifference sp_difference_worse(SpDifference first, SpDifference second);
/* Names the definitions, unless the difference already has ones that lie deeper. */
SpDifference sp_difference_within(SpDifference difference, const SpElement *before,
                                  const SpElement *after);

/* The farthest that a point of the box lands apart under the two matrices. */
double sp_frame_shift(SpBox box, SpMatrix first, SpMatrix second);
/* How far the points of a box on the device move when their frame gives way to another. */
double sp_carried_shift(SpBox box, SpMatrix from, SpMatrix to);
/* Between the images of two boxes, whichever corner lands on which. */
double sp_region_shift(SpBox first, SpMatrix m, SpBox second, SpMatrix n);
/* The largest difference in a channel. */
double sp_color_shift(SpColor first, SpColor second);
/* The farthest apart that the images of the unit circle lie under the two linear parts. */
double sp_ellipse_shift(SpMatrix first, SpMatrix second);
/* How far the right or the bottom edge of the canvas moves. */
double sp_canvas_shift(SpCanvas before, SpCanvas after);

SpDifference sp_canvas_difference(const SpMeasurer *measurer);
/* The outlines of two shapes, or the corners of two images. */
SpDifference sp_outline_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                   const SpLeaf *after);
/* The regions that two fills or strokes paint, each taken alone (area.h). */
SpDifference sp_area_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                const SpLeaf *after);
/* The regions that two clips let through. */
SpDifference sp_clip_area_difference(const SpMeasurer *measurer, const SpClip *before,
                                     const SpClip *after);
/* The pen, caps, joins and dashes, but not the stroke's paint. */
SpDifference sp_stroke_difference(const SpMeasurer *measurer, const SpLeaf *before,
                                  const SpLeaf *after);
/* The paints of fill and stroke or the pixels of an image, with the opacity above them. */
SpDifference sp_paint_difference(SpMeasurer *measurer, const SpLeaf *before, const SpLeaf *after);
/* Clips, masks, filters and blending. */
SpDifference sp_effects_difference(SpMeasurer *measurer, const SpLeaf *before, const SpLeaf *after);
/* The same in two halves: the clips that cut a leaf before any filter sees it, and all the rest. */
SpDifference sp_clips_difference(SpMeasurer *measurer, const SpLeaf *before, const SpLeaf *after);
SpDifference sp_effects_difference_but_clips(SpMeasurer *measurer, const SpLeaf *before,
                                             const SpLeaf *after);
/* The filters of two groups. */
SpDifference sp_filter_difference(SpMeasurer *measurer, const SpItem *before, const SpItem *after);

/* Every aspect of all that two groups hold, in paint order. `before` and `after` of the result
 * are the innermost items; `worst`, which may be NULL, receives the two leaves' own. */
SpDifference sp_content_difference(SpMeasurer *measurer, const SpItem *before, const SpItem *after,
                                   SpLeavesUse use, const SpItem *worst[2]);
