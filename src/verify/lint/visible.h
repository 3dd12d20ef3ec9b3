/* The sites of deviations that change what can be seen. */
#pragma once

#include "scene/scene.h"
#include "verify/verifier.h"

/* An array of SpSite, each once and in document order. `browser` is a full scene in the
 * specification's dialect. With `all`, librsvg is taken to have every deviation in the table. */
GArray *sp_visible_sites(SpVerifier *verifier, const SpScene *browser, bool all, GError **error);
