/* Gathers the facts of each element in one walk over the scene. */
#include "normalize/flatten/survey.h"

#include "base/limits.h"
#include "normalize/flatten/carry.h"
#include "style/property.h"

#include <math.h>
#include <string.h>

enum { HEIGHT_UNKNOWN = 0, HEIGHT_ENDLESS = SP_LIMIT_DEPTH };

typedef struct {
    SpFacts facts;
    unsigned height; /* of the tree below it once references are followed */
    bool copy_asked;
    const SpObstacle *copy_obstacle;
} Entry;

struct SpSurvey {
    SpRewrite *rewrite;
    Entry *entries; /* by element index */
    size_t spent;
};

static const SpObstacle CYCLE = {"reference-cycle",
                                 "Its references form a cycle or are nested too deeply."};
static const SpObstacle PICTURED = {
    "filter-image", "An feImage draws it, and renderers disagree on the frame of that picture."};
static const SpObstacle TOO_LARGE = {"too-large", "More copies would make the file too large."};

/* References. */

static SpFacts *facts_of(const SpSurvey *survey, const SpElement *element)
{
    return &survey->entries[element->index].facts;
}

/* A sheet, an animation or a list of filters can name what no computed value shows. */
static void count_mentions(SpSurvey *survey, const char *text)
{
    for (const char *at = text; at && (at = strchr(at, '#')); at++) {
        g_autofree char *id = g_strndup(at + 1, strcspn(at + 1, "#)\"'; \t\r\n"));
        const SpElement *named = sp_document_find(survey->rewrite->document, id);
        if (named)
            facts_of(survey, named)->references++;
    }
}

static void mark_pictured(SpSurvey *survey, const SpNode *node)
{
    SpFacts *facts = facts_of(survey, node->element);
    if (facts->is_pictured)
        return;
    facts->is_pictured = true;
    SP_FOR_CHILDREN (SpNode, child, node)
        mark_pictured(survey, child);
}

static void count_references(SpSurvey *survey, const SpNode *node)
{
    const SpDocument *document = survey->rewrite->document;
    const SpElement *element = node->element, *named[SP_MOST_REFERENCES];
    for (unsigned i = sp_node_references(document, node, named); i > 0; i--)
        facts_of(survey, named[i - 1])->references++;

    count_mentions(survey, node->style->filter_functions);
    if (element->tag == SP_TAG_STYLE)
        count_mentions(survey, element->text);
    for (unsigned i = 0; sp_tag_is_animation(element->tag) && i < element->attribute_count; i++)
        count_mentions(survey, element->attributes[i].value);

    const SpElement *target = sp_document_resolve(document, sp_element_href(element));
    bool guides = element->tag == SP_TAG_TEXT_PATH || element->tag == SP_TAG_MPATH;
    if (target &&
        (guides || element->tag == SP_TAG_USE || element->tag == SP_TAG_FILTER_PRIMITIVE)) {
        facts_of(survey, target)->is_target = true;
        facts_of(survey, target)->is_guide |= guides;
    }
    if (target && element->tag == SP_TAG_FILTER_PRIMITIVE)
        mark_pictured(survey, survey->rewrite->scene->instances[target->index]);
}

/* Instances. */

/* Of a paint, only its server follows the frame. */
static bool same_frames(const SpProperty *property, const SpStyle *first, const SpStyle *second)
{
    if (property->kind->type != SP_TYPE_PAINT)
        return sp_property_equal(property, first, second);
    return g_strcmp0(sp_property_url(property, first), sp_property_url(property, second)) == 0;
}

static bool same_style(const SpStyle *first, const SpStyle *second)
{
    if (first == second)
        return true;
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (property->flags & SP_FRAMED && !same_frames(property, first, second))
            return false;
    /* These decide whether a stroke survives as the stroke of another kind of shape. */
    return first->line_cap == second->line_cap && first->line_join == second->line_join &&
           (first->stroke.kind == SP_PAINT_VALUE_NONE) ==
               (second->stroke.kind == SP_PAINT_VALUE_NONE);
}

static bool same_size(SpSize first, SpSize second)
{
    return first.width == second.width && first.height == second.height;
}

