/* Reads every style sheet of a document, and the sheet of the page around it, into rules. */
#include "style/sheet.h"

#include "base/limits.h"
#include "style/canonical.h"
#include "style/page.h"
#include "syntax/css/condition.h"

typedef struct {
    SpStyleContext *context;
    SpSheets *sheets;
    GHashTable *layers; /* by the parent's address and the name */
    unsigned sheet_count;
} Loader;

/* One sheet being read. */
typedef struct Source {
    Loader *loader;
    const struct Source *importer;
    const char *href; /* NULL for a style element */
    GHashTable *namespaces;
    bool past_imports;
    /* The line of `counted`. All of another file counts as the line that names it. */
    const char *counted;
    unsigned line;
} Source;

typedef struct {
    SpRuleCondition condition;
    const SpSelector *selectors; /* of the enclosing style rule, or NULL */
} Scope;

static void read_rules(Source *source, SpCssCursor text, Scope scope);
static void read_file(Loader *loader, const Source *importer, const char *href, Scope scope);
static void note_html_rule(Source *source, const SpCssItem *item, Scope scope);

static unsigned line_at(Source *source, const char *place)
{
    for (; !source->href && source->counted < place; source->counted++)
        source->line += *source->counted == '\n';
    return source->line;
}

static void add_declaration(Source *source, const SpCssItem *item, GPtrArray *declarations)
{
    const SpSpecified *specified = sp_specified_from_item(
        source->loader->context, item, SP_FROM_SHEET, line_at(source, item->name.start));
    for (; specified; specified = specified->next)
        g_ptr_array_add(declarations, (void *)specified);
}

static bool has_custom(const GPtrArray *declarations)
{
    for (unsigned i = 0; i < declarations->len; i++)
        if (((const SpSpecified *)declarations->pdata[i])->custom_name)
            return true;
    return false;
}

/* Under `*`, a property that inherits is harmless: the children declare it too. So is one
 * that is drawn only on the root, or makes the passes refuse anyway. */
static bool styles_any_element(const SpRule *rule)
{
    bool matters = false;
    for (const SpTest *test = rule->selector->subject->tests; test; test = test->next) {
        if (!test->negated && (test->kind <= SP_TEST_ATTRIBUTE || test->kind == SP_TEST_ROOT))
            return false;
        matters |= test->kind != SP_TEST_NAMESPACE;
    }
    for (unsigned i = 0; i < rule->count; i++) {
        const SpProperty *property = sp_property(rule->declarations[i]->property);
        matters |= (property->kind && !(property->flags & SP_INHERITED)) ||
                   property == sp_property(SP_PROPERTY_ANIMATION_NAME);
    }
    return matters;
}

/* Makes rules of the declarations so far, and empties the array. */
static void add_rules(Loader *loader, Scope scope, GPtrArray *declarations)
{
    SpSheets *sheets = loader->sheets;
    SpRule rule = {.count = declarations->len, .condition = scope.condition};
    rule.declarations =
        sp_arena_copy(loader->context->arena, declarations->pdata, rule.count * sizeof(void *));
    bool custom = has_custom(declarations);
    for (rule.selector = scope.selectors; rule.selector; rule.selector = rule.selector->next) {
        rule.order = sheets->rules->len;
        g_array_append_val(sheets->rules, rule);
        sheets->styles_any_element |= styles_any_element(&rule);
        sheets->traits |= rule.selector->traits;
        sheets->variables_vary |=
            custom && (rule.condition.varies || rule.selector->traits & SP_SELECTOR_STATEFUL);
    }
    g_ptr_array_set_size(declarations, 0);
}

static Scope with_quirk(Scope scope, SpQuirk quirk)
{
    SpRuleCondition *condition = &scope.condition;
    if (!condition->quirk.readers)
        condition->quirk = quirk;
    condition->holds &= condition->quirk.readers == quirk.readers;
    return scope;
}

static Scope nested(Scope scope)
{
    return with_quirk(scope, (SpQuirk){SP_ONLY_BROWSERS_READ, SP_DEVIATION_CSS_NESTED_RULES});
}

static Scope idle(Scope scope)
{
    return with_quirk(scope, (SpQuirk){SP_ONLY_LIBRSVG_READS, SP_DEVIATION_CSS_IDLE_SHEETS});
}

static bool needs_html(const SpSelector *selectors)
{
    for (; selectors; selectors = selectors->next)
        for (const SpCompound *part = selectors->subject; part; part = part->next)
            for (const SpTest *test = part->tests; test; test = test->next)
                if (test->kind == SP_TEST_NEVER || needs_html(test->list))
                    return true;
    return false;
}

