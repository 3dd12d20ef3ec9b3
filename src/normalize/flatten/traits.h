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
/* Whether markers are drawn on a shape of its type. */
bool sp_node_takes_markers(const SpNode *node);
/* The value of an inherited property as the file has it, on the node or above it; or NULL. */
const char *sp_node_declared_value(const SpScene *scene, const SpNode *node, const char *property);
/* Whether a value of font-size depends on the parent's size. */
bool sp_font_size_is_relative(const char *value);
/* Whether the file sets the node's font size, so that it does not follow the page's. */
bool sp_node_has_fixed_font(const SpScene *scene, const SpNode *node);
bool sp_style_has_stroke_percentage(const SpStyle *style);
/* Whether CSS has a part in the transform, or would have in one that the element is given. */
bool sp_style_shapes_transform(const SpStyle *style);

/* Whether it is drawn in the frame of its parent. */
bool sp_element_is_graphic(const SpElement *element);
