/* Finds the effects that are in force at a moment, and applies them in the order of their priority:
 * SMIL, then CSS animations, then transitions. */
#include "animation/player.h"

#include "animation/effect.h"
#include "animation/restyle.h"
#include "animation/schedule.h"
#include "animation/smil.h"
#include "base/limits.h"
#include "document/copy.h"
#include "style/state.h"

struct SpPlayer {
    SpArena *arena;
    const SpView *view;
    SpSize window;
    SpTime time;
    const SpDocument *written; /* `document` keeps it alive */
    SpDocument *document;
    /* By element index. */
    GArray **effects;         /* of SMIL, by rising priority; or NULL */
    const SpMatrix **motions; /* or NULL */

    SpCascade *cascade;
    SpCssAnimations *css;
    GHashTable *css_effects; /* from a style to its array of SpEffect */
    /* Where a state is turned on at time 0: the cascade without it, and its style for each here. */
    SpCascade *at_rest;
    GHashTable *styles_at_rest;
};

static GArray *new_effects(SpPlayer *player)
{
    return sp_arena_adopt(player->arena, g_array_new(false, false, sizeof(SpEffect)),
                          (GDestroyNotify)g_array_unref);
}

/* What began later has priority. The sort is stable, so document order settles a tie. */
static int compare_priorities(const void *first, const void *second)
{
    SpTime a = ((const SpEffect *)first)->progress.begin;
    SpTime b = ((const SpEffect *)second)->progress.begin;
    return (a > b) - (a < b);
}

static bool find_effects(SpPlayer *player, const SpDocument *document, GError **error)
{
    const GPtrArray *animations = sp_smil_parse(document, player->arena);
    SpTrigger trigger;
    bool is_triggered = sp_trigger_find(animations, player->view->event, &trigger);
    SpTime time = player->time + (player->view->event ? SP_TRIGGER_TIME : 0);
    g_autoptr(GPtrArray) schedule =
        sp_schedule_new(animations, is_triggered ? &trigger : NULL, time);
    if (!schedule)
        return sp_fail(error, SVGPROOF_ERROR_LIMIT, document->name, 0, 0,
                       "past the limit of %d steps for finding when animations begin and end",
                       SP_LIMIT_ANIMATION_STEPS);
    for (unsigned i = 0; i < animations->len; i++) {
        SpEffect effect = {animations->pdata[i]};
        if (!effect.animation->keyframes ||
            !sp_timing_progress(&effect.animation->timing, schedule->pdata[i], time,
                                &effect.progress))
            continue;
        GArray **effects = &player->effects[effect.animation->target->index];
        *effects = *effects ? *effects : new_effects(player);
        g_array_append_val(*effects, effect);
    }
    return true;
}

static const char *written_value(const SpAnimation *animation)
{
    const char *text = g_str_equal(animation->attribute, "href")
                           ? sp_element_href(animation->target)
                           : sp_element_get(animation->target, animation->attribute);
    bool is_single = animation->type == SP_TYPE_LENGTH || animation->type == SP_TYPE_NUMBER;
    return text ? text : animation->initial ? animation->initial : is_single ? "0" : NULL;
}

/* The element's changes so far are those from `first` on. */
static void change_attribute(SpPlayer *player, const SpEffect *effect, GArray *changes,
                             unsigned first)
{
    const SpAnimation *animation = effect->animation;
    while (
        first < changes->len &&
        !g_str_equal(g_array_index(changes, SpAttributeChange, first).name, animation->attribute))
        first++;
    if (first == changes->len)
        g_array_append_vals(
            changes,
            &(SpAttributeChange){animation->target, animation->attribute, written_value(animation)},
            1);
    SpAttributeChange *change = &g_array_index(changes, SpAttributeChange, first);
    SpValueContext context = {player->arena, player->window,
                              .not_negative = animation->not_negative};
    change->value = sp_effect_value(effect, &context, change->value, NULL, NULL);
}

static SpMatrix motion_of(const SpPlayer *player, const SpElement *element)
{
    const SpMatrix *motion = player->motions[element->index];
    return motion ? *motion : SP_MATRIX_IDENTITY;
}

static void play_element(SpPlayer *player, const SpElement *element, GArray *changes)
{
    GArray *effects = player->effects[element->index];
    unsigned first = changes->len;
    g_array_sort(effects, compare_priorities);
    for (unsigned i = 0; i < effects->len; i++) {
        const SpEffect *effect = &g_array_index(effects, SpEffect, i);
        if (effect->animation->kind == SP_ANIMATION_ATTRIBUTE)
            change_attribute(player, effect, changes, first);
        if (effect->animation->kind != SP_ANIMATION_MOTION)
            continue;
        SpMatrix motion = sp_effect_motion(effect, motion_of(player, element), player->arena);
        player->motions[element->index] = sp_arena_copy(player->arena, &motion, sizeof motion);
    }
}

