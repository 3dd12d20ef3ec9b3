#include "batch/job.h"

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
    return findings ? sp_record_lint(task->file, findings) : NULL;
}

static const struct {
    const char *name;
    char *(*perform)(const SpJob *job, const SpTask *task, SpVerifier *verifier, GError **error);
} kinds[] = {
    [SP_JOB_CHECK] = {"check", check},
    [SP_JOB_COMPARE] = {"compare", compare},
    [SP_JOB_LINT] = {"lint", lint},
};

static SpFailure failure_of(const SpJob *job, const SpTask *task, const char *cause,
                            const char *message)
{
    return (SpFailure){kinds[job->kind].name, task->file, task->before, cause, message};
}

char *sp_job_perform(const SpJob *job, const SpTask *task, SpVerifier *verifier)
{
    g_autoptr(GError) error = NULL;
    SpFailure failure = failure_of(job, task, "io", task->problem);
    if (task->problem)
        return sp_record_failure(&failure);
    char *record = kinds[job->kind].perform(job, task, verifier, &error);
    if (record)
        return record;
    failure = failure_of(job, task, sp_error_code_name(error), sp_error_cause(error));
    failure.line = sp_error_line(error);
    failure.column = sp_error_column(error);
    return sp_record_failure(&failure);
}

static char *perform(unsigned task, SpVerifier *verifier, void *data)
{
    const SpJob *job = data;
    return sp_job_perform(job, &g_array_index(job->tasks, SpTask, task), verifier);
}

static char *replace(unsigned task, const char *cause, const char *message, void *data)
{
    const SpJob *job = data;
    SpFailure failure = failure_of(job, &g_array_index(job->tasks, SpTask, task), cause, message);
    return sp_record_failure(&failure);
}

SpWork sp_job_work(SpJob *job)
{
    return (SpWork){job->tasks->len, job, perform, replace};
}
