/* Nodes become items: one function for each feature of drawing. */
#pragma once

#include "scene/draw/items.h"

/* Adds what the node draws, inside a group if it has effects. */
void sp_draw_node(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);
void sp_draw_children(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);
/* The children of an svg or a symbol, under its overflow clip. */
void sp_draw_viewport(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);

/* The definition with this tag that `url` names, or NULL, also where it would close a cycle. */
const SpElement *sp_draw_find(SpEvaluator *evaluator, const SpNode *node, const char *url,
                              SpTag tag);
/* Instances it and opens `content` with its children. Returns its node, or NULL past a limit. */
const SpNode *sp_draw_definition(SpEvaluator *evaluator, const SpElement *definition,
                                 const SpPlacement *placement, SpGroup *content);

/* Adds `path`, filled and stroked as the node's style says, or as part of a clip where the node's
 * role is that. Bounding-box units refer to `bbox`. Returns the item, or NULL for an empty path. */
SpItem *sp_draw_outline(SpEvaluator *evaluator, const SpNode *node, SpPath path, SpBox bbox,
                        SpGroup *into);
/* A path or a basic shape, with its markers. */
void sp_draw_shape(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);
void sp_draw_foreign(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);
void sp_draw_markers(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);

/* The user space that a paint server, clip, mask or filter is laid out in. */
typedef struct {
    const SpNode *node; /* which refers to it */
    SpMatrix offset;    /* from this space to the one that the node's CTM maps */
    SpBox bbox;         /* in this space */
    bool is_for_effect; /* for a clip, mask or filter, and not for a paint */
} SpUserSpace;

static inline SpMatrix sp_user_space_matrix(const SpUserSpace *space)
{
    return sp_matrix_multiply(space->node->ctm, space->offset);
}

/* `part` is SP_PART_FILL or SP_PART_STROKE. */
SpPaint sp_draw_paint(SpEvaluator *evaluator, const SpNode *node, SpPaintPart part, SpBox bbox);
/* These fill in `paint`. They return false where the fallback colour takes over. */
bool sp_draw_gradient(SpEvaluator *evaluator, const SpElement *gradient, const SpUserSpace *space,
                      SpPaint *paint);
bool sp_draw_pattern(SpEvaluator *evaluator, const SpElement *pattern, const SpUserSpace *space,
                     SpPaint *paint);

/* Each is NULL when the node's style asks for none, or for one that is ignored. */
const SpClip *sp_draw_clip(SpEvaluator *evaluator, const SpUserSpace *space);
const SpMask *sp_draw_mask(SpEvaluator *evaluator, const SpUserSpace *space);
/* `content` is the group that holds what the node has drawn. */
const SpFilter *sp_draw_filter(SpEvaluator *evaluator, const SpUserSpace *space,
                               const SpItem *content);
