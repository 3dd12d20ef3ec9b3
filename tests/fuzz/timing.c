/* The syntax of time: clock values, lists of begins, and the animation-* and transition-* values.
 */
#include "syntax/css/timing.h"
#include "animation/clock.h"
#include "target.h"

const char FUZZ_TARGET[] = "timing";

static void try_css(const char *property, const char *text, SpArena *arena)
{
    g_autoptr(GArray) items = g_array_new(false, false, sizeof(SpCssTiming));
    if (!sp_css_timing_parse(property, sp_css_cursor(text), arena, items))
        return;
    for (unsigned i = 0; i < items->len; i++) {
        const SpCssTiming *item = &g_array_index(items, SpCssTiming, i);
        g_assert_true(item->duration >= 0 && item->iterations >= 0 && isfinite(item->delay));
        g_assert_true(sp_easing_equal(&item->easing, &item->easing));
        for (int tenth = 0; tenth <= 10; tenth++)
            g_assert_false(isnan(sp_easing_apply(&item->easing, tenth / 10.0, tenth % 2)));
    }
}

/* Times are whole microseconds, a clock value is a list of one, and an easing gives numbers. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    g_autoptr(SpArena) arena = sp_arena_new();
    g_autoptr(GArray) conditions = g_array_new(false, false, sizeof(SpCondition));
    SpTime time;
    sp_conditions_parse(text, arena, conditions);
    if (sp_clock_parse(text, &time)) {
        g_assert_true(time == round(time));
        g_assert_true(conditions->len == 1 &&
                      g_array_index(conditions, SpCondition, 0).offset == time);
    }
    if (sp_css_is_too_deep(sp_css_cursor(text)))
        return 0;
    try_css("animation", text, arena);
    try_css("transition", text, arena);
    try_css("animation-composition", text, arena);
    return 0;
}
