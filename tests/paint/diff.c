/* The tolerance: what it lets pass and what it does not. */
#include "pictures.h"

#define SQUARE(attributes) SVG("<rect x='20' y='20' width='40' height='40' " attributes "/>")

static SpDiff diff_of(const char *first, const char *second)
{
    g_autoptr(SpPicture) p = painted(first);
    g_autoptr(SpPicture) q = painted(second);
    SpDiff diff = sp_diff(p, q), reverse = sp_diff(q, p);
    g_assert_cmpint(diff.agree, ==, reverse.agree);
    g_assert_cmpuint(diff.weight, ==, reverse.weight);
    return diff;
}

static void test_equal(void)
{
    SpDiff diff = diff_of(SQUARE(""), SQUARE(""));
    g_assert_true(diff.agree);
    g_assert_false(diff.both_empty);
    g_assert_cmpuint(diff.max_delta, ==, 0);
    g_assert_true(sp_box_is_none(diff.region));
}

static void test_empty(void)
{
    SpDiff diff = diff_of(SVG(""), SQUARE("fill='none'"));
    g_assert_true(diff.agree);
    g_assert_true(diff.both_empty);
}

/* Flattened onto white or onto black, one of these would be blank. */
static void test_alpha_counts(void)
{
    static const char *const SQUARES[] = {SQUARE("fill='white'"), SQUARE("fill='black'")};
    for (unsigned i = 0; i < G_N_ELEMENTS(SQUARES); i++) {
        SpDiff diff = diff_of(SQUARES[i], SVG(""));
        g_assert_false(diff.agree);
        g_assert_false(diff.both_empty);
        g_assert_cmpuint(diff.pixels, ==, 40 * 40);
        assert_box_near(diff.region, (SpBox){20, 20, 40, 40}, 1e-9);
    }
}

static void test_sizes(void)
{
    g_assert_false(
        diff_of(SVG(""), "<svg xmlns='" SP_NAMESPACE_SVG "' width='200' height='201'/>").agree);
}

/* On flat colour 81 pixels are in reach, so an excess of 1 weighs 81 and one of 2 weighs 162. */
static void test_flat_color(void)
{
    g_assert_true(diff_of(SQUARE("fill='#808080'"), SQUARE("fill='#808085'")).agree);
    SpDiff diff = diff_of(SQUARE("fill='#808080'"), SQUARE("fill='#808086'"));
    g_assert_false(diff.agree);
    g_assert_cmpuint(diff.weight, ==, 162);
}

/* A pixel counts for 40 at most, so it takes five close together. */
static void test_specks(void)
{
    g_assert_true(diff_of(SVG(""), SVG("<path d='M9 9h4v1H9z'/>")).agree);
    g_assert_false(diff_of(SVG(""), SVG("<path d='M9 9h5v1H9z'/>")).agree);
    g_assert_false(diff_of(SVG(""), SVG("<path d='M195 199h5v1h-5z'/>")).agree);
}

typedef struct {
    const char *name, *markup;
} Shape;

static const Shape SHAPES[] = {
    {"rect", "<rect x='20' y='20' width='40' height='40'/>"},
    {"small-rect", "<rect x='20.3' y='20.6' width='4' height='4'/>"},
    {"white-circle", "<circle cx='50' cy='50' r='12' fill='white'/>"},
    {"hairline", "<path d='M10 10L90 40L30 90' fill='none' stroke='teal'/>"},
    {"text", "<text x='10' y='50' font-size='16'>Hinge</text>"},
};

/* librsvg draws, so that the painter has no part in the margin. */
static SpPicture *shifted(const Shape *shape, double x, double y)
{
    g_autoptr(GString) list = g_string_new("");
    sp_op_print(list, &(SpOp){SP_OP_TRANSLATE, 2, {x, y}});
    g_autofree char *text =
        g_strdup_printf(SVG("<g transform='%s'>%s</g>"), list->str, shape->markup);
    g_autoptr(SpScene) scene = test_scene(text, 0);
    return sp_picture_librsvg(scene->document, scene->canvas, NULL);
}

static void test_shift(const void *shape)
{
    static const SpPoint DIRECTIONS[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    g_autoptr(SpPicture) still = shifted(shape, 0, 0);
    for (unsigned i = 0; i < G_N_ELEMENTS(DIRECTIONS); i++) {
        SpPoint way = DIRECTIONS[i];
        g_autoptr(SpPicture) quarter = shifted(shape, way.x / 4, way.y / 4);
        g_autoptr(SpPicture) rounding = shifted(shape, way.x / 100, way.y / 100);
        g_assert_false(sp_diff(still, quarter).agree);
        g_assert_true(sp_diff(still, rounding).agree);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/diff/equal", test_equal);
    g_test_add_func("/diff/empty", test_empty);
    g_test_add_func("/diff/alpha-counts", test_alpha_counts);
    g_test_add_func("/diff/sizes", test_sizes);
    g_test_add_func("/diff/flat-color", test_flat_color);
    g_test_add_func("/diff/specks", test_specks);
    for (unsigned i = 0; i < G_N_ELEMENTS(SHAPES); i++)
        test_add_row("/diff/shift", SHAPES[i].name, &SHAPES[i], test_shift);
    return g_test_run();
}
