/* Passes and their proofs over views. */
#include "files.h"
#include "verify/check.h"

#define SHIFT "transform='translate(9 4)'"
#define GROW "transform='scale(1.1)'"
#define TURN "transform='rotate(30)'"
#define TINY_TURNED "<path d='M.4 .4h1.2v1.2z' transform='rotate(30 1 1)'/>"

/* `expected` has the verdict, and then the view that it comes from or the first refusal's code.
 * `kept` is text that the result must hold, or with "!" must not. */
static const struct Row {
    const char *name, *pass, *text, *expected, *kept;
    bool rounds; /* to whole numbers */
} ROWS[] = {
    {"symbol", "flatten", SPRITE(SYMBOL("a", BOX(TURN))), "faithful", "!transform"},
    {"symbol-far-smaller-than-its-file", "flatten",
     SPRITE("<symbol id='a' viewBox='0 0 .02 .02'><path d='M.004 .004h.012v.012z' " TURN
            "/></symbol>"),
     "faithful", "!transform"},
    {"symbol-with-a-clip-outside-it", "flatten",
     SPRITE("<clipPath id='c'>" TINY_TURNED "</clipPath><symbol id='a' viewBox='0 0 2 2'><rect "
            "width='2' height='2' clip-path='url(#c)'/></symbol>"),
     "faithful", "!transform"},
    {"symbol-with-a-percentage", "flatten",
     SPRITE(SYMBOL("a", "<rect width='50%' height='9' " GROW "/>")), "faithful", "width='110'"},
    {"symbol-inherits-nothing-from-the-root", "flatten",
     ROOT("stroke-width='9'", SYMBOL("a", BOX("stroke='red' " GROW))), "faithful",
     "stroke-width='1.1'"},
    {"symbol-rounded", "flatten",
     SPRITE("<symbol id='a' viewBox='0 0 2 2'>" TINY_TURNED "</symbol>"), "unfaithful symbol:a",
     NULL, true},
    {"symbol-stays", "portable",
     SVG("<symbol id='a' viewBox='0 0 200 200' x='20'>" ELL("") "</symbol><use href='#a'/>"),
     "repaired", "<symbol id='a' viewBox='0 0 200 200' x='20'>"},
    {"hidden-layer", "flatten", SVG(GROUP("display='none'", ELL(TURN)) BOX("")), "faithful",
     "!transform"},
    {"hidden-layer-rounded", "flatten", SVG(GROUP("display='none'", ELL(TURN)) BOX("")),
     "unfaithful hidden", NULL, true},
    {"other-branch-rounded", "flatten",
     SVG("<switch>" ELL("requiredExtensions='x' " TURN) BOX("") "</switch>"), "unfaithful hidden",
     NULL, true},
    {"unpainted-shape-rounded", "flatten", SVG(ELL("fill='none' " TURN) BOX("")),
     "unfaithful hidden", NULL, true},
    {"fallback-beside-a-hidden-layer", "portable",
     SVG(GROUP("display='none'", BOX("")) "<text x='9 30 70' y='50' font-size='20'>abc</text>"),
     "repaired"},
    {"unused-shape-rounded", "flatten", SVG("<defs>" ELL("id='a' " TURN) "</defs>" BOX("")),
     "unfaithful hidden:a", NULL, true},
    {"unused-clip-rounded", "flatten", SVG("<clipPath id='a'>" ELL(TURN) "</clipPath>" BOX("")),
     "unfaithful hidden:a", NULL, true},
    {"hover-colour", "flatten", SVG(SHEET("path:hover{fill:red;opacity:.5}") ELL(TURN)), "faithful",
     "!transform"},
    {"hover-stroke-and-a-translation", "flatten",
     SVG(SHEET("path:hover{stroke:red;stroke-width:4}") ELL(SHIFT)), "faithful", "!transform"},
    {"hover-stroke-and-a-scale", "flatten", SVG(SHEET("path:hover{stroke:red}") ELL(GROW)),
     "unchanged css-state"},
    {"hover-stroke-colour-and-a-scale", "flatten",
     SVG(SHEET("path:hover{stroke:red}") ELL("stroke='blue' " GROW)), "faithful", "!transform"},
    {"hover-gradient", "flatten", SVG(SHEET("path:hover{fill:url(#g)}") RAMP("") ELL(SHIFT)),
     "unchanged css-state"},
    {"hover-colour-in-a-use", "flatten",
     SVG(SHEET(".a:hover{fill:red}") "<defs>" ELL(
         "id='e' class='a'") "</defs><use href='#e' x='9'/>"),
     "faithful", "!<use"},
    {"open-stroke-width", "flatten", SVG(ELL("stroke='red' style='stroke-width:var(--w,2)' " GROW)),
     "unchanged open-value"},
    {"open-transform", "css-to-attribute", SVG(ELL("style='transform:rotate(var(--a,9deg))'")),
     "unchanged open-value"},
    {"open-colours", "flatten",
     SVG(ELL("style='fill:var(--a,red);stroke:light-dark(red,blue)' " GROW)), "faithful",
     "fill:var(--a,red);stroke:light-dark(red,blue)"},
    {"fallback-beside-css", "portable", SVG(ELL("style='fill:light-dark(red,blue)'")), "repaired",
     "style='fill:light-dark(red,blue)' fill='#ff0000'"},
    {"fallback-for-an-attribute", "portable", SVG(ELL("fill='var(--a,red)'")), "repaired",
     "fill='#ff0000' style='fill:var(--a,red)'"},
    {"fallback-over-a-rule", "portable",
     SVG(SHEET("path{fill:lime}.a{fill:var(--a,red)}") ELL("class='a'")), "repaired",
     "style='fill:#ff0000;fill:var(--a,red)'"},
    {"fallback-for-a-theme", "portable",
     SVG(SHEET("svg{--a:red}" DARK("svg{--a:blue}") "path{fill:var(--a)}") ELL("")), "repaired",
     "fill='#ff0000'"},
};

