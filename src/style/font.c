/* Asks pango for a font, and HarfBuzz for its measures (CSS Values 4, 6.1.1). */
#include "style/font.h"

#include <hb-ot.h>

/* What browsers and librsvg ask for when the document does not say. */
static const char DEFAULT_FAMILY[] = "Times New Roman";
/* Large enough for rounding not to matter. */
static const double MEASURING_SIZE = 2048;
/* The ideograph for water, which defines `ic`. */
enum { WATER = 0x6c34 };

SpCssFont sp_font_choice(const SpFont *font)
{
    return (SpCssFont){font->family, font->weight, (int)font->style, font->stretch};
}

PangoContext *sp_font_context_new(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_cairo_context_set_resolution(context, 72);
    pango_context_set_round_glyph_positions(context, false);
    return context;
}

static PangoStretch nearest_stretch(double percent)
{
    static const double BOUNDS[] = {56.25, 68.75, 81.25, 93.75, 106.25, 118.75, 137.5, 175};
    unsigned stretch = PANGO_STRETCH_ULTRA_CONDENSED;
    while (stretch < G_N_ELEMENTS(BOUNDS) && percent > BOUNDS[stretch])
        stretch++;
    return (PangoStretch)stretch;
}

PangoFontDescription *sp_font_describe(const SpCssFont *font, double size)
{
    static const PangoStyle STYLES[] = {
        [SP_FONT_NORMAL] = PANGO_STYLE_NORMAL,
        [SP_FONT_ITALIC] = PANGO_STYLE_ITALIC,
        [SP_FONT_OBLIQUE] = PANGO_STYLE_OBLIQUE,
    };
    PangoFontDescription *description = pango_font_description_new();
    pango_font_description_set_family(description, font->family ? font->family : DEFAULT_FAMILY);
    pango_font_description_set_style(description, STYLES[font->style]);
    pango_font_description_set_weight(description, (PangoWeight)font->weight);
    pango_font_description_set_stretch(description, nearest_stretch(font->stretch));
    pango_font_description_set_size(description, pango_units_from_double(size));
    return description;
}

/* What the font's tables state, or else the top of a letter. */
static hb_position_t height_of(hb_font_t *font, hb_ot_metrics_tag_t stated, hb_codepoint_t letter)
{
    hb_position_t height;
    if (hb_ot_metrics_get_position(font, stated, &height) && height > 0)
        return height;
    hb_codepoint_t glyph;
    hb_glyph_extents_t extents;
    return hb_font_get_nominal_glyph(font, letter, &glyph) &&
                   hb_font_get_glyph_extents(font, glyph, &extents)
               ? extents.y_bearing
               : 0;
}

static hb_position_t advance_of(hb_font_t *font, hb_codepoint_t character)
{
    hb_codepoint_t glyph;
    return hb_font_get_nominal_glyph(font, character, &glyph)
               ? hb_font_get_glyph_h_advance(font, glyph)
               : 0;
}

static hb_position_t measure(hb_font_t *font, SpGlyphUnit unit)
{
    hb_font_extents_t line;
    switch (unit) {
    case SP_GLYPH_EX:
        return height_of(font, HB_OT_METRICS_TAG_X_HEIGHT, 'x');
    case SP_GLYPH_CAP:
        return height_of(font, HB_OT_METRICS_TAG_CAP_HEIGHT, 'H');
    case SP_GLYPH_CH:
        return advance_of(font, '0');
    case SP_GLYPH_IC:
        return advance_of(font, WATER);
    default:
        return hb_font_get_h_extents(font, &line) ? line.ascender - line.descender + line.line_gap
                                                  : 0;
    }
}

double sp_font_measure(const SpCssFont *font, SpGlyphUnit unit)
{
    PangoContext *context = sp_font_context_new();
    PangoFontDescription *description = sp_font_describe(font, MEASURING_SIZE);
    g_autoptr(PangoFont) loaded = pango_context_load_font(context, description);
    pango_font_description_free(description);
    g_object_unref(context);
    hb_font_t *face = loaded ? pango_font_get_hb_font(loaded) : NULL;
    return face ? MAX(measure(face, unit), 0) / (MEASURING_SIZE * PANGO_SCALE) : 0;
}
