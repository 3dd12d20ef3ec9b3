/* The pictures that pass between filter primitives. They have eight bits in a channel,
 * premultiplied, as in librsvg and Chromium, so dark colours show the same steps in linearRGB. */
#pragma once

#include "paint/painter.h"

/* Whole pixels of `area`; all else is transparent. A raster is not changed once it is made, so
 * several may share a surface. */
typedef struct {
    cairo_surface_t *surface; /* placed by its device offset; NULL for an empty raster */
    SpBox area;
    guint32 *pixels; /* at the corner of `area` */
    size_t stride;   /* in pixels */
    bool linear;     /* the colours are in linearRGB */
    bool black;      /* known to have no colour but black, which is the same in both spaces */
} SpRaster;

#define SP_EMPTY_RASTER ((SpRaster){.area = SP_BOX_NONE, .black = true})

/* A clear one. It is empty if `area` is, or if cairo fails, which the painter then reports. */
SpRaster sp_raster_new(const SpPainter *painter, SpBox area);
/* Ends a painter from `sp_painter_layer`, and takes what it has drawn. */
SpRaster sp_raster_take(SpPainter *layer);
void sp_raster_clear(SpRaster *raster);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpRaster, sp_raster_clear)

/* The part within `area`, on the same surface. */
SpRaster sp_raster_crop(const SpRaster *raster, SpBox area);
/* The same pixels, over exactly `area`. */
SpRaster sp_raster_cover(const SpPainter *painter, const SpRaster *raster, SpBox area);
/* The same colours in linearRGB or in sRGB. */
SpRaster sp_raster_convert(const SpPainter *painter, const SpRaster *raster, bool linear);
/* Sets `black` if it holds. */
void sp_raster_find_black(SpRaster *raster);

/* Composites the raster under `matrix`, with the context's operator. */
void sp_raster_paint(const SpPainter *painter, const SpRaster *raster, SpMatrix matrix);

/* Row `y`, counted from the top of the raster's area. */
static inline guint32 *sp_raster_row(const SpRaster *raster, int y)
{
    return raster->pixels + (size_t)y * raster->stride;
}

/* The pixel at a position on the surface, which may lie outside the area. */
static inline guint32 sp_raster_at(const SpRaster *raster, int x, int y)
{
    x -= (int)raster->area.x;
    y -= (int)raster->area.y;
    bool inside = x >= 0 && y >= 0 && x < (int)raster->area.width && y < (int)raster->area.height;
    return inside ? sp_raster_row(raster, y)[x] : 0;
}

static inline unsigned sp_pixel_channel(guint32 pixel, SpChannel channel)
{
    return pixel >> (channel == SP_CHANNEL_A ? 24 : 16 - 8 * channel) & 0xff;
}

/* R, G, B and A from 0 to 1. */
typedef struct {
    float channels[4];
} SpPixel;

static inline SpPixel sp_pixel_unpack(guint32 pixel)
{
    return (SpPixel){{(float)(pixel >> 16 & 0xff) / 255, (float)(pixel >> 8 & 0xff) / 255,
                      (float)(pixel & 0xff) / 255, (float)(pixel >> 24) / 255}};
}

static inline SpPixel sp_pixel_unpremultiply(guint32 pixel)
{
    float scale = pixel >> 24 ? 1 / (float)(pixel >> 24) : 0;
    return (SpPixel){{(float)(pixel >> 16 & 0xff) * scale, (float)(pixel >> 8 & 0xff) * scale,
                      (float)(pixel & 0xff) * scale, (float)(pixel >> 24) / 255}};
}

/* The same in steps of eight bits, as a renderer has it that stores the colours in between. */
static inline SpPixel sp_pixel_unpremultiply_rounded(guint32 pixel)
{
    guint32 alpha = pixel >> 24, straight = alpha;
    for (int shift = 16; alpha && shift >= 0; shift -= 8)
        straight = straight << 8 | MIN(((pixel >> shift & 0xff) * 255 + alpha / 2) / alpha, 255);
    return sp_pixel_unpack(straight);
}

/* Between 0 and `most`. NaN becomes 0. */
static inline float sp_clamp_channel(float value, float most)
{
    return value > 0 ? (value < most ? value : most) : 0;
}

/* Clamps premultiplied channels, and rounds them. */
static inline guint32 sp_pixel_pack(SpPixel pixel)
{
    float alpha = sp_clamp_channel(pixel.channels[SP_CHANNEL_A], 1);
    guint32 packed = (guint32)(alpha * 255 + 0.5F);
    for (unsigned i = 0; i < 3; i++)
        packed = packed << 8 | (guint32)(sp_clamp_channel(pixel.channels[i], alpha) * 255 + 0.5F);
    return packed;
}

static inline guint32 sp_pixel_premultiply(SpPixel pixel)
{
    float alpha = sp_clamp_channel(pixel.channels[SP_CHANNEL_A], 1);
    for (unsigned i = 0; i < 3; i++)
        pixel.channels[i] = sp_clamp_channel(pixel.channels[i], 1) * alpha;
    return sp_pixel_pack(pixel);
}
