/* Lengths that refer to the nearest viewport: where they stand, and what they come to. */
#pragma once

#include "normalize/flatten/plan.h"
#include "normalize/flatten/survey.h"

extern const SpObstacle SP_OBSTACLE_SHARED_PERCENTAGE;

/* Adds a part to `plan` that writes the node's own percentages of the viewport as numbers, if it
 * has any. Returns whether it has. With a NULL plan, it only asks. */
bool sp_percentages_resolve(const SpScene *scene, const SpNode *node, SpPlan *plan);

/* Objects to numbers for the percentages of an element in a definition that is used in another
 * viewport than it stands in. Renderers disagree on which of the two counts. */
const SpObstacle *sp_guard_percentages(const SpScene *scene, const SpFacts *facts);

/* Whether the percentages of the node's children refer to the same viewport as its own. */
bool sp_node_shares_viewport(const SpNode *node);
/* Whether the node, or anything below it, has a percentage of the viewport that the node sees. */
bool sp_node_reads_viewport(const SpScene *scene, const SpNode *node);
/* Whether anything below the node has a percentage of the viewport that its children see. */
bool sp_children_read_viewport(const SpScene *scene, const SpNode *node);
/* Whether a definition, or an element that an feImage in it draws, has such a percentage. */
bool sp_definition_reads_viewport(const SpScene *scene, const SpElement *definition);
