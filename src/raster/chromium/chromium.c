/* Chromium as a reference. One headless browser is started for the first picture and kept.
 *
 * It opens no file and no connection itself. The document has an address under a name that cannot
 * exist, every request is paused, and svgproof answers those for the document and the files in its
 * folder and fails the rest. What is no request, such as a preconnect hint, finds that no host name
 * or address resolves. Scripts are off twice over: in the page, and by its security policy. */
#include "base/child.h"
#include "base/scratch.h"
#include "raster/chromium/devtools.h"
#include "raster/chromium/presentation.h"
#include "raster/reference.h"

#include <gio/gio.h>
#include <sys/un.h>
#include <unistd.h>

#define ORIGIN "http://svgproof.invalid/"

static const char *const PROGRAMS[] = {"chromium", "chromium-browser", "google-chrome"};

static const char *const FLAGS[] = {
    "--headless",
    "--remote-debugging-pipe",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--disable-extensions",
    "--disable-breakpad",
    "--no-first-run",
    "--no-startup-window",
    "--password-store=basic",
    "--use-mock-keychain",
    "--disable-gpu",
    "--hide-scrollbars",
    "--force-color-profile=srgb",
    "--disable-lcd-text",
    "--disable-features=BackForwardCache,HttpsUpgrades,RenderDocument",
    NULL,
};

/* The sandbox also stops a refresh, a form and a plug-in. Fonts need the origin to be kept. */
#define POLICY "sandbox allow-same-origin; script-src 'none'; object-src 'none'; frame-src 'none'"

/* Chromium asks for this by itself, at a moment of its own choosing. */
#define FAVICON ORIGIN "favicon.ico"

static const char *const SETUP[][2] = {
    {"Page.enable", "{}"},
    {"Inspector.enable", "{}"},
    {"Log.enable", "{}"},
    {"Fetch.enable", "{}"},
    {"Emulation.setScriptExecutionDisabled", "{\"value\":true}"},
    {"Emulation.setDefaultBackgroundColorOverride",
     "{\"color\":{\"r\":0,\"g\":0,\"b\":0,\"a\":0}}"},
};

typedef struct {
    char *program;
    SpScratch *profile;
    SpDevTools *tools; /* NULL before the first picture, and after a failure */
    unsigned pictures; /* so far; each has an address of its own, so that it is loaded anew */
    /* While a picture is being made. */
    const SpDocument *document;
    const char *url;
    bool loaded;
    guint64 unshown;
} Browser;

static void *browser_open(G_GNUC_UNUSED const char *value, GError **error)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(PROGRAMS); i++) {
        char *program = g_find_program_in_path(PROGRAMS[i]);
        if (program)
            return g_memdup2(&(Browser){program}, sizeof(Browser));
    }
    sp_fail(error, SVGPROOF_ERROR_ARGUMENT, NULL, 0, 0,
            "the reference 'chromium' needs %s, %s or %s on the PATH", PROGRAMS[0], PROGRAMS[1],
            PROGRAMS[2]);
    return NULL;
}

static void stop(Browser *browser)
{
    g_clear_pointer(&browser->tools, sp_devtools_free);
    g_clear_pointer(&browser->profile, sp_scratch_free);
}

static void browser_close(void *state)
{
    Browser *browser = state;
    stop(browser);
    g_free(browser->program);
    g_free(browser);
}

/* Chromium finds the type of a bitmap or a font from its bytes, but not that of text. */
static const char *media_type(const char *url, bool is_document)
{
    g_autofree char *path = g_ascii_strdown(url, (gssize)strcspn(url, "?"));
    if (is_document || g_str_has_suffix(path, ".svg"))
        return "image/svg+xml";
    return g_str_has_suffix(path, ".css") ? "text/css" : "application/octet-stream";
}

/* Requests come in any order, so their digests are added up. */
static void note_unshown(Browser *browser, const char *text)
{
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    digest[2 * sizeof browser->unshown] = '\0';
    browser->unshown += g_ascii_strtoull(digest, NULL, 16);
}

/* What the policy or the origin forbids, such as a frame or a file: URL, is never requested. */
static void note_complaint(Browser *browser, JsonObject *entry)
{
    const char *source = json_object_get_string_member(entry, "source");
    if (g_str_equal(source, "security") || g_str_equal(source, "javascript"))
        note_unshown(browser, json_object_get_string_member(entry, "text"));
}

static void answer_request(Browser *browser, JsonObject *params)
{
    const char *url =
        json_object_get_string_member(json_object_get_object_member(params, "request"), "url");
    g_autofree char *id = sp_devtools_quote(json_object_get_string_member(params, "requestId"));
    bool is_document = g_strcmp0(url, browser->url) == 0;
    g_autoptr(GBytes) bytes = NULL;
    if (is_document) {
        bytes = sp_document_plain_bytes(browser->document);
    } else if (browser->document && g_str_has_prefix(url, ORIGIN)) {
        g_autofree char *relative = g_strconcat("./", url + strlen(ORIGIN), NULL);
        bytes = sp_document_read_resource(browser->document, relative, NULL);
    }
    if (!bytes) {
        if (!g_str_equal(url, FAVICON))
            note_unshown(browser, url);
        g_autofree char *refusal =
            g_strdup_printf("{\"requestId\":%s,\"errorReason\":\"BlockedByClient\"}", id);
        sp_devtools_post(browser->tools, "Fetch.failRequest", refusal);
        return;
    }
    g_autofree char *body = g_base64_encode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_autofree char *response =
        g_strconcat("{\"requestId\":", id, ",\"responseCode\":200,\"responseHeaders\":[",
                    "{\"name\":\"Content-Type\",\"value\":\"", media_type(url, is_document), "\"},",
                    "{\"name\":\"Cache-Control\",\"value\":\"no-store\"},",
                    "{\"name\":\"Content-Security-Policy\",\"value\":\"" POLICY "\"}],\"body\":\"",
                    body, "\"}", NULL);
    sp_devtools_post(browser->tools, "Fetch.fulfillRequest", response);
}

