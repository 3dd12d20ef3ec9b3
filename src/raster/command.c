/* Any renderer as a reference: a command that reads {in} and writes a PNG to {out}. It is given a
 * copy of the document in a folder of its own, and runs without a shell. */
#include "base/limits.h"
#include "base/scratch.h"
#include "base/tool.h"
#include "document/file.h"
#include "raster/reference.h"

static void *command_open(const char *value, GError **error)
{
    if (strstr(value, "{in}") && strstr(value, "{out}"))
        return sp_words_split(value, error);
    sp_fail(error, SVGPROOF_ERROR_ARGUMENT, NULL, 0, 0,
            "the reference '%s' is neither 'chromium' nor a command with {in} and {out}", value);
    return NULL;
}

static void command_close(void *words)
{
    g_strfreev(words);
}

/* A command is told nothing of a view. A symbol's scene has a document that shows it by itself. */
static bool command_can_show(G_GNUC_UNUSED const SpDocument *document, const SpView *view)
{
    return sp_view_kind(view) == SP_VIEW_STILL || sp_view_kind(view) == SP_VIEW_SYMBOL;
}

static SpPicture *run(const char *const *command, const SpScene *scene, GError **error)
{
    g_autoptr(SpScratch) folder = sp_scratch_new(error);
    if (!folder)
        return NULL;
    g_autofree char *in = g_build_filename(folder, "in.svg", NULL);
    g_autofree char *out = g_build_filename(folder, "out.png", NULL);
    g_autofree char *width = g_strdup_printf("%d", scene->canvas.width);
    g_autofree char *height = g_strdup_printf("%d", scene->canvas.height);
    const char *const fills[] = {"{in}", in,         "{out}", out, "{width}",
                                 width,  "{height}", height,  NULL};
    g_auto(GStrv) words = sp_words_fill(command, fills);
    g_autoptr(GBytes) svg = sp_document_plain_bytes(scene->document);
    SpToolCall call = {(const char *const *)words, .seconds = SP_LIMIT_REFERENCE_SECONDS};
    g_autoptr(GBytes) said = sp_file_write(in, svg, error) ? sp_tool_run(&call, NULL, error) : NULL;
    g_autoptr(GBytes) png = said ? sp_file_read_regular(out, NULL) : NULL;
    if (said && !png)
        sp_fail(error, SVGPROOF_ERROR_DRAW, NULL, 0, 0, "%s wrote nothing to {out}", words[0]);
    return png ? sp_picture_decode_png(png, NULL, error) : NULL;
}

static SpReferencePicture command_draw(void *words, const SpScene *scene, GError **error)
{
    return (SpReferencePicture){run(words, scene, error)};
}

const SpReferenceKind SP_REFERENCE_COMMAND = {
    .open = command_open,
    .close = command_close,
    .can_show = command_can_show,
    .draw = command_draw,
};
