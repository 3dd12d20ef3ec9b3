/* Files parts under a key, so that each stage of pairing meets only the likely partners of a part.
 */
#include "verify/compare/queues.h"

static guint key_hash(gconstpointer key)
{
    return (guint) * (const guint64 *)key;
}

static void file_part(SpQueues *queues, guint64 key, SpPart *part)
{
    SpQueued *entry = SP_ARENA_NEW(queues->arena, SpQueued, 1);
    entry->part = part;
    SpQueue *queue = sp_queues_find(queues, key);
    if (queue) {
        queue->tail->next = entry;
    } else {
        queue = SP_ARENA_NEW(queues->arena, SpQueue, 1);
        *queue = (SpQueue){key, entry};
        g_hash_table_add(queues->by_key, queue);
        g_ptr_array_add(queues->all, queue);
    }
    queue->tail = entry;
    queue->length++;
}

SpQueues sp_queues_new(const SpComparer *comparer, SpWhen when, SpKeyFunc key_of)
{
    const SpComparedFile *file = &comparer->files[when];
    SpQueues queues = {g_hash_table_new(key_hash, g_int64_equal), g_ptr_array_new(),
                       sp_arena_new()};
    for (unsigned i = 0; i < file->count; i++) {
        guint64 key = file->parts[i].partner ? 0 : key_of(comparer, &file->parts[i]);
        if (key)
            file_part(&queues, key, &file->parts[i]);
    }
    return queues;
}

void sp_queues_clear(SpQueues *queues)
{
    g_clear_pointer(&queues->by_key, g_hash_table_unref);
    g_clear_pointer(&queues->all, g_ptr_array_unref);
    g_clear_pointer(&queues->arena, sp_arena_free);
}

SpQueue *sp_queues_find(const SpQueues *queues, guint64 key)
{
    return g_hash_table_lookup(queues->by_key, &key);
}
