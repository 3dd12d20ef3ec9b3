/* One worker process, as the pool sees it. */
#pragma once

#include "base/supervision.h"
#include "batch/pool.h"

#include <sys/types.h>

/* A task, and what it has cost so far. It passes to a new worker if librsvg aborts. */
typedef struct {
    unsigned task;
    double seconds;
    unsigned renewals; /* as last seen in the worker's SpSupervision */
    SpFatalAttempts fatal;
} SpAssignment;

typedef struct {
    pid_t pid; /* 0 while there is no process */
    int socket;
    bool busy;
    SpAssignment assignment;
    SpSupervision *shared;
    GString *reply; /* so far */
} SpWorker;

bool sp_worker_start(SpWorker *worker, const SpWork *work, const SpPoolOptions *options,
                     GError **error);
/* Ends the process, by force if it is busy. Returns its wait status. */
int sp_worker_stop(SpWorker *worker);

void sp_worker_assign(SpWorker *worker, SpAssignment assignment);

typedef enum { SP_REPLY_PARTIAL, SP_REPLY_WHOLE, SP_REPLY_NEVER } SpReplyState;

/* Reads what has come, once the socket is ready. A whole reply has lost its line end. */
SpReplyState sp_worker_read(SpWorker *worker);

/* Resident memory: the present, or the peak where the system tells only the process itself. */
unsigned sp_worker_mebibytes(const SpWorker *worker);
