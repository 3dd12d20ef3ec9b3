/* Where the style elements of a document declare a property. */
#pragma once

#include "document/document.h"

/* An array of SpRange: each declaration, valid or not, with its semicolon. Keyframes are not
 * searched. NULL if there may be one whose bytes cannot be edited, as in another file. */
GArray *sp_sheets_find(const SpDocument *document, const char *property);