static bool same_instance(const SpNode *first, const SpNode *second)
{
    return same_style(first->style, second->style) &&
           same_size(first->viewport, second->viewport) &&
           sp_matrix_equal(first->transform, second->transform);
}

static bool boxed_by_use(const SpScene *scene, const SpNode *node)
{
    for (const SpNode *above = node->via; above; above = above->parent)
        if (sp_node_reads_box(scene, above))
            return true;
    return false;
}

/* The farthest that a region in bounding-box units lies from the box's corner, in boxes. */
static double region_gain(const SpScene *scene, const char *url, SpTag tag, const char *units)
{
    const SpElement *definition = sp_resolve_tagged(scene->document, url, tag);
    if (!definition || !sp_has_box_units(definition, units, true))
        return 1;
    const SpNode *node = scene->instances[definition->index];
    double gain = 1;
    SP_FOR_LENGTH_ATTRIBUTES (side, tag) {
        const char *text = sp_element_get(definition, side->name);
        gain = fmax(gain, fabs(sp_definition_length(scene, node, text, "0", SP_AXIS_X, true)));
    }
    return gain;
}

/* The usual margins fit within the slack that every coordinate has. */
static double box_gain(const SpScene *scene, const SpStyle *style)
{
    double gain = fmax(region_gain(scene, style->filter, SP_TAG_FILTER, "filterUnits"),
                       region_gain(scene, style->mask, SP_TAG_MASK, "maskUnits"));
    return gain > 2 ? gain : 1;
}

/* Nodes that are reached through a use take the gain of all that lies above them there. */
static void hand_down_gain(SpSurvey *survey, const SpNode *node, double gain)
{
    SpFacts *facts = facts_of(survey, node->element);
    gain = fmax(gain, box_gain(survey->rewrite->scene, node->style));
    facts->gain = fmax(facts->gain, gain);
    SP_FOR_CHILDREN (SpNode, child, node)
        hand_down_gain(survey, child, gain);
}

/* Whether it is hidden only by display or a condition. An animation, another language or an editor
 * can show it, so it has to stay right too. */
static bool is_dormant(const SpNode *node)
{
    if (node->rendered)
        return false;
    for (; node->parent; node = node->parent)
        if (!sp_element_is_graphic(node->element) && node->parent != node->via)
            return false;
    return true;
}

static void survey_instances(const SpRewrite *rewrite, const SpElement *element, SpFacts *facts)
{
    SP_FOR_INSTANCES (node, rewrite->scene, element) {
        facts->css_moves |= node->style->transform || node->style->transform_box != SP_VIEW_BOX;
        if (!node->rendered && !is_dormant(node))
            continue;
        if (facts->instances++ > 0)
            facts->differs = facts->differs || !same_instance(facts->node, node);
        if (!facts->node || (node->rendered && !facts->node->rendered))
            facts->node = node;
        facts->differs |=
            !sp_cascade_has_own_winners(rewrite->scene->cascade, element, node->style);
        facts->changes_viewport |=
            !same_size(node->viewport, rewrite->scene->instances[element->index]->viewport);
        facts->stretch = fmax(facts->stretch, sp_matrix_max_stretch(node->ctm));
        facts->boxed_by_use = facts->boxed_by_use || boxed_by_use(rewrite->scene, node);
    }
    if (facts->instances == 0) {
        facts->node = rewrite->scene->instances[element->index];
        facts->stretch = sp_matrix_max_stretch(facts->node->ctm);
    }
}

static void hand_up(SpSurvey *survey, const SpElement *element)
{
    if (!element->parent || !sp_element_is_graphic(element))
        return;
    SpFacts *facts = facts_of(survey, element), *parent = facts_of(survey, element->parent);
    bool group = sp_tag_is_group(element->tag), shape = sp_tag_is_shape(element->tag);
    bool turned = !sp_matrix_keeps_axes(facts->node->transform);
    facts->box_is_unsure |= !(group || shape) || sp_guard_varying(survey->rewrite, element, NULL);
    facts->holds_image |= element->tag == SP_TAG_IMAGE;
    parent->box_is_unsure |= facts->box_is_unsure;
    parent->holds_image |= facts->holds_image;
    parent->turned_group |= facts->turned_group || (turned && group);
    parent->turned_shape |= facts->turned_shape || (turned && shape);
}