static void read_style_rule(Source *source, const SpCssItem *item, Scope scope)
{
    Loader *loader = source->loader;
    SpSelectorContext context = {loader->context->arena, source->namespaces, scope.selectors,
                                 loader->sheets->tested_types, loader->sheets->tested_attributes};
    scope.selectors = sp_selector_parse(item->value, &context);
    if (!scope.selectors)
        return;
    for (const SpSelector *selector = scope.selectors; selector; selector = selector->next) {
        if (selector->traits & SP_SELECTOR_BEYOND_LIBRSVG)
            scope = with_quirk(scope, (SpQuirk){SP_ONLY_BROWSERS_READ, SP_DEVIATION_CSS_SELECTORS});
        if (selector->size > SP_LIMIT_CSS_COMPOUNDS)
            sp_style_exceed(loader->context, line_at(source, item->name.start),
                            "a selector has too many parts", SP_LIMIT_CSS_COMPOUNDS);
    }
    /* The selector of a nested rule is not searched, since & can make it very large. */
    if (context.parent || needs_html(scope.selectors))
        note_html_rule(source, item, scope);
    source->past_imports = true;
    read_rules(source, item->block, scope);
}

static const SpMediaRule *add_media(const Loader *loader, const SpMediaRule *outer,
                                    SpCssCursor queries)
{
    if (sp_css_media_is_universal(queries))
        return outer;
    SpArena *arena = loader->context->arena;
    SpMediaRule rule = {sp_arena_strndup(arena, queries.at, (size_t)(queries.end - queries.at)),
                        outer};
    return sp_arena_copy(arena, &rule, sizeof rule);
}

static Scope under_media(const Loader *loader, Scope scope, SpCssCursor queries)
{
    scope.condition.holds &= sp_css_media_holds(queries, &loader->context->media);
    scope.condition.media = add_media(loader, scope.condition.media, queries);
    scope.condition.varies |= !sp_css_media_is_universal(queries);
    scope.condition.varies_on_screen |= !sp_css_media_is_any_screen(queries);
    return scope;
}

static void read_media(Source *source, const SpCssItem *item, Scope scope)
{
    read_rules(source, item->block, nested(under_media(source->loader, scope, item->value)));
}

/* A value that svgproof does not read is guessed to be one that browsers do. */
static bool is_supported(const SpCssToken *test, void *data)
{
    const Source *source = data;
    SpStyleContext *context = source->loader->context;
    SpCssCursor inside = test->inside;
    SpCssItem item;
    if (sp_css_is(test, SP_CSS_FUNCTION, "selector"))
        return sp_selector_parse(inside, &(SpSelectorContext){context->arena, source->namespaces});
    if ((test->kind != SP_CSS_BLOCK && !sp_css_is(test, SP_CSS_FUNCTION, "supports")) ||
        !sp_css_next_declaration(&inside, &item))
        return false;
    const SpSpecified *specified =
        sp_specified_from_item(context, &item, SP_FROM_SHEET, source->line);
    if (specified && specified->kind == SP_VALUE_UNREAD)
        sp_style_note_unknown(context, "@supports", source->line);
    return specified && specified->quirk.readers != SP_ONLY_LIBRSVG_READS;
}

static void read_supports(Source *source, const SpCssItem *item, Scope scope)
{
    if (sp_css_supports_holds(item->value, is_supported, source))
        read_rules(source, item->block, nested(scope));
}

static SpLayer *add_layer(Loader *loader, SpLayer *parent)
{
    SpLayer *layer = SP_ARENA_NEW(loader->context->arena, SpLayer, 1);
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = layer;
    parent->last_child = layer;
    return layer;
}

/* The layer that a name such as base.icons gives below `layer`; a new one for no name. */
static SpLayer *find_layer(Loader *loader, SpLayer *layer, SpCssCursor name)
{
    if (sp_css_at_end(name))
        return add_layer(loader, layer);
    int parts = 0;
    do {
        SpCssToken part = sp_css_next(&name);
        char *key =
            g_strdup_printf("%p %s", (void *)layer, sp_css_name(&part, loader->context->arena));
        SpLayer *known = g_hash_table_lookup(loader->layers, key);
        layer = known ? known : add_layer(loader, layer);
        g_hash_table_insert(loader->layers, key, layer);
    } while (sp_css_take_delim(&name, '.') && ++parts < SP_LIMIT_CSS_NESTING);
    return layer;
}

