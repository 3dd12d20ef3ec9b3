/* Finds the one affine map that carries all the pairs below a node from where they were to where
 * they are. It tries the cheapest guesses first: the two CTMs, a translation, a least-squares fit
 * to corresponding points, and last an alignment of outlines whose segments do not correspond. */
#include "verify/compare/motion.h"

#include "verify/compare/alignment.h"

/* The pairs that one node draws. */
typedef struct {
    const SpComparer *comparer;
    SpWhen when;
    const SpPart *first, *end;
    const SpPart *mover; /* the one that moved farthest */
    SpBox boxes[2];      /* by SpWhen */
    double slack;        /* how far from its place a motion may leave a part that moved */
} Subtree;

static const SpPart *part_at(const Subtree *subtree, const SpPart *part, SpWhen when)
{
    return when == subtree->when ? part : part->partner;
}

/* One of the two is a piece of the other, so it is enough that either lies on the other. */
static bool carries_merged(const SpMeasurer *measurer, const SpLeaf *moved, const SpPart *after)
{
    SpBox box = sp_leaf_box(moved), either = sp_box_union(box, after->box);
    double beyond_moved = sp_box_edge_shift(either, box);
    double beyond_after = sp_box_edge_shift(either, after->box);
    if (MIN(beyond_moved, beyond_after) > measurer->tolerance)
        return false;
    const SpLeaf *piece = beyond_after < beyond_moved ? moved : after->leaf;
    const SpLeaf *whole = beyond_after < beyond_moved ? after->leaf : moved;
    double precision = sp_measurer_precision(measurer);
    g_auto(SpTrace) from = sp_leaf_trace(piece, sp_leaf_trace_use(piece), precision);
    g_auto(SpTrace) to = sp_leaf_trace(whole, sp_leaf_trace_use(whole), precision);
    g_autoptr(SpTraceIndex) index = sp_trace_index_new(&to);
    return sp_trace_distance_from_index(index, &from, 0, from.runs->len, measurer->tolerance,
                                        NULL) <= measurer->tolerance;
}

static bool carries_pair(const Subtree *subtree, SpMatrix matrix, const SpPart *part)
{
    const SpPart *before = part_at(subtree, part, SP_BEFORE);
    const SpPart *after = part_at(subtree, part, SP_AFTER);
    SpMeasurer measurer = {.tolerance = subtree->slack};
    /* A part that stayed belongs to the motion only if it fits no worse than standing still. */
    if (part->outline != SP_DIFFERENCE_OUTLINE && part->pairing != SP_PAIRING_MERGED)
        measurer.tolerance = MIN(subtree->comparer->measurer.tolerance, 1.5 * part->shift + 1e-6);

    SpItem item = *before->leaf->item;
    item.matrix = sp_matrix_multiply(matrix, item.matrix);
    item.bounds = sp_box_transform(item.bounds, matrix);
    SpLeaf leaf = *before->leaf;
    leaf.item = &item;
    if (part->pairing == SP_PAIRING_MERGED)
        return carries_merged(&measurer, &leaf, after);
    if (item.kind == SP_ITEM_SHAPE && before->verbs != after->verbs &&
        sp_box_edge_shift(sp_leaf_box(&leaf), after->box) > measurer.tolerance)
        return false;
    return sp_outline_difference(&measurer, &leaf, after->leaf).kind != SP_DIFFERENCE_OUTLINE;
}

static bool carries_all(const Subtree *subtree, SpMatrix matrix)
{
    if (sp_matrix_is_singular(matrix) || !carries_pair(subtree, matrix, subtree->mover))
        return false;
    for (const SpPart *part = subtree->first; part < subtree->end; part++)
        if (part->partner && part != subtree->mover && !carries_pair(subtree, matrix, part))
            return false;
    return true;
}

static SpMatrix between_frames(SpMatrix from, SpMatrix to)
{
    SpMatrix inverse = {0};
    sp_matrix_invert(from, &inverse);
    return sp_matrix_multiply(to, inverse);
}

static SpMatrix guess_from_matrices(const Subtree *subtree)
{
    return between_frames(part_at(subtree, subtree->mover, SP_BEFORE)->leaf->item->matrix,
                          part_at(subtree, subtree->mover, SP_AFTER)->leaf->item->matrix);
}

static SpPoint centre_of(SpBox box)
{
    return (SpPoint){box.x + box.width / 2, box.y + box.height / 2};
}

static SpMatrix guess_translation(const Subtree *subtree)
{
    SpPoint step = sp_point_subtract(centre_of(subtree->boxes[SP_AFTER]),
                                     centre_of(subtree->boxes[SP_BEFORE]));
    return sp_matrix_translate(step.x, step.y);
}

static SpMatrix guess_from_boxes(const Subtree *subtree)
{
    return between_frames(sp_box_matrix(subtree->boxes[SP_BEFORE]),
                          sp_box_matrix(subtree->boxes[SP_AFTER]));
}

/* Sums for a least-squares fit of the points p before to the points q after. */
typedef struct {
    SpPoint origin; /* taken from both, to keep the sums small */
    double count;
    SpPoint p, q;
    SpMatrix pp, qp; /* the sums of p·pᵀ and of q·pᵀ */
} Moments;

