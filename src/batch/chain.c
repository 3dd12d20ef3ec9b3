/* Runs the steps of a chain in a temporary folder, and finds the step at fault. */
#include "batch/chain.h"

#include "base/path.h"
#include "base/scratch.h"
#include "base/tool.h"
#include "document/file.h"
#include "report/amend.h"
#include "report/recorder.h"

#include <fcntl.h>
#include <sys/stat.h>

#define IN "{in}"
#define OUT "{out}"

/* Every input gets this time, so that a tool which rewrites it in place can be told. */
enum { LONG_AGO = 1000000000 };

struct SpChain {
    char **commands;
    GPtrArray *steps; /* the words of each */
};

SpChain *sp_chain_new(const char *const *commands, GError **error)
{
    g_autoptr(SpChain) chain = g_new(SpChain, 1);
    *chain = (SpChain){g_strdupv((char **)commands),
                       g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev)};
    for (; *commands; commands++) {
        char **words = sp_words_split(*commands, error);
        if (!words)
            return NULL;
        g_ptr_array_add(chain->steps, words);
    }
    return g_steal_pointer(&chain);
}

void sp_chain_free(SpChain *chain)
{
    g_strfreev(chain->commands);
    g_ptr_array_unref(chain->steps);
    g_free(chain);
}

/* Files that the document names beside itself go with its copy, as a tool may read them. */
static void copy_resources(const SpDocument *document, const char *folder)
{
    for (unsigned i = 0; i < document->element_count; i++) {
        const char *href = sp_element_href(document->elements[i]);
        if (!href || *href == '#' || g_uri_peek_scheme(href))
            continue;
        g_autofree char *name = g_uri_unescape_segment(href, href + strcspn(href, "#?"), NULL);
        g_autofree char *path = name ? g_canonicalize_filename(name, folder) : NULL;
        g_autofree char *inside = path ? sp_path_below(path, folder) : NULL;
        g_autoptr(GBytes) bytes = inside && !g_file_test(path, G_FILE_TEST_EXISTS)
                                      ? sp_document_read_resource(document, href, NULL)
                                      : NULL;
        g_autofree char *parent = bytes ? g_path_get_dirname(path) : NULL;
        if (bytes && g_mkdir_with_parents(parent, 0700) == 0)
            sp_file_write(path, bytes, NULL);
    }
}

/* What follows {out} in its word, as in "{out}.pdf"; or "". */
static const char *extension_of_output(const char *const *words)
{
    for (; *words; words++) {
        const char *at = strstr(*words, OUT);
        if (at && at[strlen(OUT)] == '.' && !strchr(at, ' '))
            return at + strlen(OUT);
    }
    return "";
}

static bool was_rewritten(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && info.st_mtime != LONG_AGO;
}

/* A message must not hold the temporary folder, which differs from run to run. */
static void fail_step(GError **error, SvgproofError code, const char *message, const char *folder)
{
    g_autofree char *prefix = g_strconcat(folder, "/", NULL);
    g_autoptr(GString) text = g_string_new(message);
    g_string_replace(text, prefix, "", 0);
    sp_fail(error, code, NULL, 0, 0, "%s", text->str);
}

/* `name` is the input's, without a folder. Returns what the step wrote. */
static GBytes *run_step(const char *const *words, const SpDocument *original, const char *name,
                        GBytes *input, GError **error)
{
    g_autoptr(SpScratch) folder = sp_scratch_new(error);
    if (!folder)
        return NULL;
    g_autofree char *in = g_build_filename(folder, name, NULL);
    g_autofree char *out =
        g_build_filename(folder, g_str_equal(name, "out.svg") ? "result.svg" : "out.svg", NULL);
    if (!sp_file_write(in, input, error))
        return NULL;
    utimensat(AT_FDCWD, in, (struct timespec[]){{LONG_AGO}, {LONG_AGO}}, 0);
    copy_resources(original, folder);

    g_auto(GStrv) filled = sp_words_fill(words, (const char *[]){IN, in, OUT, out, NULL});
    SpToolCall call = {(const char *const *)filled, sp_words_mention(words, IN) ? NULL : in};
    g_autoptr(GError) failure = NULL;
    g_autofree char *said = NULL;
    g_autoptr(GBytes) printed = sp_tool_run(&call, &said, &failure);
    if (!printed) {
        fail_step(error, (SvgproofError)failure->code, failure->message, folder);
        return NULL;
    }

    bool has_out = sp_words_mention(words, OUT);
    g_autofree char *written = g_strconcat(out, extension_of_output(words), NULL);
    g_autoptr(GBytes) result = has_out             ? sp_file_read_regular(written, NULL)
                               : was_rewritten(in) ? sp_file_read_regular(in, NULL)
                                                   : g_bytes_ref(printed);
    if (result && g_bytes_get_size(result))
        return g_steal_pointer(&result);
    g_autofree char *message =
        g_strdup_printf("%s wrote nothing to %s%s%s", words[0], has_out ? OUT : "standard output",
                        *said ? ": " : "", said);
    fail_step(error, SVGPROOF_ERROR_IO, message, folder);
    return NULL;
}

