/* Places where the linked librsvg and a browser part. */
#include "normalize/portable/departure.h"
#include "verify/lint/rules.h"

static int compare_sites(const void *first, const void *second)
{
    const SpSite *a = first, *b = second;
    if (a->element->index != b->element->index)
        return a->element->index < b->element->index ? -1 : 1;
    return (int)a->deviation - (int)b->deviation;
}

static void collect(GArray *sites, const SpScene *scene)
{
    g_array_append_vals(sites, scene->switches->sites->data, scene->switches->sites->len);
}

/* librsvg may draw what a browser does not, and meet more deviations in there. So the document is
 * evaluated again with the switches found so far, until no new one turns up. */
static bool explore(const SpScene *browser, SpVerifier *verifier, GArray *sites, SpDialect *dialect,
                    GError **error)
{
    sp_departures_of_filters(browser);
    sp_departures_of_definitions(browser);
    collect(sites, browser);
    *dialect = sp_verifier_probe(verifier, browser->switches->met);
    SpSceneOptions options = browser->options;
    while (!sp_dialect_equal(options.dialect, *dialect)) {
        options.dialect = *dialect;
        g_autoptr(SpScene) scene = sp_scene_new(browser->document, &options, error);
        if (!scene)
            return false;
        collect(sites, scene);
        *dialect = sp_dialect_union(*dialect, sp_verifier_probe(verifier, scene->switches->met));
    }
    return true;
}

bool sp_lint_deviations(SpLint *lint, SpVerifier *verifier, GError **error)
{
    g_autoptr(GArray) sites = g_array_new(false, false, sizeof(SpSite));
    SpDialect dialect;
    if (!explore(lint->scene, verifier, sites, &dialect, error))
        return false;
    dialect = sp_dialect_union(sp_dialect_visible(dialect), sp_dialect_of(SP_RENDERER_CHROMIUM));
    g_array_sort(sites, compare_sites);
    for (unsigned i = 0; i < sites->len; i++) {
        const SpSite *site = &g_array_index(sites, SpSite, i);
        const SpDeviationInfo *info = sp_deviation_info(site->deviation);
        if (sp_dialect_has(dialect, site->deviation) && (i == 0 || compare_sites(site - 1, site)))
            sp_lint_report(lint, site->element, (SpLintKind){info->name, info->fix}, "%s%s",
                           site->embedded ? "In this image: " : "", info->sentence);
    }
    return true;
}
