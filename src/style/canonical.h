/* One spelling for the CSS values that svgproof does not compute, so that they can be compared. */
#pragma once

#include "syntax/css/token.h"

/* Appends the value without what a minifier may change: comments, spacing, case, quotes, and the
 * spelling of numbers, absolute lengths and colours. Texts that come out equal mean the same. */
void sp_css_append_canonical(GString *out, SpCssCursor text);
