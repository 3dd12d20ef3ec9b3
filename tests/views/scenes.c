/* What the element with the id "x" comes to in a view, and what a symbol's excerpt holds. */
#include "files.h"
#include "view/stage.h"

static SpScene *open_view(const char *text, const char *name, const char *host_css)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpDocument) document = test_document(text);
    SpScene *scene = sp_view_open(document, name, &(SpViewOptions){.host_css = host_css},
                                  &(SpSceneOptions){0}, &error);
    g_assert_no_error(error);
    return scene;
}

static const SpNode *drawn_subject(const SpScene *scene)
{
    SP_FOR_INSTANCES (node, scene, sp_document_find(scene->document, "x"))
        if (node->rendered)
            return node;
    return NULL;
}

#define X(more) BOX("id='x' " more)
#define SCHEMES(list, body) ROOT("style='color-scheme:" list "'", body)

/* A `fill` of NULL says that it is not drawn. */
static const struct Fill {
    const char *name, *text, *view, *fill, *host_css;
} FILLS[] = {
    {"light", SCHEMES("light dark", X("fill='light-dark(red,blue)'")), "still", "red"},
    {"dark", SCHEMES("light dark", X("fill='light-dark(red,blue)'")), "dark", "blue"},
    {"dark-on-a-dark-page", SVG(X("fill='light-dark(red,blue)'")), "dark", "blue"},
    {"light-only", SCHEMES("light", X("fill='light-dark(red,blue)'")), "dark", "red"},
    {"dark-only", SCHEMES("dark", X("fill='light-dark(red,blue)'")), "still", "blue"},
    {"dark-in-a-variable", SCHEMES("light dark;--a:light-dark(red,lime)", X("fill='var(--a)'")),
     "dark", "lime"},
    {"dark-initial-color", SCHEMES("light dark", X("fill='currentColor'")), "dark", "white"},
    {"dark-system-color", SCHEMES("light dark", X("fill='Canvas'")), "dark", "#121212"},
    {"dark-query", SVG(SHEET(DARK("#x{fill:red}")) X("")), "dark", "red"},
    {"query-spelled-otherwise", SVG(SHEET("@media (width&lt;=30em){#x{fill:red}}") X("")),
     "media:(max-width:480px)", "red"},
    {"style-for-print", SVG("<style media='print'>#x{fill:red}</style>" X("")), "media:print",
     "red"},
    {"hover", SVG(SHEET("svg:hover #x{fill:red}#x:focus{fill:blue}") X("")), "state:hover", "red"},
    {"target", SVG(SHEET(":target{fill:red}") X("") ELL("id='y'")), "fragment:x", "red"},
    {"other-target", SVG(SHEET(":target{fill:red}") X("") ELL("id='y'")), "fragment:y", "black"},
    {"language", SVG("<switch>" X("systemLanguage='de-AT'") ELL("") "</switch>"), "lang:de",
     "black"},
    {"other-language", SVG(X("systemLanguage='en'")), "lang:de", NULL},
    {"lang-selector", SVG(SHEET(":lang(de){fill:red}") X("")), "lang:de", "red"},
    {"own-color-beats-the-page", ROOT("color='red'", X("fill='currentColor'")), "page", "red"},
    {"host", SVG(X("class='a' fill='blue'")), "host", "red", ".a{fill:red}"},
    {"file-beats-host", SVG(SHEET(".a{fill:blue}") X("class='a'")), "host", "blue", ".a{fill:red}"},
    {"host-body", SVG(X("fill='currentColor'")), "host", "red", "body{color:red}"},
    {"hidden", SVG(GROUP("display='none'", X("fill='red'"))), "hidden", "red"},
    {"symbol-inherits-nothing", ROOT("fill='red'", SYMBOL("s", X(""))), "symbol:s", "black"},
    {"symbol-under-a-sheet", SPRITE(SYMBOL("t", SHEET(".a{fill:red}")) SYMBOL("s", X("class='a'"))),
     "symbol:s", "red"},
    {"symbol-in-the-dark", SPRITE(SHEET(DARK(".a{fill:red}")) SYMBOL("s", X("class='a'"))),
     "symbol:s+dark", "red"},
    {"symbol-with-an-entity",
     "<!DOCTYPE svg [<!ENTITY c 'red'>]>" SPRITE(SYMBOL("s", X("fill='&c;'"))), "symbol:s", "red"},
};

