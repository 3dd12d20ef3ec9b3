#include "run.h"

#include "normalize/resize/resize.h"

#define OPEN(attributes) "<rect id='r' x='60' y='80' width='60' height='60' " attributes
#define RECT(list) SVG(OPEN("transform='" list "'/>"))

static SpResized *resize(const char *text, SpSize size, SpResizeAnchor anchor, SpPivotPolicy pivot)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpDocument) document = test_document(text);
    SpResized *resized = sp_resize(document, &(SpResizeOptions){"r", size, anchor, pivot}, &error);
    g_assert_no_error(error);
    return resized;
}

static SpResized *widen(const char *text, SpPivotPolicy pivot)
{
    return resize(text, (SpSize){80, 60}, SP_RESIZE_NW, pivot);
}

static void assert_fails(const char *text, SpPivotPolicy pivot, SvgproofError code,
                         const char *word)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpDocument) document = test_document(text);
    g_assert_null(sp_resize(document, &(SpResizeOptions){"r", {80, 70}, .pivot = pivot}, &error));
    g_assert_error(error, SVGPROOF_ERROR, (int)code);
    g_assert_nonnull(strstr(error->message, word));
}

static const SpPoint WORKED[] = {
    {79.0192, 69.0192}, {148.3013, 109.0192}, {118.3013, 160.9808}, {49.0192, 120.9808}};

static void test_keep(void)
{
    g_autoptr(SpResized) resized = widen(RECT("rotate(30 90 110)"), SP_PIVOT_KEEP);
    g_assert_cmpstr(resized->document->text, ==,
                    SVG("<rect id='r' x='60' y='80' width='80' height='60' "
                        "transform='rotate(30 90 110)'/>"));
    for (unsigned i = 0; i < 4; i++)
        assert_point_near(resized->after[i], WORKED[i], 1e-4);
}

/* Only moving the pivot to (100, 110) would shift each corner by (1.3397, −5). */
static void test_track(void)
{
    g_autoptr(SpResized) resized = widen(RECT("rotate(30 90 110)"), SP_PIVOT_TRACK);
    g_autoptr(GArray) ops = g_array_new(false, false, sizeof(SpOp));
    sp_transform_list_parse(attribute_of(resized->document, "r", "transform"), SP_GRAMMAR_BROWSER,
                            ops, NULL);
    const double *args = g_array_index(ops, SpOp, 0).args;
    SpPoint corner = {g_ascii_strtod(attribute_of(resized->document, "r", "x"), NULL),
                      g_ascii_strtod(attribute_of(resized->document, "r", "y"), NULL)};
    assert_point_near(corner, (SpPoint){60 - 1.3397, 80 + 5}, 1e-4);
    assert_point_near((SpPoint){args[1], args[2]}, (SpPoint){corner.x + 40, corner.y + 30}, 1e-4);
    for (unsigned i = 0; i < 4; i++)
        assert_point_near(resized->after[i], WORKED[i], 1e-4);
}

static void test_auto(void)
{
    static const struct {
        const char *text;
        SpPivotPolicy done;
    } CASES[] = {
        {RECT("rotate(30 90 110)"), SP_PIVOT_TRACK},
        {RECT("translate(5) rotate(30 90 110)"), SP_PIVOT_TRACK},
        {RECT("translate(90 110) rotate(30) translate(-90 -110)"), SP_PIVOT_TRACK},
        {RECT("rotate(30 60 80)"), SP_PIVOT_KEEP},
        {RECT("translate(90 110) rotate(30)"), SP_PIVOT_KEEP},
        {RECT("matrix(1 .2 0 1 0 0)"), SP_PIVOT_KEEP},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(SpResized) resized = widen(CASES[i].text, SP_PIVOT_AUTO);
        const char *list = attribute_of(resized->document, "r", "transform");
        g_assert_cmpint(resized->pivot, ==, CASES[i].done);
        g_assert_cmpint(strstr(CASES[i].text, list) != NULL, ==, CASES[i].done == SP_PIVOT_KEEP);
    }
}

static SpPoint point_at(const SpPoint corners[4], SpResizeAnchor anchor)
{
    unsigned column = anchor % 3, row = anchor / 3;
    SpPoint across = sp_point_scale(sp_point_subtract(corners[1], corners[0]), column / 2.0);
    SpPoint down = sp_point_scale(sp_point_subtract(corners[3], corners[0]), row / 2.0);
    return sp_point_add(corners[0], sp_point_add(across, down));
}

