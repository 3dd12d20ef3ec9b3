/* Draws one document with the painter and with librsvg. Where the two differ, it looks for the
 * fewest deviations that make the painter draw librsvg's picture. */
#include "verify/evidence.h"

SpEvidence *sp_evidence_new(const SpDocument *document, int size, GError **error)
{
    return sp_evidence_new_full(document, &(SpSceneOptions){.size = size}, error);
}

SpEvidence *sp_evidence_new_full(const SpDocument *document, const SpSceneOptions *options,
                                 GError **error)
{
    g_autoptr(SpEvidence) evidence = g_new0(SpEvidence, 1);
    evidence->scene = sp_scene_new(document, options, error);
    if (!evidence->scene)
        return NULL;
    evidence->cairo = sp_picture_paint(evidence->scene, error);
    if (!evidence->cairo)
        return NULL;
    if (sp_librsvg_can_show(document, options->view)) {
        evidence->librsvg = sp_picture_librsvg_view(
            document, options->view, evidence->scene->canvas, &evidence->librsvg_error);
    } else {
        evidence->evaluator_checked = evidence->agrees = true;
        evidence->vertical = (SpDiff){.agree = true, .region = SP_BOX_NONE};
    }
    return g_steal_pointer(&evidence);
}

void sp_evidence_free(SpEvidence *evidence)
{
    if (!evidence)
        return;
    sp_scene_free(evidence->scene);
    g_clear_pointer(&evidence->cairo, cairo_surface_destroy);
    g_clear_pointer(&evidence->librsvg, cairo_surface_destroy);
    g_clear_pointer(&evidence->reference.picture, cairo_surface_destroy);
    g_clear_error(&evidence->librsvg_error);
    g_free(evidence);
}

static SpScene *scene_in(const SpEvidence *evidence, SpDialect dialect)
{
    SpSceneOptions options = evidence->scene->options;
    options.dialect = dialect;
    return sp_scene_new(evidence->scene->document, &options, NULL);
}

static SpDiff diff_scene(const SpScene *scene, SpPicture *reference)
{
    g_autoptr(SpPicture) picture = scene ? sp_picture_paint(scene, NULL) : NULL;
    return picture ? sp_diff(picture, reference)
                   : (SpDiff){.weight = G_MAXUINT, .pixels = G_MAXUINT, .region = SP_BOX_NONE};
}

/* The scene with every switch on that librsvg has and that the document meets, or NULL for none.
 * One switch can uncover the site of another. */
static SpScene *scene_as_librsvg(const SpEvidence *evidence, SpVerifier *verifier)
{
    SpScene *scene = NULL;
    SpDialect on = SP_DIALECT_SPEC, met = evidence->scene->switches->met;
    for (;;) {
        SpDialect more = sp_dialect_union(on, sp_verifier_probe(verifier, met));
        if (sp_dialect_equal(more, on))
            return scene;
        on = more;
        sp_scene_free(scene);
        scene = scene_in(evidence, on);
        if (!scene)
            return NULL;
        met = scene->switches->met;
    }
}

/* Turns off, one by one, the switches that the match does not need. */
static SpDialect fewest_switches(const SpEvidence *evidence, SpDialect dialect,
                                 SpPicture *reference)
{
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        SpDialect fewer = sp_dialect_without(dialect, deviation);
        if (!sp_dialect_has(dialect, deviation) || sp_dialect_is_empty(fewer))
            continue;
        g_autoptr(SpScene) scene = scene_in(evidence, fewer);
        if (diff_scene(scene, reference).agree)
            dialect = fewer;
    }
    return dialect;
}

static void blame(SpEvidence *evidence, SpVerifier *verifier, SpPicture *reference)
{
    g_autoptr(SpScene) scene = scene_as_librsvg(evidence, verifier);
    if (!scene)
        return;
    SpDiff diff = diff_scene(scene, reference);
    /* A drawing that only librsvg loses is not empty. */
    diff.both_empty = evidence->vertical.both_empty;
    if (diff.pixels < evidence->vertical.pixels)
        evidence->vertical = diff;
    if (diff.agree)
        evidence->deviations = fewest_switches(evidence, scene->options.dialect, reference);
}

void sp_evidence_check_evaluator(SpEvidence *evidence, SpVerifier *verifier)
{
    if (evidence->evaluator_checked)
        return;
    evidence->evaluator_checked = true;
    evidence->vertical.region = SP_BOX_NONE;
    if (!evidence->librsvg)
        return;
    evidence->vertical = sp_diff(evidence->cairo, evidence->librsvg);
    if (!evidence->vertical.agree)
        blame(evidence, verifier, evidence->librsvg);
    evidence->agrees = evidence->vertical.agree;
}

SpPicture *sp_evidence_paint_as_librsvg(const SpEvidence *evidence, SpVerifier *verifier)
{
    g_autoptr(SpScene) scene = scene_as_librsvg(evidence, verifier);
    return scene ? sp_picture_paint(scene, NULL) : cairo_surface_reference(evidence->cairo);
}
