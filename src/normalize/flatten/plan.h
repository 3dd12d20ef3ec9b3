/* Edits that are worked out but not yet made. An element is rewritten whole or not at all, so each
 * part of the work adds to a plan, and the plan is applied only once nothing has objected. */
#pragma once

#include "normalize/engine/rewrite.h"

typedef struct SpChange {
    const char *name;
    const char *value; /* NULL to remove it */
    bool is_property;
    struct SpChange *next;
} SpChange;

typedef struct SpPlan SpPlan;
struct SpPlan {
    SpRewrite *rewrite;
    const SpElement *element;
    const char *new_name;                   /* or NULL */
    const char *wrapper_name, *wrapper_tag; /* of a new element around it; or NULL */
    SpChange *changes, *last_change;
    SpPlan *parts;       /* for elements below this one */
    SpPlan *definitions; /* for the definitions that it refers to */
    SpPlan *next;

    /* In the plan for a definition. */
    const char *property; /* that refers to it */
    const char *fallback; /* what follows the url() there */
    SpMatrix content;     /* to put in front of each child's transform */
    bool in_place;        /* nothing else uses it, so it needs no clone */
};

/* Plans live as long as the round, and copy the values that they are given. */
SpPlan *sp_plan_new(SpRewrite *rewrite, const SpElement *element);
SpPlan *sp_plan_add_part(SpPlan *plan, const SpElement *element);
SpPlan *sp_plan_add_definition(SpPlan *plan, const char *property, const SpElement *definition);

/* Setting an attribute to what it says, or removing an absent one, is no change. */
void sp_plan_set(SpPlan *plan, const char *name, const char *value);
/* The same, where an earlier change may have removed it. */
void sp_plan_set_always(SpPlan *plan, const char *name, const char *value);
void sp_plan_remove(SpPlan *plan, const char *name);
void sp_plan_set_property(SpPlan *plan, const char *name, const char *value);
/* Removes the element's own attribute and declaration. A rule of a sheet stays. */
void sp_plan_remove_property(SpPlan *plan, const char *name);
/* Puts a new element around the element. */
void sp_plan_wrap(SpPlan *plan, const char *local_name, const char *start_tag);
/* Switches off the markers that `style` has. */
void sp_plan_unmark(SpPlan *plan, const SpStyle *style);
/* Removes what has Inkscape draw a shape from parameters of its own, whatever its coordinates. */
void sp_plan_drop_editor_shape(SpPlan *plan);
/* The numbers, rounded to within `error` and joined by spaces. It lives as long as the round. */
const char *sp_plan_numbers(const SpPlan *plan, const double *values, unsigned count, double error);
void sp_plan_set_number(SpPlan *plan, const char *name, double value, double error);
/* Sets x, y, width and height. */
void sp_plan_set_box(SpPlan *plan, SpBox box, double error);

/* Whether it, its parts and its definitions change nothing. */
bool sp_plan_is_empty(const SpPlan *plan);

/* These two cover the element and its parts. Definitions are their caller's business. */
const SpObstacle *sp_plan_guard(const SpPlan *plan);
void sp_plan_apply(const SpPlan *plan, SpEdits *edits);

/* Appends text that two plans share only if they do the same. */
void sp_plan_describe(const SpPlan *plan, GString *out);

/* The first obstacle of two, where asking for the second is put off until it is needed. */
#define SP_OR_ELSE(obstacle, next) ((obstacle) = (obstacle) ? (obstacle) : (next))
