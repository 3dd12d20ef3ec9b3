/* Repairs of what is drawn at all: references, conditions, and points and path data. */
#include "normalize/portable/fallback.h"

#include "scene/strict.h"
#include "syntax/number.h"
#include "syntax/path-data.h"

static const SpObstacle SOMETIMES_DRAWN = {
    "varies-by-instance", "It closes the circle only in some of the places where it is used."};
static const SpObstacle NO_SWITCH = {"structure", "A switch cannot stand in its place."};
static const SpObstacle MEANS_SOMETHING = {"no-repair",
                                           "Browsers would draw otherwise without the attribute."};

const SpObstacle *sp_repair_hide(const SpRepair *repair)
{
    const SpObstacle *obstacle = sp_guard_varying(repair->rewrite, repair->element, NULL);
    return obstacle ? obstacle : sp_repair_set_property(repair, "display", "none");
}

/* The size of a use means nothing unless its target is a symbol or an svg. */
const SpObstacle *sp_repair_idle_size(const SpRepair *repair)
{
    /* On a viewport the size is not idle, and a browser draws nothing either. */
    const SpNode *target = repair->node->first_child;
    if (target && (target->element->tag == SP_TAG_SYMBOL || target->element->tag == SP_TAG_SVG))
        return &SP_REPAIR_NEEDLESS;
    const SpObstacle *obstacle = sp_guard_attribute(repair->rewrite, repair->element, "height");
    if (!obstacle)
        obstacle = sp_repair_set_attribute(repair, "width", NULL);
    return obstacle ? obstacle : sp_repair_set_attribute(repair, "height", NULL);
}

const SpObstacle *sp_repair_cycle(const SpRepair *repair)
{
    SP_FOR_INSTANCES (node, repair->rewrite->scene, repair->element)
        if (node->rendered && node->first_child)
            return &SOMETIMES_DRAWN;
    return sp_repair_hide(repair);
}

/* A switch keeps the choice for readers in another language. */
const SpObstacle *sp_repair_conditions(const SpRepair *repair)
{
    if (!sp_element_get(repair->element, "systemLanguage"))
        return sp_repair_hide(repair);
    SpTag parent = repair->element->parent->tag;
    if (parent != SP_TAG_SVG && parent != SP_TAG_G && parent != SP_TAG_SYMBOL &&
        parent != SP_TAG_MASK && parent != SP_TAG_PATTERN && parent != SP_TAG_MARKER)
        return &NO_SWITCH;
    return sp_repair_wrap(repair, repair->element, "switch", "");
}

const SpObstacle *sp_repair_requirements(const SpRepair *repair)
{
    if (sp_fallback_follows(repair->element))
        return &SP_REPAIR_NEEDLESS;
    if (sp_element_get(repair->element, "requiredFeatures"))
        return sp_repair_set_attribute(repair, "requiredFeatures", NULL);
    /* An empty list is false to a browser, and true to librsvg. */
    const char *extensions = sp_element_get(repair->element, "requiredExtensions");
    bool empty = extensions && !extensions[strspn(extensions, " ")];
    return sp_repair_set_attribute(repair, "requiredExtensions", empty ? "none" : NULL);
}

/* Keeps the whole pairs. */
const SpObstacle *sp_repair_points(const SpRepair *repair)
{
    const char *text = sp_element_get(repair->element, "points"), *cursor = text, *end = text;
    double number;
    sp_skip_space(&cursor);
    for (unsigned count = 1; sp_scan_number(&cursor, &number); count++) {
        if (count % 2 == 0)
            end = cursor;
        sp_skip_separator(&cursor);
    }
    g_autofree char *pairs = g_strndup(text, end - text);
    return sp_repair_set_attribute(repair, "points", pairs);
}

/* An invalid attribute still hides that of a template. */
const SpObstacle *sp_repair_invalid_attribute(const SpRepair *repair)
{
    const SpElement *element = repair->element;
    SpUnreadAttribute unread = sp_strict_find(element);
    bool server = sp_tag_is_gradient(element->tag) || element->tag == SP_TAG_PATTERN;
    if (!unread.idle || (server && sp_element_href(element)))
        return &MEANS_SOMETHING;
    return sp_repair_set_attribute(repair, unread.attribute->name, NULL);
}

/* Spells out the commands that a browser reads, which ends at the first error. */
const SpObstacle *sp_repair_path_data(const SpRepair *repair)
{
    const char *data = sp_element_get(repair->element, "d");
    if (!data || repair->node->style->path_data)
        return &SP_REPAIR_UNKNOWN;
    g_autoptr(GString) text = g_string_new(NULL);
    SpPathScanner scanner = {data, .grammar = SP_GRAMMAR_BROWSER};
    for (SpPathCommand command; sp_path_scan(&scanner, &command);) {
        g_string_append_c(text, command.letter);
        for (unsigned i = 0; i < sp_path_command_arity(command.letter); i++) {
            g_string_append(text, i ? " " : "");
            sp_number_print(text, command.args[i]);
        }
    }
    return sp_repair_set_attribute(repair, "d", text->str);
}
