/* The presets and outline-strokes keep the geometry of every outside case, and are idempotent. */
#include "rewriting.h"
#include "support.h"

static void check_file(const char *path)
{
    g_autoptr(SpDocument) document = sp_document_load(path, NULL);
    SpSceneOptions options = {.size = SP_DEFAULT_PICTURE_SIDE};
    g_autoptr(SpScene) scene = document ? sp_scene_new(document, &options, NULL) : NULL;
    if (!scene)
        return;
    static const char *const PASSES[] = {"flatten", "outline-strokes", "paths"};
    for (unsigned i = 0; i < G_N_ELEMENTS(PASSES); i++) {
        g_autoptr(SpNormalized) result = rewrite_scene(scene, PASSES[i]);
        g_autofree char *fault = find_fault(scene, result, PASSES[i]);
        if (fault) {
            g_test_message("%s, %s: %s", path, PASSES[i], fault);
            g_test_fail();
        }
    }
}

static void check_folder(const char *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        (g_str_has_suffix(name, ".svg") ? check_file : check_folder)(path);
    }
}

static void test_folder(const void *name)
{
    g_autofree char *folder = test_shared_path(name);
    if (folder)
        check_folder(folder);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/shared/traps", "cases/traps", test_folder);
    g_test_add_data_func("/shared/probes", "cases/probes", test_folder);
    g_test_add_data_func("/shared/csswg", "cases/csswg", test_folder);
    g_test_add_data_func("/shared/resvg", "cases/resvg", test_folder);
    return g_test_run();
}
