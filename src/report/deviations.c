/* The output of the `deviations` command, as text and as JSON. */
#include "report/deviations.h"

#include "normalize/normalize.h"
#include "raster/picture.h"
#include "report/json.h"
#include "report/record.h"

static const struct {
    const char *name, *remark;
} OUTCOMES[] = {
    [SP_PROBE_PRESENT] = {"present", ""},
    [SP_PROBE_ABSENT] = {"absent", " (not in this librsvg)"},
    [SP_PROBE_NEITHER] = {"neither", " (this librsvg draws the probe in a third way)"},
};

char *sp_deviations_text(SpVerifier *verifier)
{
    GString *out = g_string_new(NULL);
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        const SpDeviationInfo *info = sp_deviation_info(deviation);
        g_string_append_printf(out, "%s%s%s\n  %s\n  Fix: %s\n", info->name,
                               info->renderer == SP_RENDERER_CHROMIUM ? " (of Chromium)" : "",
                               OUTCOMES[sp_verifier_outcome(verifier, deviation)].remark,
                               info->sentence, info->fix);
    }
    return g_string_free(out, FALSE);
}

char *sp_deviations_json(SpVerifier *verifier)
{
    g_autofree char *version = sp_librsvg_version();
    SpJson json = {.out = g_string_new(NULL)};
    sp_json_begin_object(&json, NULL);
    sp_json_count(&json, "schema", SP_SCHEMA);
    sp_json_string(&json, "librsvg", version);
    sp_json_begin_array(&json, "deviations");
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        const SpDeviationInfo *info = sp_deviation_info(deviation);
        sp_json_begin_object(&json, NULL);
        sp_json_string(&json, "name", info->name);
        SpProbeOutcome outcome = sp_verifier_outcome(verifier, deviation);
        sp_json_string(&json, "renderer", sp_renderer_name(info->renderer));
        sp_json_bool(&json, "present", outcome == SP_PROBE_PRESENT);
        sp_json_string(&json, "outcome", OUTCOMES[outcome].name);
        sp_json_bool(&json, "repairable", sp_portable_repairs(deviation));
        sp_json_bool(&json, "edges_only", info->edges_only);
        sp_json_string(&json, "specification", info->specification);
        sp_json_string(&json, "source", info->source);
        sp_json_string(&json, "sentence", info->sentence);
        sp_json_string(&json, "fix", info->fix);
        sp_json_string(&json, "probe", info->probe);
        sp_json_string(&json, "in_browser", info->in_browser);
        sp_json_end_object(&json);
    }
    sp_json_end_array(&json);
    sp_json_end_object(&json);
    return g_string_free(g_string_append_c(json.out, '\n'), FALSE);
}
