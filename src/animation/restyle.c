/* The place of animations in the cascade: https://drafts.csswg.org/css-cascade-5/#cascade-origin */
#include "animation/restyle.h"

#include "animation/effect.h"
#include "animation/transform.h"
#include "svg/attribute.h"

/* One effect being applied. */
typedef struct {
    const SpRestyle *restyle;
    const SpAnimation *animation;
    const SpProperty *property;
} Application;

static bool sets_same(const SpSpecified *first, const SpSpecified *second)
{
    return first->property == second->property &&
           g_strcmp0(first->custom_name, second->custom_name) == 0;
}

/* The style so far, with one more declaration that wins. */
static const SpComputed *with(const SpRestyle *restyle, const SpSpecified *specified)
{
    SpArena *arena = restyle->context->arena;
    SpStyleInputs inputs = restyle->style->inputs;
    const SpSpecified **list = SP_ARENA_NEW(arena, const SpSpecified *, inputs.winners->count + 1);
    SpWinners winners = {1, list};
    list[0] = specified;
    for (unsigned i = 0; i < inputs.winners->count; i++)
        if (!sets_same(inputs.winners->declarations[i], specified))
            list[winners.count++] = inputs.winners->declarations[i];
    inputs.winners = sp_arena_copy(arena, &winners, sizeof winners);
    return sp_computed_new(restyle->context, &inputs, restyle->element->line);
}

/* A value that is not valid changes nothing. */
static const SpComputed *with_text(const SpRestyle *restyle, const SpProperty *property,
                                   const char *text)
{
    const SpSpecified *specified = sp_specified_from_attribute(
        restyle->context, property, sp_arena_strdup(restyle->context->arena, text),
        restyle->element->line);
    return specified && specified->quirk.readers != SP_ONLY_LIBRSVG_READS ? with(restyle, specified)
                                                                          : restyle->style;
}

static const char *print(const SpRestyle *restyle, const SpProperty *property, const SpStyle *style)
{
    g_autoptr(GString) text = g_string_new(NULL);
    sp_property_print(text, property, style, NAN);
    return sp_arena_strdup(restyle->context->arena, text->str);
}

/* The attribute that a geometry property replaces is not in the cascade. This is its value in CSS,
 * or NULL. */
static const char *geometry_attribute(const SpRestyle *restyle, const SpProperty *property)
{
    const SpAttributeType *type = sp_attribute_type(restyle->element->tag, property->name);
    const char *text = sp_element_get(restyle->element, property->name);
    if (!(property->flags & SP_GEOMETRY) || !type || !text)
        return NULL;
    SpValueContext context = {restyle->context->arena, restyle->context->window, .is_css = true};
    SpAnimatedValue value = sp_animated_value_parse(&context, type->type, text);
    if (type->type == SP_TYPE_PATH && value.form)
        value.text = NULL;
    return sp_animated_value_print(&context, value);
}

static const char *value_in(const Application *application, const SpStyle *style)
{
    const SpRestyle *restyle = application->restyle;
    const SpWinners *winners = ((const SpComputed *)style)->inputs.winners;
    const char *attribute = sp_winners_find(winners, application->animation->property)
                                ? NULL
                                : geometry_attribute(restyle, application->property);
    if (attribute)
        style = &with_text(restyle, application->property, attribute)->style;
    return print(restyle, application->property, style);
}

static const SpStyle *style_at(const Application *application, const SpKeyframe *keyframe)
{
    const SpRestyle *restyle = application->restyle;
    if (keyframe->kind == SP_KEYFRAME_START)
        return restyle->start;
    if (keyframe->kind == SP_KEYFRAME_UNDERLYING)
        return &restyle->style->style;
    return keyframe->specified ? &with(restyle, keyframe->specified)->style
                               : &with_text(restyle, application->property, keyframe->text)->style;
}

/* What `by` adds may be negative, and so no valid value by itself. */
static const char *resolve(const SpKeyframe *keyframe, void *application)
{
    return keyframe->kind == SP_KEYFRAME_BY
               ? keyframe->text
               : value_in(application, style_at(application, keyframe));
}

static const SpCssTransform *transform_in(const Application *application, const SpStyle *style)
{
    const SpRestyle *restyle = application->restyle;
    const SpCssTransform *own =
        *(const SpCssTransform *const *)sp_property_value(application->property, style);
    if (own || application->animation->property != SP_PROPERTY_TRANSFORM)
        return own;
    const char *name = sp_tag_transform_attribute(restyle->element->tag);
    return sp_transform_of_attribute(sp_element_get(restyle->element, name),
                                     restyle->context->arena);
}

static const SpCssTransform *transform_at(const Application *application, unsigned key)
{
    const SpKeyframe *keyframe = &application->animation->keyframes[key];
    const SpCssTransform *own = transform_in(application, style_at(application, keyframe));
    if (keyframe->kind != SP_KEYFRAME_ADDED && keyframe->kind != SP_KEYFRAME_ACCUMULATED)
        return own;
    return sp_transform_compose(transform_in(application, &application->restyle->style->style), own,
                                keyframe->kind == SP_KEYFRAME_ACCUMULATED,
                                application->restyle->context->arena);
}

