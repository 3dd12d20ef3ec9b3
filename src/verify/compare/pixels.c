/* Which changes in the pictures count, once the parts are paired. */
#include "verify/compare/comparer.h"

/* The difference in a channel that shows a change whatever surrounds the pixel. Where all parts are
 * exactly in place, only the rounding of layers is left to allow for. Where some were shifted
 * within the allowed shift, colours may have been rounded too, and antialiasing changes along their
 * edges. */
enum { EXACT_DELTA = 2, ROUNDED_DELTA = 8, SHIFTED_DELTA = 64, NO_DELTA = 255 };

typedef bool (*PartTest)(const SpPart *part);

static bool is_slightly_shifted(const SpPart *part)
{
    return part->pairing == SP_PAIRING_MERGED || part->area.group ||
           (part->outline != SP_DIFFERENCE_OUTLINE && part->shift > 1e-7);
}

/* Whether the part shows edges other than its own, which may have been shifted unnoticed. */
static bool has_inner_edges(const SpPart *part)
{
    const SpLeaf *leaf = part->leaf;
    for (const SpScope *scope = leaf->scope; scope; scope = scope->outer)
        if (scope->kind != SP_SCOPE_OPACITY && scope->kind != SP_SCOPE_BLEND)
            return true;
    return leaf->item->kind != SP_ITEM_SHAPE || sp_leaf_paint(leaf)->kind == SP_PAINT_PATTERN;
}

static bool has_part(const SpComparedFile *file, PartTest test)
{
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
        if (test(part))
            return true;
    return false;
}

static SpPicture *draw_shifted_edges(const SpComparedFile *file)
{
    SpCanvas canvas = file->scene->canvas;
    SpPicture *edges = cairo_image_surface_create(CAIRO_FORMAT_A8, canvas.width, canvas.height);
    cairo_t *cr = cairo_create(edges);
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
        if (!sp_leaf_is_foreign(part->leaf) &&
            (is_slightly_shifted(part) || (part->partner && has_inner_edges(part))))
            sp_leaf_draw_cover(cr, part->leaf, has_inner_edges(part));
    cairo_destroy(cr);
    cairo_surface_flush(edges);
    return edges;
}

static void remove_parts(const SpComparer *comparer, SpRegion *region, PartTest test)
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const SpComparedFile *file = &comparer->files[when];
        for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
            if (!sp_region_is_empty(region) && !sp_leaf_is_foreign(part->leaf) && test(part))
                sp_region_remove(region, part->leaf);
    }
}

static bool is_within(SpDiff diff, unsigned delta)
{
    return diff.agree && diff.max_delta <= delta;
}

static SpRegion *region_of(SpDiff diff, SpPicture *before, SpPicture *after, SpAllowance allowance)
{
    return sp_region_new(is_within(diff, allowance.elsewhere) ? NULL : before, after, allowance);
}

static SpChanges find_changes(const SpComparison *comparison, SpAllowance allowance)
{
    const SpEvidence *before = comparison->before, *after = comparison->after;
    return (SpChanges){region_of(comparison->cairo, before->cairo, after->cairo, allowance),
                       region_of(comparison->librsvg, before->librsvg, after->librsvg, allowance)};
}

SpChanges sp_find_slight_changes(const SpComparer *comparer, const SpComparison *comparison)
{
    const SpComparedFile *before = &comparer->files[SP_BEFORE];
    if (!has_part(before, is_slightly_shifted))
        return find_changes(comparison, (SpAllowance){EXACT_DELTA});
    bool slight = is_within(comparison->cairo, ROUNDED_DELTA) &&
                  is_within(comparison->librsvg, ROUNDED_DELTA);
    g_autoptr(SpPicture) edges = slight ? NULL : draw_shifted_edges(before);
    return find_changes(comparison, (SpAllowance){ROUNDED_DELTA, SHIFTED_DELTA, edges});
}

static bool is_moved(const SpPart *part)
{
    return part->outline == SP_DIFFERENCE_OUTLINE || part->outline == SP_DIFFERENCE_AREA;
}

/* Such a part is a culprit already, and the painter has found that its shift cannot be seen. */
static void remove_moved_edges(const SpComparer *comparer, SpRegion *region)
{
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
        if (is_moved(part))
            sp_region_remove_edges(region, part->leaf);
}

/* A shift that the caller allows beyond the default changes pixels, and these do not count. */
static bool has_allowed_shift(const SpPart *part)
{
    return part->partner && part->shift > SP_DEFAULT_MAX_SHIFT && !is_moved(part);
}

static bool overlap(const SpPart *a, const SpPart *b)
{
    return !sp_box_is_none(sp_box_intersect(a->leaf->item->bounds, b->leaf->item->bounds));
}

/* Whether the part lies above and below the same others as its partner does. */
static bool keeps_order(const SpComparedFile *file, const SpPart *part)
{
    for (const SpPart *other = file->parts; other < file->parts + file->count; other++)
        if (other->partner && other->area.group != part->area.group &&
            (other < part) != (other->partner < part->partner) && overlap(other, part) &&
            overlap(other->partner, part->partner))
            return false;
    return true;
}

/* How many layers composite the part as one with a part outside its own group. */
static unsigned shared_layers(const SpComparedFile *file, const SpPart *part)
{
    unsigned count = 0;
    for (const SpScope *scope = part->leaf->scope; scope; scope = scope->outer) {
        unsigned end = scope->first + scope->count, i = scope->first;
        while (scope->kind != SP_SCOPE_CLIP && i < end &&
               file->parts[i].area.group == part->area.group)
            i++;
        count += scope->kind != SP_SCOPE_CLIP && i < end;
    }
    return count;
}

/* Parts that paint the same region alike still differ in antialiasing: where two hairlines overlap,
 * where two fills abut, or where a clip runs along an edge. */
static void remove_antialiasing(const SpComparer *comparer, SpRegion *region)
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const SpComparedFile *file = &comparer->files[when];
        for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
            if (part->area.alike && sp_region_meets(region, part->leaf) &&
                keeps_order(file, part) &&
                shared_layers(file, part) ==
                    shared_layers(&comparer->files[sp_other(when)], part->partner))
                sp_region_remove_edges(region, part->leaf);
    }
}

SpChanges sp_find_plain_changes(const SpComparer *comparer, const SpComparison *comparison)
{
    SpChanges changes = find_changes(comparison, (SpAllowance){NO_DELTA});
    remove_parts(comparer, changes.cairo, has_allowed_shift);
    remove_parts(comparer, changes.librsvg, has_allowed_shift);
    remove_moved_edges(comparer, changes.librsvg);
    remove_antialiasing(comparer, changes.cairo);
    remove_antialiasing(comparer, changes.librsvg);
    return changes;
}
