/* Pairs the parts of two files, from the surest sign to the weakest. Nothing rests on ids or on
 * the tree, which exporters rewrite, until place and shape have been tried. */
#include "verify/compare/areas.h"
#include "verify/compare/queues.h"

/* How many parts of one queue are tried for a partner, which keeps the work linear. */
enum { TRIES = 16 };

static void bind(SpPart *before, SpPart *after, SpPairing pairing, SpDifference difference)
{
    before->partner = after;
    after->partner = before;
    before->pairing = after->pairing = pairing;
    before->outline = after->outline = difference.kind;
    before->shift = after->shift = difference.shift;
}

static void measure_and_bind(SpComparer *comparer, SpPart *before, SpPart *after, SpPairing pairing)
{
    bind(before, after, pairing,
         sp_outline_difference(&comparer->measurer, before->leaf, after->leaf));
}

/* A fill never stands for a stroke, nor a shape for an image. */
static guint64 kind_key(const SpPart *part)
{
    return 1 + part->leaf->stroked + 2 * part->leaf->item->kind;
}

static bool bind_in_place(SpComparer *comparer, SpPart *before, SpPart *after)
{
    /* Bounds differ without a move only where a subpath paints nothing. */
    bool near = sp_box_edge_shift(before->box, after->box) <= comparer->measurer.tolerance;
    if (!near || kind_key(before) != kind_key(after))
        return false;
    SpDifference difference = sp_outline_difference(&comparer->measurer, before->leaf, after->leaf);
    if (difference.kind != SP_DIFFERENCE_OUTLINE)
        bind(before, after, SP_PAIRING_CERTAIN, difference);
    return difference.kind != SP_DIFFERENCE_OUTLINE;
}

static void pair_ends(SpComparer *comparer)
{
    const SpComparedFile *a = &comparer->files[SP_BEFORE];
    const SpComparedFile *b = &comparer->files[SP_AFTER];
    unsigned left = MIN(a->count, b->count);
    for (SpPart *p = a->parts, *q = b->parts;
         left > 0 && p->color == q->color && bind_in_place(comparer, p, q); p++, q++)
        left--;
    for (unsigned back = 1; back <= left; back++) {
        SpPart *p = &a->parts[a->count - back];
        SpPart *q = &b->parts[b->count - back];
        if (p->color != q->color || !bind_in_place(comparer, p, q))
            break;
    }
}

/* The cell of a grid over the four edges of a box. Each bit of `nudges` takes one edge from as far
 * below as the tolerance reaches, or else from as far above; without them it is the box's own. */
static guint64 cell_key(const SpComparer *comparer, const SpPart *part, guint64 kind,
                        const unsigned *nudges)
{
    const double farthest = 1e15;
    double tolerance = comparer->measurer.tolerance;
    SpBox box = part->box;
    double edges[4] = {box.x, box.y, box.x + box.width, box.y + box.height};
    for (unsigned i = 0; i < 4; i++) {
        double edge = edges[i] + (!nudges ? 0 : *nudges >> i & 1 ? tolerance : -tolerance);
        double cell = floor(edge / MAX(8 * tolerance, 0.01));
        kind = sp_digest_add(kind, (guint64)(gint64)fmin(fmax(cell, -farthest), farthest));
    }
    return kind;
}

static guint64 colored_cell(const SpComparer *comparer, const SpPart *part)
{
    return cell_key(comparer, part, part->color, NULL);
}

static guint64 plain_cell(const SpComparer *comparer, const SpPart *part)
{
    return cell_key(comparer, part, kind_key(part), NULL);
}

/* Passes over the parts that have found a partner since they were filed. */
static SpQueued *first_free(SpQueued **link)
{
    while (*link && (*link)->part->partner)
        *link = (*link)->next;
    return *link;
}

static void try_cells(SpComparer *comparer, const SpQueues *cells, SpPart *part, guint64 kind)
{
    guint64 keys[16];
    for (unsigned nudges = 0; nudges < G_N_ELEMENTS(keys) && !part->partner; nudges++) {
        keys[nudges] = cell_key(comparer, part, kind, &nudges);
        bool seen = false;
        for (unsigned i = 0; i < nudges; i++)
            seen = seen || keys[i] == keys[nudges];
        SpQueue *queue = seen ? NULL : sp_queues_find(cells, keys[nudges]);
        SpQueued *entry = queue ? first_free(&queue->head) : NULL;
        for (unsigned i = 0; entry && i < TRIES && !bind_in_place(comparer, part, entry->part); i++)
            entry = first_free(&entry->next);
    }
}

