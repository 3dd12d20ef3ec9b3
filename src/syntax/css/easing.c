/* Reading and evaluating easing functions: https://drafts.csswg.org/css-easing-2/ */
#include "syntax/css/easing.h"

#include "syntax/css/numeric.h"

#include <math.h>

static const double ROUNDING = 1e-4;

SpEasing sp_easing_bezier(SpPoint first, SpPoint second)
{
    if (first.x == first.y && second.x == second.y)
        return (SpEasing){SP_EASING_LINEAR};
    return (SpEasing){SP_EASING_BEZIER, {first, second}};
}

static bool take_number(SpCssCursor *cursor, double *number)
{
    return sp_css_take_number(cursor, &(SpCssUnits){0}, number) && isfinite(*number);
}

static bool read_bezier(SpCssCursor text, SpEasing *easing)
{
    double n[4];
    for (int i = 0; i < 4; i++)
        if ((i && !sp_css_take_delim(&text, ',')) || !take_number(&text, &n[i]))
            return false;
    *easing = sp_easing_bezier((SpPoint){n[0], n[1]}, (SpPoint){n[2], n[3]});
    return sp_css_at_end(text) && n[0] >= 0 && n[0] <= 1 && n[2] >= 0 && n[2] <= 1;
}

static bool read_steps(SpCssCursor text, SpEasing *easing)
{
    enum { END, JUMP_END, JUMP_BOTH, START, JUMP_START, JUMP_NONE };
    static const char *const POSITIONS[] = {"end",        "jump-end",  "jump-both", "start",
                                            "jump-start", "jump-none", NULL};
    SpCssToken first = sp_css_peek(text);
    double count;
    if ((first.kind == SP_CSS_NUMBER && !first.is_integer) || !take_number(&text, &count))
        return false;
    int position = sp_css_take_delim(&text, ',') ? sp_css_take_one_of(&text, POSITIONS) : END;
    *easing = (SpEasing){SP_EASING_STEPS, .count = (unsigned)CLAMP(round(count), 0, G_MAXINT),
                         .jumps_at_start = position >= JUMP_BOTH && position != JUMP_NONE,
                         .jumps_at_end = position <= JUMP_BOTH};
    return position >= 0 && sp_css_at_end(text) && easing->count > (position == JUMP_NONE);
}

/* One stop of linear() gives one point, or two if it has two inputs. A missing input is NAN. */
static bool read_stop(SpCssCursor text, GArray *points)
{
    double output, inputs[2] = {NAN};
    bool has_output = take_number(&text, &output);
    unsigned count = 0;
    while (count < 2 && sp_css_take_percentage(&text, &(SpCssUnits){0}, &inputs[count]))
        count++;
    if (!has_output && !take_number(&text, &output))
        return false;
    for (unsigned i = 0; i < MAX(count, 1); i++)
        g_array_append_vals(points, &(SpPoint){inputs[i] / 100, output}, 1);
    return sp_css_at_end(text);
}

/* Makes the inputs rise, and spreads the missing ones evenly between their neighbours. */
static void complete_inputs(SpPoint *points, unsigned count)
{
    if (isnan(points[0].x))
        points[0].x = 0;
    if (isnan(points[count - 1].x))
        points[count - 1].x = 1;
    for (unsigned known = 0, i = 1; i < count; i++) {
        if (isnan(points[i].x))
            continue;
        double from = points[known].x, to = points[i].x = fmax(points[i].x, from);
        for (unsigned j = known + 1; j < i; j++)
            points[j].x = from + (to - from) * (j - known) / (i - known);
        known = i;
    }
}

static bool read_points(SpCssCursor text, SpArena *arena, SpEasing *easing)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(SpPoint));
    unsigned stops = 0;
    for (bool more = true; more; stops++) {
        SpCssCursor stop;
        more = sp_css_split(&text, ',', &stop);
        if (!read_stop(stop, points))
            return false;
    }
    SpPoint *kept = sp_arena_copy(arena, points->data, points->len * sizeof(SpPoint));
    complete_inputs(kept, points->len);
    *easing = (SpEasing){SP_EASING_POINTS, .count = points->len, .points = kept};
    return stops >= 2;
}

