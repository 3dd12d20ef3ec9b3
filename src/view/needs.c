/* What some view needs, and the `hidden` views, which show the rest. */
#include "view/needs.h"

#include "svg/element.h"
#include "view/references.h"
#include "view/survey.h"

/* It draws nothing until something refers to it. */
static bool is_definition(const SpElement *element)
{
    SpTag tag = element->tag;
    return tag == SP_TAG_SYMBOL || tag == SP_TAG_FILTER || sp_tag_is_gradient(tag) ||
           sp_tag_is_drawn_definition(tag) ||
           (element->parent && element->parent->tag == SP_TAG_DEFS &&
            sp_tag_has(tag, SP_ELEMENT_GRAPHIC));
}

static bool is_container(const SpElement *element)
{
    SpTag tag = element->tag;
    return tag == SP_TAG_DEFS || tag == SP_TAG_SVG || sp_tag_is_group(tag);
}

/* Marks what is there for its own sake. A container is not marked, since that would take in the
 * definitions inside it; it is needed for what it holds. */
static void mark_roots(const SpScene *still, const SpElement *element, bool in_definition,
                       bool *marked)
{
    in_definition |= is_definition(element);
    SpTag tag = element->tag;
    bool acts_anywhere = tag == SP_TAG_STYLE || tag == SP_TAG_SCRIPT || tag == SP_TAG_VIEW;
    marked[element->index] = acts_anywhere || sp_scene_offers_symbol(still, element) ||
                             (!in_definition && (!is_container(element) || !element->first_child));
    SP_FOR_CHILDREN (SpElement, child, element)
        mark_roots(still, child, in_definition, marked);
}

bool *sp_scene_needs(const SpScene *still)
{
    const SpDocument *document = still->document;
    bool *needed = g_new0(bool, document->element_count);
    g_autoptr(SpReferences) references = sp_references_new(document);
    mark_roots(still, document->root, false, needed);
    sp_references_close(references, needed);
    for (unsigned i = document->element_count; i-- > 1;)
        needed[document->elements[i]->parent->index] |= needed[i];
    return needed;
}

static bool is_hidden(const SpNode *node)
{
    const SpElement *element = node->element;
    const SpStyle *style = node->style;
    if (!sp_tag_has(element->tag, SP_ELEMENT_GRAPHIC | SP_ELEMENT_TEXT_PART))
        return false;
    bool is_conditional = (element->parent && element->parent->tag == SP_TAG_SWITCH) ||
                          sp_element_get(element, "systemLanguage") ||
                          sp_element_get(element, "requiredExtensions");
    return style->display_none || !style->visible || style->opacity == 0 ||
           (is_conditional && !node->rendered);
}

/* Whether the `hidden` view would show something at or below this node. Many icons have an
 * unpainted frame, which matters only where it has a matrix for a pass to bake. */
static bool hides_content(const SpScene *scene, const SpNode *node)
{
    if (is_hidden(node) || (node->rendered && sp_node_is_unpainted(node) &&
                            !sp_matrix_equal(node->ctm, scene->root->ctm)))
        return true;
    SP_FOR_CHILDREN (SpNode, child, node)
        if (hides_content(scene, child))
            return true;
    return false;
}

static bool has_named_definition(const SpScene *still)
{
    for (unsigned i = 0; i < still->document->element_count; i++)
        if (still->document->elements[i]->id && is_definition(still->document->elements[i]))
            return true;
    return false;
}

void sp_declare_hidden(SpViewSurvey *survey)
{
    const SpScene *scene = survey->scenes[0];
    /* What a fragment hides, `still` has as well. */
    if (sp_view_kind(survey->base) != SP_VIEW_FRAGMENT && hides_content(scene, scene->root))
        sp_survey_add(survey, sp_view_new(SP_VIEW_HIDDEN, NULL, survey->base));
}

void sp_declare_unused(SpViewSurvey *survey)
{
    const SpScene *scene = survey->scenes[0];
    if (!has_named_definition(scene))
        return;
    /* Nothing can refer to a definition without an id, so no edit of one can ever show. */
    g_autofree bool *needed = sp_scene_needs(scene);
    /* One that only other unused definitions refer to is shown with them, and may change with them.
     */
    g_autoptr(SpReferences) references = sp_references_new(scene->document);
    sp_references_mark_targets(references, needed);
    for (unsigned i = 0; i < scene->document->element_count; i++) {
        const SpElement *element = scene->document->elements[i];
        if (!needed[i] && is_definition(element) &&
            sp_document_find(scene->document, element->id) == element)
            sp_survey_add(survey, sp_view_new(SP_VIEW_HIDDEN, element->id, NULL));
    }
}
