/* Looks the families of a font-family list up among the installed fonts. */
#include "scene/text/family.h"

#include <pango/pangocairo.h>
#include <stdbool.h>

/* CSS Fonts 4, 2.1.3, and the names by which two browsers know system-ui. */
static const char *const GENERIC[] = {
    "serif",    "sans-serif",    "monospace",          "cursive",    "fantasy", "system-ui",
    "ui-serif", "ui-sans-serif", "ui-monospace",       "ui-rounded", "math",    "emoji",
    "fangsong", "-apple-system", "blinkmacsystemfont", NULL,
};

static bool is_installed(const char *name)
{
    g_autofree PangoFontFamily **families = NULL;
    int count = 0;
    pango_font_map_list_families(pango_cairo_font_map_get_default(), &families, &count);
    for (int i = 0; i < count; i++)
        if (g_ascii_strcasecmp(pango_font_family_get_name(families[i]), name) == 0)
            return true;
    return false;
}

SpFamilyState sp_family_find(const char *families, const char *faces)
{
    if (!families)
        return SP_FAMILY_INSTALLED;
    g_autofree char *list = g_ascii_strdown(families, -1);
    g_autofree char *rules = g_ascii_strdown(faces ? faces : "", -1);
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    for (char **name = names; *name; name++) {
        if (g_strv_contains(GENERIC, g_strstrip(*name)))
            return SP_FAMILY_INSTALLED;
        if (**name && strstr(rules, *name))
            return SP_FAMILY_WEB_FONT;
        if (is_installed(*name))
            return SP_FAMILY_INSTALLED;
    }
    return SP_FAMILY_MISSING;
}
