/* Passes and presets: a document in, a rewritten document and refusals out. */
#pragma once

#include "scene/scene.h"

/* A row of the table of passes. A preset is one too. */
typedef struct SpPass SpPass;

unsigned sp_pass_count(void);
const SpPass *sp_pass_at(unsigned position);
/* How many of them, from the first, `check` runs unless it is told otherwise. */
unsigned sp_pass_default_count(void);
/* NULL for an unknown name. */
const SpPass *sp_pass_find(const char *name);
/* Adds the pass of this name to an array, or every pass for "all". False for an unknown name. */
bool sp_passes_add(GPtrArray *passes, const char *name);
const char *sp_pass_name(const SpPass *pass);
const char *sp_pass_summary(const SpPass *pass);
/* Whether it reads SpNormalizeOptions.librsvg, which takes every probe to find. */
bool sp_pass_repairs(const SpPass *pass);

/* Whether `portable` has a rewrite for this deviation. It refuses the others. */
bool sp_portable_repairs(SpDeviation deviation);

typedef struct {
    bool fixed_precision; /* else digits follow from the error in device pixels */
    int precision;        /* digits after the point */
    SpDialect librsvg;    /* the deviations of the linked librsvg, which `portable` repairs */
    bool all_deviations;  /* the verifier is to put every row there, present or not */
} SpNormalizeOptions;

typedef struct {
    unsigned line;    /* in the original */
    const char *code; /* stable and static, to group by: "non-uniform-stroke" */
    char *reason;     /* a sentence */
} SpRefusal;

typedef struct {
    SpDocument *document; /* the original itself when nothing was rewritten */
    unsigned rewritten;   /* elements */
    GArray *refusals;     /* of SpRefusal, by line; the array frees their reasons */
} SpNormalized;

/* Chains the passes. `original` is a full scene in the specification's dialect, and is only read.
 */
SpNormalized *sp_normalize(const SpScene *original, const SpPass *const *passes, unsigned count,
                           const SpNormalizeOptions *options, GError **error);
/* The transforms that the text of a document has: attributes, and declarations other than `none`.
 */
unsigned sp_document_count_transforms(const SpDocument *document);
/* Takes the whole rewrite back, and leaves one refusal in its place. It takes `reason`. */
void sp_normalized_withdraw(SpNormalized *normalized, const SpDocument *original, const char *code,
                            char *reason);
void sp_normalized_free(SpNormalized *normalized);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpNormalized, sp_normalized_free)
