/* Runs the passes on a file, has each rewrite proven in every view, and gives the worst verdict. */
#include "verify/check.h"

#include "verify/lint/visible.h"
#include "verify/views/prove.h"

static bool same_text(const SpDocument *first, const SpDocument *second)
{
    return first == second || (first->length == second->length &&
                               memcmp(first->text, second->text, first->length) == 0);
}

/* Passes that write the same bytes share one proof. */
static SpProof *prove_once(SpVerifier *verifier, SpCheck *check, const SpDocument *rewritten,
                           const SpViewOptions *views)
{
    if (same_text(rewritten, check->original->scene->document))
        return sp_proof_new(SP_UNCHANGED, NULL, NULL);
    for (unsigned i = 0; i < check->pass_count; i++) {
        const SpPassResult *earlier = &check->passes[i];
        if (earlier->normalized && same_text(earlier->normalized->document, rewritten))
            return sp_proof_ref(earlier->proof);
    }
    return sp_prove_variations(verifier, check, rewritten, views);
}

static bool is_variation(const SpView *view)
{
    return sp_view_kind(view) >= SP_VIEW_SIZE && sp_view_kind(view) <= SP_VIEW_LANG;
}

/* Two kinds of rewrite are taken back. One is right by the specification, and is still of no use if
 * librsvg loses by it. The other holds in the file as it is, and would change a variation of it
 * in a way that no guard foresaw, as under the host's sheet, which passes do not read. */
static void withdraw_if_harmful(SpPassResult *result, const SpDocument *original,
                                const SpNormalizeOptions *options)
{
    const SpProof *proof = result->proof;
    if (proof->worsens_librsvg)
        sp_normalized_withdraw(
            result->normalized, original, "librsvg-would-draw-worse",
            g_strdup_printf(
                "After the rewrite, librsvg would draw %u pixels otherwise, and further from "
                "what browsers draw. Run `portable` first, or fix what `lint` reports.",
                proof->librsvg.pixels));
    else if (proof->verdict == SP_UNFAITHFUL && is_variation(proof->view) &&
             !options->fixed_precision)
        sp_normalized_withdraw(result->normalized, original, "view-would-change",
                               g_strdup_printf("The rewrite would not hold %s.", proof->reason));
    else
        return;
    sp_proof_unref(result->proof);
    result->proof = sp_proof_new(SP_UNCHANGED, NULL, NULL);
}

static void run_chain(SpVerifier *verifier, SpCheck *check, const SpPass *const *passes,
                      unsigned count, const SpNormalizeOptions *options, const SpViewOptions *views)
{
    g_autoptr(GError) error = NULL;
    SpPassResult result = {
        .pass = passes[count - 1],
        .normalized = sp_normalize(check->original->scene, passes, count, options, &error),
    };
    if (result.normalized) {
        result.proof = prove_once(verifier, check, result.normalized->document, views);
    } else {
        result.proof =
            sp_proof_new(SP_ERROR, sp_error_code_name(error), g_strdup(sp_error_cause(error)));
        result.proof->line = sp_error_line(error);
    }
    check->passes[check->pass_count++] = result;
}

static void run_passes(SpVerifier *verifier, SpCheck *check, const SpCheckOptions *options)
{
    unsigned count = options->passes ? options->pass_count : sp_pass_default_count();
    g_autofree const SpPass **passes = g_new(const SpPass *, count);
    for (unsigned i = 0; i < count; i++)
        passes[i] = options->passes ? options->passes[i] : sp_pass_at(i);
    SpNormalizeOptions normalize = options->normalize;
    for (unsigned i = 0; i < count; i++)
        if (sp_pass_repairs(passes[i]))
            normalize.librsvg = sp_verifier_to_repair(verifier, normalize.all_deviations);
    check->passes = g_new0(SpPassResult, count);
    unsigned length = options->chain ? count : 1;
    for (unsigned first = 0; first < count; first += length)
        run_chain(verifier, check, passes + first, length, &normalize, &options->views);
    /* It takes more pictures, which only `normalize` pays for. */
    if (options->chain && check->passes[0].normalized)
        sp_drop_unseen_refusals(verifier, check->passes[0].normalized, normalize.all_deviations);
    sp_prove_parts(verifier, check, options);
    for (unsigned i = 0; i < check->pass_count; i++)
        withdraw_if_harmful(&check->passes[i], check->original->scene->document, &normalize);
}

static void conclude(SpCheck *check)
{
    check->cause = sp_evidence_doubt(check->original, &check->reason);
    check->verdict = check->cause ? SP_UNPROVEN : SP_FAITHFUL;
    for (unsigned i = 0; i <= check->pass_count; i++) {
        const SpProof *proof = i ? check->passes[i - 1].proof : check->doubt;
        if (!proof || proof->verdict < check->verdict ||
            (proof->verdict == check->verdict && check->cause))
            continue;
        if (proof->verdict == SP_FAITHFUL && check->shows_content)
            continue;
        check->verdict = proof->verdict;
        check->cause = proof->cause;
        check->line = proof->line;
        g_free(check->reason);
        check->reason = g_strdup(proof->reason);
    }
    if (!check->cause && check->original->vertical.both_empty && !check->shows_content) {
        check->cause = "empty";
        check->reason = g_strdup("both pictures of the original are empty");
    }
}

static SpCheck *check_new(const char *file)
{
    SpCheck *check = g_new0(SpCheck, 1);
    check->file = g_strdup(file);
    return check;
}

/* Takes `error`. */
static SpCheck *fail(SpCheck *check, GError *error)
{
    check->verdict = SP_ERROR;
    check->error = error;
    check->cause = sp_error_code_name(error);
    check->reason = g_strdup(sp_error_cause(error));
    check->line = sp_error_line(error);
    return check;
}

static SpCheck *run(SpVerifier *verifier, SpCheck *check, const SpDocument *document,
                    const SpCheckOptions *options)
{
    GError *error = NULL;
    int size = options->size > 0 ? options->size : SP_DEFAULT_PICTURE_SIDE;
    check->original = sp_evidence_new(document, size, &error);
    if (!check->original)
        return fail(check, error);
    sp_evidence_check_evaluator(check->original, verifier);
    check->views = sp_view_log_new();
    check->view_options = options->views;
    sp_check_list_views(check, &options->views);
    run_passes(verifier, check, options);
    conclude(check);
    return check;
}

SpCheck *sp_check_document(SpVerifier *verifier, const SpDocument *document,
                           const SpCheckOptions *options)
{
    return run(verifier, check_new(document->name), document, options);
}

SpCheck *sp_check_file(SpVerifier *verifier, const char *path, const SpCheckOptions *options)
{
    GError *error = NULL;
    g_autoptr(SpDocument) document = sp_document_load(path, &error);
    SpCheck *check = check_new(path);
    return document ? run(verifier, check, document, options) : fail(check, error);
}

void sp_check_free(SpCheck *check)
{
    if (!check)
        return;
    for (unsigned i = 0; i < check->pass_count; i++) {
        sp_proof_unref(check->passes[i].proof);
        g_clear_pointer(&check->passes[i].normalized, sp_normalized_free);
    }
    g_free(check->passes);
    sp_proof_unref(check->doubt);
    sp_view_log_free(check->views);
    sp_evidence_free(check->original);
    g_clear_error(&check->error);
    g_free(check->reason);
    g_free(check->file);
    g_free(check);
}