static void add_outer(SpMatrix *sum, SpPoint u, SpPoint v, double weight)
{
    sum->a += weight * u.x * v.x;
    sum->b += weight * u.y * v.x;
    sum->c += weight * u.x * v.y;
    sum->d += weight * u.y * v.y;
}

static void add_match(Moments *moments, SpPoint p, SpPoint q)
{
    p = sp_point_subtract(p, moments->origin);
    q = sp_point_subtract(q, moments->origin);
    moments->count++;
    moments->p = sp_point_add(moments->p, p);
    moments->q = sp_point_add(moments->q, q);
    add_outer(&moments->pp, p, p, 1);
    add_outer(&moments->qp, q, p, 1);
}

static void add_segments(Moments *moments, const SpItem *a, const SpItem *b)
{
    for (unsigned i = 0; i < a->shape.path.count; i++) {
        const SpSegment *s = &a->shape.path.segments[i];
        const SpSegment *t = &b->shape.path.segments[i];
        add_match(moments, sp_matrix_apply(a->matrix, s->end), sp_matrix_apply(b->matrix, t->end));
        if (s->verb == SP_CUBIC || s->verb == SP_ARC)
            add_match(moments, sp_matrix_apply(a->matrix, sp_segment_point(s[-1].end, s, 0.5)),
                      sp_matrix_apply(b->matrix, sp_segment_point(t[-1].end, t, 0.5)));
    }
}

/* The centre of the outline's length, which does not depend on how the outline is spelled. */
static SpPoint centroid_of(const SpPart *part, double precision)
{
    const SpItem *item = part->leaf->item;
    if (item->kind != SP_ITEM_SHAPE)
        return centre_of(part->box);
    g_auto(SpTrace) trace = sp_leaf_trace(part->leaf, sp_leaf_trace_use(part->leaf), precision);
    SpPoint sum = {0, 0};
    double length = 0;
    for (unsigned r = 0; r < trace.runs->len; r++) {
        const SpRun *run = sp_trace_run(&trace, r);
        const SpPoint *points = sp_run_points(&trace, run);
        for (unsigned i = 1; i < run->count; i++) {
            double step = sp_point_distance(points[i - 1], points[i]);
            SpPoint middle = sp_point_between(points[i - 1], points[i], 0.5);
            sum = sp_point_add(sum, sp_point_scale(middle, step));
        }
        length += run->length;
    }
    return length > 0 ? sp_point_scale(sum, 1 / length) : centre_of(part->box);
}

/* About the means, which replace the sums of p and q. */
static Moments moments_of(const Subtree *subtree)
{
    Moments moments = {centre_of(subtree->boxes[SP_BEFORE])};
    double precision = sp_measurer_precision(&subtree->comparer->measurer);
    for (const SpPart *part = subtree->first; part < subtree->end; part++) {
        if (!part->partner || part->pairing == SP_PAIRING_MERGED)
            continue;
        const SpPart *a = part_at(subtree, part, SP_BEFORE);
        const SpPart *b = part_at(subtree, part, SP_AFTER);
        if (a->leaf->item->kind == SP_ITEM_SHAPE && a->verbs == b->verbs &&
            a->leaf->item->shape.path.count == b->leaf->item->shape.path.count)
            add_segments(&moments, a->leaf->item, b->leaf->item);
        else
            add_match(&moments, centroid_of(a, precision), centroid_of(b, precision));
    }
    moments.p = sp_point_scale(moments.p, 1 / MAX(moments.count, 1));
    moments.q = sp_point_scale(moments.q, 1 / MAX(moments.count, 1));
    add_outer(&moments.pp, moments.p, moments.p, -moments.count);
    add_outer(&moments.qp, moments.q, moments.p, -moments.count);
    return moments;
}

static SpMatrix through_means(const Moments *moments, SpMatrix linear)
{
    SpPoint p = sp_point_add(moments->p, moments->origin);
    SpPoint q = sp_point_add(moments->q, moments->origin);
    SpPoint step = sp_point_subtract(q, sp_matrix_apply_vector(linear, p));
    return sp_matrix_multiply(sp_matrix_translate(step.x, step.y), linear);
}

static SpMatrix fit_similarity(const Moments *moments)
{
    double spread = moments->pp.a + moments->pp.d;
    if (!(spread > 0))
        return (SpMatrix){0};
    double cosine = (moments->qp.a + moments->qp.d) / spread;
    double sine = (moments->qp.b - moments->qp.c) / spread;
    return through_means(moments, (SpMatrix){cosine, sine, -sine, cosine, 0, 0});
}

