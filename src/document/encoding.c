/* Finds a file's encoding and converts it to UTF-8, and back again when it is written. */
#include "document/encoding.h"

#include "document/gzip.h"

#include <errno.h>

#define BYTES(literal) literal, sizeof(literal) - 1
#define UTF8_MARK "\xef\xbb\xbf"

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

/* XML 1.0, F.1. As in browsers, these outrank the declaration. */
static const Signature CHARSETS[] = {
    {BYTES("\xff\xfe\0\0"), "UTF-32LE"},
    {BYTES("\0\0\xfe\xff"), "UTF-32BE"},
    {BYTES("<\0\0\0"), "UTF-32LE"},
    {BYTES("\0\0\0<"), "UTF-32BE"},
    {BYTES("\xff\xfe"), "UTF-16LE"},
    {BYTES("\xfe\xff"), "UTF-16BE"},
    {BYTES("<\0"), "UTF-16LE"},
    {BYTES("\0<"), "UTF-16BE"},
    {BYTES(UTF8_MARK), ""},
    {NULL},
};

/* What a file named .svg often turns out to be. */
static const Signature IMPOSTORS[] = {
    {BYTES("\x89PNG"), "a PNG image"},
    {BYTES("\xff\xd8\xff"), "a JPEG image"},
    {BYTES("GIF8"), "a GIF image"},
    {BYTES("RIFF"), "a WebP image or another RIFF file"},
    {BYTES("%PDF-"), "a PDF document"},
    {BYTES("%!PS"), "a PostScript file"},
    {BYTES("PK\3\4"), "a ZIP archive"},
    {BYTES("\0\5\x16\7"), "an AppleDouble file"},
    {BYTES("version https://git-lfs"), "a Git LFS pointer"},
    {NULL},
};

/* Names that browsers read as a wider charset, or that iconv does not know (WHATWG Encoding). */
static const struct {
    const char *label, *charset;
} ALIASES[] = {
    {"UTF-8", ""},          {"UTF8", ""},           {"Shift_JIS", "CP932"},
    {"Shift-JIS", "CP932"}, {"SJIS", "CP932"},      {"x-sjis", "CP932"},
    {"GB2312", "GBK"},      {"EUC-KR", "CP949"},    {"ks_c_5601-1987", "CP949"},
    {"Latin-1", "LATIN1"},  {"x-mac-roman", "MAC"},
};

static const char *recognize(const Signature *table, GBytes *bytes)
{
    size_t length;
    const char *data = g_bytes_get_data(bytes, &length);
    for (; table->bytes; table++)
        if (length >= table->length && memcmp(data, table->bytes, table->length) == 0)
            return table->meaning;
    return NULL;
}

void sp_place_advance(SpPlace *place, const char *text, size_t offset)
{
    unsigned line = place->line, column = place->column;
    for (size_t i = place->offset; i < offset; i++) {
        guchar byte = (guchar)text[i];
        column += (byte & 0xc0) != 0x80;
        if (byte <= '\r' && (byte == '\r' || byte == '\n')) {
            line += byte == '\r' || i == 0 || text[i - 1] != '\r';
            column = 1;
        }
    }
    *place = (SpPlace){MAX((guint32)offset, place->offset), line, column};
}

SpRange sp_pseudo_attribute(const char *text, size_t length, const char *name)
{
    const char *end = text + length;
    for (const char *at = text; at < end; at++) {
        const char *word = at;
        while (at < end && g_ascii_isalpha(*at))
            at++;
        bool wanted = (size_t)(at - word) == strlen(name) && !memcmp(word, name, strlen(name));
        while (at > word && at < end && (*at == '=' || g_ascii_isspace(*at)))
            at++;
        if (at < end && (*at == '"' || *at == '\'')) {
            const char *value = at + 1;
            if (!(at = memchr(value, *at, (size_t)(end - value))))
                break;
            if (wanted)
                return (SpRange){(guint32)(value - text), (guint32)(at - text)};
        } else if (at > word) {
            at--;
        }
    }
    return (SpRange){0};
}

SpRange sp_declared_encoding(const char *text, size_t length)
{
    static const char OPENING[] = "<?xml";
    size_t opening = strlen(OPENING);
    if (length <= opening || memcmp(text, OPENING, opening) != 0 || !g_ascii_isspace(text[opening]))
        return (SpRange){0};
    const char *end = memchr(text, '>', length);
    return sp_pseudo_attribute(text, end ? (size_t)(end - text) : 0, "encoding");
}

/* `valid` is the text up to the byte at fault. */
static void fail_at_byte(GError **error, const char *name, const char *valid, size_t length,
                         char byte, const char *charset)
{
    SpPlace place = SP_PLACE_START;
    sp_place_advance(&place, valid, length);
    sp_fail(error, SVGPROOF_ERROR_PARSE, name, place.line, place.column,
            "byte 0x%02X is not valid in the file's encoding, %s%s", (guchar)byte, charset,
            byte ? "" : ": XML allows no NUL, not even at the end of the file, so remove it");
}

/* Converts until the end or a character that will not convert. Returns the bytes taken. */
static size_t convert(GIConv converter, const char *data, size_t length, GString *out)
{
    char *in = (char *)data, block[4096];
    size_t left = length;
    for (bool more = true; more;) {
        char *made = block;
        size_t room = sizeof block;
        more = g_iconv(converter, data ? &in : NULL, &left, &made, &room) == (size_t)-1 &&
               errno == E2BIG;
        g_string_append_len(out, block, made - block);
    }
    return length - left;
}

static bool open_converter(const char *to, const char *from, GIConv *converter)
{
    *converter = g_iconv_open(to, from);
    return (gintptr)*converter != -1;
}

