/* Imitates librsvg for the rows switch-requirements and text-white-space. */
#include "dialect/librsvg.h"

static bool is_known_feature(const char *name)
{
    static const char PREFIX[] = "http://www.w3.org/TR/SVG11/feature#";
    static const char FEATURES[] =
        " BasicFilter BasicGraphicsAttribute BasicPaintAttribute BasicStructure BasicText"
        " ConditionalProcessing ContainerAttribute Filter Gradient Image Marker Mask"
        " OpacityAttribute Pattern SVG SVG-static Shape Structure Style View ";
    if (!g_str_has_prefix(name, PREFIX))
        return strcmp(name, "org.w3c.svg.static") == 0;
    g_autofree char *word = g_strdup_printf(" %s ", name + strlen(PREFIX));
    return strstr(FEATURES, word) != NULL;
}

/* It knows no extension, and still tests the features that SVG 2 dropped. */
bool sp_librsvg_meets_requirements(const SpElement *element)
{
    const char *extensions = sp_element_get(element, "requiredExtensions");
    const char *features = sp_element_get(element, "requiredFeatures");
    g_auto(GStrv) words = features ? g_strsplit_set(features, ", \t\r\n", -1) : NULL;
    for (char **word = words; word && *word; word++)
        if (**word && !is_known_feature(*word))
            return false;
    return !(extensions && extensions[strspn(extensions, " ")]);
}

/* It drops line ends, and collapses and trims each run by itself. */
char *sp_librsvg_collapse_space(const char *text, bool is_first, bool is_last)
{
    const char *end = text + strlen(text);
    while (is_first && text < end && g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    while (is_last && text < end && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    GString *shown = g_string_new(NULL);
    for (; text < end; text++) {
        if (!strchr(" \t\r\n", *text))
            g_string_append_c(shown, *text);
        else if (*text != '\n' && (!shown->len || shown->str[shown->len - 1] != ' '))
            g_string_append_c(shown, ' ');
    }
    return g_string_free(shown, false);
}
