/* Making, cutting and converting the pictures that pass between filter primitives. */
#include "paint/filter/raster.h"

SpRaster sp_raster_take(SpPainter *layer)
{
    cairo_surface_t *surface = sp_painter_finish(layer);
    SpRaster raster = {surface, layer->visible, (guint32 *)cairo_image_surface_get_data(surface),
                       (size_t)cairo_image_surface_get_stride(surface) / sizeof(guint32)};
    if (!raster.pixels)
        sp_raster_clear(&raster);
    return raster;
}

SpRaster sp_raster_new(const SpPainter *painter, SpBox area)
{
    if (!sp_box_has_area(area))
        return SP_EMPTY_RASTER;
    SpPainter layer = sp_painter_layer(painter, CAIRO_FORMAT_ARGB32, area);
    SpRaster raster = sp_raster_take(&layer);
    /* cairo would otherwise skip a surface on which it has drawn nothing itself. */
    if (raster.surface)
        cairo_surface_mark_dirty(raster.surface);
    return raster;
}

void sp_raster_clear(SpRaster *raster)
{
    cairo_surface_destroy(raster->surface);
    *raster = SP_EMPTY_RASTER;
}

SpRaster sp_raster_crop(const SpRaster *raster, SpBox area)
{
    SpRaster part = *raster;
    part.area = sp_box_intersect(raster->area, area);
    if (!sp_box_has_area(part.area))
        return SP_EMPTY_RASTER;
    part.pixels = sp_raster_row(raster, (int)(part.area.y - raster->area.y)) +
                  (int)(part.area.x - raster->area.x);
    cairo_surface_reference(part.surface);
    return part;
}

SpRaster sp_raster_cover(const SpPainter *painter, const SpRaster *raster, SpBox area)
{
    SpRaster part = sp_raster_crop(raster, area);
    if (part.area.width == area.width && part.area.height == area.height)
        return part;
    SpRaster whole = sp_raster_new(painter, area);
    for (int y = 0; whole.surface && y < part.area.height; y++)
        memcpy(sp_raster_row(&whole, y + (int)(part.area.y - area.y)) + (int)(part.area.x - area.x),
               sp_raster_row(&part, y), (size_t)part.area.width * sizeof(guint32));
    whole.linear = part.linear;
    whole.black = part.black;
    sp_raster_clear(&part);
    return whole;
}

/* By alpha and by a premultiplied channel, that channel in the other space. */
typedef guint8 Conversion[256][256];

static const Conversion *conversion_to(bool linear)
{
    static Conversion tables[2];
    static gsize filled[2];
    if (g_once_init_enter(&filled[linear])) {
        guint8 plain[256];
        for (unsigned value = 0; value < 256; value++)
            plain[value] = (guint8)lround(255 * (linear ? sp_color_to_linear(value / 255.0)
                                                        : sp_color_from_linear(value / 255.0)));
        for (unsigned alpha = 1; alpha < 256; alpha++)
            for (unsigned value = 0; value < 256; value++) {
                unsigned straight = MIN((value * 255 + alpha / 2) / alpha, 255);
                tables[linear][alpha][value] = (guint8)((plain[straight] * alpha + 127) / 255);
            }
        g_once_init_leave(&filled[linear], 1);
    }
    return (const Conversion *)&tables[linear];
}

SpRaster sp_raster_convert(const SpPainter *painter, const SpRaster *raster, bool linear)
{
    bool same = raster->linear == linear || raster->black;
    SpRaster converted =
        same ? sp_raster_crop(raster, raster->area) : sp_raster_new(painter, raster->area);
    converted.linear = linear;
    if (same)
        return converted;
    const Conversion *table = conversion_to(linear);
    int width = (int)converted.area.width;
    for (int y = 0; y < converted.area.height; y++) {
        const guint32 *from = sp_raster_row(raster, y);
        guint32 *to = sp_raster_row(&converted, y);
        for (int x = 0; x < width; x++) {
            guint32 pixel = from[x];
            const guint8 *map = (*table)[pixel >> 24];
            to[x] = (pixel & 0xff000000) | (guint32)map[pixel >> 16 & 0xff] << 16 |
                    (guint32)map[pixel >> 8 & 0xff] << 8 | map[pixel & 0xff];
        }
    }
    return converted;
}

void sp_raster_find_black(SpRaster *raster)
{
    guint32 seen = 0;
    int width = (int)raster->area.width;
    for (int y = 0; y < raster->area.height && !(seen & 0xffffff); y++) {
        const guint32 *row = sp_raster_row(raster, y);
        for (int x = 0; x < width; x++)
            seen |= row[x];
    }
    raster->black = !(seen & 0xffffff);
}

void sp_raster_paint(const SpPainter *painter, const SpRaster *raster, SpMatrix matrix)
{
    cairo_t *cr = painter->cr;
    SpBox area = raster->area;
    /* An operator such as `in` acts even where its source is transparent. */
    if (!raster->surface) {
        cairo_set_source_rgba(cr, 0, 0, 0, 0);
        cairo_paint(cr);
        return;
    }
    cairo_surface_t *part = cairo_image_surface_create_for_data(
        (unsigned char *)raster->pixels, CAIRO_FORMAT_ARGB32, (int)area.width, (int)area.height,
        (int)(raster->stride * sizeof(guint32)));
    cairo_matrix_t placed = sp_cairo_matrix(matrix);
    cairo_save(cr);
    cairo_set_matrix(cr, &placed);
    cairo_set_source_surface(cr, part, area.x, area.y);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(part);
}
