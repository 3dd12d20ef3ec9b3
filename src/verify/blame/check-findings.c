/* Gathers the proofs of a check into findings, one for each verdict and cause, and finds the
 * element that each is about. */
#include "verify/blame/check-findings.h"

bool sp_check_finding_covers(const SpCheckFinding *finding, const SpPassResult *result)
{
    return result->proof->verdict == finding->verdict &&
           g_strcmp0(result->proof->cause, finding->cause) == 0;
}

static bool is_worse(const SpProof *proof, const SpProof *other)
{
    if (!proof->geometry.holds || !other->geometry.holds)
        return proof->geometry.shift > other->geometry.shift;
    return proof->cairo.pixels + proof->librsvg.pixels >
           other->cairo.pixels + other->librsvg.pixels;
}

static void add_pass(GArray *findings, const SpPassResult *result)
{
    const SpProof *proof = result->proof;
    SpCheckFinding made = {proof->verdict, proof->cause, proof->reason, proof->line, result};
    for (unsigned i = 0; i < findings->len; i++) {
        SpCheckFinding *finding = &g_array_index(findings, SpCheckFinding, i);
        if (sp_check_finding_covers(finding, result)) {
            if (is_worse(proof, finding->worst->proof))
                *finding = made;
            return;
        }
    }
    g_array_append_val(findings, made);
}

static void add_file(GArray *findings, const SpCheck *check)
{
    for (unsigned i = 0; i < findings->len; i++) {
        const SpCheckFinding *finding = &g_array_index(findings, SpCheckFinding, i);
        if (finding->verdict == check->verdict && g_strcmp0(finding->cause, check->cause) == 0)
            return;
    }
    SpCheckFinding own = {check->verdict, check->cause, check->reason, check->line, NULL};
    g_array_append_val(findings, own);
}

static int worst_first(const void *first, const void *second)
{
    return (int)((const SpCheckFinding *)second)->verdict -
           (int)((const SpCheckFinding *)first)->verdict;
}

GArray *sp_check_findings(const SpCheck *check)
{
    GArray *findings = g_array_new(FALSE, FALSE, sizeof(SpCheckFinding));
    for (unsigned i = 0; i < check->pass_count; i++)
        if (check->passes[i].proof->verdict >= SP_REPAIRED)
            add_pass(findings, &check->passes[i]);
    if (check->verdict >= SP_UNPROVEN)
        add_file(findings, check);
    g_array_sort(findings, worst_first);
    return findings;
}

static const SpProof *proof_behind(const SpCheck *check, const SpCheckFinding *finding)
{
    if (finding->worst)
        return finding->worst->proof;
    return check->doubt && g_strcmp0(check->doubt->reason, finding->message) == 0 ? check->doubt
                                                                                  : NULL;
}

const SpView *sp_check_finding_view(const SpCheck *check, const SpCheckFinding *finding)
{
    const SpProof *proof = proof_behind(check, finding);
    return proof ? proof->view : NULL;
}

const SpEvidence *sp_check_finding_original(const SpCheck *check, const SpCheckFinding *finding)
{
    const SpProof *proof = proof_behind(check, finding);
    return proof && proof->view ? proof->before : check->original;
}

static SpBox differing_region(const SpEvidence *original, const SpProof *proof)
{
    if (proof && !proof->cairo.agree && proof->cairo.pixels)
        return proof->cairo.region;
    if (proof && !proof->librsvg.agree && proof->librsvg.pixels)
        return proof->librsvg.region;
    if (original && !original->agrees && original->vertical.pixels)
        return original->vertical.region;
    return SP_BOX_NONE;
}

static const SpElement *repaired_element(const SpScene *scene, SpDialect repaired)
{
    const GArray *sites = scene->switches->sites;
    for (unsigned i = 0; i < sites->len; i++) {
        const SpSite *site = &g_array_index(sites, SpSite, i);
        if (site->element && sp_dialect_has(repaired, site->deviation))
            return site->element;
    }
    return NULL;
}

static const SpElement *omitted_element(const SpScene *scene, const char *cause)
{
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (g_strcmp0(sp_left_out_name(omission->what), cause) == 0)
            return omission->element;
    }
    return NULL;
}

/* A line says little in a file that is all on one, so whatever names an element comes first. */
static SpSide find_culprit(const SpCheckFinding *finding, const SpScene *scene, SpBox region)
{
    if (!scene)
        return SP_NO_SIDE;
    SpSide named =
        sp_side_of_element(scene, finding->worst && finding->verdict == SP_REPAIRED
                                      ? repaired_element(scene, finding->worst->proof->repaired)
                                      : omitted_element(scene, finding->cause));
    if (named.element)
        return named;
    SpSide drawn = sp_side_in_region(scene, region);
    bool fits = !finding->line || (drawn.element && drawn.element->line == finding->line);
    return fits ? drawn : sp_side_on_line(scene, finding->line);
}

/* The geometry check names its worst pair. Otherwise a line or the pixels point to an element. */
SpBlame sp_check_finding_blame(const SpCheck *check, const SpCheckFinding *finding,
                               const SpScene *after)
{
    const SpProof *proof = finding->worst ? finding->worst->proof : NULL;
    const SpEvidence *original = sp_check_finding_original(check, finding);
    SpBlame blame = {.region = differing_region(original, proof)};
    if (proof && proof->after && !proof->geometry.holds) {
        blame.before = sp_side_of_node(proof->geometry.before);
        blame.after = sp_side_of_node(proof->geometry.after);
        return blame;
    }
    blame.before = find_culprit(finding, original ? original->scene : NULL, blame.region);
    blame.after = sp_side_rewritten(after, blame.before);
    if (!blame.after.element)
        blame.after = sp_side_in_region(after, blame.region);
    return blame;
}
