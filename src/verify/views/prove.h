/* The proof of rewrites in every view, around the proof of one view in proof.c. A rewrite's proof
 * is the worst over its views. */
#pragma once

#include "verify/check.h"

/* Lists the variations that the original declares, which hold for a pass that changes nothing. */
void sp_check_list_views(SpCheck *check, const SpViewOptions *options);

/* Proves a rewrite in the `still` view and in the variations of it. Never NULL. */
SpProof *sp_prove_variations(SpVerifier *verifier, SpCheck *check, const SpDocument *rewritten,
                             const SpViewOptions *options);

/* Proves the rewrites of all passes in each symbol, fragment and unused definition, and replaces a
 * pass's proof where one of those is worse. It may also set the check's `doubt`. */
void sp_prove_parts(SpVerifier *verifier, SpCheck *check, const SpCheckOptions *options);
