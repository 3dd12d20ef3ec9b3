/* The coordinates of a path or a basic shape. A shape keeps its type while that can hold its image.
 */
#include "geometry/floats.h"
#include "normalize/flatten/carry.h"
#include "normalize/flatten/path.h"
#include "syntax/number.h"

#include <math.h>

static const SpObstacle FLOATS = {
    "float-precision",
    "Browsers read its coordinates as 32-bit floats, and would draw the new ones differently."};

/* How far floats may move an outline before and after it is baked, in device pixels. The proof
 * objects from a quarter of a pixel on. */
static const double OLD_FLOAT_DRIFT_PX = 0.2, NEW_FLOAT_DRIFT_PX = 0.05;

typedef struct {
    SpTag tag;
    const SpObstacle *(*carry)(const SpCarry *carry);
} Shape;

static double length_of(const SpCarry *carry, const char *name, SpAxis axis, double fallback)
{
    return sp_scene_length(carry->rewrite->scene, carry->node, name, axis, fallback);
}

static SpPoint point_of(const SpCarry *carry, const char *x, const char *y)
{
    return (SpPoint){length_of(carry, x, SP_AXIS_X, 0), length_of(carry, y, SP_AXIS_Y, 0)};
}

/* rx and ry, where one that is missing takes the other's value. */
static SpPoint radii_of(const SpCarry *carry)
{
    double rx = length_of(carry, "rx", SP_AXIS_X, -1), ry = length_of(carry, "ry", SP_AXIS_Y, -1);
    return (SpPoint){fmax(rx < 0 ? ry : rx, 0), fmax(ry < 0 ? rx : ry, 0)};
}

/* Each error in the outline shifts all the dashes after it. */
static double error_of(const SpCarry *carry)
{
    double legs = sp_carry_has_dashes(carry) ? 8 + carry->node->outline.count : 1;
    return sp_carry_error(carry) / legs;
}

SpPathDigits sp_carry_outline_digits(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    SpPathDigits digits = sp_carry_digits(carry, 0);
    digits.error = error_of(carry);
    if (sp_carry_has_stroke(carry))
        digits.reach = sp_node_stroke_reach(node) * sp_carry_scale(carry);
    if (sp_carry_has_markers(carry)) {
        digits.reach = fmax(digits.reach, SP_MARKER_REACH_PX / carry->stretch);
        digits.keeps_vertices = node->style->markers[SP_MARKER_MID] != NULL;
    }
    return digits;
}

/* An absent coordinate is 0, and stays absent if it can. */
static void set_coordinate(const SpCarry *carry, const char *name, double value, double error)
{
    if (sp_rewrite_round(carry->rewrite, value, error) != 0 ||
        sp_element_get(carry->node->element, name))
        sp_plan_set_number(carry->plan, name, value, error);
}

static void set_point(const SpCarry *carry, const char *x, const char *y, SpPoint point,
                      double error)
{
    set_coordinate(carry, x, point.x, error);
    set_coordinate(carry, y, point.y, error);
}

/* A size of 0 would switch the shape off, stroke and all. */
static void set_size(const SpCarry *carry, const char *name, double value)
{
    sp_plan_set_number(carry->plan, name, value, fmin(error_of(carry), value / 100));
}

typedef char *(*Writer)(const char *text, SpMatrix m, SpPathDigits digits);

/* A forecast takes the text as it is, since writing it is most of the work of baking. */
static const SpObstacle *set_image(const SpCarry *carry, const char *name, Writer write,
                                   const char *old)
{
    g_autofree char *text = carry->is_forecast
                                ? g_strdup("")
                                : write(old, carry->matrix, sp_carry_outline_digits(carry));
    if (text)
        sp_plan_set(carry->plan, name, text);
    return text ? NULL : &SP_OBSTACLE_INVALID_GEOMETRY;
}

/* Paths. */

/* In `format`, each # stands for the next value. */
static const SpObstacle *become_path(const SpCarry *carry, const char *format, const double *values)
{
    g_autoptr(GString) data = g_string_new(NULL);
    for (const char *at = format; *at; at++) {
        if (*at == '#')
            sp_number_print(data, *values++);
        else
            g_string_append_c(data, *at);
    }
    carry->plan->new_name = "path";
    SP_FOR_ATTRIBUTE_TYPES (attribute, carry->node->element->tag)
        if (attribute->flags & SP_ATTRIBUTE_GEOMETRY)
            sp_plan_remove(carry->plan, attribute->name);
    /* Markers are idle on the shape, and would not be on the path. */
    if (!carry->outline_only)
        sp_plan_unmark(carry->plan, carry->node->style);
    return set_image(carry, "d", sp_path_data_transform, data->str);
}

