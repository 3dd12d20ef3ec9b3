/* The text format, for people: a heading for each file, then its findings, and on request its notes
 * and passes. */
#include "report/format.h"
#include "report/words.h"

enum { VERDICT_WIDTH = 12, PASS_WIDTH = 18, LISTED = 10 };

static void pad(GString *out, const char *word, size_t width)
{
    g_string_append_printf(out, "%*s", strlen(word) < width ? (int)(width - strlen(word)) : 1, "");
}

static void append_verdict(GString *out, const char *verdict, bool color)
{
    sp_append_colored(out, verdict, verdict, color);
    pad(out, verdict, VERDICT_WIDTH);
}

static void append_names(GString *out, const char *label, JsonObject *object, const char *array)
{
    unsigned count = sp_member_length(object, array);
    for (unsigned i = 0; i < count; i++) {
        g_string_append(out, i ? ", " : label);
        sp_append_printable(out, sp_member_text_at(object, array, i));
    }
    if (count)
        g_string_append_c(out, ')');
}

static void append_damage(GString *out, SpRecord *record, JsonObject *diff)
{
    unsigned pixels = sp_member_count(record, "pixels");
    bool identical = sp_member_count(diff, "max_delta") == 0 &&
                     sp_member_count(sp_member_object(record, "librsvg"), "max_delta") == 0;
    if (pixels > 0)
        g_string_append_printf(out, "  (%u %s)", pixels,
                               pixels == 1 ? "pixel changes" : "pixels change");
    else if (sp_record_is_invisible(record))
        g_string_append(out, identical ? "  (no pixel changes)" : "  (no pixel changes visibly)");
}

static void append_heading(GString *out, SpRecord *record, bool color)
{
    JsonObject *evaluator = sp_member_object(record, "evaluator");
    JsonObject *diff =
        sp_member_object(evaluator ? evaluator : record, evaluator ? "diff" : "cairo");
    append_verdict(out, sp_member_text(record, "verdict"), color);
    sp_append_subject(out, record);
    append_names(out, "  (librsvg deviates: ", record, "deviations");
    append_names(out, "  (left out: ", evaluator, "left_out");
    /* Those are the pictures of `still`, and another view may have found something. */
    if (sp_member_bool(diff, "empty") && !sp_member_length(record, "findings"))
        g_string_append(out, "  (the pictures are empty)");
    append_damage(out, record, diff);
    g_string_append_c(out, '\n');
}

static void append_rest(GString *out, const char *indent, unsigned count)
{
    if (count > LISTED)
        g_string_append_printf(out, "%sand %u more, which --format jsonl lists\n", indent,
                               count - LISTED);
}

static void append_pass(GString *out, JsonObject *pass, bool color)
{
    const char *verdict = sp_member_text(pass, "verdict");
    unsigned refused = sp_member_length(pass, "refused");
    sp_append_printable(g_string_append(out, "  "), sp_member_text(pass, "pass"));
    pad(out, sp_member_text(pass, "pass"), PASS_WIDTH);
    sp_append_colored(out, verdict, verdict, color);
    if (sp_member_count(pass, "rewritten"))
        g_string_append_printf(out, ", %u rewritten", sp_member_count(pass, "rewritten"));
    if (refused)
        g_string_append_printf(out, ", %u refused", refused);
    g_string_append_c(out, '\n');
    for (unsigned i = 0; i < MIN(refused, LISTED); i++) {
        JsonObject *refusal = sp_member_object_at(pass, "refused", i);
        g_string_append_printf(out, "    line %u: ", sp_member_count(refusal, "line"));
        sp_append_printable(out, sp_member_text(refusal, "reason"));
        g_string_append_c(out, '\n');
    }
    append_rest(out, "    ", refused);
}

static void append_details(GString *out, SpRecord *record, bool color)
{
    unsigned notes = sp_member_length(record, "notes");
    for (unsigned i = 0; i < MIN(notes, LISTED); i++) {
        sp_append_finding(g_string_append(out, "  "), record,
                          sp_member_object_at(record, "notes", i), color);
        g_string_append_c(out, '\n');
    }
    append_rest(out, "  ", notes);
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++)
        append_pass(out, sp_member_object_at(record, "passes", i), color);
}

void sp_text_record(const SpOutput *output, SpRecord *record, GString *out)
{
    if (output->detail == SP_DETAIL_FINDINGS && sp_record_outcome(record) == SP_OUTCOME_PASSED)
        return;
    /* The cause of an error that stopped all work on a file is a message, on standard error. */
    bool only_message = sp_record_outcome(record) == SP_OUTCOME_ERROR &&
                        !sp_member_length(record, "passes") && !sp_member_length(record, "gone");
    bool is_lint = sp_member_is(record, "kind", "lint");
    if (!is_lint || only_message)
        append_heading(out, record, output->color);
    if (!only_message)
        sp_append_findings(out, record, is_lint ? "" : "  ", output->color);
    if (output->detail == SP_DETAIL_ALL)
        append_details(out, record, output->color);
}

gint64 sp_text_urgency(SpRecord *record)
{
    enum { PASSED, INVISIBLE, UNDECIDED, VISIBLE };
    if (sp_record_outcome(record) == SP_OUTCOME_PASSED)
        return PASSED;
    if (!sp_member_is(record, "verdict", "different"))
        return UNDECIDED;
    return sp_record_is_invisible(record) ? INVISIBLE
                                          : VISIBLE + (gint64)sp_member_count(record, "pixels");
}
