/* expand-viewport: a nested svg becomes a group with the viewport's matrix and clip. */
#include "normalize/flatten/carry.h"
#include "normalize/flatten/expand.h"
#include "normalize/flatten/percent.h"

#include <math.h>

static const SpObstacle EMPTY = {"empty-viewport", "Its viewport or viewBox is empty or invalid."};
static const SpObstacle EFFECT = {
    "viewport-effect",
    "Renderers disagree on the frame of a clip, mask or filter on an svg element."};
static const SpObstacle SHARED = {"instances-differ",
                                  "It is also drawn by a use, at another size."};
static const SpObstacle BLENDS = {
    "blend-mode", "Its content blends with what lies behind it, which a clip-path would stop."};
static const SpObstacle CSS_INSIDE = {
    "css-transform", "A CSS transform or clip shape inside it may refer to its viewport."};

typedef enum { UNASKED, READS_NOT, READS } Reading;

typedef struct {
    const SpElement *viewport; /* the nearest svg or symbol above it */
    Reading reading;           /* whether a definition has percentages of a viewport */
    bool crossed, expanded;    /* of an svg */
} Notes;

typedef struct {
    SpRewrite *rewrite;
    SpSurvey *survey;
    Notes *notes; /* by element index */
} Expander;

bool sp_use_holds_viewport(SpRewrite *rewrite, const SpElement *use, G_GNUC_UNUSED void *unused)
{
    const SpElement *target = sp_document_resolve(rewrite->document, sp_element_href(use));
    if (target && (target->tag == SP_TAG_SYMBOL || target->tag == SP_TAG_SVG))
        return true;
    const SpElement *above = use->parent;
    while (above->parent && above->tag != SP_TAG_SVG)
        above = above->parent;
    return above->parent &&
           sp_children_read_viewport(rewrite->scene, rewrite->scene->instances[use->index]);
}

/* References across viewports. Browsers resolve the percentages of a definition where it stands,
 * and librsvg where it is used, so numbers can replace them only if that is the same viewport. */

static bool reads_viewport(const Expander *expander, const SpElement *element)
{
    const SpScene *scene = expander->rewrite->scene;
    Notes *notes = &expander->notes[element->index];
    if (notes->reading == UNASKED)
        notes->reading = sp_definition_reads_viewport(scene, element) ? READS : READS_NOT;
    return notes->reading == READS;
}

/* The svg or symbol in whose viewport the instance is drawn. */
static const SpElement *viewport_around(const SpNode *node)
{
    while (node->parent || node->owner) {
        /* A definition lies in the same viewport as its owner, even if that is an svg. */
        if (node->parent && !sp_node_shares_viewport(node->parent))
            return node->parent->element;
        node = node->parent ? node->parent : node->owner;
    }
    return node->element;
}

static void mark_crossings_of(const Expander *expander, const SpNode *node)
{
    Notes *notes = expander->notes;
    const SpElement *named[SP_MOST_REFERENCES];
    unsigned count = sp_node_references(expander->rewrite->document, node, named);
    for (unsigned i = 0; i < count; i++) {
        const SpElement *home = notes[named[i]->index].viewport, *around = viewport_around(node);
        if (home && home != around && reads_viewport(expander, named[i]))
            notes[home->index].crossed = notes[around->index].crossed = true;
    }
}

static void mark_crossings(const Expander *expander)
{
    const SpDocument *document = expander->rewrite->document;
    Notes *notes = expander->notes;
    for (unsigned i = 1; i < document->element_count; i++) {
        const SpElement *parent = document->elements[i]->parent;
        bool is_viewport = parent->tag == SP_TAG_SVG || parent->tag == SP_TAG_SYMBOL;
        notes[i].viewport = is_viewport || !parent->parent ? parent : notes[parent->index].viewport;
    }
    for (unsigned i = 1; i < document->element_count; i++)
        SP_FOR_INSTANCES (node, expander->rewrite->scene, document->elements[i])
            mark_crossings_of(expander, node);
}

/* Content. */

static const SpObstacle *resolve_children(const Expander *expander, const SpElement *parent,
                                          SpPlan *plan);

