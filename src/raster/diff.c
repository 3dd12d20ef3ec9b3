/* The one tolerance, which docs/tolerance.md explains, and the pictures that show a difference. */
#include "raster/diff.h"

#include <stdlib.h>

/* The excesses of two pictures of one size. */
typedef struct {
    SpPixels first, second;
    guint8 *excess;               /* by pixel; NULL until there is one */
    int left, top, right, bottom; /* their bounds, the last two one past the end */
    unsigned max_delta;
    const SpPixels *guide; /* see `sp_diff_off_edges`; or NULL */
} Excesses;

static unsigned channel_delta(guint32 p, guint32 q)
{
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        int delta = abs((int)(p >> shift & 0xff) - (int)(q >> shift & 0xff));
        most = MAX(most, delta);
    }
    return most;
}

/* The largest difference between a pixel and one of its eight neighbours. */
static unsigned contrast(SpPixels pixels, int x, int y)
{
    guint32 centre = pixels.data[y * pixels.width + x];
    unsigned most = 0;
    for (int row = MAX(y - 1, 0); row <= MIN(y + 1, pixels.height - 1); row++)
        for (int column = MAX(x - 1, 0); column <= MIN(x + 1, pixels.width - 1); column++) {
            unsigned delta = channel_delta(centre, pixels.data[row * pixels.width + column]);
            most = MAX(most, delta);
        }
    return most;
}

static unsigned allowance(const Excesses *found, int x, int y)
{
    unsigned in_first = contrast(found->first, x, y), in_second = contrast(found->second, x, y);
    return MIN(SP_TOLERANCE_FLAT + MAX(in_first, in_second), SP_TOLERANCE_EDGE);
}

static unsigned distance_from_range(guint32 pixel, SpPixels other, int x, int y)
{
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        int own = (int)(pixel >> shift & 0xff), above = 0xff, below = 0xff;
        for (int row = MAX(y - 1, 0); row <= MIN(y + 1, other.height - 1); row++)
            for (int column = MAX(x - 1, 0); column <= MIN(x + 1, other.width - 1); column++) {
                int near = (int)(other.data[row * other.width + column] >> shift & 0xff);
                above = MIN(above, own - near);
                below = MIN(below, near - own);
            }
        most = MAX(most, MAX(above, below));
    }
    return most;
}

static void note_pixel(Excesses *found, int x, int y, unsigned delta)
{
    found->max_delta = MAX(found->max_delta, delta);
    if (delta <= SP_TOLERANCE_FLAT)
        return;
    if (found->guide && contrast(*found->guide, x, y) > SP_TOLERANCE_FLAT) {
        int at = y * found->first.width + x;
        unsigned from_second = distance_from_range(found->first.data[at], found->second, x, y);
        unsigned from_first = distance_from_range(found->second.data[at], found->first, x, y);
        delta = MAX(from_first, from_second);
    }
    /* Past this, no allowance changes the capped excess. */
    unsigned allowed = delta >= SP_TOLERANCE_EDGE + SP_TOLERANCE_CAP ? 0 : allowance(found, x, y);
    if (delta <= allowed)
        return;
    if (!found->excess)
        found->excess = g_malloc0((size_t)found->first.width * found->first.height);
    found->excess[y * found->first.width + x] = MIN(delta - allowed, SP_TOLERANCE_CAP);
    found->left = MIN(found->left, x);
    found->top = MIN(found->top, y);
    found->right = MAX(found->right, x + 1);
    found->bottom = y + 1;
}

static Excesses find_excesses(SpPixels first, SpPixels second, const SpPixels *guide)
{
    Excesses found = {first, second, .left = first.width, .top = first.height, .guide = guide};
    for (int y = 0; y < first.height; y++) {
        const guint32 *p = first.data + y * first.width, *q = second.data + y * first.width;
        if (memcmp(p, q, first.width * sizeof *p) == 0)
            continue;
        for (int x = 0; x < first.width; x++)
            if (p[x] != q[x])
                note_pixel(&found, x, y, channel_delta(p[x], q[x]));
    }
    return found;
}

static void add_row(const Excesses *found, int y, int sign, int *columns)
{
    if (y < found->top || y >= found->bottom)
        return;
    for (int x = found->left; x < found->right; x++)
        columns[x] += sign * found->excess[y * found->first.width + x];
}

