#include "verify/compare/motion.h"

#include "verify/compare/alignment.h"

/* The pairs of one family. */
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

static bool carries_merged(SpMatrix matrix, const SpPart *before, const SpPart *after, double limit)
{
    const SpItem *item = before->leaf->item;
    SpBox moved = sp_path_bounds(item->shape.path, sp_matrix_multiply(matrix, item->matrix));
    SpBox either = sp_box_union(moved, after->box);
    return MIN(sp_box_edge_shift(either, moved), sp_box_edge_shift(either, after->box)) <= limit;
}

static bool carries_pair(const Subtree *subtree, SpMatrix matrix, const SpPart *part)
{
    const SpPart *before = part_at(subtree, part, SP_BEFORE);
    const SpPart *after = part_at(subtree, part, SP_AFTER);
    SpMeasurer measurer = {.tolerance = subtree->slack};
    if (part->pairing == SP_PAIRING_MERGED)
        return carries_merged(matrix, before, after, measurer.tolerance);
    /* A part that stayed belongs to the motion only if it fits no worse than standing still. */
    if (part->outline != SP_DIFFERENCE_OUTLINE)
        measurer.tolerance = MIN(subtree->comparer->measurer.tolerance, 1.5 * part->shift + 1e-6);

    SpItem item = *before->leaf->item;
    item.matrix = sp_matrix_multiply(matrix, item.matrix);
    item.bounds = sp_box_transform(item.bounds, matrix);
    SpLeaf leaf = *before->leaf;
    leaf.item = &item;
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

static bool try_matrix(const Subtree *subtree, SpMatrix matrix, SpMotion *motion)
{
    motion->matrix = matrix;
    return carries_all(subtree, matrix);
}

static bool try_fits(const Subtree *subtree, SpMotion *motion)
{
    Moments moments = moments_of(subtree);
    return try_matrix(subtree, fit_similarity(&moments), motion) ||
           try_matrix(subtree, through_means(&moments, between_frames(moments.pp, moments.qp)),
                      motion);
}

/* Of a few pairs from all over the family, which keeps the work small. */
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
    double loose = MAX(subtree.slack, MIN(motion->shift * rounding_share, most_rounding));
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

/* Where the outline is the same in its own space, each point's own journey is known. */
static double journey_of(const SpPart *part)
{
    const SpItem *a = part->leaf->item;
    const SpItem *b = part->partner->leaf->item;
    if (a->kind != SP_ITEM_SHAPE || part->source != part->partner->source ||
        part->outline != SP_DIFFERENCE_OUTLINE)
        return part->shift;
    return sp_outline_shift_in_step(a->shape.path, a->matrix, b->shape.path, b->matrix);
}

bool sp_motion_find(const SpComparer *comparer, SpWhen when, const SpNode *node, SpMotion *motion)
{
    const SpComparedFile *file = &comparer->files[when];
    const SpPartRange *family = sp_part_range_of(file, node);
    Subtree subtree = {comparer,
                       when,
                       file->parts + family->first,
                       file->parts + family->end,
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
        motion->shift = MAX(motion->shift, journey_of(part));
    }
    motion->box = subtree.boxes[SP_BEFORE];
    if (!subtree.mover)
        return false;
    motion->exact = try_matrix(&subtree, guess_from_matrices(&subtree), motion);
    if (motion->exact)
        return true;
    /* A fit has freedom enough to carry one small part and leave the others be. */
    if (2 * family->moved <= family->paired)
        return false;
    return try_matrix(&subtree, guess_translation(&subtree), motion) ||
           try_fits(&subtree, motion) || try_matrix(&subtree, guess_from_boxes(&subtree), motion) ||
           try_alignments(subtree, motion);
}

/* A linear map as a turn and a stretch (the polar decomposition). */
typedef struct {
    double turn; /* radians */
    double most, least;
} Polar;

static Polar polar_of(SpMatrix m)
{
    return (Polar){atan2(m.b - m.c, m.a + m.d), sp_matrix_max_stretch(m), sp_matrix_min_stretch(m)};
}

static SpMotionKind kind_of(Polar polar)
{
    double turn = fabs(polar.turn);
    double stretch = MAX(fabs(log(polar.most)), fabs(log(polar.least)));
    bool keeps_area = fabs(log(polar.most * polar.least)) < stretch / 4;
    if (keeps_area && turn > stretch / 4 && stretch > turn / 4)
        return SP_SKEWED;
    return turn > stretch ? SP_ROTATED : SP_SCALED;
}

static SpFigure percent_of(double factor)
{
    return sp_figure(round((factor - 1) * 1e5) / 1e3);
}

static char *words_for_change(SpMotionKind kind, Polar polar)
{
    if (kind == SP_MIRRORED)
        return g_strdup("is mirrored");
    if (kind == SP_ROTATED)
        return g_strdup_printf("is rotated by %s°", sp_figure(sp_degrees(polar.turn)).text);
    if (kind == SP_SKEWED)
        return g_strdup_printf("is skewed by %s°",
                               sp_figure(sp_degrees(atan(polar.most - polar.least))).text);
    SpFigure most = percent_of(polar.most), least = percent_of(polar.least);
    if (strcmp(most.text, least.text) == 0)
        return g_strdup_printf("changes size by %s%%", most.text);
    return g_strdup_printf("changes size by %s%% one way and %s%% the other", most.text,
                           least.text);
}

static char *words_for(SpMotionKind kind, Polar polar, const SpMotion *motion)
{
    SpFigure shift = sp_figure(motion->shift);
    if (kind != SP_MOVED) {
        g_autofree char *change = words_for_change(kind, polar);
        return g_strdup_printf("%s, which moves it by up to %s px", change, shift.text);
    }
    SpPoint from = centre_of(motion->box);
    SpPoint step = sp_point_subtract(sp_matrix_apply(motion->matrix, from), from);
    return g_strdup_printf("moved by %s px (x %s, y %s)", shift.text,
                           sp_figure(round(step.x * 1e3) / 1e3).text,
                           sp_figure(round(step.y * 1e3) / 1e3).text);
}

SpMotionReading sp_motion_read(const SpMotion *motion, SpMatrix frame, double tolerance)
{
    static const char *const causes[] = {"moved", "rotated", "scaled", "skewed", "mirrored"};
    SpMatrix linear = sp_matrix_linear(motion->matrix);
    SpBox around = {-motion->box.width / 2, -motion->box.height / 2, motion->box.width,
                    motion->box.height};
    double own_change = sp_box_shift(around, linear, SP_MATRIX_IDENTITY);
    bool straight = motion->exact ? sp_matrix_near(linear, SP_MATRIX_IDENTITY, 1e-4) &&
                                        own_change <= motion->shift / 4
                                  : own_change <= tolerance / 2;
    Polar polar = polar_of(linear);
    double slack = tolerance / MAX(hypot(around.x, around.y), tolerance);
    bool similar = polar.most - polar.least <= slack;

    /* A turn inside a stretched frame looks like a skew from outside. */
    SpMatrix inverse;
    if (kind_of(polar) == SP_SKEWED && sp_matrix_invert(frame, &inverse))
        polar = polar_of(sp_matrix_multiply(inverse, sp_matrix_multiply(linear, frame)));
    SpMotionKind kind = sp_matrix_determinant(linear) < 0 ? SP_MIRRORED
                        : straight                        ? SP_MOVED
                                                          : kind_of(polar);
    return (SpMotionReading){kind, similar, causes[kind], words_for(kind, polar, motion)};
}
