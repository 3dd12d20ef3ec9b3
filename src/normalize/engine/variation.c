/* What may change after the document has loaded. */
#include "normalize/engine/round.h"
#include "style/conditions.h"
#include "style/property.h"

static const SpObstacle SCRIPT = {"script", "A script in the document may read or change it."};
static const SpObstacle SMIL = {"animation", "A SMIL animation drives it."};
static const SpObstacle CLASS = {"animation",
                                 "An animation of a class may bring other rules to bear on it."};
static const SpObstacle STATE = {
    "css-state", "A CSS animation, a transition or a rule for another state may change it."};
static const SpObstacle OPEN = {
    "open-value",
    "Its value comes from var() or light-dark(), which a page or dark mode may change."};
static const SpObstacle SHEET = {"unread-sheet",
                                 "A style sheet that could not be read may apply to it."};
static const SpObstacle UNKNOWN = {"unknown-css",
                                   "CSS that svgproof does not follow may apply to it."};

struct SpVariations {
    const SpObstacle *everything; /* what may reach any element, or NULL */
    GSList **animated;            /* by element index: the attribute names that SMIL drives */
    bool *reads_list;             /* by element index: SMIL starts from its list's first function */
    bool any;                     /* whether some single element is driven */
    unsigned by_page;             /* the SpVaryFlag that ask what a page may change */
};

static void note_animation(SpRewrite *rewrite, SpVariations *variations, const SpElement *animation)
{
    const char *href = sp_element_href(animation);
    const SpElement *target =
        href && *href ? sp_document_resolve(rewrite->document, href) : animation->parent;
    const char *name = sp_element_get(animation, "attributeName");
    if (animation->tag == SP_TAG_ANIMATE_MOTION ||
        (!name && animation->tag == SP_TAG_ANIMATE_TRANSFORM))
        name = "transform";
    if (!target || !name)
        return;
    if (g_str_equal(name, "class") && !variations->everything)
        variations->everything = &CLASS;
    variations->reads_list[target->index] |=
        animation->tag == SP_TAG_ANIMATE_TRANSFORM && !sp_element_get(animation, "values") &&
        !sp_element_get(animation, "from") && sp_element_get(animation, "to");
    GSList link = {(void *)name, variations->animated[target->index]};
    variations->animated[target->index] = sp_arena_copy(rewrite->arena, &link, sizeof link);
    variations->any = true;
}

static bool has_open_variables(const SpScene *scene)
{
    g_autoptr(GHashTable) open = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (unsigned i = 0; i < scene->document->element_count && !g_hash_table_size(open); i++)
        SP_FOR_INSTANCES (node, scene, scene->document->elements[i])
            sp_cascade_choose_variables(scene->cascade, node->element, node->style, open);
    return g_hash_table_size(open) > 0;
}

static const SpVariations *get_variations(SpRewrite *rewrite)
{
    if (rewrite->round->variations)
        return rewrite->round->variations;
    const SpDocument *document = rewrite->document;
    SpVariations *variations = rewrite->round->variations =
        SP_ARENA_NEW(rewrite->arena, SpVariations, 1);
    variations->reads_list = SP_ARENA_NEW(rewrite->arena, bool, document->element_count);
    variations->animated = SP_ARENA_NEW(rewrite->arena, GSList *, document->element_count);
    if (sp_cascade_lacks_sheet(rewrite->scene->cascade))
        variations->everything = &SHEET;
    if (sp_cascade_has_unknown_css(rewrite->scene->cascade))
        variations->everything = &UNKNOWN;
    if (rewrite->scene->left_out & SP_LEFT_OUT_SCRIPT)
        variations->everything = &SCRIPT;
    variations->by_page =
        SP_VARY_BY_PAGE | (has_open_variables(rewrite->scene) ? SP_VARY_OPEN_VARIABLES : 0);
    variations->any = variations->by_page & SP_VARY_OPEN_VARIABLES;
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        if (sp_tag_is_animation(element->tag))
            note_animation(rewrite, variations, element);
        variations->any |=
            sp_cascade_varies(rewrite->scene->cascade, element, NULL, variations->by_page) ||
            sp_cascade_has_undrawn_style(rewrite->scene->cascade, element);
    }
    return variations;
}

static bool is_transform(const char *name)
{
    return name && (g_str_equal(name, "transform") || g_str_has_suffix(name, "Transform"));
}

static bool is_href(const char *name)
{
    return g_str_equal(name, "href") || g_str_has_suffix(name, ":href");
}

