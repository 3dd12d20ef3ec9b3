/* The forms of output, each a row of a table. All are made from records alone. */
#pragma once

#include "report/record.h"

#include <stdio.h>

typedef struct SpFormat SpFormat;

/* NULL, with an error that lists the formats, for an unknown name. */
const SpFormat *sp_format_find(const char *name, GError **error);
/* Whether a closing summary belongs in the output itself. */
bool sp_format_is_for_people(const SpFormat *format);

/* What a run also prints on standard error. */
typedef enum {
    SP_MESSAGES_ERRORS,
    SP_MESSAGES_FAILURES, /* all findings, since a test harness shows that stream and not the TAP */
    SP_MESSAGES_NONE,     /* since a CI runner would take a file's name there for a command */
} SpMessages;

SpMessages sp_format_messages(const SpFormat *format);

/* What `normalize` prints for a single file. It is no value of --format. */
extern const SpFormat sp_format_of_messages;

typedef enum { SP_DETAIL_FINDINGS, SP_DETAIL_FILES, SP_DETAIL_ALL } SpDetail;

typedef struct {
    const SpFormat *format;
    FILE *stream;
    unsigned planned; /* records */
    SpDetail detail;  /* of text */
    bool color, only_failures;
    /* Private. */
    unsigned written, failed, errors;
    FILE *spool;
    GPtrArray *codes; /* the rules that SARIF has named so far */
    GArray *held;     /* the text of comparisons, which is written worst first at the end */
} SpOutput;

bool sp_output_begin(SpOutput *output, GError **error);
/* `line` is the record as text. What is written for it reaches the stream in one piece. */
bool sp_output_add(SpOutput *output, SpRecord *record, const char *line, GError **error);
/* Closes the output properly, and says in it if fewer records came than were planned. */
bool sp_output_end(SpOutput *output, GError **error);

/* For the rows. Each function appends to `out`. */

void sp_text_record(const SpOutput *output, SpRecord *record, GString *out);
/* Of the record of a comparison: the greater, the earlier its text comes. */
gint64 sp_text_urgency(SpRecord *record);
void sp_tap_begin(const SpOutput *output, GString *out);
void sp_tap_record(const SpOutput *output, SpRecord *record, GString *out);
void sp_tap_end(const SpOutput *output, GString *out);
void sp_junit_begin(const SpOutput *output, GString *out);
void sp_junit_record(const SpOutput *output, SpRecord *record, GString *out);
void sp_junit_end(const SpOutput *output, GString *out);
void sp_github_record(const SpOutput *output, SpRecord *record, GString *out);
void sp_github_end(const SpOutput *output, GString *out);
void sp_sarif_begin(const SpOutput *output, GString *out);
void sp_sarif_record(const SpOutput *output, SpRecord *record, GString *out);
void sp_sarif_end(const SpOutput *output, GString *out);
void sp_messages_record(const SpOutput *output, SpRecord *record, GString *out);
