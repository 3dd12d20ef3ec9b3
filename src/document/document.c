/* Loads a document, counts its references, finds its elements and gives its bytes back. */
#include "document/file.h"
#include "document/storage.h"

static const char *first_line_end(const char *text)
{
    const char *end = strpbrk(text, "\r\n");
    if (!end || *end == '\n')
        return "\n";
    return end[1] == '\n' ? "\r\n" : "\r";
}

SpDocument *sp_document_new(GBytes *text, const char *name, const char *folder,
                            const SpEncoding *encoding)
{
    SpStorage *storage = g_new0(SpStorage, 1);
    g_atomic_ref_count_init(&storage->references);
    storage->arena = sp_arena_new();
    storage->text = text;
    storage->encoding = *encoding;
    storage->elements = g_ptr_array_new();
    storage->stylesheets = g_ptr_array_new();

    SpDocument *document = &storage->document;
    document->storage = storage;
    document->name = sp_arena_strdup(storage->arena, name ? name : "");
    document->folder = folder ? sp_arena_strdup(storage->arena, folder) : NULL;
    document->text = g_bytes_get_data(text, &document->length);
    document->line_end = first_line_end(document->text);
    return document;
}

SpDocument *sp_document_ref(const SpDocument *document)
{
    g_atomic_ref_count_inc(&document->storage->references);
    return &document->storage->document;
}

void sp_document_unref(SpDocument *document)
{
    SpStorage *storage = document ? document->storage : NULL;
    if (!storage || !g_atomic_ref_count_dec(&storage->references))
        return;
    g_clear_pointer(&storage->ids, g_hash_table_unref);
    g_ptr_array_unref(storage->stylesheets);
    g_ptr_array_unref(storage->elements);
    g_bytes_unref(storage->stored);
    g_bytes_unref(storage->text);
    sp_arena_free(storage->arena);
    g_free(storage);
}

/* A NUL follows `bytes`, so plain UTF-8 needs no copy. */
static SpDocument *parse_file(GBytes *bytes, const char *name, const char *folder, GError **error)
{
    SpEncoding encoding;
    GBytes *text = sp_decode(bytes, name, &encoding, error);
    if (!text)
        return NULL;
    g_autoptr(SpDocument) document = sp_document_new(text, name, folder, &encoding);
    document->storage->stored = g_bytes_ref(bytes);
    return sp_document_parse_text(document, error) ? g_steal_pointer(&document) : NULL;
}

SpDocument *sp_document_parse(GBytes *bytes, const char *name, const char *folder, GError **error)
{
    size_t length;
    const char *data = g_bytes_get_data(bytes, &length);
    char *copy = g_malloc(length + 1);
    if (length)
        memcpy(copy, data, length);
    copy[length] = '\0';
    g_autoptr(GBytes) terminated = g_bytes_new_take(copy, length);
    return parse_file(terminated, name, folder, error);
}

SpDocument *sp_document_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = sp_file_read(path, error);
    if (!bytes)
        return NULL;
    /* What comes through a pipe has no folder of its own. */
    bool has_folder = strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *folder = has_folder ? realpath(parent, NULL) : NULL;
    return parse_file(bytes, path, folder, error);
}

GBytes *sp_document_encode(const SpDocument *document, GError **error)
{
    const SpStorage *storage = document->storage;
    if (storage->stored)
        return g_bytes_ref(storage->stored);
    return sp_encode(storage->text, &storage->encoding, error);
}

bool sp_document_save(const SpDocument *document, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = sp_document_encode(document, error);
    return bytes && sp_file_write(path, bytes, error);
}

/* A document that refers to an external entity does not parse, so only the label can be wrong. */
GBytes *sp_document_plain_bytes(const SpDocument *document)
{
    static const char UTF8[] = "UTF-8";
    const char *text = document->text;
    SpRange label = sp_declared_encoding(text, document->length);
    size_t length = label.end - label.start;
    if (!length ||
        (length == strlen(UTF8) && !g_ascii_strncasecmp(text + label.start, UTF8, length)))
        return g_bytes_ref(document->storage->text);
    GString *plain = g_string_new_len(text, label.start);
    g_string_append(plain, UTF8);
    g_string_append(plain, text + label.end);
    return g_string_free_to_bytes(plain);
}

static GHashTable *index_ids(const SpDocument *document)
{
    GHashTable *ids = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = document->element_count; i-- > 0;) {
        const SpElement *element = document->elements[i];
        if (element->id)
            g_hash_table_insert(ids, (void *)element->id, (void *)element);
    }
    return ids;
}

const SpElement *sp_document_find(const SpDocument *document, const char *id)
{
    SpStorage *storage = document->storage;
    if (!id || !*id)
        return NULL;
    if (g_once_init_enter(&storage->ids))
        g_once_init_leave(&storage->ids, index_ids(document));
    return g_hash_table_lookup(storage->ids, id);
}

/* A URL may have space around it, and its fragment may be percent-encoded. */
const SpElement *sp_document_resolve(const SpDocument *document, const char *url)
{
    while (url && g_ascii_isspace(*url))
        url++;
    if (!url || *url != '#')
        return NULL;
    const SpElement *target = sp_document_find(document, url + 1);
    if (target)
        return target;
    g_autofree char *trimmed = g_strchomp(g_strdup(url + 1));
    g_autofree char *decoded = g_uri_unescape_string(trimmed, NULL);
    return sp_document_find(document, decoded ? decoded : trimmed);
}

static const SpElement *element_before(const SpDocument *document, guint32 offset)
{
    unsigned low = 0, high = document->element_count;
    while (low < high) {
        unsigned middle = low + (high - low) / 2;
        if (document->elements[middle]->range.start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? document->elements[low - 1] : NULL;
}

void sp_document_locate(const SpDocument *document, guint32 offset, unsigned *line,
                        unsigned *column)
{
    const SpElement *near = element_before(document, offset);
    SpPlace place = near ? (SpPlace){near->range.start, near->line, near->column} : SP_PLACE_START;
    sp_place_advance(&place, document->text, MIN(offset, document->length));
    *line = place.line;
    *column = place.column;
}

unsigned sp_document_line_at(const SpDocument *document, guint32 offset)
{
    unsigned line, column;
    sp_document_locate(document, offset, &line, &column);
    return line;
}

bool sp_document_has_tag(const SpDocument *document, SpTag tag)
{
    for (unsigned i = 1; i < document->element_count; i++)
        if (document->elements[i]->tag == tag)
            return true;
    return false;
}
