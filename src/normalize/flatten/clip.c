/* Clips and masks. The matrix goes onto the content of the definition, and into a mask's region. */
#include "base/limits.h"
#include "normalize/flatten/carry.h"
#include "scene/bounds.h"

static const SpObstacle CLIP_SHAPE = {"clip-shape",
                                      "Its clip-path is a CSS shape in its own frame."};
static const SpObstacle DISPUTED = {
    "definition-transform",
    "Renderers disagree on where the transform of its clip or mask applies."};
static const SpObstacle TURNED_REGION = {
    "turned-mask-region",
    "The region of its mask cuts the drawing, and a region cannot be turned."};

/* Sets the matrix for the children of a definition whose units attribute is `units`. */
static const SpObstacle *carry_content(const SpCarry *carry, SpPlan *plan, const char *units,
                                       SpMatrix own)
{
    SpMatrix box = SP_MATRIX_IDENTITY;
    if (sp_has_box_units(plan->element, units, false)) {
        if (sp_carry_keeps_box(carry))
            return NULL;
        const SpObstacle *obstacle = sp_carry_box_matrix(carry, &box);
        if (obstacle)
            return obstacle;
        sp_plan_remove(plan, units);
    }
    plan->content = sp_matrix_multiply(carry->matrix, sp_matrix_multiply(own, box));
    return NULL;
}

static const SpObstacle *carry_clip(const SpCarry *carry, SpPlan *user, const SpStyle *style,
                                    unsigned depth)
{
    if (style->clip_shape)
        return &CLIP_SHAPE;
    if (style->clip_path && style->clip_path[0] != '#')
        return &SP_OBSTACLE_OUTSIDE;
    const SpElement *clip =
        sp_resolve_tagged(carry->rewrite->document, style->clip_path, SP_TAG_CLIP_PATH);
    /* Past this depth lies a cycle, which the guard of every definition refuses. */
    if (!clip || depth > SP_LIMIT_DEPTH)
        return NULL;
    const SpNode *node = carry->rewrite->scene->instances[clip->index];
    if (sp_style_shapes_transform(node->style) || sp_matrix_is_singular(node->transform))
        return &DISPUTED;
    if (!sp_matrix_is_identity(node->transform) &&
        (node->style->clip_path || sp_has_box_units(clip, "clipPathUnits", false)))
        return &DISPUTED;

    SpPlan *plan = sp_plan_add_definition(user, "clip-path", clip);
    sp_plan_remove(plan, "transform");
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, clip, NULL);
    SP_OR_ELSE(obstacle, carry_content(carry, plan, "clipPathUnits", node->transform));
    return SP_OR_ELSE(obstacle, carry_clip(carry, plan, node->style, depth + 1));
}

const SpObstacle *sp_carry_clip(const SpCarry *carry)
{
    return carry_clip(carry, carry->plan, carry->node->style, 0);
}

/* Masks. */

static bool contains(SpBox region, SpBox box)
{
    return sp_box_is_none(box) || (box.x >= region.x && box.y >= region.y &&
                                   box.x + box.width <= region.x + region.width &&
                                   box.y + box.height <= region.y + region.height);
}

/* All that a shape's fill and stroke may cover, where `m` maps its user space. */
static SpBox painted_box(const SpNode *node, SpMatrix m)
{
    const SpStyle *style = node->style;
    double reach = sp_node_stroke_reach(node);
    SpBox loose = sp_box_grow(sp_path_bounds(node->outline, m), reach * sp_matrix_max_stretch(m));
    /* A dash may end anywhere with a square cap, which the tight bounds do not allow for. */
    if (reach == 0 || style->dash_count > 0)
        return loose;
    return sp_box_intersect(loose,
                            sp_box_transform(sp_pen_bounds(sp_bounds_pen(node), node->outline), m));
}

static bool children_lie_in(const SpNode *node, SpMatrix m, SpBox region);

/* Whether all that the node paints is known to lie in the region, where `m` maps its user space.
 * That is never known of text, whose font may be another on the reader's machine. */
static bool lies_in(const SpNode *node, SpMatrix m, SpBox region)
{
    const SpStyle *style = node->style;
    SpTag tag = node->element->tag;
    if (style->filter || style->filter_functions || style->non_scaling_stroke)
        return false;
    if (tag == SP_TAG_IMAGE)
        return node->rendered && contains(region, sp_box_transform(node->bbox, m));
    if (!sp_tag_is_shape(tag))
        return (sp_tag_is_group(tag) || tag == SP_TAG_USE || node->inner) &&
               children_lie_in(node, m, region);
    if (sp_node_takes_markers(node) &&
        (style->markers[0] || style->markers[1] || style->markers[2]))
        return false;
    return node->outline.count == 0 || contains(region, painted_box(node, m));
}

