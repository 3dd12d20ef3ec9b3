/* Parts filed under keys, each key's in paint order. */
#pragma once

#include "verify/compare/comparer.h"

typedef struct SpQueued {
    SpPart *part;
    struct SpQueued *next;
} SpQueued;

typedef struct {
    guint64 key;
    SpQueued *head, *tail;
    unsigned length; /* as filed */
} SpQueue;

typedef struct {
    GHashTable *by_key;
    GPtrArray *all; /* of SpQueue, in the order of their first parts */
    SpArena *arena;
} SpQueues;

/* The key of a part, or 0 to leave it out. */
typedef guint64 (*SpKeyFunc)(const SpComparer *comparer, const SpPart *part);

/* Files the parts that have no partner. */
SpQueues sp_queues_new(const SpComparer *comparer, SpWhen when, SpKeyFunc key_of);
void sp_queues_clear(SpQueues *queues);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpQueues, sp_queues_clear)

/* NULL for a key without parts. */
SpQueue *sp_queues_find(const SpQueues *queues, guint64 key);
