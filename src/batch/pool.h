/* Worker processes with a time and a memory limit, so that a crash or a hang costs one task.
 * Workers are forked, so the caller must not have started a thread: it never draws. */
#pragma once

#include "verify/verifier.h"

typedef struct {
    unsigned jobs;
    double seconds;     /* for one task, or 0 for no limit */
    unsigned mebibytes; /* resident in one worker, or 0 likewise */
} SpPoolOptions;

typedef struct {
    unsigned tasks;
    unsigned rounds;    /* of the tasks in progress, for `reduce` */
    guint64 bytes_left; /* likewise */
} SpWorkDone;

/* Tasks are numbered from 0. A reply is one line of text, without its end, and is freed for you. */
typedef struct {
    unsigned count;
    void *data;
    /* Runs in a worker. */
    char *(*perform)(unsigned task, SpVerifier *verifier, void *data);
    /* The reply for a task whose worker died. `cause` is "crash", "timeout" or "memory". */
    char *(*replace)(unsigned task, const char *cause, const char *message, void *data);
    /* Gets the replies in the order of their tasks. Returns false to stop. */
    bool (*deliver)(const char *reply, void *data, GError **error);
    /* Called several times a second, unless it is NULL. */
    void (*tick)(SpWorkDone done, void *data);
} SpWork;

/* SIGINT or SIGTERM stops the run between two deliveries, and is stored in `stopped_by`, which is
 * otherwise 0. No worker outlives the call, nor the process. A task on which librsvg aborts is
 * started again without that picture, so it must change nothing before it has drawn all. */
bool sp_pool_run(const SpWork *work, const SpPoolOptions *options, int *stopped_by, GError **error);

/* `sp_file_write` for what the user asked for. If that is a pipe whose reader has left, the run
 * stops quietly, as by SIGPIPE. */
bool sp_pool_write_output(const char *path, GBytes *bytes, GError **error);
