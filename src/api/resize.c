/* The public function that resizes one shape; normalize/resize does the work. */
#include "api/handles.h"

#include "normalize/resize/resize.h"

/* The public values are fixed for good, whatever becomes of the inner ones. */
static const SpResizeAnchor ANCHORS[] = {
    SP_RESIZE_NW, SP_RESIZE_N,  SP_RESIZE_NE, SP_RESIZE_W,  SP_RESIZE_CENTER,
    SP_RESIZE_E,  SP_RESIZE_SW, SP_RESIZE_S,  SP_RESIZE_SE,
};
static const SpPivotPolicy PIVOTS[] = {SP_PIVOT_AUTO, SP_PIVOT_KEEP, SP_PIVOT_TRACK};

SvgproofDocument *svgproof_resize(SvgproofContext *context, const SvgproofDocument *document,
                                  const char *id, double width, double height,
                                  SvgproofAnchor anchor, SvgproofPivot pivot, GError **error)
{
    g_return_val_if_fail(context && document && id, NULL);
    if (!sp_context_validate(context, error))
        return NULL;
    if ((size_t)anchor >= G_N_ELEMENTS(ANCHORS) || (size_t)pivot >= G_N_ELEMENTS(PIVOTS)) {
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, "", 0, 0, "unknown anchor or pivot");
        return NULL;
    }
    const SpResizeOptions options = {id, {width, height}, ANCHORS[anchor], PIVOTS[pivot]};
    g_autoptr(SpResized) resized = sp_resize(sp_document_unwrap(document), &options, error);
    return resized ? sp_document_wrap(sp_document_ref(resized->document)) : NULL;
}
