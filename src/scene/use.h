/* What a `use` element shows, and where (SVG 2, 5.6). */
#pragma once

#include "scene/evaluator.h"

/* The element to instance, or NULL for a dangling or circular reference. */
const SpElement *sp_use_target(SpEvaluator *evaluator, SpNode *use);
SpMatrix sp_use_position(SpEvaluator *evaluator, const SpNode *use);

/* Whether librsvg's switch `of_symbol` is on for a symbol, or for a used svg the one that treats it
 * as a symbol. False for any other node. */
bool sp_use_deviates_as_symbol(SpEvaluator *evaluator, SpDeviation of_symbol, const SpNode *node);
/* Whether the node is a circular use after which the dialect draws none of its siblings. */
bool sp_use_drops_siblings(SpEvaluator *evaluator, const SpNode *node);
