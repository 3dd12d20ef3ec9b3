/* The seven passes that respell a list. */
#include "run.h"

#define RECT(list) SVG("<rect id='r' width='60' height='30' transform='" list "'/>")
#define PLAIN SVG("<rect id='r' width='60' height='30'/>")
#define STOPS "<stop stop-color='red'/><stop offset='1'/>"
#define PAINTED "<rect width='90' height='90' fill='url(#g)'/>"
#define GRADIENT(attributes) "<linearGradient id='g'" attributes ">" STOPS "</linearGradient>"

static GArray *ops_after(const char *pass, const char *text, const SpNormalizeOptions *options)
{
    g_autoptr(SpNormalized) normalized = run_passes(pass, text, options);
    GArray *ops = g_array_new(false, false, sizeof(SpOp));
    sp_transform_list_parse(attribute_of(normalized->document, "r", "transform"),
                            SP_GRAMMAR_BROWSER, ops, NULL);
    g_assert_cmpuint(ops->len, >, 0);
    return ops;
}

static void test_drop_identity(void)
{
    assert_rewrites("drop-identity", RECT(""), PLAIN);
    assert_rewrites("drop-identity", RECT("matrix(1,0,0,1,0,0)"), PLAIN);
    assert_rewrites("drop-identity", RECT("rotate(30 5 5) rotate(-30 5 5) rotate(360)"), PLAIN);
    assert_leaves("drop-identity", RECT("translate(0.00001)"));
    assert_leaves("drop-identity", RECT("translate(5) bogus(1)"));
}

static void test_drop_identity_templates(void)
{
    assert_refuses("drop-identity",
                   SVG("<linearGradient id='far' gradientTransform='rotate(40)'/>"
                       "<linearGradient id='near' href='#far'/>" GRADIENT(
                           " href='#near' gradientTransform='scale(1)'") PAINTED),
                   "template");
    assert_rewrites("drop-identity",
                    SVG("<linearGradient id='t' href='#g' gradientTransform='rotate(0)'/>" GRADIENT(
                        " href='#t' gradientTransform='scale(1)'") PAINTED),
                    SVG("<linearGradient id='t' href='#g'/>" GRADIENT(" href='#t'") PAINTED));
}

static void test_drop_identity_under_css(void)
{
    assert_refuses(
        "drop-identity",
        SVG("<rect width='9' height='9' transform='scale(1)' style='transform:scale(2)'/>"),
        "css-transform");
}

static void test_matrix(void)
{
    assert_rewrites("matrix", RECT("translate(10 20) rotate(90) scale(2)"),
                    RECT("matrix(0 2 -2 0 10 20)"));
    assert_rewrites("matrix", RECT("translate(12.3456789)"), RECT("matrix(1 0 0 1 12.3456789 0)"));
    assert_rewrites("matrix", SVG(GRADIENT(" gradientTransform='scale(2 3)'") PAINTED),
                    SVG(GRADIENT(" gradientTransform='matrix(2 0 0 3 0 0)'") PAINTED));
    assert_leaves("matrix", RECT("matrix(1, 0, 0, 2, 0, 0)"));
    assert_refuses("matrix", RECT("scale(2) bogus(1)"), "invalid-list");
}

static void test_explicit_pivot(void)
{
    assert_rewrites("explicit-pivot", RECT("translate(1e1,2),scale( .5 ) rotate(30)"),
                    RECT("translate(1e1,2),scale( .5 ) rotate(30 0 0)"));
    assert_leaves("explicit-pivot", RECT("rotate(30,1,2)"));
}

static void test_desugar_and_refold(void)
{
    const char *folded = RECT("scale(2) rotate(30 10 -20)");
    const char *spread = RECT("scale(2) translate(10 -20) rotate(30) translate(-10 20)");
    assert_rewrites("desugar", folded, spread);
    assert_rewrites("refold", spread, folded);
    assert_rewrites("refold", RECT("translate(5) rotate(9) translate(-5 0)"),
                    RECT("rotate(9 5 0)"));
    assert_leaves("desugar", RECT("rotate(30)"));
    assert_leaves("refold", RECT("translate(10 20) rotate(30) translate(-10 -20.01)"));
}

