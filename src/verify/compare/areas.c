/* Pairs the parts whose outlines do not match, but which paint the same region: a stroke and the
 * fill of its outline, a clipped shape and its cut-out, or several paths and their union.
 *
 * Parts are first tried one against one. Those that are left form groups: all parts of one paint
 * that overlap each other across the two files. area-group.c does the measuring. */
#include "verify/compare/areas.h"

#include "verify/compare/area-group.h"
#include "verify/compare/queues.h"

enum {
    /* How many partners are measured for one part. */
    MOST_TRIES = 3,
    /* How many pairs of boxes are tested for one colour. Past it, a part meets only those that come
     * at about the same place in the paint order. */
    MOST_BOX_TESTS = 25000000,
};

/* A shape that has no partner yet. */
typedef struct Candidate {
    SpPart *part;
    SpBox box;              /* about what it paints */
    struct Candidate *link; /* towards the first of its group, which has NULL */
} Candidate;

struct SpAreaPairing {
    SpComparer *comparer;
    GPtrArray *near_misses; /* of SpAreaGroup */
};

/* A pair with other coordinates or another fill rule may still paint the same. */
static void remeasure_pairs(SpComparer *comparer)
{
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    for (SpPart *part = file->parts; part < file->parts + file->count; part++) {
        if (part->outline == SP_DIFFERENCE_NONE || part->leaf->item->kind != SP_ITEM_SHAPE ||
            part->partner->leaf->item->kind != SP_ITEM_SHAPE ||
            (part->outline == SP_DIFFERENCE_OUTLINE && part->source == part->partner->source))
            continue;
        g_autoptr(SpAreaGroup) pair = sp_area_group_of_two(part, part->partner);
        if (sp_area_group_measure(comparer, pair))
            sp_area_group_bind(pair, true);
    }
}

/* The candidates of one colour in each file. */
typedef struct {
    Candidate *list[2]; /* by SpWhen */
    unsigned count[2];
} Candidates;

static SpBox painted_box(const SpPart *part)
{
    const SpLeaf *leaf = part->leaf;
    const SpStroke *stroke = leaf->stroked ? leaf->item->shape.stroke : NULL;
    SpBox box =
        sp_box_grow(part->box, stroke ? stroke->width / 2 * sp_matrix_max_stretch(stroke->pen) : 0);
    for (const SpScope *scope = leaf->scope; scope && scope->kind != SP_SCOPE_FILTER;
         scope = scope->outer)
        if (scope->kind == SP_SCOPE_CLIP)
            box = sp_box_intersect(box, scope->clip->content->bounds);
    return box;
}

static unsigned list_candidates(const SpQueue *queue, Candidate *list)
{
    unsigned count = 0;
    for (const SpQueued *entry = queue->head; entry; entry = entry->next) {
        list[count] = (Candidate){entry->part, painted_box(entry->part)};
        count += !sp_box_is_none(list[count].box);
    }
    return count;
}

typedef struct {
    Candidate *first, *end;
} Range;

/* The candidates after that are tested against the one at this position before. */
static Range range_for(const Candidates *candidates, unsigned position)
{
    gint64 count = candidates->count[SP_AFTER];
    gint64 reach = MOST_BOX_TESTS / candidates->count[SP_BEFORE];
    gint64 middle = count * position / candidates->count[SP_BEFORE];
    Candidate *list = candidates->list[SP_AFTER];
    return (Range){list + MAX(middle - reach, 0), list + MIN(middle + reach, count)};
}

/* The free candidate whose box is most like `box`, of those after `previous` in that order. */
static Candidate *next_likeliest(Range range, SpBox box, const Candidate *previous)
{
    double floor = previous ? sp_box_edge_shift(box, previous->box) : -1;
    double least = (box.width + box.height) / 2;
    Candidate *best = NULL;
    for (Candidate *other = range.first; other < range.end; other++) {
        if (other->part->partner || fabs(other->box.x - box.x) >= least)
            continue;
        double shift = sp_box_edge_shift(box, other->box);
        if (shift < least && (shift > floor || (shift == floor && other > previous))) {
            best = other;
            least = shift;
        }
    }
    return best;
}

/* Whether the two regions are so much nearer than the outlines that one was made from the other. */
static bool is_near_miss(SpComparer *comparer, const SpAreaGroup *pair)
{
    const SpLeaf *before = sp_area_group_at(pair, SP_BEFORE, 0)->leaf,
                 *after = sp_area_group_at(pair, SP_AFTER, 0)->leaf;
    SpAreaDistance result = pair->result;
    if (!result.measured || result.common < result.differing)
        return false;
    return before->stroked != after->stroked ||
           (pair->clipped &&
            result.distance < sp_outline_difference(&comparer->measurer, before, after).shift / 2);
}

static void try_alone(SpAreaPairing *pairing, const Candidate *own, Range range)
{
    SpComparer *comparer = pairing->comparer;
    g_autoptr(SpAreaGroup) nearest = NULL;
    const Candidate *other = NULL;
    for (unsigned i = 0; i < MOST_TRIES && (other = next_likeliest(range, own->box, other)); i++) {
        /* Between two plain fills or strokes, bounds that differ settle it. */
        if (own->part->leaf->stroked == other->part->leaf->stroked &&
            sp_box_edge_shift(own->box, other->box) > comparer->measurer.tolerance &&
            !sp_parts_differ_in_clips(comparer, own->part, other->part))
            continue;
        g_autoptr(SpAreaGroup) pair = sp_area_group_of_two(own->part, other->part);
        if (sp_area_group_measure(comparer, pair)) {
            sp_area_group_bind(pair, true);
            return;
        }
        if (!nearest && is_near_miss(comparer, pair))
            nearest = g_steal_pointer(&pair);
    }
    if (nearest)
        g_ptr_array_add(pairing->near_misses, g_steal_pointer(&nearest));
}

