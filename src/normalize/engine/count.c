/* Counts the transforms that a document spells out, as someone who searches its text would. */
#include "normalize/engine/rewrite.h"
#include "style/property.h"

static bool is_name_letter(char letter)
{
    return g_ascii_isalnum(letter) || letter == '-' || letter == '_';
}

/* Whether the colon at `colon` is that of a declaration that transforms. */
static bool declares_transform(const char *css, const char *colon)
{
    const char *end = colon, *value = colon + 1 + strspn(colon + 1, " \t\r\n");
    while (end > css && g_ascii_isspace(end[-1]))
        end--;
    const char *start = end;
    while (start > css && is_name_letter(start[-1]))
        start--;
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (property->kind->type == SP_TYPE_TRANSFORM &&
            strlen(property->name) == (size_t)(end - start) &&
            g_ascii_strncasecmp(start, property->name, end - start) == 0)
            return g_ascii_strncasecmp(value, "none", 4) != 0;
    return false;
}

static unsigned count_declarations(const char *css)
{
    unsigned count = 0;
    for (const char *colon = css; colon && (colon = strchr(colon, ':')); colon++)
        count += declares_transform(css, colon);
    return count;
}

unsigned sp_document_count_transforms(const SpDocument *document)
{
    unsigned count = 0;
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        if (element->tag == SP_TAG_FOREIGN)
            continue;
        count += sp_element_get(element, "transform") != NULL;
        count += count_declarations(sp_element_get(element, "style"));
        count += element->tag == SP_TAG_STYLE ? count_declarations(element->text) : 0;
    }
    return count;
}