static const SpComputed *with_transform(const Application *application, const SpProgress *progress)
{
    SpArena *arena = application->restyle->context->arena;
    const SpCssTransform *mixed = sp_transform_interpolate(
        transform_at(application, progress->key), transform_at(application, progress->key + 1),
        progress->share, arena);
    SpSpecified specified = {application->animation->property, SP_VALUE_FIXED,
                             application->property, .text = "",
                             .fixed = sp_arena_copy(arena, &mixed, sizeof(void *))};
    return with(application->restyle, sp_arena_copy(arena, &specified, sizeof specified));
}

/* Without @property, a custom property changes halfway. */
static const SpComputed *with_variable(const SpRestyle *restyle, const SpEffect *effect)
{
    unsigned key = effect->progress.key + (effect->progress.share >= 0.5);
    const SpSpecified *specified = effect->animation->keyframes[key].specified;
    return specified ? with(restyle, specified) : restyle->style;
}

static SpValueContext value_context(const SpRestyle *restyle, const SpAnimation *animation)
{
    return (SpValueContext){restyle->context->arena, restyle->context->window,
                            print(restyle, sp_property(SP_PROPERTY_COLOR), &restyle->style->style),
                            animation->kind >= SP_ANIMATION_KEYFRAMES, animation->not_negative};
}

static const SpComputed *with_value(Application *application, const SpEffect *effect)
{
    const SpRestyle *restyle = application->restyle;
    SpValueContext context = value_context(restyle, effect->animation);
    const char *underlying = value_in(application, &restyle->style->style);
    const char *text = sp_effect_value(effect, &context, underlying, resolve, application);
    return text == underlying ? restyle->style : with_text(restyle, application->property, text);
}

static bool is_beaten(const SpRestyle *restyle, const SpAnimation *animation)
{
    const SpWinners *winners = restyle->base->inputs.winners;
    for (unsigned i = 0; i < winners->count && winners->declarations[i]->important; i++) {
        const SpSpecified *winner = winners->declarations[i];
        if (g_str_equal(animation->attribute, winner->custom_name
                                                  ? winner->custom_name
                                                  : sp_property(winner->property)->name))
            return animation->kind != SP_ANIMATION_TRANSITION;
    }
    return false;
}

/* SMIL's value for a length such as `r` also beats the CSS that replaces the attribute. */
static void restore_geometry(SpRestyle *restyle, const SpAnimation *animation)
{
    const SpProperty *property = sp_property_find(animation->attribute);
    if (animation->type != SP_TYPE_LENGTH || !property ||
        !sp_winners_find(restyle->base->inputs.winners, (SpPropertyId)(property - sp_property(0))))
        return;
    const char *text = geometry_attribute(restyle, property);
    if (text)
        restyle->style = with_text(restyle, property, text);
}

bool sp_restyle_apply(SpRestyle *restyle, const SpEffect *effect)
{
    const SpAnimation *animation = effect->animation;
    Application application = {restyle, animation, sp_property(animation->property)};
    if (animation->left_out || is_beaten(restyle, animation))
        return false;
    if (animation->kind < SP_ANIMATION_PROPERTY)
        restore_geometry(restyle, animation);
    else if (animation->property == SP_PROPERTY_CUSTOM)
        restyle->style = with_variable(restyle, effect);
    else if (animation->type == SP_TYPE_TRANSFORM)
        restyle->style = with_transform(&application, &effect->progress);
    else
        restyle->style = with_value(&application, effect);
    return animation->kind >= SP_ANIMATION_PROPERTY;
}

static bool covers(const SpAnimation *transition, SpPropertyId wanted)
{
    const SpProperty *named = sp_property_find(transition->attribute);
    SpPropertyId ids[SP_PROPERTY_COUNT];
    for (unsigned i = named ? sp_property_longhands(named, ids) : 0; i-- > 0;)
        if (ids[i] == wanted)
            return true;
    return false;
}

/* https://drafts.csswg.org/css-transitions-1/#starting */
static bool starts(const SpRestyle *restyle, const SpAnimation *transition)
{
    Application application = {restyle, transition, sp_property(transition->property)};
    if (transition->type == SP_TYPE_TRANSFORM || transition->allows_discrete ||
        transition->property == SP_PROPERTY_VISIBILITY)
        return true;
    SpValueContext context = value_context(restyle, transition);
    SpAnimatedValue from =
        sp_animated_value_parse(&context, transition->type, value_in(&application, restyle->start));
    SpAnimatedValue to = sp_animated_value_parse(&context, transition->type,
                                                 value_in(&application, &restyle->base->style));
    return sp_animated_value_mix(&context, from, 1, to, 0, &to);
}

void sp_transitions_expand(const SpRestyle *restyle, GPtrArray *animations)
{
    g_autoptr(GPtrArray) latest_first = g_ptr_array_new();
    while (animations->len &&
           ((SpAnimation *)animations->pdata[animations->len - 1])->kind == SP_ANIMATION_TRANSITION)
        g_ptr_array_add(latest_first, g_ptr_array_steal_index(animations, animations->len - 1));
    if (!restyle->start)
        return;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        unsigned i = 0;
        if (sp_property_equal(property, restyle->start, &restyle->base->style))
            continue;
        while (i < latest_first->len &&
               !covers(latest_first->pdata[i], (SpPropertyId)(property - sp_property(0))))
            i++;
        if (i == latest_first->len)
            continue;
        SpAnimation *transition =
            sp_arena_copy(restyle->context->arena, latest_first->pdata[i], sizeof *transition);
        sp_animation_set_property(transition, property);
        if (starts(restyle, transition))
            g_ptr_array_add(animations, transition);
    }
}
