/* Characters become clusters of glyphs, through pango. */
#include "scene/text/layout.h"
#include "style/font.h"

#include <math.h>

/* FreeType rounds outlines to 1/64 of the font's pixel. Text is shaped at this size and scaled, so
 * that its outline is the same however the scale is split between font-size and transform. */
static const double SHAPING_SIZE = 256;
/* Past this, pango's integers overflow. */
static const double LARGEST_SIZE = 16384;

PangoContext *sp_text_context_new(bool vertical)
{
    PangoContext *context = sp_font_context_new();
    pango_context_set_base_gravity(context, vertical ? PANGO_GRAVITY_EAST : PANGO_GRAVITY_SOUTH);
    return context;
}

void sp_text_cluster_clear(void *cluster)
{
    g_object_unref(((SpCluster *)cluster)->face.font);
}

static PangoFontDescription *describe(SpTextLayout *layout, const SpFont *font, double size)
{
    SpCssFont choice = sp_font_choice(font);
    PangoFontDescription *description = sp_font_describe(&choice, size);
    if (font->small_caps && !sp_text_deviates(layout, SP_DEVIATION_SMALL_CAPS))
        pango_font_description_set_variant(description, PANGO_VARIANT_SMALL_CAPS);
    return description;
}

/* Characters of one font size that are shaped together. */
typedef struct {
    SpTextLayout *layout;
    double size, scale; /* in the font's pixels, and the user units in one of them */
    GString *text;
    GArray *owners; /* of unsigned: for each byte, the index of its character */
    PangoAttrList *attributes;
} Segment;

static void append_code(Segment *segment, gunichar code, unsigned owner)
{
    /* pango would start a new line at these. */
    bool breaks = code == 0x85 || code == 0x2028 || code == 0x2029;
    g_string_append_unichar(segment->text, breaks ? ' ' : code);
    while (segment->owners->len < segment->text->len)
        g_array_append_val(segment->owners, owner);
}

enum { LRE = 0x202a, RLE, PDF, LRO, RLO, LRI = 0x2066, RLI, FSI, PDI };

/* CSS Writing Modes 3, 2.4.2. Each list ends with 0. */
static const struct {
    gunichar open[2][3], close[3];
} BIDI_CONTROLS[] = {
    [SP_BIDI_NORMAL] = {{{0}, {0}}, {0}},
    [SP_BIDI_EMBED] = {{{LRE}, {RLE}}, {PDF}},
    [SP_BIDI_ISOLATE] = {{{LRI}, {RLI}}, {PDI}},
    [SP_BIDI_OVERRIDE] = {{{LRO}, {RLO}}, {PDF}},
    [SP_BIDI_ISOLATE_OVERRIDE] = {{{FSI, LRO}, {FSI, RLO}}, {PDF, PDI}},
    [SP_BIDI_PLAINTEXT] = {{{FSI}, {FSI}}, {PDI}},
};

static const unsigned NO_OWNER = G_MAXUINT;

static void append_controls(Segment *segment, const gunichar *codes)
{
    for (; *codes; codes++)
        append_code(segment, *codes, NO_OWNER);
}

static void add_attribute(Segment *segment, PangoAttribute *attribute, size_t start)
{
    attribute->start_index = start;
    attribute->end_index = segment->text->len;
    /* This joins equal neighbours, which lets them kern. */
    pango_attr_list_change(segment->attributes, attribute);
}

static void append_span(Segment *segment, unsigned start, unsigned end)
{
    SpTextLayout *layout = segment->layout;
    const SpNode *node = sp_text_character(layout, start)->node;
    const SpFont *font = node->style->font;
    size_t first_byte = segment->text->len;
    append_controls(segment, BIDI_CONTROLS[font->bidi].open[font->right_to_left]);
    for (unsigned i = start; i < end; i++)
        append_code(segment, sp_text_character(layout, i)->code, i);
    append_controls(segment, BIDI_CONTROLS[font->bidi].close);

    PangoFontDescription *description = describe(layout, font, segment->size);
    add_attribute(segment, pango_attr_font_desc_new(description), first_byte);
    pango_font_description_free(description);
    /* Any spacing, even none, turns pango's optional ligatures off. */
    if (font->letter_spacing != 0 || sp_dialect_has(layout->dialect, SP_DEVIATION_LIGATURES))
        add_attribute(segment, pango_attr_letter_spacing_new(0), first_byte);
    if (font->small_caps && sp_text_deviates(layout, SP_DEVIATION_SMALL_CAPS))
        add_attribute(segment, pango_attr_font_features_new("smcp 1"), first_byte);
    const char *language = sp_element_language(node->element);
    if (language)
        add_attribute(segment, pango_attr_language_new(pango_language_from_string(language)),
                      first_byte);
}

