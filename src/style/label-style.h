/* The styles of HTML elements inside a foreignObject, for the labels that scene/html lays out. */
#pragma once

#include "style/cascade.h"
#include "style/property.h"

/* As sp_cascade_compute, with HTML's user agent sheet. NULL for an element that is not among those
 * that labels are made of, such as a table or an image. */
const SpStyle *sp_cascade_compute_html(SpCascade *cascade, const SpElement *element,
                                       const SpStyle *parent);

/* The text of the declaration that wins on the style's own element, with var() replaced; NULL if
 * there is none, or if it says `inherit` or `unset`. It works for properties that svgproof does not
 * compute. `name` receives the property as written, perhaps a shorthand, and may be NULL. */
const char *sp_cascade_declared(SpCascade *cascade, const SpStyle *style, SpPropertyId property,
                                const char **name);
