/* Styles as text that serves only to be compared, for what no picture of svgproof's shows. Two
 * files give the same text where browsers give the same style, however each spells its CSS. */
#pragma once

#include "style/cascade.h"

/* Appends what the style leaves out, of any reach in `reaches`, which has a bit for each SpReach.
 */
void sp_style_describe_undrawn(GString *out, const SpStyle *style, unsigned reaches);
