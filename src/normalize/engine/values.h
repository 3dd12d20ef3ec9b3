/* Computed values, spelled as SVG 1.1 would. */
#pragma once

#include "scene/node.h"

unsigned sp_value_count(void);
const char *sp_value_property(unsigned position);
/* Replaces the text of `out`. Equal values give equal texts. */
void sp_value_print(GString *out, unsigned position, const SpNode *node);

/* A number, or a percentage where it is purely one. `whole` is what 100% comes to. */
void sp_measure_print(GString *out, SpMeasure measure, double whole);
void sp_color_print(GString *out, SpColor color);
void sp_paint_value_print(GString *out, const SpPaintValue *ink);
