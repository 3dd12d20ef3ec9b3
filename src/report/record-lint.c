/* The record of one file's lint findings. */
#include "report/gallery.h"
#include "report/parts.h"
#include "report/recorder.h"

static const char *const REPAIRS[] = {
    [SP_LINT_LEAVES] = "no", [SP_LINT_REPAIRS_SOME] = "some", [SP_LINT_REPAIRS] = "yes"};

/* The last element that starts at or before the finding's place. */
static const SpElement *element_at(const SpDocument *document, const SpLintFinding *finding)
{
    unsigned low = 0, high = document->element_count;
    while (high - low > 1) {
        unsigned middle = (low + high) / 2;
        const SpElement *element = document->elements[middle];
        bool is_past = element->line != finding->line ? element->line > finding->line
                                                      : element->column > finding->column;
        *(is_past ? &high : &low) = middle;
    }
    return document->elements[low];
}

static void write_source(SpJson *json, const SpDocument *document, const SpEvidence *evidence,
                         const SpElement *element)
{
    sp_json_begin_object(json, "before");
    sp_write_element(json, document, element, NULL);
    if (evidence)
        sp_json_box(json, "bounds", sp_side_of_element(evidence->scene, element).bounds);
    sp_json_end_object(json);
}

char *sp_record_lint(const SpDocument *document, const GArray *findings, const char *folder,
                     GError **error)
{
    const char *file = document->name;
    g_autoptr(SpEvidence) evidence =
        folder && findings->len ? sp_evidence_new(document, SP_DEFAULT_PICTURE_SIDE, NULL) : NULL;
    SpGallery gallery;
    if (!sp_gallery_store(&gallery, folder, evidence, NULL, NULL, error))
        return NULL;
    g_autoptr(GString) command = g_string_new("svgproof lint");
    sp_command_append_path(command, file);

    SpJson json = sp_record_begin("lint", file, findings->len ? "warning" : "clean");
    if (evidence)
        sp_write_canvas(&json, evidence->scene->canvas);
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
        if (finding->repair != SP_LINT_LEAVES)
            sp_write_fix_command(&json, file, NULL);
        write_source(&json, document, evidence, element_at(document, finding));
        sp_gallery_write(&gallery, &json);
        sp_json_end_object(&json);
    }
    sp_json_end_array(&json);
    return sp_record_end(&json);
}
