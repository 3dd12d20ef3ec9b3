/* What a scene leaves out of CSS, by name. Private to src/scene. */
#pragma once

#include "scene/scene.h"

/* Adds an omission for each declaration that browsers draw and svgproof does not. It waits for all
 * nodes to be made. */
void sp_scene_omit_styles(SpScene *scene);
