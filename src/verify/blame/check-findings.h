/* What a check found, and which element is at fault. report/record-check.c words and shows it. */
#pragma once

#include "verify/blame/side.h"
#include "verify/check.h"

/* One finding or note: the passes that came to the same verdict for the same cause. */
typedef struct {
    SpVerdict verdict;
    const char *cause, *message;
    unsigned line;
    const SpPassResult *worst; /* NULL when the cause is the file's own */
} SpCheckFinding;

/* An array of SpCheckFinding, worst first, so repairs come last. It points into the check. */
GArray *sp_check_findings(const SpCheck *check);
/* Whether the pass is one of those that the finding stands for. */
bool sp_check_finding_covers(const SpCheckFinding *finding, const SpPassResult *result);

typedef struct {
    SpSide before, after;
    SpBox region; /* of the pixels that differ, or none */
} SpBlame;

/* The evidence on the original in the finding's view, or NULL; and that view. */
const SpEvidence *sp_check_finding_original(const SpCheck *check, const SpCheckFinding *finding);
const SpView *sp_check_finding_view(const SpCheck *check, const SpCheckFinding *finding);

/* `after` is the scene of the rewrite by the finding's worst pass, or NULL. */
SpBlame sp_check_finding_blame(const SpCheck *check, const SpCheckFinding *finding,
                               const SpScene *after);
