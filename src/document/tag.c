/* The names of the tags. What each element is, and does, stands in svg/element.c. */
#include "document/tag.h"

#include <glib.h>

static const char *const NAMES[] = {
    [SP_TAG_A] = "a",
    [SP_TAG_ANIMATE] = "animate",
    [SP_TAG_ANIMATE_COLOR] = "animateColor",
    [SP_TAG_ANIMATE_MOTION] = "animateMotion",
    [SP_TAG_ANIMATE_TRANSFORM] = "animateTransform",
    [SP_TAG_CIRCLE] = "circle",
    [SP_TAG_CLIP_PATH] = "clipPath",
    [SP_TAG_DEFS] = "defs",
    [SP_TAG_DESC] = "desc",
    [SP_TAG_ELLIPSE] = "ellipse",
    [SP_TAG_FILTER] = "filter",
    [SP_TAG_FOREIGN_OBJECT] = "foreignObject",
    [SP_TAG_G] = "g",
    [SP_TAG_IMAGE] = "image",
    [SP_TAG_LINE] = "line",
    [SP_TAG_LINEAR_GRADIENT] = "linearGradient",
    [SP_TAG_MARKER] = "marker",
    [SP_TAG_MASK] = "mask",
    [SP_TAG_METADATA] = "metadata",
    [SP_TAG_MPATH] = "mpath",
    [SP_TAG_PATH] = "path",
    [SP_TAG_PATTERN] = "pattern",
    [SP_TAG_POLYGON] = "polygon",
    [SP_TAG_POLYLINE] = "polyline",
    [SP_TAG_RADIAL_GRADIENT] = "radialGradient",
    [SP_TAG_RECT] = "rect",
    [SP_TAG_SCRIPT] = "script",
    [SP_TAG_SET] = "set",
    [SP_TAG_STOP] = "stop",
    [SP_TAG_STYLE] = "style",
    [SP_TAG_SVG] = "svg",
    [SP_TAG_SWITCH] = "switch",
    [SP_TAG_SYMBOL] = "symbol",
    [SP_TAG_TEXT] = "text",
    [SP_TAG_TEXT_PATH] = "textPath",
    [SP_TAG_TITLE] = "title",
    [SP_TAG_TREF] = "tref",
    [SP_TAG_TSPAN] = "tspan",
    [SP_TAG_USE] = "use",
    [SP_TAG_VIEW] = "view",
};

const char *sp_tag_name(SpTag tag)
{
    return NAMES[tag];
}

SpTag sp_tag_from_name(const char *local_name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        if (NAMES[i] && strcmp(NAMES[i], local_name) == 0)
            return (SpTag)i;
    bool primitive = g_str_has_prefix(local_name, "fe") && g_ascii_isupper(local_name[2]);
    return primitive ? SP_TAG_FILTER_PRIMITIVE : SP_TAG_OTHER;
}
