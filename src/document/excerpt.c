/* Cuts elements out of a document's text, and parses them as a document of their own. */
#include "document/excerpt.h"

#include "document/storage.h"

static int in_document_order(const void *first, const void *second)
{
    const SpExcerptPart *a = first, *b = second;
    if (a->element != b->element)
        return a->element->index < b->element->index ? -1 : 1;
    return b->whole - a->whole;
}

static void append_range(SpExcerpt *excerpt, SpRange range)
{
    g_string_append_len(excerpt->markup, excerpt->whole->text + range.start,
                        range.end - range.start);
}

/* Returns the index after the element's last descendant. */
static unsigned append_whole(SpExcerpt *excerpt, const SpElement *element)
{
    const SpElement *last = element;
    while (last->last_child)
        last = last->last_child;
    append_range(excerpt, element->range);
    for (unsigned i = element->index; i <= last->index; i++)
        g_ptr_array_add(excerpt->sources, (void *)excerpt->whole->elements[i]);
    return last->index + 1;
}

SpExcerpt *sp_excerpt_new(const SpDocument *whole, GArray *parts)
{
    SpExcerpt *excerpt = g_new(SpExcerpt, 1);
    *excerpt = (SpExcerpt){whole, g_string_new(NULL), g_ptr_array_new()};
    g_array_sort(parts, in_document_order);
    const SpElement *open = NULL;
    for (unsigned i = 0, next = 0; i < parts->len; i++) {
        const SpExcerptPart *part = &g_array_index(parts, SpExcerptPart, i);
        const SpElement *element = part->element;
        if (element->index < next)
            continue;
        for (; open && open != element->parent; open = open->parent)
            append_range(excerpt, open->end_tag);
        if (part->whole) {
            next = append_whole(excerpt, element);
            continue;
        }
        append_range(excerpt, element->start_tag);
        g_ptr_array_add(excerpt->sources, (void *)element);
        g_autofree char *text = g_markup_escape_text(part->text ? part->text : "", -1);
        g_string_append(excerpt->markup, text);
        open = element;
        next = element->index + 1;
    }
    for (; open; open = open->parent)
        append_range(excerpt, open->end_tag);
    return excerpt;
}

void sp_excerpt_free(SpExcerpt *excerpt)
{
    if (!excerpt)
        return;
    g_string_free(excerpt->markup, TRUE);
    g_ptr_array_unref(excerpt->sources);
    g_free(excerpt);
}

/* What stands before the root can declare entities and name style sheets. */
static size_t prolog_length(const SpExcerpt *excerpt)
{
    return excerpt->whole->root->range.start;
}

bool sp_excerpt_equal(const SpExcerpt *first, const SpExcerpt *second)
{
    return first && second && g_string_equal(first->markup, second->markup) &&
           prolog_length(first) == prolog_length(second) &&
           memcmp(first->whole->text, second->whole->text, prolog_length(first)) == 0;
}

SpDocument *sp_excerpt_parse(const SpExcerpt *excerpt, const char *opening, const char *closing,
                             unsigned line, GError **error)
{
    const SpDocument *whole = excerpt->whole;
    GString *text = g_string_new_len(whole->text, (gssize)prolog_length(excerpt));
    g_string_append_printf(text, "%s\n%s\n%s\n", opening, excerpt->markup->str, closing);
    g_autoptr(SpDocument) document = sp_document_new(g_string_free_to_bytes(text), whole->name,
                                                     whole->folder, &whole->storage->encoding);
    if (!sp_document_parse_text(document, error))
        return NULL;

    SpStorage *storage = document->storage;
    unsigned first = *opening ? 2 : 0;
    sp_arena_adopt(storage->arena, sp_document_ref(whole), (GDestroyNotify)sp_document_unref);
    storage->sources = SP_ARENA_NEW(storage->arena, const SpElement *, document->element_count);
    for (unsigned i = 0; i < document->element_count; i++) {
        SpElement *element = storage->elements->pdata[i];
        bool has_source = i >= first && i - first < excerpt->sources->len;
        const SpElement *source = has_source ? excerpt->sources->pdata[i - first] : NULL;
        storage->sources[i] = source;
        element->line = source ? source->line : line;
        element->origin_line = source ? source->origin_line : line;
        element->column = source ? source->column : 1;
    }
    return g_steal_pointer(&document);
}

const SpElement *sp_document_source(const SpDocument *document, const SpElement *element)
{
    const SpElement *const *sources = document->storage->sources;
    return sources && element ? sources[element->index] : element;
}