static unsigned rank_layers(SpLayer *layer, unsigned last_rank)
{
    for (SpLayer *child = layer->first_child; child; child = child->next)
        last_rank = rank_layers(child, last_rank);
    return layer->rank = last_rank + 1;
}

static void read_layer(Source *source, const SpCssItem *item, Scope scope)
{
    if (item->block.at) {
        scope.condition.layer = find_layer(source->loader, scope.condition.layer, item->value);
        read_rules(source, item->block, nested(scope));
        return;
    }
    SpCssCursor names = item->value, name;
    for (bool more = true; more;) {
        more = sp_css_split(&names, ',', &name);
        find_layer(source->loader, scope.condition.layer, name);
    }
}

static const char *take_address(SpCssCursor *cursor, SpArena *arena)
{
    if (sp_css_peek(*cursor).kind != SP_CSS_STRING)
        return sp_css_take_url(cursor, arena);
    SpCssToken string = sp_css_next(cursor);
    return sp_css_name(&string, arena);
}

static void read_import(Source *source, const SpCssItem *item, Scope scope)
{
    Loader *loader = source->loader;
    SpCssCursor prelude = item->value, layer = sp_css_cursor("");
    const char *href = take_address(&prelude, loader->context->arena);
    if (!href || scope.selectors)
        return;
    if (source->past_imports)
        scope = idle(scope);
    if (!sp_css_at_end(prelude))
        scope = nested(scope);
    if (sp_css_take_word(&prelude, "layer") || sp_css_take_function(&prelude, "layer", &layer))
        scope.condition.layer = find_layer(loader, scope.condition.layer, layer);
    SpCssToken test = sp_css_peek(prelude);
    if (sp_css_take_function(&prelude, "supports", &test.inside) && !is_supported(&test, source) &&
        !sp_css_supports_holds(test.inside, is_supported, source))
        return;
    bool relative = source->href && !g_uri_peek_scheme(source->href) && !g_uri_peek_scheme(href) &&
                    href[0] != '/' && strchr(source->href, '/');
    g_autofree char *folder = relative ? g_path_get_dirname(source->href) : NULL;
    g_autofree char *joined = relative ? g_build_filename(folder, href, NULL) : NULL;
    line_at(source, item->name.start);
    read_file(loader, source, relative ? joined : href, under_media(loader, scope, prelude));
}

static void read_namespace(Source *source, const SpCssItem *item, G_GNUC_UNUSED Scope scope)
{
    SpArena *arena = source->loader->context->arena;
    SpCssCursor prelude = item->value;
    SpCssToken prefix =
        sp_css_peek(prelude).kind == SP_CSS_IDENT ? sp_css_next(&prelude) : (SpCssToken){0};
    const char *uri = take_address(&prelude, arena);
    if (uri && !source->past_imports)
        g_hash_table_insert(source->namespaces, sp_css_name(&prefix, arena), (void *)uri);
}

static void keep_keyframes(Source *source, const SpCssItem *item, char *name, const SpLayer *layer)
{
    SpArena *arena = source->loader->context->arena;
    GHashTable *rules = source->loader->sheets->keyframes_rules;
    SpKeyframesRule rule = {
        sp_arena_strndup(arena, item->block.at, (size_t)(item->block.end - item->block.at)),
        line_at(source, item->name.start), layer, item->name.word[0] == '-',
        g_hash_table_lookup(rules, name)};
    g_hash_table_insert(rules, name, sp_arena_copy(arena, &rule, sizeof rule));
}

static void read_keyframes(Source *source, const SpCssItem *item, Scope scope)
{
    SpSheets *sheets = source->loader->sheets;
    SpCssToken token = sp_css_peek(item->value);
    char *name = sp_css_name(&token, source->loader->context->arena);
    GPtrArray *declarations = g_hash_table_lookup(sheets->keyframes, name);
    if (!declarations)
        g_hash_table_insert(sheets->keyframes, name, declarations = g_ptr_array_new());
    if (scope.condition.holds && scope.condition.quirk.readers != SP_ONLY_LIBRSVG_READS &&
        !scope.selectors)
        keep_keyframes(source, item, name, scope.condition.layer);
    if (scope.condition.media)
        g_ptr_array_add(sheets->keyframes_media, (void *)scope.condition.media);
    SpCssItem frame, declaration;
    for (SpCssCursor frames = item->block; sp_css_next_rule(&frames, &frame);) {
        while (frame.block.at && sp_css_next_declaration(&frame.block, &declaration)) {
            add_declaration(source, &declaration, declarations);
            sheets->variables_vary |= sp_css_is_custom_name(&declaration.name);
        }
    }
}

