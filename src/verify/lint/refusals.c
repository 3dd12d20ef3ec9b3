/* Keeps `normalize` as quiet as lint about deviations that cannot be seen. */
#include "verify/lint/visible.h"

static SpDeviation deviation_named(const char *name)
{
    SpDeviation deviation = 0;
    while (deviation < SP_DEVIATION_COUNT && !g_str_equal(sp_deviation_info(deviation)->name, name))
        deviation++;
    return deviation;
}

/* Only the painter's pictures can show that a refusal does not matter. */
static bool is_painted(SpDeviation deviation)
{
    return deviation < SP_DEVIATION_COUNT && !sp_deviation_info(deviation)->in_browser;
}

void sp_drop_unseen_refusals(SpVerifier *verifier, SpNormalized *normalized, bool all)
{
    GArray *refusals = normalized->refusals;
    bool any = false;
    for (unsigned i = 0; i < refusals->len && !any; i++)
        any = is_painted(deviation_named(g_array_index(refusals, SpRefusal, i).code));
    SpSceneOptions options = {.size = SP_DEFAULT_PICTURE_SIDE};
    g_autoptr(SpScene) scene = any ? sp_scene_new(normalized->document, &options, NULL) : NULL;
    g_autoptr(GArray) sites = scene ? sp_visible_sites(verifier, scene, all, NULL) : NULL;
    if (!sites)
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < sites->len; i++) {
        const SpSite *site = &g_array_index(sites, SpSite, i);
        g_hash_table_add(
            seen, g_strdup_printf("%u %u", site->element->origin_line, (unsigned)site->deviation));
    }
    for (unsigned i = refusals->len; i-- > 0;) {
        const SpRefusal *refusal = &g_array_index(refusals, SpRefusal, i);
        SpDeviation deviation = deviation_named(refusal->code);
        g_autofree char *key = g_strdup_printf("%u %u", refusal->line, (unsigned)deviation);
        if (is_painted(deviation) && !g_hash_table_contains(seen, key))
            g_array_remove_index(refusals, i);
    }
}
