/* The check of a file: each pass is run and proven. */
#pragma once

#include "normalize/normalize.h"
#include "verify/proof.h"
#include "verify/views/log.h"

typedef struct {
    const SpPass *pass;       /* the last one, for a chain */
    SpNormalized *normalized; /* NULL for an `error` */
    SpProof *proof;
} SpPassResult;

typedef struct {
    int size;
    const SpPass *const *passes; /* NULL for all */
    unsigned pass_count;
    bool chain;                   /* one result for all the passes in a row, as `normalize` needs */
    SpNormalizeOptions normalize; /* `librsvg` is filled in by the check */
    SpViewOptions views;
} SpCheckOptions;

typedef struct {
    char *file;
    SpVerdict verdict; /* never `unchanged` */
    const char *cause; /* as in SpProof: the worst pass's, or the file's own */
    char *reason;
    unsigned line;        /* of the cause, or 0 */
    GError *error;        /* when the file could not be read or drawn */
    SpEvidence *original; /* NULL likewise */
    SpPassResult *passes;
    unsigned pass_count;
    SpViewLog *views; /* NULL where `original` is */
    SpViewOptions view_options;
    SpProof *doubt;     /* why the original is unproven in a view other than `still`, or NULL */
    bool shows_content; /* some such view draws something */
} SpCheck;

/* Neither returns NULL: a file that cannot be read is a result too. */
SpCheck *sp_check_file(SpVerifier *verifier, const char *path, const SpCheckOptions *options);
SpCheck *sp_check_document(SpVerifier *verifier, const SpDocument *document,
                           const SpCheckOptions *options);
void sp_check_free(SpCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpCheck, sp_check_free)
