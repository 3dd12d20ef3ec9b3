/* Respells a CSS value token by token. */
#include "style/canonical.h"

#include "style/value.h"
#include "syntax/length.h"

static void append_amount(GString *out, const SpCssToken *token)
{
    SpUnit unit;
    bool absolute = token->kind == SP_CSS_DIMENSION && g_ascii_isalpha(token->word[0]) &&
                    sp_unit_from_name(token->word, strlen(token->word), &unit) &&
                    sp_unit_pixels(unit) != 0;
    sp_value_print_number(out, token->number * (absolute ? sp_unit_pixels(unit) : 1));
    if (absolute)
        g_string_append(out, token->number != 0 ? "px" : "");
    else if (token->kind != SP_CSS_NUMBER)
        g_string_append(out, token->kind == SP_CSS_PERCENTAGE ? "%" : token->word);
}

static void append_quoted(GString *out, const char *before, const SpCssToken *token)
{
    sp_css_append_name(g_string_append(out, before), token);
    g_string_append_c(out, '"');
}

static void append_token(GString *out, const SpCssToken *token, const char *end)
{
    switch (token->kind) {
    case SP_CSS_NUMBER:
    case SP_CSS_PERCENTAGE:
    case SP_CSS_DIMENSION:
        append_amount(out, token);
        break;
    case SP_CSS_STRING:
        append_quoted(out, "\"", token);
        break;
    case SP_CSS_URL:
        append_quoted(out, "url(\"", token);
        g_string_append_c(out, ')');
        break;
    case SP_CSS_FUNCTION:
    case SP_CSS_BLOCK:
        if (token->kind == SP_CSS_FUNCTION)
            g_string_append(out, token->word);
        sp_css_append_canonical(g_string_append_c(out, '('), token->inside);
        g_string_append_c(out, ')');
        break;
    default:
        if (token->kind == SP_CSS_IDENT && *token->word && !g_str_has_prefix(token->word, "--"))
            g_string_append(out, token->word);
        else
            g_string_append_len(out, token->start, end - token->start);
    }
}

void sp_css_append_canonical(GString *out, SpCssCursor text)
{
    for (bool first = true; !sp_css_at_end(text); first = false) {
        SpCssToken token = sp_css_peek(text);
        SpColor color;
        g_string_append(out, first ? "" : " ");
        /* These two depend on the colour scheme. */
        bool varies = sp_css_is_system_color(&token) || g_str_equal(token.word, "light-dark");
        if (!varies && sp_css_take_color(&text, &color)) {
            sp_color_print(out, color.alpha > 0 ? color : (SpColor){0});
        } else {
            sp_css_next(&text);
            append_token(out, &token, text.at);
        }
    }
}
