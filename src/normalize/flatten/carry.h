/* Carrying what lives in an element's frame into another frame. Each function adds to a plan what
 * keeps its part in place once the matrix is gone, or returns why no exact rewrite exists. */
#pragma once

#include "normalize/flatten/path.h"
#include "normalize/flatten/plan.h"
#include "normalize/flatten/survey.h"

/* A marker is taken to reach this far from its vertex, in device pixels. */
#define SP_MARKER_REACH_PX 200

typedef struct {
    SpRewrite *rewrite;
    SpSurvey *survey;
    const SpNode *node;
    SpPlan *plan;
    SpMatrix matrix;    /* from the element's old user space to its new one; not singular */
    double stretch;     /* device pixels in a unit of the new space */
    bool box_is_unsure; /* the bounding box cannot be written down as numbers */
    bool box_changes;   /* rewrites below the element will change its bounding box */
    bool outline_only;  /* in a clipPath, where stroke, paint and markers count for nothing */
    bool box_is_read;   /* an effect on it or above it depends on its bounding box */
    bool is_forecast;   /* the plan will not be applied, so it needs no path data */
} SpCarry;

const SpObstacle *sp_carry_shape(const SpCarry *carry);
const SpObstacle *sp_carry_text(const SpCarry *carry);
const SpObstacle *sp_carry_image(const SpCarry *carry);
const SpObstacle *sp_carry_foreign_object(const SpCarry *carry);
const SpObstacle *sp_carry_viewport(const SpCarry *carry);
const SpObstacle *sp_carry_stroke(const SpCarry *carry);
const SpObstacle *sp_carry_markers(const SpCarry *carry);
const SpObstacle *sp_carry_paints(const SpCarry *carry);
const SpObstacle *sp_carry_paint(const SpCarry *carry, const char *property, SpPaintValue ink);
const SpObstacle *sp_carry_clip(const SpCarry *carry);
const SpObstacle *sp_carry_mask(const SpCarry *carry);
const SpObstacle *sp_carry_filter(const SpCarry *carry);

/* box.c. A holder is an svg element that only places a foreignObject, at a fraction of a unit. The
 * foreignObject stays in its frame, so nothing else of it has to be carried. */
bool sp_carry_needs_holder(const SpCarry *carry);
const SpObstacle *sp_carry_into_holder(const SpCarry *carry);
bool sp_element_is_holder(const SpElement *element);

/* Whether the mask would show something else if the element's bounding box were larger. */
bool sp_carry_mask_needs_box(const SpCarry *carry);

/* How far rounding may move a coordinate, in the new space. */
double sp_carry_error(const SpCarry *carry);
/* The digits of path data in the new space: with the `reach` of SpPathDigits, and with what the
 * element's own stroke and markers need. */
SpPathDigits sp_carry_digits(const SpCarry *carry, double reach);
SpPathDigits sp_carry_outline_digits(const SpCarry *carry);
/* How far a point that lies `reach` old units out moves on the device if the matrix is taken as
 * uniform. */
double sp_carry_unevenness(const SpCarry *carry, double reach);
/* The one factor by which the matrix scales lengths, if it is uniform; else their mean. */
double sp_carry_scale(const SpCarry *carry);
/* Whether taking the matrix as uniform keeps a point in place that lies `reach` old units out. */
bool sp_carry_is_uniform(const SpCarry *carry, double reach);
bool sp_carry_has_stroke(const SpCarry *carry);
bool sp_carry_has_dashes(const SpCarry *carry);
bool sp_carry_has_markers(const SpCarry *carry);

/* Whether bounding-box units will mean what they meant, with no edit. */
bool sp_carry_keeps_box(const SpCarry *carry);
/* The matrix of bounding-box units in the old space, for writing them as user units. */
const SpObstacle *sp_carry_box_matrix(const SpCarry *carry, SpMatrix *matrix);
/* Objects to a length attribute that cannot be replaced by its present value. */
const SpObstacle *sp_carry_guard_length(const SpCarry *carry, const SpElement *element,
                                        const char *name);

/* The same for one of the element's own geometry attributes, which CSS and animations may set too;
 * and for all of them. */
const SpObstacle *sp_carry_guard_attribute(const SpCarry *carry, const char *name);
const SpObstacle *sp_carry_guard_geometry(const SpCarry *carry);
/* Objects while something else may set a property whose value has a frame. */
const SpObstacle *sp_carry_guard_properties(const SpCarry *carry);
/* The same, but only where some value of it would look otherwise once the matrix is baked. */
const SpObstacle *sp_carry_guard_baking(const SpCarry *carry);
/* Objects to a new outline where 32-bit floats would move it, or move the old one. */
const SpObstacle *sp_carry_guard_floats(const SpCarry *carry);

/* The region of a mask or filter in the old space, where `units` names its units attribute. */
const SpObstacle *sp_carry_read_region(const SpCarry *carry, const SpElement *definition,
                                       const char *units, SpBox *region);
/* Plans the bounds of that region's image, which are the image itself if the axes are kept. */
const SpObstacle *sp_carry_region(const SpCarry *carry, SpPlan *definition, const char *units);

/* The farthest that the node's stroke lies from its outline, in its own units; 0 without one. */
double sp_node_stroke_reach(const SpNode *node);
/* A length attribute in the units of a definition: a fraction of the bounding box when `box_units`,
 * else user units of `node`. `fallback` is the text of its default. */
double sp_definition_length(const SpScene *scene, const SpNode *node, const char *text,
                            const char *fallback, SpAxis axis, bool box_units);

/* clip.c. Whether all that the node's children paint is known to lie in a box of their user space,
 * in which `stretch` device pixels make a unit. */
bool sp_children_lie_in(const SpNode *node, SpBox box, double stretch);
/* Appends a clipPath of such a box, for a place inside the plan's element. Returns its url(). */
char *sp_append_box_clip(GString *markup, const SpPlan *plan, const char *stem, SpBox box,
                         double stretch, bool is_visible);

extern const SpObstacle SP_OBSTACLE_CSS_GEOMETRY;
extern const SpObstacle SP_OBSTACLE_INSTANCES_DIFFER;
extern const SpObstacle SP_OBSTACLE_INVALID_GEOMETRY;
extern const SpObstacle SP_OBSTACLE_RELATIVE_LENGTH;
extern const SpObstacle SP_OBSTACLE_FLUID;
extern const SpObstacle SP_OBSTACLE_OUTSIDE;
