/* Which filters the geometry check takes for the same, and the passes that rewrite filters. */
#include "normalize/normalize.h"
#include "support.h"
#include "verify/geometry/geometry.h"
#include "verify/proof.h"

#define WIDE "x='-1' y='-1' width='3' height='3'"
#define SQUARE(more) "<rect x='70' y='70' width='60' height='40' fill='teal' " more "/>"
#define DRAWN(attributes, primitives, more)                                                        \
    SVG("<filter id='f' " attributes ">" primitives "</filter>" SQUARE("filter='url(#f)' " more))
#define FILTERED(primitives) DRAWN(WIDE, primitives, "")
#define BLUR "<feGaussianBlur stdDeviation='3'/>"
#define SHOWING(shape)                                                                             \
    SVG("<defs>" shape                                                                             \
        "</defs><filter id='f'><feImage href='#s'/></filter>" SQUARE("filter='url(#f)'"))

static SpVerifier *verifier;

typedef struct {
    const char *name, *before, *after;
    bool same;
} Pair;

static const Pair PAIRS[] = {
    {"renamed-and-reordered",
     FILTERED("<feFlood result='a'/><feOffset in='SourceAlpha' dx='2' result='b'/><feBlend in='a' "
              "in2='b'/>"),
     FILTERED("<feOffset in='SourceAlpha' dx='2' result='a'/><feFlood/><feBlend in2='a'/>"), true},
    {"unused-and-idle-steps", FILTERED("<feFlood/><feOffset in='SourceGraphic'/>" BLUR),
     FILTERED(BLUR), true},
    {"function-as-element", SVG(SQUARE("filter='blur(3px)'")),
     DRAWN(WIDE " color-interpolation-filters='sRGB'", BLUR, ""), true},
    {"box-units",
     DRAWN(WIDE " primitiveUnits='objectBoundingBox'", "<feOffset dx='.1' dy='.1'/>", ""),
     FILTERED("<feOffset dx='6' dy='4'/>"), true},
    {"blur-and-offset-swapped", FILTERED(BLUR "<feOffset dx='4'/>"),
     FILTERED("<feOffset dx='4'/>" BLUR), true},
    {"region-cuts-nothing", FILTERED(BLUR), DRAWN("x='-.5' y='-.5' width='2' height='2'", BLUR, ""),
     true},
    {"region-cuts", FILTERED(BLUR), DRAWN("", BLUR, ""), false},
    {"region-cuts-a-flood", FILTERED("<feFlood/>"), DRAWN("", "<feFlood/>", ""), false},
    {"inputs-swapped", FILTERED("<feFlood/><feBlend in='SourceGraphic'/>"),
     FILTERED("<feFlood/><feBlend in2='SourceGraphic'/>"), false},
    {"colour-space", FILTERED(BLUR), DRAWN(WIDE " color-interpolation-filters='sRGB'", BLUR, ""),
     false},
    {"subregion", FILTERED("<feFlood width='9'/>"), FILTERED("<feFlood width='10'/>"), false},
    {"shown-element", SHOWING("<circle id='s' r='9'/>"), SHOWING("<circle id='s' r='9.5'/>"),
     false},
    {"shown-element-inherits", SHOWING("<g fill='red'><circle id='s' r='9'/></g>"),
     SHOWING("<circle id='s' r='9'/>"), false},
    {"shown-element-respelled", SHOWING("<circle id='s' r='9'/>"),
     SHOWING("<circle id='s' r='3' transform='scale(3)'/>"), true},
};

static bool holds(const char *before, const char *after)
{
    g_autoptr(SpScene) first = test_scene(before, SP_DEFAULT_PICTURE_SIDE);
    g_autoptr(SpScene) second = test_scene(after, SP_DEFAULT_PICTURE_SIDE);
    return sp_geometry_check(first, second).holds;
}

static void test_pair(const void *data)
{
    const Pair *pair = data;
    g_assert_cmpint(holds(pair->before, pair->after), ==, pair->same);
    g_assert_cmpint(holds(pair->after, pair->before), ==, pair->same);
}

