/* Records as they are read: one JSON object for each file, as docs/formats.md describes it. */
#pragma once

#include "base/error.h"
#include "report/json.h"

enum { SP_SCHEMA = 1 };

typedef JsonObject SpRecord;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpRecord, json_object_unref)

/* `file` and `line` say where the text stands, for the error. */
SpRecord *sp_record_parse(const char *text, const char *file, unsigned line, GError **error);
/* One line, without its end. */
char *sp_record_print(SpRecord *record);

/* From best to worst. The values are the command's exit status. */
typedef enum { SP_OUTCOME_PASSED, SP_OUTCOME_FAILED, SP_OUTCOME_ERROR } SpOutcome;

/* A finding that the baseline knows does not count, and one that has gone from it does. */
SpOutcome sp_record_outcome(SpRecord *record);

/* Whether it is a comparison with culprits, and says that none of them can be seen. */
bool sp_record_is_invisible(SpRecord *record);

/* Returns false, with `error` set, to stop. The record lives only for the call. */
typedef bool (*SpRecordFunc)(SpRecord *record, void *data, GError **error);

/* Reads a file of JSON Lines, one record at a time. "-" is standard input. */
bool sp_records_read(const char *path, SpRecordFunc func, void *data, GError **error);
