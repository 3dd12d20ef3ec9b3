/* What the parts of push-down and bake share during one round. Private to them. */
#pragma once

#include "normalize/flatten/move.h"
#include "normalize/flatten/plan.h"
#include "normalize/flatten/survey.h"

/* What the walk has learnt of an element in this round. */
typedef struct {
    bool done; /* a definition whose content has been walked */
    bool children_asked, has_target_child;
    const SpObstacle *children_obstacle;
    double reach; /* 0 until it is needed */
    /* The latest forecasts for its children, when they are handed nothing and something. */
    struct SpForecast {
        bool is_known, boxed;
        SpMatrix pending;
        unsigned left;
    } forecasts[2];
} SpMoverNotes;

struct SpMover {
    SpRewrite *rewrite;
    SpSurvey *survey;
    SpMoves moves;
    SpMoverNotes *notes;         /* by element index */
    GPtrArray *definitions;      /* to walk last, unless their one user has taken them along */
    GHashTable *clones;          /* from a plan's description to the id of its clone */
    const SpObstacle **blockers; /* by element index, to note in place of refusals; or NULL */
    bool refused;
};

typedef enum {
    SP_WALK_EDIT,
    SP_WALK_FORECAST, /* only counts the transforms that editing would leave */
    SP_WALK_REPORT, /* hands down every matrix that can be, and only refuses what cannot take it */
} SpWalk;

/* What an element is handed by its parent. */
typedef struct {
    SpEdits *edits;   /* the round's, or those of a clone */
    SpMatrix pending; /* goes in front of its transform */
    bool boxed;       /* its bounding box in the parent's frame must stay what it is */
    bool in_clip;
    SpWalk walk;
    bool is_clear; /* a forecast has found that nothing from here down keeps a transform */
} SpDescent;

static inline const SpFacts *sp_mover_facts(const SpMover *mover, const SpElement *element)
{
    return sp_survey_facts(mover->survey, element);
}

/* move.c. These return how many transforms are left. */
unsigned sp_mover_visit_children(SpMover *mover, const SpElement *element, SpDescent descent);
unsigned sp_mover_forecast_children(SpMover *mover, const SpElement *element, SpDescent descent);

/* transform.c */

/* Clears the dust that a product such as rotate(30) · rotate(-30) leaves. */
SpMatrix sp_matrix_tidy(SpMatrix m);
/* The device pixels that an error of one unit costs in the space that `m` maps to. */
double sp_facts_stretch_after(const SpFacts *facts, SpMatrix m);
/* Whether there is one to remove, even an idle or invalid one. */
bool sp_node_has_transform(const SpNode *node);
void sp_mover_clear_transform(const SpMover *mover, const SpElement *element, SpEdits *edits);
/* Leaves the element with the one matrix that stands for its own and all that it was handed. */
void sp_mover_keep_transform(SpMover *mover, const SpElement *element, SpDescent descent,
                             SpMatrix total);
/* Objects to giving the element another transform. */
const SpObstacle *sp_mover_guard_transform(const SpMover *mover, const SpElement *element);
/* Objects to handing a matrix to the element's children, or to those of a clone of it. */
const SpObstacle *sp_mover_guard_children(SpMover *mover, const SpElement *element, bool cloned);

/* definitions.c */

/* Also settles which definitions are edited in place. */
const SpObstacle *sp_mover_guard_plan(SpMover *mover, SpPlan *user);
void sp_mover_apply_plan(SpMover *mover, const SpPlan *user, SpEdits *edits);
/* How many transforms a guarded plan would add to the content of definitions. */
unsigned sp_mover_forecast_plan(SpMover *mover, const SpPlan *user);

/* dissolve.c */

/* Takes `total` off the element, and carries all that lives in its own frame. Unless the descent is
 * clear, it adds to `left` the transforms that this puts into definitions. */
const SpObstacle *sp_mover_dissolve(SpMover *mover, const SpElement *element, SpDescent descent,
                                    SpMatrix total, bool box_changes, unsigned *left);

static inline bool sp_mover_flattens(const SpMover *mover)
{
    return mover->moves == (SP_MOVE_PUSH | SP_MOVE_BAKE);
}
