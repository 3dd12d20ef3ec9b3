/* Selectors against elements. */
#include "style/match.h"

/* A walk along siblings or ancestors leaves a note at every STRIDE-th element. */
enum { MOST_NOTES = 1 << 20, STRIDE = 32, UNKNOWN = -1 };

typedef struct {
    const void *subject; /* a compound, a list or a test */
    const SpElement *element, *scope;
    SpMatchMode mode;
    int answer;
} Note;

struct SpMatcher {
    const SpDocument *document;
    const SpView *view;
    const SpElement *target;
    GHashTable *notes;
    guint64 steps;
    int (*positions)[2][2]; /* by element, from_end and of_type; 0 until counted */
};

typedef struct {
    SpMatcher *matcher;
    const SpElement *scope;
    SpMatchMode mode;
} Query;

static guint hash_note(const void *key)
{
    const Note *note = key;
    return (guint)((guintptr)note->subject >> 3) * 2654435761U + note->element->index * 3 +
           note->mode + (note->scope ? note->scope->index * 40503U : 0);
}

static gboolean equal_notes(const void *first, const void *second)
{
    const Note *a = first, *b = second;
    return a->subject == b->subject && a->element == b->element && a->scope == b->scope &&
           a->mode == b->mode;
}

SpMatcher *sp_matcher_new(const SpDocument *document, const SpView *view)
{
    SpMatcher *matcher = g_new0(SpMatcher, 1);
    matcher->document = document;
    matcher->view = view;
    matcher->target = sp_view_target(view, document);
    matcher->notes = g_hash_table_new_full(hash_note, equal_notes, g_free, NULL);
    return matcher;
}

void sp_matcher_free(SpMatcher *matcher)
{
    g_hash_table_unref(matcher->notes);
    g_free(matcher->positions);
    g_free(matcher);
}

guint64 sp_matcher_steps(const SpMatcher *matcher)
{
    return matcher->steps;
}

static int recall(const Query *query, const void *subject, const SpElement *element)
{
    const Note *note = g_hash_table_lookup(query->matcher->notes,
                                           &(Note){subject, element, query->scope, query->mode});
    return note ? note->answer : UNKNOWN;
}

static int remember(const Query *query, const void *subject, const SpElement *element, int answer)
{
    Note note = {subject, element, query->scope, query->mode, answer};
    g_hash_table_add(query->matcher->notes, g_memdup2(&note, sizeof note));
    return answer;
}

static const SpElement *step(const Query *query, const SpElement *element, SpRelation relation)
{
    if (element == query->scope)
        return NULL;
    if (relation == SP_RELATION_PARENT || relation == SP_RELATION_ANCESTOR)
        return element->parent;
    return relation == SP_RELATION_NEXT || relation == SP_RELATION_LATER ? element->next
                                                                         : element->previous;
}

size_t sp_next_word(const char **cursor)
{
    *cursor += strspn(*cursor, " \t\n\r\f");
    return strcspn(*cursor, " \t\n\r\f");
}

static bool same_text(const char *first, const char *second, size_t length, bool ignore_case)
{
    return (ignore_case ? g_ascii_strncasecmp : strncmp)(first, second, length) == 0;
}

static bool has_word(const char *list, const char *word, bool ignore_case)
{
    for (size_t length, wanted = strlen(word); (length = sp_next_word(&list)); list += length)
        if (length == wanted && same_text(list, word, length, ignore_case))
            return true;
    return false;
}

static bool compare_value(const char *actual, const char *wanted, char comparison, bool ignore_case)
{
    size_t size = strlen(actual), length = strlen(wanted);
    if (comparison == '~')
        return has_word(actual, wanted, ignore_case);
    if (length > size || (!length && strchr("^$*", comparison)))
        return false;
    size_t first = comparison == '$' ? size - length : 0;
    size_t last = comparison == '*' ? size - length : first;
    if ((comparison == '=' && length != size) ||
        (comparison == '|' && length != size && actual[length] != '-'))
        return false;
    for (size_t at = first; at <= last; at++)
        if (same_text(actual + at, wanted, length, ignore_case))
            return true;
    return false;
}

