/* The findings that a project knows of. A known one passes. A new one fails, and so does a known
 * one that has grown or gone. docs/formats.md describes the file. */
#pragma once

#include "report/record.h"

typedef struct SpKnown SpKnown;

/* `path` is where the baseline is kept: files below its folder are named relative to it. */
SpKnown *sp_baseline_new(const char *path);
SpKnown *sp_baseline_parse(const char *text, size_t length, const char *path, GError **error);
SpKnown *sp_baseline_load(const char *path, GError **error);
void sp_baseline_free(SpKnown *known);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpKnown, sp_baseline_free)

/* Sorted, so that the same findings give the same bytes. */
char *sp_baseline_print(const SpKnown *known);
/* Writes atomically. */
bool sp_baseline_save(const SpKnown *known, GError **error);

/* Sets "known" or "grown" on the record's findings, and its "gone". Entries for passes that the
 * record does not have are not gone. Returns whether the record changed. */
bool sp_baseline_judge(const SpKnown *known, SpRecord *record);
/* Makes the record's findings the known ones for its file and its passes. */
void sp_baseline_accept(SpKnown *known, SpRecord *record);

/* The records, as text, of the listed files that lay below one of `folders` and exist no more. */
GPtrArray *sp_baseline_deleted(const SpKnown *known, const char *const *folders);