static bool children_lie_in(const SpNode *node, SpMatrix m, SpBox region)
{
    SP_FOR_CHILDREN (SpNode, child, node) {
        bool draws = sp_element_is_graphic(child->element) || child->inner;
        if (draws && !lies_in(child, sp_matrix_multiply(m, child->local), region))
            return false;
    }
    return true;
}

static bool has_layer(const SpNode *node)
{
    const SpStyle *style = node->style;
    bool found =
        style->opacity < 1 || style->mask || style->clip_path || style->blend != SP_BLEND_NORMAL;
    SP_FOR_CHILDREN (SpNode, child, node)
        found = found || has_layer(child);
    return found;
}

/* Where content touches a clip that is rotated, or that cuts a layer, their edge is smoothed twice
 * and so is fainter. Such content has to keep a pixel away. */
bool sp_children_lie_in(const SpNode *node, SpBox box, double stretch)
{
    bool may_touch = sp_matrix_keeps_axes(node->ctm) && !has_layer(node);
    double margin = (may_touch ? SP_COORDINATE_ERROR_PX : -1) / stretch;
    if (box.width + 2 * margin <= 0 || box.height + 2 * margin <= 0)
        return false;
    return children_lie_in(node, SP_MATRIX_IDENTITY, sp_box_grow(box, margin));
}

char *sp_append_box_clip(GString *markup, const SpPlan *plan, const char *stem, SpBox box,
                         double stretch, bool is_visible)
{
    const char *prefix = plan->element->prefix, *id = sp_rewrite_fresh_id(plan->rewrite, stem);
    const SpAttributeType *names = sp_element_type(SP_TAG_SVG)->attributes;
    const double sides[] = {box.x, box.y, box.width, box.height};
    g_string_append_printf(markup, "<%sclipPath id=\"%s\"><%srect", prefix, id, prefix);
    for (unsigned i = 0; i < G_N_ELEMENTS(sides); i++)
        sp_markup_append_attribute(
            markup, names[i].name,
            sp_plan_numbers(plan, &sides[i], 1, SP_TRANSFORM_ERROR_PX / MAX(stretch, 1)));
    if (!is_visible)
        sp_markup_append_attribute(markup, "visibility", "visible");
    g_string_append_printf(markup, "/></%sclipPath>", prefix);
    return g_strconcat("url(#", id, ")", NULL);
}

/* A region that cuts nothing may give way to any larger one, such as the bounds of its image. */
static const SpObstacle *guard_turned_region(const SpCarry *carry, const SpElement *mask)
{
    SpBox region;
    SpMatrix units = SP_MATRIX_IDENTITY;
    const SpObstacle *obstacle = sp_carry_read_region(carry, mask, "maskUnits", &region);
    if (sp_has_box_units(mask, "maskContentUnits", false))
        SP_OR_ELSE(obstacle, sp_carry_box_matrix(carry, &units));
    if (obstacle)
        return obstacle;
    if (!carry->box_is_unsure && lies_in(carry->node, SP_MATRIX_IDENTITY, region))
        return NULL;
    const SpNode *content = carry->rewrite->scene->instances[mask->index];
    return children_lie_in(content, units, region) ? NULL : &TURNED_REGION;
}

bool sp_carry_mask_needs_box(const SpCarry *carry)
{
    const SpElement *mask =
        sp_resolve_tagged(carry->rewrite->document, carry->node->style->mask, SP_TAG_MASK);
    return mask &&
           (sp_has_box_units(mask, "maskContentUnits", false) ||
            (sp_has_box_units(mask, "maskUnits", true) && guard_turned_region(carry, mask)));
}

const SpObstacle *sp_carry_mask(const SpCarry *carry)
{
    const char *url = carry->outline_only ? NULL : carry->node->style->mask;
    if (url && url[0] != '#')
        return &SP_OBSTACLE_OUTSIDE;
    const SpElement *mask = sp_resolve_tagged(carry->rewrite->document, url, SP_TAG_MASK);
    if (!mask)
        return NULL;
    if (sp_element_get(mask, "transform"))
        return &DISPUTED;
    SpPlan *plan = sp_plan_add_definition(carry->plan, "mask", mask);
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, mask, NULL);
    if (!sp_matrix_keeps_axes(carry->matrix))
        SP_OR_ELSE(obstacle, guard_turned_region(carry, mask));
    SP_OR_ELSE(obstacle, sp_carry_region(carry, plan, "maskUnits"));
    return SP_OR_ELSE(obstacle, carry_content(carry, plan, "maskContentUnits", SP_MATRIX_IDENTITY));
}
