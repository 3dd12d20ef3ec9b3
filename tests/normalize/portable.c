/* After `portable`, librsvg draws what the evaluator drew for the original. */
#include "run.h"

#include "raster/diff.h"
#include "verify/verifier.h"

static SpNormalized *make_portable(const char *text)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(SpScene) scene = test_scene(text, 0);
    SpNormalizeOptions options = {.librsvg = sp_verifier_probe(verifier, scene->switches->met)};
    /* A repair may uncover a deviation that the original does not meet. */
    return run_passes("portable", text, sp_dialect_is_empty(options.librsvg) ? &options : NULL);
}

static void assert_repaired(const char *text)
{
    g_autoptr(SpNormalized) normalized = make_portable(text);
    g_test_message("%s", normalized->document->text);
    for (unsigned i = 0; i < normalized->refusals->len; i++) {
        /* Any text that is drawn enlarged has this site. The pictures below show if it matters. */
        const SpRefusal *refusal = &g_array_index(normalized->refusals, SpRefusal, i);
        if (!g_str_equal(refusal->code, "coarse-glyphs"))
            g_assert_cmpstr(refusal->reason, ==, NULL);
    }
    assert_same_geometry(text, normalized->document->text);

    g_autoptr(SpScene) scene = test_scene(text, 200);
    g_autoptr(SpPicture) expected = sp_picture_paint(scene, NULL);
    g_autoptr(SpPicture) drawn = sp_picture_librsvg(normalized->document, scene->canvas, NULL);
    g_assert_nonnull(drawn);
    g_assert_true(sp_diff(expected, drawn).agree);

    g_autoptr(SpNormalized) again = make_portable(normalized->document->text);
    g_assert_cmpstr(again->document->text, ==, normalized->document->text);
}

static void assert_refused_by_name(const char *text, const char *name)
{
    /* At its own size, since some probes meet their deviation at no other. */
    g_autoptr(SpScene) scene = test_scene(text, 0);
    const SpPass *pass = sp_pass_find("portable");
    SpNormalizeOptions options = {.librsvg = scene->switches->met};
    /* Another version's row for the same element may have a repair. */
    for (SpDeviation row = 0; row < SP_DEVIATION_COUNT; row++)
        if (g_str_equal(sp_deviation_info(row)->name, name))
            options.librsvg = sp_dialect_with(SP_DIALECT_SPEC, row);
    g_autoptr(SpNormalized) normalized = sp_normalize(scene, &pass, 1, &options, NULL);
    assert_same_geometry(text, normalized->document->text);
    bool named = false;
    for (unsigned i = 0; i < normalized->refusals->len; i++)
        named |= g_str_equal(g_array_index(normalized->refusals, SpRefusal, i).code, name);
    g_assert_true(named);
}

static void test_probe(const void *data)
{
    SpDeviation deviation = GPOINTER_TO_UINT(data);
    const SpDeviationInfo *info = sp_deviation_info(deviation);
    if (info->edges_only)
        assert_leaves("portable", info->probe);
    /* That probe has a rule for print, which the repair would defeat. */
    else if (sp_portable_repairs(deviation) && deviation != SP_DEVIATION_CSS_IDLE_SHEETS)
        assert_repaired(info->probe);
    else
        assert_refused_by_name(info->probe, info->name);
}

static void test_important(void)
{
    assert_repaired(SVG("<style>path{stroke-dasharray:9 2!important}</style>"
                        "<linearGradient id='g'><stop stop-color='red'/></linearGradient>"
                        "<path d='M9 9H90V90Z' stroke='blue' stroke-width='6' "
                        "style='stroke-dasharray:20 9!important;fill:url(#g)!important'/>"));
}

static void test_media(void)
{
#define UNDER(query) SVG("<style>@media " query "{rect{transform:scale(2)}}</style>" SQUARE)
#define SQUARE "<rect width='9' height='9'/>"
    assert_repaired(UNDER("print, only screen"));
    assert_refuses("portable", UNDER("screen and (min-width:9px)"), "css-nested-rules");
    assert_refuses("css-to-attribute", UNDER("screen"), "css-state");
}

static void test_turned_boxes(void)
{
#define TURNED(attribute)                                                                          \
    "<rect x='90' width='60' height='30' transform='rotate(35)' " attribute "/>"
    assert_repaired(SVG("<clipPath id='c' clipPathUnits='objectBoundingBox'><circle r='.7'/>"
                        "</clipPath><rect width='50' height='50' clip-path='url(#c)'/>" TURNED(
                            "clip-path='url(#c)'")));
    assert_repaired(SVG(
        "<mask id='m' width='.5'><circle r='300' fill='white'/></mask>" TURNED("mask='url(#m)'")));
    assert_leaves("portable", SVG("<mask id='m'><circle r='120' fill='white'/></mask>" TURNED(
                                  "mask='url(#m)'")));
}

static void test_no_deviation(void)
{
    assert_leaves("portable",
                  SVG("<style>g{transform:translate(4px,4px)}</style><g><rect width='9' "
                      "height='9' transform='scale( 1 )'/></g>"));
}

