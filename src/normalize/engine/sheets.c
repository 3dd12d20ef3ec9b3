/* Finds the bytes of a property's declarations in a document's style elements. */
#include "normalize/engine/sheets.h"

#include "base/limits.h"
#include "syntax/css/rule.h"

typedef struct {
    const char *property;
    const char *source; /* the content of a style element in the document */
    const char *css;    /* the same with its XML blanked out, byte for byte */
    guint32 offset;
    GArray *ranges;
} Search;

static void overwrite_all(char *text, const char *from, const char *to)
{
    size_t length = strlen(from);
    for (char *at = strstr(text, from); at; at = strstr(at + length, from))
        memcpy(at, to, length);
}

static bool equal_but_for_space(const char *first, const char *second)
{
    for (;; first++, second++) {
        first += strspn(first, " \t\r\n");
        second += strspn(second, " \t\r\n");
        if (*first != *second || !*first)
            return *first == *second;
    }
}

static bool add_declaration(const Search *search, const SpCssItem *item, const char *after)
{
    size_t start = item->name.start - search->css, end = after - search->css;
    while (end > start && g_ascii_isspace(search->css[end - 1]))
        end--;
    SpRange range = {search->offset + start, search->offset + end};
    g_array_append_val(search->ranges, range);
    return memcmp(search->source + start, search->css + start, end - start) == 0;
}

static bool search_rules(const Search *search, SpCssCursor text, bool in_rule, unsigned depth)
{
    SpCssItem item;
    bool editable = depth <= SP_LIMIT_CSS_NESTING;
    while (editable && (in_rule ? sp_css_next_in_block : sp_css_next_rule)(&text, &item)) {
        bool at_rule = item.kind == SP_CSS_AT_RULE;
        if (item.kind == SP_CSS_DECLARATION)
            editable = !g_str_equal(item.name.word, search->property) ||
                       add_declaration(search, &item, text.at);
        else if (at_rule && g_str_equal(item.name.word, "import"))
            editable = false;
        else if (item.block.at && !(at_rule && g_str_has_suffix(item.name.word, "keyframes")))
            editable = search_rules(search, item.block, in_rule || !at_rule, depth + 1);
    }
    return editable;
}

static bool search_element(const SpDocument *document, const SpElement *style, Search *search)
{
    if (style->from_entity || style->first_child)
        return false;
    if (!*style->text)
        return true;
    search->offset = style->start_tag.end;
    search->source = document->text + search->offset;
    g_autofree char *css = g_strndup(search->source, style->end_tag.start - search->offset);
    overwrite_all(css, "<![CDATA[", "         ");
    overwrite_all(css, "]]>", "   ");
    overwrite_all(css, "&gt;", "   >");
    search->css = css;
    bool editable = equal_but_for_space(css, style->text)
                        ? search_rules(search, sp_css_cursor(css), false, 0)
                        : !strstr(style->text, search->property) && !strstr(style->text, "@import");
    search->css = NULL;
    return editable;
}

GArray *sp_sheets_find(const SpDocument *document, const char *property)
{
    if (document->stylesheets && document->stylesheets[0])
        return NULL;
    g_autoptr(GArray) ranges = g_array_new(false, false, sizeof(SpRange));
    Search search = {property, .ranges = ranges};
    for (unsigned i = 0; i < document->element_count; i++)
        if (document->elements[i]->tag == SP_TAG_STYLE &&
            !search_element(document, document->elements[i], &search))
            return NULL;
    return g_steal_pointer(&ranges);
}
