/* Filters in the painter, against values that are worked out from Filter Effects 1 and against
 * laws. corpus/filters holds them to Chromium's pictures. */
#include "pictures.h"

#include "base/limits.h"

#define REGION "filterUnits='userSpaceOnUse' x='0' y='0' width='200' height='200'"
#define IN_SRGB(primitives)                                                                        \
    "<filter id='f' color-interpolation-filters='sRGB' " REGION ">" primitives "</filter>"
#define SQUARE(more) "<rect x='50' y='50' width='100' height='100' fill='#408000' " more "/>"
#define FILTERED(primitives) SVG(IN_SRGB(primitives) SQUARE("filter='url(#f)'"))
#define FUNCTION(list) SVG(SQUARE("filter='" list "'"))

typedef struct {
    const char *name, *text;
    int x, y;
    guint32 expected; /* premultiplied; each channel may be one off */
} Sample;

static const Sample SAMPLES[] = {
    {"no-primitives", FILTERED(""), 100, 100, 0},
    {"missing-filter", FUNCTION("url(#none)"), 100, 100, 0xff408000},
    {"source-alpha", FILTERED("<feOffset in='SourceAlpha'/>"), 100, 100, 0xff000000},
    {"half-a-pixel", FILTERED("<feOffset dx='0.5'/>"), 150, 100, 0x80204000},
    {"inside-subregion", FILTERED("<feFlood x='10' width='5'/><feOffset dx='2'/>"), 14, 9,
     0xff000000},
    {"inherited-subregion", FILTERED("<feFlood x='10' width='5'/><feOffset dx='2'/>"), 15, 9, 0},
    {"flood-on-nothing",
     SVG(IN_SRGB("<feFlood flood-color='red' flood-opacity='.2'/>") "<g filter='url(#f)'/>"), 5, 5,
     0x33330000},
    /* Half of white is 0.735 in sRGB when it is halved in linearRGB. */
    {"linear-rgb",
     FILTERED("<feFlood flood-color='white'/><feComponentTransfer "
              "color-interpolation-filters='linearRGB'><feFuncR type='linear' "
              "slope='.5'/></feComponentTransfer>"),
     5, 5, 0xffbcffff},
    {"arithmetic", FILTERED("<feComposite operator='arithmetic' k2='.5' k4='.2'/>"), 100, 100,
     0xb3537333},
    {"lighter", FILTERED("<feComposite operator='lighter'/>"), 100, 100, 0xff80ff00},
    {"screen", FILTERED("<feBlend mode='screen'/>"), 100, 100, 0xff70c000},
    {"matrix-of-wrong-size", FILTERED("<feColorMatrix values='1 2'/>"), 100, 100, 0xff408000},
    {"kernel-is-turned", FILTERED("<feConvolveMatrix order='3 1' kernelMatrix='1 0 0'/>"), 49, 100,
     0xff408000},
    {"kernel-wraps",
     FILTERED(
         "<feConvolveMatrix x='40' width='60' order='3 1' kernelMatrix='0 0 1' edgeMode='wrap'/>"),
     40, 100, 0xff408000},
    /* A flat surface under a light at 30 degrees has sin 30° of its colour. */
    {"diffuse", FILTERED("<feDiffuseLighting><feDistantLight elevation='30'/></feDiffuseLighting>"),
     100, 100, 0xff808080},
    /* The halfway vector is then 30 degrees from the normal, and cos² 30° is 0.75. */
    {"specular",
     FILTERED("<feSpecularLighting specularExponent='2'><feDistantLight "
              "elevation='30'/></feSpecularLighting>"),
     100, 100, 0xbfbfbfbf},
    {"displacement", FILTERED("<feFlood/><feDisplacementMap in='SourceGraphic' scale='40'/>"), 31,
     31, 0xff408000},
    {"tile", FILTERED("<feOffset x='145' y='145' width='10' height='10'/><feTile/>"), 6, 6,
     0xff408000},
    {"no-octaves",
     FILTERED("<feTurbulence type='fractalNoise' baseFrequency='.1' numOctaves='0'/>"), 9, 9,
     0x80404040},
    {"invert", FUNCTION("invert(1)"), 100, 100, 0xffbf7fff},
    {"list-in-order", FUNCTION("brightness(0) invert(.2)"), 100, 100, 0xff333333},
    {"invalid-function", FUNCTION("invert(1) blur(-1px)"), 100, 100, 0xff408000},
    {"shadow-in-em", SVG(SQUARE("font-size='20' color='blue' filter='drop-shadow(2em 0)'")), 189,
     100, 0xff0000ff},
    {"from-outside-the-picture",
     SVG("<rect x='-50' width='20' height='20' filter='drop-shadow(60px 0 red)'/>"), 15, 5,
     0xffff0000},
};

