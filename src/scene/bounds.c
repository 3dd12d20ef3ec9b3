/* The bounding boxes of nodes (SVG 2, 8.10), worked out from the leaves upwards. */
#include "scene/bounds.h"

#include "scene/image/image.h"
#include "scene/outline.h"
#include "scene/text/text.h"

#include <math.h>

static SpBox attribute_box(SpEvaluator *evaluator, const SpNode *node)
{
    SpBox box = {0};
    sp_evaluator_length(evaluator, node, "x", SP_AXIS_X, &box.x);
    sp_evaluator_length(evaluator, node, "y", SP_AXIS_Y, &box.y);
    sp_evaluator_length(evaluator, node, "width", SP_AXIS_X, &box.width);
    sp_evaluator_length(evaluator, node, "height", SP_AXIS_Y, &box.height);
    return sp_box_has_area(box) ? box : SP_BOX_NONE;
}

static SpBox fill_box(const SpNode *node)
{
    return node->bbox;
}

/* Browsers join the children's boxes, which is not tight around a child that is turned. */
static SpBox join_children(const SpNode *node, SpBox (*box_of)(const SpNode *node))
{
    SpBox box = SP_BOX_NONE;
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->rendered)
            box = sp_box_union(box, sp_box_transform(box_of(child), child->local));
    return box;
}

void sp_bounds_measure(SpEvaluator *evaluator, SpNode *node)
{
    SpTag tag = node->element->tag;
    if (sp_tag_is_shape(tag)) {
        node->outline = sp_outline_new(evaluator, node);
        evaluator->segments += node->outline.count;
        node->bbox = sp_path_bounds(node->outline, SP_MATRIX_IDENTITY);
    } else if (!node->rendered) {
        return;
    } else if (tag == SP_TAG_TEXT) {
        sp_text_measure(evaluator, node);
    } else if (tag == SP_TAG_IMAGE) {
        sp_image_measure(evaluator, node);
    } else if (tag == SP_TAG_FOREIGN_OBJECT) {
        node->bbox = attribute_box(evaluator, node);
    } else {
        node->bbox = join_children(node, fill_box);
    }
}

SpPen sp_bounds_pen(const SpNode *node)
{
    const SpStyle *style = node->style;
    double whole = sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport);
    bool stroked = style->stroke.url || style->stroke.kind != SP_PAINT_VALUE_NONE;
    return (SpPen){
        .width = stroked ? fmax(0, sp_measure_resolve(style->stroke_width, whole)) : 0,
        .miter_limit = style->miter_limit,
        .cap = style->line_cap,
        .join = style->line_join,
    };
}

SpBox sp_bounds_stroke(const SpNode *node)
{
    SpTag tag = node->element->tag;
    if (sp_tag_is_shape(tag))
        return sp_pen_bounds(sp_bounds_pen(node), node->outline);
    /* Browsers allow a whole width around text. */
    if (tag == SP_TAG_TEXT)
        return sp_box_grow(node->bbox, sp_bounds_pen(node).width);
    if (tag == SP_TAG_IMAGE || tag == SP_TAG_FOREIGN_OBJECT)
        return node->bbox;
    return join_children(node, sp_bounds_stroke);
}
