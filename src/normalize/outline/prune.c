/* prune: removes the definitions that no view needs, and dissolves idle groups. A group is idle if
 * all that it does is to hand inherited properties to its children, which then take them over. */
#include "normalize/flatten/mover.h"
#include "normalize/outline/outline.h"
#include "normalize/passes.h"
#include "style/undrawn.h"
#include "svg/attribute.h"
#include "view/needs.h"

/* Removes the bytes, and the indentation before them if they start a line. These are two edits,
 * since one that began before a start tag would void the edits of its children. */
static void remove_bytes(SpRewrite *rewrite, SpRange range)
{
    const char *text = rewrite->document->text;
    guint32 start = range.start;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t'))
        start--;
    if (start > 0 && text[start - 1] == '\n' && strchr("\r\n", text[range.end]))
        sp_edits_replace_range(
            rewrite->edits,
            (SpRange){start - 1 - (start > 1 && text[start - 2] == '\r'), range.start}, "");
    sp_edits_replace_range(rewrite->edits, range, "");
}

/* Definitions. */

static bool holds_transform(const SpNode *node)
{
    bool found = sp_node_has_transform(node);
    SP_FOR_CHILDREN (SpNode, child, node)
        found = found || (!child->via && holds_transform(child));
    return found;
}

static bool is_removable(const SpElement *element, const bool *needs)
{
    if (element->tag == SP_TAG_DEFS && !element->first_child)
        return true;
    return !needs[element->index] && element->tag != SP_TAG_FOREIGN &&
           element->tag != SP_TAG_OTHER && !sp_tag_has(element->tag, SP_ELEMENT_NEVER_DRAWS);
}

static void remove_unused(SpRewrite *rewrite, const SpElement *parent, const bool *needs,
                          bool only_transformed)
{
    SP_FOR_CHILDREN (SpElement, child, parent) {
        if (!is_removable(child, needs) || (only_transformed && child->tag == SP_TAG_DEFS)) {
            if (child->tag != SP_TAG_FOREIGN && child->tag != SP_TAG_TEXT)
                remove_unused(rewrite, child, needs, only_transformed);
            continue;
        }
        if (only_transformed && !holds_transform(rewrite->scene->instances[child->index]))
            continue;
        const SpObstacle *obstacle = sp_guard_varying(rewrite, child, "id");
        if (sp_refuse_for(rewrite, child,
                          SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, child, NULL))))
            continue;
        remove_bytes(rewrite, child->range);
        sp_rewrite_count(rewrite, child);
    }
}

static void prune_definitions(SpRewrite *rewrite, bool only_transformed)
{
    g_autofree bool *needs = sp_scene_needs(rewrite->scene);
    remove_unused(rewrite, rewrite->document->root, needs, only_transformed);
    sp_rewrite_again(rewrite);
}

void sp_prune_transformed_definitions(SpRewrite *rewrite)
{
    prune_definitions(rewrite, true);
}

/* Groups. */

typedef struct {
    SpRewrite *rewrite;
    SpSurvey *survey;
    bool *reads_font; /* by element index: it or something below it has text, or a length in em */
    bool has_variables;
} Pruner;

static bool has_font_unit(const char *value)
{
    for (const char *at = strchr(value, 'e'); at; at = strchr(at + 1, 'e'))
        if (at > value && g_ascii_isdigit(at[-1]) && (at[1] == 'm' || at[1] == 'x'))
            return true;
    return strstr(value, "ch") && strpbrk(value, "0123456789") && !strchr(value, ':');
}

static bool *find_font_readers(SpRewrite *rewrite)
{
    const SpDocument *document = rewrite->document;
    bool *reads = SP_ARENA_NEW(rewrite->arena, bool, document->element_count);
    for (unsigned i = document->element_count - 1; i > 0; i--) {
        const SpElement *element = document->elements[i];
        SpTag tag = element->tag;
        reads[i] |= tag == SP_TAG_TEXT || tag == SP_TAG_FOREIGN_OBJECT || tag == SP_TAG_USE ||
                    tag == SP_TAG_OTHER ||
                    sp_cascade_match_digest(rewrite->scene->cascade, element) != 0;
        for (unsigned k = 0; k < element->attribute_count && !reads[i]; k++)
            reads[i] = has_font_unit(element->attributes[k].value);
        reads[element->parent->index] |= reads[i];
    }
    return reads;
}

/* A name, a class and an editor's notes do nothing by themselves. */
static bool is_idle_attribute(const char *name)
{
    const SpProperty *property = sp_property_find(name);
    return g_str_equal(name, "id") || g_str_equal(name, "class") || g_str_equal(name, "style") ||
           g_str_has_prefix(name, "data-") || sp_attribute_is_mark(name) ||
           (property && property->flags & SP_PRESENTATION) ||
           (strchr(name, ':') && !g_str_has_prefix(name, "xml"));
}

