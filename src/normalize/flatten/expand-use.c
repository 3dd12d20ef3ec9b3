/* expand-use: a use becomes a group around a copy of its target. The group keeps the attributes of
 * the use, so the copy inherits what the instance did. */
#include "normalize/flatten/copy.h"
#include "normalize/flatten/expand.h"
#include "normalize/flatten/plan.h"
#include "normalize/passes.h"
#include "syntax/number.h"

#include <string.h>

static const SpObstacle NO_TARGET = {"no-target",
                                     "It names nothing in this file that can be drawn."};
static const SpObstacle CONTEXT_PAINT = {
    "context-paint",
    "Its target is painted with context-fill or context-stroke, which need the use."};
static const SpObstacle SHADOW_MATCH = {
    "selector", "Selectors see its instance apart from the document, and would not so see a copy."};
static const SpObstacle FOREIGN_CONTENT = {
    "use-content", "Its target holds a foreignObject, which Chromium draws only outside a use."};
static const SpObstacle HIDDEN_CHILD = {"use-content", "It has children that a group would draw."};
static const SpObstacle ODD_VIEWPORT = {
    "viewport-size", "The size or display of its instance is one that renderers disagree on."};
static const SpObstacle USED_ORIGIN = {
    "varies-by-instance",
    "Its target is an svg that turns about another origin than a copy would."};
static const SpObstacle IN_CLIP = {
    "use-in-clip",
    "A clipPath allows no group, and no single shape can stand for it and its target."};

static const char *const SIZES[] = {"width", "height"};

/* The inherited properties that shape a clip. */
static const char *const CLIP_PROPERTIES[] = {"clip-rule", "visibility", "shape-rendering"};

typedef struct {
    SpRewrite *rewrite;
    SpSurvey *survey;
    bool again; /* a use is left that the next round may be able to expand */
} Expander;

static const SpElement *target_of(const SpRewrite *rewrite, const SpElement *use)
{
    return sp_document_resolve(rewrite->document, sp_element_href(use));
}

static bool makes_viewport(const SpElement *target)
{
    return target->tag == SP_TAG_SYMBOL || target->tag == SP_TAG_SVG;
}

/* The instance of the target, or NULL. */
static const SpNode *instance_of(const SpRewrite *rewrite, const SpNode *use)
{
    const SpElement *target = target_of(rewrite, use->element);
    SP_FOR_CHILDREN (SpNode, child, use)
        if (child->element == target)
            return child;
    return NULL;
}

static bool is_context(SpPaintValue ink)
{
    return ink.kind == SP_PAINT_VALUE_CONTEXT_FILL || ink.kind == SP_PAINT_VALUE_CONTEXT_STROKE;
}

/* Objects to what an instance has and a copy would not. A use further in answers for itself. */
static const SpObstacle *guard_instance(const SpCascade *cascade, const SpNode *node)
{
    if (is_context(node->style->fill) || is_context(node->style->stroke))
        return &CONTEXT_PAINT;
    if (node->element->tag == SP_TAG_FOREIGN_OBJECT)
        return &FOREIGN_CONTENT;
    if (!sp_cascade_has_own_winners(cascade, node->element, node->style))
        return &SHADOW_MATCH;
    const SpObstacle *obstacle = NULL;
    SP_FOR_CHILDREN (SpNode, child, node)
        if (node->element->tag != SP_TAG_USE && !sp_copy_omits(child->element))
            SP_OR_ELSE(obstacle, guard_instance(cascade, child));
    return obstacle;
}

/* Plans. */

static SpPlan *plan_group(SpRewrite *rewrite, const SpElement *use)
{
    static const char *const DROPPED[] = {"href", "xlink:href", "width", "height"};
    SpPlan *plan = sp_plan_new(rewrite, use);
    plan->new_name = "g";
    for (unsigned i = 0; i < G_N_ELEMENTS(DROPPED); i++)
        sp_plan_remove(plan, DROPPED[i]);
    return plan;
}

