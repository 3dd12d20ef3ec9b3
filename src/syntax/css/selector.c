/* Parses selectors, and counts their specificity (Selectors 4). */
#include "syntax/css/selector.h"

#include "syntax/css/pseudo-class.h"

enum { ID_WEIGHT = 1 << 20, CLASS_WEIGHT = 1 << 10, TYPE_WEIGHT = 1, WEIGHT_MASK = 1023 };

typedef enum { LIST_STRICT, LIST_FORGIVING, LIST_RELATIVE, LIST_NESTED } ListKind;

/* One selector in the making. */
typedef struct {
    const SpSelectorContext *context;
    SpSelector *selector;
    SpCompound *compound;
    unsigned deepest_list;
} Builder;

static const SpSelector *parse_list(SpCssCursor text, const SpSelectorContext *context,
                                    ListKind kind);

static void add_weight(SpSelector *selector, guint32 weight)
{
    guint32 sum = 0;
    for (int shift = 0; shift <= 20; shift += 10) {
        guint32 part =
            (selector->specificity >> shift & WEIGHT_MASK) + (weight >> shift & WEIGHT_MASK);
        sum |= MIN(part, WEIGHT_MASK) << shift;
    }
    selector->specificity = sum;
}

static void note_name(GHashTable *names, const char *name)
{
    if (names)
        g_hash_table_add(names, (void *)name);
}

static void add_test(Builder *builder, SpTest test, guint32 weight)
{
    test.next = builder->compound->tests;
    builder->compound->tests = sp_arena_copy(builder->context->arena, &test, sizeof test);
    add_weight(builder->selector, weight);
    if (test.kind == SP_TEST_TYPE)
        note_name(builder->context->types, test.name);
    else if (test.kind == SP_TEST_ID || test.kind == SP_TEST_CLASS)
        note_name(builder->context->attributes, test.kind == SP_TEST_ID ? "id" : "class");
    else if (test.kind == SP_TEST_ATTRIBUTE)
        note_name(builder->context->attributes, test.name);
}

/* Takes over the traits of a nested list. Returns its greatest specificity. */
static guint32 absorb(Builder *builder, const SpSelector *list)
{
    guint32 greatest = 0;
    for (; list; list = list->next) {
        greatest = MAX(greatest, list->specificity);
        builder->selector->traits |= list->traits;
        builder->deepest_list = MAX(builder->deepest_list, list->size);
    }
    return greatest;
}

static const char *find_namespace(const SpSelectorContext *context, const char *prefix)
{
    return context->namespaces ? g_hash_table_lookup(context->namespaces, prefix) : NULL;
}

/* Reads `prefix|`, and stores its URI: "*" for any, and "" for none. False for an unknown one. */
static bool take_namespace(SpCssCursor *cursor, Builder *builder, const char **uri)
{
    SpCssCursor after = *cursor;
    SpCssToken prefix = sp_css_next(&after);
    bool named = prefix.kind == SP_CSS_IDENT, any = sp_css_is_delim(&prefix, '*');
    SpCssToken bar = named || any ? sp_css_next(&after) : prefix;
    if (!sp_css_is_delim(&bar, '|') || (after.at < after.end && *after.at == '='))
        return true;
    *cursor = after;
    *uri = any ? "*" : "";
    if (named) {
        *uri = find_namespace(builder->context, sp_css_name(&prefix, builder->context->arena));
        builder->selector->traits |= SP_SELECTOR_BEYOND_LIBRSVG;
    }
    return *uri != NULL;
}

static bool take_type(SpCssCursor *cursor, Builder *builder)
{
    const char *start = cursor->at, *uri = find_namespace(builder->context, "");
    if (!take_namespace(cursor, builder, &uri))
        return false;
    if (uri && !g_str_equal(uri, "*")) {
        bool foreign = !g_str_equal(uri, "http://www.w3.org/2000/svg");
        add_test(builder, (SpTest){SP_TEST_NAMESPACE, .negated = foreign}, 0);
    }
    if (sp_css_peek(*cursor).kind != SP_CSS_IDENT)
        return sp_css_take_delim(cursor, '*') || cursor->at == start;
    SpCssToken name = sp_css_next(cursor);
    add_test(builder, (SpTest){SP_TEST_TYPE, .name = sp_css_name(&name, builder->context->arena)},
             TYPE_WEIGHT);
    return true;
}

