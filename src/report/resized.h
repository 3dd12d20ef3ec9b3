/* What a resize did: the pivot's fate, and the corners before and after. */
#pragma once

#include "normalize/resize/resize.h"

/* Neither ends its last line. */
char *sp_resized_text(const SpResized *resized, const SpResizeOptions *options);
char *sp_resized_json(const SpResized *resized, const SpResizeOptions *options);
