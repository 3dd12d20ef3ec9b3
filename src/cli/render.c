/* svgproof render: draws one file as PNG. */
#include "cli/cli.h"

#include "batch/save.h"

#define ENGINES "cairo|librsvg|chromium"

static const CliOption options[] = {
    {"output", 'o', "OUT.png", "Where to write the picture; - for standard output"},
    {"engine", 0, ENGINES, "svgproof's own painter (cairo), or a reference"},
    CLI_SIZE_OPTION,
    {0},
};

static void warn_of_omissions(const SpScene *scene)
{
    g_autoptr(GHashTable) warned = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        char *name = sp_omission_describe(omission);
        if (g_hash_table_add(warned, name))
            cli_say(scene->document->name, sp_omission_line(omission),
                    "left out of the picture: %s", name);
    }
}

static SpPicture *draw_with(const char *name, const SpScene *scene, GError **error)
{
    g_autoptr(SpReference) reference = sp_reference_new(name, error);
    return reference ? sp_reference_draw(reference, scene, error).picture : NULL;
}

static int render(const CliCall *call, SpVerifier *verifier G_GNUC_UNUSED, GError **error)
{
    int engine = 0;
    SpSceneOptions scene_options = {0};
    if (!cli_require(call, "output", error) || !cli_read_size(call, &scene_options.size, error) ||
        !cli_read_choice(call, "engine", ENGINES, &engine, error))
        return CLI_ERROR;
    if (sp_same_file(call->operands[0], cli_text(call, "output"))) {
        cli_wrong(error,
                  "the picture would replace the file that it is drawn from; give -o another path");
        return CLI_ERROR;
    }
    g_autoptr(SpScene) scene = cli_open_view(call, &scene_options, error);
    if (!scene)
        return CLI_ERROR;
    if (engine == 0)
        warn_of_omissions(scene);
    g_autoptr(SpPicture) picture = engine == 0 ? sp_picture_paint(scene, error)
                                               : draw_with(cli_text(call, "engine"), scene, error);
    g_autoptr(GBytes) png = picture ? sp_picture_encode_png(picture, error) : NULL;
    return png && sp_pool_write_output(cli_text(call, "output"), png, error) ? CLI_OK : CLI_ERROR;
}

static int run(const CliCall *call, GError **error)
{
    return cli_isolate(call, render, error);
}

const CliCommand cli_render = {
    .name = "render",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Draw a file as PNG, with svgproof's painter or a reference.",
    .examples = "  svgproof render logo.svg -o logo.png\n"
                "  svgproof render logo.svg -o reference.png --engine librsvg --size 1024\n",
    .options = {options, cli_view_options, cli_limit_options},
    .run = run,
};
