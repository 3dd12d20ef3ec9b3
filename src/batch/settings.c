/* Reads a settings file. GKeyFile knows no line numbers, so it is given one line at a time, under
 * the heading of the group in which that line stands. */
#include "batch/settings.h"

#include "base/limits.h"

static void setting_clear(void *data)
{
    SpSetting *setting = data;
    g_free(setting->group);
    g_free(setting->key);
    g_strfreev(setting->values);
}

/* Adds the key that `file` holds, if it holds one. Returns what is wrong with it, or NULL. */
static const char *take_key(GKeyFile *file, const char *group, unsigned line, GArray *settings)
{
    g_auto(GStrv) keys = g_key_file_get_keys(file, group, NULL, NULL);
    if (!keys || !keys[0])
        return NULL;
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) values = g_key_file_get_string_list(file, group, keys[0], NULL, &error);
    if (error || !values)
        return "a backslash must stand before \\, ;, s, t, n or r";
    for (char **value = values; *value; value++)
        g_strstrip(*value);
    SpSetting setting = {g_strdup(group), g_strdup(keys[0]), g_steal_pointer(&values), line};
    g_array_append_val(settings, setting);
    return NULL;
}

/* Updates `group` at a heading. Returns what is wrong with the line, or NULL. */
static const char *parse_line(const char *line, unsigned number, char **group, GArray *settings)
{
    bool continues = *group && *line != '[';
    g_autofree char *text = continues ? g_strdup_printf("[%s]\n%s", *group, line) : g_strdup(line);
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_data(file, text, strlen(text), G_KEY_FILE_KEEP_TRANSLATIONS, NULL))
        return *group ? "expected OPTION=VALUE, a [group] or a comment that starts with #"
                      : "expected a group such as [svgproof] before the first option";
    g_free(*group);
    *group = g_key_file_get_start_group(file);
    return *group ? take_key(file, *group, number, settings) : NULL;
}

GArray *sp_settings_parse(const char *text, size_t length, const char *path, GError **error)
{
    if (length > SP_LIMIT_SETTINGS_BYTES) {
        sp_fail(error, SVGPROOF_ERROR_LIMIT, path, 0, 0,
                "past the limit of %d KiB for a settings file", SP_LIMIT_SETTINGS_BYTES >> 10);
        return NULL;
    }
    if (!g_utf8_validate_len(text, length, NULL)) {
        sp_fail(error, SVGPROOF_ERROR_PARSE, path, 0, 0, "the settings are not UTF-8 text");
        return NULL;
    }
    g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(SpSetting));
    g_array_set_clear_func(settings, setting_clear);
    g_autofree char *whole = length ? g_strndup(text, length) : g_strdup(""), *group = NULL;
    g_auto(GStrv) lines = g_strsplit(whole + 3 * g_str_has_prefix(whole, "\xef\xbb\xbf"), "\n", -1);
    for (unsigned i = 0; lines[i]; i++) {
        const char *fault = parse_line(g_strstrip(lines[i]), i + 1, &group, settings);
        if (fault) {
            sp_fail(error, SVGPROOF_ERROR_PARSE, path, i + 1, 0, "%s", fault);
            return NULL;
        }
    }
    return g_steal_pointer(&settings);
}

char *sp_settings_find(void)
{
    g_autofree char *folder = g_get_current_dir();
    g_autoptr(GString) up = g_string_new(NULL);
    for (;;) {
        g_autofree char *path = g_strconcat(up->str, SP_SETTINGS_NAME, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&path);
        char *slash = strrchr(folder, '/');
        if (!slash || !slash[1])
            return NULL;
        *slash = '\0';
        g_string_append(up, "../");
    }
}