/* The size that the use gives wins over that of the symbol or svg (SVG 2, 5.6.2). */
static const SpObstacle *plan_viewport(SpPlan *plan, const SpNode *use, const SpNode *instance)
{
    SpCascade *cascade = plan->rewrite->scene->cascade;
    if (sp_node_is_used_svg(instance) && !sp_matrix_is_identity(instance->transform) &&
        !instance->style->has_origin)
        return &USED_ORIGIN;
    if (instance->element->tag == SP_TAG_SYMBOL) {
        if (instance->style->display_none)
            return &ODD_VIEWPORT;
        plan->new_name = "svg";
        sp_plan_remove(plan, "refX");
        sp_plan_remove(plan, "refY");
        if (sp_matrix_is_identity(instance->transform))
            sp_plan_remove(plan, "transform");
    }
    for (unsigned i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        const char *text = sp_element_get(use->element, SIZES[i]);
        SpMeasure size;
        if (sp_cascade_winner(cascade, use->element, SIZES[i]) ||
            sp_cascade_winner(cascade, instance->element, SIZES[i]))
            return &ODD_VIEWPORT;
        if (!text || g_str_equal(text, "auto"))
            continue;
        if (!sp_cascade_parse_length(cascade, use->element, use->style, text, &size) ||
            size.pixels < 0 || size.percent < 0 ||
            (strchr(text, 'e') && use->style->font->size != instance->style->font->size))
            return &ODD_VIEWPORT;
        sp_plan_set(plan, SIZES[i], text);
    }
    return NULL;
}

static bool has_conditions(const SpElement *element)
{
    return sp_element_get(element, "systemLanguage") ||
           sp_element_get(element, "requiredExtensions") ||
           sp_element_get(element, "requiredFeatures");
}

/* Hands down what the copy can no longer inherit from the use. */
static const SpObstacle *plan_inherited(SpPlan *plan, const SpNode *use, const SpNode *instance)
{
    const SpCascade *cascade = plan->rewrite->scene->cascade;
    if (use->parent && use->style->font != use->parent->style->font &&
        (instance->element->tag == SP_TAG_TEXT ||
         use->style->font->size != use->parent->style->font->size))
        return &IN_CLIP;
    for (unsigned i = 0; i < G_N_ELEMENTS(CLIP_PROPERTIES); i++) {
        const SpDeclaration *given = sp_cascade_winner(cascade, use->element, CLIP_PROPERTIES[i]);
        const SpDeclaration *own =
            sp_cascade_winner(cascade, instance->element, CLIP_PROPERTIES[i]);
        if (given && (!own || g_str_equal(own->value, "inherit")))
            sp_plan_set_property(plan, CLIP_PROPERTIES[i], given->value);
    }
    return NULL;
}

/* One element has to do the work of both the use and its target. */
static const SpObstacle *plan_clip_shape(SpPlan *plan, const SpFacts *facts, const SpNode *instance)
{
    const SpNode *use = facts->node;
    const SpStyle *style = use->style;
    SpTag tag = instance->element->tag;
    if (!(sp_tag_is_shape(tag) || tag == SP_TAG_TEXT) || facts->is_target || facts->differs ||
        style->display_none || style->clip_shape || has_conditions(use->element) ||
        sp_style_shapes_transform(instance->style))
        return &IN_CLIP;
    if (style->clip_path) {
        if (instance->style->clip_path || !sp_matrix_is_identity(instance->transform))
            return &IN_CLIP;
        const SpCascade *cascade = plan->rewrite->scene->cascade;
        sp_plan_set_property(plan, "clip-path",
                             sp_cascade_winner(cascade, use->element, "clip-path")->value);
    }
    SpSensitivity sensitivity = sp_rewrite_sensitivity(plan->rewrite, use->element);
    sensitivity.reach =
        MAX(sensitivity.reach, sp_rewrite_sensitivity(plan->rewrite, instance->element).reach);
    g_autofree char *matrix = sp_rewrite_spell(plan->rewrite, sensitivity,
                                               sp_matrix_multiply(use->local, instance->local));
    sp_plan_set(plan, "transform", *matrix ? matrix : NULL);
    return plan_inherited(plan, use, instance);
}

/* Guards. */

static const SpObstacle *guard_use(Expander *expander, const SpFacts *facts, const SpNode *instance,
                                   bool in_copy)
{
    SpRewrite *rewrite = expander->rewrite;
    const SpElement *use = facts->node->element;
    const SpObstacle *obstacle = sp_survey_guard_cycle(expander->survey, use);
    if (!instance ||
        !(sp_element_is_graphic(instance->element) || makes_viewport(instance->element)))
        return obstacle ? obstacle : &NO_TARGET;
    SP_FOR_CHILDREN (SpElement, child, use)
        SP_OR_ELSE(obstacle, sp_element_is_graphic(child) ? &HIDDEN_CHILD : NULL);
    SP_OR_ELSE(obstacle, sp_guard_varying(rewrite, use, "href"));
    for (unsigned i = 0; i < G_N_ELEMENTS(SIZES); i++)
        SP_OR_ELSE(obstacle, sp_guard_varying(rewrite, use, SIZES[i]));
    SP_OR_ELSE(obstacle, sp_guard_fold(rewrite, facts, in_copy));
    SP_OR_ELSE(obstacle, sp_survey_guard_copy(expander->survey, instance->element));
    SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, use, instance->element->name));
    return SP_OR_ELSE(obstacle, guard_instance(rewrite->scene->cascade, instance));
}

