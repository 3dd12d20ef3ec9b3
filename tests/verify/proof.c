/* Verdicts on rewrites that are written out here, the wrong ones first. */
#include "verify/proof.h"
#include "support.h"
#include "verify/check.h"
#include "verify/jump.h"

static SpVerifier *verifier;

typedef struct {
    SpEvidence *before;
    SpProof *proof;
} Result;

static void result_clear(Result *result)
{
    sp_proof_unref(result->proof);
    sp_evidence_free(result->before);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Result, result_clear)

static Result prove(const char *before, const char *after)
{
    g_autoptr(SpDocument) original = test_document(before);
    g_autoptr(SpDocument) rewritten = test_document(after);
    SpEvidence *evidence = sp_evidence_new(original, SP_DEFAULT_PICTURE_SIDE, NULL);
    g_assert_nonnull(evidence);
    return (Result){evidence, sp_prove(verifier, evidence, rewritten)};
}

#define RECT(more) "<rect id='r' x='60' y='40' width='50' height='30' fill='teal' " more "/>"
#define MOVED(list) SVG(RECT("transform='" list "'"))
#define USED(more) SVG("<defs>" RECT("") "</defs><use href='#r' " more "/>")

typedef struct {
    const char *name, *before, *after;
} Pair;

/* The root's 200 units fill 512 pixels, so 0.09765625 of a unit is a quarter of a pixel. */
static const Pair VISIBLE_CONTROLS[] = {
    {"translation-as-pivot", MOVED("translate(10 20) rotate(30)"), MOVED("rotate(30 10 20)")},
    {"translation-added-to-pivot", MOVED("translate(10 20) rotate(30 85 55)"),
     MOVED("rotate(30 95 75)")},
    {"swapped-order", MOVED("translate(10 20) rotate(30)"), MOVED("rotate(30) translate(10 20)")},
    {"dropped-pivot", MOVED("rotate(30 85 55)"), MOVED("rotate(30)")},
    {"use-position-on-the-left", USED("x='10' y='20' transform='rotate(30)'"),
     USED("transform='translate(10 20) rotate(30)'")},
    {"quarter-pixel", MOVED("translate(0)"), MOVED("translate(0.09765625)")},
    {"quarter-pixel-turned", MOVED("rotate(30)"), MOVED("translate(0 0.09765625) rotate(30)")},
    {"quarter-pixel-white", SVG("<circle cx='90' cy='90' r='20' fill='white'/>"),
     SVG("<circle cx='90.09765625' cy='90' r='20' fill='white'/>")},
};

static void test_visible_control(const void *data)
{
    const Pair *pair = data;
    g_auto(Result) result = prove(pair->before, pair->after);
    g_assert_cmpint(result.proof->verdict, ==, SP_UNFAITHFUL);
    g_assert_false(result.proof->geometry.holds);
    g_assert_false(result.proof->cairo.agree);
    g_assert_false(result.proof->librsvg.agree);
    g_assert_true(sp_jump_of_librsvg(result.before, result.proof->librsvg.region, NULL).agree);
}

static const Pair UNSEEN_CONTROLS[] = {
    {"off-canvas", MOVED("translate(900)"), MOVED("translate(901)")},
    {"covered", SVG(RECT("") "<rect width='200' height='200'/>"),
     SVG(RECT("transform='translate(1)'") "<rect width='200' height='200'/>")},
    {"fiftieth-of-a-pixel", MOVED("translate(0)"), MOVED("translate(0.008)")},
};

static void test_unseen_control(const void *data)
{
    const Pair *pair = data;
    g_auto(Result) result = prove(pair->before, pair->after);
    g_assert_cmpint(result.proof->verdict, ==, SP_UNFAITHFUL);
    g_assert_true(result.proof->librsvg.agree);
}

#define TINTED(colour)                                                                             \
    SVG("<filter id='f'><feFlood flood-color='" colour "'/></filter>" RECT("filter='url(#f)'"))
