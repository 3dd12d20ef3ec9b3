/* Counts the parts below each node, and finds the nodes of the other file that draw the same pairs.
 */
#include "verify/compare/counterparts.h"

const SpNode *sp_node_above(const SpNode *node)
{
    return node->parent ? node->parent : node->owner;
}

void sp_part_ranges_count(SpComparedFile *file)
{
    file->ranges = g_new0(SpPartRange, file->scene->node_count);
    for (unsigned i = 0; i < file->count; i++) {
        const SpPart *part = &file->parts[i];
        for (const SpNode *node = sp_part_node(part); node; node = sp_node_above(node)) {
            SpPartRange *range = &file->ranges[node->number];
            if (range->end == 0)
                range->first = i;
            range->end = i + 1;
            range->paired += part->partner != NULL;
            range->moved += part->outline == SP_DIFFERENCE_OUTLINE;
            range->out_of_order += part->out_of_order;
        }
    }
}

SpBox sp_part_range_bounds(const SpComparedFile *file, const SpNode *node)
{
    const SpPartRange *range = sp_part_range_of(file, node);
    SpBox bounds = SP_BOX_NONE;
    for (unsigned i = range->first; i < range->end; i++)
        bounds = sp_box_union(bounds, file->parts[i].leaf->item->bounds);
    return bounds;
}

SpFootprint sp_footprint_of(const SpComparedFile *file, const SpNode *node, double edge_shift)
{
    const SpPartRange *range = sp_part_range_of(file, node);
    if (range->end == 0)
        return (SpFootprint){0};
    return (SpFootprint){file->parts[range->first].leaf, range->end - range->first, edge_shift};
}

/* The first and the last paired part of a range. */
typedef struct {
    const SpPart *first, *last;
} Span;

static Span span_of(const SpComparedFile *file, const SpNode *node)
{
    const SpPartRange *range = sp_part_range_of(file, node);
    Span span = {&file->parts[range->first], &file->parts[range->end - 1]};
    while (span.first < span.last && !span.first->partner)
        span.first++;
    while (span.last > span.first && !span.last->partner)
        span.last--;
    return span;
}

static bool holds(const SpComparedFile *file, const SpNode *node, const SpPart *part)
{
    const SpPartRange *range = sp_part_range_of(file, node);
    return part >= file->parts + range->first && part < file->parts + range->end;
}

/* Whether the outermost parts of one node have their partners in another. */
static bool lies_within(const SpComparedFile *file, const SpNode *node,
                        const SpComparedFile *other_file, const SpNode *other)
{
    Span span = span_of(file, node);
    return span.first->partner && holds(other_file, other, span.first->partner) &&
           holds(other_file, other, span.last->partner);
}

static void reverse(GPtrArray *array)
{
    for (unsigned i = 0; i < array->len / 2; i++) {
        gpointer outer = array->pdata[array->len - 1 - i];
        array->pdata[array->len - 1 - i] = array->pdata[i];
        array->pdata[i] = outer;
    }
}

SpCounterparts sp_counterparts_find(const SpComparer *comparer, SpWhen when, const SpNode *node)
{
    const SpComparedFile *own = &comparer->files[when];
    const SpComparedFile *other = &comparer->files[sp_other(when)];
    const SpPart *part = span_of(own, node).first;
    unsigned paired = sp_part_range_of(own, node)->paired;
    SpCounterparts counterparts = {{g_ptr_array_new(), g_ptr_array_new()}};

    counterparts.nearest[when] = node;
    for (const SpNode *up = sp_part_node(part); up && sp_part_range_of(own, up)->paired <= paired;
         up = sp_node_above(up))
        if (sp_part_range_of(own, up)->paired == paired)
            g_ptr_array_add(counterparts.nodes[when], (gpointer)up);

    counterparts.nearest[sp_other(when)] = sp_part_node(part->partner);
    for (const SpNode *up = sp_part_node(part->partner); up && lies_within(other, up, own, node);
         up = sp_node_above(up)) {
        if (lies_within(own, node, other, up))
            g_ptr_array_add(counterparts.nodes[sp_other(when)], (gpointer)up);
        else
            counterparts.nearest[sp_other(when)] = up;
    }
    reverse(counterparts.nodes[SP_BEFORE]);
    reverse(counterparts.nodes[SP_AFTER]);
    return counterparts;
}

void sp_counterparts_clear(SpCounterparts *counterparts)
{
    g_clear_pointer(&counterparts->nodes[SP_BEFORE], g_ptr_array_unref);
    g_clear_pointer(&counterparts->nodes[SP_AFTER], g_ptr_array_unref);
}

const SpNode *sp_counterparts_best(const SpCounterparts *counterparts, SpWhen when,
                                   const SpNode *node)
{
    GPtrArray *own = counterparts->nodes[when];
    const GPtrArray *other = counterparts->nodes[sp_other(when)];
    unsigned level;
    if (other->len == 0 || !g_ptr_array_find(own, node, &level))
        return counterparts->nearest[sp_other(when)];
    /* Levels are counted from the inside, where both files end in the same shape or group. */
    const SpNode *same_depth = other->pdata[other->len - MIN(own->len - level, other->len)];
    if (!sp_node_above(same_depth) == !sp_node_above(node))
        return same_depth;
    if (!sp_node_above(node))
        return other->pdata[0];
    return other->len > 1 ? other->pdata[1] : counterparts->nearest[sp_other(when)];
}
