/* Runs another program to its end, as a child in the sense of child.h, and says why it failed. */
#pragma once

#include "base/child.h"

typedef struct {
    const char *const *words;
    const char *input; /* the file for its standard input, or NULL for none */
    double seconds;    /* a time limit, or 0. In a worker, the task's own limit holds as well. */
} SpToolCall;

/* Returns its standard output. Fails with SVGPROOF_ERROR_LIMIT if it is stopped for its time, and
 * otherwise with SVGPROOF_ERROR_IO. The error names the program, and quotes what it said.
 * `messages`, unless it is NULL, gets that quotation in any case: one line, perhaps empty. */
GBytes *sp_tool_run(const SpToolCall *call, char **messages, GError **error);