static bool has_attribute(const SpElement *element, const SpTest *test)
{
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        const char *colon = test->any_namespace ? strchr(attribute->name, ':') : NULL;
        if (g_str_equal(colon ? colon + 1 : attribute->name, test->name) &&
            (!test->comparison ||
             compare_value(attribute->value, test->value, test->comparison, test->ignore_case)))
            return true;
    }
    return false;
}

static bool has_language(const SpView *view, const SpElement *element, const char *wanted)
{
    for (; element; element = element->parent) {
        const char *language = sp_element_get(element, "xml:lang");
        if (language || (language = sp_element_get(element, "lang")))
            return compare_value(language, wanted, '|', true);
    }
    return sp_view_kind(view) == SP_VIEW_LANG && compare_value(view->argument, wanted, '|', true);
}

/* A view turns its state on for every element. */
static bool is_in_state(const Query *query, const SpElement *element, const char *state)
{
    const SpView *view = query->matcher->view;
    if (query->mode != SP_MATCH_NOW)
        return query->mode == SP_MATCH_IN_SOME_STATE;
    if (g_str_equal(state, "target"))
        return element == query->matcher->target && !query->scope;
    return g_strcmp0(sp_view_state(view), state) == 0;
}

static void count_children(SpMatcher *matcher, const SpElement *parent)
{
    g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
    int total = 0;
    SP_FOR_CHILDREN (SpElement, child, parent) {
        int of_type = GPOINTER_TO_INT(g_hash_table_lookup(counts, child->name)) + 1;
        g_hash_table_insert(counts, (void *)child->name, GINT_TO_POINTER(of_type));
        matcher->positions[child->index][0][0] = ++total;
        matcher->positions[child->index][0][1] = of_type;
    }
    SP_FOR_CHILDREN (SpElement, child, parent) {
        int(*places)[2] = matcher->positions[child->index];
        places[1][0] = total + 1 - places[0][0];
        places[1][1] = GPOINTER_TO_INT(g_hash_table_lookup(counts, child->name)) + 1 - places[0][1];
    }
}

int sp_matcher_position(SpMatcher *matcher, const SpElement *element, bool from_end, bool of_type)
{
    if (!element->parent)
        return 1;
    if (!matcher->positions)
        matcher->positions =
            g_malloc0_n(matcher->document->element_count, sizeof *matcher->positions);
    if (!matcher->positions[element->index][0][0])
        count_children(matcher, element->parent);
    return matcher->positions[element->index][from_end][of_type];
}

static bool match_compound(const Query *query, const SpCompound *compound,
                           const SpElement *element);

static bool match_list(const Query *query, const SpSelector *list, const SpElement *element)
{
    /* Nested rules share their parent's list, which would be tried twice as often at each level. */
    bool worth_a_note = list && list->size > 1;
    int known = worth_a_note ? recall(query, list, element) : UNKNOWN;
    if (known != UNKNOWN)
        return known;
    const SpSelector *selector = list;
    while (selector && !match_compound(query, selector->subject, element))
        selector = selector->next;
    return worth_a_note ? remember(query, list, element, selector != NULL) : selector != NULL;
}

/* How many of the element and its siblings on one side match the test's list. */
static int count_matching(const Query *query, const SpTest *test, const SpElement *element)
{
    SpRelation side = test->from_end ? SP_RELATION_LATER : SP_RELATION_EARLIER;
    const SpElement *end = element;
    int total = 0, known = UNKNOWN;
    for (; end && (known = recall(query, test, end)) == UNKNOWN; end = step(query, end, side))
        total += match_list(query, test->list, end);
    total += MAX(known, 0);
    for (int i = 0, left = total; element != end; element = step(query, element, side), i++) {
        if (i % STRIDE == 0)
            remember(query, test, element, left);
        left -= match_list(query, test->list, element);
    }
    return total;
}

static bool match_nth(const Query *query, const SpTest *test, const SpElement *element)
{
    int position = 1;
    if (test->list && !match_list(query, test->list, element))
        return false;
    if (test->list)
        position = count_matching(query, test, element);
    else if (element != query->scope)
        position = sp_matcher_position(query->matcher, element, test->from_end, test->of_type);
    int distance = position - test->offset;
    return test->step ? distance % test->step == 0 && distance / test->step >= 0 : distance == 0;
}

