/* svgproof compare: two files or folders, or files and what the user's own tools make of them. */
#include "cli/cli.h"

const CliOption cli_comparison_options[] = {
    {"exec", 0, "CMD", "Run this tool on a copy, as 'svgo {in} -o {out}'; repeat it for a chain"},
    {"max-shift", 0, "PX", "How far an element may move, in the picture's pixels (0.1)"},
    {"only-visible", 0, NULL, "Make each change that no picture shows a note, which fails nothing"},
    CLI_SIZE_OPTION,
    {0},
};

static const CliOption options[] = {
    {"skip-unpaired", 0, NULL, "Pass over files that only one of two folders has"},
    {"label", 0, "NAME", "Report standard input, or else AFTER, under this name; twice for both"},
    {0},
};

int cli_run_comparison(const CliCall *call, SpJob job, GError **error)
{
    SpRunOptions run_options;
    job.compare.max_shift = SP_DEFAULT_MAX_SHIFT;
    job.compare.only_visible = cli_has(call, "only-visible");
    if (!cli_read_size(call, &job.compare.size, error) ||
        !cli_read_amount(call, "max-shift", &job.compare.max_shift, error) ||
        !cli_read_views(call, &job.compare.views, error) ||
        !cli_read_run(call, &run_options, error))
        return CLI_ERROR;
    if (!cli_has(call, "exec"))
        return cli_run_job(call, job, run_options, error);

    g_autoptr(SpChain) chain = sp_chain_new(g_hash_table_lookup(call->values, "exec"), error);
    g_autoptr(GString) spelled = g_string_new(NULL);
    cli_spell_options(call, cli_comparison_options, spelled);
    cli_spell_options(call, cli_views_options, spelled);
    cli_spell_options(call, cli_reference_options, spelled);
    job.chain = chain;
    job.options = spelled->str;
    return chain ? cli_run_job(call, job, run_options, error) : CLI_ERROR;
}

static bool check_operands(const CliCall *call, GError **error)
{
    unsigned count = g_strv_length((char **)call->operands);
    return cli_has(call, "exec") || count == 2 ||
           cli_wrong(error,
                     "compare takes BEFORE AFTER, or PATH... with --exec, and got %u argument%s",
                     count, count == 1 ? "" : "s");
}

static bool read_labels(const CliCall *call, SpLabel labels[2], GError **error)
{
    char **names = g_hash_table_lookup(call->values, "label");
    if (!names)
        return true;
    bool runs_tool = cli_has(call, "exec");
    if (g_strv_length(names) > 2)
        return cli_wrong(error, "--label can be given twice at most: for before and for after");
    if (runs_tool && call->operands[1])
        return cli_wrong(error, "--label with --exec needs a single file or folder");
    labels[0].path = call->operands[0];
    labels[1].path = call->operands[runs_tool ? 0 : 1];
    if (names[1] || g_str_equal(labels[0].path, "-"))
        labels[0].name = names[0];
    if (names[1] || runs_tool || !labels[0].name)
        labels[1].name = cli_text(call, "label");
    return true;
}

static int run(const CliCall *call, GError **error)
{
    SpJob job = {.kind = cli_has(call, "exec") ? SP_JOB_EXEC : SP_JOB_COMPARE};
    return check_operands(call, error) && read_labels(call, job.labels, error)
               ? cli_run_comparison(call, job, error)
               : CLI_ERROR;
}

const CliCommand cli_compare = {
    .name = "compare",
    .operands = "BEFORE AFTER | PATH... --exec CMD",
    .min_operands = 1,
    .max_operands = G_MAXUINT,
    .summary = "Say whether two files or folders draw the same, and what changed.",
    .examples = "  svgproof compare drawing.svg exported.svg\n"
                "  svgproof compare icons/ optimized/ --only-visible --report report/\n"
                "  svgproof compare icons/ --exec 'svgo {in} -o {out}'\n"
                "  git show HEAD:logo.svg | svgproof compare - logo.svg --label HEAD:logo.svg\n",
    .options = {cli_comparison_options, options, cli_views_options, cli_reference_options,
                cli_output_options, cli_search_options, cli_limit_options},
    .run = run,
};
