/* The elements that draw their content into a box: image, foreignObject, and an svg around one. */
#include "normalize/flatten/carry.h"
#include "scene/image/image.h"
#include "syntax/view-box.h"

#include <math.h>

static const SpObstacle TURNED_IMAGE = {
    "image", "Its picture is rotated, skewed or mirrored, which its box cannot express."};
static const SpObstacle FITTED_IMAGE = {
    "image", "The size of its picture would not follow a box that is scaled in this way."};
static const SpObstacle FRACTION = {
    "foreign-object", "It is moved by a fraction of a unit, which Chromium would round off."};
static const SpObstacle VIEWPORT = {"viewport",
                                    "The transform of an svg element cannot go into its viewport."};
static const SpObstacle SCALED_CONTENT = {
    "foreign-object", "Its content is scaled or rotated, and its box can only be moved."};

static const SpObstacle *carry_position(const SpCarry *carry)
{
    const SpScene *scene = carry->rewrite->scene;
    SpPoint corner = {sp_scene_length(scene, carry->node, "x", SP_AXIS_X, 0),
                      sp_scene_length(scene, carry->node, "y", SP_AXIS_Y, 0)};
    corner = sp_matrix_apply(carry->matrix, corner);
    sp_plan_set_number(carry->plan, "x", corner.x, sp_carry_error(carry) / 10);
    sp_plan_set_number(carry->plan, "y", corner.y, sp_carry_error(carry) / 10);
    const SpObstacle *obstacle = sp_carry_guard_attribute(carry, "x");
    return SP_OR_ELSE(obstacle, sp_carry_guard_attribute(carry, "y"));
}

static bool only_moves(const SpCarry *carry)
{
    return sp_matrix_is_identity(sp_matrix_linear(carry->matrix));
}

const SpObstacle *sp_carry_foreign_object(const SpCarry *carry)
{
    return only_moves(carry) ? carry_position(carry) : &SCALED_CONTENT;
}

/* Holders. Chromium puts the baselines and boxes of HTML on whole units after it has added x and y
 * of the foreignObject, so a fraction that went there would be rounded off. It takes those of an
 * svg element as they are. */

bool sp_carry_needs_holder(const SpCarry *carry)
{
    double fraction =
        fmax(fabs(remainder(carry->matrix.e, 1)), fabs(remainder(carry->matrix.f, 1)));
    return carry->node->element->tag == SP_TAG_FOREIGN_OBJECT && only_moves(carry) &&
           fraction > sp_carry_error(carry) / 10;
}

const SpObstacle *sp_carry_into_holder(const SpCarry *carry)
{
    const SpElement *element = carry->node->element;
    if (sp_survey_facts(carry->survey, element)->is_target ||
        element->parent->tag == SP_TAG_CLIP_PATH)
        return &FRACTION;
    g_autoptr(GString) tag = g_string_new(NULL);
    g_string_printf(tag, "<%ssvg", element->prefix);
    sp_rewrite_mark_self_styled(carry->rewrite, element, tag);
    double error = sp_carry_error(carry);
    sp_markup_append_attribute(tag, "x", sp_plan_numbers(carry->plan, &carry->matrix.e, 1, error));
    sp_markup_append_attribute(tag, "y", sp_plan_numbers(carry->plan, &carry->matrix.f, 1, error));
    sp_markup_append_attribute(tag, "overflow", "visible");
    if (sp_rewrite_has_rules_for(carry->rewrite, "svg"))
        sp_markup_append_attribute(tag, "style", "font-family:inherit;font-size:inherit");
    /* A switch now asks the holder. */
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *each = &element->attributes[i];
        if (g_str_has_prefix(each->name, "required") || g_str_equal(each->name, "systemLanguage"))
            sp_markup_append_attribute(tag, each->name, each->value);
    }
    sp_plan_wrap(carry->plan, "svg", g_string_append_c(tag, '>')->str);
    return NULL;
}

bool sp_element_is_holder(const SpElement *element)
{
    const SpElement *child = element->first_child;
    return element->tag == SP_TAG_SVG && element->parent && child && !child->next &&
           child->tag == SP_TAG_FOREIGN_OBJECT && !sp_element_get(element, "viewBox") &&
           !sp_element_get(element, "width") && !sp_element_get(element, "height") &&
           g_strcmp0(sp_element_get(element, "overflow"), "visible") == 0;
}

const SpObstacle *sp_carry_viewport(const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    bool has_effect = style->clip_path || style->mask || style->filter;
    return sp_element_is_holder(carry->node->element) && only_moves(carry) && !has_effect
               ? carry_position(carry)
               : &VIEWPORT;
}

/* Images. */

/* The box as the attributes give it, for an image that is not drawn and so has not been loaded. */
static SpBox stated_box(const SpCarry *carry)
{
    const SpScene *scene = carry->rewrite->scene;
    return (SpBox){sp_scene_length(scene, carry->node, "x", SP_AXIS_X, 0),
                   sp_scene_length(scene, carry->node, "y", SP_AXIS_Y, 0),
                   sp_scene_length(scene, carry->node, "width", SP_AXIS_X, -1),
                   sp_scene_length(scene, carry->node, "height", SP_AXIS_Y, -1)};
}

/* Under an uneven scale, the box becomes just that part which the picture covers. */
static const SpObstacle *stretch_picture(const SpCarry *carry, SpAspect aspect, SpBox *box)
{
    SpSize size = sp_image_bitmap_size(carry->node);
    SpBox natural = {0, 0, size.width, size.height};
    if (!sp_box_has_area(natural))
        return &FITTED_IMAGE;
    SpBox fitted = sp_box_transform(natural, sp_box_fit(natural, *box, aspect));
    double shift = sp_box_edge_shift(fitted, *box) * sp_matrix_max_stretch(carry->matrix);
    if (shift > sp_carry_error(carry) && (aspect.slice || carry->box_is_read))
        return &FITTED_IMAGE;
    *box = fitted;
    sp_plan_set(carry->plan, "preserveAspectRatio", "none");
    return NULL;
}

const SpObstacle *sp_carry_image(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    if (only_moves(carry))
        return carry_position(carry);
    if (!sp_matrix_is_upright(carry->matrix))
        return &TURNED_IMAGE;
    SpBox box = stated_box(carry);
    if (!sp_box_has_area(box) && sp_image_bitmap_size(node).width > 0)
        box = node->bbox;
    if (!sp_box_has_area(box) || sp_image_fills_any_box(node))
        return &FITTED_IMAGE;
    const SpObstacle *obstacle = sp_carry_guard_geometry(carry);
    SP_OR_ELSE(obstacle, sp_guard_varying(carry->rewrite, node->element, "href"));
    SP_OR_ELSE(obstacle, sp_guard_varying(carry->rewrite, node->element, "preserveAspectRatio"));
    SpAspect aspect = sp_aspect_parse(sp_element_get(node->element, "preserveAspectRatio"));
    if (!aspect.stretch && !sp_carry_is_uniform(carry, box.width + box.height))
        SP_OR_ELSE(obstacle, stretch_picture(carry, aspect, &box));
    /* Renderers snap a picture to whole pixels, so the least error could cost a row. */
    sp_plan_set_box(carry->plan, sp_box_transform(box, carry->matrix), sp_carry_error(carry) / 100);
    return obstacle;
}
