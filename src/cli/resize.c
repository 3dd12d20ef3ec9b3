/* svgproof resize: gives a shape a new size, and reports its corners. */
#include "cli/cli.h"

#include "batch/save.h"
#include "document/file.h"
#include "normalize/resize/resize.h"
#include "report/resized.h"

#include <unistd.h>

static const CliOption options[] = {
    {"id", 0, "ID", "The rect, circle, ellipse, image or use"},
    {"width", 0, "W", "Its new width, in its own user units"},
    {"height", 0, "H", "Its new height"},
    {"anchor", 0, "nw|n|ne|w|center|e|sw|s|se", "The point that stays where it is (nw)"},
    {"pivot", 0, "auto|keep|track", "What becomes of a rotation's pivot (auto)"},
    {"output", 'o', "OUT", "Where to write the result (standard output)"},
    {"in-place", 0, NULL, "Replace the file"},
    {"json", 0, NULL, "Report the corners as JSON"},
    {0},
};

static bool read_options(const CliCall *call, SpResizeOptions *resize, GError **error)
{
    const char *anchor = cli_text(call, "anchor"), *pivot = cli_text(call, "pivot");
    *resize = (SpResizeOptions){.id = cli_text(call, "id")};
    if (anchor && !sp_resize_anchor_parse(anchor, &resize->anchor))
        return cli_wrong(error, "--anchor takes nw, n, ne, w, center, e, sw, s or se, not '%s'",
                         anchor);
    if (pivot && !sp_pivot_policy_parse(pivot, &resize->pivot))
        return cli_wrong(error, "--pivot takes auto, keep or track, not '%s'", pivot);
    return cli_require(call, "id", error) && cli_require(call, "width", error) &&
           cli_require(call, "height", error) &&
           cli_read_amount(call, "width", &resize->size.width, error) &&
           cli_read_amount(call, "height", &resize->size.height, error);
}

static int run(const CliCall *call, GError **error)
{
    SpResizeOptions resize;
    const char *target = NULL;
    if (!read_options(call, &resize, error) || !cli_read_target(call, &target, error))
        return CLI_ERROR;
    g_autoptr(SpDocument) document = sp_document_load(call->operands[0], error);
    g_autoptr(SpResized) resized = document ? sp_resize(document, &resize, error) : NULL;
    unsigned stranded = 0;
    if (!resized || !sp_save(resized->document, target, &stranded, error))
        return CLI_ERROR;
    if (stranded)
        cli_say(target, stranded, "warning: " SP_STRANDED_WARNING);

    g_autofree char *corners = cli_has(call, "json") ? sp_resized_json(resized, &resize)
                                                     : sp_resized_text(resized, &resize);
    fprintf(sp_file_output_descriptor(target) == STDOUT_FILENO ? stderr : stdout, "%s\n", corners);
    return CLI_OK;
}

const CliCommand cli_resize = {
    .name = "resize",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Give a shape a new size while one of its points stays in place.",
    .examples = "  svgproof resize card.svg --id photo --width 120 --height 90 -o wide.svg\n"
                "  svgproof resize card.svg --id photo --width 60 --height 60 --anchor center\n",
    .options = {options},
    .run = run,
};
