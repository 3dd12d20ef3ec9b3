/* The user's own tools, as `--exec` names them. They run one after another on a copy of a file, and
 * what the last one wrote is compared with the original. */
#pragma once

#include "report/record.h"
#include "verify/compare/compare.h"

typedef struct SpChain SpChain;

/* Splits each command into words, once. It fails if one names no program that can be run. */
SpChain *sp_chain_new(const char *const *commands, GError **error);
void sp_chain_free(SpChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpChain, sp_chain_free)

/* One run of the chain on one document. */
typedef struct {
    SpComparison *comparison; /* NULL if a tool failed */
    GError *error;            /* how it failed */
    unsigned step;            /* from 1: the tool that failed or is at fault; or 0 */
} SpTrial;

/* Never NULL. */
SpTrial *sp_chain_try(const SpChain *chain, SpVerifier *verifier, const SpDocument *original,
                      const SpCompareOptions *options);
void sp_trial_free(SpTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpTrial, sp_trial_free)

/* The record of a comparison, with each finding placed in `file`, since what the tools wrote is
 * gone. It fails only when a picture cannot be stored in `report`. */
SpRecord *sp_trial_record(const SpTrial *trial, const char *file, const SpCompareOptions *options,
                          const char *report, GError **error);
/* Names the chain in the record of a file that it was run on, or was meant to be. */
void sp_chain_describe(const SpChain *chain, SpRecord *record);
