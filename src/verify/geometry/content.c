/* Compares all that two groups draw, leaf by leaf in paint order: the whole drawing for the proof
 * of a pass, or the content of a clip, a mask or a tile.
 *
 * The leaves are first matched as outlines, which is quick and settles most rewrites. If they do
 * not match so, each fill and each stroke is taken alone, and may match as an area instead. */
#include "verify/geometry/area.h"
#include "verify/geometry/difference.h"

typedef struct {
    SpMeasurer *measurer;
    SpLeavesUse use;
    bool needed_area; /* some pair matched, or could only have matched, as areas */
} Matching;

typedef struct {
    SpDifference difference;
    const SpItem *before, *after;
} Mismatch;

static bool holds(SpDifference difference)
{
    return difference.kind == SP_DIFFERENCE_NONE;
}

/* One is just a stroke, and the other just a fill. */
static bool is_outlined(const SpLeaf *before, const SpLeaf *after)
{
    return before->filled != after->filled && before->stroked != after->stroked &&
           before->filled != before->stroked;
}

static SpDifference region_difference(Matching *matching, const SpLeaf *before, const SpLeaf *after)
{
    const SpMeasurer *measurer = matching->measurer;
    bool by_area = matching->use == SP_LEAVES_PARTS && before->item->kind == SP_ITEM_SHAPE &&
                   after->item->kind == SP_ITEM_SHAPE;
    if (is_outlined(before, after)) {
        /* A fill and a stroke that changed places in the paint order are no outlined stroke. */
        matching->needed_area |=
            by_area && !(before->item->shape.stroke && after->item->shape.stroke);
        return by_area ? sp_area_difference(measurer, before, after)
                       : (SpDifference){SP_DIFFERENCE_STROKE_STYLE};
    }
    SpDifference difference = sp_outline_difference(measurer, before, after);
    if (holds(difference))
        difference = sp_difference_worse(difference, sp_stroke_difference(measurer, before, after));
    if (holds(difference) || !by_area)
        return difference;
    SpDifference as_areas = sp_area_difference(measurer, before, after);
    matching->needed_area |= holds(as_areas);
    return holds(as_areas) ? as_areas : difference;
}

/* Each aspect is asked only while those before it hold: a shape that moved takes its paint and
 * its clip along, and the move is the cause. */
static SpDifference leaf_difference(Matching *matching, const SpLeaf *before, const SpLeaf *after)
{
    SpMeasurer *measurer = matching->measurer;
    SpDifference difference = region_difference(matching, before, after);
    if (holds(difference) && matching->use != SP_LEAVES_CLIP)
        difference = sp_difference_worse(difference, sp_paint_difference(measurer, before, after));
    if (holds(difference))
        difference =
            sp_difference_worse(difference, sp_effects_difference(measurer, before, after));
    return difference;
}

/* The first pair that differs shows where the longer list has its extra leaf. */
static Mismatch find_unpaired(Matching *matching, const SpLeaves *before, const SpLeaves *after)
{
    unsigned shared = MIN(before->list->len, after->list->len);
    unsigned i = 0;
    while (i < shared &&
           holds(leaf_difference(matching, sp_leaves_at(before, i), sp_leaves_at(after, i))))
        i++;
    if (before->list->len > shared)
        return (Mismatch){{SP_DIFFERENCE_MISSING}, sp_leaves_at(before, i)->item, NULL};
    return (Mismatch){{SP_DIFFERENCE_ADDED}, NULL, sp_leaves_at(after, i)->item};
}

static Mismatch find_worst(Matching *matching, const SpLeaves *before, const SpLeaves *after)
{
    Mismatch worst = {SP_NO_DIFFERENCE};
    for (unsigned i = 0; i < before->list->len; i++) {
        const SpLeaf *a = sp_leaves_at(before, i);
        const SpLeaf *b = sp_leaves_at(after, i);
        SpDifference difference = leaf_difference(matching, a, b);
        if (holds(difference) && !sp_leaf_same_layers(a, b))
            difference = (SpDifference){SP_DIFFERENCE_LAYERS};
        if (sp_difference_is_worse(&difference, &worst.difference))
            worst = (Mismatch){difference, a->item, b->item};
    }
    return worst;
}

/* Such as a stroke of no length with butt caps, or one that falls in a gap of its dashes. A filter
 * may paint all the same. */
static bool is_empty_stroke(const SpLeaf *leaf)
{
    const double coarse = 1;
    if (!leaf->stroked || sp_scope_find(leaf->scope, SP_SCOPE_FILTER))
        return false;
    g_auto(SpAreas) areas = sp_areas_new(coarse);
    sp_areas_add_leaf(&areas, SP_AREA_BEFORE, leaf, false);
    SpAreaDistance result = sp_areas_measure(&areas, coarse);
    return result.measured && result.empty[SP_AREA_BEFORE];
}

static Mismatch match(Matching *matching, const SpItem *before, const SpItem *after)
{
    g_auto(SpLeaves) a = sp_leaves_collect(before, matching->use);
    g_auto(SpLeaves) b = sp_leaves_collect(after, matching->use);
    if (matching->use == SP_LEAVES_PARTS && a.list->len != b.list->len) {
        sp_leaves_remove(&a, is_empty_stroke);
        sp_leaves_remove(&b, is_empty_stroke);
    }
    return a.list->len == b.list->len ? find_worst(matching, &a, &b)
                                      : find_unpaired(matching, &a, &b);
}

SpDifference sp_content_difference(SpMeasurer *measurer, const SpItem *before, const SpItem *after,
                                   SpLeavesUse use, const SpItem *worst[2])
{
    Mismatch found = match(&(Matching){measurer, use}, before, after);
    if (!holds(found.difference) && use == SP_LEAVES_PAINT) {
        Matching by_parts = {measurer, SP_LEAVES_PARTS};
        Mismatch second = match(&by_parts, before, after);
        if (holds(second.difference) || by_parts.needed_area)
            found = second;
    }
    if (!found.difference.before && !found.difference.after && !found.difference.before_source) {
        found.difference.before = found.before;
        found.difference.after = found.after;
    }
    if (worst) {
        worst[0] = found.before;
        worst[1] = found.after;
    }
    return found.difference;
}
