/* A file of the report that is written aside, and replaces the old one only when it is whole. */
#include "report/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

struct SpDraft {
    char *folder;
    char *path; /* NULL once it is published */
    FILE *stream;
};

static bool fail(const char *path, GError **error)
{
    return sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "cannot write the report: %s",
                   g_strerror(errno));
}

SpDraft *sp_draft_new(const char *folder, GError **error)
{
    g_autofree char *path = g_build_filename(folder, ".draft-XXXXXX", NULL);
    int descriptor = g_mkdir_with_parents(folder, 0777) == 0
                         ? g_mkstemp_full(path, O_WRONLY | O_CLOEXEC, 0666)
                         : -1;
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!stream) {
        fail(folder, error);
        return NULL;
    }
    SpDraft *draft = g_new(SpDraft, 1);
    *draft = (SpDraft){g_strdup(folder), g_steal_pointer(&path), stream};
    return draft;
}

void sp_draft_free(SpDraft *draft)
{
    fclose(draft->stream);
    if (draft->path)
        g_unlink(draft->path);
    g_free(draft->path);
    g_free(draft->folder);
    g_free(draft);
}

bool sp_draft_append(SpDraft *draft, const char *text, GError **error)
{
    return fputs(text, draft->stream) >= 0 || fail(draft->folder, error);
}

bool sp_draft_publish(SpDraft *draft, const char *name, GError **error)
{
    g_autofree char *target = g_build_filename(draft->folder, name, NULL);
    if (fflush(draft->stream) != 0 || ferror(draft->stream) || g_rename(draft->path, target) != 0)
        return fail(target, error);
    g_clear_pointer(&draft->path, g_free);
    return true;
}
