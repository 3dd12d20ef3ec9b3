/* Compares the timing and the values of animations. */
#include "animation/likeness.h"

#include "animation/effect.h"
#include "syntax/css/transform.h"

/* Sizes that share no factor, so that lengths in other units do not come out equal. */
static const SpSize ODD_SIZE = {211, 127};

static bool is_event(const SpCue *cue)
{
    return cue->condition.kind == SP_CONDITION_EVENT;
}

static bool waits_for(const SpAnimation *animation, const SpCue *wanted)
{
    for (const SpCue *cue = animation->cues; cue < animation->cues + animation->cue_count; cue++)
        if (is_event(cue) && cue->ends == wanted->ends &&
            cue->condition.offset == wanted->condition.offset &&
            g_str_equal(cue->condition.event, wanted->condition.event))
            return true;
    return false;
}

/* Events are tried one at a time, which does not show what a second one would do. */
static bool has_events_of(const SpAnimation *animation, const SpAnimation *other)
{
    for (const SpCue *cue = other->cues; cue < other->cues + other->cue_count; cue++)
        if (is_event(cue) && (!waits_for(animation, cue) || animation->restart != other->restart ||
                              animation->min != other->min))
            return false;
    return true;
}

/* Whether the fill modes make a difference. */
static unsigned fills(SpScheduled scheduled)
{
    const SpTiming *timing = &scheduled.animation->timing;
    if (!scheduled.intervals->len)
        return 0;
    SpInterval first = g_array_index(scheduled.intervals, SpInterval, 0);
    bool ends = isfinite(first.end) || scheduled.animation->cue_count > 1;
    return (timing->fills_backwards && first.begin > 0 ? SP_FILL_BACKWARDS : 0) |
           (timing->fills_forwards && ends ? SP_FILL_FORWARDS : 0);
}

const char *sp_scheduled_difference(SpScheduled first, SpScheduled second, SpTime horizon)
{
    const SpAnimation *a = first.animation, *b = second.animation;
    if ((a->kind == SP_ANIMATION_TRANSITION || b->kind == SP_ANIMATION_TRANSITION) &&
        (a->kind != b->kind || !g_str_equal(a->attribute, b->attribute) ||
         a->allows_discrete != b->allows_discrete))
        return "subject";
    const char *difference = sp_timing_difference(&a->timing, &b->timing);
    if (difference)
        return difference;
    if (a->unheeded_pacing != b->unheeded_pacing || a->unheeded_limit != b->unheeded_limit ||
        !sp_easing_equal(&a->unheeded_spline, &b->unheeded_spline))
        return "calcMode, keySplines or repeatDur";
    if (!sp_intervals_equal(first.intervals, second.intervals, horizon))
        return "begin or end";
    if (!has_events_of(a, b) || !has_events_of(b, a))
        return "events";
    return fills(first) != fills(second) ? "fill mode" : NULL;
}

bool sp_scheduled_in_step(SpScheduled first, SpScheduled second, SpTime horizon)
{
    return first.animation->timing.duration == second.animation->timing.duration &&
           sp_intervals_equal(first.intervals, second.intervals, horizon);
}

static SpCssTransformReader reader_of(SpPropertyId property)
{
    return property == SP_PROPERTY_TRANSLATE ? sp_css_read_translate
           : property == SP_PROPERTY_ROTATE  ? sp_css_read_rotate
           : property == SP_PROPERTY_SCALE   ? sp_css_read_scale
                                             : sp_css_read_transform;
}

/* The kind and the arguments of each function, as one list of numbers. */
static bool parse_css_transform(const SpAnimation *animation, SpArena *arena,
                                SpAnimatedValue *value)
{
    enum { NUMBERS = 17 };
    g_autoptr(GArray) functions = g_array_new(false, false, sizeof(SpCssFunction));
    SpCssUnits units = {17, 19, ODD_SIZE};
    if (!reader_of(animation->property)(sp_css_cursor(value->text), &units, ODD_SIZE,
                                        &(SpCssTransformValue){.functions = functions}))
        return false;
    double *numbers = SP_ARENA_NEW(arena, double, (size_t)functions->len *NUMBERS);
    *value = (SpAnimatedValue){value->type, value->text, "", numbers, functions->len * NUMBERS};
    for (unsigned i = 0; i < functions->len; i++, numbers += NUMBERS) {
        numbers[0] = g_array_index(functions, SpCssFunction, i).kind;
        memcpy(numbers + 1, g_array_index(functions, SpCssFunction, i).args, 16 * sizeof(double));
    }
    return true;
}

