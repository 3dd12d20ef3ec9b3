/* Sets of changed pixels, and the cover of a leaf: the pixels that it is drawn on or beside. The
 * stages of `compare` lay one over the other to see whether a difference shows. */
#include "verify/compare/changes.h"

#include <math.h>
#include <stdlib.h>

struct SpRegion {
    int width, height;
    guint8 *pixels; /* 1 for each that is in the set */
    unsigned count;
    /* A summed-area table of the set as it was made, to rule a box out at once. */
    guint32 *sums;
};

static bool differs_by_more(guint32 p, guint32 q, unsigned delta)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(p >> shift & 0xff) - (int)(q >> shift & 0xff)) > (int)delta)
            return true;
    return false;
}

static unsigned allowance_at(SpAllowance allowance, int x, int y)
{
    SpPicture *edges = allowance.edges;
    if (!edges || x >= cairo_image_surface_get_width(edges) ||
        y >= cairo_image_surface_get_height(edges))
        return allowance.elsewhere;
    const guint8 *row =
        cairo_image_surface_get_data(edges) + (size_t)y * cairo_image_surface_get_stride(edges);
    return row[x] ? allowance.on_edges : allowance.elsewhere;
}

static void find_pixels(SpRegion *region, SpPicture *before, SpPicture *after,
                        SpAllowance allowance)
{
    SpPixels a = sp_picture_pixels(before);
    SpPixels b = sp_picture_pixels(after);
    /* Pictures of two sizes are compared where both have pixels. */
    g_autoptr(SpPicture) mask =
        a.width == b.width && a.height == b.height ? sp_diff_mask(before, after) : NULL;
    const guint8 *past = mask ? cairo_image_surface_get_data(mask) : NULL;
    int stride = mask ? cairo_image_surface_get_stride(mask) : 0;
    int width = region->width = MIN(a.width, b.width);
    region->height = MIN(a.height, b.height);
    region->pixels = g_malloc((size_t)width * region->height);
    region->sums = g_new0(guint32, (size_t)(width + 1) * (region->height + 1));
    for (int y = 0; y < region->height; y++) {
        guint32 in_row = 0;
        guint32 *sums = region->sums + (y + 1) * (width + 1) + 1;
        for (int x = 0; x < width; x++) {
            guint32 p = a.data[y * a.width + x], q = b.data[y * b.width + x];
            bool changed = p != q && ((past && past[y * stride + x]) ||
                                      differs_by_more(p, q, allowance_at(allowance, x, y)));
            region->pixels[y * width + x] = changed;
            in_row += changed;
            sums[x] = sums[x - width - 1] + in_row;
        }
        region->count += in_row;
    }
}

SpRegion *sp_region_new(SpPicture *before, SpPicture *after, SpAllowance allowance)
{
    SpRegion *region = g_new0(SpRegion, 1);
    if (before && after)
        find_pixels(region, before, after, allowance);
    return region;
}

void sp_region_free(SpRegion *region)
{
    g_free(region->pixels);
    g_free(region->sums);
    g_free(region);
}

void sp_changes_clear(SpChanges *changes)
{
    g_clear_pointer(&changes->cairo, sp_region_free);
    g_clear_pointer(&changes->librsvg, sp_region_free);
}

unsigned sp_region_size(const SpRegion *region)
{
    return region->count;
}

bool sp_region_is_empty(const SpRegion *region)
{
    return region->count == 0;
}

/* The pixels that a leaf may touch, the last two edges one past the end. */
typedef struct {
    int left, top, right, bottom;
} Window;

static int pixel_within(double position, int size)
{
    return (int)fmin(fmax(position, 0), size);
}

static bool find_window(const SpRegion *region, const SpLeaf *leaf, Window *window)
{
    SpBox box = sp_leaf_reach(leaf);
    if (region->count == 0 || sp_box_is_none(box))
        return false;
    Window w = *window =
        (Window){pixel_within(box.x - 1, region->width), pixel_within(box.y - 1, region->height),
                 pixel_within(box.x + box.width + 2, region->width),
                 pixel_within(box.y + box.height + 2, region->height)};
    const guint32 *top = region->sums + w.top * (region->width + 1);
    const guint32 *bottom = region->sums + w.bottom * (region->width + 1);
    return w.left < w.right && w.top < w.bottom &&
           bottom[w.right] - bottom[w.left] != top[w.right] - top[w.left];
}

static void add_vertex(SpVerb verb, SpPoint point, void *cr)
{
    if (verb == SP_MOVE)
        cairo_move_to(cr, point.x, point.y);
    else
        cairo_line_to(cr, point.x, point.y);
}

/* A fill closes every subpath. */
static void add_fill_vertex(SpVerb verb, SpPoint point, void *cr)
{
    if (verb == SP_MOVE)
        cairo_close_path(cr);
    add_vertex(verb, point, cr);
}

/* A filter spreads its input, and cairo's coordinates do not reach far. */
static bool can_outline(const SpLeaf *leaf)
{
    const double farthest = 1e5;
    const SpItem *item = leaf->item;
    return item->kind == SP_ITEM_SHAPE && !sp_scope_find(leaf->scope, SP_SCOPE_FILTER) &&
           item->bounds.width + item->bounds.height < farthest;
}

/* The outline or the stroke of a shape, a little enlarged and then `further`, and with `inside` its
 * fill too. */