static void test_merge_pivot(void)
{
    g_autoptr(GArray) ops = ops_after("merge-pivot", RECT("translate(10 20) rotate(30)"), NULL);
    const SpOp *op = &g_array_index(ops, SpOp, 0);
    g_assert_cmpuint(ops->len, ==, 1);
    g_assert_cmpfloat(op->args[0], ==, 30);
    assert_point_near((SpPoint){op->args[1], op->args[2]}, (SpPoint){-32.3205, 28.6603}, 1e-4);
    /* A half turn about p takes the origin to 2p. */
    assert_rewrites("merge-pivot", RECT("translate(100 60) rotate(180 1 2)"),
                    RECT("rotate(180 51 32)"));
    assert_rewrites("merge-pivot", RECT("translate(0) rotate(0 1 2)"), RECT("rotate(0 1 2)"));
    assert_refuses("merge-pivot", RECT("translate(10 20) rotate(0)"), "runaway-pivot");
    assert_refuses("merge-pivot", RECT("translate(10 20) rotate(359.999)"), "runaway-pivot");
    assert_leaves("merge-pivot", RECT("rotate(30) translate(10 20)"));
}

static void test_decompose(void)
{
    assert_rewrites("decompose", RECT("matrix(0 2 -2 0 10 20)"),
                    RECT("translate(10 20) rotate(90) scale(2)"));
    assert_rewrites("decompose", RECT("matrix(1 0 1 1 0 0)"), RECT("skewX(45)"));
    assert_rewrites("decompose", RECT("matrix(1 0 0 -1 0 50)"),
                    RECT("translate(0 50) scale(1 -1)"));
    assert_rewrites("decompose", RECT("matrix(1 0 0 1 0 0)"), RECT("translate(0 0)"));
    assert_refuses("decompose", RECT("matrix(1 2 2 4 0 0)"), "singular-matrix");
}

static void test_digits_follow_the_sensitivity(void)
{
    static const char *const CASES[] = {
        SVG("<g transform='scale(5000)'><rect width='.01' height='.01' "
            "transform='rotate(7 .003 .001)'/></g>"),
        SVG("<defs><rect id='r' width='.01' height='.01' transform='rotate(7 .003 .001)'/></defs>"
            "<use href='#r' transform='scale(5000)'/>"),
        SVG("<rect x='9000' y='9000' width='9' height='9' transform='rotate(0.01 9000 9000)'/>"),
        SVG("<rect width='1e9' height='1e9' transform='rotate(7) scale(1e-7)'/>"),
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(SpNormalized) normalized = run_passes("matrix", CASES[i], NULL);
        g_assert_cmpuint(normalized->refusals->len, ==, 0);
        assert_same_geometry(CASES[i], normalized->document->text);
    }
    g_autoptr(SpNormalized) plain = run_passes("matrix", RECT("rotate(30)"), NULL);
    g_assert_cmpuint(strlen(attribute_of(plain->document, "r", "transform")), <=,
                     strlen("matrix(0.8660254 0.5 -0.5 0.8660254 0 0)"));
}

static void test_fixed_precision(void)
{
    SpNormalizeOptions options = {.fixed_precision = true, .precision = 2};
    g_autoptr(GArray) ops = ops_after("matrix", RECT("rotate(30)"), &options);
    g_assert_cmpfloat(g_array_index(ops, SpOp, 0).args[0], ==, 0.87);
}

/* A float holds cos 30° to 1.6e-8, which is 0.4 pixels at this distance. */
static void test_floats(void)
{
    assert_refuses("matrix",
                   SVG("<rect x='1e7' y='1e7' width='64' height='64' "
                       "transform='rotate(30) translate(-1e7 -1e7)'/>"),
                   "float-precision");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lists/drop-identity", test_drop_identity);
    g_test_add_func("/lists/drop-identity/templates", test_drop_identity_templates);
    g_test_add_func("/lists/drop-identity/under-css", test_drop_identity_under_css);
    g_test_add_func("/lists/matrix", test_matrix);
    g_test_add_func("/lists/explicit-pivot", test_explicit_pivot);
    g_test_add_func("/lists/desugar-and-refold", test_desugar_and_refold);
    g_test_add_func("/lists/merge-pivot", test_merge_pivot);
    g_test_add_func("/lists/decompose", test_decompose);
    g_test_add_func("/lists/digits/follow-the-sensitivity", test_digits_follow_the_sensitivity);
    g_test_add_func("/lists/digits/fixed", test_fixed_precision);
    g_test_add_func("/lists/digits/floats", test_floats);
    return g_test_run();
}
