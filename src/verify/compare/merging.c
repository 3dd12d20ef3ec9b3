/* Paths that were merged or split. The parts of one colour that are left over in a file are taken
 * as one outline, and each part of the other file is measured against that. */
#include "verify/compare/queues.h"

/* The left-over parts of one colour in one file. */
typedef struct {
    SpTrace trace;
    GPtrArray *owners; /* the part of each run */
    unsigned painted;  /* runs that paint something */
} Pool;

static Pool pool_new(const SpQueue *queue, double precision)
{
    Pool pool = {sp_trace_new(precision), g_ptr_array_new()};
    for (const SpQueued *entry = queue->head; entry; entry = entry->next) {
        const SpLeaf *leaf = entry->part->leaf;
        sp_trace_add(&pool.trace, leaf->item->shape.path, leaf->item->matrix,
                     sp_leaf_trace_use(leaf));
        while (pool.owners->len < pool.trace.runs->len) {
            pool.painted += !sp_trace_run(&pool.trace, pool.owners->len)->paints_nothing;
            g_ptr_array_add(pool.owners, entry->part);
        }
    }
    return pool;
}

static void pool_clear(Pool *pool)
{
    sp_trace_clear(&pool->trace);
    g_ptr_array_unref(pool->owners);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pool, pool_clear)

/* Binds the parts of `own` that lie on `other`, and with `all` also those that lie off it. */
static void bind_pool(const Pool *own, const Pool *other, double tolerance, bool all)
{
    g_autoptr(SpTraceIndex) index = sp_trace_index_new(&other->trace);
    for (unsigned first = 0, end; first < own->owners->len; first = end) {
        SpPart *part = own->owners->pdata[first];
        bool painted = false;
        for (end = first; end < own->owners->len && own->owners->pdata[end] == part; end++)
            painted = painted || !sp_trace_run(&own->trace, end)->paints_nothing;
        unsigned nearest;
        double distance = sp_trace_distance_from_index(index, &own->trace, first, end - first,
                                                       tolerance, &nearest);
        if (!painted || (distance > tolerance && !all))
            continue;
        part->pairing = SP_PAIRING_MERGED;
        part->partner = other->owners->pdata[nearest];
        part->shift = distance;
        part->outline = distance > tolerance ? SP_DIFFERENCE_OUTLINE : SP_DIFFERENCE_NONE;
    }
}

static guint64 color_key(G_GNUC_UNUSED const SpComparer *comparer, const SpPart *part)
{
    return part->leaf->item->kind == SP_ITEM_SHAPE ? part->color : 0;
}

/* Strokes of two widths can share a line, and must not be taken for each other. */
static guint64 pen_key(const SpComparer *comparer, const SpPart *part)
{
    const double widest = 1e15;
    if (!part->leaf->stroked)
        return 0;
    const SpStroke *stroke = part->leaf->item->shape.stroke;
    double width = stroke->width * sp_matrix_max_stretch(stroke->pen);
    return sp_digest_add(part->color,
                         (guint64)fmin(round(width / comparer->measurer.tolerance), widest));
}

static bool same_verbs(const SpQueue *before, const SpQueue *after)
{
    const SpQueued *a = before->head, *b = after->head;
    while (a && b && a->part->verbs == b->part->verbs) {
        a = a->next;
        b = b->next;
    }
    return !a && !b;
}

static void pair_pools(const SpComparer *comparer, SpKeyFunc key_of)
{
    g_auto(SpQueues) before = sp_queues_new(comparer, SP_BEFORE, key_of);
    g_auto(SpQueues) after = sp_queues_new(comparer, SP_AFTER, key_of);
    double tolerance = comparer->measurer.tolerance;
    for (unsigned i = 0; i < before.all->len; i++) {
        const SpQueue *a = before.all->pdata[i];
        const SpQueue *b = sp_queues_find(&after, a->key);
        if (!b || a->length + b->length < 3 || same_verbs(a, b))
            continue;
        g_auto(Pool) first = pool_new(a, sp_measurer_precision(&comparer->measurer));
        g_auto(Pool) second = pool_new(b, sp_measurer_precision(&comparer->measurer));
        if (first.painted == 0 || second.painted == 0)
            continue;
        /* With as many subpaths in a different number of paths, none can have come or gone. */
        bool all = first.painted == second.painted && a->length != b->length;
        bind_pool(&first, &second, tolerance, all);
        bind_pool(&second, &first, tolerance, all);
    }
}

void sp_pair_merged_parts(SpComparer *comparer)
{
    pair_pools(comparer, pen_key);
    pair_pools(comparer, color_key);
}
