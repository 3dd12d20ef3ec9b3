/* Stores each name of a parse once, and resolves namespace prefixes. */
#include "document/names.h"

#include "document/document.h"

enum { RECENT_SLOTS = 256 };

typedef struct {
    SpPrefix *prefix;
    SpSpace outer;
    unsigned depth;
} Binding;

struct SpNames {
    SpArena *arena;
    GHashTable *names, *prefixes;
    GArray *bindings;
    /* A document repeats a few dozen names, which this finds faster than the hash table. */
    const SpName *recent[RECENT_SLOTS];
};

static SpPrefix *intern_prefix(SpNames *names, const char *text, size_t length)
{
    g_autofree char *spelling = g_strdup_printf("%.*s%s", (int)length, text, length ? ":" : "");
    SpPrefix *prefix = g_hash_table_lookup(names->prefixes, spelling);
    if (!prefix) {
        prefix = SP_ARENA_NEW(names->arena, SpPrefix, 1);
        prefix->spelling = sp_arena_strdup(names->arena, spelling);
        if (strcmp(spelling, "xml:") == 0 || strcmp(spelling, "xmlns:") == 0)
            prefix->space = SP_SPACE_OTHER;
        g_hash_table_insert(names->prefixes, (void *)prefix->spelling, prefix);
    }
    return prefix;
}

SpNames *sp_names_new(SpArena *arena)
{
    SpNames *names = g_new0(SpNames, 1);
    names->arena = arena;
    names->names = g_hash_table_new(g_str_hash, g_str_equal);
    names->prefixes = g_hash_table_new(g_str_hash, g_str_equal);
    names->bindings = g_array_new(false, false, sizeof(Binding));
    return names;
}

void sp_names_free(SpNames *names)
{
    g_hash_table_unref(names->names);
    g_hash_table_unref(names->prefixes);
    g_array_unref(names->bindings);
    g_free(names);
}

static const SpName *add_name(SpNames *names, const char *written)
{
    SpName *name = SP_ARENA_NEW(names->arena, SpName, 1);
    name->written = sp_arena_strdup(names->arena, written);
    const char *colon = strchr(name->written + 1, ':');
    name->local = colon ? colon + 1 : name->written;
    name->prefix = intern_prefix(names, written, colon ? (size_t)(colon - name->written) : 0);
    name->tag = sp_tag_from_name(name->local);
    if (strcmp(written, "xmlns") == 0)
        name->declares = name->prefix;
    else if (g_str_has_prefix(written, "xmlns:"))
        name->declares = intern_prefix(names, name->local, strlen(name->local));
    g_hash_table_insert(names->names, (void *)name->written, name);
    return name;
}

const SpName *sp_names_intern(SpNames *names, const char *written)
{
    unsigned hash = 0;
    for (const char *at = written; *at; at++)
        hash = hash * 31 + (guchar)*at;
    const SpName **slot = &names->recent[hash % RECENT_SLOTS];
    if (!*slot || strcmp((*slot)->written, written) != 0) {
        const SpName *known = g_hash_table_lookup(names->names, written);
        *slot = known ? known : add_name(names, written);
    }
    return *slot;
}

/* A name whose "xlink:" is bound to something else must not pass for XLink's. */
const char *sp_names_attribute(SpNames *names, const SpName *name)
{
    if (!*name->prefix->spelling)
        return name->written;
    bool is_xlink = name->prefix->space == SP_SPACE_XLINK;
    if (is_xlink == (strcmp(name->prefix->spelling, "xlink:") == 0))
        return name->written;
    g_autofree char *usual = g_strconcat(is_xlink ? "xlink:" : "not-xlink:", name->local, NULL);
    return sp_names_intern(names, usual)->written;
}

static SpSpace space_of(const char *uri)
{
    if (strcmp(uri, SP_NAMESPACE_SVG) == 0)
        return SP_SPACE_SVG;
    if (strcmp(uri, SP_NAMESPACE_XLINK) == 0)
        return SP_SPACE_XLINK;
    return *uri ? SP_SPACE_OTHER : SP_SPACE_NONE;
}

void sp_names_bind(SpNames *names, SpPrefix *prefix, const char *uri, unsigned depth)
{
    Binding binding = {prefix, prefix->space, depth};
    g_array_append_val(names->bindings, binding);
    prefix->space = space_of(uri);
}

void sp_names_leave(SpNames *names, unsigned depth)
{
    for (GArray *bindings = names->bindings; bindings->len;) {
        const Binding *last = &g_array_index(bindings, Binding, bindings->len - 1);
        if (last->depth < depth)
            break;
        last->prefix->space = last->outer;
        g_array_set_size(bindings, bindings->len - 1);
    }
}