SpSurvey *sp_survey_new(SpRewrite *rewrite)
{
    const SpDocument *document = rewrite->document;
    SpSurvey *survey = SP_ARENA_NEW(rewrite->arena, SpSurvey, 1);
    survey->rewrite = rewrite;
    survey->entries = SP_ARENA_NEW(rewrite->arena, Entry, document->element_count);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i], *parent = element->parent;
        SpFacts *facts = facts_of(survey, element);
        facts->in_definition = parent && (sp_tag_is_drawn_definition(parent->tag) ||
                                          facts_of(survey, parent)->in_definition);
        survey_instances(rewrite, element, facts);
        count_references(survey, rewrite->scene->instances[i]);
    }
    hand_down_gain(survey, rewrite->scene->root, 1);
    for (unsigned i = document->element_count - 1; i > 0; i--)
        hand_up(survey, document->elements[i]);
    return survey;
}

const SpFacts *sp_survey_facts(const SpSurvey *survey, const SpElement *element)
{
    return facts_of(survey, element);
}

/* Guards. */

const SpObstacle *sp_facts_guard_picture(const SpFacts *facts)
{
    return facts->is_pictured ? &PICTURED : NULL;
}

static unsigned height_of(SpSurvey *survey, const SpElement *element, unsigned depth)
{
    Entry *entry = &survey->entries[element->index];
    if (entry->height != HEIGHT_UNKNOWN)
        return entry->height;
    if (depth >= HEIGHT_ENDLESS)
        return HEIGHT_ENDLESS;
    entry->height = HEIGHT_ENDLESS; /* for whatever comes back to it */

    unsigned below = 0;
    const SpElement *named[SP_MOST_REFERENCES];
    const SpNode *node = survey->rewrite->scene->instances[element->index];
    unsigned count = sp_node_references(survey->rewrite->document, node, named);
    /* Inherited paint and markers mean nothing on a stop, nor in a clip. */
    bool paints = sp_element_is_graphic(element) &&
                  !(element->parent && element->parent->tag == SP_TAG_CLIP_PATH);
    for (unsigned i = 0; i < count; i++) {
        bool inherited = sp_tag_is_gradient(named[i]->tag) || named[i]->tag == SP_TAG_PATTERN ||
                         named[i]->tag == SP_TAG_MARKER;
        const char *href = sp_element_href(element);
        if (paints || !inherited ||
            named[i] == sp_document_resolve(survey->rewrite->document, href)) {
            unsigned height = height_of(survey, named[i], depth + 1);
            below = MAX(below, height);
        }
    }
    SP_FOR_CHILDREN (SpElement, child, element) {
        unsigned height = height_of(survey, child, depth + 1);
        below = MAX(below, height);
    }
    return entry->height = MIN(below + 1, HEIGHT_ENDLESS);
}

const SpObstacle *sp_survey_guard_cycle(SpSurvey *survey, const SpElement *element)
{
    unsigned depth = 1;
    for (const SpElement *above = element->parent; above; above = above->parent)
        depth++;
    /* A copy must also stay within the depth that a document may have. */
    return depth + height_of(survey, element, 0) >= HEIGHT_ENDLESS ? &CYCLE : NULL;
}

const SpObstacle *sp_survey_guard_copy(SpSurvey *survey, const SpElement *element)
{
    Entry *entry = &survey->entries[element->index];
    if (!entry->copy_asked) {
        entry->copy_asked = true;
        entry->copy_obstacle = sp_guard_copy(survey->rewrite, element);
    }
    return sp_survey_guard_size(survey) ? &TOO_LARGE : entry->copy_obstacle;
}

const SpObstacle *sp_survey_guard_size(const SpSurvey *survey)
{
    return survey->rewrite->document->length + survey->spent > SP_LIMIT_COPIED_BYTES ? &TOO_LARGE
                                                                                     : NULL;
}

void sp_survey_spend(SpSurvey *survey, size_t bytes)
{
    survey->spent += bytes;
}
