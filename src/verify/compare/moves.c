/* Parts that left their place are blamed on the outermost node whose parts all moved as one. */
#include "animation/player.h"
#include "verify/compare/mistakes.h"

typedef enum { UNTRIED, NOT_AT_FAULT, AT_FAULT, REPORTED } NodeState;

typedef struct {
    SpComparer *comparer;
    guint8 *states[2];    /* of NodeState, by SpWhen and the node's number */
    GPtrArray *ancestors; /* scratch: the nodes above a part */
} MoveSearch;

static bool same_local(const SpNode *before, const SpNode *after, const SpMotion *motion,
                       double tolerance)
{
    SpMatrix instead = sp_matrix_multiply(sp_node_parent_ctm(before), after->local);
    return sp_carried_shift(motion->box, before->ctm, instead) <= MIN(tolerance, motion->shift / 2);
}

/* The levels of the counterparts from `first` up to `ends` that are left once the levels that agree
 * are taken from both ends. */
typedef struct {
    unsigned first, ends[2];
} Levels;

static Levels differing_levels(const SpCounterparts *counterparts, const SpMotion *motion,
                               double tolerance)
{
    Levels levels = {0, {counterparts->nodes[SP_BEFORE]->len, counterparts->nodes[SP_AFTER]->len}};
    while (levels.first < MIN(levels.ends[SP_BEFORE], levels.ends[SP_AFTER]) &&
           same_local(sp_counterparts_at(counterparts, SP_BEFORE, levels.first),
                      sp_counterparts_at(counterparts, SP_AFTER, levels.first), motion, tolerance))
        levels.first++;
    while (levels.first < MIN(levels.ends[SP_BEFORE], levels.ends[SP_AFTER]) &&
           same_local(sp_counterparts_at(counterparts, SP_BEFORE, levels.ends[SP_BEFORE] - 1),
                      sp_counterparts_at(counterparts, SP_AFTER, levels.ends[SP_AFTER] - 1), motion,
                      tolerance)) {
        levels.ends[SP_BEFORE]--;
        levels.ends[SP_AFTER]--;
    }
    return levels;
}

static bool all_agree(Levels levels)
{
    return levels.first == levels.ends[SP_BEFORE] && levels.first == levels.ends[SP_AFTER];
}

/* The first of the levels that has a transform, else the nearest below them. */
static const SpNode *node_at_fault(const SpCounterparts *counterparts, Levels levels, SpWhen when)
{
    unsigned count = counterparts->nodes[when]->len;
    for (unsigned level = levels.first; level < levels.ends[when]; level++)
        if (!sp_matrix_is_identity(sp_counterparts_at(counterparts, when, level)->local))
            return sp_counterparts_at(counterparts, when, level);
    if (levels.first < levels.ends[when])
        return sp_counterparts_at(counterparts, when, levels.ends[when] - 1);
    if (levels.first < count)
        return sp_counterparts_at(counterparts, when, levels.first);
    bool is_shape =
        count > 0 &&
        sp_tag_is_shape(sp_counterparts_at(counterparts, when, count - 1)->element->tag);
    return is_shape || (count > 0 && all_agree(levels))
               ? sp_counterparts_at(counterparts, when, count - 1)
               : counterparts->nearest[when];
}

static void add_culprit(const MoveSearch *search, const SpNode *const nodes[2], const char *cause,
                        const char *words, const SpMistake *mistake, double shift)
{
    const SpComparedFile *files = search->comparer->files;
    SpCulprit culprit = {
        sp_side_of(nodes[SP_BEFORE], sp_part_range_bounds(&files[SP_BEFORE], nodes[SP_BEFORE])),
        sp_side_of(nodes[SP_AFTER], sp_part_range_bounds(&files[SP_AFTER], nodes[SP_AFTER])),
        cause,
        mistake ? mistake->name : NULL,
        mistake ? g_strconcat(words, ": ", mistake->words, NULL) : g_strdup(words),
        shift};
    sp_findings_add(
        search->comparer->findings,
        (SpFinding){culprit, SP_RANK_PLACE, SP_WEIGHT_CULPRIT,
                    .footprints = {sp_footprint_of(&files[SP_BEFORE], nodes[SP_BEFORE], shift),
                                   sp_footprint_of(&files[SP_AFTER], nodes[SP_AFTER], shift)}});
}

static void report_outline(const MoveSearch *search, const SpPart *before, const SpPart *after,
                           double shift)
{
    const SpNode *nodes[2] = {sp_part_node(before), sp_part_node(after)};
    const SpItem *a = before->leaf->item;
    const SpItem *b = after->leaf->item;
    /* The glyphs of an HTML label come a line at a time, and its text is compared as a whole. */
    bool reworded = a->node->element->tag != SP_TAG_FOREIGN_OBJECT && a->kind == SP_ITEM_SHAPE &&
                    b->kind == SP_ITEM_SHAPE && a->shape.text && b->shape.text &&
                    strcmp(a->shape.text, b->shape.text) != 0;
    g_autofree char *words =
        reworded
            ? g_strdup_printf("has other text: \"%s\" became \"%s\"", a->shape.text, b->shape.text)
            : g_strdup_printf("has another outline, up to %s px away", sp_figure(shift).text);
    add_culprit(search, nodes, "outline", words, sp_mistake_in_coordinates(before, after), shift);
}

