/* The culprits and notes of one comparison: one for each element and kind of change, however many
 * parts show it. */
#pragma once

#include "verify/compare/changes.h"
#include "verify/compare/compare.h"

/* Culprits are listed in this order. One element can be a culprit once at each rank, but a change
 * of the canvas stands for the root's move, and a move for all that lies in the element's frame. */
typedef enum {
    SP_RANK_CANVAS,
    SP_RANK_HTML_TEXT, /* it stands for the glyphs of a label, which then move too */
    SP_RANK_PLACE,
    SP_RANK_FRAME,
    SP_RANK_COLOR,
    SP_RANK_PRESENCE,
    SP_RANK_ORDER,
    SP_RANK_PIXELS,
    SP_RANK_FORM,
} SpRank;

typedef enum {
    SP_WEIGHT_NOTE,
    SP_WEIGHT_DOUBT, /* a note that leaves the comparison unproven */
    SP_WEIGHT_CULPRIT,
} SpWeight;

typedef struct {
    SpCulprit culprit;
    SpRank rank;
    SpWeight weight;
    const SpElement *subject;  /* what it is filed under; NULL to let the two sides decide */
    const char *doubt;         /* static: why a finding of that weight leaves the comparison open */
    SpFootprint footprints[2]; /* in the file before and in the file after; either may be empty */
} SpFinding;

typedef struct SpFindings SpFindings;

SpFindings *sp_findings_new(void);
void sp_findings_free(SpFindings *findings);

/* Takes the message, which continues a sentence that starts with the element: "moved by 2 px". */
void sp_findings_add(SpFindings *findings, SpFinding finding);
unsigned sp_findings_count(const SpFindings *findings);
/* `footprints`, which may be NULL, receives those of all that was added under the finding's element
 * and rank. */
SpFinding *sp_findings_at(const SpFindings *findings, unsigned position, const GArray **footprints);
/* The first of this weight that is more than a change of form, or NULL. */
const SpFinding *sp_findings_first(const SpFindings *findings, SpWeight weight);
/* Moves them all into the comparison: visible ones first, and then root causes. */
void sp_findings_deliver(SpFindings *findings, SpComparison *comparison);

/* As `<rect id="a">`. */
char *sp_element_label(const SpElement *element);

/* A measure to three or so digits, in any locale. */
typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} SpFigure;

SpFigure sp_figure(double value);
