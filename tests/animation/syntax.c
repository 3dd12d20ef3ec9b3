/* Clock values, lists of begins, easing functions and the `animation` shorthand. The expected
 * values are from SMIL Animation 3.6.7, CSS Easing 2 and CSS Animations 1. */
#include "animation/clock.h"
#include "support.h"
#include "syntax/css/timing.h"

static void test_clock_values(void)
{
    static const struct {
        const char *text;
        double seconds;
    } VALID[] = {{"02:30:03", 9003}, {"50:00:10.25", 180010.25},
                 {"02:33", 153},     {"00:10.5", 10.5},
                 {"3.2h", 11520},    {"45min", 2700},
                 {" 30s ", 30},      {"5ms", 0.005},
                 {"12.467", 12.467}, {"-.5s", -0.5}};
    static const char *const INVALID[] = {"",      "s",     "1 s",  "1S",    "1:30",
                                          "00:60", "60:00", "00:1", "1:2:3", "00:10.5s"};
    SpTime time;
    for (size_t i = 0; i < G_N_ELEMENTS(VALID); i++) {
        g_assert_true(sp_clock_parse(VALID[i].text, &time));
        g_assert_cmpfloat(time, ==, round(VALID[i].seconds * 1e6));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(INVALID); i++)
        g_assert_false(sp_clock_parse(INVALID[i], &time));
    g_assert_true(sp_clock_parse("indefinite", &time) && isinf(time));
}

static void test_conditions(void)
{
    g_autoptr(SpArena) arena = sp_arena_new();
    g_autoptr(GArray) list = g_array_new(false, false, sizeof(SpCondition));
    sp_conditions_parse("1s; a.end - 0.5s; end; b\\-1.repeat(2); click+1ms;; c.begin+x", arena,
                        list);
    g_assert_cmpuint(list->len, ==, 4);
    const SpCondition *all = (const SpCondition *)list->data;
    g_assert_true(all[0].kind == SP_CONDITION_OFFSET && all[0].offset == 1e6);
    g_assert_true(all[1].kind == SP_CONDITION_END && all[1].offset == -5e5);
    g_assert_cmpstr(all[1].id, ==, "a");
    g_assert_true(all[2].kind == SP_CONDITION_REPEAT && all[2].iteration == 2);
    g_assert_cmpstr(all[2].id, ==, "b-1");
    g_assert_true(all[3].kind == SP_CONDITION_EVENT && !all[3].id && all[3].offset == 1000);
    g_assert_cmpstr(all[3].event, ==, "click");
}

static void test_easing(void)
{
    static const struct {
        const char *text;
        double input, output;
    } VALID[] = {
        {"linear", 0.3, 0.3},
        {"ease-in-out", 0.5, 0.5},
        /* With these control points x is the parameter t, and y is 3t² − 2t³. */
        {"cubic-bezier(calc(1/3), 0, calc(2/3), 1)", 0.25, 0.15625},
        {"step-start", 0, 1},
        {"step-end", 0.99, 0},
        {"steps(4)", 0.6, 0.5},
        {"steps(4, jump-start)", 0.6, 0.75},
        {"steps(4, jump-both)", 0.6, 0.6},
        {"steps(4, jump-none)", 0.6, 2.0 / 3},
        {"linear(0, 0.25, 1)", 0.75, 0.625},
        {"linear(0, 0.25 25% 75%, 1)", 0.875, 0.625},
    };
    static const char *const INVALID[] = {
        "steps(0)",  "steps(1.5)", "steps(1, jump-none)", "cubic-bezier(2, 0, 0, 1)",
        "linear(1)", "bounce"};
    g_autoptr(SpArena) arena = sp_arena_new();
    SpEasing easing;
    for (size_t i = 0; i < G_N_ELEMENTS(VALID); i++) {
        SpCssCursor text = sp_css_cursor(VALID[i].text);
        g_assert_true(sp_easing_take(&text, arena, &easing));
        g_assert_cmpfloat_with_epsilon(sp_easing_apply(&easing, VALID[i].input, false),
                                       VALID[i].output, 1e-9);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(INVALID); i++) {
        SpCssCursor text = sp_css_cursor(INVALID[i]);
        g_assert_false(sp_easing_take(&text, arena, &easing));
    }
}

static void test_shorthand(void)
{
    g_autoptr(SpArena) arena = sp_arena_new();
    g_autoptr(GArray) items = g_array_new(false, false, sizeof(SpCssTiming));
    g_assert_true(sp_css_timing_parse(
        "animation", sp_css_cursor("Spin 2s -500ms infinite both, 3s none backwards"), arena,
        items));
    const SpCssTiming *all = (const SpCssTiming *)items->data;
    g_assert_cmpstr(all[0].name, ==, "Spin");
    g_assert_true(all[0].duration == 2 && all[0].delay == -0.5 && isinf(all[0].iterations));
    g_assert_cmpuint(all[0].fill, ==, SP_FILL_FORWARDS | SP_FILL_BACKWARDS);
    /* The specification's own example: `none` is the fill mode, so `backwards` is the name. */
    g_assert_cmpstr(all[1].name, ==, "backwards");
    g_assert_cmpuint(all[1].fill, ==, 0);
    g_assert_false(sp_css_timing_parse("animation", sp_css_cursor("a b 1s"), arena, items));
    g_assert_false(sp_css_timing_parse("animation-duration", sp_css_cursor("2"), arena, items));
    g_assert_false(sp_css_timing_parse("transition-duration", sp_css_cursor("-1s"), arena, items));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clock-values", test_clock_values);
    g_test_add_func("/conditions", test_conditions);
    g_test_add_func("/easing", test_easing);
    g_test_add_func("/shorthand", test_shorthand);
    return g_test_run();
}
