/* The record of one comparison: its verdict, every culprit in brief, the first ones in full with
 * their sources and pictures, and its notes. docs/formats.md describes the members. */
#include "report/gallery.h"
#include "report/parts.h"
#include "report/recorder.h"
#include "syntax/number.h"
#include "verify/compare/findings.h"

/* A change to a large file can have thousands of culprits. All are listed, and so many in full. */
enum { DETAILED = 20 };

typedef struct {
    SpJson json;
    const SpComparison *comparison;
    GHashTable *galleries; /* from the comparison of a view to its SpGallery */
    const char *command;
} Recorder;

static unsigned length_of(const GArray *array)
{
    return array ? array->len : 0;
}

static const SpScene *scene_of(const SpEvidence *evidence)
{
    return evidence ? evidence->scene : NULL;
}

/* The comparison of the culprit's own view, or NULL where that was not kept. */
static const SpComparison *shown_in(const SpComparison *comparison, const SpCulprit *culprit)
{
    return culprit->view ? culprit->shown : comparison;
}

static double scale_of(const SpComparison *comparison, const SpCulprit *culprit)
{
    return culprit->scale > 0 ? culprit->scale : comparison->before->scene->canvas.scale;
}

static void write_brief_side(SpJson *json, const char *key, const SpElement *element)
{
    sp_json_begin_object(json, key);
    if (element) {
        sp_json_count(json, "line", element->line);
        sp_json_count(json, "column", element->column);
        sp_json_string(json, "tag", element->name);
        sp_json_optional(json, "id", element->id);
    } else {
        sp_json_null(json, "line");
    }
    sp_json_end_object(json);
}

/* The culprit's own sentence, and then how much of a change it is. */
static char *message_of(const SpComparison *comparison, const SpCulprit *culprit, bool is_note)
{
    GString *out = g_string_new(culprit->message ? culprit->message : culprit->cause);
    double scale = scale_of(comparison, culprit);
    if (culprit->shown)
        comparison = culprit->shown;
    if (culprit->shift > 0 && isfinite(culprit->shift) && fabs(scale - 1) > 0.01)
        g_string_append_printf(out, " At the file's own size, the shift is %s px.",
                               sp_figure(culprit->shift / scale).text);
    if (culprit->pixels > 0)
        g_string_append_printf(out, " %u %s.", culprit->pixels,
                               culprit->pixels == 1 ? "pixel changes" : "pixels change");
    else if (!is_note && !culprit->visible)
        g_string_append(out, comparison->cairo.max_delta > 0 || comparison->librsvg.max_delta > 0
                                 ? " No pixel changes visibly."
                                 : " No pixel changes.");
    return g_string_free(out, FALSE);
}

static void write_cause(Recorder *recorder, const SpCulprit *culprit, bool is_note)
{
    SpJson *json = &recorder->json;
    double own_shift = culprit->shift / scale_of(recorder->comparison, culprit);
    g_autofree char *message = message_of(recorder->comparison, culprit, is_note);
    sp_json_string(json, "cause", culprit->cause);
    sp_write_shift(json, culprit->shift);
    sp_json_number(json, "own_shift_px",
                   isfinite(own_shift) ? sp_number_round(own_shift, 6) : G_MAXINT);
    sp_json_bool(json, "visible", culprit->visible);
    sp_json_count(json, "pixels", culprit->pixels);
    sp_json_string(json, "message", message);
    sp_json_optional(json, "mistake", culprit->mistake);
    sp_write_view(json, culprit->view);
}

static void write_brief_culprit(Recorder *recorder, const SpCulprit *culprit, bool is_note)
{
    write_brief_side(&recorder->json, "before", culprit->before.element);
    write_brief_side(&recorder->json, "after", culprit->after.element);
    write_cause(recorder, culprit, is_note);
}

/* For a pair with culprits: whether any is visible, and how many pixels change in all. */
static void write_damage(SpJson *json, const SpComparison *comparison)
{
    bool visible = false;
    unsigned pixels = comparison->cairo.pixels;
    for (unsigned i = 0; i < length_of(comparison->culprits); i++) {
        const SpCulprit *culprit = &g_array_index(comparison->culprits, SpCulprit, i);
        visible = visible || culprit->visible;
        pixels = MAX(pixels, culprit->pixels);
    }
    sp_json_bool(json, "visible", visible);
    sp_json_count(json, "pixels", visible ? pixels : 0);
}

