/* Reads the bounds of a scene's visible items, for lint to tell hidden elements from shown ones. */
#include "verify/lint/ink.h"

#include <math.h>

SpBox *sp_ink_new(const SpDocument *document)
{
    SpBox *ink = g_new(SpBox, document->element_count);
    for (unsigned i = 0; i < document->element_count; i++)
        ink[i] = SP_BOX_NONE;
    return ink;
}

static SpBox whole_picture(const SpScene *scene)
{
    return (SpBox){0, 0, scene->canvas.width, scene->canvas.height};
}

static bool shows(const SpPaint *paint)
{
    return paint->kind != SP_PAINT_NONE && paint->opacity > 0 &&
           (paint->kind != SP_PAINT_COLOR || paint->color.alpha > 0);
}

static void widen(const SpScene *scene, SpBox *ink, const SpNode *node, SpBox box)
{
    for (; node; node = node->parent ? node->parent : node->owner)
        if (sp_document_holds(scene->document, node->element))
            ink[node->element->index] = sp_box_union(ink[node->element->index], box);
}

/* A filter can carry ink anywhere. */
static void add_item(const SpScene *scene, SpBox *ink, const SpItem *item, bool filtered)
{
    bool is_group = item->kind == SP_ITEM_GROUP;
    if (is_group ? item->effects.opacity <= 0
                 : item->kind == SP_ITEM_SHAPE && !shows(&item->shape.fill) &&
                       !(item->shape.stroke && shows(&item->shape.stroke->paint)))
        return;
    filtered |= is_group && item->effects.filter;
    SpBox box = whole_picture(scene);
    /* An image is a group when it shows a document, whose items have other nodes. */
    if (!is_group || item->effects.filter || item->node->element->tag == SP_TAG_IMAGE)
        widen(scene, ink, item->node, filtered ? box : sp_box_intersect(box, item->bounds));
    if (is_group)
        SP_FOR_CHILDREN (SpItem, child, item)
            add_item(scene, ink, child, filtered);
}

static bool may_show_anywhere(const SpScene *scene, const SpElement *element)
{
    SP_FOR_INSTANCES (node, scene, element)
        if (node->owner)
            return true;
    return element->tag != SP_TAG_SYMBOL && element->tag != SP_TAG_FOREIGN &&
           !sp_tag_has(element->tag, SP_ELEMENT_GRAPHIC | SP_ELEMENT_TEXT_PART);
}

/* Whether browsers may show an element of which the scene has no items. */
static bool is_unpainted(const SpOmission *omission)
{
    const SpNode *node = omission->node;
    bool is_missing = omission->what == SP_LEFT_OUT_IMAGE ||
                      (omission->what == SP_LEFT_OUT_FOREIGN_OBJECT && !node->placed);
    for (; is_missing && node; node = node->parent)
        is_missing = node->style->opacity > 0;
    return is_missing && omission->node && omission->node->style->visible;
}

void sp_ink_add(const SpScene *scene, SpBox *ink)
{
    add_item(scene, ink, scene->drawing, false);
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (is_unpainted(omission))
            widen(scene, ink, omission->node, whole_picture(scene));
    }
    for (unsigned i = 0; i < scene->document->element_count; i++)
        if (may_show_anywhere(scene, scene->document->elements[i]))
            ink[i] = whole_picture(scene);
}

/* A summed-area table: each entry counts the pixels above it and to its left. */
struct SpPixelSet {
    int width, height;
    guint32 *sums;
};

static guint32 *sum_at(const SpPixelSet *set, int x, int y)
{
    return &set->sums[(size_t)y * (size_t)(set->width + 1) + (size_t)x];
}

static bool is_set(cairo_surface_t *mask, int x, int y)
{
    return cairo_image_surface_get_data(mask)[y * cairo_image_surface_get_stride(mask) + x] != 0;
}

SpPixelSet *sp_pixel_set_new(cairo_surface_t *first, cairo_surface_t *second)
{
    SpPixelSet *set = g_new(SpPixelSet, 1);
    set->width = cairo_image_surface_get_width(first);
    set->height = cairo_image_surface_get_height(first);
    set->sums = g_new0(guint32, (size_t)(set->width + 1) * (size_t)(set->height + 1));
    for (int y = 0; y < set->height; y++) {
        guint32 in_row = 0;
        for (int x = 0; x < set->width; x++) {
            in_row += is_set(first, x, y) && (!second || is_set(second, x, y));
            *sum_at(set, x + 1, y + 1) = *sum_at(set, x + 1, y) + in_row;
        }
    }
    return set;
}

void sp_pixel_set_free(SpPixelSet *set)
{
    g_free(set->sums);
    g_free(set);
}

bool sp_pixel_set_is_empty(const SpPixelSet *set)
{
    return set && *sum_at(set, set->width, set->height) == 0;
}

bool sp_pixel_set_meets(const SpPixelSet *set, SpBox box)
{
    if (!set || sp_box_is_none(box))
        return !sp_box_is_none(box);
    int left = (int)CLAMP(floor(box.x), 0, set->width);
    int top = (int)CLAMP(floor(box.y), 0, set->height);
    int right = (int)CLAMP(ceil(box.x + box.width), 0, set->width);
    int bottom = (int)CLAMP(ceil(box.y + box.height), 0, set->height);
    return *sum_at(set, right, bottom) + *sum_at(set, left, top) !=
           *sum_at(set, left, bottom) + *sum_at(set, right, top);
}
