/* Lists the views that were taken, and counts the work that they cost. */
#include "verify/views/log.h"

#include "base/limits.h"

SpViewLog *sp_view_log_new(void)
{
    SpViewLog *log = g_new0(SpViewLog, 1);
    log->names = g_ptr_array_new_with_free_func(g_free);
    log->drawn = g_hash_table_new(g_str_hash, g_str_equal);
    sp_view_log_add(log, NULL);
    return log;
}

void sp_view_log_free(SpViewLog *log)
{
    if (!log)
        return;
    g_hash_table_unref(log->drawn);
    g_ptr_array_unref(log->names);
    g_free(log);
}

static bool overrun(SpViewLog *log, const char *what, unsigned limit)
{
    log->overrun = what;
    log->limit = limit;
    return false;
}

bool sp_view_log_add(SpViewLog *log, const SpView *view)
{
    if (log->overrun)
        return false;
    if (log->instances > SP_LIMIT_VIEW_INSTANCES)
        return overrun(log, "instances in the scenes of all views", SP_LIMIT_VIEW_INSTANCES);
    if (g_hash_table_contains(log->drawn, sp_view_name(view)))
        return true;
    if (log->names->len == SP_LIMIT_VIEWS)
        return overrun(log, "views", SP_LIMIT_VIEWS);
    char *name = g_strdup(sp_view_name(view));
    g_ptr_array_add(log->names, name);
    g_hash_table_insert(log->drawn, name, NULL);
    return true;
}

void sp_view_log_mark_drawn(SpViewLog *log, const SpView *view)
{
    void *name;
    if (g_hash_table_lookup_extended(log->drawn, sp_view_name(view), &name, NULL))
        g_hash_table_insert(log->drawn, name, name);
}

bool sp_view_log_was_drawn(const SpViewLog *log, const char *name)
{
    return g_hash_table_lookup(log->drawn, name) != NULL;
}

void sp_view_log_count(SpViewLog *log, const SpScene *scene)
{
    log->instances += scene ? scene->node_count : 0;
}

void sp_view_log_count_pictures(SpViewLog *log, const SpEvidence *evidence)
{
    enum { SCENES = 16 };
    log->instances += evidence ? (size_t)evidence->scene->node_count * SCENES : 0;
}

SpScene *sp_view_log_evaluate(SpViewLog *log, const SpScene *base, const SpView *view,
                              GError **error)
{
    SpSceneOptions options = base->options;
    options.view = view;
    SpScene *scene = sp_scene_new(base->document, &options, error);
    sp_view_log_count(log, scene);
    return scene;
}

char *sp_view_log_explain(const SpViewLog *log)
{
    return log->overrun ? g_strdup_printf("past the limit of %u %s, so the later views were not "
                                          "tried; --views can leave some kinds out",
                                          log->limit, log->overrun)
                        : NULL;
}

char *sp_view_qualify(const SpView *view, const char *sentence)
{
    g_autofree char *words = sp_view_describe(view);
    if (!words || !sentence)
        return g_strdup(sentence);
    bool is_capitalized = g_ascii_isupper(sentence[0]) && !g_ascii_isupper(sentence[1]);
    return g_strdup_printf("%s: %c%s", words,
                           is_capitalized ? g_ascii_tolower(sentence[0]) : sentence[0],
                           sentence + (*sentence != '\0'));
}
