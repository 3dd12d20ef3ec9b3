/* All animations of a scene, and the drawn elements that each of them bears on. */
#pragma once

#include "animation/animation.h"
#include "scene/scene.h"

/* A drawn element with the animations that bear on it. */
typedef struct {
    const SpNode *node;
    GArray *animations; /* of unsigned, into the timeline's `animations` */
} SpTrack;

typedef struct {
    const SpScene *scene;
    GPtrArray *animations; /* of SpAnimation: those of SMIL, then those of CSS */
    GArray *tracks;   /* of SpTrack, in paint order; none is empty, or repeats the one before */
    bool is_complete; /* false past SP_LIMIT_ANIMATION_STEPS */
    struct SpTimelineIndex *index; /* private */
} SpTimeline;

/* False where a timeline would be empty in every view. It takes constant time. */
bool sp_scene_may_animate(const SpScene *scene);

/* The scene must outlive it. */
SpTimeline *sp_timeline_new(const SpScene *scene);
void sp_timeline_free(SpTimeline *timeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpTimeline, sp_timeline_free)

/* The animations of the node, of all below and above it, and of all that those refer to. An array
 * of unsigned, as in a track. */
GArray *sp_timeline_bearing_on(SpTimeline *timeline, const SpNode *node);

/* moments.c: the moments at which files are compared. */
typedef struct {
    GArray *times;    /* of SpTime, rising */
    bool is_complete; /* false if there were too many, and only some are kept */
} SpMoments;

/* For the timelines of one or two files. With `trigger`, which is a name as sp_trigger_name() gives
 * or a state as ":hover", only for the animations that it starts or changes. */
SpMoments sp_moments_find(SpTimeline *const *timelines, unsigned count, const char *trigger);
/* The names of the triggers of all those files, and NULL before them. */
GPtrArray *sp_timelines_triggers(SpTimeline *const *timelines, unsigned count);
/* The time up to which their intervals are compared and sampled. */
SpTime sp_timelines_horizon(SpTimeline *const *timelines, unsigned count);
/* As sp_schedule_new(), with the trigger of that name. */
GPtrArray *sp_timeline_schedule(const SpTimeline *timeline, const char *trigger, SpTime horizon);
