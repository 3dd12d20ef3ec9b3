/* Filters in the painter. */
#pragma once

#include "paint/painter.h"

/* Paints the children of `group` through its filter, onto a surface that is clear so far. */
void sp_paint_filtered(const SpPainter *painter, const SpItem *group);
