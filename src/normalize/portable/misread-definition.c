/* Gradients, patterns, clips, masks, markers and filters that Chromium reads by where they stand,
 * and not by the element that refers to them. */
#include "normalize/flatten/percent.h"
#include "normalize/portable/departure.h"
#include "scene/conditions.h"

typedef struct {
    const SpScene *scene;
    GHashTable *percentages; /* by definition: 1 if it has none, 2 if it has any */
} Search;

/* Chromium lays out what is in a hidden g, and a marker whatever its own display says. */
static bool is_undisplayed(const SpNode *definition)
{
    for (const SpNode *node = definition; node->parent; node = node->parent) {
        SpTag tag = node->element->tag;
        if (node->style->display_none && tag != SP_TAG_G && tag != SP_TAG_MARKER)
            return true;
        if (sp_attribute_type(tag, "systemLanguage") && !sp_conditions_are_met(node->element))
            return true;
    }
    return false;
}

static bool has_percentage(const SpScene *scene, const SpNode *node)
{
    if (sp_percentages_resolve(scene, node, NULL))
        return true;
    if (sp_node_shares_viewport(node))
        SP_FOR_CHILDREN (SpNode, child, node)
            if (has_percentage(scene, child))
                return true;
    return false;
}

static bool has_percentage_once(Search *search, const SpNode *definition)
{
    int known = GPOINTER_TO_INT(g_hash_table_lookup(search->percentages, definition));
    if (!known) {
        known = 1 + has_percentage(search->scene, definition);
        g_hash_table_insert(search->percentages, (void *)definition, GINT_TO_POINTER(known));
    }
    return known == 2;
}

/* A symbol is a viewport only where it is used, so it does not count. */
static bool stands_apart(const SpNode *definition, const SpNode *user)
{
    const SpNode *home = definition->parent;
    while (home && (home->element->tag != SP_TAG_SVG || !home->inner))
        home = home->parent;
    return home && (home->inner->size.width != user->viewport.width ||
                    home->inner->size.height != user->viewport.height);
}

static void visit_reference(Search *search, const SpNode *user, const char *url)
{
    const SpElement *element = sp_document_resolve(search->scene->document, url);
    const SpNode *definition = element ? search->scene->instances[element->index] : NULL;
    if (!definition || definition->rendered)
        return;
    if (is_undisplayed(definition))
        sp_deviates(search->scene->switches, SP_DEVIATION_UNDISPLAYED_DEFINITION, element);
    else if (element->tag != SP_TAG_FILTER && user->parent && stands_apart(definition, user) &&
             has_percentage_once(search, definition))
        sp_deviates(search->scene->switches, SP_DEVIATION_DISTANT_PERCENTAGE, element);
}

static void visit(Search *search, const SpNode *node)
{
    if (!node->rendered)
        return;
    const SpStyle *style = node->style;
    SpTag tag = node->element->tag;
    visit_reference(search, node, style->clip_path);
    visit_reference(search, node, style->mask);
    visit_reference(search, node, style->filter);
    if (sp_tag_is_shape(tag) || tag == SP_TAG_TEXT || tag == SP_TAG_TSPAN) {
        visit_reference(search, node, style->fill.url);
        visit_reference(search, node, style->stroke.url);
    }
    bool marked =
        tag == SP_TAG_PATH || tag == SP_TAG_LINE || tag == SP_TAG_POLYLINE || tag == SP_TAG_POLYGON;
    for (size_t i = 0; marked && i < G_N_ELEMENTS(style->markers); i++)
        visit_reference(search, node, style->markers[i]);
    SP_FOR_CHILDREN (SpNode, child, node)
        visit(search, child);
}

void sp_departures_of_definitions(const SpScene *scene)
{
    g_autoptr(GHashTable) percentages = g_hash_table_new(NULL, NULL);
    visit(&(Search){scene, percentages}, scene->root);
}