static bool has_own_effect(const Pruner *pruner, const SpNode *node)
{
    const SpElement *group = node->element;
    const SpCascade *cascade = pruner->rewrite->scene->cascade;
    const char *style = sp_element_get(group, "style");
    bool may_set_variable = (style && strstr(style, "--")) ||
                            (pruner->has_variables && sp_cascade_match_digest(cascade, group) != 0);
    if (may_set_variable || sp_cascade_may_vary(cascade, group, NULL))
        return true;
    for (unsigned i = 0; i < group->attribute_count; i++)
        if (!is_idle_attribute(group->attributes[i].name))
            return true;
    SP_FOR_UNDRAWN (entry, node->style)
        if (pruner->reads_font[group->index] && sp_undrawn_is_own(entry, node->style))
            return true;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        const SpDeclaration *winner = sp_cascade_winner(cascade, group, property->name);
        if (!winner)
            continue;
        /* Sizes and weights may build on each other, so a font stays on its group. */
        if (property->reach == SP_REACH_TEXT || property == sp_property(SP_PROPERTY_FONT_SIZE)) {
            if (pruner->reads_font[group->index])
                return true;
        } else if (property->flags & SP_INHERITED
                       ? has_font_unit(winner->value)
                       : !sp_property_is_initial(property, node->style)) {
            return true;
        }
    }
    return false;
}

/* A title or an animation belongs to the group, and a switch counts its children. */
static bool is_idle(const Pruner *pruner, const SpElement *group)
{
    const SpFacts *facts = sp_survey_facts(pruner->survey, group);
    SpTag around = group->parent->tag;
    if (group->tag != SP_TAG_G || around == SP_TAG_SWITCH || around == SP_TAG_CLIP_PATH ||
        (around == SP_TAG_DEFS && group->id) || facts->references > 0)
        return false;
    SP_FOR_CHILDREN (SpElement, child, group)
        if (child->tag == SP_TAG_TITLE || child->tag == SP_TAG_DESC ||
            sp_tag_is_animation(child->tag))
            return false;
    return !has_own_effect(pruner, pruner->rewrite->scene->instances[group->index]);
}

/* False if a child is also drawn by reference, where it must not have the group's properties. */
static bool plan_handing_down(const Pruner *pruner, const SpElement *group, SpPlan *plan)
{
    const SpScene *scene = pruner->rewrite->scene;
    SP_FOR_CHILDREN (SpElement, child, group) {
        if (child->tag == SP_TAG_FOREIGN || sp_tag_has(child->tag, SP_ELEMENT_NEVER_DRAWS))
            continue;
        SpPlan *part = sp_plan_add_part(plan, child);
        SP_FOR_COMPUTED_PROPERTIES (property) {
            const SpDeclaration *own = sp_cascade_winner(scene->cascade, child, property->name);
            const SpDeclaration *given = sp_cascade_winner(scene->cascade, group, property->name);
            bool inherits = own && g_str_equal(own->value, "inherit");
            if (!(property->flags & SP_INHERITED) && inherits)
                return false;
            if (!(property->flags & SP_INHERITED) || !given || (own && !inherits) ||
                property->reach == SP_REACH_TEXT || property == sp_property(SP_PROPERTY_FONT_SIZE))
                continue;
            if (sp_survey_facts(pruner->survey, child)->is_target || strstr(given->value, "var(") ||
                !(property->flags & SP_PRESENTATION))
                return false;
            sp_plan_set_property(part, property->name, given->value);
        }
    }
    return true;
}

static bool dissolve(const Pruner *pruner, const SpElement *group)
{
    SpRewrite *rewrite = pruner->rewrite;
    SpPlan *plan = sp_plan_new(rewrite, group);
    if (!is_idle(pruner, group) || !plan_handing_down(pruner, group, plan))
        return false;
    const SpObstacle *obstacle = sp_guard_varying(rewrite, group, NULL);
    SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, group, NULL));
    if (sp_refuse_for(rewrite, group, SP_OR_ELSE(obstacle, sp_plan_guard(plan))))
        return false;
    sp_plan_apply(plan, rewrite->edits);
    remove_bytes(rewrite, group->start_tag);
    if (group->end_tag.end > group->end_tag.start)
        remove_bytes(rewrite, group->end_tag);
    sp_rewrite_count(rewrite, group);
    return true;
}

/* The children of a group that goes are being edited, and so wait for the next round. */
static void dissolve_below(const Pruner *pruner, const SpElement *parent, bool parent_goes)
{
    SP_FOR_CHILDREN (SpElement, child, parent)
        if (child->tag != SP_TAG_FOREIGN && child->tag != SP_TAG_TEXT)
            dissolve_below(pruner, child, !parent_goes && dissolve(pruner, child));
}

void sp_pass_prune(SpRewrite *rewrite)
{
    prune_definitions(rewrite, false);
    if (sp_edits_is_empty(rewrite->edits) && sp_document_has_tag(rewrite->document, SP_TAG_G))
        dissolve_below(&(Pruner){rewrite, sp_survey_new(rewrite), find_font_readers(rewrite),
                                 strstr(rewrite->document->text, "var(") != NULL},
                       rewrite->document->root, false);
}
