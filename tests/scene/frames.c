/* CTMs and their steps, against values worked out from the specifications. */
#include "support.h"

/* The last instance of the element whose id is "t". */
static const SpNode *target(const SpScene *scene)
{
    const SpNode *last = NULL;
    SP_FOR_INSTANCES (node, scene, sp_document_find(scene->document, "t"))
        last = node;
    return last;
}

#define T "<rect id='t' x='10' y='20' width='40' height='20' "
#define ROOT(attributes) "<svg xmlns='http://www.w3.org/2000/svg' " attributes ">" T "/></svg>"

static const struct Case {
    const char *name, *text;
    SpMatrix ctm;
} CASES[] = {
    {"groups",
     SVG("<g transform='scale(2)'>" T "transform='translate(1 2)'/></g>"),
     {2, 0, 0, 2, 2, 4}},
    {"invalid-list", SVG(T "transform='scale(2) x'/>"), {1, 0, 0, 1, 0, 0}},
    {"css-replaces-attribute",
     SVG(T "transform='scale(2)' style='transform:translate(5px)'/>"),
     {1, 0, 0, 1, 5, 0}},
    {"css-none", SVG(T "transform='scale(2)' style='transform:none'/>"), {1, 0, 0, 1, 0, 0}},
    {"properties-then-attribute",
     SVG(T "transform='translate(1)' style='scale:2;translate:5px'/>"),
     {2, 0, 0, 2, 7, 0}},
    {"rotate-property-in-depth", SVG(T "style='rotate:x 60deg'/>"), {1, 0, 0, 0.5, 0, 0}},
    {"used-svg-turns-about-the-centre",
     SVG("<svg id='s' transform='scale(2)'>" T "/></svg><use href='#s'/>"),
     {2, 0, 0, 2, -100, -100}},
    {"use-size-in-the-targets-em",
     SVG("<symbol id='s' viewBox='0 0 10 10' font-size='30'>" T
         "/></symbol><use href='#s' width='1em' height='1em'/>"),
     {3, 0, 0, 3, 0, 0}},
    {"origin-in-view-box",
     SVG(T "transform='scale(2)' transform-origin='center'/>"),
     {2, 0, 0, 2, -100, -100}},
    {"origin-in-fill-box",
     SVG(T "transform='scale(2)' style='transform-box:fill-box;transform-origin:center'/>"),
     {2, 0, 0, 2, -30, -30}},
    {"origin-in-stroke-box",
     SVG(T "transform='scale(2)' stroke='red' stroke-width='4' style='transform-box:stroke-box'/>"),
     {2, 0, 0, 2, -8, -18}},
    {"fill-box-of-a-group",
     SVG("<g id='t' transform='scale(2)' style='transform-box:fill-box'>"
         "<rect width='5' height='5' transform='translate(7 9)'/>"
         "<rect width='5' height='5' display='none'/></g>"),
     {2, 0, 0, 2, -7, -9}},
    {"use-position-last",
     SVG(T "/><use href='#t' x='10' y='10%' transform='scale(2)'/>"),
     {2, 0, 0, 2, 20, 40}},
    /* rotate(30) · translate(10 20) · scale(2) */
    {"use-of-symbol",
     SVG("<symbol id='s' viewBox='0 0 50 50'>" T "/></symbol>"
         "<use href='#s' x='10' y='20' width='100' height='100' transform='rotate(30)'/>"),
     {1.7321, 1, -1, 1.7321, -1.3397, 22.3205}},
    {"symbol-own-geometry",
     SVG("<symbol id='s' viewBox='0 0 10 10' x='3' width='40' height='40' transform='scale(2)'>" T
         "/></symbol><use href='#s' x='1'/>"),
     {8, 0, 0, 8, 7, 0}},
    {"use-sizes-svg",
     SVG("<svg id='s' viewBox='0 0 10 10' width='5' height='5'>" T
         "/></svg><use href='#s' width='30' height='30'/>"),
     {3, 0, 0, 3, 0, 0}},
    {"nested-slice",
     SVG("<svg x='5' width='50%' height='50' viewBox='0 0 50 50' "
         "preserveAspectRatio='xMinYMax slice'>" T "/></svg>"),
     {2, 0, 0, 2, 5, -50}},
    {"root-units", ROOT("width='1in' height='1in' viewBox='0 0 48 48'"), {2, 0, 0, 2, 0, 0}},
    {"root-turns-about-centre",
     ROOT("width='100' height='60' transform='rotate(180)'"),
     {-1, 0, 0, -1, 100, 60}},
};

static void test_case(const void *data)
{
    const struct Case *row = data;
    g_autoptr(SpScene) scene = test_scene(row->text, 0);
    assert_matrix_near(target(scene)->ctm, row->ctm, 1e-4);
    SpMatrix chain = SP_MATRIX_IDENTITY;
    for (const SpNode *node = target(scene); node; node = node->parent)
        for (unsigned i = node->step_count; i > 0; i--)
            chain = sp_matrix_multiply(node->steps[i - 1].matrix, chain);
    assert_matrix_near(chain, row->ctm, 1e-4);
}

