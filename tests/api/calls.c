/* The public functions, through the shared library. */
#include <glib/gstdio.h>
#include <math.h>
#include <svgproof.h>

#define SVG(body)                                                                                  \
    "<svg xmlns='http://www.w3.org/2000/svg' width='200' height='200'>\n" body "</svg>"
#define CARD(list) SVG("<rect id='a' x='60' y='80' width='60' height='60' transform='" list "'/>")
#define PASSES(...) ((const char *const[]){__VA_ARGS__, NULL})

static SvgproofContext *context;

static SvgproofDocument *parse(const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(GError) error = NULL;
    SvgproofDocument *document = svgproof_document_parse(bytes, "a.svg", NULL, &error);
    g_assert_no_error(error);
    return document;
}

static void assert_text(const SvgproofDocument *document, const char *expected)
{
    g_autoptr(GBytes) bytes = svgproof_document_encode(document, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_cmpstr(text, ==, expected);
}

static void assert_matrix(SvgproofMatrix m, SvgproofMatrix expected)
{
    g_assert_true(m.a == expected.a && m.b == expected.b && m.c == expected.c &&
                  m.d == expected.d && m.e == expected.e && m.f == expected.f);
}

static void assert_fails(const void *returned, GError **error, SvgproofError code)
{
    g_assert_null(returned);
    g_assert_error(*error, SVGPROOF_ERROR, (int)code);
    g_clear_error(error);
}

static void test_error(void)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static("<svg>\n<g>", 9);
    g_autoptr(GError) error = NULL;
    g_assert_null(svgproof_document_parse(bytes, "cut.svg", NULL, &error));
    g_assert_cmpuint(svgproof_error_line(error), ==, 2);
    g_assert_cmpuint(svgproof_error_column(error), ==, 4);
    g_assert_true(g_str_has_prefix(svgproof_error_cause(error), "the file is cut short"));
    assert_fails(NULL, &error, SVGPROOF_ERROR_PARSE);
    assert_fails(svgproof_document_load("/dev/null/a.svg", &error), &error, SVGPROOF_ERROR_IO);
    assert_fails(svgproof_document_parse(bytes, "a.svg", "/dev/null/a", &error), &error,
                 SVGPROOF_ERROR_IO);
}

