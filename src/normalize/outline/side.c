/* Draws one side of a stroke.
 *
 * On the outside of a corner lies the join. On the inside, the sides of the two legs cross. The
 * outline is always right if it goes from the end of one to the corner itself, and on to the start
 * of the other: that only covers some of the stroke twice. Where it is safe, both are cut off at
 * the crossing instead, which is shorter and is what a cutter should follow. */
#include "normalize/outline/side.h"

/* With more folds than this, the last box holds all the rest. */
enum { MOST_FOLDS = 256 };

typedef struct {
    const SpLegs *legs;
    const GArray *folds;
    SpPen pen;
    SpContour *contour;
    SpPathSample *points; /* of the side, one for each sample of the legs */
    SpLeg *kept;          /* for each leg, the points that are left of it */
} Side;

/* Where one leg ends and the next starts. */
typedef struct {
    unsigned before, after;
    SpPoint pivot, arriving, leaving;
    double angle; /* positive where the left side is the outer one */
} Corner;

static const SpLeg *leg_at(const SpLegs *legs, unsigned position)
{
    return &g_array_index(legs->legs, SpLeg, position);
}

static SpPathSample sample_at(const SpLegs *legs, unsigned position)
{
    return g_array_index(legs->samples, SpPathSample, position);
}

static Corner corner_after(const SpLegs *legs, unsigned before)
{
    unsigned after = (before + 1) % legs->legs->len;
    SpPathSample end = sample_at(legs, leg_at(legs, before)->last);
    SpPoint leaving = sample_at(legs, leg_at(legs, after)->first).direction;
    double sine = sp_point_cross(end.direction, leaving);
    /* A full reversal has two outer sides. */
    double angle = atan2(sine == 0 ? 0 : sine, sp_point_dot(end.direction, leaving));
    return (Corner){before, after, end.point, end.direction, leaving, angle};
}

/* Where the two sides would meet if they were straight. */
static SpPoint tip_of(const Side *side, const Corner *corner)
{
    double radius = side->legs->radius;
    SpPoint end = sp_sample_side((SpPathSample){corner->pivot, corner->arriving}, radius);
    return sp_point_add(end, sp_point_scale(corner->arriving, radius * tan(corner->angle / 2)));
}

/* Folds. */

static bool runs_backwards(SpPoint from, SpPoint to, SpPoint direction)
{
    return sp_point_dot(sp_point_subtract(to, from), direction) < 0;
}

void sp_side_find_folds(const SpLegs *legs, GArray *folds)
{
    for (unsigned i = 0; i < legs->legs->len; i++) {
        SpBox box = SP_BOX_NONE;
        for (unsigned k = leg_at(legs, i)->first; k < leg_at(legs, i)->last; k++) {
            SpPathSample from = sample_at(legs, k), to = sample_at(legs, k + 1);
            const SpPoint corners[] = {sp_sample_side(from, legs->radius),
                                       sp_sample_side(to, legs->radius), from.point, to.point};
            for (unsigned c = 0; c < 4 && runs_backwards(corners[0], corners[1], to.direction); c++)
                box = sp_box_add_point(box, corners[c]);
        }
        if (folds->len == MOST_FOLDS) {
            SpBox *rest = &g_array_index(folds, SpBox, MOST_FOLDS - 1);
            *rest = sp_box_union(*rest, box);
        } else if (!sp_box_is_none(box)) {
            g_array_append_val(folds, box);
        }
    }
}

/* A fold counts against the rest of the stroke, so what is covered twice there must stay so. */
static bool is_near_fold(const Side *side, const Corner *corner, SpPoint crossing)
{
    SpBox box = sp_box_add_point(sp_box_add_point(SP_BOX_NONE, corner->pivot), crossing);
    box = sp_box_add_point(box, side->points[leg_at(side->legs, corner->before)->last].point);
    box = sp_box_add_point(box, side->points[leg_at(side->legs, corner->after)->first].point);
    for (unsigned i = 0; i < side->folds->len; i++)
        if (!sp_box_is_none(sp_box_intersect(box, g_array_index(side->folds, SpBox, i))))
            return true;
    return false;
}

/* Making two sides meet. */

