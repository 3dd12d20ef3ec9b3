/* Finds the element to blame from what the evidence gives: a node, a line, a region of changed
 * pixels, or the element that was blamed in the other file. The content of an SVG image belongs to
 * another document, and is never named. */
#include "verify/blame/side.h"

SpSide sp_side_of(const SpNode *node, SpBox bounds)
{
    return node ? (SpSide){node->element, node, bounds} : SP_NO_SIDE;
}

SpSide sp_side_of_node(const SpNode *node)
{
    if (!node)
        return SP_NO_SIDE;
    bool has_box = node->rendered && !sp_box_is_none(node->bbox);
    return (SpSide){node->element, node,
                    has_box ? sp_box_transform(node->bbox, node->ctm) : SP_BOX_NONE};
}

static double area(SpBox box)
{
    return sp_box_is_none(box) ? 0 : box.width * box.height;
}

/* Intersection over union. */
static double overlap(SpBox first, SpBox second)
{
    double shared = area(sp_box_intersect(first, second));
    return shared > 0 ? shared / (area(first) + area(second) - shared) : 0;
}

typedef struct {
    const SpScene *scene;
    SpBox region;
    const SpItem *best;
    double fit;
} Search;

static void search_items(Search *search, const SpItem *item)
{
    double fit = overlap(item->bounds, search->region);
    if (fit > 0 && fit >= search->fit && item->node && item->parent &&
        sp_document_holds(search->scene->document, item->node->element)) {
        search->best = item;
        search->fit = fit;
    }
    SP_FOR_CHILDREN (SpItem, child, item)
        search_items(search, child);
}

SpSide sp_side_in_region(const SpScene *scene, SpBox region)
{
    Search search = {.scene = scene, .region = region};
    if (scene && scene->drawing && sp_box_has_area(region))
        search_items(&search, scene->drawing);
    if (!search.best)
        return SP_NO_SIDE;
    return (SpSide){search.best->node->element, search.best->node, search.best->bounds};
}

/* Where a file is all on one line, the element with a transform is the likelier one. */
static int interest(const SpNode *node)
{
    return (node->rendered ? 2 : 0) + (node->form != SP_FORM_ABSENT);
}

static const SpNode *best_instance(const SpScene *scene, const SpElement *element,
                                   const SpNode *best)
{
    SP_FOR_INSTANCES (node, scene, element)
        if (!best || interest(node) > interest(best))
            best = node;
    return best;
}

SpSide sp_side_of_element(const SpScene *scene, const SpElement *element)
{
    if (!scene || !element || !sp_document_holds(scene->document, element))
        return SP_NO_SIDE;
    SpSide side = sp_side_of_node(best_instance(scene, element, NULL));
    side.element = element;
    return side;
}

SpSide sp_side_on_line(const SpScene *scene, unsigned line)
{
    const SpNode *best = NULL;
    for (unsigned i = 0; scene && line && i < scene->document->element_count; i++)
        if (scene->document->elements[i]->origin_line == line)
            best = best_instance(scene, scene->document->elements[i], best);
    return sp_side_of_node(best);
}

/* A rewrite keeps an element's line, id and place on the canvas, and mostly its name and index. */
static double likeness(SpSide side, SpSide original)
{
    const SpElement *element = side.element, *other = original.element;
    bool same_role = !element->parent == !other->parent &&
                     side.node->rendered == (original.node && original.node->rendered);
    return 8 * same_role + 4 * (other->id && g_strcmp0(element->id, other->id) == 0) +
           2 * overlap(side.bounds, original.bounds) + g_str_equal(element->name, other->name) +
           0.5 * (element->index == other->index);
}

SpSide sp_side_rewritten(const SpScene *scene, SpSide original)
{
    SpSide best = SP_NO_SIDE;
    for (unsigned i = 0; scene && original.element && i < scene->document->element_count; i++) {
        if (scene->document->elements[i]->origin_line != original.element->origin_line)
            continue;
        SP_FOR_INSTANCES (node, scene, scene->document->elements[i]) {
            SpSide side = sp_side_of_node(node);
            if (!best.element || likeness(side, original) > likeness(best, original))
                best = side;
        }
    }
    return best;
}
