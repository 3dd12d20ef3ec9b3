/* Writing a rewritten document where the user asks. */
#pragma once

#include "document/document.h"
#include "report/record.h"

/* Whether two paths lead to one regular file. "-" leads to none. */
bool sp_same_file(const char *first, const char *second);

#define SP_STRANDED_WARNING                                                                        \
    "it may name files beside the original, which it will not find from here"

/* `stranded` gets the line of the first relative reference if the document moves to another folder,
 * and otherwise 0. */
bool sp_save(const SpDocument *document, const char *target, unsigned *stranded, GError **error);
/* The same, with its outcome in the record: `output` and perhaps a note, or else an `error`. */
void sp_save_into_record(const SpDocument *document, const char *target, SpRecord *record);
