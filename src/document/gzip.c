/* Reads and writes .svgz files, within the limit on a file's size. */
#include "document/gzip.h"

#include "base/limits.h"

#include <gio/gio.h>

enum { BLOCK = 1 << 16, BEST_COMPRESSION = 9 };

static bool starts_member(const guchar *data, size_t length)
{
    return length >= 2 && data[0] == 0x1f && data[1] == 0x8b;
}

bool sp_is_gzip(GBytes *bytes)
{
    return starts_member(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* Converts one block from `*offset` on, and appends it to `out`. */
static GConverterResult pump(GConverter *converter, GBytes *bytes, size_t *offset, GString *out,
                             GError **error)
{
    size_t length, taken = 0, made = 0, kept = out->len;
    const char *data = g_bytes_get_data(bytes, &length);
    g_string_set_size(out, kept + BLOCK);
    GConverterResult result =
        g_converter_convert(converter, data + *offset, length - *offset, out->str + kept, BLOCK,
                            G_CONVERTER_INPUT_AT_END, &taken, &made, error);
    g_string_truncate(out, kept + made);
    *offset += taken;
    return result;
}

/* A file may hold several members, and padding after the last (RFC 1952, 2.2). */
GBytes *sp_gunzip(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GConverter) zlib =
        G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP));
    g_autoptr(GString) out = g_string_new(NULL);
    size_t length, offset = 0;
    const guchar *data = g_bytes_get_data(bytes, &length);
    for (;;) {
        GConverterResult result = pump(zlib, bytes, &offset, out, NULL);
        if (result == G_CONVERTER_ERROR) {
            sp_fail(error, SVGPROOF_ERROR_PARSE, name, 1, 0, "the gzip data is %s",
                    offset == length ? "cut short" : "damaged");
            return NULL;
        }
        if (out->len > SP_LIMIT_GUNZIPPED_BYTES) {
            sp_fail(error, SVGPROOF_ERROR_LIMIT, name, 0, 0,
                    "past the limit of %d MiB on the size after gunzip",
                    SP_LIMIT_GUNZIPPED_BYTES >> 20);
            return NULL;
        }
        if (result == G_CONVERTER_FINISHED && !starts_member(data + offset, length - offset))
            return g_string_free_to_bytes(g_steal_pointer(&out));
        if (result == G_CONVERTER_FINISHED)
            g_converter_reset(zlib);
    }
}

GBytes *sp_gzip(GBytes *bytes, GError **error)
{
    g_autoptr(GConverter) zlib =
        G_CONVERTER(g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, BEST_COMPRESSION));
    g_autoptr(GString) out = g_string_new(NULL);
    size_t offset = 0;
    GConverterResult result;
    do
        result = pump(zlib, bytes, &offset, out, error);
    while (result == G_CONVERTER_CONVERTED);
    return result == G_CONVERTER_FINISHED ? g_string_free_to_bytes(g_steal_pointer(&out)) : NULL;
}
