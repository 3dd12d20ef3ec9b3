/* The values of options, checked. */
#include "cli/cli.h"

#include "base/limits.h"
#include "report/parts.h"
#include "syntax/number.h"

bool cli_wrong(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
    va_end(arguments);
    return false;
}

bool cli_has(const CliCall *call, const char *name)
{
    return g_hash_table_contains(call->values, name);
}

const char *cli_text(const CliCall *call, const char *name)
{
    char **values = g_hash_table_lookup(call->values, name);
    return values ? values[g_strv_length(values) - 1] : NULL;
}

char **cli_list(const CliCall *call, const char *name)
{
    if (!cli_has(call, name))
        return NULL;
    g_autofree char *list = g_strjoinv(",", g_hash_table_lookup(call->values, name));
    char **values = g_strsplit(list, ",", -1);
    for (char **value = values; *value; value++)
        g_strstrip(*value);
    return values;
}

bool cli_require(const CliCall *call, const char *name, GError **error)
{
    return cli_has(call, name) || cli_wrong(error, "%s needs --%s", call->command->name, name);
}

bool cli_read_integer(const CliCall *call, const char *name, int min, int max, int *value,
                      GError **error)
{
    const char *text = cli_text(call, name);
    gint64 read = *value;
    if (text && !g_ascii_string_to_signed(text, 10, min, max, &read, NULL))
        return cli_wrong(error, "--%s takes a whole number from %d to the limit of %d, not '%s'",
                         name, min, max, text);
    *value = (int)read;
    return true;
}

bool cli_read_amount(const CliCall *call, const char *name, double *value, GError **error)
{
    const char *text = cli_text(call, name);
    if (text && (!sp_number_parse(text, value) || *value < 0))
        return cli_wrong(error, "--%s takes a number from 0 up, such as 1.5, not '%s'", name, text);
    return true;
}

bool cli_read_choice(const CliCall *call, const char *name, const char *choices, int *value,
                     GError **error)
{
    const char *text = cli_text(call, name);
    g_auto(GStrv) words = g_strsplit(choices, "|", -1);
    for (int i = 0; text && words[i]; i++) {
        if (g_str_equal(words[i], text)) {
            *value = i;
            return true;
        }
    }
    return !text || cli_wrong(error, "--%s takes %s, not '%s'", name, choices, text);
}

bool cli_read_size(const CliCall *call, int *size, GError **error)
{
    *size = SP_DEFAULT_PICTURE_SIDE;
    return cli_read_integer(call, "size", 1, SP_LIMIT_PICTURE_SIDE, size, error);
}

static bool fail_on_pass(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (unsigned i = 0; i < sp_pass_count(); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "", sp_pass_name(sp_pass_at(i)));
    return cli_wrong(error, "--pass: unknown pass '%s'; there are %s", name, names->str);
}

bool cli_read_passes(const CliCall *call, GPtrArray *passes, GError **error)
{
    if (!cli_has(call, "pass"))
        return true;
    g_auto(GStrv) names = cli_list(call, "pass");
    for (char **name = names; *name; name++) {
        if (!sp_passes_add(passes, *name))
            return fail_on_pass(*name, error);
    }
    return *names || fail_on_pass("", error);
}

bool cli_read_target(const CliCall *call, const char **path, GError **error)
{
    *path = cli_has(call, "output") ? cli_text(call, "output") : "-";
    if (!cli_has(call, "in-place"))
        return true;
    if (cli_has(call, "output"))
        return cli_wrong(error, "give --output or --in-place, not both");
    *path = call->operands[0];
    return !g_str_equal(*path, "-") || cli_wrong(error, "--in-place needs a file");
}

void cli_spell_options(const CliCall *call, const CliOption *options, GString *command)
{
    for (; options->name; options++) {
        g_autofree char *name = g_strconcat("--", options->name, NULL);
        if (!options->argument && cli_has(call, options->name))
            sp_command_append(command, name);
        for (char **value = g_hash_table_lookup(call->values, options->name); value && *value;
             value++) {
            sp_command_append(command, name);
            sp_command_append(command, *value);
        }
    }
}
