/* The short row of each record, from which the page counts, groups and searches. */
#include "report/html/row.h"

struct SpRows {
    GPtrArray *words;
    JsonObject *reasons; /* a refusal's code → the first reason given for it */
};

SpRows *sp_rows_new(void)
{
    SpRows *rows = g_new(SpRows, 1);
    *rows = (SpRows){g_ptr_array_new_with_free_func(g_free), json_object_new()};
    return rows;
}

void sp_rows_free(SpRows *rows)
{
    g_ptr_array_unref(rows->words);
    json_object_unref(rows->reasons);
    g_free(rows);
}

static void write_word(SpRows *rows, const char *word, SpJson *json)
{
    guint position = 0;
    if (!g_ptr_array_find_with_equal_func(rows->words, word, g_str_equal, &position)) {
        position = rows->words->len;
        g_ptr_array_add(rows->words, g_strdup(word));
    }
    sp_json_count(json, NULL, position);
}

static void copy_names(JsonObject *object, const char *array, SpJson *json)
{
    if (!sp_member_length(object, array))
        return;
    sp_json_begin_array(json, array);
    for (unsigned i = 0; i < sp_member_length(object, array); i++)
        sp_json_string(json, NULL, sp_member_text_at(object, array, i));
    sp_json_end_array(json);
}

static void copy_string(JsonObject *object, const char *name, SpJson *json)
{
    sp_json_optional(json, name, sp_member_string(object, name));
}

static void write_amount(SpJson *json, const char *name, double amount)
{
    if (amount > 0)
        sp_json_number(json, name, amount);
}

static void write_passes(SpRows *rows, SpRecord *record, SpJson *json)
{
    sp_json_begin_array(json, "passes");
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++) {
        JsonObject *pass = sp_member_object_at(record, "passes", i);
        sp_json_begin_array(json, NULL);
        write_word(rows, sp_member_text(pass, "pass"), json);
        write_word(rows, sp_member_text(pass, "verdict"), json);
        sp_json_count(json, NULL, sp_member_count(pass, "rewritten"));
        sp_json_count(json, NULL, sp_member_length(pass, "refused"));
        sp_json_end_array(json);
    }
    sp_json_end_array(json);
}

static void write_refusals(SpRows *rows, SpRecord *record, SpJson *json)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    sp_json_begin_array(json, "refusals");
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++) {
        JsonObject *pass = sp_member_object_at(record, "passes", i);
        for (unsigned j = 0; j < sp_member_length(pass, "refused"); j++) {
            JsonObject *refusal = sp_member_object_at(pass, "refused", j);
            const char *code = sp_member_text(refusal, "code");
            if (g_hash_table_add(seen, (void *)code))
                sp_json_string(json, NULL, code);
            if (!json_object_has_member(rows->reasons, code))
                json_object_set_string_member(rows->reasons, code,
                                              sp_member_text(refusal, "reason"));
        }
    }
    sp_json_end_array(json);
}

static unsigned pixels_of(JsonObject *holder, const char *diff)
{
    return sp_member_count(sp_member_object(holder, diff), "pixels");
}

static unsigned horizontal_pixels(JsonObject *holder)
{
    return MAX(pixels_of(holder, "cairo"), pixels_of(holder, "librsvg"));
}

/* How many pixels differ on the finding's worst edge. */
static unsigned differing_pixels(SpRecord *record, JsonObject *finding)
{
    if (json_object_has_member(finding, "visible"))
        return sp_member_count(finding, "pixels");
    unsigned pixels = horizontal_pixels(record);
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++) {
        JsonObject *pass = sp_member_object_at(record, "passes", i);
        if (sp_member_is(pass, "verdict", sp_member_text(finding, "verdict")) &&
            sp_member_is(pass, "cause", sp_member_text(finding, "cause")))
            pixels = MAX(pixels, horizontal_pixels(pass));
    }
    return pixels ? pixels : pixels_of(sp_member_object(record, "evaluator"), "diff");
}

