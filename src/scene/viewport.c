/* The viewport that an svg or an instanced symbol opens, and the fit of its viewBox. */
#include "scene/viewport.h"

#include "scene/percentages.h"
#include "scene/use.h"
#include "syntax/view-box.h"

#include <math.h>

static const SpNode *instancing_use(const SpNode *node)
{
    return node->via == node->parent ? node->via : NULL;
}

/* The width or height that the use gives. Browsers hand it down as written, so an em in it is the
 * instance's. */
static bool given_side(SpEvaluator *evaluator, const SpNode *instance, const char *name,
                       SpAxis axis, double *side)
{
    const SpNode *use = instancing_use(instance);
    if (!use || !sp_evaluator_length(evaluator, use, name, axis, side))
        return false;
    const char *text = sp_element_get(use->element, name);
    SpMeasure measure;
    if (!text || instance->style->font->size == use->style->font->size ||
        !sp_cascade_parse_length(evaluator->cascade, use->element, instance->style, text, &measure))
        return true;
    double handed_down = sp_measure_resolve(measure, sp_axis_extent(axis, use->viewport));
    if (handed_down != *side && !sp_evaluator_deviates(evaluator, SP_DEVIATION_USE_SIZE_EM, use))
        *side = handed_down;
    return true;
}

static double symbol_side(SpEvaluator *evaluator, const SpNode *symbol, const char *name,
                          SpAxis axis)
{
    double side = 0, whole = sp_axis_extent(axis, symbol->viewport);
    if (given_side(evaluator, symbol, name, axis, &side))
        return side;
    if (!sp_evaluator_length(evaluator, symbol, name, axis, &side) || side == whole ||
        sp_evaluator_deviates(evaluator, SP_DEVIATION_SYMBOL_SIZE, symbol))
        return whole;
    return side;
}

static double svg_side(SpEvaluator *evaluator, const SpNode *svg, const char *name, SpAxis axis)
{
    double whole = sp_axis_extent(axis, svg->viewport), own = whole, given = 0;
    if (sp_evaluator_length(evaluator, svg, name, axis, &own) && own < 0 &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_NEGATIVE_VIEWPORT, svg))
        own = whole;
    bool is_given = given_side(evaluator, svg, name, axis, &given);
    if (!is_given && own != whole &&
        sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_SIZE, svg))
        return whole;
    if (is_given && given != own &&
        !sp_evaluator_deviates(evaluator, SP_DEVIATION_USE_SIZE_ON_SVG, svg->parent))
        return given;
    return own;
}

static SpBox nested_box(SpEvaluator *evaluator, const SpNode *node)
{
    bool symbol = node->element->tag == SP_TAG_SYMBOL;
    SpBox box = {0};
    sp_evaluator_length(evaluator, node, "x", SP_AXIS_X, &box.x);
    sp_evaluator_length(evaluator, node, "y", SP_AXIS_Y, &box.y);
    if ((box.x != 0 || box.y != 0) &&
        sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_POSITION, node))
        box.x = box.y = 0;
    box.width = fmax(0, (symbol ? symbol_side : svg_side)(evaluator, node, "width", SP_AXIS_X));
    box.height = fmax(0, (symbol ? symbol_side : svg_side)(evaluator, node, "height", SP_AXIS_Y));
    return box;
}

static const char *fit_attribute(const SpEvaluator *evaluator, const SpNode *node, const char *name)
{
    return sp_view_fit_attribute(evaluator->scene->options.view, evaluator->document, node->element,
                                 name);
}

/* None where the attribute is absent or has no effect. */
static SpBox read_view_box(SpEvaluator *evaluator, SpNode *node)
{
    const char *text = fit_attribute(evaluator, node, "viewBox");
    SpBox box;
    if (!text)
        return SP_BOX_NONE;
    if (!sp_view_box_parse(text, &box)) {
        if (sp_evaluator_deviates(evaluator, SP_DEVIATION_INVALID_VIEW_BOX, node))
            node->rendered = false;
        return SP_BOX_NONE;
    }
    if (sp_box_has_area(box))
        return box;
    if (!sp_evaluator_deviates(evaluator, SP_DEVIATION_EMPTY_VIEW_BOX, node))
        node->rendered = false;
    return SP_BOX_NONE;
}

static bool keeps_outer_size(SpEvaluator *evaluator, const SpNode *node, SpSize size)
{
    return instancing_use(node) &&
           (size.width != node->viewport.width || size.height != node->viewport.height) &&
           sp_content_has_percentage(evaluator->cascade, evaluator->document, node->element,
                                     node->style) &&
           sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_PERCENTAGES, node);
}

SpViewport *sp_viewport_new(SpEvaluator *evaluator, SpNode *node)
{
    SpTag tag = node->element->tag;
    if (tag != SP_TAG_SVG && !(tag == SP_TAG_SYMBOL && instancing_use(node)))
        return NULL;
    SpViewport *viewport = SP_ARENA_NEW(evaluator->arena, SpViewport, 1);
    SpSize css = evaluator->scene->canvas.css;
    SpBox box = node->parent ? nested_box(evaluator, node) : (SpBox){0, 0, css.width, css.height};
    SpBox view_box = read_view_box(evaluator, node);
    *viewport = (SpViewport){
        .box = box,
        .view_box = view_box,
        .fit = SP_MATRIX_IDENTITY,
        .size = {box.width, box.height},
        .clips = node->parent && node->style->overflow_clips,
    };
    if (!sp_box_is_none(view_box)) {
        viewport->size = (SpSize){view_box.width, view_box.height};
        SpAspect aspect = sp_aspect_parse(fit_attribute(evaluator, node, "preserveAspectRatio"));
        /* Browsers skip the fit into a viewport without area. It shows only where overflow does. */
        if (sp_box_has_area(box))
            viewport->fit = sp_box_fit(view_box, (SpBox){0, 0, box.width, box.height}, aspect);
    } else if (keeps_outer_size(evaluator, node, viewport->size)) {
        viewport->size = node->viewport;
    }
    if (!sp_box_has_area(box) && (viewport->clips || !node->parent))
        node->rendered = false;
    return viewport;
}
