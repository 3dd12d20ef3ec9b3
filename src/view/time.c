/* The `time` views: the moments of the animations that start by themselves, then those after each
 * event that one waits for, and those after each state that may start one or a transition. */
#include "base/limits.h"
#include "style/conditions.h"
#include "view/survey.h"
#include "view/timeline.h"

static void add_moments(SpViewSurvey *survey, const GPtrArray *timelines, const char *trigger,
                        const SpView *base)
{
    SpMoments moments =
        sp_moments_find((SpTimeline *const *)timelines->pdata, timelines->len, trigger);
    for (unsigned i = 0; i < moments.times->len; i++)
        sp_survey_add(survey, sp_view_new_time(g_array_index(moments.times, SpTime, i) / SP_SECOND,
                                               trigger, base));
    g_array_unref(moments.times);
}

static GPtrArray *new_timelines(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)sp_timeline_free);
}

static void add_state(const char *name, void *data)
{
    SpViewSurvey *survey = data;
    g_autoptr(SpView) state = sp_view_new(SP_VIEW_STATE, name, survey->base);
    g_autoptr(GPtrArray) scenes = g_ptr_array_new_with_free_func((GDestroyNotify)sp_scene_free);
    g_autoptr(GPtrArray) timelines = new_timelines();
    for (unsigned side = 0; side < survey->count; side++) {
        SpSceneOptions options = survey->scenes[side]->options;
        options.view = state;
        options.frames_only = true;
        /* A failure is reported for the `state` view itself. */
        SpScene *scene = sp_scene_new(survey->scenes[side]->document, &options, NULL);
        if (!scene)
            return;
        g_ptr_array_add(scenes, scene);
        g_ptr_array_add(timelines, sp_timeline_new(scene));
    }
    g_autofree char *trigger = g_strconcat(":", name, NULL);
    add_moments(survey, timelines, trigger, survey->base);
}

void sp_declare_time(SpViewSurvey *survey)
{
    bool may_animate = false;
    for (unsigned side = 0; side < survey->count; side++)
        may_animate |= sp_scene_may_animate(survey->scenes[side]);
    if (!may_animate)
        return;
    g_autoptr(GPtrArray) timelines = new_timelines();
    for (unsigned side = 0; side < survey->count; side++)
        g_ptr_array_add(timelines, sp_timeline_new(survey->scenes[side]));
    g_autoptr(GPtrArray) triggers =
        sp_timelines_triggers((SpTimeline *const *)timelines->pdata, timelines->len);
    for (unsigned i = 0; i < triggers->len && i <= SP_LIMIT_TRIGGERS; i++)
        add_moments(survey, timelines, triggers->pdata[i], survey->base);
    /* Many spinners show nothing at rest, so the `page` view alone would not see their colour. */
    for (unsigned i = 0; i < survey->views->len; i++)
        if (sp_view_kind(survey->views->pdata[i]) == SP_VIEW_PAGE)
            add_moments(survey, timelines, NULL, survey->views->pdata[i]);
    for (unsigned side = 0; side < survey->count; side++)
        sp_cascade_list_states(survey->scenes[side]->cascade, add_state, survey);
}