static bool match_any(const Query *query, const SpTest *test, const SpElement *element)
{
    Query inner = *query;
    if (test->negated && query->mode != SP_MATCH_NOW)
        inner.mode = query->mode == SP_MATCH_IN_SOME_STATE ? SP_MATCH_IN_EVERY_STATE
                                                           : SP_MATCH_IN_SOME_STATE;
    return match_list(&inner, test->list, element);
}

static bool passes(const Query *query, const SpTest *test, const SpElement *element)
{
    switch (test->kind) {
    case SP_TEST_TYPE:
        return g_str_equal(element->name, test->name);
    case SP_TEST_ID:
        return g_strcmp0(element->id, test->name) == 0;
    case SP_TEST_CLASS: {
        const char *classes = sp_element_get(element, "class");
        return classes && has_word(classes, test->name, false);
    }
    case SP_TEST_ATTRIBUTE:
        return has_attribute(element, test);
    case SP_TEST_NAMESPACE:
        return element->tag != SP_TAG_FOREIGN;
    case SP_TEST_ROOT:
        return !element->parent && !query->scope;
    case SP_TEST_EMPTY:
        return !element->first_child && !*element->text;
    case SP_TEST_NTH:
        return match_nth(query, test, element);
    case SP_TEST_ANY:
        return match_any(query, test, element);
    case SP_TEST_LANG:
        return has_language(query->matcher->view, element, test->name);
    case SP_TEST_LINK:
        return element->tag == SP_TAG_A && sp_element_href(element);
    case SP_TEST_STATE:
        return is_in_state(query, element, test->name);
    default:
        return false;
    }
}

/* Whether `start`, or an element that further steps reach, matches. */
static bool search_along(const Query *query, const SpCompound *compound, const SpElement *start,
                         SpRelation relation)
{
    const SpElement *end = start;
    int found = UNKNOWN;
    while (end && found == UNKNOWN && (found = recall(query, compound, end)) == UNKNOWN) {
        if (match_compound(query, compound, end))
            found = true;
        end = step(query, end, relation);
    }
    for (int i = 0; start != end; start = step(query, start, relation), i++)
        if (i % STRIDE == 0)
            remember(query, compound, start, found == true);
    return found == true;
}

static bool search_below(const Query *query, const SpCompound *compound, const SpElement *parent,
                         bool deep)
{
    int known = parent->first_child ? recall(query, compound, parent) : false;
    if (known != UNKNOWN)
        return known;
    const SpElement *child = parent->first_child;
    while (child && !match_compound(query, compound, child) &&
           !(deep && search_below(query, compound, child, true)))
        child = child->next;
    return remember(query, compound, parent, child != NULL);
}

static bool match_compound(const Query *query, const SpCompound *compound, const SpElement *element)
{
    query->matcher->steps++;
    for (const SpTest *test = compound->tests; test; test = test->next)
        if (passes(query, test, element) == test->negated)
            return false;
    SpRelation relation = compound->relation;
    if (!compound->next)
        return true;
    if (relation == SP_RELATION_CHILD || relation == SP_RELATION_DESCENDANT)
        return search_below(query, compound->next, element, relation == SP_RELATION_DESCENDANT);
    const SpElement *other = step(query, element, relation);
    if (relation == SP_RELATION_PARENT || relation == SP_RELATION_PREVIOUS ||
        relation == SP_RELATION_NEXT)
        return other && match_compound(query, compound->next, other);
    return search_along(query, compound->next, other, relation);
}

bool sp_matcher_matches(SpMatcher *matcher, const SpSelector *selector, const SpElement *element,
                        const SpElement *scope, SpMatchMode mode)
{
    if (g_hash_table_size(matcher->notes) > MOST_NOTES)
        g_hash_table_remove_all(matcher->notes);
    if (!(selector->traits & SP_SELECTOR_STATEFUL))
        mode = SP_MATCH_NOW;
    return match_compound(&(Query){matcher, scope, mode}, selector->subject, element);
}
