/* The state of one comparison, and its stages in the order in which they run.
 *
 * Each file becomes a list of parts: its fills, strokes, images and foreign objects in paint order,
 * with absolute geometry. Parts are paired across the files. What sets a pair apart, and any part
 * without a partner, becomes a finding: a culprit, which makes the files different, or a note. */
#pragma once

#include "verify/compare/changes.h"
#include "verify/compare/findings.h"
#include "verify/geometry/outline.h"

typedef enum { SP_BEFORE, SP_AFTER } SpWhen;

static inline SpWhen sp_other(SpWhen when)
{
    return when == SP_BEFORE ? SP_AFTER : SP_BEFORE;
}

typedef enum {
    SP_PAIRING_NONE,
    SP_PAIRING_CERTAIN, /* the same item beyond doubt */
    SP_PAIRING_GUESSED, /* a guess, so only pixels can make a difference of it */
    SP_PAIRING_MERGED,  /* its subpaths are shared out otherwise; the partner has some of them */
} SpPairing;

/* For a part that was paired by the region that it paints (areas.c). */
typedef struct {
    const struct SpPart *group; /* the first part that it was measured with; NULL for other parts */
    bool alike;                 /* the group paints the same region in both files */
    bool clipped;               /* the clips were part of that measure */
} SpAreaMatch;

/* One fill, stroke or image, and what it is paired with. */
typedef struct SpPart {
    const SpLeaf *leaf;
    SpBox box;
    /* Digests of the outline in its own user space, of its verbs alone, and of the paint. */
    guint64 source, verbs, color;
    SpPairing pairing;
    struct SpPart *partner;
    SpDifferenceKind outline; /* how the outlines of the two differ */
    double shift;             /* how far apart they lie, in device pixels */
    SpAreaMatch area;
    bool out_of_order; /* it has changed places with others in the paint order */
    unsigned slot;     /* how many pairs that are in order come before it */
} SpPart;

static inline const SpNode *sp_part_node(const SpPart *part)
{
    return part->leaf->node;
}

static inline SpSide sp_side_of_part(const SpPart *part)
{
    return sp_side_of(sp_part_node(part), part->leaf->item->bounds);
}

/* The parts that are drawn at or below one node. */
typedef struct {
    unsigned first, end;
    unsigned paired, moved, out_of_order;
} SpPartRange;

/* One of the two files. */
typedef struct {
    const SpScene *scene;
    SpLeaves leaves;
    SpPart *parts;
    unsigned count;
    SpPartRange *ranges; /* by the node's number */
} SpComparedFile;

typedef struct {
    SpComparedFile files[2]; /* by SpWhen */
    SpMeasurer measurer;
    SpChanges changes;
    SpFindings *findings;
} SpComparer;

/* parts.c */
SpComparedFile sp_compared_file_new(const SpScene *scene);
void sp_compared_file_clear(SpComparedFile *file);
guint64 sp_digest_add(guint64 digest, guint64 value);
/* Of its kind and its first colour; never 0. */
guint64 sp_paint_digest(const SpPaint *paint);

/* pairing.c, which calls areas.c and merging.c */
void sp_pair_parts(SpComparer *comparer);
void sp_pair_merged_parts(SpComparer *comparer);

/* pixels.c: the slight changes that confirm a difference between parts, and the plain ones that
 * are a difference by themselves. */
SpChanges sp_find_slight_changes(const SpComparer *comparer, const SpComparison *comparison);
SpChanges sp_find_plain_changes(const SpComparer *comparer, const SpComparison *comparison);

/* aspects.c: undoes the guessed pairs whose outlines differ although no pixel does. */
void sp_settle_guessed_pairs(SpComparer *comparer);
/* moves.c: culprits for the parts that left their place. */
void sp_blame_moves(SpComparer *comparer);
/* aspects.c: culprits and notes for all else that sets parts apart. */
void sp_blame_aspects(SpComparer *comparer);
/* foreign.c: doubts on the HTML that is stacked otherwise with other parts. */
void sp_doubt_stacking_of_html(SpComparer *comparer);
#define SP_HTML_DOUBT                                                                              \
    "The files differ in a foreignObject, and no picture here shows all of its HTML."
/* visibility.c: sets `visible` and `pixels` of every culprit so far, and returns whether any is
 * visible. With `only_visible`, the others become notes. */
bool sp_weigh_visibility(const SpComparer *comparer, const SpComparison *comparison,
                         bool only_visible);
/* masks.c: makes notes of the culprits that only repeat another under a mask that was rebuilt. */
void sp_fold_rebuilt_masks(SpComparer *comparer);
/* regions.c: culprits for the pixels in `region` when nothing else accounts for them. */
void sp_blame_region(SpComparer *comparer, SpRegion *region);
/* regions.c: the culprit for what only the further reference sees. */
void sp_blame_witness(SpComparer *comparer, const SpWitnessEdge *edge);
/* doubts.c: what sets a pair apart only with other fonts. */
void sp_doubt_pair(SpComparer *comparer, const SpPart *before, const SpPart *after);
/* forms.c: notes on the transform forms that were not kept. */
void sp_note_forms(SpComparer *comparer);
/* unexplained.c: why the evidence does not cover all that differs, or NULL. */
char *sp_find_unexplained(const SpComparer *comparer);
