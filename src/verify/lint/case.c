/* Names in the wrong case. An HTML parser corrects them, so such markup works inside a web page and
 * stops working once it is saved as a file, which is XML (HTML, 13.2.6.5). */
#include "svg/attribute.h"
#include "verify/lint/rules.h"

static const SpLintKind WRONG_CASE = {
    "wrong-case", "Correct the case. A web page forgives it, and an SVG file does not."};

static const char *right_element_name(const SpElement *element)
{
    for (int tag = 0; tag < SP_TAG_COUNT; tag++) {
        const char *name = sp_tag_name((SpTag)tag);
        if (name && g_ascii_strcasecmp(name, element->name) == 0)
            return name;
    }
    return NULL;
}

static const char *right_attribute_name(const SpElement *element, const char *written)
{
    SP_FOR_ATTRIBUTE_TYPES (type, element->tag)
        if (g_ascii_strcasecmp(type->name, written) == 0)
            return sp_element_get(element, type->name) ? NULL : type->name;
    return NULL;
}

void sp_lint_case(SpLint *lint, const SpElement *element)
{
    const char *right = element->tag == SP_TAG_OTHER ? right_element_name(element) : NULL;
    if (right)
        sp_lint_report(lint, element, WRONG_CASE, "<%s> is ignored, since its name is <%s>.",
                       element->name, right);
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const char *written = element->attributes[i].name;
        right = right_attribute_name(element, written);
        if (right)
            sp_lint_report(lint, element, WRONG_CASE,
                           "The attribute %s is ignored, since its name is %s.", written, right);
    }
}
