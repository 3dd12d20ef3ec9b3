/* Filters that would bring in what lies outside their region, which Filter Effects 1, 8 makes a
 * hard clip on the input. */
#include "geometry/pen.h"
#include "normalize/portable/departure.h"
#include "syntax/number.h"

/* librsvg widens a region to whole pixels. */
static const double SNAP_PX = 1;

/* The primitives that read other pixels than the one that they write. Each is idle when the numbers
 * in all of its `amounts` are 0. */
static const struct {
    const char *name;
    const char *amounts[3];
} SPREADERS[] = {
    {"feGaussianBlur", {"stdDeviation"}}, {"feOffset", {"dx", "dy"}}, {"feMorphology", {"radius"}},
    {"feConvolveMatrix", {NULL}},         {"feDropShadow", {NULL}},
};

static bool has_amount(const SpElement *primitive, const char *const *names)
{
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    for (; *names; names++)
        if (sp_element_get(primitive, *names))
            sp_number_list_parse(sp_element_get(primitive, *names), numbers);
    for (unsigned i = 0; i < numbers->len; i++)
        if (g_array_index(numbers, double, i) != 0)
            return true;
    return false;
}

static bool spreads(const SpElement *primitive)
{
    for (size_t i = 0; i < G_N_ELEMENTS(SPREADERS); i++)
        if (g_str_equal(primitive->name, SPREADERS[i].name))
            return !SPREADERS[i].amounts[0] || has_amount(primitive, SPREADERS[i].amounts);
    return false;
}

/* Both renderers cut the result of a primitive, so only one that reads the element counts. */
static bool spreads_source(const SpElement *filter)
{
    bool first = true;
    SP_FOR_CHILDREN (SpElement, primitive, filter) {
        if (primitive->tag != SP_TAG_FILTER_PRIMITIVE)
            continue;
        const char *input = sp_element_get(primitive, "in");
        bool reads_source =
            first || g_strcmp0(input, "SourceGraphic") == 0 || g_strcmp0(input, "SourceAlpha") == 0;
        if (reads_source && spreads(primitive))
            return true;
        first = false;
    }
    return false;
}

/* An item's own bounds allow for the longest miter everywhere. */
static SpBox shape_ink(const SpItem *item)
{
    const SpStroke *stroke = item->shape.stroke;
    if (!stroke)
        return item->shape.fill.kind == SP_PAINT_NONE ? SP_BOX_NONE : item->bounds;
    SpPen pen = {stroke->width, stroke->miter_limit, stroke->cap, stroke->join};
    SpBox stroked = sp_box_transform(sp_pen_bounds(pen, item->shape.path), item->matrix);
    return sp_box_intersect(stroked, item->bounds);
}

static SpBox device_region(const SpItem *group)
{
    return sp_box_grow(sp_box_transform(group->effects.filter->region, group->matrix), SNAP_PX);
}

static bool is_cut(const SpScene *scene, const SpItem *group, SpBox ink)
{
    SpBox shown = sp_box_intersect(ink, (SpBox){0, 0, scene->canvas.width, scene->canvas.height});
    SpBox region = device_region(group);
    return sp_box_has_area(group->effects.filter->region) && sp_box_has_area(shown) &&
           sp_box_edge_shift(sp_box_union(shown, region), region) > 1e-6 &&
           spreads_source(group->effects.filter->source);
}

/* Returns the bounds on the device of what the item paints. A group's bounds hold its clips. */
static SpBox visit(const SpScene *scene, const SpItem *item, bool filtered)
{
    if (item->kind != SP_ITEM_GROUP)
        return filtered && item->kind == SP_ITEM_SHAPE ? shape_ink(item) : item->bounds;
    bool has_region = item->effects.filter && item->effects.filter->source;
    SpBox ink = SP_BOX_NONE;
    SP_FOR_CHILDREN (SpItem, child, item)
        ink = sp_box_union(ink, visit(scene, child, filtered || has_region));
    ink = sp_box_intersect(ink, item->bounds);
    if (!has_region)
        return ink;
    if (sp_document_holds(scene->document, item->node->element) && is_cut(scene, item, ink))
        sp_deviates(scene->switches, SP_DEVIATION_FILTER_INPUT_CUT, item->node->element);
    return sp_box_intersect(ink, device_region(item));
}

void sp_departures_of_filters(const SpScene *scene)
{
    if (scene->drawing && scene->left_out & SP_LEFT_OUT_FILTER)
        visit(scene, scene->drawing, false);
}
