/* The option that adds a further reference to check, normalize and compare. */
#include "cli/cli.h"

const CliOption cli_reference_options[] = {
    {"reference", 0, "chromium|CMD", "Also ask this renderer, as 'resvg {in} {out}'"},
    {0},
};

bool cli_read_reference(const CliCall *call, const char **value, GError **error)
{
    *value = cli_text(call, "reference");
    g_autoptr(SpReference) tried = *value ? sp_reference_new(*value, error) : NULL;
    return !*value || tried;
}
