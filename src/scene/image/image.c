/* The image element: loads a bitmap or an SVG document, and makes the items that show it. */
#include "scene/image/image.h"

#include "base/limits.h"
#include "scene/image/bitmap.h"
#include "syntax/view-box.h"

#include <math.h>

/* What an href names. Neither a bitmap nor a document means that nothing shows. */
typedef struct {
    SpBitmap bitmap;
    guint64 digest;
    const SpDocument *document;
    SpSize size;  /* natural, before the orientation; 0 for an SVG that fills any box */
    bool missing; /* a browser might show it all the same */
} Resource;

static guint64 digest_of(GBytes *bytes)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    g_checksum_update(checksum, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
    guint64 words[2];
    gsize size = sizeof words;
    g_checksum_get_digest(checksum, (guint8 *)words, &size);
    return words[0];
}

static void load_bitmap(SpEvaluator *evaluator, const SpElement *image, GBytes *bytes,
                        Resource *resource)
{
    resource->missing = !sp_bitmap_decode(bytes, &resource->bitmap);
    if (resource->bitmap.too_large)
        sp_evaluator_refuse(evaluator, image, "pixels in an image", SP_LIMIT_IMAGE_PIXELS);
    if (resource->missing)
        return;
    cairo_surface_t *pixels = resource->bitmap.pixels;
    sp_arena_adopt(evaluator->arena, pixels, (GDestroyNotify)cairo_surface_destroy);
    resource->digest = digest_of(bytes);
    resource->size =
        (SpSize){cairo_image_surface_get_width(pixels), cairo_image_surface_get_height(pixels)};
    evaluator->host_bytes +=
        (size_t)(resource->size.width * resource->size.height) * sizeof(guint32);
}

static bool is_relative(const char *length)
{
    return !length || strchr(length, '%');
}

/* An image that is past a limit cannot just be left out, since librsvg would still be given it. */
static void pass_on_limit(SpEvaluator *evaluator, const SpElement *image, const GError *error)
{
    if (g_error_matches(error, SVGPROOF_ERROR, SVGPROOF_ERROR_LIMIT) && !evaluator->error)
        sp_fail(&evaluator->error, SVGPROOF_ERROR_LIMIT, evaluator->document->name, image->line,
                image->column, "%s%s",
                evaluator->host ? "" : "in the image: ", sp_error_cause(error));
}

/* A document that is shown as an image has no folder: it may refer to data: URIs alone. */
static void load_document(SpEvaluator *evaluator, const SpElement *image, GBytes *bytes,
                          Resource *resource)
{
    g_autoptr(GError) error = NULL;
    SpDocument *document = sp_document_parse(bytes, evaluator->document->name, NULL, &error);
    if (!document) {
        pass_on_limit(evaluator, image, error);
        return;
    }
    sp_arena_adopt(evaluator->arena, document, (GDestroyNotify)sp_document_unref);
    resource->document = document;
    const SpElement *root = document->root;
    if (!sp_element_get(root, "viewBox") &&
        (is_relative(sp_element_get(root, "width")) || is_relative(sp_element_get(root, "height"))))
        return;
    g_autoptr(SpScene) frames =
        sp_scene_new(document, &(SpSceneOptions){.frames_only = true}, NULL);
    if (frames)
        resource->size = frames->canvas.css;
}

static const Resource *load(SpEvaluator *evaluator, const SpElement *image, const char *href)
{
    if (!evaluator->images)
        evaluator->images =
            sp_arena_adopt(evaluator->arena, g_hash_table_new(g_str_hash, g_str_equal),
                           (GDestroyNotify)g_hash_table_unref);
    Resource *resource = g_hash_table_lookup(evaluator->images, href);
    if (resource)
        return resource;
    resource = SP_ARENA_NEW(evaluator->arena, Resource, 1);
    g_hash_table_insert(evaluator->images, (char *)href, resource);
    g_autoptr(GBytes) bytes = sp_document_read_resource(evaluator->document, href, NULL);
    if (!bytes)
        resource->missing = true;
    else if (sp_bitmap_sniff(bytes))
        load_bitmap(evaluator, image, bytes, resource);
    else
        load_document(evaluator, image, bytes, resource);
    return resource;
}

