/* Conditional processing (SVG 2, 5.8), for the view's reader: one of English, unless it names
 * another. */
#pragma once

#include "scene/evaluator.h"

/* In a browser. */
bool sp_conditions_are_met(const SpElement *element);
/* Whether an element that is no child of a switch is drawn. */
bool sp_conditions_hold(SpEvaluator *evaluator, const SpNode *node);
/* The child that a switch draws, or NULL. */
const SpElement *sp_conditions_choose(SpEvaluator *evaluator, const SpNode *node);
/* Whether the `hidden` view draws this other child too. It leaves out a branch that no browser
 * reaches, such as one that is there for librsvg. */
bool sp_conditions_reveal(const SpEvaluator *evaluator, const SpElement *chosen,
                          const SpElement *child);

/* The attribute that marks the branch of a switch which `portable` wrote for librsvg. */
#define SP_FALLBACK_MARK "data-fallback"

/* Whether the node lies in a branch of a switch that asks for an extension, which librsvg never
 * takes. How librsvg would draw such a node is of no account. */
bool sp_conditions_keep_from_librsvg(const SpNode *node);
