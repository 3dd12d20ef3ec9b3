/* Writing a rewritten document where the call asks. */
#include "cli/cli.h"

#include "document/file.h"

#include <stdlib.h>

static bool is_relative(const char *href)
{
    return href && *href && *href != '#' && *href != '/' && !g_uri_peek_scheme(href);
}

/* The line of the first reference that is resolved against the document's folder, or 0. */
static unsigned find_relative_reference(const SpDocument *document)
{
    for (const char *const *href = document->stylesheets; href && *href; href++)
        if (is_relative(*href))
            return 1;
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        bool loads = element->tag != SP_TAG_A && element->tag != SP_TAG_FOREIGN;
        if ((loads && is_relative(sp_element_href(element))) ||
            (element->tag == SP_TAG_STYLE && strstr(element->text, "@import")))
            return element->line;
    }
    return 0;
}

static bool same_folder(const char *first, const char *second)
{
    g_autofree char *a = realpath(first, NULL), *b = realpath(second, NULL);
    return g_strcmp0(a, b) == 0;
}

bool cli_save(const SpDocument *document, const char *target, GError **error)
{
    g_autoptr(GBytes) bytes = sp_document_encode(document, error);
    if (!bytes || !sp_pool_write_output(target, bytes, error))
        return false;
    g_autofree char *folder = g_path_get_dirname(target);
    bool moved = document->folder && sp_file_output_descriptor(target) < 0 &&
                 !cli_same_file(document->name, target) && !same_folder(document->folder, folder);
    unsigned line = moved ? find_relative_reference(document) : 0;
    if (line)
        cli_say(target, line,
                "warning: it may name files beside the original, which it will not find from here");
    return true;
}
