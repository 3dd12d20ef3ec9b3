/* The public functions that load, parse and save a document. */
#include "api/handles.h"

#include <errno.h>

SvgproofDocument *svgproof_document_load(const char *path, GError **error)
{
    g_return_val_if_fail(path, NULL);
    return sp_document_wrap(sp_document_load(path, error));
}

SvgproofDocument *svgproof_document_parse(GBytes *bytes, const char *name, const char *folder,
                                          GError **error)
{
    g_return_val_if_fail(bytes && name, NULL);
    g_autofree char *absolute = folder ? realpath(folder, NULL) : NULL;
    if (folder && !absolute) {
        sp_fail(error, SVGPROOF_ERROR_IO, folder, 0, 0, "%s", g_strerror(errno));
        return NULL;
    }
    return sp_document_wrap(sp_document_parse(bytes, name, absolute, error));
}

SvgproofDocument *svgproof_document_ref(const SvgproofDocument *document)
{
    g_return_val_if_fail(document, NULL);
    return sp_document_wrap(sp_document_ref(sp_document_unwrap(document)));
}

void svgproof_document_unref(SvgproofDocument *document)
{
    sp_document_unref((SpDocument *)document);
}

const char *svgproof_document_name(const SvgproofDocument *document)
{
    return sp_document_unwrap(document)->name;
}

GBytes *svgproof_document_encode(const SvgproofDocument *document, GError **error)
{
    g_return_val_if_fail(document, NULL);
    return sp_document_encode(sp_document_unwrap(document), error);
}

gboolean svgproof_document_save(const SvgproofDocument *document, const char *path, GError **error)
{
    g_return_val_if_fail(document && path, FALSE);
    return sp_document_save(sp_document_unwrap(document), path, error);
}
