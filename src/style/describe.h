/* Styles as text that serves only to be compared, for what no picture of svgproof's shows. Two
 * files give the same text where browsers give the same style, however each spells its CSS. */
#pragma once

#include "style/cascade.h"

/* Appends what the style leaves out, of any reach in `reaches`, which has a bit for each SpReach.
 */
void sp_style_describe_undrawn(GString *out, const SpStyle *style, unsigned reaches);

/* Appends all that a foreignObject with this style hands down, and the declarations that apply to
 * each element below it. The elements' own names, attributes and text are not part of it. */
void sp_cascade_describe_html(GString *out, SpCascade *cascade, const SpElement *foreign_object,
                              const SpStyle *style);
