/* Repairs of strokes, paints and markers. */
#include "normalize/portable/repair.h"
#include "scene/template.h"
#include "style/property.h"
#include "syntax/number.h"
#include "syntax/view-box.h"

static const SpObstacle TEMPLATE = {"template", "Another gradient takes it as a template."};
static const SpObstacle CIRCLE = {"template",
                                  "Every link of the circle is needed by some part of it."};

static const char *scaled_length(const SpRepair *repair, const SpNode *node, SpMeasure length,
                                 double unit)
{
    double value =
        unit * sp_measure_resolve(length, sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport));
    return sp_repair_number(repair, sp_number_shorten(value, 1e-9 * fabs(value)));
}

/* The dashes in user units, after the offset and a space. */
static char *user_dashes(const SpRepair *repair, const SpNode *node)
{
    double stated = 1;
    sp_number_parse(sp_element_get(node->element, "pathLength"), &stated);
    double unit = sp_path_length(node->outline) / stated;
    GString *text = g_string_new(scaled_length(repair, node, node->style->dash_offset, unit));
    for (unsigned i = 0; i < node->style->dash_count; i++)
        g_string_append_printf(text, " %s",
                               scaled_length(repair, node, node->style->dashes[i], unit));
    return g_string_free(text, false);
}

const SpObstacle *sp_repair_path_length(const SpRepair *repair)
{
    static const char *const NAMES[] = {"stroke-dasharray", "stroke-dashoffset", "pathLength"};
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *element = repair->element;
    const SpObstacle *obstacle = sp_guard_varying(rewrite, element, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(NAMES) && !obstacle; i++) {
        obstacle = sp_guard_inherited(rewrite, element, NAMES[i]);
        obstacle = obstacle ? obstacle : sp_guard_property(rewrite, element, NAMES[i]);
    }
    if (obstacle)
        return obstacle;
    g_autofree char *offset = user_dashes(repair, repair->node);
    SP_FOR_INSTANCES (node, rewrite->scene, element) {
        g_autofree char *other = user_dashes(repair, node);
        if (node->rendered && !g_str_equal(offset, other))
            return &SP_REPAIR_VARIES;
    }
    char *dashes = strchr(offset, ' ');
    if (!dashes)
        return &SP_REPAIR_VARIES;
    *dashes++ = '\0';
    sp_rewrite_set_property(rewrite, rewrite->edits, element, "stroke-dasharray", dashes);
    if (!g_str_equal(offset, "0"))
        sp_rewrite_set_property(rewrite, rewrite->edits, element, "stroke-dashoffset", offset);
    sp_edits_remove(rewrite->edits, element, "pathLength");
    return NULL;
}

static bool is_template(const SpRepair *repair, const SpElement *gradient)
{
    const SpDocument *document = repair->rewrite->document;
    for (unsigned i = g_hash_table_add(repair->memo, (void *)"templates") ? 0
                                                                          : document->element_count;
         i < document->element_count; i++) {
        const char *href = sp_element_href(document->elements[i]);
        const SpElement *target = sp_document_resolve(document, href);
        if (target && sp_tag_is_gradient(document->elements[i]->tag))
            g_hash_table_add(repair->memo,
                             (void *)sp_repair_format(repair, "template %u", target->index));
    }
    return g_hash_table_contains(repair->memo,
                                 sp_repair_format(repair, "template %u", gradient->index));
}

static const SpElement *last_stop(const SpElement *holder)
{
    const SpElement *stop = holder ? holder->last_child : NULL;
    while (stop && stop->tag != SP_TAG_STOP)
        stop = stop->previous;
    return stop;
}

static const SpObstacle *guard_flat_gradient(const SpRepair *repair, const SpElement *holder)
{
    SpRewrite *rewrite = repair->rewrite;
    if (is_template(repair, repair->element))
        return &TEMPLATE;
    const SpObstacle *obstacle = sp_guard_copy(rewrite, repair->element);
    obstacle = obstacle ? obstacle : sp_guard_copy(rewrite, holder);
    obstacle = obstacle ? obstacle : sp_guard_attribute(rewrite, repair->element, "r");
    return obstacle ? obstacle : sp_guard_structure(rewrite, repair->element, "stop");
}