static void hear(const char *method, JsonObject *params, void *data)
{
    Browser *browser = data;
    if (g_str_equal(method, "Fetch.requestPaused"))
        answer_request(browser, params);
    else if (g_str_equal(method, "Page.loadEventFired"))
        browser->loaded = true;
    else if (g_str_equal(method, "Log.entryAdded"))
        note_complaint(browser, json_object_get_object_member(params, "entry"));
}

static bool start(Browser *browser, GError **error)
{
    browser->profile = sp_scratch_new(error);
    if (!browser->profile)
        return false;
    g_autofree char *profile = g_strconcat("--user-data-dir=", browser->profile, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    /* Chromium's own temporary folder then goes with the profile, if its socket's path fits. */
    g_autofree char *temporary = g_strconcat("TMPDIR=", browser->profile, NULL);
    if (strlen(browser->profile) + sizeof "/org.chromium.Chromium.XXXXXX/SingletonSocket" <=
        sizeof((struct sockaddr_un *)NULL)->sun_path)
        g_strv_builder_add_many(builder, "env", temporary, NULL);
    g_strv_builder_add_many(builder, browser->program, profile, NULL);
    g_strv_builder_addv(builder, (const char **)FLAGS);
    /* Chromium refuses to start as root with its sandbox. Everyone else keeps it. */
    if (geteuid() == 0)
        g_strv_builder_add(builder, "--no-sandbox");
    g_auto(GStrv) words = g_strv_builder_end(builder);
    browser->tools = sp_devtools_start((const char *const *)words, hear, browser, error);
    for (unsigned i = 0; browser->tools && i < G_N_ELEMENTS(SETUP); i++)
        if (!sp_devtools_call(browser->tools, SETUP[i][0], SETUP[i][1], error))
            return false;
    return browser->tools != NULL;
}

static bool load(Browser *browser, const SpPresentation *presentation, GError **error)
{
    SpDevTools *tools = browser->tools;
    sp_devtools_post(tools, "Emulation.setDeviceMetricsOverride", presentation->window);
    if (!sp_devtools_call(tools, "Emulation.setEmulatedMedia", presentation->media, error))
        return false;
    browser->loaded = false;
    if (!sp_devtools_call(tools, "Page.navigate", presentation->navigation, error) ||
        !sp_devtools_wait(tools, &browser->loaded, error))
        return false;
    JsonObject *result = sp_devtools_call(tools, "Runtime.evaluate", presentation->script, error);
    if (!result)
        return false;
    if (json_object_has_member(result, "exceptionDetails"))
        return sp_fail(error, SVGPROOF_ERROR_DRAW, NULL, 0, 0, "Chromium does not read it as SVG");
    JsonObject *characters = json_object_get_object_member(result, "result");
    note_unshown(browser, json_object_get_string_member_with_default(characters, "value", ""));
    return true;
}

static SpPicture *take_screenshot(Browser *browser, const SpPresentation *presentation,
                                  SpCanvas canvas, GError **error)
{
    JsonObject *result =
        sp_devtools_call(browser->tools, "Page.captureScreenshot", presentation->screenshot, error);
    if (!result)
        return NULL;
    gsize length = 0;
    guchar *data = g_base64_decode(json_object_get_string_member(result, "data"), &length);
    g_autoptr(GBytes) png = g_bytes_new_take(data, length);
    g_autoptr(SpPicture) whole = sp_picture_decode_png(png, NULL, error);
    return whole ? sp_picture_crop(whole, canvas.width, canvas.height) : NULL;
}

static SpReferencePicture browser_draw(void *state, const SpScene *scene, GError **error)
{
    Browser *browser = state;
    g_autofree char *url = g_strdup_printf(ORIGIN "?%u", ++browser->pictures);
    g_auto(SpPresentation) presentation = sp_presentation_new(scene, url);
    browser->document = scene->document;
    browser->url = url;
    browser->unshown = 0;
    SpPicture *picture = NULL;
    if ((browser->tools || start(browser, error)) && load(browser, &presentation, error))
        picture = take_screenshot(browser, &presentation, scene->canvas, error);
    browser->document = NULL;
    browser->url = NULL;
    /* Nothing is known of its state now, so the next picture gets a new browser. */
    if (!picture)
        stop(browser);
    return (SpReferencePicture){picture, browser->unshown};
}

static bool browser_can_show(G_GNUC_UNUSED const SpDocument *document, const SpView *view)
{
    return sp_presentation_exists(view);
}

const SpReferenceKind SP_REFERENCE_CHROMIUM = {
    .name = "chromium",
    .is_browser = true,
    .open = browser_open,
    .close = browser_close,
    .can_show = browser_can_show,
    .draw = browser_draw,
};
