/* What the carriers share: the errors that they may make, their guards, and regions. */
#include "normalize/flatten/carry.h"

#include "syntax/length.h"

#include <math.h>

/* How far a dash, a marker or a glyph may move when a matrix that is almost uniform is taken as
 * uniform. Editors write rotations with six digits or so, and none of those is exactly uniform. */
#define UNIFORM_ERROR_PX 2e-3

const SpObstacle SP_OBSTACLE_FLUID = {
    "window-percentage",
    "A percentage here follows the size of the window, and a number would not."};
const SpObstacle SP_OBSTACLE_OUTSIDE = {"external-reference",
                                        "It refers to a definition in another file."};
const SpObstacle SP_OBSTACLE_INSTANCES_DIFFER = {
    "instances-differ", "It is drawn more than once, with different strokes, paints or sizes."};
const SpObstacle SP_OBSTACLE_INVALID_GEOMETRY = {
    "invalid-geometry", "Its coordinates have an error, or cannot be written closely enough."};
const SpObstacle SP_OBSTACLE_CSS_GEOMETRY = {
    "css-geometry", "CSS sets its geometry, and renderers disagree on whether that counts."};
static const SpObstacle UNSURE_BOX = {
    "bounding-box", "Its bounding-box units rest on text, a use or an animation, which a number "
                    "cannot stand for."};
static const SpObstacle EMPTY_BOX = {"empty-box",
                                     "It uses bounding-box units, and its box has no area."};
const SpObstacle SP_OBSTACLE_RELATIVE_LENGTH = {
    "relative-length", "One of its lengths is invalid, or depends on the font or the window."};

double sp_carry_error(const SpCarry *carry)
{
    return SP_COORDINATE_ERROR_PX / carry->stretch;
}

double sp_carry_scale(const SpCarry *carry)
{
    return (sp_matrix_max_stretch(carry->matrix) + sp_matrix_min_stretch(carry->matrix)) / 2;
}

SpPathDigits sp_carry_digits(const SpCarry *carry, double reach)
{
    const SpNormalizeOptions *options = carry->rewrite->options;
    return (SpPathDigits){sp_carry_error(carry), reach, options->fixed_precision,
                          options->precision};
}

double sp_carry_unevenness(const SpCarry *carry, double reach)
{
    return (sp_matrix_max_stretch(carry->matrix) - sp_carry_scale(carry)) * reach * carry->stretch;
}

bool sp_carry_is_uniform(const SpCarry *carry, double reach)
{
    return sp_carry_unevenness(carry, reach) <= UNIFORM_ERROR_PX;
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
    const char *const *markers = carry->node->style->markers;
    return !carry->outline_only && (markers[0] || markers[1] || markers[2]) &&
           sp_node_takes_markers(carry->node);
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
        return &SP_OBSTACLE_RELATIVE_LENGTH;
    if (length.unit == SP_UNIT_PERCENT)
        return length.value != 0 && sp_node_is_fluid(carry->node) ? &SP_OBSTACLE_FLUID : NULL;
    /* In a definition, renderers disagree on whose font an em is of. */
    const SpStyle *own = carry->rewrite->scene->instances[element->index]->style;
    bool one_font =
        element == carry->node->element || own->font->size == carry->node->style->font->size;
    return sp_unit_pixels(length.unit) > 0 || (length.unit == SP_UNIT_EM && one_font)
               ? NULL
               : &SP_OBSTACLE_RELATIVE_LENGTH;
}

const SpObstacle *sp_carry_guard_attribute(const SpCarry *carry, const char *name)
{
    const SpElement *element = carry->node->element;
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, element, name);
    if (sp_cascade_winner(carry->rewrite->scene->cascade, element, name))
        SP_OR_ELSE(obstacle, &SP_OBSTACLE_CSS_GEOMETRY);
    if (sp_attribute_type(element->tag, name)->type == SP_TYPE_LENGTH)
        SP_OR_ELSE(obstacle, sp_carry_guard_length(carry, element, name));
    return obstacle;
}

const SpObstacle *sp_carry_guard_geometry(const SpCarry *carry)
{
    const SpObstacle *obstacle = NULL;
    SP_FOR_ATTRIBUTE_TYPES (attribute, carry->node->element->tag)
        if (attribute->flags & SP_ATTRIBUTE_GEOMETRY)
            SP_OR_ELSE(obstacle, sp_carry_guard_attribute(carry, attribute->name));
    return obstacle;
}

/* Objects to a change of an inherited property, unless any value of it would look the same once the
 * matrix is baked into a shape. */
static const SpObstacle *guard_inherited(const SpCarry *carry, const SpProperty *property)
{
    const SpElement *element = carry->node->element;
    SpMatrix m = carry->matrix;
    if (!sp_tag_is_shape(element->tag) && property->kind->type != SP_TYPE_PAINT)
        return sp_guard_inherited(carry->rewrite, element, property->name);
    bool only_moves = m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1;
    bool is_rigid = fabs(sp_matrix_max_stretch(m) - 1) + fabs(sp_matrix_min_stretch(m) - 1) < 1e-12;
    if (property->kind->type == SP_TYPE_PAINT) {
        /* A stroke that is not there now has a width that is not being carried. */
        bool may_appear = property == sp_property(SP_PROPERTY_STROKE) && !only_moves &&
                          !carry->node->style->stroke.kind;
        return (may_appear ? sp_guard_inherited : sp_guard_paint_server)(carry->rewrite, element,
                                                                         property->name);
    }
    if (only_moves || (is_rigid && property == sp_property(SP_PROPERTY_STROKE_WIDTH)))
        return NULL;
    return sp_guard_inherited(carry->rewrite, element, property->name);
}

static const SpObstacle *guard_properties(const SpCarry *carry, bool bakes)
{
    const SpElement *element = carry->node->element;
    bool is_text = element->tag == SP_TAG_TEXT || sp_tag_has(element->tag, SP_ELEMENT_TEXT_PART);
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, element, "pathLength");
    SP_FOR_COMPUTED_PROPERTIES (property) {
        if (!(property->flags & SP_FRAMED) || (property->reach == SP_REACH_TEXT && !is_text))
            continue;
        if (!(property->flags & SP_INHERITED))
            SP_OR_ELSE(obstacle, sp_guard_varying(carry->rewrite, element, property->name));
        else if (sp_tag_is_shape(element->tag) || is_text)
            SP_OR_ELSE(obstacle, bakes
                                     ? guard_inherited(carry, property)
                                     : sp_guard_inherited(carry->rewrite, element, property->name));
    }
    return obstacle;
}

const SpObstacle *sp_carry_guard_properties(const SpCarry *carry)
{
    return guard_properties(carry, false);
}

const SpObstacle *sp_carry_guard_baking(const SpCarry *carry)
{
    return guard_properties(carry, true);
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
