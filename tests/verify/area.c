/* The area measure in the geometry check. Outlines and distances are calculated by hand, and the
 * stroke shape is held to cairo's stroker on random paths. */
#include "verify/geometry/area.h"
#include "support.h"
#include "verify/geometry/geometry.h"

#define STROKE(d, more) "<path d='" d "' fill='none' stroke='teal' stroke-width='10' " more "/>"
#define FILL(d) "<path d='" d "' fill='teal'/>"
#define CORNER "M20 20H100V100"
#define CORNER_OUTLINE "M20 15H105V100H95V25H20Z"
#define DISC(r, left, right)                                                                       \
    "M" left " 100A" r " " r " 0 0 0 " right " 100A" r " " r " 0 0 0 " left " 100Z"
#define RAMP(x2)                                                                                   \
    "<linearGradient id='g' gradientUnits='userSpaceOnUse' x1='0' x2='" x2 "'>"                    \
    "<stop stop-color='red'/><stop offset='1' stop-color='navy'/></linearGradient>"
#define TILES                                                                                      \
    "<pattern id='g' patternUnits='userSpaceOnUse' width='8' height='8'>"                          \
    "<rect width='4' height='4'/></pattern>"
#define BOTH(more) "<path d='" CORNER "' fill='gold' stroke='teal' stroke-width='10' " more "/>"
#define GOLD "<path d='" CORNER "' fill='gold'/>"
#define CLIPPED(content)                                                                           \
    "<clipPath id='c'>" content "</clipPath><circle cx='60' cy='60' r='50' clip-path='url(#c)'/>"

typedef struct {
    const char *name, *before, *after;
    const char *cause; /* NULL when the two are the same */
    double shift;      /* 0 where it is not calculated */
} Row;

