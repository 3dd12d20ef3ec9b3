/* CTMs against Chromium's recorded layout of whole folders of cases. A file that is known to miss
 * stands in misses.tsv with its reason, and fails the test once it matches. */
#include "support.h"

#include <json-glib/json-glib.h>

static const double TOLERANCE = 0.05;

static bool is_reached_via(const SpNode *node, JsonArray *via)
{
    for (unsigned i = json_array_get_length(via); i > 0; i--) {
        node = node->via;
        if (!node || node->element->index != json_array_get_int_element(via, i - 1))
            return false;
    }
    return !node->via;
}

static bool is_in_place(const SpNode *node, JsonObject *shape)
{
    JsonArray *bbox = json_object_get_array_member(shape, "bbox");
    JsonArray *quad = json_object_get_array_member(shape, "quad");
    SpPoint corners[4];
    sp_box_corners(
        (SpBox){json_array_get_double_element(bbox, 0), json_array_get_double_element(bbox, 1),
                json_array_get_double_element(bbox, 2), json_array_get_double_element(bbox, 3)},
        corners);
    for (unsigned i = 0; i < 4; i++) {
        SpPoint expected = {json_array_get_double_element(quad, 2 * i),
                            json_array_get_double_element(quad, 2 * i + 1)};
        if (!(sp_point_distance(sp_matrix_apply(node->ctm, corners[i]), expected) <= TOLERANCE))
            return false;
    }
    return true;
}

static bool shape_matches(const SpScene *scene, JsonObject *shape)
{
    gint64 index = json_object_get_int_member(shape, "index");
    if (index >= scene->document->element_count)
        return false;
    SP_FOR_INSTANCES (node, scene, scene->document->elements[index])
        if (is_reached_via(node, json_object_get_array_member(shape, "via")))
            return is_in_place(node, shape);
    return false;
}

static bool file_matches(const char *path, JsonArray *shapes)
{
    g_autoptr(SpDocument) document = sp_document_load(path, NULL);
    SpSceneOptions options = {.window = {800, 600}, .frames_only = true};
    g_autoptr(SpScene) scene = document ? sp_scene_new(document, &options, NULL) : NULL;
    for (unsigned i = 0; scene && i < json_array_get_length(shapes); i++)
        if (!shape_matches(scene, json_array_get_object_element(shapes, i)))
            return false;
    return scene != NULL;
}

static GStrv read_lines(const char *path)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return g_strsplit(g_strchomp(text), "\n", -1);
}

static bool is_listed(char *const *misses, const char *folder, const char *file)
{
    g_autofree char *start = g_strdup_printf("%s/%s\t", folder, file);
    for (; *misses; misses++)
        if (g_str_has_prefix(*misses, start))
            return true;
    return false;
}

static void check_folder(const char *cases, const char *name)
{
    g_autofree char *layout = g_build_filename(cases, name, "layout.jsonl", NULL);
    g_autofree char *list = test_source_path("tests/layout/misses.tsv");
    g_auto(GStrv) lines = read_lines(layout);
    g_auto(GStrv) misses = read_lines(list);
    unsigned total = g_strv_length(lines), matched = 0;
    for (unsigned i = 0; i < total; i++) {
        g_autoptr(JsonNode) root = json_from_string(lines[i], NULL);
        JsonObject *record = json_node_get_object(root);
        const char *file = json_object_get_string_member(record, "file");
        g_autofree char *path = g_build_filename(cases, name, file, NULL);
        bool matches = file_matches(path, json_object_get_array_member(record, "shapes"));
        matched += matches;
        if (matches == is_listed(misses, name, file)) {
            g_test_message("%s/%s %s", name, file, matches ? "matches, but is listed" : "misses");
            g_test_fail();
        }
    }
    g_test_message("%s: %u of %u files match", name, matched, total);
    if (total == 0 || matched * 100 < total * 99)
        g_test_fail();
}

static void test_own_folder(const void *name)
{
    g_autofree char *cases = test_source_path("tests/cases");
    check_folder(cases, name);
}

static void test_outside_folder(const void *name)
{
    g_autofree char *cases = test_shared_path("cases");
    if (cases)
        check_folder(cases, name);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/layout/probes", "probes", test_own_folder);
    g_test_add_data_func("/layout/traps", "traps", test_own_folder);
    g_test_add_data_func("/layout/csswg", "csswg", test_outside_folder);
    g_test_add_data_func("/layout/resvg", "resvg", test_outside_folder);
    return g_test_run();
}
