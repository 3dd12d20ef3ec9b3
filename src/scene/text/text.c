/* Lays out a text element as the dialect asks, notes where librsvg would differ, and draws it. */
#include "scene/text/layout.h"

#include <math.h>

void sp_text_layout_free(SpTextLayout *layout)
{
    g_array_unref(layout->characters);
    g_array_unref(layout->ranges);
    g_array_unref(layout->clusters);
    g_array_unref(layout->glyphs);
    g_free(layout);
}

SpTextLayout *sp_text_layout_new(SpEvaluator *evaluator, const SpNode *text, PangoContext *context)
{
    SpTextLayout *layout = g_new(SpTextLayout, 1);
    *layout = (SpTextLayout){
        evaluator,
        text,
        context,
        .widening = 1,
        .characters = g_array_new(false, false, sizeof(SpCharacter)),
        .ranges = g_array_new(false, false, sizeof(SpTextRange)),
        .clusters = g_array_new(false, false, sizeof(SpCluster)),
        .glyphs = g_array_new(false, false, sizeof(PangoGlyphInfo)),
    };
    g_array_set_clear_func(layout->clusters, sp_text_cluster_clear);
    return layout;
}

static SpTextLayout *lay_out(SpEvaluator *evaluator, const SpNode *text, PangoContext *context,
                             double widening, SpDialect dialect)
{
    SpTextLayout *layout = sp_text_layout_new(evaluator, text, context);
    layout->widening = widening;
    layout->dialect = dialect;
    sp_text_collect(layout);
    sp_text_shape(layout);
    sp_text_position(layout);
    return layout;
}

/* The first cluster from `*index` on that shows, or NULL. */
static const SpCluster *next_inked(const SpTextLayout *layout, unsigned *index)
{
    while (*index < layout->clusters->len) {
        const SpCluster *cluster = sp_text_cluster(layout, (*index)++);
        if (!cluster->hidden && sp_text_character(layout, cluster->character)->code != ' ')
            return cluster;
    }
    return NULL;
}

static PangoGlyph first_glyph(const SpTextLayout *layout, const SpCluster *cluster)
{
    return g_array_index(layout->glyphs, PangoGlyphInfo, cluster->first_glyph).glyph;
}

static bool look_alike(const SpTextLayout *first, const SpTextLayout *second)
{
    for (unsigned i = 0, j = 0;;) {
        const SpCluster *p = next_inked(first, &i), *q = next_inked(second, &j);
        if (!p || !q)
            return !p && !q;
        if (first_glyph(first, p) != first_glyph(second, q) ||
            !sp_matrix_near(p->place, q->place, 1e-6))
            return false;
    }
}

/* Most of librsvg's ways change nothing in most texts. Each that the layout met is tried, and has
 * a site only where it moves a glyph. One that is on can bring up others. */
static SpTextLayout *lay_out_in_dialect(SpEvaluator *evaluator, const SpNode *text, double widening)
{
    bool vertical = text->style->font->writing_mode != SP_WRITING_HORIZONTAL;
    PangoContext *context = sp_text_context_new(vertical);
    SpDialect tried = SP_DIALECT_SPEC, start = SP_DIALECT_SPEC;
    if (sp_dialect_has(evaluator->scene->switches->on, SP_DEVIATION_COARSE_GLYPHS))
        start = sp_dialect_with(start, SP_DEVIATION_COARSE_GLYPHS);
    SpTextLayout *layout = lay_out(evaluator, text, context, widening, start);
    for (unsigned next = 0; next < SP_DEVIATION_COUNT;) {
        SpDeviation deviation = (SpDeviation)next++;
        if (!sp_dialect_has(sp_dialect_subtract(layout->met, tried), deviation))
            continue;
        SpTextLayout *trial = lay_out(evaluator, text, context, widening,
                                      sp_dialect_with(layout->dialect, deviation));
        if (look_alike(layout, trial) || !sp_evaluator_deviates(evaluator, deviation, text)) {
            sp_text_layout_free(trial);
            continue;
        }
        sp_text_layout_free(layout);
        layout = trial;
        tried = layout->dialect;
        next = 0;
    }
    g_clear_object(&layout->context);
    return layout;
}

static bool has_box_units(const SpDocument *document, const char *url, const char *attribute,
                          bool by_default)
{
    const SpElement *element = sp_document_resolve(document, url);
    if (!element)
        return false;
    const SpElement *holder = sp_template_holder(document, element, attribute);
    return holder ? g_str_equal(sp_element_get(holder, attribute), "objectBoundingBox")
                  : by_default;
}

static bool paints_by_box(const SpDocument *document, const char *url)
{
    const SpElement *server = sp_document_resolve(document, url);
    bool pattern = server && server->tag == SP_TAG_PATTERN;
    return has_box_units(document, url, pattern ? "patternUnits" : "gradientUnits", true) ||
           has_box_units(document, url, "patternContentUnits", false);
}

static bool is_context(const SpPaintValue *ink)
{
    return ink->kind == SP_PAINT_VALUE_CONTEXT_FILL || ink->kind == SP_PAINT_VALUE_CONTEXT_STROKE;
}

