/* The table of filter primitives (Filter Effects 1, 9 to 11): the inputs of each `fe…` element, its
 * parameters with their types and defaults, and how each parameter follows a matrix. The evaluator,
 * the geometry check and flatten all work from these rows. */
#pragma once

#include "base/arena.h"
#include "document/document.h"
#include "geometry/matrix.h"
#include "syntax/number.h"

typedef enum {
    SP_FE_BLEND,
    SP_FE_COLOR_MATRIX,
    SP_FE_COMPONENT_TRANSFER,
    SP_FE_COMPOSITE,
    SP_FE_CONVOLVE_MATRIX,
    SP_FE_DIFFUSE_LIGHTING,
    SP_FE_DISPLACEMENT_MAP,
    SP_FE_DROP_SHADOW,
    SP_FE_FLOOD,
    SP_FE_GAUSSIAN_BLUR,
    SP_FE_IMAGE,
    SP_FE_MERGE,
    SP_FE_MORPHOLOGY,
    SP_FE_OFFSET,
    SP_FE_SPECULAR_LIGHTING,
    SP_FE_TILE,
    SP_FE_TURBULENCE,
    /* The children of primitives. */
    SP_FE_MERGE_NODE,
    SP_FE_FUNC_R,
    SP_FE_FUNC_G,
    SP_FE_FUNC_B,
    SP_FE_FUNC_A,
    SP_FE_DISTANT_LIGHT,
    SP_FE_POINT_LIGHT,
    SP_FE_SPOT_LIGHT,
    /* Inputs, which no element stands for. */
    SP_FE_SOURCE_GRAPHIC,
    SP_FE_BACKGROUND_IMAGE,
    SP_FE_KIND_COUNT
} SpFeKind;

typedef struct {
    const double *values;
    unsigned count;
} SpNumbers;

typedef enum {
    SP_MATRIX_VALUES,
    SP_MATRIX_SATURATE,
    SP_MATRIX_HUE_ROTATE,
    SP_MATRIX_LUMINANCE_TO_ALPHA
} SpColorMatrixType;
typedef enum {
    SP_TRANSFER_IDENTITY,
    SP_TRANSFER_TABLE,
    SP_TRANSFER_DISCRETE,
    SP_TRANSFER_LINEAR,
    SP_TRANSFER_GAMMA
} SpTransferType;
typedef enum {
    SP_COMPOSITE_OVER,
    SP_COMPOSITE_IN,
    SP_COMPOSITE_OUT,
    SP_COMPOSITE_ATOP,
    SP_COMPOSITE_XOR,
    SP_COMPOSITE_LIGHTER,
    SP_COMPOSITE_ARITHMETIC
} SpCompositeOperator;
typedef enum { SP_EDGE_NONE, SP_EDGE_DUPLICATE, SP_EDGE_WRAP } SpEdgeMode;
typedef enum { SP_CHANNEL_R, SP_CHANNEL_G, SP_CHANNEL_B, SP_CHANNEL_A } SpChannel;

/* The parameters of one `fe…` element. A number without a default is NaN where it is absent. */
typedef struct {
    SpFeKind kind;
    union {
        struct {
            int mode; /* an SpBlendMode */
        } blend;
        struct {
            SpColorMatrixType type;
            SpNumbers values;
        } color_matrix;
        struct {
            SpTransferType type;
            SpNumbers table;
            double slope, intercept, amplitude, exponent, offset;
        } transfer;
        struct {
            SpCompositeOperator operation;
            double k1, k2, k3, k4;
        } composite;
        struct {
            SpPoint order, target, unit;
            SpNumbers kernel;
            double divisor, bias;
            SpEdgeMode edge;
            int preserves_alpha;
        } convolve;
        struct {
            double surface_scale, constant, exponent;
            SpPoint unit;
        } lighting;
        struct {
            double azimuth, elevation;
            SpPoint position, target;
            double z, target_z, exponent, cone;
        } light;
        struct {
            SpPoint scale;
            SpChannel x_channel, y_channel;
        } displacement;
        /* feGaussianBlur, feOffset, and feDropShadow, which does both. */
        struct {
            SpPoint deviation, offset;
            SpEdgeMode edge;
        };
        struct {
            int dilates;
            SpPoint radius;
        } morphology;
        struct {
            SpPoint frequency;
            double octaves, seed;
            int is_fractal, stitches;
        } turbulence;
    };
} SpFe;

typedef enum {
    SP_FE_NUMBER,      /* a double */
    SP_FE_PAIR,        /* an SpPoint, from one number for both axes or from two */
    SP_FE_SHARED,      /* an SpPoint, from one number for both axes */
    SP_FE_COORDINATES, /* an SpPoint, from two attributes */
    SP_FE_LIST,        /* SpNumbers */
    SP_FE_KEYWORD,     /* an int or an enum: the position in the list of keywords */
} SpFeType;

