/* cairo keeps points in 24.8 fixed point, and its products overflow long before they do: a line
 * whose ends lie some 100,000 pixels off the surface is lost or lands elsewhere. So the parts of an
 * outline that cannot show are replaced, before cairo sees them, by short lines that cannot show
 * either. The winding number of every visible point stays, and so does the phase of the dashes. */
#include "paint/painter.h"

/* A piece that is this much smaller than its segment is past the precision of a double. */
enum { MAX_HALVINGS = 48 };

typedef struct {
    SpBox window; /* an outline outside it leaves no paint that can show */
    SpBox limit;  /* the window and a wide margin; every point that is kept lies inside */
    SpMatrix to_pen;
    double period; /* of the dashes in the pen's space, or 0 */
    GArray *out;   /* of SpSegment */
} Confiner;

static SpPoint clamp(const Confiner *confiner, SpPoint point)
{
    SpBox limit = confiner->limit;
    return (SpPoint){CLAMP(point.x, limit.x, limit.x + limit.width),
                     CLAMP(point.y, limit.y, limit.y + limit.height)};
}

static void add(const Confiner *confiner, SpVerb verb, SpPoint end)
{
    SpSegment segment = {verb, .end = end};
    g_array_append_val(confiner->out, segment);
}

static double pen_length(const Confiner *confiner, SpPoint start, const SpSegment *segment)
{
    SpSegment pair[] = {{SP_MOVE, .end = sp_matrix_apply(confiner->to_pen, start)},
                        sp_segment_transform(*segment, confiner->to_pen)};
    return sp_path_length((SpPath){pair, 2});
}

/* Clamping keeps a piece on its side of the window. A detour outwards and back makes up for the
 * length that is lost, to within whole periods of the dashes. */
static void replace(const Confiner *confiner, SpPoint start, const SpSegment *piece)
{
    SpSegment line = {SP_LINE, .end = clamp(confiner, piece->end)};
    add(confiner, SP_LINE, line.end);
    if (!(confiner->period > 0))
        return;
    double lost =
        pen_length(confiner, start, piece) - pen_length(confiner, clamp(confiner, start), &line);
    double detour = lost - floor(lost / confiner->period) * confiner->period;
    SpBox window = confiner->window;
    SpPoint centre = {window.x + window.width / 2, window.y + window.height / 2};
    SpPoint outwards = sp_point_scale(sp_point_subtract(line.end, centre),
                                      detour / 2 / pen_length(confiner, centre, &line));
    add(confiner, SP_LINE, sp_point_add(line.end, outwards));
    add(confiner, SP_LINE, line.end);
}

static void halve(SpPoint start, const SpSegment *whole, SpSegment halves[2])
{
    halves[0] = halves[1] = *whole;
    halves[0].end = sp_segment_point(start, whole, 0.5);
    if (whole->verb == SP_CUBIC) {
        SpPoint middle = sp_point_between(whole->control[0], whole->control[1], 0.5);
        halves[0].control[0] = sp_point_between(start, whole->control[0], 0.5);
        halves[0].control[1] = sp_point_between(halves[0].control[0], middle, 0.5);
        halves[1].control[1] = sp_point_between(whole->control[1], whole->end, 0.5);
        halves[1].control[0] = sp_point_between(middle, halves[1].control[1], 0.5);
    } else if (whole->verb == SP_ARC) {
        halves[0].sweep = halves[1].sweep = whole->sweep / 2;
        halves[1].control[1] = sp_segment_point(start, whole, 0.5 + G_PI_2 / whole->sweep);
    }
}

static bool contains(SpBox outer, SpBox inner)
{
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
           inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

static void confine(const Confiner *confiner, SpPoint start, const SpSegment *piece, unsigned depth)
{
    SpSegment pair[] = {{SP_MOVE, .end = start}, *piece};
    SpBox bounds = sp_path_bounds((SpPath){pair, 2}, SP_MATRIX_IDENTITY);
    if (contains(confiner->limit, bounds)) {
        g_array_append_val(confiner->out, *piece);
    } else if (depth == MAX_HALVINGS || !isfinite(bounds.width + bounds.height) ||
               sp_box_is_none(sp_box_intersect(bounds, confiner->window))) {
        replace(confiner, start, piece);
    } else {
        halve(start, piece, pair);
        confine(confiner, start, &pair[0], depth + 1);
        confine(confiner, pair[0].end, &pair[1], depth + 1);
    }
}

static Confiner confiner_new(const SpPainter *painter, const SpStroke *stroke)
{
    Confiner confiner = {.out = g_array_new(false, false, sizeof(SpSegment))};
    double reach = 0;
    if (stroke) {
        SpMatrix pen = sp_matrix_linear(sp_matrix_multiply(painter->view, stroke->pen));
        reach =
            sp_matrix_max_stretch(pen) *
            sp_pen_reach((SpPen){stroke->width, stroke->miter_limit, stroke->cap, stroke->join});
        if (sp_matrix_invert(pen, &confiner.to_pen))
            for (unsigned i = 0; i < stroke->dash_count; i++)
                confiner.period += stroke->dashes[i];
    }
    confiner.window = sp_box_grow(painter->visible, reach + 2);
    confiner.limit = sp_box_grow(confiner.window, SP_FAR_PX / 4.0);
    return confiner;
}

GArray *sp_confine(const SpPainter *painter, SpPath path, SpMatrix matrix, const SpStroke *stroke)
{
    Confiner confiner = confiner_new(painter, stroke);
    SpPoint first = {0}, at = {0};
    for (unsigned i = 0; i < path.count; i++) {
        SpSegment segment = sp_segment_transform(path.segments[i], matrix);
        bool closes = segment.verb == SP_CLOSE;
        if (segment.verb == SP_MOVE) {
            first = segment.end;
            add(&confiner, SP_MOVE, clamp(&confiner, first));
        } else {
            segment.verb = closes ? SP_LINE : segment.verb;
            confine(&confiner, at, &segment, 0);
        }
        at = segment.end;
        /* A fill closes every subpath, and that line has to be confined like any other. */
        bool ends = i + 1 == path.count || path.segments[i + 1].verb == SP_MOVE;
        if (closes)
            add(&confiner, SP_CLOSE, clamp(&confiner, first));
        else if (ends && !stroke)
            confine(&confiner, at, &(SpSegment){SP_LINE, .end = first}, 0);
    }
    return confiner.out;
}
