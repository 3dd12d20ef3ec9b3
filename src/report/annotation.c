/* Words a record's failures for the formats `github` and `sarif`. */
#include "report/annotation.h"

#include "report/words.h"

static void annotation_clear(void *annotation)
{
    g_free(((SpAnnotation *)annotation)->text);
}

static void append_line(GString *text, const char *label, const char *value)
{
    if (value)
        sp_append_printable(g_string_append(g_string_append_c(text, '\n'), label), value);
}

static SpAnnotation annotate_finding(SpRecord *record, JsonObject *finding)
{
    const char *verdict = sp_member_text(finding, "verdict");
    const char *file = sp_member_string(finding, "file");
    unsigned step = sp_member_count(record, "step");
    GString *text = g_string_new(NULL);
    sp_append_printable(text, sp_member_text(finding, "message"));
    sp_append_growth(text, "\nIt is ", finding);
    append_line(text, "Step at fault: ", step ? sp_member_text_at(record, "exec", step - 1) : NULL);
    append_line(text, "Fix: ", sp_member_string(finding, "fix"));
    append_line(text, "To repeat: ", sp_member_string(finding, "command"));
    return (SpAnnotation){
        .file = file ? file : sp_member_text(record, "file"),
        .line = sp_member_count(finding, "line"),
        .column = sp_member_count(finding, "column"),
        .verdict = verdict,
        .code = sp_member_text(finding, "cause"),
        .is_error = !g_str_equal(verdict, "warning") && !g_str_equal(verdict, "unproven"),
        .text = g_string_free(text, FALSE),
    };
}

static SpAnnotation annotate_gone(SpRecord *record, JsonObject *entry)
{
    GString *text = g_string_new("The baseline lists a finding that no longer occurs (");
    sp_append_printable(text, sp_member_text(entry, "cause"));
    g_string_append(text, "). Take it out, or run --write-baseline.");
    return (SpAnnotation){.file = sp_member_text(record, "file"),
                          .verdict = "gone",
                          .code = "gone",
                          .text = g_string_free(text, FALSE)};
}

GArray *sp_annotations_new(SpRecord *record)
{
    GArray *annotations = g_array_new(FALSE, FALSE, sizeof(SpAnnotation));
    g_array_set_clear_func(annotations, annotation_clear);
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        if (sp_member_bool(finding, "known"))
            continue;
        SpAnnotation annotation = annotate_finding(record, finding);
        g_array_append_val(annotations, annotation);
    }
    for (unsigned i = 0; i < sp_member_length(record, "gone"); i++) {
        SpAnnotation annotation = annotate_gone(record, sp_member_object_at(record, "gone", i));
        g_array_append_val(annotations, annotation);
    }
    return annotations;
}