#define ANIMATED(list)                                                                             \
    SVG(RECT("transform='" list "'") "<circle r='9'><set attributeName='r' to='20'/></circle>")

/* Floats near 100 lie 7.6e-6 apart, so they swing a chord of (3e-5, 1e-5) about by degrees. */
#define RING(start, list) SVG("<path d='M" start "a60 60 0 1 0 3e-5 1e-5z' transform='" list "'/>")
#define FAR_VIEW(body)                                                                             \
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='8e6 0 200 200'>" body "</svg>"

static const struct Verdict {
    Pair pair;
    SpVerdict verdict;
    const char *cause;
} VERDICTS[] = {
    {{"true-pivot", MOVED("translate(10 20) rotate(30)"), MOVED("rotate(30 -32.3205 28.6603)")},
     SP_FAITHFUL},
    {{"arc-that-floats-swing", RING("0 0", "translate(100 40)"), RING("100 40", "")},
     SP_UNFAITHFUL,
     "float-precision"},
    {{"arc-that-floats-swung", RING("100 40", ""), RING("0 0", "translate(100 40)")},
     SP_UNFAITHFUL,
     "float-precision"},
    {{"arc-that-floats-swing-alike", RING("100 40", "scale(1)"), RING("100 40", "")}, SP_FAITHFUL},
    {{"coordinates-past-floats", FAR_VIEW("<path d='M9.25 9h90v90z' transform='translate(8e6)'/>"),
      FAR_VIEW("<path d='M8000009.25 9h90v90z'/>")},
     SP_UNFAITHFUL,
     "float-precision"},
    {{"empty", MOVED("translate(900)"), MOVED("translate(900 0)")}, SP_FAITHFUL, "empty"},
    {{"animation", ANIMATED("scale(1)"), ANIMATED("scale(1 1)")}, SP_FAITHFUL},
};

static void test_verdict(const void *data)
{
    const struct Verdict *row = data;
    g_auto(Result) result = prove(row->pair.before, row->pair.after);
    g_assert_cmpstr(sp_verdict_name(result.proof->verdict), ==, sp_verdict_name(row->verdict));
    g_assert_cmpstr(result.proof->cause, ==, row->cause);
}

static void test_filter_content(void)
{
    g_auto(Result) result = prove(TINTED("red"), TINTED("blue"));
    g_assert_cmpint(result.proof->verdict, ==, SP_UNFAITHFUL);
    g_assert_false(result.proof->cairo.agree);
    g_assert_false(result.proof->librsvg.agree);
}

static const char OVERRIDDEN[] =
    SVG(RECT("transform='translate(50 50)' style='transform:rotate(20deg)'"));

static bool librsvg_prefers_the_attribute(void)
{
    if (sp_dialect_has(sp_verifier_dialect(verifier), SP_DEVIATION_ATTRIBUTE_BEATS_CSS))
        return true;
    g_test_skip("the linked librsvg lets CSS win");
    return false;
}

static void test_repair(void)
{
    if (!librsvg_prefers_the_attribute())
        return;
    g_auto(Result) result = prove(OVERRIDDEN, MOVED("rotate(20)"));
    g_assert_cmpint(result.proof->verdict, ==, SP_REPAIRED);
    g_autofree char *names = sp_dialect_names(result.proof->repaired);
    g_assert_cmpstr(names, ==, "attribute-beats-css");
}

static void test_rewrite_that_fools_librsvg(void)
{
    if (!librsvg_prefers_the_attribute())
        return;
    g_auto(Result) result = prove(OVERRIDDEN, MOVED("translate(50 50)"));
    g_assert_cmpint(result.proof->verdict, ==, SP_UNFAITHFUL);
    g_assert_true(result.proof->librsvg.agree);
}