static SpFace face_of(PangoFont *font, double scale)
{
    PangoFontMetrics *metrics = pango_font_get_metrics(font, NULL);
    double unit = scale / PANGO_SCALE;
    SpFace face = {
        font,
        scale,
        pango_font_metrics_get_ascent(metrics) * unit,
        pango_font_metrics_get_descent(metrics) * unit,
        pango_font_metrics_get_underline_position(metrics) * unit,
        pango_font_metrics_get_underline_thickness(metrics) * unit,
        pango_font_metrics_get_strikethrough_position(metrics) * unit,
        pango_font_metrics_get_strikethrough_thickness(metrics) * unit,
    };
    pango_font_metrics_unref(metrics);
    return face;
}

SpFace sp_text_primary_face(SpTextLayout *layout, const SpFont *font, double *gap)
{
    PangoFontDescription *description = describe(layout, font, SHAPING_SIZE);
    g_autoptr(GObject) loaded = G_OBJECT(pango_context_load_font(layout->context, description));
    pango_font_description_free(description);
    *gap = 0;
    if (!loaded)
        return (SpFace){0};
    SpFace face = face_of(PANGO_FONT(loaded), font->size / SHAPING_SIZE);
    PangoFontMetrics *metrics = pango_font_get_metrics(face.font, NULL);
    double height = pango_font_metrics_get_height(metrics) * face.scale / PANGO_SCALE;
    *gap = fmax(height - face.ascent - face.descent, 0);
    pango_font_metrics_unref(metrics);
    face.font = NULL;
    return face;
}

double sp_face_x_height(const SpFace *face)
{
    hb_codepoint_t glyph;
    if (!hb_font_get_nominal_glyph(pango_font_get_hb_font(face->font), 'x', &glyph))
        return face->ascent / 2;
    PangoRectangle ink;
    pango_font_get_glyph_extents(face->font, glyph, &ink, NULL);
    return -ink.y * face->scale / PANGO_SCALE;
}

static double spacing_after(SpTextLayout *layout, const SpCharacter *character)
{
    const SpFont *font = character->node->style->font;
    bool parts_words = character->code == ' ' || character->code == 0xa0;
    bool spaced = parts_words && font->word_spacing != 0 &&
                  !sp_text_deviates(layout, SP_DEVIATION_WORD_SPACING);
    return font->letter_spacing + (spaced ? font->word_spacing : 0);
}

static void add_cluster(Segment *segment, SpFace face, unsigned owner, const PangoGlyphInfo *glyphs,
                        unsigned count)
{
    SpTextLayout *layout = segment->layout;
    SpCluster cluster = {owner, layout->glyphs->len, count, face, .stretch = 1};
    for (unsigned i = 0; i < count; i++)
        cluster.advance += glyphs[i].geometry.width * face.scale / PANGO_SCALE;
    cluster.gap = spacing_after(layout, sp_text_character(layout, owner));
    g_object_ref(face.font);
    g_array_append_vals(layout->glyphs, glyphs, count);
    g_array_append_val(layout->clusters, cluster);
}

