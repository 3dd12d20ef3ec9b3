/* Makes a copy of a subtree that can stand elsewhere in the same document. */
#include "normalize/flatten/copy.h"

#include "normalize/flatten/survey.h"

#define XLINK_NAMESPACE "http://www.w3.org/1999/xlink"

bool sp_copy_omits(const SpElement *element)
{
    SpTag tag = element->tag;
    return sp_tag_is_drawn_definition(tag) || sp_tag_is_gradient(tag) || tag == SP_TAG_FILTER ||
           tag == SP_TAG_DEFS || tag == SP_TAG_SYMBOL || tag == SP_TAG_STYLE ||
           tag == SP_TAG_METADATA || tag == SP_TAG_VIEW;
}

static void strip(SpEdits *copy, const SpElement *element)
{
    if (element->id)
        sp_edits_remove(copy, element, "id");
    SP_FOR_CHILDREN (SpElement, child, element) {
        if (sp_copy_omits(child))
            sp_edits_replace(copy, child, "");
        else
            strip(copy, child);
    }
}

SpEdits *sp_copy_new(const SpDocument *document, const SpElement *source)
{
    SpEdits *copy = sp_edits_new(document);
    strip(copy, source);
    return copy;
}

/* The namespace that the declaration `name` has at the element, or NULL. */
static const char *binding_at(const SpElement *element, const char *name)
{
    const char *value = NULL;
    for (; element && !value; element = element->parent)
        value = sp_element_get(element, name);
    return value;
}

void sp_copy_move(SpEdits *copy, const SpElement *source, const SpElement *place)
{
    for (const SpElement *above = source->parent; above; above = above->parent) {
        for (unsigned i = 0; i < above->attribute_count; i++) {
            const SpAttribute *attribute = &above->attributes[i];
            if (g_str_has_prefix(attribute->name, "xmlns") &&
                !sp_edits_get(copy, source, attribute->name) &&
                g_strcmp0(binding_at(place, attribute->name), binding_at(source, attribute->name)))
                sp_edits_set(copy, source, attribute->name, attribute->value);
        }
    }
}

static void link_to_source(SpEdits *copy, const SpElement *source)
{
    g_autofree char *url = g_strconcat("#", source->id, NULL);
    if (sp_element_get(source, "href")) {
        sp_edits_set(copy, source, "href", url);
        return;
    }
    /* Readers of SVG 1.1 know only xlink:href. */
    if (!sp_element_get(source, "xlink:href") &&
        g_strcmp0(binding_at(source, "xmlns:xlink"), XLINK_NAMESPACE) != 0)
        sp_edits_set(copy, source, "xmlns:xlink", XLINK_NAMESPACE);
    sp_edits_set(copy, source, "xlink:href", url);
}

SpEdits *sp_copy_new_linked(const SpDocument *document, const SpElement *source)
{
    SpEdits *copy = sp_edits_new(document);
    if (source->first_child) {
        sp_edits_replace_range(copy, (SpRange){source->start_tag.end, source->end_tag.start}, "");
        link_to_source(copy, source);
    }
    return copy;
}
