/* For tools/bench-tolerance: weighs the differences that rewrites and small faults make in one
 * file's pictures. Prints lines of kind, weight and largest difference in a channel. */
#include "normalize/normalize.h"
#include "verify/evidence.h"
#include "verify/geometry/geometry.h"

#include <stdio.h>

static void report(const char *kind, const char *name, SpPicture *first, SpPicture *second)
{
    if (!first || !second)
        return;
    SpDiff diff = sp_diff(first, second);
    if (!diff.both_empty)
        printf("%s %s\t%u\t%u\n", kind, name, diff.weight, diff.max_delta);
}

/* A rewrite is noise only where the geometry holds, and in librsvg only where it draws both
 * documents in one dialect. */
static void weigh_pass(const SpEvidence *before, const char *name)
{
    const SpPass *pass = sp_pass_find(name);
    g_autoptr(SpNormalized) normalized =
        sp_normalize(before->scene, &pass, 1, &(SpNormalizeOptions){0}, NULL);
    if (!normalized || !normalized->rewritten)
        return;
    g_autoptr(SpEvidence) after =
        sp_evidence_new(normalized->document, SP_DEFAULT_PICTURE_SIDE, NULL);
    if (!after || !sp_geometry_check(before->scene, after->scene).holds)
        return;
    report("cairo", name, before->cairo, after->cairo);
    if (sp_dialect_equal(before->scene->switches->met, after->scene->switches->met) &&
        !sp_document_has_tag(before->scene->document, SP_TAG_FILTER))
        report("librsvg", name, before->librsvg, after->librsvg);
}

static void weigh_shift(const SpEvidence *original, const char *name, SpPoint shift)
{
    SpSceneOptions options = original->scene->options;
    options.nudge = shift;
    g_autoptr(SpScene) scene = sp_scene_new(original->scene->document, &options, NULL);
    g_autoptr(SpPicture) shifted = scene ? sp_picture_paint(scene, NULL) : NULL;
    report("fault", name, original->cairo, shifted);
}

int main(int argc, char **argv)
{
    g_autoptr(SpDocument) document = argc > 1 ? sp_document_load(argv[1], NULL) : NULL;
    g_autoptr(SpEvidence) original =
        document ? sp_evidence_new(document, SP_DEFAULT_PICTURE_SIDE, NULL) : NULL;
    if (!original)
        return 1;
    for (int i = 2; i < argc; i++)
        weigh_pass(original, argv[i]);
    if (sp_dialect_is_empty(original->scene->switches->met) && !original->scene->left_out)
        report("engines", "original", original->cairo, original->librsvg);
    weigh_shift(original, "right", (SpPoint){0.25, 0});
    weigh_shift(original, "down", (SpPoint){0, 0.25});
    return 0;
}
