/* The record of one check: the evaluator, each pass, and the findings that verify/blame gathers
 * from them. docs/formats.md describes the members. */
#include "report/gallery.h"
#include "report/parts.h"
#include "report/recorder.h"
#include "verify/blame/check-findings.h"

typedef struct {
    SpJson json;
    const SpCheck *check;
    int size;
    const char *folder;
} Recorder;

static void write_evaluator(SpJson *json, const SpEvidence *original)
{
    unsigned left_out = original ? original->scene->left_out : 0;
    sp_json_begin_object(json, "evaluator");
    sp_json_bool(json, "agrees", original && original->agrees);
    sp_json_begin_array(json, "left_out");
    for (unsigned flag = 1; sp_left_out_name(flag); flag <<= 1)
        if (left_out & flag)
            sp_json_string(json, NULL, sp_left_out_name(flag));
    sp_json_end_array(json);
    if (original && original->evaluator_checked)
        sp_write_diff(json, "diff", original->vertical);
    sp_json_end_object(json);
    sp_write_deviations(json, "deviations", original ? original->deviations : SP_DIALECT_SPEC);
}

static void write_forms(SpJson *json, const SpScene *scene)
{
    unsigned counts[SP_FORM_INVALID + 1] = {0};
    for (unsigned i = 0; scene && i < scene->document->element_count; i++)
        if (scene->instances[i])
            counts[scene->instances[i]->form]++;
    sp_json_begin_object(json, "forms");
    for (SpForm form = SP_FORM_EMPTY; form <= SP_FORM_INVALID; form++)
        if (counts[form])
            sp_json_count(json, sp_form_name(form), counts[form]);
    sp_json_end_object(json);
}

