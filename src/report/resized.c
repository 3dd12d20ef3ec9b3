/* The output of `resize --json`. */
#include "report/resized.h"

#include "report/words.h"
#include "syntax/number.h"

static const char *const corner_names[] = {"nw", "ne", "se", "sw"};

static void append_point(GString *out, SpPoint point)
{
    sp_number_print(g_string_append(out, "("), sp_number_round(point.x, 4));
    sp_number_print(g_string_append(out, ", "), sp_number_round(point.y, 4));
    g_string_append(out, ")");
}

char *sp_resized_text(const SpResized *resized, const SpResizeOptions *options)
{
    GString *out = g_string_new(NULL);
    sp_append_printable(out, resized->document->name);
    g_string_append_printf(out, ":%u: resized #", resized->line);
    sp_append_printable(out, options->id);
    g_string_append_printf(out, ": anchor %s, form %s, pivot %s",
                           sp_resize_anchor_name(options->anchor), sp_form_name(resized->form),
                           sp_pivot_policy_name(resized->pivot));
    for (size_t i = 0; i < G_N_ELEMENTS(corner_names); i++) {
        g_string_append_printf(out, "\n  %s  ", corner_names[i]);
        append_point(out, resized->before[i]);
        append_point(g_string_append(out, " -> "), resized->after[i]);
    }
    return g_string_free(out, FALSE);
}

static void write_corners(SpJson *json, const char *key, const SpPoint corners[4])
{
    sp_json_begin_object(json, key);
    for (size_t i = 0; i < G_N_ELEMENTS(corner_names); i++) {
        sp_json_begin_array(json, corner_names[i]);
        sp_json_number(json, NULL, corners[i].x);
        sp_json_number(json, NULL, corners[i].y);
        sp_json_end_array(json);
    }
    sp_json_end_object(json);
}

char *sp_resized_json(const SpResized *resized, const SpResizeOptions *options)
{
    SpJson json = {.out = g_string_new(NULL)};
    sp_json_begin_object(&json, NULL);
    sp_json_count(&json, "schema", SP_SCHEMA);
    sp_json_string(&json, "file", resized->document->name);
    sp_json_string(&json, "id", options->id);
    sp_json_count(&json, "line", resized->line);
    sp_json_string(&json, "form", sp_form_name(resized->form));
    sp_json_string(&json, "anchor", sp_resize_anchor_name(options->anchor));
    sp_json_string(&json, "pivot", sp_pivot_policy_name(resized->pivot));
    write_corners(&json, "before", resized->before);
    write_corners(&json, "after", resized->after);
    sp_json_end_object(&json);
    return g_string_free(json.out, FALSE);
}
