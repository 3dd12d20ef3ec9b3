/* Unions, intersections and images of boxes, and the fit of a viewBox (SVG 2, 8.2). */
#include "geometry/box.h"

#include <math.h>

static SpBox from_edges(double left, double top, double right, double bottom)
{
    return (SpBox){left, top, right - left, bottom - top};
}

bool sp_box_is_none(SpBox box)
{
    return box.width < 0;
}

bool sp_box_has_area(SpBox box)
{
    return box.width > 0 && box.height > 0;
}

SpBox sp_box_add_point(SpBox box, SpPoint point)
{
    return sp_box_union(box, (SpBox){point.x, point.y, 0, 0});
}

SpBox sp_box_union(SpBox first, SpBox second)
{
    if (sp_box_is_none(first))
        return second;
    if (sp_box_is_none(second))
        return first;
    return from_edges(fmin(first.x, second.x), fmin(first.y, second.y),
                      fmax(first.x + first.width, second.x + second.width),
                      fmax(first.y + first.height, second.y + second.height));
}

SpBox sp_box_intersect(SpBox first, SpBox second)
{
    if (sp_box_is_none(first) || sp_box_is_none(second))
        return SP_BOX_NONE;
    SpBox box = from_edges(fmax(first.x, second.x), fmax(first.y, second.y),
                           fmin(first.x + first.width, second.x + second.width),
                           fmin(first.y + first.height, second.y + second.height));
    return box.width < 0 || box.height < 0 ? SP_BOX_NONE : box;
}

SpBox sp_box_grow(SpBox box, double margin)
{
    if (sp_box_is_none(box))
        return box;
    return (SpBox){box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

void sp_box_corners(SpBox box, SpPoint corners[4])
{
    corners[0] = (SpPoint){box.x, box.y};
    corners[1] = (SpPoint){box.x + box.width, box.y};
    corners[2] = (SpPoint){box.x + box.width, box.y + box.height};
    corners[3] = (SpPoint){box.x, box.y + box.height};
}

SpBox sp_box_transform(SpBox box, SpMatrix m)
{
    if (sp_box_is_none(box))
        return box;
    SpPoint corner = sp_matrix_apply(m, (SpPoint){box.x, box.y});
    SpPoint across = sp_matrix_apply_vector(m, (SpPoint){box.width, 0});
    SpPoint down = sp_matrix_apply_vector(m, (SpPoint){0, box.height});
    return (SpBox){corner.x + fmin(across.x, 0) + fmin(down.x, 0),
                   corner.y + fmin(across.y, 0) + fmin(down.y, 0), fabs(across.x) + fabs(down.x),
                   fabs(across.y) + fabs(down.y)};
}

SpMatrix sp_box_matrix(SpBox box)
{
    return (SpMatrix){box.width, 0, 0, box.height, box.x, box.y};
}

double sp_box_edge_shift(SpBox first, SpBox second)
{
    double x = first.x - second.x;
    double y = first.y - second.y;
    return sp_farther(sp_farther(fabs(x), fabs(x + first.width - second.width)),
                      sp_farther(fabs(y), fabs(y + first.height - second.height)));
}

double sp_box_shift(SpBox box, SpMatrix m, SpMatrix n)
{
    if (sp_box_is_none(box))
        return 0;
    SpMatrix difference = {m.a - n.a, m.b - n.b, m.c - n.c, m.d - n.d, m.e - n.e, m.f - n.f};
    SpPoint corners[4];
    sp_box_corners(box, corners);
    double shift = 0;
    for (int i = 0; i < 4; i++) {
        double distance = sp_point_length(sp_matrix_apply(difference, corners[i]));
        shift = isnan(distance) ? INFINITY : fmax(shift, distance);
    }
    return shift;
}

SpMatrix sp_box_fit(SpBox view_box, SpBox viewport, SpAspect aspect)
{
    double sx = viewport.width / view_box.width, sy = viewport.height / view_box.height;
    double slack_x = 0, slack_y = 0;
    if (!aspect.stretch) {
        double scale = aspect.slice ? fmax(sx, sy) : fmin(sx, sy);
        slack_x = scale == sx ? 0 : viewport.width - view_box.width * scale;
        slack_y = scale == sy ? 0 : viewport.height - view_box.height * scale;
        sx = sy = scale;
    }
    SpMatrix m = sp_matrix_scale(sx, sy);
    m.e = viewport.x - view_box.x * sx + slack_x * aspect.align_x;
    m.f = viewport.y - view_box.y * sy + slack_y * aspect.align_y;
    return m;
}
