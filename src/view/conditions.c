/* The views that a file's own conditions declare: dark mode, other media, states and languages. */
#include "style/conditions.h"
#include "style/page.h"
#include "view/survey.h"

static SpMedia dark_screen(void)
{
    return sp_page_media(&(SpView){SP_VIEW_DARK}, SP_DEFAULT_WINDOW);
}

/* The devices that the queries so far have led to. */
typedef struct {
    SpViewSurvey *survey; /* NULL to declare nothing */
    GArray *devices;      /* of SpMedia */
    bool meets_dark;
} Devices;

static void add_query(const char *condition, void *data)
{
    Devices *known = data;
    SpMedia still = sp_media_screen(SP_DEFAULT_WINDOW), dark = dark_screen(), media = still;
    if (!sp_media_satisfy(&media, condition) || sp_media_equal(&media, &still))
        return;
    bool is_dark = sp_media_equal(&media, &dark);
    known->meets_dark |= is_dark;
    if (is_dark || !known->survey)
        return;
    for (unsigned i = 0; i < known->devices->len; i++)
        if (sp_media_equal(&media, &g_array_index(known->devices, SpMedia, i)))
            return;
    g_array_append_val(known->devices, media);
    sp_survey_add(known->survey, sp_view_new(SP_VIEW_MEDIA, condition, known->survey->base));
}

void sp_declare_media(SpViewSurvey *survey)
{
    g_autoptr(GArray) devices = g_array_new(FALSE, FALSE, sizeof(SpMedia));
    for (unsigned side = 0; side < survey->count; side++)
        sp_cascade_list_media(survey->scenes[side]->cascade, add_query,
                              &(Devices){survey, devices});
}

/* A file that names its own schemes is shown as an image, so that their loss shows. One that does
 * not can turn dark only inline, on a page that allows it. */
SpView *sp_make_dark(const SpViewSurvey *survey)
{
    SpView *view = sp_view_new(SP_VIEW_DARK, NULL, survey->base);
    const SpCascade *original = survey->scenes[0]->cascade;
    if (survey->base && survey->base->kind == SP_VIEW_SYMBOL
            ? sp_cascade_uses_scheme(original)
            : sp_cascade_uses_scheme(original) && !sp_cascade_declares_scheme(original))
        view->inherited = g_strdup("color-scheme: light dark");
    return view;
}

void sp_declare_dark(SpViewSurvey *survey)
{
    Devices devices = {0};
    for (unsigned side = 0; side < survey->count && !devices.meets_dark; side++) {
        const SpCascade *cascade = survey->scenes[side]->cascade;
        devices.meets_dark = sp_cascade_uses_scheme(cascade);
        sp_cascade_list_media(cascade, add_query, &devices);
    }
    if (devices.meets_dark)
        sp_survey_add(survey, sp_make_dark(survey));
}

static void add_state(const char *name, void *data)
{
    SpViewSurvey *survey = data;
    sp_survey_add(survey, sp_view_new(SP_VIEW_STATE, name, survey->base));
}

void sp_declare_states(SpViewSurvey *survey)
{
    for (unsigned side = 0; side < survey->count; side++)
        sp_cascade_list_states(survey->scenes[side]->cascade, add_state, survey);
}

static void add_language(const char *tag, void *data)
{
    SpViewSurvey *survey = data;
    g_autofree char *lower = g_ascii_strdown(tag, -1);
    if (*lower)
        sp_survey_add(survey, sp_view_new(SP_VIEW_LANG, lower, survey->base));
}

/* `still` is shown to a reader of English. Where a file has a branch for that reader, its fallback
 * is shown to a reader of the undetermined language, "und". */
static void add_system_languages(SpViewSurvey *survey, const char *list)
{
    g_auto(GStrv) tags = g_strsplit_set(list, ", \t\r\n", -1);
    for (char **tag = tags; *tag; tag++) {
        bool is_english = g_ascii_strncasecmp(*tag, "en-", strlen("en-")) == 0 ||
                          g_ascii_strcasecmp(*tag, "en") == 0;
        if (is_english)
            add_language("und", survey);
        if (g_ascii_strcasecmp(*tag, "en") != 0)
            add_language(*tag, survey);
    }
}

void sp_declare_languages(SpViewSurvey *survey)
{
    for (unsigned side = 0; side < survey->count; side++) {
        const SpScene *scene = survey->scenes[side];
        sp_cascade_list_languages(scene->cascade, add_language, survey);
        for (unsigned i = 0; i < scene->document->element_count; i++) {
            const char *list = sp_element_get(scene->document->elements[i], "systemLanguage");
            if (list)
                add_system_languages(survey, list);
        }
    }
}
