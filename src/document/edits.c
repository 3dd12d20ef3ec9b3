/* Collects the edits to a document. edits-write.c turns them into bytes. */
#include "document/changes.h"

SpEdits *sp_edits_new(const SpDocument *document)
{
    SpEdits *edits = g_new0(SpEdits, 1);
    edits->document = sp_document_ref(document);
    edits->arena = sp_arena_new();
    edits->elements = g_hash_table_new(NULL, NULL);
    return edits;
}

void sp_edits_free(SpEdits *edits)
{
    if (!edits)
        return;
    g_clear_pointer(&edits->ranges, g_sequence_free);
    g_hash_table_unref(edits->elements);
    sp_arena_free(edits->arena);
    sp_document_unref(edits->document);
    g_free(edits);
}

bool sp_edits_is_empty(const SpEdits *edits)
{
    return !g_hash_table_size(edits->elements) && !edits->ranges;
}

static SpElementChange *change_of(SpEdits *edits, const SpElement *element)
{
    SpElementChange *change = g_hash_table_lookup(edits->elements, element);
    if (!change) {
        change = SP_ARENA_NEW(edits->arena, SpElementChange, 1);
        g_hash_table_insert(edits->elements, (void *)element, change);
    }
    if (element->from_entity && !edits->in_entity)
        edits->in_entity = element;
    return change;
}

const SpAttributeChange *sp_element_change_find(const SpElementChange *change, const char *name)
{
    const SpAttributeChange *attribute = change ? change->attributes : NULL;
    while (attribute && strcmp(attribute->name, name) != 0)
        attribute = attribute->next;
    return attribute;
}

const char *sp_edits_get(const SpEdits *edits, const SpElement *element, const char *name)
{
    const SpAttributeChange *changed =
        sp_element_change_find(g_hash_table_lookup(edits->elements, element), name);
    return changed ? changed->value : sp_element_get(element, name);
}

static void change_attribute(SpEdits *edits, const SpElement *element, const char *name,
                             const char *value)
{
    if (g_strcmp0(sp_edits_get(edits, element, name), value) == 0)
        return;
    SpAttributeChange **link = &change_of(edits, element)->attributes;
    while (*link && strcmp((*link)->name, name) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = SP_ARENA_NEW(edits->arena, SpAttributeChange, 1);
        (*link)->name = sp_arena_strdup(edits->arena, name);
    }
    (*link)->value = value ? sp_arena_strdup(edits->arena, value) : NULL;
}

static bool binds_xlink(const SpElement *element)
{
    for (; element; element = element->parent) {
        const char *uri = sp_element_get(element, "xmlns:xlink");
        if (uri)
            return strcmp(uri, SP_NAMESPACE_XLINK) == 0;
    }
    return false;
}

void sp_edits_set(SpEdits *edits, const SpElement *element, const char *name, const char *value)
{
    if (g_str_has_prefix(name, "xlink:") && !sp_element_get(element, name) && !binds_xlink(element))
        change_attribute(edits, element, "xmlns:xlink", SP_NAMESPACE_XLINK);
    change_attribute(edits, element, name, value);
}

void sp_edits_remove(SpEdits *edits, const SpElement *element, const char *name)
{
    change_attribute(edits, element, name, NULL);
}

void sp_edits_rename(SpEdits *edits, const SpElement *element, const char *local_name)
{
    change_of(edits, element)->name = sp_arena_strdup(edits->arena, local_name);
}

void sp_edits_replace(SpEdits *edits, const SpElement *element, const char *markup)
{
    change_of(edits, element)->replacement = sp_arena_strdup(edits->arena, markup);
}

static void free_string(void *string)
{
    g_string_free(string, true);
}

static void insert(SpEdits *edits, const SpElement *element, SpSlot slot, const char *markup)
{
    GString **insertion = &change_of(edits, element)->insertions[slot];
    if (!*insertion)
        *insertion = sp_arena_adopt(edits->arena, g_string_new(NULL), free_string);
    g_string_append(*insertion, markup);
}

void sp_edits_insert_before(SpEdits *edits, const SpElement *element, const char *markup)
{
    insert(edits, element, SP_BEFORE, markup);
}

void sp_edits_insert_after(SpEdits *edits, const SpElement *element, const char *markup)
{
    insert(edits, element, SP_AFTER, markup);
}

void sp_edits_prepend_child(SpEdits *edits, const SpElement *element, const char *markup)
{
    insert(edits, element, SP_FIRST_CHILD, markup);
}

void sp_edits_append_child(SpEdits *edits, const SpElement *element, const char *markup)
{
    insert(edits, element, SP_LAST_CHILD, markup);
}

int sp_range_change_compare(const void *first, const void *second, void *unused G_GNUC_UNUSED)
{
    const SpRangeChange *a = first, *b = second;
    if (a->range.start != b->range.start)
        return a->range.start < b->range.start ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

void sp_edits_replace_range(SpEdits *edits, SpRange range, const char *markup)
{
    g_return_if_fail(range.start <= range.end && range.end <= edits->document->length);
    if (!edits->ranges)
        edits->ranges = g_sequence_new(NULL);
    SpRangeChange *change = SP_ARENA_NEW(edits->arena, SpRangeChange, 1);
    *change = (SpRangeChange){range, (unsigned)g_sequence_get_length(edits->ranges) + 1,
                              sp_arena_strdup(edits->arena, markup)};
    g_sequence_insert_sorted(edits->ranges, change, sp_range_change_compare, NULL);
}