/* From the stored pixel grid to the upright one. */
static SpMatrix orientation(SpEvaluator *evaluator, const SpNode *image, const Resource *resource)
{
    static const SpMatrix TURNS[] = {
        [2] = {-1, 0, 0, 1}, [3] = {-1, 0, 0, -1}, [4] = {1, 0, 0, -1}, [5] = {0, 1, 1, 0},
        [6] = {0, 1, -1, 0}, [7] = {0, -1, -1, 0}, [8] = {0, -1, 1, 0},
    };
    if (resource->bitmap.orientation <= 1 ||
        sp_evaluator_deviates(evaluator, SP_DEVIATION_IMAGE_ORIENTATION, image))
        return SP_MATRIX_IDENTITY;
    return TURNS[resource->bitmap.orientation];
}

static SpBox natural_box(const Resource *resource, SpMatrix turn)
{
    return sp_box_transform((SpBox){0, 0, resource->size.width, resource->size.height}, turn);
}

/* A side that is `auto` follows from the other and the image's own shape (SVG 2, 7.8). */
static SpBox viewport_of(SpEvaluator *evaluator, const SpNode *image, SpBox natural)
{
    SpBox box = {0};
    sp_evaluator_length(evaluator, image, "x", SP_AXIS_X, &box.x);
    sp_evaluator_length(evaluator, image, "y", SP_AXIS_Y, &box.y);
    bool has_width =
        sp_evaluator_length(evaluator, image, "width", SP_AXIS_X, &box.width) && box.width >= 0;
    bool has_height =
        sp_evaluator_length(evaluator, image, "height", SP_AXIS_Y, &box.height) && box.height >= 0;
    bool keeps_shape = has_width != has_height && sp_box_has_area(natural) &&
                       !sp_evaluator_deviates(evaluator, SP_DEVIATION_IMAGE_AUTO_SIDE, image);
    if (!has_width)
        box.width = natural.width * (keeps_shape ? box.height / natural.height : 1);
    if (!has_height)
        box.height = natural.height * (keeps_shape ? box.width / natural.width : 1);
    return box;
}

void sp_image_measure(SpEvaluator *evaluator, SpNode *image)
{
    static const Resource NOTHING = {0};
    const char *href = sp_element_href(image->element);
    const Resource *resource = href && *href ? load(evaluator, image->element, href) : &NOTHING;
    image->content = resource;
    SpMatrix turn = orientation(evaluator, image, resource);
    image->bbox = viewport_of(evaluator, image, natural_box(resource, turn));
}

SpSize sp_image_bitmap_size(const SpNode *image)
{
    const Resource *resource = image->content;
    if (!resource || !resource->bitmap.pixels)
        return (SpSize){0, 0};
    /* The orientations from 5 on exchange the axes. */
    SpSize size = resource->size;
    return resource->bitmap.orientation >= 5 ? (SpSize){size.height, size.width} : size;
}

bool sp_image_fills_any_box(const SpNode *image)
{
    const Resource *resource = image->content;
    return resource && resource->document && !(resource->size.width > 0);
}

/* The computed value does not tell optimizeSpeed from auto, since browsers draw them alike. */
static bool asks_for_speed(const SpEvaluator *evaluator, const SpNode *node)
{
    for (; node; node = node->parent) {
        const SpDeclaration *winner =
            sp_cascade_winner(evaluator->cascade, node->element, "image-rendering");
        if (winner && g_ascii_strcasecmp(winner->value, "inherit") != 0)
            return g_ascii_strcasecmp(winner->value, "optimizeSpeed") == 0;
    }
    return false;
}

