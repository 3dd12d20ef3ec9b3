/* The pseudo-classes that a selector may name, and the An+B notation. */
#include "syntax/css/pseudo-class.h"

#define FIRST(...) {SP_TEST_NTH, .offset = 1, __VA_ARGS__}, SP_SELECTOR_STRUCTURAL
#define NTH(...) {SP_TEST_NTH, __VA_ARGS__}, SP_SELECTOR_STRUCTURAL

static const SpPseudo CLASSES[] = {
    {"root", SP_CSS_IDENT, {SP_TEST_ROOT}, SP_SELECTOR_STRUCTURAL},
    {"scope", SP_CSS_IDENT, {SP_TEST_ROOT}, SP_SELECTOR_STRUCTURAL},
    {"empty", SP_CSS_IDENT, {SP_TEST_EMPTY}, SP_SELECTOR_STRUCTURAL},
    {"first-child", SP_CSS_IDENT, FIRST()},
    {"only-child", SP_CSS_IDENT, FIRST()},
    {"last-child", SP_CSS_IDENT, FIRST(.from_end = true)},
    {"first-of-type", SP_CSS_IDENT, FIRST(.of_type = true)},
    {"only-of-type", SP_CSS_IDENT, FIRST(.of_type = true)},
    {"last-of-type", SP_CSS_IDENT, FIRST(.from_end = true, .of_type = true)},
    {"nth-child", SP_CSS_FUNCTION, NTH()},
    {"nth-last-child", SP_CSS_FUNCTION, NTH(.from_end = true)},
    {"nth-of-type", SP_CSS_FUNCTION, NTH(.of_type = true)},
    {"nth-last-of-type", SP_CSS_FUNCTION, NTH(.from_end = true, .of_type = true)},
    {"not", SP_CSS_FUNCTION, {SP_TEST_ANY, .negated = true}},
    {"is", SP_CSS_FUNCTION, {SP_TEST_ANY}, SP_SELECTOR_BEYOND_LIBRSVG},
    {"-webkit-any", SP_CSS_FUNCTION, {SP_TEST_ANY}, SP_SELECTOR_BEYOND_LIBRSVG},
    {"where", SP_CSS_FUNCTION, {SP_TEST_ANY}, SP_SELECTOR_BEYOND_LIBRSVG},
    {"has", SP_CSS_FUNCTION, {SP_TEST_ANY}, SP_SELECTOR_BEYOND_LIBRSVG},
    {"lang", SP_CSS_FUNCTION, {SP_TEST_LANG}, SP_SELECTOR_STRUCTURAL},
    {"link", SP_CSS_IDENT, {SP_TEST_LINK}},
    {"any-link", SP_CSS_IDENT, {SP_TEST_LINK}, SP_SELECTOR_BEYOND_LIBRSVG},
    {"visited", SP_CSS_IDENT, {SP_TEST_STATE}, SP_SELECTOR_STATEFUL},
    {"dir", SP_CSS_FUNCTION, {SP_TEST_STATE}, SP_SELECTOR_STATEFUL | SP_SELECTOR_BEYOND_LIBRSVG},
    {"defined", SP_CSS_IDENT, {SP_TEST_NEVER, .negated = true}, SP_SELECTOR_BEYOND_LIBRSVG},
};

static const char *const STATES[] = {"hover",        "active", "focus",      "focus-visible",
                                     "focus-within", "target", "fullscreen", NULL};
/* Those of HTML's forms and of shadow hosts, and the pseudo-elements that may have one colon. */
static const char *const INERT_CLASSES[] = {
    "checked",   "default",    "disabled",     "enabled",  "in-range",     "indeterminate",
    "invalid",   "modal",      "open",         "optional", "out-of-range", "placeholder-shown",
    "read-only", "read-write", "required",     "valid",    "host",         "before",
    "after",     "first-line", "first-letter", NULL};
static const char *const ELEMENTS[] = {"before",    "after",   "first-line",  "first-letter",
                                       "selection", "marker",  "placeholder", "backdrop",
                                       "part",      "slotted", NULL};

const SpPseudo *sp_pseudo_find(const SpCssToken *token, bool is_element)
{
    static const SpPseudo STATE = {.test = {SP_TEST_STATE},
                                   .traits = SP_SELECTOR_STATEFUL | SP_SELECTOR_BEYOND_LIBRSVG};
    static const SpPseudo INERT = {.test = {SP_TEST_NEVER}, .traits = SP_SELECTOR_BEYOND_LIBRSVG};
    if (token->kind != SP_CSS_IDENT && token->kind != SP_CSS_FUNCTION)
        return NULL;
    if (is_element) {
        bool known = sp_css_find_word(token->word, ELEMENTS) >= 0;
        return known || g_str_has_prefix(token->word, "-webkit-") ? &INERT : NULL;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(CLASSES); i++)
        if (sp_css_is(token, CLASSES[i].kind, CLASSES[i].name))
            return &CLASSES[i];
    if (token->kind == SP_CSS_IDENT && sp_css_find_word(token->word, STATES) >= 0)
        return &STATE;
    return sp_css_find_word(token->word, INERT_CLASSES) >= 0 ? &INERT : NULL;
}

static int saturate(double number)
{
    return (int)CLAMP(number, -1e9, 1e9);
}

static bool has_sign(const SpCssToken *number)
{
    return *number->start == '+' || *number->start == '-';
}

/* `rest` is what follows the n in its own token: nothing, a dash, or a dash and digits. */
static bool take_offset(SpCssCursor *cursor, const char *rest, int *offset)
{
    *offset = 0;
    if (rest[0] && (rest[0] != '-' || rest[1 + strspn(rest + 1, "0123456789")]))
        return false;
    if (rest[0] && rest[1]) {
        *offset = saturate(g_ascii_strtod(rest, NULL));
        return true;
    }
    bool minus = rest[0] || sp_css_take_delim(cursor, '-');
    bool apart = minus || sp_css_take_delim(cursor, '+');
    if (sp_css_peek(*cursor).kind != SP_CSS_NUMBER)
        return !apart;
    SpCssToken number = sp_css_next(cursor);
    *offset = saturate(minus ? -number.number : number.number);
    return number.is_integer && has_sign(&number) != apart;
}

bool sp_css_take_progression(SpCssCursor *cursor, int *step, int *offset)
{
    *offset = sp_css_take_one_of(cursor, (const char *const[]){"even", "odd", NULL});
    *step = 2;
    if (*offset >= 0)
        return true;
    bool plus = sp_css_take_delim(cursor, '+');
    SpCssToken token = sp_css_next(cursor);
    const char *unit = token.word;
    if (token.kind == SP_CSS_IDENT && !(plus && (token.after_space || *unit == '-'))) {
        *step = *unit == '-' ? -1 : 1;
        unit += *unit == '-';
    } else if (plus || !token.is_integer) {
        return false;
    } else if (token.kind == SP_CSS_NUMBER) {
        *step = 0;
        *offset = saturate(token.number);
        return true;
    } else {
        *step = saturate(token.number);
    }
    return *unit == 'n' && take_offset(cursor, unit + 1, offset);
}
