/* Warnings for the places where librsvg and a browser visibly draw different things. */
#include "normalize/portable/browser-only.h"
#include "raster/picture.h"
#include "verify/lint/ink.h"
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

void sp_lint_omissions(SpLint *lint)
{
    const SpScene *scene = lint->scene;
    if (!scene->omissions->len)
        return;
    g_autofree SpBox *ink = sp_ink_new(scene->document);
    g_autoptr(GHashTable) said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    sp_ink_add(scene, ink);
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        const SpElement *element = omission->element;
        SpLintKind kind = {sp_left_out_name(omission->what)};
        g_autofree char *sentence = sp_browser_only_sentence(omission, &kind.fix);
        bool is_hidden = omission->node && element->parent && sp_box_is_none(ink[element->index]);
        if (sentence && !is_hidden &&
            g_hash_table_add(said, g_strdup_printf("%u %s", element->index, sentence)))
            sp_lint_report(lint, element, kind, "%s", sentence);
    }
}

enum { SHRINKING = 8 };

void sp_lint_drawable(SpLint *lint)
{
    static const SpLintKind KIND = {"librsvg-cannot-draw",
                                    "Remove or simplify what the message names."};
    const SpScene *scene = lint->scene;
    g_autoptr(GError) error = NULL;
    /* Only the outcome counts, so a small picture will do. */
    SpCanvas canvas = scene->canvas;
    canvas.scale /= SHRINKING;
    canvas.width = canvas.width / SHRINKING + 1;
    canvas.height = canvas.height / SHRINKING + 1;
    g_autoptr(SpPicture) picture = sp_picture_librsvg(scene->document, canvas, &error);
    if (!picture)
        sp_lint_report(lint, scene->document->root, KIND, "There will be no picture: %s.",
                       sp_error_cause(error));
}
