/* What svgproof leaves out because only browsers draw it. librsvg drops it too, so `lint` warns of
 * it and `portable` refuses it, in the same words. */
#pragma once

#include "scene/scene.h"

/* A sentence on what librsvg loses, or NULL if the omission is no such thing, or has a row in the
 * table of deviations. `fix` receives a static sentence. The code is the omission's name. */
char *sp_browser_only_sentence(const SpOmission *omission, const char **fix);