static bool is_pixelated(SpEvaluator *evaluator, const SpNode *image)
{
    if (image->style->pixelated)
        return !sp_evaluator_deviates(evaluator, SP_DEVIATION_IMAGE_RENDERING, image);
    return asks_for_speed(evaluator, image) &&
           sp_evaluator_deviates(evaluator, SP_DEVIATION_IMAGE_SPEED, image);
}

static bool lacks_format(SpEvaluator *evaluator, const SpNode *image, const char *format)
{
    if (g_str_equal(format, "webp"))
        return sp_evaluator_deviates(evaluator, SP_DEVIATION_WEBP, image);
    return g_str_equal(format, "bmp") && sp_evaluator_deviates(evaluator, SP_DEVIATION_BMP, image);
}

static void draw_bitmap(SpEvaluator *evaluator, const SpNode *image, SpMatrix matrix, SpGroup *into)
{
    const Resource *resource = image->content;
    if (lacks_format(evaluator, image, resource->bitmap.format))
        return;
    SpItem *item = sp_item_new(evaluator, SP_ITEM_IMAGE, image);
    bool pixelated = is_pixelated(evaluator, image);
    item->matrix = matrix;
    item->image = (SpImage){resource->bitmap.pixels, resource->digest, pixelated};
    item->bounds = sp_box_transform(natural_box(resource, SP_MATRIX_IDENTITY), matrix);
    sp_group_add(into, item);
}

static void draw_through_bitmap(SpEvaluator *evaluator, const SpNode *image, const SpItem *drawing,
                                SpBox box, SpSize pixels, SpMatrix matrix, SpGroup *into)
{
    SpPattern *pattern = SP_ARENA_NEW(evaluator->arena, SpPattern, 1);
    *pattern = (SpPattern){box,
                           drawing,
                           {CLAMP(pixels.width, 1, SP_LIMIT_PICTURE_SIDE),
                            CLAMP(pixels.height, 1, SP_LIMIT_PICTURE_SIDE)},
                           true};
    SpItem *item = sp_item_new(evaluator, SP_ITEM_SHAPE, image);
    sp_path_rect(evaluator->builder, box, 0, 0);
    item->matrix = matrix;
    item->bounds = sp_box_transform(box, matrix);
    item->shape.path = sp_path_builder_take(evaluator->builder, evaluator->arena);
    item->shape.fill = (SpPaint){SP_PAINT_PATTERN, 1, .server = image->element, .frame = matrix,
                                 .pattern = pattern};
    sp_group_add(into, item);
}

/* How an SVG document is put into the box of its image. */
typedef struct {
    SpMatrix fit; /* from the document's viewport to the image's user space */
    /* Where librsvg goes through a bitmap: the part of the document on it, and its size. */
    SpBox tile;
    SpSize pixels;
} Embedding;

/* Later versions of librsvg stretch the document onto a bitmap that is about as large as `shown`,
 * and then fit that bitmap into the image's box. */
static Embedding embed_on_bitmap(const SpNode *image, SpBox natural, SpAspect aspect, SpBox shown)
{
    SpBox bitmap = {0, 0, fmax(1, ceil(shown.width - 1e-9)), fmax(1, ceil(shown.height - 1e-9))};
    SpBox used = {0, 0, shown.width, shown.height};
    SpMatrix stretch = sp_box_fit(natural, used, (SpAspect){.stretch = true});
    return (Embedding){sp_matrix_multiply(sp_box_fit(bitmap, image->bbox, aspect), stretch),
                       {0, 0, bitmap.width / stretch.a, bitmap.height / stretch.d},
                       {bitmap.width, bitmap.height}};
}

