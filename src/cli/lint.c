/* svgproof lint: warns of markup that is ignored, and of what librsvg draws unlike a browser. */
#include "cli/cli.h"

static const CliOption options[] = {
    {"all-deviations", 0, NULL, "Also warn of deviations that the linked librsvg does not have"},
    {0},
};

static int run(const CliCall *call, GError **error)
{
    SpJob job = {.kind = SP_JOB_LINT};
    job.check.normalize.all_deviations = cli_has(call, "all-deviations");
    SpRunOptions run_options;
    return cli_read_run(call, &run_options, error) ? cli_run_job(call, job, run_options, error)
                                                   : CLI_ERROR;
}

const CliCommand cli_lint = {
    .name = "lint",
    .operands = "PATH...",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .summary = "List what librsvg draws unlike a browser, and markup that is ignored.",
    .examples = "  svgproof lint logo.svg\n"
                "  svgproof lint icons/ --format tap\n",
    .options = {options, cli_output_options, cli_search_options, cli_limit_options},
    .run = run,
};
