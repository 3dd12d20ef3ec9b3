/* The record of a file that has no result, such as one that cannot be read. */
#include "report/parts.h"
#include "report/recorder.h"

static void write_empty_array(SpJson *json, const char *key)
{
    sp_json_begin_array(json, key);
    sp_json_end_array(json);
}

/* The members that a reader of this kind of record may count on. */
static void write_empty_result(SpJson *json, const SpFailure *failure)
{
    if (failure->before) {
        sp_json_string(json, "before", failure->before);
        sp_json_string(json, "after", failure->file);
        write_empty_array(json, "deviations");
        write_empty_array(json, "culprits");
    } else if (!g_str_equal(failure->kind, "lint")) {
        sp_json_begin_object(json, "evaluator");
        sp_json_bool(json, "agrees", false);
        write_empty_array(json, "left_out");
        sp_json_end_object(json);
        write_empty_array(json, "deviations");
        sp_json_begin_object(json, "forms");
        sp_json_end_object(json);
        write_empty_array(json, "passes");
    }
}

static void write_finding(SpJson *json, const SpFailure *failure)
{
    g_autoptr(GString) command = g_string_new("svgproof");
    sp_command_append(command, failure->kind);
    if (failure->before)
        sp_command_append_path(command, failure->before);
    sp_command_append_path(command, failure->file);

    sp_json_begin_object(json, NULL);
    sp_json_string(json, "verdict", "error");
    sp_json_string(json, "cause", failure->cause);
    sp_json_string(json, "message", failure->message);
    if (failure->line)
        sp_json_count(json, "line", failure->line);
    if (failure->column)
        sp_json_count(json, "column", failure->column);
    sp_json_string(json, "command", command->str);
    sp_json_end_object(json);
}

char *sp_record_failure(const SpFailure *failure)
{
    SpJson json = sp_record_begin(failure->kind, failure->file, "error");
    sp_json_string(&json, "cause", failure->cause);
    sp_json_string(&json, "reason", failure->message);
    write_empty_result(&json, failure);
    sp_json_begin_array(&json, "findings");
    write_finding(&json, failure);
    sp_json_end_array(&json);
    return sp_record_end(&json);
}
