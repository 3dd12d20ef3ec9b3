/* A baseline in memory and as text. docs/formats.md describes the file. */
#include "batch/baseline-entry.h"

#include "document/file.h"
#include "syntax/number.h"

#define HEADER "svgproof baseline "

/* Version 2 added the size. */
enum { VERSION = 2 };
enum { FIELD_FILE, FIELD_VERDICT, FIELD_CAUSE, FIELD_PASS, FIELD_SIZE, FIELD_COUNT };

static void entry_clear(void *data)
{
    SpBaselineEntry *entry = data;
    g_free(entry->verdict);
    g_free(entry->cause);
    g_free(entry->pass);
}

static int by_name(const void *first, const void *second, void *data G_GNUC_UNUSED)
{
    return strcmp(first, second);
}

SpKnown *sp_baseline_new(const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(absolute);
    SpKnown *known = g_new(SpKnown, 1);
    *known = (SpKnown){g_strdup(path), g_build_filename(folder, "/", NULL),
                       g_tree_new_full(by_name, NULL, g_free, (GDestroyNotify)g_array_unref)};
    return known;
}

void sp_baseline_free(SpKnown *known)
{
    g_tree_unref(known->files);
    g_free(known->folder);
    g_free(known->path);
    g_free(known);
}

void sp_baseline_add(SpKnown *known, const char *name, const char *verdict, const char *cause,
                     const char *pass, SpFindingSize size)
{
    GArray *entries = g_tree_lookup(known->files, name);
    if (!entries) {
        entries = g_array_new(FALSE, FALSE, sizeof(SpBaselineEntry));
        g_array_set_clear_func(entries, entry_clear);
        g_tree_insert(known->files, g_strdup(name), entries);
    }
    SpBaselineEntry entry = {g_strdup(verdict), g_strdup(cause), g_strdup(pass), size};
    g_array_append_val(entries, entry);
}

/* The file's syntax. */

static const char specials[] = "\\\t\n\r#", letters[] = "\\tnr#";

static bool unescape(char *field)
{
    char *out = field;
    for (const char *at = field; *at; at++) {
        const char *letter = *at == '\\' && at[1] ? strchr(letters, at[1]) : NULL;
        if (*at == '\\' && !letter)
            return false;
        *out++ = letter ? specials[letter - letters] : *at;
        at += letter != NULL;
    }
    *out = '\0';
    return true;
}

static void append_escaped(GString *out, const char *field)
{
    for (const char *at = field; *at; at++) {
        const char *special = *at != '#' || at == field ? strchr(specials, *at) : NULL;
        if (special)
            g_string_append_c(out, '\\');
        g_string_append_c(out, special ? letters[special - specials] : *at);
    }
}

static bool parse_measure(const char *word, SpFindingSize *size)
{
    for (SpSizeMeasure measure = 0; measure < SP_SIZE_COUNT; measure++) {
        const char *name = sp_size_measures[measure].name;
        if (g_str_has_prefix(word, name) && word[strlen(name)] == '=')
            return sp_number_parse(word + strlen(name) + 1, &size->of[measure]) &&
                   size->of[measure] >= 0;
    }
    return false;
}

static bool parse_size(const char *field, SpFindingSize *size)
{
    g_auto(GStrv) words = g_strsplit(field, " ", -1);
    for (char **word = words; *word; word++)
        if (!parse_measure(*word, size))
            return false;
    return true;
}

/* Each of these two returns what is wrong with the line, or NULL. */

static const char *parse_header(const char *line, guint64 *version)
{
    if (!g_str_has_prefix(line, HEADER) ||
        !g_ascii_string_to_unsigned(line + strlen(HEADER), 10, 1, G_MAXUINT, version, NULL))
        return "not a baseline, whose first line is '" HEADER "1' or '" HEADER "2'";
    return *version > VERSION ? "the baseline is of a later version of svgproof" : NULL;
}

