/* Files rules under an id, a class or a type, so that an element is tested against few. */
#include "style/rule-index.h"

#include "base/limits.h"

/* A key is a hash of a feature of an element. A collision only makes a bucket fuller. */
typedef guint Key;

typedef enum { KEY_ANY, KEY_TYPE, KEY_ID, KEY_CLASS, KEY_ATTRIBUTE, KEY_POSITION } KeyKind;

typedef struct Entry {
    const SpRule *rule;
    const struct Entry *next;
} Entry;

typedef struct {
    const Entry *entries;
    unsigned size;
    unsigned visit; /* the last search that tried it */
} Bucket;

/* The buckets that an element and its ancestors open to its descendants. */
typedef struct Lineage {
    Bucket *bucket;
    const struct Lineage *next;
} Lineage;

struct SpRuleIndex {
    SpArena *arena;
    SpMatcher *matcher;
    GHashTable *by_subject, *by_ancestor; /* from keys to buckets */
    unsigned kinds;                       /* a bit for each KeyKind in use */
    const Lineage **lineages;             /* by element */
    unsigned visit;
    guint64 deadline;      /* the matcher's step at which a search gives up */
    guint64 sorting_steps; /* what it will take the cascade to order all matches so far */
    GArray *keys;
    GPtrArray *matches;
};

static Key extend_key(Key key, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        key = (key ^ (guchar)text[i]) * 16777619U;
    return key;
}

static Key make_key(KeyKind kind, const char *text)
{
    return extend_key(kind, text, strlen(text));
}

static Key position_key(int position, bool from_end, bool of_type)
{
    return ((Key)position * 4 + from_end * 2U + of_type) * 2654435761U + KEY_POSITION;
}

/* KEY_ANY for a test that gives no key. */
static KeyKind key_of_test(const SpTest *test, Key *key)
{
    if (test->kind == SP_TEST_NTH && !test->step && !test->list && test->offset > 1) {
        *key = position_key(test->offset, test->from_end, test->of_type);
        return KEY_POSITION;
    }
    KeyKind kind = test->kind == SP_TEST_TYPE    ? KEY_TYPE
                   : test->kind == SP_TEST_ID    ? KEY_ID
                   : test->kind == SP_TEST_CLASS ? KEY_CLASS
                                                 : KEY_ANY;
    if (test->kind == SP_TEST_ATTRIBUTE && !test->any_namespace)
        kind = KEY_ATTRIBUTE;
    *key = make_key(kind, kind == KEY_ANY ? "" : test->name);
    if (kind == KEY_ATTRIBUTE && test->comparison == '=' && !test->ignore_case)
        *key = extend_key(*key, test->value, strlen(test->value));
    return kind;
}

static Bucket *find_bucket(GHashTable *buckets, Key key)
{
    return g_hash_table_lookup(buckets, GUINT_TO_POINTER(key));
}

typedef struct {
    GHashTable *buckets;
    KeyKind kind;
    Key key;
    unsigned cost;
} Place;

/* Prefers emptier buckets, and features that fewer elements have. */
static void consider(Place *best, GHashTable *buckets, const SpCompound *compound, unsigned penalty)
{
    for (const SpTest *test = compound->tests; test; test = test->next) {
        Place place = {buckets};
        place.kind = key_of_test(test, &place.key);
        const Bucket *bucket = find_bucket(buckets, place.key);
        place.cost = penalty + (bucket ? bucket->size : 0) + (place.kind == KEY_TYPE ? 16 : 0);
        if (place.kind != KEY_ANY && place.cost < best->cost)
            *best = place;
    }
}

static void file_rule(SpRuleIndex *index, const SpRule *rule)
{
    const SpCompound *compound = rule->selector->subject;
    Place place = {index->by_subject, KEY_ANY, make_key(KEY_ANY, ""), G_MAXUINT};
    consider(&place, index->by_subject, compound, 0);
    for (; compound->next; compound = compound->next)
        if (compound->relation == SP_RELATION_PARENT || compound->relation == SP_RELATION_ANCESTOR)
            consider(&place, index->by_ancestor, compound->next, 4);

    Bucket *bucket = find_bucket(place.buckets, place.key);
    if (!bucket) {
        bucket = SP_ARENA_NEW(index->arena, Bucket, 1);
        g_hash_table_insert(place.buckets, GUINT_TO_POINTER(place.key), bucket);
    }
    bucket->entries = sp_arena_copy(index->arena, &(Entry){rule, bucket->entries}, sizeof(Entry));
    bucket->size++;
    index->kinds |= 1U << place.kind;
}

static void add_key(SpRuleIndex *index, Key key)
{
    g_array_append_val(index->keys, key);
}

