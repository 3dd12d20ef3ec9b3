/* `--label`: the names under which the two sides of a comparison are reported. */
#pragma once

#include "report/record.h"

typedef struct {
    const char *path; /* a file or a folder, as on the command line */
    const char *name; /* or NULL to keep the path */
} SpLabel;

/* Renames the files of a record. A file below a labelled folder keeps the rest of its path. */
void sp_label_record(SpRecord *record, SpLabel before, SpLabel after);
