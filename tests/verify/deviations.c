/* Every row of the table of deviations does what a row promises. */
#include "support.h"
#include "verify/evidence.h"

static SpVerifier *verifier;

/* The painter cannot draw the browser's side of this probe, so the row says what it looks like. */
static void check_against_plain_document(SpDeviation deviation)
{
    const SpDeviationInfo *info = sp_deviation_info(deviation);
    g_autoptr(SpScene) probe = test_scene(info->probe, 0);
    g_autoptr(SpScene) plain = test_scene(info->in_browser, 0);
    g_autoptr(SpPicture) drawn = sp_picture_librsvg(probe->document, probe->canvas, NULL);
    g_autoptr(SpPicture) in_browser = sp_picture_paint(plain, NULL);
    g_assert_cmpint(sp_diff(drawn, in_browser).agree, ==,
                    sp_verifier_outcome(verifier, deviation) == SP_PROBE_ABSENT);
    g_assert_cmpint(sp_verifier_outcome(verifier, deviation), !=, SP_PROBE_NEITHER);
}

/* Only the image's own document meets the deviation, and librsvg's picture of the host shows it. */
static void test_embedded(void)
{
    const char *inner = sp_deviation_info(SP_DEVIATION_TRANSFORM_BOX)->probe;
    g_autofree char *encoded = g_base64_encode((const guchar *)inner, strlen(inner));
    g_autofree char *text = g_strdup_printf(
        SVG("<image width='40' height='40' href='data:image/svg+xml;base64,%s'/>"), encoded);
    g_autoptr(SpDocument) host = test_document(text);
    g_autoptr(SpEvidence) evidence = sp_evidence_new(host, 0, NULL);
    g_assert_true(sp_dialect_has(evidence->scene->switches->met, SP_DEVIATION_TRANSFORM_BOX));
    sp_evidence_check_evaluator(evidence, verifier);
    g_assert_true(evidence->agrees);
    g_assert_cmpint(sp_dialect_has(evidence->deviations, SP_DEVIATION_TRANSFORM_BOX), ==,
                    sp_verifier_outcome(verifier, SP_DEVIATION_TRANSFORM_BOX) == SP_PROBE_PRESENT);
}

static void test_row(const void *data)
{
    SpDeviation deviation = GPOINTER_TO_UINT(data);
    const SpDeviationInfo *info = sp_deviation_info(deviation);
    SpDialect alone = sp_dialect_with(SP_DIALECT_SPEC, deviation);
    g_assert_true(g_str_has_prefix(info->specification, "https://"));
    if (info->in_browser) {
        check_against_plain_document(deviation);
        return;
    }
    g_assert_cmpint(sp_verifier_outcome(verifier, deviation), !=, SP_PROBE_NEITHER);
    g_autoptr(SpDocument) probe = test_document(info->probe);
    g_autoptr(SpEvidence) evidence = sp_evidence_new(probe, 0, NULL);
    g_assert_true(sp_dialect_has(evidence->scene->switches->met, deviation));

    g_autoptr(SpScene) switched = sp_scene_new(probe, &(SpSceneOptions){.dialect = alone}, NULL);
    g_autoptr(SpPicture) picture = sp_picture_paint(switched, NULL);
    g_assert_false(sp_diff(evidence->cairo, picture).agree);

    /* librsvg draws the probe one way or the other, and is blamed for this row alone, or for the
     * one that has taken its place. */
    sp_evidence_check_evaluator(evidence, verifier);
    g_assert_true(evidence->agrees);
    if (sp_verifier_outcome(verifier, deviation) == SP_PROBE_PRESENT)
        g_assert_true(sp_dialect_equal(evidence->deviations, sp_verifier_probe(verifier, alone)));
    else
        g_assert_false(sp_dialect_has(evidence->deviations, deviation));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned row = 0; row < SP_DEVIATION_COUNT; row++)
        test_add_row("/deviation", sp_deviation_info(row)->name, GUINT_TO_POINTER(row), test_row);
    g_test_add_func("/deviations/embedded", test_embedded);
    g_autoptr(SpVerifier) shared = verifier = sp_verifier_new();
    return g_test_run();
}
