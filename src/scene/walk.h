/* The two walks that turn elements into nodes. */
#pragma once

#include "scene/evaluator.h"

/* The root's node, or NULL past a limit. `to_device` maps from CSS pixels. */
const SpNode *sp_walk_document(SpEvaluator *evaluator, SpMatrix to_device);

/* The `use` of another document that shows the element as large as the picture, with new nodes
 * below it. NULL past a limit. */
const SpNode *sp_walk_from_outside(SpEvaluator *evaluator, const SpElement *element);
