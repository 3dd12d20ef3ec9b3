/* The table of formats, and the writing that they share. */
#include "report/format.h"

#include <errno.h>

struct SpFormat {
    const char *name;
    void (*begin)(const SpOutput *output, GString *out);
    void (*record)(const SpOutput *output, SpRecord *record, GString *out); /* NULL: as it is */
    void (*end)(const SpOutput *output, GString *out);
    /* Its beginning holds totals, so records wait in a temporary file until the end. */
    bool spooled;
    SpMessages messages;
};

static const SpFormat formats[] = {
    {"text", NULL, sp_text_record, NULL, false},
    {"tap", sp_tap_begin, sp_tap_record, sp_tap_end, false, SP_MESSAGES_FAILURES},
    {"jsonl", NULL, NULL, NULL, false},
    {"junit", sp_junit_begin, sp_junit_record, sp_junit_end, true},
    {"github", NULL, sp_github_record, sp_github_end, false, SP_MESSAGES_NONE},
    {"sarif", sp_sarif_begin, sp_sarif_record, sp_sarif_end, false},
};

const SpFormat sp_format_of_messages = {"messages", NULL, sp_messages_record};

const SpFormat *sp_format_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (g_str_equal(formats[i].name, name))
            return &formats[i];
        g_string_append_printf(names, "%s%s", i ? ", " : "", formats[i].name);
    }
    sp_fail(error, SVGPROOF_ERROR_ARGUMENT, NULL, 0, 0, "unknown format '%s'; there are %s", name,
            names->str);
    return NULL;
}

bool sp_format_is_for_people(const SpFormat *format)
{
    return format->record == sp_text_record;
}

SpMessages sp_format_messages(const SpFormat *format)
{
    return format->messages;
}

static bool fail(GError **error)
{
    return sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot write the results: %s",
                   g_strerror(errno));
}

static bool put(FILE *stream, const char *text, size_t length, GError **error)
{
    return (fwrite(text, 1, length, stream) == length && fflush(stream) == 0) || fail(error);
}

static bool put_part(SpOutput *output, void (*part)(const SpOutput *, GString *), GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    if (part)
        part(output, out);
    return put(output->stream, out->str, out->len, error);
}

bool sp_output_begin(SpOutput *output, GError **error)
{
    if (!output->format->spooled)
        return put_part(output, output->format->begin, error);
    output->spool = tmpfile();
    return output->spool || fail(error);
}

typedef struct {
    gint64 urgency;
    char *text;
} HeldText;

static void held_text_clear(void *held)
{
    g_free(((HeldText *)held)->text);
}

static void hold(SpOutput *output, HeldText text)
{
    if (!output->held) {
        output->held = g_array_new(FALSE, FALSE, sizeof(HeldText));
        g_array_set_clear_func(output->held, held_text_clear);
    }
    g_array_append_val(output->held, text);
}

static int most_urgent_first(const void *first, const void *second)
{
    const HeldText *a = first, *b = second;
    return (a->urgency < b->urgency) - (a->urgency > b->urgency);
}

/* The sort is stable, so files of equal urgency keep their order. */
static bool put_held(SpOutput *output, GError **error)
{
    g_autoptr(GArray) held = g_steal_pointer(&output->held);
    g_array_sort(held, most_urgent_first);
    for (unsigned i = 0; i < held->len; i++) {
        const char *text = g_array_index(held, HeldText, i).text;
        if (!put(output->stream, text, strlen(text), error))
            return false;
    }
    return true;
}

bool sp_output_add(SpOutput *output, SpRecord *record, const char *line, GError **error)
{
    SpOutcome outcome = sp_record_outcome(record);
    output->written++;
    output->failed += outcome == SP_OUTCOME_FAILED;
    output->errors += outcome == SP_OUTCOME_ERROR;
    if (output->only_failures && outcome == SP_OUTCOME_PASSED)
        return true;
    if (!output->codes)
        output->codes = g_ptr_array_new_with_free_func(g_free);

    g_autoptr(GString) out = g_string_new(NULL);
    if (output->format->record)
        output->format->record(output, record, out);
    else
        g_string_append_c(g_string_append(out, line), '\n');
    if (output->format->record == sp_text_record && sp_member_is(record, "kind", "compare")) {
        hold(output, (HeldText){sp_text_urgency(record), g_strdup(out->str)});
        return true;
    }
    return put(output->spool ? output->spool : output->stream, out->str, out->len, error);
}

static bool unspool(SpOutput *output, GError **error)
{
    char buffer[BUFSIZ];
    size_t length = 0;
    if (!put_part(output, output->format->begin, error))
        return false;
    rewind(output->spool);
    while ((length = fread(buffer, 1, sizeof buffer, output->spool)) > 0)
        if (!put(output->stream, buffer, length, error))
            return false;
    return !ferror(output->spool) || fail(error);
}

bool sp_output_end(SpOutput *output, GError **error)
{
    bool ok =
        (!output->held || put_held(output, error)) && (!output->spool || unspool(output, error));
    if (output->spool)
        fclose(g_steal_pointer(&output->spool));
    ok = ok && put_part(output, output->format->end, error);
    g_clear_pointer(&output->codes, g_ptr_array_unref);
    return ok;
}
