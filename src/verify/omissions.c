/* Pairs the elements that have omissions in two scenes, and compares each pair with its ancestors,
 * its frame and its place in the order of painting. */
#include "verify/omissions.h"

#include "scene/text/placed.h"
#include "style/undrawn.h"
#include "verify/likeness.h"

bool sp_omission_is_local(const SpOmission *omission)
{
    const unsigned local = SP_LEFT_OUT_STYLE | SP_LEFT_OUT_TEXT | SP_LEFT_OUT_FONT |
                           SP_LEFT_OUT_CLIP_SHAPE | SP_LEFT_OUT_IMAGE;
    return omission->what & local && omission->node;
}

/* Whether an ancestor does more than hand down its frame and what inherits. */
static bool has_effect(const SpNode *node)
{
    if (node->inner ? node->inner->clips : !node->parent)
        return true;
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (!(property->flags & SP_INHERITED) && property != sp_property(SP_PROPERTY_OVERFLOW) &&
            (node->parent || !(property->flags & SP_GEOMETRY)) &&
            !sp_property_is_initial(property, node->style))
            return true;
    SP_FOR_UNDRAWN (entry, node->style)
        if (entry->property->reach == SP_REACH_DECORATION)
            return true;
    return false;
}

static const SpNode *next_with_effect(const SpNode *node)
{
    while ((node = node->parent) && !has_effect(node))
        continue;
    return node;
}

static bool same_ancestors(SpLikeness *walk, const SpNode *a, const SpNode *b)
{
    while ((a = next_with_effect(a)) != NULL && (b = next_with_effect(b)) != NULL)
        if (!sp_likeness_same_node(walk, a, b, true))
            return false;
    return !a && !next_with_effect(b);
}

/* What is painted before an element. Paths that were merged keep their subpaths. */
typedef struct {
    unsigned graphics, subpaths;
} Painted;

static Painted *count_painted(const SpScene *scene)
{
    Painted *counts = g_new(Painted, scene->document->element_count), count = {0};
    for (unsigned i = 0; i < scene->document->element_count; i++) {
        const SpNode *node = scene->instances[i];
        counts[i] = count;
        if (!node->rendered || node->inner || sp_tag_is_group(node->element->tag) ||
            !sp_tag_has(node->element->tag, SP_ELEMENT_GRAPHIC))
            continue;
        count.graphics++;
        count.subpaths++;
        for (unsigned k = 1; k < node->outline.count; k++)
            count.subpaths += node->outline.segments[k].verb == SP_MOVE;
    }
    return counts;
}

static Painted painted_before(const Painted *counts, const SpNode *node)
{
    while (node->via || node->owner)
        node = node->via ? node->via : node->owner;
    return node->rendered ? counts[node->element->index] : (Painted){0};
}

/* What is left out may reach past the element's items, where a change of order would not be seen.
 */
static bool same_place_in_order(const Painted *const counts[2], const SpNode *a, const SpNode *b)
{
    Painted first = painted_before(counts[0], a), second = painted_before(counts[1], b);
    return first.graphics == second.graphics || first.subpaths == second.subpaths;
}

static const SpNode *next_rendered(const SpNode *instance)
{
    while (instance && !instance->rendered)
        instance = instance->next_instance;
    return instance;
}

/* With the same fonts and the same chunks, what is left out moves the characters of both alike. So
 * their positions may be written otherwise, as when a translation is baked into x and y. */
static bool same_characters(const SpLikeness *walk, const SpNode *a, const SpNode *b)
{
    const SpPlacedText *first = a->placed, *second = b->placed;
    if (!first || !second || first->count != second->count)
        return false;
    for (unsigned i = 0; i < first->count; i++) {
        const SpPlacedCluster *p = &first->clusters[i], *q = &second->clusters[i];
        if (p->starts_chunk != q->starts_chunk ||
            !sp_likeness_same_place(walk, a, sp_matrix_multiply(a->ctm, p->place),
                                    sp_matrix_multiply(b->ctm, q->place)))
            return false;
    }
    return true;
}

/* A property such as `zoom` acts between the parent's frame and the element's own. */
static bool same_instance(SpLikeness *walk, const SpNode *a, const SpNode *b, SpLeftOut what)
{
    if (!same_ancestors(walk, a, b))
        return false;
    if (what == SP_LEFT_OUT_STYLE &&
        !sp_likeness_same_place(walk, a, sp_node_parent_ctm(a), sp_node_parent_ctm(b)))
        return false;
    walk->is_laid_out = what == SP_LEFT_OUT_TEXT && same_characters(walk, a, b);
    bool same = sp_likeness_same_subtree(walk, a, b, true);
    walk->is_laid_out = false;
    return same;
}

static bool same_element(SpLikeness *walk, const Painted *const painted[2],
                         const SpOmission *before, const SpOmission *after)
{
    const SpNode *a = walk->scenes[0]->instances[before->element->index];
    const SpNode *b = walk->scenes[1]->instances[after->element->index];
    if (before->what != after->what)
        return false;
    if (!next_rendered(a) && !next_rendered(b))
        return sp_likeness_same_subtree(walk, a, b, false);
    for (; (a = next_rendered(a)) != NULL && (b = next_rendered(b)) != NULL;
         a = a->next_instance, b = b->next_instance)
        if (!same_place_in_order(painted, a, b) || !same_instance(walk, a, b, before->what))
            return false;
    return !a && !next_rendered(b);
}

/* The first omission of each kind on each element. */
static GPtrArray *list_local(const SpScene *scene)
{
    GPtrArray *list = g_ptr_array_new();
    g_autofree unsigned *listed = g_new0(unsigned, scene->document->element_count);
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (!sp_omission_is_local(omission) || listed[omission->element->index] & omission->what)
            continue;
        listed[omission->element->index] |= omission->what;
        g_ptr_array_add(list, (void *)omission);
    }
    return list;
}

static bool has_local(const SpScene *scene)
{
    for (unsigned i = 0; i < scene->omissions->len; i++)
        if (sp_omission_is_local(&g_array_index(scene->omissions, SpOmission, i)))
            return true;
    return false;
}

const SpOmission *sp_omissions_differ(const SpScene *before, const SpScene *after, double tolerance,
                                      bool *is_after)
{
    if (!has_local(before) && !has_local(after))
        return NULL;
    g_autoptr(GPtrArray) first = list_local(before);
    g_autoptr(GPtrArray) second = list_local(after);
    g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
    g_autofree Painted *first_counts = count_painted(before);
    g_autofree Painted *second_counts = count_painted(after);
    g_autoptr(GString) one = g_string_new(NULL);
    g_autoptr(GString) other = g_string_new(NULL);
    SpLikeness walk = {{before, after}, tolerance, met, {one, other}};
    const Painted *const painted[] = {first_counts, second_counts};
    unsigned i = 0;
    while (i < first->len && i < second->len &&
           same_element(&walk, painted, first->pdata[i], second->pdata[i]))
        i++;
    /* Where one scene has more of them, this is likely to be the one that the other lacks. */
    *is_after = second->len > first->len;
    const GPtrArray *named = *is_after ? second : first;
    return i < named->len ? named->pdata[i] : NULL;
}
