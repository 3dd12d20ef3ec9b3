/* The rows of the table of filter primitives: https://www.w3.org/TR/filter-effects-1/
 * The subregion, `result`, and the `href` and `preserveAspectRatio` of feImage are no parameters.
 */
#include "svg/primitive.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#define AT(field) offsetof(SpFe, field)
#define ONE_OF(...) .keywords = ((const char *const[]){__VA_ARGS__, NULL})
#define EDGE_MODES ONE_OF("none", "duplicate", "wrap")
#define CHANNELS ONE_OF("R", "G", "B", "A")

enum { POSITIVE = SP_FE_NOT_NEGATIVE | SP_FE_NOT_ZERO };

static const SpFeParameter NONE[] = {{NULL}};

static const SpFeParameter BLEND[] = {
    {"mode", SP_FE_KEYWORD, AT(blend.mode),
     ONE_OF("normal", "multiply", "screen", "overlay", "darken", "lighten", "color-dodge",
            "color-burn", "hard-light", "soft-light", "difference", "exclusion", "hue",
            "saturation", "color", "luminosity")},
    {NULL},
};

static const SpFeParameter COLOR_MATRIX[] = {
    {"type", SP_FE_KEYWORD, AT(color_matrix.type),
     ONE_OF("matrix", "saturate", "hueRotate", "luminanceToAlpha")},
    {"values", SP_FE_LIST, AT(color_matrix.values)},
    {NULL},
};

static const SpFeParameter TRANSFER[] = {
    {"type", SP_FE_KEYWORD, AT(transfer.type),
     ONE_OF("identity", "table", "discrete", "linear", "gamma")},
    {"tableValues", SP_FE_LIST, AT(transfer.table)},
    {"slope", SP_FE_NUMBER, AT(transfer.slope), 1},
    {"intercept", SP_FE_NUMBER, AT(transfer.intercept), 0},
    {"amplitude", SP_FE_NUMBER, AT(transfer.amplitude), 1},
    {"exponent", SP_FE_NUMBER, AT(transfer.exponent), 1},
    {"offset", SP_FE_NUMBER, AT(transfer.offset), 0},
    {NULL},
};

static const SpFeParameter COMPOSITE[] = {
    {"operator", SP_FE_KEYWORD, AT(composite.operation),
     ONE_OF("over", "in", "out", "atop", "xor", "lighter", "arithmetic")},
    {"k1", SP_FE_NUMBER, AT(composite.k1), 0},
    {"k2", SP_FE_NUMBER, AT(composite.k2), 0},
    {"k3", SP_FE_NUMBER, AT(composite.k3), 0},
    {"k4", SP_FE_NUMBER, AT(composite.k4), 0},
    {NULL},
};

static const SpFeParameter CONVOLVE_MATRIX[] = {
    {"order", SP_FE_PAIR, AT(convolve.order), 3, .range = POSITIVE | SP_FE_INTEGER},
    {"kernelMatrix", SP_FE_LIST, AT(convolve.kernel)},
    {"divisor", SP_FE_NUMBER, AT(convolve.divisor), 0},
    {"bias", SP_FE_NUMBER, AT(convolve.bias), 0},
    {"targetX", SP_FE_COORDINATES, AT(convolve.target), NAN,
     .range = SP_FE_NOT_NEGATIVE | SP_FE_INTEGER, .y_name = "targetY"},
    {"edgeMode", SP_FE_KEYWORD, AT(convolve.edge), SP_EDGE_DUPLICATE, EDGE_MODES},
    {"kernelUnitLength", SP_FE_PAIR, AT(convolve.unit), 0, SP_FOLLOWS_STEP, POSITIVE},
    {"preserveAlpha", SP_FE_KEYWORD, AT(convolve.preserves_alpha), ONE_OF("false", "true")},
    {NULL},
};

static const SpFeParameter DIFFUSE_LIGHTING[] = {
    {"surfaceScale", SP_FE_NUMBER, AT(lighting.surface_scale), 1},
    {"diffuseConstant", SP_FE_NUMBER, AT(lighting.constant), 1, .range = SP_FE_NOT_NEGATIVE},
    {"kernelUnitLength", SP_FE_PAIR, AT(lighting.unit), 0, SP_FOLLOWS_STEP, POSITIVE},
    {NULL},
};

