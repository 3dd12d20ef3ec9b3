/* The comparison of two files in one view, from their evidence to a verdict. It runs the stages
 * that comparer.h lists, and decides what the pictures and the things left out add to them. The
 * loop over views is in verify/views. */
#include "verify/compare/compare.h"

#include "syntax/number.h"
#include "verify/compare/counterparts.h"
#include "verify/jump.h"

/* A step and a half of eight bits: exporters round colours and opacities. */
#define COLOR_TOLERANCE (1.5 / 255)

const char *sp_compare_verdict_name(SpCompareVerdict verdict)
{
    static const char *const names[] = {"same", "unproven", "different", "error"};
    return names[verdict];
}

static void blame_canvas(SpComparer *comparer)
{
    const SpScene *before = comparer->files[SP_BEFORE].scene;
    const SpScene *after = comparer->files[SP_AFTER].scene;
    SpDifference difference = sp_canvas_difference(&comparer->measurer);
    if (difference.kind == SP_DIFFERENCE_NONE)
        return;
    SpSize a = before->canvas.css, b = after->canvas.css;
    GString *words = g_string_new(NULL);
    const char *const leads[] = {"has another size: ", " × ", " became ", " × "};
    const double sizes[] = {a.width, a.height, b.width, b.height};
    for (unsigned i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_string_append(words, leads[i]);
        sp_number_print(words, sp_number_round(sizes[i], 3));
    }
    SpCulprit culprit = {
        sp_side_of(before->root, SP_BOX_NONE), sp_side_of(after->root, SP_BOX_NONE),
        sp_difference_cause(difference.kind),  NULL,
        g_string_free(words, FALSE),           difference.shift};
    sp_findings_add(comparer->findings, (SpFinding){culprit, SP_RANK_CANVAS, SP_WEIGHT_CULPRIT});
}

static void examine_parts(SpComparer *comparer, const SpComparison *comparison)
{
    blame_canvas(comparer);
    sp_pair_parts(comparer);
    g_auto(SpChanges) changes = sp_find_slight_changes(comparer, comparison);
    comparer->changes = changes;
    sp_settle_guessed_pairs(comparer);
    sp_part_ranges_count(&comparer->files[SP_BEFORE]);
    sp_part_ranges_count(&comparer->files[SP_AFTER]);
    sp_blame_moves(comparer);
    sp_blame_aspects(comparer);
    sp_note_forms(comparer);
    comparer->changes = (SpChanges){0};
}

/* Whether the painter, with librsvg's deviations on, sees the same difference as librsvg. */
static bool blame_deviations(SpVerifier *verifier, SpComparison *comparison)
{
    sp_evidence_check_evaluator(comparison->before, verifier);
    sp_evidence_check_evaluator(comparison->after, verifier);
    SpDialect all = sp_dialect_union(comparison->before->deviations, comparison->after->deviations);
    if (!comparison->before->agrees || !comparison->after->agrees || sp_dialect_is_empty(all))
        return false;
    g_autoptr(SpPicture) before = sp_evidence_paint_as_librsvg(comparison->before, verifier);
    g_autoptr(SpPicture) after = sp_evidence_paint_as_librsvg(comparison->after, verifier);
    if (!before || !after || sp_diff(before, after).agree)
        return false;
    comparison->deviations = all;
    return true;
}

static void conclude(SpComparison *comparison, SpCompareVerdict verdict, char *reason)
{
    if (verdict < comparison->verdict || (verdict == comparison->verdict && comparison->reason)) {
        g_free(reason);
        return;
    }
    g_free(comparison->reason);
    comparison->verdict = verdict;
    comparison->reason = reason;
}

static char *name_deviations(SpDialect deviations)
{
    g_autofree char *names = sp_dialect_names(deviations);
    return g_strdup_printf("Only librsvg draws them differently, through its deviation %s.", names);
}

/* Why the difference in librsvg's pictures is no evidence, or NULL. */
static char *doubt_librsvg(const SpComparison *comparison)
{
    const SpEvidence *before = comparison->before;
    if (sp_jump_of_librsvg(before, comparison->librsvg.region, NULL).agree)
        return NULL;
    return g_strdup("Only librsvg draws them differently, and its picture also jumps when the "
                    "first file is merely respelled.");
}

