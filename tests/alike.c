#include "alike.h"

#include <glib.h>

/* Two rasterizers never agree on edges. A pixel differs when a channel lies this far outside the
 * range of the 3×3 pixels around it in the other picture, and a picture when more pixels than this
 * do. tools/bench-portable.mjs judges by the same rule. */
enum { CHANNEL_SLACK = 40, PIXEL_SLACK = 12 };

typedef struct {
    cairo_surface_t *surface;
    const guint32 *pixels;
    int width, height;
} Flat;

static Flat on_white(cairo_surface_t *picture, int width, int height)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_set_source_surface(cr, picture, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return (Flat){surface, (const guint32 *)cairo_image_surface_get_data(surface), width, height};
}

static bool is_out_of_range(const Flat *own, const Flat *other, int x, int y)
{
    for (int shift = 0; shift < 24; shift += 8) {
        int value = (int)(own->pixels[y * own->width + x] >> shift & 0xff), least = 0xff, most = 0;
        for (int row = MAX(y - 1, 0); row <= MIN(y + 1, other->height - 1); row++)
            for (int column = MAX(x - 1, 0); column <= MIN(x + 1, other->width - 1); column++) {
                int near = (int)(other->pixels[row * other->width + column] >> shift & 0xff);
                least = MIN(least, near);
                most = MAX(most, near);
            }
        if (value < least - CHANNEL_SLACK || value > most + CHANNEL_SLACK)
            return true;
    }
    return false;
}

bool test_pictures_alike(cairo_surface_t *first, cairo_surface_t *second, unsigned *differing)
{
    int width = cairo_image_surface_get_width(first);
    int height = cairo_image_surface_get_height(first);
    unsigned count = 0;
    Flat a = on_white(first, width, height), b = on_white(second, width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            count += a.pixels[y * width + x] != b.pixels[y * width + x] &&
                     (is_out_of_range(&a, &b, x, y) || is_out_of_range(&b, &a, x, y));
    cairo_surface_destroy(a.surface);
    cairo_surface_destroy(b.surface);
    if (differing)
        *differing = count;
    return width > 0 && ABS(width - cairo_image_surface_get_width(second)) <= 1 &&
           ABS(height - cairo_image_surface_get_height(second)) <= 1 && count <= PIXEL_SLACK;
}