/* Expanding. */

static const SpObstacle *expand(Expander *expander, const SpElement *use, SpEdits *edits);

static void expand_within(Expander *expander, const SpElement *element, SpEdits *copy)
{
    if (element->tag == SP_TAG_USE) {
        expander->again |= expand(expander, element, copy) != NULL;
        return;
    }
    SP_FOR_CHILDREN (SpElement, child, element)
        if (!sp_copy_omits(child))
            expand_within(expander, child, copy);
}

/* The markup of the target with `plan` carried out, for the place of `use`. */
static char *copy_target(Expander *expander, const SpPlan *plan, const SpElement *use,
                         bool stands_alone)
{
    const SpElement *target = plan->element;
    g_autoptr(SpEdits) copy = sp_copy_new(expander->rewrite->document, target);
    sp_rewrite_keep_sheets(expander->rewrite);
    sp_copy_move(copy, target, stands_alone ? use->parent : use);
    sp_plan_apply(plan, copy);
    if (stands_alone && use->id)
        sp_edits_set(copy, target, "id", use->id);
    expand_within(expander, target, copy);
    sp_survey_spend(expander->survey, target->range.end - target->range.start);
    return sp_edits_markup(copy, target);
}

static const SpObstacle *expand(Expander *expander, const SpElement *use, SpEdits *edits)
{
    SpRewrite *rewrite = expander->rewrite;
    const SpFacts *facts = sp_survey_facts(expander->survey, use);
    const SpNode *instance = instance_of(rewrite, facts->node);
    bool in_copy = edits != rewrite->edits;
    bool in_clip = use->parent->tag == SP_TAG_CLIP_PATH;
    const SpObstacle *obstacle =
        in_clip && in_copy ? &IN_CLIP : guard_use(expander, facts, instance, in_copy);
    if (obstacle)
        return obstacle;

    SpPlan *group = plan_group(rewrite, use), *copy = sp_plan_new(rewrite, instance->element);
    if (in_clip) {
        obstacle = sp_guard_varying(rewrite, use, NULL);
        SP_OR_ELSE(obstacle, plan_clip_shape(copy, facts, instance));
    } else {
        obstacle = sp_plan_guard(group);
        if (makes_viewport(instance->element))
            SP_OR_ELSE(obstacle, plan_viewport(copy, facts->node, instance));
    }
    if (SP_OR_ELSE(obstacle, sp_plan_guard(copy)))
        return obstacle;

    g_autofree char *markup = copy_target(expander, copy, use, in_clip);
    if (in_clip) {
        sp_edits_replace(edits, use, markup);
        return NULL;
    }
    sp_plan_apply(group, edits);
    sp_fold_position(rewrite, edits, facts);
    sp_edits_append_child(edits, use, markup);
    return NULL;
}

const SpObstacle *sp_expand_use(SpRewrite *rewrite, SpSurvey *survey, const SpElement *use)
{
    return expand(&(Expander){rewrite, survey}, use, rewrite->edits);
}

void sp_expand_uses(SpRewrite *rewrite, SpElementFilter wanted, void *data)
{
    Expander expander = {rewrite};
    for (unsigned i = 1; i < rewrite->document->element_count; i++) {
        const SpElement *element = rewrite->document->elements[i];
        if (element->tag != SP_TAG_USE || (wanted && !wanted(rewrite, element, data)))
            continue;
        if (!expander.survey)
            expander.survey = sp_survey_new(rewrite);
        if (sp_refuse_for(rewrite, element, expand(&expander, element, rewrite->edits)))
            expander.again = true;
        else
            sp_rewrite_count(rewrite, element);
    }
    if (expander.again)
        sp_rewrite_again(rewrite);
}

void sp_pass_expand_use(SpRewrite *rewrite)
{
    sp_expand_uses(rewrite, NULL, NULL);
}