/* Whether an animation of the attribute `animated` bears on `name`. */
static bool bears_on(const char *animated, const char *name)
{
    if (is_transform(name)) {
        const SpProperty *property = sp_property_find(animated);
        return is_transform(animated) || (property && property->flags & SP_TRANSFORMS);
    }
    return !name || g_str_equal(animated, name) || (is_href(animated) && is_href(name));
}

void sp_rewrite_assume_screen(SpRewrite *rewrite)
{
    rewrite->round->on_screen = true;
}

static bool css_varies(const SpRewrite *rewrite, const SpElement *element, const char *name,
                       unsigned flags)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    flags |= rewrite->round->on_screen ? SP_VARY_ON_SCREEN : 0;
    if (!is_transform(name))
        return sp_cascade_varies(cascade, element, name, flags);
    SP_FOR_COMPUTED_PROPERTIES (part)
        if (part->flags & SP_TRANSFORMS && sp_cascade_varies(cascade, element, part->name, flags))
            return true;
    return false;
}

static bool attribute_has_variable(const SpElement *element, const char *name)
{
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        const SpProperty *property = sp_property_find(attribute->name);
        if (bears_on(attribute->name, name) && strstr(attribute->value, "var(") &&
            !g_str_equal(attribute->name, "style") &&
            !(property && property->flags & SP_PRESENTATION))
            return true;
    }
    return false;
}

static const SpObstacle *guard_css(SpRewrite *rewrite, const SpElement *element, const char *name,
                                   unsigned flags)
{
    const SpVariations *variations = get_variations(rewrite);
    if (sp_cascade_has_undrawn_style(rewrite->scene->cascade, element))
        return &UNKNOWN;
    if (css_varies(rewrite, element, name, flags))
        return &STATE;
    bool is_open =
        css_varies(rewrite, element, name, flags | variations->by_page) ||
        (variations->by_page & SP_VARY_OPEN_VARIABLES && attribute_has_variable(element, name));
    return is_open ? &OPEN : NULL;
}

static const SpObstacle *guard(SpRewrite *rewrite, const SpElement *element, const char *name,
                               unsigned flags)
{
    const SpVariations *variations = get_variations(rewrite);
    /* The `use` of a page that shows a symbol is no part of the document. */
    if (variations->everything || !variations->any ||
        !sp_document_holds(rewrite->document, element))
        return variations->everything;
    for (const GSList *link = variations->animated[element->index]; link; link = link->next)
        if (bears_on(link->data, name))
            return &SMIL;
    return guard_css(rewrite, element, name, flags);
}

const SpObstacle *sp_guard_varying(SpRewrite *rewrite, const SpElement *element, const char *name)
{
    return guard(rewrite, element, name, name ? 0 : SP_VARY_BEYOND_COLOR);
}

const SpObstacle *sp_guard_respelling(SpRewrite *rewrite, const SpElement *element,
                                      const char *name)
{
    const SpObstacle *obstacle = guard(rewrite, element, name, 0);
    if (obstacle != &SMIL || get_variations(rewrite)->reads_list[element->index])
        return obstacle;
    return guard_css(rewrite, element, name, 0);
}

static const SpObstacle *guard_inherited(SpRewrite *rewrite, const SpElement *element,
                                         const char *property, unsigned flags)
{
    const SpVariations *variations = get_variations(rewrite);
    if (variations->everything || !variations->any)
        return variations->everything;
    const SpObstacle *obstacle = NULL;
    SP_FOR_INSTANCES (instance, rewrite->scene, element)
        for (const SpNode *node = instance; node && !obstacle; node = node->parent)
            obstacle = guard(rewrite, node->element, property, flags);
    return obstacle;
}

const SpObstacle *sp_guard_inherited(SpRewrite *rewrite, const SpElement *element,
                                     const char *property)
{
    return guard_inherited(rewrite, element, property, 0);
}

const SpObstacle *sp_guard_paint_server(SpRewrite *rewrite, const SpElement *element,
                                        const char *property)
{
    return guard_inherited(rewrite, element, property, SP_VARY_BEYOND_COLOR);
}

const SpObstacle *sp_guard_content(SpRewrite *rewrite, const SpNode *node)
{
    const SpVariations *variations = get_variations(rewrite);
    if (variations->everything || !variations->any)
        return variations->everything;
    const SpObstacle *obstacle = sp_guard_varying(rewrite, node->element, NULL);
    for (const SpNode *child = node->first_child; child && !obstacle; child = child->next)
        obstacle = sp_guard_content(rewrite, child);
    return obstacle;
}
