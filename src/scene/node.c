/* What can be asked of a node by itself. */
#include "scene/node.h"

#include "svg/element.h"

const char *sp_step_source_name(SpStepSource source)
{
    static const char *const NAMES[] = {
        [SP_STEP_PICTURE] = "picture",
        [SP_STEP_MOTION] = "motion",
        [SP_STEP_ORIGIN] = "origin",
        [SP_STEP_CSS_TRANSLATE] = "css-translate",
        [SP_STEP_CSS_ROTATE] = "css-rotate",
        [SP_STEP_CSS_SCALE] = "css-scale",
        [SP_STEP_CSS_TRANSFORM] = "css-transform",
        [SP_STEP_ATTRIBUTE] = "attribute",
        [SP_STEP_ORIGIN_INVERSE] = "origin-inverse",
        [SP_STEP_POSITION] = "position",
        [SP_STEP_VIEW_BOX] = "viewBox",
        [SP_STEP_PLACEMENT] = "placement",
    };
    return NAMES[source];
}

SpMatrix sp_node_parent_ctm(const SpNode *node)
{
    if (node->parent)
        return node->parent->ctm;
    return node->owner ? node->owner->ctm : SP_MATRIX_IDENTITY;
}

bool sp_node_is_used_svg(const SpNode *node)
{
    return node->element->tag == SP_TAG_SVG && node->via && node->via == node->parent;
}

bool sp_node_is_unpainted(const SpNode *node)
{
    const SpStyle *style = node->style;
    return sp_tag_is_shape(node->element->tag) && !style->fill.kind && !style->fill.url &&
           !style->stroke.kind && !style->stroke.url && !style->markers[SP_MARKER_START] &&
           !style->markers[SP_MARKER_MID] && !style->markers[SP_MARKER_END];
}
