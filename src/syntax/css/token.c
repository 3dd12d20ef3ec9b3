/* The CSS tokenizer (CSS Syntax 3, 4). A block or a function is one token with an inside. */
#include "syntax/css/token.h"

#include "base/limits.h"

#include <float.h>

static char ahead(const SpCssCursor *cursor, int distance)
{
    if (cursor->end - cursor->at <= distance)
        return '\0';
    return cursor->at[distance];
}

static bool is_newline(char c)
{
    return c == '\n' || c == '\r' || c == '\f';
}

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || is_newline(c);
}

static bool is_name_start(char c)
{
    return g_ascii_isalpha(c) || c == '_' || (guchar)c >= 0x80;
}

static bool starts_escape(const SpCssCursor *cursor, int distance)
{
    return ahead(cursor, distance) == '\\' && !is_newline(ahead(cursor, distance + 1));
}

static bool starts_identifier(const SpCssCursor *cursor)
{
    int dash = ahead(cursor, 0) == '-';
    char c = ahead(cursor, dash);
    return is_name_start(c) || c == '-' || starts_escape(cursor, dash);
}

static bool starts_number(const SpCssCursor *cursor)
{
    int distance = ahead(cursor, 0) == '+' || ahead(cursor, 0) == '-';
    distance += ahead(cursor, distance) == '.';
    return g_ascii_isdigit(ahead(cursor, distance));
}

static void skip_one_space(SpCssCursor *cursor)
{
    if (is_space(ahead(cursor, 0)))
        cursor->at += ahead(cursor, 0) == '\r' && ahead(cursor, 1) == '\n' ? 2 : 1;
}

/* Reads a byte or an escape into `bytes`. Returns how many bytes it stands for. */
static int take_character(SpCssCursor *cursor, char bytes[6])
{
    bytes[0] = *cursor->at++;
    if (bytes[0] != '\\')
        return 1;
    if (cursor->at == cursor->end || is_newline(*cursor->at)) {
        skip_one_space(cursor);
        return 0;
    }
    if (!g_ascii_isxdigit(*cursor->at)) {
        bytes[0] = *cursor->at++;
        return 1;
    }
    gunichar code = 0;
    for (int i = 0; i < 6 && g_ascii_isxdigit(ahead(cursor, 0)); i++)
        code = code * 16 + (gunichar)g_ascii_xdigit_value(*cursor->at++);
    skip_one_space(cursor);
    return g_unichar_to_utf8(code && g_unichar_validate(code) ? code : 0xfffd, bytes);
}

static bool skip_blanks(SpCssCursor *cursor)
{
    bool spaced = false;
    for (;;) {
        char c = ahead(cursor, 0);
        if (is_space(c)) {
            spaced = true;
            cursor->at++;
        } else if (c == '/' && ahead(cursor, 1) == '*') {
            cursor->at += 2;
            while (cursor->at < cursor->end && !(*cursor->at == '*' && ahead(cursor, 1) == '/'))
                cursor->at++;
            cursor->at += cursor->at < cursor->end ? 2 : 0;
        } else {
            return spaced;
        }
    }
}

static void scan_name(SpCssCursor *cursor, SpCssToken *token)
{
    size_t length = 0;
    token->name.at = cursor->at;
    for (char c = ahead(cursor, 0);
         is_name_start(c) || g_ascii_isdigit(c) || c == '-' || starts_escape(cursor, 0);
         c = ahead(cursor, 0)) {
        char bytes[6];
        int count = take_character(cursor, bytes);
        for (int i = 0; i < count; i++, length++)
            if (length < sizeof token->word)
                token->word[length] = g_ascii_tolower(bytes[i]);
    }
    token->word[length < sizeof token->word ? length : 0] = '\0';
    token->name.end = cursor->at;
}

static void skip_digits(SpCssCursor *cursor)
{
    while (g_ascii_isdigit(ahead(cursor, 0)))
        cursor->at++;
}

static double number_value(const char *start, size_t length)
{
    char brief[32] = "";
    g_autofree char *lengthy = length < sizeof brief ? NULL : g_strndup(start, length);
    if (!lengthy)
        memcpy(brief, start, length);
    double value = g_ascii_strtod(lengthy ? lengthy : brief, NULL);
    return CLAMP(value, -FLT_MAX, FLT_MAX);
}