static void write_refusals(SpJson *json, const GArray *refusals)
{
    sp_json_begin_array(json, "refused");
    for (unsigned i = 0; refusals && i < refusals->len; i++) {
        const SpRefusal *refusal = &g_array_index(refusals, SpRefusal, i);
        sp_json_begin_object(json, NULL);
        sp_json_count(json, "line", refusal->line);
        sp_json_string(json, "code", refusal->code);
        sp_json_string(json, "reason", refusal->reason);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
}

static void write_pass(SpJson *json, const SpPassResult *result)
{
    const SpProof *proof = result->proof;
    sp_json_begin_object(json, NULL);
    sp_json_string(json, "pass", sp_pass_name(result->pass));
    sp_json_string(json, "verdict", sp_verdict_name(proof->verdict));
    sp_json_count(json, "rewritten", result->normalized ? result->normalized->rewritten : 0);
    write_refusals(json, result->normalized ? result->normalized->refusals : NULL);
    sp_json_optional(json, "cause", proof->cause);
    sp_json_optional(json, "reason", proof->reason);
    if (proof->view && proof->cause)
        sp_write_view(json, proof->view);
    if (proof->verdict != SP_UNCHANGED && proof->verdict != SP_ERROR) {
        sp_write_shift(json, proof->geometry.shift);
        sp_write_diff(json, "cairo", proof->cairo);
        sp_write_diff(json, "librsvg", proof->librsvg);
        sp_write_witness(json, &proof->witness);
    }
    if (!sp_dialect_is_empty(proof->repaired))
        sp_write_deviations(json, "repaired", proof->repaired);
    sp_json_end_object(json);
}

/* The pass that is made for repairs changes the least. */
static const char *repairing_pass(const SpCheck *check, const SpCheckFinding *finding)
{
    for (unsigned i = 0; i < check->pass_count; i++)
        if (sp_check_finding_covers(finding, &check->passes[i]) &&
            sp_pass_repairs(check->passes[i].pass))
            return sp_pass_name(check->passes[i].pass);
    return sp_pass_name(finding->worst->pass);
}

static void write_command(Recorder *recorder, const SpCheckFinding *finding)
{
    g_autoptr(GString) command = g_string_new("svgproof check");
    sp_command_append_path(command, recorder->check->file);
    if (finding->worst)
        g_string_append_printf(command, " --pass %s", sp_pass_name(finding->worst->pass));
    if (recorder->size != SP_DEFAULT_PICTURE_SIDE)
        g_string_append_printf(command, " --size %d", recorder->size);
    sp_command_append_views(command, &recorder->check->view_options);
    const char *reference = finding->worst ? finding->worst->proof->witness.value : NULL;
    if (reference)
        sp_command_append(g_string_append(command, " --reference"), reference);
    sp_json_string(&recorder->json, "command", command->str);
    if (finding->worst && finding->verdict == SP_REPAIRED)
        sp_write_fix_command(&recorder->json, recorder->check->file,
                             repairing_pass(recorder->check, finding));
}

static void write_heading(Recorder *recorder, const SpCheckFinding *finding)
{
    SpJson *json = &recorder->json;
    const SpCheck *check = recorder->check;
    const char *verdict = sp_verdict_name(finding->verdict);
    sp_json_string(json, "verdict", verdict);
    sp_json_string(json, "cause", finding->cause ? finding->cause : verdict);
    sp_json_string(json, "message", finding->message ? finding->message : verdict);
    if (check->original)
        sp_write_view(json, sp_check_finding_view(check, finding));
    if (!finding->worst)
        return;
    sp_json_begin_array(json, "passes");
    for (unsigned i = 0; i < check->pass_count; i++)
        if (sp_check_finding_covers(finding, &check->passes[i]))
            sp_json_string(json, NULL, sp_pass_name(check->passes[i].pass));
    sp_json_end_array(json);
    if (finding->worst->proof->after && !finding->worst->proof->geometry.holds)
        sp_write_shift(json, finding->worst->proof->geometry.shift);
    if (finding->verdict == SP_REPAIRED)
        sp_write_deviations(json, "repaired", finding->worst->proof->repaired);
}

static void write_place(Recorder *recorder, const SpCheckFinding *finding, const SpScene *after)
{
    SpJson *json = &recorder->json;
    const SpCheck *check = recorder->check;
    const SpEvidence *original = sp_check_finding_original(check, finding);
    const SpScene *before = original ? original->scene : NULL;
    if (before && before->options.view)
        sp_write_canvas(json, before->canvas);
    SpBlame blame = sp_check_finding_blame(check, finding, after);
    if (!finding->worst && check->error)
        sp_write_error_place(json, check->error);
    else if (finding->line || blame.before.element)
        sp_json_count(json, "line",
                      blame.before.element ? blame.before.element->line : finding->line);
    sp_json_box(json, "region", blame.region);
    sp_write_side(json, "before", before, blame.before, blame.after.element);
    sp_write_side(json, "after", after, blame.after, blame.before.element);
}

static bool write_finding(Recorder *recorder, const SpCheckFinding *finding, GError **error)
{
    const SpPassResult *worst = finding->worst;
    const SpEvidence *after = worst ? worst->proof->after : NULL;

    /* The proof of a repair has let go of its evidence, which only a report needs drawn again. */
    g_autoptr(SpEvidence) redrawn = NULL;
    g_autoptr(SpScene) scene = NULL;
    if (worst && !after && finding->verdict == SP_REPAIRED) {
        const SpDocument *document = worst->normalized->document;
        if (recorder->folder)
            redrawn = sp_evidence_new(document, recorder->size, NULL);
        else
            scene = sp_scene_new(document, &(SpSceneOptions){.size = recorder->size}, NULL);
        after = redrawn;
    }

    SpGallery gallery;
    if (!sp_gallery_store(&gallery, recorder->folder,
                          sp_check_finding_original(recorder->check, finding), after,
                          worst ? worst->proof->jumped : NULL, error))
        return false;
    sp_json_begin_object(&recorder->json, NULL);
    write_heading(recorder, finding);
    write_place(recorder, finding, after ? after->scene : scene);
    write_command(recorder, finding);
    sp_gallery_write(&gallery, &recorder->json);
    sp_json_end_object(&recorder->json);
    return true;
}

static bool write_findings(Recorder *recorder, GError **error)
{
    g_autoptr(GArray) findings = sp_check_findings(recorder->check);
    bool in_notes = false;
    sp_json_begin_array(&recorder->json, "findings");
    for (unsigned i = 0; i < findings->len; i++) {
        const SpCheckFinding *finding = &g_array_index(findings, SpCheckFinding, i);
        if (finding->verdict == SP_REPAIRED && !in_notes) {
            sp_json_end_array(&recorder->json);
            sp_json_begin_array(&recorder->json, "notes");
            in_notes = true;
        }
        if (!write_finding(recorder, finding, error))
            return false;
    }
    sp_json_end_array(&recorder->json);
    return true;
}

char *sp_record_check(const SpCheck *check, int size, const char *folder, GError **error)
{
    Recorder recorder = {sp_record_begin("check", check->file, sp_verdict_name(check->verdict)),
                         check, size, folder};
    SpJson *json = &recorder.json;
    sp_json_optional(json, "cause", check->cause);
    sp_json_optional(json, "reason", check->reason);
    if (check->line)
        sp_json_count(json, "line", check->line);
    sp_json_number(json, "size", size);
    if (check->original)
        sp_write_canvas(json, check->original->scene->canvas);
    write_evaluator(json, check->original);
    write_forms(json, check->original ? check->original->scene : NULL);
    sp_write_views(json, check->views);
    sp_json_begin_array(json, "passes");
    for (unsigned i = 0; i < check->pass_count; i++)
        write_pass(json, &check->passes[i]);
    sp_json_end_array(json);

    bool written = write_findings(&recorder, error);
    g_autofree char *record = sp_record_end(json);
    return written ? g_steal_pointer(&record) : NULL;
}
