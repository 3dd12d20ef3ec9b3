/* What the flattening passes ask of one element or node by itself. */
#pragma once

#include "scene/scene.h"
#include "style/property.h"

enum { SP_MOST_REFERENCES = SP_COMPUTED_COUNT + 1 };

/* The elements that the node names by href or in a computed value. Returns their count. */
unsigned sp_node_references(const SpDocument *document, const SpNode *node,
                            const SpElement *named[SP_MOST_REFERENCES]);
/* The element of type `tag` that `url` names, or NULL. */
const SpElement *sp_resolve_tagged(const SpDocument *document, const char *url, SpTag tag);
/* Whether a units attribute of a definition means objectBoundingBox. */
bool sp_has_box_units(const SpElement *definition, const char *name, bool by_default);
/* Whether the node's clip, mask, filter or transform depends on its bounding box. */
bool sp_node_reads_box(const SpScene *scene, const SpNode *node);
/* Whether the node's percentages depend on the window that the file is shown in. */
bool sp_node_is_fluid(const SpNode *node);
/* Whether CSS has a part in the transform, or would have in one that the element is given. */
bool sp_style_shapes_transform(const SpStyle *style);

/* Whether it is drawn in the frame of its parent. */
bool sp_element_is_graphic(const SpElement *element);
