/* Works out the steps of an element's own transform. */
#include "scene/frame.h"

#include "animation/player.h"
#include "scene/bounds.h"
#include "scene/use.h"

static void append(SpSteps *steps, SpStepSource source, SpMatrix matrix)
{
    steps->steps[steps->count++] = (SpStep){source, matrix};
}

void sp_steps_add(SpSteps *steps, SpStepSource source, SpMatrix matrix)
{
    if (!sp_matrix_is_identity(matrix))
        append(steps, source, matrix);
}

static SpMatrix product_from(const SpSteps *steps, unsigned first)
{
    if (first == steps->count)
        return SP_MATRIX_IDENTITY;
    SpMatrix product = steps->steps[first].matrix;
    for (unsigned i = first + 1; i < steps->count; i++)
        product = sp_matrix_multiply(product, steps->steps[i].matrix);
    return product;
}

SpMatrix sp_steps_product(const SpSteps *steps)
{
    return product_from(steps, 0);
}

bool sp_frame_needs_box(const SpStyle *style)
{
    return style->transform_box != SP_VIEW_BOX;
}

static bool is_root(const SpNode *node)
{
    return !node->parent && !node->owner;
}

/* CSS Transforms 1, 6. Browsers put the view box at the origin whatever viewBox says. */
static SpBox reference_box(const SpEvaluator *evaluator, const SpNode *node)
{
    SpSize view = is_root(node) ? evaluator->scene->canvas.css : node->viewport;
    if (is_root(node) || !sp_frame_needs_box(node->style))
        return (SpBox){0, 0, view.width, view.height};
    bool stroked = node->style->transform_box == SP_STROKE_BOX && !node->style->non_scaling_stroke;
    SpBox box = stroked ? sp_bounds_stroke(node) : node->bbox;
    return sp_box_is_none(box) ? (SpBox){0} : box;
}

static SpPoint declared_origin(const SpStyle *style, SpBox box)
{
    return (SpPoint){box.x + sp_measure_resolve(style->origin_x, box.width),
                     box.y + sp_measure_resolve(style->origin_y, box.height)};
}

static SpPoint origin_in(SpEvaluator *evaluator, const SpNode *node, SpBox box)
{
    const SpStyle *style = node->style;
    /* The root is a CSS box, which turns about its centre. */
    bool centred =
        is_root(node) && !sp_evaluator_deviates(evaluator, SP_DEVIATION_ROOT_TRANSFORM, node);
    if (style->has_origin)
        return declared_origin(style, box);
    if (sp_node_is_used_svg(node))
        centred = !sp_evaluator_deviates(evaluator, SP_DEVIATION_USED_SVG_ORIGIN, node);
    return centred ? (SpPoint){box.x + box.width / 2, box.y + box.height / 2}
                   : (SpPoint){box.x, box.y};
}

static SpMatrix read_attribute(SpEvaluator *evaluator, SpNode *node)
{
    const char *text =
        sp_element_get(node->element, sp_tag_transform_attribute(node->element->tag));
    SpMatrix browser = SP_MATRIX_IDENTITY, librsvg = SP_MATRIX_IDENTITY;
    node->form =
        text ? sp_transform_list_parse(text, SP_GRAMMAR_BROWSER, NULL, &browser) : SP_FORM_ABSENT;
    if (!text)
        return browser;
    sp_transform_list_parse(text, SP_GRAMMAR_LIBRSVG, NULL, &librsvg);
    if (!sp_matrix_equal(browser, librsvg) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_LIST_GRAMMAR, node))
        return librsvg;
    return browser;
}

/* Returns whether CSS supplies `factors->transform`. */
static bool choose_factors(SpEvaluator *evaluator, const SpNode *node, SpMatrix attribute,
                           SpBox box, SpTransformFactors *factors)
{
    SpSize reference = {box.width, box.height};
    SpPoint origin = declared_origin(node->style, box);
    *factors = sp_style_transform(node->style, attribute, reference, origin);
    if (!node->style->transform)
        return factors->merged;
    SpTag tag = node->element->tag;
    bool server = sp_tag_is_gradient(tag) || tag == SP_TAG_PATTERN;
    if (node->form == SP_FORM_ABSENT && !server)
        return true;
    SpStyle without = *node->style;
    without.transform = NULL;
    SpTransformFactors other = sp_style_transform(&without, attribute, reference, origin);
    SpDeviation deviation =
        server ? SP_DEVIATION_SERVER_CSS_TRANSFORM : SP_DEVIATION_ATTRIBUTE_BEATS_CSS;
    if (sp_matrix_near(other.transform, factors->transform, 1e-9) ||
        !sp_evaluator_deviates(evaluator, deviation, node))
        return true;
    *factors = other;
    return factors->merged;
}

static bool moves(const SpTransformFactors *factors)
{
    return !sp_matrix_is_identity(factors->translate) || !sp_matrix_is_identity(factors->rotate) ||
           !sp_matrix_is_identity(factors->scale) || !sp_matrix_is_identity(factors->transform);
}

static bool has_css_transform(const SpStyle *style)
{
    return style->transform || style->translate || style->rotate || style->scale;
}

static void add_transform(SpEvaluator *evaluator, SpNode *node, SpSteps *steps)
{
    SpTag tag = node->element->tag;
    if (tag == SP_TAG_FOREIGN)
        return;
    SpMatrix attribute = read_attribute(evaluator, node);
    bool listed = node->form != SP_FORM_ABSENT;
    if (!sp_tag_is_transformable(tag) || (!listed && !has_css_transform(node->style)))
        return;

    SpBox box = reference_box(evaluator, node);
    SpTransformFactors factors;
    bool css = choose_factors(evaluator, node, attribute, box, &factors);
    if (moves(&factors) &&
        sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_TRANSFORM, node))
        return;

    SpPoint origin = moves(&factors) ? origin_in(evaluator, node, box) : (SpPoint){0, 0};
    sp_steps_add(steps, SP_STEP_ORIGIN, sp_matrix_translate(origin.x, origin.y));
    sp_steps_add(steps, SP_STEP_CSS_TRANSLATE, factors.translate);
    sp_steps_add(steps, SP_STEP_CSS_ROTATE, factors.rotate);
    sp_steps_add(steps, SP_STEP_CSS_SCALE, factors.scale);
    /* An identity is kept here: `transform: none` is why an attribute does nothing. */
    if (css)
        append(steps, SP_STEP_CSS_TRANSFORM, factors.transform);
    else if (listed && (node->form != SP_FORM_INVALID || moves(&factors)))
        append(steps, SP_STEP_ATTRIBUTE, factors.transform);
    sp_steps_add(steps, SP_STEP_ORIGIN_INVERSE, sp_matrix_translate(0 - origin.x, 0 - origin.y));
}

void sp_frame_transform(SpEvaluator *evaluator, SpNode *node, SpSteps *steps)
{
    unsigned first = steps->count;
    if (sp_view_kind(evaluator->scene->options.view) == SP_VIEW_TIME)
        sp_steps_add(steps, SP_STEP_MOTION, sp_played_motion(evaluator->cascade, node->element));
    add_transform(evaluator, node, steps);
    node->transform = product_from(steps, first);
}
