/* Draws CSS clip shapes, and the background and the corners of the root. As Chromium does for a
 * file that is opened or shown as an image, it gives the background to the whole canvas, where none
 * of the root's effects reach it (CSS Backgrounds 3, 2.11.2), and rounds only the content. */
#include "scene/draw/css-box.h"

#include "scene/bounds.h"
#include "style/label-style.h"
#include "syntax/css/basic-shape.h"

static SpBox reference_box(const SpNode *node, SpShapeBox kind)
{
    if (!node->parent && node->inner)
        return node->inner->box;
    if (kind == SP_SHAPE_VIEW_BOX)
        return (SpBox){0, 0, node->viewport.width, node->viewport.height};
    SpBox box = kind == SP_SHAPE_FILL_BOX ? node->bbox : sp_bounds_stroke(node);
    return sp_box_is_none(box) ? (SpBox){0} : box;
}

bool sp_clip_shape_trace(const SpScene *scene, const SpNode *node, SpPathBuilder *builder,
                         SpFillRule *rule)
{
    SpCssCursor value = sp_css_cursor(node->style->clip_shape);
    SpCssUnits units = sp_cascade_units(scene->cascade, node->style);
    bool even_odd;
    bool valid = sp_css_shape_trace(value, &units, reference_box(node, sp_css_shape_box(value)),
                                    builder, &even_odd);
    *rule = even_odd ? SP_EVENODD : SP_NONZERO;
    return valid;
}

const SpClip *sp_draw_clip_shape(SpEvaluator *evaluator, const SpUserSpace *space)
{
    SpFillRule rule;
    bool valid = sp_clip_shape_trace(evaluator->scene, space->node, evaluator->builder, &rule);
    SpPath path = sp_evaluator_take_outline(evaluator, space->node->element);
    if (valid)
        return sp_clip_to_path(evaluator, space->node, path, rule, sp_user_space_matrix(space));
    sp_evaluator_omit(evaluator, SP_LEFT_OUT_CLIP_SHAPE, space->node);
    return NULL;
}

/* The declaration that sets one of the root's properties, or NULL. */
static const char *root_value(const SpScene *scene, SpPropertyId property, const char **name)
{
    return scene->root->style->undrawn
               ? sp_cascade_declared(scene->cascade, scene->root->style, property, name)
               : NULL;
}

SpColor sp_root_background(const SpScene *scene)
{
    const char *text = root_value(scene, SP_PROPERTY_BACKGROUND_COLOR, NULL);
    SpColor color;
    return text && !strstr(text, "light-dark") && sp_color_parse(text, &color) ? color
                                                                               : (SpColor){0};
}

static bool is_radius(const SpProperty *property)
{
    return g_str_has_suffix(property->name, "-radius");
}

/* Adds the root's outline, if one border-radius sets all of its corners. */
static bool trace_corners(const SpScene *scene, SpPathBuilder *builder)
{
    const SpNode *root = scene->root;
    bool is_round = false;
    SP_FOR_UNDRAWN (entry, root->style) {
        if (is_radius(entry->property) && !g_str_equal(entry->name, "border-radius"))
            return false;
        is_round |= is_radius(entry->property);
    }
    const char *text = root_value(scene, SP_PROPERTY_BORDER_TOP_LEFT_RADIUS, NULL);
    SpCssUnits units = sp_cascade_units(scene->cascade, root->style);
    return is_round && text && root->inner &&
           sp_css_rounded_trace(sp_css_cursor(text), &units, root->inner->box, builder);
}

bool sp_root_draws(const SpScene *scene, const SpUndrawn *entry)
{
    if (entry->property == sp_property(SP_PROPERTY_BACKGROUND_COLOR))
        return sp_root_background(scene).alpha > 0;
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    return is_radius(entry->property) && trace_corners(scene, builder);
}

static bool draw_background(SpEvaluator *evaluator, SpGroup *canvas)
{
    const SpNode *root = evaluator->scene->root;
    SpColor color = sp_root_background(evaluator->scene);
    if (color.alpha <= 0 || !root->inner ||
        sp_deviates(evaluator->scene->switches, SP_DEVIATION_ROOT_BACKGROUND, root->element))
        return false;
    sp_path_rect(evaluator->builder, root->inner->box, 0, 0);
    SpPath path = sp_evaluator_take_outline(evaluator, root->element);
    bool is_scaled = root->step_count && root->steps[0].source == SP_STEP_PICTURE;
    SpMatrix to_device = is_scaled ? root->steps[0].matrix : SP_MATRIX_IDENTITY;
    sp_group_add(canvas, sp_fill_new(evaluator, root, path, to_device, color));
    return true;
}

void sp_draw_root(SpEvaluator *evaluator, SpGroup *canvas)
{
    const SpNode *root = evaluator->scene->root;
    bool has_background = draw_background(evaluator, canvas);
    bool is_round = root->style->undrawn && trace_corners(evaluator->scene, evaluator->builder);
    SpPath outline = sp_evaluator_take_outline(evaluator, root->element);
    SpGroup content = sp_group_open(evaluator, root);
    SpEffects *effects = &content.group->effects;
    if (is_round && !sp_evaluator_deviates(evaluator, SP_DEVIATION_ROOT_RADIUS, root))
        effects->clip = sp_clip_to_path(evaluator, root, outline, SP_NONZERO, root->inner->matrix);
    if (!has_background && !effects->clip) {
        sp_draw_node(evaluator, root, canvas);
        return;
    }
    sp_draw_node(evaluator, root, &content);
    effects->isolate = evaluator->blends;
    (effects->isolate || effects->clip ? sp_group_close : sp_group_dissolve)(&content, canvas);
}
