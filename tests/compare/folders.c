/* The command on two folders. */
#include "../input/run.h"
#include "pairs.h"

static void write_folders(void)
{
    g_assert_cmpint(g_mkdir_with_parents("old/deep", 0700), ==, 0);
    g_assert_cmpint(g_mkdir_with_parents("new/deep", 0700), ==, 0);
    write_file("old/kept.svg", SVG(BOX("")));
    write_file("new/kept.svg", SVG("<path d='M120 30h50v30h-50z'/>"));
    write_file("old/deep/moved.svg", SVG("\n" ELL("")));
    write_file("new/deep/moved.svg", SVG("\n\n" ELL("transform='translate(3 4)'")));
    write_file("new/notes.txt", "not a drawing");
}

static void test_format(const void *data)
{
    const char *const *row = data;
    write_folders();
    g_auto(Run) result = run("compare old new --size 200 --format FILE", row[0]);
    assert_run(&result, 1, row[1]);
    assert_run(&result, 1, row[2]);
}

static void test_file_against_folder(void)
{
    write_folders();
    g_auto(Run) result = run("compare old/kept.svg new", NULL);
    assert_run(&result, 0, "new/kept.svg");
}

static void test_allowed_shift(void)
{
    write_folders();
    g_auto(Run) result = run("compare old new --size 200 --max-shift 6", NULL);
    assert_run(&result, 0, "2 same");
}

static void test_file_on_one_side(void)
{
    write_folders();
    write_file("old/gone.svg", SVG(""));
    write_file("new/come.svg", SVG(""));
    g_auto(Run) result = run("compare old new --size 200", NULL);
    assert_run(&result, 2, "new/gone.svg");
    assert_run(&result, 2, "old/come.svg");
    assert_run(&result, 2, "1 same, 1 different, 2 error");
}

static void test_report(void)
{
    write_folders();
    g_auto(Run) result = run("compare old new --size 200 --report out --format jsonl", NULL);
    assert_run(&result, 1, "\"librsvg_after\":\"pictures/");
    g_assert_true(g_file_test("out/index.html", G_FILE_TEST_IS_REGULAR));
}

int main(int argc, char **argv)
{
    static const char *const formats[][3] = {
        {"text", "new/deep/moved.svg:3:1: different: <path> moved by 5 px", "was line 2"},
        {"tap", "not ok 1 - old/deep/moved.svg", "\nok 2 - old/kept.svg"},
        {"jsonl", "\"before\":{\"line\":2,", "\"cause\":\"moved\",\"shift_px\":5,"},
        {"junit", "tests=\"2\" failures=\"1\"", "&lt;path&gt; moved by 5 px"},
    };
    run_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        add_folder_row("/format", formats[i][0], formats[i], test_format);
    add_folder_test("/file-against-folder", test_file_against_folder);
    add_folder_test("/allowed-shift", test_allowed_shift);
    add_folder_test("/file-on-one-side", test_file_on_one_side);
    add_folder_test("/report", test_report);
    return g_test_run();
}
