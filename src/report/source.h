/* An element's start tag as a record quotes it. */
#pragma once

#include "document/document.h"

/* Long values are cut. Where `twin`, which may be NULL, has another long value for the attribute,
 * the part that is kept is the one where the two begin to differ. */
char *sp_start_tag_source(const SpDocument *document, const SpElement *element,
                          const SpElement *twin);
