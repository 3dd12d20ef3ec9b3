/* Decoding the bitmap formats that browsers show. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

typedef struct {
    cairo_surface_t *pixels; /* premultiplied ARGB32; the caller's */
    unsigned orientation;    /* Exif's, from 1 to 8 */
    const char *format;      /* static, as "png" or "webp" */
    bool too_large;          /* past the limit, and so not decoded */
} SpBitmap;

/* Whether the bytes start as one of those formats does, even one that cannot be decoded here. */
bool sp_bitmap_sniff(GBytes *bytes);
/* False for a damaged image, one past the limit, or a format that gdk-pixbuf lacks. */
bool sp_bitmap_decode(GBytes *bytes, SpBitmap *bitmap);
