/* Chooses the kind of reference that a value names, and puts the document's name on its errors. */
#include "raster/reference.h"

/* A value that is none of these names is a command. */
static const SpReferenceKind *const NAMED[] = {&SP_REFERENCE_CHROMIUM};

struct SpReference {
    const SpReferenceKind *kind;
    void *state;
    char *name;
};

static char *program_name(const char *command)
{
    g_auto(GStrv) words = NULL;
    return g_path_get_basename(g_shell_parse_argv(command, NULL, &words, NULL) ? words[0]
                                                                               : command);
}

SpReference *sp_reference_new(const char *value, GError **error)
{
    const SpReferenceKind *kind = &SP_REFERENCE_COMMAND;
    for (unsigned i = 0; i < G_N_ELEMENTS(NAMED); i++)
        if (g_str_equal(value, NAMED[i]->name))
            kind = NAMED[i];
    void *state = kind->open(value, error);
    if (!state)
        return NULL;
    SpReference *reference = g_new(SpReference, 1);
    *reference = (SpReference){kind, state, program_name(value)};
    return reference;
}

void sp_reference_free(SpReference *reference)
{
    if (!reference)
        return;
    reference->kind->close(reference->state);
    g_free(reference->name);
    g_free(reference);
}

const SpReferenceKind *sp_reference_kind(const SpReference *reference)
{
    return reference->kind;
}

const char *sp_reference_name(const SpReference *reference)
{
    return reference->name;
}

SpPicture *sp_reference_draw(SpReference *reference, const SpScene *scene, GError **error)
{
    g_autoptr(GError) cause = NULL;
    SpPicture *picture = reference->kind->draw(reference->state, scene, &cause);
    if (!picture)
        sp_fail(error, SVGPROOF_ERROR_DRAW, scene->document->name, 0, 0, "the reference failed: %s",
                sp_error_cause(cause));
    return picture;
}
