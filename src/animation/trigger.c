/* The events that animations wait for. Each is tried by itself, as if it came at time 0. */
#include "animation/smil.h"

static int compare_triggers(const void *first, const void *second)
{
    const SpTrigger *a = first, *b = second;
    int by_event = strcmp(a->event, b->event);
    return by_event ? by_event
                    : (a->source->index > b->source->index) - (a->source->index < b->source->index);
}

GArray *sp_triggers_list(const GPtrArray *animations)
{
    GArray *triggers = g_array_new(false, false, sizeof(SpTrigger));
    for (unsigned i = 0; i < animations->len; i++) {
        const SpAnimation *animation = animations->pdata[i];
        for (const SpCue *cue = animation->cues; cue < animation->cues + animation->cue_count;
             cue++)
            if (cue->condition.kind == SP_CONDITION_EVENT)
                g_array_append_vals(triggers, &(SpTrigger){cue->condition.event, cue->base}, 1);
    }
    g_array_sort(triggers, compare_triggers);
    SpTrigger *all = (SpTrigger *)triggers->data;
    unsigned kept = 0;
    for (unsigned i = 0; i < triggers->len; i++)
        if (!kept || compare_triggers(&all[kept - 1], &all[i]))
            all[kept++] = all[i];
    return g_array_set_size(triggers, kept);
}

char *sp_trigger_name(const GArray *triggers, unsigned index)
{
    const SpTrigger *all = (const SpTrigger *)triggers->data;
    unsigned first = 0;
    for (unsigned last = index; first < last;) {
        unsigned middle = (first + last) / 2;
        if (g_str_equal(all[middle].event, all[index].event))
            last = middle;
        else
            first = middle + 1;
    }
    return first == index ? g_strdup(all[index].event)
                          : g_strdup_printf("%s.%u", all[index].event, index - first + 1);
}

bool sp_trigger_find(const GPtrArray *animations, const char *name, SpTrigger *trigger)
{
    g_autoptr(GArray) triggers = name ? sp_triggers_list(animations) : NULL;
    for (unsigned i = 0; triggers && i < triggers->len; i++) {
        g_autofree char *own = sp_trigger_name(triggers, i);
        if (g_str_equal(own, name)) {
            *trigger = g_array_index(triggers, SpTrigger, i);
            return true;
        }
    }
    return false;
}
