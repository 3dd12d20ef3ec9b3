/* svgproof ctm: lists the matrix of each element, and the steps that make it. */
#include "cli/cli.h"

#include "report/ctm.h"
#include "syntax/number.h"

#define DIALECTS "spec|librsvg"

static const CliOption options[] = {
    {"json", 0, NULL, "Write JSON"},
    {"id", 0, "ID", "Show only this element and its ancestors"},
    {"viewport", 0, "WxH", "The browser window, for a root whose size is a percentage or missing"},
    {"dialect", 0, DIALECTS, "Compute as browsers do, or as the linked librsvg does (spec)"},
    {"references", 0, NULL,
     "Also show clips, masks, patterns and markers, once for each element that uses them"},
    {0},
};

static bool read_window(const CliCall *call, SpSize *window, GError **error)
{
    const char *text = cli_text(call, "viewport");
    if (!text)
        return true;
    g_auto(GStrv) sides = g_strsplit_set(text, "xX", 2);
    if (g_strv_length(sides) == 2 && sp_number_parse(sides[0], &window->width) &&
        sp_number_parse(sides[1], &window->height) && window->width > 0 && window->height > 0)
        return true;
    return cli_wrong(error, "--viewport takes a size such as 800x600, not '%s'", text);
}

static bool read_options(const CliCall *call, SpSceneOptions *scene, GError **error)
{
    int librsvg = 0;
    *scene = (SpSceneOptions){.frames_only = !cli_has(call, "references")};
    if (!read_window(call, &scene->window, error) ||
        !cli_read_choice(call, "dialect", DIALECTS, &librsvg, error))
        return false;
    if (librsvg) {
        g_autoptr(SpVerifier) verifier = sp_verifier_new();
        scene->dialect = sp_verifier_dialect(verifier);
    }
    return true;
}

static int run(const CliCall *call, GError **error)
{
    SpSceneOptions scene_options;
    if (!read_options(call, &scene_options, error))
        return CLI_ERROR;
    g_autoptr(SpScene) scene = cli_open_view(call, &scene_options, error);
    if (!scene)
        return CLI_ERROR;
    const SpDocument *document = scene->document;

    const char *id = cli_text(call, "id");
    const SpElement *only = id ? sp_document_find(document, id) : NULL;
    if (id && !only) {
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, document->name, 0, 0, "no element has the id '%s'",
                id);
        return CLI_ERROR;
    }
    g_autoptr(SpListing) listing = sp_listing_new(scene, only);
    if (cli_has(call, "json"))
        sp_listing_write_json(listing, stdout);
    else
        sp_listing_write_text(listing, stdout);
    return CLI_OK;
}

const CliCommand cli_ctm = {
    .name = "ctm",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Show each element's matrix, and the steps that make it.",
    .examples = "  svgproof ctm logo.svg --id arrow\n"
                "  svgproof ctm logo.svg --json --viewport 800x600\n"
                "  svgproof ctm sprite.svg --view symbol:arrow\n"
                "  diff <(svgproof ctm logo.svg) <(svgproof ctm logo.svg --dialect librsvg)\n",
    .options = {options, cli_view_options},
    .run = run,
};
