/* The proof of one rewrite: evidence in, verdict out. */
#pragma once

#include "verify/geometry/geometry.h"
#include "verify/witness.h"

/* From best to worst. */
typedef enum {
    SP_UNCHANGED,
    SP_FAITHFUL,
    SP_REPAIRED,
    SP_UNPROVEN,
    SP_UNFAITHFUL,
    SP_ERROR
} SpVerdict;

const char *sp_verdict_name(SpVerdict verdict);

typedef struct {
    SpVerdict verdict;
    const char *cause; /* stable and static, to group by; NULL when there is nothing to say */
    char *reason;      /* a sentence, or NULL */
    unsigned line;     /* of the cause in the original, or 0 */
    SpGeometryResult geometry;
    SpDiff cairo, librsvg; /* the horizontal edges */
    SpWitnessEdge witness;
    SpDialect repaired; /* the deviations that the rewrite removed */
    /* An `unproven` rewrite after which librsvg draws further from what a browser draws. */
    bool worsens_librsvg;
    /* Kept only for `unproven` and `unfaithful`; `geometry.after` is NULL without it. */
    SpEvidence *after;
    SpView *view;       /* the one that it is the proof of; NULL for `still` */
    SpEvidence *before; /* kept for a view other than `still` that is worse than `faithful` */
    SpPicture *jumped;  /* librsvg's picture of a respelled original, when that is the cause */
} SpProof;

/* A verdict that needs no evidence. It takes `reason`. */
SpProof *sp_proof_new(SpVerdict verdict, const char *cause, char *reason);
/* Why the evaluator's picture of a weighed document is no evidence: a cause and, in `reason`, a
 * new sentence. NULL when it is evidence. */
const char *sp_evidence_doubt(const SpEvidence *evidence, char **reason);

/* Parses the bytes of `rewritten` afresh, and proves them against `before`. Never NULL. */
SpProof *sp_prove(SpVerifier *verifier, SpEvidence *before, const SpDocument *rewritten);
/* The same in two steps, between which `after` is there whatever the verdict. */
SpProof *sp_prove_and_keep(SpVerifier *verifier, SpEvidence *before, const SpDocument *rewritten);
void sp_proof_drop_evidence(SpProof *proof);
SpProof *sp_proof_ref(SpProof *proof);
void sp_proof_unref(SpProof *proof);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpProof, sp_proof_unref)
