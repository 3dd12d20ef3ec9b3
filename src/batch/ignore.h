/* `--ignore CODE`: findings that a project does not care about become notes. The verdict stays. */
#pragma once

#include "report/record.h"

/* Moves each finding whose cause or mistake is among `codes`, unless it is an error. Returns
 * whether the record changed. */
bool sp_ignore_findings(SpRecord *record, const char *const *codes);