static void pair_by_place(SpComparer *comparer, bool same_color)
{
    const SpComparedFile *before = &comparer->files[SP_BEFORE];
    g_auto(SpQueues) cells =
        sp_queues_new(comparer, SP_AFTER, same_color ? colored_cell : plain_cell);
    for (SpPart *part = before->parts; part < before->parts + before->count; part++)
        if (!part->partner && cells.all->len > 0)
            try_cells(comparer, &cells, part, same_color ? part->color : kind_key(part));
}

/* Whether so many parts have left their place that those found in place may be coincidences. */
static bool have_most_moved(const SpComparedFile *file)
{
    enum { MANY = 16 };
    unsigned unpaired = 0;
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
        unpaired += !part->partner;
    return unpaired >= MANY && 2 * unpaired > file->count;
}

/* When the two lists are the same shapes in the same order, that order is the pairing. Place alone
 * would pair a row of equal shapes that moved by one step each with its neighbour. For many parts
 * that moved, the same colours in the same order are sign enough. */
static void pair_by_position(SpComparer *comparer)
{
    SpPart *a = comparer->files[SP_BEFORE].parts;
    SpPart *b = comparer->files[SP_AFTER].parts;
    unsigned count = comparer->files[SP_BEFORE].count;
    if (count != comparer->files[SP_AFTER].count)
        return;
    bool complete = true, by_color = have_most_moved(&comparer->files[SP_BEFORE]);
    for (unsigned i = 0; i < count; i++) {
        bool alike = a[i].color == b[i].color && (by_color || a[i].source == b[i].source);
        if (a[i].partner != &b[i] && !alike)
            return;
        complete = complete && a[i].partner;
    }
    for (unsigned i = 0; i < count && !complete; i++)
        if (a[i].partner != &b[i])
            measure_and_bind(comparer, &a[i], &b[i], SP_PAIRING_CERTAIN);
}

/* Pairs the parts with the same key in order, where both files have as many of them. */
static void pair_by_key(SpComparer *comparer, SpKeyFunc key_of, SpPairing pairing)
{
    g_auto(SpQueues) before = sp_queues_new(comparer, SP_BEFORE, key_of);
    g_auto(SpQueues) after = sp_queues_new(comparer, SP_AFTER, key_of);
    for (unsigned i = 0; i < before.all->len; i++) {
        const SpQueue *a = before.all->pdata[i];
        const SpQueue *b = sp_queues_find(&after, a->key);
        if (!b || a->length != b->length)
            continue;
        for (const SpQueued *p = a->head, *q = b->head; p && q; p = p->next, q = q->next)
            measure_and_bind(comparer, p->part, q->part, pairing);
    }
}

static guint64 source_key(G_GNUC_UNUSED const SpComparer *comparer, const SpPart *part)
{
    return sp_digest_add(part->source, part->color);
}

static guint64 slot_key(G_GNUC_UNUSED const SpComparer *comparer, const SpPart *part)
{
    return sp_digest_add(kind_key(part) << 32, part->slot);
}

static guint64 slot_source_key(const SpComparer *comparer, const SpPart *part)
{
    return sp_digest_add(slot_key(comparer, part), part->source);
}

static guint64 slot_color_key(const SpComparer *comparer, const SpPart *part)
{
    return sp_digest_add(slot_key(comparer, part), part->color);
}

static guint64 slot_verbs_key(const SpComparer *comparer, const SpPart *part)
{
    return sp_digest_add(slot_color_key(comparer, part), part->verbs);
}

static guint64 id_key(G_GNUC_UNUSED const SpComparer *comparer, const SpPart *part)
{
    const char *id = sp_part_node(part)->element->id;
    return id ? sp_digest_add(sp_digest_add(kind_key(part), part->verbs), g_str_hash(id)) : 0;
}

static bool is_one_to_one(const SpPart *part)
{
    return part->partner && part->pairing != SP_PAIRING_MERGED;
}

