/* Runs a command on one file in a worker, for the worker's limits and its handling of crashes. */
#include "cli/cli.h"

typedef struct {
    const CliCall *call;
    CliIsolated func;
    int status;
} Isolation;

static char *perform(unsigned task G_GNUC_UNUSED, SpVerifier *verifier, void *data)
{
    const Isolation *isolation = data;
    g_autoptr(GError) error = NULL;
    int status = isolation->func(isolation->call, verifier, &error);
    return g_strdup_printf("%d", cli_conclude(status, error));
}

static char *replace(unsigned task G_GNUC_UNUSED, const char *cause G_GNUC_UNUSED,
                     const char *message, void *data)
{
    const Isolation *isolation = data;
    g_autoptr(GError) error = NULL;
    sp_fail(&error, SVGPROOF_ERROR_DRAW, isolation->call->operands[0], 0, 0, "%s", message);
    return g_strdup_printf("%d", cli_conclude(CLI_ERROR, error));
}

static bool deliver(const char *reply, void *data, GError **error G_GNUC_UNUSED)
{
    ((Isolation *)data)->status = g_ascii_digit_value(*reply);
    return true;
}

int cli_isolate(const CliCall *call, CliIsolated func, GError **error)
{
    Isolation isolation = {call, func, CLI_ERROR};
    const SpWork work = {1, &isolation, perform, replace, deliver};
    SpPoolOptions options;
    int stopped_by = 0;
    if (!cli_read_pool(call, &options, error) || !sp_pool_run(&work, &options, &stopped_by, error))
        return CLI_ERROR;
    return stopped_by ? cli_die_of(stopped_by) : isolation.status;
}
