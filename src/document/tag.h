/* The SVG elements that svgproof tells apart. */
#pragma once

#include <stdbool.h>

typedef enum {
    SP_TAG_FOREIGN, /* not in the SVG namespace */
    SP_TAG_OTHER,   /* in it, and none of those below */
    SP_TAG_A,
    SP_TAG_ANIMATE,
    SP_TAG_ANIMATE_COLOR,
    SP_TAG_ANIMATE_MOTION,
    SP_TAG_ANIMATE_TRANSFORM,
    SP_TAG_CIRCLE,
    SP_TAG_CLIP_PATH,
    SP_TAG_DEFS,
    SP_TAG_DESC,
    SP_TAG_ELLIPSE,
    SP_TAG_FILTER,
    SP_TAG_FILTER_PRIMITIVE, /* any fe… element */
    SP_TAG_FOREIGN_OBJECT,
    SP_TAG_G,
    SP_TAG_IMAGE,
    SP_TAG_LINE,
    SP_TAG_LINEAR_GRADIENT,
    SP_TAG_MARKER,
    SP_TAG_MASK,
    SP_TAG_METADATA,
    SP_TAG_MPATH,
    SP_TAG_PATH,
    SP_TAG_PATTERN,
    SP_TAG_POLYGON,
    SP_TAG_POLYLINE,
    SP_TAG_RADIAL_GRADIENT,
    SP_TAG_RECT,
    SP_TAG_SCRIPT,
    SP_TAG_SET,
    SP_TAG_STOP,
    SP_TAG_STYLE,
    SP_TAG_SVG,
    SP_TAG_SWITCH,
    SP_TAG_SYMBOL,
    SP_TAG_TEXT,
    SP_TAG_TEXT_PATH,
    SP_TAG_TITLE,
    SP_TAG_TREF,
    SP_TAG_TSPAN,
    SP_TAG_USE,
    SP_TAG_VIEW,
} SpTag;

enum { SP_TAG_COUNT = SP_TAG_VIEW + 1 };

/* NULL for a tag that stands for several names. */
const char *sp_tag_name(SpTag tag);
SpTag sp_tag_from_name(const char *local_name);
