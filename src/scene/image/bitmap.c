/* Decodes the bitmap of an image element, within the limit on its pixels. */
#include "scene/image/bitmap.h"

#include "base/limits.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <webp/decode.h>

/* The loader is chosen here, since gdk-pixbuf's own choice could be librsvg. */
static const char *loader_name(GBytes *bytes)
{
    static const struct {
        const char *name, *magic;
        size_t offset;
    } FORMATS[] = {
        {"png", "\x89PNG", 0}, {"jpeg", "\xff\xd8\xff", 0}, {"gif", "GIF8", 0},
        {"bmp", "BM", 0},      {"webp", "WEBP", 8},         {"avif", "ftypavi", 4},
    };
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    for (unsigned i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        size_t length = strlen(FORMATS[i].magic);
        if (size >= FORMATS[i].offset + length &&
            memcmp(data + FORMATS[i].offset, FORMATS[i].magic, length) == 0)
            return FORMATS[i].name;
    }
    return NULL;
}

bool sp_bitmap_sniff(GBytes *bytes)
{
    return loader_name(bytes) != NULL;
}

/* A size of zero makes the loader give up before it allocates. */
static void refuse_if_large(GdkPixbufLoader *loader, int width, int height, SpBitmap *bitmap)
{
    bitmap->too_large = (gint64)width * height > SP_LIMIT_IMAGE_PIXELS;
    if (bitmap->too_large)
        gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static guint32 premultiplied(const guint8 *rgb, guint32 alpha)
{
    guint32 pixel = alpha;
    for (unsigned i = 0; i < 3; i++)
        pixel = pixel << 8 | (rgb[i] * alpha + 127) / 255;
    return pixel;
}

/* NULL when cairo cannot hold it. */
static cairo_surface_t *to_surface(const GdkPixbuf *pixbuf)
{
    int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
    int channels = gdk_pixbuf_get_n_channels(pixbuf), stride = gdk_pixbuf_get_rowstride(pixbuf);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guint32 *out = (guint32 *)cairo_image_surface_get_data(surface);
    if (!out) {
        cairo_surface_destroy(surface);
        return NULL;
    }
    for (int y = 0; y < height; y++) {
        const guint8 *in = gdk_pixbuf_read_pixels(pixbuf) + (size_t)y * stride;
        for (int x = 0; x < width; x++, in += channels)
            *out++ = premultiplied(in, channels == 4 ? in[3] : 0xff);
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

/* gdk-pixbuf has no loader for WebP of its own. An animated one is not decoded. */
static bool decode_webp(GBytes *bytes, SpBitmap *bitmap)
{
    size_t size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    int width = 0, height = 0;
    if (!WebPGetInfo(data, size, &width, &height))
        return false;
    bitmap->too_large = (gint64)width * height > SP_LIMIT_IMAGE_PIXELS;
    guint8 *rgba = bitmap->too_large ? NULL : WebPDecodeRGBA(data, size, &width, &height);
    if (!rgba)
        return false;
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_data(rgba, GDK_COLORSPACE_RGB, TRUE, 8, width,
                                                           height, 4 * width, NULL, NULL);
    bitmap->orientation = 1;
    bitmap->pixels = to_surface(pixbuf);
    WebPFree(rgba);
    return bitmap->pixels != NULL;
}

bool sp_bitmap_decode(GBytes *bytes, SpBitmap *bitmap)
{
    const char *name = bitmap->format = loader_name(bytes);
    if (g_strcmp0(name, "webp") == 0)
        return decode_webp(bytes, bitmap);
    g_autoptr(GdkPixbufLoader) loader = name ? gdk_pixbuf_loader_new_with_type(name, NULL) : NULL;
    if (!loader)
        return false;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(refuse_if_large), bitmap);
    bool written = gdk_pixbuf_loader_write_bytes(loader, bytes, NULL);
    bool closed = gdk_pixbuf_loader_close(loader, NULL);
    GdkPixbuf *pixbuf = written && closed ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
    if (!pixbuf)
        return false;
    const char *exif = gdk_pixbuf_get_option(pixbuf, "orientation");
    bitmap->orientation = exif && exif[0] >= '1' && exif[0] <= '8' ? exif[0] - '0' : 1;
    bitmap->pixels = to_surface(pixbuf);
    return bitmap->pixels != NULL;
}
