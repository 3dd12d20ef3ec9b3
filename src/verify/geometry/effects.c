/* The effects above two leaves. A filter acts on all that lies inside it, so filters cut the chain
 * of scopes into sections. Within a section, clips may stand at any level and in any order. */
#include "verify/geometry/area.h"
#include "verify/geometry/difference.h"
#include "verify/geometry/region.h"

typedef struct {
    const void *before, *after;
    SpDifference difference;
} CachedDifference;

static guint cached_hash(gconstpointer key)
{
    const CachedDifference *known = key;
    return g_direct_hash(known->before) * 31 + g_direct_hash(known->after);
}

static gboolean cached_equal(gconstpointer first, gconstpointer second)
{
    const CachedDifference *a = first;
    const CachedDifference *b = second;
    return a->before == b->before && a->after == b->after;
}

static SpDifference as_kind(SpDifference difference, SpDifferenceKind kind)
{
    if (difference.kind != SP_DIFFERENCE_NONE && difference.kind != SP_DIFFERENCE_UNMEASURED)
        difference.kind = kind;
    return difference;
}

static SpDifference clip_difference(SpMeasurer *measurer, const SpScope *before,
                                    const SpScope *after)
{
    SpDifference difference = sp_content_difference(measurer, before->clip->content,
                                                    after->clip->content, SP_LEAVES_CLIP, NULL);
    if (difference.kind != SP_DIFFERENCE_NONE) {
        SpDifference as_areas = sp_clip_area_difference(measurer, before->clip, after->clip);
        if (as_areas.kind == SP_DIFFERENCE_NONE)
            difference = as_areas;
    }
    return sp_difference_within(as_kind(difference, SP_DIFFERENCE_CLIP), before->clip->source,
                                after->clip->source);
}

static SpDifference mask_difference(SpMeasurer *measurer, const SpScope *before,
                                    const SpScope *after)
{
    const SpMask *a = before->group->effects.mask;
    const SpMask *b = after->group->effects.mask;
    SpDifference difference =
        sp_content_difference(measurer, a->content, b->content, SP_LEAVES_PAINT, NULL);
    if (difference.kind == SP_DIFFERENCE_NONE) {
        double shift =
            sp_region_shift(a->region, before->group->matrix, b->region, after->group->matrix);
        bool both_empty = !sp_box_has_area(a->region) && !sp_box_has_area(b->region);
        if (both_empty || (shift > measurer->tolerance &&
                           sp_mask_region_is_idle(before->group, measurer->tolerance) &&
                           sp_mask_region_is_idle(after->group, measurer->tolerance)))
            shift = 0;
        bool same_type = a->alpha == b->alpha && (a->alpha || a->linear_rgb == b->linear_rgb);
        difference = sp_difference_worse(
            difference, sp_difference_of_shift(measurer, SP_DIFFERENCE_MASK, shift));
        difference =
            sp_difference_worse(difference, sp_difference_unless(same_type, SP_DIFFERENCE_MASK));
    }
    return sp_difference_within(as_kind(difference, SP_DIFFERENCE_MASK), a->source, b->source);
}

static SpDifference filter_difference(SpMeasurer *measurer, const SpScope *before,
                                      const SpScope *after)
{
    return sp_filter_difference(measurer, before->group, after->group);
}

/* What the scene keeps for the scope, which outlives the scope itself. */
static const void *definition_of(const SpScope *scope)
{
    if (scope->kind == SP_SCOPE_CLIP)
        return scope->clip;
    if (scope->kind == SP_SCOPE_MASK)
        return scope->group->effects.mask;
    return scope->group;
}

/* Of two clips, masks or filters. */
static SpDifference scope_difference(SpMeasurer *measurer, const SpScope *before,
                                     const SpScope *after)
{
    static SpDifference (*const measures[])(SpMeasurer *, const SpScope *, const SpScope *) = {
        [SP_SCOPE_CLIP] = clip_difference,
        [SP_SCOPE_MASK] = mask_difference,
        [SP_SCOPE_FILTER] = filter_difference};
    if (!measurer->known)
        measurer->known = g_hash_table_new_full(cached_hash, cached_equal, g_free, NULL);
    CachedDifference entry = {definition_of(before), definition_of(after)};
    const CachedDifference *known = g_hash_table_lookup(measurer->known, &entry);
    if (known)
        return known->difference;
    entry.difference = measures[before->kind](measurer, before, after);
    g_hash_table_add(measurer->known, g_memdup2(&entry, sizeof entry));
    return entry.difference;
}

