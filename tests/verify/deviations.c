/* Every row of the table of deviations does what a row promises. */
#include "support.h"
#include "verify/evidence.h"

static SpVerifier *verifier;

static void test_row(const void *data)
{
    SpDeviation deviation = GPOINTER_TO_UINT(data);
    const SpDeviationInfo *info = sp_deviation_info(deviation);
    SpDialect alone = sp_dialect_with(SP_DIALECT_SPEC, deviation);
    g_autoptr(SpDocument) probe = test_document(info->probe);
    g_autoptr(SpEvidence) evidence = sp_evidence_new(probe, 0, NULL);
    g_assert_true(sp_dialect_has(evidence->scene->switches->met, deviation));

    g_autoptr(SpScene) switched = sp_scene_new(probe, &(SpSceneOptions){.dialect = alone}, NULL);
    g_autoptr(SpPicture) picture = sp_picture_paint(switched, NULL);
    g_assert_false(sp_diff(evidence->cairo, picture).agree);

    /* librsvg draws the probe one way or the other, and is blamed for this row alone. */
    sp_evidence_check_evaluator(evidence, verifier);
    g_assert_true(evidence->agrees);
    g_assert_true(sp_dialect_equal(evidence->deviations, sp_verifier_probe(verifier, alone)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned row = 0; row < SP_DEVIATION_COUNT; row++)
        test_add_row("/deviation", sp_deviation_info(row)->name, GUINT_TO_POINTER(row), test_row);
    g_autoptr(SpVerifier) shared = verifier = sp_verifier_new();
    return g_test_run();
}
