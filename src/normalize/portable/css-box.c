/* Repairs of what CSS draws around a box: the root's background, and clip shapes. */
#include "scene/draw/css-box.h"
#include "normalize/portable/fallback.h"
#include "scene/conditions.h"
#include "syntax/css/basic-shape.h"

static const SpObstacle ROOT_EFFECTS = {
    "effects", "The root's opacity, clip, mask or filter, or a blend mode, would act on a rect."};
static const SpObstacle UNREAD = {"clip-shape", "svgproof does not follow this shape."};
static const SpObstacle TEXT_BOX = {"text", "The box of a text depends on the reader's fonts."};

static bool has_background_fallback(const SpElement *root)
{
    SP_FOR_CHILDREN (SpElement, child, root)
        if (child->tag == SP_TAG_SWITCH && child->first_child &&
            child->first_child->tag == SP_TAG_G && sp_fallback_follows(child->first_child))
            return true;
    return false;
}

/* Browsers keep the CSS, which follows the window, and librsvg gets a rect. */
const SpObstacle *sp_repair_background(const SpRepair *repair)
{
    const SpNode *root = repair->node;
    const SpElement *element = repair->element;
    SpMatrix unfit;
    if (has_background_fallback(element))
        return &SP_REPAIR_NEEDLESS;
    if (root->style->opacity < 1 || sp_fallback_has_effects(root) || sp_node_holds_blend(root))
        return &ROOT_EFFECTS;
    if (!sp_matrix_is_identity(root->transform) || !sp_matrix_invert(root->inner->fit, &unfit))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = sp_guard_structure(repair->rewrite, element, "switch");
    if (obstacle)
        return obstacle;
    g_autoptr(GString) rect = g_string_new(NULL);
    sp_fallback_append_rect(repair, rect, sp_box_transform(root->inner->box, unfit),
                            sp_root_background(repair->rewrite->scene));
    sp_repair_prepend(repair, sp_fallback_alone(repair, element->prefix, rect->str));
    return NULL;
}

static bool holds_text(const SpNode *node)
{
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->rendered && holds_text(child))
            return true;
    return node->element->tag == SP_TAG_TEXT;
}

/* The markup of a path with the shape that clips this instance, or NULL. */
static const char *shape_of(const SpRepair *repair, const SpScene *scene, const SpNode *node)
{
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    SpFillRule rule;
    if (!node->style->clip_shape || !sp_clip_shape_trace(scene, node, builder, &rule))
        return NULL;
    return sp_repair_format(repair, "<%spath d=\"%s\" clip-rule=\"%s\" visibility=\"visible\"/>",
                            repair->rewrite->document->root->prefix,
                            sp_fallback_path_data(repair, sp_path_builder_peek(builder)),
                            rule == SP_EVENODD ? "evenodd" : "nonzero");
}

static const SpObstacle *guard_shape(const SpRepair *repair, const char *shape)
{
    SpRewrite *rewrite = repair->rewrite;
    SP_FOR_INSTANCES (node, rewrite->scene, repair->element)
        if (node->rendered && g_strcmp0(shape, shape_of(repair, rewrite->scene, node)) != 0)
            return &SP_REPAIR_VARIES;
    bool by_content =
        repair->node->parent &&
        sp_css_shape_box(sp_css_cursor(repair->node->style->clip_shape)) != SP_SHAPE_VIEW_BOX;
    if (by_content && holds_text(repair->node))
        return &TEXT_BOX;
    const SpObstacle *obstacle = by_content ? sp_guard_content(rewrite, repair->node) : NULL;
    if (!obstacle)
        obstacle = sp_guard_structure(rewrite, rewrite->document->root, "clipPath");
    return obstacle ? obstacle : sp_guard_structure(rewrite, rewrite->document->root, "path");
}

/* The shape becomes a clipPath at the end of the root. */
const SpObstacle *sp_repair_clip_shape(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *root = rewrite->document->root;
    if (!repair->node->rendered)
        return &SP_REPAIR_NEEDLESS;
    const char *shape = shape_of(repair, rewrite->scene, repair->node);
    const SpObstacle *obstacle = shape ? guard_shape(repair, shape) : &UNREAD;
    if (obstacle)
        return obstacle;
    const char *id = sp_rewrite_fresh_id(rewrite, "shape");
    obstacle =
        sp_repair_set_property(repair, "clip-path", sp_repair_format(repair, "url(#%s)", id));
    if (!obstacle)
        sp_edits_append_child(rewrite->edits, root,
                              sp_repair_format(repair, "<%sclipPath id=\"%s\">%s</%sclipPath>",
                                               root->prefix, id, shape, root->prefix));
    return obstacle;
}
