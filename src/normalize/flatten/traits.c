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

bool sp_node_is_fluid(const SpNode *node)
{
    while ((node = node->parent ? node->parent : node->owner)) {
        const SpElement *element = node->element;
        if (node->inner &&
            (sp_element_get(element, "viewBox") ||
             (has_fixed_size(element, "width") && has_fixed_size(element, "height"))))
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
