/* Temporary folders that only the user can read. In a run of the command they all lie in one, which
 * the supervisor removes, so that a worker that is killed leaves nothing behind. */
#pragma once

#include "base/error.h"

/* Names the run's folder before workers are forked. It is made only when one of them needs it. */
void sp_scratch_begin_run(void);
/* Removes it. */
void sp_scratch_end_run(void);

/* The path of a new, empty folder. */
typedef char SpScratch;
SpScratch *sp_scratch_new(GError **error);
/* Removes the folder with all that is in it, and frees its path. Links are not followed. */
void sp_scratch_free(SpScratch *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpScratch, sp_scratch_free)

/* A pipe can be read once, and a task may be started again. So within a run, these keep what came
 * from a pipe, and give it back by its path, with a NUL after it. NULL if nothing was kept. */
void sp_scratch_keep_input(const char *path, GBytes *bytes);
GBytes *sp_scratch_recall_input(const char *path);
