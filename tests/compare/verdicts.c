/* What is no difference, and what is beyond the evidence. */
#include "pairs.h"

typedef struct {
    const char *name;
    const char *before, *after;
    const char *note; /* the cause of the first, or NULL for none */
} Pair;

#define PATH(d) "<path d='" d "'/>"
#define CLIP(id) "<clipPath id='" id "'><circle cx='50' cy='50' r='30'/></clipPath>"

#define SIZED(width, height)                                                                       \
    "<svg xmlns='http://www.w3.org/2000/svg' width='" width "' height='" height                    \
    "'>" ELL("") "</svg>"
#define TEXT(family) SVG("<text y='50' font-size='30' font-family='" family "'>abc</text>")
#define ON(style) SVG("<style>:root{" style "}</style>" ELL(""))
#define FACE(block) SVG("<style>@font-face{" block "}</style><text y='50'>abc</text>")

#define FLOOD(colour)                                                                              \
    "<filter id='f'><feFlood flood-color='" colour "'/></filter>" ELL("filter='url(#f)'") COVER

static const Pair SAME[] = {
    {"background-respelled", ON("background-color: rgb(255, 255, 255)"), ON("background:#fff")},
    {"web-font-respelled", FACE(" src: url(\"a.woff\"); "), FACE("src:url(a.woff)")},
    {"ids-renamed", SVG(CLIP("a") ELL("id='x' clip-path='url(#a)'")),
     SVG(CLIP("b") ELL("clip-path='url(#b)'"))},
    {"font-respelled", TEXT("&quot;DejaVu Sans&quot; , serif"), TEXT("dejavu sans,serif")},
    {"groups-added", SVG(ELL("") BOX("")), SVG(GROUP("", GROUP("", ELL("")) BOX("")))},
    {"styles-moved", SVG("<style>path,rect{fill:teal}</style>" ELL("") BOX("")),
     SVG(GROUP("fill='#008080'", ELL("") BOX("")))},
    {"opacity-moved", SVG(GROUP("opacity='.5'", ELL(""))), SVG(ELL("fill-opacity='.5'"))},
    {"rect-as-path", SVG(BOX("")), SVG(PATH("M170 60V30H120V60z"))},
    {"circle-as-curves", SVG(DISC("")),
     SVG(PATH(
         "M165 140c0 13.807-11.193 25-25 25s-25-11.193-25-25 11.193-25 25-25 25 11.193 25 25z"))},
    {"stroke-apart", SVG(ELL("stroke='red'")), SVG(ELL("") ELL("fill='none' stroke='red'"))},
    {"use-expanded", SVG(ELL("id='a'") "<use href='#a' x='90'/>"),
     SVG(ELL("") ELL("transform='translate(90)'"))},
    {"paths-merged", SVG(ELL("") BOX("")), SVG(PATH("M20 20H90V45H45V120H20ZM120 30h50v30h-50z"))},
    {"path-split", SVG(PATH("M20 20H90V45H45V120H20ZM120 30h50v30h-50z")), SVG(ELL("") BOX(""))},
    {"numbers-rounded", SVG(PATH("M20.0312 20.0247H90V45H45.0189V120H20.0312Z")), SVG(ELL(""))},
    {"idle-clip-dropped", SVG("<svg width='150' height='150'>" ELL("") "</svg>"), SVG(ELL(""))},
    {"size-rounded", SIZED("200", "100"), SIZED("199.999", "100")},
    {"both-empty", SVG(""), SVG("<g/>")},
    {"animation-kept",
     SVG(DISC("") "<rect width='9' height='9'><set attributeName='x' to='5' begin='1s'/></rect>"),
     SVG(GROUP(
         "",
         DISC("")) "<rect height='9' width='9'><set attributeName='x' to='5' begin='1s'/></rect>")},

    {"namespace-lost", SIZED("200", "200"), "<svg width='200' height='200'>" ELL("") "</svg>",
     "missing-xmlns"},
    {"hidden-item-goes", SVG(ELL("") COVER), SVG(COVER), "missing"},
    {"hidden-item-comes", SVG(DISC("")), SVG(DISC("") ELL("opacity='0'")), "added"},
    {"hidden-colour", SVG(ELL("fill='red'") COVER), SVG(ELL("fill='blue'") COVER), "colour"},
    {"hidden-filter-edited", SVG(FLOOD("red")), SVG(FLOOD("blue")), "filter"},
    {"order-without-overlap", SVG(ELL("fill='red'") BOX("")), SVG(BOX("") ELL("fill='red'")),
     "order"},
    {"pivot-became-matrix", SVG(ELL("transform='rotate(90 60 60)'")),
     SVG(ELL("transform='matrix(0 1 -1 0 120 0)'")), "form"},
    {"transform-baked", SVG(ELL("transform='translate(10 10)'")),
     SVG(PATH("M30 30h70v25H55v75H30z")), "form"},
    {"gradient-baked", SVG(RAMP("") BOX("fill='url(#g)' transform='translate(5)'")),
     SVG(RAMP("gradientTransform='translate(5)'") "<path d='M125 30h50v30h-50z' fill='url(#g)'/>"),
     "form"},
};

