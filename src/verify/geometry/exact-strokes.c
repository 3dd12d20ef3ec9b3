/* Builds a scene anew, and puts a filled polygon in the place of each of its strokes. */
#include "verify/geometry/exact-strokes.h"

#include "verify/geometry/area.h"

/* In device pixels: far less than a picture shows. */
static const double TOLERANCE = 0.1;

/* It may add a sibling after the item. */
typedef void (*StrokeFunc)(SpItem *item, void *data);

static void for_each_stroke(const SpItem *item, StrokeFunc visit, void *data);

static void visit_tile(const SpPaint *paint, StrokeFunc visit, void *data)
{
    if (paint->kind == SP_PAINT_PATTERN)
        for_each_stroke(paint->pattern->content, visit, data);
}

static void for_each_stroke(const SpItem *item, StrokeFunc visit, void *data)
{
    if (item && item->kind == SP_ITEM_SHAPE) {
        visit_tile(&item->shape.fill, visit, data);
        if (item->shape.stroke) {
            visit_tile(&item->shape.stroke->paint, visit, data);
            visit((SpItem *)item, data);
        }
    } else if (item && item->kind == SP_ITEM_GROUP) {
        if (item->effects.mask)
            for_each_stroke(item->effects.mask->content, visit, data);
        SP_FOR_CHILDREN (SpItem, child, item)
            for_each_stroke(child, visit, data);
    }
}

static void count_stroke(G_GNUC_UNUSED SpItem *item, void *count)
{
    ++*(unsigned *)count;
}

bool sp_scene_lost_strokes(const SpScene *before, const SpScene *after)
{
    unsigned had = 0, has = 0;
    for_each_stroke(before->drawing, count_stroke, &had);
    for_each_stroke(after->drawing, count_stroke, &has);
    return has < had;
}

typedef struct {
    SpArena *arena;
    bool incomplete;
} Filler;

/* The edges come in no order. Each is closed against a line on the left of them all, and since they
 * form loops, the closing edges cancel. */
static SpPath path_of(const GArray *edges, double left, SpArena *arena)
{
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    for (unsigned i = 0; i < edges->len; i++) {
        const SpAreaEdge *edge = &g_array_index(edges, SpAreaEdge, i);
        SpPoint from = edge->weight > 0 ? edge->from : edge->to;
        SpPoint to = edge->weight > 0 ? edge->to : edge->from;
        for (int times = ABS(edge->weight); times > 0; times--) {
            sp_path_move(builder, (SpPoint){left, from.y});
            sp_path_line(builder, from);
            sp_path_line(builder, to);
            sp_path_line(builder, (SpPoint){left, to.y});
            sp_path_close(builder);
        }
    }
    return sp_path_builder_take(builder, arena);
}

static void fill_stroke(SpItem *item, void *data)
{
    Filler *filler = data;
    g_auto(SpAreas) areas = sp_areas_new(TOLERANCE);
    sp_areas_add_stroke(&areas, SP_AREA_BEFORE, item);
    filler->incomplete |= areas.incomplete;
    SpItem stroke = *item, fill = *item;
    stroke.matrix = SP_MATRIX_IDENTITY;
    stroke.shape = (SpShape){.path = path_of(areas.edges, floor(item->bounds.x), filler->arena),
                             .fill = item->shape.stroke->paint,
                             .crisp = item->shape.crisp};
    fill.shape.stroke = NULL;
    bool stroke_first = item->shape.stroke_first;
    *item = stroke_first ? stroke : fill;
    item->next = sp_arena_copy(filler->arena, stroke_first ? &fill : &stroke, sizeof *item);
}

SpPicture *sp_picture_with_exact_strokes(const SpScene *scene)
{
    g_autoptr(SpScene) copy = sp_scene_new(scene->document, &scene->options, NULL);
    if (!copy)
        return NULL;
    Filler filler = {copy->arena};
    for_each_stroke(copy->drawing, fill_stroke, &filler);
    return filler.incomplete ? NULL : sp_picture_paint(copy, NULL);
}
