/* Where the records of a run go: through the baseline to the output, the report and the summary. */
#pragma once

#include "batch/pool.h"
#include "report/format.h"

typedef struct {
    const SpFormat *format;
    SpDetail detail;
    FILE *stream;               /* for the results */
    bool only_failures;         /* text leaves out the files that pass, but not the summary */
    bool prints_patches;        /* each record's patch goes to standard output */
    const char *const *ignored; /* the codes of --ignore, or NULL */
    const char *report;         /* a folder, or NULL */
    const char *baseline;       /* a file, or NULL */
    bool write_baseline;        /* the run's findings go into it, and fail nothing */
    /* Files of the baseline below these paths must still exist. NULL for no such test. */
    const char *const *searched;
    SpPoolOptions pool;
} SpRunOptions;

typedef struct {
    SpOutcome outcome; /* the worst */
    unsigned outputs;  /* how many files were written */
    int stopped_by;    /* a signal, or 0 */
} SpRunResult;

/* Does `work`, whose replies are records and which needs no `deliver` or `tick` of its own. */
bool sp_run(const SpWork *work, const SpRunOptions *options, SpRunResult *result, GError **error);
