/* Rules of librsvg's own that the evaluator follows while a switch is on. They need nothing but the
 * markup; those that need a style or a scene stand in style/quirks.c and scene/strict.c. */
#pragma once

#include "document/document.h"

/* Whether librsvg accepts the requiredExtensions and requiredFeatures of a child of a switch. */
bool sp_librsvg_meets_requirements(const SpElement *element);

/* One run of character data as librsvg shows it without xml:space="preserve". The flags say whether
 * it is the first and the last thing in its element. */
char *sp_librsvg_collapse_space(const char *text, bool is_first, bool is_last);
