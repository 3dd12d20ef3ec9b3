/* What passes and lint ask of a cascade. */
#include "style/conditions.h"
#include "style/page.h"
#include "style/state.h"

static bool declares(const SpSpecified *specified, const char *property)
{
    const SpProperty *row = sp_property(specified->property);
    if (!property)
        return row->reach != SP_REACH_NOTHING || row->flags & SP_TIMING || specified->custom_name;
    return g_str_equal(specified->custom_name ? specified->custom_name : row->name, property);
}

unsigned sp_cascade_line_of(const SpCascade *cascade, const SpElement *element,
                            const SpSpecified *specified)
{
    if (specified->source == SP_FROM_SHEET)
        return specified->line;
    const SpAttribute *attribute = sp_element_attribute(
        element, specified->source == SP_FROM_ATTRIBUTE ? specified->written->name : "style");
    if (!attribute || element->from_entity || attribute->range.start == attribute->range.end)
        return element->line;
    return sp_document_line_at(cascade->context.document, attribute->range.start);
}

const SpDeclaration *sp_cascade_winner(const SpCascade *cascade, const SpElement *element,
                                       const char *property)
{
    const SpWinners *winners = cascade->winners[element->index];
    for (unsigned i = 0; i < winners->count; i++) {
        const SpSpecified *winner = winners->declarations[i];
        if (!declares(winner, property) || sp_specified_is_passed_over(winner))
            continue;
        SpDeclaration declaration = {winner->custom_name ? winner->custom_name
                                                         : sp_property(winner->property)->name,
                                     winner->text, winner->source, winner->important,
                                     sp_cascade_line_of(cascade, element, winner)};
        return sp_arena_copy(cascade->context.arena, &declaration, sizeof declaration);
    }
    return NULL;
}

/* A question about what may change on an element. */
typedef struct {
    const SpCascade *cascade;
    const char *property; /* or NULL for any */
    unsigned flags;       /* of SpVaryFlag */
} Question;

static bool is_more_than_color(const SpCssToken *token)
{
    return token->kind == SP_CSS_URL || sp_css_is(token, SP_CSS_FUNCTION, "url") ||
           (token->kind == SP_CSS_IDENT && g_str_has_prefix(token->word, "context-"));
}

/* Whether a declaration can change only what colour things have, down to none, or how fast they
 * take it. */
static bool only_colors(const SpSpecified *specified)
{
    const SpProperty *row = sp_property(specified->property);
    if (specified->custom_name || row->flags & SP_TIMING)
        return true;
    SpValueType type = row->kind ? row->kind->type : SP_TYPE_TEXT;
    if (type == SP_TYPE_PAINT)
        return specified->kind >= SP_VALUE_FIXED &&
               !sp_css_contains(sp_css_cursor(specified->text), is_more_than_color);
    return type == SP_TYPE_COLOR || g_str_has_suffix(row->name, "opacity") ||
           specified->property == SP_PROPERTY_VISIBILITY;
}

static bool bears_on(const Question *question, const SpSpecified *specified)
{
    return declares(specified, question->property) &&
           !(question->flags & SP_VARY_BEYOND_COLOR && only_colors(specified));
}

static bool keyframes_bear_on(const Question *question, const GPtrArray *keyframes)
{
    for (unsigned i = 0; keyframes && i < keyframes->len; i++)
        if (bears_on(question, keyframes->pdata[i]))
            return true;
    return false;
}

/* Whether a declaration names an animation of the property. var() might name any. */
static bool animates(const Question *question, const SpSpecified *specified)
{
    GHashTable *keyframes = question->cascade->sheets->keyframes;
    if (!specified || specified->property != SP_PROPERTY_ANIMATION_NAME)
        return false;
    if (specified->kind == SP_VALUE_VARIABLE || specified->kind == SP_VALUE_INHERIT)
        return g_hash_table_size(keyframes);
    g_autoptr(GString) name = g_string_new(NULL);
    SpCssCursor text = sp_css_cursor(specified->text);
    for (SpCssToken token; (token = sp_css_next(&text)).kind;) {
        sp_css_append_name(g_string_truncate(name, 0), &token);
        if ((token.kind == SP_CSS_IDENT || token.kind == SP_CSS_STRING) &&
            keyframes_bear_on(question, g_hash_table_lookup(keyframes, name->str)))
            return true;
    }
    return false;
}

