/* Repairs of images that librsvg scales in its own way. Each gives the image a fallback. */
#include "normalize/portable/fallback.h"

#include <math.h>

/* Past this many runs of one colour, the paths would be far larger than the image. */
enum { MOST_RUNS = 1 << 16 };

static const SpObstacle TOO_DETAILED = {"image", "The image has too many pixels to draw as paths."};
static const SpObstacle EFFECTS = {"effects", "Its clip, mask or filter would not follow."};
static const SpObstacle NO_SIZE = {
    "image", "The image is no embedded document with a size, which could be made larger."};

/* The bitmap that the node shows, unless a clip cuts it. */
static const SpItem *bitmap_of(const SpItem *item, const SpNode *node)
{
    if (item->kind != SP_ITEM_GROUP)
        return item->kind == SP_ITEM_IMAGE && item->node == node ? item : NULL;
    if (item->node == node && item->effects.clip)
        return NULL;
    SP_FOR_CHILDREN (SpItem, child, item) {
        const SpItem *found = bitmap_of(child, node);
        if (found)
            return found;
    }
    return NULL;
}

/* The runs of one colour, as path data. */
typedef struct {
    guint32 pixel;
    GString *data;
} Layer;

static void clear_layer(void *layer)
{
    g_string_free(((Layer *)layer)->data, true);
}

static bool trace_runs(cairo_surface_t *surface, GArray *layers)
{
    g_autoptr(GHashTable) by_pixel = g_hash_table_new(NULL, NULL);
    int width = cairo_image_surface_get_width(surface), runs = 0;
    guint32 opaque = cairo_image_surface_get_format(surface) == CAIRO_FORMAT_RGB24 ? 0xff000000 : 0;
    for (int y = 0; y < cairo_image_surface_get_height(surface) && runs <= MOST_RUNS; y++) {
        const guint32 *row = (const void *)(cairo_image_surface_get_data(surface) +
                                            (ptrdiff_t)y * cairo_image_surface_get_stride(surface));
        for (int x = 0, end = 0; x < width; x = end, runs++) {
            while (end < width && row[end] == row[x])
                end++;
            Layer layer = {row[x] | opaque,
                           g_hash_table_lookup(by_pixel, GUINT_TO_POINTER(row[x]))};
            if (layer.pixel >> 24 == 0)
                continue;
            if (!layer.data) {
                layer.data = g_string_new(NULL);
                g_hash_table_insert(by_pixel, GUINT_TO_POINTER(row[x]), layer.data);
                g_array_append_val(layers, layer);
            }
            g_string_append_printf(layer.data, "M%d %dh%dv1H%dz", x, y, end - x, x);
        }
    }
    return runs <= MOST_RUNS;
}

static SpColor unpremultiplied(guint32 pixel)
{
    double alpha = pixel >> 24;
    return (SpColor){(pixel >> 16 & 0xff) / alpha, (pixel >> 8 & 0xff) / alpha,
                     (pixel & 0xff) / alpha, alpha / 255};
}

/* Each colour becomes a path without antialiasing, which is sharp at any size. */
const SpObstacle *sp_repair_pixelated(const SpRepair *repair)
{
    const SpItem *item = bitmap_of(repair->rewrite->scene->drawing, repair->node);
    SpMatrix from_device;
    if (!item || !sp_matrix_invert(repair->node->ctm, &from_device))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = sp_fallback_has_effects(repair->node)
                                     ? &EFFECTS
                                     : sp_fallback_guard(repair, repair->element);
    if (obstacle)
        return obstacle;
    g_autoptr(GArray) layers = g_array_new(false, false, sizeof(Layer));
    g_array_set_clear_func(layers, clear_layer);
    if (!trace_runs(item->image.pixels, layers))
        return &TOO_DETAILED;
    g_autoptr(GString) paths = g_string_new(NULL);
    for (unsigned i = 0; i < layers->len; i++) {
        const Layer *layer = &g_array_index(layers, Layer, i);
        g_autoptr(GString) style = g_string_new("shape-rendering:crispEdges;");
        sp_fallback_append_fill(style, unpremultiplied(layer->pixel));
        g_string_append_printf(paths, "<%spath style=\"%s\" d=\"%s\"/>",
                               repair->element->parent->prefix, style->str, layer->data->str);
    }
    SpMatrix grid = sp_matrix_multiply(from_device, item->matrix);
    sp_fallback_add(repair, repair->element, sp_fallback_in_own_space(repair, grid, paths->str));
    return NULL;
}

