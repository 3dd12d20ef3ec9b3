/* Check, normalize, compare and lint: each makes the record that its command would. */
#include "api/handles.h"

#include "report/recorder.h"

const char *svgproof_pass_at(guint position)
{
    return position < sp_pass_count() ? sp_pass_name(sp_pass_at(position)) : NULL;
}

static bool find_passes(const char *const *names, GPtrArray *passes, GError **error)
{
    if (names && !*names)
        return sp_fail(error, SVGPROOF_ERROR_ARGUMENT, "", 0, 0, "the list of passes is empty");
    for (; names && *names; names++) {
        if (!sp_passes_add(passes, *names))
            return sp_fail(error, SVGPROOF_ERROR_ARGUMENT, "", 0, 0, "unknown pass '%s'", *names);
    }
    return true;
}

static SvgproofResult *prove(SvgproofContext *context, const SvgproofDocument *document,
                             const char *const *names, bool chain, GError **error)
{
    g_autoptr(GPtrArray) passes = g_ptr_array_new();
    if (!sp_context_validate(context, error) || !find_passes(names, passes, error))
        return NULL;
    const SpCheckOptions options = {
        .size = context->size,
        .passes = names ? (const SpPass *const *)passes->pdata : NULL,
        .pass_count = passes->len,
        .chain = chain,
        .views = sp_context_views(context),
        .normalize = {.fixed_precision = context->precision >= 0,
                      .precision = context->precision,
                      .all_deviations = context->all_deviations},
    };
    g_autoptr(SpCheck) check =
        sp_check_document(context->verifier, sp_document_unwrap(document), &options);
    if (check->error) {
        g_propagate_error(error, g_error_copy(check->error));
        return NULL;
    }
    SvgproofResult *result =
        sp_result_new(sp_record_check(check, context->size, NULL, error), error);
    if (result && chain)
        sp_result_set_rewrite(result, check);
    return result;
}

SvgproofResult *svgproof_check(SvgproofContext *context, const SvgproofDocument *document,
                               const char *const *passes, GError **error)
{
    g_return_val_if_fail(context && document, NULL);
    return prove(context, document, passes, false, error);
}

SvgproofResult *svgproof_normalize(SvgproofContext *context, const SvgproofDocument *document,
                                   const char *const *passes, GError **error)
{
    static const char *const usual[] = {"portable", NULL};
    g_return_val_if_fail(context && document, NULL);
    return prove(context, document, passes ? passes : usual, true, error);
}

SvgproofResult *svgproof_compare(SvgproofContext *context, const SvgproofDocument *before,
                                 const SvgproofDocument *after, GError **error)
{
    g_return_val_if_fail(context && before && after, NULL);
    if (!sp_context_validate(context, error))
        return NULL;
    const SpCompareOptions options = {.size = context->size,
                                      .max_shift = context->max_shift,
                                      .only_visible = context->only_visible,
                                      .views = sp_context_views(context)};
    g_autoptr(SpComparison) comparison = sp_compare_documents(
        context->verifier, sp_document_unwrap(before), sp_document_unwrap(after), &options);
    if (comparison->error) {
        g_propagate_error(error, g_error_copy(comparison->error));
        return NULL;
    }
    return sp_result_new(sp_record_comparison(comparison, &options, NULL, error), error);
}

SvgproofResult *svgproof_lint(SvgproofContext *context, const SvgproofDocument *document,
                              GError **error)
{
    g_return_val_if_fail(context && document, NULL);
    if (!sp_context_validate(context, error))
        return NULL;
    const SpDocument *linted = sp_document_unwrap(document);
    g_autoptr(GArray) findings = sp_lint(context->verifier, linted, context->all_deviations, error);
    return findings ? sp_result_new(sp_record_lint(linted, findings, NULL, NULL), error) : NULL;
}
