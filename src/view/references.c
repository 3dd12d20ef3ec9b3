/* Follows references from an element, through attributes and through the rules that may match. */
#include "view/references.h"

#include "style/match.h"
#include "svg/element.h"
#include "syntax/css/rule.h"

/* A top-level rule of a style element. */
typedef struct {
    const SpElement *sheet;
    const char *text;
    unsigned order;
} Rule;

/* A rule is filed under a key that an element must have for it to matter: ".class", "#id" or this
 * one. Only text needs a font, which can be most of a file. */
#define ANY_KEY "*"
#define TEXT_KEY "text"

struct SpReferences {
    const SpDocument *document;
    SpArena *arena;
    GHashTable *rules;      /* from a key to a GPtrArray of Rule */
    GHashTable *animations; /* from an element to a GPtrArray of those that name it in their href */
    unsigned rule_count;
};

static void file_under(GHashTable *table, const void *key, const void *value)
{
    GPtrArray *list = g_hash_table_lookup(table, key);
    if (!list)
        g_hash_table_insert(table, (void *)key, list = g_ptr_array_new());
    g_ptr_array_add(list, (void *)value);
}

/* The last class or id of a selector, outside any function. */
static const char *key_of(SpReferences *references, SpCssCursor selector)
{
    g_autoptr(GString) key = g_string_new(ANY_KEY);
    bool after_dot = false;
    for (SpCssToken token; (token = sp_css_next(&selector)).kind;) {
        if (token.kind == SP_CSS_HASH || (after_dot && token.kind == SP_CSS_IDENT))
            sp_css_append_name(g_string_assign(key, after_dot ? "." : "#"), &token);
        after_dot = sp_css_is_delim(&token, '.');
    }
    return sp_arena_strdup(references->arena, key->str);
}

static void index_sheet(SpReferences *references, const SpElement *sheet)
{
    g_autoptr(GString) text = g_string_new(sheet->text);
    SP_FOR_CHILDREN (SpElement, child, sheet)
        g_string_append(text, child->tail);
    SpCssItem item;
    for (SpCssCursor rest = sp_css_cursor(text->str); sp_css_next_rule(&rest, &item);) {
        Rule *rule = SP_ARENA_NEW(references->arena, Rule, 1);
        size_t length = (size_t)(rest.at - item.name.start);
        *rule = (Rule){sheet, sp_arena_strndup(references->arena, item.name.start, length),
                       references->rule_count++};
        if (item.kind == SP_CSS_AT_RULE)
            file_under(references->rules,
                       g_str_equal(item.name.word, "font-face") ? TEXT_KEY : ANY_KEY, rule);
        for (bool more = item.kind == SP_CSS_STYLE_RULE; more;) {
            SpCssCursor selector;
            more = sp_css_split(&item.value, ',', &selector);
            file_under(references->rules, key_of(references, selector), rule);
        }
    }
}

SpReferences *sp_references_new(const SpDocument *document)
{
    SpReferences *references = g_new(SpReferences, 1);
    GDestroyNotify free_list = (GDestroyNotify)g_ptr_array_unref;
    *references = (SpReferences){document, sp_arena_new(),
                                 g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_list),
                                 g_hash_table_new_full(NULL, NULL, NULL, free_list)};
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        if (element->tag == SP_TAG_STYLE)
            index_sheet(references, element);
        const SpElement *driven = sp_tag_is_animation(element->tag)
                                      ? sp_document_resolve(document, sp_element_href(element))
                                      : NULL;
        if (driven)
            file_under(references->animations, driven, element);
    }
    return references;
}

void sp_references_free(SpReferences *references)
{
    if (!references)
        return;
    g_hash_table_unref(references->rules);
    g_hash_table_unref(references->animations);
    sp_arena_free(references->arena);
    g_free(references);
}

/* One search. */
typedef struct {
    const SpReferences *references;
    GPtrArray *wholes; /* elements that are needed with all below them, in the order found */
    GHashTable *queued;
    GHashTable *seen;  /* elements whose own needs have been followed */
    GHashTable *keys;  /* the lists of rules that have been taken */
    GHashTable *rules; /* a set of Rule */
} Search;

static Search search_new(const SpReferences *references)
{
    return (Search){references,
                    g_ptr_array_new(),
                    g_hash_table_new(NULL, NULL),
                    g_hash_table_new(NULL, NULL),
                    g_hash_table_new(NULL, NULL),
                    g_hash_table_new(NULL, NULL)};
}

