/* What librsvg cannot read in a filter. */
#pragma once

#include "document/document.h"

/* The name of the first such attribute of a `filter` or an `fe…` element, or NULL. */
const char *sp_filter_unread_attribute(const SpElement *element);
