/* Each rule of lint on small documents, and which deviations it warns of. */
#include "raster/diff.h"
#include "support.h"
#include "verify/lint/lint.h"

#define BOX "width='9' height='9'"
/* The region is 10 to 30 each way. */
#define FILTERED(primitives, content)                                                              \
    SVG("<filter id='f' filterUnits='userSpaceOnUse' x='10' y='10' width='20' "                    \
        "height='20'>" primitives "</filter>\n<g filter='url(#f)'>" content "</g>")
#define RAMP(units) "<linearGradient id='d' gradientUnits='" units "'><stop/></linearGradient>"
#define RAMPED "<rect " BOX " fill='url(#d)'/>"
#define BLUR "<feGaussianBlur stdDeviation='2'/>"
#define ACROSS "<rect x='15' y='15' width='30' height='10'/>"

typedef struct {
    const char *name, *document;
    const char *findings; /* "line code" for each, without deviations */
    const char *words;    /* in the first message */
} Case;

static const Case CASES[] = {
    {"clean",
     SVG("<linearGradient id='g' gradientTransform='scale(2)'><stop/></linearGradient>"
         "<a href='#top'><rect id='r' " BOX " fill='url(#g)' transform='none'/></a>"
         "<use href='#r' style='transform:rotate(var(--a));scale:none'/><use href='b.svg#r'/>"),
     ""},
    {"missing-xmlns", "\n<svg/>", "2 missing-xmlns"},
    {"lower-case-element", SVG("\n<lineargradient/>"), "2 wrong-case", "<linearGradient>"},
    {"lower-case-attribute", SVG("<pattern patternunits='userSpaceOnUse'/>"), "1 wrong-case",
     "patternUnits"},
    {"both-cases", SVG("<svg viewbox='0 0 9 9' viewBox='0 0 9 9'/>"), ""},
    {"invalid-list", SVG("\n<g\ntransform='scale(2) rotate(30deg)'/>"), "2 invalid-list",
     "at \"deg)\", the attribute takes no units"},
    {"invalid-gradient-list", SVG("<radialGradient gradientTransform='scale(2'/>"),
     "1 invalid-list", "gradientTransform"},
    {"invalid-css-in-attribute", SVG("<g style='transform:rotate(30)'/>"),
     "1 invalid-css-transform", "transform: rotate(30)"},
    {"invalid-css-in-sheet",
     SVG("<style>\ng { rotate: 3deg }\n@media all {\ng { translate: 1 2 } }</style>"),
     "4 invalid-css-transform"},
    {"misplaced", SVG("<mask transform='scale(2)'/>\n<pattern transform='scale(2)'/>"),
     "1 misplaced-transform, 2 misplaced-transform"},
    {"singular-once-for-a-group",
     SVG("\n<g id='g' transform='matrix(1 2 2 4 0 0)'><rect " BOX "/></g><use href='#g'/>"),
     "2 singular-matrix"},
    {"singular-css", SVG("<rect " BOX " style='scale:0 1'/>"), "1 singular-matrix"},
    {"tiny-is-not-singular", SVG("<rect " BOX " transform='scale(1e-6)'/>"), ""},
    {"dead-transform", SVG("<style>\ng { transform: none }</style>\n<g transform='scale(2)'/>"),
     "3 dead-attribute", "line 2"},
    {"dead-geometry", SVG("<rect x='1' " BOX " style='x:2px'/>"), "1 dead-attribute", "x: 2px"},
    {"invalid-css-kills-nothing", SVG("<g transform='scale(2)' style='transform:skew(2)'/>"),
     "1 invalid-css-transform"},
    {"css-mask", SVG("\n<rect " BOX " style='mask-image:linear-gradient(#000,#0000)'/>"), "2 style",
     "mask-image"},
    {"duplicate-id", SVG("<rect id='a' " BOX "/>\n<circle id='a' r='9'/>"), "2 duplicate-id",
     "<rect> on line 1"},
    {"dangling-href", SVG("\n<use xlink:href='#gone'/>"), "2 dangling-reference", "#gone"},
    {"dangling-once-when-inherited", SVG("<g fill='url(#gone)'>\n<rect " BOX "/></g>"),
     "1 dangling-reference"},
    {"dangling-wrong-kind", SVG("<mask id='m'/>\n<rect " BOX " style='clip-path:url(#m)'/>"),
     "2 dangling-reference", "<mask> on line 1 is not a clipPath"},
    {"cut-before-blur", FILTERED(BLUR, ACROSS), "2 filter-input-cut"},
    {"cut-stroke",
     FILTERED("<feOffset dy='-3'/>", "<path d='M15 28H25' stroke='red' stroke-width='9'/>"),
     "2 filter-input-cut"},
    {"cut-source-read-later",
     FILTERED("<feFlood/><feMorphology in='SourceAlpha' radius='2'/>", ACROSS),
     "2 filter-input-cut"},
    {"uncut-inside-the-region",
     FILTERED(BLUR, "<rect x='12' y='12' width='16' height='16' stroke='red' stroke-width='4'/>"),
     ""},
    {"uncut-behind-a-viewport", FILTERED(BLUR, "<svg width='30' height='30'>" ACROSS "</svg>"), ""},
    {"cut-without-reach", FILTERED("<feGaussianBlur stdDeviation='0'/>", ACROSS), ""},
    {"undisplayed-once",
     SVG("<defs display='none'>\n<clipPath id='d'/></defs><g clip-path='url(#d)'/><g "
         "clip-path='url(#d)'/>"),
     "2 undisplayed-definition"},
    {"undisplayed-by-language",
     SVG("<defs systemLanguage='fr'>\n<mask id='d'/></defs><g mask='url(#d)'/>"),
     "2 undisplayed-definition"},
    {"undisplayed-in-a-group",
     SVG("<g display='none'><clipPath id='d'/></g><g clip-path='url(#d)'/>"), ""},
    {"undisplayed-and-unused",
     SVG("<mask id='d' display='none'/><g display='none' mask='url(#d)'/>"), ""},
    {"distant-default", SVG("\n" RAMP("userSpaceOnUse") "<svg width='50'>" RAMPED "</svg>"),
     "2 distant-percentage"},
    {"distant-in-its-symbol",
     SVG("<symbol id='s' viewBox='0 0 9 9'>\n" RAMP("userSpaceOnUse") RAMPED
         "</symbol><use href='#s'/>"),
     "2 distant-percentage"},
    {"percentage-at-home", SVG("<svg width='50'>" RAMP("userSpaceOnUse") RAMPED "</svg>"), ""},
    {"percentage-of-a-box", SVG(RAMP("objectBoundingBox") "<svg width='50'>" RAMPED "</svg>"), ""},
    {"cut-in-both-renderers", FILTERED("<feColorMatrix/>" BLUR, ACROSS), ""},
};

