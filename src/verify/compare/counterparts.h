/* Nodes by the parts that they draw. Two nodes of different files correspond when they draw the
 * same pairs, whatever their names and however many groups an exporter has added or dissolved. */
#pragma once

#include "verify/compare/comparer.h"

/* The parent, or for the instance of a marker or another definition the node that refers to it. */
const SpNode *sp_node_above(const SpNode *node);

/* Fills in `ranges`, once the parts are paired. */
void sp_part_ranges_count(SpComparedFile *file);

static inline const SpPartRange *sp_part_range_of(const SpComparedFile *file, const SpNode *node)
{
    return &file->ranges[node->number];
}

SpBox sp_part_range_bounds(const SpComparedFile *file, const SpNode *node);
SpFootprint sp_footprint_of(const SpComparedFile *file, const SpNode *node, double edge_shift);

/* The nodes of each file that draw just the pairs that one node draws, outermost first. */
typedef struct {
    GPtrArray *nodes[2]; /* by SpWhen; empty where the file has no such node */
    /* By SpWhen: the outermost node that draws some of those pairs and no others, else the
     * innermost that draws one of them. */
    const SpNode *nearest[2];
} SpCounterparts;

/* `node` must draw at least one paired part. */
SpCounterparts sp_counterparts_find(const SpComparer *comparer, SpWhen when, const SpNode *node);
void sp_counterparts_clear(SpCounterparts *counterparts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpCounterparts, sp_counterparts_clear)

static inline const SpNode *sp_counterparts_at(const SpCounterparts *counterparts, SpWhen when,
                                               unsigned level)
{
    return counterparts->nodes[when]->pdata[level];
}

/* The node of the other file that best stands for `node`, which is one of the counterparts. */
const SpNode *sp_counterparts_best(const SpCounterparts *counterparts, SpWhen when,
                                   const SpNode *node);