/* One end of a leg's side, from which its points are counted inwards. */
typedef struct {
    SpPathSample *points;
    int step;
    unsigned intervals; /* that are left */
    double half;        /* half the distance between the leg's ends, which a corner may cut off */
} End;

static End end_of(const Side *side, unsigned leg, int step)
{
    SpLeg kept = side->kept[leg], whole = *leg_at(side->legs, leg);
    double span = sp_point_distance(sample_at(side->legs, whole.first).point,
                                    sample_at(side->legs, whole.last).point);
    return (End){side->points + (step > 0 ? kept.first : kept.last), step, kept.last - kept.first,
                 span / 2};
}

static SpPathSample *point_at(End end, unsigned count)
{
    return end.points + (ptrdiff_t)count * end.step;
}

static void cut_off(Side *side, const Corner *corner, const unsigned counts[2], SpPoint meeting)
{
    side->points[side->kept[corner->before].last -= counts[0]].point = meeting;
    side->points[side->kept[corner->after].first += counts[1]].point = meeting;
}

/* Whether the side runs straight through `tip`, or would if it were longer. */
static bool passes(const Side *side, End end, SpPoint tip, unsigned *count)
{
    SpPoint inwards = sp_point_scale(end.points->direction, end.step);
    if (sp_point_distance(end.points->point, tip) > end.half / 2)
        return false;
    for (*count = 0; *count < end.intervals; ++*count) {
        SpPoint from = point_at(end, *count)->point, to = point_at(end, *count + 1)->point;
        if (runs_backwards(from, to, inwards))
            return false;
        SpPoint way = sp_point_subtract(to, from);
        if (runs_backwards(to, tip, inwards))
            return fabs(sp_point_cross(way, sp_point_subtract(tip, from))) <=
                   side->legs->flatness * sp_point_length(way);
    }
    return false;
}

/* At a corner so slight that all joins look alike, both sides simply end at the tip. */
static bool meet_at_tip(Side *side, const Corner *corner)
{
    double radius = side->legs->radius, flatness = side->legs->flatness;
    if (radius * fabs(corner->angle) <= flatness)
        return true;
    if (fabs(corner->angle) > 0.1 || radius * corner->angle * corner->angle / 4 > flatness)
        return false;
    SpPoint tip = tip_of(side, corner);
    unsigned counts[2];
    if (!passes(side, end_of(side, corner->before, -1), tip, &counts[0]) ||
        !passes(side, end_of(side, corner->after, 1), tip, &counts[1]))
        return false;
    cut_off(side, corner, counts, tip);
    return true;
}

/* How many intervals from an end a crossing is looked for: while the side stays nearly straight. */
static unsigned searched_intervals(End end, double reach)
{
    unsigned count = 1;
    while (count < end.intervals &&
           sp_point_distance(point_at(end, count)->point, end.points->point) < reach &&
           sp_point_dot(point_at(end, count + 1)->direction, end.points->direction) > 0.8)
        count++;
    return count;
}

static bool find_crossing(const End ends[2], double reach, unsigned counts[2], SpPoint *crossing)
{
    unsigned first = searched_intervals(ends[0], reach),
             second = searched_intervals(ends[1], reach);
    for (counts[0] = 0; counts[0] < first; counts[0]++)
        for (counts[1] = 0; counts[1] < second; counts[1]++) {
            SpPoint p = point_at(ends[0], counts[0])->point,
                    q = point_at(ends[1], counts[1])->point;
            SpPoint u = sp_point_subtract(point_at(ends[0], counts[0] + 1)->point, p);
            SpPoint v = sp_point_subtract(point_at(ends[1], counts[1] + 1)->point, q);
            double along_u = sp_point_cross(sp_point_subtract(q, p), v) / sp_point_cross(u, v);
            double along_v = sp_point_cross(sp_point_subtract(q, p), u) / sp_point_cross(u, v);
            *crossing = sp_point_add(p, sp_point_scale(u, along_u));
            if (along_u >= 0 && along_u <= 1 && along_v >= 0 && along_v <= 1)
                return true;
        }
    return false;
}

