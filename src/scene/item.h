/* What is drawn, as a tree in paint order. Every matrix maps straight to device pixels, and nothing
 * here knows of CSS, units or references. Markers and text are spelled out as groups and shapes. */
#pragma once

#include "scene/node.h"

#include <cairo.h>

typedef struct SpItem SpItem;

typedef enum { SP_SPREAD_PAD, SP_SPREAD_REFLECT, SP_SPREAD_REPEAT } SpSpread;

typedef struct {
    double offset;
    SpColor color; /* with stop-opacity in its alpha */
} SpStop;

/* One with fewer than two stops or without extent has become a colour or no paint. */
typedef struct {
    SpPoint start, end; /* linear: the vector; radial: the focus and the centre */
    double start_radius, end_radius;
    SpSpread spread;
    const SpStop *stops;
    unsigned stop_count;
} SpGradient;

typedef struct {
    SpBox tile;            /* in the paint's frame; it repeats by its own size */
    const SpItem *content; /* a group, placed on the device where that one tile lies */
    SpSize pixels;         /* of the bitmap that the tile is drawn on */
    bool once;             /* it does not repeat: librsvg's way with an SVG image */
} SpPattern;

typedef enum {
    SP_PAINT_NONE,
    SP_PAINT_COLOR,
    SP_PAINT_LINEAR,
    SP_PAINT_RADIAL,
    SP_PAINT_PATTERN
} SpPaintKind;

typedef struct {
    SpPaintKind kind;
    double opacity; /* fill-opacity or stroke-opacity */
    SpColor color;
    /* For gradients and patterns. */
    const SpElement *server;
    SpMatrix frame; /* from the gradient's or the tile's coordinates */
    const SpGradient *gradient;
    const SpPattern *pattern;
} SpPaint;

typedef struct {
    SpPaint paint;
    /* From the space in which the pen is round and the lengths below hold. It is the item's matrix
     * unless the stroke is non-scaling. */
    SpMatrix pen;
    double width, miter_limit;
    SpLineCap cap;
    SpLineJoin join;
    const double *dashes; /* an even count, scaled by pathLength; none for a solid line */
    unsigned dash_count;
    double dash_offset;
    bool bare_points; /* a subpath without length gets no square cap */
} SpStroke;

/* The union of the shapes in `content`, each filled by its fill rule and cut by the clips of the
 * groups above it. No shapes means that nothing shows. */
typedef struct SpClip {
    const SpElement *source;   /* the clipPath, or the element whose viewport clips */
    const SpItem *content;     /* a group */
    const struct SpClip *next; /* a further clip to intersect with, or NULL */
    bool layered; /* as in librsvg, it cuts the finished group: only edge pixels differ */
} SpClip;

typedef struct {
    const SpElement *source;
    SpBox region; /* in the space of the group's matrix */
    const SpItem *content;
    bool alpha, linear_rgb;
} SpMask;

typedef enum { SP_ITEM_GROUP, SP_ITEM_SHAPE, SP_ITEM_IMAGE, SP_ITEM_FOREIGN } SpItemKind;

/* Only groups carry effects, so a shape that has one stands in a group with the same node. An
 * element with no effect makes no group. */
typedef struct {
    double opacity;
    SpBlendMode blend;
    bool isolate;
    const SpClip *clip;
    const SpMask *mask;
    const SpFilter *filter;
} SpEffects;

/* cairo draws every outline rightly that stays within this many pixels of the surface's origin. */
enum { SP_FAR_PX = 32000 };

static inline bool sp_box_is_far(SpBox box)
{
    return !sp_box_is_none(box) && !(box.x >= -SP_FAR_PX && box.x + box.width <= SP_FAR_PX &&
                                     box.y >= -SP_FAR_PX && box.y + box.height <= SP_FAR_PX);
}

typedef struct {
    SpPath path;
    SpPaint fill;
    SpFillRule fill_rule;
    const SpStroke *stroke; /* or NULL */
    bool stroke_first;
    bool crisp;
    bool keeps_far_parts; /* cairo gets the outline whole, as it does from librsvg */
    const char *text;     /* the characters whose glyphs these are, or NULL */
} SpShape;

/* A PNG or JPEG. An SVG image is a group of its own items. */
typedef struct {
    cairo_surface_t *pixels; /* the item's matrix maps from its pixel grid */
    guint64 digest;          /* of the encoded bytes */
    bool pixelated;
} SpImage;

/* The HTML of a foreignObject, which is not drawn. The item's matrix maps from its top left. */
typedef struct {
    SpSize size;
    guint64 digest;    /* of its markup, its styles and its text (style/html.h) */
    const char *words; /* the text alone */
} SpForeign;

struct SpItem {
    SpItemKind kind;
    const SpNode *node; /* the instance that it stands for */
    const SpItem *parent, *first_child, *next;
    SpMatrix matrix;
    SpBox bounds; /* on the device: all that it may paint; perhaps more */
    union {
        SpEffects effects;
        SpShape shape;
        SpImage image;
        SpForeign foreign;
    };
};

static inline SpBox sp_foreign_box(const SpItem *item)
{
    return (SpBox){0, 0, item->foreign.size.width, item->foreign.size.height};
}
