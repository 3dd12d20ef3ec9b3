/* svgproof deviations: prints the table, with what the linked librsvg makes of each probe. */
#include "cli/cli.h"

#include "report/deviations.h"

static const CliOption options[] = {
    {"json", 0, NULL, "Write JSON, with a small file that shows each deviation"},
    {0},
};

static int run(const CliCall *call, GError **error G_GNUC_UNUSED)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autofree char *table =
        cli_has(call, "json") ? sp_deviations_json(verifier) : sp_deviations_text(verifier);
    fputs(table, stdout);
    return CLI_OK;
}

const CliCommand cli_deviations = {
    .name = "deviations",
    .operands = "",
    .summary = "List where the linked librsvg differs from browsers.",
    .examples = "  svgproof deviations\n"
                "  svgproof deviations --json\n",
    .options = {options},
    .run = run,
};
