/* The rows of the tables of elements and attributes. They follow SVG 2, and Chromium where it
 * implements less. */
#include "svg/attribute.h"

#define X SP_AXIS_X
#define Y SP_AXIS_Y
#define DIAGONAL SP_AXIS_DIAGONAL

enum {
    GEOMETRY = SP_ATTRIBUTE_GEOMETRY,
    CSS_GEOMETRY = SP_ATTRIBUTE_GEOMETRY | SP_ATTRIBUTE_PROPERTY,
    EXTENT = SP_ATTRIBUTE_NOT_NEGATIVE,
    NEVER_DRAWS = SP_ATTRIBUTE_NEVER_DRAWS,
    STRICT = SP_ATTRIBUTE_STRICT,
    LATE = SP_ATTRIBUTE_STRICT | SP_ATTRIBUTE_READ_LATE,
};

/* clang-format off */
#define ATTRIBUTES(name, ...) static const SpAttributeType name[] = {__VA_ARGS__, {NULL}}
#define LENGTH(name, axis, initial, flags) {name, SP_TYPE_LENGTH, axis, initial, flags}
#define LENGTHS(name, axis, flags) {name, SP_TYPE_LENGTHS, axis, NULL, flags}
#define OF_TYPE(type, name, initial, flags) {name, SP_TYPE_##type, X, initial, flags}
/* The first keyword is the initial one. */
#define KEYWORD(name, flags, initial, ...) \
    {name, SP_TYPE_KEYWORD, X, initial, flags, (const char *const[]){initial, __VA_ARGS__, NULL}}
#define TEXT(name, flags) OF_TYPE(TEXT, name, NULL, flags)

#define BOX_UNITS(name, flags) KEYWORD(name, flags, "objectBoundingBox", "userSpaceOnUse")
#define USER_UNITS(name, flags) KEYWORD(name, flags, "userSpaceOnUse", "objectBoundingBox")
#define HREF(flags) \
    OF_TYPE(REFERENCE, "href", NULL, flags), OF_TYPE(REFERENCE, "xlink:href", NULL, flags)
#define TRANSFORM OF_TYPE(TRANSFORM, "transform", NULL, 0)
#define CONDITIONS TEXT("systemLanguage", 0), TEXT("requiredExtensions", 0)
#define GRAPHIC TRANSFORM, CONDITIONS
#define SHAPE GRAPHIC, OF_TYPE(NUMBER, "pathLength", NULL, EXTENT)
#define ASPECT(flags) OF_TYPE(ASPECT, "preserveAspectRatio", "xMidYMid meet", flags)
#define VIEW_BOX(flags) OF_TYPE(VIEW_BOX, "viewBox", NULL, flags)
#define POSITION(initial, flags) LENGTH("x", X, initial, flags), LENGTH("y", Y, initial, flags)
#define SIZE(initial, flags) \
    LENGTH("width", X, initial, flags), LENGTH("height", Y, initial, flags)
#define CENTRE(initial, flags) LENGTH("cx", X, initial, flags), LENGTH("cy", Y, initial, flags)
#define RADII \
    LENGTH("rx", X, NULL, CSS_GEOMETRY | EXTENT), LENGTH("ry", Y, NULL, CSS_GEOMETRY | EXTENT)
#define TEXT_LENGTH \
    LENGTH("textLength", X, NULL, EXTENT), KEYWORD("lengthAdjust", 0, "spacing", "spacingAndGlyphs")
#define GLYPH_POSITIONS(flags) \
    LENGTHS("x", X, flags), LENGTHS("y", Y, flags), LENGTHS("dx", X, flags), \
    LENGTHS("dy", Y, flags), OF_TYPE(NUMBERS, "rotate", NULL, 0)
#define GRADIENT \
    BOX_UNITS("gradientUnits", STRICT), OF_TYPE(TRANSFORM, "gradientTransform", NULL, STRICT), \
    KEYWORD("spreadMethod", STRICT, "pad", "reflect", "repeat"), HREF(STRICT)