/* A document with the element, and with what it takes for its parameters to count. */
static char *document_with(const SpFeInfo *info, const char *attribute, const char *value)
{
    static const struct {
        const char *attribute, *needs;
    } NEEDS[] = {
        {"k1", "operator='arithmetic'"}, {"k2", "operator='arithmetic'"},
        {"k3", "operator='arithmetic'"}, {"k4", "operator='arithmetic'"},
        {"tableValues", "type='table'"}, {"slope", "type='linear'"},
        {"intercept", "type='linear'"},  {"amplitude", "type='gamma'"},
        {"exponent", "type='gamma'"},    {"offset", "type='gamma'"},
        {"values", "type='saturate'"},
    };
    static const char *const USUAL[SP_FE_KIND_COUNT][2] = {
        [SP_FE_COLOR_MATRIX] = {"values", "3"},
        [SP_FE_GAUSSIAN_BLUR] = {"stdDeviation", "3"},
        [SP_FE_MORPHOLOGY] = {"radius", "3"},
        [SP_FE_CONVOLVE_MATRIX] = {"kernelMatrix", "1 2 3 4 5 6 7 8 9"},
        [SP_FE_FUNC_R] = {"tableValues", "1"},
        [SP_FE_FUNC_G] = {"tableValues", "1"},
        [SP_FE_FUNC_B] = {"tableValues", "1"},
        [SP_FE_FUNC_A] = {"tableValues", "1"},
    };
    g_autoptr(GString) tag = g_string_new(info->name);
    if (g_str_equal(attribute, "type") && info->kind >= SP_FE_FUNC_R)
        g_string_append(tag, " slope='2'");
    for (unsigned i = 0; i < G_N_ELEMENTS(NEEDS); i++)
        if (g_str_equal(attribute, NEEDS[i].attribute))
            g_string_append_printf(tag, " %s", NEEDS[i].needs);
    if (value)
        g_string_append_printf(tag, " %s='%s'", attribute, value);
    const char *const *usual = USUAL[info->kind];
    if (usual[0] && !(value && g_str_equal(usual[0], attribute)))
        g_string_append_printf(tag, " %s='%s'", usual[0], usual[1]);
    if (sp_fe_is_light(info->kind))
        return g_strdup_printf(FILTERED("<feDiffuseLighting><%s/></feDiffuseLighting>"), tag->str);
    if (!(info->traits & SP_FE_PRIMITIVE))
        return g_strdup_printf(FILTERED("<feComponentTransfer><%s/></feComponentTransfer>"),
                               tag->str);
    return g_strdup_printf(FILTERED("<%s><feDistantLight/></%s>"), tag->str, info->name);
}

static void assert_change_is_seen(const SpFeInfo *info, const char *attribute, const char *value)
{
    g_autofree char *before = document_with(info, attribute, NULL);
    g_autofree char *after = document_with(info, attribute, value);
    if (holds(before, after))
        g_test_fail_printf("%s=\"%s\" on %s goes unnoticed", attribute, value, info->name);
}

static void test_every_parameter(void)
{
    for (SpFeKind kind = 0; kind < SP_FE_KIND_COUNT; kind++)
        SP_FOR_PARAMETERS(parameter, sp_fe_info(kind))
        {
            for (int i = 0; parameter->keywords && parameter->keywords[i]; i++)
                if (i != (int)parameter->fallback)
                    assert_change_is_seen(sp_fe_info(kind), parameter->name,
                                          parameter->keywords[i]);
            if (!parameter->keywords)
                assert_change_is_seen(sp_fe_info(kind), parameter->name, "5");
            if (parameter->y_name)
                assert_change_is_seen(sp_fe_info(kind), parameter->y_name, "5");
        }
}

typedef struct {
    const char *name, *pass, *text;
    SpVerdict verdict;
    const char *gone;    /* from the result, or NULL */
    const char *refusal; /* or NULL */
} Rewrite;

