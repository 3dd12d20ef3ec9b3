/* Reads the results of several runs, sorts them, and finds or draws their pictures again. */
#include "batch/merge.h"

#include "base/limits.h"
#include "batch/job.h"
#include "report/gallery.h"
#include "report/record.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

/* A record, which waits in the spool. */
typedef struct {
    const char *file;
    const char *folder; /* of the results that it came from */
    off_t offset;
    size_t length;
    unsigned hash;
} Entry;

struct SpMerge {
    const char *report;
    FILE *spool;
    GArray *entries;
    GStringChunk *names;
    const char *folder; /* of the results being read */
};

static const char *const illustrated[] = {"findings", "notes"};

static bool fail_to_spool(GError **error)
{
    return sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot write a temporary file: %s",
                   g_strerror(errno));
}

static bool spool_record(SpRecord *record, void *data, GError **error)
{
    SpMerge *merge = data;
    g_autofree char *line = sp_record_print(record);
    g_autofree char *file = sp_json_file_name(sp_member_text(record, "file"));
    Entry entry = {g_string_chunk_insert(merge->names, file), merge->folder, ftello(merge->spool),
                   strlen(line), g_str_hash(line)};
    g_array_append_val(merge->entries, entry);
    return fputs(line, merge->spool) >= 0 || fail_to_spool(error);
}

static int by_file(const void *first, const void *second)
{
    return strcmp(((const Entry *)first)->file, ((const Entry *)second)->file);
}

static char *read_entry(const SpMerge *merge, const Entry *entry)
{
    char *line = g_malloc0(entry->length + 1);
    if (pread(fileno(merge->spool), line, entry->length, entry->offset) < 0)
        *line = '\0';
    return line;
}

static bool is_repeat(const SpMerge *merge, const Entry *entry, const Entry *other)
{
    if (entry->hash != other->hash)
        return false;
    g_autofree char *line = read_entry(merge, entry), *other_line = read_entry(merge, other);
    return g_str_equal(line, other_line);
}

/* Runs that overlap, or a shard that is named twice, count a file once. */
static void sort_entries(SpMerge *merge)
{
    g_array_sort(merge->entries, by_file);
    Entry *entries = (Entry *)(void *)merge->entries->data;
    unsigned kept = 0;
    for (unsigned i = 0; i < merge->entries->len; i++)
        if (!kept || !is_repeat(merge, &entries[i], &entries[kept - 1]))
            entries[kept++] = entries[i];
    g_array_set_size(merge->entries, kept);
}

static bool read_results(SpMerge *merge, const char *path, GError **error)
{
    g_autofree char *file = g_file_test(path, G_FILE_TEST_IS_DIR)
                                ? g_build_filename(path, "results.jsonl", NULL)
                                : g_strdup(path);
    g_autofree char *folder = g_path_get_dirname(file);
    merge->folder = g_string_chunk_insert(merge->names, folder);
    return sp_records_read(file, spool_record, merge, error);
}

static bool read_all(SpMerge *merge, const char *const *paths, GError **error)
{
    if (!merge->spool)
        return fail_to_spool(error);
    for (const char *const *path = paths; *path; path++)
        if (!read_results(merge, *path, error))
            return false;
    if (!merge->entries->len)
        return sp_fail(error, SVGPROOF_ERROR_PARSE, paths[0], 0, 0,
                       "the file holds no results; write them with --format jsonl");
    return fflush(merge->spool) == 0 || fail_to_spool(error);
}

SpMerge *sp_merge_new(const char *const *paths, const char *report, GError **error)
{
    g_autoptr(SpMerge) merge = g_new(SpMerge, 1);
    *merge = (SpMerge){report, tmpfile(), g_array_new(FALSE, FALSE, sizeof(Entry)),
                       g_string_chunk_new(1 << 16)};
    if (!read_all(merge, paths, error))
        return NULL;
    sort_entries(merge);
    return g_steal_pointer(&merge);
}

void sp_merge_free(SpMerge *merge)
{
    if (merge->spool)
        fclose(merge->spool);
    g_array_unref(merge->entries);
    g_string_chunk_free(merge->names);
    g_free(merge);
}

