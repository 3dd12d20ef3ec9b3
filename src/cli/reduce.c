/* svgproof reduce: shrinks a file that a tool breaks to a few lines that it still breaks. */
#include "cli/cli.h"

#include "base/limits.h"

static const CliOption options[] = {
    {"output", 'o', "OUT", "Where to write the small file (standard output); a folder for many"},
    {"cause", 0, "CODE", "The cause to keep, such as 'moved' (that of the first finding)"},
    {"max-runs", 0, "N", "How often the tool may run for one file (100)"},
    {0},
};

static int run(const CliCall *call, GError **error)
{
    int runs = SP_LIMIT_REDUCE_RUNS;
    if (!cli_require(call, "exec", error) ||
        !cli_read_integer(call, "max-runs", 1, G_MAXINT, &runs, error))
        return CLI_ERROR;
    SpJob job = {.kind = SP_JOB_REDUCE, .reduce = {cli_text(call, "cause"), (unsigned)runs}};
    return cli_read_target(call, &job.target, error) ? cli_run_comparison(call, job, error)
                                                     : CLI_ERROR;
}

/* A broken file is what was asked for here, so it is no failure. */
static int status(const SpRunResult *result)
{
    if (result->outcome == SP_OUTCOME_ERROR)
        return CLI_ERROR;
    if (!result->outputs)
        fputs("svgproof: nothing to reduce: no file came out different in the way asked for\n",
              stderr);
    return result->outputs ? CLI_OK : CLI_FINDING;
}

const CliCommand cli_reduce = {
    .name = "reduce",
    .operands = "PATH...",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .summary = "Shrink a file that a tool breaks to a few lines that it still breaks.",
    .examples = "  svgproof reduce logo.svg --exec 'svgo {in} -o {out}' -o small.svg\n"
                "  svgproof reduce icons/ --exec 'svgo {in} -o {out}' --only-visible -o small/\n",
    .options = {cli_comparison_options, options, cli_views_options, cli_reference_options,
                cli_output_options, cli_search_options, cli_limit_options},
    .run = run,
    .status = status,
};
