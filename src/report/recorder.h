/* Makes the record of a result: one line of JSON, without its end. */
#pragma once

#include "verify/check.h"
#include "verify/compare/compare.h"
#include "verify/lint/lint.h"

/* `folder` is the report's, to store the pictures of findings in, or NULL for no pictures. These
 * fail only when a picture cannot be written. */
char *sp_record_check(const SpCheck *check, int size, const char *folder, GError **error);
char *sp_record_comparison(const SpComparison *comparison, const SpCompareOptions *options,
                           const char *folder, GError **error);

char *sp_record_lint(const SpDocument *document, const GArray *findings, const char *folder,
                     GError **error);

/* A file that has no result, and why. `before` is NULL unless `kind` is "compare". */
typedef struct {
    const char *kind, *file, *before;
    const char *cause, *message;
    unsigned line, column;
} SpFailure;

char *sp_record_failure(const SpFailure *failure);