/* The next scope of this kind in the section, or NULL. */
static const SpScope *in_section(const SpScope *scope, SpScopeKind kind)
{
    while (scope && scope->kind != kind && scope->kind != SP_SCOPE_FILTER)
        scope = scope->outer;
    return scope && scope->kind == kind ? scope : NULL;
}

/* Whether the shape is a convex polygon that holds the whole box. */
static bool polygon_holds(const SpItem *item, SpBox box, double tolerance)
{
    SpPath path = item->shape.path;
    SpPoint corners[4];
    sp_box_corners(box, corners);
    bool left = true, right = true;
    for (unsigned i = 1; i <= path.count; i++) {
        const SpSegment *segment = &path.segments[i % path.count];
        if (i < path.count && segment->verb != SP_LINE && segment->verb != SP_CLOSE)
            return false;
        SpPoint from = sp_matrix_apply(item->matrix, path.segments[i - 1].end);
        SpPoint way = sp_point_subtract(sp_matrix_apply(item->matrix, segment->end), from);
        double slack = tolerance * sp_point_length(way);
        for (unsigned k = 0; k < 4; k++) {
            double side = way.x * (corners[k].y - from.y) - way.y * (corners[k].x - from.x);
            left = left && side >= -slack;
            right = right && side <= slack;
        }
    }
    return left != right;
}

/* Whether the clip is one quadrilateral that cuts nothing off the box, as a viewport often is. */
static bool is_idle(const SpMeasurer *measurer, const SpClip *clip, SpBox box)
{
    enum { MOST_SEGMENTS = 7 };
    const SpItem *item = clip->content;
    while (item && item->kind == SP_ITEM_GROUP && !item->effects.clip)
        item = item->first_child;
    if (!item || item->kind != SP_ITEM_SHAPE || item->shape.path.count > MOST_SEGMENTS)
        return false;
    SpPath path = item->shape.path;
    SpItem polygon = *item;
    if (path.count > 1 && path.segments[path.count - 1].verb == SP_MOVE)
        polygon.shape.path.count--;
    return polygon_holds(&polygon, box, measurer->tolerance);
}

typedef struct {
    const SpScope *scope; /* its innermost */
    SpBox bounds;         /* of what enters it */
    const SpLeaf *leaf;   /* if that is just the leaf, and not the result of a filter */
} Section;

/* Bounds are loose around a stroke and under a rotation, so a clip may be idle though it cuts them.
 */
static bool spares_area(const SpMeasurer *measurer, const SpClip *clip, const SpLeaf *leaf)
{
    if (!leaf || leaf->item->kind != SP_ITEM_SHAPE)
        return false;
    for (unsigned is_stroke = !leaf->filled; is_stroke <= leaf->stroked; is_stroke++) {
        SpLeaf part = *leaf;
        part.filled = !is_stroke;
        part.stroked = is_stroke;
        g_auto(SpAreas) areas = sp_areas_new(measurer->tolerance);
        sp_areas_add_leaf(&areas, SP_AREA_BEFORE, &part, false);
        sp_areas_add_leaf(&areas, SP_AREA_AFTER, &part, false);
        sp_areas_add_clip(&areas, SP_AREA_AFTER, clip);
        sp_areas_set_depth(&areas, SP_AREA_AFTER, 2);
        SpAreaDistance cut = sp_areas_measure(&areas, measurer->tolerance);
        if (!cut.measured || !(cut.distance <= measurer->tolerance))
            return false;
    }
    return true;
}

/* The first clip of `own` that cuts something and has no equal in `other`. */
static const SpScope *unmatched_clip(SpMeasurer *measurer, Section own, Section other,
                                     bool is_before)
{
    for (const SpScope *a = in_section(own.scope, SP_SCOPE_CLIP); a;
         a = in_section(a->outer, SP_SCOPE_CLIP)) {
        const SpScope *b = in_section(other.scope, SP_SCOPE_CLIP);
        if (is_idle(measurer, a->clip, own.bounds))
            continue;
        while (b && scope_difference(measurer, is_before ? a : b, is_before ? b : a).kind !=
                        SP_DIFFERENCE_NONE)
            b = in_section(b->outer, SP_SCOPE_CLIP);
        if (!b && !spares_area(measurer, a->clip, own.leaf))
            return a;
    }
    return NULL;
}

static SpDifference one_sided_difference(SpDifferenceKind kind, const SpScope *before,
                                         const SpScope *after)
{
    return sp_difference_within((SpDifference){kind}, sp_scope_source(before),
                                sp_scope_source(after));
}

