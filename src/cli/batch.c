/* The options that runs over files share, and the runs themselves. */
#include "cli/cli.h"

#include "base/limits.h"
#include "base/system.h"

#include <signal.h>

enum { MAX_JOBS = 512, MAX_MEBIBYTES = 1 << 20 };

const CliOption cli_output_options[] = {
    {"format", 0, "text|tap|jsonl|junit", "The form of the results (text)"},
    {"quiet", 'q', NULL, "Show only the files that fail, and no summary"},
    {"verbose", 'v', NULL, "Show every pass, refusal and note, as for a single file"},
    {"baseline", 0, "FILE", "Pass the findings listed there; fail on new and on gone ones"},
    {"write-baseline", 0, "FILE", "Write this run's findings there, and pass"},
    {"jobs", 'j', "N", "Worker processes (one for each core)"},
    {0},
};

const CliOption cli_search_options[] = {
    {"report", 0, "DIR", "Write an HTML report into this folder"},
    {"shard", 0, "I/N", "Take the Ith of N equal shares of the files, from 1"},
    {0},
};

const CliOption cli_limit_options[] = {
    {"timeout", 0, "SECONDS", "The time for one file (120); 0 for no limit"},
    {"memory", 0, "MIB", "The memory for one file (2048); 0 for no limit"},
    {0},
};

static bool read_pool(const CliCall *call, SpPoolOptions *pool, GError **error)
{
    int jobs = MIN((int)sp_system_cores(), MAX_JOBS), mebibytes = SP_LIMIT_WORKER_MEBIBYTES;
    double seconds = SP_LIMIT_WORKER_SECONDS;
    bool ok = cli_read_integer(call, "jobs", 1, MAX_JOBS, &jobs, error) &&
              cli_read_integer(call, "memory", 0, MAX_MEBIBYTES, &mebibytes, error) &&
              cli_read_amount(call, "timeout", &seconds, error);
    *pool = (SpPoolOptions){(unsigned)jobs, seconds, (unsigned)mebibytes};
    return ok;
}

static SpDetail read_detail(const CliCall *call)
{
    if (cli_has(call, "quiet"))
        return SP_DETAIL_FINDINGS;
    return cli_has(call, "verbose") ? SP_DETAIL_ALL : SP_DETAIL_FILES;
}

bool cli_read_run(const CliCall *call, SpRunOptions *options, GError **error)
{
    bool writes = cli_has(call, "write-baseline");
    const char *baseline = cli_text(call, "baseline");
    *options = (SpRunOptions){
        .format =
            sp_format_find(cli_has(call, "format") ? cli_text(call, "format") : "text", error),
        .detail = read_detail(call),
        .report = cli_text(call, "report"),
        .baseline = writes ? cli_text(call, "write-baseline") : baseline,
        .write_baseline = writes,
    };
    if (!options->format)
        return false;
    if (baseline && !g_str_equal(baseline, options->baseline))
        return cli_wrong(error, "give --baseline or --write-baseline, not both");
    return read_pool(call, &options->pool, error);
}

/* A shell stops a loop or a script only if the command died of the signal. */
static int die_of(int stopped_by)
{
    fflush(stdout);
    signal(stopped_by, SIG_DFL);
    raise(stopped_by);
    return CLI_ERROR;
}

int cli_run(const SpWork *work, const SpRunOptions *options, GError **error)
{
    /* A reader that leaves, as head does, ends the command only once the run has tidied up. */
    sigset_t broken_pipe, before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    sigprocmask(SIG_BLOCK, &broken_pipe, &before);
    SpRunResult result;
    bool ok = sp_run(work, options, &result, error);
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (!ok)
        return CLI_ERROR;
    return result.stopped_by ? die_of(result.stopped_by) : (int)result.outcome;
}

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

int cli_run_job(const CliCall *call, SpJob job, GArray *tasks, GError **error)
{
    g_autoptr(GArray) owned = tasks;
    SpRunOptions options;
    guint64 index = 1, count = 1;
    if (!cli_read_run(call, &options, error) || !read_shard(call, &index, &count, error))
        return CLI_ERROR;
    if (owned->len == 1 && options.detail == SP_DETAIL_FILES)
        options.detail = SP_DETAIL_ALL;
    options.searched = index == 1 ? call->operands : NULL;
    sp_keep_shard(owned, (unsigned)index, (unsigned)count);

    job.tasks = owned;
    job.report = options.report;
    SpWork work = sp_job_work(&job);
    return cli_run(&work, &options, error);
}

typedef struct {
    const CliCall *call;
    CliIsolated func;
    int status;
} Isolation;

static char *perform(unsigned task G_GNUC_UNUSED, SpVerifier *verifier, void *data)
{
    const Isolation *isolation = data;
    g_autoptr(GError) error = NULL;
    int status = isolation->func(isolation->call, verifier, &error);
    return g_strdup_printf("%d", cli_conclude(status, error));
}

static char *replace(unsigned task G_GNUC_UNUSED, const char *cause G_GNUC_UNUSED,
                     const char *message, void *data)
{
    const Isolation *isolation = data;
    g_autoptr(GError) error = NULL;
    sp_fail(&error, SVGPROOF_ERROR_DRAW, isolation->call->operands[0], 0, 0, "%s", message);
    return g_strdup_printf("%d", cli_conclude(CLI_ERROR, error));
}

static bool deliver(const char *reply, void *data, GError **error G_GNUC_UNUSED)
{
    ((Isolation *)data)->status = g_ascii_digit_value(*reply);
    return true;
}

int cli_isolate(const CliCall *call, CliIsolated func, GError **error)
{
    Isolation isolation = {call, func, CLI_ERROR};
    const SpWork work = {1, &isolation, perform, replace, deliver};
    SpPoolOptions options;
    int stopped_by = 0;
    if (!read_pool(call, &options, error) || !sp_pool_run(&work, &options, &stopped_by, error))
        return CLI_ERROR;
    return stopped_by ? die_of(stopped_by) : isolation.status;
}
