/* The media queries, states and languages that a cascade's rules depend on. */
#include "style/conditions.h"

#include "style/state.h"
#include "syntax/css/condition.h"

typedef struct {
    SpNameFunc found;
    void *data;
    SpTestKind kind;
    GHashTable *seen; /* nested rules share their parent's selectors */
} Listing;

/* One spelling for a query, so that a minified file names the same view. */
static void append_query(GString *out, SpCssCursor query)
{
    bool after_word = false;
    for (SpCssToken token; (token = sp_css_next(&query)).kind;) {
        bool is_word = token.kind != SP_CSS_DELIM;
        if (is_word && after_word)
            g_string_append_c(out, ' ');
        if (sp_css_is_block(&token, '(')) {
            append_query(g_string_append_c(out, '('), token.inside);
            g_string_append_c(out, ')');
        } else {
            g_string_append_len(out, token.start, query.at - token.start);
        }
        if (sp_css_is_delim(&token, ':'))
            g_string_append_c(out, ' ');
        after_word = is_word;
    }
}

static void append_negation(GString *out, SpCssCursor query)
{
    if (sp_css_take_word(&query, "not")) {
        append_query(out, query);
        return;
    }
    sp_css_take_word(&query, "only");
    SpCssCursor rest = query;
    bool wrap = sp_css_next(&rest).kind == SP_CSS_BLOCK && !sp_css_at_end(rest);
    append_query(g_string_append(out, wrap ? "not (" : "not "), query);
    g_string_append(out, wrap ? ")" : "");
}

static void append_outer(GString *out, const SpMediaRule *rule)
{
    if (!rule)
        return;
    append_outer(out, rule->outer);
    append_query(out, sp_css_cursor(rule->queries));
    g_string_append(out, " && ");
}

static void list_queries(const SpMediaRule *rule, const SpMedia *media, const Listing *listing)
{
    SpCssCursor queries = sp_css_cursor(rule->queries);
    for (bool more = true; more;) {
        SpCssCursor query;
        more = sp_css_split(&queries, ',', &query);
        g_autoptr(GString) condition = g_string_new(NULL);
        append_outer(condition, rule->outer);
        if (sp_css_media_holds(query, media)) {
            if (condition->len) {
                g_autofree char *outer = g_strndup(condition->str, condition->len - strlen(" && "));
                listing->found(outer, listing->data);
            }
            append_negation(condition, query);
        } else {
            append_query(condition, query);
        }
        listing->found(condition->str, listing->data);
    }
}

void sp_cascade_list_media(const SpCascade *cascade, SpNameFunc found, void *data)
{
    const GArray *rules = cascade->sheets->rules;
    const GPtrArray *of_keyframes = cascade->sheets->keyframes_media;
    if (!rules->len && !of_keyframes->len)
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < rules->len + of_keyframes->len; i++)
        for (const SpMediaRule *media = i < rules->len
                                            ? g_array_index(rules, SpRule, i).condition.media
                                            : of_keyframes->pdata[i - rules->len];
             media && g_hash_table_add(seen, (void *)media); media = media->outer)
            list_queries(media, &cascade->context.media, &(Listing){found, data});
}

static bool is_target(const SpTest *test)
{
    return test->kind == SP_TEST_STATE && g_str_equal(test->name, "target");
}

static void list_tests(const SpSelector *selector, const Listing *listing)
{
    if (!g_hash_table_add(listing->seen, (void *)selector))
        return;
    for (const SpCompound *compound = selector->subject; compound; compound = compound->next) {
        for (const SpTest *test = compound->tests; test; test = test->next) {
            if (test->kind == listing->kind && !is_target(test))
                listing->found(test->name, listing->data);
            for (const SpSelector *inner = test->list; inner; inner = inner->next)
                list_tests(inner, listing);
        }
    }
}

static void list_all(const SpCascade *cascade, SpTestKind kind, SpNameFunc found, void *data)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    const GArray *rules = cascade->sheets->rules;
    for (unsigned i = 0; i < rules->len; i++)
        list_tests(g_array_index(rules, SpRule, i).selector, &(Listing){found, data, kind, seen});
}

void sp_cascade_list_states(const SpCascade *cascade, SpNameFunc found, void *data)
{
    if (cascade->sheets->traits & SP_SELECTOR_STATEFUL)
        list_all(cascade, SP_TEST_STATE, found, data);
}

void sp_cascade_list_languages(const SpCascade *cascade, SpNameFunc found, void *data)
{
    if (sp_cascade_tests_attribute(cascade, "lang"))
        list_all(cascade, SP_TEST_LANG, found, data);
}

static bool tests_siblings(const SpSelector *selector, GHashTable *seen)
{
    if (!g_hash_table_add(seen, (void *)selector))
        return false;
    for (const SpCompound *compound = selector->subject; compound; compound = compound->next) {
        if (compound->next && compound->relation > SP_RELATION_ANCESTOR)
            return true;
        for (const SpTest *test = compound->tests; test; test = test->next) {
            if (test->kind == SP_TEST_NTH || test->kind == SP_TEST_EMPTY)
                return true;
            for (const SpSelector *inner = test->list; inner; inner = inner->next)
                if (tests_siblings(inner, seen))
                    return true;
        }
    }
    return false;
}

bool sp_cascade_tests_siblings(const SpCascade *cascade)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    const GArray *rules = cascade->sheets->rules;
    for (unsigned i = 0; i < rules->len; i++)
        if (tests_siblings(g_array_index(rules, SpRule, i).selector, seen))
            return true;
    return false;
}

/* A compound that tests for :target, and the one in whose :not() or :is() it is the subject. */
typedef struct {
    const SpCompound *compounds[2];
} Targeting;

static void find_targeting(const SpSelector *selector, const SpCompound *outer, GHashTable *seen,
                           GArray *found)
{
    if (!(selector->traits & SP_SELECTOR_STATEFUL) || !g_hash_table_add(seen, (void *)selector))
        return;
    for (const SpCompound *compound = selector->subject; compound; compound = compound->next) {
        for (const SpTest *test = compound->tests; test; test = test->next) {
            Targeting targeting = {{compound, compound == selector->subject ? outer : NULL}};
            if (is_target(test))
                g_array_append_val(found, targeting);
            for (const SpSelector *inner = test->list; inner; inner = inner->next)
                find_targeting(inner, compound, seen, found);
        }
    }
}

static bool may_match(SpMatcher *matcher, const SpCompound *compound, const SpElement *element)
{
    SpSelector alone = {&(SpCompound){compound ? compound->tests : NULL},
                        .traits = SP_SELECTOR_STATEFUL};
    return sp_matcher_matches(matcher, &alone, element, NULL, SP_MATCH_IN_SOME_STATE);
}

void sp_cascade_list_targets(const SpCascade *cascade, SpNameFunc found, void *data)
{
    if (!(cascade->sheets->traits & SP_SELECTOR_STATEFUL))
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Targeting));
    const GArray *rules = cascade->sheets->rules;
    for (unsigned i = 0; i < rules->len; i++)
        find_targeting(g_array_index(rules, SpRule, i).selector, NULL, seen, all);
    const SpDocument *document = cascade->context.document;
    SpMatcher *matcher = sp_matcher_new(document, NULL);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        bool fits = false;
        for (unsigned k = 0; element->id && !fits && k < all->len; k++) {
            const SpCompound *const *compounds = g_array_index(all, Targeting, k).compounds;
            fits = may_match(matcher, compounds[0], element) &&
                   may_match(matcher, compounds[1], element);
        }
        if (fits)
            found(element->id, data);
    }
    sp_matcher_free(matcher);
}
