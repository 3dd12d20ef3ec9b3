/* animateMotion: https://svgwg.org/specs/animations/#AnimateMotionElement */
#include "animation/effect.h"

/* Of the path's length: how closely the polyline that is measured follows it. */
static const double FLATNESS = 1e-8;

/* A walk along a polyline that stops at `count` distances: `first`, and then one for each `stride`.
 */
typedef struct {
    double first, stride;
    unsigned count;
    GArray *frames; /* of SpMatrix */
    double walked;
    SpPoint last, direction;
} Walk;

static void stop_at(Walk *walk, SpPoint place)
{
    SpPoint along = walk->direction;
    g_array_append_vals(walk->frames,
                        &(SpMatrix){along.x, along.y, -along.y, along.x, place.x, place.y}, 1);
}

static void walk_to(SpVerb verb, SpPoint point, void *data)
{
    Walk *walk = data;
    double length = verb == SP_MOVE ? 0 : sp_point_distance(walk->last, point);
    if (length > 0)
        walk->direction = sp_point_scale(sp_point_subtract(point, walk->last), 1 / length);
    while (length > 0 && walk->frames->len < walk->count) {
        double ahead = walk->first + walk->frames->len * walk->stride - walk->walked;
        if (!(ahead <= length))
            break;
        stop_at(walk, sp_point_between(walk->last, point, ahead / length));
    }
    walk->walked += length;
    walk->last = point;
}

static void walk_along(Walk *walk, SpPath path)
{
    double tolerance = FLATNESS * sp_path_length(path);
    walk->direction = (SpPoint){1, 0};
    walk->last = path.segments[0].end;
    if (tolerance > 0 && isfinite(tolerance))
        sp_path_flatten(path, SP_MATRIX_IDENTITY, tolerance, walk_to, walk);
    while (walk->frames->len < walk->count)
        stop_at(walk, walk->last);
}

GArray *sp_motion_frames(SpPath path, double first, double stride, unsigned count)
{
    GArray *frames = g_array_new(false, false, sizeof(SpMatrix));
    Walk whole = {.frames = frames};
    walk_along(&whole, path);
    walk_along(&(Walk){first * whole.walked, stride * whole.walked, count, frames}, path);
    return frames;
}

/* Chromium turns an element only along a path, and takes no notice of an angle in `rotate`. */
static SpMatrix along_path(const SpEffect *effect, double fraction)
{
    const SpMotion *motion = &effect->animation->motion;
    g_autoptr(GArray) frames = sp_motion_frames(motion->path, CLAMP(fraction, 0, 1), 2, 2);
    SpMatrix frame = g_array_index(frames, SpMatrix, 0), end = g_array_index(frames, SpMatrix, 1);
    if (effect->animation->timing.accumulates) {
        frame.e += end.e * effect->progress.iteration;
        frame.f += end.f * effect->progress.iteration;
    }
    return motion->follows_tangent ? sp_matrix_multiply(frame, sp_matrix_rotate(motion->angle))
                                   : sp_matrix_translate(frame.e, frame.f);
}

SpMatrix sp_effect_motion(const SpEffect *effect, SpMatrix underlying, SpArena *arena)
{
    SpValueContext context = {arena};
    SpAnimatedValue value = sp_animated_value_parse(
        &context, SP_TYPE_NUMBERS, sp_effect_value(effect, &context, "0 0", NULL, NULL));
    SpMatrix own = SP_MATRIX_IDENTITY;
    if (effect->animation->motion.path.count && value.count == 1)
        own = along_path(effect, value.numbers[0]);
    else if (value.count == 2)
        own = sp_matrix_translate(value.numbers[0], value.numbers[1]);
    return effect->animation->additive ? sp_matrix_multiply(underlying, own) : own;
}
