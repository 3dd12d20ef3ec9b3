/* Writes the switch around an element and its fallback, and the parts that all fallbacks share. */
#include "normalize/portable/fallback.h"

#include "scene/conditions.h"
#include "syntax/number.h"

#include <math.h>

static const SpObstacle NO_SWITCH = {"structure", "A switch cannot stand in its place."};
static const SpObstacle USED = {"structure", "A use shows it without its fallback."};

bool sp_fallback_follows(const SpElement *element)
{
    return element->next && element->parent->tag == SP_TAG_SWITCH &&
           sp_element_get(element->next, SP_FALLBACK_MARK);
}

const SpObstacle *sp_fallback_guard(const SpRepair *repair, const SpElement *element)
{
    SpRewrite *rewrite = repair->rewrite;
    SP_FOR_INSTANCES (node, rewrite->scene, element) {
        if (node->rendered && node->role == SP_ROLE_CLIP)
            return &NO_SWITCH;
        if (node->rendered && node->parent && node->parent->element != element->parent)
            return &USED;
    }
    if (sp_fallback_follows(element))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = sp_guard_attribute(rewrite, element, "requiredExtensions");
    return obstacle ? obstacle : sp_guard_structure(rewrite, element, "switch");
}

static const char *branch(const SpRepair *repair, const char *prefix, const char *languages,
                          const char *content)
{
    g_autoptr(GString) attributes = g_string_new(NULL);
    sp_markup_append_attribute(attributes, SP_FALLBACK_MARK, "");
    if (languages)
        sp_markup_append_attribute(attributes, "systemLanguage", languages);
    return sp_repair_format(repair, "<%sg%s>%s</%sg>", prefix, attributes->str, content, prefix);
}

void sp_fallback_add(const SpRepair *repair, const SpElement *element, const char *content)
{
    SpEdits *edits = repair->rewrite->edits;
    const char *prefix = element->parent->prefix;
    bool wraps = element->parent->tag != SP_TAG_SWITCH;
    if (!sp_element_get(element, "requiredExtensions"))
        sp_edits_set(edits, element, "requiredExtensions", SP_NAMESPACE_XHTML);
    if (wraps)
        sp_edits_insert_before(edits, element, sp_repair_format(repair, "<%sswitch>", prefix));
    sp_edits_insert_after(
        edits, element, branch(repair, prefix, sp_element_get(element, "systemLanguage"), content));
    if (wraps)
        sp_edits_insert_after(edits, element, sp_repair_format(repair, "</%sswitch>", prefix));
}

const char *sp_fallback_alone(const SpRepair *repair, const char *prefix, const char *content)
{
    return sp_repair_format(repair, "<%sswitch><%sg requiredExtensions=\"%s\"/>%s</%sswitch>",
                            prefix, prefix, SP_NAMESPACE_XHTML,
                            branch(repair, prefix, NULL, content), prefix);
}

void sp_fallback_open_copy(GString *markup, const SpElement *element, const char *prefix,
                           const char *name, const char *const *except)
{
    static const char *const NEVER[] = {
        "id", "xmlns", "style", "systemLanguage", "requiredExtensions", "requiredFeatures", NULL};
    g_string_append_printf(markup, "<%s%s", prefix, name);
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *each = &element->attributes[i];
        bool is_foreign = strchr(each->name, ':') && !g_str_equal(each->name, "xml:lang");
        /* A copy need not match the rules that its source does; see engine/selectors.c. */
        is_foreign |= g_str_has_prefix(each->name, "svgproof-");
        if (!is_foreign && !g_strv_contains(NEVER, each->name) &&
            !g_strv_contains(except, each->name))
            sp_markup_append_attribute(markup, each->name, each->value);
    }
}

void sp_fallback_append_style(GString *markup, const SpElement *element, const char *overrides)
{
    const char *own = element ? sp_element_get(element, "style") : NULL;
    g_autoptr(GString) style = g_string_new(own);
    if (style->len && *overrides && style->str[style->len - 1] != ';')
        g_string_append_c(style, ';');
    if (g_string_append(style, overrides)->len)
        sp_markup_append_attribute(markup, "style", style->str);
}

const char *sp_fallback_length(const SpRepair *repair, double value)
{
    double error = SP_COORDINATE_ERROR_PX / sp_matrix_max_stretch(repair->node->ctm);
    return sp_repair_number(repair, sp_rewrite_round(repair->rewrite, value, error));
}

void sp_fallback_append_fill(GString *style, SpColor color)
{
    g_string_append_printf(style, "fill:#%02lx%02lx%02lx;fill-opacity:", lround(color.red * 255),
                           lround(color.green * 255), lround(color.blue * 255));
    sp_number_print(style, sp_number_round(color.alpha, 4));
    g_string_append(style, ";stroke:none;");
}

