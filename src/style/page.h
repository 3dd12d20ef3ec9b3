/* What the page around a file gives the cascade in a view: the device, the values that the root
 * inherits, and the colour scheme. */
#pragma once

#include "style/specified.h"

/* The device that media queries see. */
SpMedia sp_page_media(const SpView *view, SpSize window);
/* The style of the root's parent, or NULL where the view has none. */
const struct SpComputed *sp_page_style(SpStyleContext *context);
/* The style of a `use` in another document, on which nothing is declared. */
const SpStyle *sp_page_use_style(SpCascade *cascade);
/* Whether it is the sheet that KDE replaces with the colours of its theme. */
bool sp_page_replaces_sheet(const SpElement *element);

/* The schemes that `color-scheme` lists, as flags. */
typedef enum { SP_SCHEME_LIGHT = 1 << 0, SP_SCHEME_DARK = 1 << 1 } SpScheme;

unsigned sp_scheme_parse(const char *text);
/* Whether an element with these schemes is shown in the dark one (CSS Color Adjust 1, 2.1). */
bool sp_scheme_is_dark(const SpMedia *media, unsigned schemes);
/* Whether a value may be another in the dark scheme, through light-dark() or a system colour. */
bool sp_scheme_matters(const char *text);
/* The value with each of those replaced by its colour in one scheme. */
char *sp_scheme_resolve(const char *text, bool dark);
