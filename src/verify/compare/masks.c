/* An export that rebuilds masks, as a round trip through PDF does, changes all that lies under
 * them: a translucent gradient becomes an opaque one under a mask, and an image is cut and sampled
 * anew. That is one fault and not dozens, so the worst culprit of each cause stands for the rest,
 * which become notes. */
#include "verify/compare/comparer.h"

/* Up to this many culprits of one cause are left as they are. */
enum { FEW = 2 };

static bool is_masked(const SpPart *part)
{
    return sp_scope_find(part->leaf->scope, SP_SCOPE_MASK) != NULL;
}

/* For a part without a partner: whether the other file has a new masked part in its place. */
static bool is_replaced_under_mask(const SpComparedFile *other, const SpPart *part)
{
    for (const SpPart *added = other->parts; added < other->parts + other->count; added++)
        if (!added->partner && is_masked(added) &&
            !sp_box_is_none(sp_box_intersect(added->box, part->box)))
            return true;
    return false;
}

static bool has_rebuilt_mask(SpComparer *comparer, SpWhen when, const SpPart *part)
{
    if (!part->partner)
        return is_masked(part) || is_replaced_under_mask(&comparer->files[sp_other(when)], part);
    const SpPart *before = when == SP_BEFORE ? part : part->partner;
    const SpPart *after = when == SP_BEFORE ? part->partner : part;
    return is_masked(before) != is_masked(after) ||
           (is_masked(before) &&
            sp_effects_difference_but_clips(&comparer->measurer, before->leaf, after->leaf).kind ==
                SP_DIFFERENCE_MASK);
}

static bool lies_under_rebuilt_mask(SpComparer *comparer, const SpFinding *finding)
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const SpComparedFile *file = &comparer->files[when];
        SpFootprint footprint = finding->footprints[when];
        if (footprint.count > 0)
            return has_rebuilt_mask(comparer, when,
                                    &file->parts[footprint.first - sp_leaves_at(&file->leaves, 0)]);
    }
    return false;
}

static void fold(GPtrArray *findings)
{
    SpFinding *worst = findings->pdata[0];
    for (unsigned i = 0; i < findings->len; i++) {
        SpFinding *finding = findings->pdata[i];
        finding->weight = SP_WEIGHT_NOTE;
        if (finding->culprit.pixels > worst->culprit.pixels ||
            finding->culprit.visible > worst->culprit.visible)
            worst = finding;
    }
    g_autofree char *own = worst->culprit.message;
    worst->culprit.message = g_strdup_printf(
        "%s; the notes list %u more like it, where masks were rebuilt", own, findings->len - 1);
    worst->weight = SP_WEIGHT_CULPRIT;
}

static bool has_mask(const SpComparedFile *file)
{
    for (unsigned i = 0; i < file->leaves.scopes->len; i++)
        if (((const SpScope *)file->leaves.scopes->pdata[i])->kind == SP_SCOPE_MASK)
            return true;
    return false;
}

void sp_fold_rebuilt_masks(SpComparer *comparer)
{
    if (!has_mask(&comparer->files[SP_AFTER]))
        return;
    g_autoptr(GHashTable) by_cause =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    for (unsigned i = 0; i < sp_findings_count(comparer->findings); i++) {
        SpFinding *finding = sp_findings_at(comparer->findings, i, NULL);
        if (finding->weight != SP_WEIGHT_CULPRIT || finding->culprit.mistake ||
            !lies_under_rebuilt_mask(comparer, finding))
            continue;
        GPtrArray *alike = g_hash_table_lookup(by_cause, finding->culprit.cause);
        if (!alike)
            g_hash_table_insert(by_cause, (void *)finding->culprit.cause,
                                alike = g_ptr_array_new());
        g_ptr_array_add(alike, finding);
    }
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, by_cause);
    for (void *alike; g_hash_table_iter_next(&iterator, NULL, &alike);)
        if (((GPtrArray *)alike)->len > FEW)
            fold(alike);
}
