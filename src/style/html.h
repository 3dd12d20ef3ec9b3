/* The HTML in a foreignObject, which svgproof does not lay out, as text that serves only to be
 * compared. Two files give the same text where a browser would be given the same to lay out. */
#pragma once

#include "style/cascade.h"

typedef struct {
    /* What the foreignObject hands down, and then each element with its attributes, the
     * declarations that win on it, and its text. */
    GString *whole;
    /* The text alone. White space is collapsed as a browser does it, and a line ends each block. */
    GString *words;
    bool holds_svg; /* SVG inside the HTML, of which `whole` has only the markup */
} SpHtml;

SpHtml sp_html_describe(SpCascade *cascade, const SpElement *foreign_object, const SpStyle *style);
void sp_html_clear(SpHtml *html);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpHtml, sp_html_clear)