/* The scopes of one kind, one against one. */
static SpDifference sequence_difference(SpMeasurer *measurer, const SpScope *before,
                                        const SpScope *after, SpScopeKind kind,
                                        SpDifferenceKind one_sided)
{
    SpDifference difference = SP_NO_DIFFERENCE;
    const SpScope *a = in_section(before, kind);
    const SpScope *b = in_section(after, kind);
    for (; a && b; a = in_section(a->outer, kind), b = in_section(b->outer, kind))
        difference = sp_difference_worse(difference, scope_difference(measurer, a, b));
    return a || b ? one_sided_difference(one_sided, a, b) : difference;
}

static SpDifference clips_difference(SpMeasurer *measurer, Section before, Section after)
{
    SpDifference in_order =
        sequence_difference(measurer, before.scope, after.scope, SP_SCOPE_CLIP, SP_DIFFERENCE_CLIP);
    if (in_order.kind == SP_DIFFERENCE_NONE)
        return in_order;
    const SpScope *a = unmatched_clip(measurer, before, after, true);
    const SpScope *b = unmatched_clip(measurer, after, before, false);
    if (!a && !b)
        return SP_NO_DIFFERENCE;
    if (a && b)
        return scope_difference(measurer, a, b);
    /* A clip that cut nothing may have moved to where it does. */
    return in_order.shift > 0 ? in_order : one_sided_difference(SP_DIFFERENCE_CLIP, a, b);
}

static bool same_blending(const SpScope *before, const SpScope *after)
{
    const SpScope *a = in_section(before, SP_SCOPE_BLEND);
    const SpScope *b = in_section(after, SP_SCOPE_BLEND);
    while (a && b && a->group->effects.blend == b->group->effects.blend) {
        a = in_section(a->outer, SP_SCOPE_BLEND);
        b = in_section(b->outer, SP_SCOPE_BLEND);
    }
    return !a && !b;
}

static SpDifference section_difference(SpMeasurer *measurer, Section before, Section after,
                                       bool with_clips)
{
    SpDifference difference =
        with_clips ? clips_difference(measurer, before, after) : SP_NO_DIFFERENCE;
    difference =
        sp_difference_worse(difference, sequence_difference(measurer, before.scope, after.scope,
                                                            SP_SCOPE_MASK, SP_DIFFERENCE_MASK));
    return sp_difference_worse(
        difference,
        sp_difference_unless(same_blending(before.scope, after.scope), SP_DIFFERENCE_LAYERS));
}

static SpDifference effects_difference(SpMeasurer *measurer, const SpLeaf *before,
                                       const SpLeaf *after, bool with_clips)
{
    Section a = {before->scope, before->item->bounds, before};
    Section b = {after->scope, after->item->bounds, after};
    SpDifference difference = SP_NO_DIFFERENCE;
    while (a.scope || b.scope) {
        const SpScope *a_filter = sp_scope_find(a.scope, SP_SCOPE_FILTER);
        const SpScope *b_filter = sp_scope_find(b.scope, SP_SCOPE_FILTER);
        if (!a_filter != !b_filter)
            return one_sided_difference(SP_DIFFERENCE_FILTER_EFFECT, a_filter, b_filter);
        difference =
            sp_difference_worse(difference, section_difference(measurer, a, b, with_clips));
        with_clips = true;
        if (!a_filter)
            break;
        difference =
            sp_difference_worse(difference, scope_difference(measurer, a_filter, b_filter));
        a = (Section){a_filter->outer, sp_scope_filter_bounds(a_filter)};
        b = (Section){b_filter->outer, sp_scope_filter_bounds(b_filter)};
        double fade = fabs(sp_scope_opacity(a.scope) - sp_scope_opacity(b.scope));
        difference =
            sp_difference_worse(difference, sp_difference_unless(fade <= measurer->color_tolerance,
                                                                 SP_DIFFERENCE_OPACITY));
    }
    return difference;
}

SpDifference sp_effects_difference(SpMeasurer *measurer, const SpLeaf *before, const SpLeaf *after)
{
    return effects_difference(measurer, before, after, true);
}

SpDifference sp_clips_difference(SpMeasurer *measurer, const SpLeaf *before, const SpLeaf *after)
{
    return clips_difference(measurer, (Section){before->scope, before->item->bounds},
                            (Section){after->scope, after->item->bounds});
}

SpDifference sp_effects_difference_but_clips(SpMeasurer *measurer, const SpLeaf *before,
                                             const SpLeaf *after)
{
    return effects_difference(measurer, before, after, false);
}
