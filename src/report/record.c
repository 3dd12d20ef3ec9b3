/* Parses a record, and checks that it is one of a schema that this version reads. */
#include "report/record.h"

#include "base/limits.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { SHAPE_ONE_OBJECT, SHAPE_TOO_DEEP, SHAPE_OTHER } Shape;

/* The parser recurses without bound, and of several values in a row it silently keeps the first. */
static Shape shape_of(const char *text)
{
    const char *start = text + strspn(text, " \t"), *at = start;
    int depth = 0;
    for (bool in_string = false; *at && (depth > 0 || at == start); at++) {
        if (*at == '\\' && at[1])
            at++;
        else if (*at == '"')
            in_string = !in_string;
        else if (!in_string)
            depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        if (depth > SP_LIMIT_RECORD_NESTING)
            return SHAPE_TOO_DEEP;
    }
    return *start == '{' && depth == 0 && !*at ? SHAPE_ONE_OBJECT : SHAPE_OTHER;
}

static SpRecord *parse_object(const char *text)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    if (!json_parser_load_from_data(parser, text, -1, NULL))
        return NULL;
    JsonNode *root = json_parser_get_root(parser);
    return root && JSON_NODE_HOLDS_OBJECT(root) ? json_node_dup_object(root) : NULL;
}

static const char *fault_of(SpRecord *record)
{
    if (!record)
        return "not a JSON object on one line; was it written with --format jsonl, and in full?";
    if (sp_member_count(record, "schema") > SP_SCHEMA)
        return "the record's schema is of a later version of svgproof";
    if (sp_member_count(record, "schema") != SP_SCHEMA || !sp_member_string(record, "file") ||
        !sp_member_string(record, "verdict") || !json_object_has_member(record, "findings"))
        return "not a record of check, compare or lint";
    return NULL;
}

SpRecord *sp_record_parse(const char *text, const char *file, unsigned line, GError **error)
{
    Shape shape = shape_of(text);
    if (shape == SHAPE_TOO_DEEP) {
        sp_fail(error, SVGPROOF_ERROR_LIMIT, file, line, 0,
                "past the limit of %d on the nesting of a record", SP_LIMIT_RECORD_NESTING);
        return NULL;
    }
    g_autoptr(SpRecord) record = shape == SHAPE_ONE_OBJECT ? parse_object(text) : NULL;
    const char *fault = fault_of(record);
    if (!fault)
        return g_steal_pointer(&record);
    sp_fail(error, SVGPROOF_ERROR_PARSE, file, line, 0, "%s", fault);
    return NULL;
}

char *sp_record_print(SpRecord *record)
{
    SpJson json = {.out = g_string_new(NULL)};
    sp_json_object(&json, NULL, record);
    return g_string_free(json.out, FALSE);
}

bool sp_record_is_invisible(SpRecord *record)
{
    return json_object_has_member(record, "visible") && !sp_member_bool(record, "visible");
}

SpOutcome sp_record_outcome(SpRecord *record)
{
    SpOutcome outcome = sp_member_length(record, "gone") ? SP_OUTCOME_FAILED : SP_OUTCOME_PASSED;
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        if (sp_member_bool(finding, "known"))
            continue;
        if (sp_member_is(finding, "verdict", "error"))
            return SP_OUTCOME_ERROR;
        outcome = SP_OUTCOME_FAILED;
    }
    return outcome;
}

static bool read_stream(FILE *stream, const char *path, SpRecordFunc func, void *data,
                        GError **error)
{
    char *text = NULL;
    size_t capacity = 0;
    bool ok = true;
    for (unsigned line = 1; ok && getline(&text, &capacity, stream) >= 0; line++) {
        if (!*g_strchomp(text))
            continue;
        g_autoptr(SpRecord) record = sp_record_parse(text, path, line, error);
        ok = record && func(record, data, error);
    }
    if (ok && ferror(stream))
        ok = sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "%s", g_strerror(errno));
    free(text);
    return ok;
}

bool sp_records_read(const char *path, SpRecordFunc func, void *data, GError **error)
{
    if (g_str_equal(path, "-"))
        return read_stream(stdin, path, func, data, error);
    FILE *stream = fopen(path, "r");
    if (!stream)
        return sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "%s", g_strerror(errno));
    bool ok = read_stream(stream, path, func, data, error);
    fclose(stream);
    return ok;
}
