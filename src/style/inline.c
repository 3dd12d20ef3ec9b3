/* Presentation attributes and style attributes. Each distinct text is read once. */
#include "style/inline.h"

typedef struct {
    const SpProperty *property; /* of an attribute; else the text includes the name */
    SpCssCursor text;
    bool important;
    const SpSpecified *specified; /* NULL for an invalid one */
} Known;

struct SpInlineStyles {
    SpStyleContext *context;
    GHashTable *declarations; /* of Known */
    GHashTable *blocks;       /* by the text of the style attribute */
    GPtrArray *scratch;
};

static guint hash_known(const void *key)
{
    const Known *known = key;
    guint hash = g_direct_hash(known->property);
    for (const char *c = known->text.at; c < known->text.end; c++)
        hash = (hash ^ (guchar)*c) * 16777619U;
    return hash;
}

static gboolean equal_known(const void *first, const void *second)
{
    const Known *a = first, *b = second;
    ptrdiff_t length = a->text.end - a->text.at;
    return a->property == b->property && a->important == b->important &&
           length == b->text.end - b->text.at &&
           memcmp(a->text.at, b->text.at, (size_t)length) == 0;
}

static void clear_styles(void *data)
{
    SpInlineStyles *styles = data;
    g_hash_table_unref(styles->declarations);
    g_hash_table_unref(styles->blocks);
    g_ptr_array_unref(styles->scratch);
}

SpInlineStyles *sp_inline_styles_new(SpStyleContext *context)
{
    SpInlineStyles *styles = SP_ARENA_NEW(context->arena, SpInlineStyles, 1);
    *styles = (SpInlineStyles){context, g_hash_table_new(hash_known, equal_known),
                               g_hash_table_new(g_str_hash, g_str_equal), g_ptr_array_new()};
    return sp_arena_adopt(context->arena, styles, clear_styles);
}

static const SpSpecified *keep(SpInlineStyles *styles, Known known, const SpSpecified *specified)
{
    known.specified = specified;
    g_hash_table_add(styles->declarations,
                     sp_arena_copy(styles->context->arena, &known, sizeof known));
    return specified;
}

const SpSpecified *sp_inline_attribute(SpInlineStyles *styles, const SpElement *element,
                                       const SpAttribute *attribute)
{
    const SpProperty *property = sp_property_find(attribute->name);
    const char *text = attribute->value;
    if (!property && g_str_equal(attribute->name, "xml:space")) {
        property = sp_property(SP_PROPERTY_WHITE_SPACE);
        text = g_str_equal(text, "preserve") ? "pre" : "nowrap";
    } else if (!property || !(property->flags & SP_PRESENTATION)) {
        return NULL;
    }
    Known key = {property, sp_css_cursor(text)};
    const Known *known = g_hash_table_lookup(styles->declarations, &key);
    if (known)
        return known->specified;
    return keep(styles, key,
                sp_specified_from_attribute(styles->context, property, text, element->line));
}

static const SpSpecified *read_declaration(SpInlineStyles *styles, const SpCssItem *item,
                                           unsigned line)
{
    Known key = {NULL, {item->name.start, item->value.end}, item->important};
    const Known *known = g_hash_table_lookup(styles->declarations, &key);
    if (known)
        return known->specified;
    return keep(styles, key,
                sp_specified_from_item(styles->context, item, SP_FROM_STYLE_ATTRIBUTE, line));
}

static SpDeclarationBlock read_block(SpInlineStyles *styles, const char *text, unsigned line)
{
    SpCssCursor cursor = sp_css_cursor(text);
    GPtrArray *list = styles->scratch;
    g_ptr_array_set_size(list, 0);
    for (SpCssItem item; sp_css_next_declaration(&cursor, &item);)
        for (const SpSpecified *longhand = read_declaration(styles, &item, line); longhand;
             longhand = longhand->next)
            g_ptr_array_add(list, (void *)longhand);
    return (SpDeclarationBlock){
        sp_arena_copy(styles->context->arena, list->pdata, list->len * sizeof(void *)), list->len};
}

SpDeclarationBlock sp_inline_style(SpInlineStyles *styles, const SpElement *element)
{
    const char *text = sp_element_get(element, "style");
    if (!text)
        return (SpDeclarationBlock){0};
    SpDeclarationBlock *block = g_hash_table_lookup(styles->blocks, text);
    if (!block) {
        block = SP_ARENA_NEW(styles->context->arena, SpDeclarationBlock, 1);
        *block = read_block(styles, text, element->line);
        g_hash_table_insert(styles->blocks, (void *)text, block);
    }
    return *block;
}

/* Removing a declaration takes its semicolon and the white space after it. */
char *sp_style_attribute_edit(const char *text, const char *property, const char *value,
                              bool important)
{
    SpCssCursor cursor = sp_css_cursor(text ? text : "");
    g_autofree char *declaration =
        value ? g_strconcat(property, ":", value, important ? " !important" : "", NULL) : NULL;
    GString *out = g_string_new(NULL);
    const char *copied = cursor.at;
    for (SpCssItem item; sp_css_next_declaration(&cursor, &item);) {
        bool alias = g_str_has_prefix(item.name.word, "-webkit-") &&
                     g_str_equal(item.name.word + strlen("-webkit-"), property) &&
                     sp_property_find(item.name.word);
        if (!alias && !g_str_equal(item.name.word, property))
            continue;
        g_string_append_len(out, copied, item.name.start - copied);
        copied = cursor.at;
        if (declaration) {
            g_string_append_printf(out, "%s%s", declaration, cursor.at[-1] == ';' ? ";" : "");
            g_clear_pointer(&declaration, g_free);
        } else {
            copied += strspn(copied, " \t\r\n");
        }
    }
    g_string_append(out, copied);
    if (!declaration)
        return g_string_free(out, false);
    /* Text that ends inside a comment, a string or a block would swallow what follows it. */
    g_autofree char *closed = g_strconcat(out->str, ";", NULL);
    SpCssCursor rest = sp_css_cursor(closed), last = rest;
    bool is_open = true;
    while (rest.at < rest.end)
        is_open = !sp_css_split(&rest, ';', &last);
    if (is_open)
        g_string_prepend(g_string_prepend_c(out, ';'), declaration);
    else
        g_string_append_printf(out, "%s%s", sp_css_at_end(last) ? "" : ";", declaration);
    return g_string_free(out, false);
}
