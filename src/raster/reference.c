/* Asks librsvg for a view. It has no notion of a scheme, a state, a language or a moment, so it can
 * show only those views that some document shows at rest. */
#include "raster/reference.h"
#include "document/edits.h"

bool sp_librsvg_can_show(const SpDocument *document, const SpView *view)
{
    SpViewKind kind = sp_view_kind(view);
    if (kind != SP_VIEW_FRAGMENT)
        return kind == SP_VIEW_STILL || kind == SP_VIEW_SYMBOL;
    const SpElement *target = sp_view_target(view, document);
    return target && target->tag == SP_TAG_VIEW && !strstr(document->text, ":target");
}

SpPicture *sp_picture_librsvg_view(const SpDocument *document, const SpView *view, SpCanvas canvas,
                                   GError **error)
{
    static const char *const FIT[] = {"viewBox", "preserveAspectRatio"};
    if (!sp_librsvg_can_show(document, view)) {
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, document->name, 0, 0,
                "librsvg cannot be asked for the view '%s'", sp_view_name(view));
        return NULL;
    }
    if (sp_view_kind(view) != SP_VIEW_FRAGMENT)
        return sp_picture_librsvg(document, canvas, error);
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    for (size_t i = 0; i < G_N_ELEMENTS(FIT); i++) {
        const char *value = sp_view_fit_attribute(view, document, document->root, FIT[i]);
        if (value)
            sp_edits_set(edits, document->root, FIT[i], value);
    }
    g_autoptr(SpDocument) fitted = sp_edits_apply(edits, error);
    return fitted ? sp_picture_librsvg(fitted, canvas, error) : NULL;
}

static SpReferencePicture draw(G_GNUC_UNUSED void *state, const SpScene *scene, GError **error)
{
    return (SpReferencePicture){
        sp_picture_librsvg_view(scene->document, scene->options.view, scene->canvas, error)};
}

const SpReferenceKind SP_REFERENCE_LIBRSVG = {
    .name = "librsvg", .can_show = sp_librsvg_can_show, .draw = draw};