static void test_files(void)
{
    g_autofree char *folder = g_dir_make_tmp("svgproof-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "sheet.css", NULL);
    g_assert_true(g_file_set_contents(path, "g { transform: scale(3) }", -1, NULL));
    static const char TEXT[] = SVG("<style>@import 'sheet.css';</style><g id='a'/>");
    g_autoptr(GBytes) bytes = g_bytes_new_static(TEXT, strlen(TEXT));
    for (int allowed = 0; allowed < 2; allowed++) {
        g_autoptr(SvgproofDocument) document =
            svgproof_document_parse(bytes, "a.svg", allowed ? folder : NULL, NULL);
        g_autoptr(SvgproofScene) scene = svgproof_evaluate(context, document, NULL);
        g_assert_cmpfloat(svgproof_node_ctm(svgproof_scene_find(scene, "a")).a, ==,
                          allowed ? 3 : 1);
    }

    g_autoptr(SvgproofDocument) document = parse(TEXT);
    g_assert_true(svgproof_document_save(document, path, NULL));
    g_autoptr(SvgproofDocument) loaded = svgproof_document_load(path, NULL);
    g_assert_cmpstr(svgproof_document_name(loaded), ==, path);
    assert_text(loaded, TEXT);
    g_assert_true(g_remove(path) == 0 && g_rmdir(folder) == 0);
}

static void test_scene(void)
{
    SvgproofDocument *document =
        parse(SVG("<defs><g id='a' transform='scale(2)'/></defs>\n"
                  "<use href='#a' x='10' y='20' transform='rotate(90)'/>"));
    g_autoptr(SvgproofScene) scene = svgproof_evaluate(context, document, NULL);
    svgproof_document_unref(document);
    g_assert_cmpuint(svgproof_scene_node_count(scene), ==, 5);
    g_assert_null(svgproof_scene_node_at(scene, 5));
    g_assert_null(svgproof_scene_find(scene, "b"));
    g_assert_null(svgproof_node_parent(svgproof_scene_node_at(scene, 0)));

    const SvgproofNode *own = svgproof_scene_find(scene, "a");
    g_assert_true(!svgproof_node_is_rendered(own) && !svgproof_node_via(own));
    assert_matrix(svgproof_node_ctm(own), (SvgproofMatrix){2, 0, 0, 2, 0, 0});

    const SvgproofNode *use = svgproof_scene_node_at(scene, 3);
    const SvgproofNode *instance = svgproof_scene_node_at(scene, 4);
    g_assert_true(svgproof_node_via(instance) == use && svgproof_node_parent(instance) == use);
    g_assert_true(svgproof_node_is_rendered(instance));
    g_assert_cmpuint(svgproof_node_index(instance), ==, 2);
    g_assert_cmpstr(svgproof_node_id(instance), ==, "a");
    assert_matrix(svgproof_node_ctm(instance), (SvgproofMatrix){0, 2, -2, 0, -20, 10});

    SvgproofMatrix step;
    g_assert_cmpstr(svgproof_node_tag(use), ==, "use");
    g_assert_cmpstr(svgproof_node_form(use), ==, "rotate");
    g_assert_cmpuint(svgproof_node_line(use), ==, 3);
    g_assert_cmpuint(svgproof_node_step_count(use), ==, 2);
    g_assert_cmpstr(svgproof_node_step_at(use, 0, NULL), ==, "attribute");
    g_assert_cmpstr(svgproof_node_step_at(use, 1, &step), ==, "position");
    assert_matrix(step, (SvgproofMatrix){1, 0, 0, 1, 10, 20});
    g_assert_null(svgproof_node_step_at(use, 2, &step));
}

static void test_viewport(void)
{
    g_autoptr(SvgproofContext) own = svgproof_context_new();
    g_autoptr(SvgproofDocument) document = parse("<svg viewBox='0 0 10 10'/>");
    svgproof_context_set_viewport(own, 100, 50);
    g_autoptr(SvgproofScene) scene = svgproof_evaluate(own, document, NULL);
    g_assert_true(svgproof_scene_width(scene) == 100 && svgproof_scene_height(scene) == 50);
    assert_matrix(svgproof_node_ctm(svgproof_scene_node_at(scene, 0)),
                  (SvgproofMatrix){5, 0, 0, 5, 25, 0});
}

/* Whether librsvg lets the attribute win depends on its version, but lint and the dialect agree. */
static void test_dialect(void)
{
    g_autoptr(SvgproofDocument) document = parse(
        SVG("<rect id='a' width='9' height='9' transform='scale(2)' style='transform:scale(3)'/>"));
    g_autoptr(SvgproofResult) lint = svgproof_lint(context, document, NULL);
    svgproof_context_set_dialect(context, SVGPROOF_DIALECT_LIBRSVG);
    g_autoptr(SvgproofScene) scene = svgproof_evaluate(context, document, NULL);
    svgproof_context_set_dialect(context, SVGPROOF_DIALECT_SPEC);
    g_assert_cmpfloat(svgproof_node_ctm(svgproof_scene_find(scene, "a")).a, ==,
                      strstr(svgproof_result_json(lint), "attribute-beats-css") ? 2 : 3);
}

/* librsvg would choose the German branch, and svgproof's painter the English one. */
static void test_locale(void)
{
    g_autoptr(SvgproofDocument) document =
        parse(SVG("<switch transform='rotate(5)'><rect systemLanguage='de' width='90' height='90'/>"
                  "<circle systemLanguage='en-GB' r='90'/></switch>"));
    g_autoptr(SvgproofResult) result = svgproof_check(context, document, PASSES("matrix"), NULL);
    g_assert_cmpint(svgproof_result_verdict(result), ==, SVGPROOF_VERDICT_FAITHFUL);
    g_assert_cmpstr(g_getenv("LANGUAGE"), ==, "de");
}

static void test_check(void)
{
    g_autoptr(SvgproofDocument) document = parse(CARD("rotate(30 90 110)"));
    g_autoptr(SvgproofResult) result = svgproof_check(context, document, NULL, NULL);
    g_assert_cmpint(svgproof_result_verdict(result), ==, SVGPROOF_VERDICT_FAITHFUL);
    g_assert_true(svgproof_result_passed(result));
    g_assert_null(svgproof_result_finding_at(result, 0));
    g_assert_null(svgproof_result_document(result));
    g_assert_cmpstr(svgproof_pass_at(0), ==, "drop-identity");
    g_assert_nonnull(strstr(svgproof_result_json(result), "\"flatten\""));
    g_assert_null(strstr(svgproof_result_json(result), "\"flatten-all\""));
    g_autoptr(SvgproofResult) all = svgproof_check(context, document, PASSES("all"), NULL);
    for (guint i = 0; svgproof_pass_at(i); i++)
        g_assert_nonnull(strstr(svgproof_result_json(all), svgproof_pass_at(i)));
}

static void test_normalize(void)
{
    g_autoptr(SvgproofDocument) document = parse(CARD("translate(5 6) scale(0.5)"));
    g_autoptr(SvgproofResult) result =
        svgproof_normalize(context, document, PASSES("drop-identity", "matrix"), NULL);
    g_assert_cmpint(svgproof_result_verdict(result), ==, SVGPROOF_VERDICT_FAITHFUL);
    assert_text(svgproof_result_document(result), CARD("matrix(0.5 0 0 0.5 5 6)"));

    g_autoptr(SvgproofResult) idle = svgproof_normalize(context, document, NULL, NULL);
    g_assert_cmpint(svgproof_result_verdict(idle), ==, SVGPROOF_VERDICT_UNCHANGED);
    g_assert_true(svgproof_result_passed(idle));
    assert_text(svgproof_result_document(idle), CARD("translate(5 6) scale(0.5)"));
}

/* One digit turns a cosine of 0.866 into 0.9. */
static void test_unfaithful(void)
{
    g_autoptr(SvgproofDocument) document = parse(CARD("rotate(30)"));
    svgproof_context_set_precision(context, 1);
    g_autoptr(SvgproofResult) result =
        svgproof_normalize(context, document, PASSES("matrix"), NULL);
    svgproof_context_set_precision(context, -1);
    g_assert_cmpint(svgproof_result_verdict(result), ==, SVGPROOF_VERDICT_UNFAITHFUL);
    g_assert_false(svgproof_result_passed(result));
    g_assert_null(svgproof_result_document(result));
    g_assert_cmpuint(svgproof_finding_line(svgproof_result_finding_at(result, 0)), ==, 2);
}

static void test_refusal(void)
{
    g_autoptr(SvgproofDocument) document =
        parse(SVG("<path d='M9 9h50v50' stroke='red' stroke-width='5' transform='scale(3 1)'/>"));
    g_autoptr(SvgproofResult) result = svgproof_normalize(context, document, PASSES("bake"), NULL);
    const SvgproofFinding *refusal = svgproof_result_note_at(result, 0);
    g_assert_true(svgproof_result_passed(result));
    g_assert_cmpint(svgproof_finding_verdict(refusal), ==, SVGPROOF_VERDICT_REFUSED);
    g_assert_nonnull(strstr(svgproof_finding_cause(refusal), "stroke"));
    g_assert_cmpuint(svgproof_finding_line(refusal), ==, 2);
}

/* At a size of 100, a shift of 8 in a root of 200 is 4 pixels. */
static void test_compare(void)
{
    g_autoptr(SvgproofDocument) before = parse(CARD("translate(1)"));
    g_autoptr(SvgproofDocument) alike = parse(CARD("matrix(1 0 0 1 1 0)"));
    g_autoptr(SvgproofDocument) moved = parse(CARD("translate(9)"));
    g_autoptr(SvgproofResult) same = svgproof_compare(context, before, alike, NULL);
    g_assert_cmpint(svgproof_result_verdict(same), ==, SVGPROOF_VERDICT_SAME);

    g_autoptr(SvgproofResult) different = svgproof_compare(context, before, moved, NULL);
    const SvgproofFinding *culprit = svgproof_result_finding_at(different, 0);
    g_assert_cmpstr(svgproof_verdict_name(svgproof_result_verdict(different)), ==, "different");
    g_assert_cmpstr(svgproof_finding_cause(culprit), ==, "moved");
    g_assert_cmpfloat_with_epsilon(svgproof_finding_shift(culprit), 4, 1e-3);
    g_assert_true(svgproof_finding_is_visible(culprit));
    g_assert_cmpuint(svgproof_finding_pixels(culprit), >, 0);

    g_autoptr(SvgproofDocument) outside = parse(CARD("translate(900)"));
    g_autoptr(SvgproofDocument) farther = parse(CARD("translate(950)"));
    for (gboolean only_visible = TRUE; only_visible >= FALSE; only_visible--) {
        svgproof_context_set_only_visible(context, only_visible);
        g_autoptr(SvgproofResult) unseen = svgproof_compare(context, outside, farther, NULL);
        g_assert_cmpint(svgproof_result_passed(unseen), ==, only_visible);
    }

    svgproof_context_set_max_shift(context, 5);
    g_autoptr(SvgproofResult) lenient = svgproof_compare(context, before, moved, NULL);
    svgproof_context_set_max_shift(context, 0.1);
    g_assert_cmpint(svgproof_result_verdict(lenient), !=, SVGPROOF_VERDICT_DIFFERENT);
}

static void test_views(void)
{
#define SPRITE(x)                                                                                  \
    "<svg xmlns='http://www.w3.org/2000/svg'><symbol id='s' viewBox='0 0 9 9'><rect id='r' "       \
    "width='4' height='4' transform='translate(" x ")'/></symbol></svg>"
    g_autoptr(SvgproofContext) own = svgproof_context_new();
    g_autoptr(SvgproofDocument) before = parse(SPRITE("1"));
    g_autoptr(SvgproofDocument) after = parse(SPRITE("2"));
    g_autoptr(SvgproofResult) all = svgproof_compare(own, before, after, NULL);
    g_assert_cmpint(svgproof_result_verdict(all), ==, SVGPROOF_VERDICT_DIFFERENT);
    svgproof_context_set_views(own, "still");
    g_autoptr(SvgproofResult) still = svgproof_compare(own, before, after, NULL);
    g_assert_true(svgproof_result_passed(still));

    svgproof_context_set_view(own, "symbol:s");
    g_autoptr(SvgproofScene) scene = svgproof_evaluate(own, after, NULL);
    g_assert_cmpfloat(svgproof_node_ctm(svgproof_scene_find(scene, "r")).e, ==, 2);
    svgproof_context_set_views(own, "night");
    g_autoptr(GError) error = NULL;
    g_assert_null(svgproof_compare(own, before, after, &error));
    g_assert_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_ARGUMENT);
}

