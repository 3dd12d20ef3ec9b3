/* What is left out is named, makes a change `unproven`, and does not get in the way otherwise. */
#include "verify/omissions.h"
#include "support.h"
#include "verify/compare/compare.h"

#define MASKED(style)                                                                              \
    "<mask id='m'><rect width='60' height='60' fill='#111'/></mask>\n"                             \
    "<rect width='70' height='70' mask='url(#m)' " style "/>"
#define WORD(more) "<text x='9' y='50' font-size='30' " more ">AVA</text>"
#define UNKERNED WORD("style='font-kerning:none'")
#define SQUARE(more) "<rect x='5' y='20' width='30' height='30' " more "/>"

typedef struct {
    const char *name, *text;
    const char *omission; /* the only one, as it is described; or NULL for none */
    unsigned line;
} Named;

static const Named NAMED[] = {
    {"property", SVG(MASKED("\nstyle='mask-mode:alpha'")), "mask-mode (style)", 3},
    {"in-a-sheet", SVG("<style>\n\n\ntext{font-kerning:none}</style>" WORD("")),
     "font-kerning (text)", 4},
    {"inherited", SVG("\n<g style='font-kerning:none'>\n" WORD("") "</g>"), "font-kerning (text)",
     2},
    {"variable", SVG(MASKED("style='--m:alpha;mask-mode:var(--m)'")), "mask-mode (style)", 2},
    {"keyword", SVG(SQUARE("style='mix-blend-mode:plus-lighter'")), "mix-blend-mode (style)", 1},
    {"part-of-a-shorthand", SVG(WORD("text-decoration='underline wavy'")), "text-decoration (text)",
     1},
    {"on-the-group-of-a-decoration",
     SVG("<g style='text-decoration:underline;text-decoration-thickness:9px'>" WORD("") "</g>"),
     "text-decoration-thickness (text)", 1},
    {"at-rule", SVG("<style>\n@scope(g){rect{fill:red}}</style>"), "@scope (style)", 2},
    {"missing-glyph", SVG("<text y='20'>&#x10FFF0;</text>"), "font", 1},
    {"unknown-name", SVG(SQUARE("style='solid-color:red;shape-inside:url(#a)'"))},
    {"out-of-reach", SVG(SQUARE("style='mask-mode:alpha;font-kerning:none;margin:9px'"))},
    {"no-decoration", SVG(WORD("style='text-decoration-thickness:9px;line-height:2'"))},
    {"overridden", SVG("<g style='font-kerning:none'>" WORD("style='font-kerning:auto'") "</g>")},
    {"reset-by-a-shorthand", SVG(MASKED("style='mask-mode:alpha;mask:url(#m)'"))},
    {"initial-by-variable", SVG(MASKED("style='--m:match-source;mask-mode:var(--m)'"))},
    {"zero-width-characters", SVG("<text y='20'>a&#x200B;&#xAD;&#x200D;b</text>")},
};

static void test_named(const void *data)
{
    const Named *row = data;
    g_autoptr(SpScene) scene = test_scene(row->text, 0);
    g_assert_cmpuint(scene->omissions->len, ==, row->omission ? 1 : 0);
    if (!row->omission)
        return;
    const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, 0);
    g_autofree char *description = sp_omission_describe(omission);
    g_assert_cmpstr(description, ==, row->omission);
    g_assert_cmpuint(sp_omission_line(omission), ==, row->line);
}

typedef struct {
    const char *name, *before, *after;
    SpCompareVerdict verdict;
} Pair;

