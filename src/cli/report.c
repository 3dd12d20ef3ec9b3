/* svgproof report: merges the results of earlier runs. */
#include "cli/cli.h"

#include "batch/merge.h"

static const CliOption options[] = {
    {"output", 'o', "DIR", "Write an HTML report into this folder"},
    {0},
};

static int run(const CliCall *call, GError **error)
{
    SpRunOptions run_options;
    if (!cli_read_run(call, &run_options, error))
        return CLI_ERROR;
    run_options.report = cli_text(call, "output");
    g_autoptr(SpMerge) merge = sp_merge_new(call->operands, run_options.report, error);
    if (!merge)
        return CLI_ERROR;
    SpWork work = sp_merge_work(merge);
    return cli_run(call, &work, run_options, error);
}

const CliCommand cli_report = {
    .name = "report",
    .operands = "RESULTS.jsonl...",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .summary = "Merge the results of earlier runs, in any format.",
    .examples = "  svgproof report shard-*.jsonl -o report/\n"
                "  svgproof report shard-*/results.jsonl --format junit > junit.xml\n",
    .options = {options, cli_output_options, cli_limit_options},
    .run = run,
};