static void write_culprits(Recorder *recorder)
{
    SpJson *json = &recorder->json;
    const GArray *culprits = recorder->comparison->culprits;
    if (length_of(culprits))
        write_damage(json, recorder->comparison);
    sp_json_begin_array(json, "culprits");
    for (unsigned i = 0; i < length_of(culprits); i++) {
        sp_json_begin_object(json, NULL);
        write_brief_culprit(recorder, &g_array_index(culprits, SpCulprit, i), false);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
}

static void write_place(Recorder *recorder, const SpCulprit *culprit)
{
    const SpElement *element =
        culprit->after.element ? culprit->after.element : culprit->before.element;
    if (!element)
        return;
    if (!culprit->after.element)
        sp_json_string(&recorder->json, "file", recorder->comparison->before_file);
    sp_json_count(&recorder->json, "line", element->line);
    sp_json_count(&recorder->json, "column", element->column);
}

static void write_evidence(Recorder *recorder, const SpComparison *comparison)
{
    sp_json_string(&recorder->json, "command", recorder->command);
    if (!comparison)
        return;
    SpDiff diff = comparison->cairo.pixels ? comparison->cairo : comparison->librsvg;
    if (diff.pixels)
        sp_json_box(&recorder->json, "region", diff.region);
    if (comparison != recorder->comparison && comparison->before)
        sp_write_canvas(&recorder->json, comparison->before->scene->canvas);
    const SpGallery *gallery = g_hash_table_lookup(recorder->galleries, comparison);
    if (gallery)
        sp_gallery_write(gallery, &recorder->json);
}

static void write_detailed(Recorder *recorder, const char *verdict, const SpCulprit *culprit)
{
    SpJson *json = &recorder->json;
    sp_json_begin_object(json, NULL);
    sp_json_string(json, "verdict", verdict);
    write_cause(recorder, culprit, false);
    write_place(recorder, culprit);
    const SpComparison *shown = shown_in(recorder->comparison, culprit);
    const SpComparison *holder = shown ? shown : recorder->comparison;
    g_assert(holder);
    sp_write_side(json, "before", scene_of(holder->before), culprit->before,
                  culprit->after.element);
    sp_write_side(json, "after", scene_of(holder->after), culprit->after, culprit->before.element);
    write_evidence(recorder, shown);
    sp_json_end_object(json);
}

static bool is_about(const GError *error, const char *file)
{
    return g_str_has_prefix(error->message, file) && error->message[strlen(file)] == ':';
}

/* A verdict that no element is to blame for. */
static void write_general(Recorder *recorder, const char *verdict)
{
    SpJson *json = &recorder->json;
    const SpComparison *comparison = recorder->comparison;
    const GError *error = comparison->error;
    const char *reason = comparison->reason ? comparison->reason : verdict;
    const SpComparison *deciding = comparison->view ? comparison->deciding : comparison;
    const char *cause =
        deciding && comparison->verdict == SP_COMPARE_UNPROVEN ? deciding->cause : NULL;
    sp_json_begin_object(json, NULL);
    sp_json_string(json, "verdict", verdict);
    sp_json_string(json, "cause", error ? sp_error_code_name(error) : cause ? cause : verdict);
    sp_json_string(json, "message", error ? sp_error_cause(error) : reason);
    if (error && is_about(error, comparison->before_file))
        sp_json_string(json, "file", comparison->before_file);
    if (error)
        sp_write_error_place(json, error);
    else
        sp_write_view(json, comparison->view);
    write_evidence(recorder, deciding);
    sp_json_end_object(json);
}

static void write_findings(Recorder *recorder, const char *verdict)
{
    const SpComparison *comparison = recorder->comparison;
    bool fails = comparison->verdict != SP_COMPARE_SAME;
    unsigned count = fails && !comparison->error ? length_of(comparison->culprits) : 0;
    sp_json_begin_array(&recorder->json, "findings");
    for (unsigned i = 0; i < MIN(count, DETAILED); i++)
        write_detailed(recorder, verdict, &g_array_index(comparison->culprits, SpCulprit, i));
    if (fails && !count)
        write_general(recorder, verdict);
    sp_json_end_array(&recorder->json);
}

static void write_notes(Recorder *recorder)
{
    SpJson *json = &recorder->json;
    const GArray *notes = recorder->comparison->notes;
    sp_json_begin_array(json, "notes");
    for (unsigned i = 0; i < length_of(notes); i++) {
        const SpCulprit *note = &g_array_index(notes, SpCulprit, i);
        sp_json_begin_object(json, NULL);
        sp_json_string(json, "verdict", "note");
        write_brief_culprit(recorder, note, true);
        write_place(recorder, note);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
}

static char *command_for(const SpComparison *comparison, const SpCompareOptions *options)
{
    GString *command = g_string_new("svgproof compare");
    sp_command_append_path(command, comparison->before_file);
    sp_command_append_path(command, comparison->after_file);
    if (options->size != SP_DEFAULT_PICTURE_SIDE)
        g_string_append_printf(command, " --size %d", options->size);
    if (options->max_shift != SP_DEFAULT_MAX_SHIFT)
        sp_number_print(g_string_append(command, " --max-shift "), options->max_shift);
    if (options->only_visible)
        g_string_append(command, " --only-visible");
    sp_command_append_views(command, &options->views);
    if (comparison->witness.value)
        sp_command_append(g_string_append(command, " --reference"), comparison->witness.value);
    return g_string_free(command, FALSE);
}

static bool store_gallery(Recorder *recorder, const SpComparison *shown, const char *folder,
                          GError **error)
{
    if (!shown || g_hash_table_contains(recorder->galleries, shown))
        return true;
    SpGallery *gallery = g_new(SpGallery, 1);
    g_hash_table_insert(recorder->galleries, (void *)shown, gallery);
    return sp_gallery_store(gallery, folder, shown->before, shown->after, NULL, error);
}

/* The pictures of each view that a finding names. */
static bool store_galleries(Recorder *recorder, const char *folder, GError **error)
{
    const SpComparison *comparison = recorder->comparison;
    unsigned count = comparison->error ? 0 : length_of(comparison->culprits);
    if (!folder || comparison->verdict == SP_COMPARE_SAME)
        return true;
    for (unsigned i = 0; i < MIN(count, DETAILED); i++)
        if (!store_gallery(recorder,
                           shown_in(comparison, &g_array_index(comparison->culprits, SpCulprit, i)),
                           folder, error))
            return false;
    return count || store_gallery(recorder, comparison->view ? comparison->deciding : comparison,
                                  folder, error);
}

char *sp_record_comparison(const SpComparison *comparison, const SpCompareOptions *options,
                           const char *folder, GError **error)
{
    g_autofree char *command = command_for(comparison, options);
    const char *verdict = sp_compare_verdict_name(comparison->verdict);
    g_autoptr(GHashTable) galleries = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Recorder recorder = {.comparison = comparison, .galleries = galleries, .command = command};
    if (!store_galleries(&recorder, folder, error))
        return NULL;

    SpJson *json = &recorder.json;
    *json = sp_record_begin("compare", comparison->after_file, verdict);
    sp_json_string(json, "before", comparison->before_file);
    sp_json_string(json, "after", comparison->after_file);
    sp_json_optional(json, "reason", comparison->reason);
    sp_json_number(json, "size", options->size);
    sp_json_number(json, "max_shift", options->max_shift);
    if (options->only_visible)
        sp_json_bool(json, "only_visible", true);
    if (comparison->before)
        sp_write_canvas(json, comparison->before->scene->canvas);
    sp_write_diff(json, "cairo", comparison->cairo);
    sp_write_diff(json, "librsvg", comparison->librsvg);
    sp_write_witness(json, &comparison->witness);
    sp_write_deviations(json, "deviations", comparison->deviations);
    sp_write_views(json, comparison->views);
    write_culprits(&recorder);
    write_findings(&recorder, verdict);
    if (length_of(comparison->notes))
        write_notes(&recorder);
    return sp_record_end(json);
}
