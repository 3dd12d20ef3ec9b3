/* Gradients and patterns. The matrix goes in front of the server's own transform, and bounding-box
 * units that would not follow it become user units. */
#include "base/limits.h"
#include "normalize/flatten/carry.h"
#include "normalize/flatten/percent.h"
#include "scene/draw/units.h"
#include "scene/template.h"
#include "style/property.h"
#include "syntax/number.h"
#include "syntax/view-box.h"

#include <math.h>
#include <string.h>

static const SpObstacle CSS_SERVER = {
    "css-paint-transform", "CSS has a part in the transform of its gradient or pattern."};
static const SpObstacle PATTERN_PERCENTAGE = {
    "pattern-percentage",
    "The content of its pattern has both bounding-box units and percentages."};

typedef struct {
    const SpCarry *carry;
    SpPlan *plan;
    const SpElement *server;
} Paint;

static const char *value_of(const Paint *paint, const char *name)
{
    return sp_template_get(paint->carry->rewrite->document, paint->server, name);
}

static bool has_box_units(const Paint *paint, const char *name, bool by_default)
{
    return sp_units_are_box(value_of(paint, name), by_default);
}

static double length_of(const Paint *paint, const SpAttributeType *attribute, bool box_units)
{
    return sp_definition_length(
        paint->carry->rewrite->scene, paint->carry->node, value_of(paint, attribute->name),
        attribute->initial ? attribute->initial : "0", attribute->axis, box_units);
}

static const SpElement *template_of(const Paint *paint, const SpElement *server)
{
    return sp_document_resolve(paint->carry->rewrite->document, sp_element_href(server));
}

/* A chain that is cut short here is a cycle, which the guard of every definition refuses. */
static const SpObstacle *guard_templates(const Paint *paint)
{
    SpRewrite *rewrite = paint->carry->rewrite;
    const SpObstacle *obstacle = NULL;
    const SpElement *server = paint->server;
    for (unsigned i = 0; server && i < SP_LIMIT_DEPTH; i++, server = template_of(paint, server)) {
        const char *href = sp_element_href(server);
        SP_OR_ELSE(obstacle, sp_guard_varying(rewrite, server, NULL));
        SP_OR_ELSE(obstacle, href && href[0] != '#' ? &SP_OBSTACLE_OUTSIDE : NULL);
        if (sp_style_shapes_transform(rewrite->scene->instances[server->index]->style))
            SP_OR_ELSE(obstacle, &CSS_SERVER);
    }
    return obstacle;
}

/* The farthest coordinate of the painted area in the server's space, where `frame` maps from. */
static double reach_in(const Paint *paint, SpMatrix frame)
{
    const SpNode *node = paint->carry->node;
    SpMatrix inverse;
    if (sp_box_is_none(node->bbox) || !sp_matrix_invert(frame, &inverse))
        return 1e6;
    SpBox box = sp_box_transform(sp_box_grow(node->bbox, sp_node_stroke_reach(node)), inverse);
    return fmax(fabs(box.x), fabs(box.y)) + fmax(box.width, box.height);
}

/* Writes matrix · `units` · the server's transform. */
static void set_frame(const Paint *paint, SpMatrix units, double reach)
{
    const SpCarry *carry = paint->carry;
    const char *name = sp_tag_transform_attribute(paint->server->tag);
    SpMatrix own;
    sp_transform_list_parse(value_of(paint, name), SP_GRAMMAR_BROWSER, NULL, &own);
    SpMatrix frame = sp_matrix_multiply(units, own);
    /* A power of ten, so that shapes in one frame mostly ask for the same digits and share a clone.
     */
    reach = pow(10, ceil(log10(fmax(reach, reach_in(paint, frame)))));
    g_autofree char *text = sp_rewrite_spell(carry->rewrite, (SpSensitivity){carry->stretch, reach},
                                             sp_matrix_multiply(carry->matrix, frame));
    /* Without the attribute, a template's would show through. */
    if (*text || value_of(paint, name))
        sp_plan_set(paint->plan, name, *text ? text : "translate(0)");
}

static const SpObstacle *carry_gradient(const Paint *paint)
{
    bool box_units = has_box_units(paint, "gradientUnits", true);
    SpMatrix units = SP_MATRIX_IDENTITY;
    if (box_units ? sp_carry_keeps_box(paint->carry) : sp_matrix_is_identity(paint->carry->matrix))
        return NULL;
    const SpObstacle *obstacle = box_units ? sp_carry_box_matrix(paint->carry, &units) : NULL;
    if (obstacle)
        return obstacle;

    double reach = 0;
    SP_FOR_LENGTH_ATTRIBUTES (attribute, paint->server->tag) {
        const char *text = value_of(paint, attribute->name);
        double value = length_of(paint, attribute, box_units), number;
        reach = fmax(reach, 2 * fabs(value));
        if (box_units && (text ? !sp_number_parse(text, &number) : value != 0))
            sp_plan_set_number(paint->plan, attribute->name, value, 1e-12);
    }
    if (box_units)
        sp_plan_set(paint->plan, "gradientUnits", "userSpaceOnUse");
    set_frame(paint, units, reach);
    return NULL;
}

