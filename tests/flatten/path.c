/* Path data under a matrix. The expected values are worked out from SVG 2, chapter 9. */
#include "normalize/flatten/path.h"

static const SpPathDigits DIGITS = {.error = 1e-3};

static void test_commands(void)
{
    static const struct {
        const char *data;
        SpMatrix matrix;
        const char *expected;
    } cases[] = {
        {"m10 10 5 0zm2 2 1 1", {1, 0, 0, 1, 50, 40}, "m60 50 5 0zm2 2 1 1"},
        {"M0 0H4V3h-1v-1", {2, 0, 0, 3, 0, 0}, "M0 0H8V9h-2v-3"},
        {"M0 0H4v3", {0, 1, -1, 0, 0, 0}, "M0 0V4h-3"},
        {"M0 0H4v3", {1, 1, 0, 1, 0, 0}, "M0 0 4 4v3"},
        {"M1 1M2 2L3 3", {1, 0, 0, 1, 1, 0}, "M2 1M3 2 4 3"},
        {"M0 0c1 0 2 1 2 2s1 2 2 2Q5 5 6 4t2 0",
         {2, 0, 0, 2, 0, 0},
         "M0 0c2 0 4 2 4 4s2 4 4 4Q10 10 12 8t4 0"},
        {"M0 0A5 5 0 0 1 5 5", {-1, 0, 0, 1, 0, 0}, "M0 0A5 5 0 0 0-5 5"},
        {"M0 0A5 5 0 1 1 5 5", {1, 0, 0, 2, 0, 0}, "M0 0A5 10 0 1 1 5 10"},
        {"M0 0A0 5 0 1 1 5 5", {2, 0, 0, 2, 0, 0}, "M0 0A0 0 0 1 1 10 10"},
        /* A third of a unit three times over is one unit, not 0.999. */
        {"m0 0h1h1h1", {1 / 3.0, 0, 0, 1, 0, 0}, "m0 0h0.333 0.334 0.333"},
        {"", {2, 0, 0, 2, 0, 0}, ""},
        {"M0 0L1", {2, 0, 0, 2, 0, 0}, NULL},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *data = sp_path_data_transform(cases[i].data, cases[i].matrix, DIGITS);
        g_assert_cmpstr(data, ==, cases[i].expected);
    }
}

/* The radius 1.0007 would round up to 1.001, past half of the chord 2.001. */
static void test_half_turn(void)
{
    g_autofree char *data =
        sp_path_data_transform("M0 0A1 1 0 0 1 2 0", sp_matrix_scale(1.0007, 1.0007), DIGITS);
    g_assert_cmpstr(data, ==, "M0 0A1 1 0 0 1 2.001 0");
}

/* Thirds of a circle about (300, 300) end at 300 ± 100·sin 120° and 300 − 100·cos 120°. */
static void test_nearly_closed_arc(void)
{
    SpPathDigits digits = {.error = 1e-3, .fixed = true, .decimals = 1};
    g_autofree char *data = sp_path_data_transform("M0-100A100 100 0 1 1-.0001-100z",
                                                   sp_matrix_translate(300, 300), digits);
    g_assert_cmpstr(
        data, ==,
        "M300 200A100 100 0 0 1 386.6 350 100 100 0 0 1 213.4 350 100 100 0 0 1 300 200z");
}

static void test_short_leg_of_wide_stroke(void)
{
    const char *data = "M0 0l0.0004 0.0003";
    SpPathDigits stroked = {.error = 1e-3, .reach = 10};
    g_autofree char *filled = sp_path_data_transform(data, sp_matrix_translate(1, 0), DIGITS);
    g_autofree char *kept = sp_path_data_transform(data, sp_matrix_translate(1, 0), stroked);
    g_assert_cmpstr(filled, ==, "M1 0l0 0");
    g_assert_cmpstr(kept, ==, "M1 0l0.0004 0.0003");
}

/* Floats near 50 lie 3.8e-6 apart. */
static void test_handle_within_a_float(void)
{
    g_autofree char *data =
        sp_path_data_transform("M0 0C9 0 49.000001 9 49 9", sp_matrix_translate(1, 0),
                               (SpPathDigits){.error = 1e-3, .reach = 10});
    g_assert_cmpstr(data, ==, "M1 0C10 0 50 9 50 9");
}

static void test_points(void)
{
    SpPathDigits fixed = {.fixed = true, .decimals = 1};
    g_autofree char *points = sp_points_transform("0 0,1 2", sp_matrix_scale(1.26, -1), fixed);
    g_assert_cmpstr(points, ==, "0,0 1.3,-2");
    g_assert_null(sp_points_transform("0 0 1", SP_MATRIX_IDENTITY, DIGITS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/path/commands", test_commands);
    g_test_add_func("/path/half-turn", test_half_turn);
    g_test_add_func("/path/nearly-closed-arc", test_nearly_closed_arc);
    g_test_add_func("/path/short-leg-of-wide-stroke", test_short_leg_of_wide_stroke);
    g_test_add_func("/path/handle-within-a-float", test_handle_within_a_float);
    g_test_add_func("/path/points", test_points);
    return g_test_run();
}