static const SpFeParameter SPECULAR_LIGHTING[] = {
    {"surfaceScale", SP_FE_NUMBER, AT(lighting.surface_scale), 1},
    {"specularConstant", SP_FE_NUMBER, AT(lighting.constant), 1, .range = SP_FE_NOT_NEGATIVE},
    {"specularExponent", SP_FE_NUMBER, AT(lighting.exponent), 1},
    {"kernelUnitLength", SP_FE_PAIR, AT(lighting.unit), 0, SP_FOLLOWS_STEP, POSITIVE},
    {NULL},
};

static const SpFeParameter DISTANT_LIGHT[] = {
    {"azimuth", SP_FE_NUMBER, AT(light.azimuth), 0},
    {"elevation", SP_FE_NUMBER, AT(light.elevation), 0},
    {NULL},
};

static const SpFeParameter POINT_LIGHT[] = {
    {"x", SP_FE_COORDINATES, AT(light.position), 0, SP_FOLLOWS_POINT, .y_name = "y"},
    {"z", SP_FE_NUMBER, AT(light.z), 0, SP_FOLLOWS_HEIGHT},
    {NULL},
};

static const SpFeParameter SPOT_LIGHT[] = {
    {"x", SP_FE_COORDINATES, AT(light.position), 0, SP_FOLLOWS_POINT, .y_name = "y"},
    {"z", SP_FE_NUMBER, AT(light.z), 0, SP_FOLLOWS_HEIGHT},
    {"pointsAtX", SP_FE_COORDINATES, AT(light.target), 0, SP_FOLLOWS_POINT, .y_name = "pointsAtY"},
    {"pointsAtZ", SP_FE_NUMBER, AT(light.target_z), 0, SP_FOLLOWS_HEIGHT},
    {"specularExponent", SP_FE_NUMBER, AT(light.exponent), 1},
    {"limitingConeAngle", SP_FE_NUMBER, AT(light.cone), NAN},
    {NULL},
};

static const SpFeParameter DISPLACEMENT_MAP[] = {
    {"scale", SP_FE_SHARED, AT(displacement.scale), 0, SP_FOLLOWS_STEP},
    {"xChannelSelector", SP_FE_KEYWORD, AT(displacement.x_channel), SP_CHANNEL_A, CHANNELS},
    {"yChannelSelector", SP_FE_KEYWORD, AT(displacement.y_channel), SP_CHANNEL_A, CHANNELS},
    {NULL},
};

static const SpFeParameter DROP_SHADOW[] = {
    {"stdDeviation", SP_FE_PAIR, AT(deviation), 2, SP_FOLLOWS_ELLIPSE, SP_FE_NOT_NEGATIVE},
    {"dx", SP_FE_COORDINATES, AT(offset), 2, SP_FOLLOWS_VECTOR, .y_name = "dy"},
    {NULL},
};

static const SpFeParameter GAUSSIAN_BLUR[] = {
    {"stdDeviation", SP_FE_PAIR, AT(deviation), 0, SP_FOLLOWS_ELLIPSE, SP_FE_NOT_NEGATIVE},
    {"edgeMode", SP_FE_KEYWORD, AT(edge), SP_EDGE_NONE, EDGE_MODES},
    {NULL},
};

static const SpFeParameter MORPHOLOGY[] = {
    {"operator", SP_FE_KEYWORD, AT(morphology.dilates), ONE_OF("erode", "dilate")},
    {"radius", SP_FE_PAIR, AT(morphology.radius), 0, SP_FOLLOWS_RECTANGLE, SP_FE_NOT_NEGATIVE},
    {NULL},
};

static const SpFeParameter OFFSET[] = {
    {"dx", SP_FE_COORDINATES, AT(offset), 0, SP_FOLLOWS_VECTOR, .y_name = "dy"},
    {NULL},
};

static const SpFeParameter TURBULENCE[] = {
    {"baseFrequency", SP_FE_PAIR, AT(turbulence.frequency), 0, .range = SP_FE_NOT_NEGATIVE},
    {"numOctaves", SP_FE_NUMBER, AT(turbulence.octaves), 1, .range = SP_FE_INTEGER},
    {"seed", SP_FE_NUMBER, AT(turbulence.seed), 0},
    {"stitchTiles", SP_FE_KEYWORD, AT(turbulence.stitches), ONE_OF("noStitch", "stitch")},
    {"type", SP_FE_KEYWORD, AT(turbulence.is_fractal), ONE_OF("turbulence", "fractalNoise")},
    {NULL},
};