static bool inks_by_box(const SpDocument *document, const SpNode *node)
{
    const SpPaintValue *fill = &node->style->fill, *stroke = &node->style->stroke;
    return paints_by_box(document, fill->url) || paints_by_box(document, stroke->url) ||
           ((is_context(fill) || is_context(stroke)) && node->via &&
            inks_by_box(document, node->via));
}

/* Whether the text's bounding box shows in the picture. */
static bool box_matters(const SpEvaluator *evaluator, const SpNode *text)
{
    const SpDocument *document = evaluator->document;
    for (const SpTextSpan *span = text->content; span; span = span->next)
        if (inks_by_box(document, span->node))
            return true;
    for (const SpNode *node = text; node; node = node->parent)
        if (has_box_units(document, node->style->clip_path, "clipPathUnits", false) ||
            has_box_units(document, node->style->filter, "filterUnits", true) ||
            has_box_units(document, node->style->mask, "maskUnits", true) ||
            has_box_units(document, node->style->mask, "maskContentUnits", false))
            return true;
    return false;
}

void sp_text_measure(SpEvaluator *evaluator, SpNode *text)
{
    g_autoptr(SpTextLayout) layout = lay_out_in_dialect(evaluator, text, 1);
    if (layout->lacks_glyphs && text->rendered)
        sp_evaluator_omit(evaluator, SP_LEFT_OUT_FONT, text);
    text->content = sp_text_outline(layout);
    text->placed = sp_text_keep_places(layout, text->content);
    sp_text_note_web_font(evaluator, text, text->content);
    bool by_ink = text->content && box_matters(evaluator, text) &&
                  sp_evaluator_deviates(evaluator, SP_DEVIATION_TEXT_BOX, text);
    text->bbox = by_ink ? sp_text_ink_box(layout) : sp_text_cell_box(layout);
}

/* The opacity of the elements between a span and its text. Their other effects are left out. */
static double inner_opacity(SpEvaluator *evaluator, const SpNode *node, const SpNode *text)
{
    double opacity = 1;
    for (; node != text; node = node->parent) {
        const SpStyle *style = node->style;
        if (style->clip_path || style->clip_shape || style->mask || style->filter ||
            style->filter_functions || style->blend != SP_BLEND_NORMAL)
            sp_evaluator_omit(evaluator, SP_LEFT_OUT_TEXT, node);
        if (style->opacity < 1 &&
            !sp_evaluator_deviates(evaluator, SP_DEVIATION_SPAN_OPACITY, node))
            opacity *= style->opacity;
    }
    return opacity;
}

static void draw_span(SpEvaluator *evaluator, const SpNode *text, const SpTextSpan *span,
                      SpGroup *into)
{
    SpNode *painter = NULL;
    if (span->paint) {
        painter = sp_arena_copy(evaluator->arena, span->node, sizeof *span->node);
        painter->style = span->paint;
    }
    SpItem *item =
        sp_draw_outline(evaluator, painter ? painter : span->node, span->path, text->bbox, into);
    if (!item)
        return;
    item->shape.text = span->characters;
    item->shape.fill_rule = SP_NONZERO;
    item->shape.crisp = span->node->style->font->crisp;
}

/* librsvg has pango measure under the CTM, and pango then scales widths by the ratio of the CTM's
 * two scales. The CTM is not known when a text is first laid out. */
static const SpTextSpan *spans_under_ctm(SpEvaluator *evaluator, const SpNode *text)
{
    SpMatrix m = text->ctm;
    double widening = fabs(sp_matrix_determinant(m)) / (m.a * m.a + m.b * m.b);
    if (!text->content || fabs(widening - 1) < 1e-4)
        return text->content;
    g_autoptr(SpTextLayout) layout = lay_out_in_dialect(evaluator, text, widening);
    return sp_dialect_has(layout->dialect, SP_DEVIATION_STRETCHED_TEXT) ? sp_text_outline(layout)
                                                                        : text->content;
}

/* From this many device pixels in a user unit, rounding to 1/64 of a unit can be seen. */
static const double COARSE_STRETCH = 2;

void sp_text_draw(SpEvaluator *evaluator, const SpNode *text, SpGroup *into)
{
    /* The layout has followed this switch already, since it could not wait for the CTM. */
    if (text->content && sp_matrix_max_stretch(text->ctm) > COARSE_STRETCH)
        sp_evaluator_deviates(evaluator, SP_DEVIATION_COARSE_GLYPHS, text);
    for (const SpTextSpan *span = spans_under_ctm(evaluator, text); span; span = span->next) {
        double opacity =
            text->role == SP_ROLE_CLIP ? 1 : inner_opacity(evaluator, span->node, text);
        if (opacity == 1) {
            draw_span(evaluator, text, span, into);
            continue;
        }
        SpGroup group = sp_group_open(evaluator, span->node);
        group.group->effects.opacity = opacity;
        draw_span(evaluator, text, span, &group);
        sp_group_close(&group, into);
    }
}
