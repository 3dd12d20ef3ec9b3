/* Warnings for the places where librsvg and a browser visibly draw different things. */
#include "verify/lint/rules.h"
#include "verify/lint/visible.h"

bool sp_lint_deviations(SpLint *lint, GError **error)
{
    g_autoptr(GArray) sites =
        sp_visible_sites(lint->verifier, lint->scene, lint->all_deviations, error);
    for (unsigned i = 0; sites && i < sites->len; i++) {
        const SpSite *site = &g_array_index(sites, SpSite, i);
        const SpDeviationInfo *info = sp_deviation_info(site->deviation);
        sp_lint_report(lint, site->element, (SpLintKind){info->name, info->fix}, "%s%s",
                       site->embedded ? "In this image: " : "", info->sentence);
    }
    return sites != NULL;
}