static const Row ROWS[] = {
    {"miter", STROKE(CORNER, ""), FILL(CORNER_OUTLINE)},
    {"overlapping-pieces", STROKE(CORNER, ""), FILL("M20 15H105V25H20ZM95 15H105V100H95Z")},
    {"within-the-bound", STROKE(CORNER, ""), FILL("M20 14.995H105V100H95V25H20Z")},
    {"past-the-bound", STROKE(CORNER, ""), FILL("M20 14.985H105V100H95V25H20Z"), "outline", 0.015},
    {"lost-miter", STROKE(CORNER, ""), FILL("M20 15H100L105 20V100H95V25H20Z"), "outline", 3.536},
    {"miter-limit", STROKE(CORNER, "stroke-miterlimit='1.4'"),
     FILL("M20 15H100L105 20V100H95V25H20Z")},
    {"round-join", STROKE(CORNER, "stroke-linejoin='round'"),
     FILL("M20 15H100A5 5 0 0 1 105 20V100H95V25H20Z")},
    {"square-cap", STROKE("M20 20H80", "stroke-linecap='square'"), FILL("M15 15H85V25H15Z")},
    {"wrong-cap", STROKE("M20 20H80", "stroke-linecap='round'"), FILL("M15 15H85V25H15Z"),
     "outline", 2.071},
    {"width", STROKE("M20 20H80", ""), FILL("M20 14.975H80V25.025H20Z"), "outline", 0.025},
    {"pinhole", STROKE("M20 20H80", ""), FILL("M20 15H80V25H20ZM50 20v.1h.1v-.1z"), "outline",
     0.05},
    {"stray-hairline", STROKE("M20 20H80", ""), FILL("M20 15H80V25H20ZM20 55H80v.005H20Z"),
     "outline", 30},
    {"ring", STROKE(DISC("40", "60", "140"), ""),
     "<path fill='teal' fill-rule='evenodd' d='" DISC("45", "55", "145")
         DISC("35", "65", "135") "'/>"},
    {"ring-filled-in", STROKE(DISC("40", "60", "140"), ""), FILL(DISC("45", "55", "145")),
     "outline", 35},
    {"tighter-than-the-pen", STROKE(DISC("2", "98", "102"), ""),
     "<path fill='teal' fill-rule='evenodd' d='" DISC("7", "93", "107")
         DISC("3", "97", "103") "'/>"},
    {"dot", STROKE("M100 100h0", "stroke-linecap='round'"), FILL(DISC("5", "95", "105"))},
    {"nothing-painted", STROKE("M9 9h0", "") STROKE(CORNER, ""), FILL(CORNER_OUTLINE)},
    {"dashes", STROKE("M20 20H80", "stroke-dasharray='20 10' stroke-dashoffset='5'"),
     FILL("M20 15H35V25H20ZM45 15H65V25H45ZM75 15H80V25H75Z")},
    {"dashes-without-offset", STROKE("M20 20H80", "stroke-dasharray='20 10'"),
     FILL("M20 15H35V25H20ZM45 15H65V25H45ZM75 15H80V25H75Z"), "outline", 10},
    {"dash-around-the-start", STROKE("M20 20H60V60H20Z", "stroke-dasharray='20 120'"),
     FILL("M15 15H40V25H25V40H15Z")},
    {"dash-on-an-arc", STROKE(DISC("40", "60", "140"), "stroke-dasharray='62.83185 999'"),
     FILL("M55 100A45 45 0 0 0 100 145V135A35 35 0 0 1 65 100Z")},
    {"uneven-scale", STROKE("M10 10H50V50", "transform='scale(2 -1) translate(0 -99)'"),
     FILL("M20 94H110V49H90V84H20Z")},
    {"non-scaling",
     STROKE("M10 20H50V100", "transform='scale(2 1)' vector-effect='non-scaling-stroke'"),
     FILL(CORNER_OUTLINE)},
    {"colour", STROKE(CORNER, ""), "<path d='" CORNER_OUTLINE "'/>", "colour"},
    {"two-paths", BOTH(""), GOLD FILL(CORNER_OUTLINE)},
    {"paint-order", BOTH("paint-order='stroke'"), FILL(CORNER_OUTLINE) GOLD},
    {"paint-order-lost", BOTH("paint-order='stroke'"), GOLD FILL(CORNER_OUTLINE), "outline"},
    {"opacity", BOTH("opacity='.5'"), "<g opacity='.5'>" GOLD FILL(CORNER_OUTLINE) "</g>"},
    {"opacity-on-each", BOTH("opacity='.5'"),
     "<g fill-opacity='.5'>" GOLD FILL(CORNER_OUTLINE) "</g>", "compositing"},
    {"gradient", RAMP("200") STROKE(CORNER, "style='stroke:url(#g)'"),
     RAMP("200") "<path d='" CORNER_OUTLINE "' fill='url(#g)'/>"},
    {"gradient-stretched", RAMP("200") STROKE(CORNER, "style='stroke:url(#g)'"),
     RAMP("190") "<path d='" CORNER_OUTLINE "' fill='url(#g)'/>", "paint-frame"},
    {"pattern", TILES STROKE(CORNER, "style='stroke:url(#g)'"),
     TILES "<path d='" CORNER_OUTLINE "' fill='url(#g)'/>"},
    {"clip-united", CLIPPED(FILL("M20 15H105V25H20Z") FILL("M95 15H105V100H95Z")),
     CLIPPED(FILL(CORNER_OUTLINE))},
    {"past-the-limit", STROKE("M20 20H180", "stroke-dasharray='1e-5'"), FILL("M20 15H180V25H20Z"),
     "area-limit"},
};

static SpScene *scene_of(const char *body)
{
    g_autofree char *text = g_strdup_printf(SVG("%s"), body);
    return test_scene(text, 0);
}

static void test_row(const void *data)
{
    const Row *row = data;
    g_autoptr(SpScene) before = scene_of(row->before);
    g_autoptr(SpScene) after = scene_of(row->after);
    SpGeometryResult result = sp_geometry_check(before, after);
    g_assert_cmpstr(result.cause, ==, row->cause);
    if (row->shift > 0)
        g_assert_cmpfloat_with_epsilon(result.shift, row->shift, 0.001 + 0.03 * row->shift);
}

/* By the winding number, from the edges that a ray to the left crosses. */
static bool covers(const SpAreas *areas, SpPoint point)
{
    int winding = 0;
    for (unsigned i = 0; i < areas->edges->len; i++) {
        const SpAreaEdge *edge = &g_array_index(areas->edges, SpAreaEdge, i);
        if ((edge->from.y <= point.y) == (edge->to.y <= point.y))
            continue;
        double share = (point.y - edge->from.y) / (edge->to.y - edge->from.y);
        if (sp_point_between(edge->from, edge->to, share).x < point.x)
            winding += edge->from.y < edge->to.y ? edge->weight : -edge->weight;
    }
    return winding != 0;
}

