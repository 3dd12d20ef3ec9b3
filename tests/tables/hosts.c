/* Reads the tables of tests/tables, and makes documents of the rows of hosts.tsv. */
#include "hosts.h"

#include "document/edits.h"

GPtrArray *read_table(const char *name)
{
    g_autofree char *relative = g_build_filename("tests", "tables", name, NULL);
    g_autofree char *path = test_source_path(relative);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++)
        if (**line)
            g_ptr_array_add(rows, g_strsplit(*line, "\t", -1));
    g_assert_cmpuint(rows->len, >, 0);
    return rows;
}

Change change_at(const GPtrArray *changes, unsigned position)
{
    char **fields = changes->pdata[position];
    return (Change){fields[0], g_str_equal(fields[1], "css"), fields[2], fields[3]};
}

static const char *markup_of(const char *host)
{
    static GPtrArray *hosts;
    if (!hosts)
        hosts = read_table("hosts.tsv");
    for (unsigned i = 0; i < hosts->len; i++) {
        char **fields = hosts->pdata[i];
        if (g_str_equal(fields[0], host))
            return fields[2];
    }
    g_error("no host is named %s", host);
}

/* The same as fileOf() in tools/record-tables.mjs. */
static char *host_text(const char *host)
{
    return g_strdup_printf("<svg%s xmlns='" SP_NAMESPACE_SVG "' xmlns:xlink='" SP_NAMESPACE_XLINK
                           "' width='96' height='96' font-family='DejaVu Serif'>%s%s</svg>",
                           g_str_equal(host, "root") ? " id='it'" : "", markup_of("defs"),
                           markup_of(host));
}

SpDocument *host_document(const char *host)
{
    g_autofree char *text = host_text(host);
    return test_document(text);
}

SpDocument *host_with(const char *host, const char *attribute, const char *value)
{
    g_autoptr(SpDocument) document = host_document(host);
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    const SpElement *it = sp_document_find(document, "it");
    if (*value)
        sp_edits_set(edits, it, attribute, value);
    else
        sp_edits_remove(edits, it, attribute);
    g_autoptr(GError) error = NULL;
    SpDocument *changed = sp_edits_apply(edits, &error);
    g_assert_no_error(error);
    return changed;
}