/* A gradient with one stop is that colour to both. */
const SpObstacle *sp_repair_flat_gradient(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *gradient = repair->element;
    const SpElement *holder = sp_template_content(rewrite->document, gradient),
                    *stop = last_stop(holder);
    const char *radius = sp_template_get(rewrite->document, gradient, "r");
    bool radial = gradient->tag == SP_TAG_RADIAL_GRADIENT;
    if (!stop || (radial && (!radius || g_ascii_strtod(radius, NULL) > 0)))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = guard_flat_gradient(repair, holder);
    if (obstacle)
        return obstacle;
    if (radial)
        sp_edits_set(rewrite->edits, gradient, "r", "1");
    SP_FOR_CHILDREN (SpElement, child, gradient)
        if (child->tag == SP_TAG_STOP && child != stop)
            sp_edits_replace(rewrite->edits, child, "");
    if (holder == gradient)
        return NULL;
    const SpStyle *style = rewrite->scene->instances[stop->index]->style;
    g_autoptr(GString) color = g_string_new(NULL);
    sp_color_print(color, sp_style_color(style, style->stop_color));
    sp_edits_append_child(rewrite->edits, gradient,
                          sp_repair_format(repair,
                                           "<%sstop stop-color=\"%s\" stop-opacity=\"%s\"/>",
                                           gradient->prefix, color->str,
                                           sp_repair_number(repair, style->stop_opacity)));
    return NULL;
}

const SpObstacle *sp_repair_stop(const SpRepair *repair)
{
    return sp_repair_set_attribute(repair, "offset", "0");
}

static bool can_serve(const SpElement *template, const SpElement *server)
{
    return template && template != server &&
           (server->tag == SP_TAG_PATTERN ? template->tag == SP_TAG_PATTERN
                                          : sp_tag_is_gradient(template->tag));
}

/* Removes the href at which the chain breaks. */
const SpObstacle *sp_repair_template(const SpRepair *repair)
{
    const SpDocument *document = repair->rewrite->document;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    SpRepair link = *repair;
    for (;;) {
        if (!g_hash_table_add(seen, (void *)link.element))
            return &CIRCLE;
        const SpElement *next = sp_document_resolve(document, sp_element_href(link.element));
        if (!can_serve(next, link.element))
            break;
        link.element = next;
    }
    const SpObstacle *obstacle = sp_repair_set_attribute(&link, "xlink:href", NULL);
    return obstacle ? obstacle : sp_repair_set_attribute(&link, "href", NULL);
}

/* One property in each round. */
const SpObstacle *sp_repair_idle_effects(const SpRepair *repair)
{
    const SpStyle *style = repair->node->style;
    if (style->clip_path || style->mask)
        return sp_repair_set_property(repair, style->mask ? "mask" : "clip-path", "none");
    return sp_repair_set_property(repair, "opacity", "1");
}

/* The viewBox becomes all that the marker's viewport shows, which leaves the fit as it was. */
static const SpObstacle *widen_marker(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpNode *node = rewrite->scene->instances[repair->element->index];
    SpBox view_box, box = {0, 0, sp_scene_length(rewrite->scene, node, "markerWidth", SP_AXIS_X, 3),
                           sp_scene_length(rewrite->scene, node, "markerHeight", SP_AXIS_Y, 3)};
    SpAspect aspect = sp_aspect_parse(sp_element_get(repair->element, "preserveAspectRatio"));
    SpMatrix unfit;
    if (!sp_view_box_parse(sp_element_get(repair->element, "viewBox"), &view_box) ||
        !sp_box_has_area(view_box) || !sp_matrix_invert(sp_box_fit(view_box, box, aspect), &unfit))
        return NULL;
    const SpObstacle *obstacle = sp_guard_varying(rewrite, repair->element, NULL);
    box = sp_box_transform(box, unfit);
    if (obstacle ||
        fabs(box.width / view_box.width - 1) + fabs(box.height / view_box.height - 1) <= 1e-6)
        return obstacle;
    const double sides[] = {box.x, box.y, box.width, box.height};
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(sides); i++) {
        g_string_append(text, i ? " " : "");
        sp_number_print(text, sp_number_shorten(sides[i], 1e-8 * fmin(box.width, box.height)));
    }
    return sp_repair_set_attribute(repair, "viewBox", text->str);
}

static const SpObstacle *for_each_marker(const SpRepair *repair, SpRepairFunc *action)
{
    const SpObstacle *obstacle = NULL;
    for (SpMarkerPlace place = 0; place <= SP_MARKER_END && !obstacle; place++)
        obstacle = sp_repair_definition(repair, repair->node->style->markers[place], action);
    return obstacle;
}

const SpObstacle *sp_repair_marker_clip(const SpRepair *repair)
{
    return for_each_marker(repair, widen_marker);
}

const SpObstacle *sp_repair_marker_percentages(const SpRepair *repair)
{
    return for_each_marker(repair, sp_repair_percentages);
}
