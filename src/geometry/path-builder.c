/* Builds a path from SVG's commands and basic shapes, in absolute coordinates. */
#include "geometry/path.h"

#include "base/limits.h"

#include <math.h>

struct SpPathBuilder {
    SpSegment *segments;
    unsigned count, capacity;
    SpPoint at, subpath_start;
};

SpPathBuilder *sp_path_builder_new(void)
{
    return g_new0(SpPathBuilder, 1);
}

void sp_path_builder_free(SpPathBuilder *builder)
{
    if (builder)
        g_free(builder->segments);
    g_free(builder);
}

static void push(SpPathBuilder *builder, SpSegment segment)
{
    if (builder->count > SP_LIMIT_OUTLINE_SEGMENTS)
        return;
    if (builder->count == builder->capacity) {
        builder->capacity = MAX(16, 2 * builder->capacity);
        builder->segments = g_renew(SpSegment, builder->segments, builder->capacity);
    }
    builder->segments[builder->count++] = segment;
    builder->at = segment.end;
}

static void draw(SpPathBuilder *builder, SpSegment segment)
{
    if (builder->count == 0 || builder->segments[builder->count - 1].verb == SP_CLOSE)
        push(builder, (SpSegment){.verb = SP_MOVE, .implied = true, .end = builder->at});
    push(builder, segment);
}

void sp_path_move(SpPathBuilder *builder, SpPoint end)
{
    builder->subpath_start = end;
    push(builder, (SpSegment){.verb = SP_MOVE, .end = end});
}

void sp_path_append(SpPathBuilder *builder, SpPath path, SpMatrix m)
{
    for (unsigned i = 0; i < path.count; i++)
        push(builder, sp_segment_transform(path.segments[i], m));
}

void sp_path_line(SpPathBuilder *builder, SpPoint end)
{
    draw(builder, (SpSegment){.verb = SP_LINE, .end = end});
}

static SpPoint two_thirds(SpPoint from, SpPoint to)
{
    return sp_point_add(from, sp_point_scale(sp_point_subtract(to, from), 2.0 / 3));
}

void sp_path_quadratic(SpPathBuilder *builder, SpPoint control, SpPoint end)
{
    sp_path_cubic(builder, two_thirds(builder->at, control), two_thirds(end, control), end);
}

void sp_path_cubic(SpPathBuilder *builder, SpPoint first, SpPoint second, SpPoint end)
{
    draw(builder, (SpSegment){.verb = SP_CUBIC, .control = {first, second}, .end = end});
}

static void draw_arc(SpPathBuilder *builder, SpPoint centre, SpPoint ahead, double sweep,
                     SpPoint end)
{
    draw(builder,
         (SpSegment){.verb = SP_ARC, .control = {centre, ahead}, .end = end, .sweep = sweep});
}

/* The work is done in the space where the ellipse is the unit circle and the chord's middle is the
 * origin, with the start at `half`. */
void sp_path_arc(SpPathBuilder *builder, SpEllipse radii, bool large, bool sweep, SpPoint end)
{
    SpPoint start = builder->at;
    if (start.x == end.x && start.y == end.y)
        return;
    double rx = fabs(radii.rx), ry = fabs(radii.ry);
    SpPoint half = sp_matrix_apply_vector(sp_matrix_rotate(-radii.rotation),
                                          sp_point_scale(sp_point_subtract(start, end), 0.5));
    half = rx > 0 && ry > 0 ? (SpPoint){half.x / rx, half.y / ry} : (SpPoint){0, 0};
    double reach = sp_point_length(half);
    /* Without a radius it is a line. So it is when the short way round cannot be told from one. */
    if (!isnormal(reach) || (reach < 1e-9 && !large)) {
        sp_path_line(builder, end);
        return;
    }
    /* Rounding must not move the centre of a half turn, where the root below is steepest. */
    if (reach > 1 - 1e-14) {
        rx *= reach;
        ry *= reach;
        half = sp_point_scale(half, 1 / reach);
        reach = 1;
    }
    double depth = sqrt((1 - reach) * (1 + reach));
    SpPoint centre =
        sp_point_scale((SpPoint){half.y, -half.x}, (large != sweep ? 1 : -1) * depth / reach);
    SpPoint radius = sp_point_subtract(half, centre);
    SpPoint ahead = sp_point_scale((SpPoint){-radius.y, radius.x}, sweep ? 1 : -1);
    double angle = 2 * atan2(reach, depth);

    SpMatrix back = sp_matrix_multiply(sp_matrix_rotate(radii.rotation), sp_matrix_scale(rx, ry));
    back.e = (start.x + end.x) / 2;
    back.f = (start.y + end.y) / 2;
    draw_arc(builder, sp_matrix_apply(back, centre),
             sp_matrix_apply(back, sp_point_add(centre, ahead)), large ? 2 * M_PI - angle : angle,
             end);
}

void sp_path_close(SpPathBuilder *builder)
{
    draw(builder, (SpSegment){.verb = SP_CLOSE, .end = builder->subpath_start});
}

static void quarter(SpPathBuilder *builder, SpPoint centre, SpPoint end)
{
    draw_arc(builder, centre, end, M_PI_2, end);
}

void sp_path_rect(SpPathBuilder *builder, SpBox box, double rx, double ry)
{
    double left = box.x, top = box.y, right = box.x + box.width, bottom = box.y + box.height;
    if (rx > 0 && ry > 0) {
        sp_path_move(builder, (SpPoint){left + rx, top});
        sp_path_line(builder, (SpPoint){right - rx, top});
        quarter(builder, (SpPoint){right - rx, top + ry}, (SpPoint){right, top + ry});
        sp_path_line(builder, (SpPoint){right, bottom - ry});
        quarter(builder, (SpPoint){right - rx, bottom - ry}, (SpPoint){right - rx, bottom});
        sp_path_line(builder, (SpPoint){left + rx, bottom});
        quarter(builder, (SpPoint){left + rx, bottom - ry}, (SpPoint){left, bottom - ry});
        sp_path_line(builder, (SpPoint){left, top + ry});
        quarter(builder, (SpPoint){left + rx, top + ry}, (SpPoint){left + rx, top});
    } else {
        sp_path_move(builder, (SpPoint){left, top});
        sp_path_line(builder, (SpPoint){right, top});
        sp_path_line(builder, (SpPoint){right, bottom});
        sp_path_line(builder, (SpPoint){left, bottom});
    }
    sp_path_close(builder);
}

void sp_path_ellipse(SpPathBuilder *builder, SpPoint centre, double rx, double ry)
{
    sp_path_move(builder, (SpPoint){centre.x + rx, centre.y});
    quarter(builder, centre, (SpPoint){centre.x, centre.y + ry});
    quarter(builder, centre, (SpPoint){centre.x - rx, centre.y});
    quarter(builder, centre, (SpPoint){centre.x, centre.y - ry});
    quarter(builder, centre, (SpPoint){centre.x + rx, centre.y});
    sp_path_close(builder);
}

SpPath sp_path_builder_peek(const SpPathBuilder *builder)
{
    return (SpPath){builder->segments, builder->count};
}

SpPath sp_path_builder_take(SpPathBuilder *builder, SpArena *arena)
{
    SpPath path = {NULL, builder->count};
    if (path.count)
        path.segments = sp_arena_copy(arena, builder->segments, path.count * sizeof(SpSegment));
    builder->count = 0;
    builder->at = builder->subpath_start = (SpPoint){0, 0};
    return path;
}