static void search_clear(Search *search)
{
    g_ptr_array_unref(search->wholes);
    g_hash_table_unref(search->queued);
    g_hash_table_unref(search->seen);
    g_hash_table_unref(search->keys);
    g_hash_table_unref(search->rules);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static void need(Search *search, const SpElement *element)
{
    /* Markup in an entity has no bytes of its own to cut. */
    while (element && element->from_entity)
        element = element->parent;
    if (element && g_hash_table_add(search->queued, (void *)element))
        g_ptr_array_add(search->wholes, (void *)element);
}

static void need_named(Search *search, const char *start, size_t length)
{
    g_autofree char *url = g_strdup_printf("#%.*s", (int)length, start);
    need(search, sp_document_resolve(search->references->document, url));
}

static void follow_urls(Search *search, const char *text)
{
    for (const char *open = strchr(text, '('); open; open = strchr(open + 1, '(')) {
        const char *url = open + 1 + strspn(open + 1, " \t\r\n");
        const char *end = *url == '"' ? "\"" : *url == '\'' ? "'" : ")";
        url += *end != ')';
        if (*url == '#')
            need_named(search, url + 1, strcspn(url + 1, end));
    }
}

/* An animation's values can be hrefs, and its times can name other elements, as in "a.end+1s". */
static void follow_list(Search *search, const char *list)
{
    for (; *(list += strspn(list, "; \t\r\n#")); list += strcspn(list, ";")) {
        need_named(search, list, strcspn(list, ";"));
        need_named(search, list, strcspn(list, ";."));
    }
}

static void take_rules(Search *search, const char *key)
{
    const GPtrArray *rules = g_hash_table_lookup(search->references->rules, key);
    if (!rules || !g_hash_table_add(search->keys, (void *)rules))
        return;
    for (unsigned i = 0; i < rules->len; i++) {
        const Rule *rule = rules->pdata[i];
        if (!g_hash_table_add(search->rules, (void *)rule))
            continue;
        follow_urls(search, rule->text);
        if (rule->sheet->from_entity)
            need(search, rule->sheet);
    }
}

static void follow_rules(Search *search, const SpElement *element)
{
    g_autoptr(GString) key = g_string_new("#");
    if (element->id)
        take_rules(search, g_string_append(key, element->id)->str);
    const char *classes = sp_element_get(element, "class");
    for (size_t length; classes && (length = sp_next_word(&classes)); classes += length)
        take_rules(search,
                   g_string_append_len(g_string_assign(key, "."), classes, (gssize)length)->str);
    take_rules(search, element->tag == SP_TAG_TEXT ? TEXT_KEY : ANY_KEY);
}

static void follow_own(Search *search, const SpElement *element)
{
    const SpReferences *references = search->references;
    for (unsigned i = 0; i < element->attribute_count; i++) {
        follow_urls(search, element->attributes[i].value);
        if (sp_tag_is_animation(element->tag))
            follow_list(search, element->attributes[i].value);
    }
    if (element->tag != SP_TAG_A)
        need(search, sp_document_resolve(references->document, sp_element_href(element)));
    const GPtrArray *animations = g_hash_table_lookup(references->animations, element);
    for (unsigned i = 0; animations && i < animations->len; i++)
        need(search, animations->pdata[i]);
    if (references->rule_count)
        follow_rules(search, element);
}

static void follow_subtree(Search *search, const SpElement *element)
{
    if (g_hash_table_add(search->seen, (void *)element))
        follow_own(search, element);
    SP_FOR_CHILDREN (SpElement, child, element)
        if (!g_hash_table_contains(search->queued, child))
            follow_subtree(search, child);
}

/* A definition inherits from its ancestors, so what they refer to is needed too. */
static void run(Search *search)
{
    for (unsigned i = 0; i < search->wholes->len; i++) {
        const SpElement *element = search->wholes->pdata[i];
        follow_subtree(search, element);
        while ((element = element->parent) && g_hash_table_add(search->seen, (void *)element))
            follow_own(search, element);
    }
}

static void add_part(GArray *parts, SpExcerptPart part)
{
    g_array_append_val(parts, part);
    while ((part = (SpExcerptPart){part.element->parent}).element)
        g_array_append_val(parts, part);
}

static int by_order(const void *first, const void *second)
{
    return (int)((const Rule *)first)->order - (int)((const Rule *)second)->order;
}

/* Each style element goes in with those of its rules that were taken. */
static void add_sheets(const Search *search, GArray *parts, SpArena *arena)
{
    g_autoptr(GList) rules = g_list_sort(g_hash_table_get_keys(search->rules), by_order);
    g_autoptr(GString) text = g_string_new(NULL);
    for (const GList *link = rules; link; link = link->next) {
        const Rule *rule = link->data;
        g_string_append(text, rule->text);
        if (link->next && ((const Rule *)link->next->data)->sheet == rule->sheet)
            continue;
        add_part(parts, (SpExcerptPart){rule->sheet, false, sp_arena_strdup(arena, text->str)});
        g_string_truncate(text, 0);
    }
}

SpExcerpt *sp_references_cut(const SpReferences *references, const SpElement *element,
                             const GPtrArray *others)
{
    g_auto(Search) search = search_new(references);
    need(&search, element);
    for (unsigned i = 0; others && i < others->len; i++)
        need(&search, others->pdata[i]);
    run(&search);
    g_autoptr(SpArena) arena = sp_arena_new();
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(SpExcerptPart));
    add_part(parts, (SpExcerptPart){references->document->root});
    for (unsigned i = 0; i < search.wholes->len; i++)
        add_part(parts, (SpExcerptPart){search.wholes->pdata[i], true});
    add_sheets(&search, parts, arena);
    return sp_excerpt_new(references->document, parts);
}

void sp_references_mark_targets(const SpReferences *references, bool *marked)
{
    const SpDocument *document = references->document;
    g_auto(Search) search = search_new(references);
    for (unsigned i = 0; i < document->element_count; i++)
        follow_own(&search, document->elements[i]);
    for (unsigned i = 0; i < search.wholes->len; i++)
        marked[((const SpElement *)search.wholes->pdata[i])->index] = true;
}

void sp_references_close(const SpReferences *references, bool *marked)
{
    const SpDocument *document = references->document;
    g_auto(Search) search = search_new(references);
    for (unsigned i = 0; i < document->element_count; i++)
        if (marked[i])
            need(&search, document->elements[i]);
    run(&search);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        marked[i] = g_hash_table_contains(search.queued, element) ||
                    (element->parent && marked[element->parent->index]);
    }
}
