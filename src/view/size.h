/* What the `size` view can tell without a scene of its own. */
#pragma once

#include "scene/scene.h"

/* The node whose viewBox a page's box is fitted to: the root, or the symbol on a symbol's page.
 * NULL if it has no viewBox. */
const SpNode *sp_scene_fitted_node(const SpScene *scene);

/* Whether, in the `size` view, both scenes would be what they are now under one and the same matrix
 * that enlarges nothing. What holds between them now then holds there too. */
bool sp_size_follows(const SpView *size, const SpScene *before, const SpScene *after);
