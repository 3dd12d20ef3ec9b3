/* Whether culprits can be seen, and what their messages say. Counts and values are calculated. */
#include "pairs.h"

#define SQUARE(more) "\n<rect x='10' y='10' width='20' height='20' " more "/>"
#define PANEL(more) "\n<rect x='5' y='5' width='90' height='90' fill='#ddd' " more "/>"
#define HIDDEN(more) "\n" DISC(more) "<rect x='100' y='100' width='99' height='99' fill='gold'/>"
#define LINE(more) "<path d='M20 20H90V90' fill='none' stroke='teal' " more "/>"
#define GRADIENT(color)                                                                            \
    "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' stop-color='" color "'/>"     \
    "</linearGradient>"
#define PICTURE(data) "<image width='50' height='50' href='data:image/png;base64," data "'/>"
/* One red pixel, one blue pixel, and two red pixels side by side. */
#define RED                                                                                        \
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC"
#define BLUE                                                                                       \
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYPgPAAEDAQAIicLsAAAAAElFTkSuQmCC"
#define WIDE                                                                                       \
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAIAAAB7QOjdAAAADUlEQVR4nGP4z8AARAAI/gH/"                     \
    "xp559wAAAABJRU5ErkJggg=="

static SpComparison *compare(const char *before, const char *after, bool only_visible)
{
    SpCompareOptions options = PAIR_OPTIONS;
    options.only_visible = only_visible;
    return compare_texts(before, after, options);
}

static const SpCulprit *culprit_at(const SpComparison *comparison, unsigned position)
{
    g_assert_cmpuint(position, <, comparison->culprits->len);
    return &g_array_index(comparison->culprits, SpCulprit, position);
}

static void test_hidden_move(void)
{
    const char *before = SVG(HIDDEN("")), *after = SVG(HIDDEN("transform='translate(9)'"));
    g_autoptr(SpComparison) all = compare(before, after, false);
    assert_verdict(all, SP_COMPARE_DIFFERENT);
    g_assert_false(culprit_at(all, 0)->visible);
    g_assert_cmpuint(culprit_at(all, 0)->pixels, ==, 0);

    g_autoptr(SpComparison) visible = compare(before, after, true);
    assert_verdict(visible, SP_COMPARE_SAME);
    g_assert_cmpstr(g_array_index(visible->notes, SpCulprit, 0).cause, ==, "moved");
}

/* The panel's edges shift too little to see, and the square on it does not count against it. */
static void test_damage_comes_first(void)
{
    const char *before = SVG(COVER PANEL("") SQUARE(""));
    const char *after = SVG(COVER PANEL("transform='translate(.12)'") SQUARE("fill='red'"));
    g_autoptr(SpComparison) comparison = compare(before, after, false);
    g_assert_cmpuint(comparison->culprits->len, ==, 2);
    g_assert_cmpstr(culprit_at(comparison, 0)->cause, ==, "colour");
    g_assert_true(culprit_at(comparison, 0)->visible);
    g_assert_cmpuint(culprit_at(comparison, 0)->pixels, ==, 20 * 20);
    g_assert_cmpstr(culprit_at(comparison, 1)->cause, ==, "moved");
    g_assert_false(culprit_at(comparison, 1)->visible);
}

/* The outline shifts by a hair, and with it a hole closes. */
static void test_damage_inside_a_slight_shift(void)
{
    g_autoptr(SpComparison) comparison =
        compare(SVG(COVER "<path fill='#ddd' d='M5 5H95V95H5ZM30 30V60H60V30Z'/>"),
                SVG(COVER "<path fill='#ddd' d='M5 5H95.2V95H5ZM30 30H60V60H30Z'/>"), true);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
    g_assert_true(culprit_at(comparison, 0)->visible);
}

static void test_resized(void)
{
#define SIZED(side)                                                                                \
    "<svg xmlns='http://www.w3.org/2000/svg' width='" side "' height='" side                       \
    "' viewBox='0 0 200 200'>" ELL("") "</svg>"
    g_autoptr(SpComparison) comparison = compare(SIZED("24"), SIZED("48"), true);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
    g_assert_cmpstr(culprit_at(comparison, 0)->cause, ==, "canvas-size");
}