/* Tools tell a format by a file's name, and some put the name into ids. */
static char *name_for_tools(const SpDocument *original, const char *extension)
{
    g_autofree char *name = g_path_get_basename(original->name);
    return g_strconcat(g_str_equal(name, "-") ? "input" : name, strchr(name, '.') ? "" : ".svg",
                       extension, NULL);
}

/* Adds the output of each step. Returns false at the first that fails. */
static bool run_steps(const SpChain *chain, const SpDocument *original, GPtrArray *outputs,
                      GError **error)
{
    g_autoptr(GBytes) first = sp_document_encode(original, error);
    GBytes *input = first;
    const char *extension = "";
    for (unsigned i = 0; input && i < chain->steps->len; i++) {
        g_autofree char *name = name_for_tools(original, extension);
        input = run_step(chain->steps->pdata[i], original, name, input, error);
        extension = extension_of_output(chain->steps->pdata[i]);
        if (input)
            g_ptr_array_add(outputs, input);
    }
    return input != NULL;
}

/* An output is read as if it stood where the original does. */
static SpComparison *compare_output(SpVerifier *verifier, const SpDocument *original,
                                    GBytes *output, const SpCompareOptions *options, GError **error)
{
    g_autoptr(SpDocument) after = sp_document_parse(output, "its output", original->folder, error);
    return after ? sp_compare_documents(verifier, original, after, options) : NULL;
}

/* An output in between that is no SVG, such as a PDF, cannot be blamed. */
static unsigned first_step_with(SpCompareVerdict verdict, SpVerifier *verifier,
                                const SpDocument *original, const GPtrArray *outputs,
                                const SpCompareOptions *options)
{
    for (unsigned i = 0; i + 1 < outputs->len; i++) {
        g_autoptr(SpComparison) so_far =
            compare_output(verifier, original, outputs->pdata[i], options, NULL);
        if (so_far && so_far->verdict == verdict)
            return i + 1;
    }
    return outputs->len;
}

SpTrial *sp_chain_try(const SpChain *chain, SpVerifier *verifier, const SpDocument *original,
                      const SpCompareOptions *options)
{
    SpTrial *trial = g_new0(SpTrial, 1);
    g_autoptr(GPtrArray) outputs = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    if (!run_steps(chain, original, outputs, &trial->error)) {
        trial->step = outputs->len + 1;
        return trial;
    }
    g_autoptr(GError) unreadable = NULL;
    unsigned last = outputs->len - 1;
    trial->comparison =
        compare_output(verifier, original, outputs->pdata[last], options, &unreadable);
    if (!trial->comparison) {
        trial->step = outputs->len;
        sp_fail(&trial->error, SVGPROOF_ERROR_PARSE, NULL, 0, 0,
                "%s wrote a file that cannot be read as SVG: %s",
                ((char **)chain->steps->pdata[last])[0], unreadable->message);
    } else if (trial->comparison->verdict != SP_COMPARE_SAME && trial->comparison->before) {
        trial->step =
            first_step_with(trial->comparison->verdict, verifier, original, outputs, options);
    }
    return trial;
}

void sp_trial_free(SpTrial *trial)
{
    sp_comparison_free(trial->comparison);
    g_clear_error(&trial->error);
    g_free(trial);
}

/* A finding with a `file` of its own is in the original already. */
static void place_in_original(JsonObject *finding, const void *data G_GNUC_UNUSED)
{
    if (sp_member_remove(finding, "file"))
        return;
    JsonObject *before = sp_member_object(finding, "before");
    sp_member_set_place(finding, "line", sp_member_count(before, "line"));
    sp_member_set_place(finding, "column", sp_member_count(before, "column"));
}

static char *record_text(const SpTrial *trial, const char *file, const SpCompareOptions *options,
                         const char *report, GError **error)
{
    if (trial->comparison)
        return sp_record_comparison(trial->comparison, options, report, error);
    const char *cause = trial->error->code == SVGPROOF_ERROR_LIMIT ? "timeout" : "tool-failed";
    return sp_record_failure(&(SpFailure){"compare", file, file, cause, trial->error->message});
}

SpRecord *sp_trial_record(const SpTrial *trial, const char *file, const SpCompareOptions *options,
                          const char *report, GError **error)
{
    g_autofree char *text = record_text(trial, file, options, report, error);
    SpRecord *record = text ? sp_record_parse(text, file, 0, error) : NULL;
    if (!record)
        return NULL;
    sp_member_set_text(record, "file", file);
    sp_member_set_text(record, "after", file);
    sp_member_set_place(record, "step", trial->step);
    sp_record_each_finding(record, place_in_original, NULL);
    return record;
}

void sp_chain_describe(const SpChain *chain, SpRecord *record)
{
    for (char **command = chain->commands; *command; command++) {
        g_autofree char *valid = sp_json_valid_text(*command);
        json_array_add_string_element(sp_record_array(record, "exec"), valid);
    }
}
