/* The walk that draws nodes, and the effects that any of them can have. */
#include "scene/draw/draw.h"

#include "scene/draw/css-box.h"
#include "scene/image/image.h"
#include "scene/strict.h"
#include "scene/text/text.h"
#include "scene/use.h"

static void draw_content(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    SpTag tag = node->element->tag;
    if (sp_tag_is_shape(tag))
        sp_draw_shape(evaluator, node, into);
    else if (tag == SP_TAG_TEXT)
        sp_text_draw(evaluator, node, into);
    else if (tag == SP_TAG_IMAGE)
        sp_image_draw(evaluator, node, into);
    else if (tag == SP_TAG_FOREIGN_OBJECT)
        sp_draw_foreign(evaluator, node, into);
    else if (node->inner)
        sp_draw_viewport(evaluator, node, into);
    else
        sp_draw_children(evaluator, node, into);
}

static bool has_laid_out_effects(const SpStyle *style)
{
    return style->clip_path || style->clip_shape || style->mask || style->filter ||
           style->filter_functions;
}

static bool has_effects(SpEvaluator *evaluator, const SpNode *node)
{
    const SpStyle *style = node->style;
    if (node->role == SP_ROLE_CLIP)
        return style->clip_path || style->clip_shape;
    if (style->opacity >= 1 && style->blend == SP_BLEND_NORMAL && !style->isolate &&
        !has_laid_out_effects(style))
        return false;
    return !sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_EFFECTS, node);
}

/* The product of the node's position and viewBox steps. */
static SpMatrix trailing_steps(const SpNode *node)
{
    SpMatrix product = SP_MATRIX_IDENTITY;
    for (const SpStep *step = node->steps; step && step < node->steps + node->step_count; step++)
        if (step->source == SP_STEP_POSITION || step->source == SP_STEP_VIEW_BOX)
            product = sp_matrix_multiply(product, step->matrix);
    return product;
}

static bool lays_out_before_position(SpEvaluator *evaluator, const SpNode *node)
{
    if (!node->parent)
        return true;
    if (node->element->tag == SP_TAG_SVG)
        return sp_evaluator_deviates(evaluator, SP_DEVIATION_NESTED_SVG_SPACE, node);
    if (node->element->tag != SP_TAG_USE || !node->first_child)
        return false;
    if (node->first_child->element->tag == SP_TAG_SYMBOL)
        return sp_evaluator_deviates(evaluator, SP_DEVIATION_SYMBOL_USE_SPACE, node);
    return sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_USE_SPACE, node->first_child);
}

static SpUserSpace effect_space(SpEvaluator *evaluator, const SpNode *node)
{
    SpUserSpace space = {node, SP_MATRIX_IDENTITY, node->bbox, true};
    SpMatrix trailing = trailing_steps(node);
    if (has_laid_out_effects(node->style) && !sp_matrix_is_identity(trailing) &&
        lays_out_before_position(evaluator, node) && sp_matrix_invert(trailing, &space.offset))
        space.bbox = sp_box_transform(node->bbox, trailing);
    return space;
}

/* Whether something below the group blends with what lies behind the group. */
static bool blends_through(const SpItem *group)
{
    SP_FOR_CHILDREN (SpItem, item, group) {
        const SpEffects *effects = &item->effects;
        if (item->kind != SP_ITEM_GROUP)
            continue;
        if (effects->blend != SP_BLEND_NORMAL ||
            (effects->opacity >= 1 && !effects->isolate && !effects->mask && !effects->filter &&
             blends_through(item)))
            return true;
    }
    return false;
}

/* A clip-path makes a stacking context (Compositing 1, 3.2). */
static bool isolates(SpEvaluator *evaluator, const SpItem *group)
{
    const SpClip *clip = group->effects.clip;
    return evaluator->blends && clip && !clip->layered && blends_through(group) &&
           !sp_evaluator_deviates(evaluator, SP_DEVIATION_CLIP_ISOLATION, group->node);
}

static void draw_with_effects(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    SpUserSpace space = effect_space(evaluator, node);
    SpGroup group = sp_group_open(evaluator, node);
    SpEffects *effects = &group.group->effects;
    group.group->matrix = sp_user_space_matrix(&space);
    effects->clip =
        (node->style->clip_shape ? sp_draw_clip_shape : sp_draw_clip)(evaluator, &space);
    if (node->role != SP_ROLE_CLIP) {
        effects->opacity = node->style->opacity;
        effects->blend = node->style->blend;
        effects->isolate = node->style->isolate;
        effects->mask = sp_draw_mask(evaluator, &space);
    }
    evaluator->blends |= effects->blend != SP_BLEND_NORMAL;
    draw_content(evaluator, node, &group);
    if (node->role != SP_ROLE_CLIP)
        ((SpNode *)node)->filter = effects->filter = sp_draw_filter(evaluator, &space, group.group);
    effects->isolate = effects->isolate || isolates(evaluator, group.group);
    sp_group_close(&group, into);
}

void sp_draw_node(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    enum { LIBRSVG_MOST_LAYERS = 50 };
    if (evaluator->depth == LIBRSVG_MOST_LAYERS &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_NESTING_LIMIT, node))
        return;
    if (!node->rendered || sp_matrix_is_singular(node->ctm) ||
        !sp_evaluator_descend(evaluator, node->element))
        return;
    if (node->style->offset_path)
        sp_evaluator_omit(evaluator, SP_LEFT_OUT_MOTION_PATH, node);
    if (has_effects(evaluator, node))
        draw_with_effects(evaluator, node, into);
    else
        draw_content(evaluator, node, into);
    sp_evaluator_ascend(evaluator);
}

void sp_draw_children(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    SP_FOR_CHILDREN (SpNode, child, node) {
        sp_draw_node(evaluator, child, into);
        if (sp_use_drops_siblings(evaluator, child))
            break;
    }
}

/* Browsers ignore effects on a mask or a pattern itself. */
static bool applies_own_effects(SpEvaluator *evaluator, const SpNode *definition)
{
    const SpStyle *style = definition->style;
    bool fades = definition->role == SP_ROLE_PATTERN && style->opacity < 1;
    return definition->role != SP_ROLE_CLIP && definition->role != SP_ROLE_FILTER &&
           (fades || style->mask || style->clip_path) &&
           sp_evaluator_deviates(evaluator, SP_DEVIATION_DEFINITION_EFFECTS, definition);
}

const SpNode *sp_draw_definition(SpEvaluator *evaluator, const SpElement *definition,
                                 const SpPlacement *placement, SpGroup *content)
{
    const SpNode *node = sp_evaluator_instantiate(evaluator, definition, placement);
    *content = sp_group_open(evaluator, node ? node : placement->owner);
    if (node) {
        evaluator->entered[definition->index] = true;
        if (applies_own_effects(evaluator, node))
            sp_draw_node(evaluator, node, content);
        else
            sp_draw_children(evaluator, node, content);
        evaluator->entered[definition->index] = false;
    }
    return node;
}

const SpElement *sp_draw_find(SpEvaluator *evaluator, const SpNode *node, const char *url,
                              SpTag tag)
{
    const SpElement *found = sp_evaluator_resolve(evaluator, node, url);
    bool usable = found && found->tag == tag && !evaluator->entered[found->index];
    return usable ? sp_strict_read(evaluator, found) : NULL;
}
