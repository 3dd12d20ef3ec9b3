/* The kinds of job. Each runs in a worker, and gives the record of one task as a line of JSON. */
#include "batch/job.h"

#include "batch/save.h"
#include "report/amend.h"
#include "report/parts.h"

#include <errno.h>

static char *check(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error)
{
    g_autoptr(SpCheck) result = sp_check_file(verifier, task->file, &job->check);
    return sp_record_check(result, job->check.size, job->report, error);
}

static char *compare(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error)
{
    g_autoptr(SpComparison) comparison =
        sp_compare_files(verifier, task->before, task->file, &job->compare);
    return sp_record_comparison(comparison, &job->compare, job->report, error);
}

static char *lint(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error)
{
    g_autoptr(SpDocument) document = sp_document_load(task->file, error);
    g_autoptr(GArray) findings =
        document ? sp_lint(verifier, document, job->check.normalize.all_deviations, error) : NULL;
    return findings ? sp_record_lint(document, findings, job->report, error) : NULL;
}

static const char *target_of(const SpJob *job, const SpTask *task, GError **error)
{
    if (!task->output)
        return job->target ? job->target : task->file;
    g_autofree char *folder = g_path_get_dirname(task->output);
    if (g_mkdir_with_parents(folder, 0777) == 0)
        return task->output;
    sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot make the folder %s: %s", folder,
            g_strerror(errno));
    return NULL;
}

/* Takes the record, which may be NULL. */
static char *print(SpRecord *record)
{
    g_autoptr(SpRecord) owned = record;
    return owned ? sp_record_print(owned) : NULL;
}

static char *normalize(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error)
{
    const char *target = target_of(job, task, error);
    g_autoptr(SpCheck) result = target ? sp_check_file(verifier, task->file, &job->check) : NULL;
    return result
               ? print(sp_rewrite(result, &job->check, &job->rewrite, target, job->report, error))
               : NULL;
}

static char *run_tools(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error)
{
    g_autoptr(SpDocument) document = sp_document_load(task->file, error);
    if (!document)
        return NULL;
    g_autoptr(SpTrial) trial = sp_chain_try(job->chain, verifier, document, &job->compare);
    return print(sp_trial_record(trial, task->file, &job->compare, job->report, error));
}

static char *reduce(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error)
{
    const SpReduction reduction = {
        job->chain, verifier, &job->compare, &job->reduce, target_of(job, task, error),
        job->report};
    g_autoptr(SpDocument) document = reduction.target ? sp_document_load(task->file, error) : NULL;
    if (document && sp_same_file(task->file, reduction.target))
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, task->file, 0, 0,
                "the small file would replace the original; give -o another path");
    return *error ? NULL : print(sp_reduce(&reduction, document, error));
}

static const struct {
    const char *name;
    char *(*perform)(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error);
} kinds[] = {
    [SP_JOB_CHECK] = {"check", check},      [SP_JOB_COMPARE] = {"compare", compare},
    [SP_JOB_LINT] = {"lint", lint},         [SP_JOB_NORMALIZE] = {"normalize", normalize},
    [SP_JOB_EXEC] = {"compare", run_tools}, [SP_JOB_REDUCE] = {"compare", reduce},
};

static SpFailure failure_of(const SpJob *job, const SpTask *task, const char *cause,
                            const char *message)
{
    return (SpFailure){kinds[job->kind].name, task->file, job->chain ? task->file : task->before,
                       cause, message};
}

static char *record_of(const SpJob *job, const SpTask *task, SpVerifier *verifier)
{
    g_autoptr(GError) error = NULL;
    SpFailure failure = failure_of(job, task, "io", task->problem);
    if (task->problem)
        return sp_record_failure(&failure);
    /* A worker keeps its reference, and so its browser, from its first task on. */
    bool is_ready = sp_verifier_reference(verifier) ||
                    sp_verifier_set_reference(verifier, job->reference, &error);
    char *record = is_ready ? kinds[job->kind].perform(job, task, verifier, &error) : NULL;
    if (record)
        return record;
    failure = failure_of(job, task, sp_error_code_name(error), sp_error_cause(error));
    failure.line = sp_error_line(error);
    failure.column = sp_error_column(error);
    return sp_record_failure(&failure);
}

static void set_command(JsonObject *finding, const void *command)
{
    if (!sp_member_is(finding, "verdict", "note"))
        sp_member_set_text(finding, "command", command);
}

/* Adds what only the command line knows. It takes `line`. */
static char *complete(const SpJob *job, const SpTask *task, char *line)
{
    bool has_more = job->options || job->labels[0].name || job->labels[1].name;
    SpRecord *record = has_more ? sp_record_parse(line, NULL, 0, NULL) : NULL;
    if (!record)
        return line;
    g_free(line);
    if (job->chain)
        sp_chain_describe(job->chain, record);
    if (job->options) {
        const char *small = job->kind == SP_JOB_REDUCE ? sp_member_string(record, "output") : NULL;
        g_autoptr(GString) command = g_string_new("svgproof");
        sp_command_append(command, kinds[job->kind].name);
        sp_command_append_path(command, small ? small : task->file);
        sp_record_each_finding(record, set_command, g_string_append(command, job->options)->str);
    }
    sp_label_record(record, job->labels[0], job->labels[1]);
    return print(record);
}

char *sp_job_perform(const SpJob *job, const SpTask *task, SpVerifier *verifier)
{
    return complete(job, task, record_of(job, task, verifier));
}

static char *perform(unsigned task, SpVerifier *verifier, void *data)
{
    const SpJob *job = data;
    return sp_job_perform(job, &g_array_index(job->tasks, SpTask, task), verifier);
}

static char *replace(unsigned task, const char *cause, const char *message, void *data)
{
    const SpJob *job = data;
    const SpTask *lost = &g_array_index(job->tasks, SpTask, task);
    SpFailure failure = failure_of(job, lost, cause, message);
    return complete(job, lost, sp_record_failure(&failure));
}

SpWork sp_job_work(SpJob *job)
{
    return (SpWork){job->tasks->len, job, perform, replace};
}
