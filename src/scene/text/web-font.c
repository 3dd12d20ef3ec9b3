/* Finds text whose font comes from an @font-face rule, which librsvg does not read. */
#include "scene/text/layout.h"

static bool is_installed(const char *family)
{
    return pango_font_map_get_family(pango_cairo_font_map_get_default(), family) != NULL;
}

static bool uses_web_font(const SpCascade *cascade, const SpFont *font)
{
    g_auto(GStrv) families = g_strsplit(font->family ? font->family : "", ",", -1);
    for (char **family = families; *family && !is_installed(*family); family++)
        if (sp_cascade_has_font_face(cascade, *family))
            return true;
    return false;
}

void sp_text_note_web_font(SpEvaluator *evaluator, const SpNode *node, const SpTextSpan *spans)
{
    if (!sp_cascade_font_faces(evaluator->cascade))
        return;
    for (const SpTextSpan *span = spans; span; span = span->next)
        /* A fallback has the same font, so this counts in any branch of a switch. */
        if (node->rendered && uses_web_font(evaluator->cascade, span->node->style->font))
            sp_deviates(evaluator->scene->switches, SP_DEVIATION_WEB_FONT, node->element);
}