static void test_rewrite_that_breaks_librsvg(void)
{
    if (!librsvg_prefers_the_attribute())
        return;
    g_auto(Result) result = prove(MOVED("rotate(20)"), OVERRIDDEN);
    g_assert_cmpint(result.proof->verdict, ==, SP_UNFAITHFUL);
    g_assert_cmpstr(result.proof->cause, ==, "new-deviation");
}

/* librsvg puts the use's filter region around the rect as it is before its transform. */
#define BLURRED(content)                                                                           \
    SVG("<filter id='f'><feGaussianBlur stdDeviation='1'/></filter>"                               \
        "<defs>" RECT("transform='translate(30)'") "</defs>" content)

static void test_deviation_in_filter(void)
{
    const char *used = BLURRED("<use href='#r' filter='url(#f)'/>");
    const char *copied = BLURRED("<g filter='url(#f)'><use href='#r'/></g>");
    g_auto(Result) mended = prove(used, copied);
    g_auto(Result) broken = prove(copied, used);
    if (mended.proof->librsvg.agree) {
        g_test_skip("this librsvg measures a use rightly");
        return;
    }
    g_assert_cmpint(mended.proof->verdict, ==, SP_REPAIRED);
    g_assert_cmpint(broken.proof->verdict, ==, SP_UNFAITHFUL);
}

/* A filter's region is snapped outwards to whole pixels, and this one ends on a pixel's edge. */
#define FLOODED(list)                                                                              \
    "<svg xmlns='http://www.w3.org/2000/svg' width='512' height='512'>"                            \
    "<filter id='f' x='0' y='0' width='1' height='1'><feFlood/></filter>"                          \
    "<rect width='100' height='100' filter='url(#f)' transform='" list "'/></svg>"

static void test_jump(void)
{
    g_auto(Result) result = prove(FLOODED("translate(50)"), FLOODED("translate(50.004)"));
    g_assert_cmpint(result.proof->verdict, ==, SP_UNPROVEN);
    g_assert_cmpstr(result.proof->cause, ==, "librsvg-jumps");
    g_assert_nonnull(result.proof->jumped);
    g_assert_true(sp_jump_of_librsvg(result.before, (SpBox){300, 300, 50, 50}, NULL).agree);
}

#define HOOK(attributes)                                                                           \
    "<svg xmlns='http://www.w3.org/2000/svg' width='512' height='512'>"                            \
    "<path fill='none' stroke='black' stroke-linejoin='round' " attributes "/></svg>"

/* cairo 1.16 strokes this curve in two ways, by the width that it has in user units. */
static void test_jump_at_a_cusp(void)
{
    g_auto(Result) result =
        prove(HOOK("d='M89 106L87 112C86.8 112 20 10 20 10' stroke-width='1' transform='scale(4)'"),
              HOOK("d='M356 424L348 448C347.2 448 80 40 80 40' stroke-width='4'"));
    g_assert_true(result.proof->geometry.holds);
    g_assert_cmpstr(result.proof->cause, ==, result.proof->cairo.agree ? NULL : "cairo-jumps");
}

/* librsvg loses the background, and scales the stroke that browsers do not. */
#define ON_GOLD(fallback)                                                                          \
    SVG("<style>svg{background:gold}</style>" fallback "<path d='M2 2H8' stroke='red' "            \
        "transform='scale(20)' vector-effect='non-scaling-stroke'/>")
#define BACKDROP(color)                                                                            \
    "<switch><g requiredExtensions='http://www.w3.org/1999/xhtml'/><g data-fallback=''>"           \
    "<rect width='200' height='200' fill='" color "'/></g></switch>"

static void test_fallback(void)
{
    if (!sp_dialect_has(sp_verifier_dialect(verifier), SP_DEVIATION_NON_SCALING_STROKE)) {
        g_auto(Result) whole = prove(ON_GOLD(""), ON_GOLD(BACKDROP("gold")));
        g_assert_cmpint(whole.proof->verdict, ==, SP_REPAIRED);
        return;
    }
    g_auto(Result) right = prove(ON_GOLD(""), ON_GOLD(BACKDROP("gold")));
    g_assert_cmpint(right.proof->verdict, ==, SP_FAITHFUL);
    g_assert_cmpstr(right.proof->cause, ==, "partly-repaired");
    g_auto(Result) wrong = prove(ON_GOLD(""), ON_GOLD(BACKDROP("blue")));
    g_assert_cmpstr(wrong.proof->cause, ==, "deviation-remains");
}

