/* Which views a document declares, their names, and the devices that media views stand for. */
#include "files.h"
#include "syntax/css/condition.h"
#include "view/needs.h"

typedef struct {
    const char *name, *text, *expected;
} Row;

static const Row DECLARED[] = {
    {"nothing", SVG(BOX("")), ""},
    {"view-box", ICON(BOX("")), "size"},
    {"percentage", SVG("<rect width='50%' height='9'/>"), "size"},
    {"stop-offset", SVG("<linearGradient><stop offset='5%'/></linearGradient>" BOX("")), ""},
    {"non-scaling-stroke", SVG(BOX("stroke='red' vector-effect='non-scaling-stroke'")), "size"},
    {"symbols", SPRITE(SYMBOL("a", BOX("")) "<symbol/>" SYMBOL("b", "") SYMBOL("a", "")),
     "symbol:a|symbol:b"},
    {"defs-of-a-sprite", SPRITE("<defs>" BOX("id='a'") RAMP("") "</defs>"), "symbol:a|hidden:g"},
    {"defs-of-a-picture", SVG("<defs>" BOX("id='a'") "</defs><use href='#a'/>"), ""},
    {"view", SVG("<view id='v' viewBox='0 0 9 9'/><view/>" BOX("")), "fragment:v"},
    {"target", SVG(SHEET(".i:target{fill:red}") BOX("id='a' class='i'") BOX("id='b'")),
     "fragment:a"},
    {"not-target", SVG(SHEET("path:not(:target){fill:red}") BOX("id='a'") ELL("id='b'")),
     "fragment:b"},
    {"current-color", SVG(BOX("fill='currentColor'")), "page"},
    {"current-color-that-is-set", SVG(GROUP("color='red'", BOX("fill='currentColor'"))), ""},
    {"open-variable", SVG(BOX("style='fill:var(--a,red)'")), "page"},
    {"defined-variable", SVG(BOX("style='--a:red;fill:var(--a)'")), ""},
    {"context-paint", SVG(BOX("fill='context-fill'")), "page"},
    {"kde", SVG("<style id='current-color-scheme'/>" BOX("")), "page"},
    {"dark-query", SVG(SHEET(DARK("rect{fill:red}")) BOX("")), "dark"},
    {"light-query", SVG(SHEET("@media (prefers-color-scheme:light){rect{fill:red}}") BOX("")),
     "dark"},
    {"light-dark", SVG(BOX("fill='light-dark(red,blue)'")), "dark"},
    {"html",
     SVG("<foreignObject width='9' height='9'><p xmlns='http://www.w3.org/1999/xhtml' "
         "style='color:light-dark(red,var(--a))'>a</p></foreignObject>"),
     "page|dark"},
    {"queries", SVG(SHEET("@media print,(max-width:600px){rect{fill:red}}") BOX("")),
     "media:print|media:(max-width: 600px)"},
    {"query-that-holds", SVG(SHEET("@media (min-width:9px){rect{fill:red}}") BOX("")),
     "media:not (min-width: 9px)"},
    {"query-that-never-holds", SVG(SHEET("@media tv{rect{fill:red}}") BOX("")), ""},
    {"nested-queries", SVG(SHEET("@media print{@media (hover:none){rect{fill:red}}}") BOX("")),
     "media:print && (hover: none)|media:print"},
    {"states", SVG(SHEET("a:hover,:not(:focus){fill:red}") BOX("")), "state:focus|state:hover"},
    {"languages", SVG(BOX("systemLanguage='de, FR'") ELL("")), "lang:de|lang:fr|hidden"},
    {"english", SVG(BOX("systemLanguage='en'")), "lang:und"},
    {"lang-selector", SVG(SHEET(":lang(ja){fill:red}") BOX("")), "lang:ja"},
    {"hidden-layer", SVG(GROUP("display='none'", BOX("")) ELL("")), "hidden"},
    {"unused-with-its-gradient",
     SVG(ELL("") "<defs>" RAMP("") BOX("id='a' fill='url(#g)'") "</defs>"), "hidden:a"},
};