static bool rule_varies(const Question *question, const SpRule *rule)
{
    bool conditional = (question->flags & SP_VARY_ON_SCREEN ? rule->condition.varies_on_screen
                                                            : rule->condition.varies) ||
                       rule->selector->traits & SP_SELECTOR_STATEFUL;
    for (unsigned i = 0; i < rule->count; i++)
        if ((conditional && bears_on(question, rule->declarations[i])) ||
            animates(question, rule->declarations[i]))
            return true;
    return false;
}

/* Whether the value is another in some view, though the same declaration wins. */
static bool value_varies(const Question *question, const SpSpecified *winner)
{
    if (winner->custom_name || question->flags & SP_VARY_RULES_ALONE || !bears_on(question, winner))
        return false;
    bool by_page = question->flags & SP_VARY_BY_PAGE;
    if (winner->kind != SP_VALUE_VARIABLE)
        return by_page && *winner->text != '#' && sp_scheme_matters(winner->text);
    /* A variable may hold light-dark(). */
    return question->cascade->sheets->variables_vary ||
           (by_page && (question->flags & SP_VARY_OPEN_VARIABLES || only_colors(winner)));
}

bool sp_cascade_varies(const SpCascade *cascade, const SpElement *element, const char *property,
                       unsigned flags)
{
    const Question question = {cascade, property, flags};
    const SpWinners *winners = cascade->winners[element->index];
    for (unsigned i = 0; i < winners->count; i++)
        if (animates(&question, winners->declarations[i]) ||
            value_varies(&question, winners->declarations[i]))
            return true;
    const GPtrArray *rules =
        sp_rule_index_match(cascade->index, element, NULL, SP_MATCH_IN_SOME_STATE);
    for (unsigned i = 0; i < rules->len; i++)
        if (rule_varies(&question, rules->pdata[i]))
            return true;
    return false;
}

bool sp_cascade_may_vary(const SpCascade *cascade, const SpElement *element, const char *property)
{
    return sp_cascade_varies(cascade, element, property, 0);
}

bool sp_cascade_is_animated(const SpCascade *cascade)
{
    if (!g_hash_table_size(cascade->sheets->keyframes))
        return false;
    for (unsigned i = 0; i < cascade->context.document->element_count; i++)
        if (animates(&(Question){cascade},
                     sp_winners_find(cascade->winners[i], SP_PROPERTY_ANIMATION_NAME)))
            return true;
    return false;
}

bool sp_cascade_lacks_sheet(const SpCascade *cascade)
{
    return cascade->context.lacks_sheet;
}

bool sp_cascade_tests_attribute(const SpCascade *cascade, const char *name)
{
    const char *colon = strchr(name, ':');
    return g_hash_table_contains(cascade->sheets->tested_attributes, name) ||
           (colon && g_hash_table_contains(cascade->sheets->tested_attributes, colon + 1));
}

bool sp_cascade_tests_type(const SpCascade *cascade, const char *local_name)
{
    return g_hash_table_contains(cascade->sheets->tested_types, local_name);
}

bool sp_cascade_tests_structure(const SpCascade *cascade)
{
    return cascade->sheets->traits & SP_SELECTOR_STRUCTURAL;
}

bool sp_cascade_styles_any_element(const SpCascade *cascade)
{
    return cascade->sheets->styles_any_element;
}

guint64 sp_cascade_match_digest(const SpCascade *cascade, const SpElement *element)
{
    const GPtrArray *rules =
        sp_rule_index_match(cascade->index, element, NULL, SP_MATCH_IN_SOME_STATE);
    guint64 digest = 0;
    for (unsigned i = 0; i < rules->len; i++) {
        guint64 mixed =
            (((const SpRule *)rules->pdata[i])->order + 1) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
        digest += (mixed ^ mixed >> 31) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    }
    return digest;
}
