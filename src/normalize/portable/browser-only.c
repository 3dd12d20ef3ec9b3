/* Sorts a scene's omissions into those that librsvg visibly loses and the rest, and words them. */
#include "normalize/portable/browser-only.h"

#include "scene/text/placed.h"
#include "style/undrawn.h"

#include "style/property.h"

/* The other properties of the root's box only place and size it on a page. */
static bool paints_root_box(const char *name)
{
    static const char *const PREFIXES[] = {"background", "border", "box-shadow", "outline",
                                           "padding",    "margin", "mask",       "backdrop",
                                           "content",    "corner"};
    if (name && g_str_has_prefix(name, "-webkit-"))
        name += strlen("-webkit-");
    for (size_t i = 0; name && i < G_N_ELEMENTS(PREFIXES); i++)
        if (g_str_has_prefix(name, PREFIXES[i]))
            return true;
    return false;
}

static bool is_computed(const char *name)
{
    const SpProperty *property = name ? sp_property_find(name) : NULL;
    if (property && sp_property_aliased(property))
        property = sp_property_aliased(property);
    return property && property->kind;
}

/* Charts ask for tabular-nums, which changes nothing where the digits are equally wide already. */
static bool is_idle_tabular_nums(const SpOmission *omission)
{
    const SpPlacedText *text = omission->node ? omission->node->placed : NULL;
    bool asks = false;
    double width = NAN;
    for (unsigned i = 0; text && i < text->count; i++) {
        const SpPlacedCluster *cluster = &text->clusters[i];
        SP_FOR_UNDRAWN (entry, cluster->node->style) {
            if (g_strcmp0(entry->name, omission->name) != 0)
                continue;
            if (!g_str_equal(entry->value, "tabular-nums"))
                return false;
            asks = true;
        }
        if (!g_ascii_isdigit(*cluster->characters))
            continue;
        if (fabs(cluster->advance - width) > cluster->advance / 100)
            return false;
        width = cluster->advance;
    }
    return asks;
}

static bool is_lost(const SpOmission *omission)
{
    const SpElement *element = omission->element;
    switch (omission->what) {
    case SP_LEFT_OUT_ROOT_BOX:
        return paints_root_box(omission->name);
    case SP_LEFT_OUT_STYLE:
        /* Under a transform, the root's box is listed a second time. */
        return element->parent || !omission->node || is_computed(omission->name);
    case SP_LEFT_OUT_SCRIPT:
        /* Any other handler waits for the reader. */
        return g_str_equal(element->name, "script") || sp_element_get(element, "onload");
    case SP_LEFT_OUT_EXTERNAL_REFERENCE:
        return !omission->node; /* a sheet; librsvg does follow a reference to an element */
    case SP_LEFT_OUT_IMAGE:
        return g_str_has_prefix(sp_element_href(element) ? sp_element_href(element) : "", "http");
    case SP_LEFT_OUT_TEXT:
        return !is_idle_tabular_nums(omission);
    case SP_LEFT_OUT_FONT:
    case SP_LEFT_OUT_MOTION_PATH:
        return true;
    default:
        return false;
    }
}

char *sp_browser_only_sentence(const SpOmission *omission, const char **fix)
{
    if (!is_lost(omission))
        return NULL;
    *fix = "Draw the effect with SVG elements, or render the file with a browser.";
    if (omission->what == SP_LEFT_OUT_IMAGE || omission->what == SP_LEFT_OUT_EXTERNAL_REFERENCE) {
        *fix = "Embed it in the file.";
        return g_strdup_printf("Browsers may load this %s from elsewhere, and librsvg does not.",
                               omission->what == SP_LEFT_OUT_IMAGE ? "image"
                                                                   : "file's style sheet");
    }
    if (omission->what == SP_LEFT_OUT_FONT) {
        *fix = "Install a font that has it, or convert the text to paths.";
        return g_strdup(
            "No installed font has a character of this text, so librsvg cannot draw it.");
    }
    if (omission->what == SP_LEFT_OUT_SCRIPT) {
        *fix = "If it changes the picture, save the file from a browser after it has run.";
        return g_strdup("A browser that opens the file runs this script, and librsvg does not.");
    }
    const char *name = omission->what == SP_LEFT_OUT_MOTION_PATH ? "offset-path" : omission->name;
    return g_strdup_printf("Browsers draw the %s of <%s>, and librsvg does not.",
                           name ? name : "clip, mask, filter or blend mode",
                           omission->element->name);
}
