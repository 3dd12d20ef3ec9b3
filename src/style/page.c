/* The page around a file, as the cascade meets it. */
#include "style/page.h"

#include "style/state.h"

SpMedia sp_page_media(const SpView *view, SpSize window)
{
    SpMedia media = sp_media_screen(window);
    if (sp_view_kind(view) == SP_VIEW_DARK)
        sp_media_satisfy(&media, "(prefers-color-scheme: dark)");
    if (sp_view_kind(view) == SP_VIEW_MEDIA)
        sp_media_satisfy(&media, view->argument);
    return media;
}

const SpComputed *sp_page_style(SpStyleContext *context)
{
    if (!context->view || !context->view->inherited)
        return NULL;
    /* The last declaration of a property wins. */
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    SpCssItem item;
    for (SpCssCursor text = sp_css_cursor(context->view->inherited);
         sp_css_next_declaration(&text, &item);)
        for (const SpSpecified *each = sp_specified_from_item(context, &item, SP_FROM_SHEET, 0);
             each; each = each->next)
            g_ptr_array_add(all, (void *)each);
    const SpSpecified **won = SP_ARENA_NEW(context->arena, const SpSpecified *, all->len);
    SpWinners *winners = SP_ARENA_NEW(context->arena, SpWinners, 1);
    winners->declarations = won;
    for (unsigned i = all->len; i-- > 0;) {
        const SpSpecified *specified = all->pdata[i];
        if (specified->custom_name || !sp_winners_find(winners, specified->property))
            won[winners->count++] = specified;
    }
    return sp_computed_new(context, &(SpStyleInputs){winners}, 0);
}

const SpStyle *sp_page_use_style(SpCascade *cascade)
{
    static const SpWinners NONE = {0};
    const SpStyleInputs inputs = {.winners = &NONE, .is_use = true};
    const SpComputed *style = g_hash_table_lookup(cascade->styles, &inputs);
    if (!style) {
        style = sp_computed_new(&cascade->context, &inputs, 0);
        g_hash_table_insert(cascade->styles, (void *)&style->inputs, (void *)style);
    }
    return &style->style;
}

bool sp_page_replaces_sheet(const SpElement *element)
{
    return element->tag == SP_TAG_STYLE && g_strcmp0(element->id, "current-color-scheme") == 0;
}

unsigned sp_scheme_parse(const char *text)
{
    unsigned schemes = 0;
    SpCssCursor words = sp_css_cursor(text);
    for (SpCssToken token; (token = sp_css_next(&words)).kind;)
        schemes |= sp_css_is(&token, SP_CSS_IDENT, "light")  ? SP_SCHEME_LIGHT
                   : sp_css_is(&token, SP_CSS_IDENT, "dark") ? SP_SCHEME_DARK
                                                             : 0;
    return schemes;
}

bool sp_scheme_is_dark(const SpMedia *media, unsigned schemes)
{
    return schemes & SP_SCHEME_DARK &&
           (!(schemes & SP_SCHEME_LIGHT) ||
            g_str_equal(sp_media_keyword(media, "prefers-color-scheme"), "dark"));
}

/* As Chromium has them. */
static const char *dark_system_color(const SpCssToken *token)
{
    static const char *const COLORS[][2] = {
        {"activeborder", "#fff"},       {"activecaption", "#121212"}, {"appworkspace", "#121212"},
        {"background", "#121212"},      {"buttonborder", "#fff"},     {"buttonface", "#6b6b6b"},
        {"buttonhighlight", "#6b6b6b"}, {"buttonshadow", "#6b6b6b"},  {"buttontext", "#fff"},
        {"canvas", "#121212"},          {"canvastext", "#fff"},       {"captiontext", "#fff"},
        {"field", "#3b3b3b"},           {"fieldtext", "#fff"},        {"infobackground", "#121212"},
        {"infotext", "#fff"},           {"linktext", "#9e9eff"},      {"menu", "#121212"},
        {"menutext", "#fff"},           {"scrollbar", "#121212"},     {"threedface", "#6b6b6b"},
        {"visitedtext", "#d0adf0"},     {"window", "#121212"},        {"windowframe", "#fff"},
        {"windowtext", "#fff"},
    };
    for (size_t i = 0; token->kind == SP_CSS_IDENT && i < G_N_ELEMENTS(COLORS); i++)
        if (g_str_equal(token->word, COLORS[i][0]))
            return COLORS[i][1];
    return NULL;
}

static bool is_light_dark(const SpCssToken *token)
{
    return sp_css_is(token, SP_CSS_FUNCTION, "light-dark");
}

static bool depends_on_scheme(const SpCssToken *token)
{
    return is_light_dark(token) || (sp_css_is_system_color(token) && dark_system_color(token));
}

bool sp_scheme_matters(const char *text)
{
    return sp_css_contains(sp_css_cursor(text), depends_on_scheme);
}

static void append_resolved(GString *out, SpCssCursor text, bool dark)
{
    const char *copied = text.at;
    for (SpCssToken token; (token = sp_css_next(&text)).kind;) {
        const char *color = dark ? dark_system_color(&token) : NULL;
        SpCssCursor second = token.inside, first;
        bool chooses = is_light_dark(&token) && sp_css_split(&second, ',', &first);
        if (!color && token.kind != SP_CSS_FUNCTION)
            continue;
        g_string_append_len(out, copied,
                            (color || chooses ? token.start : token.inside.at) - copied);
        if (color)
            g_string_append(out, color);
        else
            append_resolved(out, chooses ? sp_css_trim(dark ? second : first) : token.inside, dark);
        copied = color || chooses ? text.at : token.inside.end;
    }
    g_string_append_len(out, copied, text.end - copied);
}

char *sp_scheme_resolve(const char *text, bool dark)
{
    GString *out = g_string_new(NULL);
    append_resolved(out, sp_css_cursor(text), dark);
    return g_string_free(out, FALSE);
}