/* Documents name attributes in these namespaces by the usual prefix, whatever they bind. */
static const char *qualify(const char *uri, const char *name, SpArena *arena)
{
    const char *prefix = g_str_equal(uri, "http://www.w3.org/1999/xlink")           ? "xlink:"
                         : g_str_equal(uri, "http://www.w3.org/XML/1998/namespace") ? "xml:"
                                                                                    : NULL;
    return prefix ? sp_arena_adopt(arena, g_strconcat(prefix, name, NULL), g_free) : name;
}

static bool parse_comparison(SpCssCursor text, SpArena *arena, SpTest *test)
{
    SpCssToken sign = sp_css_next(&text);
    if (sign.kind != SP_CSS_DELIM || !sign.delim || !strchr("=~|^$*", sign.delim) ||
        (sign.delim != '=' && !sp_css_take_delim(&text, '=')))
        return false;
    SpCssToken value = sp_css_next(&text);
    if (value.kind != SP_CSS_IDENT && value.kind != SP_CSS_STRING)
        return false;
    test->comparison = sign.delim;
    test->value = sp_css_name(&value, arena);
    test->ignore_case = sp_css_take_word(&text, "i");
    return sp_css_at_end(text);
}

static bool parse_attribute(SpCssCursor text, Builder *builder)
{
    SpArena *arena = builder->context->arena;
    const char *uri = "";
    if (!take_namespace(&text, builder, &uri))
        return false;
    SpCssToken name = sp_css_next(&text);
    if (name.kind != SP_CSS_IDENT)
        return false;
    SpTest test = {SP_TEST_ATTRIBUTE, .name = qualify(uri, sp_css_name(&name, arena), arena)};
    test.any_namespace = *uri && !strchr(test.name, ':');
    if (!sp_css_at_end(text) && !parse_comparison(text, arena, &test))
        return false;
    add_test(builder, test, CLASS_WEIGHT);
    return true;
}

static bool parse_nth(const SpCssToken *token, SpTest test, Builder *builder)
{
    SpCssCursor text = token->inside;
    if (!sp_css_take_progression(&text, &test.step, &test.offset))
        return false;
    if (!test.of_type && sp_css_take_word(&text, "of")) {
        test.list = parse_list(text, builder->context, LIST_STRICT);
        if (!test.list)
            return false;
        builder->selector->traits |= SP_SELECTOR_BEYOND_LIBRSVG;
    } else if (!sp_css_at_end(text)) {
        return false;
    }
    add_weight(builder->selector, absorb(builder, test.list));
    add_test(builder, test, CLASS_WEIGHT);
    return true;
}

static bool parse_logical(const SpCssToken *token, SpTest test, Builder *builder)
{
    ListKind kind = g_str_equal(token->word, "has") ? LIST_RELATIVE
                    : test.negated                  ? LIST_STRICT
                                                    : LIST_FORGIVING;
    test.list = parse_list(token->inside, builder->context, kind);
    guint32 weight = absorb(builder, test.list);
    add_test(builder, test, g_str_equal(token->word, "where") ? 0 : weight);
    return test.list || kind == LIST_FORGIVING;
}

static bool parse_pseudo(SpCssCursor *cursor, Builder *builder)
{
    bool is_element = sp_css_take_delim(cursor, ':');
    SpCssToken token = sp_css_next(cursor);
    const SpPseudo *pseudo = token.after_space ? NULL : sp_pseudo_find(&token, is_element);
    if (!pseudo)
        return false;
    SpTest test = pseudo->test;
    builder->selector->traits |= pseudo->traits;
    if (test.kind == SP_TEST_ANY)
        return parse_logical(&token, test, builder);
    if (test.kind == SP_TEST_NTH && token.kind == SP_CSS_FUNCTION)
        return parse_nth(&token, test, builder);
    if (test.kind == SP_TEST_STATE)
        test.name = sp_arena_strdup(builder->context->arena, token.word);
    if (test.kind == SP_TEST_LANG) {
        SpCssToken language = sp_css_next(&token.inside);
        if (language.kind != SP_CSS_IDENT || !sp_css_at_end(token.inside))
            return false;
        test.name = sp_css_name(&language, builder->context->arena);
        note_name(builder->context->attributes, "lang");
        note_name(builder->context->attributes, "xml:lang");
    }
    add_test(builder, test, CLASS_WEIGHT);
    if (g_str_has_prefix(token.word, "only-")) {
        test.from_end = true;
        add_test(builder, test, 0);
    }
    return true;
}

static void add_parent(Builder *builder)
{
    const SpSelector *parent = builder->context->parent;
    builder->selector->traits |= SP_SELECTOR_BEYOND_LIBRSVG;
    add_test(builder, (SpTest){parent ? SP_TEST_ANY : SP_TEST_ROOT, .list = parent},
             absorb(builder, parent));
}

