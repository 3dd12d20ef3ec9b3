/* Whether two files draw the same, and which elements are at fault where they do not. */
#pragma once

#include "verify/blame/side.h"
#include "verify/views/log.h"
#include "verify/witness.h"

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
    SpViewOptions views;
} SpCompareOptions;

typedef struct SpComparison SpComparison;

typedef struct {
    SpSide before, after;
    const char *cause;   /* stable and static: "moved", "rotated", "paint-frame" */
    const char *mistake; /* likewise, for a classic one: "reversed-order"; or NULL */
    char *message;       /* a sentence that a person can act on */
    double shift;        /* device pixels */
    bool visible;        /* a picture shows it, past the tolerance */
    unsigned pixels;     /* how many changed where it acts */
    SpView *view;        /* the first that shows it, or NULL for `still` */
    /* For another view: its device pixels in a CSS pixel, and its own comparison, with the scenes
     * that the sides belong to. Where that was not kept, the sides have only elements. */
    double scale;
    const SpComparison *shown;
} SpCulprit;

/* The evidence and the edges are those of the `still` view. */
struct SpComparison {
    char *before_file, *after_file;
    SpCompareVerdict verdict;
    char *reason;               /* a sentence, or NULL */
    GError *error;              /* for `error` */
    SpEvidence *before, *after; /* NULL for a file that could not be read */
    SpDiff cairo, librsvg;      /* the horizontal edges */
    SpWitnessEdge witness;
    SpDialect deviations;
    GArray *culprits;             /* of SpCulprit: the visible ones first, and root causes first */
    GArray *notes;                /* of SpCulprit: what changed without being a difference */
    SpViewLog *views;             /* NULL for `error` */
    GPtrArray *others;            /* the SpComparison of each other view that was kept */
    SpView *view;                 /* the one that the verdict comes from */
    const SpComparison *deciding; /* its comparison if that is among `others`, or else NULL */
    const char *cause; /* static: a code for the reason of `unproven`, where it has one */
};

/* Whether the geometry alone finds two scenes alike. If so, `unexplained` receives NULL, or a new
 * sentence on what differs beyond the geometry; it may be NULL itself. */
bool sp_compare_geometry(const SpScene *before, const SpScene *after, double max_shift,
                         char **unexplained);
/* The comparison of one view. Never NULL. */
SpComparison *sp_compare_view(SpVerifier *verifier, const SpDocument *before,
                              const SpDocument *after, const SpView *view,
                              const SpCompareOptions *options);

/* The comparison of all views, from views/compare.c. Neither returns NULL. */
SpComparison *sp_compare_files(SpVerifier *verifier, const char *before, const char *after,
                               const SpCompareOptions *options);
SpComparison *sp_compare_documents(SpVerifier *verifier, const SpDocument *before,
                                   const SpDocument *after, const SpCompareOptions *options);
void sp_comparison_free(SpComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpComparison, sp_comparison_free)