static void test_sample(const void *data)
{
    const Sample *sample = data;
    g_autoptr(SpPicture) picture = painted(sample->text);
    guint32 pixel = pixel_at(picture, sample->x, sample->y);
    for (int shift = 0; shift < 32; shift += 8)
        if (ABS((int)(pixel >> shift & 0xff) - (int)(sample->expected >> shift & 0xff)) > 1)
            g_assert_cmphex(pixel, ==, sample->expected);
}

/* Across an edge, a blur follows the error function, to the 3% that three boxes are off. */
static void test_blur_profile(void)
{
    static const double DEVIATIONS[] = {1, 1.9, 2, 3.3, 7, 14};
    for (unsigned i = 0; i < G_N_ELEMENTS(DEVIATIONS); i++) {
        g_autofree char *text =
            g_strdup_printf(FILTERED("<feGaussianBlur stdDeviation='%g'/>"), DEVIATIONS[i]);
        g_autoptr(SpPicture) picture = painted(text);
        for (int x = 0; x < 100; x++) {
            double expected = 255 * (1 + erf((x + 0.5 - 50) / (DEVIATIONS[i] * G_SQRT2))) / 2;
            g_assert_cmpfloat_with_epsilon(pixel_at(picture, x, 100) >> 24, expected, 0.03 * 255);
            g_assert_cmpfloat_with_epsilon(pixel_at(picture, 100, x) >> 24, expected, 0.03 * 255);
        }
    }
}

static guint32 extreme_around(SpPicture *picture, int x, int y, int rx, int ry, bool dilates)
{
    guint32 result = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        guint32 best = dilates ? 0 : 0xff;
        for (int row = y - ry; row <= y + ry; row++)
            for (int column = x - rx; column <= x + rx; column++) {
                bool inside = row >= 0 && row < 200 && column >= 0 && column < 200;
                guint32 value = inside ? pixel_at(picture, column, row) >> shift & 0xff : 0;
                best = dilates ? MAX(best, value) : MIN(best, value);
            }
        result |= best << shift;
    }
    return result;
}

#define ART                                                                                        \
    "<circle cx='90' cy='100' r='70' fill='#c04080'/><path d='M20 30 190 90 60 180Z' "             \
    "fill='#20e060' opacity='.6'/>"

static void test_morphology(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(SpPicture) plain = painted(SVG(ART));
    for (unsigned round = 0; round < 8; round++) {
        int rx = g_rand_int_range(random, 0, 24), ry = g_rand_int_range(random, 0, 9);
        g_autofree char *text = g_strdup_printf(
            SVG(IN_SRGB("<feMorphology operator='%s' radius='%d %d'/>") "<g filter='url(#f)'>" ART
                                                                        "</g>"),
            round % 2 ? "dilate" : "erode", rx, ry);
        g_autoptr(SpPicture) picture = painted(text);
        for (unsigned i = 0; i < 300; i++) {
            int x = g_rand_int_range(random, 0, 200), y = g_rand_int_range(random, 0, 200);
            g_assert_cmphex(pixel_at(picture, x, y), ==,
                            extreme_around(plain, x, y, rx, ry, round % 2));
        }
    }
}

/* The painter computes only what a clip lets through, and that must not change it. */
static void test_needed_area(const void *primitives)
{
    static const char FORMAT[] =
        SVG("<clipPath id='c'><rect x='%d' y='%d' width='%d' height='%d'/></clipPath>" IN_SRGB(
            "%s") "<g clip-path='url(#c)'><g filter='url(#f)' transform='%s'>" ART "</g></g>");
    static const char *const TRANSFORMS[] = {"", "matrix(0 1 1 0 0 0)", "rotate(20 100 100)"};
    for (unsigned i = 0; i < G_N_ELEMENTS(TRANSFORMS); i++) {
        g_autofree char *whole =
            g_strdup_printf(FORMAT, 0, 0, 200, 200, (const char *)primitives, TRANSFORMS[i]);
        g_autofree char *part =
            g_strdup_printf(FORMAT, 135, 60, 30, 30, (const char *)primitives, TRANSFORMS[i]);
        g_autoptr(SpPicture) first = painted(whole), second = painted(part);
        g_assert_false(sp_picture_is_empty(second));
        for (int y = 60; y < 90; y++)
            for (int x = 135; x < 165; x++)
                for (int shift = 0; shift < 32; shift += 8)
                    g_assert_cmpfloat_with_epsilon(pixel_at(first, x, y) >> shift & 0xff,
                                                   pixel_at(second, x, y) >> shift & 0xff, 4.5);
    }
}

