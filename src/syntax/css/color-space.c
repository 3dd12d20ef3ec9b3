/* Converts the colour spaces of CSS Color 4 to sRGB. */
#include "syntax/css/color-space.h"

#include "geometry/matrix.h"

#include <glib.h>
#include <math.h>

typedef double Matrix3[3][3];

/* XYZ is relative to D65 unless the name says D50. RGB is linear. */
static const Matrix3 XYZ_TO_SRGB = {{3.24096994, -1.53738318, -0.49861076},
                                    {-0.96924364, 1.87596750, 0.04155506},
                                    {0.05563008, -0.20397696, 1.05697151}};
static const Matrix3 D50_TO_XYZ = {{0.95547342, -0.02309845, 0.06325924},
                                   {-0.02836971, 1.00999540, 0.02104144},
                                   {0.01231401, -0.02050765, 1.33036593}};
static const Matrix3 P3_TO_XYZ = {{0.48657095, 0.26566769, 0.19821729},
                                  {0.22897456, 0.69173852, 0.07928691},
                                  {0, 0.04511338, 1.04394437}};
static const Matrix3 A98_TO_XYZ = {{0.57666904, 0.18555824, 0.18822865},
                                   {0.29734498, 0.62736357, 0.07529146},
                                   {0.02703136, 0.07068885, 0.99133754}};
static const Matrix3 REC2020_TO_XYZ = {{0.63695805, 0.14461690, 0.16888098},
                                       {0.26270021, 0.67799807, 0.05930172},
                                       {0, 0.02807269, 1.06098506}};
static const Matrix3 PROPHOTO_TO_D50 = {
    {0.79776664, 0.13518130, 0.03134773}, {0.28807483, 0.71183523, 0.00008994}, {0, 0, 0.82510460}};
static const Matrix3 OKLAB_TO_LMS = {
    {1, 0.39633778, 0.21580376}, {1, -0.10556135, -0.06385417}, {1, -0.08948418, -1.29148555}};
static const Matrix3 LMS_TO_SRGB = {{4.07674166, -3.30771159, 0.23096993},
                                    {-1.26843800, 2.60975740, -0.34131940},
                                    {-0.00419609, -0.70341861, 1.70761470}};

static void apply(const Matrix3 matrix, double channels[3])
{
    double x = channels[0], y = channels[1], z = channels[2];
    for (int i = 0; i < 3; i++)
        channels[i] = matrix[i][0] * x + matrix[i][1] * y + matrix[i][2] * z;
}

/* Transfer curves are odd functions. */
static void apply_curve(double (*curve)(double), double channels[3])
{
    for (int i = 0; i < 3; i++)
        channels[i] = copysign(curve(fabs(channels[i])), channels[i]);
}

static double encode_srgb(double c)
{
    return c > 0.0031308 ? 1.055 * pow(c, 1 / 2.4) - 0.055 : 12.92 * c;
}

static double decode_srgb(double c)
{
    return c > 0.04045 ? pow((c + 0.055) / 1.055, 2.4) : c / 12.92;
}

static double decode_a98(double c)
{
    return pow(c, 563.0 / 256);
}

static double decode_prophoto(double c)
{
    return c > 1.0 / 32 ? pow(c, 1.8) : c / 16;
}

static double decode_rec2020(double c)
{
    return c > 0.08124286 ? pow((c + 0.09929683) / 1.09929683, 1 / 0.45) : c / 4.5;
}

static double cube(double c)
{
    return c * c * c;
}

bool sp_color_from_space(const char *name, double channels[3])
{
    static const struct {
        const char *name;
        double (*decode)(double);
        const Matrix3 *steps[3];
    } SPACES[] = {
        {"srgb", decode_srgb},
        {"srgb-linear"},
        {"display-p3", decode_srgb, {&P3_TO_XYZ, &XYZ_TO_SRGB}},
        {"display-p3-linear", NULL, {&P3_TO_XYZ, &XYZ_TO_SRGB}},
        {"a98-rgb", decode_a98, {&A98_TO_XYZ, &XYZ_TO_SRGB}},
        {"rec2020", decode_rec2020, {&REC2020_TO_XYZ, &XYZ_TO_SRGB}},
        {"prophoto-rgb", decode_prophoto, {&PROPHOTO_TO_D50, &D50_TO_XYZ, &XYZ_TO_SRGB}},
        {"xyz", NULL, {&XYZ_TO_SRGB}},
        {"xyz-d65", NULL, {&XYZ_TO_SRGB}},
        {"xyz-d50", NULL, {&D50_TO_XYZ, &XYZ_TO_SRGB}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SPACES); i++) {
        if (!g_str_equal(name, SPACES[i].name))
            continue;
        if (SPACES[i].decode)
            apply_curve(SPACES[i].decode, channels);
        for (int step = 0; step < 3 && SPACES[i].steps[step]; step++)
            apply(*SPACES[i].steps[step], channels);
        apply_curve(encode_srgb, channels);
        return true;
    }
    return false;
}

void sp_color_from_hsl(double channels[3])
{
    double hue = channels[0];
    double saturation = CLAMP(channels[1] / 100, 0, 1), light = CLAMP(channels[2] / 100, 0, 1);
    for (int i = 0; i < 3; i++) {
        double distance = fabs(remainder(hue - 120 * i, 360));
        double share = CLAMP(3 - distance / 30, -1, 1);
        channels[i] = light + share * saturation * fmin(light, 1 - light);
    }
}

void sp_color_from_hwb(double channels[3])
{
    double white = fmax(channels[1], 0) / 100, black = fmax(channels[2], 0) / 100;
    double total = fmax(white + black, 1);
    channels[1] = 100;
    channels[2] = 50;
    sp_color_from_hsl(channels);
    for (int i = 0; i < 3; i++)
        channels[i] = (channels[i] * (total - white - black) + white) / total;
}

void sp_color_from_lab(double channels[3])
{
    static const double D50[] = {0.96429568, 1, 0.82510460};
    double middle = (CLAMP(channels[0], 0, 100) + 16) / 116;
    const double roots[] = {middle + channels[1] / 500, middle, middle - channels[2] / 200};
    for (int i = 0; i < 3; i++)
        channels[i] =
            D50[i] * (roots[i] > 6.0 / 29 ? cube(roots[i]) : (116 * roots[i] - 16) * 27 / 24389);
    sp_color_from_space("xyz-d50", channels);
}

void sp_color_from_oklab(double channels[3])
{
    channels[0] = CLAMP(channels[0], 0, 1);
    apply(OKLAB_TO_LMS, channels);
    apply_curve(cube, channels);
    apply(LMS_TO_SRGB, channels);
    apply_curve(encode_srgb, channels);
}

static void from_polar(double channels[3])
{
    double chroma = fmax(channels[1], 0), hue = sp_radians(channels[2]);
    channels[1] = chroma * cos(hue);
    channels[2] = chroma * sin(hue);
}

void sp_color_from_lch(double channels[3])
{
    from_polar(channels);
    sp_color_from_lab(channels);
}

void sp_color_from_oklch(double channels[3])
{
    from_polar(channels);
    sp_color_from_oklab(channels);
}