static Candidate *first_of_group(Candidate *candidate)
{
    Candidate *first = candidate;
    while (first->link)
        first = first->link;
    if (candidate != first)
        candidate->link = first;
    return first;
}

static void link_overlapping(SpComparer *comparer, Candidate *own, Range range)
{
    SpMeasurer *measurer = &comparer->measurer;
    for (Candidate *other = range.first; other < range.end; other++) {
        if (other->part->partner || sp_box_is_none(sp_box_intersect(own->box, other->box)))
            continue;
        Candidate *a = first_of_group(own), *b = first_of_group(other);
        const SpLeaf *before = own->part->leaf, *after = other->part->leaf;
        if (a != b && sp_paint_difference(measurer, before, after).kind == SP_DIFFERENCE_NONE &&
            sp_effects_difference_but_clips(measurer, before, after).kind == SP_DIFFERENCE_NONE)
            b->link = a;
    }
}

static void try_groups(SpAreaPairing *pairing, const Candidates *candidates)
{
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func(sp_area_group_free);
    g_autoptr(GHashTable) by_first = g_hash_table_new(NULL, NULL);
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++)
        for (unsigned i = 0; i < candidates->count[when]; i++) {
            Candidate *candidate = &candidates->list[when][i];
            SpAreaGroup *group = g_hash_table_lookup(by_first, first_of_group(candidate));
            if (!group) {
                g_ptr_array_add(groups, group = sp_area_group_new());
                g_hash_table_insert(by_first, first_of_group(candidate), group);
            }
            g_ptr_array_add(group->parts[when], candidate->part);
        }
    for (unsigned i = groups->len; i-- > 0;) {
        SpAreaGroup *group = groups->pdata[i];
        unsigned before = group->parts[SP_BEFORE]->len, after = group->parts[SP_AFTER]->len;
        if (before == 0 || after == 0 || before + after == 2)
            continue;
        /* As many parts on each side are more likely pairs that each changed a little. */
        if (sp_area_group_measure(pairing->comparer, group))
            sp_area_group_bind(group, true);
        else if (group->result.distance > pairing->comparer->measurer.tolerance &&
                 before != after && group->result.common > 4 * group->result.differing &&
                 (MIN(before, after) == 1 || group->result.distance < 1))
            g_ptr_array_add(pairing->near_misses, g_ptr_array_steal_index_fast(groups, i));
    }
}

static void pair_color(SpAreaPairing *pairing, const SpQueue *before, const SpQueue *after)
{
    g_autofree Candidate *first = g_new(Candidate, before->length);
    g_autofree Candidate *second = g_new(Candidate, after->length);
    Candidates candidates = {{first, second},
                             {list_candidates(before, first), list_candidates(after, second)}};
    for (unsigned i = 0; i < candidates.count[SP_BEFORE]; i++)
        try_alone(pairing, &first[i], range_for(&candidates, i));
    for (unsigned i = 0; i < candidates.count[SP_BEFORE]; i++)
        if (!first[i].part->partner)
            link_overlapping(pairing->comparer, &first[i], range_for(&candidates, i));
    try_groups(pairing, &candidates);
}

static guint64 paint_key(G_GNUC_UNUSED const SpComparer *comparer, const SpPart *part)
{
    return part->leaf->item->kind == SP_ITEM_SHAPE ? sp_paint_digest(sp_leaf_paint(part->leaf)) : 0;
}

SpAreaPairing *sp_pair_by_area(SpComparer *comparer)
{
    SpAreaPairing *pairing = g_new(SpAreaPairing, 1);
    *pairing = (SpAreaPairing){comparer, g_ptr_array_new_with_free_func(sp_area_group_free)};
    remeasure_pairs(comparer);
    g_auto(SpQueues) before = sp_queues_new(comparer, SP_BEFORE, paint_key);
    g_auto(SpQueues) after = sp_queues_new(comparer, SP_AFTER, paint_key);
    for (unsigned i = 0; i < before.all->len; i++) {
        const SpQueue *own = before.all->pdata[i];
        const SpQueue *other = sp_queues_find(&after, own->key);
        if (other)
            pair_color(pairing, own, other);
    }
    return pairing;
}

/* Whether nothing better was found for the group's parts in one file. */
static bool is_open(const SpAreaGroup *group, SpWhen when)
{
    bool some_unpaired = false;
    for (unsigned i = 0; i < group->parts[when]->len; i++) {
        if (sp_area_group_at(group, when, i)->area.group)
            return false;
        some_unpaired = some_unpaired || !sp_area_group_at(group, when, i)->partner;
    }
    return some_unpaired;
}

static int nearest_first(const void *first, const void *second)
{
    double a = (*(SpAreaGroup *const *)first)->result.distance;
    double b = (*(SpAreaGroup *const *)second)->result.distance;
    return (a > b) - (a < b);
}

void sp_area_pairing_finish(SpAreaPairing *pairing)
{
    g_ptr_array_sort(pairing->near_misses, nearest_first);
    for (unsigned i = 0; i < pairing->near_misses->len; i++) {
        const SpAreaGroup *group = pairing->near_misses->pdata[i];
        if (is_open(group, SP_BEFORE) && is_open(group, SP_AFTER))
            sp_area_group_bind(group, false);
    }
    g_ptr_array_unref(pairing->near_misses);
    g_free(pairing);
}