/* A stroke's percentage may be inherited, and so be there in some instances only. */
static bool has_percentage(const SpScene *scene, const SpElement *element)
{
    SP_FOR_INSTANCES (node, scene, element)
        if (element->tag == SP_TAG_USE ? sp_children_read_viewport(scene, node)
                                       : sp_percentages_resolve(scene, node, NULL))
            return true;
    return false;
}

static const SpObstacle *resolve_element(const Expander *expander, const SpElement *element,
                                         SpPlan *plan)
{
    const SpScene *scene = expander->rewrite->scene;
    const SpFacts *facts = sp_survey_facts(expander->survey, element);
    const SpNode *node = facts->node;
    const SpStyle *style = node->style;
    if (expander->notes[element->index].expanded || element->tag == SP_TAG_SYMBOL ||
        element->tag == SP_TAG_FOREIGN)
        return NULL;
    if (style->clip_shape || style->transform || style->translate ||
        (style->has_origin && !sp_matrix_is_identity(node->transform)))
        return &CSS_INSIDE;
    if (element->tag == SP_TAG_USE && has_percentage(scene, element))
        return &SP_OBSTACLE_SHARED_PERCENTAGE;
    /* An animation may go to a percentage. */
    const SpObstacle *obstacle = sp_guard_varying(expander->rewrite, element, NULL);
    bool resolved = sp_percentages_resolve(scene, node, plan);
    if (resolved)
        SP_OR_ELSE(obstacle, sp_facts_guard_picture(facts));
    if (facts->differs && (resolved || has_percentage(scene, element)))
        SP_OR_ELSE(obstacle, &SP_OBSTACLE_SHARED_PERCENTAGE);
    if (sp_node_shares_viewport(node))
        SP_OR_ELSE(obstacle, resolve_children(expander, element, plan));
    return obstacle;
}

static const SpObstacle *resolve_children(const Expander *expander, const SpElement *parent,
                                          SpPlan *plan)
{
    const SpObstacle *obstacle = NULL;
    SP_FOR_CHILDREN (SpElement, child, parent)
        SP_OR_ELSE(obstacle, resolve_element(expander, child, plan));
    return obstacle;
}

static bool has_blending(const SpNode *node)
{
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->style->blend != SP_BLEND_NORMAL || has_blending(child))
            return true;
    return false;
}

/* The viewport. */

/* In the group's frame, which is that of the viewBox. */
static SpBox viewport_box(const SpNode *node)
{
    SpMatrix inverse = SP_MATRIX_IDENTITY;
    sp_matrix_invert(node->local, &inverse);
    return sp_box_transform(node->inner->box, sp_matrix_multiply(inverse, node->transform));
}

/* Its content may inherit another stroke in each instance. */
static bool cuts_something(const SpScene *scene, const SpFacts *facts)
{
    if (!facts->node->inner->clips)
        return false;
    SP_FOR_INSTANCES (node, scene, facts->node->element)
        if (!sp_children_lie_in(node, viewport_box(facts->node), facts->stretch))
            return true;
    return false;
}

static const SpObstacle *guard_viewport(const Expander *expander, const SpElement *svg)
{
    SpRewrite *rewrite = expander->rewrite;
    const SpFacts *facts = sp_survey_facts(expander->survey, svg);
    const SpNode *node = facts->node;
    const SpStyle *style = node->style;
    if (!node->inner || !sp_box_has_area(node->inner->box) || sp_matrix_is_singular(node->local) ||
        (sp_element_get(svg, "viewBox") && sp_box_is_none(node->inner->view_box)))
        return &EMPTY;
    if (style->clip_path || style->clip_shape || style->mask || style->filter ||
        style->filter_functions)
        return &EFFECT;
    if (facts->is_target || facts->differs)
        return &SHARED;
    if (expander->notes[svg->index].crossed)
        return &SP_OBSTACLE_SHARED_PERCENTAGE;
    if (sp_node_is_fluid(node) && sp_percentages_resolve(rewrite->scene, node, NULL))
        return &SP_OBSTACLE_FLUID;
    bool cuts = cuts_something(rewrite->scene, facts);
    if (cuts && has_blending(node))
        return &BLENDS;
    const SpObstacle *obstacle = sp_guard_varying(rewrite, svg, NULL);
    SP_OR_ELSE(obstacle, sp_facts_guard_picture(facts));
    SP_OR_ELSE(obstacle, sp_guard_css_transform(rewrite, svg));
    if (cuts) {
        SP_OR_ELSE(obstacle, sp_guard_property(rewrite, svg, "clip-path"));
        SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, svg, "clipPath"));
        SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, svg, "rect"));
    }
    return obstacle;
}