static const char *parse_entry(SpKnown *known, const char *line, guint64 version)
{
    if (!*line || *line == '#')
        return NULL;
    g_auto(GStrv) fields = g_strsplit(line, "\t", FIELD_COUNT + 1);
    unsigned count = g_strv_length(fields);
    if (count < FIELD_PASS || count > (version == 1 ? FIELD_SIZE : FIELD_COUNT) ||
        !*fields[FIELD_FILE])
        return "expected a file, a verdict, a cause and perhaps a pass and a size, with tabs "
               "between them";
    for (unsigned i = 0; i < count; i++)
        if (!unescape(fields[i]))
            return "a backslash must stand before \\, t, n, r or #";
    SpFindingSize size = SP_ANY_SIZE;
    if (count > FIELD_SIZE && !parse_size(fields[FIELD_SIZE], &size))
        return "expected a size such as 'shift_px=2 pixels=340 max_delta=255'";
    sp_baseline_add(known, fields[FIELD_FILE], fields[FIELD_VERDICT], fields[FIELD_CAUSE],
                    count > FIELD_PASS ? fields[FIELD_PASS] : "", size);
    return NULL;
}

SpKnown *sp_baseline_parse(const char *text, size_t length, const char *path, GError **error)
{
    g_autoptr(SpKnown) known = sp_baseline_new(path);
    const char *end = text + length;
    guint64 version = 0;
    if (length >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    for (unsigned number = 1; text < end || number == 1; number++) {
        const char *stop = text < end ? memchr(text, '\n', (size_t)(end - text)) : NULL;
        size_t size = (size_t)((stop ? stop : end) - text);
        g_autofree char *line = g_strndup(text, size - (size && text[size - 1] == '\r'));
        const char *fault = !g_utf8_validate_len(text, size, NULL) ? "the line is not UTF-8 text"
                            : number == 1                          ? parse_header(line, &version)
                                          : parse_entry(known, line, version);
        if (fault) {
            sp_fail(error, SVGPROOF_ERROR_PARSE, path, number, 0, "%s", fault);
            return NULL;
        }
        text = stop ? stop + 1 : end;
    }
    return g_steal_pointer(&known);
}

SpKnown *sp_baseline_load(const char *path, GError **error)
{
    g_autofree char *text = NULL;
    gsize length = 0;
    g_autoptr(GError) failure = NULL;
    if (g_file_get_contents(path, &text, &length, &failure))
        return sp_baseline_parse(text, length, path, error);
    sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "%s",
            failure->code == G_FILE_ERROR_NOENT ? "no such baseline; --write-baseline makes one"
                                                : failure->message);
    return NULL;
}

static int by_fields(const void *first, const void *second)
{
    const SpBaselineEntry *a = first, *b = second;
    int order = strcmp(a->verdict, b->verdict);
    order = order ? order : strcmp(a->cause, b->cause);
    order = order ? order : strcmp(a->pass, b->pass);
    for (SpSizeMeasure measure = 0; !order && measure < SP_SIZE_COUNT; measure++)
        order = (a->size.of[measure] > b->size.of[measure]) -
                (a->size.of[measure] < b->size.of[measure]);
    return order;
}

/* Returns whether the entry has a size. */
static bool print_entry(GString *out, const char *name, const SpBaselineEntry *entry)
{
    g_autoptr(GString) size = g_string_new(NULL);
    for (SpSizeMeasure measure = 0; measure < SP_SIZE_COUNT; measure++) {
        if (entry->size.of[measure] < 0)
            continue;
        g_string_append_printf(size, "%c%s=", size->len ? ' ' : '\t',
                               sp_size_measures[measure].name);
        sp_number_print(size, entry->size.of[measure]);
    }
    append_escaped(out, name);
    append_escaped(g_string_append(out, "\t"), entry->verdict);
    append_escaped(g_string_append(out, "\t"), entry->cause);
    append_escaped(g_string_append(out, *entry->pass || size->len ? "\t" : ""), entry->pass);
    g_string_append_printf(out, "%s\n", size->str);
    return size->len > 0;
}

/* A baseline without sizes is written as version 1, which every release reads. */
char *sp_baseline_print(const SpKnown *known)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    bool has_sizes = false;
    for (GTreeNode *node = g_tree_node_first(known->files); node; node = g_tree_node_next(node)) {
        GArray *entries = g_tree_node_value(node);
        g_array_sort(entries, by_fields);
        for (unsigned i = 0; i < entries->len; i++)
            has_sizes |= print_entry(lines, g_tree_node_key(node),
                                     &g_array_index(entries, SpBaselineEntry, i));
    }
    return g_strdup_printf(HEADER "%d\n%s", has_sizes ? VERSION : 1, lines->str);
}

bool sp_baseline_save(const SpKnown *known, GError **error)
{
    g_autofree char *text = sp_baseline_print(known);
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return sp_file_write(known->path, bytes, error);
}
