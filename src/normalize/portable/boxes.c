/* Repairs of boxes that librsvg measures or clips to in its own way. */
#include "normalize/flatten/expand.h"
#include "normalize/flatten/mover.h"
#include "normalize/portable/repair.h"

static const SpObstacle FILTER = {"filter", "The region of a filter is left as it is."};
static const SpObstacle TEXT = {"text", "The box of a text depends on the reader's fonts."};

static SpMover *mover_of(const SpRepair *repair)
{
    if (!g_hash_table_contains(repair->memo, "mover"))
        g_hash_table_insert(repair->memo, (void *)"mover", sp_mover_new(repair->rewrite, 0));
    return g_hash_table_lookup(repair->memo, "mover");
}

const SpObstacle *sp_repair_box_units(const SpRepair *repair)
{
    bool changed;
    const SpObstacle *obstacle = sp_mover_pin_box(mover_of(repair), repair->element, &changed);
    if (obstacle || changed)
        return obstacle;
    if (repair->node->style->filter)
        return &FILTER;
    return repair->element->tag == SP_TAG_TEXT ? &TEXT : &SP_REPAIR_NEEDLESS;
}

/* librsvg measures a group around a copy rightly. */
const SpObstacle *sp_repair_content_box(const SpRepair *repair)
{
    if (repair->element->tag != SP_TAG_USE)
        return &SP_REPAIR_UNKNOWN;
    return sp_expand_use(repair->rewrite, mover_of(repair)->survey, repair->element);
}

/* The transform goes to a group around the image. A use or a switch would not take that group for
 * the image, and the conditions of the image stay where they are. */
const SpObstacle *sp_repair_image_box(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *image = repair->element;
    const char *list = sp_element_get(image, "transform");
    if (!list || sp_style_shapes_transform(repair->node->style) ||
        image->parent->tag == SP_TAG_SWITCH ||
        sp_survey_facts(mover_of(repair)->survey, image)->is_target)
        return &SP_REPAIR_UNKNOWN;
    g_autoptr(GString) attribute = g_string_new(NULL);
    sp_markup_append_attribute(attribute, "transform", list);
    const SpObstacle *obstacle = sp_guard_transform(rewrite, image);
    if (!SP_OR_ELSE(obstacle, sp_repair_wrap(repair, image, "g", attribute->str)))
        sp_edits_remove(rewrite->edits, image, "transform");
    return obstacle;
}

/* The side that is missing gets the length that a browser gives it. */
const SpObstacle *sp_repair_image_size(const SpRepair *repair)
{
    const SpScene *scene = repair->rewrite->scene;
    const SpNode *node = repair->node;
    bool has_width = sp_scene_length(scene, node, "width", SP_AXIS_X, -1) >= 0;
    const char *stated = sp_element_get(repair->element, has_width ? "width" : "height");
    if (stated && strchr(stated, '%') && sp_node_is_fluid(node))
        return &SP_REPAIR_UNKNOWN;
    SP_FOR_INSTANCES (other, scene, repair->element)
        if (other->rendered && other->bbox.width != node->bbox.width)
            return &SP_REPAIR_VARIES;
    const SpObstacle *obstacle = sp_guard_varying(repair->rewrite, repair->element, NULL);
    if (obstacle)
        return obstacle;
    double side = has_width ? node->bbox.height : node->bbox.width;
    double error = SP_TRANSFORM_ERROR_PX / sp_matrix_max_stretch(node->ctm);
    return sp_repair_set_property(
        repair, has_width ? "height" : "width",
        sp_repair_number(repair, sp_rewrite_round(repair->rewrite, side, error)));
}

const SpObstacle *sp_repair_image_overflow(const SpRepair *repair)
{
    return sp_repair_set_property(repair, "overflow", "hidden");
}
