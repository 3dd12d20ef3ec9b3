/* Random documents of groups, uses, viewports, strokes, paints and clips are flattened and proven.
 * With `-m thorough` there are many more, and each is logged. */
#include "raster/diff.h"
#include "rewriting.h"
#include "support.h"

enum { DEFINITIONS_OF_A_KIND = 2, DEEPEST = 3 };

typedef struct {
    GRand *rand;
    GString *out;
    unsigned targets;   /* elements with an id t0, t1, … that are complete, and safe to use */
    bool may_refer;     /* the definitions are complete */
    bool stays_uniform; /* only matrices that a stroke can take */
} Maker;

static bool chance(Maker *maker, double probability)
{
    return g_rand_double(maker->rand) < probability;
}

static int between(Maker *maker, int low, int high)
{
    return g_rand_int_range(maker->rand, low, high + 1);
}

/* Appends `text`, with a whole number for each {low high} and one choice for each [a|b|c]. */
static void put(Maker *maker, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '{') {
            char *end;
            int low = (int)strtol(at + 1, &end, 10), high = (int)strtol(end, &end, 10);
            g_string_append_printf(maker->out, "%d", between(maker, low, high));
            at = end;
        } else if (*at == '[') {
            g_autofree char *inner = g_strndup(at + 1, strcspn(at + 1, "]"));
            g_auto(GStrv) choices = g_strsplit(inner, "|", -1);
            put(maker, choices[between(maker, 0, (int)g_strv_length(choices) - 1)]);
            at += strlen(inner) + 1;
        } else {
            g_string_append_c(maker->out, *at);
        }
    }
}

static void maybe(Maker *maker, double probability, const char *text)
{
    if (chance(maker, probability))
        put(maker, text);
}

static void put_transform(Maker *maker)
{
    if (!chance(maker, 0.7))
        return;
    put(maker, " transform='");
    for (int i = between(maker, 1, 2); i > 0; i--) {
        if (maker->stays_uniform || chance(maker, 0.7))
            put(maker,
                "[translate({-20 40}.{0 99} {-20 40})|rotate({-180 180} 70 70)|rotate(90 80 80)|"
                "scale(0.{6 9})|scale(1.{0 3}7)|matrix(-1 0 0 1 150 0)|matrix(0 1 1 0 0 0)]");
        else
            put(maker, "[scale(1.{1 5} 0.{6 9})|skewX({-30 30})|skewY({-30 30})]");
    }
    put(maker, "'");
}

static void put_style(Maker *maker)
{
    maybe(maker, 0.3, " stroke='[navy|teal|none]'");
    maybe(maker, 0.3,
          " [stroke-width='{1 6}'|style='stroke-width:{1 4}.5px'|class='wide'|stroke-width='2%']");
    maybe(maker, 0.15, " stroke-dasharray='{4 15} {2 9}' stroke-dashoffset='{-9 9}'");
    maybe(maker, 0.15, " stroke-linejoin='[round|bevel]' stroke-linecap='[round|square]'");
    maybe(maker, 0.1, " opacity='.6'");
    if (!maker->may_refer) {
        put(maker, " fill='[white|silver|orange]'");
        return;
    }
    maybe(maker, 0.6,
          " fill='[gold|crimson|none|url(#paint{0 1})|url(#radial{0 1})|url(#heir{0 "
          "1})|url(#tile{0 1})]'");
    maybe(maker, 0.12, " clip-path='url(#clip{0 1})'");
    maybe(maker, 0.06, " mask='url(#mask{0 1})'");
    maybe(maker, 0.08, " marker-[start|mid|end]='url(#marker{0 1})'");
}

static void put_shape(Maker *maker, const char *id)
{
    put(maker,
        "<[rect x='{0 90}' y='{0 90}' width='{20 70}' height='{20 70}'|"
        "rect x='{0 40}%' y='{0 90}' width='{20 70}' height='{10 40}%' rx='{2 20}'|"
        "circle cx='{30 120}' cy='{30 120}' r='{15 50}'|"
        "ellipse cx='{30 120}' cy='{30 120}' rx='{15 50}' ry='{15 50}'|"
        "line x1='{0 50}' y1='{0 50}' x2='{60 150}' y2='{60 150}'|"
        "polygon points='{0 40},{0 40} {80 150},{0 60} {40 120},{80 150}'|"
        "path d='m{10 60} {10 60}h{20 50}a{9 40} {9 40} {0 90} {0 1} {0 1} {5 30} {20 40}v{5 30}z'|"
        "path d='M{0 40} {0 40}Q{50 90} {0 30} 90 60T{70 99} 120c-9 9-30 {1 20}-40 3S9 99 {0 30} "
        "70']");
    put(maker, id);
    put_transform(maker);
    put_style(maker);
    put(maker, "/>\n");
}

