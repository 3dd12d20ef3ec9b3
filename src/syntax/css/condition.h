/* The conditions of @media and @supports. */
#pragma once

#include "syntax/css/media.h"

/* Whether a media query list holds on this device (Media Queries 4). An empty list holds. */
bool sp_css_media_holds(SpCssCursor queries, const SpMedia *media);
/* Whether the list holds everywhere, as `all` does. */
bool sp_css_media_is_universal(SpCssCursor queries);
/* Whether it holds on every screen, as `screen` does. */
bool sp_css_media_is_any_screen(SpCssCursor queries);

/* `supports` is given a declaration in its parentheses, or a function such as selector(). */
typedef bool (*SpCssSupportsFunc)(const SpCssToken *test, void *data);
bool sp_css_supports_holds(SpCssCursor condition, SpCssSupportsFunc supports, void *data);
