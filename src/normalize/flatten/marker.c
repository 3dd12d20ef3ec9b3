/* Markers. Of a uniform matrix, the path takes the position and the stroke width takes the scale.
 * What is left over goes into a clone: a fixed angle, a size in user units, a reflection. */
#include "normalize/flatten/carry.h"
#include "syntax/number.h"
#include "syntax/view-box.h"

#include <math.h>

/* The relative error of a marker's numbers, which its viewBox may magnify. */
#define MARKER_ERROR 1e-8

static const SpObstacle NON_UNIFORM = {
    "non-uniform-marker", "Its markers are stretched or skewed with it.", SP_CURE_EXPAND_MARKERS};
static const SpObstacle NO_DIRECTION = {
    "marker-direction", "A marker sits where the path has no direction, so it would not turn.",
    SP_CURE_EXPAND_MARKERS};
static const SpObstacle UNREADABLE = {
    "marker-placement", "The angle, size or reference point of its marker is not a plain number.",
    SP_CURE_EXPAND_MARKERS};

static bool has_direction_throughout(SpPath path)
{
    SpPoint start = {0}, arriving = {0};
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        if (segment->verb == SP_MOVE) {
            if (i + 1 == path.count || segment[1].verb == SP_MOVE)
                return false;
            arriving = (SpPoint){0};
        } else {
            SpPoint leaving = sp_segment_start_direction(start, segment);
            double lengths = sp_point_length(arriving) * sp_point_length(leaving);
            /* Where the path doubles back, the bisector could lie to either side. */
            if (sp_point_length(leaving) < 1e-9 ||
                arriving.x * leaving.x + arriving.y * leaving.y < -lengths * (1 - 1e-9))
                return false;
            arriving = sp_segment_end_direction(start, segment);
        }
        start = segment->end;
    }
    return true;
}

static bool read_number(const SpElement *marker, const char *name, const char *unit,
                        double fallback, double *value)
{
    const char *text = sp_element_get(marker, name);
    *value = fallback;
    return !text || (sp_scan_number(&text, value) && (!*text || g_str_equal(text, unit)));
}

static void set_number(SpPlan *plan, const char *name, double value)
{
    sp_plan_set_number(plan, name, value, fabs(value) * MARKER_ERROR);
}

static const SpObstacle *turn(const SpCarry *carry, SpPlan *plan, bool mirrors)
{
    SpMatrix m = carry->matrix;
    if (sp_matrix_is_upright(m))
        return NULL;
    const char *orient = sp_element_get(plan->element, "orient");
    if (orient && (g_str_equal(orient, "auto") || g_str_equal(orient, "auto-start-reverse")))
        return has_direction_throughout(carry->node->outline) ? NULL : &NO_DIRECTION;
    double angle;
    if (!read_number(plan->element, "orient", "deg", 0, &angle))
        return &UNREADABLE;
    set_number(plan, "orient", sp_degrees(atan2(m.b, m.a)) + (mirrors ? -angle : angle));
    return NULL;
}

/* Turns the marker's viewBox upside down, with everything that is measured in it. */
static void mirror(SpPlan *plan, SpBox *view_box, double ref_y)
{
    static const char *const PLACES[] = {"Min", "Mid", "Max"};
    plan->content = sp_matrix_scale(1, -1);
    view_box->y = -view_box->y - view_box->height;
    set_number(plan, "refY", -ref_y);
    SpAspect aspect = sp_aspect_parse(sp_element_get(plan->element, "preserveAspectRatio"));
    if (!aspect.stretch && aspect.align_y != 0.5) {
        g_autofree char *text =
            g_strdup_printf("x%sY%s%s", PLACES[lround(2 * aspect.align_x)],
                            PLACES[2 - lround(2 * aspect.align_y)], aspect.slice ? " slice" : "");
        sp_plan_set(plan, "preserveAspectRatio", text);
    }
}

static const SpObstacle *reshape(SpPlan *plan, double scale, bool mirrors)
{
    const SpElement *marker = plan->element;
    double width, height, ref_x, ref_y;
    if (!read_number(marker, "markerWidth", "px", 3, &width) ||
        !read_number(marker, "markerHeight", "px", 3, &height) ||
        !read_number(marker, "refX", "px", 0, &ref_x) ||
        !read_number(marker, "refY", "px", 0, &ref_y))
        return &UNREADABLE;
    if (width <= 0 || height <= 0)
        return NULL;
    SpBox box;
    if (!sp_view_box_parse(sp_element_get(marker, "viewBox"), &box))
        box = (SpBox){0, 0, width, height};
    if (mirrors)
        mirror(plan, &box, ref_y);
    if (scale != 1) {
        set_number(plan, "markerWidth", width * scale);
        set_number(plan, "markerHeight", height * scale);
    }
    double numbers[] = {box.x, box.y, box.width, box.height};
    sp_plan_set(plan, "viewBox", sp_plan_numbers(plan, numbers, 4, box.height * MARKER_ERROR));
    return NULL;
}

static const SpObstacle *carry_marker(const SpCarry *carry, const char *property, const char *url)
{
    if (url && url[0] != '#')
        return &SP_OBSTACLE_OUTSIDE;
    const SpElement *marker = sp_resolve_tagged(carry->rewrite->document, url, SP_TAG_MARKER);
    if (!marker)
        return NULL;
    double scale = sp_carry_scale(carry);
    if (!sp_carry_is_uniform(carry, SP_MARKER_REACH_PX / (carry->stretch * scale)))
        return &NON_UNIFORM;
    bool mirrors = sp_matrix_determinant(carry->matrix) < 0;
    bool resizes = g_strcmp0(sp_element_get(marker, "markerUnits"), "userSpaceOnUse") == 0 &&
                   fabs(scale - 1) > MARKER_ERROR;
    SpPlan *plan = sp_plan_add_definition(carry->plan, property, marker);
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, marker, NULL);
    SP_OR_ELSE(obstacle, turn(carry, plan, mirrors));
    if (mirrors || resizes)
        SP_OR_ELSE(obstacle, reshape(plan, resizes ? scale : 1, mirrors));
    return obstacle;
}

const SpObstacle *sp_carry_markers(const SpCarry *carry)
{
    static const char *const PROPERTIES[] = {"marker-start", "marker-mid", "marker-end"};
    const SpObstacle *obstacle = NULL;
    for (unsigned i = 0; sp_carry_has_markers(carry) && i < G_N_ELEMENTS(PROPERTIES); i++)
        SP_OR_ELSE(obstacle, carry_marker(carry, PROPERTIES[i], carry->node->style->markers[i]));
    return obstacle;
}
