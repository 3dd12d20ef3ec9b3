/* animateMotion: https://svgwg.org/specs/animations/#AnimateMotionElement. Distances along a path
 * are measured as in Chromium: a curve is halved until each piece is nearly straight, and a piece
 * is as long as its chord. An exact length would put elements up to half a unit from where it does.
 */
#include "animation/effect.h"

/* In user units: how far a piece may be from straight. */
static const double FLATNESS = 0.5;
enum { MOST_HALVINGS = 8 };

/* A line, a Bézier curve, or a part of an arc of at most a third of a turn. */
typedef struct {
    SpPoint start;
    const SpSegment *segment;
    unsigned part, part_count;
} Curve;

typedef struct {
    Curve curve;
    double from, to; /* the curve's parameter */
    double start, length;
} Piece;

/* A part of an arc is a rational quadratic curve, whose parameter does not follow the angle evenly.
 */
static SpPoint point_at(const Curve *curve, double t)
{
    if (curve->segment->verb == SP_ARC) {
        double half = curve->segment->sweep / curve->part_count / 2;
        t = (curve->part + 0.5 + atan((2 * t - 1) * tan(half / 2)) / half) / curve->part_count;
    }
    return sp_segment_point(curve->start, curve->segment, t);
}

static SpPoint velocity_at(const Curve *curve, double t)
{
    const double step = 1e-6;
    return sp_point_scale(sp_point_subtract(point_at(curve, t + step), point_at(curve, t - step)),
                          0.5 / step);
}

static bool is_far(SpPoint p, SpPoint q)
{
    return fmax(fabs(p.x - q.x), fabs(p.y - q.y)) > FLATNESS;
}

/* A quadratic curve is kept as a cubic one without a third-degree term. */
static bool is_cubic(const Curve *curve)
{
    const SpSegment *segment = curve->segment;
    SpPoint chord = sp_point_subtract(segment->end, curve->start);
    SpPoint middle = sp_point_subtract(segment->control[1], segment->control[0]);
    return segment->verb == SP_CUBIC && sp_point_distance(chord, sp_point_scale(middle, 3)) > 1e-9;
}

static bool is_bent(const Curve *curve, double from, double to)
{
    SpPoint first = point_at(curve, from), last = point_at(curve, to);
    if (!is_cubic(curve))
        return is_far(point_at(curve, (from + to) / 2), sp_point_between(first, last, 0.5));
    SpPoint third = sp_point_scale(sp_point_subtract(last, first), 1.0 / 3);
    return is_far(sp_point_scale(velocity_at(curve, from), (to - from) / 3), third) ||
           is_far(sp_point_scale(velocity_at(curve, to), (to - from) / 3), third);
}

static double total_length(const GArray *pieces)
{
    const Piece *last = pieces->len ? &g_array_index(pieces, Piece, pieces->len - 1) : NULL;
    return last ? last->start + last->length : 0;
}

static void add_pieces(GArray *pieces, const Curve *curve, double from, double to)
{
    if (to - from > 1.0 / (1 << MOST_HALVINGS) && is_bent(curve, from, to)) {
        add_pieces(pieces, curve, from, (from + to) / 2);
        add_pieces(pieces, curve, (from + to) / 2, to);
        return;
    }
    Piece piece = {*curve, from, to, total_length(pieces),
                   sp_point_distance(point_at(curve, from), point_at(curve, to))};
    if (piece.length > 0 && isfinite(piece.length))
        g_array_append_val(pieces, piece);
}

static GArray *measure(SpPath path)
{
    GArray *pieces = g_array_new(false, false, sizeof(Piece));
    for (unsigned i = 1; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        double thirds = segment->verb == SP_ARC ? ceil(segment->sweep / (2 * G_PI / 3)) : 1;
        Curve curve = {segment[-1].end, segment, 0, (unsigned)fmax(1, fmin(thirds, 3))};
        for (; segment->verb != SP_MOVE && curve.part < curve.part_count; curve.part++)
            add_pieces(pieces, &curve, 0, 1);
    }
    return pieces;
}

