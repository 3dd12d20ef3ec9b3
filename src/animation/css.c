/* Joins the lists in the animation-* and transition-* properties into single animations:
 * https://drafts.csswg.org/css-animations-1/#animation-name */
#include "animation/css.h"

#include "style/state.h"

/* The longhands of one shorthand, by SpCssTimingPart. 0 stands for a part that it does not have. */
typedef SpPropertyId Longhands[SP_TIMING_PART_COUNT];

static const Longhands ANIMATION = {
    [SP_TIMING_NAME] = SP_PROPERTY_ANIMATION_NAME,
    [SP_TIMING_DURATION] = SP_PROPERTY_ANIMATION_DURATION,
    [SP_TIMING_EASING] = SP_PROPERTY_ANIMATION_TIMING_FUNCTION,
    [SP_TIMING_DELAY] = SP_PROPERTY_ANIMATION_DELAY,
    [SP_TIMING_ITERATIONS] = SP_PROPERTY_ANIMATION_ITERATION_COUNT,
    [SP_TIMING_DIRECTION] = SP_PROPERTY_ANIMATION_DIRECTION,
    [SP_TIMING_FILL] = SP_PROPERTY_ANIMATION_FILL_MODE,
    [SP_TIMING_PLAY_STATE] = SP_PROPERTY_ANIMATION_PLAY_STATE,
    [SP_TIMING_COMPOSITION] = SP_PROPERTY_ANIMATION_COMPOSITION,
};
static const Longhands TRANSITION = {
    [SP_TIMING_NAME] = SP_PROPERTY_TRANSITION_PROPERTY,
    [SP_TIMING_DURATION] = SP_PROPERTY_TRANSITION_DURATION,
    [SP_TIMING_EASING] = SP_PROPERTY_TRANSITION_TIMING_FUNCTION,
    [SP_TIMING_DELAY] = SP_PROPERTY_TRANSITION_DELAY,
    [SP_TIMING_BEHAVIOR] = SP_PROPERTY_TRANSITION_BEHAVIOR,
};

SpCssAnimations *sp_css_animations_new(SpCascade *cascade, SpArena *arena)
{
    GHashTable *rules = g_hash_table_new(NULL, NULL);
    SpCssAnimations reader = {cascade, arena,
                              sp_arena_adopt(arena, rules, (GDestroyNotify)g_hash_table_unref)};
    return sp_arena_copy(arena, &reader, sizeof reader);
}

static bool declares(const SpComputed *computed, SpPropertyId property)
{
    return sp_winners_find(computed->inputs.winners, property) != NULL;
}

bool sp_css_animations_concern(const SpComputed *computed)
{
    return declares(computed, SP_PROPERTY_ANIMATION_NAME) ||
           declares(computed, SP_PROPERTY_TRANSITION_DURATION) ||
           declares(computed, SP_PROPERTY_TRANSITION_DELAY);
}

GArray *sp_css_timing_items(SpCssAnimations *reader, const SpComputed *computed,
                            const SpSpecified *specified)
{
    GArray *items = g_array_new(false, false, sizeof(SpCssTiming));
    g_autofree char *text =
        specified && specified->kind >= SP_VALUE_FIXED
            ? sp_variables_substitute(&reader->cascade->context, computed->variables,
                                      specified->text, specified->line)
            : NULL;
    if (text &&
        !sp_css_timing_parse(specified->written->name, sp_css_cursor(text), reader->arena, items))
        g_array_set_size(items, 0);
    return items;
}

/* A longhand's items, of which there is at least one. */
static GArray *read_longhand(SpCssAnimations *reader, const SpComputed *computed,
                             const Longhands longhands, SpCssTimingPart part)
{
    const SpSpecified *specified = NULL;
    for (; longhands[part] && computed; computed = computed->inputs.parent) {
        specified = sp_winners_find(computed->inputs.winners, longhands[part]);
        if (!specified || specified->kind != SP_VALUE_INHERIT)
            break;
    }
    GArray *items = sp_css_timing_items(reader, computed, computed ? specified : NULL);
    SpCssTiming initial = sp_css_timing_initial(longhands == TRANSITION);
    return items->len ? items : g_array_append_val(items, initial);
}

/* A list that is shorter than that of the names is repeated. */
static const SpCssTiming *item_at(const GArray *items, unsigned index)
{
    return &g_array_index(items, SpCssTiming, index % items->len);
}

