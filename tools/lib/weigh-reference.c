/* For tools/bench-tolerance --reference: weighs the differences that rewrites and small faults make
 * in the pictures of one reference. It reads a path from each line of standard input, and prints
 * lines of kind, weight, largest difference in a channel and path.
 *
 * usage: weigh-reference REFERENCE PASS... */
#include "document/edits.h"
#include "normalize/normalize.h"
#include "raster/reference.h"
#include "syntax/transform-list.h"
#include "verify/geometry/geometry.h"

#include <stdio.h>

typedef struct {
    SpReference *reference;
    const SpScene *scene;
    SpPicture *picture, *painted;
} Original;

/* Noise counts only where the geometry holds. */
static void weigh(const Original *original, bool is_fault, const char *name,
                  const SpDocument *document)
{
    g_autoptr(SpScene) scene = sp_scene_new(document, &original->scene->options, NULL);
    if (!scene || (!is_fault && !sp_geometry_check(original->scene, scene).holds))
        return;
    g_autoptr(SpPicture) picture = sp_reference_draw(original->reference, scene, NULL).picture;
    for (unsigned guided = 0; picture && guided < 2; guided++) {
        SpDiff diff =
            sp_diff_off_edges(original->picture, picture, guided ? original->painted : NULL);
        if (!diff.both_empty)
            printf("%s %s, %s\t%u\t%u\t%s\n", is_fault ? "fault" : "noise", name,
                   guided ? "off edges" : "usual rule", diff.weight, diff.max_delta,
                   original->scene->document->name);
    }
}

static void weigh_pass(const Original *original, const char *name)
{
    const SpPass *pass = sp_pass_find(name);
    g_autoptr(SpNormalized) normalized =
        sp_normalize(original->scene, &pass, 1, &(SpNormalizeOptions){0}, NULL);
    if (normalized && normalized->rewritten)
        weigh(original, false, name, normalized->document);
}

/* The shift is on a group, since a browser snaps the root's own box to whole pixels. */
static void weigh_shift(const Original *original, const char *name, double pixels)
{
    const SpNode *root = original->scene->root;
    double units = pixels / sp_matrix_max_stretch(root->ctm);
    g_autoptr(GString) start = g_string_new("<g xmlns='http://www.w3.org/2000/svg' transform='");
    sp_op_print(start, &(SpOp){SP_OP_TRANSLATE, 1, {units}});
    g_autoptr(SpEdits) edits = sp_edits_new(original->scene->document);
    sp_edits_prepend_child(edits, root->element, g_string_append(start, "'>")->str);
    sp_edits_append_child(edits, root->element, "</g>");
    g_autoptr(SpDocument) shifted = sp_edits_apply(edits, NULL);
    if (shifted)
        weigh(original, true, name, shifted);
}

static void weigh_file(SpReference *reference, const char *path, char *const *passes)
{
    SpSceneOptions options = {.size = SP_DEFAULT_PICTURE_SIDE};
    g_autoptr(SpDocument) document = sp_document_load(path, NULL);
    g_autoptr(SpScene) scene = document ? sp_scene_new(document, &options, NULL) : NULL;
    g_autoptr(SpPicture) picture = scene ? sp_reference_draw(reference, scene, NULL).picture : NULL;
    if (!picture)
        return;
    g_autoptr(SpPicture) painted = sp_picture_paint(scene, NULL);
    Original original = {reference, scene, picture, painted};
    for (; *passes; passes++)
        weigh_pass(&original, *passes);
    weigh_shift(&original, "2 px", 2);
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpReference) reference = sp_reference_new(argc > 1 ? argv[1] : "", &error);
    if (!reference) {
        fprintf(stderr, "%s\n", error->message);
        return 1;
    }
    for (char line[4096]; fgets(line, sizeof line, stdin);)
        weigh_file(reference, g_strchomp(line), argv + 2);
    return 0;
}
