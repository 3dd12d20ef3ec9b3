/* A file gives the same result in every command, however it was saved. */
#include "document/gzip.h"
#include "run.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <sys/resource.h>

/* WORD stands for text outside ASCII. The sheet selects by it, so misreading it moves a shape. */
static const char CLEAN[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<svg xmlns=\"" SP_NAMESPACE_SVG "\" xmlns:xlink=\"" SP_NAMESPACE_XLINK
    "\" viewBox=\"0 0 64 64\">\n"
    "<style>.WORD { transform: translate(1.5px, 20px) }</style>\n"
    "<g transform=\"translate(10.5 4)\n rotate(30)\">\n"
    "<rect id=\"box\" width=\"20.25\" height=\"9\" transform=\"rotate(5 2.5 2)\"/>\n"
    "<use xlink:href=\"#box\" class=\"REFERENCE\" transform=\"scale(0.5)\" fill=\"red\"/>\n"
    "</g>\n"
    "</svg>\n";

typedef struct {
    const char *name;
    const char *file;            /* "form.svg" unless given; "-" for standard input */
    const char *replacements[9]; /* pairs of old and new text */
    const char *charset, *word;
    bool compressed;
} Form;

#define LABEL(label) "UTF-8", label
#define MARK "<?xml", "\ufeff<?xml"

static const Form FORMS[] = {
    {"svgz", "form.svgz", .compressed = true},
    {"byte-order-mark", NULL, {MARK}},
    {"utf-16le", NULL, {MARK, LABEL("UTF-16"), "\n", "\r\n"}, "UTF-16LE"},
    {"utf-16be-compressed", NULL, {MARK, LABEL("UTF-16")}, "UTF-16BE", .compressed = true},
    {"latin-1", NULL, {LABEL("ISO-8859-1")}, "ISO-8859-1"},
    {"windows-1252", NULL, {LABEL("windows-1252")}, "CP1252", "œ"},
    {"shift-jis", NULL, {LABEL("Shift_JIS")}, "SHIFT_JIS", "表"},
    {"crlf", NULL, {"\n", "\r\n"}},
    {"single-quotes", NULL, {"\"", "'"}},
    {"prefixed",
     NULL,
     {"\n<", "\n<s:", "<s:/", "</s:", "</style", "</s:style", "xmlns=", "xmlns:s="}},
    {"other-xlink-prefix", NULL, {"xmlns:xlink", "xmlns:l", "xlink:href", "l:href"}},
    {"no-namespace", NULL, {"xmlns=\"" SP_NAMESPACE_SVG "\"", ""}},
    {"entities",
     NULL,
     {SP_NAMESPACE_SVG, "&ns;", "rotate(30)", "&turn;", "?>",
      ("?><!DOCTYPE svg PUBLIC \"-//W3C//DTD SVG 1.1//EN\" \"svg11.dtd\" "
       "[<!ENTITY ns \"" SP_NAMESPACE_SVG "\"><!ENTITY turn \"rotate(30)\">]>")}},
    {"odd-name", "a b#c%20é.SVG"},
    {"standard-input", "-"},
};

static const Form CLEAN_FORM = {"clean", "clean.svg"};

static GBytes *bytes_of(const Form *form)
{
    const char *word = form->word ? form->word : "é";
    g_autofree char *reference = g_strdup_printf("&#%u;", g_utf8_get_char(word));
    g_autoptr(GString) text = g_string_new(CLEAN);
    g_string_replace(text, "WORD", word, 0);
    g_string_replace(text, "REFERENCE", reference, 0);
    for (const char *const *pair = form->replacements; *pair; pair += 2)
        g_assert_cmpuint(g_string_replace(text, pair[0], pair[1], 0), >, 0);
    size_t length = 0;
    char *data = g_convert(text->str, -1, form->charset ? form->charset : "UTF-8", "UTF-8", NULL,
                           &length, NULL);
    g_autoptr(GBytes) plain = g_bytes_new_take(data, length);
    return form->compressed ? sp_gzip(plain, NULL) : g_steal_pointer(&plain);
}

/* What varies by right: the file's name, columns, quoted tags, and the sheet's class. */
static void append_result(GString *log, const Run *result)
{
    static const char VARYING[] =
        "\"(file|before|after|command|fix_command)\": ?\"[^\"]*\"|"
        "\"source\": ?\"<([^\"\\\\]|\\\\.)*\"|\"column\": ?[0-9]+|[^\\x00-\\x7f]";
    g_autoptr(GRegex) varying = g_regex_new(VARYING, 0, 0, NULL);
    g_autofree char *steady = g_regex_replace_literal(varying, result->out, -1, 0, "", 0, NULL);
    g_string_append_printf(log, "status %d\n%s", result->status, steady);
}

/* A written picture is logged by its digest, and a written document by its CTMs. */
static void log_command(GString *log, const char *line, const char *file, const char *stored)
{
    g_auto(Run) result = run_with_input(line, file, stored);
    if (result.status > 1)
        assert_run(&result, 0, "");
    append_result(log, &result);
    if (g_str_has_suffix(line, "out.png")) {
        g_autoptr(GBytes) png = read_bytes("out.png");
        g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, png);
        g_string_append(log, digest);
    } else if (g_str_has_suffix(line, "out.svg")) {
        log_command(log, "ctm --json FILE", "out.svg", stored);
    }
}

