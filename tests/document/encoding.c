#include "document/edits.h"
#include "document/gzip.h"
#include "helpers.h"

static const struct {
    const char *charset, *mark, *label, *word;
} FORMS[] = {
    {"UTF-8", "\ufeff", "UTF-8", "é"},      {"UTF-16LE", "\ufeff", "UTF-16", "é😀"},
    {"UTF-16BE", "\ufeff", "UTF-16", "é😀"}, {"UTF-16LE", "", "UTF-16LE", "é"},
    {"UTF-16LE", "\ufeff", "UTF-8", "é"},   {"UTF-32BE", "\ufeff", "UTF-32", "é"},
    {"ISO-8859-1", "", "iso-8859-1", "é"},  {"CP1252", "", "windows-1252", "€"},
    {"CP932", "", "Shift_JIS", "表\\~①"},   {"ISO-2022-JP", "", "ISO-2022-JP", "表"},
    {"KOI8-R", "", "KOI8-R", "ж"},
};

static GBytes *file_in(size_t form, const char *x)
{
    g_autofree char *text =
        g_strdup_printf("%s<?xml version='1.0' encoding='%s'?>\r\n<svg id='%s' x='%s'/>\r\n",
                        FORMS[form].mark, FORMS[form].label, FORMS[form].word, x);
    size_t length = 0;
    char *data = g_convert(text, -1, FORMS[form].charset, "UTF-8", NULL, &length, NULL);
    g_assert_nonnull(data);
    return g_bytes_new_take(data, length);
}

static SpDocument *parse(GBytes *bytes)
{
    g_autoptr(GError) error = NULL;
    SpDocument *document = sp_document_parse(bytes, "a.svg", NULL, &error);
    g_assert_no_error(error);
    return document;
}

static GBytes *saved_with_x(const SpDocument *document, const char *x)
{
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    sp_edits_set(edits, document->root, "x", x);
    g_autoptr(SpDocument) edited = sp_edits_apply(edits, NULL);
    return sp_document_encode(edited, NULL);
}

static void test_rewrite_keeps_encoding(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_autoptr(GBytes) before = file_in(i, "1"), after = file_in(i, "2");
        g_autoptr(SpDocument) document = parse(before);
        g_assert_cmpstr(document->root->id, ==, FORMS[i].word);
        g_assert_cmpuint(document->root->line, ==, 2);
        g_autoptr(GBytes) saved = saved_with_x(document, "2");
        g_assert_true(g_bytes_equal(saved, after));
    }
}

static void test_plain_bytes_say_utf8(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_autoptr(GBytes) file = file_in(i, "1");
        g_autoptr(SpDocument) document = parse(file);
        g_autoptr(GBytes) plain = sp_document_plain_bytes(document);
        g_autofree char *expected = g_strdup_printf(
            "<?xml version='1.0' encoding='UTF-8'?>\r\n<svg id='%s' x='1'/>\r\n", FORMS[i].word);
        g_assert_cmpmem(g_bytes_get_data(plain, NULL), g_bytes_get_size(plain), expected,
                        strlen(expected));
    }
}

static void test_character_outside_charset(void)
{
    g_autoptr(SpDocument) document = test_document("<?xml version='1.0' encoding='latin1'?><svg/>");
    g_autoptr(GBytes) saved = saved_with_x(document, "é表");
    g_assert_true(g_str_has_suffix(g_bytes_get_data(saved, NULL), "<svg x=\"\xe9&#x8868;\"/>"));
}

/* `printf '<svg' | gzip -n; printf '/>' | gzip -n` */
#define TWO_MEMBERS                                                                                \
    "\37\213\10\0\0\0\0\0\0\3\263\51\56\113\7\0\207\144\275\147\4\0\0\0"                           \
    "\37\213\10\0\0\0\0\0\0\3\323\267\3\0\71\67\244\222\2\0\0\0"

static void test_gzip(void)
{
    g_autoptr(GBytes) file = g_bytes_new_static(BYTES(TWO_MEMBERS));
    g_autoptr(SpDocument) document = parse(file);
    g_autoptr(GBytes) untouched = sp_document_encode(document, NULL);
    g_assert_true(g_bytes_equal(untouched, file));

    g_autoptr(GBytes) saved = saved_with_x(document, "2");
    g_assert_true(sp_is_gzip(saved));
    g_autoptr(SpDocument) loaded = parse(saved);
    g_assert_cmpstr(loaded->text, ==, "<svg x=\"2\"/>");
}

static void test_contradictions(void)
{
    const SvgproofError code = SVGPROOF_ERROR_PARSE;
    assert_refused(BYTES("<svg>\n<g id='\xe9'/></svg>"), code, "a.svg:2:8: byte 0xE9 *UTF-8*");
    assert_refused(BYTES("<?xml version='1.0' encoding='US-ASCII'?>\n<svg id='\xc3\xa9'/>"), code,
                   "a.svg:2:10: byte 0xC3 *US-ASCII*");
    assert_refused(BYTES("<?xml version='1.0' encoding='UTF-16'?><svg/>"), code,
                   "a.svg:1: the file declares the encoding UTF-16, but *");
    assert_refused(BYTES("<?xml version='1.0' encoding='klingon'?><svg/>"), code,
                   "a.svg:1: unknown encoding \"klingon\"");
    assert_refused(BYTES("\xff\xfe<\0s"), code, "a.svg:1:*: byte 0x73 *UTF-16LE*");
    assert_refused(BYTES("<svg/>\0"), code, "a.svg:1:7: byte 0x00 * remove it");
    assert_refused(TWO_MEMBERS, 14, code, "a.svg:1: the gzip data is cut short");
    assert_refused(BYTES("\x1f\x8bnot gzip at all"), code, "a.svg:1: the gzip data is damaged");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/encoding/rewrite-keeps-encoding", test_rewrite_keeps_encoding);
    g_test_add_func("/encoding/plain-bytes-say-utf8", test_plain_bytes_say_utf8);
    g_test_add_func("/encoding/character-outside-charset", test_character_outside_charset);
    g_test_add_func("/encoding/gzip", test_gzip);
    g_test_add_func("/encoding/contradictions", test_contradictions);
    return g_test_run();
}