enum {
    MOVES = SP_FE_PRIMITIVE,
    MIXES = SP_FE_PRIMITIVE | SP_FE_MIXES,
    AMPLIFIES = SP_FE_PRIMITIVE | SP_FE_MIXES | SP_FE_MAY_AMPLIFY,
};

#define ROW(kind, name, ...) [SP_FE_##kind] = {name, SP_FE_##kind, __VA_ARGS__}

static const SpFeInfo TABLE[SP_FE_KIND_COUNT] = {
    ROW(BLEND, "feBlend", MIXES, 2, BLEND),
    ROW(COLOR_MATRIX, "feColorMatrix", AMPLIFIES, 1, COLOR_MATRIX),
    ROW(COMPONENT_TRANSFER, "feComponentTransfer", AMPLIFIES, 1, NONE),
    ROW(COMPOSITE, "feComposite", AMPLIFIES, 2, COMPOSITE),
    ROW(CONVOLVE_MATRIX, "feConvolveMatrix", AMPLIFIES, 1, CONVOLVE_MATRIX, SP_FOLLOWS_AXES),
    ROW(DIFFUSE_LIGHTING, "feDiffuseLighting", AMPLIFIES, 1, DIFFUSE_LIGHTING, SP_FOLLOWS_AXES),
    ROW(DISPLACEMENT_MAP, "feDisplacementMap", AMPLIFIES, 2, DISPLACEMENT_MAP, SP_FOLLOWS_AXES),
    ROW(DROP_SHADOW, "feDropShadow", MIXES, 1, DROP_SHADOW),
    ROW(FLOOD, "feFlood", MOVES, 0, NONE),
    ROW(GAUSSIAN_BLUR, "feGaussianBlur", MIXES, 1, GAUSSIAN_BLUR),
    ROW(IMAGE, "feImage", MOVES, 0, NONE, SP_FOLLOWS_FRAME),
    ROW(MERGE, "feMerge", MIXES, 0, NONE),
    ROW(MORPHOLOGY, "feMorphology", MOVES, 1, MORPHOLOGY),
    ROW(OFFSET, "feOffset", MOVES, 1, OFFSET),
    ROW(SPECULAR_LIGHTING, "feSpecularLighting", AMPLIFIES, 1, SPECULAR_LIGHTING, SP_FOLLOWS_AXES),
    ROW(TILE, "feTile", MOVES, 1, NONE, SP_FOLLOWS_FRAME),
    ROW(TURBULENCE, "feTurbulence", MIXES, 0, TURBULENCE, SP_FOLLOWS_FRAME),
    ROW(MERGE_NODE, "feMergeNode", 0, 1, NONE),
    ROW(FUNC_R, "feFuncR", 0, 0, TRANSFER),
    ROW(FUNC_G, "feFuncG", 0, 0, TRANSFER),
    ROW(FUNC_B, "feFuncB", 0, 0, TRANSFER),
    ROW(FUNC_A, "feFuncA", 0, 0, TRANSFER),
    ROW(DISTANT_LIGHT, "feDistantLight", 0, 0, DISTANT_LIGHT, SP_FOLLOWS_AXES),
    ROW(POINT_LIGHT, "fePointLight", 0, 0, POINT_LIGHT),
    ROW(SPOT_LIGHT, "feSpotLight", 0, 0, SPOT_LIGHT),
    ROW(SOURCE_GRAPHIC, "SourceGraphic", 0, 0, NONE),
    ROW(BACKGROUND_IMAGE, "BackgroundImage", 0, 0, NONE),
};

const SpFeInfo *sp_fe_info(SpFeKind kind)
{
    return &TABLE[kind];
}

const SpFeInfo *sp_fe_info_of(const SpElement *element)
{
    for (unsigned i = 0; element->tag == SP_TAG_FILTER_PRIMITIVE && i < G_N_ELEMENTS(TABLE); i++)
        if (strcmp(element->name, TABLE[i].name) == 0)
            return &TABLE[i];
    return NULL;
}

const char *sp_fe_input_attribute(unsigned position)
{
    return position == 0 ? "in" : "in2";
}

SpFeInput sp_fe_input(const char *value)
{
    static const char *const KEYWORDS[SP_INPUT_RESULT] = {
        "SourceGraphic",   "SourceAlpha", "BackgroundImage",
        "BackgroundAlpha", "FillPaint",   "StrokePaint",
    };
    SpFeInput input = SP_INPUT_SOURCE_GRAPHIC;
    while (input < SP_INPUT_RESULT && g_strcmp0(value, KEYWORDS[input]) != 0)
        input++;
    return input;
}
