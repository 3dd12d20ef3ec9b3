/* The computed values of one instance of an element. */
#pragma once

#include "geometry/pen.h"
#include "svg/attribute.h"
#include "syntax/css/color.h"
#include "syntax/css/numeric.h"

/* currentColor stays a keyword, since it inherits as one. */
typedef struct {
    bool is_current;
    SpColor color;
} SpColorValue;

typedef enum {
    SP_PAINT_VALUE_NONE,
    SP_PAINT_VALUE_COLOR,
    SP_PAINT_VALUE_CONTEXT_FILL,
    SP_PAINT_VALUE_CONTEXT_STROKE
} SpPaintValueKind;

/* The value of fill or stroke. With a `url`, the rest is its fallback. */
typedef struct {
    const char *url; /* as "#id", or NULL */
    SpPaintValueKind kind;
    SpColorValue color;
} SpPaintValue;

typedef enum { SP_NONZERO, SP_EVENODD } SpFillRule;
typedef enum { SP_PART_FILL, SP_PART_STROKE, SP_PART_MARKERS } SpPaintPart;
typedef enum { SP_MARKER_START, SP_MARKER_MID, SP_MARKER_END } SpMarkerPlace;
typedef enum { SP_ANCHOR_START, SP_ANCHOR_MIDDLE, SP_ANCHOR_END } SpTextAnchor;
typedef enum { SP_FONT_NORMAL, SP_FONT_ITALIC, SP_FONT_OBLIQUE } SpFontStyle;
typedef enum {
    SP_WRITING_HORIZONTAL,
    SP_WRITING_VERTICAL_RL,
    SP_WRITING_VERTICAL_LR
} SpWritingMode;
typedef enum {
    SP_BIDI_NORMAL,
    SP_BIDI_EMBED,
    SP_BIDI_ISOLATE,
    SP_BIDI_OVERRIDE,
    SP_BIDI_ISOLATE_OVERRIDE,
    SP_BIDI_PLAINTEXT
} SpBidi;
typedef enum { SP_CASE_KEPT, SP_CASE_UPPER, SP_CASE_LOWER, SP_CASE_CAPITALIZE } SpLetterCase;
typedef enum { SP_UNDERLINE = 1, SP_OVERLINE = 2, SP_LINE_THROUGH = 4 } SpDecoration;
typedef enum {
    SP_BASELINE_AUTO,
    SP_BASELINE_ALPHABETIC,
    SP_BASELINE_IDEOGRAPHIC,
    SP_BASELINE_MIDDLE,
    SP_BASELINE_CENTRAL,
    SP_BASELINE_MATHEMATICAL,
    SP_BASELINE_HANGING,
    SP_BASELINE_TEXT_TOP,
    SP_BASELINE_TEXT_BOTTOM
} SpBaseline;
typedef enum { SP_SHIFT_LENGTH, SP_SHIFT_SUB, SP_SHIFT_SUPER } SpBaselineShift;
/* content-box reads as fill-box, and border-box as stroke-box (CSS Transforms 1, 6). */
typedef enum { SP_VIEW_BOX, SP_FILL_BOX, SP_STROKE_BOX } SpTransformBox;
typedef enum {
    SP_BLEND_NORMAL,
    SP_BLEND_MULTIPLY,
    SP_BLEND_SCREEN,
    SP_BLEND_OVERLAY,
    SP_BLEND_DARKEN,
    SP_BLEND_LIGHTEN,
    SP_BLEND_COLOR_DODGE,
    SP_BLEND_COLOR_BURN,
    SP_BLEND_HARD_LIGHT,
    SP_BLEND_SOFT_LIGHT,
    SP_BLEND_DIFFERENCE,
    SP_BLEND_EXCLUSION,
    SP_BLEND_HUE,
    SP_BLEND_SATURATION,
    SP_BLEND_COLOR,
    SP_BLEND_LUMINOSITY
} SpBlendMode;

/* The properties of text. All inherit but the last four. */
typedef struct {
    const char *family; /* the list without quotes, joined by commas; NULL for the default */
    double size;
    int weight;
    double stretch; /* percent */
    SpFontStyle style;
    bool small_caps;
    SpLetterCase letter_case; /* text-transform */
    double letter_spacing, word_spacing;
    SpTextAnchor anchor;
    SpWritingMode writing_mode;
    bool right_to_left;
    bool preserve_space; /* through xml:space or white-space */
    bool crisp;          /* text-rendering: optimizeSpeed */
    SpBaseline baseline;
    SpBidi bidi;
    unsigned decorations; /* of SpDecoration */
    SpBaselineShift shift_kind;
    SpMeasure shift;
} SpFont;

/* A computed transform, translate, rotate or scale. */
typedef struct SpCssTransform SpCssTransform;

typedef struct {
    /* Inherited. */
    SpPaintValue fill, stroke;
    SpColor color;
    double fill_opacity, stroke_opacity;
    SpFillRule fill_rule, clip_rule;
    SpMeasure stroke_width, dash_offset;
    const SpMeasure *dashes;
    unsigned dash_count;
    SpLineCap line_cap;
    SpLineJoin line_join;
    double miter_limit;
    const char *markers[3]; /* URLs by SpMarkerPlace, or NULL */
    SpPaintPart paint_order[3];
    bool visible;
    bool crisp_edges;     /* shape-rendering turns antialiasing off */
    bool pixelated;       /* image-rendering turns smoothing off */
    bool linear_rgb;      /* color-interpolation */
    bool filters_in_srgb; /* color-interpolation-filters */
    const SpFont *font;
    /* What browsers apply to it and svgproof does not, or NULL. See style/undrawn.h. */
    const struct SpUndrawn *undrawn;

    /* Not inherited. */
    bool display_none;
    bool overflow_clips; /* with the user agent's rule for svg, symbol, marker, pattern and image */
    bool non_scaling_stroke;
    bool isolate;
    bool alpha_mask; /* mask-type */
    SpBlendMode blend;
    double opacity;
    SpColorValue stop_color, flood_color, lighting_color;
    double stop_opacity, flood_opacity;
    const char *mask, *clip_path; /* URLs, or NULL */
    const char *clip_shape;       /* a clip-path that is a basic shape, as written, or NULL */
    /* The URL when the filter is one url(); else its functions as written; NULL for none. */
    const char *filter, *filter_functions;
    const char *path_data;   /* the CSS property d: NULL when not declared, "" for none */
    const char *offset_path; /* as written, or NULL for none */
    /* The transform attribute is not in the cascade: `transform` is NULL unless CSS declares the
     * property, even as `none`. The other three are NULL for none. */
    const SpCssTransform *transform, *translate, *rotate, *scale;
    bool has_origin; /* transform-origin is declared, by CSS or as an attribute */
    SpMeasure origin_x, origin_y;
    double origin_z;
    SpTransformBox transform_box;
} SpStyle;

static inline SpColor sp_style_color(const SpStyle *style, SpColorValue value)
{
    return value.is_current ? style->color : value.color;
}

/* The factors between origin and origin⁻¹, from left to right. Where 3D factors act on each other,
 * only their product can be flattened, and `transform` holds all of it. */
typedef struct {
    SpMatrix translate, rotate, scale, transform;
    bool merged; /* whether that is so */
} SpTransformFactors;

/* `attribute` stands in where CSS declares no transform. Percentages refer to `reference`.
 * `origin` is the transform-origin in user space, on which perspective depends. */
SpTransformFactors sp_style_transform(const SpStyle *style, SpMatrix attribute, SpSize reference,
                                      SpPoint origin);