static void test_fill(const void *data)
{
    const struct Fill *row = data;
    g_autoptr(SpScene) scene = open_view(row->text, row->view, row->host_css);
    const SpNode *node = drawn_subject(scene);
    g_assert_cmpint(node != NULL, ==, row->fill != NULL);
    SpColor expected;
    if (!node || !row->fill || !sp_color_parse(row->fill, &expected))
        return;
    SpColor actual = sp_style_color(node->style, node->style->fill.color);
    g_assert_cmpmem(&actual, sizeof actual, &expected, sizeof expected);
}

static void test_frames(void)
{
    g_autoptr(SpScene) symbol = open_view(
        SPRITE("<symbol id='s' viewBox='5 5 20 10'>\n" X("transform='scale(2)'") "</symbol>"),
        "symbol:s", NULL);
    assert_matrix_near(drawn_subject(symbol)->ctm, (SpMatrix){2, 0, 0, 2, -5, -5}, 1e-12);
    g_assert_cmpuint(drawn_subject(symbol)->element->line, ==, 2);
    g_autoptr(SpScene) fragment =
        open_view(ICON("<view id='v' viewBox='100 0 50 50'/>" X("")), "fragment:v", NULL);
    assert_matrix_near(drawn_subject(fragment)->ctm, (SpMatrix){4, 0, 0, 4, -400, 0}, 1e-12);
    /* 200 by 200 is centred in 350 by 250. */
    g_autoptr(SpScene) size = open_view(ICON(X("")), "size", NULL);
    assert_matrix_near(drawn_subject(size)->ctm, (SpMatrix){1.25, 0, 0, 1.25, 50, 0}, 1e-12);
}

/* Each open value becomes a valid one that is neither its fallback nor another's. */
static void test_page(void)
{
    g_autoptr(SpScene) scene = open_view(SVG(X("style='fill:var(--a,red);stroke:var(--b,red);"
                                               "stroke-width:var(--w,4);opacity:var(--o,1);"
                                               "transform:rotate(var(--turn))'")),
                                         "page", NULL);
    const SpNode *node = drawn_subject(scene);
    const SpStyle *style = node->style;
    g_assert_cmpfloat(style->fill.color.color.blue, >, 0);
    g_assert_cmpfloat(style->fill.color.color.red + 256 * style->fill.color.color.green, !=,
                      style->stroke.color.color.red + 256 * style->stroke.color.color.green);
    g_assert_true(style->stroke_width.pixels > 1 && style->stroke_width.pixels < 4);
    g_assert_cmpfloat(style->opacity, <, 1);
    g_assert_cmpfloat(node->ctm.b, >, 0);
}

static void test_excerpt(void)
{
    g_autoptr(SpDocument) document = test_document(SPRITE(
        SHEET(".a{fill:url(#heir)}.b{fill:red}") "<defs fill='blue'><linearGradient id='base'/>"
                                                 "<linearGradient id='heir' "
                                                 "href='#base'/><linearGradient id='other'/></defs>"
                                                 "<symbol id='s'><use class='a' "
                                                 "href='#p'/></symbol><symbol id='t'><path "
                                                 "id='p'/><path/></symbol>"
                                                 "<set href='#p'/>"));
    g_autoptr(SpStage) stage = sp_stage_new(document);
    g_autoptr(SpView) view = sp_view_new(SP_VIEW_SYMBOL, "s", NULL);
    g_autoptr(SpExcerpt) excerpt = sp_stage_cut(stage, view);
    g_assert_cmpstr(
        excerpt->markup->str, ==,
        SPRITE(SHEET(
            ".a{fill:url(#heir)}") "<defs fill='blue'><linearGradient id='base'/>"
                                   "<linearGradient id='heir' href='#base'/></defs>"
                                   "<symbol id='s'><use class='a' href='#p'/></symbol><symbol "
                                   "id='t'><path id='p'/></symbol>"
                                   "<set href='#p'/>"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ADD_ROWS("/fill", FILLS, test_fill);
    g_test_add_func("/frames", test_frames);
    g_test_add_func("/page", test_page);
    g_test_add_func("/excerpt", test_excerpt);
    return g_test_run();
}
