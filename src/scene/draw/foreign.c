/* A foreignObject. HTML that is a simple label is laid out and drawn, but only by a part of CSS. So
 * every foreignObject also becomes an item that nothing paints, and that stands for all that a
 * browser is given. Its frame, its place in the paint order and the effects above it can then be
 * compared like those of any other item. */
#include "scene/draw/draw.h"

#include "scene/html/label.h"
#include "style/html.h"

static guint64 digest_of(const GString *text)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    g_checksum_update(checksum, (const guchar *)text->str, (gssize)text->len);
    guint64 words[2];
    gsize size = sizeof words;
    g_checksum_get_digest(checksum, (guint8 *)words, &size);
    return words[0];
}

/* In the 64ths of a unit that browsers lay HTML out in. */
static long layout_fraction(double position)
{
    return lround((position - floor(position)) * 64) % 64;
}

/* What the item cannot stand for: no picture would show a change in it. */
static void omit_beyond_item(SpEvaluator *evaluator, const SpNode *node, const char *name)
{
    SpOmission omission = {SP_LEFT_OUT_STYLE, node->element, node, name};
    evaluator->scene->left_out |= omission.what;
    g_array_append_val(evaluator->scene->omissions, omission);
}

void sp_draw_foreign(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    const SpElement *element = node->element;
    sp_label_draw(evaluator, node, into);
    if (!element->first_child && !element->text[strspn(element->text, " \t\r\n")])
        return;
    SpBox box = {0};
    sp_evaluator_length(evaluator, node, "x", SP_AXIS_X, &box.x);
    sp_evaluator_length(evaluator, node, "y", SP_AXIS_Y, &box.y);
    sp_evaluator_length(evaluator, node, "width", SP_AXIS_X, &box.width);
    sp_evaluator_length(evaluator, node, "height", SP_AXIS_Y, &box.height);
    bool clips = node->style->overflow_clips;
    if (clips && !sp_box_has_area(box))
        return;

    g_auto(SpHtml) html = sp_html_describe(evaluator->scene->cascade, element, node->style);
    /* Chromium snaps boxes and baselines to whole units once it has added x and y. So only whole
     * units of those are a mere translation, and the rest is part of the layout. */
    g_string_append_printf(html.whole, "%ld %ld", layout_fraction(box.x), layout_fraction(box.y));
    if (html.holds_svg)
        omit_beyond_item(evaluator, node, "SVG inside HTML");
    if (node->role != SP_ROLE_CANVAS && node->role != SP_ROLE_MARKER)
        omit_beyond_item(evaluator, node, "HTML inside a definition");

    SpCanvas canvas = evaluator->scene->canvas;
    SpItem *item = sp_item_new(evaluator, SP_ITEM_FOREIGN, node);
    item->matrix = sp_matrix_multiply(node->ctm, sp_matrix_translate(box.x, box.y));
    item->foreign =
        (SpForeign){{fmax(box.width, 0), fmax(box.height, 0)},
                    digest_of(html.whole),
                    sp_arena_copy(evaluator->arena, html.words->str, html.words->len + 1)};
    item->bounds = sp_box_transform(sp_foreign_box(item), item->matrix);
    /* HTML that overflows can reach anywhere. */
    if (!clips)
        item->bounds = sp_box_union(item->bounds, (SpBox){0, 0, canvas.width, canvas.height});
    sp_group_add(into, item);
}
