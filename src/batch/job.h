/* What is done to each file of a run: a task in, its record out. */
#pragma once

#include "batch/discover.h"
#include "batch/label.h"
#include "batch/pool.h"
#include "batch/reduce/reduce.h"
#include "batch/rewrite.h"
#include "report/recorder.h"

typedef enum {
    SP_JOB_CHECK,
    SP_JOB_COMPARE,
    SP_JOB_LINT,
    SP_JOB_NORMALIZE,
    SP_JOB_EXEC,
    SP_JOB_REDUCE
} SpJobKind;

typedef struct {
    SpJobKind kind;
    const GArray *tasks;
    const char *report;    /* the folder for pictures, or NULL */
    const char *reference; /* the value of --reference, which has been checked; or NULL */
    SpCheckOptions check;
    SpCompareOptions compare;
    SpRewriteOptions rewrite;
    SpReduceOptions reduce;
    const SpChain *chain; /* the tools of --exec, or NULL */
    SpLabel labels[2];    /* before and after */
    /* Where a task without an `output` writes. NULL is in place. */
    const char *target;
    /* What follows the file in the command that repeats a finding of `normalize` or `--exec`. */
    const char *options;
} SpJob;

char *sp_job_perform(const SpJob *job, const SpTask *task, SpVerifier *verifier);

/* All of the job's tasks, for `sp_run`. The job must outlive the work. */
SpWork sp_job_work(SpJob *job);
