/* Collects the segments of one contour, and hands them to a path builder. */
#include "normalize/outline/contour.h"

typedef struct {
    SpSegment segment;
    double radius; /* of an arc, whose `sweep` has the sign of its direction here */
} Step;

SpContour sp_contour_new(double tolerance)
{
    return (SpContour){tolerance, g_array_new(false, false, sizeof(Step))};
}

void sp_contour_clear(SpContour *contour)
{
    g_clear_pointer(&contour->steps, g_array_unref);
}

static SpSegment *segment_at(const SpContour *contour, unsigned position)
{
    return &g_array_index(contour->steps, Step, position).segment;
}

static SpPoint current_point(const SpContour *contour)
{
    return segment_at(contour, contour->steps->len - 1)->end;
}

static void add_step(SpContour *contour, Step step)
{
    g_array_append_val(contour->steps, step);
}

/* It asks for far more than the tolerance, since the errors of many vertices could add up. */
static bool is_in_line(const SpContour *contour, SpPoint from, SpPoint vertex, SpPoint to)
{
    return sp_distance_to_chord(vertex, from, to) <= contour->tolerance * 1e-6;
}

void sp_contour_line(SpContour *contour, SpPoint end)
{
    unsigned count = contour->steps->len;
    if (count > 0 && sp_point_distance(current_point(contour), end) <= contour->tolerance / 4)
        return;
    SpSegment *last = count > 0 ? segment_at(contour, count - 1) : NULL;
    if (last && last->verb == SP_LINE &&
        is_in_line(contour, segment_at(contour, count - 2)->end, last->end, end))
        last->end = end;
    else
        add_step(contour, (Step){{count > 0 ? SP_LINE : SP_MOVE, .end = end}});
}

void sp_contour_arc(SpContour *contour, double radius, double angle, SpPoint end)
{
    SpPoint start = current_point(contour), chord = sp_point_subtract(end, start);
    double height = radius * (1 - cos(angle / 2));
    if (height <= contour->tolerance / 2) {
        sp_contour_line(contour, end);
    } else if (fabs(angle) <= SP_WIDEST_ARC || fabs(angle) == M_PI) {
        add_step(contour, (Step){{SP_ARC, .end = end, .sweep = angle}, radius});
    } else {
        SpPathSample middle = {sp_point_between(start, end, 0.5),
                               sp_point_scale(chord, 1 / sp_point_length(chord))};
        sp_contour_arc(contour, radius, angle / 2, sp_sample_side(middle, copysign(height, angle)));
        sp_contour_arc(contour, radius, angle / 2, end);
    }
}

void sp_contour_cubic(SpContour *contour, SpPoint first, SpPoint second, SpPoint end)
{
    add_step(contour, (Step){{SP_CUBIC, .control = {first, second}, .end = end}});
}

/* The close draws the last line, and the start need not lie in the middle of one. */
static void drop_idle_vertices(SpContour *contour)
{
    SpSegment *move = segment_at(contour, 0);
    unsigned count = contour->steps->len;
    if (count < 3 || segment_at(contour, count - 1)->verb != SP_LINE)
        return;
    if (sp_point_distance(current_point(contour), move->end) <= contour->tolerance / 4)
        g_array_set_size(contour->steps, --count);
    const SpSegment *first = segment_at(contour, 1), *last = segment_at(contour, count - 1);
    if (first->verb != SP_LINE || !is_in_line(contour, last->end, move->end, first->end))
        return;
    move->end = first->end;
    g_array_remove_index(contour->steps, 1);
}

void sp_contour_close(SpContour *contour, SpPathBuilder *out)
{
    if (contour->steps->len > 0)
        drop_idle_vertices(contour);
    for (unsigned i = 0; contour->steps->len > 1 && i < contour->steps->len; i++) {
        const Step *step = &g_array_index(contour->steps, Step, i);
        const SpSegment *segment = &step->segment;
        /* A radius that is too short grows to fit, which makes a half turn exact. */
        double radius = fabs(segment->sweep) == M_PI ? step->radius / 2 : step->radius;
        if (segment->verb == SP_ARC)
            sp_path_arc(out, (SpEllipse){radius, radius, 0}, false, segment->sweep > 0,
                        segment->end);
        else if (segment->verb == SP_CUBIC)
            sp_path_cubic(out, segment->control[0], segment->control[1], segment->end);
        else
            (i == 0 ? sp_path_move : sp_path_line)(out, segment->end);
    }
    if (contour->steps->len > 1)
        sp_path_close(out);
    g_array_set_size(contour->steps, 0);
}
