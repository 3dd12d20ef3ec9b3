/* Text → settings → a GKeyFile → settings. */
#include "batch/settings.h"
#include "target.h"

const char FUZZ_TARGET[] = "settings";

/* A setting that GKeyFile writes out again reads back with the same values. */
static void check_round_trip(const SpSetting *setting)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_string_list(file, "svgproof", "key", (const char *const *)setting->values,
                               g_strv_length(setting->values));
    gsize length = 0;
    g_autofree char *text = g_key_file_to_data(file, &length, NULL);
    g_autoptr(GArray) reread = sp_settings_parse(text, length, "again", NULL);
    g_assert_nonnull(reread);
    g_assert_cmpuint(reread->len, ==, 1);
    g_assert_cmpstrv(g_array_index(reread, SpSetting, 0).values, setting->values);
}

/* Settings are either refused with a message, or each stands on a later line than the one before.
 */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) settings = sp_settings_parse((const char *)data, size, "settings", &error);
    g_assert_true(!settings != !error);
    for (unsigned i = 0; settings && i < settings->len; i++) {
        const SpSetting *setting = &g_array_index(settings, SpSetting, i);
        g_assert_cmpuint(setting->line, >, i ? setting[-1].line : 1);
        check_round_trip(setting);
    }
    return 0;
}