static const SpObstacle *carry_path(const SpCarry *carry)
{
    const char *data = sp_element_get(carry->node->element, "d");
    if (!data || g_str_equal(data, "none"))
        return NULL;
    sp_plan_drop_editor_shape(carry->plan);
    return set_image(carry, "d", sp_path_data_transform, data);
}

static const SpObstacle *carry_points(const SpCarry *carry)
{
    const char *points = sp_element_get(carry->node->element, "points");
    if (!points)
        return NULL;
    sp_plan_drop_editor_shape(carry->plan);
    return set_image(carry, "points", sp_points_transform, points);
}

static const SpObstacle *carry_line(const SpCarry *carry)
{
    SpPoint from = sp_matrix_apply(carry->matrix, point_of(carry, "x1", "y1"));
    SpPoint to = sp_matrix_apply(carry->matrix, point_of(carry, "x2", "y2"));
    SpPathDigits digits = sp_carry_outline_digits(carry);
    double length = sp_point_distance(from, to);
    double error = digits.error * (length > 0 && digits.reach > length ? length / digits.reach : 1);
    set_point(carry, "x1", "y1", from, error);
    set_point(carry, "x2", "y2", to, error);
    return NULL;
}

/* Basic shapes. The outline of each type starts at a fixed point and runs clockwise (SVG 2, 10).
 * Dashes show both. librsvg joins the shapes of a clip into one path, where the direction shows. */

static bool may_keep_type(const SpCarry *carry)
{
    const SpElement *element = carry->node->element;
    if (sp_carry_has_dashes(carry))
        return sp_matrix_is_upright(carry->matrix);
    return !carry->outline_only || sp_matrix_determinant(carry->matrix) > 0 ||
           (!element->previous && !element->next);
}

static const SpObstacle *rect_to_path(const SpCarry *carry, SpBox box, SpPoint radii)
{
    double left = box.x, top = box.y, right = left + box.width, bottom = top + box.height;
    double rx = radii.x, ry = radii.y;
    if (rx == 0 || ry == 0)
        return become_path(carry, "M# #H#V#H#Z", (double[]){left, top, right, bottom, left});
    /* clang-format off */
    return become_path(carry, "M# #H#A# # 0 0 1 # #V#A# # 0 0 1 # #H#A# # 0 0 1 # #V#A# # 0 0 1 # #Z",
                       (double[]){left + rx, top,
                                  right - rx, rx, ry, right, top + ry,
                                  bottom - ry, rx, ry, right - rx, bottom,
                                  left + rx, rx, ry, left, bottom - ry,
                                  top + ry, rx, ry, left + rx, top});
    /* clang-format on */
}

static const SpObstacle *carry_rect(const SpCarry *carry)
{
    SpPoint corner = point_of(carry, "x", "y"), size = point_of(carry, "width", "height");
    SpBox box = {corner.x, corner.y, size.x, size.y};
    if (!sp_box_has_area(box))
        return NULL;
    SpPoint given = radii_of(carry);
    SpPoint radii = {fmin(given.x, size.x / 2), fmin(given.y, size.y / 2)};
    if (!sp_matrix_keeps_axes(carry->matrix) || !may_keep_type(carry))
        return rect_to_path(carry, box, radii);

    box = sp_box_transform(box, carry->matrix);
    set_point(carry, "x", "y", (SpPoint){box.x, box.y}, error_of(carry));
    set_size(carry, "width", box.width);
    set_size(carry, "height", box.height);
    SpPoint image = sp_matrix_apply_vector(carry->matrix, radii);
    if (radii.x > 0 && radii.y > 0 &&
        (fabs(image.x) != radii.x || fabs(image.y) != radii.y || given.x != radii.x ||
         given.y != radii.y)) {
        set_size(carry, "rx", fabs(image.x));
        set_size(carry, "ry", fabs(image.y));
    }
    return NULL;
}

static const SpObstacle *oval_to_path(const SpCarry *carry, SpPoint centre, SpPoint radii)
{
    double x = centre.x, y = centre.y, rx = radii.x, ry = radii.y;
    /* Quarters, since the centre of a half turn is at the mercy of the reader's rounding. */
    /* clang-format off */
    return become_path(carry, "M# #A# # 0 0 1 # # # # 0 0 1 # # # # 0 0 1 # # # # 0 0 1 # #Z",
                       (double[]){x + rx, y,
                                  rx, ry, x, y + ry,
                                  rx, ry, x - rx, y,
                                  rx, ry, x, y - ry,
                                  rx, ry, x + rx, y});
    /* clang-format on */
}

