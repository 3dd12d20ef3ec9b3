/* Small questions about one element: its attributes, its href and what it contains. */
#include "document/document.h"

const SpAttribute *sp_element_attribute(const SpElement *element, const char *name)
{
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        if (attribute->name[0] == name[0] && strcmp(attribute->name, name) == 0)
            return attribute;
    }
    return NULL;
}

const char *sp_element_get(const SpElement *element, const char *name)
{
    const SpAttribute *attribute = sp_element_attribute(element, name);
    return attribute ? attribute->value : NULL;
}

const char *sp_element_href(const SpElement *element)
{
    const char *href = sp_element_get(element, "href");
    return href ? href : sp_element_get(element, "xlink:href");
}

bool sp_element_contains(const SpElement *ancestor, const SpElement *element)
{
    while (element && element->index > ancestor->index)
        element = element->parent;
    return element == ancestor;
}
