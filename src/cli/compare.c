#include "cli/cli.h"

static const CliOption options[] = {
    {"max-shift", 0, "PX", "How far an item may move, in the picture's pixels (0.1)"},
    {"only-visible", 0, NULL, "Make a note of each culprit that no picture shows"},
    CLI_SIZE_OPTION,
    {0},
};

static int run(const CliCall *call, GError **error)
{
    SpJob job = {.kind = SP_JOB_COMPARE, .compare.max_shift = SP_DEFAULT_MAX_SHIFT};
    if (!cli_read_size(call, &job.compare.size, error) ||
        !cli_read_amount(call, "max-shift", &job.compare.max_shift, error) ||
        !cli_read_views(call, &job.compare.views, error))
        return CLI_ERROR;
    job.compare.only_visible = cli_has(call, "only-visible");
    return cli_run_job(call, job, sp_discover_pairs(call->operands[0], call->operands[1]), error);
}

const CliCommand cli_compare = {
    .name = "compare",
    .operands = "BEFORE AFTER",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Say whether two files or folders draw the same, and which element moved.",
    .examples = "  svgproof compare drawing.svg exported.svg\n"
                "  svgproof compare icons/ optimized/ --report report/\n"
                "  git show HEAD:logo.svg | svgproof compare - logo.svg\n",
    .options = {options, cli_views_options, cli_output_options, cli_search_options,
                cli_limit_options},
    .run = run,
};