static void add_run(Segment *segment, const PangoGlyphItem *run)
{
    const PangoGlyphString *string = run->glyphs;
    segment->layout->lacks_glyphs |= !run->item->analysis.font;
    if (!run->item->analysis.font)
        return;
    for (int i = 0; i < string->num_glyphs; i++)
        segment->layout->lacks_glyphs |= (string->glyphs[i].glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0;
    SpFace face = face_of(run->item->analysis.font, segment->scale);
    if (string->num_glyphs < run->item->num_chars)
        sp_text_deviates(segment->layout, SP_DEVIATION_LIGATURES);
    for (int start = 0, end = 0; start < string->num_glyphs; start = end) {
        while (end < string->num_glyphs && string->log_clusters[end] == string->log_clusters[start])
            end++;
        unsigned owner = g_array_index(segment->owners, unsigned,
                                       run->item->offset + string->log_clusters[start]);
        if (owner != NO_OWNER)
            add_cluster(segment, face, owner, string->glyphs + start, end - start);
    }
}

static void shape(Segment *segment, bool right_to_left)
{
    PangoContext *context = segment->layout->context;
    pango_context_set_base_dir(context, right_to_left ? PANGO_DIRECTION_RTL : PANGO_DIRECTION_LTR);
    g_autoptr(PangoLayout) shaped = pango_layout_new(context);
    pango_layout_set_auto_dir(shaped, false);
    pango_layout_set_attributes(shaped, segment->attributes);
    pango_layout_set_text(shaped, segment->text->str, (int)segment->text->len);
    for (const GSList *run = pango_layout_get_line_readonly(shaped, 0)->runs; run; run = run->next)
        add_run(segment, run->data);
}

static unsigned span_end(const SpTextLayout *layout, unsigned start, unsigned limit)
{
    unsigned end = start + 1, span = sp_text_character(layout, start)->span;
    while (end < limit && sp_text_character(layout, end)->span == span)
        end++;
    return end;
}

/* librsvg puts letter-spacing only between the characters of one span, and can mistake its width.
 */
static void end_spans(SpTextLayout *layout, unsigned first_cluster)
{
    double width = 0;
    for (unsigned i = first_cluster; i < layout->clusters->len; i++) {
        SpCluster *cluster = sp_text_cluster(layout, i);
        const SpCharacter *character = sp_text_character(layout, cluster->character);
        double spacing = character->node->style->font->letter_spacing;
        bool last = i + 1 == layout->clusters->len ||
                    sp_text_character(layout, cluster[1].character)->span != character->span;
        width += cluster->advance;
        if (!last)
            continue;
        if (spacing != 0 && sp_text_deviates(layout, SP_DEVIATION_LETTER_SPACING))
            cluster->gap -= spacing;
        if (layout->widening != 1 && sp_text_deviates(layout, SP_DEVIATION_STRETCHED_TEXT))
            cluster->gap += width * (layout->widening - 1);
        width = 0;
    }
}

static void shape_segment(SpTextLayout *layout, unsigned start, unsigned end, bool right_to_left)
{
    double size = sp_text_character(layout, start)->node->style->font->size;
    if (!(size > 0))
        return;
    bool coarse = sp_dialect_has(layout->dialect, SP_DEVIATION_COARSE_GLYPHS) &&
                  size < LARGEST_SIZE && pango_units_from_double(size) > 0;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) owners = g_array_new(false, false, sizeof(unsigned));
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    Segment segment = {
        layout,    coarse ? size : SHAPING_SIZE, coarse ? 1 : size / SHAPING_SIZE, text, owners,
        attributes};
    for (unsigned next; start < end; start = next) {
        next = span_end(layout, start, end);
        append_span(&segment, start, next);
    }
    unsigned first_cluster = layout->clusters->len;
    shape(&segment, right_to_left);
    end_spans(layout, first_cluster);
}

/* Joining attributes is quadratic in pango, so a segment takes no more spans than this. */
enum { SEGMENT_SPANS = 256 };

static bool starts_segment(SpTextLayout *layout, const SpCharacter *first, const SpCharacter *next)
{
    if (next->span == next[-1].span)
        return false;
    return next->node->style->font->size != first->node->style->font->size ||
           next->span - first->span >= SEGMENT_SPANS ||
           sp_text_deviates(layout, SP_DEVIATION_TEXT_SPANS);
}

static void reverse_clusters(SpTextLayout *layout, unsigned start)
{
    for (unsigned end = layout->clusters->len; start + 1 < end; start++, end--) {
        SpCluster held = *sp_text_cluster(layout, start);
        *sp_text_cluster(layout, start) = *sp_text_cluster(layout, end - 1);
        *sp_text_cluster(layout, end - 1) = held;
    }
}

/* Returns the end of the chunk. From right to left, its segments come out in reverse. */
static unsigned shape_chunk(SpTextLayout *layout, unsigned start)
{
    bool right_to_left = layout->text->style->font->right_to_left;
    unsigned count = layout->characters->len, chunk_clusters = layout->clusters->len;
    do {
        const SpCharacter *first = sp_text_character(layout, start);
        unsigned end = start + 1, segment_clusters = layout->clusters->len;
        while (end < count && !sp_text_character(layout, end)->opener &&
               !starts_segment(layout, first, sp_text_character(layout, end)))
            end++;
        shape_segment(layout, start, end, right_to_left);
        if (right_to_left)
            reverse_clusters(layout, segment_clusters);
        start = end;
    } while (start < count && !sp_text_character(layout, start)->opener);
    if (right_to_left)
        reverse_clusters(layout, chunk_clusters);
    return start;
}

void sp_text_shape(SpTextLayout *layout)
{
    for (unsigned start = 0; start < layout->characters->len;)
        start = shape_chunk(layout, start);
}
