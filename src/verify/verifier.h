/* What is worth keeping from one file to the next: the deviations of the linked librsvg, and the
 * further reference, whose browser stays open. */
#pragma once

#include "dialect/deviation.h"
#include "raster/reference.h"

typedef struct SpVerifier SpVerifier;

SpVerifier *sp_verifier_new(void);
void sp_verifier_free(SpVerifier *verifier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpVerifier, sp_verifier_free)

/* `value` is as for `sp_reference_new`; NULL and "librsvg" ask for no further reference. */
bool sp_verifier_set_reference(SpVerifier *verifier, const char *value, GError **error);
/* NULL for none. */
SpReference *sp_verifier_reference(const SpVerifier *verifier);

/* How the linked librsvg draws the probe of a row. */
typedef enum {
    SP_PROBE_PRESENT, /* as the row says that librsvg does */
    SP_PROBE_ABSENT,  /* as a browser does, or as another row says */
    SP_PROBE_NEITHER, /* in a third way, which the table does not know */
} SpProbeOutcome;

/* Each probe is drawn when it is first asked for. */
SpProbeOutcome sp_verifier_outcome(SpVerifier *verifier, SpDeviation deviation);
/* Those of `candidates` that are deviations of librsvg, and that the linked one has. */
SpDialect sp_verifier_probe(SpVerifier *verifier, SpDialect candidates);
/* All that it has. */
SpDialect sp_verifier_dialect(SpVerifier *verifier);
/* What `portable` is to repair: those, or with `all` every deviation of librsvg in the table. */
SpDialect sp_verifier_to_repair(SpVerifier *verifier, bool all);
