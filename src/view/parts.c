/* The parts that a file offers to other documents: symbols, and fragments of its URL. */
#include "style/conditions.h"
#include "svg/element.h"
#include "view/survey.h"

bool sp_scene_is_sprite(const SpScene *still)
{
    return still->drawing && !still->drawing->first_child &&
           !(still->left_out & SP_LEFT_OUT_FOREIGN_OBJECT);
}

/* A second element with the same id cannot be named. */
static bool can_be_named(const SpDocument *document, const SpElement *element)
{
    return element->id && sp_document_find(document, element->id) == element;
}

bool sp_scene_offers_symbol(const SpScene *still, const SpElement *element)
{
    bool in_defs = element->parent && element->parent->tag == SP_TAG_DEFS;
    return (element->tag == SP_TAG_SYMBOL ||
            (in_defs && sp_tag_has(element->tag, SP_ELEMENT_GRAPHIC) &&
             sp_scene_is_sprite(still))) &&
           can_be_named(still->document, element);
}

static bool offers_view(const SpScene *still, const SpElement *element)
{
    return element->tag == SP_TAG_VIEW && can_be_named(still->document, element);
}

static void declare(SpViewSurvey *survey, SpViewKind kind,
                    bool (*offers)(const SpScene *still, const SpElement *element))
{
    for (unsigned side = 0; side < survey->count; side++) {
        const SpScene *scene = survey->scenes[side];
        for (unsigned i = 0; i < scene->document->element_count; i++) {
            const SpElement *element = scene->document->elements[i];
            if (offers(scene, element))
                sp_survey_add(survey, sp_view_new(kind, element->id, NULL));
        }
    }
}

void sp_declare_symbols(SpViewSurvey *survey)
{
    declare(survey, SP_VIEW_SYMBOL, sp_scene_offers_symbol);
}

static void add_fragment(const char *id, void *survey)
{
    if (*id)
        sp_survey_add(survey, sp_view_new(SP_VIEW_FRAGMENT, id, NULL));
}

void sp_declare_fragments(SpViewSurvey *survey)
{
    declare(survey, SP_VIEW_FRAGMENT, offers_view);
    for (unsigned side = 0; side < survey->count; side++)
        sp_cascade_list_targets(survey->scenes[side]->cascade, add_fragment, survey);
}
