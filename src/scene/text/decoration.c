/* The outlines of underlines, overlines and lines through text. CSS Text Decoration leaves their
 * place and thickness to the renderer: librsvg asks the font, and Chromium has its own rule. */
#include "scene/text/layout.h"

#include <math.h>

/* Chromium's line is this share of the font size thick. */
static const double THICKNESS = 0.1;

/* The line over one cluster, in its own space. */
static SpBox as_chromium(const SpTextLayout *layout, const SpCluster *cluster, SpDecoration kind)
{
    double size = sp_text_character(layout, cluster->character)->node->style->font->size;
    double thickness = THICKNESS * size, ascent = cluster->face.ascent;
    double top = kind == SP_UNDERLINE  ? thickness / 2
                 : kind == SP_OVERLINE ? -ascent - thickness
                                       : -ascent / 3 - thickness / 2;
    return (SpBox){0, top, fmax(cluster->advance, 0), thickness};
}

/* Whether a line through or over text ends at the ink depends on the version of pango. */
static SpBox as_librsvg(const SpTextLayout *layout, const SpCluster *cluster, SpDecoration kind,
                        bool ends_at_ink)
{
    const SpFace *face = &cluster->face;
    SpBox span = ends_at_ink ? sp_text_cluster_ink(layout, cluster)
                             : (SpBox){0, 0, fmax(cluster->advance, 0), 0};
    if (sp_box_is_none(span))
        return span;
    if (kind == SP_LINE_THROUGH)
        return (SpBox){span.x, -face->strike, span.width, face->strike_thickness};
    return (SpBox){span.x, kind == SP_OVERLINE ? -face->ascent : -face->underline, span.width,
                   face->underline_thickness};
}

/* The stretch of a line in which a glyph crosses it. */
typedef struct {
    SpBox line;
    SpPoint last;
    double left, right;
} Crossing;

static void cross(SpVerb verb, SpPoint point, void *data)
{
    Crossing *crossing = data;
    SpPoint from = crossing->last;
    crossing->last = point;
    double top = fmax(fmin(from.y, point.y), crossing->line.y);
    double bottom = fmin(fmax(from.y, point.y), crossing->line.y + crossing->line.height);
    if (verb == SP_MOVE || top >= bottom)
        return;
    double slope = (point.x - from.x) / (point.y - from.y);
    double ends[] = {from.x + slope * (top - from.y), from.x + slope * (bottom - from.y)};
    crossing->left = fmin(crossing->left, fmin(ends[0], ends[1]));
    crossing->right = fmax(crossing->right, fmax(ends[0], ends[1]));
}

/* text-decoration-skip-ink: the line leaves its own thickness free on either side of a glyph. */
static SpBox gap_in(const SpTextLayout *layout, const SpCluster *cluster, SpBox line)
{
    if (!sp_box_has_area(sp_box_intersect(sp_text_cluster_ink(layout, cluster), line)))
        return SP_BOX_NONE;
    g_autoptr(SpPathBuilder) glyphs = sp_path_builder_new();
    sp_text_cluster_trace(layout, cluster, glyphs);
    Crossing crossing = {line, {0}, INFINITY, -INFINITY};
    sp_path_flatten(sp_path_builder_peek(glyphs), SP_MATRIX_IDENTITY, line.height / 100, cross,
                    &crossing);
    return crossing.left <= crossing.right
               ? (SpBox){crossing.left - line.height, line.y,
                         crossing.right - crossing.left + 2 * line.height, line.height}
               : SP_BOX_NONE;
}

static void trace_box(SpPathBuilder *builder, SpBox box, SpMatrix m)
{
    if (!sp_box_has_area(box))
        return;
    SpPoint corners[4];
    sp_box_corners(box, corners);
    sp_path_move(builder, sp_matrix_apply(m, corners[0]));
    for (unsigned i = 1; i < G_N_ELEMENTS(corners); i++)
        sp_path_line(builder, sp_matrix_apply(m, corners[i]));
    sp_path_close(builder);
}

/* Traces what the gaps leave of a straight stretch, and empties them. */
static void trace_stretch(SpPathBuilder *builder, SpBox stretch, GArray *gaps, SpMatrix m)
{
    double left = stretch.x, right = stretch.x + stretch.width;
    for (unsigned i = 0; i <= gaps->len; i++) {
        SpBox gap = i < gaps->len ? g_array_index(gaps, SpBox, i) : (SpBox){right};
        trace_box(builder, (SpBox){left, stretch.y, fmin(gap.x, right) - left, stretch.height}, m);
        left = fmax(left, gap.x + gap.width);
    }
    g_array_set_size(gaps, 0);
}

/* Whether `place` is `line` moved along its x axis, and how far. */
static bool lies_on(SpMatrix line, SpMatrix place, double *distance)
{
    SpMatrix inverse;
    if (!sp_matrix_invert(line, &inverse))
        return false;
    SpMatrix relative = sp_matrix_multiply(inverse, place);
    *distance = relative.e;
    return sp_matrix_near(relative, sp_matrix_translate(relative.e, 0), 1e-9);
}

void sp_text_trace_decoration(const SpTextLayout *layout, const SpCluster *clusters, unsigned count,
                              SpDecoration kind)
{
    SpPathBuilder *builder = layout->evaluator->builder;
    const SpNode *node = sp_text_character(layout, clusters->character)->node;
    bool is_under = kind == SP_UNDERLINE;
    bool ends_at_ink =
        !is_under && sp_evaluator_deviates(layout->evaluator, SP_DEVIATION_STRIKE_OVER_INK, node);
    SpDeviation row = is_under ? SP_DEVIATION_DECORATION_LINE : SP_DEVIATION_STRIKE_FROM_FONT;
    bool from_font = ends_at_ink || sp_evaluator_deviates(layout->evaluator, row, node);
    g_autoptr(GArray) gaps = g_array_new(false, false, sizeof(SpBox));
    SpMatrix line = clusters->place;
    SpBox stretch = SP_BOX_NONE;
    for (const SpCluster *cluster = clusters; cluster < clusters + count; cluster++) {
        SpBox box = from_font ? as_librsvg(layout, cluster, kind, ends_at_ink)
                              : as_chromium(layout, cluster, kind);
        SpBox gap =
            from_font || kind == SP_LINE_THROUGH ? SP_BOX_NONE : gap_in(layout, cluster, box);
        double distance;
        if (!lies_on(line, cluster->place, &distance)) {
            trace_stretch(builder, stretch, gaps, line);
            line = cluster->place;
            stretch = SP_BOX_NONE;
            distance = 0;
        }
        box.x += distance;
        gap.x += distance;
        stretch = sp_box_union(stretch, box);
        if (!sp_box_is_none(gap))
            g_array_append_val(gaps, gap);
    }
    trace_stretch(builder, stretch, gaps, line);
}