/* Returns whether all that could have pictures has them. It drops those that cannot be found. */
static bool copy_pictures(SpRecord *record, const char *array, const char *from, const char *to)
{
    bool complete = true;
    for (unsigned i = 0; i < sp_member_length(record, array); i++) {
        JsonObject *finding = sp_member_object_at(record, array, i);
        JsonObject *pictures = sp_member_object(finding, "pictures");
        if (sp_member_is(finding, "verdict", "note") ||
            (pictures && sp_gallery_copy(pictures, from, to)))
            continue;
        if (pictures)
            json_object_remove_member(finding, "pictures");
        complete = false;
    }
    return complete;
}

static bool has_file(const char *path)
{
    return path && !g_str_equal(path, "-") && g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

/* The record that the same call gives now, with pictures; or NULL. */
static SpRecord *repeat(SpRecord *record, const char *report, SpVerifier *verifier)
{
    bool is_pair = sp_member_is(record, "kind", "compare");
    int size = (int)sp_member_count(record, "size");
    g_autofree char *file = sp_json_file_name(sp_member_string(record, "file"));
    g_autofree char *before = sp_json_file_name(sp_member_string(record, "before"));
    /* What a tool wrote, and what `normalize` read, is no longer there to be drawn. */
    if (sp_member_length(record, "exec") || sp_member_is(record, "kind", "normalize"))
        return NULL;
    if (!size || size > SP_LIMIT_PICTURE_SIDE || !has_file(file) || (is_pair && !has_file(before)))
        return NULL;

    g_autoptr(GPtrArray) passes = g_ptr_array_new();
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++) {
        const SpPass *pass =
            sp_pass_find(sp_member_text(sp_member_object_at(record, "passes", i), "pass"));
        if (pass)
            g_ptr_array_add(passes, (void *)pass);
    }
    const SpJob job = {
        .kind = is_pair ? SP_JOB_COMPARE : SP_JOB_CHECK,
        .report = report,
        .check = {size, (const SpPass *const *)passes->pdata, passes->len},
        .compare = {size, sp_member_number(record, "max_shift"),
                    sp_member_bool(record, "only_visible")},
    };
    g_autofree char *line = sp_job_perform(&job, &(SpTask){file, before}, verifier);
    return sp_record_parse(line, NULL, 0, NULL);
}

static char *essence(JsonObject *finding)
{
    g_autoptr(JsonObject) copy = json_object_new();
    JsonObjectIter iter;
    const char *name = NULL;
    JsonNode *value = NULL;
    json_object_iter_init_ordered(&iter, finding);
    while (json_object_iter_next_ordered(&iter, &name, &value))
        if (!g_str_equal(name, "pictures") && !g_str_equal(name, "known"))
            json_object_set_member(copy, name, json_node_copy(value));
    return sp_record_print(copy);
}

static void adopt_pictures(SpRecord *record, SpRecord *fresh, const char *array)
{
    for (unsigned i = 0; i < sp_member_length(record, array); i++) {
        JsonObject *finding = sp_member_object_at(record, array, i);
        JsonObject *twin = sp_member_object_at(fresh, array, i);
        JsonObject *pictures = sp_member_object(twin, "pictures");
        if (!finding || !pictures)
            continue;
        g_autofree char *old = essence(finding), *new = essence(twin);
        if (g_str_equal(old, new))
            json_object_set_object_member(finding, "pictures", json_object_ref(pictures));
    }
}

static char *perform(unsigned task, SpVerifier *verifier, void *data)
{
    const SpMerge *merge = data;
    const Entry *entry = &g_array_index(merge->entries, Entry, task);
    g_autofree char *line = read_entry(merge, entry);
    g_autoptr(SpRecord) record = merge->report ? sp_record_parse(line, NULL, 0, NULL) : NULL;
    if (!record)
        return g_steal_pointer(&line);

    bool complete = true;
    for (size_t i = 0; i < G_N_ELEMENTS(illustrated); i++)
        complete = copy_pictures(record, illustrated[i], entry->folder, merge->report) && complete;
    g_autoptr(SpRecord) fresh = complete ? NULL : repeat(record, merge->report, verifier);
    for (size_t i = 0; i < G_N_ELEMENTS(illustrated); i++)
        adopt_pictures(record, fresh, illustrated[i]);
    return sp_record_print(record);
}

/* A record that cannot be drawn again stays as it was. */
static char *replace(unsigned task, const char *cause G_GNUC_UNUSED,
                     const char *message G_GNUC_UNUSED, void *data)
{
    const SpMerge *merge = data;
    return read_entry(merge, &g_array_index(merge->entries, Entry, task));
}

SpWork sp_merge_work(SpMerge *merge)
{
    return (SpWork){merge->entries->len, merge, perform, replace};
}
