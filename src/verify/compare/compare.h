/* Whether two files draw the same, and which elements are at fault where they do not. */
#pragma once

#include "verify/blame/side.h"
#include "verify/evidence.h"

/* From best to worst. */
typedef enum {
    SP_COMPARE_SAME,
    SP_COMPARE_UNPROVEN,
    SP_COMPARE_DIFFERENT,
    SP_COMPARE_ERROR
} SpCompareVerdict;

const char *sp_compare_verdict_name(SpCompareVerdict verdict);

#define SP_DEFAULT_MAX_SHIFT 0.1

typedef struct {
    int size;
    double max_shift;  /* device pixels */
    bool only_visible; /* a culprit that no picture shows is a note */
} SpCompareOptions;

typedef struct {
    SpSide before, after;
    const char *cause;   /* stable and static: "moved", "rotated", "paint-frame" */
    const char *mistake; /* likewise, for a classic one: "reversed-order"; or NULL */
    char *message;       /* a sentence that a person can act on */
    double shift;        /* device pixels */
    bool visible;        /* a picture shows it, past the tolerance */
    unsigned pixels;     /* how many changed where it acts */
} SpCulprit;

typedef struct {
    char *before_file, *after_file;
    SpCompareVerdict verdict;
    char *reason;               /* a sentence, or NULL */
    GError *error;              /* for `error` */
    SpEvidence *before, *after; /* NULL for a file that could not be read */
    SpDiff cairo, librsvg;      /* the horizontal edges */
    SpDialect deviations;
    GArray *culprits; /* of SpCulprit: the visible ones first, and root causes first */
    GArray *notes;    /* of SpCulprit: what changed without being a difference */
} SpComparison;

/* Neither returns NULL. */
SpComparison *sp_compare_files(SpVerifier *verifier, const char *before, const char *after,
                               const SpCompareOptions *options);
SpComparison *sp_compare_documents(SpVerifier *verifier, const SpDocument *before,
                                   const SpDocument *after, const SpCompareOptions *options);
void sp_comparison_free(SpComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpComparison, sp_comparison_free)
