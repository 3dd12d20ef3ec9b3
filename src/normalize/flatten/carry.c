#include "normalize/flatten/carry.h"

#include "syntax/length.h"

#include <math.h>

/* How far the stroke's edge may move when a matrix that is almost uniform is taken as uniform.
 * Editors write rotations with six digits or so, and none of those is exactly uniform. */
#define UNIFORM_ERROR_PX 2e-3

const SpObstacle SP_OBSTACLE_FLUID = {
    "window-percentage",
    "A percentage here follows the size of the window, and a number would not."};
const SpObstacle SP_OBSTACLE_OUTSIDE = {"external-reference",
                                        "It refers to a definition in another file."};
static const SpObstacle UNSURE_BOX = {
    "bounding-box", "Its bounding-box units rest on text, a use or an animation, which a number "
                    "cannot stand for."};
static const SpObstacle EMPTY_BOX = {"empty-box",
                                     "It uses bounding-box units, and its box has no area."};
static const SpObstacle RELATIVE_LENGTH = {
    "relative-length", "One of its lengths is invalid, or depends on the font or the window."};

double sp_carry_error(const SpCarry *carry)
{
    return SP_COORDINATE_ERROR_PX / carry->stretch;
}

double sp_carry_scale(const SpCarry *carry)
{
    return (sp_matrix_max_stretch(carry->matrix) + sp_matrix_min_stretch(carry->matrix)) / 2;
}

bool sp_carry_is_uniform(const SpCarry *carry, double reach)
{
    double most = sp_matrix_max_stretch(carry->matrix);
    double spread = most - sp_carry_scale(carry);
    /* A hairline hides any distortion at this size, but not at every size. */
    return spread * reach * carry->stretch <= UNIFORM_ERROR_PX && spread <= most * 1e-3;
}

static bool is_stroked(const SpNode *node)
{
    const SpStyle *style = node->style;
    double extent = sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport);
    return (style->stroke.url || style->stroke.kind != SP_PAINT_VALUE_NONE) &&
           sp_measure_resolve(style->stroke_width, extent) > 0;
}

double sp_node_stroke_reach(const SpNode *node)
{
    if (!is_stroked(node))
        return 0;
    const SpStyle *style = node->style;
    double extent = sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport);
    return sp_pen_reach((SpPen){sp_measure_resolve(style->stroke_width, extent), style->miter_limit,
                                style->line_cap, style->line_join});
}

bool sp_carry_has_stroke(const SpCarry *carry)
{
    return !carry->outline_only && is_stroked(carry->node);
}

bool sp_carry_has_dashes(const SpCarry *carry)
{
    return sp_carry_has_stroke(carry) && carry->node->style->dash_count > 0;
}

bool sp_carry_has_markers(const SpCarry *carry)
{
    SpTag tag = carry->node->element->tag;
    const char *const *markers = carry->node->style->markers;
    return !carry->outline_only && (markers[0] || markers[1] || markers[2]) && tag != SP_TAG_RECT &&
           tag != SP_TAG_CIRCLE && tag != SP_TAG_ELLIPSE;
}

bool sp_carry_keeps_box(const SpCarry *carry)
{
    return sp_matrix_is_upright(carry->matrix) && !carry->box_changes;
}

const SpObstacle *sp_carry_box_matrix(const SpCarry *carry, SpMatrix *matrix)
{
    if (carry->box_is_unsure)
        return &UNSURE_BOX;
    if (!sp_box_has_area(carry->node->bbox))
        return &EMPTY_BOX;
    *matrix = sp_box_matrix(carry->node->bbox);
    return NULL;
}

