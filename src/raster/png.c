/* Pictures as PNG files, which hold straight alpha. */
#include "base/limits.h"
#include "document/file.h"
#include "raster/picture.h"

#include <png.h>

/* The byte order of a native ARGB word. */
#define NATIVE_FORMAT (G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB)

/* Multiplies the colour channels by a fraction, rounding. */
static guint32 scale_color(guint32 pixel, guint32 numerator, guint32 denominator)
{
    if (numerator == denominator)
        return pixel;
    guint32 scaled = pixel & 0xff000000;
    for (int shift = 0; denominator && shift < 24; shift += 8) {
        guint32 channel = ((pixel >> shift & 0xff) * numerator + denominator / 2) / denominator;
        scaled |= MIN(channel, 0xff) << shift;
    }
    return scaled;
}

GBytes *sp_picture_encode_png(SpPicture *picture, GError **error)
{
    SpPixels pixels = sp_picture_pixels(picture);
    size_t count = (size_t)pixels.width * pixels.height;
    g_autofree guint32 *straight = g_new(guint32, count);
    for (size_t i = 0; i < count; i++)
        straight[i] = scale_color(pixels.data[i], 0xff, pixels.data[i] >> 24);

    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = pixels.width,
                       .height = pixels.height,
                       .format = NATIVE_FORMAT,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree void *encoded = g_malloc(size);
    if (png_image_write_to_memory(&image, encoded, &size, false, straight, 0, NULL))
        return g_bytes_new(encoded, size);
    g_set_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_DRAW, "cannot encode a PNG: %s",
                image.message);
    return NULL;
}

static SpPicture *decode(png_image *image)
{
    g_autoptr(SpPicture) picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)image->width, (int)image->height);
    SpPixels pixels = sp_picture_pixels(picture);
    image->format = NATIVE_FORMAT;
    if (!png_image_finish_read(image, NULL, pixels.data, 0, NULL))
        return NULL;
    for (size_t i = 0; i < (size_t)pixels.width * pixels.height; i++)
        pixels.data[i] = scale_color(pixels.data[i], pixels.data[i] >> 24, 0xff);
    cairo_surface_mark_dirty(picture);
    return g_steal_pointer(&picture);
}

SpPicture *sp_picture_decode_png(GBytes *png, const char *name, GError **error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    bool opened = png_image_begin_read_from_memory(&image, g_bytes_get_data(png, NULL),
                                                   g_bytes_get_size(png));
    bool fits = MAX(image.width, image.height) <= SP_LIMIT_PICTURE_SIDE;
    SpPicture *picture = opened && fits ? decode(&image) : NULL;
    if (!picture)
        sp_fail(error, SVGPROOF_ERROR_IO, name, 0, 0, "cannot read the PNG: %s",
                fits ? image.message : "it is too large");
    png_image_free(&image);
    return picture;
}

SpPicture *sp_picture_load(const char *path, GError **error)
{
    g_autoptr(GBytes) png = sp_file_read(path, error);
    return png ? sp_picture_decode_png(png, path, error) : NULL;
}

bool sp_picture_save(SpPicture *picture, const char *path, GError **error)
{
    g_autoptr(GBytes) png = sp_picture_encode_png(picture, error);
    return png && sp_file_write(path, png, error);
}
