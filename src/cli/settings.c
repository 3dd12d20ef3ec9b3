/* The settings file gives a call the options that its command line lacks. It knows no option by
 * name: each row of a command's tables is a setting, and the row's `argument` says how to read it.
 */
#include "cli/cli.h"

#include "batch/settings.h"
#include "document/file.h"

#define SHARED_GROUP "svgproof"

const CliOption cli_settings_options[] = {
    {"config", 0, "FILE", "Read settings from this file (the nearest " SP_SETTINGS_NAME ")"},
    {"no-config", 0, NULL, "Read no settings file"},
    {0},
};

/* Options that exclude each other. One on the command line overrules them all in the file. */
static const char *const rivals[][5] = {
    {"output", "in-place", "check", "diff"},
    {"baseline", "write-baseline"},
    {"quiet", "verbose"},
};

static const CliOption *find_option(const CliCommand *command, const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(command->options); i++)
        for (const CliOption *option = command->options[i]; option && option->name; option++)
            if (g_str_equal(option->name, name))
                return option;
    return NULL;
}

static bool is_in_group(const CliCommand *command, const char *group)
{
    return g_str_equal(group, SHARED_GROUP) || g_str_equal(group, command->name);
}

/* The first option among the group's commands that the setting can mean. */
static const CliOption *find_meaning(const SpSetting *setting, const char *path, GError **error)
{
    bool has_group = false;
    for (const CliCommand *const *command = cli_commands; *command; command++) {
        if (!is_in_group(*command, setting->group))
            continue;
        has_group = true;
        if (find_option(*command, setting->key))
            return find_option(*command, setting->key);
    }
    if (has_group)
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, path, setting->line, 0,
                "[%s] has no setting '%s'; write a long option without its dashes", setting->group,
                setting->key);
    else
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, path, setting->line, 0,
                "unknown group [%s]; write [" SHARED_GROUP "] or the name of a command",
                setting->group);
    return NULL;
}

/* Where the argument may be a command, the file may give only the words that stand beside CMD. */
static bool names_program(const CliOption *option, const char *value)
{
    g_auto(GStrv) choices = g_strsplit(option->argument, "|", -1);
    return strstr(option->argument, "CMD") &&
           (strstr(value, "CMD") || !g_strv_contains((const char *const *)choices, value));
}

static bool check_setting(const SpSetting *setting, const char *path, GError **error)
{
    const CliOption *option = find_meaning(setting, path, error);
    if (!option)
        return false;
    const char *first = setting->values[0];
    if (!option->argument && (!first || setting->values[1] ||
                              !g_strv_contains((const char *[]){"true", "false", NULL}, first)))
        return sp_fail(error, SVGPROOF_ERROR_ARGUMENT, path, setting->line, 0,
                       "%s takes true or false", setting->key);
    for (char **value = setting->values; option->argument && *value; value++)
        if (names_program(option, *value))
            return sp_fail(error, SVGPROOF_ERROR_ARGUMENT, path, setting->line, 0,
                           "a settings file cannot name a program to run; give --%s on the "
                           "command line",
                           setting->key);
    return true;
}

static bool is_overruled(GHashTable *decided, const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(rivals); i++)
        for (const char *const *rival = rivals[i]; *rival; rival++)
            if (g_strv_contains(rivals[i], name) && g_hash_table_contains(decided, *rival))
                return true;
    return g_hash_table_contains(decided, name);
}

static bool takes_path(const CliOption *option)
{
    return g_str_has_prefix(option->argument, "FILE") ||
           g_str_has_prefix(option->argument, "DIR") || g_str_has_prefix(option->argument, "OUT");
}

/* A path in the file starts at the file's folder. */
static char **values_of(const SpSetting *setting, const CliOption *option, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    for (char **value = setting->values; *value; value++) {
        bool moves = takes_path(option) && !g_path_is_absolute(*value) &&
                     !g_str_equal(*value, "-") && !g_str_equal(folder, ".");
        g_autofree char *moved = moves ? g_build_filename(folder, *value, NULL) : NULL;
        g_strv_builder_add(values, moves ? moved : *value);
    }
    return g_strv_builder_end(values);
}

/* `decided` holds the options of the sources that rank higher. The last line for a key wins. */
static void apply_group(CliCall *call, const GArray *settings, const char *group,
                        GHashTable *decided)
{
    for (unsigned i = 0; i < settings->len; i++) {
        const SpSetting *setting = &g_array_index(settings, SpSetting, i);
        const CliOption *option = find_option(call->command, setting->key);
        if (!option || !g_str_equal(setting->group, group) || is_overruled(decided, option->name))
            continue;
        void *name = (void *)option->name;
        g_hash_table_insert(call->lines, name, GUINT_TO_POINTER(setting->line));
        if (!setting->values[0] || (!option->argument && g_str_equal(setting->values[0], "false")))
            g_hash_table_remove(call->values, name);
        else
            g_hash_table_insert(call->values, name,
                                option->argument ? values_of(setting, option, call->settings)
                                                 : NULL);
    }
}

static void add_key(void *key, void *value G_GNUC_UNUSED, void *set)
{
    g_hash_table_add(set, key);
}

bool cli_read_settings(CliCall *call, GError **error)
{
    if (cli_has(call, "no-config"))
        return !cli_has(call, "config") ||
               cli_wrong(error, "give --config or --no-config, not both");
    call->settings =
        cli_has(call, "config") ? g_strdup(cli_text(call, "config")) : sp_settings_find();
    if (!call->settings)
        return true;

    g_autoptr(GBytes) bytes = sp_file_read(call->settings, error);
    g_autoptr(GArray) settings =
        bytes ? sp_settings_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                  call->settings, error)
              : NULL;
    if (!settings)
        return false;
    for (unsigned i = 0; i < settings->len; i++)
        if (!check_setting(&g_array_index(settings, SpSetting, i), call->settings, error))
            return false;

    g_autoptr(GHashTable) decided = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_foreach(call->values, add_key, decided);
    apply_group(call, settings, call->command->name, decided);
    g_hash_table_foreach(call->lines, add_key, decided);
    apply_group(call, settings, SHARED_GROUP, decided);
    return true;
}

void cli_place_in_settings(const CliCall *call, GError **error)
{
    if (!*error || (*error)->domain != G_OPTION_ERROR || !g_str_has_prefix((*error)->message, "--"))
        return;
    const char *message = (*error)->message + 2;
    g_autofree char *name = g_strndup(message, strcspn(message, " :"));
    unsigned line = GPOINTER_TO_UINT(g_hash_table_lookup(call->lines, name));
    if (!line)
        return;
    g_autoptr(GError) bare = g_steal_pointer(error);
    sp_fail(error, SVGPROOF_ERROR_ARGUMENT, call->settings, line, 0, "%s", message);
}
