/* Random paths are outlined under random pens and matrices, and each outline is proven. Outlines
 * with a fault put in must be caught. With `-m thorough` there are many more. */
#include "raster/diff.h"
#include "rewriting.h"
#include "support.h"
#include "verify/check.h"

static const char *pick(GRand *rand, const char *const *choices, int count)
{
    return choices[g_rand_int_range(rand, 0, count)];
}

#define PICK(rand, ...)                                                                            \
    pick(rand, (const char *const[]){__VA_ARGS__},                                                 \
         G_N_ELEMENTS(((const char *const[]){__VA_ARGS__})))

/* Each # becomes a number from `low` to `high`, in tenths. */
static void put(GString *out, GRand *rand, const char *pattern, int low, int high)
{
    for (const char *at = pattern; *at; at++) {
        if (*at == '#')
            g_string_append_printf(out, "%de-1", g_rand_int_range(rand, 10 * low, 10 * high));
        else
            g_string_append_c(out, *at);
    }
}

/* Among the segments are a cusp, a loop, handles without length, a reversal and a dot. */
static void put_path(GString *out, GRand *rand)
{
    for (int subpaths = g_rand_int_range(rand, 1, 3); subpaths > 0; subpaths--) {
        put(out, rand, "M# #", 60, 140);
        int size = g_rand_int_range(rand, 0, 4) ? 40 : 5;
        for (int count = g_rand_int_range(rand, 1, 5); count > 0; count--)
            put(out, rand,
                PICK(rand, "l# #", "h#", "v#", "c# # # # # #", "s# # # #", "q# # # #", "t# #",
                     "a# # # 0 1 # #", "a12 12 0 1 0 9 7", "c0 0 # # # #", "c30 30 0 30 30 0",
                     "c40 30-20 30 20 0", "l9 4-9-4", "h0"),
                -size, size);
        g_string_append(out, PICK(rand, "", "", "z"));
    }
}

static char *random_document(guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    GString *body = g_string_new("<path d='");
    put_path(body, rand);
    g_string_append_printf(body, "' stroke='teal' fill='%s'", PICK(rand, "none", "none", "gold"));
    g_string_append_printf(body, " stroke-width='%s'", PICK(rand, ".3", "2", "5", "9", "24"));
    g_string_append_printf(body, " stroke-linecap='%s'", PICK(rand, "butt", "round", "square"));
    g_string_append_printf(body, " stroke-linejoin='%s'", PICK(rand, "miter", "round", "bevel"));
    put(body, rand, PICK(rand, "", " stroke-miterlimit='#'"), 1, 12);
    put(body, rand,
        PICK(rand, "", "", "", " stroke-dasharray='# #'", " stroke-dasharray='0 #'",
             " stroke-dasharray='# # #' stroke-dashoffset='-#'"),
        2, 25);
    g_string_append(
        body, PICK(rand, "", "", " opacity='.6'", " stroke-opacity='.5'", " paint-order='stroke'"));
    put(body, rand,
        PICK(rand, "", " transform='rotate(# 100 100)'", " transform='skewX(#)'",
             " transform='matrix(1.4 0 0 .5 -40 50)'", " transform='matrix(-.6 .2 .3 1.1 130 -#)'"),
        0, 30);
    g_autofree char *path = g_string_free(g_string_append(body, "/>"), false);
    return g_strdup_printf(FITTED_SVG("\n%s"), path);
}

static bool has_stroke(const SpItem *item)
{
    bool found = item->kind == SP_ITEM_SHAPE && item->shape.stroke;
    SP_FOR_CHILDREN (SpItem, child, item)
        found = found || has_stroke(child);
    return found;
}

