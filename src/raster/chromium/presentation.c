/* A view in Chromium's terms. The window is the one that the cascade assumes, so that media queries
 * and viewport units mean the same to both, and the screenshot is scaled to the scene's canvas. */
#include "raster/chromium/presentation.h"

#include "raster/chromium/devtools.h"
#include "scene/canvas.h"
#include "style/page.h"
#include "syntax/number.h"

#include <gio/gio.h>

/* The build generates it from resources.xml. */
GResource *sp_chromium_get_resource(void);

/* The media features that Emulation.setEmulatedMedia can set. */
static const char *const FEATURES[] = {
    "prefers-color-scheme", "prefers-reduced-motion",       "prefers-contrast",
    "forced-colors",        "prefers-reduced-transparency", "color-gamut"};

bool sp_presentation_exists(const SpView *view)
{
    SpMedia wanted = sp_page_media(view, SP_DEFAULT_WINDOW), given = sp_media_screen(wanted.window);
    for (unsigned i = 0; i < G_N_ELEMENTS(FEATURES); i++) {
        g_autofree char *query =
            g_strdup_printf("(%s: %s)", FEATURES[i], sp_media_keyword(&wanted, FEATURES[i]));
        sp_media_satisfy(&given, query);
    }
    return sp_view_kind(view) != SP_VIEW_HIDDEN && given.resolution == wanted.resolution &&
           given.color == wanted.color && given.monochrome == wanted.monochrome &&
           memcmp(given.choices, wanted.choices, sizeof given.choices) == 0;
}

static void add_number(GString *object, const char *name, double value)
{
    g_string_append_printf(object, "\"%s\":", name);
    sp_number_print(object, value);
    g_string_append_c(object, ',');
}

static void add_text(GString *object, const char *name, const char *value)
{
    g_autofree char *quoted = sp_devtools_quote(value);
    g_string_append_printf(object, "\"%s\":%s,", name, quoted);
}

/* Puts `end` in the place of the last comma. */
static char *finish(GString *object, const char *end)
{
    return g_string_free(g_string_append(g_string_truncate(object, object->len - 1), end), FALSE);
}

static char *spell_window(SpSize window)
{
    GString *object = g_string_new("{\"deviceScaleFactor\":1,\"mobile\":false,");
    add_number(object, "width", fmax(1, round(window.width)));
    add_number(object, "height", fmax(1, round(window.height)));
    return finish(object, "}");
}

static char *spell_media(const SpMedia *media)
{
    GString *object = g_string_new("{");
    add_text(object, "media", media->print ? "print" : "screen");
    g_string_append(object, "\"features\":[");
    for (unsigned i = 0; i < G_N_ELEMENTS(FEATURES); i++)
        g_string_append_printf(object, "{\"name\":\"%s\",\"value\":\"%s\"},", FEATURES[i],
                               sp_media_keyword(media, FEATURES[i]));
    return finish(object, "]}");
}

static char *spell_navigation(const SpView *view, const char *url)
{
    const SpView *fragment = sp_view_part(view, SP_VIEW_FRAGMENT);
    g_autofree char *id = fragment ? g_uri_escape_string(fragment->argument, NULL, FALSE) : NULL;
    g_autofree char *whole = g_strjoin("#", url, id, NULL);
    GString *object = g_string_new("{");
    add_text(object, "url", whole);
    return finish(object, "}");
}

static const char *argument_of(const SpView *view, SpViewKind kind, const char *otherwise)
{
    return sp_view_kind(view) == kind ? view->argument : otherwise;
}

static char *spell_script(const SpView *view, SpSize box)
{
    g_autoptr(GBytes) source = g_resource_lookup_data(sp_chromium_get_resource(),
                                                      "/svgproof/chromium/present.js", 0, NULL);
    SpViewKind kind = sp_view_kind(view);
    GString *call = g_string_new(g_bytes_get_data(source, NULL));
    g_string_append(call, "present({");
    add_number(call, "width", box.width);
    add_number(call, "height", box.height);
    add_number(call, "seconds", kind == SP_VIEW_TIME ? view->seconds : 0);
    add_text(call, "event", view ? view->event : NULL);
    add_text(call, "language", argument_of(view, SP_VIEW_LANG, "en"));
    add_text(call, "state", argument_of(view, SP_VIEW_STATE, NULL));
    add_text(call, "inherited", view ? view->inherited : NULL);
    add_text(call, "sheet", kind == SP_VIEW_HOST ? view->sheet : NULL);
    add_text(call, "colorScheme", sp_view_part(view, SP_VIEW_PAGE) ? view->sheet : NULL);
    g_autofree char *expression = finish(call, "})");
    GString *object = g_string_new("{\"awaitPromise\":true,");
    add_text(object, "expression", expression);
    return finish(object, "}");
}

/* Chromium rounds the clip's sides down to whole CSS pixels before it scales them. */
static char *spell_screenshot(const SpScene *scene, SpSize window)
{
    const SpView *view = scene->options.view;
    SpCanvas canvas = scene->canvas;
    SpBox clip = sp_view_kind(view) == SP_VIEW_SIZE ? view->frame : (SpBox){0};
    clip.width = ceil(canvas.width / canvas.scale - 1e-6);
    clip.height = ceil(canvas.height / canvas.scale - 1e-6);
    bool beyond = clip.x + clip.width > window.width || clip.y + clip.height > window.height;
    GString *object = g_string_new("{\"optimizeForSpeed\":true,");
    g_string_append_printf(object, "\"captureBeyondViewport\":%s,\"clip\":{",
                           beyond ? "true" : "false");
    add_number(object, "x", clip.x);
    add_number(object, "y", clip.y);
    add_number(object, "width", clip.width);
    add_number(object, "height", clip.height);
    add_number(object, "scale", canvas.scale);
    return finish(object, "}}");
}

SpPresentation sp_presentation_new(const SpScene *scene, const char *url)
{
    const SpView *view = scene->options.view;
    SpMedia media = sp_page_media(view, SP_DEFAULT_WINDOW);
    return (SpPresentation){spell_window(media.window), spell_media(&media),
                            spell_navigation(view, url), spell_script(view, scene->canvas.css),
                            spell_screenshot(scene, media.window)};
}

void sp_presentation_clear(SpPresentation *presentation)
{
    g_free(presentation->window);
    g_free(presentation->media);
    g_free(presentation->navigation);
    g_free(presentation->script);
    g_free(presentation->screenshot);
}
