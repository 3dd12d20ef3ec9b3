/* What a worker process and the process that supervises it tell each other while a task runs. It
 * lives in shared memory, so it is still there when the worker has died. Outside a worker, as in
 * the library, nobody supervises and the functions below do nothing. */
#pragma once

#include "base/limits.h"

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

/* The digests of the attempts that ended a task's earlier workers. */
typedef struct {
    unsigned count;
    guint32 digests[SP_LIMIT_LIBRSVG_ABORTS];
} SpFatalAttempts;

typedef struct {
    /* Written by the worker. */
    _Atomic guint32 attempt;    /* the digest of the risky call in progress, or 0 */
    atomic_bool waits_for_tool; /* so it will act on `late` itself */
    atomic_bool replaces_file;  /* so killing it now would leave a draft behind */
    atomic_uint renewals;       /* each gives the task its whole time again */
    atomic_uint peak_mebibytes; /* where the system does not tell the supervisor */
    _Atomic guint32 bytes_left; /* the progress of `reduce`, or 0 */

    /* Written by the supervisor. */
    atomic_bool late;   /* the task has passed its time limit */
    atomic_bool doomed; /* it is about to be killed */
    SpFatalAttempts fatal;
} SpSupervision;

/* The calling worker's, or NULL. */
extern SpSupervision *sp_supervision;

/* Brackets a call that may abort the process, as librsvg does on a panic. If it does, the task
 * starts again in a new worker, where `sp_attempt_begin` returns false for the same input and
 * variant: the caller then leaves the call out. Standard error is silent inside the bracket. */
bool sp_attempt_begin(GBytes *input, guint32 variant);
void sp_attempt_end(void);

/* Brackets the replacing of a file. The supervisor waits for its end before it kills the worker. */
void sp_supervision_set_replacing(bool replacing);

/* For a task of many rounds: starts the time limit afresh, and shows how many bytes are left. */
void sp_supervision_next_round(size_t bytes_left);