#define TIMING \
    HREF(0), CONDITIONS, TEXT("begin", 0), TEXT("dur", 0), TEXT("end", 0), TEXT("min", 0), \
    TEXT("max", 0), TEXT("repeatCount", 0), TEXT("repeatDur", 0), \
    KEYWORD("restart", 0, "always", "whenNotActive", "never"), \
    KEYWORD("fill", 0, "remove", "freeze"), TEXT("to", 0)
#define INTERPOLATION \
    TEXT("from", 0), TEXT("by", 0), TEXT("values", 0), TEXT("keyTimes", 0), TEXT("keySplines", 0), \
    TEXT("calcMode", 0), KEYWORD("additive", 0, "replace", "sum"), \
    KEYWORD("accumulate", 0, "none", "sum")
#define TARGET TEXT("attributeName", 0), TEXT("attributeType", 0)

const SpAttributeType SP_COMMON_ATTRIBUTES[] = {
    TEXT("id", 0), TEXT("class", 0), TEXT("style", 0), TEXT("lang", 0), TEXT("xml:lang", 0),
    KEYWORD("xml:space", 0, "default", "preserve"),
    TEXT("tabindex", NEVER_DRAWS), TEXT("autofocus", NEVER_DRAWS), TEXT("role", NEVER_DRAWS),
    TEXT("nonce", NEVER_DRAWS),
    {NULL},
};

static const SpAttributeType NONE[] = {{NULL}};
/* An element with x, y, width and height lists them first, in that order. */
ATTRIBUTES(OF_A, GRAPHIC, HREF(NEVER_DRAWS), TEXT("target", NEVER_DRAWS));
ATTRIBUTES(OF_ANIMATE, TIMING, INTERPOLATION, TARGET);
ATTRIBUTES(OF_ANIMATE_MOTION, TIMING, INTERPOLATION, OF_TYPE(PATH, "path", NULL, 0),
           TEXT("keyPoints", 0), TEXT("rotate", 0));
ATTRIBUTES(OF_ANIMATE_TRANSFORM, TIMING, INTERPOLATION, TARGET,
           KEYWORD("type", 0, "translate", "scale", "rotate", "skewX", "skewY"));
ATTRIBUTES(OF_CIRCLE, CENTRE("0", CSS_GEOMETRY), LENGTH("r", DIAGONAL, "0", CSS_GEOMETRY | EXTENT),
           SHAPE);
ATTRIBUTES(OF_CLIP_PATH, USER_UNITS("clipPathUnits", 0), TRANSFORM);
ATTRIBUTES(OF_ELLIPSE, CENTRE("0", CSS_GEOMETRY), RADII, SHAPE);
ATTRIBUTES(OF_FILTER, POSITION("-10%", GEOMETRY), SIZE("120%", GEOMETRY | EXTENT),
           BOX_UNITS("filterUnits", 0), USER_UNITS("primitiveUnits", 0), HREF(0));
ATTRIBUTES(OF_FILTER_PRIMITIVE, POSITION(NULL, GEOMETRY), SIZE(NULL, GEOMETRY | EXTENT));
ATTRIBUTES(OF_FOREIGN_OBJECT, POSITION("0", CSS_GEOMETRY), SIZE("0", CSS_GEOMETRY | EXTENT),
           GRAPHIC);
ATTRIBUTES(OF_GROUP, GRAPHIC);
ATTRIBUTES(OF_IMAGE, POSITION("0", CSS_GEOMETRY), SIZE(NULL, CSS_GEOMETRY | EXTENT), ASPECT(STRICT),
           HREF(0), GRAPHIC, TEXT("decoding", NEVER_DRAWS), TEXT("crossorigin", NEVER_DRAWS));
ATTRIBUTES(OF_LINE, LENGTH("x1", X, "0", GEOMETRY | STRICT), LENGTH("y1", Y, "0", GEOMETRY | STRICT),
           LENGTH("x2", X, "0", GEOMETRY | STRICT), LENGTH("y2", Y, "0", GEOMETRY | STRICT), SHAPE);
