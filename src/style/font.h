/* The installed fonts, as far as styles need them: pango's description of a font, and the lengths
 * of `ex` and its kin. Text layout is in scene/text. */
#pragma once

#include "style/style.h"

#include <pango/pangocairo.h>

/* The properties that choose a font. */
SpCssFont sp_font_choice(const SpFont *font);

/* Without hinting, and with a point as long as a pixel. */
PangoContext *sp_font_context_new(void);
PangoFontDescription *sp_font_describe(const SpCssFont *font, double size);

/* The unit in em, or 0 if no installed font says. */
double sp_font_measure(const SpCssFont *font, SpGlyphUnit unit);
