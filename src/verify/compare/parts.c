/* Turns a scene into parts, each with its bounds and the digests by which it is paired. */
#include "verify/compare/comparer.h"

guint64 sp_digest_add(guint64 digest, guint64 value)
{
    digest = (digest ^ value) * 0x9e3779b97f4a7c15U + 1;
    return digest ^ digest >> 29;
}

static guint64 add_point(guint64 digest, SpPoint point)
{
    /* Adding zero turns −0 into 0. */
    double coordinates[2] = {point.x + 0.0, point.y + 0.0};
    guint64 bits[2];
    memcpy(bits, coordinates, sizeof bits);
    return sp_digest_add(sp_digest_add(digest, bits[0]), bits[1]);
}

/* Opacity is left out, since exporters move it between paints and groups. */
guint64 sp_paint_digest(const SpPaint *paint)
{
    if (paint->kind == SP_PAINT_PATTERN)
        return paint->kind;
    SpColor color = paint->kind == SP_PAINT_COLOR ? paint->color : paint->gradient->stops[0].color;
    return paint->kind + 8 * (lround(color.red * 255) << 16 | lround(color.green * 255) << 8 |
                              lround(color.blue * 255));
}

static SpPart describe(const SpLeaf *leaf)
{
    const SpItem *item = leaf->item;
    SpPart part = {leaf, sp_leaf_box(leaf)};
    if (item->kind == SP_ITEM_IMAGE)
        part.source = part.color = item->image.digest;
    if (item->kind == SP_ITEM_FOREIGN)
        part.source = part.color = sp_digest_add(SP_ITEM_FOREIGN, g_str_hash(item->foreign.words));
    if (item->kind != SP_ITEM_SHAPE)
        return part;
    const SpShape *shape = &item->shape;
    part.color = sp_digest_add(sp_paint_digest(sp_leaf_paint(leaf)) * 2, leaf->filled);
    for (unsigned i = 0; i < shape->path.count; i++) {
        const SpSegment *segment = &shape->path.segments[i];
        part.verbs = sp_digest_add(part.verbs, segment->verb);
        part.source = add_point(part.source, segment->end);
        if (segment->verb == SP_CUBIC || segment->verb == SP_ARC)
            part.source =
                add_point(add_point(part.source, segment->control[0]), segment->control[1]);
    }
    part.source = sp_digest_add(part.source, part.verbs);
    return part;
}

/* Whether the filter does nothing but turn every colour white. */
static bool whitens(const SpFilter *filter)
{
    static const double white[] = {0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0};
    /* The source graphic, its cut to the region, and the matrix. */
    const SpFe *only = &sp_filter_result(filter)->fe;
    bool same = filter->count == 3 && only->kind == SP_FE_COLOR_MATRIX;
    for (unsigned i = 0; same && i < G_N_ELEMENTS(white); i++)
        same = only->color_matrix.values.values[i] == white[i];
    return same;
}

/* cairo's SVG surface, and so every exporter that is built on it, spells a group's opacity as a
 * mask: one translucent rect that a filter turns white. Whether the rect reaches far enough is for
 * the pictures to show. */
static bool mask_as_opacity(const SpMask *mask, double *opacity)
{
    g_auto(SpLeaves) leaves = sp_leaves_collect(mask->content, SP_LEAVES_PAINT);
    const SpLeaf *only = leaves.list->len == 1 ? sp_leaves_at(&leaves, 0) : NULL;
    if (!only || !only->filled || only->stroked || only->item->node->element->tag != SP_TAG_RECT)
        return false;
    const SpScope *scope = only->scope;
    const SpPaint *fill = &only->item->shape.fill;
    if (!scope || scope->outer || scope->kind != SP_SCOPE_FILTER || fill->kind != SP_PAINT_COLOR ||
        !whitens(scope->group->effects.filter))
        return false;
    *opacity = fill->opacity * fill->color.alpha;
    return true;
}

SpComparedFile sp_compared_file_new(const SpScene *scene)
{
    SpComparedFile file = {scene, sp_leaves_collect(scene->drawing, SP_LEAVES_PARTS)};
    for (unsigned i = 0; i < file.leaves.scopes->len; i++) {
        SpScope *scope = file.leaves.scopes->pdata[i];
        const SpMask *mask = scope->group->effects.mask;
        if (scope->kind == SP_SCOPE_MASK && mask_as_opacity(mask, &scope->opacity))
            scope->kind = SP_SCOPE_OPACITY;
    }
    file.count = file.leaves.list->len;
    file.parts = g_new(SpPart, file.count + 1);
    for (unsigned i = 0; i < file.count; i++)
        file.parts[i] = describe(sp_leaves_at(&file.leaves, i));
    return file;
}

void sp_compared_file_clear(SpComparedFile *file)
{
    sp_leaves_clear(&file->leaves);
    g_clear_pointer(&file->parts, g_free);
    g_clear_pointer(&file->ranges, g_free);
}
