/* Words for the faults of files that were cut out of a web page. Browsers and librsvg refuse such a
 * file too, so svgproof does not read past the fault, but says how to correct it. */
#include "document/advice.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_NAME = 32 };

/* The named characters of HTML that are common in labels. */
static const struct {
    const char *name;
    unsigned code;
} HTML_ENTITIES[] = {
    {"nbsp", 160},   {"copy", 169},    {"laquo", 171},  {"reg", 174},    {"deg", 176},
    {"plusmn", 177}, {"middot", 183},  {"raquo", 187},  {"times", 215},  {"ndash", 8211},
    {"mdash", 8212}, {"lsquo", 8216},  {"rsquo", 8217}, {"ldquo", 8220}, {"rdquo", 8221},
    {"bull", 8226},  {"hellip", 8230}, {"euro", 8364},  {"trade", 8482}, {"larr", 8592},
    {"rarr", 8594},  {"minus", 8722},
};

char *sp_advise_on_entity_name(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(HTML_ENTITIES); i++)
        if (g_str_equal(name, HTML_ENTITIES[i].name))
            return g_strdup_printf("the entity &%s; is not defined in the file, since only HTML "
                                   "knows it: write &#%u;",
                                   name, HTML_ENTITIES[i].code);
    return g_strdup_printf("the entity &%s; is not defined in the file: write the character itself",
                           name);
}

/* In an attribute, the parser points at the start of the tag. */
char *sp_advise_on_entity(const char *text, size_t offset)
{
    static const char *const OF_XML[] = {"amp", "lt", "gt", "quot", "apos", NULL};
    for (const char *at = strchr(text + offset, '&'); at; at = strchr(at + 1, '&')) {
        g_autofree char *name = g_strndup(at + 1, MIN(strcspn(at + 1, ";"), LONGEST_NAME));
        if (*name != '#' && !g_strv_contains(OF_XML, name) && g_str_is_ascii(name))
            return sp_advise_on_entity_name(name);
    }
    return NULL;
}

char *sp_advise_on_token(const char *text, size_t offset)
{
    size_t start = offset;
    while (start > 0 && g_ascii_isalnum(text[start - 1]))
        start--;
    const char *fix = NULL;
    if (start > 0 && text[start - 1] == '&')
        fix = "write an ampersand as &amp;";
    else if (start == offset && start > 0 && text[start - 1] == '=')
        fix = "put the attribute's value in quotes";
    return fix && g_ascii_isprint(text[offset])
               ? g_strdup_printf("not well-formed XML: unexpected \"%c\": %s", text[offset], fix)
               : NULL;
}