ATTRIBUTES(OF_LINEAR_GRADIENT, LENGTH("x1", X, "0", GEOMETRY | LATE),
           LENGTH("y1", Y, "0", GEOMETRY | LATE), LENGTH("x2", X, "100%", GEOMETRY | LATE),
           LENGTH("y2", Y, "0", GEOMETRY | LATE), GRADIENT);
ATTRIBUTES(OF_MARKER, LENGTH("markerWidth", X, "3", GEOMETRY | EXTENT | STRICT),
           LENGTH("markerHeight", Y, "3", GEOMETRY | EXTENT | STRICT),
           LENGTH("refX", X, "0", GEOMETRY | STRICT), LENGTH("refY", Y, "0", GEOMETRY | STRICT),
           KEYWORD("markerUnits", STRICT, "strokeWidth", "userSpaceOnUse"),
           {"orient", SP_TYPE_ANGLE, X, "0", STRICT,
            (const char *const[]){"auto", "auto-start-reverse", NULL}},
           VIEW_BOX(STRICT), ASPECT(STRICT));
ATTRIBUTES(OF_MASK, POSITION("-10%", GEOMETRY | STRICT), SIZE("120%", GEOMETRY | EXTENT | STRICT),
           BOX_UNITS("maskUnits", STRICT), USER_UNITS("maskContentUnits", STRICT), CONDITIONS);
ATTRIBUTES(OF_PATH, OF_TYPE(PATH, "d", NULL, CSS_GEOMETRY), SHAPE);
/* librsvg reads a negative size of a pattern or a use, so theirs are not marked as extents. */
ATTRIBUTES(OF_PATTERN, POSITION("0", GEOMETRY | STRICT), SIZE("0", GEOMETRY | STRICT),
           BOX_UNITS("patternUnits", STRICT), USER_UNITS("patternContentUnits", STRICT),
           OF_TYPE(TRANSFORM, "patternTransform", NULL, STRICT), VIEW_BOX(STRICT), ASPECT(STRICT),
           HREF(STRICT), CONDITIONS);
ATTRIBUTES(OF_POLYGON, OF_TYPE(POINTS, "points", NULL, GEOMETRY | STRICT), SHAPE);
ATTRIBUTES(OF_RADIAL_GRADIENT, CENTRE("50%", GEOMETRY | LATE),
           LENGTH("r", DIAGONAL, "50%", GEOMETRY | LATE), LENGTH("fx", X, NULL, GEOMETRY | LATE),
           LENGTH("fy", Y, NULL, GEOMETRY | LATE), LENGTH("fr", DIAGONAL, "0", GEOMETRY | LATE),
           GRADIENT);
ATTRIBUTES(OF_RECT, POSITION("0", CSS_GEOMETRY), SIZE("0", CSS_GEOMETRY | EXTENT), RADII, SHAPE);
ATTRIBUTES(OF_REFERENCE, HREF(0));
ATTRIBUTES(OF_SCRIPT, HREF(0), TEXT("type", 0));
ATTRIBUTES(OF_SET, TIMING, TARGET);
ATTRIBUTES(OF_STOP, OF_TYPE(NUMBER, "offset", "0", 0));
ATTRIBUTES(OF_STYLE, TEXT("type", 0), TEXT("media", 0), TEXT("title", 0));
ATTRIBUTES(OF_SVG, POSITION("0", GEOMETRY), SIZE("100%", GEOMETRY | EXTENT), VIEW_BOX(0),
           ASPECT(STRICT), GRAPHIC, TEXT("version", NEVER_DRAWS), TEXT("baseProfile", NEVER_DRAWS),
           TEXT("zoomAndPan", NEVER_DRAWS));
ATTRIBUTES(OF_SYMBOL, POSITION("0", GEOMETRY), SIZE("100%", GEOMETRY | EXTENT), VIEW_BOX(0),
           ASPECT(0), GRAPHIC);
