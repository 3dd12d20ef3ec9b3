/* Whether two files differ in what their scenes leave out. No picture can tell, so an element with
 * an omission counts as unchanged only if it says the same, has the same computed style, refers to
 * the same things, and stands in the same frame and order. How its CSS is spelled does not matter.
 */
#pragma once

#include "scene/scene.h"

/* Whether the omission bears only on its own node, so that `sp_omissions_differ` can judge it. A
 * script, or an at-rule that is not read, may bear on anything. */
bool sp_omission_is_local(const SpOmission *omission);

/* The first local omission whose element is not the same in both scenes, or NULL. `tolerance` is in
 * device pixels. `is_after` is set to whether it is one of the second scene's. */
const SpOmission *sp_omissions_differ(const SpScene *before, const SpScene *after, double tolerance,
                                      bool *is_after);