/* librsvg takes a miter limit below 1, which browsers drop, and no deviation says so. */
static void test_change_in_an_unexplained_picture(void)
{
#define CORNER(more)                                                                               \
    SVG("<path d='M40 150L100 60L160 150' fill='none' stroke='red' stroke-width='30' " more "/>")
    g_auto(Result) result = prove(CORNER("stroke-miterlimit='-5'"), CORNER(""));
    g_assert_false(result.proof->librsvg.agree);
    g_assert_cmpint(result.proof->verdict, ==, SP_UNPROVEN);
    g_assert_cmpstr(result.proof->cause, ==, "evaluator-disagrees");
    g_assert_true(g_str_has_suffix(result.proof->reason, "draws the rewrite like svgproof"));
    g_assert_false(result.proof->worsens_librsvg);
}

/* Whatever becomes of the rewrite, librsvg must still paint each of the four squares. */
static void test_rewrite_that_would_blank_librsvg(void)
{
    g_autofree char *path = test_source_path("corpus/gradients/invalid-attribute.svg");
    const SpPass *pass = sp_pass_find("flatten");
    SpCheckOptions options = {.size = 128, .passes = &pass, .pass_count = 1};
    g_autoptr(SpCheck) check = sp_check_file(verifier, path, &options);
    g_assert_cmpint(check->verdict, <=, SP_REPAIRED);
    g_autoptr(SpPicture) drawn = sp_picture_librsvg(check->passes->normalized->document,
                                                    check->original->scene->canvas, NULL);
    static const int CENTRES[][2] = {{32, 32}, {96, 30}, {31, 96}, {96, 96}};
    for (unsigned i = 0; i < G_N_ELEMENTS(CENTRES); i++)
        g_assert_cmphex(sp_picture_pixels(drawn).data[CENTRES[i][1] * 128 + CENTRES[i][0]] >> 24,
                        ==, 0xff);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/proof/fallback", test_fallback);
    for (unsigned i = 0; i < G_N_ELEMENTS(VISIBLE_CONTROLS); i++)
        test_add_row("/proof/control", VISIBLE_CONTROLS[i].name, &VISIBLE_CONTROLS[i],
                     test_visible_control);
    for (unsigned i = 0; i < G_N_ELEMENTS(UNSEEN_CONTROLS); i++)
        test_add_row("/proof/control", UNSEEN_CONTROLS[i].name, &UNSEEN_CONTROLS[i],
                     test_unseen_control);
    for (unsigned i = 0; i < G_N_ELEMENTS(VERDICTS); i++)
        test_add_row("/proof/verdict", VERDICTS[i].pair.name, &VERDICTS[i], test_verdict);
    g_test_add_func("/proof/filter-content", test_filter_content);
    g_test_add_func("/proof/repair", test_repair);
    g_test_add_func("/proof/rewrite-that-fools-librsvg", test_rewrite_that_fools_librsvg);
    g_test_add_func("/proof/rewrite-that-breaks-librsvg", test_rewrite_that_breaks_librsvg);
    g_test_add_func("/proof/deviation-in-filter", test_deviation_in_filter);
    g_test_add_func("/proof/unexplained-picture", test_change_in_an_unexplained_picture);
    g_test_add_func("/proof/would-blank-librsvg", test_rewrite_that_would_blank_librsvg);
    g_test_add_func("/proof/jump", test_jump);
    g_test_add_func("/proof/jump-at-a-cusp", test_jump_at_a_cusp);
    g_autoptr(SpVerifier) shared = verifier = sp_verifier_new();
    return g_test_run();
}
