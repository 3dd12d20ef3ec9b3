/* Markers (SVG 2, 13.7). */
#include "scene/draw/units.h"
#include "scene/draw/vertices.h"
#include "syntax/number.h"
#include "syntax/view-box.h"

#include <math.h>

static double parse_angle(const char *text)
{
    static const struct {
        const char *unit;
        double degrees;
    } UNITS[] = {{"", 1}, {"deg", 1}, {"grad", 0.9}, {"rad", 180 / M_PI}, {"turn", 360}};
    double value = 0;
    sp_skip_space(&text);
    if (sp_scan_number(&text, &value))
        for (unsigned i = 0; i < G_N_ELEMENTS(UNITS); i++)
            if (strcmp(text, UNITS[i].unit) == 0)
                return value * UNITS[i].degrees;
    return 0;
}

static double orientation(const SpElement *marker, const SpVertex *vertex)
{
    const char *orient = sp_element_get(marker, "orient");
    if (g_strcmp0(orient, "auto") == 0)
        return vertex->angle;
    if (g_strcmp0(orient, "auto-start-reverse") == 0)
        return vertex->angle + (vertex->place == SP_MARKER_START ? 180 : 0);
    return orient ? parse_angle(orient) : 0;
}

static double stroke_width(const SpNode *node)
{
    return sp_measure_resolve(node->style->stroke_width,
                              sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport));
}

/* A marker element as one shape uses it. */
typedef struct {
    const SpElement *element; /* NULL where nothing is drawn */
    SpBox box;                /* its viewport */
    SpBox view_box;
    SpMatrix fit;
    SpPoint reference; /* in the viewport */
    SpSize whole;      /* for the percentages of its content */
    double scale;
} Marker;

static bool read_marker(SpEvaluator *evaluator, const SpNode *node, Marker *marker)
{
    const SpElement *element = marker->element;
    SpSize whole = node->viewport;
    marker->box = (SpBox){0, 0, sp_units_length(evaluator, element, "markerWidth", whole.width, 3),
                          sp_units_length(evaluator, element, "markerHeight", whole.height, 3)};
    if (!sp_view_box_parse(sp_element_get(element, "viewBox"), &marker->view_box))
        marker->view_box = marker->box;
    if (!sp_box_has_area(marker->box) || !sp_box_has_area(marker->view_box))
        return false;
    if (sp_units_have_percentages(evaluator, element) &&
        sp_evaluator_deviates(evaluator, SP_DEVIATION_MARKER_PERCENTAGES, node))
        whole = (SpSize){marker->view_box.width, marker->view_box.height};
    marker->whole = whole;
    marker->fit = sp_box_fit(marker->view_box, marker->box,
                             sp_aspect_parse(sp_element_get(element, "preserveAspectRatio")));
    marker->reference = sp_matrix_apply(
        marker->fit, (SpPoint){sp_units_length(evaluator, element, "refX", whole.width, 0),
                               sp_units_length(evaluator, element, "refY", whole.height, 0)});
    bool user_units = g_strcmp0(sp_element_get(element, "markerUnits"), "userSpaceOnUse") == 0;
    marker->scale = user_units ? 1 : stroke_width(node);
    return marker->scale > 0;
}

/* In the marker's viewport. */
static SpBox clip_box(SpEvaluator *evaluator, const SpNode *node, const Marker *marker)
{
    SpBox fitted = sp_box_transform(marker->view_box, marker->fit);
    bool differs = fabs(fitted.width / marker->box.width - 1) > 1e-6 ||
                   fabs(fitted.height / marker->box.height - 1) > 1e-6;
    return differs && sp_evaluator_deviates(evaluator, SP_DEVIATION_MARKER_CLIP, node)
               ? fitted
               : marker->box;
}

static void draw_marker(SpEvaluator *evaluator, const SpNode *node, const Marker *marker,
                        const SpVertex *vertex, SpGroup *into)
{
    SpMatrix outer = sp_matrix_compose((SpDecomposition){
        vertex->at, orientation(marker->element, vertex), 0, {marker->scale, marker->scale}});
    outer =
        sp_matrix_multiply(outer, sp_matrix_translate(-marker->reference.x, -marker->reference.y));
    SpPlacement placement = {node, SP_ROLE_MARKER, outer, marker->fit, marker->whole};
    const SpNode *instance = sp_evaluator_instantiate(evaluator, marker->element, &placement);
    if (!instance)
        return;
    SpGroup content = sp_group_open(evaluator, instance);
    evaluator->entered[marker->element->index] = true;
    sp_draw_node(evaluator, instance, &content);
    evaluator->entered[marker->element->index] = false;
    if (!instance->style->overflow_clips) {
        sp_group_dissolve(&content, into);
        return;
    }
    content.group->effects.clip =
        sp_clip_to_box(evaluator, instance, clip_box(evaluator, node, marker),
                       sp_matrix_multiply(node->ctm, outer));
    sp_group_close(&content, into);
}

/* Drops the vertices that have no marker. */
static GArray *keep_marked(GArray *vertices, const Marker markers[3])
{
    unsigned kept = 0;
    for (unsigned i = 0; i < vertices->len; i++) {
        SpVertex vertex = g_array_index(vertices, SpVertex, i);
        if (markers[vertex.place].element)
            g_array_index(vertices, SpVertex, kept++) = vertex;
    }
    return g_array_set_size(vertices, kept);
}

static bool look_alike(const GArray *first, const GArray *second, const Marker markers[3])
{
    for (unsigned i = 0; i < first->len && i < second->len; i++) {
        const SpVertex *p = &g_array_index(first, SpVertex, i);
        const SpVertex *q = &g_array_index(second, SpVertex, i);
        const SpElement *marker = markers[p->place].element;
        if (marker != markers[q->place].element || sp_point_distance(p->at, q->at) > 0 ||
            fabs(remainder(orientation(marker, p) - orientation(marker, q), 360)) > 1e-6)
            return false;
    }
    return first->len == second->len;
}

void sp_draw_markers(SpEvaluator *evaluator, const SpNode *node, SpGroup *into)
{
    Marker markers[3] = {0};
    for (unsigned place = 0; place < G_N_ELEMENTS(markers); place++) {
        Marker *marker = &markers[place];
        marker->element = sp_draw_find(evaluator, node, node->style->markers[place], SP_TAG_MARKER);
        if (marker->element && !read_marker(evaluator, node, marker))
            marker->element = NULL;
    }
    g_autoptr(GArray) browser = keep_marked(sp_vertices_find(node->outline), markers);
    g_autoptr(GArray) librsvg = keep_marked(sp_vertices_find_as_librsvg(node->outline), markers);
    if (stroke_width(node) == 0)
        g_array_set_size(librsvg, 0);
    bool deviates = !look_alike(browser, librsvg, markers) &&
                    sp_evaluator_deviates(evaluator, SP_DEVIATION_MARKER_VERTICES, node);
    const GArray *vertices = deviates ? librsvg : browser;
    for (unsigned i = 0; i < vertices->len && !evaluator->error; i++) {
        const SpVertex *vertex = &g_array_index(vertices, SpVertex, i);
        const Marker *marker = &markers[vertex->place];
        g_assert(marker->element);
        draw_marker(evaluator, node, marker, vertex, into);
    }
}
