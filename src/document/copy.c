/* Copies the elements of a document, and shares its text and all strings. */
#include "document/copy.h"

#include "document/storage.h"

static const SpElement *relink(const SpElement *copies, const SpElement *original)
{
    return original ? &copies[original->index] : NULL;
}

static void change_attribute(SpArena *arena, SpElement *element, const SpAttributeChange *change)
{
    const SpAttribute *written = sp_element_attribute(element, change->name);
    unsigned count = element->attribute_count;
    unsigned place = written ? (unsigned)(written - element->attributes) : count;
    SpAttribute *attributes = SP_ARENA_NEW(arena, SpAttribute, count + 1);
    for (unsigned i = 0; i < count; i++)
        attributes[i] = element->attributes[i];
    attributes[place].name = sp_arena_strdup(arena, change->name);
    attributes[place].value = sp_arena_strdup(arena, change->value);
    element->attributes = attributes;
    element->attribute_count += !written;
}

SpDocument *sp_document_copy_with(const SpDocument *document, const SpAttributeChange *changes,
                                  unsigned count)
{
    const SpStorage *source = document->storage;
    SpDocument *copy = sp_document_new(g_bytes_ref(source->text), NULL, NULL, &source->encoding);
    SpStorage *storage = copy->storage;
    sp_arena_adopt(storage->arena, sp_document_ref(document), (GDestroyNotify)sp_document_unref);
    SpElement *elements = SP_ARENA_NEW(storage->arena, SpElement, document->element_count);
    for (unsigned i = 0; i < document->element_count; i++) {
        SpElement *element = &elements[i];
        *element = *document->elements[i];
        element->parent = relink(elements, element->parent);
        element->first_child = relink(elements, element->first_child);
        element->last_child = relink(elements, element->last_child);
        element->previous = relink(elements, element->previous);
        element->next = relink(elements, element->next);
        g_ptr_array_add(storage->elements, element);
    }
    for (unsigned i = 0; i < count; i++)
        change_attribute(storage->arena, &elements[changes[i].element->index], &changes[i]);
    *copy = *document;
    copy->storage = storage;
    copy->root = elements;
    copy->elements = (const SpElement *const *)storage->elements->pdata;
    return copy;
}
