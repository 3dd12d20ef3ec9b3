/* For every property and attribute, a change that Chromium shows is never `same`. */
#include "hosts.h"
#include "verify/compare/compare.h"

/* Twice the hosts' own size, so that a change of one of their pixels is well past the tolerance. */
enum { PICTURE_SIDE = 192 };

static const SpScene *scene_of_host(GHashTable *scenes, const char *host)
{
    if (!g_hash_table_contains(scenes, host)) {
        g_autoptr(SpDocument) document = host_document(host);
        g_hash_table_insert(scenes, (void *)host,
                            sp_scene_new(document, &(SpSceneOptions){.size = PICTURE_SIDE}, NULL));
    }
    return g_hash_table_lookup(scenes, host);
}

static void test_never_same(void)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(GPtrArray) changes = read_table("changes.tsv");
    g_autoptr(GHashTable) scenes =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)sp_scene_free);
    for (unsigned i = 0; i < changes->len; i++) {
        Change change = change_at(changes, i);
        g_autofree char *declaration = g_strconcat(change.name, ":", change.value, NULL);
        g_autoptr(SpDocument) after = change.is_css
                                          ? host_with(change.host, "style", declaration)
                                          : host_with(change.host, change.name, change.value);
        /* A file is `same` only if the geometry finds nothing, and nothing is left unexplained.
         * That takes no picture, so it is asked first. */
        SpSceneOptions options = {.size = PICTURE_SIDE};
        const SpScene *first = scene_of_host(scenes, change.host);
        g_autoptr(SpScene) second = sp_scene_new(after, &options, NULL);
        g_autofree char *unexplained = NULL;
        g_assert_true(first && second);
        if (!sp_compare_geometry(first, second, SP_DEFAULT_MAX_SHIFT, &unexplained) || unexplained)
            continue;
        g_autoptr(SpComparison) comparison =
            sp_compare_documents(verifier, first->document, after,
                                 &(SpCompareOptions){PICTURE_SIDE, SP_DEFAULT_MAX_SHIFT});
        if (comparison->verdict != SP_COMPARE_SAME)
            continue;
        g_test_message("same: %s %s on %s", change.is_css ? "CSS" : "attribute", declaration,
                       change.host);
        g_test_fail();
    }
}

/* Without this, the test above would pass if nothing were ever `same`. */
static void test_hosts_are_same(void)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    g_autoptr(GPtrArray) hosts = read_table("hosts.tsv");
    for (unsigned i = 1; i < hosts->len; i++) {
        const char *host = *(char **)hosts->pdata[i];
        g_autoptr(SpDocument) before = host_document(host);
        g_autoptr(SpDocument) after = host_with(host, "style", "cursor:move;no-such-property:1");
        g_autoptr(SpComparison) comparison = sp_compare_documents(
            verifier, before, after, &(SpCompareOptions){PICTURE_SIDE, SP_DEFAULT_MAX_SHIFT});
        if (comparison->verdict == SP_COMPARE_SAME)
            continue;
        g_test_message("not same: %s: %s", host, comparison->reason);
        g_test_fail();
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/changes/never-same", test_never_same);
    g_test_add_func("/changes/hosts-are-same", test_hosts_are_same);
    return g_test_run();
}
