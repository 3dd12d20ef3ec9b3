/* The sites of deviations that change what can be seen. */
#pragma once

#include "normalize/normalize.h"
#include "verify/verifier.h"

/* An array of SpSite, each once and in document order. `browser` is a full scene in the
 * specification's dialect. With `all`, librsvg is taken to have every deviation in the table. */
GArray *sp_visible_sites(SpVerifier *verifier, const SpScene *browser, bool all, GError **error);

/* Removes the refusals of deviations that cannot be seen in the result. */
void sp_drop_unseen_refusals(SpVerifier *verifier, SpNormalized *normalized, bool all);
