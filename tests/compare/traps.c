/* The outside traps: each has a correct rewrite and a plausible wrong one. */
#include "pairs.h"

static void check_rewrites(const char *suffix, SpCompareVerdict verdict)
{
    g_autofree char *folder = test_source_path("tests/cases/traps");
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    SpCompareOptions options = {SP_DEFAULT_PICTURE_SIDE, SP_DEFAULT_MAX_SHIFT};
    unsigned count = 0;
    for (const char *name; (name = g_dir_read_name(dir));) {
        if (!g_str_has_suffix(name, suffix))
            continue;
        g_autofree char *before =
            g_strdup_printf("%s/%.*s.svg", folder, (int)(strlen(name) - strlen(suffix)), name);
        g_autofree char *after = g_build_filename(folder, name, NULL);
        g_autoptr(SpComparison) comparison = sp_compare_files(verifier, before, after, &options);
        g_test_message("%s", name);
        assert_verdict(comparison, verdict);
        g_assert_cmpint(comparison->culprits->len > 0, ==,
                        comparison->verdict == SP_COMPARE_DIFFERENT);
        count++;
    }
    g_assert_cmpuint(count, >, 0);
}

static void test_broken(void)
{
    check_rewrites(".broken.svg", SP_COMPARE_DIFFERENT);
}

static void test_same(void)
{
    check_rewrites(".same.svg", SP_COMPARE_SAME);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/traps/broken", test_broken);
    g_test_add_func("/traps/same", test_same);
    return g_test_run();
}