/* What is cut off must lie within both legs, and in the half of each that no other corner cuts. */
static bool meet_at_crossing(Side *side, const Corner *corner)
{
    const End ends[] = {end_of(side, corner->before, -1), end_of(side, corner->after, 1)};
    bool is_straight = ends[0].intervals == 1 && ends[1].intervals == 1;
    double reach = fmin(ends[0].half, ends[1].half), turn = -corner->angle;
    unsigned counts[2];
    SpPoint crossing;
    if (turn <= 0 || (!is_straight && turn > 0.75 * M_PI) ||
        side->legs->radius * sin(turn) > reach ||
        !find_crossing(ends, fmin(reach, 3 * side->legs->radius), counts, &crossing) ||
        sp_point_distance(crossing, ends[0].points->point) > ends[0].half ||
        sp_point_distance(crossing, ends[1].points->point) > ends[1].half ||
        is_near_fold(side, corner, crossing))
        return false;
    cut_off(side, corner, counts, crossing);
    return true;
}

/* Drawing. */

/* A fold starts and ends with a cusp, so it is fitted apart from the rest. */
static void draw_smooth(const Side *side, GArray *run)
{
    SpPathSample *points = &g_array_index(run, SpPathSample, 0);
    for (unsigned start = 0, end; start + 1 < run->len; start = end) {
        bool backwards =
            runs_backwards(points[start].point, points[start + 1].point, points[start].direction);
        for (end = start + 1; end + 1 < run->len &&
                              backwards == runs_backwards(points[end].point, points[end + 1].point,
                                                          points[end].direction);)
            end++;
        SpPoint last_direction = points[end].direction;
        for (unsigned i = start; backwards && i <= end; i++)
            points[i].direction = sp_point_scale(points[i].direction, -1);
        sp_contour_fit(side->contour, points + start, end - start + 1);
        points[end].direction = last_direction;
    }
    g_array_set_size(run, 0);
}

static void draw_join(const Side *side, const Corner *corner)
{
    SpPoint end = side->points[side->kept[corner->after].first].point;
    bool is_cusp = leg_at(side->legs, corner->after)->after_cusp;
    if (corner->angle < 0)
        sp_contour_line(side->contour, corner->pivot);
    else if (is_cusp || side->pen.join == SP_JOIN_ROUND)
        sp_contour_arc(side->contour, side->legs->radius, corner->angle, end);
    else if (side->pen.join == SP_JOIN_MITER && cos(corner->angle / 2) * side->pen.miter_limit >= 1)
        sp_contour_line(side->contour, tip_of(side, corner));
    sp_contour_line(side->contour, end);
}

/* Whether one curve may be fitted across the corner. */
static bool is_smooth(const Side *side, const Corner *corner)
{
    return corner->after > 0 && fabs(corner->angle) < 0.02 && side->kept[corner->before].is_free &&
           side->kept[corner->after].is_free;
}

void sp_side_draw(const SpLegs *legs, SpPen pen, bool closed, const GArray *folds,
                  SpContour *contour)
{
    unsigned count = legs->legs->len, corners = closed ? count : count - 1;
    g_autofree SpPathSample *points =
        g_memdup2(legs->samples->data, legs->samples->len * sizeof *points);
    g_autofree SpLeg *kept = g_memdup2(legs->legs->data, count * sizeof *kept);
    g_autofree bool *met = g_new0(bool, count);
    Side side = {legs, folds, pen, contour, points, kept};
    for (unsigned i = 0; i < legs->samples->len; i++)
        points[i].point = sp_sample_side(points[i], legs->radius);
    for (unsigned i = 0; i < corners; i++) {
        Corner corner = corner_after(legs, i);
        met[i] = meet_at_tip(&side, &corner) || meet_at_crossing(&side, &corner);
    }

    g_autoptr(GArray) run = g_array_new(false, false, sizeof(SpPathSample));
    for (unsigned i = 0; i < count; i++) {
        unsigned first = kept[i].first + (run->len > 0);
        g_array_append_vals(run, points + first, kept[i].last + 1 - first);
        Corner corner = corner_after(legs, i);
        if (!met[i] || !is_smooth(&side, &corner))
            draw_smooth(&side, run);
        if (!met[i] && i < corners)
            draw_join(&side, &corner);
    }
}