static GArray *read_items(SpCssAnimations *reader, const SpComputed *computed,
                          const Longhands longhands)
{
    GArray *lists[SP_TIMING_PART_COUNT];
    for (SpCssTimingPart part = 0; part < SP_TIMING_PART_COUNT; part++)
        lists[part] = read_longhand(reader, computed, longhands, part);
    GArray *items = g_array_ref(lists[SP_TIMING_NAME]);
    for (unsigned i = 0; i < items->len; i++) {
        SpCssTiming *item = &g_array_index(items, SpCssTiming, i);
        item->duration = item_at(lists[SP_TIMING_DURATION], i)->duration;
        item->easing = item_at(lists[SP_TIMING_EASING], i)->easing;
        item->delay = item_at(lists[SP_TIMING_DELAY], i)->delay;
        item->allows_discrete = item_at(lists[SP_TIMING_BEHAVIOR], i)->allows_discrete;
        item->iterations = item_at(lists[SP_TIMING_ITERATIONS], i)->iterations;
        item->direction = item_at(lists[SP_TIMING_DIRECTION], i)->direction;
        item->fill = item_at(lists[SP_TIMING_FILL], i)->fill;
        item->paused = item_at(lists[SP_TIMING_PLAY_STATE], i)->paused;
        item->composition = item_at(lists[SP_TIMING_COMPOSITION], i)->composition;
    }
    for (SpCssTimingPart part = 0; part < SP_TIMING_PART_COUNT; part++)
        g_array_unref(lists[part]);
    return items;
}

static SpAnimation model_of(SpArena *arena, const SpElement *element, const SpCssTiming *item)
{
    SpCue delay = {{SP_CONDITION_OFFSET, sp_time_from_seconds(item->delay)}};
    return (SpAnimation){
        SP_ANIMATION_KEYFRAMES,
        .target = element,
        .name = item->name,
        .line = element->line,
        .timing = {sp_time_from_seconds(item->duration), item->iterations, item->direction,
                   item->fill & SP_FILL_BACKWARDS, item->fill & SP_FILL_FORWARDS, item->paused},
        .cues = sp_arena_copy(arena, &delay, sizeof delay),
        .cue_count = 1,
    };
}

/* Whether a timing cannot be read, or follows a scroll position or the like and not the clock. */
static bool has_unknown_timing(const SpComputed *computed)
{
    const SpWinners *winners = computed->inputs.winners;
    for (unsigned i = 0; i < winners->count; i++) {
        const SpSpecified *specified = winners->declarations[i];
        if (sp_property(specified->property)->flags & SP_TIMING &&
            specified->kind >= SP_VALUE_FIXED &&
            (specified->kind == SP_VALUE_UNREAD ||
             !sp_css_timing_is_property(specified->written->name)))
            return true;
    }
    return false;
}

static SpAnimation *new_transition(SpArena *arena, const SpElement *element,
                                   const SpCssTiming *item)
{
    static const SpKeyframe ENDS[] = {{SP_KEYFRAME_START}, {SP_KEYFRAME_UNDERLYING}};
    const SpKeyTime keys[] = {{0, item->easing}, {1}};
    SpAnimation transition = model_of(arena, element, item);
    transition.kind = SP_ANIMATION_TRANSITION;
    transition.attribute = g_steal_pointer(&transition.name);
    transition.allows_discrete = item->allows_discrete;
    transition.keyframes = ENDS;
    transition.timing.fills_backwards = true;
    transition.timing.keys = sp_arena_copy(arena, keys, sizeof keys);
    transition.timing.key_count = 2;
    return sp_arena_copy(arena, &transition, sizeof transition);
}

void sp_css_animations_list(SpCssAnimations *reader, const SpElement *element,
                            const SpComputed *computed, GPtrArray *animations)
{
    if (!sp_css_animations_concern(computed))
        return;
    if (has_unknown_timing(computed)) {
        SpCssTiming unknown = sp_css_timing_initial(true);
        SpAnimation *stand_in = new_transition(reader->arena, element, &unknown);
        stand_in->kind = SP_ANIMATION_KEYFRAMES;
        stand_in->left_out = true;
        g_ptr_array_add(animations, stand_in);
        return;
    }
    g_autoptr(GArray) named = read_items(reader, computed, ANIMATION);
    for (unsigned i = 0; i < named->len; i++) {
        SpAnimation model = model_of(reader->arena, element, item_at(named, i));
        if (model.name)
            sp_keyframes_list(reader, computed, &model, item_at(named, i), animations);
    }
    g_autoptr(GArray) transitions = read_items(reader, computed, TRANSITION);
    bool takes_time = false;
    for (unsigned i = 0; i < transitions->len; i++) {
        const SpCssTiming *item = item_at(transitions, i);
        /* One that takes no time still overrides an earlier one. */
        takes_time |= item->duration + item->delay > 0;
        if (item->name && takes_time)
            g_ptr_array_add(animations, new_transition(reader->arena, element, item));
    }
}