/* The clip is the group's first child, where it disturbs no switch. */
static void add_clip(const SpPlan *plan, const SpFacts *facts)
{
    SpRewrite *rewrite = plan->rewrite;
    const SpNode *node = facts->node;
    g_autoptr(GString) markup = g_string_new(NULL);
    g_autofree char *url = sp_append_box_clip(markup, plan, "viewport", viewport_box(node),
                                              facts->stretch, node->style->visible);
    sp_edits_prepend_child(rewrite->edits, node->element, markup->str);
    sp_rewrite_set_property(rewrite, rewrite->edits, node->element, "clip-path", url);
}

static void set_matrix(SpRewrite *rewrite, const SpFacts *facts)
{
    const SpNode *node = facts->node;
    SpBox box =
        sp_box_union(node->bbox, (SpBox){0, 0, node->inner->size.width, node->inner->size.height});
    double stretch = facts->stretch / sp_matrix_min_stretch(node->local);
    double reach = MAX(fabs(box.x), fabs(box.y)) + MAX(box.width, box.height);
    g_autofree char *text =
        sp_rewrite_spell(rewrite, (SpSensitivity){MAX(stretch, 1), 10 * reach}, node->local);
    sp_rewrite_set_transform(rewrite, node->element, SP_MATRIX_IDENTITY);
    if (*text)
        sp_edits_set(rewrite->edits, node->element, "transform", text);
}

static const SpObstacle *expand(Expander *expander, const SpElement *svg)
{
    static const char *const DROPPED[] = {"x",       "y",           "width",
                                          "height",  "viewBox",     "preserveAspectRatio",
                                          "version", "baseProfile", "zoomAndPan"};
    SpRewrite *rewrite = expander->rewrite;
    SpPlan *plan = sp_plan_new(rewrite, svg);
    plan->new_name = "g";
    for (unsigned i = 0; i < G_N_ELEMENTS(DROPPED); i++)
        sp_plan_remove(plan, DROPPED[i]);
    const SpObstacle *obstacle = guard_viewport(expander, svg);
    SP_OR_ELSE(obstacle, resolve_children(expander, svg, plan));
    if (SP_OR_ELSE(obstacle, sp_plan_guard(plan)))
        return obstacle;

    const SpFacts *facts = sp_survey_facts(expander->survey, svg);
    sp_plan_apply(plan, rewrite->edits);
    set_matrix(rewrite, facts);
    if (cuts_something(rewrite->scene, facts))
        add_clip(plan, facts);
    expander->notes[svg->index].expanded = true;
    sp_rewrite_count(rewrite, svg);
    return NULL;
}

/* An svg inside foreign content is a root of its own. */
static bool is_nested(const SpElement *element)
{
    return element->tag == SP_TAG_SVG && element->parent->tag != SP_TAG_FOREIGN &&
           element->parent->tag != SP_TAG_FOREIGN_OBJECT;
}

void sp_expand_viewports(SpRewrite *rewrite, SpElementFilter wanted, void *data)
{
    const SpDocument *document = rewrite->document;
    if (!sp_document_has_tag(document, SP_TAG_SVG))
        return;
    Expander expander = {rewrite, sp_survey_new(rewrite),
                         SP_ARENA_NEW(rewrite->arena, Notes, document->element_count)};
    mark_crossings(&expander);
    /* From the inside out, so that each knows which of those inside it are left. */
    for (unsigned i = document->element_count - 1; i > 0; i--) {
        const SpElement *element = document->elements[i];
        if (is_nested(element) && (!wanted || wanted(rewrite, element, data)) &&
            sp_refuse_for(rewrite, element, expand(&expander, element)))
            sp_rewrite_again(rewrite);
    }
}