static const Rewrite REWRITES[] = {
    {"rotated-blur", "flatten", DRAWN(WIDE, BLUR, "transform='rotate(30 100 90)'"), SP_REPAIRED,
     "transform"},
    {"rotated-offset", "flatten",
     DRAWN(WIDE, "<feOffset dx='9'/>", "transform='rotate(30 100 90)'"), SP_FAITHFUL, "transform"},
    {"rotated-oval-blur", "flatten",
     DRAWN(WIDE, "<feGaussianBlur stdDeviation='3 1'/>", "transform='rotate(30)'"), SP_UNCHANGED,
     NULL, "turned-filter"},
    {"rotated-region-cuts", "flatten", DRAWN("", BLUR, "transform='rotate(30)'"), SP_UNCHANGED,
     NULL, "turned-filter"},
    {"moved-light", "flatten",
     DRAWN("",
           "<feDiffuseLighting surfaceScale='0'><fePointLight x='90' y='80' "
           "z='20'/></feDiffuseLighting>",
           "transform='translate(9 7)'"),
     SP_FAITHFUL, "transform"},
    {"scaled-functions", "flatten",
     SVG(SQUARE("filter='sepia(1) drop-shadow(red 4px 2px 3px)' transform='scale(-1.2 1.2) "
                "translate(-170)'")),
     SP_FAITHFUL, "transform"},
    {"shadow-offset-first", "portable",
     DRAWN("", "<feDropShadow dx='1' dy='1' stdDeviation='2' flood-opacity='.3'/>", ""),
     SP_REPAIRED, "feDropShadow"},
    {"shadow-blur-first", "portable",
     DRAWN("", "<feDropShadow dx='9' dy='9' stdDeviation='1'/>", ""), SP_REPAIRED, "feDropShadow"},
    {"shadow-of-a-result", "portable",
     FILTERED(BLUR "<feDropShadow style='flood-color:red' color-interpolation-filters='sRGB' "
                   "result='s'/><feOffset in='s' dx='5'/>"),
     SP_REPAIRED, "feDropShadow"},
    {"functions", "portable",
     SVG("<g color='red'>" SQUARE("style='filter:invert(1) drop-shadow(5px 5px 2px)'") "</g>"),
     SP_REPAIRED, "invert"},
    {"percentage-that-feimage-draws", "portable",
     SVG("<defs><circle id='u' cx='40' cy='40' r='20%'/><filter id='f' "
         "filterUnits='userSpaceOnUse' x='0' y='0' width='200' height='200'><feImage "
         "href='#u'/></filter></defs>"
         "<svg x='10' y='10' width='150' height='150' viewBox='0 0 100 100' overflow='visible' "
         "filter='url(#f)'><rect width='100' height='100'/></svg>"),
     SP_UNCHANGED, NULL, "nested-svg-clip-space"},
};

static void test_rewrite(const void *data)
{
    const Rewrite *row = data;
    g_autoptr(SpDocument) document = test_document(row->text);
    g_autoptr(SpEvidence) evidence = sp_evidence_new(document, SP_DEFAULT_PICTURE_SIDE, NULL);
    const SpPass *pass = sp_pass_find(row->pass);
    SpNormalizeOptions options = {.librsvg =
                                      sp_verifier_probe(verifier, evidence->scene->switches->met)};
    g_autoptr(SpNormalized) result = sp_normalize(evidence->scene, &pass, 1, &options, NULL);
    g_test_message("%s", result->document->text);
    /* A librsvg that has none of these deviations leaves nothing to repair. */
    bool deviates = !sp_dialect_is_empty(options.librsvg);
    if (!deviates && g_str_equal(row->pass, "portable")) {
        g_assert_cmpstr(result->document->text, ==, row->text);
    } else if (row->refusal) {
        g_assert_cmpstr(result->document->text, ==, row->text);
        g_assert_cmpstr(g_array_index(result->refusals, SpRefusal, 0).code, ==, row->refusal);
    } else {
        g_assert_null(strstr(result->document->text, row->gone));
        SpProof *proof = sp_prove(verifier, evidence, result->document);
        g_test_message("%s", proof->reason ? proof->reason : "");
        g_assert_cmpint(proof->verdict, ==, deviates ? row->verdict : SP_FAITHFUL);
        sp_proof_unref(proof);
    }
}

static SpPicture *paint_skewed_tiles(double angle, double nudge)
{
    g_autofree char *text =
        g_strdup_printf(DRAWN(WIDE, "<feFlood x='71' y='71' width='9' height='9'/><feTile/>",
                              "transform='skewX(%g) rotate(%.14f)'"),
                        angle, angle + nudge);
    g_autoptr(SpScene) scene = test_scene(text, SP_DEFAULT_PICTURE_SIDE);
    return sp_picture_paint(scene, NULL);
}

/* The last digits of a matrix must not decide how a skewed filter is cut to its subregions. */
static void test_skewed_grid(void)
{
    for (int angle = 10; angle <= 30; angle += 5) {
        g_autoptr(SpPicture) exact = paint_skewed_tiles(angle, 0);
        g_autoptr(SpPicture) nudged = paint_skewed_tiles(angle, 1e-11);
        g_assert_false(sp_picture_is_empty(exact));
        g_assert_true(sp_diff(exact, nudged).agree);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (unsigned i = 0; i < G_N_ELEMENTS(PAIRS); i++)
        test_add_row("/filters/pair", PAIRS[i].name, &PAIRS[i], test_pair);
    for (unsigned i = 0; i < G_N_ELEMENTS(REWRITES); i++)
        test_add_row("/filters/rewrite", REWRITES[i].name, &REWRITES[i], test_rewrite);
    g_test_add_func("/filters/skewed-grid", test_skewed_grid);
    g_test_add_func("/filters/every-parameter", test_every_parameter);
    g_autoptr(SpVerifier) shared = verifier = sp_verifier_new();
    return g_test_run();
}
