/* What the parts of a resize share. Private to them. */
#pragma once

#include "normalize/engine/rewrite.h"
#include "normalize/resize/resize.h"

/* One resize, as a round sees it. */
typedef struct {
    SpRewrite *rewrite;
    const SpResizeOptions *options;
    const SpElement *element;
    const SpNode *node;
    SpBox before, after;
} SpResizeJob;

/* box.c */

/* A circle or an ellipse, which is placed by its centre. */
bool sp_tag_is_round(SpTag tag);
/* The place that x and y, or cx and cy, give. */
SpPoint sp_resize_position(const SpScene *scene, const SpNode *node);
/* The box that is resized, in the space that the element's list maps from. */
SpBox sp_resize_box(const SpScene *scene, const SpNode *node);
SpPoint sp_box_anchor(SpBox box, SpResizeAnchor anchor);
SpBox sp_box_moved(SpBox box, SpPoint shift);

/* pivot.c */

/* Moves the pivot if the policy asks for it, and shifts `job->after` to cancel the jump. */
bool sp_resize_track_pivot(SpResizeJob *job);

/* write.c */

double sp_resize_round(const SpResizeJob *job, double value);
/* Gives the element the box `job->after`. */
void sp_resize_write(const SpResizeJob *job);
