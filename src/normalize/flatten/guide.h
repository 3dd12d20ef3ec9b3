/* Guides: the paths that text runs along. A textPath takes its guide's own transform, and none of
 * those above the guide, so neither the text nor the guide can be baked while they share it. */
#pragma once

#include "normalize/flatten/path.h"
#include "normalize/flatten/survey.h"

/* The path that a textPath names, or NULL. */
const SpElement *sp_guide_of(const SpDocument *document, const SpElement *text_path);
/* Whether the path serves one textPath and nothing else, and has no transform. */
bool sp_guide_is_private(SpRewrite *rewrite, const SpSurvey *survey, const SpElement *path);
/* The digits for a guide with `stretch` device pixels in a unit. */
SpPathDigits sp_guide_digits(const SpRewrite *rewrite, double stretch);

/* A pass: gives each textPath a private copy of its guide, if a transform bears on either. */
void sp_copy_guides(SpRewrite *rewrite);