static void test_same(const void *data)
{
    const Pair *pair = data;
    g_autoptr(SpComparison) comparison = compare_texts(pair->before, pair->after, PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_SAME);
    g_assert_cmpuint(comparison->culprits->len, ==, 0);
    const GArray *notes = comparison->notes;
    g_assert_cmpstr(notes->len ? g_array_index(notes, SpCulprit, 0).cause : NULL, ==, pair->note);
}

#define SPUN(more, angle)                                                                          \
    "<rect width='50' height='20' " more "><animateTransform attributeName='transform' "           \
    "type='rotate' from='0' to='" angle "' dur='2s'/></rect>"
static const Pair UNPROVEN[] = {
    {"script-edited", SVG("<script>a()</script>" ELL("")), SVG("<script>b()</script>" ELL(""))},
    {"handler-edited", SVG(ELL("onload='a()'")), SVG(ELL("onload='b()'"))},
    {"outside-image-changed", SVG("<image href='a.png' width='50' height='50'/>"),
     SVG("<image href='b.png' width='50' height='50'/>")},
    {"outside-image-moved", SVG(GROUP("", "<image href='a.png' width='50' height='50'/>")),
     SVG(GROUP("transform='translate(9)'", "<image href='a.png' width='50' height='50'/>"))},
    {"background-dropped", ON("background:linear-gradient(red,blue)"), ON("")},
    {"background-changed", ON("background:linear-gradient(red,blue)"),
     ON("background:linear-gradient(blue,red)")},
    {"web-font-changed", FACE("src:url(a.woff)"), FACE("src:url(b.woff)")},
    {"greatest-width-added", ON(""), ON("max-width:100px")},
    {"outline-added", SVG(ELL("")), SVG(ELL("style='outline:2px solid'"))},
    {"absent-font-changed", TEXT("No Such Font"), TEXT("Nor This One")},
    /* "HH" is 45.12 wide in this font, and not in another. */
    {"text-length-lost",
     SVG("<text y='50' font-size='30' font-family='DejaVu Sans' textLength='45.12'>HH</text>"),
     SVG("<text y='50' font-size='30' font-family='DejaVu Sans'>HH</text>")},
};

static void test_unproven(const void *data)
{
    const Pair *pair = data;
    g_autoptr(SpComparison) comparison = compare_texts(pair->before, pair->after, PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_UNPROVEN);
    g_assert_nonnull(comparison->reason);
}

static void test_fault_beside_animation(void)
{
    g_autoptr(SpComparison) comparison =
        compare_texts(SVG(SPUN("", "90") DISC("")),
                      SVG(SPUN("", "180") DISC("transform='translate(2)'")), PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
}

/* A librsvg that has mended the deviation draws the two alike, and then none is named. */
static void test_deviation(void)
{
    g_autoptr(SpComparison) comparison =
        compare_texts(SVG(ELL("transform='scale(.5)' style='transform-origin:40px 40px'")),
                      SVG(ELL("transform='matrix(.5 0 0 .5 20 20)'")), PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_SAME);
    bool named = comparison->reason && strstr(comparison->reason, "transform-origin");
    g_assert_cmpint(named, ==, !comparison->librsvg.agree);
    g_assert_cmpint(sp_dialect_is_empty(comparison->deviations), ==, comparison->librsvg.agree);
}

static void test_max_shift(void)
{
    static const struct {
        double max_shift;
        SpCompareVerdict verdict;
    } rows[] = {{0.1, SP_COMPARE_DIFFERENT}, {0.9, SP_COMPARE_DIFFERENT}, {1.1, SP_COMPARE_SAME}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(SpComparison) comparison =
            compare_texts(SVG(ELL("")), SVG(ELL("transform='translate(1)'")),
                          (SpCompareOptions){200, rows[i].max_shift});
        assert_verdict(comparison, rows[i].verdict);
    }
}

static void test_unreadable_file(void)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autofree char *present = test_source_path("corpus/forms/rotate.svg");
    g_autofree char *absent = test_source_path("corpus/forms/no-such-file.svg");
    g_autoptr(SpComparison) comparison = sp_compare_files(verifier, present, absent, &PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_ERROR);
    g_assert_error(comparison->error, SVGPROOF_ERROR, SVGPROOF_ERROR_IO);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(SAME); i++)
        test_add_row("/same", SAME[i].name, &SAME[i], test_same);
    for (size_t i = 0; i < G_N_ELEMENTS(UNPROVEN); i++)
        test_add_row("/unproven", UNPROVEN[i].name, &UNPROVEN[i], test_unproven);
    g_test_add_func("/fault-beside-animation", test_fault_beside_animation);
    g_test_add_func("/deviation", test_deviation);
    g_test_add_func("/max-shift", test_max_shift);
    g_test_add_func("/unreadable-file", test_unreadable_file);
    return g_test_run();
}
