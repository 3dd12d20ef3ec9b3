/* The painter's picture of a scene, and small operations on any picture. */
#include "raster/picture.h"

#include "paint/paint.h"

SpPicture *sp_picture_paint(const SpScene *scene, GError **error)
{
    g_autoptr(SpPicture) picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, scene->canvas.width, scene->canvas.height);
    return sp_paint(scene, picture, error) ? g_steal_pointer(&picture) : NULL;
}

SpPixels sp_picture_pixels(SpPicture *picture)
{
    cairo_surface_flush(picture);
    return (SpPixels){(guint32 *)cairo_image_surface_get_data(picture),
                      cairo_image_surface_get_width(picture),
                      cairo_image_surface_get_height(picture)};
}

SpPicture *sp_picture_crop(SpPicture *picture, int width, int height)
{
    SpPicture *part = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(part);
    cairo_set_source_surface(cr, picture, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    return part;
}

bool sp_picture_is_empty(SpPicture *picture)
{
    SpPixels pixels = sp_picture_pixels(picture);
    size_t count = (size_t)pixels.width * pixels.height;
    /* All are zero when the first is, and each equals the next. */
    return count == 0 || (pixels.data[0] == 0 && memcmp(pixels.data, pixels.data + 1,
                                                        (count - 1) * sizeof *pixels.data) == 0);
}
