/* Joins the page's markup, style and modules into one file. */
#include "report/html/template.h"

#include <gio/gio.h>

#define PREFIX "/svgproof/page/"

/* The build generates it from page/resources.xml. */
GResource *sp_page_get_resource(void);

static char *load(const char *name)
{
    g_autofree char *path = g_strconcat(PREFIX, name, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(sp_page_get_resource(), path, 0, NULL);
    g_assert(bytes);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* Browsers load no module from a file on disk, so the modules become one, each after those that it
 * imports. An import is a line of its own, and top-level names differ between the modules. */
static void append_module(GString *out, const char *name, GHashTable *seen)
{
    static const char from[] = " from './";
    if (!g_hash_table_add(seen, g_strdup(name)))
        return;
    g_autofree char *text = load(name);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        const char *source = g_str_has_prefix(*line, "import ") ? strstr(*line, from) : NULL;
        if (source) {
            source += strlen(from);
            g_autofree char *imported = g_strndup(source, strcspn(source, "'"));
            append_module(out, imported, seen);
        } else {
            g_string_append_c(g_string_append(out, *line), '\n');
        }
    }
}

/* The page's security policy lets only the text with this digest run. */
static void fill(GString *page, const char *slot, const char *digest_slot, const char *text)
{
    guint8 digest[32];
    gsize length = sizeof digest;
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, (const guchar *)text, -1);
    g_checksum_get_digest(checksum, digest, &length);
    g_autofree char *encoded = g_base64_encode(digest, length);
    g_string_replace(page, digest_slot, encoded, 1);
    g_string_replace(page, slot, text, 1);
}

char **sp_page_template(void)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) script = g_string_new(NULL);
    append_module(script, "main.js", seen);
    g_autofree char *style = load("style.css"), *markup = load("index.html");
    g_autoptr(GString) page = g_string_new(markup);
    fill(page, "@STYLE@", "@STYLE_DIGEST@", style);
    fill(page, "@SCRIPT@", "@SCRIPT_DIGEST@", script->str);
    return g_strsplit(page->str, "@DATA@", 2);
}