static bool take_subclass(SpCssCursor *cursor, Builder *builder)
{
    SpCssToken token = sp_css_next(cursor);
    SpTestKind kind = SP_TEST_ID;
    if (sp_css_is_block(&token, '['))
        return parse_attribute(token.inside, builder);
    if (sp_css_is_delim(&token, ':'))
        return parse_pseudo(cursor, builder);
    if (sp_css_is_delim(&token, '&')) {
        add_parent(builder);
        return true;
    }
    if (sp_css_is_delim(&token, '.')) {
        kind = SP_TEST_CLASS;
        token = sp_css_next(cursor);
        if (token.kind != SP_CSS_IDENT || token.after_space)
            return false;
    } else if (token.kind != SP_CSS_HASH || !token.is_identifier) {
        return false;
    }
    add_test(builder, (SpTest){kind, .name = sp_css_name(&token, builder->context->arena)},
             kind == SP_TEST_ID ? ID_WEIGHT : CLASS_WEIGHT);
    return true;
}

static bool is_combinator(const SpCssToken *token)
{
    return sp_css_is_delim(token, '>') || sp_css_is_delim(token, '+') ||
           sp_css_is_delim(token, '~');
}

static bool take_compound(SpCssCursor *cursor, Builder *builder)
{
    const char *start = cursor->at;
    if (!take_type(cursor, builder))
        return false;
    for (;;) {
        SpCssToken next = sp_css_peek(*cursor);
        if (!next.kind || is_combinator(&next) || (next.after_space && cursor->at != start))
            return cursor->at != start;
        if (!take_subclass(cursor, builder))
            return false;
    }
}

static SpRelation take_combinator(SpCssCursor *cursor)
{
    if (sp_css_take_delim(cursor, '>'))
        return SP_RELATION_PARENT;
    if (sp_css_take_delim(cursor, '+'))
        return SP_RELATION_PREVIOUS;
    return sp_css_take_delim(cursor, '~') ? SP_RELATION_EARLIER : SP_RELATION_ANCESTOR;
}

/* Starts the compound to the right of the present one. In :has(), chains run from left to right. */
static void start_compound(Builder *builder, SpRelation relation, bool forward)
{
    SpCompound *left = builder->compound;
    SpCompound *right = builder->compound = SP_ARENA_NEW(builder->context->arena, SpCompound, 1);
    builder->selector->size++;
    if (left)
        builder->selector->traits |= SP_SELECTOR_STRUCTURAL;
    if (left && forward) {
        left->relation = relation + SP_RELATION_CHILD;
        left->next = right;
    } else {
        *right = (SpCompound){NULL, relation, left};
        builder->selector->subject = right;
    }
}

static bool is_ampersand(const SpCssToken *token)
{
    return sp_css_is_delim(token, '&');
}

static SpSelector *parse_complex(SpCssCursor text, const SpSelectorContext *context, ListKind kind)
{
    Builder builder = {context, SP_ARENA_NEW(context->arena, SpSelector, 1)};
    SpCssToken first = sp_css_peek(text);
    bool implies_parent =
        kind == LIST_NESTED && (is_combinator(&first) || !sp_css_contains(text, is_ampersand));
    if (!first.kind)
        return NULL;
    start_compound(&builder, SP_RELATION_PARENT, false);
    if (implies_parent)
        add_parent(&builder);
    else if (kind != LIST_RELATIVE && !take_compound(&text, &builder))
        return NULL;
    while (!sp_css_at_end(text)) {
        start_compound(&builder, take_combinator(&text), kind == LIST_RELATIVE);
        if (!take_compound(&text, &builder))
            return NULL;
    }
    builder.selector->size += builder.deepest_list;
    return builder.selector;
}

static const SpSelector *parse_list(SpCssCursor text, const SpSelectorContext *context,
                                    ListKind kind)
{
    const SpSelector *list = NULL;
    for (bool more = true; more;) {
        SpCssCursor part;
        more = sp_css_split(&text, ',', &part);
        SpSelector *selector = parse_complex(part, context, kind);
        if (!selector && kind != LIST_FORGIVING)
            return NULL;
        if (selector) {
            selector->next = list;
            list = selector;
        }
    }
    return list;
}

const SpSelector *sp_selector_parse(SpCssCursor text, const SpSelectorContext *context)
{
    return parse_list(text, context, context->parent ? LIST_NESTED : LIST_STRICT);
}
