/* Changes to a record that has been made, for what a run knows and a result does not: the baseline,
 * the ignored codes, the tool that was run and the file that was written. */
#pragma once

#include "report/record.h"

/* One of the record's arrays, which is added if need be. */
JsonArray *sp_record_array(SpRecord *record, const char *name);
/* These append a finding or a note, and lend it for further members. */
JsonObject *sp_record_add_finding(SpRecord *record, const char *verdict, const char *cause,
                                  const char *message);
JsonObject *sp_record_add_note(SpRecord *record, const char *cause, const char *message);
/* Calls `func` on each finding and each note. */
void sp_record_each_finding(SpRecord *record, void (*func)(JsonObject *finding, const void *data),
                            const void *data);

/* Sets a string as `sp_json_string` would spell it. */
void sp_member_set_text(JsonObject *object, const char *name, const char *text);
/* Sets a line or a column, or removes it for 0. */
void sp_member_set_place(JsonObject *object, const char *name, unsigned value);
/* Returns whether it was there. */
bool sp_member_remove(JsonObject *object, const char *name);
