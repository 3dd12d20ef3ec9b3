/* Offers the declarations of an element from the strongest down, and keeps those that win. */
#include "style/winners.h"

#include "style/inline.h"
#include "style/quirks.h"

/* Ranks beside those of the sheets' layers. */
enum { ATTRIBUTE_RANK = 0, STYLE_ATTRIBUTE_RANK = G_MAXINT };

struct SpSorter {
    SpStyleContext *context;
    SpRuleIndex *index;
    SpInlineStyles *inline_styles;
    GHashTable *known; /* of SpWinners */
    GPtrArray *list;
};

/* Declarations are offered from the strongest down. */
typedef struct {
    SpSorter *sorter;
    const SpElement *element;
    SpSwitches *switches;
    bool taken[SP_PROPERTY_COUNT];
    /* For revert-layer: only layers below this rank may still win. 0 for no bound. */
    unsigned bounds[SP_PROPERTY_COUNT];
} Contest;

static guint hash_winners(const void *key)
{
    const SpWinners *winners = key;
    guint hash = winners->count;
    for (unsigned i = 0; i < winners->count; i++)
        hash = hash * 2654435761U + g_direct_hash(winners->declarations[i]);
    return hash;
}

static gboolean equal_winners(const void *first, const void *second)
{
    const SpWinners *a = first, *b = second;
    return a->count == b->count &&
           (!a->count || memcmp(a->declarations, b->declarations, a->count * sizeof(void *)) == 0);
}

static void clear_sorter(void *data)
{
    SpSorter *sorter = data;
    g_hash_table_unref(sorter->known);
    g_ptr_array_unref(sorter->list);
}

SpSorter *sp_sorter_new(SpStyleContext *context, SpRuleIndex *index)
{
    SpSorter *sorter = SP_ARENA_NEW(context->arena, SpSorter, 1);
    *sorter = (SpSorter){context, index, sp_inline_styles_new(context),
                         g_hash_table_new(hash_winners, equal_winners), g_ptr_array_new()};
    return sp_arena_adopt(context->arena, sorter, clear_sorter);
}

/* The declaration that the dialect sees, or NULL. */
static const SpSpecified *as_read(const Contest *contest, const SpSpecified *specified,
                                  SpQuirk rule_quirk)
{
    /* Without a computed value, as for a custom property, there is no difference to note. */
    if (!sp_property(specified->property)->size)
        return rule_quirk.readers == SP_ONLY_LIBRSVG_READS ? NULL : specified;
    SpQuirk quirk = specified->quirk;
    if (!sp_quirk_admits(rule_quirk, contest->switches, contest->element))
        return NULL;
    if (quirk.readers && sp_deviates(contest->switches, quirk.deviation, contest->element))
        return specified->substitute;
    return quirk.readers == SP_ONLY_LIBRSVG_READS ? NULL : specified;
}

static void offer(Contest *contest, const SpSpecified *specified, SpQuirk rule_quirk, unsigned rank)
{
    SpPropertyId property = specified->property;

    if (contest->taken[property] ||
        (contest->bounds[property] && rank >= contest->bounds[property]))
        return;
    specified = as_read(contest, specified, rule_quirk);
    if (!specified)
        return;
    if (specified->kind == SP_VALUE_REVERT_LAYER && !specified->custom_name) {
        contest->bounds[property] = rank;
        return;
    }
    /* A value that is not read may be invalid, and then the next one counts. */
    contest->taken[property] = !specified->custom_name && specified->kind != SP_VALUE_UNREAD;
    g_ptr_array_add(contest->sorter->list, (void *)specified);
}

static void offer_block(Contest *contest, SpDeclarationBlock block, bool important, SpQuirk quirk,
                        unsigned rank)
{
    for (unsigned i = block.count; i-- > 0;)
        if (block.declarations[i]->important == important)
            offer(contest, block.declarations[i], quirk, rank);
}

/* The stronger rule comes first. !important turns the order of layers round. */
static int compare_rules(const void *first, const void *second, void *important)
{
    const SpRule *a = *(const SpRule *const *)first, *b = *(const SpRule *const *)second;
    if (a->condition.layer != b->condition.layer)
        return (a->condition.layer->rank > b->condition.layer->rank) == *(bool *)important ? 1 : -1;
    if (a->selector->specificity != b->selector->specificity)
        return a->selector->specificity > b->selector->specificity ? -1 : 1;
    return a->order > b->order ? -1 : 1;
}

static void offer_css(Contest *contest, SpDeclarationBlock style, GPtrArray *rules, bool important)
{
    offer_block(contest, style, important, (SpQuirk){0}, STYLE_ATTRIBUTE_RANK);
    if (rules->len > 1)
        g_ptr_array_sort_with_data(rules, compare_rules, &important);
    for (unsigned i = 0; i < rules->len; i++) {
        const SpRule *rule = rules->pdata[i];
        if (rule->condition.holds)
            offer_block(contest, (SpDeclarationBlock){rule->declarations, rule->count}, important,
                        rule->condition.quirk, rule->condition.layer->rank);
    }
}

static const SpWinners *intern(SpSorter *sorter)
{
    SpWinners winners = {sorter->list->len, (const SpSpecified *const *)sorter->list->pdata};
    SpWinners *known = g_hash_table_lookup(sorter->known, &winners);
    if (known)
        return known;
    SpArena *arena = sorter->context->arena;
    winners.declarations =
        sp_arena_copy(arena, sorter->list->pdata, winners.count * sizeof(void *));
    known = sp_arena_copy(arena, &winners, sizeof winners);
    g_hash_table_add(sorter->known, known);
    return known;
}

const SpWinners *sp_sorter_winners(SpSorter *sorter, const SpElement *element,
                                   const SpElement *scope, SpSwitches *switches)
{
    if (element->tag != SP_TAG_FOREIGN)
        return sp_sorter_any_winners(sorter, element, scope, switches);
    g_ptr_array_set_size(sorter->list, 0);
    return intern(sorter);
}

const SpWinners *sp_sorter_any_winners(SpSorter *sorter, const SpElement *element,
                                       const SpElement *scope, SpSwitches *switches)
{
    g_ptr_array_set_size(sorter->list, 0);
    Contest contest = {sorter, element, switches};
    SpDeclarationBlock style = sp_inline_style(sorter->inline_styles, element);
    GPtrArray *rules = sp_rule_index_match(sorter->index, element, scope, SP_MATCH_NOW);
    offer_css(&contest, style, rules, true);
    offer_css(&contest, style, rules, false);
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpSpecified *specified =
            sp_inline_attribute(sorter->inline_styles, element, &element->attributes[i]);
        for (; specified; specified = specified->next)
            offer(&contest, specified, (SpQuirk){0}, ATTRIBUTE_RANK);
    }
    return intern(sorter);
}

const SpSpecified *sp_winners_find(const SpWinners *winners, SpPropertyId property)
{
    for (unsigned i = 0; i < winners->count; i++)
        if (winners->declarations[i]->property == property &&
            !sp_specified_is_passed_over(winners->declarations[i]))
            return winners->declarations[i];
    return NULL;
}