static bool content_has_percentage(const Paint *paint)
{
    const SpScene *scene = paint->carry->rewrite->scene;
    const SpElement *server = sp_template_content(scene->document, paint->server);
    return server && sp_children_read_viewport(scene, scene->instances[server->index]);
}

static const SpObstacle *carry_pattern(const Paint *paint)
{
    SpBox view_box;
    bool box_tile = has_box_units(paint, "patternUnits", true);
    bool box_content = has_box_units(paint, "patternContentUnits", false) &&
                       !sp_view_box_parse(value_of(paint, "viewBox"), &view_box);
    if (!box_tile && !box_content && sp_matrix_is_identity(paint->carry->matrix))
        return NULL;
    SpMatrix box = SP_MATRIX_IDENTITY;
    const SpObstacle *obstacle =
        box_tile || box_content ? sp_carry_box_matrix(paint->carry, &box) : NULL;
    if (box_content && content_has_percentage(paint))
        SP_OR_ELSE(obstacle, &PATTERN_PERCENTAGE);
    if (obstacle)
        return obstacle;

    const SpAttributeType *sides = sp_element_type(SP_TAG_PATTERN)->attributes;
    SpBox tile = {length_of(paint, &sides[0], box_tile), length_of(paint, &sides[1], box_tile),
                  length_of(paint, &sides[2], box_tile), length_of(paint, &sides[3], box_tile)};
    if (!sp_box_has_area(tile))
        return NULL;
    /* An error in the tile is repeated with it, and renderers round its size to whole pixels. */
    const double closely = 1e-10;
    if (box_tile) {
        tile = sp_box_transform(tile, box);
        sp_plan_set(paint->plan, "patternUnits", "userSpaceOnUse");
        sp_plan_set_box(paint->plan, tile, closely * fmin(tile.width, tile.height));
    }
    if (box_content) {
        double numbers[] = {0, 0, tile.width / box.a, tile.height / box.d};
        sp_plan_set(paint->plan, "viewBox", sp_plan_numbers(paint->plan, numbers, 4, closely));
        sp_plan_set(paint->plan, "preserveAspectRatio", "none");
        sp_plan_set(paint->plan, "patternContentUnits", "userSpaceOnUse");
    }
    double reach = fmax(fabs(tile.x), fabs(tile.y)) + fmax(tile.width, tile.height);
    set_frame(paint, SP_MATRIX_IDENTITY, 100 * reach);
    return NULL;
}

/* What follows url() in the value of a paint. It lives as long as the round. */
static const char *fallback_of(const SpCarry *carry, SpPaintValue ink)
{
    g_autoptr(GString) text = g_string_new(NULL);
    ink.url = NULL;
    if (ink.kind != SP_PAINT_VALUE_NONE)
        sp_paint_value_print(g_string_append_c(text, ' '), &ink);
    return sp_arena_strdup(carry->rewrite->arena, text->str);
}

const SpObstacle *sp_carry_paint(const SpCarry *carry, const char *property, SpPaintValue ink)
{
    const char *url = ink.url;
    if (url && url[0] != '#')
        return &SP_OBSTACLE_OUTSIDE;
    const SpElement *server = sp_document_resolve(carry->rewrite->document, url);
    if (!server || !(sp_tag_is_gradient(server->tag) || server->tag == SP_TAG_PATTERN))
        return NULL;
    Paint paint = {carry, sp_plan_add_definition(carry->plan, property, server), server};
    paint.plan->fallback = fallback_of(carry, ink);
    const SpObstacle *obstacle = guard_templates(&paint);
    return SP_OR_ELSE(obstacle, server->tag == SP_TAG_PATTERN ? carry_pattern(&paint)
                                                              : carry_gradient(&paint));
}

const SpObstacle *sp_carry_paints(const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    if (carry->outline_only)
        return NULL;
    const SpObstacle *obstacle = sp_carry_paint(carry, "stroke", style->stroke);
    /* A line has no inside, though a marker may borrow its fill. */
    if (carry->node->element->tag != SP_TAG_LINE || sp_carry_has_markers(carry))
        SP_OR_ELSE(obstacle, sp_carry_paint(carry, "fill", style->fill));
    return obstacle;
}