ATTRIBUTES(OF_TEXT, GLYPH_POSITIONS(GEOMETRY | STRICT), TEXT_LENGTH, GRAPHIC);
ATTRIBUTES(OF_TEXT_PATH, HREF(0), OF_TYPE(PATH, "path", NULL, GEOMETRY),
           LENGTH("startOffset", X, "0", SP_ATTRIBUTE_ALONG_PATH), TEXT_LENGTH, CONDITIONS,
           KEYWORD("side", NEVER_DRAWS, "left", "right"), KEYWORD("method", NEVER_DRAWS, "align", "stretch"),
           KEYWORD("spacing", NEVER_DRAWS, "exact", "auto"));
ATTRIBUTES(OF_TSPAN, GLYPH_POSITIONS(GEOMETRY), TEXT_LENGTH, CONDITIONS);
ATTRIBUTES(OF_USE, POSITION("0", CSS_GEOMETRY | STRICT), SIZE(NULL, GEOMETRY | STRICT), HREF(0),
           GRAPHIC);
ATTRIBUTES(OF_VIEW, VIEW_BOX(0), ASPECT(0), TEXT("zoomAndPan", NEVER_DRAWS));

enum {
    IS_GRAPHIC = SP_ELEMENT_GRAPHIC | SP_ELEMENT_TRANSFORMABLE,
    IS_SHAPE = IS_GRAPHIC | SP_ELEMENT_SHAPE,
    IS_GROUP = IS_GRAPHIC | SP_ELEMENT_GROUP,
    IS_GRADIENT = SP_ELEMENT_GRADIENT | SP_ELEMENT_TRANSFORMABLE | SP_ELEMENT_TEMPLATED,
    IS_VIEWPORT = SP_ELEMENT_VIEWPORT | SP_ELEMENT_CLIPS | SP_ELEMENT_TRANSFORMABLE,
    IS_DEFINITION = SP_ELEMENT_DRAWN_DEFINITION,
};

#define ANY_ELEMENT {~SP_TAG_BIT(FOREIGN), "an SVG element"}
#define A_GRADIENT {SP_TAG_BIT(LINEAR_GRADIENT) | SP_TAG_BIT(RADIAL_GRADIENT), "a gradient"}
#define A_PATH \
    {SP_TAG_BIT(PATH) | SP_TAG_BIT(RECT) | SP_TAG_BIT(CIRCLE) | SP_TAG_BIT(ELLIPSE) | \
     SP_TAG_BIT(LINE) | SP_TAG_BIT(POLYLINE) | SP_TAG_BIT(POLYGON), "a path"}

