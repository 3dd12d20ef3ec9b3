/* Building the tree of items. */
#pragma once

#include "scene/evaluator.h"

/* A group that is being filled. */
typedef struct {
    SpItem *group, *last;
} SpGroup;

/* It has the node's CTM as its matrix, and no bounds yet. */
SpItem *sp_item_new(SpEvaluator *evaluator, SpItemKind kind, const SpNode *node);

/* An opaque group with no effect. Set `group->effects` before it is closed. */
SpGroup sp_group_open(SpEvaluator *evaluator, const SpNode *node);
/* `item` must have its bounds. */
void sp_group_add(SpGroup *group, SpItem *item);
/* Sets the bounds by the filter, the clips and the mask, and adds the group to `parent`, unless it
 * has neither children nor a filter. */
void sp_group_close(SpGroup *group, SpGroup *parent);
/* Hands the children to `parent`, for a group that turned out to have no effect. */
void sp_group_dissolve(SpGroup *group, SpGroup *parent);

/* Tight bounds of what the group's children paint, in the space that `from_device` maps to. */
SpBox sp_group_extent(const SpItem *group, SpMatrix from_device);

/* A shape that is filled with one colour. */
SpItem *sp_fill_new(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpMatrix matrix,
                    SpColor color);
SpClip *sp_clip_to_path(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpFillRule rule,
                        SpMatrix matrix);
/* A clip to a box, in the space that `matrix` maps, on behalf of the node's element. */
SpClip *sp_clip_to_box(SpEvaluator *evaluator, const SpNode *node, SpBox box, SpMatrix matrix);

/* How the shapes of a clip are filled. */
#define SP_PAINT_CLIP                                                                              \
    ((SpPaint){                                                                                    \
        .kind = SP_PAINT_COLOR, .opacity = 1, .color = {0, 0, 0, 1}, .frame = SP_MATRIX_IDENTITY})