SpPlayer *sp_player_new(const SpDocument *document, const SpView *view, SpSize window,
                        GError **error)
{
    g_autoptr(SpPlayer) player = g_new(SpPlayer, 1);
    *player = (SpPlayer){sp_arena_new(),
                         view,
                         window,
                         sp_time_from_seconds(view->seconds),
                         document,
                         .css_effects = g_hash_table_new(NULL, NULL),
                         .styles_at_rest = g_hash_table_new(NULL, NULL)};
    player->effects = SP_ARENA_NEW(player->arena, GArray *, document->element_count);
    player->motions = SP_ARENA_NEW(player->arena, const SpMatrix *, document->element_count);
    if (!find_effects(player, document, error))
        return NULL;
    g_autoptr(GArray) changes = g_array_new(false, false, sizeof(SpAttributeChange));
    for (unsigned i = 0; i < document->element_count; i++)
        if (player->effects[i])
            play_element(player, document->elements[i], changes);
    player->document =
        changes->len
            ? sp_document_copy_with(document, (SpAttributeChange *)changes->data, changes->len)
            : sp_document_ref(document);
    if (sp_view_state(view)) {
        SpSwitches *switches = sp_arena_adopt(player->arena, sp_switches_new(SP_DIALECT_SPEC),
                                              (GDestroyNotify)sp_switches_free);
        if (!(player->at_rest =
                  sp_cascade_new(player->document, view->base, window, switches, error)))
            return NULL;
    }
    return g_steal_pointer(&player);
}

void sp_player_free(SpPlayer *player)
{
    if (!player)
        return;
    sp_cascade_free(player->at_rest);
    g_hash_table_unref(player->css_effects);
    g_hash_table_unref(player->styles_at_rest);
    sp_arena_free(player->arena);
    sp_document_unref(player->document);
    g_free(player);
}

const SpDocument *sp_player_document(const SpPlayer *player)
{
    return player->document;
}

/* Custom properties and the font's size come first, since other values depend on them. */
static int compare_turns(const void *first, const void *second)
{
    const SpAnimation *const pair[] = {*(const SpAnimation *const *)first,
                                       *(const SpAnimation *const *)second};
    int turns[2];
    for (int i = 0; i < 2; i++)
        turns[i] = pair[i]->kind == SP_ANIMATION_TRANSITION     ? 3
                   : pair[i]->property == SP_PROPERTY_CUSTOM    ? 0
                   : pair[i]->property == SP_PROPERTY_FONT_SIZE ? 1
                                                                : 2;
    return turns[0] - turns[1];
}

static void play_css(SpPlayer *player, SpRestyle *restyle, GArray *effects)
{
    g_autoptr(GPtrArray) animations = g_ptr_array_new();
    sp_css_animations_list(player->css, restyle->element, restyle->style, animations);
    g_ptr_array_sort(animations, compare_turns);
    sp_transitions_expand(restyle, animations);
    g_autoptr(GPtrArray) schedule = sp_schedule_new(animations, NULL, 0);
    for (unsigned i = 0; i < animations->len; i++) {
        SpEffect effect = {animations->pdata[i]};
        if (sp_timing_progress(&effect.animation->timing, schedule->pdata[i], player->time,
                               &effect.progress) &&
            sp_restyle_apply(restyle, &effect))
            g_array_append_val(effects, effect);
    }
}

static const SpComputed *animate(void *data, const SpElement *element, const SpComputed *computed)
{
    SpPlayer *player = data;
    const GArray *smil = player->effects[element->index];
    SpRestyle restyle = {&player->cascade->context, element, computed, .base = computed};
    if (player->at_rest)
        restyle.start = sp_cascade_compute(
            player->at_rest, element,
            g_hash_table_lookup(player->styles_at_rest, computed->inputs.parent));
    for (unsigned i = 0; smil && i < smil->len; i++)
        sp_restyle_apply(&restyle, &g_array_index(smil, SpEffect, i));
    if (sp_css_animations_concern(computed)) {
        GArray *effects = new_effects(player);
        play_css(player, &restyle, effects);
        g_hash_table_insert(player->css_effects, (void *)restyle.style, effects);
    }
    if (player->at_rest)
        g_hash_table_insert(player->styles_at_rest, (void *)restyle.style, (void *)restyle.start);
    return restyle.style;
}

void sp_player_attach(SpPlayer *player, SpCascade *cascade)
{
    player->cascade = cascade;
    player->css = sp_css_animations_new(cascade, player->arena);
    cascade->animate = animate;
    cascade->player = player;
}

const SpDocument *sp_played_document(const SpCascade *cascade)
{
    const SpPlayer *player = cascade->player;
    return player ? player->written : cascade->context.document;
}

SpMatrix sp_played_motion(const SpCascade *cascade, const SpElement *element)
{
    return cascade->player ? motion_of(cascade->player, element) : SP_MATRIX_IDENTITY;
}

GArray *sp_played_effects(const SpCascade *cascade, const SpElement *element, const SpStyle *style)
{
    const SpPlayer *player = cascade->player;
    GArray *all = g_array_new(false, false, sizeof(SpEffect));
    if (!player || !sp_document_holds(player->document, element))
        return all;
    const GArray *const lists[] = {player->effects[element->index],
                                   g_hash_table_lookup(player->css_effects, style)};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        if (lists[i])
            g_array_append_vals(all, lists[i]->data, lists[i]->len);
    return all;
}