static const SpElementType ELEMENTS[SP_TAG_COUNT] = {
    [SP_TAG_FOREIGN] = {0, NONE},
    [SP_TAG_OTHER] = {0, NONE},
    [SP_TAG_A] = {IS_GROUP, OF_A},
    [SP_TAG_ANIMATE] = {SP_ELEMENT_ANIMATION, OF_ANIMATE, .href = ANY_ELEMENT},
    [SP_TAG_ANIMATE_COLOR] = {SP_ELEMENT_ANIMATION, OF_ANIMATE, .href = ANY_ELEMENT},
    [SP_TAG_ANIMATE_MOTION] = {SP_ELEMENT_ANIMATION, OF_ANIMATE_MOTION, .href = ANY_ELEMENT},
    [SP_TAG_ANIMATE_TRANSFORM] = {SP_ELEMENT_ANIMATION, OF_ANIMATE_TRANSFORM, .href = ANY_ELEMENT},
    [SP_TAG_CIRCLE] = {IS_SHAPE, OF_CIRCLE},
    [SP_TAG_CLIP_PATH] = {IS_DEFINITION | SP_ELEMENT_TRANSFORMABLE, OF_CLIP_PATH},
    [SP_TAG_DEFS] = {SP_ELEMENT_TRANSFORMABLE, OF_GROUP},
    [SP_TAG_DESC] = {SP_ELEMENT_NEVER_DRAWS, NONE},
    [SP_TAG_ELLIPSE] = {IS_SHAPE, OF_ELLIPSE},
    [SP_TAG_FILTER] = {0, OF_FILTER, "filterUnits", {SP_TAG_BIT(FILTER), "a filter"}},
    [SP_TAG_FILTER_PRIMITIVE] = {0, OF_FILTER_PRIMITIVE, .href = ANY_ELEMENT},
    [SP_TAG_FOREIGN_OBJECT] = {IS_GRAPHIC | IS_VIEWPORT, OF_FOREIGN_OBJECT},
    [SP_TAG_G] = {IS_GROUP, OF_GROUP},
    [SP_TAG_IMAGE] = {IS_GRAPHIC | SP_ELEMENT_CLIPS, OF_IMAGE},
    [SP_TAG_LINE] = {IS_SHAPE, OF_LINE},
    [SP_TAG_LINEAR_GRADIENT] = {IS_GRADIENT, OF_LINEAR_GRADIENT, "gradientUnits", A_GRADIENT},
    [SP_TAG_MARKER] = {IS_DEFINITION | SP_ELEMENT_CLIPS, OF_MARKER},
    [SP_TAG_MASK] = {IS_DEFINITION, OF_MASK, "maskUnits"},
    [SP_TAG_METADATA] = {SP_ELEMENT_NEVER_DRAWS, NONE},
    [SP_TAG_MPATH] = {0, OF_REFERENCE, .href = A_PATH},
    [SP_TAG_PATH] = {IS_SHAPE, OF_PATH},
    [SP_TAG_PATTERN] = {IS_DEFINITION | SP_ELEMENT_TRANSFORMABLE | SP_ELEMENT_CLIPS |
                            SP_ELEMENT_TEMPLATED,
                        OF_PATTERN, "patternUnits", {SP_TAG_BIT(PATTERN), "a pattern"}},
    [SP_TAG_POLYGON] = {IS_SHAPE, OF_POLYGON},
    [SP_TAG_POLYLINE] = {IS_SHAPE, OF_POLYGON},
    [SP_TAG_RADIAL_GRADIENT] = {IS_GRADIENT, OF_RADIAL_GRADIENT, "gradientUnits", A_GRADIENT},
    [SP_TAG_RECT] = {IS_SHAPE, OF_RECT},
    [SP_TAG_SCRIPT] = {0, OF_SCRIPT},
    [SP_TAG_SET] = {SP_ELEMENT_ANIMATION, OF_SET, .href = ANY_ELEMENT},
    [SP_TAG_STOP] = {0, OF_STOP},
    [SP_TAG_STYLE] = {0, OF_STYLE},
    [SP_TAG_SVG] = {IS_GRAPHIC | IS_VIEWPORT, OF_SVG},
    [SP_TAG_SWITCH] = {IS_GROUP, OF_GROUP},
    [SP_TAG_SYMBOL] = {IS_VIEWPORT, OF_SYMBOL},
    [SP_TAG_TEXT] = {IS_GRAPHIC, OF_TEXT},
    [SP_TAG_TEXT_PATH] = {SP_ELEMENT_TEXT_PART, OF_TEXT_PATH, .href = A_PATH},
    [SP_TAG_TITLE] = {SP_ELEMENT_NEVER_DRAWS, NONE},
    [SP_TAG_TREF] = {SP_ELEMENT_TEXT_PART, OF_REFERENCE, .href = ANY_ELEMENT},
    [SP_TAG_TSPAN] = {SP_ELEMENT_TEXT_PART, OF_TSPAN},
    [SP_TAG_USE] = {IS_GRAPHIC, OF_USE, .href = ANY_ELEMENT},
    [SP_TAG_VIEW] = {0, OF_VIEW},
};
/* clang-format on */

G_STATIC_ASSERT(SP_TAG_COUNT <= 8 * sizeof(SpTagSet));

const SpElementType *sp_element_type(SpTag tag)
{
    return &ELEMENTS[tag];
}

const char *sp_tag_transform_attribute(SpTag tag)
{
    if (sp_tag_is_gradient(tag))
        return "gradientTransform";
    return tag == SP_TAG_PATTERN ? "patternTransform" : "transform";
}
