/* Finds the outlines that 32-bit floats change, and pairs them between two scenes. */
#include "verify/floats.h"

#include "geometry/floats.h"

/* In device pixels: about the least shift that pictures show. */
static const double VISIBLE_DRIFT = 0.25;

typedef struct {
    const SpItem *item;
    double drift;
} Drifting;

static void collect(const SpItem *item, GArray *found);

static void collect_paint(const SpPaint *paint, GArray *found)
{
    if (paint->kind == SP_PAINT_PATTERN)
        collect(paint->pattern->content, found);
}

static void collect_shape(const SpItem *item, GArray *found)
{
    const SpShape *shape = &item->shape;
    if (shape->text || (shape->fill.kind == SP_PAINT_NONE && !shape->stroke))
        return;
    /* Half, so that the partner of an outline at the limit is found too. */
    Drifting drifting = {item, sp_path_float_drift(shape->path, item->matrix)};
    if (drifting.drift > VISIBLE_DRIFT / 2)
        g_array_append_val(found, drifting);
    collect_paint(&shape->fill, found);
    if (shape->stroke)
        collect_paint(&shape->stroke->paint, found);
}

static void collect(const SpItem *item, GArray *found)
{
    if (item && item->kind == SP_ITEM_SHAPE)
        collect_shape(item, found);
    if (!item || item->kind != SP_ITEM_GROUP)
        return;
    for (const SpClip *clip = item->effects.clip; clip; clip = clip->next)
        collect(clip->content, found);
    if (item->effects.mask)
        collect(item->effects.mask->content, found);
    SP_FOR_CHILDREN (SpItem, child, item)
        collect(child, found);
}

/* On the device, where floats put the point at `t` of a segment. */
static SpPoint point_in_floats(const SpItem *item, unsigned index, double t)
{
    const SpSegment *segment = &item->shape.path.segments[index];
    SpPoint start = segment[index ? -1 : 0].end;
    SpSegment read = sp_segment_in_floats(start, segment);
    SpSegment move = sp_segment_in_floats(start, &(SpSegment){SP_MOVE, .end = start});
    return sp_matrix_apply(item->matrix, sp_segment_point(move.end, &read, t));
}

static bool drift_alike(const SpItem *first, const SpItem *second)
{
    enum { SAMPLES = 4 };
    unsigned count = first->shape.path.count;
    if (count != second->shape.path.count)
        return false;
    for (unsigned i = 0; i < count; i++)
        for (unsigned k = 1; k <= SAMPLES; k++) {
            double t = (double)k / SAMPLES;
            if (!(sp_point_distance(point_in_floats(first, i, t), point_in_floats(second, i, t)) <=
                  VISIBLE_DRIFT))
                return false;
        }
    return true;
}

/* Both lists are in paint order, so each search goes on from the last partner. */
static const Drifting *first_without_partner(const GArray *own, const GArray *other)
{
    for (unsigned i = 0, next = 0; i < own->len; i++) {
        const Drifting *drifting = &g_array_index(own, Drifting, i);
        if (drifting->drift <= VISIBLE_DRIFT)
            continue;
        while (next < other->len &&
               !drift_alike(drifting->item, g_array_index(other, Drifting, next).item))
            next++;
        if (next == other->len)
            return drifting;
    }
    return NULL;
}

SpGeometryResult sp_floats_check(const SpScene *before, const SpScene *after)
{
    g_autoptr(GArray) old = g_array_new(false, false, sizeof(Drifting));
    g_autoptr(GArray) new = g_array_new(false, false, sizeof(Drifting));
    collect(before->drawing, old);
    collect(after->drawing, new);
    const Drifting *gained = first_without_partner(new, old);
    const Drifting *lone = gained ? gained : first_without_partner(old, new);
    if (!lone)
        return (SpGeometryResult){.holds = true};
    SpGeometryResult result = {.shift = lone->drift, .cause = "float-precision"};
    *(gained ? &result.after : &result.before) = lone->item->node;
    return result;
}
