/* Gathers a scene's animations, and follows its references to learn what each one bears on. */
#include "view/timeline.h"

#include "animation/css.h"
#include "animation/schedule.h"
#include "animation/smil.h"
#include "base/limits.h"
#include "style/state.h"

typedef struct SpTimelineIndex {
    SpArena *arena;
    SpCssAnimations *css;
    /* These hold arrays of positions in `animations`. */
    GHashTable *by_target, *by_style;
    /* One search for what bears on a node marks all that it has met with its own number. */
    GHashTable *met;
    unsigned search, steps;
} Index;

bool sp_scene_may_animate(const SpScene *scene)
{
    return scene->left_out & SP_LEFT_OUT_ANIMATION || scene->cascade->context.declares_timing ||
           sp_view_kind(scene->options.view) == SP_VIEW_TIME;
}

static GArray *new_positions(void)
{
    return g_array_new(false, false, sizeof(unsigned));
}

static void index_smil(SpTimeline *timeline)
{
    for (unsigned i = 0; i < timeline->animations->len; i++) {
        const SpAnimation *animation = timeline->animations->pdata[i];
        if (!animation->keyframes)
            continue;
        GArray *positions = g_hash_table_lookup(timeline->index->by_target, animation->target);
        if (!positions)
            g_hash_table_insert(timeline->index->by_target, (void *)animation->target,
                                positions = new_positions());
        g_array_append_val(positions, i);
    }
}

static const GArray *css_of(SpTimeline *timeline, const SpNode *node)
{
    const SpComputed *computed = (const SpComputed *)node->style;
    GArray *positions = g_hash_table_lookup(timeline->index->by_style, computed);
    if (positions)
        return positions;
    unsigned first = timeline->animations->len;
    sp_css_animations_list(timeline->index->css, node->element, computed, timeline->animations);
    g_hash_table_insert(timeline->index->by_style, (void *)computed, positions = new_positions());
    for (; first < timeline->animations->len; first++)
        g_array_append_val(positions, first);
    return positions;
}

/* One search. It keeps a list of nodes to visit, since a chain of references may be long. */
typedef struct {
    SpTimeline *timeline;
    GArray *found;
    GPtrArray *waiting; /* of SpNode, each with all below it */
} Search;

static bool meets_first(const Search *search, const void *thing)
{
    Index *index = search->timeline->index;
    if (GPOINTER_TO_UINT(g_hash_table_lookup(index->met, thing)) == index->search)
        return false;
    g_hash_table_insert(index->met, (void *)thing, GUINT_TO_POINTER(index->search));
    search->timeline->is_complete &= ++index->steps < SP_LIMIT_ANIMATION_STEPS;
    return true;
}

static void follow(const Search *search, const char *url)
{
    const SpScene *scene = search->timeline->scene;
    const char *hash = url ? strchr(url, '#') : NULL;
    g_autofree char *reference = hash ? g_strndup(hash, strcspn(hash, ")'\"")) : NULL;
    const SpElement *target = sp_document_resolve(scene->document, reference);
    if (target && scene->instances[target->index])
        g_ptr_array_add(search->waiting, (void *)scene->instances[target->index]);
}

static void add_animations(const Search *search, const GArray *positions)
{
    for (unsigned i = 0; positions && i < positions->len; i++) {
        unsigned position = g_array_index(positions, unsigned, i);
        const SpAnimation *animation = search->timeline->animations->pdata[position];
        if (!meets_first(search, animation))
            continue;
        g_array_append_val(search->found, position);
        bool refers = animation->type == SP_TYPE_REFERENCE || animation->type == SP_TYPE_PAINT;
        for (unsigned key = 0; refers && key < animation->timing.key_count; key++)
            follow(search, animation->keyframes[key].text);
    }
}

static void add_own(const Search *search, const SpNode *node)
{
    SpTimeline *timeline = search->timeline;
    add_animations(search, g_hash_table_lookup(timeline->index->by_target, node->element));
    add_animations(search, css_of(timeline, node));
    SpTag tag = node->element->tag;
    if (tag != SP_TAG_USE && tag != SP_TAG_A && !sp_tag_is_animation(tag) && tag != SP_TAG_MPATH)
        follow(search, sp_element_href(node->element));
    if (!meets_first(search, node->style))
        return;
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (property->targets.tags)
            follow(search, sp_property_url(property, node->style));
    follow(search, node->style->filter_functions);
}

GArray *sp_timeline_bearing_on(SpTimeline *timeline, const SpNode *node)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    Search search = {timeline, new_positions(), waiting};
    timeline->index->search++;
    g_ptr_array_add(waiting, (void *)node);
    for (unsigned i = 0; i < waiting->len && timeline->is_complete; i++) {
        const SpNode *next = waiting->pdata[i];
        if (!meets_first(&search, next))
            continue;
        add_own(&search, next);
        SP_FOR_CHILDREN (SpNode, child, next)
            g_ptr_array_add(waiting, (void *)child);
        /* What lies above passes on its transform, its effects and what inherits. */
        for (const SpNode *above = next->parent ? next->parent : next->owner;
             above && meets_first(&search, &above->parent);
             above = above->parent ? above->parent : above->owner)
            add_own(&search, above);
    }
    return search.found;
}

