/* The format `sarif`: one run of SARIF 2.1.0, with a result for each failure. Results are written
 * as they come, and the tool with its rules after them. Section numbers are the standard's. */
#include "base/path.h"
#include "report/annotation.h"
#include "report/format.h"

#include "version.h"

#define SCHEMA                                                                                     \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

void sp_sarif_begin(const SpOutput *output G_GNUC_UNUSED, GString *out)
{
    g_string_append(out, "{\"$schema\":\"" SCHEMA "\",\"version\":\"2.1.0\",\"runs\":[{"
                         "\"columnKind\":\"unicodeCodePoints\",\"results\":[");
}

/* A single brace would start a placeholder (3.11.5), and "](" would make a link (3.11.6). */
static void write_message(SpJson *json, const char *key, const char *words)
{
    g_autoptr(GString) text = g_string_new(words);
    g_string_replace(text, "{", "{{", 0);
    g_string_replace(text, "}", "}}", 0);
    g_string_replace(text, "](", "] (", 0);
    sp_json_begin_object(json, key);
    sp_json_string(json, "text", text->str);
    sp_json_end_object(json);
}

/* A file below the working directory gets a relative reference (3.4.3). */
static char *uri_of(const char *file)
{
    g_autofree char *bytes = sp_json_file_name(file);
    g_autofree char *relative = sp_path_below(bytes, ".");
    g_autofree char *absolute = g_canonicalize_filename(bytes, NULL);
    g_autofree char *path = g_uri_escape_string(relative ? relative : absolute, "/", FALSE);
    return g_strconcat(relative ? "" : "file://", path, NULL);
}

static void write_location(SpJson *json, const SpAnnotation *annotation)
{
    g_autofree char *uri = uri_of(annotation->file);
    sp_json_begin_object(json, NULL);
    sp_json_begin_object(json, "physicalLocation");
    sp_json_begin_object(json, "artifactLocation");
    sp_json_string(json, "uri", uri);
    sp_json_end_object(json);
    /* GitHub wants a region, so a finding about the whole file stands on its first line. */
    sp_json_begin_object(json, "region");
    sp_json_count(json, "startLine", MAX(annotation->line, 1));
    if (annotation->line && annotation->column)
        sp_json_count(json, "startColumn", annotation->column);
    sp_json_end_object(json);
    sp_json_end_object(json);
    sp_json_end_object(json);
}

void sp_sarif_record(const SpOutput *output, SpRecord *record, GString *out)
{
    g_autoptr(GArray) annotations = sp_annotations_new(record);
    for (unsigned i = 0; i < annotations->len; i++) {
        const SpAnnotation *annotation = &g_array_index(annotations, SpAnnotation, i);
        SpJson json = {g_string_append(out, output->codes->len ? ",\n" : "\n")};
        guint rule = output->codes->len;
        if (!g_ptr_array_find_with_equal_func(output->codes, annotation->code, g_str_equal, &rule))
            g_ptr_array_add(output->codes, g_strdup(annotation->code));
        sp_json_begin_object(&json, NULL);
        sp_json_string(&json, "ruleId", annotation->code);
        sp_json_count(&json, "ruleIndex", rule);
        sp_json_string(&json, "level", annotation->is_error ? "error" : "warning");
        write_message(&json, "message", annotation->text);
        sp_json_begin_array(&json, "locations");
        write_location(&json, annotation);
        sp_json_end_array(&json);
        sp_json_begin_object(&json, "properties");
        sp_json_string(&json, "verdict", annotation->verdict);
        sp_json_end_object(&json);
        sp_json_end_object(&json);
    }
}

static void write_driver(SpJson *json, const GPtrArray *codes)
{
    sp_json_begin_object(json, "driver");
    sp_json_string(json, "name", "svgproof");
    sp_json_string(json, "version", SP_VERSION);
    sp_json_begin_array(json, "rules");
    for (unsigned i = 0; codes && i < codes->len; i++) {
        g_autofree char *words = g_strconcat("svgproof: ", codes->pdata[i], NULL);
        sp_json_begin_object(json, NULL);
        sp_json_string(json, "id", codes->pdata[i]);
        write_message(json, "shortDescription", words);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
    sp_json_end_object(json);
}

void sp_sarif_end(const SpOutput *output, GString *out)
{
    SpJson json = {g_string_append(out, "\n],")};
    sp_json_begin_array(&json, "invocations");
    sp_json_begin_object(&json, NULL);
    sp_json_bool(&json, "executionSuccessful",
                 output->written == output->planned && !output->errors);
    sp_json_end_object(&json);
    sp_json_end_array(&json);
    sp_json_begin_object(&json, "tool");
    write_driver(&json, output->codes);
    sp_json_end_object(&json);
    g_string_append(out, "}]}\n");
}
