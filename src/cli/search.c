/* Commands that work on files and folders: which files they take, and the run of a job on them. */
#include "cli/cli.h"

#include "document/file.h"

#include <unistd.h>

const CliOption cli_search_options[] = {
    {"exclude", 0, "GLOB", "Leave out the files and folders that match; may be repeated"},
    {"report", 0, "DIR", "Write an HTML report into this folder"},
    {"shard", 0, "I/N", "Take every Nth file, starting with the Ith"},
    {0},
};

static bool read_shard(const CliCall *call, guint64 *index, guint64 *count, GError **error)
{
    const char *text = cli_has(call, "shard") ? cli_text(call, "shard") : "1/1";
    g_auto(GStrv) parts = g_strsplit(text, "/", 2);
    if (g_strv_length(parts) == 2 &&
        g_ascii_string_to_unsigned(parts[1], 10, 1, G_MAXINT, count, NULL) &&
        g_ascii_string_to_unsigned(parts[0], 10, 1, *count, index, NULL))
        return true;
    return cli_wrong(error, "--shard takes I/N with I from 1 to N, not '%s'", text);
}

bool cli_writes_folder(const CliCall *call)
{
    const char *output = cli_text(call, "output");
    return output && (call->operands[1] || sp_is_folder(call->operands[0]) ||
                      sp_is_folder(output) || g_str_has_suffix(output, "/"));
}

static GArray *find_tasks(const CliCall *call, const SpJob *job)
{
    bool in_settings = g_hash_table_contains(call->lines, "exclude");
    g_autofree char *base = in_settings ? g_path_get_dirname(call->settings) : g_strdup(".");
    const SpSearch search = {
        .excluded = g_hash_table_lookup(call->values, "exclude"),
        .base = base,
        .skip_unpaired = cli_has(call, "skip-unpaired"),
        .outputs = cli_writes_folder(call) ? cli_text(call, "output") : NULL,
    };
    /* What goes to standard output must not be missing because of a pattern. */
    if (job->target && !search.outputs)
        return sp_discover(call->operands, &(SpSearch){0});
    return job->kind == SP_JOB_COMPARE
               ? sp_discover_pairs(call->operands[0], call->operands[1], &search)
               : sp_discover(call->operands, &search);
}

static bool check_target(const CliCall *call, const SpJob *job, GError **error)
{
    bool many = call->operands[1] || sp_is_folder(call->operands[0]);
    if (job->target && many && sp_file_output_descriptor(job->target) >= 0)
        return cli_wrong(error, "for a folder or several files, %s needs -o DIR%s",
                         call->command->name,
                         job->kind == SP_JOB_NORMALIZE ? ", --in-place, --check or --diff" : "");
    if (cli_writes_folder(call) && g_strv_contains(call->operands, "-"))
        return cli_wrong(error,
                         "standard input has no name to write into a folder; give -o a file");
    return true;
}

int cli_run_job(const CliCall *call, SpJob job, SpRunOptions options, GError **error)
{
    guint64 index = 1, count = 1;
    if (!read_shard(call, &index, &count, error) || !check_target(call, &job, error) ||
        !cli_read_reference(call, &job.reference, error))
        return CLI_ERROR;
    g_autoptr(GArray) tasks = find_tasks(call, &job);
    if (tasks->len == 1 && options.detail == SP_DETAIL_FILES)
        options.detail = SP_DETAIL_ALL;
    if (job.target && sp_file_output_descriptor(job.target) == STDOUT_FILENO)
        options.stream = stderr;
    options.searched = index == 1 ? call->operands : NULL;
    sp_keep_shard(tasks, (unsigned)index, (unsigned)count);

    job.tasks = tasks;
    job.report = options.report;
    SpWork work = sp_job_work(&job);
    return cli_run(call, &work, options, error);
}
