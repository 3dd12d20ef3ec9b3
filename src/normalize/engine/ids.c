/* Fresh ids. */
#include "normalize/engine/round.h"

struct SpIds {
    /* Each word that follows a '#': a new id must not wake a dangling reference or a selector. */
    GHashTable *taken;
    GHashTable *counters; /* from a stem to the last number that was tried with it */
};

static const char WORD[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

static void take_words(GHashTable *taken, const char *text)
{
    for (const char *mark = strchr(text, '#'); mark; mark = strchr(mark + 1, '#'))
        g_hash_table_add(taken, g_strndup(mark + 1, strspn(mark + 1, WORD)));
}

static GHashTable *new_table(SpArena *arena)
{
    return sp_arena_adopt(arena, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                          (GDestroyNotify)g_hash_table_unref);
}

static SpIds *get_ids(SpRewrite *rewrite)
{
    if (rewrite->round->ids)
        return rewrite->round->ids;
    SpIds *ids = rewrite->round->ids = SP_ARENA_NEW(rewrite->arena, SpIds, 1);
    ids->taken = new_table(rewrite->arena);
    ids->counters = new_table(rewrite->arena);
    take_words(ids->taken, rewrite->document->text);
    return ids;
}

const char *sp_rewrite_fresh_id(SpRewrite *rewrite, const char *stem)
{
    SpIds *ids = get_ids(rewrite);
    char *word = g_strcanon(g_strdup(stem), WORD, '_');
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(ids->counters, word));
    char *id = NULL;
    do {
        g_free(id);
        id = g_strdup_printf("%s-%u", word, ++number);
    } while (g_hash_table_contains(ids->taken, id) || sp_document_find(rewrite->document, id));
    g_hash_table_insert(ids->counters, word, GUINT_TO_POINTER(number));
    g_hash_table_add(ids->taken, id);
    return id;
}
