/* Writes the members that the records of several commands share: diffs, shifts, elements with their
 * sources and chains, and commands that a shell can run. */
#include "report/parts.h"

#include "report/record.h"
#include "report/source.h"
#include "syntax/number.h"

#include <math.h>

enum { CHAIN_LINKS = 32 };

SpJson sp_record_begin(const char *kind, const char *file, const char *verdict)
{
    SpJson json = {.out = g_string_sized_new(2048)};
    sp_json_begin_object(&json, NULL);
    sp_json_count(&json, "schema", SP_SCHEMA);
    sp_json_string(&json, "kind", kind);
    sp_json_string(&json, "file", file);
    sp_json_string(&json, "verdict", verdict);
    return json;
}

char *sp_record_end(SpJson *json)
{
    sp_json_end_object(json);
    return g_string_free(g_steal_pointer(&json->out), FALSE);
}

void sp_write_canvas(SpJson *json, SpCanvas canvas)
{
    sp_json_begin_object(json, "canvas");
    sp_json_number(json, "width", canvas.width);
    sp_json_number(json, "height", canvas.height);
    sp_json_end_object(json);
}

static void write_diff_members(SpJson *json, SpDiff diff)
{
    sp_json_bool(json, "agree", diff.agree);
    sp_json_count(json, "max_delta", diff.max_delta);
    sp_json_count(json, "pixels", diff.pixels);
    if (diff.pixels)
        sp_json_box(json, "region", diff.region);
    if (diff.both_empty)
        sp_json_bool(json, "empty", true);
}

void sp_write_diff(SpJson *json, const char *key, SpDiff diff)
{
    if (!diff.agree && !diff.pixels && !diff.max_delta)
        return; /* the pictures were never compared */
    sp_json_begin_object(json, key);
    write_diff_members(json, diff);
    sp_json_end_object(json);
}

void sp_write_witness(SpJson *json, const SpWitnessEdge *edge)
{
    if (!edge->name)
        return;
    sp_json_begin_object(json, "reference");
    sp_json_string(json, "name", edge->name);
    write_diff_members(json, edge->diff);
    sp_json_end_object(json);
}

void sp_write_shift(SpJson *json, double shift)
{
    /* A shift without bound is still a number, so that it can be sorted. */
    sp_json_number(json, "shift_px", isfinite(shift) ? sp_number_round(shift, 6) : G_MAXINT);
}

void sp_write_deviations(SpJson *json, const char *key, SpDialect deviations)
{
    sp_json_begin_array(json, key);
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (sp_dialect_has(deviations, deviation))
            sp_json_string(json, NULL, sp_deviation_info(deviation)->name);
    sp_json_end_array(json);
}

void sp_write_steps(SpJson *json, const SpNode *node)
{
    sp_json_begin_array(json, "steps");
    for (unsigned i = 0; i < node->step_count; i++) {
        sp_json_begin_object(json, NULL);
        sp_json_string(json, "source", sp_step_source_name(node->steps[i].source));
        sp_json_matrix(json, "matrix", node->steps[i].matrix);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
}

void sp_write_error_place(SpJson *json, const GError *error)
{
    if (sp_error_line(error))
        sp_json_count(json, "line", sp_error_line(error));
    if (sp_error_column(error))
        sp_json_count(json, "column", sp_error_column(error));
}

void sp_write_element(SpJson *json, const SpDocument *document, const SpElement *element,
                      const SpElement *twin)
{
    g_autofree char *source = sp_start_tag_source(document, element, twin);
    sp_json_count(json, "line", element->line);
    sp_json_count(json, "column", element->column);
    sp_json_string(json, "tag", element->name);
    sp_json_optional(json, "id", element->id);
    sp_json_string(json, "source", source);
}

static void write_chain(SpJson *json, const SpScene *scene, const SpNode *node, unsigned links)
{
    const SpNode *above = node->parent ? node->parent : node->owner;
    if (above && links > 1 && sp_document_holds(scene->document, above->element))
        write_chain(json, scene, above, links - 1);
    sp_json_begin_object(json, NULL);
    sp_write_element(json, scene->document, node->element, NULL);
    sp_write_steps(json, node);
    sp_json_matrix(json, "ctm", node->ctm);
    sp_json_end_object(json);
}

void sp_write_side(SpJson *json, const char *key, const SpScene *scene, SpSide side,
                   const SpElement *twin)
{
    if (!scene || !side.element || !sp_document_holds(scene->document, side.element))
        return;
    sp_json_begin_object(json, key);
    sp_write_element(json, scene->document, side.element, twin);
    sp_json_box(json, "bounds", side.bounds);
    if (side.node && sp_document_holds(scene->document, side.node->element)) {
        sp_json_begin_array(json, "chain");
        write_chain(json, scene, side.node, CHAIN_LINKS);
        sp_json_end_array(json);
    }
    sp_json_end_object(json);
}

static bool is_printable(const char *word)
{
    for (const char *at = word; *at; at++)
        if (g_ascii_iscntrl(*at))
            return false;
    return g_utf8_validate(word, -1, NULL);
}

void sp_command_append(GString *command, const char *word)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "%+,-./:=@_";
    if (*word && !word[strspn(word, plain)]) {
        g_string_append_printf(command, " %s", word);
    } else if (is_printable(word)) {
        g_autofree char *quoted = g_shell_quote(word);
        g_string_append_printf(command, " %s", quoted);
    } else {
        g_string_append(command, " $'");
        for (const char *at = word; *at; at++)
            g_string_append_printf(command, strchr(plain, *at) ? "%c" : "\\x%02x", (guchar)*at);
        g_string_append_c(command, '\'');
    }
}

void sp_command_append_path(GString *command, const char *path)
{
    g_autofree char *word = g_strconcat(path[0] == '-' && path[1] ? "./" : "", path, NULL);
    sp_command_append(command, word);
}

void sp_write_fix_command(SpJson *json, const char *file, const char *pass)
{
    g_autoptr(GString) command = g_string_new("svgproof normalize");
    sp_command_append_path(command, file);
    if (pass)
        g_string_append_printf(command, " --pass %s", pass);
    sp_json_string(json, "fix_command", g_string_append(command, " --in-place")->str);
}

void sp_write_views(SpJson *json, const SpViewLog *log)
{
    if (!log)
        return;
    unsigned undrawn = 0;
    sp_json_begin_array(json, "views");
    for (unsigned i = 0; i < log->names->len; i++) {
        sp_json_string(json, NULL, log->names->pdata[i]);
        undrawn += !sp_view_log_was_drawn(log, log->names->pdata[i]);
    }
    sp_json_end_array(json);
    if (!undrawn)
        return;
    sp_json_begin_array(json, "views_without_librsvg");
    for (unsigned i = 0; i < log->names->len; i++)
        if (!sp_view_log_was_drawn(log, log->names->pdata[i]))
            sp_json_string(json, NULL, log->names->pdata[i]);
    sp_json_end_array(json);
}

void sp_write_view(SpJson *json, const SpView *view)
{
    sp_json_string(json, "view", sp_view_name(view));
}

void sp_command_append_views(GString *command, const SpViewOptions *options)
{
    g_autofree char *kinds = sp_views_print_kinds(options->skipped);
    if (kinds)
        g_string_append_printf(command, " --views %s", kinds);
    if (options->host_path)
        sp_command_append_path(g_string_append(command, " --host-css"), options->host_path);
}
