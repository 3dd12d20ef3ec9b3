/* The round that outline-strokes, outline-text and expand-markers share.
 *
 * A stroke and a marker have no part in a bounding box, and the shapes that replace them do. So a
 * first round writes the bounding-box units of the element, and of all above it, as user units. */
#include "normalize/outline/outline.h"
#include "style/conditions.h"

static const SpObstacle TRANSFORM_BOX = {
    "bounding-box", "A CSS transform on it or above it depends on a box that would change."};

static const SpObstacle CONTEXT = {
    "context-paint", "A use lends it a gradient or a pattern, in a box that would change."};

typedef struct {
    bool asked;
    const SpObstacle *obstacle;
} Pinned;

typedef struct {
    SpRewrite *rewrite;
    SpMover *mover;
    Pinned *pinned; /* by element index */
} Replacer;

bool sp_node_has_context_paint(const SpNode *node)
{
    bool found = sp_style_has_context_paint(node->style);
    SP_FOR_CHILDREN (SpNode, child, node)
        found = found || sp_node_has_context_paint(child);
    return found;
}

/* A gradient or pattern that a use lends to its target is fitted to the box of the use. */
static bool lends_paint(const SpNode *node)
{
    return node->element->tag == SP_TAG_USE && (node->style->fill.url || node->style->stroke.url) &&
           sp_node_has_context_paint(node);
}

static const SpObstacle *pin_effects(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    if (node->style->transform_box != SP_VIEW_BOX && !sp_matrix_is_identity(node->transform))
        return &TRANSFORM_BOX;
    if (!sp_node_reads_box(carry->rewrite->scene, node))
        return NULL;
    const SpObstacle *obstacle = sp_carry_filter(carry);
    SP_OR_ELSE(obstacle, sp_carry_mask(carry));
    return SP_OR_ELSE(obstacle, sp_carry_clip(carry));
}

static const SpObstacle *pin_ancestors(const Replacer *replacer, const SpElement *element)
{
    const SpObstacle *obstacle = NULL;
    SP_FOR_INSTANCES (instance, replacer->rewrite->scene, element)
        for (const SpNode *node = instance->parent; node && !obstacle; node = node->parent) {
            if (lends_paint(node))
                return &CONTEXT;
            if (!sp_document_holds(replacer->rewrite->document, node->element))
                continue;
            Pinned *pinned = &replacer->pinned[node->element->index];
            if (!pinned->asked && sp_node_reads_box(replacer->rewrite->scene, node)) {
                SpCarry carry = sp_mover_carry_in_place(replacer->mover, node->element);
                pinned->obstacle = pin_effects(&carry);
                SP_OR_ELSE(pinned->obstacle, sp_mover_commit(replacer->mover, &carry));
            }
            pinned->asked = true;
            obstacle = pinned->obstacle;
        }
    return obstacle;
}

static const SpObstacle *prepare(const Replacer *replacer, const SpReplacement *replacement,
                                 const SpElement *element)
{
    SpCarry carry = sp_mover_carry_in_place(replacer->mover, element);
    const SpFacts *facts = sp_survey_facts(carry.survey, element);
    const SpObstacle *obstacle = sp_facts_guard_picture(facts);
    SP_OR_ELSE(obstacle, facts->differs ? &SP_OBSTACLE_INSTANCES_DIFFER : NULL);
    SP_OR_ELSE(obstacle, replacement->guard(&carry));
    if (obstacle || !replacement->pin_box)
        return obstacle;
    /* The box of a text is as sure as the outlines that replace it. */
    carry.box_is_unsure = false;
    SP_OR_ELSE(obstacle, pin_effects(&carry));
    SP_OR_ELSE(obstacle, replacement->pin_box(&carry));
    SP_OR_ELSE(obstacle, pin_ancestors(replacer, element));
    return SP_OR_ELSE(obstacle, sp_mover_commit(replacer->mover, &carry));
}

static bool applies_anywhere(const SpScene *scene, const SpReplacement *replacement,
                             const SpElement *element)
{
    SP_FOR_INSTANCES (node, scene, element)
        if (replacement->applies(scene, node))
            return true;
    return false;
}

static GPtrArray *find_wanted(SpRewrite *rewrite, const SpReplacement *replacement,
                              SpReplaceWhich which)
{
    GPtrArray *wanted = g_ptr_array_new();
    const SpObstacle *const *blockers = NULL;
    for (unsigned i = 0; i < rewrite->document->element_count; i++) {
        const SpElement *element = rewrite->document->elements[i];
        if (!applies_anywhere(rewrite->scene, replacement, element))
            continue;
        if (which == SP_REPLACE_BLOCKERS && !blockers)
            blockers = sp_move_find_blockers(rewrite);
        if (!blockers || (blockers[i] && blockers[i]->cure & replacement->clears))
            g_ptr_array_add(wanted, (void *)element);
    }
    return wanted;
}

void sp_replace_elements(SpRewrite *rewrite, const SpReplacement *replacement, SpReplaceWhich which,
                         void *data)
{
    g_autoptr(GPtrArray) wanted = find_wanted(rewrite, replacement, which);
    if (wanted->len == 0)
        return;
    Replacer replacer = {rewrite, sp_mover_new(rewrite, 0),
                         SP_ARENA_NEW(rewrite->arena, Pinned, rewrite->document->element_count)};
    for (unsigned i = 0; i < wanted->len; i++)
        if (sp_refuse_for(rewrite, wanted->pdata[i],
                          prepare(&replacer, replacement, wanted->pdata[i])))
            wanted->pdata[i] = NULL;
    bool has_pinned = !sp_edits_is_empty(rewrite->edits);
    for (unsigned i = 0; !has_pinned && i < wanted->len; i++) {
        const SpElement *element = wanted->pdata[i];
        if (!element)
            continue;
        SpCarry carry = sp_mover_carry_in_place(replacer.mover, element);
        if (!sp_refuse_for(rewrite, element, replacement->replace(&carry, data)))
            sp_rewrite_count(rewrite, element);
    }
    sp_rewrite_again(rewrite);
}