/* The farthest that the matrix carries a point of any pair. */
static double travel_under(const Subtree *subtree, SpMatrix matrix)
{
    double farthest = 0;
    for (const SpPart *part = subtree->first; part < subtree->end; part++) {
        const SpPart *before = part->partner ? part_at(subtree, part, SP_BEFORE) : NULL;
        const SpItem *item = before ? before->leaf->item : NULL;
        if (!item)
            continue;
        SpPath path = item->kind == SP_ITEM_SHAPE ? item->shape.path : (SpPath){0};
        double travel = path.count > 0
                            ? sp_outline_shift_in_step(path, item->matrix, path,
                                                       sp_matrix_multiply(matrix, item->matrix))
                            : sp_frame_shift(before->box, SP_MATRIX_IDENTITY, matrix);
        farthest = sp_farther(farthest, travel);
    }
    return farthest;
}

/* The map must carry points about as far as the outlines lie apart. One that rotates a disc carries
 * them much farther, and counts only where the same coordinates in another frame bear it out. */
static bool try_matrix(const Subtree *subtree, SpMatrix matrix, SpMotion *motion)
{
    const double plain_shift = 1, most_travel = 3;
    if (!carries_all(subtree, matrix))
        return false;
    const SpPart *mover = subtree->mover;
    motion->matrix = matrix;
    motion->shift = travel_under(subtree, matrix);
    if (mover->source == mover->partner->source)
        return true;
    return motion->shift * most_travel >= mover->shift &&
           (mover->shift > plain_shift || motion->shift <= most_travel * mover->shift);
}

static bool try_fits(const Subtree *subtree, SpMotion *motion)
{
    Moments moments = moments_of(subtree);
    return try_matrix(subtree, fit_similarity(&moments), motion) ||
           try_matrix(subtree, through_means(&moments, between_frames(moments.pp, moments.qp)),
                      motion);
}

/* Of a few pairs from all over the subtree, which keeps the work small. */
static SpAlignment *alignment_of(const Subtree *subtree)
{
    enum { PAIRS = 12 };
    SpAlignment *alignment = sp_alignment_new(subtree->boxes[SP_BEFORE],
                                              sp_measurer_precision(&subtree->comparer->measurer));
    ptrdiff_t count = subtree->end - subtree->first;
    for (ptrdiff_t i = 0; i < count; i += 1 + count / PAIRS) {
        const SpPart *part = &subtree->first[i];
        if (part->partner && part->pairing != SP_PAIRING_MERGED &&
            part->leaf->item->kind == SP_ITEM_SHAPE)
            sp_alignment_add(alignment, part_at(subtree, part, SP_BEFORE)->leaf,
                             part_at(subtree, part, SP_AFTER)->leaf);
    }
    return alignment;
}

static bool try_alignments(Subtree subtree, SpMotion *motion)
{
    /* A move that dwarfs an exporter's rounding is still one move, and comes before it. */
    const double rounding_share = 0.1, most_rounding = 1;
    double loose = MAX(subtree.slack, MIN(subtree.mover->shift * rounding_share, most_rounding));
    g_autoptr(SpAlignment) alignment = alignment_of(&subtree);
    SpMatrix guesses[] = {guess_translation(&subtree),
                          sp_alignment_refine(alignment, guess_translation(&subtree)),
                          sp_alignment_refine(alignment, sp_alignment_by_length(alignment))};
    if (try_matrix(&subtree, guesses[1], motion) || try_matrix(&subtree, guesses[2], motion))
        return true;
    bool looser = loose > subtree.slack;
    subtree.slack = loose;
    for (unsigned i = 0; looser && i < G_N_ELEMENTS(guesses); i++)
        if (try_matrix(&subtree, guesses[i], motion))
            return true;
    return false;
}

bool sp_motion_find(const SpComparer *comparer, SpWhen when, const SpNode *node, SpMotion *motion)
{
    const SpComparedFile *file = &comparer->files[when];
    const SpPartRange *range = sp_part_range_of(file, node);
    Subtree subtree = {comparer,
                       when,
                       file->parts + range->first,
                       file->parts + range->end,
                       NULL,
                       {SP_BOX_NONE, SP_BOX_NONE},
                       comparer->measurer.tolerance};
    *motion = (SpMotion){SP_MATRIX_IDENTITY};
    for (const SpPart *part = subtree.first; part < subtree.end; part++) {
        if (!part->partner)
            continue;
        if (part->outline == SP_DIFFERENCE_OUTLINE &&
            (!subtree.mover || part->shift > subtree.mover->shift))
            subtree.mover = part;
        subtree.boxes[when] = sp_box_union(subtree.boxes[when], part->box);
        subtree.boxes[sp_other(when)] =
            sp_box_union(subtree.boxes[sp_other(when)], part->partner->box);
    }
    motion->box = subtree.boxes[SP_BEFORE];
    if (!subtree.mover)
        return false;
    /* A map explains a shift only if it leaves much less of it over. */
    subtree.slack = MIN(subtree.slack, subtree.mover->shift / 3);
    motion->exact = try_matrix(&subtree, guess_from_matrices(&subtree), motion);
    if (motion->exact)
        return true;
    /* A fit has freedom enough to carry one small part and leave the others be. */
    if (2 * range->moved <= range->paired)
        return false;
    return try_matrix(&subtree, guess_translation(&subtree), motion) ||
           try_fits(&subtree, motion) || try_matrix(&subtree, guess_from_boxes(&subtree), motion) ||
           try_alignments(subtree, motion);
}
