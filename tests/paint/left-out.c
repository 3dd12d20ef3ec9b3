/* What the painter does not draw is named, and filters are not among it. */
#include "pictures.h"
#include "verify/evidence.h"

typedef struct {
    const char *name, *text;
    const char *left_out; /* NULL for nothing */
} Row;

#define BLUR "<filter id='f'><feGaussianBlur stdDeviation='4'/></filter>"
#define SQUARE(attributes) "<rect x='20' y='20' width='40' height='40' " attributes "/>"
#define WORD(style) SVG("<g style='" style "'><text y='40'>word</text></g>")

static const Row FILTERS[] = {
    {"attribute", SVG(BLUR SQUARE("filter='url(#f)'"))},
    {"function", SVG(SQUARE("style='filter:blur(4px)'"))},
    {"sheet", SVG(BLUR "<style>#g{filter:url(#f)}</style><g id='g'>" SQUARE("") "</g>")},
    {"in-mask", SVG(BLUR "<mask id='m'>" SQUARE("fill='white' filter='url(#f)'") "</mask>" SQUARE(
                    "mask='url(#m)'"))},
};

static const Row OTHERS[] = {
    {"unused-filter", SVG(BLUR SQUARE("")), NULL},
    {"hidden-filter", SVG(BLUR SQUARE("filter='url(#f)' display='none'")), NULL},
    {"animation", SVG("<g><set attributeName='opacity' to='0'/></g>"), "animation"},
    {"script", SVG(SQUARE("onclick='go()'")), "script"},
    {"foreign-object",
     SVG("<foreignObject width='9' height='9'><p xmlns='http://www.w3.org/1999/xhtml'>a</p>"
         "</foreignObject>"),
     "foreign-object"},
    {"other-file", SVG("<use href='other.svg#a'/>"), "external-reference"},
    {"missing-image", SVG("<image href='a.png' width='9' height='9'/>"), "image"},
    {"clip-shape", SVG(SQUARE("style='clip-path:shape(from 0 0,hline to 9px,vline to 9px)'")),
     "clip-shape"},
    {"motion-path", SVG(SQUARE("style='offset-path:path(\"M0 0H9\")'")), "motion-path"},
    {"span-effect", SVG(BLUR "<text y='40'><tspan filter='url(#f)'>a</tspan></text>"), "text"},
    {"text-transform", WORD("text-transform:full-width"), "text"},
    {"font-features", WORD("font-feature-settings:\"smcp\" 1"), "text"},
    {"outline", SVG(SQUARE("style='outline:2px solid'")), "style"},
    {"logical-size", SVG(SQUARE("style='inline-size:0'")), "style"},
    {"scope", SVG("<style>@scope(g){rect{fill:red}}</style>"), "style"},
    {"unknown-support", SVG("<style>@supports not (gap:1px){rect{fill:red}}</style>"), "style"},
    {"unknown-name", SVG("<style>@supports not (a:b){rect{fill:red}}</style>"), NULL},
    {"custom-function", SVG(SQUARE("style='translate:--f()'")), "style"},
    {"glyph-units", SVG(SQUARE("style='translate:2ch'")), "style"},
    {"xhtml-sheet", SVG("<style xmlns='http://www.w3.org/1999/xhtml'>a{}</style>"), "style"},
    {"background", SVG("<style>:root{background:linear-gradient(red,blue)}</style>"), "root-box"},
    {"web-font", SVG("<style>@font-face{src:url(a.woff)}</style><text>a</text>"), "web-font"},
    {"idle-css",
     SVG("<style>*{margin:0 0px;outline:none;background:#0000}@font-face{src:url(a.woff)}</style>"
         "<path d='M0 0H9V9z' stroke-width='1ex' style='inline-size:0;background:red'/>"),
     NULL},
    {"editor-defaults",
     WORD("text-transform:none;text-orientation:mixed;font-variant-ligatures:normal;"
          "font-feature-settings:normal;font-kerning:auto"),
     NULL},
};

static void test_filter(const void *data)
{
    const Row *row = data;
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(SpDocument) document = test_document(row->text);
    g_autoptr(SpEvidence) evidence = sp_evidence_new(document, 0, NULL);
    sp_evidence_check_evaluator(evidence, verifier);
    g_assert_cmpuint(evidence->scene->left_out, ==, 0);
    g_assert_true(evidence->agrees);
    /* Both pictures are blurred. */
    g_assert_cmphex(pixel_at(evidence->cairo, 20, 40), <, 0xc0000000);
    g_assert_cmphex(pixel_at(evidence->librsvg, 20, 40), <, 0xc0000000);
}

static void test_other(const void *data)
{
    const Row *row = data;
    g_autoptr(SpScene) scene = test_scene(row->text, 0);
    g_assert_cmpstr(sp_left_out_name(scene->left_out), ==, row->left_out);
    g_assert_cmpuint(scene->left_out & (scene->left_out - 1), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(FILTERS); i++)
        test_add_row("/left-out/filter", FILTERS[i].name, &FILTERS[i], test_filter);
    for (unsigned i = 0; i < G_N_ELEMENTS(OTHERS); i++)
        test_add_row("/left-out", OTHERS[i].name, &OTHERS[i], test_other);
    return g_test_run();
}
