/* Saves a document, and notices when its relative references will no longer lead anywhere. */
#include "batch/save.h"

#include "batch/pool.h"
#include "document/file.h"
#include "report/amend.h"

#include <stdlib.h>
#include <sys/stat.h>

bool sp_same_file(const char *first, const char *second)
{
    struct stat a, b;
    return !g_str_equal(first, "-") && !g_str_equal(second, "-") && stat(first, &a) == 0 &&
           stat(second, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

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

bool sp_save(const SpDocument *document, const char *target, unsigned *stranded, GError **error)
{
    g_autoptr(GBytes) bytes = sp_document_encode(document, error);
    if (!bytes || !sp_pool_write_output(target, bytes, error))
        return false;
    g_autofree char *folder = g_path_get_dirname(target);
    bool moved = document->folder && sp_file_output_descriptor(target) < 0 &&
                 !sp_same_file(document->name, target) && !same_folder(document->folder, folder);
    *stranded = moved ? find_relative_reference(document) : 0;
    return true;
}

void sp_save_into_record(const SpDocument *document, const char *target, SpRecord *record)
{
    g_autoptr(GError) error = NULL;
    unsigned stranded = 0;
    if (!sp_save(document, target, &stranded, &error)) {
        const char *cause = sp_error_code_name(error), *reason = sp_error_cause(error);
        sp_member_set_text(sp_record_add_finding(record, "error", cause, reason), "file", target);
        sp_member_set_text(record, "verdict", "error");
        sp_member_set_text(record, "cause", cause);
        sp_member_set_text(record, "reason", reason);
        json_object_set_boolean_member(record, "changed", FALSE);
        return;
    }
    sp_member_set_text(record, "output", target);
    if (!stranded)
        return;
    JsonObject *note = sp_record_add_note(record, "relative-reference", SP_STRANDED_WARNING);
    sp_member_set_text(note, "file", target);
    sp_member_set_place(note, "line", stranded);
}
