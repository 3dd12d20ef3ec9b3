/* The reference picture. No other file includes librsvg. */
#include "raster/picture.h"

#include "base/supervision.h"
#include "raster/language.h"

#include <librsvg/rsvg.h>

/* Not every version of librsvg declares a cleanup for its handle. */
typedef RsvgHandle Handle;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Handle, g_object_unref)

static const double CSS_DPI = 96;

/* librsvg opens data: URIs, and files at or below the folder of the base once links are resolved.
 * Without a base it opens no file. */
static GFile *base_file(const SpDocument *document)
{
    return document->folder ? g_file_new_build_filename(document->folder, "document.svg", NULL)
                            : NULL;
}

static RsvgHandle *load(const SpDocument *document, GBytes *bytes, GError **error)
{
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(bytes);
    g_autoptr(GFile) base = base_file(document);
    /* The document has passed our own limits, and libxml2's refuse large embedded images. */
    g_autoptr(Handle) handle =
        rsvg_handle_new_from_stream_sync(stream, base, RSVG_HANDLE_FLAG_UNLIMITED, NULL, error);
    if (!handle)
        return NULL;
    rsvg_handle_set_dpi(handle, CSS_DPI);
    return g_steal_pointer(&handle);
}

static bool draw(RsvgHandle *handle, SpCanvas canvas, SpPicture *picture, GError **error)
{
    if (canvas.css.width <= 0 || canvas.css.height <= 0)
        return true;
    cairo_t *cr = cairo_create(picture);
    cairo_scale(cr, canvas.scale, canvas.scale);
    RsvgRectangle viewport = {0, 0, canvas.css.width, canvas.css.height};
    bool drawn = cairo_status(cr) == CAIRO_STATUS_SUCCESS &&
                 rsvg_handle_render_document(handle, cr, &viewport, error);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status != CAIRO_STATUS_SUCCESS && !*error)
        g_set_error_literal(error, RSVG_ERROR, RSVG_ERROR_FAILED, cairo_status_to_string(status));
    return drawn && !*error;
}

SpPicture *sp_picture_librsvg(const SpDocument *document, SpCanvas canvas, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(SpDocument) chosen = sp_document_for_reader(document, SP_READER_LANGUAGE);
    g_autoptr(GBytes) bytes = sp_document_plain_bytes(chosen);
    if (!sp_attempt_begin(bytes, (guint32)(canvas.width + canvas.height))) {
        sp_fail(error, SVGPROOF_ERROR_DRAW, document->name, 0, 0,
                "librsvg cannot draw it: librsvg crashes on this file");
        return NULL;
    }
    g_autoptr(Handle) handle = load(document, bytes, &cause);
    g_autoptr(SpPicture) picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, canvas.width, canvas.height);
    canvas.scale *= sp_document_has_tag(document, SP_TAG_PATTERN) ? SP_TILE_BIAS : 1;
    bool drawn = handle && draw(handle, canvas, picture, &cause);
    sp_attempt_end();
    if (drawn)
        return g_steal_pointer(&picture);
    sp_fail(error, SVGPROOF_ERROR_DRAW, document->name, 0, 0, "librsvg cannot draw it: %s",
            cause ? g_strchomp(cause->message) : "no reason given");
    return NULL;
}

char *sp_librsvg_version(void)
{
    return g_strdup_printf("%u.%u.%u", rsvg_major_version, rsvg_minor_version, rsvg_micro_version);
}