/* Sets a random stroke up in cairo, and returns it as SVG. Its curves are wider than its pen. */
static char *random_stroke(GRand *random, cairo_t *cr)
{
    static const char *const CAPS[] = {"butt", "round", "square"};
    static const char *const JOINS[] = {"miter", "round", "bevel"};
    GString *text = g_string_new("<path fill='none' stroke='red' d='M100 100");
    cairo_move_to(cr, 100, 100);
    for (int i = 0, x = 100, y = 100; i < 4; i++) {
        int u = g_rand_int_range(random, 15, 40) * (x > 100 ? -1 : 1);
        int v = g_rand_int_range(random, -40, 40);
        int bend_x = u - v / 3, bend_y = v + u / 3;
        if (g_rand_boolean(random)) {
            g_string_append_printf(text, "c%d %d %d %d %d %d", bend_x, bend_y, u, v, 2 * u, 2 * v);
            cairo_rel_curve_to(cr, bend_x, bend_y, u, v, 2 * u, 2 * v);
        } else {
            g_string_append_printf(text, "l%d %d", 2 * u, 2 * v);
            cairo_rel_line_to(cr, 2 * u, 2 * v);
        }
        x += 2 * u;
        y += 2 * v;
    }
    int cap = g_rand_int_range(random, 0, 3), join = g_rand_int_range(random, 0, 3);
    int dash = g_rand_boolean(random) * g_rand_int_range(random, 9, 40);
    g_string_append_printf(text,
                           "' stroke-width='8' stroke-linecap='%s' stroke-linejoin='%s' "
                           "stroke-miterlimit='10' stroke-dasharray='%d'/>",
                           CAPS[cap], JOINS[join], dash);
    cairo_set_line_width(cr, 8);
    cairo_set_line_cap(cr, cap);
    cairo_set_line_join(cr, join);
    cairo_set_dash(cr, (double[]){dash}, dash > 0, 0);
    return g_string_free(text, FALSE);
}

/* A pixel that cairo fills wholly has its centre in the shape, and one that it leaves has not. */
static void test_against_cairo(void)
{
    enum { SIDE = 200 };
    g_autoptr(GRand) random = g_rand_new_with_seed(13);
    unsigned inside = 0;
    for (unsigned round = 0; round < 24; round++) {
        cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, SIDE, SIDE);
        cairo_t *cr = cairo_create(surface);
        g_autofree char *body = random_stroke(random, cr);
        g_test_message("%s", body);
        cairo_set_tolerance(cr, 0.01);
        cairo_stroke(cr);
        cairo_destroy(cr);
        cairo_surface_flush(surface);

        g_autoptr(SpScene) scene = scene_of(body);
        g_auto(SpLeaves) leaves = sp_leaves_collect(scene->drawing, SP_LEAVES_PARTS);
        g_auto(SpAreas) areas = sp_areas_new(0.1);
        sp_areas_add_leaf(&areas, SP_AREA_BEFORE, sp_leaves_at(&leaves, 0), false);
        const guint8 *pixels = cairo_image_surface_get_data(surface);
        for (int i = 0; i < SIDE * SIDE; i += 7) {
            int row = i / SIDE;
            if (pixels[i] == 0 || pixels[i] == 255)
                g_assert_cmpint(covers(&areas, (SpPoint){i % SIDE + 0.501, row + 0.501}), ==,
                                pixels[i] == 255);
            inside += pixels[i] == 255;
        }
        cairo_surface_destroy(surface);
    }
    g_assert_cmpuint(inside, >, 2000);
}

/* Enough edges to be swept in many strips: 40 bars against their union, with one small fault. */
static void test_many_strips(void)
{
    g_autoptr(GString) stroke = g_string_new("<path stroke='teal' stroke-width='2' d='");
    g_autoptr(GString) fill = g_string_new("<path fill='teal' d='M0 149H200V151H0Z");
    for (int x = 2; x < 160; x += 4) {
        g_string_append_printf(stroke, "M%d 10V190", x);
        g_string_append_printf(fill, "M%d 10h2V190h-2Z", x - 1);
    }
    g_string_append(stroke, "M0 150H200'/>");
    g_autofree char *right = g_strconcat(fill->str, "'/>", NULL);
    g_autofree char *wrong = g_strconcat(fill->str, "M91 99h.04v1h-.04z'/>", NULL);
    g_autoptr(SpScene) before = scene_of(stroke->str);
    g_autoptr(SpScene) same = scene_of(right);
    g_autoptr(SpScene) other = scene_of(wrong);
    g_assert_true(sp_geometry_check(before, same).holds);
    g_assert_cmpfloat_with_epsilon(sp_geometry_check(before, other).shift, 0.04, 0.002);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(ROWS); i++)
        test_add_row("/area", ROWS[i].name, &ROWS[i], test_row);
    g_test_add_func("/area/against-cairo", test_against_cairo);
    g_test_add_func("/area/many-strips", test_many_strips);
    return g_test_run();
}
