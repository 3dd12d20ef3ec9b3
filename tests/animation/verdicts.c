/* The verdicts of `compare` on animated files, and what a finding says of the animation. */
#include "compare/pairs.h"

#define RECT(children) "<rect x='20' y='20' width='50' height='20'>" children "</rect>"
#define SPIN(more) "<animateTransform attributeName='transform' type='rotate' " more "/>"
#define TURN(timing) SPIN("values='0;90' " timing)
#define ANIMATE(name, more) "<animate attributeName='" name "' " more "/>"
#define SHEET(rules) "<style>" rules "</style>" RECT("")
#define KEYFRAMES(frames, timing) SHEET("@keyframes k{" frames "}rect{animation:k " timing "}")
#define ON_HOVER(angle) SHEET("@keyframes k{to{rotate:" angle "}}rect:hover{animation:k 1s}")
#define IN_DARK(angle)                                                                             \
    SHEET("@media(prefers-color-scheme:dark){@keyframes k{to{rotate:" angle                        \
          "}}}rect{animation:k 1s}")
#define TRANSITION(timing) SHEET("rect{transition:" timing "}rect:hover{fill:red}")
#define BUTTONS(first, second, begin)                                                              \
    DISC("id='" first "'") BOX("id='" second "'") RECT(TURN("dur='1s' begin='" begin "'"))
#define SWELL(id, begin) ANIMATE("width", "id='" id "' begin='" begin "' to='90' dur='1s'")
#define FADING_STOP(to)                                                                            \
    "<linearGradient id='g'><stop>" ANIMATE("stop-color",                                          \
                                            "dur='1s' to='" to "'") "</stop>"                      \
                                                                    "</linearGradient>"
#define SYMBOL(angle)                                                                              \
    "<symbol id='s' viewBox='0 0 99 99'>" RECT(SPIN("dur='1s' to='" angle "'")) "</symbol>"
/* It shows only from 10 s on, when no moment of the first cycles is taken. */
#define LATE(values)                                                                               \
    RECT(ANIMATE("x", "dur='1s' repeatCount='indefinite' values='" values                          \
                      "'") "<set attributeName='x' to='0' dur='10s'/>")
#define GROWING(fill) "<circle fill='" fill "'>" ANIMATE("r", "values='0;90' dur='1s'") "</circle>"

typedef struct {
    const char *name, *before, *after;
    SpCompareVerdict verdict;
    const char *words; /* in the first culprit's message, or else in the reason */
} Row;

#define SAME SP_COMPARE_SAME
#define UNPROVEN SP_COMPARE_UNPROVEN
#define DIFFERENT SP_COMPARE_DIFFERENT

