/* Labels: the HTML of a foreignObject that holds only lines of text, as Mermaid and draw.io write
 * it. svgproof lays these out so that lint can see what librsvg loses, and `portable` can give it
 * back. Only a part of CSS is followed, so the content still counts as left out. */
#pragma once

#include "scene/draw/draw.h"

/* Draws a foreignObject, and sets its `placed` if it is a label. */
void sp_label_draw(SpEvaluator *evaluator, const SpNode *node, SpGroup *into);
