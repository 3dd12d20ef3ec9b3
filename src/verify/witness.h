/* The further edge that `--reference` adds to a proof or a comparison: that renderer's picture of
 * one document against its picture of the other. */
#pragma once

#include "verify/evidence.h"

typedef struct {
    /* The reference's, which the verifier owns. NULL if there is none, or it cannot show the view.
     */
    const char *name, *value;
    SpDiff diff;
    /* A browser shows no change, and has shown all that svgproof leaves out of the two scenes. */
    bool settles;
} SpWitnessEdge;

/* Draws what is not drawn yet, and keeps the pictures in the evidence. False if the reference
 * fails. */
bool sp_witness_ask(SpWitnessEdge *edge, SpVerifier *verifier, SpEvidence *before,
                    SpEvidence *after, GError **error);
/* Whether it is worth asking about a scene in which something is left out. */
bool sp_witness_may_settle(SpVerifier *verifier, const SpScene *scene);

static inline bool sp_witness_objects(const SpWitnessEdge *edge)
{
    return edge->name && !edge->diff.agree;
}