static void test_declared(const void *data)
{
    const Row *row = data;
    g_autoptr(SpScene) owned = test_scene(row->text, 200);
    const SpScene *scene = owned;
    const SpViewOptions all = {0};
    g_autoptr(GPtrArray) views = sp_views_of_parts(&scene, 1, &all);
    g_ptr_array_extend_and_steal(views, sp_views_of_variations(&scene, 1, &all));
    g_ptr_array_extend_and_steal(views, sp_views_of_hidden(scene, &all));
    g_ptr_array_extend_and_steal(views, sp_views_of_unused(scene, &all));
    g_autoptr(GString) names = g_string_new(NULL);
    for (unsigned i = 0; i < views->len; i++) {
        const char *name = sp_view_name(views->pdata[i]);
        g_string_append_printf(names, "%s%s", i ? "|" : "", name);
        g_autoptr(SpView) parsed = sp_view_parse(name, NULL);
        g_assert_cmpstr(sp_view_name(parsed), ==, name);
    }
    g_assert_cmpstr(names->str, ==, row->expected);
}

static void test_names(void)
{
    g_autoptr(SpView) joined = sp_view_parse("symbol:c++time:1.50@click", NULL);
    g_assert_cmpstr(joined->base->argument, ==, "c+");
    g_assert_cmpfloat(joined->seconds, ==, 1.5);
    g_assert_cmpstr(joined->event, ==, "click");
    g_autoptr(SpView) plain = sp_view_parse("symbol:a+b", NULL);
    g_assert_cmpstr(plain->argument, ==, "a+b");
    static const char *const WRONG[] = {
        "", "night", "symbol", "symbol:", "dark:1", "time:-1", "time:soon"};
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(sp_view_parse(WRONG[i], &error));
        g_assert_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_ARGUMENT);
    }
}

static void test_devices(void)
{
    static const struct {
        const char *query;
        double width;
    } QUERIES[] = {
        {"(max-width: 30em)", 480},
        {"not (min-width: 500px)", 499},
        {"(width > 900px)", 901},
        {"print and (400px <= width < 500px) and (prefers-contrast: more)", 400},
        {"(min-resolution: 2dppx) and (orientation: portrait)", 800},
        {"(min-aspect-ratio: 2/1)", 1200},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(QUERIES); i++) {
        SpMedia media = sp_media_screen((SpSize){800, 600});
        g_assert_false(sp_css_media_holds(sp_css_cursor(QUERIES[i].query), &media));
        g_assert_true(sp_media_satisfy(&media, QUERIES[i].query));
        g_assert_true(sp_css_media_holds(sp_css_cursor(QUERIES[i].query), &media));
        g_assert_cmpfloat(media.window.width, ==, QUERIES[i].width);
    }
    SpMedia media = sp_media_screen((SpSize){800, 600});
    g_assert_false(sp_media_satisfy(&media, "(min-width: 9px) and (max-width: 5px)"));
}

static void test_needs(void)
{
    g_autoptr(SpScene) scene = test_scene(
        SVG(SHEET("#ruled:hover{mask:url(#masked)}") "<defs><mask id='masked'/><mask id='idle'/>"
                                                     "<linearGradient id='base'/><linearGradient "
                                                     "id='heir' href='#base'/></defs>" GROUP(
                                                         "display='none'",
                                                         BOX("id='ruled' fill='url(#heir)'"))
                                                         SYMBOL("offered", "") ELL("")),
        200);
    g_autofree bool *needed = sp_scene_needs(scene);
    for (unsigned i = 0; i < scene->document->element_count; i++)
        g_assert_cmpint(needed[i], ==, g_strcmp0(scene->document->elements[i]->id, "idle") != 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ADD_ROWS("/declared", DECLARED, test_declared);
    g_test_add_func("/names", test_names);
    g_test_add_func("/devices", test_devices);
    g_test_add_func("/needs", test_needs);
    return g_test_run();
}