bool sp_easing_take(SpCssCursor *cursor, SpArena *arena, SpEasing *easing)
{
    static const char *const NAMES[] = {"linear",      "ease",       "ease-in",  "ease-out",
                                        "ease-in-out", "step-start", "step-end", NULL};
    const SpEasing named[] = {
        {SP_EASING_LINEAR},
        SP_EASING_EASE,
        {SP_EASING_BEZIER, {{0.42, 0}, {1, 1}}},
        {SP_EASING_BEZIER, {{0, 0}, {0.58, 1}}},
        {SP_EASING_BEZIER, {{0.42, 0}, {0.58, 1}}},
        {SP_EASING_STEPS, .count = 1, .jumps_at_start = true},
        SP_EASING_HOLD,
    };
    int found = sp_css_take_one_of(cursor, NAMES);
    if (found >= 0) {
        *easing = named[found];
        return true;
    }
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    SpEasing read;
    if (!(sp_css_is(&token, SP_CSS_FUNCTION, "cubic-bezier") && read_bezier(token.inside, &read)) &&
        !(sp_css_is(&token, SP_CSS_FUNCTION, "steps") && read_steps(token.inside, &read)) &&
        !(sp_css_is(&token, SP_CSS_FUNCTION, "linear") && read_points(token.inside, arena, &read)))
        return false;
    *easing = read;
    *cursor = after;
    return true;
}

static double bezier_at(double first, double second, double t)
{
    return 3 * (1 - t) * t * ((1 - t) * first + t * second) + t * t * t;
}

/* The curve's x rises with its parameter, so halving finds the parameter for an input. */
static double apply_bezier(const SpPoint control[2], double input)
{
    if (input <= 0 || input >= 1)
        return input;
    double low = 0, high = 1;
    for (int i = 0; i < 48; i++) {
        double middle = (low + high) / 2;
        *(bezier_at(control[0].x, control[1].x, middle) < input ? &low : &high) = middle;
    }
    return bezier_at(control[0].y, control[1].y, high);
}

static double apply_steps(const SpEasing *easing, double input, bool from_below)
{
    double place = input * easing->count;
    double step = (from_below ? ceil(place) - 1 : floor(place)) + easing->jumps_at_start;
    double jumps = easing->count - 1.0 + easing->jumps_at_start + easing->jumps_at_end;
    return CLAMP(step, 0, jumps) / jumps;
}

static double apply_points(const SpEasing *easing, double input)
{
    unsigned i = 0;
    while (i + 2 < easing->count && easing->points[i + 1].x <= input)
        i++;
    SpPoint from = easing->points[i], to = easing->points[i + 1];
    return from.x == to.x ? to.y : from.y + (to.y - from.y) * (input - from.x) / (to.x - from.x);
}

double sp_easing_apply(const SpEasing *easing, double input, bool from_below)
{
    switch (easing->kind) {
    case SP_EASING_BEZIER:
        return apply_bezier(easing->control, input);
    case SP_EASING_STEPS:
        return apply_steps(easing, input, from_below);
    case SP_EASING_POINTS:
        return apply_points(easing, input);
    default:
        return input;
    }
}

static bool points_equal(const SpPoint *first, const SpPoint *second, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (!(sp_point_distance(first[i], second[i]) <= ROUNDING))
            return false;
    return true;
}

bool sp_easing_equal(const SpEasing *first, const SpEasing *second)
{
    return first->kind == second->kind && first->count == second->count &&
           first->jumps_at_start == second->jumps_at_start &&
           first->jumps_at_end == second->jumps_at_end &&
           points_equal(first->control, second->control, 2) &&
           (!first->points || points_equal(first->points, second->points, first->count));
}
