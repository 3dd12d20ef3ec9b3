/* The record of one file's lint findings. */
#include "report/parts.h"
#include "report/recorder.h"

static const char *const REPAIRS[] = {
    [SP_LINT_LEAVES] = "no", [SP_LINT_REPAIRS_SOME] = "some", [SP_LINT_REPAIRS] = "yes"};

char *sp_record_lint(const char *file, const GArray *findings)
{
    g_autoptr(GString) command = g_string_new("svgproof lint");
    sp_command_append_path(command, file);

    SpJson json = sp_record_begin("lint", file, findings->len ? "warning" : "clean");
    sp_json_begin_array(&json, "findings");
    for (unsigned i = 0; i < findings->len; i++) {
        const SpLintFinding *finding = &g_array_index(findings, SpLintFinding, i);
        sp_json_begin_object(&json, NULL);
        sp_json_string(&json, "verdict", "warning");
        sp_json_string(&json, "cause", finding->code);
        sp_json_string(&json, "code", finding->code);
        sp_json_string(&json, "message", finding->message);
        sp_json_count(&json, "line", finding->line);
        sp_json_count(&json, "column", finding->column);
        sp_json_optional(&json, "fix", finding->fix);
        sp_json_string(&json, "repairable", REPAIRS[finding->repair]);
        sp_json_optional(&json, "refusal", finding->refusal);
        sp_json_string(&json, "command", command->str);
        sp_json_end_object(&json);
    }
    sp_json_end_array(&json);
    return sp_record_end(&json);
}