/* Nothing here parts librsvg from a browser, however it is spelled. */
static void test_clean_file_keeps_its_bytes(void)
{
    assert_leaves(
        "portable",
        "<?xml version='1.0'?>\r\n<!-- é -->\r\n" SVG(
            "\r\n\t<style><![CDATA[ .a { fill : red !important } ]]></style>"
            "<symbol id='s' viewBox='0 0 9 9'><circle cx='4' cy='4' r='3'/></symbol>"
            "<use  xlink:href = \"#s\" width='40' height='40' transform='rotate(1e1,2,3)'/>"
            "<svg x='50' width='20' height='20'><path class='a' d='m0,0h9v.5-.2z' "
            "style='transform-origin:center'/></svg >") "\r\n");
}

static void test_css_transform_of_pattern(void)
{
    assert_repaired(SVG("<pattern id='p' width='1' height='1' patternTransform='scale(2)' "
                        "transform-origin='20 20'><rect width='16' height='16'/></pattern>"
                        "<rect width='80' height='80' fill='url(#p)'/>"));
}

static void test_only_what_librsvg_has(void)
{
    const char *text = sp_deviation_info(SP_DEVIATION_ATTRIBUTE_BEATS_CSS)->probe;
    g_autoptr(SpNormalized) normalized = run_passes("portable", text, &(SpNormalizeOptions){0});
    g_assert_cmpstr(normalized->document->text, ==, text);
}

static void test_animated(void)
{
#define MOVING(attributes)                                                                         \
    SVG("<rect width='9' height='9'" attributes "><animateMotion path='M0 0H9' dur='1s'/></rect>")
    assert_refuses("portable", MOVING(""), "animation");
    assert_refused_by_name(MOVING(" transform='scale(2)' style='transform:none'"),
                           "attribute-beats-css");
}

static void test_background(void)
{
    assert_refuses("portable", SVG("<style>:root{border:1px solid}</style>"), "root-box");
}

static void test_cut_filter_input(void)
{
    assert_refuses("portable",
                   SVG("<filter id='f' width='0.5'><feOffset dx='-9'/></filter>"
                       "<rect width='40' height='40' filter='url(#f)'/>"),
                   "filter-input-cut");
}

static void test_symbol_at_several_sizes(void)
{
    assert_repaired(SVG("<symbol id='s' x='5' transform='skewX(10)' viewBox='0 0 10 10'>"
                        "<circle id='c' r='9'/></symbol><use href='#s' width='40' height='40'/>"
                        "<use href='#s' y='50' width='40' height='40'/>"
                        "<use xlink:href='#s' x='90' width='50%'/>"));
}

static void test_instances_that_differ(void)
{
    assert_refused_by_name(SVG("<style>svg circle{fill:red}</style><symbol id='s' x='9'>"
                               "<circle r='9'/></symbol><use href='#s'/>"),
                           "symbol-position");
    assert_refused_by_name(SVG("<defs><svg id='s' viewBox='0 0 1 1'><circle r='1'/></svg>"
                               "<use id='u' href='#s' width='2em'/></defs>"
                               "<use href='#u' font-size='9'/><use href='#u' font-size='20'/>"),
                           "use-size-on-svg");
    assert_refused_by_name(SVG("<style>g>rect{display:none}</style>"
                               "<g><rect id='r' width='9' height='9'/></g><use href='#r' x='20'/>"),
                           "use-selectors");
}

static void test_percentage_in_effect_of_svg(void)
{
    assert_refused_by_name(SVG("<clipPath id='c'><rect width='30%' height='50'/></clipPath>"
                               "<svg x='9' width='80' clip-path='url(#c)'><circle r='90'/></svg>"),
                           "nested-svg-clip-space");
}

static void test_size_in_em(void)
{
    assert_repaired(SVG("<defs><svg id='s' viewBox='0 0 1 1' font-size='30'><circle r='1'/></svg>"
                        "</defs><use href='#s' width='2em' height='2em' font-size='10'/>"));
}

static void test_root_with_view_box(void)
{
    assert_repaired("<svg xmlns='http://www.w3.org/2000/svg' width='200' height='100' "
                    "viewBox='50 50 20 20' style='transform:scale(.5)'><title>t</title>"
                    "<rect x='55' y='55' width='80' height='80'/></svg>");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        const SpDeviationInfo *info = sp_deviation_info(deviation);
        g_autofree char *path = g_strconcat("/portable/probe/", info->name, NULL);
        g_test_add_data_func(path, GUINT_TO_POINTER(deviation), test_probe);
    }
    g_test_add_func("/portable/important", test_important);
    g_test_add_func("/portable/media", test_media);
    g_test_add_func("/portable/turned-boxes", test_turned_boxes);
    g_test_add_func("/portable/no-deviation", test_no_deviation);
    g_test_add_func("/portable/clean-file-keeps-its-bytes", test_clean_file_keeps_its_bytes);
    g_test_add_func("/portable/css-transform-of-pattern", test_css_transform_of_pattern);
    g_test_add_func("/portable/only-what-librsvg-has", test_only_what_librsvg_has);
    g_test_add_func("/portable/animated", test_animated);
    g_test_add_func("/portable/symbol-at-several-sizes", test_symbol_at_several_sizes);
    g_test_add_func("/portable/instances-that-differ", test_instances_that_differ);
    g_test_add_func("/portable/percentage-in-effect-of-svg", test_percentage_in_effect_of_svg);
    g_test_add_func("/portable/background", test_background);
    g_test_add_func("/portable/cut-filter-input", test_cut_filter_input);
    g_test_add_func("/portable/size-in-em", test_size_in_em);
    g_test_add_func("/portable/root-with-view-box", test_root_with_view_box);
    return g_test_run();
}
