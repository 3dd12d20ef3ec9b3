/* Chooses the kind of reference that a value names, and puts the document's name on its errors. */
#include "raster/reference.h"

/* A value that is none of these names is a command. */
static const SpReferenceKind *const NAMED[] = {&SP_REFERENCE_LIBRSVG, &SP_REFERENCE_CHROMIUM};

struct SpReference {
    const SpReferenceKind *kind;
    void *state;
    char *name, *value;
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
    void *state = kind->open ? kind->open(value, error) : NULL;
    if (kind->open && !state)
        return NULL;
    SpReference *reference = g_new(SpReference, 1);
    *reference = (SpReference){kind, state, program_name(value), g_strdup(value)};
    return reference;
}

void sp_reference_free(SpReference *reference)
{
    if (!reference)
        return;
    if (reference->kind->close)
        reference->kind->close(reference->state);
    g_free(reference->name);
    g_free(reference->value);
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

const char *sp_reference_value(const SpReference *reference)
{
    return reference->value;
}

SpReferencePicture sp_reference_draw(SpReference *reference, const SpScene *scene, GError **error)
{
    const SpView *view = scene->options.view;
    if (!reference->kind->can_show(scene->document, view)) {
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, scene->document->name, 0, 0,
                "%s cannot be asked for the view '%s'", reference->name, sp_view_name(view));
        return (SpReferencePicture){0};
    }
    g_autoptr(GError) cause = NULL;
    SpReferencePicture drawn = reference->kind->draw(reference->state, scene, &cause);
    if (!drawn.picture)
        sp_fail(error, SVGPROOF_ERROR_DRAW, scene->document->name, 0, 0, "%s",
                sp_error_cause(cause));
    return drawn;
}