static SpVerifier *verifier;

static GArray *lint(const char *text)
{
    g_autoptr(SpDocument) document = test_document(text);
    g_autoptr(GError) error = NULL;
    GArray *findings = sp_lint(verifier, document, false, &error);
    g_assert_no_error(error);
    return findings;
}

static bool is_deviation(const char *code)
{
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (strcmp(code, sp_deviation_info(deviation)->name) == 0)
            return sp_deviation_info(deviation)->renderer == SP_RENDERER_LIBRSVG;
    return false;
}

static void test_case(const void *data)
{
    const Case *row = data;
    g_autoptr(GArray) findings = lint(row->document);
    g_autoptr(GString) found = g_string_new(NULL);
    for (unsigned i = 0; i < findings->len; i++) {
        const SpLintFinding *finding = &g_array_index(findings, SpLintFinding, i);
        g_assert_true(*finding->message && *finding->fix);
        if (is_deviation(finding->code))
            continue;
        if (!found->len && row->words && !strstr(finding->message, row->words))
            g_assert_cmpstr(finding->message, ==, row->words);
        g_string_append_printf(found, "%s%u %s", found->len ? ", " : "", finding->line,
                               finding->code);
    }
    g_assert_cmpstr(found->str, ==, row->findings);
}

static unsigned count_code(const char *text, const char *code)
{
    g_autoptr(GArray) findings = lint(text);
    unsigned count = 0;
    for (unsigned i = 0; i < findings->len; i++)
        count += strcmp(g_array_index(findings, SpLintFinding, i).code, code) == 0;
    return count;
}

/* A deviation is reported on its own probe exactly when librsvg draws that unlike a browser. A few
 * depend on the scale, and their probes do not show them at the size that lint assumes. */
static void test_deviations(void)
{
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        const SpDeviationInfo *info = sp_deviation_info(deviation);
        bool expected =
            info->renderer == SP_RENDERER_CHROMIUM ||
            (!info->edges_only && sp_verifier_outcome(verifier, deviation) == SP_PROBE_PRESENT);
        if ((count_code(info->probe, info->name) > 0) == expected)
            continue;
        g_assert_cmpstr(expected ? NULL : info->name, ==, NULL);
        g_autoptr(SpScene) scene = test_scene(info->probe, SP_DEFAULT_PICTURE_SIDE);
        g_autoptr(SpPicture) browser = sp_picture_paint(scene, NULL);
        g_autoptr(SpPicture) librsvg = sp_picture_librsvg(scene->document, scene->canvas, NULL);
        bool alike = !info->in_browser && sp_diff(browser, librsvg).agree;
        g_assert_cmpstr(alike ? NULL : info->name, ==, NULL);
    }
}

/* The findings as "line code repair", where every deviation is taken to be present. */
static char *lint_all(const char *text)
{
    static const char *const REPAIRS[] = {"left", "some", "repaired"};
    g_autoptr(SpDocument) document = test_document(text);
    g_autoptr(GArray) findings = sp_lint(verifier, document, true, NULL);
    GString *found = g_string_new(NULL);
    for (unsigned i = 0; i < findings->len; i++) {
        const SpLintFinding *finding = &g_array_index(findings, SpLintFinding, i);
        g_string_append_printf(found, "%s%u %s %s", i ? ", " : "", finding->line, finding->code,
                               REPAIRS[finding->repair]);
    }
    return g_string_free(found, false);
}

