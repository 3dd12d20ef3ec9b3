/* The intervals of SMIL animations, which may follow each other without end. */
#pragma once

#include "animation/animation.h"

/* A trigger is tried as if it came at this time. That is after time 0, so that what it starts has
 * priority over what starts by itself, as it would after any real click. */
enum { SP_TRIGGER_TIME = 1 };

/* For each SpAnimation of `animations`, an array of SpInterval with all that begin by `horizon`,
 * and perhaps one more. `trigger` may be NULL. Returns NULL past SP_LIMIT_ANIMATION_STEPS. */
GPtrArray *sp_schedule_new(const GPtrArray *animations, const SpTrigger *trigger, SpTime horizon);

/* A time by which every offset has passed, and every loop of animations that follow each other has
 * come round twice. */
SpTime sp_schedule_horizon(const GPtrArray *animations);
