/* Draws a foreignObject: lays its HTML out if it is a label, and notes that librsvg drops it. */
#include "scene/html/label.h"

#include "scene/conditions.h"
#include "scene/html/boxes.h"

static const SpPlacedText *lay_out(SpEvaluator *evaluator, const SpNode *node, SpBox viewport)
{
    g_autoptr(GObject) context = G_OBJECT(sp_text_context_new(false));
    g_autoptr(SpTextLayout) text = sp_text_layout_new(evaluator, node, PANGO_CONTEXT(context));
    g_autoptr(GByteArray) breaks = g_byte_array_new();
    g_autoptr(GArray) backgrounds = g_array_new(false, false, sizeof(SpPlacedBox));
    SpLabel label = {evaluator, text, breaks, backgrounds};
    SpHtmlBox *root = sp_html_build(&label, node);
    if (!root)
        return NULL;
    sp_html_flow(&label, root, viewport);
    SpPlacedText *placed = sp_text_keep_places(text, sp_text_outline(text));
    placed->background_count = backgrounds->len;
    placed->backgrounds =
        sp_arena_copy(evaluator->arena, backgrounds->data, backgrounds->len * sizeof(SpPlacedBox));
    return placed;
}

static void draw_placed(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    const SpPlacedText *placed = node->placed;
    for (unsigned i = 0; i < placed->background_count; i++) {
        sp_path_rect(evaluator->builder, placed->backgrounds[i].box, 0, 0);
        SpPath path = sp_evaluator_take_outline(evaluator, node->element);
        sp_group_add(into,
                     sp_fill_new(evaluator, node, path, node->ctm, placed->backgrounds[i].color));
    }
    for (const SpTextSpan *span = placed->spans; span; span = span->next) {
        SpItem *item =
            sp_fill_new(evaluator, node, span->path, node->ctm, span->node->style->color);
        item->shape.text = span->characters;
        sp_group_add(into, item);
    }
}

static bool has_content(const SpElement *element)
{
    return element->first_child || element->text[strspn(element->text, " \t\r\n")];
}

void sp_label_draw(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    const SpElement *element = node->element;
    if (!has_content(element))
        return;
    sp_evaluator_omit(evaluator, SP_LEFT_OUT_FOREIGN_OBJECT, node);
    bool clips = node->style->overflow_clips;
    if (clips && !sp_box_has_area(node->bbox))
        return;
    const SpPlacedText *placed = lay_out(evaluator, node, node->bbox);
    /* Where librsvg takes the next branch of a switch, that choice is the site. */
    if (!placed && !(element->next && sp_conditions_keep_from_librsvg(node)))
        sp_deviates(evaluator->scene->switches, SP_DEVIATION_FOREIGN_OBJECT, element);
    ((SpNode *)node)->placed = placed;
    sp_text_note_web_font(evaluator, node, placed ? placed->spans : NULL);
    if (!placed || (!placed->spans && !placed->background_count) ||
        sp_evaluator_deviates(evaluator, SP_DEVIATION_HTML_LABEL, node))
        return;
    SpGroup group = sp_group_open(evaluator, node);
    if (clips)
        group.group->effects.clip = sp_clip_to_box(evaluator, node, node->bbox, node->ctm);
    draw_placed(evaluator, node, &group);
    (clips ? sp_group_close : sp_group_dissolve)(&group, into);
}