static char *log_of(const Form *form)
{
    static const char *const LINES[] = {
        "ctm --json FILE",
        "check FILE --pass matrix,portable,flatten --size 64 --format jsonl",
        "compare FILE clean.svg --size 64 --format jsonl",
        "resize FILE --id box --width 30 --height 5 --json -o out.svg",
        "normalize FILE --pass css-to-attribute,matrix -o out.svg",
        "render FILE --size 64 --engine cairo -o out.png",
        "render FILE --size 64 --engine librsvg -o out.png",
        "lint FILE --format jsonl",
    };
    const char *file = form->file ? form->file : "form.svg";
    const char *stored = strcmp(file, "-") == 0 ? "form.svg" : file;
    g_autoptr(GBytes) bytes = bytes_of(form);
    write_bytes(stored, bytes);
    GString *log = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(LINES); i++)
        log_command(log, LINES[i], file, stored);
    return g_string_free(log, false);
}

static void assert_stored_alike(const char *first, const char *second)
{
    g_autoptr(GBytes) a = read_bytes(first), b = read_bytes(second);
    g_assert_true(sp_is_gzip(a) == sp_is_gzip(b));
    if (!sp_is_gzip(a))
        g_assert_cmpmem(g_bytes_get_data(a, NULL), 64, g_bytes_get_data(b, NULL), 64);
}

static void test_forms(void)
{
    g_autofree char *clean = log_of(&CLEAN_FORM);
    g_assert_nonnull(strstr(clean, "\"same\""));
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_test_message("%s", FORMS[i].name);
        g_autofree char *log = log_of(&FORMS[i]);
        /* Lint comes last, and has something to say about a missing namespace. */
        const char *remark = strstr(log, "missing-xmlns");
        g_assert_true((remark != NULL) == (strcmp(FORMS[i].name, "no-namespace") == 0));
        if (!remark || strncmp(log, clean, (size_t)(g_strrstr(log, "status ") - log)) != 0)
            g_assert_cmpstr(log, ==, clean);
        bool named = FORMS[i].file && strcmp(FORMS[i].file, "-") != 0;
        assert_stored_alike(named ? FORMS[i].file : "form.svg", "out.svg");
    }
}

static void test_in_place(void)
{
    g_autoptr(GBytes) before = bytes_of(&FORMS[2]);
    write_bytes("real.svg", before);
    g_assert_no_errno(g_chmod("real.svg", 0640));
    g_assert_no_errno(symlink("real.svg", "link.svg"));
    g_auto(Run) result = run("normalize --pass explicit-pivot --in-place FILE", "link.svg");
    assert_run(&result, 0, "");

    Form expected = FORMS[2];
    expected.replacements[6] = "\r\n rotate(30)";
    expected.replacements[7] = " rotate(30 0 0)";
    g_autoptr(GBytes) after = bytes_of(&expected), written = read_bytes("real.svg");
    g_assert_true(g_bytes_equal(written, after));
    GStatBuf status;
    g_assert_true(g_lstat("link.svg", &status) == 0 && S_ISLNK(status.st_mode));
    g_assert_true(g_stat("real.svg", &status) == 0 && (status.st_mode & ALLPERMS) == 0640);
}

/* A limit on the size of files, which the command inherits, plays the full disk. */
static void test_in_place_without_room(void)
{
    static const char *const LINES[] = {
        "normalize --pass matrix --size 64 --in-place FILE",
        "resize --id box --width 3 --height 3 --in-place FILE",
    };
    g_autoptr(GBytes) before = bytes_of(&CLEAN_FORM);
    g_assert_no_errno(g_mkdir("icons", 0700));
    write_bytes("icons/a.svg", before);
    struct rlimit usual;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    for (size_t i = 0; i < G_N_ELEMENTS(LINES); i++) {
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){200, usual.rlim_max});
        g_auto(Run) result = run(LINES[i], "icons/a.svg");
        setrlimit(RLIMIT_FSIZE, &usual);
        assert_run(&result, 2, "icons/a.svg: cannot write");
        g_autoptr(GBytes) after = read_bytes("icons/a.svg");
        g_assert_true(g_bytes_equal(after, before));
    }
    /* No temporary file is left. */
    g_assert_no_errno(g_remove("icons/a.svg"));
    g_assert_no_errno(g_rmdir("icons"));
}

/* The library may be called from a program that has set such a locale, too. */
static void test_decimal_comma(void)
{
    int status = -1;
    if (!g_spawn_command_line_sync("localedef -i de_DE -f ISO-8859-1 ./comma", NULL, NULL, &status,
                                   NULL) ||
        status != 0) {
        g_test_skip("localedef cannot make a German locale");
        return;
    }
    g_autofree char *clean = log_of(&CLEAN_FORM), *folder = g_get_current_dir();
    g_setenv("LOCPATH", folder, true);
    g_setenv("LC_ALL", "comma", true);
    g_autofree char *german = log_of(&CLEAN_FORM);
    g_assert_cmpstr(german, ==, clean);

    g_assert_nonnull(setlocale(LC_NUMERIC, ""));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    g_autoptr(SpScene) scene = test_scene(SVG("<g transform='scale(1.25000000000000000000)'/>"
                                              "<g style='transform:scale(2.5)'/>"),
                                          0);
    g_autoptr(GString) printed = g_string_new(NULL);
    sp_number_print(printed, scene->instances[1]->ctm.a * scene->instances[2]->ctm.a * 0x1p-40);
    g_assert_cmpstr(printed->str, ==, "2.8421709430404007e-12");
    setlocale(LC_NUMERIC, "C");
    g_unsetenv("LC_ALL");
}

int main(int argc, char **argv)
{
    run_init(&argc, &argv);
    add_folder_test("/forms/every-command", test_forms);
    add_folder_test("/forms/in-place", test_in_place);
    add_folder_test("/forms/in-place-without-room", test_in_place_without_room);
    add_folder_test("/forms/decimal-comma", test_decimal_comma);
    return g_test_run();
}
