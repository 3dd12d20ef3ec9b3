/* `reduce`: makes a file that a tool breaks as small as it can, while the tool still breaks it in
 * the same way. */
#pragma once

#include "batch/chain.h"

typedef struct {
    const char *cause; /* of the culprit to keep, or NULL for the first */
    unsigned max_runs; /* of the chain */
} SpReduceOptions;

typedef struct {
    const SpChain *chain;
    SpVerifier *verifier;
    const SpCompareOptions *compare;
    const SpReduceOptions *options;
    /* If this is a regular file, it is kept up to date, so that a run that is stopped loses little.
     */
    const char *target;
    const char *report; /* the folder for pictures, or NULL */
} SpReduction;

/* The record of the comparison for the small file, which is written to the target. If the tool does
 * not break the original, nothing is written and the record is the original's. */
SpRecord *sp_reduce(const SpReduction *reduction, const SpDocument *original, GError **error);
