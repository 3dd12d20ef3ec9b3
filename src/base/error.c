/* svgproof's GError, which carries a line and a column beside its message. */
#include "base/error.h"

typedef struct {
    unsigned line, column;
    size_t cause_length;
} SvgproofErrorPrivate;

static void svgproof_error_private_init(SvgproofErrorPrivate *place)
{
    *place = (SvgproofErrorPrivate){0};
}

static void svgproof_error_private_copy(const SvgproofErrorPrivate *from, SvgproofErrorPrivate *to)
{
    *to = *from;
}

static void svgproof_error_private_clear(SvgproofErrorPrivate *place)
{
    svgproof_error_private_init(place);
}

G_DEFINE_EXTENDED_ERROR(SvgproofError, svgproof_error)

bool sp_fail(GError **error, SvgproofError code, const char *file, unsigned line, unsigned column,
             const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autoptr(GString) message = g_string_new(file);
    if (line)
        g_string_append_printf(message, ":%u", line);
    if (line && column)
        g_string_append_printf(message, ":%u", column);
    g_string_append_printf(message, "%s%s", message->len ? ": " : "", cause);

    GError *failure = g_error_new_literal(SVGPROOF_ERROR, (int)code, message->str);
    *svgproof_error_get_private(failure) = (SvgproofErrorPrivate){line, column, strlen(cause)};
    g_propagate_error(error, failure);
    return false;
}

unsigned sp_error_line(const GError *error)
{
    return error->domain == SVGPROOF_ERROR ? svgproof_error_get_private(error)->line : 0;
}

unsigned sp_error_column(const GError *error)
{
    return error->domain == SVGPROOF_ERROR ? svgproof_error_get_private(error)->column : 0;
}

const char *sp_error_cause(const GError *error)
{
    if (error->domain != SVGPROOF_ERROR || !svgproof_error_get_private(error)->cause_length)
        return error->message;
    return error->message + strlen(error->message) -
           svgproof_error_get_private(error)->cause_length;
}

const char *sp_error_code_name(const GError *error)
{
    static const char *const names[] = {
        [SVGPROOF_ERROR_IO] = "io",
        [SVGPROOF_ERROR_PARSE] = "parse",
        [SVGPROOF_ERROR_LIMIT] = "limit",
        [SVGPROOF_ERROR_DRAW] = "draw",
        [SVGPROOF_ERROR_ARGUMENT] = "argument",
        [SVGPROOF_ERROR_REFUSED] = "refused",
    };
    return names[error->domain == SVGPROOF_ERROR ? error->code : SVGPROOF_ERROR_IO];
}