/* What becomes of a parameter, or of a primitive as a whole, when user space is transformed. */
typedef enum {
    SP_FOLLOWS_NOTHING,   /* it has no length and no direction */
    SP_FOLLOWS_VECTOR,    /* it is a shift */
    SP_FOLLOWS_ELLIPSE,   /* it gives the radii of an upright ellipse */
    SP_FOLLOWS_RECTANGLE, /* it gives half the sides of an upright rectangle */
    SP_FOLLOWS_POINT,     /* it is a position */
    SP_FOLLOWS_HEIGHT,    /* it is a length above the plane */
    SP_FOLLOWS_STEP,      /* it is a signed length along each axis */
    SP_FOLLOWS_AXES,      /* it depends on the axes in a way that no other value can make up for */
    SP_FOLLOWS_FRAME,     /* it depends on the origin too */
} SpFollows;

/* The values that the specification allows. Others are kept, and marked as invalid. */
typedef enum {
    SP_FE_NOT_NEGATIVE = 1 << 0,
    SP_FE_NOT_ZERO = 1 << 1,
    SP_FE_INTEGER = 1 << 2,
} SpFeRange;

typedef struct {
    const char *name;
    SpFeType type;
    size_t offset;   /* in SpFe */
    double fallback; /* of each number; for a keyword, its position */
    SpFollows follows;
    unsigned range;              /* of SpFeRange */
    const char *const *keywords; /* ended by NULL */
    const char *y_name;          /* for coordinates */
} SpFeParameter;

typedef enum {
    SP_FE_PRIMITIVE = 1 << 0,  /* it stands in a filter, and has a subregion and a result */
    SP_FE_MIXES = 1 << 1,      /* color-interpolation-filters bears on it */
    SP_FE_MAY_AMPLIFY = 1 << 2 /* it can turn a faint pixel of its input into a strong one */
} SpFeTraits;

typedef struct {
    const char *name;
    SpFeKind kind;
    unsigned traits;                 /* of SpFeTraits */
    unsigned input_count;            /* 1 for `in`, 2 for `in2` too */
    const SpFeParameter *parameters; /* ended by one without a name */
    SpFollows follows;               /* apart from its parameters */
} SpFeInfo;

#define SP_FOR_PARAMETERS(parameter, info)                                                         \
    for (const SpFeParameter *parameter = (info)->parameters; parameter->name; parameter++)

const SpFeInfo *sp_fe_info(SpFeKind kind);
/* NULL for an element that is not in the table. */
const SpFeInfo *sp_fe_info_of(const SpElement *element);

static inline bool sp_fe_is_light(SpFeKind kind)
{
    return kind >= SP_FE_DISTANT_LIGHT && kind <= SP_FE_SPOT_LIGHT;
}

/* The keywords that `in` and `in2` take. Any other word names a result. */
typedef enum {
    SP_INPUT_SOURCE_GRAPHIC,
    SP_INPUT_SOURCE_ALPHA,
    SP_INPUT_BACKGROUND_IMAGE,
    SP_INPUT_BACKGROUND_ALPHA,
    SP_INPUT_FILL_PAINT,
    SP_INPUT_STROKE_PAINT,
    SP_INPUT_RESULT
} SpFeInput;

/* The name of the attribute for input 0 or 1. */
const char *sp_fe_input_attribute(unsigned position);
/* What the value of such an attribute refers to. NULL stands for the result before. */
SpFeInput sp_fe_input(const char *value);

/* Every parameter at its default. */
SpFe sp_fe_new(SpFeKind kind);
/* Reads the attributes of an element of the table. One that cannot be parsed leaves the default, as
 * in browsers. Returns the name of the first that is invalid or out of range, or NULL. librsvg's
 * grammar passes over extra numbers. */
const char *sp_fe_read(const SpElement *element, SpGrammar grammar, SpArena *arena, SpFe *fe);

/* The parameter's field, of the type that its row gives. */
static inline const void *sp_fe_get(const SpFe *fe, const SpFeParameter *parameter)
{
    return (const char *)fe + parameter->offset;
}

/* What the function of an feFuncR or its kin makes of a value from 0 to 1. It is not clamped. */
double sp_fe_transfer(const SpFe *function, double value);

/* Maps the lengths and positions. This is exact for a matrix that keeps the axes. */
void sp_fe_transform(SpFe *fe, SpMatrix matrix);
/* Whether it would do the same in a rotated or skewed space, once its lengths were mapped: it has
 * no direction of its own, and a blur comes out upright under `matrix`. */
bool sp_fe_stays_upright(const SpFe *fe, SpMatrix matrix);
/* The radii of an upright ellipse under a matrix that leaves it upright. */
SpPoint sp_fe_map_radii(SpPoint radii, SpMatrix matrix);
