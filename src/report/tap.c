/* The format `tap`: TAP 13, with a test point for each file and its findings as comments. */
#include "report/format.h"
#include "report/words.h"

void sp_tap_begin(const SpOutput *output, GString *out)
{
    g_string_append_printf(out, "TAP version 13\n1..%u%s\n", output->planned,
                           output->planned ? "" : " # SKIP no file is left to do");
}

static bool starts_directive(const char *text)
{
    text += strspn(text, " ");
    return g_ascii_strncasecmp(text, "skip", 4) == 0 || g_ascii_strncasecmp(text, "todo", 4) == 0;
}

/* Meson sees a directive even after "\#", so a name that would make one loses the character. */
static void append_description(GString *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '#')
            g_string_append(out, starts_directive(at + 1) ? "\\\\x23" : "\\#");
        else if (*at == '\\')
            g_string_append(out, "\\\\");
        else
            g_string_append_c(out, *at);
    }
}

void sp_tap_record(const SpOutput *output, SpRecord *record, GString *out)
{
    g_autoptr(GString) description = g_string_new(NULL);
    sp_append_subject(description, record);
    sp_append_printable(g_string_append(description, ": "), sp_member_text(record, "verdict"));

    g_string_append_printf(out, "%s %u - ",
                           sp_record_outcome(record) == SP_OUTCOME_PASSED ? "ok" : "not ok",
                           output->written);
    append_description(out, description->str);
    g_string_append_c(out, '\n');
    sp_append_findings(out, record, "# ", false);
}

void sp_tap_end(const SpOutput *output, GString *out)
{
    if (output->written < output->planned)
        g_string_append_printf(out, "Bail out! Stopped after %u of %u files.\n", output->written,
                               output->planned);
}