/* A round blur is the same whether the filter or its content is rotated. */
static void test_rotated_blur(void)
{
    g_autoptr(SpPicture) outside =
        painted(SVG("<g filter='blur(5px)'>" SQUARE("transform='rotate(30 100 100)'") "</g>"));
    g_autoptr(SpPicture) inside =
        painted(SVG(SQUARE("filter='blur(5px)' transform='rotate(30 100 100)'")));
    g_assert_true(sp_diff(outside, inside).agree);
}

static void test_work_limit(void)
{
    g_autoptr(GString) kernel = g_string_new(NULL);
    for (unsigned i = 0; i < 500 * 500; i++)
        g_string_append(kernel, "1 ");
    g_autofree char *text =
        g_strdup_printf(FILTERED("<feConvolveMatrix order='500' kernelMatrix='%s'/>"), kernel->str);
    g_autoptr(SpScene) scene = test_scene(text, 0);
    g_autoptr(GError) error = NULL;
    g_assert_null(sp_picture_paint(scene, &error));
    g_assert_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_LIMIT);
}

static void test_primitive_limit(void)
{
    g_autoptr(GString) primitives = g_string_new(NULL);
    for (unsigned i = 0; i < SP_LIMIT_FILTER_PRIMITIVES; i++)
        g_string_append(primitives, "<feOffset/>");
    g_autofree char *text = g_strdup_printf(FILTERED("%s"), primitives->str);
    g_autoptr(SpDocument) document = test_document(text);
    g_autoptr(GError) error = NULL;
    g_assert_null(sp_scene_new(document, &(SpSceneOptions){0}, &error));
    g_assert_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_LIMIT);
}

/* Values at the end of a float's range give a picture or a limit, and neither a crash nor a hang.
 */
static void test_extremes(void)
{
    g_autoptr(SpPicture) picture =
        painted(FILTERED("<feGaussianBlur stdDeviation='1e38' result='a'/><feOffset "
                         "in='SourceGraphic' dx='1e38' result='b'/>"
                         "<feMorphology in='SourceGraphic' radius='1e38' result='c'/>"
                         "<feTurbulence baseFrequency='1e38' seed='-1e38' numOctaves='1e38' "
                         "stitchTiles='stitch' width='9' height='9'/>"
                         "<feDisplacementMap in='SourceGraphic' scale='1e38' result='d'/>"
                         "<feMerge><feMergeNode in='a'/><feMergeNode in='b'/><feMergeNode "
                         "in='c'/><feMergeNode in='d'/>"
                         "<feMergeNode in='SourceGraphic'/></feMerge>"));
    g_assert_cmphex(pixel_at(picture, 100, 100), ==, 0xff408000);
}

int main(int argc, char **argv)
{
    static const char *const SPREADING[][2] = {
        {"blur-and-offset", "<feGaussianBlur stdDeviation='9 1'/><feOffset dx='12.5' dy='-7'/>"},
        {"morphology", "<feMorphology radius='6'/><feMorphology operator='dilate' radius='9'/>"},
        {"kernel", "<feConvolveMatrix order='5 1' targetX='0' kernelMatrix='1 0 0 0 1'/>"},
        {"lighting", "<feDiffuseLighting><fePointLight x='9' z='50'/></feDiffuseLighting>"},
        {"tile", "<feOffset x='10' y='20' width='50' height='40'/><feTile/>"},
    };
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(SAMPLES); i++)
        test_add_row("/filters/sample", SAMPLES[i].name, &SAMPLES[i], test_sample);
    for (unsigned i = 0; i < G_N_ELEMENTS(SPREADING); i++)
        test_add_row("/filters/needed-area", SPREADING[i][0], SPREADING[i][1], test_needed_area);
    g_test_add_func("/filters/blur-profile", test_blur_profile);
    g_test_add_func("/filters/morphology", test_morphology);
    g_test_add_func("/filters/rotated-blur", test_rotated_blur);
    g_test_add_func("/filters/work-limit", test_work_limit);
    g_test_add_func("/filters/primitive-limit", test_primitive_limit);
    g_test_add_func("/filters/extremes", test_extremes);
    return g_test_run();
}
