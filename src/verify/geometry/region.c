/* Whether a mask's region holds all that the mask shows, or all that it is applied to. */
#include "verify/geometry/region.h"

#include "geometry/pen.h"

typedef struct {
    SpBox box;
    SpMatrix from_device;
} Region;

static bool holds_box(SpBox outer, SpBox box)
{
    return sp_box_is_none(box) ||
           (box.x >= outer.x && box.y >= outer.y && box.x + box.width <= outer.x + outer.width &&
            box.y + box.height <= outer.y + outer.height);
}

static bool holds_shape(const Region *region, const SpItem *item)
{
    const SpStroke *stroke = item->shape.stroke;
    SpBox box =
        sp_path_bounds(item->shape.path, sp_matrix_multiply(region->from_device, item->matrix));
    if (stroke && !sp_box_is_none(box)) {
        SpPen pen = {stroke->width, stroke->miter_limit, stroke->cap, stroke->join};
        SpMatrix frame = sp_matrix_multiply(region->from_device, stroke->pen);
        box = sp_box_grow(box, sp_pen_reach(pen) * sp_matrix_max_stretch(frame));
    }
    return holds_box(region->box, box);
}

static bool holds(const Region *region, const SpItem *item)
{
    if (item->kind == SP_ITEM_SHAPE)
        return holds_shape(region, item);
    if (item->kind != SP_ITEM_GROUP)
        return holds_box(region->box, sp_box_transform(item->bounds, region->from_device));
    /* A filter paints past its input. */
    if (item->effects.filter)
        return false;
    SP_FOR_CHILDREN (SpItem, child, item)
        if (!holds(region, child))
            return false;
    return true;
}

bool sp_mask_region_is_idle(const SpItem *group, double tolerance)
{
    const SpMask *mask = group->effects.mask;
    Region region = {sp_box_grow(mask->region, tolerance / sp_matrix_max_stretch(group->matrix))};
    return sp_box_has_area(mask->region) && sp_matrix_invert(group->matrix, &region.from_device) &&
           ((mask->content && holds(&region, mask->content)) || holds(&region, group));
}
