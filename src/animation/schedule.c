/* SMIL's life cycle of intervals (https://www.w3.org/TR/smil-animation/#Timing-BeginEnd-LifeCycle),
 * run forwards from time 0. Each animation has a list of begin times and one of end times, from
 * which it takes its current interval. That interval adds times to the lists of the animations that
 * follow it. As in Chromium, such a time stays in its list when the interval changes later. */
#include "animation/schedule.h"

#include "base/limits.h"

typedef struct Runner Runner;

typedef struct {
    Runner *runner;
    const SpCue *cue;
} Follower;

struct Runner {
    const SpAnimation *animation;
    unsigned order;
    GArray *times[2];  /* of SpTime, in order: to begin, and to end */
    GArray *followers; /* of Follower */
    GArray *intervals; /* those that are over, but for any that were over by time 0 */
    SpTime last_end;
    SpInterval current;
    bool has_current;
    bool may_end_later;  /* `end` waits for an event */
    SpTime next_update;  /* its place in the queue */
    GSequenceIter *turn; /* or NULL while it is not in the queue */
};

typedef struct {
    GSequence *queue; /* of Runner */
    SpTime now, horizon;
    unsigned steps;
} Clock;

static int compare_turns(const void *first, const void *second, G_GNUC_UNUSED void *data)
{
    const Runner *a = first, *b = second;
    if (a->next_update != b->next_update)
        return a->next_update < b->next_update ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void update_at(Clock *clock, Runner *runner, SpTime time)
{
    if (time > clock->horizon || (runner->turn && runner->next_update <= time))
        return;
    if (runner->turn)
        g_sequence_remove(runner->turn);
    runner->next_update = time;
    runner->turn = g_sequence_insert_sorted(clock->queue, runner, compare_turns, NULL);
}

/* The position of the first time after `time`. */
static unsigned position_after(const GArray *times, SpTime time)
{
    unsigned low = 0, high = times->len;
    while (low < high) {
        unsigned middle = (low + high) / 2;
        if (g_array_index(times, SpTime, middle) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static SpTime next_begin(const Runner *runner, SpTime time)
{
    unsigned position = position_after(runner->times[0], time);
    return position < runner->times[0]->len ? g_array_index(runner->times[0], SpTime, position)
                                            : INFINITY;
}

static void add_time(Clock *clock, Runner *runner, const SpCue *cue, SpTime base)
{
    GArray *times = runner->times[cue->ends];
    SpTime time = base + cue->condition.offset;
    unsigned position = position_after(times, time);
    clock->steps++;
    if (isinf(base) || (position && g_array_index(times, SpTime, position - 1) == time))
        return;
    g_array_insert_val(times, position, time);
    update_at(clock, runner, clock->now);
}

static void announce_repeats(Clock *clock, const Runner *runner, const Follower *follower)
{
    const SpTiming *timing = &runner->animation->timing;
    SpInterval interval = runner->current;
    SpTime end = fmin(interval.end, interval.begin + sp_timing_repeat_duration(timing));
    unsigned wanted = follower->cue->condition.iteration;
    for (unsigned i = MAX(wanted, 1); clock->steps < SP_LIMIT_ANIMATION_STEPS; i++) {
        SpTime time = interval.begin + i * timing->duration;
        if (time >= end || (wanted ? i > wanted : time > clock->horizon))
            return;
        add_time(clock, follower->runner, follower->cue, time);
    }
}

static void announce(Clock *clock, const Runner *runner)
{
    for (unsigned i = 0; i < runner->followers->len; i++) {
        const Follower *follower = &g_array_index(runner->followers, Follower, i);
        SpConditionKind kind = follower->cue->condition.kind;
        if (kind == SP_CONDITION_REPEAT)
            announce_repeats(clock, runner, follower);
        else
            add_time(clock, follower->runner, follower->cue,
                     kind == SP_CONDITION_BEGIN ? runner->current.begin : runner->current.end);
    }
}

/* False if all of its end times have passed, so that it cannot begin. */
static bool find_end(const Runner *runner, SpInterval *interval)
{
    const SpAnimation *animation = runner->animation;
    const GArray *ends = runner->times[1];
    SpTime length = sp_timing_repeat_duration(&animation->timing);
    unsigned position = position_after(ends, interval->begin);
    if (position < ends->len)
        length = fmin(length, g_array_index(ends, SpTime, position) - interval->begin);
    else if (ends->len && !runner->may_end_later)
        return false;
    interval->end = interval->begin + CLAMP(length, animation->min, animation->max);
    return true;
}

static void retire_current(Runner *runner)
{
    if (runner->current.end > 0)
        g_array_append_val(runner->intervals, runner->current);
    runner->last_end = runner->current.end;
    runner->has_current = false;
}

/* Finds the first interval after the last one that is not over yet. */
static void find_current(Clock *clock, Runner *runner)
{
    while (!(runner->intervals->len && runner->animation->restart == SP_RESTART_NEVER)) {
        runner->current.begin = next_begin(runner, runner->last_end - 1);
        clock->steps++;
        if (isinf(runner->current.begin) || !find_end(runner, &runner->current))
            return;
        if ((runner->has_current = runner->current.end > clock->now))
            return;
        if (runner->current.end <= runner->current.begin)
            return;
        retire_current(runner);
    }
}

/* An interval that is under way keeps its begin. A new end time or a restart may cut it short. */
static void revise_current(Clock *clock, Runner *runner)
{
    SpInterval *current = &runner->current;
    SpTime end = current->end;
    if (end > clock->now && !(runner->has_current = find_end(runner, current)))
        return;
    if (runner->animation->restart == SP_RESTART_ALWAYS)
        current->end = fmin(current->end, next_begin(runner, current->begin));
    if (current->end != end)
        announce(clock, runner);
    if (current->end <= clock->now)
        retire_current(runner);
}

static void update(Clock *clock, Runner *runner)
{
    if (runner->has_current && runner->current.begin <= clock->now)
        revise_current(clock, runner);
    if (!runner->has_current || runner->current.begin > clock->now) {
        runner->has_current = false;
        find_current(clock, runner);
        if (!runner->has_current)
            return;
        announce(clock, runner);
    }
    SpTime restart = next_begin(runner, runner->current.begin);
    bool is_cut = runner->animation->restart == SP_RESTART_ALWAYS && restart < runner->current.end;
    update_at(clock, runner,
              is_cut ? fmax(runner->current.begin, clock->now) : runner->current.end);
}

static bool fires(const SpCue *cue, const SpTrigger *trigger)
{
    return trigger && cue->base == trigger->source &&
           g_str_equal(cue->condition.event, trigger->event);
}

static void connect_cues(Clock *clock, Runner *runner, GHashTable *by_element,
                         const SpTrigger *trigger)
{
    for (unsigned i = 0; i < runner->animation->cue_count; i++) {
        const SpCue *cue = &runner->animation->cues[i];
        SpConditionKind kind = cue->condition.kind;
        Runner *base = g_hash_table_lookup(by_element, cue->base);
        runner->may_end_later |= cue->ends && kind >= SP_CONDITION_REPEAT;
        if (kind == SP_CONDITION_OFFSET)
            add_time(clock, runner, cue, 0);
        else if (kind == SP_CONDITION_EVENT && fires(cue, trigger))
            add_time(clock, runner, cue, SP_TRIGGER_TIME);
        else if (kind != SP_CONDITION_EVENT && base)
            g_array_append_vals(base->followers, &(Follower){runner, cue}, 1);
    }
}

static GArray *new_array(size_t item_size)
{
    return g_array_new(false, false, (unsigned)item_size);
}

/* CSS has one interval, which counts even if it is over by time 0. */
static void schedule_css(Runner *runner)
{
    SpTime delay = runner->animation->cues[0].condition.offset;
    runner->current =
        (SpInterval){delay, delay + sp_timing_repeat_duration(&runner->animation->timing)};
    runner->has_current = true;
}

static void run(Clock *clock)
{
    while (!g_sequence_is_empty(clock->queue) && ++clock->steps < SP_LIMIT_ANIMATION_STEPS) {
        Runner *runner = g_sequence_get(g_sequence_get_begin_iter(clock->queue));
        g_sequence_remove(g_steal_pointer(&runner->turn));
        clock->now = runner->next_update;
        update(clock, runner);
    }
}

GPtrArray *sp_schedule_new(const GPtrArray *animations, const SpTrigger *trigger, SpTime horizon)
{
    g_autoptr(GSequence) queue = g_sequence_new(NULL);
    g_autoptr(GHashTable) by_element = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) schedule = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree Runner *runners = g_new(Runner, animations->len);
    Clock clock = {queue, 0, fmax(horizon, 0)};
    for (unsigned i = 0; i < animations->len; i++) {
        runners[i] = (Runner){animations->pdata[i],
                              i,
                              {new_array(sizeof(SpTime)), new_array(sizeof(SpTime))},
                              new_array(sizeof(Follower)),
                              new_array(sizeof(SpInterval)),
                              -INFINITY};
        g_ptr_array_add(schedule, runners[i].intervals);
        if (runners[i].animation->element)
            g_hash_table_insert(by_element, (void *)runners[i].animation->element, &runners[i]);
    }
    for (unsigned i = 0; i < animations->len; i++) {
        if (runners[i].animation->element)
            connect_cues(&clock, &runners[i], by_element, trigger);
        else
            schedule_css(&runners[i]);
    }
    run(&clock);
    for (unsigned i = 0; i < animations->len; i++) {
        if (runners[i].has_current)
            g_array_append_val(runners[i].intervals, runners[i].current);
        g_array_unref(runners[i].times[0]);
        g_array_unref(runners[i].times[1]);
        g_array_unref(runners[i].followers);
    }
    return clock.steps < SP_LIMIT_ANIMATION_STEPS ? g_steal_pointer(&schedule) : NULL;
}

static SpTime finite_or_zero(SpTime time)
{
    return isfinite(time) ? fabs(time) : 0;
}

/* No loop takes longer than all the animations that follow another, one after the other. */
SpTime sp_schedule_horizon(const GPtrArray *animations)
{
    SpTime latest = 0, loop = 0;
    for (unsigned i = 0; i < animations->len; i++) {
        const SpAnimation *animation = animations->pdata[i];
        const SpTiming *timing = &animation->timing;
        SpTime length =
            fmax(finite_or_zero(sp_timing_repeat_duration(timing)),
                 fmax(finite_or_zero(timing->duration), finite_or_zero(animation->min)));
        length = fmax(length, finite_or_zero(animation->max));
        for (unsigned j = 0; j < animation->cue_count; j++) {
            const SpCondition *condition = &animation->cues[j].condition;
            SpTime reach = finite_or_zero(condition->offset) + length;
            if (condition->kind == SP_CONDITION_OFFSET || condition->kind == SP_CONDITION_EVENT)
                latest = fmax(latest, reach);
            else
                loop += reach * (condition->iteration + 1.0);
        }
    }
    return latest + 2 * loop + SP_TRIGGER_TIME;
}