static void note_missing(Source *source, const SpCssItem *item, G_GNUC_UNUSED Scope scope)
{
    g_autofree char *name = g_strconcat("@", item->name.word, NULL);
    sp_style_note_unknown(source->loader->context, name, line_at(source, item->name.start));
}

static void note_html_rule(Source *source, const SpCssItem *item, Scope scope)
{
    GString *rules = source->loader->sheets->html_rules;
    sp_css_append_canonical(rules, item->value);
    g_string_append(rules, scope.condition.holds ? "{" : "!{");
    SpCssCursor block = item->block;
    for (SpCssItem inner; sp_css_next_in_block(&block, &inner);) {
        g_string_append_printf(rules, "%s%s:", inner.important ? "!" : "", inner.name.word);
        sp_css_append_canonical(rules, inner.value);
        g_string_append_c(rules, ';');
    }
}

static void note_font_face(Source *source, const SpCssItem *item, G_GNUC_UNUSED Scope scope)
{
    sp_css_append_plain(source->loader->sheets->font_faces, item->block);
    SpCssCursor block = item->block;
    for (SpCssItem inner; sp_css_next_in_block(&block, &inner);) {
        if (!g_str_equal(inner.name.word, "font-family"))
            continue;
        g_autoptr(GString) family = g_string_new(NULL);
        for (SpCssToken token; (token = sp_css_next(&inner.value)).kind;)
            sp_css_append_name(g_string_append(family, family->len ? " " : ""), &token);
        g_hash_table_add(source->loader->sheets->font_families,
                         sp_arena_adopt(source->loader->context->arena,
                                        g_utf8_casefold(family->str, -1), g_free));
    }
}

static void read_at_rule(Source *source, const SpCssItem *item, Scope scope)
{
    static const struct {
        const char *name;
        void (*read)(Source *source, const SpCssItem *item, Scope scope);
        bool has_block;
    } AT_RULES[] = {
        {"media", read_media, true},
        {"supports", read_supports, true},
        {"layer", read_layer, true},
        {"layer", read_layer, false},
        {"import", read_import, false},
        {"namespace", read_namespace, false},
        {"keyframes", read_keyframes, true},
        {"-webkit-keyframes", read_keyframes, true},
        {"scope", note_missing, true},
        {"container", note_missing, true},
        {"property", note_missing, true},
        {"font-face", note_font_face, true},
        {"function", note_missing, true},
        {"starting-style", note_missing, true},
        {"counter-style", note_html_rule, true},
    };
    source->past_imports |= item->block.at != NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(AT_RULES); i++)
        if (g_str_equal(item->name.word, AT_RULES[i].name) &&
            AT_RULES[i].has_block == (item->block.at != NULL))
            AT_RULES[i].read(source, item, scope);
}

static void read_rules(Source *source, SpCssCursor text, Scope scope)
{
    g_autoptr(GPtrArray) declarations = g_ptr_array_new();
    SpCssItem item;
    while (scope.selectors ? sp_css_next_in_block(&text, &item) : sp_css_next_rule(&text, &item)) {
        if (item.kind == SP_CSS_DECLARATION) {
            add_declaration(source, &item, declarations);
            continue;
        }
        if (declarations->len)
            add_rules(source->loader, scope, declarations);
        /* librsvg loses a nested rule, and the declaration after it. */
        if (scope.selectors)
            scope = nested(scope);
        (item.kind == SP_CSS_AT_RULE ? read_at_rule : read_style_rule)(source, &item, scope);
    }
    add_rules(source->loader, scope, declarations);
}

static void read_sheet(Source *source, const char *text, Scope scope)
{
    g_autoptr(GHashTable) namespaces = g_hash_table_new(g_str_hash, g_str_equal);
    source->namespaces = namespaces;
    source->counted = text;
    if (sp_css_is_too_deep(sp_css_cursor(text)))
        sp_style_exceed(source->loader->context, source->line, "CSS nests too deeply",
                        SP_LIMIT_CSS_NESTING);
    else
        read_rules(source, sp_css_cursor(text), scope);
}

