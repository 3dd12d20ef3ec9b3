/* One layer of SMIL's "sandwich" (https://www.w3.org/TR/smil-animation/#AnimationSandwichModel), or
 * of the effect stack of CSS. Transform lists in CSS are mixed in transform.c instead. */
#include "animation/effect.h"

typedef struct {
    const SpAnimation *animation;
    const SpValueContext *context;
    SpAnimatedValue underlying;
    SpKeyframeResolver resolve;
    void *data;
} Layer;

static SpAnimatedValue written_value(const Layer *layer, unsigned index)
{
    const SpKeyframe *keyframe = &layer->animation->keyframes[index];
    return sp_animated_value_parse(layer->context, layer->animation->type,
                                   layer->resolve ? layer->resolve(keyframe, layer->data)
                                                  : keyframe->text);
}

/* `value` plus so many times `addend`, or `value` alone if they do not mix. */
static SpAnimatedValue plus(const Layer *layer, SpAnimatedValue value, double times,
                            SpAnimatedValue addend)
{
    sp_animated_value_mix(layer->context, addend, times, value, 1, &value);
    return value;
}

static SpAnimatedValue zero(const Layer *layer)
{
    SpAnimatedValue value = written_value(layer, 1);
    return plus(layer, value, -1, value);
}

static SpAnimatedValue key_value(const Layer *layer, unsigned index)
{
    switch (layer->animation->keyframes[index].kind) {
    case SP_KEYFRAME_UNDERLYING:
        /* In Chromium, animateTransform starts from the first function if that is of its type. */
        if (layer->animation->type == SP_TYPE_TRANSFORM) {
            SpAnimatedValue start = zero(layer);
            return plus(layer, start, 1, layer->underlying);
        }
        return layer->underlying;
    case SP_KEYFRAME_ZERO:
        return zero(layer);
    case SP_KEYFRAME_BY:
        return plus(layer, written_value(layer, index), 1, key_value(layer, 0));
    case SP_KEYFRAME_ADDED:
    case SP_KEYFRAME_ACCUMULATED:
        return plus(layer, written_value(layer, index), 1, layer->underlying);
    default:
        return written_value(layer, index);
    }
}

/* Values that do not mix change halfway. But CSS shows an element all the way between being shown
 * and being hidden (Web Animations 1, appendix A; CSS Display 4, 2.9). */
static bool takes_second(const Layer *layer, SpAnimatedValue from, SpAnimatedValue to, double share)
{
    SpPropertyId property = layer->animation->property;
    if (layer->context->is_css && from.text && to.text && share > 0 && share < 1) {
        if (property == SP_PROPERTY_VISIBILITY)
            return g_str_equal(to.text, "visible");
        if (property == SP_PROPERTY_DISPLAY)
            return g_str_equal(from.text, "none");
    }
    return share >= 0.5;
}

const char *sp_effect_value(const SpEffect *effect, const SpValueContext *context,
                            const char *underlying, SpKeyframeResolver resolve, void *data)
{
    const SpAnimation *animation = effect->animation;
    const SpProgress *progress = &effect->progress;
    Layer layer = {animation, context,
                   sp_animated_value_parse(context, animation->type, underlying), resolve, data};
    SpAnimatedValue from = key_value(&layer, progress->key);
    SpAnimatedValue to = key_value(&layer, progress->key + 1);
    double share = progress->share;
    SpAnimatedValue value = takes_second(&layer, from, to, share) ? to : from;
    if (share != 0 && share != 1)
        sp_animated_value_mix(context, from, 1 - share, to, share, &value);
    if (animation->timing.accumulates && progress->iteration > 0 && !animation->motion.path.count)
        value = plus(&layer, value, progress->iteration,
                     key_value(&layer, animation->timing.key_count - 1));
    if (!animation->additive || animation->kind == SP_ANIMATION_MOTION)
        return sp_animated_value_print(context, value);
    if (animation->type != SP_TYPE_TRANSFORM)
        return sp_animated_value_print(context, plus(&layer, value, 1, layer.underlying));
    if (!value.form)
        return layer.underlying.text;
    char *list =
        g_strconcat(layer.underlying.form ? underlying : "", layer.underlying.form ? " " : "",
                    sp_animated_value_print(context, value), NULL);
    return sp_arena_adopt(context->arena, list, g_free);
}
