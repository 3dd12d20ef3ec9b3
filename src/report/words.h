/* Records in words, for the formats that people read. Users' text never breaks a line or reaches
 * the terminal as a control sequence. */
#pragma once

#include "report/record.h"

/* Appends `text` with its control characters spelled \xNN. */
void sp_append_printable(GString *out, const char *text);
/* Appends `text`, in the colour of `verdict` if asked to. */
void sp_append_colored(GString *out, const char *text, const char *verdict, bool color);

/* `file:line:column: `, or as much of it as there is. */
void sp_append_place(GString *out, SpRecord *record, JsonObject *finding);
/* One line without its end: the place, the verdict, the message and the cause. */
void sp_append_finding(GString *out, SpRecord *record, JsonObject *finding, bool color);
/* A line for each finding and each entry that has gone from the baseline, after `indent`. */
void sp_append_findings(GString *out, SpRecord *record, const char *indent, bool color);
/* `lead`, and how a finding has outgrown its entry in the baseline; or nothing if it has not. */
void sp_append_growth(GString *out, const char *lead, JsonObject *finding);
/* The file or the pair, the step at fault, and what was written. */
void sp_append_subject(GString *out, SpRecord *record);