static SpMatrix frame_in(const Piece *piece, double distance)
{
    double share = CLAMP((distance - piece->start) / piece->length, 0, 1);
    double t = piece->from + (piece->to - piece->from) * share;
    /* A curve may stand still at its very end, and have its direction only just before. */
    SpPoint place = point_at(&piece->curve, t);
    SpPoint along = velocity_at(&piece->curve, CLAMP(t, 1e-5, 1 - 1e-5));
    return sp_matrix_multiply(sp_matrix_translate(place.x, place.y),
                              sp_matrix_rotate(sp_degrees(atan2(along.y, along.x))));
}

GArray *sp_motion_frames(SpPath path, double first, double stride, unsigned count)
{
    g_autoptr(GArray) pieces = measure(path);
    GArray *frames = g_array_new(false, false, sizeof(SpMatrix));
    const Piece *all = (const Piece *)pieces->data;
    for (unsigned i = 0, at = 0; i < count; i++) {
        double distance = (first + i * stride) * total_length(pieces);
        while (at + 1 < pieces->len && all[at + 1].start < distance)
            at++;
        SpPoint start = path.segments[0].end;
        SpMatrix frame =
            pieces->len ? frame_in(&all[at], distance) : sp_matrix_translate(start.x, start.y);
        g_array_append_val(frames, frame);
    }
    return frames;
}

/* Chromium takes no notice of an angle in `rotate`. */
static SpMatrix along_path(const SpEffect *effect, double fraction)
{
    const SpMotionPath *motion = &effect->animation->motion;
    g_autoptr(GArray) frames = sp_motion_frames(motion->path, CLAMP(fraction, 0, 1), 2, 2);
    SpMatrix frame = g_array_index(frames, SpMatrix, 0), end = g_array_index(frames, SpMatrix, 1);
    if (effect->animation->timing.accumulates) {
        frame.e += end.e * effect->progress.iteration;
        frame.f += end.f * effect->progress.iteration;
    }
    return motion->follows_tangent ? sp_matrix_multiply(frame, sp_matrix_rotate(motion->angle))
                                   : sp_matrix_translate(frame.e, frame.f);
}

static bool place_at(SpEffect effect, double share, SpArena *arena, SpPoint *place)
{
    SpValueContext context = {arena};
    effect.progress.share = share;
    SpAnimatedValue value = sp_animated_value_parse(
        &context, SP_TYPE_NUMBERS, sp_effect_value(&effect, &context, "0 0", NULL, NULL));
    unsigned count = effect.animation->motion.path.count ? 1 : 2;
    if (value.count == count)
        *place = (SpPoint){value.numbers[0], value.numbers[count - 1]};
    return value.count == count;
}

/* In Chromium, a point of `values` that is held has no direction. */
static SpMatrix between_points(SpEffect effect, SpPoint place, SpArena *arena)
{
    const SpAnimation *animation = effect.animation;
    SpPoint from = {0, 0}, to = from;
    SpMatrix shift = sp_matrix_translate(place.x, place.y);
    if (!animation->motion.follows_tangent)
        return shift;
    bool is_list = sp_element_get(animation->element, "values");
    bool is_held = effect.progress.fraction == 1 ||
                   animation->timing.keys[effect.progress.key].easing.kind == SP_EASING_STEPS;
    effect.progress.key = is_list ? effect.progress.key : 0;
    if (!is_list || !is_held) {
        place_at(effect, 0, arena, &from);
        place_at(effect, 1, arena, &to);
    }
    double angle = sp_degrees(atan2(to.y - from.y, to.x - from.x)) + animation->motion.angle;
    return sp_matrix_multiply(shift, sp_matrix_rotate(angle));
}

SpMatrix sp_effect_motion(const SpEffect *effect, SpMatrix underlying, SpArena *arena)
{
    SpPoint place;
    if (!place_at(*effect, effect->progress.share, arena, &place))
        return underlying;
    SpMatrix own = effect->animation->motion.path.count ? along_path(effect, place.x)
                                                        : between_points(*effect, place, arena);
    return effect->animation->additive ? sp_matrix_multiply(underlying, own) : own;
}
