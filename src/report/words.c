/* The sentences and labels that the formats for people share. */
#include "report/words.h"

#include "syntax/number.h"

static const struct {
    const char *verdict, *code;
} colors[] = {
    {"faithful", "32"}, {"same", "32"},         {"clean", "32"},       {"repaired", "36"},
    {"note", "36"},     {"unchanged", "2"},     {"unproven", "33"},    {"warning", "33"},
    {"gone", "33"},     {"unfaithful", "1;31"}, {"different", "1;31"}, {"error", "1;35"},
};

void sp_append_printable(GString *out, const char *text)
{
    for (const guchar *at = (const guchar *)text; *at; at++) {
        bool c1_control = at[0] == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0;
        at += c1_control;
        if (c1_control || g_ascii_iscntrl(*at))
            g_string_append_printf(out, "\\x%02x", *at);
        else
            g_string_append_c(out, (char)*at);
    }
}

void sp_append_colored(GString *out, const char *text, const char *verdict, bool color)
{
    const char *code = NULL;
    for (size_t i = 0; color && i < G_N_ELEMENTS(colors); i++)
        if (g_str_equal(colors[i].verdict, verdict))
            code = colors[i].code;
    if (code)
        g_string_append_printf(out, "\033[%sm", code);
    sp_append_printable(out, text);
    if (code)
        g_string_append(out, "\033[0m");
}

void sp_append_place(GString *out, SpRecord *record, JsonObject *finding)
{
    unsigned line = sp_member_count(finding, "line"), column = sp_member_count(finding, "column");
    const char *file = sp_member_string(finding, "file");
    sp_append_printable(out, file ? file : sp_member_text(record, "file"));
    if (line)
        g_string_append_printf(out, ":%u", line);
    if (line && column)
        g_string_append_printf(out, ":%u", column);
    g_string_append(out, ": ");
}

void sp_append_growth(GString *out, const char *lead, JsonObject *finding)
{
    for (unsigned i = 0; i < sp_member_length(finding, "grown"); i++) {
        JsonObject *step = sp_member_object_at(finding, "grown", i);
        g_string_append_printf(out, "%s%s", i ? ", " : lead,
                               i ? "" : "larger than in the baseline: ");
        sp_append_printable(out, sp_member_text(step, "measure"));
        sp_number_print(g_string_append(out, " was "), sp_member_number(step, "from"));
        sp_number_print(g_string_append(out, " and is "), sp_member_number(step, "to"));
    }
}

static void append_labels(GString *out, SpRecord *record, JsonObject *finding)
{
    JsonObject *before = sp_member_object(finding, "before");
    unsigned line_before = sp_member_count(before, "line");
    g_string_append(out, " [");
    sp_append_printable(out, sp_member_text(finding, "cause"));
    if (sp_member_string(finding, "mistake"))
        sp_append_printable(g_string_append(out, ", "), sp_member_text(finding, "mistake"));
    for (unsigned i = 0; i < sp_member_length(finding, "passes"); i++) {
        g_string_append(out, i ? ", " : "; ");
        sp_append_printable(out, sp_member_text_at(finding, "passes", i));
    }
    if (sp_member_is(record, "kind", "compare") && line_before &&
        !sp_member_string(finding, "file") && !sp_member_length(record, "exec")) {
        g_string_append_printf(out, "; was line %u", line_before);
        if (sp_member_count(before, "column"))
            g_string_append_printf(out, ":%u", sp_member_count(before, "column"));
    }
    sp_append_growth(out, "; ", finding);
    if (sp_member_bool(finding, "ignored"))
        g_string_append(out, "; ignored");
    g_string_append(out, sp_member_bool(finding, "known") ? "; in the baseline]" : "]");
}

void sp_append_finding(GString *out, SpRecord *record, JsonObject *finding, bool color)
{
    const char *verdict = sp_member_text(finding, "verdict");
    sp_append_place(out, record, finding);
    sp_append_colored(out, verdict, verdict, color);
    sp_append_printable(g_string_append(out, ": "), sp_member_text(finding, "message"));
    append_labels(out, record, finding);
}

