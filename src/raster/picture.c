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

SpPicture *sp_picture_change(SpPicture *picture, SpPicture *from, SpPicture *to)
{
    SpPixels base = sp_picture_pixels(picture), p = sp_picture_pixels(from),
             q = sp_picture_pixels(to);
    if (p.width != base.width || q.width != base.width || p.height != base.height ||
        q.height != base.height)
        return NULL;
    SpPicture *changed = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, base.width, base.height);
    guint8 *out = cairo_image_surface_get_data(changed);
    for (size_t i = 0; out && i < (size_t)base.width * base.height * sizeof *base.data; i++) {
        int channel = ((guint8 *)base.data)[i] + ((guint8 *)q.data)[i] - ((guint8 *)p.data)[i];
        out[i] = CLAMP(channel, 0, 0xff);
    }
    cairo_surface_mark_dirty(changed);
    return changed;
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