static const char *prefix_beside(const SpElement *element)
{
    return element->parent ? element->parent->prefix : element->prefix;
}

static void end_filled(GString *markup, SpColor color)
{
    g_autoptr(GString) style = g_string_new("opacity:1;");
    sp_fallback_append_fill(style, color);
    sp_fallback_append_style(markup, NULL, style->str);
    g_string_append(markup, "/>");
}

void sp_fallback_append_box(const SpRepair *repair, GString *markup, SpBox box)
{
    sp_markup_append_attribute(markup, "x", sp_fallback_length(repair, box.x));
    sp_markup_append_attribute(markup, "y", sp_fallback_length(repair, box.y));
    sp_markup_append_attribute(markup, "width", sp_fallback_length(repair, box.width));
    sp_markup_append_attribute(markup, "height", sp_fallback_length(repair, box.height));
}

void sp_fallback_append_rect(const SpRepair *repair, GString *markup, SpBox box, SpColor color)
{
    g_string_append_printf(markup, "<%srect", prefix_beside(repair->element));
    sp_fallback_append_box(repair, markup, box);
    end_filled(markup, color);
}

void sp_fallback_append_path(const SpRepair *repair, GString *markup, SpPath path, SpColor color)
{
    g_string_append_printf(markup, "<%spath d=\"%s\"", prefix_beside(repair->element),
                           sp_fallback_path_data(repair, path));
    end_filled(markup, color);
}

static void append_pair(const SpRepair *repair, GString *data, char before, SpPoint point)
{
    g_string_append_printf(data, "%c%s %s", before, sp_fallback_length(repair, point.x),
                           sp_fallback_length(repair, point.y));
}

static void append_arc(const SpRepair *repair, GString *data, SpPoint start, const SpSegment *arc)
{
    SpPoint first = sp_point_subtract(start, arc->control[0]);
    SpPoint second = sp_point_subtract(arc->control[1], arc->control[0]);
    SpMatrix from_circle = {first.x, first.y, second.x, second.y};
    SpEllipse ellipse = sp_matrix_apply_ellipse(from_circle, (SpEllipse){1, 1, 0});
    append_pair(repair, data, 'A', (SpPoint){ellipse.rx, ellipse.ry});
    g_string_append_printf(data, " %s %d %d",
                           sp_repair_number(repair, sp_number_round(ellipse.rotation, 6)),
                           arc->sweep > G_PI, sp_matrix_determinant(from_circle) > 0);
}

const char *sp_fallback_path_data(const SpRepair *repair, SpPath path)
{
    g_autoptr(GString) data = g_string_new(NULL);
    for (unsigned i = 0; i < path.count; i++) {
        const SpSegment *segment = &path.segments[i];
        if (segment->verb == SP_CUBIC) {
            append_pair(repair, data, 'C', segment->control[0]);
            append_pair(repair, data, ' ', segment->control[1]);
        } else if (segment->verb == SP_ARC) {
            append_arc(repair, data, segment[-1].end, segment);
        }
        if (segment->verb == SP_CLOSE)
            g_string_append_c(data, 'Z');
        else
            append_pair(repair, data,
                        segment->verb == SP_MOVE   ? 'M'
                        : segment->verb == SP_LINE ? 'L'
                                                   : ' ',
                        segment->end);
    }
    return sp_arena_strdup(repair->rewrite->arena, data->str);
}

bool sp_fallback_has_effects(const SpNode *node)
{
    const SpStyle *style = node->style;
    return style->clip_path || style->clip_shape || style->mask || style->filter ||
           style->filter_functions || style->blend != SP_BLEND_NORMAL;
}

const char *sp_fallback_in_own_space(const SpRepair *repair, SpMatrix inner, const char *content)
{
    const SpNode *node = repair->node;
    g_autoptr(GString) attributes = g_string_new(NULL);
    SpMatrix matrix = sp_matrix_multiply(node->transform, inner);
    if (!sp_matrix_is_identity(matrix)) {
        g_autoptr(GString) list = g_string_new(NULL);
        SpOp op = sp_op_from_matrix(matrix);
        sp_op_print(list, &op);
        sp_markup_append_attribute(attributes, "transform", list->str);
    }
    if (node->style->opacity < 1)
        sp_markup_append_attribute(attributes, "opacity",
                                   sp_repair_number(repair, node->style->opacity));
    const char *prefix = prefix_beside(repair->element);
    return attributes->len ? sp_repair_format(repair, "<%sg%s>%s</%sg>", prefix, attributes->str,
                                              content, prefix)
                           : content;
}