/* The pairs in order are a longest run whose partners rise. All others are out of order. */
static void find_order(SpComparedFile *before)
{
    g_autofree SpPart **ends = g_new(SpPart *, before->count + 1);
    g_autofree SpPart **previous = g_new(SpPart *, before->count + 1);
    unsigned longest = 0;
    for (SpPart *part = before->parts; part < before->parts + before->count; part++) {
        if (!is_one_to_one(part))
            continue;
        part->out_of_order = part->partner->out_of_order = true;
        unsigned low = 0;
        for (unsigned high = longest; low < high;) {
            unsigned middle = (low + high) / 2;
            if (ends[middle]->partner < part->partner)
                low = middle + 1;
            else
                high = middle;
        }
        previous[part - before->parts] = low > 0 ? ends[low - 1] : NULL;
        ends[low] = part;
        longest = MAX(longest, low + 1);
    }
    for (SpPart *part = longest ? ends[longest - 1] : NULL; part;
         part = previous[part - before->parts])
        part->out_of_order = part->partner->out_of_order = false;
}

static void number_slots(SpComparer *comparer)
{
    find_order(&comparer->files[SP_BEFORE]);
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const SpComparedFile *file = &comparer->files[when];
        unsigned slot = 0;
        for (SpPart *part = file->parts; part < file->parts + file->count; part++) {
            part->slot = slot;
            slot += is_one_to_one(part) && !part->out_of_order;
        }
    }
}

static double overlap_share(SpBox a, SpBox b)
{
    a = sp_box_grow(a, 1);
    b = sp_box_grow(b, 1);
    SpBox both = sp_box_intersect(a, b);
    SpBox either = sp_box_union(a, b);
    return sp_box_is_none(both) ? 0 : both.width * both.height / (either.width * either.height);
}

/* The last resort: parts of one slot that have much the same bounds. */
static void pair_by_overlap(SpComparer *comparer)
{
    const SpComparedFile *before = &comparer->files[SP_BEFORE];
    g_auto(SpQueues) slots = sp_queues_new(comparer, SP_AFTER, slot_key);
    for (SpPart *part = before->parts; part < before->parts + before->count; part++) {
        SpQueue *queue = part->partner ? NULL : sp_queues_find(&slots, slot_key(comparer, part));
        SpQueued *entry = queue ? first_free(&queue->head) : NULL;
        SpPart *best = NULL;
        double most = 0.5;
        for (unsigned i = 0; entry && i < TRIES; i++, entry = first_free(&entry->next)) {
            double share = overlap_share(part->box, entry->part->box);
            if (share > most && (part->color == entry->part->color || share > 0.8)) {
                best = entry->part;
                most = share;
            }
        }
        if (best)
            measure_and_bind(comparer, part, best, SP_PAIRING_GUESSED);
    }
}

/* A part that has no neighbour left over in either file cannot have been merged or cut up. */
static void confirm_guesses(SpComparer *comparer)
{
    g_auto(SpQueues) before = sp_queues_new(comparer, SP_BEFORE, slot_color_key);
    g_auto(SpQueues) after = sp_queues_new(comparer, SP_AFTER, slot_color_key);
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    for (SpPart *part = file->parts; part < file->parts + file->count; part++) {
        guint64 key = slot_color_key(comparer, part);
        if (part->pairing == SP_PAIRING_GUESSED && part->color == part->partner->color &&
            !sp_queues_find(&before, key) && !sp_queues_find(&after, key))
            part->pairing = part->partner->pairing = SP_PAIRING_CERTAIN;
    }
}

void sp_pair_parts(SpComparer *comparer)
{
    pair_ends(comparer);
    pair_by_place(comparer, true);
    pair_by_position(comparer);
    pair_by_key(comparer, source_key, SP_PAIRING_CERTAIN);
    pair_by_place(comparer, false);
    SpAreaPairing *by_area = sp_pair_by_area(comparer);
    sp_pair_merged_parts(comparer);
    sp_area_pairing_finish(by_area);
    number_slots(comparer);
    pair_by_key(comparer, slot_source_key, SP_PAIRING_CERTAIN);
    pair_by_key(comparer, slot_verbs_key, SP_PAIRING_GUESSED);
    pair_by_key(comparer, slot_color_key, SP_PAIRING_GUESSED);
    pair_by_key(comparer, id_key, SP_PAIRING_GUESSED);
    pair_by_overlap(comparer);
    confirm_guesses(comparer);
    find_order(&comparer->files[SP_BEFORE]);
}
