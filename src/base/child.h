/* Other programs, such as a user's tool or a browser. Each runs without a shell, in a process group
 * of its own that is killed when the caller ends, however it ends. It gets the environment, the
 * signal handling and the resource limits that the user gave to svgproof, not a worker's. */
#pragma once

#include "base/error.h"

#include <sys/resource.h>

/* Splits a command into words by the shell's rules for quotes, and expands nothing. It fails if the
 * first word is no program that can be run. */
char **sp_words_split(const char *command, GError **error);
/* A copy in which each placeholder is replaced, once: `fills` is {"{in}", path, ..., NULL}. */
char **sp_words_fill(const char *const *words, const char *const *fills);
bool sp_words_mention(const char *const *words, const char *placeholder);

/* The caller's descriptor `from` becomes the child's descriptor `to`. */
typedef struct {
    int from, to;
} SpChildDescriptor;

typedef struct SpChild SpChild;

/* Starts a program that goes on running. It has only the descriptors given, and /dev/null for those
 * of 0, 1 and 2 that are not. The caller closes its own copies. */
SpChild *sp_child_start(const char *const *words, const SpChildDescriptor *descriptors,
                        unsigned count, GError **error);
/* Kills the whole group, and waits for the program. */
void sp_child_free(SpChild *child);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpChild, sp_child_free)
/* Does not wait. Once the program has ended, `status` is as waitpid() gives it. */
bool sp_child_has_ended(SpChild *child, int *status);

/* These two change the calling process, and children get back what was there before. Only the
 * command calls them, before it has threads. */
void sp_set_own_variable(const char *name, const char *value);
void sp_lower_own_limit(int resource, rlim_t value);
