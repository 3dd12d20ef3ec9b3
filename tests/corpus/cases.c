/* Every case of corpus/ through the command, against what reference/ holds for it. */
#include "alike.h"
#include "raster/picture.h"
#include "support.h"

#include <glib/gstdio.h>
#include <glob.h>
#include <json-glib/json-glib.h>
#include <sys/wait.h>

/* Chromium lays out in 32-bit floats, and the reference has five decimals. */
static const double TOLERANCE = 0.01;
static const SpBox CANVAS = {0, 0, 128, 128};

/* A pass takes a deviation out of some of their shapes and must refuse the others. librsvg's
 * picture then changes and is still wrong, so the verdict is `unproven` with a librsvg that has
 * that deviation. */
static const struct {
    const char *name, *deviation;
} HALF_REPAIRED[] = {
    {"gradients/on-stroke", "turned-bounding-box"},
    {"masks/on-use", "turned-bounding-box-of-effects"},
    {"images/svg", "svg-image-as-bitmap-of-bounds"},
};

/* The painter is known to draw these unlike Chromium. A case fails the test once it matches. */
static const char *const UNLIKE_CHROMIUM[] = {NULL};

static char *case_path(const char *folder, const char *name, const char *extension)
{
    g_autofree char *relative = g_strconcat(folder, "/", name, extension, NULL);
    return test_source_path(relative);
}

/* Returns what `command` printed. Its exit status must not be above `worst`. */
static char *run_on(const char *command, const char *path, const char *const *options, int worst)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, g_getenv("SVGPROOF"), command, path, NULL);
    g_strv_builder_addv(builder, (const char **)options);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    g_autofree char *messages = NULL;
    char *output = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output,
                               &messages, &status, NULL));
    if (!WIFEXITED(status) || WEXITSTATUS(status) > worst)
        g_test_fail_printf("%s failed: %.300s", command, messages);
    return output;
}

static char *run(const char *command, const char *name, const char *const *options)
{
    g_autofree char *path = case_path("corpus", name, ".svg");
    return run_on(command, path, options, 0);
}

static JsonNode *parse(const char *text)
{
    JsonNode *root = json_from_string(text, NULL);
    g_assert_nonnull(root);
    return root;
}

static SpMatrix ctm_of(JsonObject *entry)
{
    double n[6];
    for (unsigned i = 0; i < 6; i++)
        n[i] = json_array_get_double_element(json_object_get_array_member(entry, "ctm"), i);
    return (SpMatrix){n[0], n[1], n[2], n[3], n[4], n[5]};
}

static bool share(JsonObject *first, JsonObject *second, const char *member)
{
    return json_node_equal(json_object_get_member(first, member),
                           json_object_get_member(second, member));
}

static bool has_entry(JsonArray *elements, JsonObject *expected)
{
    for (unsigned i = 0; i < json_array_get_length(elements); i++) {
        JsonObject *entry = json_array_get_object_element(elements, i);
        if (share(entry, expected, "index") && share(entry, expected, "via"))
            return share(entry, expected, "tag") &&
                   sp_box_shift(CANVAS, ctm_of(entry), ctm_of(expected)) <= TOLERANCE;
    }
    return false;
}

static void check_ctms(const char *name)
{
    g_autofree char *path = case_path("reference", name, ".json"), *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_autofree char *output = run("ctm", name, (const char *const[]){"--json", NULL});
    g_autoptr(JsonNode) reference = parse(text);
    g_autoptr(JsonNode) actual = parse(output);
    JsonArray *expected = json_node_get_array(reference);
    JsonArray *elements = json_object_get_array_member(json_node_get_object(actual), "elements");
    g_assert_cmpuint(json_array_get_length(expected), >, 0);
    for (unsigned i = 0; i < json_array_get_length(expected); i++)
        if (!has_entry(elements, json_array_get_object_element(expected, i)))
            g_test_fail_printf("entry %u of %s.json is not met", i + 1, name);
}

static void check_picture(const char *name)
{
    g_autofree char *path = case_path("reference", name, ".png"), *drawn = NULL;
    g_close(g_file_open_tmp("svgproof-XXXXXX.png", &drawn, NULL), NULL);
    g_free(run("render", name,
               (const char *const[]){"--engine", "cairo", "--size", "128", "-o", drawn, NULL}));
    g_autoptr(SpPicture) expected = sp_picture_load(path, NULL);
    g_autoptr(SpPicture) actual = sp_picture_load(drawn, NULL);
    g_unlink(drawn);
    unsigned differing = 0;
    if (!expected || !actual || sp_picture_is_empty(expected) ||
        test_pictures_alike(expected, actual, &differing) == g_strv_contains(UNLIKE_CHROMIUM, name))
        g_test_fail_printf("the painter differs from %s.png in %u pixels", name, differing);
}

/* Of JsonNode, by file. One run checks all cases, since each run probes librsvg anew. */
static GHashTable *records;

static void check_all(const char *corpus)
{
    g_autofree char *output = run_on(
        "check", corpus, (const char *const[]){"--format", "jsonl", "--size", "128", NULL}, 2);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(output), "\n", -1);
    records = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)json_node_unref);
    for (char **line = lines; *line; line++) {
        JsonNode *root = parse(*line);
        const char *file = json_object_get_string_member(json_node_get_object(root), "file");
        g_hash_table_insert(records, (char *)file, root);
    }
}

static bool has_its_verdict(const char *name, JsonObject *record, bool deviates)
{
    const char *verdict = json_object_get_string_member(record, "verdict");
    const char *cause = json_object_get_string_member_with_default(record, "cause", "");
    JsonArray *deviations = json_object_get_array_member(record, "deviations");
    for (unsigned i = 0; i < G_N_ELEMENTS(HALF_REPAIRED); i++)
        for (unsigned j = 0; j < json_array_get_length(deviations); j++)
            if (g_str_equal(HALF_REPAIRED[i].name, name) &&
                g_str_equal(HALF_REPAIRED[i].deviation,
                            json_array_get_string_element(deviations, j)))
                return g_str_equal(cause, "deviation-remains");
    return g_str_equal(verdict, "faithful") || (deviates && g_str_equal(verdict, "repaired"));
}

/* `agrees` holds the painter to the linked librsvg. */
static void check_verdict(const char *name)
{
    g_autofree char *path = case_path("corpus", name, ".svg");
    JsonNode *root = g_hash_table_lookup(records, path);
    g_assert_nonnull(root);
    JsonObject *record = json_node_get_object(root);
    JsonObject *evaluator = json_object_get_object_member(record, "evaluator");
    bool deviates = json_array_get_length(json_object_get_array_member(record, "deviations")) > 0;
    if (!json_object_get_boolean_member(evaluator, "agrees") ||
        !has_its_verdict(name, record, deviates))
        g_test_fail_printf("%s: %s", json_object_get_string_member(record, "verdict"),
                           json_object_get_string_member_with_default(record, "reason", ""));
}

static void test_case(const void *name)
{
    check_ctms(name);
    check_picture(name);
    check_verdict(name);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_autofree char *corpus = test_source_path("corpus/");
    g_autofree char *pattern = g_strconcat(corpus, "*/*.svg", NULL);
    glob_t found;
    g_assert_cmpint(glob(pattern, 0, NULL, &found), ==, 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *name = found.gl_pathv[i] + strlen(corpus);
        *strrchr(name, '.') = '\0';
        test_add_row("/corpus", name, name, test_case);
    }
    check_all(corpus);
    int status = g_test_run();
    g_hash_table_unref(records);
    globfree(&found);
    return status;
}
