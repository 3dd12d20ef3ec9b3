/* Flattens a tree of items into leaves, and gives each effect of a group a scope above them. */
#include "verify/geometry/leaves.h"

typedef struct {
    SpLeaves leaves;
    SpLeavesUse use;
} Collector;

/* False when no subpath is more than one straight line. */
static bool may_enclose(SpPath path)
{
    unsigned lines = 0;
    for (unsigned i = 0; i < path.count; i++) {
        SpVerb verb = path.segments[i].verb;
        lines = verb == SP_MOVE ? 0 : lines + (verb == SP_LINE);
        if (lines > 1 || verb == SP_CUBIC || verb == SP_ARC)
            return true;
    }
    return false;
}

const SpNode *sp_item_host(const SpItem *item)
{
    const SpNode *host = item ? item->node : NULL;
    for (; item; item = item->parent)
        if (item->node->element->tag == SP_TAG_IMAGE)
            host = item->node;
    return host;
}

static void add_leaf(Collector *collector, const SpItem *item, const SpScope *scope)
{
    SpLeaf leaf = {item, scope, .node = sp_item_host(item)};
    if (item->kind == SP_ITEM_SHAPE) {
        const SpShape *shape = &item->shape;
        bool clip = collector->use == SP_LEAVES_CLIP;
        leaf.filled = (clip || shape->fill.kind != SP_PAINT_NONE) && may_enclose(shape->path);
        leaf.stroked = !clip && shape->stroke && shape->stroke->paint.kind != SP_PAINT_NONE &&
                       shape->path.count > 1;
        if (!leaf.filled && !leaf.stroked)
            return;
    }
    if (collector->use == SP_LEAVES_PARTS && leaf.filled && leaf.stroked) {
        bool stroke_first = item->shape.stroke_first;
        SpLeaf under = {item, scope, !stroke_first, stroke_first, leaf.node};
        g_array_append_val(collector->leaves.list, under);
        leaf = (SpLeaf){item, scope, stroke_first, !stroke_first, leaf.node};
    }
    g_array_append_val(collector->leaves.list, leaf);
}

static SpScope *open_scope(Collector *collector, SpScopeKind kind, const SpItem *group,
                           const SpScope *outer)
{
    SpScope *scope = g_new(SpScope, 1);
    *scope =
        (SpScope){kind, group, NULL, outer, collector->leaves.list->len, 0, group->effects.opacity};
    g_ptr_array_add(collector->leaves.scopes, scope);
    return scope;
}

static const SpScope *open_scopes(Collector *collector, const SpItem *group, const SpScope *scope)
{
    const SpEffects *effects = &group->effects;
    if (effects->blend != SP_BLEND_NORMAL || effects->isolate)
        scope = open_scope(collector, SP_SCOPE_BLEND, group, scope);
    if (effects->opacity != 1)
        scope = open_scope(collector, SP_SCOPE_OPACITY, group, scope);
    if (effects->mask)
        scope = open_scope(collector, SP_SCOPE_MASK, group, scope);
    for (const SpClip *clip = effects->clip; clip; clip = clip->next) {
        SpScope *link = open_scope(collector, SP_SCOPE_CLIP, group, scope);
        link->clip = clip;
        scope = link;
    }
    if (effects->filter)
        scope = open_scope(collector, SP_SCOPE_FILTER, group, scope);
    return scope;
}

static void add_group(Collector *collector, const SpItem *group, const SpScope *outer)
{
    GPtrArray *scopes = collector->leaves.scopes;
    unsigned first_leaf = collector->leaves.list->len;
    unsigned first_scope = scopes->len;
    const SpScope *scope = open_scopes(collector, group, outer);
    unsigned end_scope = scopes->len;

    SP_FOR_CHILDREN (SpItem, child, group) {
        if (child->kind == SP_ITEM_GROUP)
            add_group(collector, child, scope);
        else
            add_leaf(collector, child, scope);
    }
    /* feFlood and its like paint without any input. */
    if (group->effects.filter && collector->leaves.list->len == first_leaf)
        add_leaf(collector, group, scope);

    for (unsigned i = first_scope; i < end_scope; i++)
        ((SpScope *)scopes->pdata[i])->count = collector->leaves.list->len - first_leaf;
}

SpLeaves sp_leaves_collect(const SpItem *group, SpLeavesUse use)
{
    Collector collector = {
        {g_array_new(FALSE, FALSE, sizeof(SpLeaf)), g_ptr_array_new_with_free_func(g_free)}, use};
    if (group)
        add_group(&collector, group, NULL);
    return collector.leaves;
}

void sp_leaves_remove(SpLeaves *leaves, bool (*test)(const SpLeaf *leaf))
{
    unsigned count = leaves->list->len;
    g_autofree unsigned *kept_before = g_new0(unsigned, count + 1);
    for (unsigned i = 0; i < count; i++) {
        SpLeaf leaf = *sp_leaves_at(leaves, i);
        g_array_index(leaves->list, SpLeaf, kept_before[i]) = leaf;
        kept_before[i + 1] = kept_before[i] + !test(&leaf);
    }
    g_array_set_size(leaves->list, kept_before[count]);
    for (unsigned i = 0; i < leaves->scopes->len; i++) {
        SpScope *scope = leaves->scopes->pdata[i];
        scope->count = kept_before[scope->first + scope->count] - kept_before[scope->first];
        scope->first = kept_before[scope->first];
    }
}

void sp_leaves_clear(SpLeaves *leaves)
{
    g_clear_pointer(&leaves->list, g_array_unref);
    g_clear_pointer(&leaves->scopes, g_ptr_array_unref);
}

const SpScope *sp_scope_find(const SpScope *scope, SpScopeKind kind)
{
    while (scope && scope->kind != kind)
        scope = scope->outer;
    return scope;
}

const SpElement *sp_scope_source(const SpScope *scope)
{
    if (scope && scope->kind == SP_SCOPE_CLIP)
        return scope->clip->source;
    if (scope && scope->kind == SP_SCOPE_MASK)
        return scope->group->effects.mask->source;
    return scope && scope->kind == SP_SCOPE_FILTER ? scope->group->effects.filter->source : NULL;
}

SpBox sp_scope_filter_bounds(const SpScope *filter)
{
    return sp_filter_bounds(filter->group->effects.filter);
}

double sp_scope_opacity(const SpScope *scope)
{
    double opacity = 1;
    for (; scope && scope->kind != SP_SCOPE_FILTER; scope = scope->outer)
        if (scope->kind == SP_SCOPE_OPACITY)
            opacity *= scope->opacity;
    return opacity;
}

SpBox sp_leaf_reach(const SpLeaf *leaf)
{
    SpBox reach = leaf->item->bounds;
    for (const SpScope *scope = leaf->scope; scope; scope = scope->outer)
        if (scope->kind == SP_SCOPE_FILTER)
            reach = sp_box_union(reach, sp_scope_filter_bounds(scope));
    return reach;
}

/* The next scope that composites more leaves as one than `inner_count`. A clip acts on each leaf
 * alike at any level. */
static const SpScope *next_layer(const SpScope *scope, unsigned inner_count)
{
    while (scope && (scope->kind == SP_SCOPE_CLIP || scope->count == inner_count))
        scope = scope->outer;
    return scope;
}

bool sp_leaf_same_layers(const SpLeaf *before, const SpLeaf *after)
{
    const SpScope *a = next_layer(before->scope, 1);
    const SpScope *b = next_layer(after->scope, 1);
    while (a && b && a->first == b->first && a->count == b->count) {
        a = next_layer(a, a->count);
        b = next_layer(b, b->count);
    }
    return !a && !b;
}