static SpAnimatedValue parse_keyframe(const SpAnimation *animation, unsigned key, SpArena *arena)
{
    SpValueContext context = {arena, ODD_SIZE, .is_css = !animation->element};
    const char *text = animation->keyframes[key].text;
    SpAnimatedValue value = {animation->type, text ? text : ""};
    if (!context.is_css || animation->type != SP_TYPE_TRANSFORM)
        value = sp_animated_value_parse(&context, animation->type, text);
    else
        parse_css_transform(animation, arena, &value);
    if (!value.form && context.is_css) {
        GString *plain = g_string_new(NULL);
        sp_css_append_plain(plain, sp_css_cursor(value.text));
        value.text = sp_arena_adopt(arena, g_string_free(plain, false), g_free);
    }
    return value;
}

/* The places at equal fractions of their lengths may differ by what rounding a path explains. */
static bool paths_equal(SpPath first, SpPath second)
{
    if (!first.count || !second.count)
        return first.count == second.count;
    unsigned count = 8 * MAX(first.count, second.count) + 64;
    g_autoptr(GArray) a = sp_motion_frames(first, 0, 1.0 / count, count + 1);
    g_autoptr(GArray) b = sp_motion_frames(second, 0, 1.0 / count, count + 1);
    double tolerance = 2e-4 * sp_path_length(first);
    for (unsigned i = 0; i < a->len; i++) {
        SpMatrix m = g_array_index(a, SpMatrix, i), n = g_array_index(b, SpMatrix, i);
        if (!(hypot(m.e - n.e, m.f - n.f) <= tolerance))
            return false;
    }
    return true;
}

static bool have_one_shape(const SpAnimation *first, const SpAnimation *second)
{
    if (first->kind != second->kind || !g_str_equal(first->attribute, second->attribute) ||
        first->additive != second->additive || first->timing.key_count != second->timing.key_count)
        return false;
    for (unsigned key = 0; key < first->timing.key_count; key++)
        if (first->keyframes[key].kind != second->keyframes[key].kind)
            return false;
    return true;
}

bool sp_animation_values_equal(const SpAnimation *first, const SpAnimation *second)
{
    if (!have_one_shape(first, second) || first->motion.angle != second->motion.angle ||
        first->motion.follows_tangent != second->motion.follows_tangent)
        return false;
    g_autoptr(SpArena) arena = sp_arena_new();
    for (unsigned key = 0; key < first->timing.key_count; key++)
        if (!sp_animated_value_equal(parse_keyframe(first, key, arena),
                                     parse_keyframe(second, key, arena), 1e-4))
            return false;
    return paths_equal(first->motion.path, second->motion.path);
}

bool sp_animation_was_edited(const SpAnimation *first, const SpAnimation *second)
{
    if (!have_one_shape(first, second))
        return false;
    g_autoptr(SpArena) arena = sp_arena_new();
    for (unsigned key = 0; key < first->timing.key_count; key++) {
        SpAnimatedValue a = parse_keyframe(first, key, arena),
                        b = parse_keyframe(second, key, arena);
        if (a.form && g_strcmp0(a.form, b.form) == 0 && a.count == b.count &&
            !sp_animated_value_equal(a, b, 0.01))
            return true;
    }
    return false;
}

/* A page may give such a word another value. */
static bool is_open(const SpCssToken *token)
{
    return sp_css_is(token, SP_CSS_FUNCTION, "var") ||
           sp_css_is(token, SP_CSS_IDENT, "currentcolor") ||
           sp_css_is(token, SP_CSS_FUNCTION, "light-dark");
}

bool sp_animation_is_plain(const SpAnimation *animation)
{
    if (animation->kind == SP_ANIMATION_MOTION)
        return !animation->motion.path.count &&
               (animation->motion.follows_tangent || animation->motion.angle == 0);
    for (unsigned key = 0; key < animation->timing.key_count; key++) {
        const char *text = animation->keyframes[key].text;
        if (!text || sp_css_is_too_deep(sp_css_cursor(text)))
            continue;
        bool has_functions = animation->type == SP_TYPE_REFERENCE && strchr(text, '(') &&
                             !g_str_has_prefix(text, "url(");
        if (has_functions || sp_css_contains(sp_css_cursor(text), is_open))
            return false;
    }
    return true;
}
