/* Writes the records in pieces, as scripts that the page loads when it needs them. */
#include "report/html/chunks.h"

#include "report/draft.h"

#include <glib/gstdio.h>

#define FOLDER "records"

enum { CHUNK_BYTES = 256 << 10 };

struct SpChunks {
    char *folder;
    GPtrArray *names;
    GString *pending;
    unsigned pending_count;
};

SpChunks *sp_chunks_new(const char *report)
{
    SpChunks *chunks = g_new(SpChunks, 1);
    *chunks = (SpChunks){g_build_filename(report, FOLDER, NULL),
                         g_ptr_array_new_with_free_func(g_free), g_string_new(NULL)};
    return chunks;
}

void sp_chunks_free(SpChunks *chunks)
{
    g_string_free(chunks->pending, TRUE);
    g_ptr_array_unref(chunks->names);
    g_free(chunks->folder);
    g_free(chunks);
}

/* A name from the content keeps an earlier report whole meanwhile, and a browser's cache right. */
static bool store(SpChunks *chunks, GError **error)
{
    g_autofree char *digest =
        g_compute_checksum_for_string(G_CHECKSUM_MD5, chunks->pending->str, -1);
    char *name = g_strconcat(digest, ".js", NULL);
    g_ptr_array_add(chunks->names, name);
    g_string_prepend(chunks->pending, "document.currentScript.records = [\n");
    g_string_append(chunks->pending, "];\n");
    g_autoptr(SpDraft) draft = sp_draft_new(chunks->folder, error);
    bool ok = draft && sp_draft_append(draft, chunks->pending->str, error) &&
              sp_draft_publish(draft, name, error);
    g_string_truncate(chunks->pending, 0);
    chunks->pending_count = 0;
    return ok;
}

bool sp_chunks_add(SpChunks *chunks, const char *line, SpJson *row, GError **error)
{
    sp_json_count(row, "chunk", chunks->names->len);
    sp_json_count(row, "at", chunks->pending_count++);
    g_string_append(g_string_append(chunks->pending, line), ",\n");
    return chunks->pending->len < CHUNK_BYTES || store(chunks, error);
}

bool sp_chunks_finish(SpChunks *chunks, SpJson *json, GError **error)
{
    if (chunks->pending_count && !store(chunks, error))
        return false;
    sp_json_begin_array(json, "chunks");
    for (unsigned i = 0; i < chunks->names->len; i++) {
        g_autofree char *file = g_strconcat(FOLDER "/", chunks->names->pdata[i], NULL);
        sp_json_string(json, NULL, file);
    }
    sp_json_end_array(json);
    return true;
}

void sp_chunks_prune(const SpChunks *chunks)
{
    g_autoptr(GDir) entries = g_dir_open(chunks->folder, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        if (!g_regex_match_simple("^[0-9a-f]{32}\\.js$", name, G_REGEX_RAW, 0) ||
            g_ptr_array_find_with_equal_func(chunks->names, name, g_str_equal, NULL))
            continue;
        g_autofree char *path = g_build_filename(chunks->folder, name, NULL);
        g_unlink(path);
    }
}
