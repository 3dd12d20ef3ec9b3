/* Asks the verifier's reference, and decides how far its agreement reaches. */
#include "verify/witness.h"

/* What no still picture of a browser without a network can vouch for. */
enum {
    BEYOND_A_BROWSER = SP_LEFT_OUT_SCRIPT | SP_LEFT_OUT_ANIMATION | SP_LEFT_OUT_EXTERNAL_REFERENCE |
                       SP_LEFT_OUT_IMAGE
};

static SpReference *reference_for(SpVerifier *verifier, const SpScene *scene)
{
    SpReference *reference = sp_verifier_reference(verifier);
    return reference && sp_reference_kind(reference)->can_show(scene->document, scene->options.view)
               ? reference
               : NULL;
}

bool sp_witness_may_settle(SpVerifier *verifier, const SpScene *scene)
{
    const SpReference *reference = reference_for(verifier, scene);
    return reference && sp_reference_kind(reference)->is_browser;
}

static bool draw(SpReference *reference, SpEvidence *evidence, GError **error)
{
    if (!evidence->reference.picture)
        evidence->reference = sp_reference_draw(reference, evidence->scene, error);
    return evidence->reference.picture != NULL;
}

bool sp_witness_ask(SpWitnessEdge *edge, SpVerifier *verifier, SpEvidence *before,
                    SpEvidence *after, GError **error)
{
    SpReference *reference = reference_for(verifier, before->scene);
    *edge = (SpWitnessEdge){0};
    if (!reference)
        return true;
    if (!draw(reference, before, error) || !draw(reference, after, error))
        return false;
    edge->name = sp_reference_name(reference);
    edge->value = sp_reference_value(reference);
    edge->diff =
        sp_diff_off_edges(before->reference.picture, after->reference.picture, before->cairo);
    edge->settles = edge->diff.agree && sp_witness_may_settle(verifier, before->scene) &&
                    before->reference.unshown == after->reference.unshown &&
                    !((before->scene->left_out | after->scene->left_out) & BEYOND_A_BROWSER);
    return true;
}