static void list_keys(SpRuleIndex *index, const SpElement *element)
{
    g_array_set_size(index->keys, 0);
    add_key(index, make_key(KEY_ANY, ""));
    add_key(index, make_key(KEY_TYPE, element->name));
    if (element->id)
        add_key(index, make_key(KEY_ID, element->id));
    const char *classes = sp_element_get(element, "class");
    for (size_t length; classes && (length = sp_next_word(&classes)); classes += length)
        add_key(index, extend_key(KEY_CLASS, classes, length));
    for (unsigned i = 0; index->kinds & 1U << KEY_ATTRIBUTE && i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        Key key = make_key(KEY_ATTRIBUTE, attribute->name);
        add_key(index, key);
        add_key(index, extend_key(key, attribute->value, strlen(attribute->value)));
    }
    for (int i = 0; index->kinds & 1U << KEY_POSITION && i < 4; i++)
        add_key(index, position_key(sp_matcher_position(index->matcher, element, i / 2, i % 2),
                                    i / 2, i % 2));
}

static void trace_lineages(SpRuleIndex *index, const SpDocument *document)
{
    index->lineages = SP_ARENA_NEW(index->arena, const Lineage *, document->element_count);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        if (!element->first_child)
            continue;
        const Lineage *lineage = element->parent ? index->lineages[element->parent->index] : NULL;
        list_keys(index, element);
        for (unsigned k = 0; k < index->keys->len; k++) {
            Bucket *bucket = find_bucket(index->by_ancestor, g_array_index(index->keys, Key, k));
            if (bucket)
                lineage = sp_arena_copy(index->arena, &(Lineage){bucket, lineage}, sizeof(Lineage));
        }
        index->lineages[i] = lineage;
    }
}

static void clear_index(void *data)
{
    SpRuleIndex *index = data;
    sp_matcher_free(index->matcher);
    g_hash_table_unref(index->by_subject);
    g_hash_table_unref(index->by_ancestor);
    g_array_unref(index->keys);
    g_ptr_array_unref(index->matches);
}

SpRuleIndex *sp_rule_index_new(const SpStyleContext *context, const SpSheets *sheets)
{
    SpRuleIndex *index = SP_ARENA_NEW(context->arena, SpRuleIndex, 1);
    *index = (SpRuleIndex){context->arena,
                           sp_matcher_new(context->document, context->view),
                           g_hash_table_new(NULL, NULL),
                           g_hash_table_new(NULL, NULL),
                           .keys = g_array_new(false, false, sizeof(Key)),
                           .matches = g_ptr_array_new()};
    for (unsigned i = 0; i < sheets->rules->len; i++)
        file_rule(index, &g_array_index(sheets->rules, SpRule, i));
    if (g_hash_table_size(index->by_ancestor))
        trace_lineages(index, context->document);
    return sp_arena_adopt(context->arena, index, clear_index);
}

static void try_bucket(SpRuleIndex *index, Bucket *bucket, const SpElement *element,
                       const SpElement *scope, SpMatchMode mode)
{
    if (!bucket || bucket->visit == index->visit)
        return;
    bucket->visit = index->visit;
    for (const Entry *entry = bucket->entries; entry; entry = entry->next)
        if (sp_matcher_steps(index->matcher) <= index->deadline &&
            sp_matcher_matches(index->matcher, entry->rule->selector, element, scope, mode))
            g_ptr_array_add(index->matches, (void *)entry->rule);
}

GPtrArray *sp_rule_index_match(SpRuleIndex *index, const SpElement *element, const SpElement *scope,
                               SpMatchMode mode)
{
    g_ptr_array_set_size(index->matches, 0);
    if (!index->kinds)
        return index->matches;
    index->visit++;
    index->deadline = mode == SP_MATCH_NOW
                          ? sp_matcher_steps(index->matcher) + SP_LIMIT_CSS_MATCHING
                          : G_MAXUINT64;
    list_keys(index, element);
    for (unsigned i = 0; i < index->keys->len; i++)
        try_bucket(index, find_bucket(index->by_subject, g_array_index(index->keys, Key, i)),
                   element, scope, mode);
    if (index->lineages && element->parent)
        for (const Lineage *line = index->lineages[element->parent->index]; line; line = line->next)
            try_bucket(index, line->bucket, element, scope, mode);
    index->sorting_steps += (guint64)index->matches->len * g_bit_storage(index->matches->len);
    return index->matches;
}

bool sp_rule_index_is_spent(const SpRuleIndex *index)
{
    return sp_matcher_steps(index->matcher) + index->sorting_steps > SP_LIMIT_CSS_MATCHING;
}