static GBytes *to_utf8(GBytes *bytes, const char *name, const char *charset, const char *label,
                       GError **error)
{
    GIConv converter;
    if (!open_converter("UTF-8", charset, &converter)) {
        sp_fail(error, SVGPROOF_ERROR_PARSE, name, 1, 0, "unknown encoding \"%s\"", label);
        return NULL;
    }
    size_t length;
    const char *data = g_bytes_get_data(bytes, &length);
    g_autoptr(GString) text = g_string_sized_new(length);
    size_t taken = convert(converter, data, length, text);
    convert(converter, NULL, 0, text);
    g_iconv_close(converter);
    if (taken == length)
        return g_string_free_to_bytes(g_steal_pointer(&text));
    fail_at_byte(error, name, text->str, text->len, data[taken], label);
    return NULL;
}

static GBytes *check_utf8(GBytes *bytes, const char *name, GError **error)
{
    size_t length;
    const char *data = g_bytes_get_data(bytes, &length), *end;
    if (g_utf8_validate_len(data, length, &end))
        return g_bytes_ref(bytes);
    fail_at_byte(error, name, data, (size_t)(end - data), *end, "UTF-8");
    return NULL;
}

static char *declared_label(GBytes *bytes)
{
    size_t length;
    const char *data = g_bytes_get_data(bytes, &length);
    SpRange range = sp_declared_encoding(data, length);
    if (range.start == range.end)
        return g_strdup("UTF-8");
    char *label = g_strndup(data + range.start, MIN(range.end - range.start, SP_CHARSET_SIZE - 1));
    return g_strcanon(label, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "._-", '?');
}

static const char *charset_of_label(const char *label)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ALIASES); i++)
        if (g_ascii_strcasecmp(label, ALIASES[i].label) == 0)
            return ALIASES[i].charset;
    return label;
}

/* A declaration that could be read as ASCII cannot be in a charset that spells ASCII otherwise. */
static bool contradicts_ascii(const char *charset)
{
    g_autofree char *read = g_convert("<?xml ", -1, "UTF-8", charset, NULL, NULL, NULL);
    GIConv converter;
    if (!open_converter("UTF-8", charset, &converter))
        return false;
    g_iconv_close(converter);
    return g_strcmp0(read, "<?xml ") != 0;
}

static GBytes *decode_charset(GBytes *bytes, const char *name, SpEncoding *encoding, GError **error)
{
    const char *marked = recognize(CHARSETS, bytes);
    g_autofree char *label = marked ? g_strdup(marked) : declared_label(bytes);
    const char *charset = charset_of_label(label);
    g_strlcpy(encoding->charset, charset, sizeof encoding->charset);
    if (!*charset)
        return check_utf8(bytes, name, error);
    if (!marked && contradicts_ascii(charset)) {
        sp_fail(error, SVGPROOF_ERROR_PARSE, name, 1, 0,
                "the file declares the encoding %s, but its bytes are not in it", label);
        return NULL;
    }
    return to_utf8(bytes, name, charset, label, error);
}

GBytes *sp_decode(GBytes *bytes, const char *name, SpEncoding *encoding, GError **error)
{
    *encoding = (SpEncoding){.compressed = sp_is_gzip(bytes)};
    g_autoptr(GBytes) plain =
        encoding->compressed ? sp_gunzip(bytes, name, error) : g_bytes_ref(bytes);
    if (!plain)
        return NULL;
    const char *impostor = recognize(IMPOSTORS, plain);
    if (impostor || !g_bytes_get_size(plain)) {
        sp_fail(error, SVGPROOF_ERROR_PARSE, name, 1, 0, "the file is %s%s",
                impostor ? impostor : "empty", impostor ? ", not SVG" : "");
        return NULL;
    }
    g_autoptr(GBytes) text = decode_charset(plain, name, encoding, error);
    if (!text)
        return NULL;
    encoding->byte_order_mark = recognize((Signature[]){{BYTES(UTF8_MARK), ""}, {NULL}}, text);
    if (!encoding->byte_order_mark)
        return g_steal_pointer(&text);
    return g_bytes_new_from_bytes(text, strlen(UTF8_MARK),
                                  g_bytes_get_size(text) - strlen(UTF8_MARK));
}

__attribute__((nonnull)) static bool from_utf8(const char *text, size_t length, const char *charset,
                                               GString *out)
{
    GIConv converter;
    if (!open_converter(charset, "UTF-8", &converter))
        return false;
    for (const char *at = text, *end = text + length;; at = g_utf8_next_char(at)) {
        at += convert(converter, at, (size_t)(end - at), out);
        if (at == end)
            break;
        g_autofree char *reference = g_strdup_printf("&#x%X;", g_utf8_get_char(at));
        convert(converter, reference, strlen(reference), out);
    }
    convert(converter, NULL, 0, out);
    g_iconv_close(converter);
    return true;
}

GBytes *sp_encode(GBytes *text, const SpEncoding *encoding, GError **error)
{
    size_t length;
    const char *data = g_bytes_get_data(text, &length);
    const char *charset = *encoding->charset ? encoding->charset : "UTF-8";
    g_autoptr(GString) out = g_string_sized_new(length + strlen(UTF8_MARK));
    if (encoding->byte_order_mark)
        from_utf8(BYTES(UTF8_MARK), charset, out);
    if (!*encoding->charset) {
        g_string_append_len(out, data, (gssize)length);
    } else if (!from_utf8(data, length, charset, out)) {
        sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot write the encoding %s", charset);
        return NULL;
    }
    g_autoptr(GBytes) plain = g_string_free_to_bytes(g_steal_pointer(&out));
    return encoding->compressed ? sp_gzip(plain, error) : g_steal_pointer(&plain);
}
