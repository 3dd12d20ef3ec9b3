/* What all passes leave alone, mostly shown with `matrix`. */
#include "run.h"

#include "normalize/engine/round.h"

#define OPEN "<rect id='r' width='9' height='9' transform='scale(2)'"
#define RECT OPEN "/>"
#define DONE "<rect id='r' width='9' height='9' transform='matrix(2 0 0 2 0 0)'/>"

static void test_smil(void)
{
    assert_refuses("matrix",
                   SVG(OPEN "><animateTransform attributeName='transform' type='rotate' to='9' "
                            "dur='1s'/></rect>"),
                   "animation");
#define GLIDE "<animateMotion href='#r' path='M0 0H9' dur='1s'/>"
    assert_rewrites("matrix", SVG(RECT GLIDE), SVG(DONE GLIDE));
#define SPIN "<animateTransform href='#r' attributeName='transform' values='0;9' dur='1s'/>"
    assert_rewrites("matrix", SVG(RECT SPIN), SVG(DONE SPIN));
#define FADE "<set href='#r' attributeName='opacity' to='0' begin='1s'/>"
    assert_rewrites("matrix", SVG(RECT FADE), SVG(DONE FADE));
}

static void test_css_states(void)
{
    assert_refuses("matrix",
                   SVG("<style>@keyframes k{to{transform:none}}rect{animation:k 1s}</style>" RECT),
                   "css-state");
    assert_refuses("matrix", SVG("<style>rect:hover{rotate:9deg}</style>" RECT), "css-state");
#define HOVER "<style>rect:hover{fill:red}circle:hover{transform:none}</style>"
    assert_rewrites("matrix", SVG(HOVER RECT), SVG(HOVER DONE));
}

static void test_scripts(void)
{
    assert_refuses("matrix", SVG("<script>go()</script>" RECT), "script");
    assert_refuses("matrix", SVG("<g onclick='go()'/>" RECT), "script");
    assert_rewrites("matrix", SVG("<script> </script>" RECT), SVG("<script> </script>" DONE));
}

static void test_entities(void)
{
    assert_refuses("matrix", "<!DOCTYPE svg [<!ENTITY r \"" RECT "\">]>" SVG("&r;"), "entity");
    assert_refuses("drop-identity",
                   "<!DOCTYPE svg [<!ATTLIST g transform CDATA 'scale(1)'>]>" SVG("<g/>"),
                   "entity");
}

static void test_selectors(void)
{
    assert_refuses("matrix", SVG("<style>[transform^=scale]{fill:red}</style>" RECT), "selector");
    assert_refuses("matrix", SVG("<style>[transform^=matrix]:hover{fill:red}</style>" RECT),
                   "selector");
    assert_refuses("matrix", SVG("<style>[transform^=scale]+g{fill:red}</style>" RECT "<g/>"),
                   "selector");
#define PRESENT "<style>[transform]{fill:red}</style>"
    assert_rewrites("matrix", SVG(PRESENT RECT), SVG(PRESENT DONE));
}

static void test_the_rest_goes_on(void)
{
#define HEAD "<style>[transform^=skew]{fill:red}</style>\n\n<g transform='skewX(9)'/>\n"
    g_autoptr(SpNormalized) normalized = run_passes("matrix", SVG(HEAD RECT), NULL);
    g_assert_cmpstr(normalized->document->text, ==, SVG(HEAD DONE));
    g_assert_cmpuint(normalized->rewritten, ==, 1);
    g_assert_cmpuint(normalized->refusals->len, ==, 1);
    g_assert_cmpuint(g_array_index(normalized->refusals, SpRefusal, 0).line, ==, 3);
}

static void test_lines_are_the_originals(void)
{
    g_autoptr(SpNormalized) normalized =
        run_passes("drop-identity,decompose",
                   SVG("<g transform='\n\n'/>\n<g transform='matrix(0 0 0 0 0 0)'/>"), NULL);
    g_assert_cmpuint(g_array_index(normalized->refusals, SpRefusal, 0).line, ==, 4);
}

/* Each pass has something to do in this. The last rect is there for `portable`. */
#define WORK                                                                                       \
    "<g class='a' transform='translate(9 9) rotate(30)'><rect id='r' class='a' width='9' "         \
    "height='9' transform='matrix(1 0 0 1 0 0)'/></g><use class='a' href='#r' x='5'/>"             \
    "<g class='a' transform='rotate(9 1 2) translate(5) rotate(9) translate(-5)'><circle "         \
    "class='a' r='9' transform='scale(2)'/></g><svg class='a' x='9' width='9' height='9'/>"        \
    "<rect class='a' width='9' height='9' style='translate:9px'/>"