static Embedding embed(SpEvaluator *evaluator, const SpNode *image, SpBox natural, SpAspect aspect)
{
    const Resource *resource = image->content;
    SpMatrix fit = sp_box_fit(natural, image->bbox, aspect);
    SpBox shown = sp_element_get(resource->document->root, "viewBox")
                      ? sp_box_transform(natural, fit)
                      : image->bbox;
    if (sp_evaluator_deviates(evaluator, SP_DEVIATION_SVG_IMAGE_BITMAP, image))
        return (Embedding){fit, natural, {round(natural.width), round(natural.height)}};
    if (sp_evaluator_deviates(evaluator, SP_DEVIATION_SVG_IMAGE_BOX_BITMAP, image))
        return embed_on_bitmap(image, natural, aspect, shown);
    if (sp_evaluator_deviates(evaluator, SP_DEVIATION_SVG_IMAGE_BOUNDS_BITMAP, image))
        return embed_on_bitmap(image, natural, aspect,
                               sp_box_transform(shown, sp_node_parent_ctm(image)));
    return (Embedding){fit, SP_BOX_NONE};
}

/* `box` is the document's viewport. */
static void draw_document(SpEvaluator *evaluator, const SpNode *image, SpBox box, SpAspect aspect,
                          SpGroup *into)
{
    const Resource *resource = image->content;
    Embedding embedding = embed(evaluator, image, box, aspect);
    SpMatrix matrix = sp_matrix_multiply(image->ctm, embedding.fit);
    g_autoptr(GError) error = NULL;
    const SpScene *scene = sp_evaluator_embed(evaluator, resource->document,
                                              (SpSize){box.width, box.height}, matrix, &error);
    pass_on_limit(evaluator, image->element, error);
    if (!scene || scene->left_out)
        sp_evaluator_omit(evaluator, SP_LEFT_OUT_IMAGE, image);
    if (!scene)
        return;
    sp_switches_embed(evaluator->scene->switches, scene->switches, image->element);
    if (!sp_box_is_none(embedding.tile)) {
        draw_through_bitmap(evaluator, image, scene->drawing, embedding.tile, embedding.pixels,
                            matrix, into);
        return;
    }
    SpGroup page = sp_group_open(evaluator, image);
    page.group->effects.clip = sp_clip_to_box(evaluator, image, box, matrix);
    page.group->effects.isolate = true;
    sp_group_add(&page, (SpItem *)scene->drawing);
    sp_group_close(&page, into);
}

static void draw_fitted(SpEvaluator *evaluator, const SpNode *image, SpAspect aspect, SpGroup *into)
{
    const Resource *resource = image->content;
    SpMatrix turn = orientation(evaluator, image, resource);
    SpBox natural = natural_box(resource, turn);
    if (!sp_box_has_area(natural))
        natural = (SpBox){0, 0, image->bbox.width, image->bbox.height};
    SpMatrix matrix = sp_matrix_multiply(image->ctm, sp_box_fit(natural, image->bbox, aspect));
    if (resource->document)
        draw_document(evaluator, image, natural, aspect, into);
    else
        draw_bitmap(evaluator, image, sp_matrix_multiply(matrix, turn), into);
}

void sp_image_draw(SpEvaluator *evaluator, const SpNode *image, SpGroup *into)
{
    const Resource *resource = image->content;
    if (!resource || !image->style->visible || image->role == SP_ROLE_CLIP)
        return;
    if (resource->missing)
        sp_evaluator_omit(evaluator, SP_LEFT_OUT_IMAGE, image);
    if (!sp_box_has_area(image->bbox) || (!resource->document && !resource->bitmap.pixels))
        return;
    SpAspect aspect = sp_aspect_parse(sp_element_get(image->element, "preserveAspectRatio"));
    if (!aspect.slice || aspect.stretch ||
        (!image->style->overflow_clips &&
         sp_evaluator_deviates(evaluator, SP_DEVIATION_IMAGE_OVERFLOW, image))) {
        draw_fitted(evaluator, image, aspect, into);
        return;
    }
    SpGroup group = sp_group_open(evaluator, image);
    group.group->effects.clip = sp_clip_to_box(evaluator, image, image->bbox, image->ctm);
    draw_fitted(evaluator, image, aspect, &group);
    sp_group_close(&group, into);
}
