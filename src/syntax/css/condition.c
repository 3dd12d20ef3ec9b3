/* The grammar that @media and @supports share, and its logic of three values. */
#include "syntax/css/condition.h"

/* In this order, `and` is the least of its operands and `or` the greatest. */
typedef enum { TRUTH_INVALID, TRUTH_NO, TRUTH_UNKNOWN, TRUTH_YES } Truth;

typedef struct {
    const SpMedia *media;
    SpCssSupportsFunc supports; /* NULL for a media query */
    void *data;
} Judge;

static Truth truth_of(bool holds)
{
    return holds ? TRUTH_YES : TRUTH_NO;
}

static Truth negate(Truth truth)
{
    return truth == TRUTH_YES || truth == TRUTH_NO ? truth_of(truth == TRUTH_NO) : truth;
}

static Truth judge_plain(const char *feature, SpCssCursor value, const SpMedia *media)
{
    const char *discrete = sp_media_keyword(media, feature);
    if (discrete)
        return truth_of(sp_css_take_word(&value, discrete) && sp_css_at_end(value));
    if (g_str_has_prefix(feature, "-webkit-"))
        feature += strlen("-webkit-");
    bool least = g_str_has_prefix(feature, "min-"), most = g_str_has_prefix(feature, "max-");
    double actual, wanted;
    if (!sp_media_amount(media, feature + (least || most ? strlen("min-") : 0), &actual) ||
        !sp_media_take_amount(&value, media->window, &wanted) || !sp_css_at_end(value))
        return TRUTH_UNKNOWN;
    return truth_of(actual == wanted || (least && actual > wanted) || (most && actual < wanted));
}

static Truth judge_boolean(const char *feature, const SpMedia *media)
{
    const char *discrete = sp_media_keyword(media, feature);
    double value;
    if (discrete)
        return truth_of(!g_str_equal(discrete, "none") && !g_str_equal(discrete, "no-preference"));
    return sp_media_amount(media, feature, &value) ? truth_of(value != 0) : TRUTH_UNKNOWN;
}

static bool take_comparand(SpCssCursor *cursor, const SpMedia *media, double *value)
{
    if (sp_css_peek(*cursor).kind != SP_CSS_IDENT)
        return sp_media_take_amount(cursor, media->window, value);
    SpCssToken feature = sp_css_next(cursor);
    return sp_media_amount(media, feature.word, value);
}

/* As in (400px < width <= 700px). */
static Truth judge_range(SpCssCursor text, const SpMedia *media)
{
    double left, right;
    bool holds = true;
    if (!take_comparand(&text, media, &left))
        return TRUTH_UNKNOWN;
    do {
        bool less = sp_css_take_delim(&text, '<');
        bool greater = !less && sp_css_take_delim(&text, '>');
        bool equal = sp_css_take_delim(&text, '=');
        if (!(less || greater || equal) || !take_comparand(&text, media, &right))
            return TRUTH_UNKNOWN;
        holds &= (less && left < right) || (greater && left > right) || (equal && left == right);
        left = right;
    } while (!sp_css_at_end(text));
    return truth_of(holds);
}

static Truth judge_feature(SpCssCursor text, const SpMedia *media)
{
    SpCssCursor rest = text;
    SpCssToken name = sp_css_next(&rest);
    if (name.kind == SP_CSS_IDENT && sp_css_at_end(rest))
        return judge_boolean(name.word, media);
    if (name.kind == SP_CSS_IDENT && sp_css_take_delim(&rest, ':'))
        return judge_plain(name.word, rest, media);
    return judge_range(text, media);
}

static Truth judge_condition(SpCssCursor text, const Judge *judge);

static Truth take_operand(SpCssCursor *cursor, const Judge *judge)
{
    SpCssToken token = sp_css_next(cursor);
    bool parenthesized = sp_css_is_block(&token, '(');
    if (!parenthesized && token.kind != SP_CSS_FUNCTION)
        return TRUTH_INVALID;
    Truth nested = parenthesized ? judge_condition(token.inside, judge) : TRUTH_INVALID;
    if (nested != TRUTH_INVALID)
        return nested;
    if (judge->supports)
        return truth_of(judge->supports(&token, judge->data));
    return parenthesized && judge->media ? judge_feature(token.inside, judge->media)
                                         : TRUTH_UNKNOWN;
}

static Truth judge_condition(SpCssCursor text, const Judge *judge)
{
    bool negated = sp_css_take_word(&text, "not");
    Truth truth = take_operand(&text, judge);
    SpCssToken joint = sp_css_peek(text);
    bool either = sp_css_is(&joint, SP_CSS_IDENT, "or");
    while (truth && !negated && sp_css_take_word(&text, either ? "or" : "and")) {
        Truth next = take_operand(&text, judge);
        truth = either && next ? MAX(truth, next) : MIN(truth, next);
    }
    if (!sp_css_at_end(text))
        return TRUTH_INVALID;
    return negated ? negate(truth) : truth;
}

static Truth judge_query(SpCssCursor query, const Judge *judge)
{
    Truth truth = judge_condition(query, judge);
    if (truth != TRUTH_INVALID)
        return truth;
    bool negated = sp_css_take_word(&query, "not");
    if (!negated)
        sp_css_take_word(&query, "only");
    SpCssToken type = sp_css_next(&query);
    if (type.kind != SP_CSS_IDENT)
        return TRUTH_INVALID;
    truth = truth_of(g_str_equal(type.word, "all") ||
                     g_str_equal(type.word, judge->media->print ? "print" : "screen"));
    if (!sp_css_at_end(query)) {
        Truth rest =
            sp_css_take_word(&query, "and") ? judge_condition(query, judge) : TRUTH_INVALID;
        truth = MIN(truth, rest);
    }
    return negated ? negate(truth) : truth;
}

bool sp_css_media_holds(SpCssCursor queries, const SpMedia *media)
{
    bool holds = sp_css_at_end(queries);
    for (bool more = true; more && !holds;) {
        SpCssCursor query;
        more = sp_css_split(&queries, ',', &query);
        holds = judge_query(query, &(Judge){media}) == TRUTH_YES;
    }
    return holds;
}

bool sp_css_media_is_any_screen(SpCssCursor queries)
{
    bool found = sp_css_at_end(queries);
    for (bool more = true; more && !found;) {
        SpCssCursor query;
        more = sp_css_split(&queries, ',', &query);
        sp_css_take_word(&query, "only");
        found = (sp_css_take_word(&query, "screen") || sp_css_take_word(&query, "all")) &&
                sp_css_at_end(query);
    }
    return found;
}

bool sp_css_media_is_universal(SpCssCursor queries)
{
    sp_css_take_word(&queries, "all");
    return sp_css_at_end(queries);
}

bool sp_css_supports_holds(SpCssCursor condition, SpCssSupportsFunc supports, void *data)
{
    return judge_condition(condition, &(Judge){.supports = supports, .data = data}) == TRUTH_YES;
}