static void test_every_pass(void)
{
    static const char *const DRIVEN[] = {
        SVG("<script>go()</script>" WORK),
        SVG("<style>@keyframes k{to{transform:none}}.a{animation:k 1s}</style>" WORK),
        SVG("<style>.a:hover{transform:none}</style>" WORK),
        SVG("<style>@import 'absent.css';</style>" WORK),
        SVG("<set href='#r' attributeName='class' to='b'/>" WORK),
    };
    for (unsigned i = 0; i < sp_pass_default_count(); i++) {
        const char *name = sp_pass_name(sp_pass_at(i));
        g_test_message("%s", name);
        g_autoptr(SpNormalized) unguarded = run_passes(name, SVG(WORK), NULL);
        g_assert_cmpuint(unguarded->rewritten, >, 0);
        for (unsigned k = 0; k < G_N_ELEMENTS(DRIVEN); k++) {
            g_autoptr(SpNormalized) guarded = run_passes(name, DRIVEN[k], NULL);
            g_assert_cmpstr(guarded->document->text, ==, DRIVEN[k]);
            g_assert_cmpuint(guarded->refusals->len, >, 0);
        }
    }
}

/* The passes that `check` does not run by default replace or remove whole elements. */
static void test_every_replacement(void)
{
#define REPLACED                                                                                   \
    "<marker id='m'><rect width='2' height='2'/></marker><g><text class='a' y='9' "                \
    "transform='rotate(9)'>a</text><line class='a' x2='9' stroke='red' marker-end='url(#m)'/></g>"
    for (unsigned i = sp_pass_default_count(); i < sp_pass_count(); i++) {
        const char *name = sp_pass_name(sp_pass_at(i));
        g_test_message("%s", name);
        g_autoptr(SpNormalized) unguarded = run_passes(name, SVG(REPLACED), NULL);
        g_assert_cmpuint(unguarded->rewritten, >, 0);
        assert_refuses(name, SVG("<script>go()</script>" REPLACED), "script");
        assert_refuses(name, SVG("<style>@import 'absent.css';</style>" REPLACED), "unread-sheet");
    }
}

static void test_structural_selectors(void)
{
#define TARGET "<defs><rect id='r' width='9' height='9'/></defs>"
    assert_refuses("expand-use", SVG("<style>g>rect{fill:red}</style>" TARGET "<use href='#r'/>"),
                   "selector");
    assert_refuses("expand-viewport",
                   SVG("<style>svg svg{fill:red}</style><svg x='9' width='9' height='9'/>"),
                   "selector");
    /* The clone of the shared clip would come before the rects. */
    assert_refuses("bake",
                   SVG("<style>rect:nth-child(4){fill:red}</style><clipPath id='c'><circle r='9'/>"
                       "</clipPath>" OPEN " clip-path='url(#c)'/>"
                       "<rect width='5' height='5' clip-path='url(#c)'/>"),
                   "selector");
}

static void ask_for_ids(SpRewrite *rewrite)
{
    g_assert_cmpstr(sp_rewrite_fresh_id(rewrite, "a"), ==, "a-3");
    g_assert_cmpstr(sp_rewrite_fresh_id(rewrite, "a"), ==, "a-4");
    g_assert_cmpstr(sp_rewrite_fresh_id(rewrite, "b c)"), ==, "b_c_-1");
}

static void test_fresh_ids(void)
{
    g_autoptr(SpScene) scene = test_scene(SVG("<g id='a-1' fill='url(#a-2)'/>"), 0);
    sp_rewrite_free(
        sp_rewrite_run(scene, &(SpNormalizeOptions){0}, ask_for_ids, (SpCaution){0}, false));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/guards/smil", test_smil);
    g_test_add_func("/guards/css-states", test_css_states);
    g_test_add_func("/guards/scripts", test_scripts);
    g_test_add_func("/guards/entities", test_entities);
    g_test_add_func("/guards/selectors", test_selectors);
    g_test_add_func("/guards/the-rest-goes-on", test_the_rest_goes_on);
    g_test_add_func("/guards/lines-are-the-originals", test_lines_are_the_originals);
    g_test_add_func("/guards/every-pass", test_every_pass);
    g_test_add_func("/guards/every-replacement", test_every_replacement);
    g_test_add_func("/guards/structural-selectors", test_structural_selectors);
    g_test_add_func("/guards/fresh-ids", test_fresh_ids);
    return g_test_run();
}
