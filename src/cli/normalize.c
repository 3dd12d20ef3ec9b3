#include "cli/cli.h"

#include <float.h>

static const CliOption options[] = {
    {"pass", 0, "P,...", "The passes to run in a row (portable)"},
    {"output", 'o', "OUT", "Where to write the result (standard output)"},
    {"in-place", 0, NULL, "Replace the file, if the result is proven"},
    {"precision", 0, "N", "Digits after the point (as many as the picture needs)"},
    {"all-deviations", 0, NULL, "Also repair deviations that the linked librsvg does not have"},
    CLI_SIZE_OPTION,
    {"quiet", 'q', NULL, "Say nothing of refusals, or of a result that is proven"},
    {0},
};

static bool read_options(const CliCall *call, GPtrArray *passes, SpCheckOptions *check,
                         GError **error)
{
    *check = (SpCheckOptions){.chain = true};
    check->normalize.fixed_precision = cli_has(call, "precision");
    check->normalize.all_deviations = cli_has(call, "all-deviations");
    if (!cli_read_size(call, &check->size, error) || !cli_read_passes(call, passes, error) ||
        !cli_read_views(call, &check->views, error) ||
        !cli_read_integer(call, "precision", 0, DBL_DECIMAL_DIG, &check->normalize.precision,
                          error))
        return false;
    if (!passes->len)
        g_ptr_array_add(passes, (void *)sp_pass_find("portable"));
    check->passes = (const SpPass *const *)passes->pdata;
    check->pass_count = passes->len;
    return true;
}

static void print_refusals(const char *file, const GArray *refusals)
{
    for (unsigned i = 0; i < refusals->len; i++) {
        const SpRefusal *refusal = &g_array_index(refusals, SpRefusal, i);
        cli_say(file, refusal->line, "refused: %s [%s]", refusal->reason, refusal->code);
    }
}

static void print_doubt(const SpCheck *check, const char *consequence)
{
    cli_say(check->file, check->line, "%s: %s [%s]; %s",
            check->verdict == SP_UNPROVEN ? "warning: unproven" : sp_verdict_name(check->verdict),
            check->reason, check->cause, consequence);
}

static int write_result(const CliCall *call, const SpCheck *check, const char *target,
                        GError **error)
{
    const SpNormalized *normalized = check->passes[0].normalized;
    bool unchanged = check->passes[0].proof->verdict == SP_UNCHANGED;
    SpVerdict verdict = unchanged ? SP_UNCHANGED : check->verdict;
    bool in_place = cli_same_file(check->file, target);
    if (verdict == SP_UNFAITHFUL || (verdict == SP_UNPROVEN && in_place)) {
        print_doubt(check, verdict == SP_UNPROVEN
                               ? "the file is left as it was, but -o writes a copy"
                               : "nothing is written");
        return CLI_FINDING;
    }
    if (!(unchanged && in_place) && !cli_save(normalized->document, target, error))
        return CLI_ERROR;
    if (verdict == SP_UNPROVEN)
        print_doubt(check, "the result is written all the same");
    else if (!cli_has(call, "quiet"))
        cli_say(check->file, 0, "%s: %u rewritten, %u refused", sp_verdict_name(verdict),
                normalized->rewritten, normalized->refusals->len);
    return verdict == SP_UNPROVEN ? CLI_FINDING : CLI_OK;
}

static int normalize(const CliCall *call, SpVerifier *verifier, GError **error)
{
    g_autoptr(GPtrArray) passes = g_ptr_array_new();
    SpCheckOptions check_options;
    const char *target = NULL;
    if (!read_options(call, passes, &check_options, error) ||
        !cli_read_target(call, &target, error))
        return CLI_ERROR;

    g_autoptr(SpCheck) check = sp_check_file(verifier, call->operands[0], &check_options);
    if (check->error)
        g_propagate_error(error, g_error_copy(check->error));
    else if (check->verdict == SP_ERROR)
        sp_fail(error, SVGPROOF_ERROR_DRAW, check->file, check->line, 0, "%s", check->reason);
    if (check->verdict == SP_ERROR)
        return CLI_ERROR;
    if (!cli_has(call, "quiet"))
        print_refusals(check->file, check->passes[0].normalized->refusals);
    return write_result(call, check, target, error);
}

static int run(const CliCall *call, GError **error)
{
    return cli_isolate(call, normalize, error);
}

const CliCommand cli_normalize = {
    .name = "normalize",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Rewrite a file's transforms, prove the result, and write it.",
    .examples = "  svgproof normalize logo.svg --in-place\n"
                "  svgproof normalize logo.svg --pass flatten -o flat.svg\n"
                "  svgproof normalize - --pass css-to-attribute,matrix < logo.svg\n",
    .options = {options, cli_views_options, cli_limit_options},
    .run = run,
};
