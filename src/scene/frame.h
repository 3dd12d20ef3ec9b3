/* An element's transform: the attribute, CSS and the origin (CSS Transforms 2, 6). */
#pragma once

#include "scene/evaluator.h"

/* A node's steps while they are gathered. Each source occurs once, and a placement twice. */
typedef struct {
    SpStep steps[SP_STEP_PLACEMENT + 2];
    unsigned count;
} SpSteps;

/* Leaves out the identity. */
void sp_steps_add(SpSteps *steps, SpStepSource source, SpMatrix matrix);
SpMatrix sp_steps_product(const SpSteps *steps);

/* Whether the transform of a node with this style depends on its bounding box. */
bool sp_frame_needs_box(const SpStyle *style);
/* Sets the node's `form` and `transform`, and adds the steps from motion through origin⁻¹. */
void sp_frame_transform(SpEvaluator *evaluator, SpNode *node, SpSteps *steps);
