/* Finds out which rows of the table of deviations hold for the linked librsvg, by drawing their
 * probes. So svgproof keeps no list of versions. */
#include "verify/verifier.h"

#include "raster/diff.h"

struct SpVerifier {
    SpReference *reference;
    SpDialect probed;
    SpProbeOutcome outcomes[SP_DEVIATION_COUNT];
};

SpVerifier *sp_verifier_new(void)
{
    return g_new0(SpVerifier, 1);
}

void sp_verifier_free(SpVerifier *verifier)
{
    if (verifier)
        sp_reference_free(verifier->reference);
    g_free(verifier);
}

bool sp_verifier_set_reference(SpVerifier *verifier, const char *value, GError **error)
{
    bool is_wanted = value && !g_str_equal(value, "librsvg");
    SpReference *reference = is_wanted ? sp_reference_new(value, error) : NULL;
    if (is_wanted && !reference)
        return false;
    sp_reference_free(verifier->reference);
    verifier->reference = reference;
    return true;
}

SpReference *sp_verifier_reference(const SpVerifier *verifier)
{
    return verifier->reference;
}

static SpScene *evaluate(const char *name, const char *text, SpDialect dialect)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(SpDocument) document = sp_document_parse(bytes, name, NULL, NULL);
    return document ? sp_scene_new(document, &(SpSceneOptions){.dialect = dialect}, NULL) : NULL;
}

/* `picture` is NULL where librsvg refused the probe, and so showed nothing. */
static bool looks_like(const SpScene *scene, SpPicture *picture)
{
    g_autoptr(SpPicture) painted = scene ? sp_picture_paint(scene, NULL) : NULL;
    return painted && (picture ? sp_diff(painted, picture).agree : sp_picture_is_empty(painted));
}

/* One fault often gives way to another, which has a row of its own. */
static bool another_row_explains(const SpDeviationInfo *info, const SpScene *probe,
                                 SpPicture *drawn)
{
    for (SpDeviation other = 0; other < SP_DEVIATION_COUNT; other++) {
        if (!sp_dialect_has(probe->switches->met, other))
            continue;
        g_autoptr(SpScene) scene =
            evaluate(info->name, info->probe, sp_dialect_with(SP_DIALECT_SPEC, other));
        if (looks_like(scene, drawn))
            return true;
    }
    return false;
}

static SpProbeOutcome run_probe(SpDeviation deviation)
{
    const SpDeviationInfo *info = sp_deviation_info(deviation);
    SpDialect on = sp_dialect_with(SP_DIALECT_SPEC, deviation), off = SP_DIALECT_SPEC;
    bool of_librsvg = info->renderer == SP_RENDERER_LIBRSVG;
    g_autoptr(SpScene) as_librsvg = evaluate(info->name, info->probe, of_librsvg ? on : off);
    if (!as_librsvg)
        return SP_PROBE_NEITHER;
    g_autoptr(SpPicture) drawn = sp_picture_librsvg(as_librsvg->document, as_librsvg->canvas, NULL);
    if (looks_like(as_librsvg, drawn))
        return SP_PROBE_PRESENT;
    g_autoptr(SpScene) as_browser = evaluate(
        info->name, info->in_browser ? info->in_browser : info->probe, of_librsvg ? off : on);
    bool is_known = looks_like(as_browser, drawn) ||
                    (as_browser && another_row_explains(info, as_browser, drawn));
    return is_known ? SP_PROBE_ABSENT : SP_PROBE_NEITHER;
}

SpProbeOutcome sp_verifier_outcome(SpVerifier *verifier, SpDeviation deviation)
{
    if (!sp_dialect_has(verifier->probed, deviation)) {
        verifier->outcomes[deviation] = run_probe(deviation);
        verifier->probed = sp_dialect_with(verifier->probed, deviation);
    }
    return verifier->outcomes[deviation];
}

SpDialect sp_verifier_probe(SpVerifier *verifier, SpDialect candidates)
{
    SpDialect found = SP_DIALECT_SPEC;
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (sp_dialect_has(candidates, deviation) &&
            sp_deviation_info(deviation)->renderer == SP_RENDERER_LIBRSVG &&
            sp_verifier_outcome(verifier, deviation) == SP_PROBE_PRESENT)
            found = sp_dialect_with(found, deviation);
    return found;
}

SpDialect sp_verifier_dialect(SpVerifier *verifier)
{
    return sp_verifier_probe(verifier, sp_dialect_of(SP_RENDERER_LIBRSVG));
}

SpDialect sp_verifier_to_repair(SpVerifier *verifier, bool all)
{
    return all ? sp_dialect_of(SP_RENDERER_LIBRSVG) : sp_verifier_dialect(verifier);
}
