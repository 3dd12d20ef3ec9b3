/* Keeps the locale out of librsvg's pictures. */
#include "raster/language.h"

#include "base/child.h"
#include "document/edits.h"

/* https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessingSystemLanguageAttribute */
static bool lists_language(const char *list, const char *language)
{
    g_auto(GStrv) tags = g_strsplit(list, ",", -1);
    size_t length = strlen(language);
    for (char **tag = tags; *tag; tag++)
        if (g_ascii_strncasecmp(g_strstrip(*tag), language, length) == 0 &&
            ((*tag)[length] == '\0' || (*tag)[length] == '-'))
            return true;
    return false;
}

SpDocument *sp_document_for_reader(const SpDocument *document, const char *language)
{
    static const char NAME[] = "systemLanguage", NO_LANGUAGE[] = "zxx"; /* ISO 639-2 */
    if (!strstr(document->text, NAME))
        return sp_document_ref(document);
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        const char *list = element->from_entity ? NULL : sp_element_get(element, NAME);
        if (list && lists_language(list, language))
            sp_edits_remove(edits, element, NAME);
        else if (list)
            sp_edits_set(edits, element, NAME, NO_LANGUAGE);
    }
    SpDocument *chosen = sp_edits_apply(edits, NULL);
    return chosen ? chosen : sp_document_ref(document);
}

void sp_set_own_language(const char *language)
{
    static const char *const variables[] = {"LANGUAGE", "FC_LANG", "PANGO_LANGUAGE"};
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++)
        sp_set_own_variable(variables[i], language);
}
