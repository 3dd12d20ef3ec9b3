/* The guards of edits to attributes and to the tree. */
#include "normalize/engine/round.h"

static const SpObstacle ENTITY = {"entity", "Its markup stands in an entity."};
static const SpObstacle DTD = {"entity", "The attribute is a default that the DTD gives."};
static const SpObstacle HEIR = {"inherited-transform", "A child inherits its transform."};
static const SpObstacle USED_SVG = {"varies-by-instance",
                                    "Without its CSS, a use would turn it about another origin."};
static const SpObstacle PROPERTY_HEIR = {"inherited-property",
                                         "A child inherits a property that would have to change."};
static const SpObstacle SELECTOR = {"selector",
                                    "The edit would change what a selector of a sheet matches."};

/* `tested` says whether some selector looks at what the edit changes. */
static const SpObstacle *guard_markup(SpRewrite *rewrite, const SpElement *element, bool tested)
{
    if (element->from_entity)
        return &ENTITY;
    if (!tested)
        return NULL;
    SpCaution caution = rewrite->round->caution;
    if (caution.refuse_all || (caution.suspects && caution.suspects[element->index]))
        return &SELECTOR;
    rewrite->round->doubtful = true;
    return NULL;
}

const SpObstacle *sp_guard_attribute(SpRewrite *rewrite, const SpElement *element, const char *name)
{
    const SpObstacle *obstacle = sp_guard_varying(rewrite, element, name);
    return obstacle ? obstacle : sp_guard_fallback(rewrite, element, name);
}

const SpObstacle *sp_guard_fallback(SpRewrite *rewrite, const SpElement *element, const char *name)
{
    const SpAttribute *attribute = sp_element_attribute(element, name);
    if (attribute && !element->from_entity && attribute->range.start == attribute->range.end)
        return &DTD;
    return guard_markup(rewrite, element,
                        sp_cascade_tests_attribute(rewrite->scene->cascade, name));
}

const SpObstacle *sp_guard_rename(SpRewrite *rewrite, const SpElement *element,
                                  const char *local_name)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    bool tested = sp_cascade_tests_type(cascade, element->name) ||
                  sp_cascade_tests_type(cascade, local_name) || sp_cascade_tests_structure(cascade);
    return guard_markup(rewrite, element, tested);
}

/* Whether a selector might single out a new element by an attribute that passes give it. */
static bool tests_new_attributes(const SpCascade *cascade)
{
    return sp_cascade_tests_attribute(cascade, "transform") ||
           sp_cascade_tests_attribute(cascade, "clip-path");
}

const SpObstacle *sp_guard_structure(SpRewrite *rewrite, const SpElement *place,
                                     const char *local_name)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    bool tested =
        sp_cascade_tests_structure(cascade) ||
        (local_name && (sp_cascade_tests_type(cascade, local_name) ||
                        tests_new_attributes(cascade) || sp_cascade_styles_any_element(cascade)));
    return guard_markup(rewrite, place, tested);
}

const SpObstacle *sp_guard_copy(SpRewrite *rewrite, const SpElement *source)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    bool tested = sp_cascade_tests_structure(cascade) ||
                  (source->id && sp_cascade_tests_attribute(cascade, "id"));
    const SpObstacle *obstacle = sp_guard_varying(rewrite, source, NULL);
    if (!obstacle)
        obstacle = guard_markup(rewrite, source, tested);
    for (const SpElement *child = source->first_child; child && !obstacle; child = child->next)
        obstacle = sp_guard_copy(rewrite, child);
    return obstacle;
}

static const SpObstacle *guard_style_attribute(SpRewrite *rewrite, const SpElement *element)
{
    /* A trial leaves the sheets alone, so it cannot foresee what the style attribute will be. */
    if (sp_cascade_tests_attribute(rewrite->scene->cascade, "style"))
        return &SELECTOR;
    return sp_guard_attribute(rewrite, element, "style");
}

const SpObstacle *sp_guard_property(SpRewrite *rewrite, const SpElement *element,
                                    const char *property)
{
    const SpObstacle *obstacle = sp_guard_attribute(rewrite, element, property);
    const SpDeclaration *winner = sp_cascade_winner(rewrite->scene->cascade, element, property);
    if (!obstacle && winner && winner->source != SP_FROM_ATTRIBUTE)
        obstacle = guard_style_attribute(rewrite, element);
    if (!obstacle && !sp_property_inherits(property) &&
        sp_scene_child_inherits(rewrite->scene, element, property))
        return &PROPERTY_HEIR;
    return obstacle;
}

const SpObstacle *sp_guard_transform(SpRewrite *rewrite, const SpElement *element)
{
    const SpObstacle *obstacle =
        sp_guard_attribute(rewrite, element, sp_tag_transform_attribute(element->tag));
    if (!obstacle && sp_rewrite_has_inheriting_child(rewrite, element))
        return &HEIR;
    if (obstacle || !sp_rewrite_has_css_transform(rewrite, element))
        return obstacle;
    SP_FOR_INSTANCES (node, rewrite->scene, element)
        if (sp_node_is_used_svg(node))
            return &USED_SVG;
    obstacle = sp_guard_attribute(rewrite, element, "transform-origin");
    return obstacle ? obstacle : guard_style_attribute(rewrite, element);
}