/* `columns` holds the sums of the rows within reach of `y`. */
static void weigh_row(const Excesses *found, int y, const int *columns, SpDiff *diff, guint8 *marks)
{
    int width = found->first.width;
    for (int x = found->left; x < found->right; x++) {
        if (!found->excess[y * width + x])
            continue;
        unsigned weight = 0;
        int last = MIN(x + SP_TOLERANCE_REACH, width - 1);
        for (int column = MAX(x - SP_TOLERANCE_REACH, 0); column <= last; column++)
            weight += columns[column];
        diff->weight = MAX(diff->weight, weight);
        if (weight <= SP_TOLERANCE_WEIGHT)
            continue;
        diff->pixels++;
        diff->region = sp_box_union(diff->region, (SpBox){x, y, 1, 1});
        if (marks)
            marks[x] = 0xff;
    }
}

/* `mask`, if given, is an A8 surface of the pictures' size. */
static SpDiff compare(SpPixels first, SpPixels second, const SpPixels *guide, cairo_surface_t *mask)
{
    Excesses found = find_excesses(first, second, guide);
    SpDiff diff = {.max_delta = found.max_delta, .region = SP_BOX_NONE};
    if (found.excess) {
        g_autofree int *columns = g_new0(int, first.width);
        guint8 *marks = mask ? cairo_image_surface_get_data(mask) : NULL;
        int stride = mask ? cairo_image_surface_get_stride(mask) : 0;
        for (int y = found.top; y < found.top + SP_TOLERANCE_REACH; y++)
            add_row(&found, y, 1, columns);
        for (int y = found.top; y < found.bottom; y++) {
            add_row(&found, y + SP_TOLERANCE_REACH, 1, columns);
            weigh_row(&found, y, columns, &diff, marks ? marks + y * stride : NULL);
            add_row(&found, y - SP_TOLERANCE_REACH, -1, columns);
        }
    }
    g_free(found.excess);
    diff.agree = diff.pixels == 0;
    return diff;
}

static bool same_size(SpPixels first, SpPixels second)
{
    return first.width == second.width && first.height == second.height;
}

SpDiff sp_diff_off_edges(SpPicture *first, SpPicture *second, SpPicture *guide)
{
    SpPixels p = sp_picture_pixels(first), q = sp_picture_pixels(second);
    SpPixels edges = guide ? sp_picture_pixels(guide) : (SpPixels){0};
    SpDiff diff = {.max_delta = 0xff,
                   .weight = G_MAXUINT,
                   .pixels = p.width * p.height,
                   .region = {0, 0, p.width, p.height}};
    if (same_size(p, q))
        diff = compare(p, q, same_size(p, edges) ? &edges : NULL, NULL);
    diff.both_empty = sp_picture_is_empty(first) && sp_picture_is_empty(second);
    return diff;
}

SpDiff sp_diff(SpPicture *first, SpPicture *second)
{
    return sp_diff_off_edges(first, second, NULL);
}

guint64 sp_diff_total(SpPicture *first, SpPicture *second)
{
    SpPixels p = sp_picture_pixels(first), q = sp_picture_pixels(second);
    size_t bytes = same_size(p, q) ? (size_t)p.width * p.height * sizeof *p.data : 0;
    guint64 total = 0;
    for (size_t i = 0; i < bytes; i++)
        total += abs(((const guint8 *)p.data)[i] - ((const guint8 *)q.data)[i]);
    return total;
}

cairo_surface_t *sp_diff_mask(SpPicture *first, SpPicture *second)
{
    SpPixels p = sp_picture_pixels(first), q = sp_picture_pixels(second);
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, p.width, p.height);
    guint8 *marks = cairo_image_surface_get_data(mask);
    if (!marks)
        return mask;
    if (same_size(p, q))
        compare(p, q, NULL, mask);
    else
        memset(marks, 0xff, (size_t)cairo_image_surface_get_stride(mask) * p.height);
    cairo_surface_mark_dirty(mask);
    return mask;
}

SpPicture *sp_diff_picture(SpPicture *first, SpPicture *second)
{
    SpPixels size = sp_picture_pixels(first);
    SpPicture *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width, size.height);
    cairo_surface_t *mask = sp_diff_mask(first, second);
    cairo_t *cr = cairo_create(picture);
    cairo_set_source_surface(cr, first, 0, 0);
    cairo_paint_with_alpha(cr, 0.2);
    cairo_set_source_rgb(cr, 0.9, 0, 0.45);
    cairo_mask_surface(cr, mask, 0, 0);
    cairo_destroy(cr);
    cairo_surface_destroy(mask);
    return picture;
}
