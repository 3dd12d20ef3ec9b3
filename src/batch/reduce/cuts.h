/* The pieces of a document that `reduce` may try to remove, and the search among them. */
#pragma once

#include "verify/compare/compare.h"

enum { SP_NO_CUT = -1 };

typedef struct {
    SpRange ranges[2]; /* the second is the end tag of an element that is unwrapped, or empty */
    int parent;        /* the earlier cut that holds this one, or SP_NO_CUT */
    double need;       /* the chance that the fault needs it. At 1 it is not tried. */
    bool removed;
    bool refuted; /* the fault went away when it alone was removed */
} SpCut;

/* Appends a cut to an array of them, and returns its position. */
int sp_cuts_add(GArray *cuts, SpRange range, int parent, double need);
/* A first guess for each of `count` like pieces, of which the fault needs about one. */
static inline double sp_need_among(unsigned count)
{
    return 1.0 / (count + 1);
}

/* Each of these lists the cuts of one stage. `culprit` belongs to `document`. */
typedef void (*SpCutLister)(const SpDocument *document, const SpCulprit *culprit, GArray *cuts);

/* Whole elements. */
void sp_cut_elements(const SpDocument *document, const SpCulprit *culprit, GArray *cuts);
/* Attributes, the tags of groups, CSS rules and declarations, words, comments and white space. */
void sp_cut_details(const SpDocument *document, const SpCulprit *culprit, GArray *cuts);
/* Subpaths, segments and points. */
void sp_cut_segments(const SpDocument *document, const SpCulprit *culprit, GArray *cuts);

/* The document with a letter before every path segment, so that each can be removed; and with
 * absolute coordinates if asked, so that the others then stay in place. NULL if it is so already.
 */
SpDocument *sp_respell_paths(const SpDocument *document, bool absolute);

/* The document without the cuts that are `removed`, or NULL if that is not well-formed. */
SpDocument *sp_cuts_apply(const SpDocument *document, const SpCut *cuts, unsigned count);

typedef enum { SP_FAULT_REMAINS, SP_FAULT_GONE, SP_OUT_OF_RUNS } SpFaultState;
typedef SpFaultState (*SpFaultTest)(const SpDocument *candidate, void *data);

/* Tries sets of cuts until each is removed or refuted. Returns false if the runs gave out. */
bool sp_cuts_search(const SpDocument *document, GArray *cuts, SpFaultTest test, void *data);
