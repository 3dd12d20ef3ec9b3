/* The rows of the corner cases. tests/tables has a change that Chromium shows for each. */
#include "scene/corner-cases.h"

#include "style/property.h"

/* Chromium lays a tspan out as a block of its own if it runs across the lines of its parent. */
static bool crosses_lines(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    return node->rendered && sp_tag_has(node->element->tag, SP_ELEMENT_TEXT_PART) &&
           node->style->font->writing_mode != node->parent->style->font->writing_mode;
}

static bool blends_below(const SpNode *node)
{
    SP_FOR_CHILDREN (SpNode, child, node)
        if (child->rendered && (child->style->blend != SP_BLEND_NORMAL || blends_below(child)))
            return true;
    return false;
}

/* A reference that names nothing of use still isolates a group. On the root, which is a CSS box,
 * such a mask hides everything. */
static bool has_void_reference(const SpScene *scene, const SpNode *node, SpPropertyId id)
{
    const SpProperty *property = sp_property(id);
    const char *url = node->rendered ? sp_property_url(property, node->style) : NULL;
    const SpElement *target = sp_document_resolve(scene->document, url);
    if (!url || (target && property->targets.tags >> target->tag & 1))
        return false;
    return (node == scene->root && id == SP_PROPERTY_MASK) || blends_below(node);
}

static bool has_void_clip(const SpScene *scene, const SpNode *node)
{
    return has_void_reference(scene, node, SP_PROPERTY_CLIP_PATH);
}

static bool has_void_mask(const SpScene *scene, const SpNode *node)
{
    return has_void_reference(scene, node, SP_PROPERTY_MASK);
}

static bool has_void_filter(const SpScene *scene, const SpNode *node)
{
    return has_void_reference(scene, node, SP_PROPERTY_FILTER);
}

/* A shape on a clipPath is not drawn. A box by itself is, but Chromium takes another box for a
 * viewport, and smooths an edge twice where the box lies on it. */
static bool has_odd_clip_shape(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    const char *shape = node->style->clip_shape;
    return shape &&
           (node->element->tag == SP_TAG_CLIP_PATH || (node->rendered && !strchr(shape, '(')));
}

/* On what is drawn where it stands, the evaluator notes this itself. */
static bool moves_definition(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    SpTag tag = node->element->tag;
    return node->style->offset_path &&
           (tag == SP_TAG_CLIP_PATH || sp_tag_has(tag, SP_ELEMENT_TEMPLATED));
}

/* Chromium skips such a primitive. */
static bool is_undisplayed_primitive(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    return node->element->tag == SP_TAG_FILTER_PRIMITIVE && node->style->display_none;
}

/* Chromium loses a result that has the name of an input. */
static bool has_reserved_result(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    static const char *const INPUTS[] = {"SourceGraphic", "SourceAlpha", "FillPaint", "StrokePaint",
                                         NULL};
    const SpElement *element = node->element;
    const char *result =
        element->tag == SP_TAG_FILTER_PRIMITIVE ? sp_element_get(element, "result") : NULL;
    return result && g_strv_contains(INPUTS, result);
}

const SpCornerCase SP_CORNER_CASES[] = {
    {"writing-mode", SP_LEFT_OUT_TEXT, crosses_lines},
    {"clip-path", SP_LEFT_OUT_CLIP_SHAPE, has_odd_clip_shape},
    {"clip-path", SP_LEFT_OUT_STYLE, has_void_clip},
    {"mask", SP_LEFT_OUT_STYLE, has_void_mask},
    {"filter", SP_LEFT_OUT_STYLE, has_void_filter},
    {"offset-path", SP_LEFT_OUT_MOTION_PATH, moves_definition},
    {"display", SP_LEFT_OUT_STYLE, is_undisplayed_primitive},
    {"result", SP_LEFT_OUT_STYLE, has_reserved_result},
    {NULL},
};
