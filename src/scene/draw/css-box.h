/* What CSS draws around an element's box: a clip-path that is a shape, and the root's background
 * and rounded corners. librsvg draws none of them. */
#pragma once

#include "scene/draw/draw.h"
#include "style/undrawn.h"

/* Adds the outline of the node's `clip_shape`, in the space that its clip is laid out in. False if
 * the value is not understood. */
bool sp_clip_shape_trace(const SpScene *scene, const SpNode *node, SpPathBuilder *builder,
                         SpFillRule *rule);
/* The clip to that outline. NULL, with an omission, if the value is not understood. */
const SpClip *sp_draw_clip_shape(SpEvaluator *evaluator, const SpUserSpace *space);

/* The root's background, if it is a plain colour; else transparent. */
SpColor sp_root_background(const SpScene *scene);
/* Whether the entry of the root's style is one that `sp_draw_root` draws after all. */
bool sp_root_draws(const SpScene *scene, const SpUndrawn *entry);
/* Draws the root on its background, within its rounded corners. */
void sp_draw_root(SpEvaluator *evaluator, SpGroup *canvas);
