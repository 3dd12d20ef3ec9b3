/* Puts labels in the place of paths in a record. */
#include "batch/label.h"

#include "base/path.h"
#include "report/amend.h"

static void rename_member(JsonObject *object, const char *member, SpLabel label)
{
    g_autofree char *path = sp_json_file_name(sp_member_string(object, member));
    if (!path || !label.name)
        return;
    g_autofree char *rest = sp_path_below(path, label.path);
    g_autofree char *name = g_build_filename(label.name, rest, NULL);
    sp_member_set_text(object, member, name);
}

/* A finding has a file of its own only when it lies in the file before. */
static void rename_finding(JsonObject *finding, const void *before)
{
    rename_member(finding, "file", *(const SpLabel *)before);
}

void sp_label_record(SpRecord *record, SpLabel before, SpLabel after)
{
    rename_member(record, "before", before);
    rename_member(record, "after", after);
    /* What a tool wrote has no path, so its findings are placed in the file before. */
    rename_member(record, "file", sp_member_length(record, "exec") ? before : after);
    sp_record_each_finding(record, rename_finding, &before);
}
