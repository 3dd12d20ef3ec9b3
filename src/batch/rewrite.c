/* Decides whether a normalized file is written, and turns the record of its check into one of kind
 * `normalize`. docs/commands.md has the table of what is written when. */
#include "batch/rewrite.h"

#include "batch/save.h"
#include "report/amend.h"
#include "report/patch.h"
#include "report/recorder.h"

static JsonObject *add_warning(SpRecord *record, const SpCheck *check, const char *cause,
                               const char *message)
{
    JsonObject *finding = sp_record_add_finding(record, "warning", cause, message);
    json_array_add_string_element(sp_record_array(finding, "passes"),
                                  sp_pass_name(check->passes[0].pass));
    return finding;
}

static void add_refusals(SpRecord *record, const SpCheck *check)
{
    const GArray *refusals = check->passes[0].normalized->refusals;
    for (unsigned i = 0; i < refusals->len; i++) {
        const SpRefusal *refusal = &g_array_index(refusals, SpRefusal, i);
        g_autofree char *message = g_strconcat("refused: ", refusal->reason, NULL);
        sp_member_set_place(add_warning(record, check, refusal->code, message), "line",
                            refusal->line);
    }
}

/* The bytes of a file in UTF-8, so that the patch applies to it; of any other, its text. */
static char *text_to_patch(const SpDocument *document)
{
    g_autoptr(GBytes) bytes = sp_document_encode(document, NULL);
    gsize length = 0;
    const char *data = bytes ? g_bytes_get_data(bytes, &length) : NULL;
    return data && g_utf8_validate_len(data, length, NULL) ? g_strndup(data, length)
                                                           : g_strdup(document->text);
}

static unsigned first_changed_line(const SpDocument *before, const SpDocument *after)
{
    guint32 offset = 0;
    while (before->text[offset] && before->text[offset] == after->text[offset])
        offset++;
    return sp_document_line_at(before, offset);
}

static void add_change(SpRecord *record, const SpCheck *check, bool with_patch)
{
    const SpNormalized *normalized = check->passes[0].normalized;
    const SpDocument *original = check->original->scene->document;
    JsonObject *finding =
        add_warning(record, check, "would-change", "normalize would change this file");
    sp_member_set_place(finding, "line", first_changed_line(original, normalized->document));
    sp_member_set_text(finding, "fix", "Run the same command with --in-place.");
    if (!with_patch)
        return;
    g_autofree char *before = text_to_patch(original), *after = text_to_patch(normalized->document);
    g_autofree char *patch = sp_patch_new(check->file, before, after);
    sp_member_set_text(record, "patch", patch);
}

SpRecord *sp_rewrite(const SpCheck *check, const SpCheckOptions *check_options,
                     const SpRewriteOptions *options, const char *target, const char *report,
                     GError **error)
{
    /* The record comes first, since making it may draw, and so start the task again. */
    g_autofree char *text = sp_record_check(check, check_options->size, report, error);
    SpRecord *record = text ? sp_record_parse(text, check->file, 0, error) : NULL;
    if (!record)
        return NULL;
    sp_member_set_text(record, "kind", "normalize");
    for (unsigned i = 0; i < check_options->pass_count; i++)
        json_array_add_string_element(sp_record_array(record, "chain"),
                                      sp_pass_name(check_options->passes[i]));
    if (check->verdict == SP_ERROR)
        return record;

    /* A file that stays as it is needs no evidence. */
    bool changed = check->passes[0].proof->verdict != SP_UNCHANGED;
    if (!changed) {
        sp_member_set_text(record, "verdict", "unchanged");
        json_object_set_array_member(record, "findings", json_array_new());
        sp_member_remove(record, "cause");
        sp_member_remove(record, "reason");
        sp_member_remove(record, "line");
    }
    bool in_place = options->mode != SP_REWRITE_WRITE || sp_same_file(check->file, target);
    bool accepted = !changed || check->verdict < (in_place ? SP_UNPROVEN : SP_UNFAITHFUL);
    const SpDocument *result =
        accepted ? check->passes[0].normalized->document : check->original->scene->document;
    json_object_set_boolean_member(record, "changed", changed && accepted);
    json_object_set_int_member(record, "transforms_left", sp_document_count_transforms(result));
    if (options->strict)
        add_refusals(record, check);
    if (options->mode != SP_REWRITE_WRITE && changed && accepted)
        add_change(record, check, options->mode == SP_REWRITE_DIFF);
    else if (accepted && (changed || !in_place))
        sp_save_into_record(result, target, record);
    return record;
}
