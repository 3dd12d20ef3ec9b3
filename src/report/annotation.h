/* What fails in a record, in the shape that a CI service shows beside a line of a file. */
#pragma once

#include "report/record.h"

typedef struct {
    const char *file;      /* as the record spells it */
    unsigned line, column; /* from 1, or 0 for none */
    const char *verdict, *code;
    bool is_error; /* otherwise a warning: something is in doubt, but no damage is shown */
    char *text;    /* sentences, with a line end between them and no other control character */
} SpAnnotation;

/* One SpAnnotation for each finding that the baseline does not know, and for each entry that has
 * gone from it. They borrow from the record, and the array frees their texts. */
GArray *sp_annotations_new(SpRecord *record);
