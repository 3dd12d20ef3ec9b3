/* The one transform that an element has while matrices are handed down to it. */
#include "normalize/flatten/mover.h"

#include <math.h>

static const SpObstacle MOTION = {"motion-path", "An offset-path has a part in placing it."};
static const SpObstacle TARGET_CHILD = {
    "use-target", "One of its children is also drawn by reference, where it must not move."};
static const SpObstacle VIEWPORT_CHILD = {
    "nested-svg", "One of its children is an svg, on which SVG 1.1 allows no transform."};
static const SpObstacle CSS_IN_DEFINITION = {
    "css-transform", "CSS has a part in a transform inside a clip, mask, marker or pattern."};

SpMatrix sp_matrix_tidy(SpMatrix m)
{
    double size = sp_matrix_max_stretch(m);
    double *entries[] = {&m.a, &m.b, &m.c, &m.d, &m.e, &m.f};
    for (unsigned i = 0; i < G_N_ELEMENTS(entries); i++)
        if (fabs(*entries[i] - round(*entries[i])) < 1e-14 * fmin(size, 1))
            *entries[i] = round(*entries[i]);
    return m;
}

double sp_facts_stretch_after(const SpFacts *facts, SpMatrix m)
{
    SpMatrix inverse;
    double stretch = facts->stretch / sp_matrix_min_stretch(m);
    if (facts->instances <= 1 && sp_matrix_invert(m, &inverse))
        stretch = sp_matrix_max_stretch(sp_matrix_multiply(facts->node->ctm, inverse));
    return (isnormal(stretch) ? stretch : 1e3) * facts->gain;
}

bool sp_node_has_transform(const SpNode *node)
{
    const SpStyle *style = node->style;
    return node->form != SP_FORM_ABSENT || style->translate || style->rotate || style->scale ||
           !sp_matrix_is_identity(node->transform);
}

void sp_mover_clear_transform(const SpMover *mover, const SpElement *element, SpEdits *edits)
{
    if (edits == mover->rewrite->edits)
        sp_rewrite_set_transform(mover->rewrite, element, SP_MATRIX_IDENTITY);
    else
        sp_edits_remove(edits, element, "transform");
}

void sp_mover_keep_transform(SpMover *mover, const SpElement *element, SpDescent descent,
                             SpMatrix total)
{
    if (sp_matrix_is_identity(descent.pending))
        return;
    SpMoverNotes *notes = &mover->notes[element->index];
    if (notes->reach == 0)
        notes->reach = sp_rewrite_sensitivity(mover->rewrite, element).reach;
    SpSensitivity sensitivity = {sp_facts_stretch_after(sp_mover_facts(mover, element), total),
                                 notes->reach};
    /* Rounding must not give a singular matrix an inverse. */
    g_autofree char *text = sp_matrix_is_singular(total)
                                ? g_strdup("scale(0)")
                                : sp_rewrite_spell(mover->rewrite, sensitivity, total);
    sp_mover_clear_transform(mover, element, descent.edits);
    if (*text)
        sp_edits_set(descent.edits, element, "transform", text);
    sp_rewrite_count(mover->rewrite, element);
}

const SpObstacle *sp_mover_guard_transform(const SpMover *mover, const SpElement *element)
{
    const SpFacts *facts = sp_mover_facts(mover, element);
    const SpStyle *style = facts->node->style;
    if (style->offset_path)
        return &MOTION;
    if (facts->in_definition && sp_rewrite_has_css_transform(mover->rewrite, element))
        return &CSS_IN_DEFINITION;
    return (sp_node_has_css_transform(facts->node) ? sp_guard_css_transform
                                                   : sp_guard_transform)(mover->rewrite, element);
}

const SpObstacle *sp_mover_guard_children(SpMover *mover, const SpElement *element, bool cloned)
{
    SpMoverNotes *notes = &mover->notes[element->index];
    if (!notes->children_asked) {
        notes->children_asked = true;
        SP_FOR_CHILDREN (SpElement, child, element) {
            if (!sp_element_is_graphic(child))
                continue;
            notes->has_target_child |= sp_mover_facts(mover, child)->is_target;
            SP_OR_ELSE(notes->children_obstacle,
                       child->tag == SP_TAG_SVG &&
                               !(sp_mover_flattens(mover) && sp_element_is_holder(child))
                           ? &VIEWPORT_CHILD
                           : sp_mover_guard_transform(mover, child));
        }
    }
    return notes->has_target_child && !cloned ? &TARGET_CHILD : notes->children_obstacle;
}