/* Twelve bars that fade out, by a gradient of their own or, as PDF has it, by a mask. The masks end
 * too soon. */
static char *fading_bars(bool masked)
{
    GString *body = g_string_new(NULL);
    for (int i = 0; i < 12; i++) {
        g_string_append_printf(body,
                               "<linearGradient id='g%d'><stop stop-color='%s'/><stop offset='%s' "
                               "stop-color='%s' stop-opacity='0'/></linearGradient>",
                               i, masked ? "white" : "teal", masked ? ".5" : "1",
                               masked ? "white" : "teal");
        g_autofree char *bar = g_strdup_printf("<rect y='%d' width='99' height='9' ", 15 * i);
        if (masked)
            g_string_append_printf(
                body, "<mask id='m%d'>%sfill='url(#g%d)'/></mask>%sfill='teal' mask='url(#m%d)'/>",
                i, bar, i, bar, i);
        else
            g_string_append_printf(body, "%sfill='url(#g%d)'/>", bar, i);
    }
    g_autofree char *text = g_string_free(body, FALSE);
    return g_strdup_printf(SVG("%s"), text);
}

static void test_rebuilt_masks(void)
{
    g_autofree char *before = fading_bars(false);
    g_autofree char *after = fading_bars(true);
    g_autoptr(SpComparison) comparison = compare(before, after, false);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
    g_assert_cmpuint(comparison->culprits->len, ==, 2);
    g_assert_cmpstr(culprit_at(comparison, 0)->cause, ==, "mask");
    g_assert_cmpstr(culprit_at(comparison, 1)->cause, ==, "colour");
    g_assert_cmpuint(comparison->notes->len, ==, 2 * 11);
}

typedef struct {
    const char *name, *before, *after, *words;
} Wording;

static const Wording WORDINGS[] = {
    {"colour", SVG(ELL("fill='red'")), SVG(ELL("fill='blue' fill-opacity='.5'")),
     "the fill #ff0000 became #0000ff at opacity 0.5"},
    {"stop", SVG(GRADIENT("navy") ELL("fill='url(#g)'")),
     SVG(GRADIENT("lime") ELL("fill='url(#g)'")), "in stop 2, #000080 became #00ff00"},
    {"gradient-lost", SVG(GRADIENT("navy") ELL("fill='url(#g)'")), SVG(ELL("")),
     "from #ff0000 to #000080 became #000000"},
    {"width", SVG(LINE("stroke-width='4'")), SVG(LINE("stroke-width='7'")), "4 px became 7 px"},
    {"cap", SVG(LINE("stroke-width='9' stroke-linecap='round'")), SVG(LINE("stroke-width='9'")),
     "round caps became butt"},
    {"image-pixels", SVG(PICTURE(RED)), SVG(PICTURE(BLUE)),
     "1 of its 1 pixels differ, by up to 255"},
    {"image-size", SVG(PICTURE(BLUE)),
     SVG("<image width='50' height='50' preserveAspectRatio='none' "
         "href='data:image/png;base64," WIDE "'/>"),
     "pixels became one of 2 × 1"},
    {"step", SVG(ELL("")), SVG("<path d='M23 24H93V49H48V124H23Z'/>"), "moved by 5 px (x 3, y 4)"},
};

static void test_wording(const void *data)
{
    const Wording *wording = data;
    g_autoptr(SpComparison) comparison = compare(wording->before, wording->after, false);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
    g_assert_nonnull(strstr(culprit_at(comparison, 0)->message, wording->words));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/visible/hidden-move", test_hidden_move);
    g_test_add_func("/visible/damage-comes-first", test_damage_comes_first);
    g_test_add_func("/visible/damage-inside-a-slight-shift", test_damage_inside_a_slight_shift);
    g_test_add_func("/visible/resized", test_resized);
    g_test_add_func("/visible/rebuilt-masks", test_rebuilt_masks);
    for (unsigned i = 0; i < G_N_ELEMENTS(WORDINGS); i++)
        test_add_row("/words", WORDINGS[i].name, &WORDINGS[i], test_wording);
    return g_test_run();
}