static void append_gone(GString *out, SpRecord *record, JsonObject *entry, bool color)
{
    sp_append_place(out, record, NULL);
    sp_append_colored(out, "gone", "gone", color);
    g_string_append(out, ": the baseline lists a finding that no longer occurs; take it out [");
    sp_append_printable(out, sp_member_text(entry, "verdict"));
    sp_append_printable(g_string_append(out, ", "), sp_member_text(entry, "cause"));
    if (sp_member_string(entry, "pass"))
        sp_append_printable(g_string_append(out, "; "), sp_member_text(entry, "pass"));
    g_string_append_c(out, ']');
}

/* What `normalize` does about a finding of lint. */
static void append_repair(GString *out, JsonObject *finding, const char *indent)
{
    const char *repairable = sp_member_string(finding, "repairable");
    if (!repairable)
        return;
    g_string_append_printf(out, "\n%s  svgproof normalize %s.", indent,
                           g_str_equal(repairable, "yes")    ? "repairs it"
                           : g_str_equal(repairable, "some") ? "repairs some of these on this line"
                                                             : "does not repair it");
    if (sp_member_string(finding, "refusal"))
        sp_append_printable(g_string_append_c(out, ' '), sp_member_text(finding, "refusal"));
}

void sp_append_findings(GString *out, SpRecord *record, const char *indent, bool color)
{
    unsigned count = sp_member_length(record, "findings");
    for (unsigned i = 0; i < count; i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        sp_append_finding(g_string_append(out, indent), record, finding, color);
        if (sp_member_string(finding, "fix")) {
            g_string_append_printf(out, "\n%s  fix: ", indent);
            sp_append_printable(out, sp_member_text(finding, "fix"));
        }
        append_repair(out, finding, indent);
        g_string_append_c(out, '\n');
    }
    if (count && sp_member_length(record, "culprits") > count)
        g_string_append_printf(out, "%sand %u more, which --format jsonl lists\n", indent,
                               sp_member_length(record, "culprits") - count);
    for (unsigned i = 0; i < sp_member_length(record, "gone"); i++) {
        append_gone(g_string_append(out, indent), record, sp_member_object_at(record, "gone", i),
                    color);
        g_string_append_c(out, '\n');
    }
}

static void append_reduction(GString *out, JsonObject *reduced)
{
    if (reduced)
        g_string_append_printf(
            out, "  (%u bytes became %u in %u runs%s)", sp_member_count(reduced, "from_bytes"),
            sp_member_count(reduced, "to_bytes"), sp_member_count(reduced, "runs"),
            sp_member_bool(reduced, "finished") ? "" : "; --max-runs allows more");
}

void sp_append_subject(GString *out, SpRecord *record)
{
    bool ran_tool = sp_member_length(record, "exec") > 0;
    const char *first = sp_member_string(record, "before");
    const char *second = sp_member_string(record, "output");
    first = first ? first : sp_member_text(record, "file");
    second = second ? second : sp_member_string(record, "after");
    bool is_pair = sp_member_string(record, "before") && !ran_tool;
    sp_append_printable(out, first);
    if (second && (is_pair || !g_str_equal(first, second)))
        sp_append_printable(g_string_append(out, " -> "), second);

    unsigned step = sp_member_count(record, "step");
    if (step && sp_member_length(record, "exec") > 1) {
        g_string_append_printf(out, "  (step %u: ", step);
        sp_append_printable(out, sp_member_text_at(record, "exec", step - 1));
        g_string_append_c(out, ')');
    }
    append_reduction(out, sp_member_object(record, "reduced"));
    if (json_object_has_member(record, "changed") && !sp_member_bool(record, "changed") &&
        !sp_member_is(record, "verdict", "unchanged"))
        g_string_append(out, "  (not written)");
}