static void read_file(Loader *loader, const Source *importer, const char *href, Scope scope)
{
    Source source = {loader, importer, href, .line = importer ? importer->line : 1};
    for (; importer; importer = importer->importer)
        if (g_strcmp0(importer->href, href) == 0)
            return;
    if (++loader->sheet_count > SP_LIMIT_CSS_SHEETS) {
        sp_style_exceed(loader->context, source.line, "too many style sheets are imported",
                        SP_LIMIT_CSS_SHEETS);
        return;
    }
    g_autoptr(GBytes) bytes = sp_document_read_resource(loader->context->document, href, NULL);
    loader->context->lacks_sheet |=
        !bytes && scope.condition.quirk.readers != SP_ONLY_LIBRSVG_READS;
    if (!bytes || !g_bytes_get_size(bytes))
        return;
    g_autofree char *text =
        g_utf8_make_valid(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
    read_sheet(&source, text + (g_str_has_prefix(text, "\ufeff") ? strlen("\ufeff") : 0), scope);
}

static void read_style_element(Loader *loader, const SpElement *element, Scope scope)
{
    const char *type = sp_element_get(element, "type"), *media = sp_element_get(element, "media");
    SpCssCursor queries = sp_css_cursor(media ? media : "");
    scope.condition.varies = !sp_css_media_is_universal(queries);
    scope.condition.varies_on_screen = !sp_css_media_is_any_screen(queries);
    scope.condition.media = add_media(loader, NULL, queries);
    if ((type && *type && g_ascii_strcasecmp(type, "text/css") != 0) ||
        !sp_css_media_holds(queries, &loader->context->media))
        scope = idle(scope);
    g_autoptr(GString) text = g_string_new(element->text);
    SP_FOR_CHILDREN (SpElement, child, element)
        g_string_append(text, child->tail);
    Source source = {loader, .line = element->line};
    if (!element->from_entity)
        source.line = sp_document_line_at(loader->context->document, element->start_tag.end - 1);
    const SpView *view = loader->context->view;
    if (sp_view_part(view, SP_VIEW_PAGE) && view->sheet && sp_page_replaces_sheet(element))
        g_string_assign(text, view->sheet);
    read_sheet(&source, text->str, scope);
}

static GHashTable *new_name_table(SpArena *arena, GDestroyNotify free_value)
{
    return sp_arena_adopt(arena, g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_value),
                          (GDestroyNotify)g_hash_table_unref);
}

static void free_string(void *string)
{
    g_string_free(string, true);
}

/* Browsers apply the sheets of XHTML wherever they stand. */
static bool is_foreign_sheet(const SpElement *element)
{
    if (element->tag != SP_TAG_FOREIGN)
        return false;
    const char *relation = sp_element_get(element, "rel");
    return g_str_equal(element->name, "style") ||
           (g_str_equal(element->name, "link") && relation && strstr(relation, "stylesheet"));
}

const SpSheets *sp_sheets_load(SpStyleContext *context)
{
    const SpDocument *document = context->document;
    SpSheets *sheets = SP_ARENA_NEW(context->arena, SpSheets, 1);
    sheets->rules = sp_arena_adopt(context->arena, g_array_new(false, false, sizeof(SpRule)),
                                   (GDestroyNotify)g_array_unref);
    sheets->keyframes = new_name_table(context->arena, (GDestroyNotify)g_ptr_array_unref);
    sheets->keyframes_media =
        sp_arena_adopt(context->arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
    sheets->keyframes_rules = new_name_table(context->arena, NULL);
    sheets->font_faces = sp_arena_adopt(context->arena, g_string_new(NULL), free_string);
    sheets->font_families = new_name_table(context->arena, NULL);
    sheets->html_rules = sp_arena_adopt(context->arena, g_string_new(NULL), free_string);
    sheets->tested_types = new_name_table(context->arena, NULL);
    sheets->tested_attributes = new_name_table(context->arena, NULL);

    g_autoptr(GHashTable) layers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Loader loader = {context, sheets, layers};
    Scope scope = {{.holds = true, .layer = SP_ARENA_NEW(context->arena, SpLayer, 1)}};
    if (sp_view_kind(context->view) == SP_VIEW_HOST && context->view->sheet)
        read_sheet(&(Source){&loader, .href = "", .line = 1}, context->view->sheet, scope);
    for (const char *const *href = document->stylesheets; href && *href; href++)
        read_file(&loader, NULL, *href, scope);
    for (unsigned i = 0; i < document->element_count; i++) {
        if (document->elements[i]->tag == SP_TAG_STYLE)
            read_style_element(&loader, document->elements[i], scope);
        if (is_foreign_sheet(document->elements[i]))
            sp_style_note_unknown(context, "a style sheet of HTML", document->elements[i]->line);
    }
    rank_layers(scope.condition.layer, 0);
    return sheets;
}
