/* A filter as the scene keeps it: a graph of typed primitives with computed values. A `filter`
 * element, a filter function and a list of both all become this, so the painter and the geometry
 * check know nothing of names, units or CSS. */
#pragma once

#include "geometry/box.h"
#include "svg/primitive.h"
#include "syntax/css/color.h"

/* A box that cuts nothing. */
#define SP_BOX_EVERYWHERE ((SpBox){-1e12, -1e12, 2e12, 2e12})

/* Ways of computing that only imitate librsvg. */
typedef enum {
    SP_QUIRK_NARROW_KERNEL = 1 << 0,  /* a small blur leaves out the nearest neighbours' weights */
    SP_QUIRK_CUT_PASSES = 1 << 1,     /* a blur cuts its input, and each of its passes, to `crop` */
    SP_QUIRK_WIDE_RADIUS = 1 << 2,    /* morphology rounds its radius up */
    SP_QUIRK_PIXEL_HEIGHTS = 1 << 3,  /* surfaceScale is in pixels */
    SP_QUIRK_UNIT_LENGTH = 1 << 4,    /* kernelUnitLength applies */
    SP_QUIRK_HARD_CONE = 1 << 5,      /* the edge of a spot light's cone is not smoothed */
    SP_QUIRK_PIXEL_CORNERS = 1 << 6,  /* noise is sampled at the corners of pixels */
    SP_QUIRK_BIAS_BY_ALPHA = 1 << 7,  /* a convolution scales its bias by the result's alpha */
    SP_QUIRK_SMOOTH_SAMPLES = 1 << 8, /* a displacement interpolates between pixels */
    SP_QUIRK_FADING_EDGES =
        1 << 9, /* a bitmap is transparent beyond its edges as it is resampled */
    SP_QUIRK_OUTER_PIXELS = 1 << 10, /* what is repeated is rounded outwards */
    SP_QUIRK_PIXEL_STITCH = 1 << 11, /* noise is stitched to the subregion's size in pixels */
    SP_QUIRK_EXACT_CROP = 1 << 12,   /* the result is cut to `crop` with an antialiased edge */
} SpFilterQuirk;

/* Equal effects have equal values: feDropShadow is spelled out, every feColorMatrix has twenty
 * numbers, SourceAlpha is such a matrix, and a parameter that is not used has its default. All
 * lengths and boxes are in the filter's space. */
typedef struct {
    SpFe fe;
    const SpFe *parts; /* a light source, or the transfer functions of R, G, B and A */
    unsigned part_count;
    const unsigned *inputs; /* positions of earlier primitives */
    unsigned input_count;
    const SpElement *element;     /* that it was read from, or NULL */
    bool linear;                  /* it computes in linearRGB */
    SpColor color;                /* of a flood or a light, in sRGB */
    const struct SpItem *picture; /* what an feImage draws: a group */
    SpBox tile;           /* what feTile repeats, or what feTurbulence stitches in its own space */
    SpMatrix noise_space; /* from the coordinates of feTurbulence */
    unsigned quirks;      /* of SpFilterQuirk */

    SpBox crop;       /* its subregion, within the filter region */
    SpBox extent;     /* outside it the result is transparent; or none */
    SpBox shown;      /* the part of the extent that can be seen in the filter's result, or none */
    bool cuts;        /* `crop` takes away something that would show */
    double cut_depth; /* how far that reaches past `crop`, in device pixels */
} SpPrimitive;

typedef struct {
    const SpElement *source; /* the first `filter` element, or NULL for functions alone */
    SpMatrix matrix;         /* from the filter's space to the device */
    /* The first is the source graphic and the last is the result, which depends on all others. */
    const SpPrimitive *primitives;
    unsigned count;
} SpFilter;

static inline const SpPrimitive *sp_filter_result(const SpFilter *filter)
{
    return &filter->primitives[filter->count - 1];
}

/* The whole pixels that a box touches by more than a rounding error, or none. */
SpBox sp_whole_pixels(SpBox box);

/* The whole pixels that lie within a box; for one under two pixels wide, those that it touches. */
SpBox sp_inner_pixels(SpBox box);

/* On the device: all that the filter may paint, or none. */
SpBox sp_filter_bounds(const SpFilter *filter);

/* Sets `needs`, by primitive, to the part of each result that bears on `wanted` of the last. */
void sp_filter_needs(const SpFilter *filter, SpBox wanted, SpBox *needs);

/* Whether the colours of that input, and so their colour space, do not matter to the primitive. */
bool sp_primitive_reads_only_alpha(const SpPrimitive *primitive, unsigned input);
/* Whether the primitive hands its one input on unchanged, apart from its crop. */
bool sp_primitive_is_identity(const SpPrimitive *primitive);