/* A changed animation can give any matrix, so a classic mistake would fit only by chance. */
static bool is_animated(const SpComparer *comparer, const SpNode *const nodes[2])
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        g_autoptr(GArray) effects = sp_played_effects(comparer->files[when].scene->cascade,
                                                      nodes[when]->element, nodes[when]->style);
        if (effects->len)
            return true;
    }
    return false;
}

static void report_motion(const MoveSearch *search, SpWhen when, const SpNode *node,
                          const SpPart *before, const SpPart *after)
{
    double tolerance = search->comparer->measurer.tolerance;
    SpMotion motion;
    sp_motion_find(search->comparer, when, node, &motion);
    g_auto(SpCounterparts) counterparts = sp_counterparts_find(search->comparer, when, node);
    Levels levels = differing_levels(&counterparts, &motion, tolerance);
    const SpNode *blamed[2] = {node_at_fault(&counterparts, levels, SP_BEFORE),
                               node_at_fault(&counterparts, levels, SP_AFTER)};
    /* Rounded coordinates are the simplest explanation, so no other is sought beside them. */
    const SpMistake *rounding = motion.exact ? NULL : sp_mistake_in_coordinates(before, after);
    const SpMistake *mistake =
        rounding || (all_agree(levels) && motion.exact) || is_animated(search->comparer, blamed)
            ? NULL
            : sp_mistake_in_motion(&counterparts, &motion, tolerance, blamed);
    SpMotionReading reading = sp_motion_read(&motion, blamed[SP_BEFORE]->ctm, tolerance);
    g_autofree char *words = reading.words;

    /* Any two triangles are an affine map apart. With no transform at fault, it was an edit. */
    if (!mistake && all_agree(levels) && !reading.similar && !motion.exact) {
        report_outline(search, before, after, MAX(before->shift, after->shift));
        return;
    }
    add_culprit(search, blamed, reading.cause, words, mistake ? mistake : rounding, reading.shift);
}

/* A group that both files have with the same transforms is not to blame for its children. */
static bool is_to_blame(const MoveSearch *search, SpWhen when, const SpNode *node,
                        const SpPart *part)
{
    const SpComparedFile *file = &search->comparer->files[when];
    SpMotion motion;
    if (!sp_motion_find(search->comparer, when, node, &motion))
        return false;
    if (sp_part_range_of(file, sp_part_node(part))->paired == sp_part_range_of(file, node)->paired)
        return true;
    g_auto(SpCounterparts) counterparts = sp_counterparts_find(search->comparer, when, node);
    return !all_agree(
        differing_levels(&counterparts, &motion, search->comparer->measurer.tolerance));
}

/* The outermost node above the part that is to blame, or NULL. */
static const SpNode *outermost_at_fault(const MoveSearch *search, SpWhen when, const SpPart *part)
{
    const SpComparedFile *file = &search->comparer->files[when];
    g_ptr_array_set_size(search->ancestors, 0);
    for (const SpNode *node = sp_part_node(part); node; node = sp_node_above(node))
        g_ptr_array_add(search->ancestors, (gpointer)node);
    unsigned tried = 0;
    for (unsigned i = search->ancestors->len; i-- > 0;) {
        const SpNode *node = search->ancestors->pdata[i];
        guint8 *state = &search->states[when][node->number];
        if (sp_part_range_of(file, node)->paired == tried)
            continue;
        tried = sp_part_range_of(file, node)->paired;
        if (*state == UNTRIED)
            *state = is_to_blame(search, when, node, part) ? AT_FAULT : NOT_AT_FAULT;
        if (*state != NOT_AT_FAULT)
            return node;
    }
    return NULL;
}

static unsigned size_of(const MoveSearch *search, SpWhen when, const SpNode *root)
{
    return root ? sp_part_range_of(&search->comparer->files[when], root)->paired : 0;
}

static void blame_pair(const MoveSearch *search, const SpPart *before, const SpPart *after,
                       double shift)
{
    const SpNode *roots[2] = {outermost_at_fault(search, SP_BEFORE, before), NULL};
    if (after->partner)
        roots[SP_AFTER] = outermost_at_fault(search, SP_AFTER, after);
    SpWhen when =
        size_of(search, SP_AFTER, roots[SP_AFTER]) > size_of(search, SP_BEFORE, roots[SP_BEFORE])
            ? SP_AFTER
            : SP_BEFORE;
    if (!roots[when]) {
        report_outline(search, before, after, shift);
        return;
    }
    guint8 *state = &search->states[when][roots[when]->number];
    if (*state != REPORTED)
        report_motion(search, when, roots[when], before, after);
    *state = REPORTED;
}

void sp_blame_moves(SpComparer *comparer)
{
    const SpComparedFile *before = &comparer->files[SP_BEFORE];
    const SpComparedFile *after = &comparer->files[SP_AFTER];
    g_autofree guint8 *first = g_malloc0(before->scene->node_count);
    g_autofree guint8 *second = g_malloc0(after->scene->node_count);
    g_autoptr(GPtrArray) ancestors = g_ptr_array_new();
    MoveSearch search = {comparer, {first, second}, ancestors};
    for (const SpPart *part = before->parts; part < before->parts + before->count; part++)
        if (part->outline == SP_DIFFERENCE_OUTLINE)
            blame_pair(&search, part, part->partner, part->shift);

    /* A merged path may be out of place where none of its pieces does. */
    bool none_found = !sp_findings_first(comparer->findings, SP_WEIGHT_CULPRIT);
    for (const SpPart *part = after->parts; none_found && part < after->parts + after->count;
         part++)
        if (part->outline == SP_DIFFERENCE_OUTLINE)
            report_outline(&search, part->partner, part, part->shift);
}