/* Every shape has the box (60, 80, 60, 60), in a group that doubles it. */
static void assert_anchors_stay(const char *shape, const char *list)
{
    g_autofree char *text =
        g_strdup_printf(SVG("<symbol id='s' viewBox='0 0 1 1'><circle r='1'/></symbol>"
                            "<g transform='scale(2)'><%s id='r' transform='%s'/></g>"),
                        shape, list);
    SpMatrix matrix;
    SpForm form = sp_transform_list_parse(list, SP_GRAMMAR_BROWSER, NULL, &matrix);
    matrix = sp_matrix_multiply(sp_matrix_scale(2, 2), matrix);
    for (SpResizeAnchor anchor = 0; anchor <= SP_RESIZE_SE; anchor++) {
        for (SpPivotPolicy pivot = 0; pivot <= SP_PIVOT_TRACK; pivot++) {
            g_autoptr(SpResized) resized = resize(text, (SpSize){25, 90}, anchor, pivot);
            const SpPoint *after = resized->after;
            assert_point_near(resized->before[0], sp_matrix_apply(matrix, (SpPoint){60, 80}), 1e-9);
            assert_point_near(point_at(after, anchor), point_at(resized->before, anchor), 1e-4);
            assert_point_near(sp_point_subtract(after[2], after[0]),
                              sp_matrix_apply_vector(matrix, (SpPoint){25, 90}), 1e-9);
            g_assert_cmpint(resized->form, ==, form);
        }
    }
}

static void test_anchors(void)
{
    static const char *const SHAPES[] = {
        "rect x='60' y='80' width='60' height='60'",
        "rect x='30%' y='80' style='width:60px;height:60px'",
        "circle cx='90' cy='110' r='30'",
        "ellipse cx='90' cy='110' rx='30'",
        "image x='60' y='80' width='60' height='60'",
        "use href='#s' x='60' y='80' width='60' height='60'",
    };
    static const char *const LISTS[] = {
        "",
        "rotate(30)",
        "rotate(-100 90 110)",
        "translate(9 8) rotate(30)",
        "translate(9 8) rotate(30 1 2)",
        "skewX(9) rotate(30 5 5) scale(2 -1)",
        "translate(90 110) rotate(30) translate(-90 -110)",
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(SHAPES); i++)
        for (unsigned k = 0; k < G_N_ELEMENTS(LISTS); k++)
            assert_anchors_stay(SHAPES[i], LISTS[k]);
}

static void test_circle(void)
{
    const char *text = SVG("<circle id='r' r='5'/>");
    g_autoptr(SpResized) even = resize(text, (SpSize){8, 8}, SP_RESIZE_CENTER, SP_PIVOT_AUTO);
    g_autoptr(SpResized) uneven = resize(text, (SpSize){8, 6}, SP_RESIZE_CENTER, SP_PIVOT_AUTO);
    g_assert_cmpstr(even->document->text, ==, SVG("<circle id='r' r='4'/>"));
    g_assert_cmpstr(uneven->document->text, ==, SVG("<ellipse id='r' rx='4' ry='3'/>"));
}

static void test_refusals(void)
{
    static const char *const CASES[][2] = {
        {SVG(OPEN("style='transform:rotate(9deg)'/>")), "CSS"},
        {SVG(OPEN("><animate attributeName='x' to='0' dur='1s'/></rect>")), "SMIL"},
        {SVG("<path id='r' d='M0 0H9V9'/>"), "Only a rect"},
        {SVG("<image id='r' href='none.png'/>"), "size is not known"},
        {SVG("<g id='g'/><use id='r' href='#g'/>"), "symbol"},
        {SVG("<style>circle{fill:red}</style><circle id='r' r='5'/>"), "selector"},
        {SVG("<g style='transform-box:fill-box;transform-origin:center;scale:2'>" OPEN("/></g>")),
         "anchor would move"},
        {SVG("<clipPath id='c'><circle r='99'/></clipPath>" OPEN(
             "clip-path='url(#c)' transform='rotate(9 90 110)'/>")),
         "user space"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_fails(CASES[i][0], SP_PIVOT_TRACK, SVGPROOF_ERROR_REFUSED, CASES[i][1]);
    assert_fails(SVG(""), SP_PIVOT_AUTO, SVGPROOF_ERROR_ARGUMENT, "'r'");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/resize/keep", test_keep);
    g_test_add_func("/resize/track", test_track);
    g_test_add_func("/resize/auto", test_auto);
    g_test_add_func("/resize/anchors", test_anchors);
    g_test_add_func("/resize/circle", test_circle);
    g_test_add_func("/resize/refusals", test_refusals);
    return g_test_run();
}
