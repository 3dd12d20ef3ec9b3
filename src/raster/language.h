/* librsvg takes the reader's language from the environment, and its C interface has no way to set
 * it. So that no picture depends on the locale, it is given a document with the choice made. */
#pragma once

#include "document/document.h"

#define SP_READER_LANGUAGE "en"

/* The document with each systemLanguage replaced by a test that always passes or always fails, as
 * it does for a reader of `language`, such as "en". A new reference. */
SpDocument *sp_document_for_reader(const SpDocument *document, const char *language);

/* Fixes the language for what that cannot reach: SVG inside an image, and the choice of fallback
 * fonts. It sets LANGUAGE, FC_LANG and PANGO_LANGUAGE, so only the command calls it. */
void sp_set_own_language(const char *language);