static const Row ROWS[] = {
    {"respelled", RECT(TURN("dur='2s'")), RECT(SPIN("from='0 0 0' by='90' dur='00:02'")), SAME},
    {"ids-renamed", RECT(SWELL("a", "0s;a.end+1s")), RECT(SWELL("b", "0;b.end+1")), SAME},
    {"smil-as-css", RECT(TURN("dur='2s'")), KEYFRAMES("to{rotate:90deg}", "2s linear"), SAME},
    {"values-baked", GROUP("transform='translate(5)'", RECT(ANIMATE("x", "values='0;9' dur='1s'"))),
     "<rect x='25' y='20' width='50' height='20'>" ANIMATE("x", "values='5;14' dur='1s'") "</rect>",
     SAME},
    {"unused-dropped", FADING_STOP("red") RECT(""), RECT(""), SAME},
    {"idle-fill-mode", KEYFRAMES("to{opacity:0}", "1s infinite both"),
     KEYFRAMES("100%{opacity:0}", "1000ms ease infinite"), SAME},
    {"event-kept", BUTTONS("a", "b", "a.click"), BUTTONS("c", "d", "c.click"), SAME},

    {"angle", RECT(SPIN("to='90' dur='2s'")), RECT(SPIN("to='180' dur='2s'")), DIFFERENT,
     "<animateTransform> (line 1 before), which has changed in its values"},
    {"extra-turns", KEYFRAMES("to{rotate:1turn}", "1s linear"),
     KEYFRAMES("to{rotate:5turn}", "1s linear"), DIFFERENT, "@keyframes k"},
    {"dropped", RECT(TURN("dur='2s'")), RECT(""), DIFFERENT, "no longer runs"},
    {"added", RECT(""), RECT(TURN("dur='2s'")), DIFFERENT, "(line 1 after), which is new"},
    {"first-moment", RECT(TURN("dur='1s' repeatCount='50'")),
     RECT(TURN("dur='1s' repeatCount='60'")), DIFFERENT, "at 5"},
    {"brief", RECT("<set attributeName='x' to='90' begin='7s' dur='0.4ms'/>"), RECT(""), DIFFERENT,
     "at 7.000"},
    {"freeze", RECT(TURN("dur='1s' fill='freeze'")), RECT(TURN("dur='1s'")), DIFFERENT,
     "at 1.001 s"},
    {"loop-broken", RECT(SWELL("a", "0s;a.end")), RECT(SWELL("b", "0s;a.end")), DIFFERENT,
     "begin or end"},
    {"second-iteration", KEYFRAMES("to{opacity:0}", "1s infinite alternate"),
     KEYFRAMES("to{opacity:0}", "1s infinite"), DIFFERENT, "direction"},
    {"gradient", FADING_STOP("red") BOX("fill='url(#g)'"),
     FADING_STOP("blue") BOX("fill='url(#g)'"), DIFFERENT, "<animate> of stop-color"},
    {"event-lost", BUTTONS("a", "b", "a.click"), BUTTONS("c", "d", "a.click"), DIFFERENT,
     "after `click`"},
    {"on-hover", ON_HOVER("9deg"), ON_HOVER("20deg"), DIFFERENT, "after `:hover`"},
    {"transition", TRANSITION("fill 1s"), TRANSITION("fill 2s"), DIFFERENT,
     "the transition of fill"},
    {"in-symbol", SYMBOL("9"), SYMBOL("20"), DIFFERENT, "in symbol `s`, at"},
    {"page-colour", GROWING("currentColor"), GROWING("black"), DIFFERENT, "page's colours"},

    {"drift", RECT(TURN("dur='1s' repeatCount='indefinite'")),
     RECT(TURN("dur='1.00001s' repeatCount='indefinite'")), UNPROVEN, "duration"},
    {"covered-at-first", LATE("0;5;5;5;5;5;0"), LATE("0;5;5;5;50;5;0"), UNPROVEN, "values"},
    {"unseen-edit", RECT(ANIMATE("stroke-width", "dur='1s' to='5'")),
     RECT(ANIMATE("stroke-width", "dur='1s' to='9'")), UNPROVEN, "values"},
    {"unseen-edit-beside-another",
     RECT(ANIMATE("stroke-width", "dur='1s' to='5'") TURN("dur='1s'")),
     RECT(ANIMATE("stroke-width", "dur='1s' to='9'") TURN("dur='1s'")), UNPROVEN, "values"},
    {"variable-lost", KEYFRAMES("to{fill:var(--c,red)}", "1s"), KEYFRAMES("to{fill:red}", "1s"),
     UNPROVEN, "values"},
    {"other-button", BUTTONS("a", "b", "a.click"), BUTTONS("a", "b", "b.click"), UNPROVEN,
     "another element"},
    {"other-end-event", RECT(TURN("dur='1s' begin='click' end='mouseout'")),
     RECT(TURN("dur='1s' begin='click'")), UNPROVEN, "events"},
    {"idle-transition", TRANSITION("opacity 1s"), TRANSITION("opacity 2s"), UNPROVEN, "duration"},
    {"in-dark", IN_DARK("9deg"), IN_DARK("20deg"), UNPROVEN, "in dark mode"},
    {"spline-for-other-browsers",
     RECT(SPIN("to='9' dur='1s' calcMode='spline' keySplines='1 0 1 0'")),
     RECT(SPIN("to='9' dur='1s'")), UNPROVEN, "keySplines"},
    {"not-played", KEYFRAMES("to{outline-width:9px}", "1s"),
     KEYFRAMES("to{outline-width:2px}", "1s"), UNPROVEN, "not played"},
    {"too-many-moments", KEYFRAMES("to{opacity:0}", "100s steps(1500)"),
     KEYFRAMES("to{opacity:0}", "100s  steps(1500)"), UNPROVEN, "limit"},
    {"script", "<script>go()</script>" RECT(TURN("dur='2s'")),
     "<script>go()</script>" RECT(TURN("dur='2000ms'")), UNPROVEN, "script"},
};

static void test_row(const void *data)
{
    const Row *row = data;
    g_autofree char *before = g_strdup_printf(SVG("%s"), row->before);
    g_autofree char *after = g_strdup_printf(SVG("%s"), row->after);
    g_autoptr(SpComparison) comparison = compare_texts(before, after, PAIR_OPTIONS);
    assert_verdict(comparison, row->verdict);
    const char *said = comparison->culprits->len
                           ? g_array_index(comparison->culprits, SpCulprit, 0).message
                           : comparison->reason;
    if (row->words)
        g_assert_nonnull(strstr(said, row->words));
}

static void test_still_file(void)
{
    g_autoptr(SpComparison) comparison =
        compare_texts(SVG(SHEET("@keyframes unused{to{opacity:0}}")), SVG(RECT("")), PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_SAME);
    g_assert_cmpuint(comparison->views->names->len, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++)
        test_add_row("/pairs", ROWS[i].name, &ROWS[i], test_row);
    g_test_add_func("/still-file", test_still_file);
    return g_test_run();
}
