/* svgproof check: proves each pass on each file, and writes nothing. */
#include "cli/cli.h"

static const CliOption options[] = {
    {"pass", 0, "P,...", "The passes to prove, each by itself, or 'all' (those up to flatten)"},
    CLI_SIZE_OPTION,
    {0},
};

static void drop_repeats(GPtrArray *passes)
{
    for (guint i = passes->len, first = 0; i-- > 0;)
        if (g_ptr_array_find(passes, passes->pdata[i], &first) && first < i)
            g_ptr_array_remove_index(passes, i);
}

static int run(const CliCall *call, GError **error)
{
    SpJob job = {.kind = SP_JOB_CHECK};
    g_autoptr(GPtrArray) passes = g_ptr_array_new();
    if (!cli_read_size(call, &job.check.size, error) || !cli_read_passes(call, passes, error) ||
        !cli_read_views(call, &job.check.views, error))
        return CLI_ERROR;
    drop_repeats(passes);
    job.check.passes = passes->len ? (const SpPass *const *)passes->pdata : NULL;
    job.check.pass_count = passes->len;
    SpRunOptions run_options;
    return cli_read_run(call, &run_options, error) ? cli_run_job(call, job, run_options, error)
                                                   : CLI_ERROR;
}

const CliCommand cli_check = {
    .name = "check",
    .operands = "PATH...",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .summary = "Try each pass on files and prove its result, without writing.",
    .examples = "  svgproof check logo.svg\n"
                "  svgproof check icons/ --pass flatten --report report/\n"
                "  svgproof check icons/ --write-baseline known.txt\n"
                "  svgproof check icons/ --baseline known.txt --format junit > junit.xml\n",
    .options = {options, cli_views_options, cli_reference_options, cli_output_options,
                cli_search_options, cli_limit_options},
    .run = run,
};