static bool animates_display(const SpTimeline *timeline, const GArray *positions)
{
    for (unsigned i = 0; positions && i < positions->len; i++) {
        const SpAnimation *animation =
            timeline->animations->pdata[g_array_index(positions, unsigned, i)];
        if (g_str_equal(animation->attribute, "display") ||
            g_str_equal(animation->attribute, "class"))
            return true;
    }
    return false;
}

static void add_track(SpTimeline *timeline, const SpNode *node)
{
    SpTrack track = {node, sp_timeline_bearing_on(timeline, node)};
    const GArray *last =
        timeline->tracks->len
            ? g_array_index(timeline->tracks, SpTrack, timeline->tracks->len - 1).animations
            : NULL;
    unsigned count = track.animations->len;
    if (!count || (last && last->len == count &&
                   memcmp(last->data, track.animations->data, count * sizeof(unsigned)) == 0))
        g_array_unref(track.animations);
    else
        g_array_append_val(timeline->tracks, track);
}

/* Visits all that is drawn at some moment. */
static void add_tracks(SpTimeline *timeline, const SpNode *node)
{
    SpTag tag = node->element->tag;
    bool is_used_symbol = tag == SP_TAG_SYMBOL && node->via && node->via == node->parent;
    if ((!sp_tag_has(tag, SP_ELEMENT_GRAPHIC) && !is_used_symbol) ||
        (node->style->display_none && !animates_display(timeline, css_of(timeline, node)) &&
         !animates_display(timeline,
                           g_hash_table_lookup(timeline->index->by_target, node->element))))
        return;
    bool has_instance = node->first_child && node->first_child->via == node;
    if (!sp_tag_is_group(tag) && tag != SP_TAG_SVG && !is_used_symbol && !has_instance) {
        add_track(timeline, node);
        return;
    }
    SP_FOR_CHILDREN (SpNode, child, node)
        add_tracks(timeline, child);
}

static void clear_track(void *track)
{
    g_array_unref(((SpTrack *)track)->animations);
}

static GHashTable *new_table(SpArena *arena, GDestroyNotify free_value)
{
    return sp_arena_adopt(arena, g_hash_table_new_full(NULL, NULL, NULL, free_value),
                          (GDestroyNotify)g_hash_table_unref);
}

SpTimeline *sp_timeline_new(const SpScene *scene)
{
    SpArena *arena = sp_arena_new();
    Index index = {arena, sp_css_animations_new(scene->cascade, arena),
                   new_table(arena, (GDestroyNotify)g_array_unref),
                   new_table(arena, (GDestroyNotify)g_array_unref), new_table(arena, NULL)};
    SpTimeline *timeline = g_new(SpTimeline, 1);
    *timeline = (SpTimeline){scene, sp_smil_parse(scene->document, arena),
                             g_array_new(false, false, sizeof(SpTrack)), true,
                             sp_arena_copy(arena, &index, sizeof index)};
    g_array_set_clear_func(timeline->tracks, clear_track);
    index_smil(timeline);
    if (sp_scene_may_animate(scene))
        add_tracks(timeline, scene->root);
    return timeline;
}

void sp_timeline_free(SpTimeline *timeline)
{
    if (!timeline)
        return;
    g_array_unref(timeline->tracks);
    sp_arena_free(timeline->index->arena);
    g_free(timeline);
}

GPtrArray *sp_timelines_triggers(SpTimeline *const *timelines, unsigned count)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    g_ptr_array_add(names, NULL);
    for (unsigned side = 0; side < count; side++) {
        g_autoptr(GArray) triggers = sp_triggers_list(timelines[side]->animations);
        for (unsigned i = 0; i < triggers->len; i++) {
            g_autofree char *name = sp_trigger_name(triggers, i);
            if (!g_hash_table_contains(known, name) && g_hash_table_add(known, name))
                g_ptr_array_add(names, g_steal_pointer(&name));
        }
    }
    return names;
}

SpTime sp_timelines_horizon(SpTimeline *const *timelines, unsigned count)
{
    SpTime horizon = 0;
    for (unsigned side = 0; side < count; side++)
        horizon = fmax(horizon, sp_schedule_horizon(timelines[side]->animations));
    return horizon;
}

GPtrArray *sp_timeline_schedule(const SpTimeline *timeline, const char *trigger, SpTime horizon)
{
    SpTrigger found;
    bool waits = sp_trigger_find(timeline->animations, trigger, &found);
    return sp_schedule_new(timeline->animations, waits ? &found : NULL, horizon);
}
