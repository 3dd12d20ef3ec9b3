/* Repairs of transforms. */
#include "normalize/flatten/survey.h"
#include "normalize/portable/repair.h"

#include <math.h>

static const SpObstacle ROOT_EFFECTS = {
    "effects", "The root's clip, mask or filter would not follow the transform to a group."};
static const SpObstacle ROOT_BLENDS = {
    "effects", "A group with the root's transform and clip would isolate what blends inside it."};

const SpObstacle *sp_repair_transform(const SpRepair *repair)
{
    const SpObstacle *obstacle = sp_guard_css_transform(repair->rewrite, repair->element);
    if (!obstacle)
        sp_rewrite_set_transform(repair->rewrite, repair->element, repair->node->transform);
    return obstacle;
}

const SpObstacle *sp_repair_list(const SpRepair *repair)
{
    const char *name = sp_tag_transform_attribute(repair->element->tag);
    g_autoptr(GArray) ops = g_array_new(false, false, sizeof(SpOp));
    sp_transform_list_parse(sp_element_get(repair->element, name), SP_GRAMMAR_BROWSER, ops, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    sp_transform_list_print(text, (const SpOp *)ops->data, ops->len);
    if (ops->len > 0)
        return sp_repair_set_attribute(repair, name, text->str);
    /* An invalid list on a gradient or pattern still hides that of its template. */
    bool has_template = !g_str_equal(name, "transform") && sp_element_href(repair->element);
    return sp_repair_set_attribute(repair, name, has_template ? "scale(1)" : NULL);
}

/* Returns the id of a new clipPath that holds the box, which `markup` receives. */
static const char *append_clip(const SpRepair *repair, GString *markup, SpBox box)
{
    static const char *const NAMES[] = {"x", "y", "width", "height"};
    const double values[] = {box.x, box.y, box.width, box.height};
    const char *prefix = repair->element->prefix;
    const char *id = sp_rewrite_fresh_id(repair->rewrite, "viewport");
    double error = SP_TRANSFORM_ERROR_PX / sp_matrix_max_stretch(repair->node->ctm);
    g_string_append_printf(markup, "<%sclipPath id=\"%s\"><%srect", prefix, id, prefix);
    for (unsigned i = 0; i < G_N_ELEMENTS(NAMES); i++)
        sp_markup_append_attribute(
            markup, NAMES[i],
            sp_repair_number(repair, sp_rewrite_round(repair->rewrite, values[i], error)));
    /* A hidden shape would clip everything away. */
    if (!repair->node->style->visible)
        sp_markup_append_attribute(markup, "visibility", "visible");
    g_string_append_printf(markup, "/></%sclipPath>", prefix);
    return id;
}

bool sp_node_holds_blend(const SpNode *node)
{
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->rendered &&
            (child->style->blend != SP_BLEND_NORMAL || sp_node_holds_blend(child)))
            return true;
    return false;
}

static const SpObstacle *guard_root(const SpRepair *repair)
{
    static const char *const NEW_TYPES[] = {"g", "clipPath", "rect"};
    const SpStyle *style = repair->node->style;
    if (style->clip_path || style->clip_shape || style->mask || style->filter ||
        style->filter_functions)
        return &ROOT_EFFECTS;
    if (sp_node_holds_blend(repair->node))
        return &ROOT_BLENDS;
    const SpObstacle *obstacle = sp_guard_css_transform(repair->rewrite, repair->element);
    for (unsigned i = 0; i < G_N_ELEMENTS(NEW_TYPES) && !obstacle; i++)
        obstacle = sp_guard_structure(repair->rewrite, repair->element, NEW_TYPES[i]);
    return obstacle ? obstacle : sp_guard_varying(repair->rewrite, repair->element, "viewBox");
}

/* The root's T acts outside its viewBox fit V, so a group inside takes V⁻¹·T·V, and the edge of the
 * viewport goes along as a clip. */
const SpObstacle *sp_repair_root_transform(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpNode *root = repair->node;
    const SpObstacle *obstacle = guard_root(repair);
    if (obstacle)
        return obstacle;
    SpMatrix fit = SP_MATRIX_IDENTITY, unfit = SP_MATRIX_IDENTITY;
    for (unsigned i = 0; i < root->step_count; i++)
        if (root->steps[i].source == SP_STEP_VIEW_BOX)
            fit = root->steps[i].matrix;
    sp_matrix_invert(fit, &unfit);

    SpSensitivity sensitivity = sp_rewrite_sensitivity(rewrite, root->element);
    sensitivity.stretch *= sp_matrix_max_stretch(fit);
    sensitivity.reach = (sensitivity.reach + hypot(fit.e, fit.f)) * sp_matrix_max_stretch(unfit);
    g_autofree char *list = sp_rewrite_spell(
        rewrite, sensitivity, sp_matrix_multiply(unfit, sp_matrix_multiply(root->transform, fit)));
    g_autoptr(GString) open = g_string_new(NULL);
    const char *clip = append_clip(repair, open, sp_box_transform(root->inner->box, unfit));
    g_string_append_printf(open, "<%sg transform=\"%s\" clip-path=\"url(#%s)\">",
                           root->element->prefix, list, clip);
    sp_repair_wrap_children(repair, open->str);
    sp_rewrite_set_transform(rewrite, root->element, SP_MATRIX_IDENTITY);
    return NULL;
}

/* The list takes the origin in, and an origin of 0 0 keeps browsers from adding theirs. */
const SpObstacle *sp_repair_used_origin(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *element = repair->element;
    if (sp_rewrite_has_css_transform(rewrite, element) || sp_node_is_fluid(repair->node))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = sp_guard_css_transform(rewrite, element);
    obstacle = obstacle ? obstacle : sp_repair_set_attribute(repair, "transform-origin", "0 0");
    if (obstacle)
        return obstacle;
    g_autofree char *list = sp_rewrite_spell(rewrite, sp_rewrite_sensitivity(rewrite, element),
                                             repair->node->transform);
    sp_edits_set(rewrite->edits, element, "transform", list);
    return NULL;
}
