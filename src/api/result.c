/* A result is read from its record, as the command's formats are, so the two never disagree. */
#include "api/handles.h"

#include "report/record.h"

/* The strings are the record's. */
struct SvgproofFinding {
    SvgproofVerdict verdict;
    const char *cause, *message, *file;
    unsigned line, column;
    double shift;
    bool visible;
    unsigned pixels;
};

struct SvgproofResult {
    char *json;
    SpRecord *record;
    SvgproofVerdict verdict;
    GArray *findings, *notes;
    SvgproofDocument *document;
};

static const char *const VERDICTS[] = {
    [SVGPROOF_VERDICT_ERROR] = "error",
    [SVGPROOF_VERDICT_UNPROVEN] = "unproven",
    [SVGPROOF_VERDICT_UNFAITHFUL] = "unfaithful",
    [SVGPROOF_VERDICT_FAITHFUL] = "faithful",
    [SVGPROOF_VERDICT_REPAIRED] = "repaired",
    [SVGPROOF_VERDICT_UNCHANGED] = "unchanged",
    [SVGPROOF_VERDICT_SAME] = "same",
    [SVGPROOF_VERDICT_DIFFERENT] = "different",
    [SVGPROOF_VERDICT_CLEAN] = "clean",
    [SVGPROOF_VERDICT_WARNING] = "warning",
    [SVGPROOF_VERDICT_NOTE] = "note",
    [SVGPROOF_VERDICT_REFUSED] = "refused",
};

const char *svgproof_verdict_name(SvgproofVerdict verdict)
{
    return (size_t)verdict < G_N_ELEMENTS(VERDICTS) ? VERDICTS[verdict] : NULL;
}

static SvgproofVerdict verdict_of(JsonObject *object)
{
    for (size_t i = 0; i < G_N_ELEMENTS(VERDICTS); i++)
        if (sp_member_is(object, "verdict", VERDICTS[i]))
            return (SvgproofVerdict)i;
    return SVGPROOF_VERDICT_ERROR;
}

static GArray *read_findings(SpRecord *record, const char *member)
{
    GArray *findings = g_array_new(FALSE, FALSE, sizeof(SvgproofFinding));
    for (unsigned i = 0; i < sp_member_length(record, member); i++) {
        JsonObject *entry = sp_member_object_at(record, member, i);
        SvgproofFinding finding = {
            .verdict = verdict_of(entry),
            .cause = sp_member_text(entry, "cause"),
            .message = sp_member_text(entry, "message"),
            .file = sp_member_text(sp_member_string(entry, "file") ? entry : record, "file"),
            .line = sp_member_count(entry, "line"),
            .column = sp_member_count(entry, "column"),
            .shift = sp_member_number(entry, "shift_px"),
            .visible = sp_member_bool(entry, "visible"),
            .pixels = sp_member_count(entry, "pixels"),
        };
        g_array_append_val(findings, finding);
    }
    return findings;
}

static void add_refusals(SvgproofResult *result, JsonObject *pass)
{
    for (unsigned i = 0; i < sp_member_length(pass, "refused"); i++) {
        JsonObject *entry = sp_member_object_at(pass, "refused", i);
        SvgproofFinding refusal = {
            .verdict = SVGPROOF_VERDICT_REFUSED,
            .cause = sp_member_text(entry, "code"),
            .message = sp_member_text(entry, "reason"),
            .file = sp_member_text(result->record, "file"),
            .line = sp_member_count(entry, "line"),
        };
        g_array_append_val(result->notes, refusal);
    }
}

SvgproofResult *sp_result_new(char *record, GError **error)
{
    g_autofree char *json = record;
    SpRecord *parsed = json ? sp_record_parse(json, "", 0, error) : NULL;
    if (!parsed)
        return NULL;
    SvgproofResult *result = g_new(SvgproofResult, 1);
    *result = (SvgproofResult){g_steal_pointer(&json), parsed, verdict_of(parsed),
                               read_findings(parsed, "findings"), read_findings(parsed, "notes")};
    for (unsigned i = 0; i < sp_member_length(parsed, "passes"); i++)
        add_refusals(result, sp_member_object_at(parsed, "passes", i));
    return result;
}

/* What was not rewritten needs no proof, so doubts about the original's pictures do not count. */
void sp_result_set_rewrite(SvgproofResult *result, const SpCheck *check)
{
    const SpPassResult *chain = &check->passes[0];
    if (chain->proof->verdict == SP_UNCHANGED) {
        result->verdict = SVGPROOF_VERDICT_UNCHANGED;
        g_array_set_size(result->findings, 0);
    }
    if (check->verdict <= SP_UNPROVEN)
        result->document = sp_document_wrap(sp_document_ref(chain->normalized->document));
}

void svgproof_result_free(SvgproofResult *result)
{
    if (!result)
        return;
    svgproof_document_unref(result->document);
    g_array_unref(result->notes);
    g_array_unref(result->findings);
    json_object_unref(result->record);
    g_free(result->json);
    g_free(result);
}

SvgproofVerdict svgproof_result_verdict(const SvgproofResult *result)
{
    return result->verdict;
}

gboolean svgproof_result_passed(const SvgproofResult *result)
{
    return result->findings->len == 0;
}

static const SvgproofFinding *finding_at(const GArray *findings, guint position)
{
    return position < findings->len ? &g_array_index(findings, SvgproofFinding, position) : NULL;
}

const SvgproofFinding *svgproof_result_finding_at(const SvgproofResult *result, guint position)
{
    return finding_at(result->findings, position);
}

const SvgproofFinding *svgproof_result_note_at(const SvgproofResult *result, guint position)
{
    return finding_at(result->notes, position);
}

const SvgproofDocument *svgproof_result_document(const SvgproofResult *result)
{
    return result->document;
}

const char *svgproof_result_json(const SvgproofResult *result)
{
    return result->json;
}

SvgproofVerdict svgproof_finding_verdict(const SvgproofFinding *finding)
{
    return finding->verdict;
}

const char *svgproof_finding_cause(const SvgproofFinding *finding)
{
    return finding->cause;
}

const char *svgproof_finding_message(const SvgproofFinding *finding)
{
    return finding->message;
}

const char *svgproof_finding_file(const SvgproofFinding *finding)
{
    return finding->file;
}

guint svgproof_finding_line(const SvgproofFinding *finding)
{
    return finding->line;
}

guint svgproof_finding_column(const SvgproofFinding *finding)
{
    return finding->column;
}

double svgproof_finding_shift(const SvgproofFinding *finding)
{
    return finding->shift;
}

gboolean svgproof_finding_is_visible(const SvgproofFinding *finding)
{
    return finding->visible;
}

guint svgproof_finding_pixels(const SvgproofFinding *finding)
{
    return finding->pixels;
}
