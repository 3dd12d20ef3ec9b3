/* Writes the switch around an element and its fallback, and the parts that all fallbacks share. */
#include "normalize/portable/fallback.h"

#include "scene/conditions.h"
#include "syntax/number.h"

#include <math.h>

static const SpObstacle NO_SWITCH = {"structure", "A switch cannot stand in its place."};
static const SpObstacle USED = {"structure", "A use shows it without its fallback."};

bool sp_fallback_follows(const SpElement *element)
{
    return element->next && element->parent->tag == SP_TAG_SWITCH &&
           sp_element_get(element->next, SP_FALLBACK_MARK);
}

const SpObstacle *sp_fallback_guard(const SpRepair *repair, const SpElement *element)
{
    SpRewrite *rewrite = repair->rewrite;
    SP_FOR_INSTANCES (node, rewrite->scene, element) {
        if (node->rendered && node->role == SP_ROLE_CLIP)
            return &NO_SWITCH;
        if (node->rendered && node->parent && node->parent->element != element->parent)
            return &USED;
    }
    if (sp_fallback_follows(element))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = sp_guard_attribute(rewrite, element, "requiredExtensions");
    return obstacle ? obstacle : sp_guard_structure(rewrite, element, "switch");
}

static const char *branch(const SpRepair *repair, const char *prefix, const char *languages,
                          const char *content)
{
    g_autoptr(GString) attributes = g_string_new(NULL);
    sp_markup_append_attribute(attributes, SP_FALLBACK_MARK, "");
    if (languages)
        sp_markup_append_attribute(attributes, "systemLanguage", languages);
    return sp_repair_format(repair, "<%sg%s>%s</%sg>", prefix, attributes->str, content, prefix);
}

void sp_fallback_add(const SpRepair *repair, const SpElement *element, const char *content)
{
    SpEdits *edits = repair->rewrite->edits;
    const char *prefix = element->parent->prefix;
    bool wraps = element->parent->tag != SP_TAG_SWITCH;
    if (!sp_element_get(element, "requiredExtensions"))
        sp_edits_set(edits, element, "requiredExtensions", SP_NAMESPACE_XHTML);
    if (wraps)
        sp_edits_insert_before(edits, element, sp_repair_format(repair, "<%sswitch>", prefix));
    sp_edits_insert_after(
        edits, element, branch(repair, prefix, sp_element_get(element, "systemLanguage"), content));
    if (wraps)
        sp_edits_insert_after(edits, element, sp_repair_format(repair, "</%sswitch>", prefix));
}

const char *sp_fallback_alone(const SpRepair *repair, const char *prefix, const char *content)
{
    return sp_repair_format(repair, "<%sswitch><%sg requiredExtensions=\"%s\"/>%s</%sswitch>",
                            prefix, prefix, SP_NAMESPACE_XHTML,
                            branch(repair, prefix, NULL, content), prefix);
}

void sp_fallback_open_copy(GString *markup, const SpElement *element, const char *prefix,
                           const char *name, const char *const *except)
{
    static const char *const NEVER[] = {
        "id", "xmlns", "style", "systemLanguage", "requiredExtensions", "requiredFeatures", NULL};
    g_string_append_printf(markup, "<%s%s", prefix, name);
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *each = &element->attributes[i];
        bool is_foreign = strchr(each->name, ':') && !g_str_equal(each->name, "xml:lang");
        if (!is_foreign && !g_strv_contains(NEVER, each->name) &&
            !g_strv_contains(except, each->name))
            sp_markup_append_attribute(markup, each->name, each->value);
    }
}

void sp_fallback_append_style(GString *markup, const SpElement *element, const char *overrides)
{
    const char *own = element ? sp_element_get(element, "style") : NULL;
    g_autoptr(GString) style = g_string_new(own);
    if (style->len && *overrides && style->str[style->len - 1] != ';')
        g_string_append_c(style, ';');
    if (g_string_append(style, overrides)->len)
        sp_markup_append_attribute(markup, "style", style->str);
}

const char *sp_fallback_length(const SpRepair *repair, double value)
{
    double error = SP_COORDINATE_ERROR_PX / sp_matrix_max_stretch(repair->node->ctm);
    return sp_repair_number(repair, sp_rewrite_round(repair->rewrite, value, error));
}

void sp_fallback_append_fill(GString *style, SpColor color)
{
    g_string_append_printf(style, "fill:#%02lx%02lx%02lx;fill-opacity:", lround(color.red * 255),
                           lround(color.green * 255), lround(color.blue * 255));
    sp_number_print(style, sp_number_round(color.alpha, 4));
    g_string_append(style, ";stroke:none;");
}
