/* Builds the regions of the area measure from leaves: fills, strokes and the clips that cut them.
 */
#include "verify/geometry/area.h"

#include "base/limits.h"

static unsigned add_term(SpAreas *areas, SpAreaTerm term)
{
    g_array_append_val(areas->terms, term);
    return areas->terms->len - 1;
}

SpAreas sp_areas_new(double tolerance)
{
    SpAreas areas = {g_array_new(FALSE, FALSE, sizeof(SpAreaTerm)),
                     g_array_new(FALSE, FALSE, sizeof(SpAreaEdge)),
                     CLAMP(tolerance / 10, 1e-4, 0.01)};
    for (unsigned side = 0; side < SP_AREA_SIDES; side++)
        add_term(&areas, (SpAreaTerm){side, 1});
    return areas;
}

void sp_areas_clear(SpAreas *areas)
{
    g_clear_pointer(&areas->terms, g_array_unref);
    g_clear_pointer(&areas->edges, g_array_unref);
}

void sp_areas_set_depth(SpAreas *areas, unsigned side, int depth)
{
    g_array_index(areas->terms, SpAreaTerm, side).needed = depth;
}

void sp_areas_add_edge(SpAreas *areas, SpAreaEdge edge)
{
    /* Beyond this, doubles cannot hold a point to the finest precision. */
    const double farthest = 1e10;
    double size = fabs(edge.from.x) + fabs(edge.from.y) + fabs(edge.to.x) + fabs(edge.to.y);
    if (areas->edges->len >= SP_LIMIT_AREA_EDGES || !(size < farthest))
        areas->incomplete = true;
    else if (edge.from.x != edge.to.x || edge.from.y != edge.to.y)
        g_array_append_val(areas->edges, edge);
}

typedef struct {
    SpAreas *areas;
    unsigned polygon;
    SpPoint start, last; /* of the subpath */
} Filler;

/* A fill closes every subpath. */
static void add_fill_vertex(SpVerb verb, SpPoint point, void *data)
{
    Filler *filler = data;
    SpPoint to = verb == SP_MOVE ? filler->start : point;
    sp_areas_add_edge(filler->areas, (SpAreaEdge){filler->last, to, filler->polygon, 1});
    filler->last = point;
    if (verb == SP_MOVE)
        filler->start = point;
}

static void add_fill(SpAreas *areas, unsigned parent, const SpItem *item)
{
    Filler filler = {areas, add_term(areas, (SpAreaTerm){parent, 0, item->shape.fill_rule})};
    if (!areas->incomplete)
        sp_path_flatten(item->shape.path, item->matrix, areas->precision, add_fill_vertex, &filler);
    add_fill_vertex(SP_MOVE, filler.start, &filler);
}

static void add_clip_content(SpAreas *areas, unsigned parent, const SpItem *item);

/* Makes the clip one more child of an intersection. */
static void intersect_with(SpAreas *areas, unsigned intersection, const SpClip *clip)
{
    g_array_index(areas->terms, SpAreaTerm, intersection).needed++;
    add_clip_content(areas, add_term(areas, (SpAreaTerm){intersection, 1}), clip->content);
}

/* `parent` is a union. */
static void add_clip_content(SpAreas *areas, unsigned parent, const SpItem *item)
{
    if (item->kind == SP_ITEM_SHAPE)
        add_fill(areas, parent, item);
    if (item->kind != SP_ITEM_GROUP)
        return;
    if (item->effects.clip) {
        unsigned intersection = add_term(areas, (SpAreaTerm){parent, 1});
        for (const SpClip *clip = item->effects.clip; clip; clip = clip->next)
            intersect_with(areas, intersection, clip);
        parent = add_term(areas, (SpAreaTerm){intersection, 1});
    }
    SP_FOR_CHILDREN (SpItem, child, item)
        add_clip_content(areas, parent, child);
}

void sp_areas_add_clip(SpAreas *areas, unsigned side, const SpClip *clip)
{
    add_clip_content(areas, side, clip->content);
}

void sp_areas_add_leaf(SpAreas *areas, unsigned side, const SpLeaf *leaf, bool clipped)
{
    unsigned intersection = add_term(areas, (SpAreaTerm){side, 1});
    if (leaf->filled)
        add_fill(areas, intersection, leaf->item);
    else
        sp_areas_add_stroke(areas, add_term(areas, (SpAreaTerm){intersection, 0, SP_NONZERO}),
                            leaf->item);
    for (const SpScope *scope = leaf->scope; clipped && scope && scope->kind != SP_SCOPE_FILTER;
         scope = scope->outer)
        if (scope->kind == SP_SCOPE_CLIP)
            intersect_with(areas, intersection, scope->clip);
}
