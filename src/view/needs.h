/* Which elements the views of a document need. */
#pragma once

#include "scene/scene.h"

/* A new array by element index: whether some view may draw the element or read it, so that removing
 * it may change that view. This takes in hidden layers, the branches of other languages, the
 * symbols and fragments that the file offers, style sheets, all that those refer to, and their
 * ancestors. What is left are the definitions that nothing uses. */
bool *sp_scene_needs(const SpScene *still);
