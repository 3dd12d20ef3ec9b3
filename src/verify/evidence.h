/* One document's scene and pictures, and whether the evaluator agrees with librsvg on it. */
#pragma once

#include "raster/diff.h"
#include "verify/verifier.h"

typedef struct {
    SpScene *scene;
    SpPicture *cairo;
    SpPicture *librsvg;           /* NULL when librsvg cannot draw the document */
    GError *librsvg_error;        /* why not; NULL if it cannot be asked for the view */
    SpReferencePicture reference; /* that of --reference, once `sp_witness_ask` has drawn it */

    /* The vertical edge. These wait for `sp_evidence_check_evaluator`. */
    bool evaluator_checked;
    bool agrees;          /* with `deviations` on */
    SpDialect deviations; /* each is needed to reproduce librsvg's picture */
    SpDiff vertical;      /* the closest that the painter came */
} SpEvidence;

SpEvidence *sp_evidence_new(const SpDocument *document, int size, GError **error);
SpEvidence *sp_evidence_new_full(const SpDocument *document, const SpSceneOptions *options,
                                 GError **error);
void sp_evidence_free(SpEvidence *evidence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpEvidence, sp_evidence_free)

void sp_evidence_check_evaluator(SpEvidence *evidence, SpVerifier *verifier);

/* The painter's picture with every switch on that librsvg has, or NULL. */
SpPicture *sp_evidence_paint_as_librsvg(const SpEvidence *evidence, SpVerifier *verifier);