static void put_element(Maker *maker, int depth, const char *id);

static void put_children(Maker *maker, int depth)
{
    put(maker, ">\n");
    for (int i = between(maker, 1, 3); i > 0; i--)
        put_element(maker, depth + 1, "");
}

static void put_viewport_attributes(Maker *maker)
{
    maybe(maker, 0.8, " viewBox='{-20 20} {-20 20} {120 200} {120 200}'");
    maybe(maker, 0.4,
          maker->stays_uniform ? " preserveAspectRatio='[xMinYMax|xMaxYMid slice]'"
                               : " preserveAspectRatio='[none|xMidYMin slice]'");
    maybe(maker, 0.3, " overflow='visible'");
}

static void put_element(Maker *maker, int depth, const char *id)
{
    int kind = depth < DEEPEST ? between(maker, 0, 9) : 9;
    if (kind < 3) {
        g_string_append_printf(maker->out, "<g%s", id);
        put_transform(maker);
        put_style(maker);
        put_children(maker, depth);
        put(maker, "</g>\n");
    } else if (kind < 4) {
        g_string_append_printf(maker->out, "<svg%s", id);
        put(maker, " x='{0 40}' y='{0 20}%' width='{80 160}' height='{50 90}%'");
        put_viewport_attributes(maker);
        put_children(maker, depth);
        put(maker, "</svg>\n");
    } else if (kind < 7 && maker->targets > 0) {
        g_string_append_printf(maker->out, "<use%s xlink:href='#t%d'", id,
                               between(maker, 0, (int)maker->targets - 1));
        maybe(maker, 0.6, " x='{-20 40}' y='{-20 40}'");
        maybe(maker, 0.6, " width='{80 160}' height='{80 160}'");
        put_transform(maker);
        put_style(maker);
        put(maker, "/>\n");
    } else {
        put_shape(maker, id);
    }
}

static void open_definition(Maker *maker, const char *start, int number, const char *attributes)
{
    g_string_append_printf(maker->out, "<%s%d' ", start, number);
    put(maker, attributes);
}

static void put_paints(Maker *maker, int number)
{
    open_definition(
        maker, "linearGradient id='paint", number,
        "[x2='{50 99}%' y2='.5'|gradientUnits='userSpaceOnUse' x1='{0 40}' x2='{80 150}']");
    maybe(maker, 0.4, " gradientTransform='[rotate({0 60})|skewX(20)]'");
    put(maker, " spreadMethod='[pad|reflect]'>" STOPS "</linearGradient>\n");
    open_definition(
        maker, "radialGradient id='radial", number,
        "[fx='40%'|gradientUnits='userSpaceOnUse' cx='{40 90}' cy='70' r='{30 90}']>" STOPS
        "</radialGradient>\n");
    open_definition(maker, "linearGradient id='heir", number,
                    "xlink:href='#paint0'[| y1='.2']/>\n");
    open_definition(
        maker, "pattern id='tile", number,
        "[width='.5' height='.25'|patternUnits='userSpaceOnUse' x='3' width='{15 30}' height='20']>"
        "<rect width='9' height='{5 9}' fill='green'[| transform='skewX(9)']/></pattern>\n");
}

static void put_effects(Maker *maker, int number)
{
    open_definition(maker, "clipPath id='clip", number, "");
    if (chance(maker, 0.3)) {
        put(maker, "clipPathUnits='objectBoundingBox'><circle cx='.4' cy='.5' r='.{4 6}'/>");
    } else {
        maybe(maker, 0.3, "transform='rotate({0 30})'");
        put(maker, ">");
        put_shape(maker, "");
        put(maker, "<circle cx='70' cy='70' r='{30 60}'/>");
    }
    put(maker, "</clipPath>\n");
    open_definition(maker, "mask id='mask", number,
                    "[|x='.1' width='.7'|maskUnits='userSpaceOnUse' x='9' y='9' width='{90 190}' "
                    "height='150']>");
    put_shape(maker, "");
    put(maker, "</mask>\n");
    open_definition(
        maker, "marker id='marker", number,
        "orient='[auto|0|{0 90}]' refX='1' refY='{0 3}' markerWidth='6' markerHeight='5'"
        "[| markerUnits='userSpaceOnUse'][| viewBox='-1 0 6 5']>"
        "<path d='M0 0H5L0 4Z' fill='purple'/></marker>\n");
}