static void test_lint(void)
{
    g_autoptr(SvgproofDocument) document = parse(CARD("rotate(30deg)"));
    g_autoptr(SvgproofResult) result = svgproof_lint(context, document, NULL);
    const SvgproofFinding *finding = svgproof_result_finding_at(result, 0);
    g_assert_cmpint(svgproof_result_verdict(result), ==, SVGPROOF_VERDICT_WARNING);
    g_assert_cmpstr(svgproof_finding_cause(finding), ==, "invalid-list");
    g_assert_cmpstr(svgproof_finding_file(finding), ==, "a.svg");
    g_assert_true(svgproof_finding_line(finding) == 2 && svgproof_finding_column(finding) == 1);
    g_assert_nonnull(strstr(svgproof_finding_message(finding), "deg"));
}

static void test_resize(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SvgproofDocument) document = parse(CARD("rotate(90 90 110)"));
    g_autoptr(SvgproofDocument) resized = svgproof_resize(
        context, document, "a", 80, 60, SVGPROOF_ANCHOR_SE, SVGPROOF_PIVOT_KEEP, &error);
    assert_text(resized, SVG("<rect id='a' x='40' y='80' width='80' height='60' "
                             "transform='rotate(90 90 110)'/>"));
    assert_fails(svgproof_resize(context, document, "b", 8, 6, SVGPROOF_ANCHOR_N,
                                 SVGPROOF_PIVOT_AUTO, &error),
                 &error, SVGPROOF_ERROR_ARGUMENT);
    assert_fails(svgproof_resize(context, document, "a", INFINITY, NAN, SVGPROOF_ANCHOR_N,
                                 SVGPROOF_PIVOT_AUTO, &error),
                 &error, SVGPROOF_ERROR_ARGUMENT);
}

