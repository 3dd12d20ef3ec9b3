/* Questions about one element or node that need no survey. */
#include "normalize/flatten/traits.h"

bool sp_element_is_graphic(const SpElement *element)
{
    SpTag tag = element->tag;
    /* No browser draws the flowed text of SVG 1.2, but the editor that wrote it does. */
    if (tag == SP_TAG_OTHER)
        return g_str_equal(element->name, "flowRoot");
    return sp_tag_has(tag, SP_ELEMENT_GRAPHIC);
}

bool sp_style_shapes_transform(const SpStyle *style)
{
    return style->transform || style->translate || style->rotate || style->scale ||
           style->has_origin || style->transform_box != SP_VIEW_BOX;
}

const SpElement *sp_resolve_tagged(const SpDocument *document, const char *url, SpTag tag)
{
    const SpElement *element = sp_document_resolve(document, url);
    return element && element->tag == tag ? element : NULL;
}

bool sp_has_box_units(const SpElement *definition, const char *name, bool by_default)
{
    return sp_units_are_box(definition ? sp_element_get(definition, name) : NULL, by_default);
}

bool sp_node_reads_box(const SpScene *scene, const SpNode *node)
{
    const SpDocument *document = scene->document;
    const SpStyle *style = node->style;
    if (style->clip_shape || style->filter_functions || style->transform_box != SP_VIEW_BOX)
        return true;
    const SpElement *clip = sp_resolve_tagged(document, style->clip_path, SP_TAG_CLIP_PATH);
    const SpElement *mask = sp_resolve_tagged(document, style->mask, SP_TAG_MASK);
    const SpElement *filter = sp_resolve_tagged(document, style->filter, SP_TAG_FILTER);
    /* A clip of the clip may have units of its own. */
    if (clip && (sp_has_box_units(clip, "clipPathUnits", false) ||
                 scene->instances[clip->index]->style->clip_path))
        return true;
    if (mask && (sp_has_box_units(mask, "maskUnits", true) ||
                 sp_has_box_units(mask, "maskContentUnits", false)))
        return true;
    return filter && (sp_has_box_units(filter, "filterUnits", true) ||
                      sp_has_box_units(filter, "primitiveUnits", false));
}

static bool has_fixed_size(const SpElement *element, const char *name)
{
    const char *text = sp_element_get(element, name);
    return text && g_ascii_isdigit(text[strspn(text, " +.")]) && !strpbrk(text, "%v");
}

/* A page can give the root any size, and a use can give one to a symbol. */
bool sp_node_is_fluid(const SpNode *node)
{
    while ((node = node->parent ? node->parent : node->owner)) {
        const SpElement *element = node->element;
        if (!sp_tag_has(element->tag, SP_ELEMENT_VIEWPORT))
            continue;
        if (sp_element_get(element, "viewBox"))
            return false;
        if (element->tag == SP_TAG_SYMBOL || !element->parent)
            return true;
        if (has_fixed_size(element, "width") && has_fixed_size(element, "height"))
            return false;
    }
    return true;
}

unsigned sp_node_references(const SpDocument *document, const SpNode *node,
                            const SpElement *named[SP_MOST_REFERENCES])
{
    const char *href = node->element->tag == SP_TAG_A ? NULL : sp_element_href(node->element);
    unsigned count = (named[0] = sp_document_resolve(document, href)) != NULL;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        const SpElement *target =
            sp_document_resolve(document, sp_property_url(property, node->style));
        if (target)
            named[count++] = target;
    }
    return count;
}

bool sp_node_takes_markers(const SpNode *node)
{
    SpTag tag = node->element->tag;
    return tag == SP_TAG_PATH || tag == SP_TAG_LINE || tag == SP_TAG_POLYLINE ||
           tag == SP_TAG_POLYGON;
}

bool sp_style_has_stroke_percentage(const SpStyle *style)
{
    bool found = style->stroke_width.percent != 0 || style->dash_offset.percent != 0;
    for (unsigned i = 0; i < style->dash_count; i++)
        found = found || style->dashes[i].percent != 0;
    return found;
}

/* The node that this one inherits from. A definition inherits from its own place. */
static const SpNode *inherits_from(const SpScene *scene, const SpNode *node)
{
    return node->owner && !node->parent ? scene->instances[node->element->index]->parent
                                        : node->parent;
}

static bool is_inherit(const char *value)
{
    return g_ascii_strcasecmp(value, "inherit") == 0 || g_ascii_strcasecmp(value, "unset") == 0;
}

const char *sp_node_declared_value(const SpScene *scene, const SpNode *node, const char *property)
{
    for (; node; node = inherits_from(scene, node)) {
        const SpDeclaration *winner = sp_cascade_winner(scene->cascade, node->element, property);
        if (winner && !is_inherit(winner->value))
            return winner->value;
    }
    return NULL;
}

/* In the `font` shorthand, the size is what stands before the line height. */
bool sp_font_size_is_relative(const char *value)
{
    for (const char *at = value; *at && *at != '/'; at++)
        if (g_ascii_isdigit(*at) && (at[1] == '%' || g_ascii_strncasecmp(at + 1, "em", 2) == 0 ||
                                     g_ascii_strncasecmp(at + 1, "ex", 2) == 0 ||
                                     g_ascii_strncasecmp(at + 1, "ch", 2) == 0))
            return true;
    return is_inherit(value) || g_ascii_strcasecmp(value, "larger") == 0 ||
           g_ascii_strcasecmp(value, "smaller") == 0;
}

bool sp_node_has_fixed_font(const SpScene *scene, const SpNode *node)
{
    for (; node; node = inherits_from(scene, node)) {
        const SpDeclaration *winner = sp_cascade_winner(scene->cascade, node->element, "font-size");
        if (winner && !sp_font_size_is_relative(winner->value))
            return true;
    }
    return false;
}