/* A target is a symbol, an element in defs, or one that is also drawn where it stands. */
static void put_target(Maker *maker)
{
    g_autofree char *id = g_strdup_printf(" id='t%u'", maker->targets);
    int kind = between(maker, 0, 2);
    if (kind == 0) {
        /* A page would give its own stroke to a symbol that has none. */
        g_string_append_printf(maker->out, "<symbol%s stroke='none'", id);
        put_viewport_attributes(maker);
        put_children(maker, 1);
        put(maker, "</symbol>\n");
    } else {
        put(maker, kind == 1 ? "<defs>" : "<g transform='translate({0 30} 9)'>");
        put_element(maker, 1, id);
        put(maker, kind == 1 ? "</defs>\n" : "</g>\n");
    }
    maker->targets++;
}

static char *random_document(guint32 seed)
{
    Maker maker = {g_rand_new_with_seed(seed), g_string_new(NULL), .stays_uniform = seed % 2};
    put(&maker,
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
        "width='200' height='200' viewBox='0 0 200 200'>\n");
    g_string_append(maker.out, "<style>.wide{stroke-width:7px}</style>\n");
    for (int i = 0; i < DEFINITIONS_OF_A_KIND; i++) {
        put_paints(&maker, i);
        put_effects(&maker, i);
    }
    maker.may_refer = true;
    for (int i = between(&maker, 0, 2); i > 0; i--)
        put_target(&maker);
    put(&maker, "<g");
    put_children(&maker, -1);
    put(&maker, "</g><circle r='5'/></svg>");
    g_rand_free(maker.rand);
    return g_string_free(maker.out, false);
}

/* The one verdict that a right rewrite is due. It follows from what librsvg makes of both files,
 * since many of the documents meet one of its deviations. */
static const char *due_verdict(const char *text, const char *pass)
{
    g_autoptr(SpScene) scene = test_scene(text, PICTURE_SIDE);
    g_autoptr(SpNormalized) result = rewrite_scene(scene, pass);
    g_autoptr(SpPicture) right = sp_picture_paint(scene, NULL);
    g_autoptr(SpPicture) before = sp_picture_librsvg(scene->document, scene->canvas, NULL);
    g_autoptr(SpPicture) after = sp_picture_librsvg(result->document, scene->canvas, NULL);
    if (sp_diff(before, after).agree)
        return "faithful";
    return sp_diff(right, after).agree ? "repaired" : "unproven deviation-remains";
}

/* Returns whether the result is flat. Every element that is not must have been refused. */
static bool check_document(guint32 seed, const char *pass, bool with_pictures)
{
    g_autofree char *text = random_document(seed);
    g_autoptr(SpScene) scene = test_scene(text, SP_DEFAULT_PICTURE_SIDE);
    g_autoptr(SpNormalized) result = rewrite_scene(scene, pass);
    bool flat = count_transforms(result->document) == 0;
    g_autofree char *fault = find_fault(scene, result, pass);
    if (!fault && with_pictures)
        fault = find_wrong_verdict(scene->document, pass, due_verdict(text, pass));
    if (!fault && g_str_equal(pass, "flatten") && !flat && result->refusals->len == 0)
        fault = g_strdup("a transform is left without a refusal");
    if (fault || (with_pictures && g_test_thorough()))
        g_test_message("seed %u, %s: %s\n%s", seed, pass, fault ? fault : "proven", text);
    if (fault)
        g_test_fail();
    return flat;
}

static void test_flatten(void)
{
    unsigned count = g_test_thorough() ? 1000 : 100, flat = 0;
    for (guint32 seed = 0; seed < count; seed++)
        flat += check_document(seed, "flatten", true);
    g_test_message("%u of %u are flat", flat, count);
    /* A pass that refused everything would be faithful too. */
    g_assert_cmpuint(flat, >, count / 2);
}

static void test_pass(const void *pass)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 1000 : 60); seed++)
        check_document(seed, pass, false);
}

int main(int argc, char **argv)
{
    static const char *const PASSES[] = {"fold-use", "expand-use", "expand-viewport", "push-down",
                                         "bake"};
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/random/flatten", test_flatten);
    for (unsigned i = 0; i < G_N_ELEMENTS(PASSES); i++) {
        g_autofree char *path = g_strconcat("/random/", PASSES[i], NULL);
        g_test_add_data_func(path, PASSES[i], test_pass);
    }
    return g_test_run();
}
