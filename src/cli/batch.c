/* The options that runs over files share, and the runs themselves. */
#include "cli/cli.h"

#include "base/limits.h"
#include "base/system.h"

#include <signal.h>
#include <unistd.h>

enum { MAX_JOBS = 512, MAX_MEBIBYTES = 1 << 20 };

const CliOption cli_output_options[] = {
    {"format", 0, "text|tap|jsonl|junit|github|sarif", "The form of the results (text)"},
    {"quiet", 'q', NULL, "Show only the files that fail, and no summary"},
    {"verbose", 'v', NULL, "Show every file, pass, refusal and note"},
    {"ignore", 0, "CODE,...", "Make findings with these codes notes, which fail nothing"},
    {"baseline", 0, "FILE", "Accept the findings in this file, unless they grew or are gone"},
    {"write-baseline", 0, "FILE", "Write this run's findings to this file, and accept them"},
    {"jobs", 'j', "N", "How many files to work on at once (one for each core)"},
    {0},
};

const CliOption cli_limit_options[] = {
    {"timeout", 0, "SECONDS", "The time for one file (120); 0 for no limit"},
    {"memory", 0, "MIB", "The memory for one file (2048); 0 for no limit"},
    {0},
};

bool cli_read_pool(const CliCall *call, SpPoolOptions *pool, GError **error)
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
    const char *format = cli_has(call, "format") ? cli_text(call, "format") : "text";
    g_autoptr(GError) unknown = NULL;
    *options = (SpRunOptions){
        .format = sp_format_find(format, &unknown),
        .stream = stdout,
        .detail = read_detail(call),
        .report = cli_text(call, "report"),
        .baseline = writes ? cli_text(call, "write-baseline") : baseline,
        .write_baseline = writes,
    };
    if (!options->format)
        return cli_wrong(error, "--format: %s", unknown->message);
    if (baseline && !g_str_equal(baseline, options->baseline))
        return cli_wrong(error, "give --baseline or --write-baseline, not both");
    return cli_read_pool(call, &options->pool, error);
}

/* A shell stops a loop or a script only if the command died of the signal. */
int cli_die_of(int stopped_by)
{
    fflush(stdout);
    signal(stopped_by, SIG_DFL);
    raise(stopped_by);
    return CLI_ERROR;
}

int cli_run(const CliCall *call, const SpWork *work, SpRunOptions options, GError **error)
{
    g_auto(GStrv) ignored = cli_list(call, "ignore");
    options.ignored = (const char *const *)ignored;
    /* A person is shown what needs doing. A pipe gets a line for every file. */
    options.only_failures |= sp_format_is_for_people(options.format) && work->count > 1 &&
                             options.detail == SP_DETAIL_FILES && isatty(fileno(options.stream));

    /* A reader that leaves, as head does, ends the command only once the run has tidied up. */
    sigset_t broken_pipe, before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    sigprocmask(SIG_BLOCK, &broken_pipe, &before);
    SpRunResult result;
    bool ok = sp_run(work, &options, &result, error);
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (!ok)
        return CLI_ERROR;
    if (result.stopped_by)
        return cli_die_of(result.stopped_by);
    return call->command->status ? call->command->status(&result) : (int)result.outcome;
}