/* No part differs in a way that shows, so the pictures have the last word. */
static void examine_pictures(SpComparer *comparer, SpVerifier *verifier, SpComparison *comparison)
{
    g_auto(SpChanges) changes = sp_find_plain_changes(comparer, comparison);
    if (!sp_region_is_empty(changes.cairo)) {
        sp_blame_region(comparer, changes.cairo);
        conclude(comparison, SP_COMPARE_DIFFERENT, NULL);
    } else if (sp_region_is_empty(changes.librsvg)) {
        return;
    } else if (blame_deviations(verifier, comparison)) {
        conclude(comparison, SP_COMPARE_SAME, name_deviations(comparison->deviations));
    } else {
        char *doubt = doubt_librsvg(comparison);
        if (!doubt || comparison->verdict != SP_COMPARE_DIFFERENT)
            sp_blame_region(comparer, changes.librsvg);
        if (doubt)
            conclude(comparison, SP_COMPARE_UNPROVEN, doubt);
        else
            conclude(comparison, SP_COMPARE_DIFFERENT,
                     g_strdup("The geometry holds, but librsvg draws them differently."));
    }
}

/* `is_seen` says whether some picture shows a culprit already. */
static void examine_reference(SpComparer *comparer, SpVerifier *verifier, SpComparison *comparison,
                              bool is_seen)
{
    if (!sp_witness_ask(&comparison->witness, verifier, comparison->before, comparison->after,
                        &comparison->error)) {
        conclude(comparison, SP_COMPARE_ERROR, g_strdup(sp_error_cause(comparison->error)));
    } else if (sp_witness_objects(&comparison->witness) && !is_seen) {
        sp_blame_witness(comparer, &comparison->witness);
        conclude(comparison, SP_COMPARE_DIFFERENT, NULL);
    }
}

static void examine_differences_in_evidence(const SpComparer *comparer, SpComparison *comparison)
{
    char *beyond = comparison->witness.settles ? NULL : sp_find_unexplained(comparer);
    if (beyond)
        conclude(comparison, SP_COMPARE_UNPROVEN, beyond);
    for (unsigned i = 0; i < sp_findings_count(comparer->findings); i++) {
        const GArray *footprints = NULL;
        const SpFinding *finding = sp_findings_at(comparer->findings, i, &footprints);
        if (finding->weight == SP_WEIGHT_DOUBT &&
            !(comparison->witness.settles && g_str_equal(finding->doubt, SP_HTML_DOUBT)))
            conclude(comparison, SP_COMPARE_UNPROVEN, g_strdup(finding->doubt));
    }
    const GError *refusal = comparison->before->librsvg ? comparison->after->librsvg_error
                                                        : comparison->before->librsvg_error;
    if (refusal && !comparison->witness.settles && comparison->verdict < SP_COMPARE_UNPROVEN)
        comparison->cause = "librsvg-cannot-draw";
    if (refusal && !comparison->witness.settles)
        conclude(comparison, SP_COMPARE_UNPROVEN,
                 g_strdup_printf("librsvg has no picture of the file %s: %s",
                                 comparison->before->librsvg ? "after" : "before",
                                 sp_error_cause(refusal)));
    if (comparison->cairo.both_empty && comparison->librsvg.both_empty)
        conclude(comparison, SP_COMPARE_SAME, g_strdup("Both pictures are empty."));
}

/* A size that was merely rounded can gain a row of pixels, so it is drawn again without. */
static SpEvidence *evidence_beside(const SpScene *first, const SpDocument *document,
                                   const SpCompareOptions *options, GError **error)
{
    SpCanvas canvas = first->canvas;
    SpSceneOptions fitted = first->options;
    g_autoptr(SpEvidence) evidence = sp_evidence_new_full(document, &fitted, error);
    SpCanvas own = evidence ? evidence->scene->canvas : canvas;
    if ((own.width == canvas.width && own.height == canvas.height) ||
        sp_canvas_shift(canvas, own) > options->max_shift)
        return g_steal_pointer(&evidence);
    fitted.width = canvas.width;
    fitted.height = canvas.height;
    return sp_evidence_new_full(document, &fitted, error);
}

static SpComparer comparer_new(const SpScene *before, const SpScene *after, double max_shift)
{
    /* The least is what the last bits of two products of the same matrices may differ by. */
    return (SpComparer){{sp_compared_file_new(before), sp_compared_file_new(after)},
                        {before, after, MAX(max_shift, 1e-6), COLOR_TOLERANCE},
                        .findings = sp_findings_new()};
}

static void comparer_clear(SpComparer *comparer)
{
    sp_findings_free(comparer->findings);
    sp_measurer_clear(&comparer->measurer);
    sp_compared_file_clear(&comparer->files[SP_BEFORE]);
    sp_compared_file_clear(&comparer->files[SP_AFTER]);
}

