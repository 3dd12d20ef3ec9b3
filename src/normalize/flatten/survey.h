/* What the flattening passes need to know of each element beyond its own node: who refers to it,
 * and whether one edit can suit all of its instances. */
#pragma once

#include "normalize/engine/rewrite.h"
#include "normalize/flatten/traits.h"

typedef struct {
    /* A rendered instance, or the one at the element's own place when none is rendered. */
    const SpNode *node;
    unsigned instances; /* that are rendered, or hidden only for now */
    double stretch;     /* the most device pixels in one of its user units */
    double gain;        /* at least 1: how much a region around it magnifies an error in its box */
    bool differs;       /* its instances disagree on something that is baked */
    bool changes_viewport; /* an instance lies in a viewport of another size than its own place */
    bool css_moves;        /* in some instance, CSS gives it a transform or a box for one */
    bool is_target;        /* a use, a textPath, an mpath or an feImage names it */
    bool is_pictured;      /* an feImage draws it, by itself or as a part of its target */
    bool is_guide;         /* text or motion runs along it */
    bool in_definition;    /* in a clipPath, mask, marker or pattern */
    bool boxed_by_use;     /* a use that draws it, or something above that use, reads its box */
    bool box_is_unsure;    /* text, or something that moves, has a part in its bounding box */
    bool turned_group;     /* below it, a group has a transform that does not keep the axes */
    bool turned_shape;     /* the same for a shape */
    bool holds_image;      /* it is an image, or a group with one below it */
    unsigned references;   /* elements that name it, by href or in a computed value */
} SpFacts;

typedef struct SpSurvey SpSurvey;

/* It lives as long as the round. */
SpSurvey *sp_survey_new(SpRewrite *rewrite);
const SpFacts *sp_survey_facts(const SpSurvey *survey, const SpElement *element);

/* Objects to moving numbers between the frames of what an feImage draws. Chromium cuts that picture
 * to a box in the target's own frame, and scales it if it has any percentage. */
const SpObstacle *sp_facts_guard_picture(const SpFacts *facts);
/* Objects to a reference cycle below the element. Renderers cut a cycle where they meet it, and a
 * copy would move that place. */
const SpObstacle *sp_survey_guard_cycle(SpSurvey *survey, const SpElement *element);
/* All that stands in the way of copying the element, remembered for the round. */
const SpObstacle *sp_survey_guard_copy(SpSurvey *survey, const SpElement *element);
/* Objects once the round's copies and outlines have taken the file past its limit. */
const SpObstacle *sp_survey_guard_size(const SpSurvey *survey);
/* Counts the bytes of a copy against the limit of the round. */
void sp_survey_spend(SpSurvey *survey, size_t bytes);