#define SPREAD(attributes) "<text font-size='20' textLength='150' " attributes ">wide</text>"
#define MOVED(own, animation) "<rect " BOX " " own "><animate dur='1s' " animation "/></rect>"
#define THIN                                                                                       \
    "<path d='M0 2H4' stroke='red' transform='scale(20)' vector-effect='non-scaling-stroke'/>"

static const Case SEEN[] = {
    {"hidden-beside-shown",
     SVG(SPREAD("y='30'") "\n" SPREAD("y='30' opacity='0'") "\n" SPREAD("y='90' fill='none'")),
     "1 text-length-ignored repaired"},
    {"off-the-canvas", SVG(SPREAD("y='900'")), ""},
    {"covered", SVG(SPREAD("y='30'") "<rect width='200' height='200'/>"), ""},
    {"equal-fallback", SVG("<rect " BOX " fill='red' style='fill:light-dark(red,blue)'/>"), ""},
    {"other-fallback", SVG("<rect " BOX " fill='blue' style='fill:color(srgb 1 0 0)'/>"),
     "1 css-colors repaired"},
    {"rounded-glyphs", SVG("<text y='30' font-size='14'>A plain label</text>"), ""},
    {"no-repair", SVG(THIN), "1 non-scaling-stroke-ignored left"},
    {"two-on-a-line", SVG(SPREAD("y='30'") SPREAD("y='90' font-variant='small-caps'")),
     "1 text-length-ignored some, 1 small-caps-not-made left, 1 text-length-ignored some"},
    {"markup-that-is-repaired",
     SVG("<rect " BOX " transform='scale(2)' style='transform:scale(4)'/>"),
     "1 attribute-beats-css repaired, 1 dead-attribute repaired"},
    {"fade-in", SVG("\n" MOVED("opacity='0'", "attributeName='opacity' to='1' fill='freeze'")),
     "2 animation left"},
    {"fade-in-from-its-own-start", SVG(MOVED("", "attributeName='opacity' from='0' to='1'")), ""},
    {"endless-from-the-still",
     SVG(MOVED("", "attributeName='x' values='0;50' repeatCount='indefinite'")), ""},
    {"endless-from-elsewhere",
     SVG(MOVED("", "attributeName='x' values='30;50' repeatCount='indefinite'")),
     "1 animation left"},
    {"singular-until-animated",
     SVG("<circle r='9'/><rect " BOX " transform='scale(0)'><animateTransform type='scale' "
         "attributeName='transform' values='0;1' dur='1s' repeatCount='indefinite'/></rect>"),
     ""},
    {"only-browsers-draw",
     SVG("<text y='30' font-size='16' style='text-shadow:2px 2px red'>a</text>"), "1 text left"},
    {"only-browsers-draw-hidden",
     SVG("<text y='30' opacity='0' style='text-shadow:2px 2px red'>a</text>"), ""},
    {"digits-that-are-tabular",
     SVG("<text y='30' font-size='16' font-family='DejaVu Sans' "
         "font-variant='tabular-nums'>10</text>"),
     ""},
    {"root-box-that-paints", SVG("<style>svg{border:1px solid}</style>"), "1 root-box left"},
    {"root-box-that-sizes", SVG("<style>svg{max-width:100%}</style>"), ""},
    {"unused-web-font",
     SVG("<style>@font-face{font-family:Own;src:local(a)}</style>"
         "<text y='30' font-size='16' font-family='DejaVu Sans,Own'>a</text>"),
     ""},
    {"markup-that-is-left", SVG("<use href='#gone'/>"), "1 dangling-reference left"},
};

static void test_seen(const void *data)
{
    const Case *row = data;
    g_autofree char *found = lint_all(row->document);
    g_assert_cmpstr(found, ==, row->findings);
}

/* Only librsvg draws the group, so only its dialect meets what is inside. */
static void test_site_that_only_librsvg_reaches(void)
{
    SpDialect linked = sp_verifier_dialect(verifier);
    bool expected = sp_dialect_has(linked, SP_DEVIATION_CONDITIONS_OUTSIDE_SWITCH) &&
                    sp_dialect_has(linked, SP_DEVIATION_ATTRIBUTE_BEATS_CSS);
    const char *text = SVG("<g requiredExtensions='unknown'>"
                           "<rect id='r' " BOX " transform='scale(2)' style='transform:scale(3)'/>"
                           "<use href='#r'/></g>");
    g_assert_cmpuint(count_code(text, "attribute-beats-css"), ==, expected);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(SpVerifier) shared = verifier = sp_verifier_new();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        test_add_row("/lint", CASES[i].name, &CASES[i], test_case);
    for (size_t i = 0; i < G_N_ELEMENTS(SEEN); i++)
        test_add_row("/lint/seen", SEEN[i].name, &SEEN[i], test_seen);
    g_test_add_func("/lint/deviations", test_deviations);
    g_test_add_func("/lint/site-that-only-librsvg-reaches", test_site_that_only_librsvg_reaches);
    return g_test_run();
}