bool sp_compare_geometry(const SpScene *before, const SpScene *after, double max_shift,
                         char **unexplained)
{
    SpComparer comparer = comparer_new(before, after, max_shift);
    SpMeasurer *measurer = &comparer.measurer;
    bool alike =
        sp_canvas_difference(measurer).kind == SP_DIFFERENCE_NONE &&
        sp_content_difference(measurer, before->drawing, after->drawing, SP_LEAVES_PAINT, NULL)
                .kind == SP_DIFFERENCE_NONE;
    if (alike && unexplained)
        *unexplained = sp_find_unexplained(&comparer);
    comparer_clear(&comparer);
    return alike;
}

static void inquire(SpVerifier *verifier, SpComparison *comparison, const SpCompareOptions *options)
{
    const SpEvidence *before = comparison->before;
    const SpEvidence *after = comparison->after;
    comparison->cairo = sp_diff(before->cairo, after->cairo);
    if (before->librsvg && after->librsvg)
        comparison->librsvg = sp_diff(before->librsvg, after->librsvg);

    SpComparer comparer = comparer_new(before->scene, after->scene, options->max_shift);
    examine_parts(&comparer, comparison);
    bool visible = sp_weigh_visibility(&comparer, comparison, options->only_visible);
    sp_fold_rebuilt_masks(&comparer);
    if (sp_findings_first(comparer.findings, SP_WEIGHT_CULPRIT))
        conclude(comparison, SP_COMPARE_DIFFERENT, NULL);
    if (!visible)
        examine_pictures(&comparer, verifier, comparison);
    examine_reference(&comparer, verifier, comparison, visible || !comparison->cairo.agree);
    if (comparison->verdict < SP_COMPARE_DIFFERENT)
        examine_differences_in_evidence(&comparer, comparison);

    sp_findings_deliver(comparer.findings, comparison);
    comparer_clear(&comparer);
}

static void culprit_clear(gpointer culprit)
{
    g_free(((SpCulprit *)culprit)->message);
    sp_view_unref(((SpCulprit *)culprit)->view);
}

static GArray *culprits_new(void)
{
    GArray *culprits = g_array_new(FALSE, FALSE, sizeof(SpCulprit));
    g_array_set_clear_func(culprits, culprit_clear);
    return culprits;
}

static SpComparison *comparison_new(const char *before, const char *after)
{
    SpComparison *comparison = g_new(SpComparison, 1);
    *comparison = (SpComparison){
        g_strdup(before),
        g_strdup(after),
        .cairo.region = SP_BOX_NONE,
        .librsvg.region = SP_BOX_NONE,
        .culprits = culprits_new(),
        .notes = culprits_new(),
        .others = g_ptr_array_new_with_free_func((GDestroyNotify)sp_comparison_free)};
    return comparison;
}

static SpComparison *as_error(SpComparison *comparison)
{
    conclude(comparison, SP_COMPARE_ERROR, g_strdup(sp_error_cause(comparison->error)));
    return comparison;
}

SpComparison *sp_compare_view(SpVerifier *verifier, const SpDocument *before,
                              const SpDocument *after, const SpView *view,
                              const SpCompareOptions *options)
{
    SpComparison *comparison = comparison_new(before->name, after->name);
    comparison->before = sp_evidence_new_full(
        before, &(SpSceneOptions){.size = options->size, .view = view}, &comparison->error);
    if (!comparison->before)
        return as_error(comparison);
    comparison->after =
        evidence_beside(comparison->before->scene, after, options, &comparison->error);
    if (!comparison->after)
        return as_error(comparison);
    inquire(verifier, comparison, options);
    return comparison;
}

SpComparison *sp_compare_files(SpVerifier *verifier, const char *before, const char *after,
                               const SpCompareOptions *options)
{
    GError *error = NULL;
    g_autoptr(SpDocument) first = sp_document_load(before, &error);
    g_autoptr(SpDocument) second = first ? sp_document_load(after, &error) : NULL;
    if (second)
        return sp_compare_documents(verifier, first, second, options);
    SpComparison *comparison = comparison_new(before, after);
    comparison->error = error;
    return as_error(comparison);
}

void sp_comparison_free(SpComparison *comparison)
{
    if (!comparison)
        return;
    g_free(comparison->before_file);
    g_free(comparison->after_file);
    g_free(comparison->reason);
    g_clear_error(&comparison->error);
    g_array_unref(comparison->culprits);
    g_array_unref(comparison->notes);
    g_ptr_array_unref(comparison->others);
    sp_view_log_free(comparison->views);
    sp_view_unref(comparison->view);
    g_clear_pointer(&comparison->before, sp_evidence_free);
    g_clear_pointer(&comparison->after, sp_evidence_free);
    g_free(comparison);
}
