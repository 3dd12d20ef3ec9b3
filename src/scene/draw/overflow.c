/* The clip of a viewport. */
#include "scene/draw/draw.h"

/* A box, in the space that `matrix` maps; none for no clip. */
typedef struct {
    SpBox box;
    SpMatrix matrix;
} Window;

static bool is_within(SpBox inner, SpBox outer)
{
    double slack = 1e-4 * (outer.width + outer.height);
    return sp_box_is_none(inner) || (inner.x >= outer.x - slack && inner.y >= outer.y - slack &&
                                     inner.x + inner.width <= outer.x + outer.width + slack &&
                                     inner.y + inner.height <= outer.y + outer.height + slack);
}

static bool cuts(Window window, const SpItem *content)
{
    SpMatrix from_device;
    if (sp_box_is_none(window.box) || !sp_matrix_invert(window.matrix, &from_device))
        return false;
    return !is_within(sp_group_extent(content, from_device), window.box);
}

/* librsvg asks the use whether to clip, and reads the symbol's own overflow the wrong way round. */
static Window symbol_window(SpEvaluator *evaluator, const SpNode *symbol, Window browser,
                            const SpItem *content)
{
    bool clips = symbol->parent->style->overflow_clips || !symbol->inner->clips;
    Window librsvg = {clips ? symbol->inner->view_box : SP_BOX_NONE, symbol->ctm};
    if ((cuts(browser, content) || cuts(librsvg, content)) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_SYMBOL_CLIP, symbol))
        return librsvg;
    return browser;
}

/* The picture's edge is the root's clip, until a transform moves the root. */
static bool clips(SpEvaluator *evaluator, const SpNode *node)
{
    if (node->parent)
        return node->inner->clips;
    return !sp_matrix_is_identity(node->transform) &&
           !sp_evaluator_deviates(evaluator, SP_DEVIATION_ROOT_TRANSFORM, node);
}

void sp_draw_viewport(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    SpGroup group = sp_group_open(evaluator, node);
    sp_draw_children(evaluator, node, &group);
    Window window = {clips(evaluator, node) ? node->inner->box : SP_BOX_NONE, node->inner->matrix};
    if (node->element->tag == SP_TAG_SYMBOL)
        window = symbol_window(evaluator, node, window, group.group);
    if (sp_box_is_none(window.box)) {
        sp_group_dissolve(&group, into);
        return;
    }
    group.group->effects.clip = sp_clip_to_box(evaluator, node, window.box, window.matrix);
    sp_group_close(&group, into);
}
