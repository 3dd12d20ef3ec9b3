/* The passes that replace a stroke, a text or a marker by plain shapes, and what they share. Each
 * works in the element's own user space, and leaves its transform for `flatten` to bake. */
#pragma once

#include "normalize/flatten/carry.h"
#include "normalize/flatten/move.h"
#include "normalize/flatten/path.h"
#include "style/property.h"

/* One kind of replacement. */
typedef struct {
    /* Whether the node has something to replace. */
    bool (*applies)(const SpScene *scene, const SpNode *node);
    /* The parts of the element that keep their bounding box, or NULL if the box does not change. */
    const SpObstacle *(*pin_box)(const SpCarry *carry);
    /* What stands in the way, as far as it can be told before any edit. */
    const SpObstacle *(*guard)(const SpCarry *carry);
    const SpObstacle *(*replace)(const SpCarry *carry, void *data);
    unsigned clears; /* the SpCure of what it takes out of the way of `bake` */
} SpReplacement;

typedef enum { SP_REPLACE_ALL, SP_REPLACE_BLOCKERS } SpReplaceWhich;

/* replace.c: runs one round. `data` is handed to `replace`. */
void sp_replace_elements(SpRewrite *rewrite, const SpReplacement *replacement, SpReplaceWhich which,
                         void *data);

/* Whether it, or something below it, is painted with context-fill or context-stroke. */
bool sp_node_has_context_paint(const SpNode *node);

/* These are passes that replace only what keeps a transform from being baked. */
void sp_outline_blocking_strokes(SpRewrite *rewrite);
void sp_outline_blocking_text(SpRewrite *rewrite);
void sp_expand_blocking_markers(SpRewrite *rewrite);
/* And one that removes only the unused definitions that still hold a transform. */
void sp_prune_transformed_definitions(SpRewrite *rewrite);

/* markup.c: new elements. */

/* The shortest path data for an outline in the space of the carry. NULL if no digits are enough.
 * It lives as long as the round. */
const char *sp_outline_data(const SpCarry *carry, SpPath path, SpPathDigits digits);

/* Plans the removal of the attributes that give a shape its outline. */
void sp_plan_drop_geometry(SpPlan *plan);
/* Objects to turning a shape into a group around shapes. */
const SpObstacle *sp_guard_regroup(const SpCarry *carry);

/* A start tag that is being written. Properties become attributes, or declarations where a rule or
 * a var() makes that necessary. */
typedef struct {
    SpRewrite *rewrite;
    const SpElement *source; /* that the new element helps to replace */
    GString *markup, *style;
    bool meets_rules; /* a rule may match it */
} SpStartTag;

SpStartTag sp_start_tag_open(SpRewrite *rewrite, const SpElement *source, const char *name,
                             GString *markup);
/* Opens a shape with the outline of `shape`. */
SpStartTag sp_start_tag_open_copy(SpRewrite *rewrite, const SpElement *shape, GString *markup);
void sp_start_tag_set(SpStartTag *tag, const char *property, const char *value);
/* Switches off the markers that the element would inherit from `style`. */
void sp_start_tag_unmark(SpStartTag *tag, const SpStyle *style);
/* `ending` is ">" or "/>". */
void sp_start_tag_close(SpStartTag *tag, const char *ending);

/* The value of a property as the file has it for the node, so that a var() or currentColor stays
 * one; or else its computed value. It lives as long as the round. */
const char *sp_node_value(SpRewrite *rewrite, const SpNode *node, const SpProperty *property);
