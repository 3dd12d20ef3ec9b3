/* The value of fill or stroke becomes a paint (SVG 2, 13.2). */
#include "scene/draw/draw.h"
#include "scene/strict.h"
#include "scene/template.h"

/* The element whose paints context-fill and context-stroke name, or NULL. */
static const SpNode *context_of(const SpNode *node)
{
    if (node->via)
        return node->via;
    return node->role == SP_ROLE_MARKER ? node->owner : NULL;
}

/* The `page` view's context-fill and context-stroke, by SpPaintPart. */
static const SpColor PAGE_PAINTS[] = {{0.2, 0.6, 0.8, 1}, {0.8, 0.4, 0.2, 1}};

/* Whether the `page` view supplies the context: there is none, or it is the page's own `use`. */
static bool is_page(const SpEvaluator *evaluator, const SpNode *context)
{
    const SpView *view = evaluator->scene->options.view;
    return sp_view_part(view, SP_VIEW_PAGE) &&
           (!context || (sp_view_part(view, SP_VIEW_SYMBOL) &&
                         context->element == evaluator->document->root->last_child));
}

static bool draw_server(SpEvaluator *evaluator, const char *url, const SpUserSpace *space,
                        SpPaint *paint)
{
    const SpElement *server = sp_evaluator_resolve(evaluator, space->node, url);
    if (!server || !(sp_tag_is_gradient(server->tag) || server->tag == SP_TAG_PATTERN))
        return false;
    if (sp_template_is_broken(evaluator->document, server) &&
        sp_template_content(evaluator->document, server) &&
        sp_deviates(evaluator->scene->switches, SP_DEVIATION_BROKEN_TEMPLATE, server))
        return false;
    server = sp_strict_read(evaluator, server);
    return server->tag == SP_TAG_PATTERN ? sp_draw_pattern(evaluator, server, space, paint)
                                         : sp_draw_gradient(evaluator, server, space, paint);
}

/* `node` has the ink, and `shape` is the space of what is painted with it. */
static SpPaint resolve(SpEvaluator *evaluator, const SpNode *node, SpPaintPart part,
                       const SpUserSpace *shape)
{
    const SpPaintValue *ink = part == SP_PART_FILL ? &node->style->fill : &node->style->stroke;
    SpPaint paint = {.frame = SP_MATRIX_IDENTITY};
    bool own_space = !ink->url || node == shape->node ||
                     sp_evaluator_deviates(evaluator, SP_DEVIATION_CONTEXT_SPACE, shape->node);
    SpUserSpace space = own_space ? *shape : (SpUserSpace){node, SP_MATRIX_IDENTITY, node->bbox};
    if (ink->url && draw_server(evaluator, ink->url, &space, &paint))
        return paint;
    if (ink->kind == SP_PAINT_VALUE_COLOR) {
        paint.kind = SP_PAINT_COLOR;
        paint.color = sp_style_color(node->style, ink->color);
    }
    const SpNode *context = context_of(node);
    if (ink->kind != SP_PAINT_VALUE_CONTEXT_FILL && ink->kind != SP_PAINT_VALUE_CONTEXT_STROKE)
        return paint;
    part = ink->kind == SP_PAINT_VALUE_CONTEXT_FILL ? SP_PART_FILL : SP_PART_STROKE;
    if (is_page(evaluator, context))
        return (SpPaint){SP_PAINT_COLOR, .color = PAGE_PAINTS[part], .frame = SP_MATRIX_IDENTITY};
    return context ? resolve(evaluator, context, part, shape) : paint;
}

SpPaint sp_draw_paint(SpEvaluator *evaluator, const SpNode *node, SpPaintPart part, SpBox bbox)
{
    SpPaint paint = resolve(evaluator, node, part, &(SpUserSpace){node, SP_MATRIX_IDENTITY, bbox});
    if (part == SP_PART_FILL && sp_view_kind(evaluator->scene->options.view) == SP_VIEW_HIDDEN &&
        sp_node_is_unpainted(node))
        paint = (SpPaint){SP_PAINT_COLOR, .color.alpha = 1, .frame = SP_MATRIX_IDENTITY};
    paint.opacity = part == SP_PART_FILL ? node->style->fill_opacity : node->style->stroke_opacity;
    return paint;
}
