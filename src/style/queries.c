/* What passes and lint ask of a cascade. */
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

static bool keyframes_declare(const GPtrArray *keyframes, const char *property)
{
    for (unsigned i = 0; keyframes && i < keyframes->len; i++)
        if (declares(keyframes->pdata[i], property))
            return true;
    return false;
}

/* Whether a declaration names an animation of the property. var() might name any. */
static bool animates(const SpCascade *cascade, const SpSpecified *specified, const char *property)
{
    GHashTable *keyframes = cascade->sheets->keyframes;
    if (!specified || specified->property != SP_PROPERTY_ANIMATION_NAME)
        return false;
    if (specified->kind == SP_VALUE_VARIABLE || specified->kind == SP_VALUE_INHERIT)
        return g_hash_table_size(keyframes);
    g_autoptr(GString) name = g_string_new(NULL);
    SpCssCursor text = sp_css_cursor(specified->text);
    for (SpCssToken token; (token = sp_css_next(&text)).kind;) {
        sp_css_append_name(g_string_truncate(name, 0), &token);
        if ((token.kind == SP_CSS_IDENT || token.kind == SP_CSS_STRING) &&
            keyframes_declare(g_hash_table_lookup(keyframes, name->str), property))
            return true;
    }
    return false;
}

static bool rule_varies(const SpCascade *cascade, const SpRule *rule, const char *property,
                        bool on_screen)
{
    bool conditional = (on_screen ? rule->condition.varies_on_screen : rule->condition.varies) ||
                       rule->selector->traits & SP_SELECTOR_STATEFUL;
    for (unsigned i = 0; i < rule->count; i++)
        if ((conditional && declares(rule->declarations[i], property)) ||
            animates(cascade, rule->declarations[i], property))
            return true;
    return false;
}

static bool may_vary(const SpCascade *cascade, const SpElement *element, const char *property,
                     bool on_screen)
{
    const SpWinners *winners = cascade->winners[element->index];
    for (unsigned i = 0; i < winners->count; i++) {
        const SpSpecified *winner = winners->declarations[i];
        if (animates(cascade, winner, property) ||
            (cascade->sheets->variables_vary && winner->kind == SP_VALUE_VARIABLE &&
             declares(winner, property)))
            return true;
    }
    const GPtrArray *rules =
        sp_rule_index_match(cascade->index, element, NULL, SP_MATCH_IN_SOME_STATE);
    for (unsigned i = 0; i < rules->len; i++)
        if (rule_varies(cascade, rules->pdata[i], property, on_screen))
            return true;
    return false;
}

bool sp_cascade_may_vary(const SpCascade *cascade, const SpElement *element, const char *property)
{
    return may_vary(cascade, element, property, false);
}

bool sp_cascade_may_vary_on_screen(const SpCascade *cascade, const SpElement *element,
                                   const char *property)
{
    return may_vary(cascade, element, property, true);
}

bool sp_cascade_is_animated(const SpCascade *cascade)
{
    if (!g_hash_table_size(cascade->sheets->keyframes))
        return false;
    for (unsigned i = 0; i < cascade->context.document->element_count; i++)
        if (animates(cascade, sp_winners_find(cascade->winners[i], SP_PROPERTY_ANIMATION_NAME),
                     NULL))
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