/* The bitmap that librsvg makes of the image gets this many times the pixels that it covers at the
 * usual size, up to a side that still costs little memory. */
enum { OVERSAMPLING = 4, LARGEST_SIDE = 2048 };

static bool has_own_size(const SpElement *root)
{
    const char *width = sp_element_get(root, "width"), *height = sp_element_get(root, "height");
    return sp_element_get(root, "viewBox") ||
           (width && height && !strchr(width, '%') && !strchr(height, '%'));
}

/* The embedded document at a larger size, as a data: URI; or NULL. */
static char *enlarged_uri(const SpRepair *repair)
{
    const SpDocument *host = repair->rewrite->document;
    const char *href = sp_element_href(repair->element);
    g_autoptr(GBytes) bytes =
        g_str_has_prefix(href, "data:") ? sp_document_read_resource(host, href, NULL) : NULL;
    g_autoptr(SpDocument) document =
        bytes ? sp_document_parse(bytes, host->name, NULL, NULL) : NULL;
    g_autoptr(SpScene) scene =
        document ? sp_scene_new(document, &(SpSceneOptions){.frames_only = true}, NULL) : NULL;
    if (!scene || !has_own_size(document->root))
        return NULL;
    SpBox box = repair->node->bbox;
    SpSize size = scene->canvas.css;
    double side = OVERSAMPLING * fmax(box.width, box.height) *
                  fmax(sp_matrix_max_stretch(repair->node->ctm), 1);
    double factor = ceil(fmin(side, LARGEST_SIDE) / fmax(size.width, size.height));
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    if (!sp_element_get(document->root, "viewBox"))
        sp_edits_set(edits, document->root, "viewBox",
                     sp_repair_format(repair, "0 0 %s %s", sp_repair_number(repair, size.width),
                                      sp_repair_number(repair, size.height)));
    sp_edits_set(edits, document->root, "width", sp_repair_number(repair, size.width * factor));
    sp_edits_set(edits, document->root, "height", sp_repair_number(repair, size.height * factor));
    g_autoptr(SpDocument) larger = sp_edits_apply(edits, NULL);
    g_autoptr(GBytes) plain = larger ? sp_document_plain_bytes(larger) : NULL;
    g_autofree char *encoded =
        plain ? g_base64_encode(g_bytes_get_data(plain, NULL), g_bytes_get_size(plain)) : NULL;
    return encoded ? g_strconcat("data:image/svg+xml;base64,", encoded, NULL) : NULL;
}

const SpObstacle *sp_repair_svg_image(const SpRepair *repair)
{
    static const char *const REPLACED[] = {"href", "width", "height", NULL};
    const SpElement *image = repair->element;
    const SpObstacle *obstacle = sp_fallback_guard(repair, image);
    g_autofree char *uri = obstacle ? NULL : enlarged_uri(repair);
    if (!uri)
        return obstacle ? obstacle : &NO_SIZE;
    g_autoptr(GString) copy = g_string_new(NULL);
    sp_fallback_open_copy(copy, image, image->parent->prefix, "image", REPLACED);
    sp_markup_append_attribute(copy, "width", sp_fallback_length(repair, repair->node->bbox.width));
    sp_markup_append_attribute(copy, "height",
                               sp_fallback_length(repair, repair->node->bbox.height));
    sp_fallback_append_style(copy, image, "");
    sp_markup_append_attribute(copy, "href", uri);
    sp_fallback_add(repair, image, g_string_append(copy, "/>")->str);
    return NULL;
}
