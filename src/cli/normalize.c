/* svgproof normalize: rewrites files, proves each result, and writes those that are proven. */
#include "cli/cli.h"

#include <float.h>

/* These decide what the result is, and the next ones what becomes of it. */
static const CliOption rewrite_options[] = {
    {"pass", 0, "P,...", "The passes to run, one after another (portable)"},
    {"precision", 0, "N", "Digits after the point (as many as the picture needs)"},
    {"all-deviations", 0, NULL, "Also repair deviations that the linked librsvg does not have"},
    {"strict", 0, NULL, "Fail if a pass refuses an element"},
    CLI_SIZE_OPTION,
    {0},
};

static const CliOption destination_options[] = {
    {"output", 'o', "OUT", "Where to write the result (standard output); a folder for many"},
    {"in-place", 0, NULL, "Replace each file whose result is proven"},
    {"check", 0, NULL, "Write nothing, and fail if a file would change"},
    {"diff", 0, NULL, "As --check, and print the changes as a patch"},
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

static bool read_destination(const CliCall *call, SpJob *job, GError **error)
{
    const char *given = NULL;
    for (const CliOption *option = destination_options; option->name; option++) {
        bool adds_to_check = g_strcmp0(given, "check") == 0;
        if (cli_has(call, option->name) && given && !adds_to_check)
            return cli_wrong(error, "give --%s or --%s, not both", given, option->name);
        given = cli_has(call, option->name) ? option->name : given;
    }
    if (cli_has(call, "in-place"))
        return !g_strv_contains(call->operands, "-") || cli_wrong(error, "--in-place needs a file");
    if (cli_has(call, "diff"))
        job->rewrite.mode = SP_REWRITE_DIFF;
    else if (cli_has(call, "check"))
        job->rewrite.mode = SP_REWRITE_CHECK;
    else
        return cli_read_target(call, &job->target, error);
    return true;
}

/* Standard output is for the document or the patch, wherever there may be one. */
static void choose_output(const CliCall *call, const SpJob *job, SpRunOptions *options)
{
    if (!sp_format_is_for_people(options->format))
        return;
    if (job->rewrite.mode == SP_REWRITE_DIFF) {
        options->prints_patches = true;
        options->only_failures = options->detail != SP_DETAIL_ALL;
        options->stream = stderr;
    } else if (job->rewrite.mode == SP_REWRITE_WRITE && !call->operands[1] &&
               !sp_is_folder(call->operands[0])) {
        options->format = &sp_format_of_messages;
        options->stream = stderr;
    }
}

static int run(const CliCall *call, GError **error)
{
    g_autoptr(GPtrArray) passes = g_ptr_array_new();
    SpJob job = {.kind = SP_JOB_NORMALIZE, .rewrite.strict = cli_has(call, "strict")};
    SpRunOptions run_options;
    if (!read_options(call, passes, &job.check, error) || !read_destination(call, &job, error) ||
        !cli_read_run(call, &run_options, error))
        return CLI_ERROR;
    choose_output(call, &job, &run_options);
    g_autoptr(GString) spelled = g_string_new(NULL);
    cli_spell_options(call, rewrite_options, spelled);
    cli_spell_options(call, cli_views_options, spelled);
    cli_spell_options(call, cli_reference_options, spelled);
    job.options = g_string_append(spelled, " --diff")->str;
    return cli_run_job(call, job, run_options, error);
}

const CliCommand cli_normalize = {
    .name = "normalize",
    .operands = "PATH...",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .summary = "Rewrite files, prove that each still draws the same, and write it.",
    .examples = "  svgproof normalize logo.svg --pass flatten -o flat.svg\n"
                "  svgproof normalize diagrams/ --in-place\n"
                "  svgproof normalize icons/ --pass flatten --check --strict\n"
                "  svgproof normalize - --pass css-to-attribute,matrix < logo.svg\n",
    .options = {rewrite_options, destination_options, cli_views_options, cli_reference_options,
                cli_output_options, cli_search_options, cli_limit_options},
    .run = run,
};