static void test_corners_about_a_pivot(void)
{
    static const SpPoint EXPECTED[] = {
        {79.0192, 69.0192}, {148.3013, 109.0192}, {118.3013, 160.9808}, {49.0192, 120.9808}};
#define TURNED(x)                                                                                  \
    "<rect id='t' x='60' y='80' width='80' height='60' transform='rotate(30 " x " 110)'/>"
    g_autoptr(SpScene) first = test_scene(SVG(TURNED("90")), 0);
    g_autoptr(SpScene) second = test_scene(SVG(TURNED("100")), 0);
    SpPoint corners[4];
    sp_box_corners(target(first)->bbox, corners);
    for (int i = 0; i < 4; i++) {
        assert_point_near(sp_matrix_apply(target(first)->ctm, corners[i]), EXPECTED[i], 1e-4);
        assert_point_near(sp_matrix_apply(target(second)->ctm, corners[i]),
                          sp_point_add(EXPECTED[i], (SpPoint){1.3397, -5}), 2e-4);
    }
}

static void test_canvas(void)
{
    static const struct {
        const char *text;
        int width, height;
    } SIZES[] = {
        {ROOT("width='30' height='10'"), 512, 171},
        {ROOT("viewBox='0 0 10 40'"), 128, 512},
        {ROOT("width='100%' height='8' viewBox='0 0 20 10'"), 512, 256},
        {ROOT(""), 512, 384},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        g_autoptr(SpScene) scene = test_scene(SIZES[i].text, 512);
        g_assert_cmpint(scene->canvas.width, ==, SIZES[i].width);
        g_assert_cmpint(scene->canvas.height, ==, SIZES[i].height);
    }
}

/* As Chromium 156 lays them out in 800 by 600. */
static void test_size_in_a_window(void)
{
    static const struct {
        const char *text;
        SpSize size;
    } SIZES[] = {
        {ROOT("width='100%' height='50' style='max-width:300px;min-height:20%'"), {300, 120}},
        {ROOT("style='max-height:200px'"), {800, 600}},
        {ROOT("viewBox='0 0 100 50' style='width:100%;height:auto'"), {800, 400}},
        {ROOT("viewBox='0 0 100 50' height='100' style='width:auto'"), {200, 100}},
        {ROOT("width='900' height='450' style='max-width:100%;height:auto'"), {800, 400}},
        {ROOT("viewBox='0 0 100 50' width='300' height='100' style='height:auto'"), {300, 100}},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        g_autoptr(SpDocument) document = test_document(SIZES[i].text);
        g_autoptr(SpScene) scene =
            sp_scene_new(document, &(SpSceneOptions){.window = {800, 600}}, NULL);
        g_assert_cmpfloat(scene->canvas.css.width, ==, SIZES[i].size.width);
        g_assert_cmpfloat(scene->canvas.css.height, ==, SIZES[i].size.height);
    }
}

static unsigned count_rendered(const char *text)
{
    g_autoptr(SpScene) scene = test_scene(text, 0);
    unsigned count = 0;
    SP_FOR_INSTANCES (node, scene, sp_document_find(scene->document, "t"))
        count += node->rendered;
    return count;
}

static void test_rendered(void)
{
    g_assert_cmpuint(count_rendered(SVG("<defs>" T "/></defs>")), ==, 0);
    g_assert_cmpuint(count_rendered(SVG("<g display='none'>" T "/></g><use href='#t'/>")), ==, 1);
    g_assert_cmpuint(count_rendered(SVG("<svg width='0'>" T "/></svg>")), ==, 0);
    g_assert_cmpuint(count_rendered(SVG("<svg height='-1'>" T "/></svg>")), ==, 0);
    g_assert_cmpuint(count_rendered(SVG("<svg viewBox='0 0 0 9'>" T "/></svg>")), ==, 0);
    g_assert_cmpuint(count_rendered(SVG("<switch><g/>" T "/></switch>")), ==, 0);
    g_assert_cmpuint(count_rendered(SVG("<switch><g systemLanguage='x'/>" T "/></switch>")), ==, 1);
    g_assert_cmpuint(count_rendered(SVG("<g id='g'>" T "/><use href='#g'/></g>")), ==, 1);
    g_assert_cmpuint(
        count_rendered(SVG("<g id='a'>" T "/><use href='#b'/></g><g id='b'><use href='#a'/></g>")),
        ==, 2);
}

static void test_left_out(void)
{
    static const struct {
        const char *text, *name;
    } OMITTED[] = {
        {SVG(T "><set attributeName='x' to='1'/></rect>"), "animation"},
        {SVG(T "onclick='f()'/>"), "script"},
        {SVG("<use href='other.svg#a'/>"), "external-reference"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(OMITTED); i++) {
        g_autoptr(SpScene) scene = test_scene(OMITTED[i].text, 0);
        g_assert_cmpstr(sp_left_out_name(scene->left_out), ==, OMITTED[i].name);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(CASES); i++)
        test_add_row("/frames", CASES[i].name, &CASES[i], test_case);
    g_test_add_func("/frames/corners-about-a-pivot", test_corners_about_a_pivot);
    g_test_add_func("/frames/canvas", test_canvas);
    g_test_add_func("/frames/size-in-a-window", test_size_in_a_window);
    g_test_add_func("/frames/rendered", test_rendered);
    g_test_add_func("/frames/left-out", test_left_out);
    return g_test_run();
}
