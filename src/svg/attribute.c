/* Look-ups in the table of attributes, whose rows stand with their elements in element.c. */
#include "svg/attribute.h"

static const SpAttributeType *find_in(const SpAttributeType *rows, const char *name)
{
    for (; rows->name; rows++)
        if (rows->name[0] == name[0] && g_str_equal(rows->name, name))
            return rows;
    return NULL;
}

const SpAttributeType *sp_attribute_type(SpTag tag, const char *name)
{
    const SpAttributeType *own = find_in(sp_element_type(tag)->attributes, name);
    return own || tag == SP_TAG_FOREIGN ? own : find_in(SP_COMMON_ATTRIBUTES, name);
}

const SpAttributeType *sp_attribute_next_length(const SpAttributeType *attribute)
{
    while (attribute->name && attribute->type != SP_TYPE_LENGTH &&
           attribute->type != SP_TYPE_LENGTHS)
        attribute++;
    return attribute;
}

bool sp_units_are_box(const char *value, bool fallback)
{
    if (g_strcmp0(value, "objectBoundingBox") == 0)
        return true;
    return fallback && g_strcmp0(value, "userSpaceOnUse") != 0;
}

const char *sp_element_language(const SpElement *element)
{
    for (; element; element = element->parent) {
        const char *language = sp_element_get(element, "xml:lang");
        if (!language)
            language = sp_element_get(element, "lang");
        if (language)
            return language;
    }
    return NULL;
}
