/* The JUnit XML format: one test case for each record. */
#include "report/format.h"
#include "report/words.h"

/* `text` has no control characters but line ends. XML cannot hold U+FFFE or U+FFFF at all. */
static void append_escaped(GString *out, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_autoptr(GString) valid = g_string_new(escaped);
    g_string_replace(valid, "\xef\xbf\xbe", "\xef\xbf\xbd", 0);
    g_string_replace(valid, "\xef\xbf\xbf", "\xef\xbf\xbd", 0);
    g_string_append(out, valid->str);
}

static void append_attribute(GString *out, const char *name, const char *value)
{
    g_autoptr(GString) printable = g_string_new(NULL);
    sp_append_printable(printable, value);
    g_string_append_printf(out, " %s=\"", name);
    append_escaped(out, printable->str);
    g_string_append_c(out, '"');
}

static bool was_stopped(const SpOutput *output)
{
    return output->written < output->planned;
}

void sp_junit_begin(const SpOutput *output, GString *out)
{
    g_autofree char *totals = g_strdup_printf("tests=\"%u\" failures=\"%u\" errors=\"%u\"",
                                              output->written + was_stopped(output), output->failed,
                                              output->errors + was_stopped(output));
    g_string_append_printf(out,
                           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                           "<testsuites name=\"svgproof\" %s>\n"
                           "  <testsuite name=\"svgproof\" %s skipped=\"0\">\n",
                           totals, totals);
}

static JsonObject *first_new_finding(SpRecord *record)
{
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++)
        if (!sp_member_bool(sp_member_object_at(record, "findings", i), "known"))
            return sp_member_object_at(record, "findings", i);
    return NULL;
}

static void append_body(GString *out, SpRecord *record, const char *findings)
{
    static const char *const elements[] = {
        [SP_OUTCOME_PASSED] = "system-out",
        [SP_OUTCOME_FAILED] = "failure",
        [SP_OUTCOME_ERROR] = "error",
    };
    SpOutcome outcome = sp_record_outcome(record);
    JsonObject *finding = first_new_finding(record);
    g_string_append_printf(out, "      <%s", elements[outcome]);
    if (outcome != SP_OUTCOME_PASSED) {
        append_attribute(out, "type", finding ? sp_member_text(finding, "verdict") : "gone");
        append_attribute(out, "message",
                         finding ? sp_member_text(finding, "message")
                                 : "the baseline lists a finding that no longer occurs");
    }
    g_string_append_c(out, '>');
    append_escaped(out, findings);
    g_string_append_printf(out, "</%s>\n", elements[outcome]);
}

void sp_junit_record(const SpOutput *output G_GNUC_UNUSED, SpRecord *record, GString *out)
{
    g_autoptr(GString) findings = g_string_new(NULL);
    g_autofree char *class = g_strconcat("svgproof.", sp_member_text(record, "kind"), NULL);
    sp_append_findings(findings, record, "", false);

    g_string_append(out, "    <testcase");
    append_attribute(out, "classname", class);
    append_attribute(out, "name", sp_member_text(record, "file"));
    append_attribute(out, "file", sp_member_text(record, "file"));
    g_string_append(out, findings->len ? ">\n" : "/>\n");
    if (findings->len) {
        append_body(out, record, findings->str);
        g_string_append(out, "    </testcase>\n");
    }
}

void sp_junit_end(const SpOutput *output, GString *out)
{
    if (was_stopped(output))
        g_string_append_printf(out,
                               "    <testcase classname=\"svgproof\" name=\"run\">\n"
                               "      <error message=\"stopped after %u of %u files\"/>\n"
                               "    </testcase>\n",
                               output->written, output->planned);
    g_string_append(out, "  </testsuite>\n</testsuites>\n");
}
