/* One animation of one attribute or property of one element, as parsed from SMIL or CSS. */
#pragma once

#include "animation/timing.h"
#include "animation/value.h"
#include "geometry/path.h"
#include "style/specified.h"

typedef enum {
    SP_ANIMATION_ATTRIBUTE, /* SMIL, of an attribute that is no property */
    SP_ANIMATION_MOTION,    /* animateMotion */
    SP_ANIMATION_PROPERTY,  /* SMIL, of a presentation attribute */
    SP_ANIMATION_KEYFRAMES,
    SP_ANIMATION_TRANSITION,
} SpAnimationKind;

typedef enum {
    SP_KEYFRAME_VALUE,
    SP_KEYFRAME_UNDERLYING, /* what the element would have without this animation */
    SP_KEYFRAME_START,      /* what it had before its transition began */
    SP_KEYFRAME_ZERO,       /* where `by` starts without `from` */
    SP_KEYFRAME_BY,         /* its value is added to that of the keyframe before it */
    SP_KEYFRAME_ADDED,      /* to the underlying value, as animation-composition asks */
    SP_KEYFRAME_ACCUMULATED,
} SpKeyframeKind;

/* What holds at one key time. */
typedef struct {
    SpKeyframeKind kind;
    const char *text;             /* or NULL; for animateTransform, a whole function */
    const SpSpecified *specified; /* in @keyframes */
} SpKeyframe;

typedef enum { SP_RESTART_ALWAYS, SP_RESTART_WHEN_NOT_ACTIVE, SP_RESTART_NEVER } SpRestart;

/* A condition, with the element that it waits for. One whose element is missing is dropped. */
typedef struct {
    SpCondition condition;
    const SpElement *base; /* NULL for an offset */
    bool ends;             /* it stands in `end`, not in `begin` */
} SpCue;

typedef struct {
    SpPath path; /* where there is one, a keyframe is a fraction of its length */
    bool follows_tangent;
    double angle; /* 180 for auto-reverse, or the number in `rotate` */
} SpMotionPath;

typedef struct {
    SpAnimationKind kind;
    const SpElement *element; /* the SMIL element, or NULL */
    const SpElement *target;
    const char *name; /* of the @keyframes, or NULL */
    unsigned line;

    const char *attribute; /* or the property's name; "transform" for a motion */
    SpPropertyId
        property; /* from SP_ANIMATION_PROPERTY on; unused for a transition, which may be of many */
    SpValueType type;
    bool not_negative;
    const char *initial; /* of an attribute, or NULL */

    SpTiming timing;
    const SpKeyframe *keyframes; /* one for each key time */
    bool additive;
    bool allows_discrete; /* a transition also runs between values that do not mix */
    SpMotionPath motion;

    /* What decides the intervals. In CSS that is one offset: the delay. */
    const SpCue *cues;
    unsigned cue_count;
    SpTime min, max;
    SpRestart restart;

    /* What Chromium, and so svgproof, takes no notice of, though other browsers do: keySplines
     * without `values` and keyTimes, repeatDur without `dur`, and calcMode="paced" for a transform.
     */
    SpEasing unheeded_spline;
    SpTime unheeded_limit;
    bool unheeded_pacing;

    /* It has an effect in browsers that svgproof does not show. */
    bool left_out;
} SpAnimation;

/* The user's or a script's action that an animation waits for. */
typedef struct {
    const char *event;
    const SpElement *source;
} SpTrigger;

/* An animation at one moment at which it has an effect. */
typedef struct {
    const SpAnimation *animation;
    SpProgress progress;
} SpEffect;

/* Sets all that follows from the property that it animates. */
void sp_animation_set_property(SpAnimation *animation, const SpProperty *property);
/* Names it for a message, as `<animate> of "r"` or `@keyframes spin`. */
char *sp_animation_describe(const SpAnimation *animation);