static const Pair PAIRS[] = {
    {"respelled", SVG("<style>.k{FONT-KERNING: none}</style><g class='k'>" WORD("") "</g>"),
     SVG(UNKERNED), SP_COMPARE_SAME},
    {"minified-value", SVG(WORD("style='text-shadow:0px 3.0pt #FF0000'")),
     SVG(WORD("style='text-shadow:0 4px red'")), SP_COMPARE_SAME},
    {"id-renamed", SVG(MASKED("style='mask-mode:alpha'")),
     SVG("<mask id='a'><rect width='60' height='60' fill='#111'/></mask>"
         "<rect width='70' height='70' style='mask:url(#a);mask-mode:alpha'/>"),
     SP_COMPARE_SAME},
    {"neighbour-respelled", SVG(UNKERNED SQUARE("transform='translate(100)'")),
     SVG(UNKERNED "<path d='M105 20h30v30h-30z'/>"), SP_COMPARE_SAME},
    {"translation-baked", SVG("<g transform='translate(20 9)'>" UNKERNED "</g>"),
     SVG("<text x='29.001' y='59' font-size='30' style='font-kerning:none'>AVA</text>"),
     SP_COMPARE_SAME},
    {"background-minified", SVG("<style>svg{background:transparent}</style>"),
     SVG("<style>svg{background:0 0}</style>"), SP_COMPARE_SAME},
    {"other-value", SVG(WORD("style='text-shadow:0 3px red'")),
     SVG(WORD("style='text-shadow:0 9px red'")), SP_COMPARE_UNPROVEN},
    /* A browser drops the invalid declaration, and so draws the one before it. */
    {"behind-an-invalid-value", SVG(WORD("style='text-shadow:0 3px red;text-shadow:x'")),
     SVG(WORD("style='text-shadow:0 9px red;text-shadow:x'")), SP_COMPARE_UNPROVEN},
    {"current-colour-of-a-shadow", SVG(WORD("color='red' style='text-shadow:0 9px'")),
     SVG(WORD("color='blue' style='text-shadow:0 9px'")), SP_COMPARE_UNPROVEN},
    {"em-of-another-font", SVG("<g font-size='9' style='text-shadow:0 1em red'>" WORD("") "</g>"),
     SVG("<g font-size='20' style='text-shadow:0 1em red'>" WORD("") "</g>"), SP_COMPARE_UNPROVEN},
    /* The two squares do not meet, but the outline of one covers the other. */
    {"order", SVG(SQUARE("style='outline:40px solid red'") SQUARE("transform='translate(35)'")),
     SVG(SQUARE("transform='translate(35)'") SQUARE("style='outline:40px solid red'")),
     SP_COMPARE_UNPROVEN},
    {"background-respelled", SVG("<style>svg{background:white}</style>"),
     SVG("<style>svg{background-color:#fff}</style>"), SP_COMPARE_SAME},
};

static void test_pair(const void *data)
{
    const Pair *row = data;
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(SpDocument) before = test_document(row->before);
    g_autoptr(SpDocument) after = test_document(row->after);
    g_autoptr(SpComparison) comparison = sp_compare_documents(
        verifier, before, after, &(SpCompareOptions){200, SP_DEFAULT_MAX_SHIFT});
    g_test_message("%s", comparison->reason ? comparison->reason : "");
    g_assert_cmpint(comparison->verdict, ==, row->verdict);
}

/* Fontconfig reads its settings once, so this runs in a process of its own. */
static void test_without_fonts(void)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
        return;
    }
    g_autofree char *settings = test_source_path("tests/tables/no-fonts.conf");
    g_setenv("FONTCONFIG_FILE", settings, true);
    /* Pango warns that it has no font. */
    g_log_set_always_fatal(G_LOG_FATAL_MASK);
    g_autoptr(SpScene) first = test_scene(SVG("<text y='50'>100</text>"), 0);
    g_autoptr(SpScene) again = test_scene(SVG("<g><text y='50.0'>100</text></g>"), 0);
    g_autoptr(SpScene) second = test_scene(SVG("<text y='50'>999</text>"), 0);
    bool is_after;
    g_assert_cmphex(first->left_out, ==, SP_LEFT_OUT_FONT);
    g_assert_null(sp_omissions_differ(first, again, SP_DEFAULT_MAX_SHIFT, &is_after));
    g_assert_nonnull(sp_omissions_differ(first, second, SP_DEFAULT_MAX_SHIFT, &is_after));
}

/* DejaVu Sans has 2048 units in an em. Its x is 1120 high, its H 1493, and its 0 is 1303 wide. */
static void test_font_units(void)
{
    g_autoptr(SpScene) scene =
        test_scene(SVG("<rect font-size='2048' x='1cap' width='1ex' height='1ch' "
                       "style='stroke-width:1ex;font-family:DejaVu Sans'/>"),
                   0);
    const SpNode *rect = scene->root->first_child;
    assert_box_near(rect->bbox, (SpBox){1493, 0, 1120, 1303}, 0.01);
    g_assert_cmpfloat_with_epsilon(rect->style->stroke_width.pixels, 1120, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED); i++)
        test_add_row("/named", NAMED[i].name, &NAMED[i], test_named);
    for (size_t i = 0; i < G_N_ELEMENTS(PAIRS); i++)
        test_add_row("/pair", PAIRS[i].name, &PAIRS[i], test_pair);
    g_test_add_func("/fonts/none", test_without_fonts);
    g_test_add_func("/fonts/units", test_font_units);
    return g_test_run();
}