/* librsvg drops most square dots, and draws their outlines. */
static const char *due_verdict(const char *text)
{
    g_autoptr(SpScene) scene = test_scene(text, PICTURE_SIDE);
    g_autoptr(SpPicture) right = sp_picture_paint(scene, NULL);
    g_autoptr(SpPicture) librsvg = sp_picture_librsvg(scene->document, scene->canvas, NULL);
    SpDiff diff = sp_diff(right, librsvg);
    return diff.both_empty ? "faithful empty" : diff.agree ? "faithful" : "repaired";
}

static char *find_stroke_fault(const char *text)
{
    g_autoptr(SpScene) scene = test_scene(text, SP_DEFAULT_PICTURE_SIDE);
    g_autoptr(SpNormalized) outlined = rewrite_scene(scene, "outline-strokes");
    g_autoptr(SpScene) after = sp_scene_new(outlined->document, &scene->options, NULL);
    g_autoptr(SpNormalized) flat = rewrite_scene(scene, "flatten-all");
    if (has_stroke(after->drawing) || count_transforms(flat->document) > 0)
        return g_strdup("a stroke or a transform is left");
    char *fault = find_fault(scene, outlined, "outline-strokes");
    fault = fault ? fault : find_fault(scene, flat, "flatten-all");
    if (fault)
        return fault;
    return find_wrong_verdict(scene->document, "outline-strokes", due_verdict(text));
}

static void test_random(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 2000 : 60); seed++) {
        g_autofree char *text = random_document(seed);
        g_autofree char *fault = find_stroke_fault(text);
        if (fault) {
            g_test_message("seed %u, %s\n%s", seed, fault, text);
            g_test_fail();
        }
    }
}

/* The root's 200 units fill 512 pixels, so 0.0195 of a unit is 0.05 px. */
#define HOOK(width, more)                                                                          \
    FITTED_SVG("<path d='M30 150C30 60 70 40 100 40L160 150' fill='none' stroke='teal' "           \
               "stroke-width='" width "' " more "/>")

static const struct Fault {
    const char *name, *right, *wrong;
} FAULTS[] = {
    {"lost-miter", HOOK("3", ""), HOOK("3", "stroke-linejoin='bevel'")},
    {"miter-past-its-limit", HOOK("3", "stroke-miterlimit='1.1'"), HOOK("3", "")},
    {"wrong-cap", HOOK("1", "stroke-linecap='round'"), HOOK("1", "stroke-linecap='square'")},
    {"lost-cap", HOOK("1", "stroke-linecap='round'"), HOOK("1", "")},
    {"too-wide", HOOK("8", ""), HOOK("8.0195", "")},
    {"too-narrow", HOOK("8", ""), HOOK("7.9805", "")},
    {"dashes-slid", HOOK("8", "stroke-dasharray='9'"),
     HOOK("8", "stroke-dasharray='9' stroke-dashoffset='.0195'")},
};

static SpVerdict verdict_of_outline(SpVerifier *verifier, SpEvidence *original, const char *text)
{
    g_autoptr(SpScene) scene = test_scene(text, SP_DEFAULT_PICTURE_SIDE);
    g_autoptr(SpNormalized) outlined = rewrite_scene(scene, "outline-strokes");
    g_assert_cmpuint(outlined->rewritten, ==, 1);
    g_autoptr(SpProof) proof = sp_prove(verifier, original, outlined->document);
    return proof->verdict;
}

static void test_fault(const void *data)
{
    const struct Fault *row = data;
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(SpDocument) document = test_document(row->right);
    g_autoptr(SpEvidence) original = sp_evidence_new(document, SP_DEFAULT_PICTURE_SIDE, NULL);
    g_assert_cmpint(verdict_of_outline(verifier, original, row->right), ==, SP_FAITHFUL);
    g_assert_cmpint(verdict_of_outline(verifier, original, row->wrong), ==, SP_UNFAITHFUL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/strokes/random", test_random);
    for (unsigned i = 0; i < G_N_ELEMENTS(FAULTS); i++)
        test_add_row("/strokes/fault", FAULTS[i].name, &FAULTS[i], test_fault);
    return g_test_run();
}