static void test_wrong_arguments(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SvgproofContext) own = svgproof_context_new();
    g_autoptr(SvgproofDocument) document = parse(CARD(""));
    assert_fails(svgproof_check(own, document, PASSES("bakes"), &error), &error,
                 SVGPROOF_ERROR_ARGUMENT);
    assert_fails(svgproof_normalize(own, document, PASSES(NULL), &error), &error,
                 SVGPROOF_ERROR_ARGUMENT);
    svgproof_context_set_max_shift(own, NAN);
    assert_fails(svgproof_compare(own, document, document, &error), &error,
                 SVGPROOF_ERROR_ARGUMENT);
    svgproof_context_set_max_shift(own, 0);
    svgproof_context_set_size(own, 100000);
    assert_fails(svgproof_check(own, document, NULL, &error), &error, SVGPROOF_ERROR_ARGUMENT);
}

static void *check_alone(void *document)
{
    g_autoptr(SvgproofContext) own = svgproof_context_new();
    svgproof_context_set_size(own, 100);
    return svgproof_check(own, document, PASSES("flatten"), NULL);
}

static void test_threads(void)
{
    g_autoptr(SvgproofDocument) document = parse(
        SVG("<g id='a' transform='rotate(9)'><text y='50'>Ab</text></g><use href='#a' x='50'/>"));
    GThread *thread = g_thread_new("check", check_alone, document);
    g_autoptr(SvgproofResult) here = svgproof_check(context, document, PASSES("flatten"), NULL);
    g_autoptr(SvgproofResult) there = g_thread_join(thread);
    g_assert_cmpstr(svgproof_result_json(there), ==, svgproof_result_json(here));
}

int main(int argc, char **argv)
{
    g_setenv("LANGUAGE", "de", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_autoptr(SvgproofContext) shared = context = svgproof_context_new();
    svgproof_context_set_size(shared, 100);
    g_test_add_func("/api/error", test_error);
    g_test_add_func("/api/files", test_files);
    g_test_add_func("/api/scene", test_scene);
    g_test_add_func("/api/viewport", test_viewport);
    g_test_add_func("/api/dialect", test_dialect);
    g_test_add_func("/api/locale", test_locale);
    g_test_add_func("/api/check", test_check);
    g_test_add_func("/api/normalize", test_normalize);
    g_test_add_func("/api/unfaithful", test_unfaithful);
    g_test_add_func("/api/refusal", test_refusal);
    g_test_add_func("/api/compare", test_compare);
    g_test_add_func("/api/lint", test_lint);
    g_test_add_func("/api/resize", test_resize);
    g_test_add_func("/api/wrong-arguments", test_wrong_arguments);
    g_test_add_func("/api/threads", test_threads);
    g_test_add_func("/api/views", test_views);
    return g_test_run();
}
