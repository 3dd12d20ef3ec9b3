/* `normalize` on one file of a run: the proof, then the file, then the record that tells of both.
 */
#pragma once

#include "report/record.h"
#include "verify/check.h"

typedef enum { SP_REWRITE_WRITE, SP_REWRITE_CHECK, SP_REWRITE_DIFF } SpRewriteMode;

typedef struct {
    SpRewriteMode mode; /* all but the first write nothing, and make a change a finding */
    bool strict;        /* a refusal is a finding */
} SpRewriteOptions;

/* `target` may be the file itself. A file that cannot be written is a finding of its record, which
 * fails only when a picture cannot be stored in `report`. */
SpRecord *sp_rewrite(const SpCheck *check, const SpCheckOptions *check_options,
                     const SpRewriteOptions *options, const char *target, const char *report,
                     GError **error);