/* The two pictures that differ, or else svgproof's own. */
static void write_thumbnails(JsonObject *pictures, SpJson *json)
{
    static const char *const PLAIN[] = {"cairo_before", "cairo_after"};
    if (!pictures)
        return;
    bool has_diff = sp_member_length(pictures, "diff_of") == 2;
    sp_json_begin_array(json, "pictures");
    for (unsigned i = 0; i < 2; i++) {
        const char *name = has_diff ? sp_member_text_at(pictures, "diff_of", i) : PLAIN[i];
        if (sp_member_string(pictures, name))
            sp_json_string(json, NULL, sp_member_string(pictures, name));
    }
    sp_json_end_array(json);
}

static void write_finding(SpRecord *record, JsonObject *finding, SpJson *json)
{
    JsonObject *pictures = sp_member_object(finding, "pictures");
    JsonObject *side = sp_member_object(finding, "before");
    sp_json_begin_object(json, NULL);
    sp_json_string(json, "verdict", sp_member_text(finding, "verdict"));
    sp_json_string(json, "cause", sp_member_text(finding, "cause"));
    sp_json_string(json, "message", sp_member_text(finding, "message"));
    copy_string(finding, "mistake", json);
    copy_string(side ? side : sp_member_object(finding, "after"), "id", json);
    copy_names(finding, "passes", json);
    copy_names(finding, "repaired", json);
    write_amount(json, "line", sp_member_count(finding, "line"));
    write_amount(json, "shift", sp_member_number(finding, "shift_px"));
    if (!sp_member_is(finding, "verdict", "note"))
        write_amount(json, "pixels", differing_pixels(record, finding));
    write_thumbnails(pictures, json);
    if (!sp_member_is(finding, "view", "still"))
        copy_string(finding, "view", json);
    if (json_object_has_member(finding, "visible") && !sp_member_is(finding, "verdict", "note"))
        sp_json_bool(json, "visible", sp_member_bool(finding, "visible"));
    if (sp_member_bool(finding, "known"))
        sp_json_bool(json, "known", true);
    sp_json_end_object(json);
}

static void write_gone(JsonObject *entry, SpJson *json)
{
    sp_json_begin_object(json, NULL);
    sp_json_string(json, "verdict", "gone");
    sp_json_string(json, "cause", sp_member_text(entry, "cause"));
    sp_json_string(json, "message",
                   "the baseline lists a finding that no longer occurs; take it out");
    sp_json_begin_array(json, "passes");
    if (sp_member_string(entry, "pass"))
        sp_json_string(json, NULL, sp_member_text(entry, "pass"));
    sp_json_end_array(json);
    sp_json_end_object(json);
}

static void write_findings(SpRecord *record, SpJson *json)
{
    sp_json_begin_array(json, "findings");
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++)
        write_finding(record, sp_member_object_at(record, "findings", i), json);
    for (unsigned i = 0; i < sp_member_length(record, "notes"); i++)
        write_finding(record, sp_member_object_at(record, "notes", i), json);
    for (unsigned i = 0; i < sp_member_length(record, "gone"); i++)
        write_gone(sp_member_object_at(record, "gone", i), json);
    sp_json_end_array(json);
}

void sp_rows_write_row(SpRows *rows, SpRecord *record, SpJson *json)
{
    copy_string(record, "kind", json);
    copy_string(record, "file", json);
    copy_string(record, "verdict", json);
    write_passes(rows, record, json);
    if (sp_member_object(record, "forms"))
        sp_json_object(json, "forms", sp_member_object(record, "forms"));
    copy_names(record, "deviations", json);
    copy_names(sp_member_object(record, "evaluator"), "left_out", json);
    write_refusals(rows, record, json);
    write_findings(record, json);
}

void sp_rows_write_shared(const SpRows *rows, SpJson *json)
{
    sp_json_begin_array(json, "words");
    for (unsigned i = 0; i < rows->words->len; i++)
        sp_json_string(json, NULL, rows->words->pdata[i]);
    sp_json_end_array(json);
    sp_json_object(json, "reasons", rows->reasons);
}