static SpCssTokenKind scan_numeric(SpCssCursor *cursor, SpCssToken *token)
{
    cursor->at += *cursor->at == '+' || *cursor->at == '-';
    skip_digits(cursor);
    const char *integer_end = cursor->at;
    if (ahead(cursor, 0) == '.' && g_ascii_isdigit(ahead(cursor, 1))) {
        cursor->at++;
        skip_digits(cursor);
    }
    int exponent = 1 + (ahead(cursor, 1) == '+' || ahead(cursor, 1) == '-');
    if (g_ascii_tolower(ahead(cursor, 0)) == 'e' && g_ascii_isdigit(ahead(cursor, exponent))) {
        cursor->at += exponent;
        skip_digits(cursor);
    }
    token->is_integer = cursor->at == integer_end;
    token->number = number_value(token->start, (size_t)(cursor->at - token->start));
    if (starts_identifier(cursor)) {
        scan_name(cursor, token);
        return SP_CSS_DIMENSION;
    }
    if (ahead(cursor, 0) != '%')
        return SP_CSS_NUMBER;
    cursor->at++;
    return SP_CSS_PERCENTAGE;
}

static SpCssTokenKind scan_string(SpCssCursor *cursor, SpCssToken *token)
{
    char quote = *cursor->at++, bytes[6];
    token->name.at = cursor->at;
    while (cursor->at < cursor->end && *cursor->at != quote) {
        if (is_newline(*cursor->at))
            return SP_CSS_BAD;
        take_character(cursor, bytes);
    }
    token->name.end = cursor->at;
    cursor->at += cursor->at < cursor->end;
    return SP_CSS_STRING;
}

static SpCssTokenKind scan_url(SpCssCursor *cursor, SpCssToken *token)
{
    bool broken = false;
    char bytes[6];
    token->name = (SpCssCursor){cursor->at, cursor->at};
    while (cursor->at < cursor->end && *cursor->at != ')') {
        char c = *cursor->at;
        if (is_space(c)) {
            cursor->at++;
            continue;
        }
        broken |= c == '"' || c == '\'' || c == '(' || token->name.end != cursor->at;
        take_character(cursor, bytes);
        token->name.end = cursor->at;
    }
    cursor->at += cursor->at < cursor->end;
    return broken ? SP_CSS_BAD : SP_CSS_URL;
}

static SpCssTokenKind scan_identifier(SpCssCursor *cursor, SpCssToken *token)
{
    scan_name(cursor, token);
    if (ahead(cursor, 0) != '(')
        return SP_CSS_IDENT;
    token->delim = *cursor->at++;
    if (!g_str_equal(token->word, "url"))
        return SP_CSS_FUNCTION;
    while (is_space(ahead(cursor, 0)))
        cursor->at++;
    bool quoted = ahead(cursor, 0) == '"' || ahead(cursor, 0) == '\'';
    return quoted ? SP_CSS_FUNCTION : scan_url(cursor, token);
}

/* Reads one token. For a function or block, that is only its opening. */
static SpCssTokenKind scan(SpCssCursor *cursor, SpCssToken *token)
{
    token->after_space = skip_blanks(cursor);
    token->start = cursor->at;
    if (cursor->at == cursor->end)
        return SP_CSS_END;
    if (starts_number(cursor))
        return scan_numeric(cursor, token);
    if (starts_identifier(cursor))
        return scan_identifier(cursor, token);
    if (*cursor->at == '"' || *cursor->at == '\'')
        return scan_string(cursor, token);
    char c = token->delim = *cursor->at++;
    if (c == '(' || c == '[' || c == '{')
        return SP_CSS_BLOCK;
    if (c != '#' && c != '@')
        return SP_CSS_DELIM;
    token->is_identifier = starts_identifier(cursor);
    if (c == '@' && !token->is_identifier)
        return SP_CSS_DELIM;
    scan_name(cursor, token);
    if (token->name.at == token->name.end)
        return SP_CSS_DELIM;
    return c == '#' ? SP_CSS_HASH : SP_CSS_AT_KEYWORD;
}

static bool opens(SpCssTokenKind kind)
{
    return kind == SP_CSS_FUNCTION || kind == SP_CSS_BLOCK;
}

static int closer_of(char opening)
{
    return opening == '(' ? ')' : opening + 2;
}

static void scan_inside(SpCssCursor *cursor, SpCssToken *token)
{
    int closers[SP_LIMIT_CSS_NESTING] = {closer_of(token->delim)};
    SpCssToken inner = {0};
    token->inside.at = cursor->at;
    for (int depth = 1; depth;) {
        SpCssTokenKind kind = scan(cursor, &inner);
        if (kind == SP_CSS_END)
            break;
        if (opens(kind) && depth == SP_LIMIT_CSS_NESTING) {
            token->kind = SP_CSS_BAD;
            cursor->at = cursor->end;
        } else if (opens(kind)) {
            closers[depth++] = closer_of(inner.delim);
        } else if (kind == SP_CSS_DELIM && inner.delim == closers[depth - 1]) {
            depth--;
        }
    }
    token->inside.end = inner.start;
}

