/* css-to-attribute: the winning CSS transform, origin and box become the attribute. */
#include "normalize/passes.h"

#include <math.h>

static const SpObstacle PER_INSTANCE = {
    "varies-by-instance", "Its transform differs between the places where it is used."};
static const SpObstacle PER_WINDOW = {
    "depends-on-window", "Its transform depends on the size of the window. Give the root a viewBox "
                         "or a fixed width and height."};
static const SpObstacle MOTION = {"motion-path", "Its origin also places it on an offset-path."};
static const SpObstacle HUGE_VALUE = {"float-precision",
                                      "Its matrix is past the range of a 32-bit float."};
static const SpObstacle TEXT_BOX = {
    "text-box", "Its transform depends on the box of a text, and so on the reader's fonts."};

static bool same_transform(const SpNode *first, const SpNode *second)
{
    return sp_matrix_near(first->transform, second->transform, 1e-9);
}

static bool is_past_floats(SpMatrix m)
{
    return !(fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d) + fabs(m.e) + fabs(m.f) < G_MAXFLOAT);
}

static bool holds_text(const SpNode *node)
{
    bool found = node->element->tag == SP_TAG_TEXT;
    for (const SpNode *child = node->first_child; child && !found; child = child->next)
        found = holds_text(child);
    return found;
}

/* An attribute cannot follow the reference box as it changes. */
static const SpObstacle *guard_box(SpRewrite *rewrite, const SpNode *node)
{
    if (node->style->transform_box == SP_VIEW_BOX)
        return NULL;
    return holds_text(node) ? &TEXT_BOX : sp_guard_content(rewrite, node);
}

/* The other scene has the same instances in the same order, less those in clips and the like. */
static bool follows_window(SpRewrite *rewrite, const SpElement *element)
{
    const SpScene *resized = sp_rewrite_other_window(rewrite);
    const SpNode *other = resized ? resized->instances[element->index] : NULL;
    for (const SpNode *node = rewrite->scene->instances[element->index]; node && other;
         node = node->next_instance, other = other->next_instance)
        if (!same_transform(node, other))
            return true;
    return false;
}

const SpObstacle *sp_guard_css_transform(SpRewrite *rewrite, const SpElement *element)
{
    const SpNode *drawn = sp_scene_drawn_instance(rewrite->scene, element);
    const SpObstacle *obstacle = sp_guard_transform(rewrite, element);
    if (obstacle)
        return obstacle;
    /* Below a use, other rules may win than those that the new value is written to beat. */
    SP_FOR_INSTANCES (node, rewrite->scene, element)
        if (node->rendered && element->tag != SP_TAG_PATTERN &&
            (!same_transform(node, drawn) ||
             !sp_cascade_has_own_winners(rewrite->scene->cascade, element, node->style)))
            return &PER_INSTANCE;
    if (drawn->style->offset_path)
        return &MOTION;
    if (is_past_floats(drawn->transform))
        return &HUGE_VALUE;
    return follows_window(rewrite, element) ? &PER_WINDOW : guard_box(rewrite, drawn);
}

void sp_pass_css_to_attribute(SpRewrite *rewrite)
{
    for (unsigned i = 0; i < rewrite->document->element_count; i++) {
        const SpElement *element = rewrite->document->elements[i];
        if (!sp_tag_is_transformable(element->tag))
            continue;
        const SpNode *node = sp_scene_drawn_instance(rewrite->scene, element);
        if (!sp_node_has_css_transform(node))
            continue;
        /* The heir goes first. */
        if (sp_rewrite_has_inheriting_child(rewrite, element))
            sp_rewrite_again(rewrite);
        if (sp_refuse_for(rewrite, element, sp_guard_css_transform(rewrite, element)))
            continue;
        sp_rewrite_set_transform(rewrite, element, node->transform);
        sp_rewrite_count(rewrite, element);
    }
}
