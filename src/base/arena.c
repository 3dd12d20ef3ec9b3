/* An arena hands out memory in order from large blocks, and frees it all at once. */
#include "base/arena.h"

enum { ALIGNMENT = 8, FIRST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20 };

typedef struct Possession {
    struct Possession *next;
    void *data;
    GDestroyNotify destroy;
} Possession;

struct SpArena {
    GPtrArray *blocks;
    char *free_space;
    size_t room;
    size_t size;
    Possession *possessions;
};

SpArena *sp_arena_new(void)
{
    SpArena *arena = g_new0(SpArena, 1);
    arena->blocks = g_ptr_array_new_with_free_func(g_free);
    return arena;
}

void sp_arena_free(SpArena *arena)
{
    if (!arena)
        return;
    for (const Possession *owned = arena->possessions; owned; owned = owned->next)
        owned->destroy(owned->data);
    g_ptr_array_unref(arena->blocks);
    g_free(arena);
}

static char *add_block(SpArena *arena, size_t size)
{
    char *block = g_malloc0(size);
    g_ptr_array_add(arena->blocks, block);
    return block;
}

void *sp_arena_alloc(SpArena *arena, size_t size)
{
    size = (MAX(size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    arena->size += size;
    if (size > arena->room) {
        size_t block = CLAMP(arena->size, FIRST_BLOCK, LARGEST_BLOCK);
        if (size > block / 4)
            return add_block(arena, size);
        arena->free_space = add_block(arena, block);
        arena->room = block;
    }
    void *memory = arena->free_space;
    arena->free_space += size;
    arena->room -= size;
    return memory;
}

void *sp_arena_copy(SpArena *arena, const void *data, size_t size)
{
    void *copy = sp_arena_alloc(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *sp_arena_strndup(SpArena *arena, const char *text, size_t length)
{
    char *copy = sp_arena_alloc(arena, length + 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *sp_arena_strdup(SpArena *arena, const char *text)
{
    return sp_arena_strndup(arena, text, strlen(text));
}

void *sp_arena_adopt(SpArena *arena, void *data, GDestroyNotify destroy)
{
    Possession *owned = SP_ARENA_NEW(arena, Possession, 1);
    *owned = (Possession){arena->possessions, data, destroy};
    arena->possessions = owned;
    return data;
}

size_t sp_arena_size(const SpArena *arena)
{
    return arena->size;
}
