/* What moments alone cannot prove of two animated files, and which animation a finding is about. */
#pragma once

#include "scene/scene.h"

/* Why two scenes of one view, which is not a `time` view, may differ over time even if they agree
 * at every moment that is tried. It is a whole sentence, or NULL. `line` gets a line of the first
 * file, or 0. */
char *sp_timing_doubt(const SpScene *before, const SpScene *after, unsigned *line);

/* Adds a sentence to `message` on the animation that best explains why two nodes of a `time` view
 * differ: one that bears on one of them and has no equal on the other, or else the nearest. Either
 * node may be NULL. */
void sp_timing_blame(const SpScene *before, const SpNode *first, const SpScene *after,
                     const SpNode *second, char **message);
