/* The few lines that `normalize` prints for a single file: its refusals, its verdict, and whether
 * it was written. Errors are printed by the run, as for every format. */
#include "report/format.h"
#include "report/words.h"

static void append_refusals(GString *out, SpRecord *record, JsonObject *pass)
{
    for (unsigned i = 0; i < sp_member_length(pass, "refused"); i++) {
        JsonObject *refusal = sp_member_object_at(pass, "refused", i);
        sp_append_place(out, record, refusal);
        sp_append_printable(g_string_append(out, "refused: "), sp_member_text(refusal, "reason"));
        g_string_append_printf(out, " [%s]\n", sp_member_text(refusal, "code"));
    }
}

static void append_stranded(GString *out, SpRecord *record)
{
    for (unsigned i = 0; i < sp_member_length(record, "notes"); i++) {
        JsonObject *note = sp_member_object_at(record, "notes", i);
        if (!sp_member_is(note, "cause", "relative-reference"))
            continue;
        sp_append_place(out, record, note);
        g_string_append_printf(out, "warning: %s\n", sp_member_text(note, "message"));
    }
}

static void append_doubt(GString *out, SpRecord *record, bool unproven)
{
    sp_append_place(out, record, record);
    g_string_append(out, unproven ? "warning: unproven: " : "unfaithful: ");
    sp_append_printable(out, sp_member_text(record, "reason"));
    g_string_append_printf(out, " [%s]; %s\n", sp_member_text(record, "cause"),
                           !unproven ? "nothing is written"
                           : sp_member_string(record, "output")
                               ? "the result is written all the same"
                               : "the file is left as it was, but -o writes a copy");
}

void sp_messages_record(const SpOutput *output, SpRecord *record, GString *out)
{
    JsonObject *pass = sp_member_object_at(record, "passes", 0);
    bool quiet = output->detail == SP_DETAIL_FINDINGS;
    bool unproven = sp_member_is(record, "verdict", "unproven");
    if (sp_member_is(record, "verdict", "error"))
        return;
    if (!quiet || sp_member_is(sp_member_object_at(record, "findings", 0), "verdict", "warning"))
        append_refusals(out, record, pass);
    append_stranded(out, record);
    if (unproven || sp_member_is(record, "verdict", "unfaithful")) {
        append_doubt(out, record, unproven);
    } else if (!quiet) {
        unsigned left = sp_member_count(record, "transforms_left");
        sp_append_place(out, record, NULL);
        g_string_append_printf(
            out, "%s: %u rewritten, %u refused", sp_member_text(record, "verdict"),
            sp_member_count(pass, "rewritten"), sp_member_length(pass, "refused"));
        if (left)
            g_string_append_printf(out, ", %u transform%s left", left, left == 1 ? "" : "s");
        g_string_append_c(out, '\n');
    }
}