static void draw_outline(cairo_t *cr, const SpLeaf *leaf, bool inside, double further)
{
    const double precision = 0.25, margin = 2;
    const SpItem *item = leaf->item;
    sp_path_flatten(item->shape.path, item->matrix, precision,
                    leaf->filled ? add_fill_vertex : add_vertex, cr);
    if (leaf->filled)
        cairo_close_path(cr);
    const SpStroke *stroke = leaf->stroked ? item->shape.stroke : NULL;
    if (leaf->filled && inside)
        cairo_fill_preserve(cr);
    cairo_set_line_width(cr, margin + 2 * further +
                                 (stroke ? stroke->width * sp_matrix_max_stretch(stroke->pen) : 0));
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_SQUARE);
    cairo_stroke(cr);
}

void sp_leaf_draw_cover(cairo_t *cr, const SpLeaf *leaf, bool whole)
{
    SpBox picture = {0};
    cairo_clip_extents(cr, &picture.x, &picture.y, &picture.width, &picture.height);
    SpBox reach = sp_box_intersect(sp_box_grow(sp_leaf_reach(leaf), 1), picture);
    if (sp_box_is_none(reach))
        return;
    if (can_outline(leaf)) {
        draw_outline(cr, leaf, whole, 0);
        return;
    }
    cairo_rectangle(cr, reach.x, reach.y, reach.width, reach.height);
    cairo_fill(cr);
}

/* An A8 picture of the window with the leaf's cover on it. NULL stands for the whole window. */
static SpPicture *cover_of(const SpLeaf *leaf, Window window, bool inside)
{
    if (!can_outline(leaf))
        return NULL;
    SpPicture *cover = cairo_image_surface_create(CAIRO_FORMAT_A8, window.right - window.left,
                                                  window.bottom - window.top);
    cairo_t *cr = cairo_create(cover);
    cairo_translate(cr, -window.left, -window.top);
    draw_outline(cr, leaf, inside, 0);
    cairo_destroy(cr);
    cairo_surface_flush(cover);
    return cover;
}

static unsigned visit_cover(SpRegion *region, const SpLeaf *leaf, bool inside, bool remove)
{
    Window window;
    if (!find_window(region, leaf, &window))
        return 0;
    g_autoptr(SpPicture) cover = cover_of(leaf, window, inside);
    const guint8 *covered = cover ? cairo_image_surface_get_data(cover) : NULL;
    int stride = cover ? cairo_image_surface_get_stride(cover) : 0;
    unsigned found = 0;
    for (int y = window.top; y < window.bottom && (remove || !found); y++)
        for (int x = window.left; x < window.right; x++) {
            guint8 *pixel = &region->pixels[y * region->width + x];
            if (!*pixel || (covered && !covered[(y - window.top) * stride + x - window.left]))
                continue;
            found++;
            *pixel = !remove;
        }
    return found;
}

bool sp_region_meets(SpRegion *region, const SpLeaf *leaf)
{
    return visit_cover(region, leaf, true, false) > 0;
}

unsigned sp_region_remove(SpRegion *region, const SpLeaf *leaf)
{
    unsigned removed = visit_cover(region, leaf, true, true);
    region->count -= removed;
    return removed;
}

void sp_region_remove_edges(SpRegion *region, const SpLeaf *leaf)
{
    if (can_outline(leaf))
        region->count -= visit_cover(region, leaf, false, true);
}

/* A shape in one colour changes only along its edges when it shifts a little. */
static void draw_footprint(cairo_t *cr, const SpLeaf *leaf, double edge_shift)
{
    const double little = 8;
    if (edge_shift > 0 && edge_shift < little && can_outline(leaf) &&
        sp_leaf_paint(leaf)->kind == SP_PAINT_COLOR && !sp_scope_find(leaf->scope, SP_SCOPE_CLIP) &&
        !sp_scope_find(leaf->scope, SP_SCOPE_MASK))
        draw_outline(cr, leaf, false, edge_shift);
    else
        sp_leaf_draw_cover(cr, leaf, true);
}

/* Draws the leaves that may meet the region, if there is a context, and returns their window. */
static Window visit_footprints(const SpRegion *region, const GArray *footprints, cairo_t *cr)
{
    Window all = {region->width, region->height, 0, 0}, own;
    for (unsigned i = 0; i < footprints->len; i++) {
        const SpFootprint *footprint = &g_array_index(footprints, SpFootprint, i);
        for (const SpLeaf *leaf = footprint->first; leaf < footprint->first + footprint->count;
             leaf++) {
            if (sp_leaf_is_foreign(leaf) || !find_window(region, leaf, &own))
                continue;
            all = (Window){MIN(all.left, own.left), MIN(all.top, own.top),
                           MAX(all.right, own.right), MAX(all.bottom, own.bottom)};
            if (cr)
                draw_footprint(cr, leaf, footprint->edge_shift);
        }
    }
    return all;
}

unsigned sp_region_count(const SpRegion *region, const GArray *footprints)
{
    Window window = visit_footprints(region, footprints, NULL);
    int width = window.right - window.left, height = window.bottom - window.top;
    if (width <= 0 || height <= 0)
        return 0;
    g_autoptr(SpPicture) cover = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    cairo_t *cr = cairo_create(cover);
    cairo_translate(cr, -window.left, -window.top);
    visit_footprints(region, footprints, cr);
    cairo_destroy(cr);
    cairo_surface_flush(cover);

    const guint8 *covered = cairo_image_surface_get_data(cover);
    int stride = cairo_image_surface_get_stride(cover);
    unsigned count = 0;
    for (int y = 0; covered && y < height; y++)
        for (int x = 0; x < width; x++)
            count += covered[y * stride + x] &&
                     region->pixels[(window.top + y) * region->width + window.left + x];
    return count;
}
