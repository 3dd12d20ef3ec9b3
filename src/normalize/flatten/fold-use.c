/* fold-use: x and y of a use become a translate at the right end of its list (SVG 2, 5.6.2). */
#include "normalize/flatten/carry.h"
#include "normalize/flatten/expand.h"
#include "normalize/flatten/percent.h"
#include "normalize/passes.h"

#include <string.h>

static const char *const POSITION[] = {"x", "y"};

static const SpObstacle DIFFERS = {
    "instances-differ", "Its position comes to different values in different instances."};
static const SpObstacle CSS_POSITION = {
    "css-geometry", "CSS sets its position, and renderers disagree on whether that counts."};

static SpPoint position_of(const SpRewrite *rewrite, const SpNode *use)
{
    return (SpPoint){sp_scene_length(rewrite->scene, use, "x", SP_AXIS_X, 0),
                     sp_scene_length(rewrite->scene, use, "y", SP_AXIS_Y, 0)};
}

/* Whether a translate at the end of the attribute would not do what x and y did. */
static bool needs_whole_transform(const SpStyle *style)
{
    return style->transform || style->transform_box != SP_VIEW_BOX;
}

static bool is_relative(const char *length)
{
    return length && (strchr(length, '%') || strstr(length, "em"));
}

const SpObstacle *sp_guard_fold(SpRewrite *rewrite, const SpFacts *use, bool in_copy)
{
    const SpElement *element = use->node->element;
    bool varies = use->css_moves;
    const SpObstacle *obstacle = sp_facts_guard_picture(use);
    for (unsigned i = 0; i < G_N_ELEMENTS(POSITION); i++) {
        const char *name = POSITION[i], *text = sp_element_get(element, name);
        SpCarry carry = {.rewrite = rewrite, .node = use->node};
        varies = varies || is_relative(text);
        SP_OR_ELSE(obstacle,
                   (text ? sp_guard_attribute : sp_guard_varying)(rewrite, element, name));
        SP_OR_ELSE(obstacle, sp_carry_guard_length(&carry, element, name));
        if (sp_cascade_winner(rewrite->scene->cascade, element, name))
            SP_OR_ELSE(obstacle, &CSS_POSITION);
    }
    if (varies && (in_copy || use->differs))
        SP_OR_ELSE(obstacle, &DIFFERS);
    SP_OR_ELSE(obstacle, sp_guard_percentages(rewrite->scene, use));
    SpPoint position = position_of(rewrite, use->node);
    if (position.x != 0 || position.y != 0)
        SP_OR_ELSE(obstacle, (needs_whole_transform(use->node->style)
                                  ? sp_guard_css_transform
                                  : sp_guard_transform)(rewrite, element));
    return obstacle;
}

static void append_translate(SpRewrite *rewrite, SpEdits *edits, const SpFacts *use, SpPoint shift)
{
    const SpElement *element = use->node->element;
    SpForm form = use->node->form;
    bool has_list = form != SP_FORM_ABSENT && form != SP_FORM_EMPTY && form != SP_FORM_INVALID;
    g_autoptr(GString) list = g_string_new(has_list ? sp_element_get(element, "transform") : "");
    if (has_list && !g_ascii_isspace(list->str[list->len - 1]))
        g_string_append_c(list, ' ');
    /* The author's numbers stay as they are. This only trims those that come from units. */
    double error = SP_TRANSFORM_ERROR_PX / 1000 / MAX(use->stretch, 1);
    SpOp op = {
        SP_OP_TRANSLATE,
        2,
        {sp_rewrite_round(rewrite, shift.x, error), sp_rewrite_round(rewrite, shift.y, error)}};
    sp_op_print(list, &op);
    sp_edits_set(edits, element, "transform", list->str);
}

void sp_fold_position(SpRewrite *rewrite, SpEdits *edits, const SpFacts *use)
{
    const SpElement *element = use->node->element;
    SpPoint position = position_of(rewrite, use->node);
    bool moves = position.x != 0 || position.y != 0;
    if (moves && needs_whole_transform(use->node->style))
        sp_rewrite_set_transform(rewrite, element, use->node->local);
    else if (moves)
        append_translate(rewrite, edits, use, position);
    for (unsigned i = 0; i < G_N_ELEMENTS(POSITION); i++)
        sp_edits_remove(edits, element, POSITION[i]);
}

void sp_pass_fold_use(SpRewrite *rewrite)
{
    if (!sp_document_has_tag(rewrite->document, SP_TAG_USE))
        return;
    const SpSurvey *survey = sp_survey_new(rewrite);
    for (unsigned i = 0; i < rewrite->document->element_count; i++) {
        const SpElement *element = rewrite->document->elements[i];
        if (element->tag != SP_TAG_USE)
            continue;
        const SpFacts *use = sp_survey_facts(survey, element);
        SpPoint position = position_of(rewrite, use->node);
        if (position.x == 0 && position.y == 0)
            continue;
        /* Another use may be what inherits this one's transform. */
        if (sp_refuse_for(rewrite, element, sp_guard_fold(rewrite, use, false))) {
            sp_rewrite_again(rewrite);
            continue;
        }
        sp_fold_position(rewrite, rewrite->edits, use);
        sp_rewrite_count(rewrite, element);
    }
}