SpCssCursor sp_css_cursor(const char *text)
{
    return (SpCssCursor){text, text + strlen(text)};
}

SpCssToken sp_css_next(SpCssCursor *cursor)
{
    SpCssToken token = {0};
    token.kind = scan(cursor, &token);
    if (opens(token.kind))
        scan_inside(cursor, &token);
    return token;
}

SpCssToken sp_css_peek(SpCssCursor cursor)
{
    return sp_css_next(&cursor);
}

bool sp_css_at_end(SpCssCursor cursor)
{
    skip_blanks(&cursor);
    return cursor.at == cursor.end;
}

SpCssCursor sp_css_trim(SpCssCursor text)
{
    SpCssToken token = {0};
    skip_blanks(&text);
    SpCssCursor trimmed = {text.at, text.at};
    while (scan(&text, &token) != SP_CSS_END)
        trimmed.end = text.at;
    return trimmed;
}

bool sp_css_is_too_deep(SpCssCursor text)
{
    if (text.end - text.at <= SP_LIMIT_CSS_NESTING)
        return false;
    for (SpCssToken token; (token = sp_css_next(&text)).kind;)
        if (token.kind == SP_CSS_BAD && token.inside.at)
            return true;
    return false;
}

bool sp_css_is(const SpCssToken *token, SpCssTokenKind kind, const char *word)
{
    return token->kind == kind && g_str_equal(token->word, word);
}

bool sp_css_is_delim(const SpCssToken *token, char delim)
{
    return token->kind == SP_CSS_DELIM && token->delim == delim;
}

bool sp_css_is_block(const SpCssToken *token, char opening)
{
    return token->kind == SP_CSS_BLOCK && token->delim == opening;
}

int sp_css_find_word(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (word[0] == words[i][0] && g_str_equal(word, words[i]))
            return i;
    return -1;
}

void sp_css_append_name(GString *out, const SpCssToken *token)
{
    char bytes[6];
    for (SpCssCursor name = token->name; name.at < name.end;)
        g_string_append_len(out, bytes, take_character(&name, bytes));
}

char *sp_css_name(const SpCssToken *token, SpArena *arena)
{
    g_autoptr(GString) name = g_string_new(NULL);
    sp_css_append_name(name, token);
    return sp_arena_strndup(arena, name->str, name->len);
}

bool sp_css_contains(SpCssCursor text, bool (*wanted)(const SpCssToken *token))
{
    for (SpCssToken token = {0}; (token.kind = scan(&text, &token));)
        if (wanted(&token))
            return true;
    return false;
}

bool sp_css_take_delim(SpCssCursor *cursor, char delim)
{
    SpCssCursor after = *cursor;
    SpCssToken token = {0};
    if (scan(&after, &token) != SP_CSS_DELIM || token.delim != delim)
        return false;
    *cursor = after;
    return true;
}

bool sp_css_take_word(SpCssCursor *cursor, const char *word)
{
    return sp_css_take_one_of(cursor, (const char *const[]){word, NULL}) == 0;
}

int sp_css_take_one_of(SpCssCursor *cursor, const char *const *words)
{
    SpCssCursor after = *cursor;
    SpCssToken token = {0};
    int found = scan(&after, &token) == SP_CSS_IDENT ? sp_css_find_word(token.word, words) : -1;
    if (found >= 0)
        *cursor = after;
    return found;
}

bool sp_css_take_function(SpCssCursor *cursor, const char *name, SpCssCursor *inside)
{
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    if (!sp_css_is(&token, SP_CSS_FUNCTION, name))
        return false;
    *inside = token.inside;
    *cursor = after;
    return true;
}

const char *sp_css_take_url(SpCssCursor *cursor, SpArena *arena)
{
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    if (sp_css_is(&token, SP_CSS_FUNCTION, "url")) {
        SpCssCursor inside = token.inside;
        token = sp_css_next(&inside);
        if (token.kind != SP_CSS_STRING || !sp_css_at_end(inside))
            return NULL;
    } else if (token.kind != SP_CSS_URL) {
        return NULL;
    }
    *cursor = after;
    return g_strstrip(sp_css_name(&token, arena));
}

bool sp_css_split(SpCssCursor *cursor, char delim, SpCssCursor *part)
{
    part->at = cursor->at;
    SpCssToken token = sp_css_next(cursor);
    while (token.kind && !sp_css_is_delim(&token, delim))
        token = sp_css_next(cursor);
    part->end = token.start;
    return token.kind != SP_CSS_END;
}

void sp_css_append_plain(GString *out, SpCssCursor text)
{
    for (const char *at = text.at; at < text.end; at++)
        if (!strchr(" \t\r\n'\";", *at))
            g_string_append_c(out, *at);
}
