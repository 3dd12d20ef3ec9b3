/* The box of objectBoundingBox units, as browsers measure it and as librsvg does. */
#include "scene/draw/unit-box.h"

/* The ways in which librsvg measures otherwise. */
typedef enum {
    AS_BROWSER = 0,
    THROUGH_DEVICE = 1 << 0, /* a shape is bounded on the device, and that box in user space */
    IMAGES_UNMOVED = 1 << 1, /* an image counts without its own transform */
} Ways;

static bool is_leaf(SpTag tag)
{
    return sp_tag_is_shape(tag) || tag == SP_TAG_TEXT || tag == SP_TAG_IMAGE;
}

/* The node's CTM, but to the tile for the content of a pattern, which librsvg draws upright. */
static SpMatrix surface_matrix(const SpNode *node)
{
    if (!node->owner)
        return node->ctm;
    if (!node->parent && node->role == SP_ROLE_PATTERN)
        return SP_MATRIX_IDENTITY;
    return sp_matrix_multiply(surface_matrix(node->parent ? node->parent : node->owner),
                              node->local);
}

static SpBox measure(const SpNode *node, Ways ways)
{
    SpMatrix inverse;
    SpTag tag = node->element->tag;
    if (ways & THROUGH_DEVICE && sp_tag_is_shape(tag)) {
        SpMatrix matrix = surface_matrix(node);
        if (!sp_matrix_keeps_axes(matrix) && sp_matrix_invert(matrix, &inverse))
            return sp_box_transform(sp_path_bounds(node->outline, matrix), inverse);
    }
    if (ways == AS_BROWSER || !node->first_child || is_leaf(tag))
        return node->bbox;
    SpBox box = SP_BOX_NONE;
    SP_FOR_CHILDREN (SpNode, child, node) {
        if (!child->rendered)
            continue;
        bool unmoved = ways & IMAGES_UNMOVED && child->element->tag == SP_TAG_IMAGE;
        SpBox own = measure(child, ways);
        box = sp_box_union(box, unmoved ? own : sp_box_transform(own, child->local));
    }
    return box;
}

/* The child whose box a use or a switch hands on as it stands in librsvg, or NULL. */
static const SpNode *handed_on(const SpNode *node)
{
    if (node->element->tag != SP_TAG_USE && node->element->tag != SP_TAG_SWITCH)
        return NULL;
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->rendered)
            return child->element->tag == SP_TAG_USE ? NULL : child;
    return NULL;
}

/* Notes each image below the node that has a transform, and returns whether the switch is on. */
static bool leaves_images_unmoved(SpEvaluator *evaluator, const SpNode *node)
{
    bool deviates = false;
    SP_FOR_CHILDREN (SpNode, child, node) {
        if (child->rendered && child->element->tag != SP_TAG_IMAGE)
            deviates |= leaves_images_unmoved(evaluator, child);
        else if (child->rendered && !sp_matrix_is_identity(child->local))
            deviates |= sp_evaluator_deviates(evaluator, SP_DEVIATION_IMAGE_BOX, child);
    }
    return deviates;
}

static bool differ(SpBox a, SpBox b)
{
    return sp_box_edge_shift(a, b) > 5e-5 * (a.width + a.height);
}

SpBox sp_unit_box(SpEvaluator *evaluator, const SpUserSpace *space)
{
    const SpNode *node = space->node, *source = node;
    SpMatrix to_space;
    /* A span of text is given the box of its text, and has none of its own. */
    if (sp_box_is_none(node->bbox) || !sp_matrix_invert(space->offset, &to_space))
        return space->bbox;

    SpMatrix skipped = to_space;
    for (const SpNode *child; (child = handed_on(source)); source = child)
        skipped = sp_matrix_multiply(skipped, child->local);
    SpBox box = space->bbox;
    if (node->parent && !sp_matrix_near(skipped, SP_MATRIX_IDENTITY, 1e-9) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_CONTENT_BOX, node)) {
        box = source->bbox;
        to_space = SP_MATRIX_IDENTITY;
    } else {
        source = node;
    }

    Ways ways = AS_BROWSER;
    SpBox other = sp_box_transform(measure(source, IMAGES_UNMOVED), to_space);
    if (!is_leaf(source->element->tag) && differ(box, other) &&
        leaves_images_unmoved(evaluator, source)) {
        ways = IMAGES_UNMOVED;
        box = other;
    }
    other = sp_box_transform(measure(source, ways | THROUGH_DEVICE), to_space);
    bool loose = other.width + other.height > (box.width + box.height) * (1 + 1e-4);
    SpDeviation row = space->is_for_effect ? SP_DEVIATION_LOOSE_EFFECT_BOX : SP_DEVIATION_LOOSE_BOX;
    return loose && sp_evaluator_deviates(evaluator, row, node) ? other : box;
}
