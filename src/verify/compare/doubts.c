/* Differences between two paired parts that the pictures here need not show, and that another
 * machine's fonts may. Each leaves the comparison unproven, unless something else is different. */
#include "verify/compare/comparer.h"

/* Takes `words`. */
static void doubt(SpComparer *comparer, const SpPart *before, const SpPart *after, char *words,
                  const char *reason)
{
    SpCulprit culprit = {sp_side_of_part(before), sp_side_of_part(after), "font"};
    culprit.message = words;
    sp_findings_add(comparer->findings,
                    (SpFinding){culprit, SP_RANK_FRAME, SP_WEIGHT_DOUBT, .doubt = reason});
}

static bool is_text(const SpItem *item)
{
    return item->kind == SP_ITEM_SHAPE && item->shape.text;
}

static const char *font_family_of(const SpItem *text)
{
    const char *family = text->node->style->font->family;
    return family ? family : "";
}

static bool has_text_length(const SpItem *text)
{
    for (const SpNode *node = text->node; node; node = node->parent)
        if (sp_element_get(node->element, "textLength"))
            return true;
    return false;
}

/* Two families give the same glyphs when this machine lacks both, and a textLength does nothing in
 * the one font that it was measured in. */
static void compare_fonts(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    const SpItem *first = before->leaf->item, *second = after->leaf->item;
    const char *a = font_family_of(first), *b = font_family_of(second);
    if (g_ascii_strcasecmp(a, b) != 0)
        doubt(comparer, before, after,
              g_strdup_printf("asks for other fonts: \"%s\" became \"%s\"", a, b),
              "A font family differs. The fonts installed here draw the text alike, and others "
              "may not.");
    else if (has_text_length(first) != has_text_length(second))
        doubt(comparer, before, after, g_strdup("has a textLength in only one file"),
              "A textLength differs. The fonts installed here draw the text alike, and others may "
              "not.");
}

void sp_doubt_pair(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    if (is_text(before->leaf->item) && is_text(after->leaf->item))
        compare_fonts(comparer, before, after);
}
