/* Takes ignored findings out of a record. */
#include "batch/ignore.h"

#include "report/amend.h"

static bool is_ignored(JsonObject *finding, const char *const *codes)
{
    const char *mistake = sp_member_string(finding, "mistake");
    return !sp_member_is(finding, "verdict", "error") &&
           (g_strv_contains(codes, sp_member_text(finding, "cause")) ||
            (mistake && g_strv_contains(codes, mistake)));
}

/* Only the first `listed` culprits of a comparison are findings. Later ones take the places of
 * those that were ignored, so that they do not pass unseen. */
static void promote_culprits(SpRecord *record, unsigned listed, const char *const *codes)
{
    const char *side = sp_member_length(record, "exec") ? "before" : "after";
    for (unsigned i = listed;
         i < sp_member_length(record, "culprits") && sp_member_length(record, "findings") < listed;
         i++) {
        JsonObject *culprit = sp_member_object_at(record, "culprits", i);
        if (!culprit || is_ignored(culprit, codes))
            continue;
        JsonObject *finding = sp_record_add_finding(record, sp_member_text(record, "verdict"),
                                                    sp_member_text(culprit, "cause"),
                                                    sp_member_text(culprit, "message"));
        json_object_set_double_member(finding, "shift_px", sp_member_number(culprit, "shift_px"));
        sp_member_set_place(finding, "line",
                            sp_member_count(sp_member_object(culprit, side), "line"));
    }
}

bool sp_ignore_findings(SpRecord *record, const char *const *codes)
{
    unsigned count = sp_member_length(record, "findings");
    g_autoptr(JsonArray) kept = json_array_new();
    for (unsigned i = 0; i < count; i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        if (!finding)
            continue;
        bool ignored = is_ignored(finding, codes);
        if (ignored)
            json_object_set_boolean_member(finding, "ignored", TRUE);
        json_array_add_object_element(ignored ? sp_record_array(record, "notes") : kept,
                                      json_object_ref(finding));
    }
    if (json_array_get_length(kept) == count)
        return false;
    json_object_set_array_member(record, "findings", g_steal_pointer(&kept));
    promote_culprits(record, count, codes);
    return true;
}
