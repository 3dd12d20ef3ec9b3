/* What the text and the JSON of `ctm` share: which instances and paints are listed. */
#include "report/ctm.h"

#include "document/excerpt.h"

enum { CHUNK_BYTES = 60000 };

static void add_tree(GPtrArray *nodes, const SpNode *node)
{
    g_ptr_array_add(nodes, (void *)node);
    SP_FOR_CHILDREN (SpNode, child, node)
        add_tree(nodes, child);
}

static int by_number(const void *first, const void *second)
{
    unsigned a = (*(const SpNode *const *)first)->number;
    unsigned b = (*(const SpNode *const *)second)->number;
    return (a > b) - (a < b);
}

static void add_referenced(GPtrArray *nodes, const SpScene *scene)
{
    g_autoptr(GPtrArray) tops = g_ptr_array_new();
    for (unsigned i = 0; i < scene->document->element_count; i++)
        SP_FOR_INSTANCES (node, scene, scene->document->elements[i])
            if (node->owner && !node->parent)
                g_ptr_array_add(tops, (void *)node);
    g_ptr_array_sort(tops, by_number);
    for (unsigned i = 0; i < tops->len; i++)
        add_tree(nodes, tops->pdata[i]);
}

static void keep_chains(GPtrArray *nodes, const SpElement *only)
{
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < nodes->len; i++) {
        const SpNode *node = nodes->pdata[i];
        if (node->element != only)
            continue;
        while (node && g_hash_table_add(wanted, (void *)node))
            node = node->parent ? node->parent : node->owner;
    }
    unsigned kept = 0;
    for (unsigned i = 0; i < nodes->len; i++)
        if (g_hash_table_contains(wanted, nodes->pdata[i]))
            nodes->pdata[kept++] = nodes->pdata[i];
    g_ptr_array_set_size(nodes, (int)kept);
}

/* The page of a symbol holds an excerpt of the file in `defs`, which it draws only by reference. */
static void drop_excerpt(GPtrArray *nodes, const SpNode *defs)
{
    g_ptr_array_remove_range(nodes, defs->number, defs->next->number - defs->number);
}

SpListing *sp_listing_new(const SpScene *scene, const SpElement *only)
{
    SpListing *listing = g_new(SpListing, 1);
    *listing = (SpListing){scene, g_ptr_array_sized_new(scene->node_count), scene->drawing != NULL};
    add_tree(listing->nodes, scene->root);
    if (!sp_document_source(scene->document, scene->document->root))
        drop_excerpt(listing->nodes, scene->root->first_child);
    if (listing->references)
        add_referenced(listing->nodes, scene);
    if (only)
        keep_chains(listing->nodes, only);
    return listing;
}

void sp_listing_free(SpListing *listing)
{
    g_ptr_array_unref(listing->nodes);
    g_free(listing);
}

const char *sp_role_name(SpRole role)
{
    static const char *const names[] = {
        [SP_ROLE_CANVAS] = "canvas",   [SP_ROLE_CLIP] = "clip",     [SP_ROLE_MASK] = "mask",
        [SP_ROLE_PATTERN] = "pattern", [SP_ROLE_MARKER] = "marker", [SP_ROLE_FILTER] = "filter",
    };
    return names[role];
}

void sp_drain(GString *out, FILE *stream)
{
    if (out->len < CHUNK_BYTES)
        return;
    fwrite(out->str, 1, out->len, stream);
    g_string_truncate(out, 0);
}