const SpObstacle *sp_carry_guard_length(const SpCarry *carry, const SpElement *element,
                                        const char *name)
{
    const char *text = sp_element_get(element, name);
    SpLength length;
    if (!text || g_str_equal(text, "auto"))
        return NULL;
    if (!sp_length_parse(text, &length))
        return &RELATIVE_LENGTH;
    if (length.unit == SP_UNIT_PERCENT)
        return length.value != 0 && sp_node_is_fluid(carry->node) ? &SP_OBSTACLE_FLUID : NULL;
    /* In a definition, renderers disagree on whose font an em is of. */
    const SpStyle *own = carry->rewrite->scene->instances[element->index]->style;
    bool one_font =
        element == carry->node->element || own->font->size == carry->node->style->font->size;
    return sp_unit_pixels(length.unit) > 0 || (length.unit == SP_UNIT_EM && one_font)
               ? NULL
               : &RELATIVE_LENGTH;
}

double sp_definition_length(const SpScene *scene, const SpNode *node, const char *text,
                            const char *fallback, SpAxis axis, bool box_units)
{
    SpMeasure measure = {0};
    if (!text ||
        !sp_cascade_parse_length(scene->cascade, node->element, node->style, text, &measure))
        sp_cascade_parse_length(scene->cascade, node->element, node->style, fallback, &measure);
    return sp_measure_resolve(measure, box_units ? 1 : sp_axis_extent(axis, node->viewport));
}

/* Regions. */

/* x, y, width and height, which are the first attributes of a mask and of a filter. */
enum { REGION_SIDES = 4 };

static SpBox region_in_units(const SpCarry *carry, const SpElement *definition, bool box_units)
{
    const SpAttributeType *sides = sp_element_type(definition->tag)->attributes;
    double values[REGION_SIDES];
    for (unsigned i = 0; i < REGION_SIDES; i++)
        values[i] = sp_definition_length(carry->rewrite->scene, carry->node,
                                         sp_element_get(definition, sides[i].name),
                                         sides[i].initial, sides[i].axis, box_units);
    return (SpBox){values[0], values[1], values[2], values[3]};
}

const SpObstacle *sp_carry_read_region(const SpCarry *carry, const SpElement *definition,
                                       const char *units, SpBox *region)
{
    const SpAttributeType *sides = sp_element_type(definition->tag)->attributes;
    bool box_units = sp_has_box_units(definition, units, true);
    SpMatrix frame = SP_MATRIX_IDENTITY;
    const SpObstacle *obstacle = box_units ? sp_carry_box_matrix(carry, &frame) : NULL;
    for (unsigned i = 0; !box_units && i < REGION_SIDES; i++) {
        SP_OR_ELSE(obstacle, sp_carry_guard_length(carry, definition, sides[i].name));
        if (!sp_element_get(definition, sides[i].name) && sp_node_is_fluid(carry->node))
            SP_OR_ELSE(obstacle, &SP_OBSTACLE_FLUID);
    }
    *region = sp_box_transform(region_in_units(carry, definition, box_units), frame);
    return obstacle;
}

/* Whether a region in bounding-box units follows the box through the matrix by itself. One with
 * even margins, as the default has, also follows through mirrors and quarter turns. */
static bool region_follows(const SpCarry *carry, SpBox fractions)
{
    if (sp_carry_keeps_box(carry))
        return true;
    return !carry->box_changes && sp_matrix_keeps_axes(carry->matrix) &&
           fractions.x == fractions.y && fractions.width == fractions.height &&
           fabs(2 * fractions.x + fractions.width - 1) < 1e-12;
}

const SpObstacle *sp_carry_region(const SpCarry *carry, SpPlan *definition, const char *units)
{
    bool box_units = sp_has_box_units(definition->element, units, true);
    SpBox region = region_in_units(carry, definition->element, box_units);
    if (!sp_box_has_area(region))
        return NULL;
    if (box_units ? region_follows(carry, region) : sp_matrix_is_identity(carry->matrix))
        return NULL;
    const SpObstacle *obstacle = sp_carry_read_region(carry, definition->element, units, &region);
    if (obstacle)
        return obstacle;
    sp_plan_set(definition, units, "userSpaceOnUse");
    /* Renderers round a region out to whole pixels, so the least error could cost a row. */
    sp_plan_set_box(definition, sp_box_transform(region, carry->matrix),
                    sp_carry_error(carry) / 1000);
    return NULL;
}
