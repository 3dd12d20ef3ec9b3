/* A foreignObject, of which a picture here shows at most a simple label. What counts as the same
 * follows CSS. */
#include "pairs.h"
#include "verify/geometry/geometry.h"

#define DIV(more, body) "<div xmlns='http://www.w3.org/1999/xhtml' " more ">" body "</div>"
#define OBJECT(more, body) "<foreignObject width='90' height='40' " more ">" body "</foreignObject>"
#define LABEL(more) OBJECT(more, DIV("", "two words"))
#define TEXT(more, body) OBJECT("", DIV(more, body))
#define IMG(name) "<img src='" name ".png'/>"
/* svgproof lays out a label, but not this. */
#define PICTURE(more) OBJECT(more, DIV("", "two words" IMG("a")))
#define PRE "style='white-space:pre'"

typedef struct {
    const char *name, *before, *after;
    SpCompareVerdict verdict;
    const char *cause; /* of the one culprit */
} Row;

static const Row ROWS[] = {
    {"regrouped", GROUP("transform='translate(5 6)' fill='red'", LABEL("")), LABEL("x='5' y='6'"),
     SP_COMPARE_SAME},
    {"style-inlined", "<style>.a{color:rgb(255,0,0)}</style>" TEXT("class='a'", "x"),
     TEXT("style='color:red' data-note='1'", "x"), SP_COMPARE_SAME},
    {"minified", TEXT("style='font-weight:bold'", "<font color='#00ff00'>x</font>"),
     TEXT("style='font-weight:700'", "<font color='lime'>x</font>"), SP_COMPARE_SAME},
    {"indented", OBJECT("", "\n " DIV("", "\n  <p>\n one  two\n </p>\n <p>x</p>") "\n"),
     TEXT("", "<p>one two</p><p>x</p>"), SP_COMPARE_SAME},
    {"gone", LABEL("") DISC(""), DISC(""), SP_COMPARE_DIFFERENT, "missing"},
    {"moved", LABEL(""), LABEL("x='3'"), SP_COMPARE_DIFFERENT, "moved"},
    {"scaled-into-its-size", GROUP("transform='scale(2)'", LABEL("")),
     "<foreignObject width='180' height='80'>" DIV("", "two words") "</foreignObject>",
     SP_COMPARE_DIFFERENT, "outline"},
    {"reworded", TEXT("", "one"), TEXT("", "two"), SP_COMPARE_DIFFERENT, "foreign-object"},
    {"space-between-elements", TEXT("", "<b>a</b> <b>b</b>"), TEXT("", "<b>a</b><b>b</b>"),
     SP_COMPARE_DIFFERENT, "foreign-object"},
    {"space-between-inline-blocks", TEXT("", "a <p style='display:inline-block'>b</p>"),
     TEXT("", "a<p style='display:inline-block'>b</p>"), SP_COMPARE_DIFFERENT, "foreign-object"},
    {"preserved-space", TEXT(PRE, "a  b"), TEXT(PRE, "a b"), SP_COMPARE_DIFFERENT,
     "foreign-object"},
    {"space-leaves-an-underline", TEXT("", "<u>a </u>b" IMG("a")), TEXT("", "<u>a</u> b" IMG("a")),
     SP_COMPARE_UNPROVEN},
    {"fraction-into-x", PICTURE("transform='translate(.5)'"), PICTURE("x='.5'"),
     SP_COMPARE_UNPROVEN},
    {"image-changed", TEXT("", IMG("a")), TEXT("", IMG("b")), SP_COMPARE_UNPROVEN},
    {"rule-lost", "<style>div{padding:9px}</style>" PICTURE(""), PICTURE(""), SP_COMPARE_UNPROVEN},
    {"inherited-size-lost", GROUP("font-size='30'", PICTURE("")), PICTURE(""), SP_COMPARE_UNPROVEN},
    {"label-recoloured", GROUP("color='red'", LABEL("")), LABEL(""), SP_COMPARE_DIFFERENT,
     "colour"},
    {"picture-gone", PICTURE("") DISC(""), DISC(""), SP_COMPARE_DIFFERENT, "missing"},
    {"attribute-in-a-value", TEXT("data-w='1' style='width:attr(data-w px)'", "x"),
     TEXT("data-w='9' style='width:attr(data-w px)'", "x"), SP_COMPARE_UNPROVEN},
    {"now-covered", ELL("") PICTURE(""), PICTURE("") ELL(""), SP_COMPARE_UNPROVEN},
    {"now-clipped", PICTURE(""),
     "<clipPath id='c'><circle r='9'/></clipPath>" PICTURE("clip-path='url(#c)'"),
     SP_COMPARE_UNPROVEN},
};

static void test_row(const void *data)
{
    const Row *row = data;
    g_autofree char *before = g_strdup_printf(SVG("%s"), row->before);
    g_autofree char *after = g_strdup_printf(SVG("%s"), row->after);
    SpCompareOptions options = PAIR_OPTIONS;
    options.only_visible = true;
    g_autoptr(SpComparison) comparison = compare_texts(before, after, options);
    assert_verdict(comparison, row->verdict);
    g_assert_cmpuint(comparison->culprits->len, ==, row->cause != NULL);
    if (row->cause)
        g_assert_cmpstr(g_array_index(comparison->culprits, SpCulprit, 0).cause, ==, row->cause);

    /* The proof of a pass holds for the same pairs. */
    g_autoptr(SpScene) first = test_scene(before, 0);
    g_autoptr(SpScene) second = test_scene(after, 0);
    g_assert_cmpint(sp_geometry_check(first, second).holds, ==, row->verdict == SP_COMPARE_SAME);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(ROWS); i++)
        test_add_row("/html", ROWS[i].name, &ROWS[i], test_row);
    return g_test_run();
}
