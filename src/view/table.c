/* The table of views: for each kind, how to find those that a document declares. */
#include "base/limits.h"
#include "syntax/css/media.h"
#include "view/stage.h"
#include "view/survey.h"

typedef enum { PART, VARIATION, HIDDEN_LAYERS, UNUSED_PART } Role;

/* Views are tried in the order of the rows. */
static const struct {
    SpViewKind kind;
    Role role;
    void (*declare)(SpViewSurvey *survey);
    /* For a kind whose name does not say all that the page supplies: its one view. */
    SpView *(*make)(const SpViewSurvey *survey);
} ROWS[] = {
    {SP_VIEW_SYMBOL, PART, sp_declare_symbols},
    {SP_VIEW_FRAGMENT, PART, sp_declare_fragments},
    {SP_VIEW_SIZE, VARIATION, sp_declare_size, sp_make_size},
    {SP_VIEW_PAGE, VARIATION, sp_declare_page, sp_make_page},
    {SP_VIEW_HOST, VARIATION, sp_declare_host, sp_make_host},
    {SP_VIEW_DARK, VARIATION, sp_declare_dark, sp_make_dark},
    {SP_VIEW_MEDIA, VARIATION, sp_declare_media},
    {SP_VIEW_STATE, VARIATION, sp_declare_states},
    {SP_VIEW_LANG, VARIATION, sp_declare_languages},
    {SP_VIEW_TIME, VARIATION, sp_declare_time},
    {SP_VIEW_HIDDEN, HIDDEN_LAYERS, sp_declare_hidden},
    {SP_VIEW_HIDDEN, UNUSED_PART, sp_declare_unused},
};

void sp_survey_add(SpViewSurvey *survey, SpView *view)
{
    if (survey->views->len > SP_LIMIT_VIEWS || g_hash_table_contains(survey->names, view->name)) {
        sp_view_unref(view);
        return;
    }
    g_hash_table_add(survey->names, view->name);
    g_ptr_array_add(survey->views, view);
}

static GPtrArray *declare(Role role, const SpScene *const *scenes, unsigned count,
                          const SpViewOptions *options)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *views = g_ptr_array_new_with_free_func((GDestroyNotify)sp_view_unref);
    SpViewSurvey survey = {scenes, count, scenes[0]->options.view, options, views, names};
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++)
        if (ROWS[i].role == role && sp_views_include(options, ROWS[i].kind))
            ROWS[i].declare(&survey);
    return views;
}

GPtrArray *sp_views_of_parts(const SpScene *const *scenes, unsigned count,
                             const SpViewOptions *options)
{
    return declare(PART, scenes, count, options);
}

GPtrArray *sp_views_of_variations(const SpScene *const *scenes, unsigned count,
                                  const SpViewOptions *options)
{
    return declare(VARIATION, scenes, count, options);
}

GPtrArray *sp_views_of_hidden(const SpScene *scene, const SpViewOptions *options)
{
    return declare(HIDDEN_LAYERS, &scene, 1, options);
}

GPtrArray *sp_views_of_unused(const SpScene *still, const SpViewOptions *options)
{
    return declare(UNUSED_PART, &still, 1, options);
}

bool sp_views_parse_kinds(const char *list, unsigned *skipped, GError **error)
{
    g_auto(GStrv) names = g_strsplit(*list ? list : ",", ",", -1);
    unsigned rest = (1U << SP_VIEW_KIND_COUNT) - 1 - (1U << SP_VIEW_STILL);
    for (char **name = names; *name; name++) {
        SpViewKind kind;
        if (g_str_equal(g_strstrip(*name), "all"))
            rest = 0;
        else if (sp_view_kind_parse(*name, &kind, error))
            rest &= ~(1U << kind);
        else
            return false;
    }
    *skipped = rest;
    return true;
}

char *sp_views_print_kinds(unsigned skipped)
{
    if (!skipped)
        return NULL;
    GString *list = g_string_new(sp_view_kind_name(SP_VIEW_STILL));
    for (SpViewKind kind = SP_VIEW_STILL + 1; kind < SP_VIEW_KIND_COUNT; kind++)
        if (!(skipped >> kind & 1))
            g_string_append_printf(list, ",%s", sp_view_kind_name(kind));
    return g_string_free(list, FALSE);
}

/* `named` with what a page supplies, given the scene of its base. */
static SpView *complete(const SpView *named, const SpScene *base, const SpViewOptions *options)
{
    SpViewSurvey survey = {&base, 1, base->options.view, options};
    if (sp_view_kind(named->base) == SP_VIEW_PAGE) {
        g_autoptr(SpView) page = sp_make_page(&survey);
        return sp_view_new_time(named->seconds, named->event, page);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++)
        if (ROWS[i].kind == named->kind && ROWS[i].make)
            return ROWS[i].make(&survey);
    return sp_view_ref(named);
}

static bool can_show(const SpDocument *document, const SpView *view, const SpViewOptions *options,
                     GError **error)
{
    const char *problem = NULL;
    SpMedia media = sp_media_screen(SP_DEFAULT_WINDOW);
    if (sp_view_is_part(view) && !sp_document_find(document, view->argument))
        problem = "no element has that id";
    else if (view->kind == SP_VIEW_HOST && !options->host_css)
        problem = "it needs --host-css";
    else if (view->kind == SP_VIEW_MEDIA && !sp_media_satisfy(&media, view->argument))
        problem = "the query holds on no device that svgproof knows";
    return problem ? sp_fail(error, SVGPROOF_ERROR_ARGUMENT, document->name, 0, 0,
                             "cannot show the view '%s': %s", view->name, problem)
                   : !view->base || can_show(document, view->base, options, error);
}

SpScene *sp_view_open(const SpDocument *document, const char *name, const SpViewOptions *views,
                      const SpSceneOptions *options, GError **error)
{
    g_autoptr(SpView) named = sp_view_parse(name, error);
    if (!named || !can_show(document, named, views, error))
        return NULL;
    if (named->kind == SP_VIEW_STILL)
        return sp_scene_new(document, options, error);
    SpSceneOptions full = {.size = SP_DEFAULT_PICTURE_SIDE, .window = options->window};
    g_autoptr(SpScene) still = sp_scene_new(document, &full, error);
    if (!still)
        return NULL;

    const SpView *part = named;
    while (part && !sp_view_is_part(part))
        part = part->base;
    g_autoptr(SpStage) stage = sp_stage_new(document);
    g_autoptr(SpScene) base = part ? sp_stage_open(stage, part, still, error) : NULL;
    if (part && !base)
        return NULL;
    const SpScene *from = part ? base : still;
    g_autoptr(SpView) view =
        part == named ? sp_view_ref(base->options.view) : complete(named, from, views);
    SpSceneOptions chosen = *options;
    chosen.view = view;
    return sp_scene_new(from->document, &chosen, error);
}