static SpCheck *check_text(const char *text, const char *pass_name, SpCheckOptions options)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(SpDocument) document = test_document(text);
    const SpPass *pass = sp_pass_find(pass_name);
    options.size = 200;
    options.passes = &pass;
    options.pass_count = 1;
    return sp_check_document(verifier, document, &options);
}

static char *outcome_of(const SpCheck *check)
{
    const SpProof *proof = check->passes[0].proof;
    const GArray *refusals = check->passes[0].normalized->refusals;
    g_test_message("%s\n%s", proof->reason ? proof->reason : "",
                   check->passes[0].normalized->document->text);
    const char *detail = proof->verdict >= SP_UNPROVEN ? sp_view_name(proof->view)
                         : refusals->len               ? g_array_index(refusals, SpRefusal, 0).code
                                                       : NULL;
    return g_strjoin(" ", sp_verdict_name(proof->verdict), detail, NULL);
}

static void test_row(const void *data)
{
    const struct Row *row = data;
    g_autoptr(SpCheck) check = check_text(
        row->text, row->pass,
        (SpCheckOptions){.normalize = {.fixed_precision = row->rounds, .all_deviations = true}});
    g_autofree char *outcome = outcome_of(check);
    g_assert_cmpstr(outcome, ==, row->expected);
    const char *text = check->passes[0].normalized->document->text;
    if (row->kept)
        g_assert_cmpint(strstr(text, row->kept + (*row->kept == '!')) != NULL, ==,
                        *row->kept != '!');
}

static void test_host(void)
{
    g_autoptr(SpCheck) check =
        check_text(SVG(ELL("stroke='red' " GROW)), "flatten",
                   (SpCheckOptions){.views.host_css = "path{stroke-width:8}"});
    g_autofree char *outcome = outcome_of(check);
    g_assert_cmpstr(outcome, ==, "unchanged view-would-change");
}

/* Only a file that has nothing to show in any view is faithful for being empty. */
static void test_empty(void)
{
    g_autoptr(SpCheck) sprite =
        check_text(SPRITE(SYMBOL("a", BOX(TURN))), "flatten", (SpCheckOptions){0});
    g_assert_cmpint(sprite->verdict, ==, SP_FAITHFUL);
    g_assert_null(sprite->cause);
    g_assert_null(sprite->passes[0].proof->cause);
    g_autoptr(SpCheck) layer =
        check_text(SVG(GROUP("display='none'", BOX(TURN))), "flatten", (SpCheckOptions){0});
    g_assert_cmpint(layer->verdict, ==, SP_FAITHFUL);
    g_assert_null(layer->cause);
    g_autoptr(SpCheck) nothing = check_text(SVG(GROUP(TURN, "")), "flatten", (SpCheckOptions){0});
    g_assert_cmpstr(nothing->cause, ==, "empty");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ADD_ROWS("/passes", ROWS, test_row);
    g_test_add_func("/host", test_host);
    g_test_add_func("/empty", test_empty);
    return g_test_run();
}
