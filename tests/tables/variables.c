/* Each property that is spelled with var(), which librsvg does not read, is repaired by `portable`
 * or refused. It is never passed over in silence. */
#include "hosts.h"
#include "normalize/normalize.h"
#include "raster/diff.h"
#include "style/property.h"
#include "verify/verifier.h"

enum { PICTURE_SIDE = 96 };

/* librsvg's picture after `portable`, and how many refusals that gave. */
static SpPicture *portable_picture(const SpDocument *document, SpDialect librsvg,
                                   unsigned *refusals)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpScene) scene =
        sp_scene_new(document, &(SpSceneOptions){.size = PICTURE_SIDE}, &error);
    g_assert_no_error(error);
    const SpPass *pass = sp_pass_find("portable");
    g_autoptr(SpNormalized) normalized =
        sp_normalize(scene, &pass, 1, &(SpNormalizeOptions){.librsvg = librsvg}, &error);
    g_assert_no_error(error);
    *refusals = normalized->refusals->len;
    return sp_picture_librsvg(normalized->document, scene->canvas, NULL);
}

/* A repair gives librsvg's picture of the same value spelled plainly, and that is not the picture
 * of the host alone, since Chromium shows the change. */
static const char *find_fault(Change change, SpDialect librsvg)
{
    g_autofree char *plain = g_strdup_printf("%s:%s", change.name, change.value);
    g_autofree char *variable = g_strdup_printf("--v:%s;%s:var(--v)", change.value, change.name);
    g_autoptr(SpDocument) host = host_document(change.host);
    g_autoptr(SpDocument) with_plain = host_with(change.host, "style", plain);
    g_autoptr(SpDocument) with_variable = host_with(change.host, "style", variable);
    unsigned of_host, of_plain, of_variable;
    g_autoptr(SpPicture) alone = portable_picture(host, librsvg, &of_host);
    g_autoptr(SpPicture) repaired = portable_picture(with_variable, librsvg, &of_variable);
    if (of_variable > of_host)
        return NULL;
    g_autoptr(SpPicture) expected = portable_picture(with_plain, librsvg, &of_plain);
    if (!sp_diff(expected, repaired).agree)
        return "is neither refused, nor drawn as the plain value is";
    return of_host == 0 && sp_diff_total(alone, repaired) == 0 ? "is neither refused nor drawn"
                                                               : NULL;
}

/* On the root these choose the size of the picture, which librsvg is given by its caller. */
static bool only_sizes(const char *name)
{
    return g_regex_match_simple("^(zoom|(-webkit-)?(max-|min-)?(logical-)?"
                                "(width|height|block-size|inline-size))$",
                                name, 0, 0);
}

static void test_repaired_or_refused(void)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    SpDialect librsvg = sp_verifier_dialect(verifier);
    g_autoptr(GPtrArray) changes = read_table("changes.tsv");
    g_autoptr(GHashTable) tried = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < changes->len; i++) {
        Change change = change_at(changes, i);
        /* librsvg draws no HTML at all, and `portable` says so whatever its style. */
        if (!change.is_css || g_str_equal(change.host, "html") ||
            g_str_equal(change.host, "foreignObject"))
            continue;
        if (g_str_equal(change.host, "root") && only_sizes(change.name))
            continue;
        const SpProperty *property = sp_property_find(change.name);
        /* A computed property is tried on the root and on one other host. */
        bool is_extra = property->kind && g_str_equal(change.host, "root");
        if (!is_extra && !g_hash_table_add(tried, (void *)change.name))
            continue;
        const char *fault = find_fault(change, librsvg);
        if (!fault)
            continue;
        g_test_message("%s:%s on %s %s", change.name, change.value, change.host, fault);
        g_test_fail();
    }
    g_assert_cmpuint(g_hash_table_size(tried), >=, SP_COMPUTED_COUNT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/variables/repaired-or-refused", test_repaired_or_refused);
    return g_test_run();
}