static const SpObstacle *carry_oval(const SpCarry *carry, SpPoint radii)
{
    if (radii.x <= 0 || radii.y <= 0)
        return NULL;
    SpPoint centre = point_of(carry, "cx", "cy");
    SpEllipse image = sp_matrix_apply_ellipse(carry->matrix, (SpEllipse){radii.x, radii.y, 0});
    double error = error_of(carry), tilt = remainder(image.rotation, 90);
    if ((image.rx - image.ry) * fabs(sp_radians(tilt)) > error / 2 || !may_keep_type(carry))
        return oval_to_path(carry, centre, radii);

    set_point(carry, "cx", "cy", sp_matrix_apply(carry->matrix, centre), error);
    bool is_circle = carry->node->element->tag == SP_TAG_CIRCLE;
    if (is_circle && image.rx - image.ry <= error) {
        set_size(carry, "r", (image.rx + image.ry) / 2);
        return NULL;
    }
    if (is_circle) {
        carry->plan->new_name = "ellipse";
        sp_plan_remove(carry->plan, "r");
    }
    bool lies_flat = fabs(image.rotation) <= 45;
    set_size(carry, "rx", lies_flat ? image.rx : image.ry);
    set_size(carry, "ry", lies_flat ? image.ry : image.rx);
    return NULL;
}

static const SpObstacle *carry_circle(const SpCarry *carry)
{
    double radius = length_of(carry, "r", SP_AXIS_DIAGONAL, 0);
    return carry_oval(carry, (SpPoint){radius, radius});
}

static const SpObstacle *carry_ellipse(const SpCarry *carry)
{
    return carry_oval(carry, radii_of(carry));
}

static const Shape SHAPES[] = {
    {SP_TAG_RECT, carry_rect}, {SP_TAG_CIRCLE, carry_circle},  {SP_TAG_ELLIPSE, carry_ellipse},
    {SP_TAG_LINE, carry_line}, {SP_TAG_POLYGON, carry_points}, {SP_TAG_POLYLINE, carry_points},
    {SP_TAG_PATH, carry_path},
};

static const Shape *shape_of(SpTag tag)
{
    const Shape *shape = SHAPES;
    while (shape->tag != tag && shape->tag != SP_TAG_PATH)
        shape++;
    return shape;
}

const SpObstacle *sp_carry_guard_floats(const SpCarry *carry)
{
    SpPath outline = carry->node->outline;
    SpMatrix m = carry->matrix;
    SpMatrix to_device = sp_matrix_multiply(sp_matrix_scale(carry->stretch, carry->stretch), m);
    if (sp_path_float_drift(outline, to_device) > OLD_FLOAT_DRIFT_PX)
        return &FLOATS;
    SpBox box = sp_box_transform(carry->node->bbox, m);
    double farthest = fmax(fmax(fabs(box.x), fabs(box.x + box.width)),
                           fmax(fabs(box.y), fabs(box.y + box.height)));
    if (outline.count > 0 && sp_float_step(farthest) / 2 * carry->stretch > NEW_FLOAT_DRIFT_PX)
        return &FLOATS;
    SpPathDigits digits = sp_carry_outline_digits(carry);
    return digits.keeps_vertices && sp_path_has_fragile_arc(outline, m, digits) ? &FLOATS : NULL;
}

const SpObstacle *sp_carry_shape(const SpCarry *carry)
{
    const SpElement *element = carry->node->element;
    const SpCascade *cascade = carry->rewrite->scene->cascade;
    const Shape *shape = shape_of(element->tag);
    const SpObstacle *obstacle = sp_carry_guard_geometry(carry);
    SP_OR_ELSE(obstacle, sp_carry_guard_floats(carry));
    SP_OR_ELSE(obstacle, shape->carry(carry));
    /* Properties that are idle on the old type would shape the new one. */
    if (carry->plan->new_name &&
        (carry->node->style->path_data || sp_cascade_winner(cascade, element, "rx") ||
         sp_cascade_winner(cascade, element, "ry")))
        SP_OR_ELSE(obstacle, &SP_OBSTACLE_CSS_GEOMETRY);
    return obstacle;
}
