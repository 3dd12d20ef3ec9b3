/* Placed clusters become outlines and boxes. */
#include "scene/bounds.h"
#include "scene/text/layout.h"

#include <math.h>

typedef struct {
    const SpTextLayout *layout;
    cairo_t *cr;
    SpTextSpan *first, *last;
} Tracer;

static PangoGlyphString glyph_string(const SpTextLayout *layout, const SpCluster *cluster)
{
    return (PangoGlyphString){
        .num_glyphs = (int)cluster->glyph_count,
        .glyphs = &g_array_index(layout->glyphs, PangoGlyphInfo, cluster->first_glyph),
    };
}

/* In the cluster's own space; none for a blank. */
static SpBox cluster_ink(const SpTextLayout *layout, const SpCluster *cluster)
{
    PangoGlyphString string = glyph_string(layout, cluster);
    PangoRectangle ink;
    pango_glyph_string_extents(&string, cluster->face.font, &ink, NULL);
    double unit = cluster->face.scale / PANGO_SCALE;
    return ink.width > 0 && ink.height > 0
               ? (SpBox){ink.x * unit, ink.y * unit, ink.width * unit, ink.height * unit}
               : SP_BOX_NONE;
}

static SpBox cluster_cell(const SpTextLayout *layout G_GNUC_UNUSED, const SpCluster *cluster)
{
    return (SpBox){0, -cluster->face.ascent, fmax(cluster->advance, 0),
                   cluster->face.ascent + cluster->face.descent};
}

static SpBox unite(const SpTextLayout *layout,
                   SpBox (*measure)(const SpTextLayout *, const SpCluster *))
{
    SpBox box = SP_BOX_NONE;
    for (unsigned i = 0; i < layout->clusters->len; i++) {
        const SpCluster *cluster = sp_text_cluster(layout, i);
        if (!cluster->hidden)
            box = sp_box_union(box, sp_box_transform(measure(layout, cluster), cluster->place));
    }
    return box;
}

SpBox sp_text_cell_box(const SpTextLayout *layout)
{
    return unite(layout, cluster_cell);
}

SpBox sp_text_ink_box(const SpTextLayout *layout)
{
    return unite(layout, cluster_ink);
}

static SpPoint point_at(const cairo_path_data_t *data, SpMatrix m)
{
    return sp_matrix_apply(m, (SpPoint){data->point.x, data->point.y});
}

static void copy_path(const cairo_path_t *path, SpMatrix m, SpPathBuilder *builder)
{
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        const cairo_path_data_t *data = &path->data[i];
        int next = i + data->header.length;
        switch (data->header.type) {
        case CAIRO_PATH_MOVE_TO:
            /* cairo follows each close with a move that starts nothing. */
            if (next < path->num_data && path->data[next].header.type != CAIRO_PATH_MOVE_TO)
                sp_path_move(builder, point_at(data + 1, m));
            break;
        case CAIRO_PATH_LINE_TO:
            sp_path_line(builder, point_at(data + 1, m));
            break;
        case CAIRO_PATH_CURVE_TO:
            sp_path_cubic(builder, point_at(data + 1, m), point_at(data + 2, m),
                          point_at(data + 3, m));
            break;
        case CAIRO_PATH_CLOSE_PATH:
            sp_path_close(builder);
            break;
        }
    }
}

/* librsvg's outlines pass through cairo's fixed point in user space. */
static double to_fixed(double value)
{
    return round(value * 256) / 256;
}

/* How far that moves a span, which librsvg places by the top left corner of its first cell. */
static SpPoint span_rounding(const SpTextLayout *layout, const SpCluster *first)
{
    PangoGlyphString string = glyph_string(layout, first);
    PangoRectangle cell;
    pango_glyph_string_extents(&string, first->face.font, NULL, &cell);
    SpPoint corner = sp_matrix_apply(first->place, (SpPoint){0, pango_units_to_double(cell.y)});
    return (SpPoint){to_fixed(corner.x) - corner.x, to_fixed(corner.y) - corner.y};
}

/* `rounding` is NULL for exact outlines. */
static void trace_cluster(const Tracer *tracer, const SpCluster *cluster, const SpPoint *rounding)
{
    PangoGlyphString string = glyph_string(tracer->layout, cluster);
    cairo_new_path(tracer->cr);
    pango_cairo_glyph_string_path(tracer->cr, cluster->face.font, &string);
    SpMatrix m = sp_matrix_multiply(cluster->place,
                                    sp_matrix_scale(cluster->face.scale, cluster->face.scale));
    if (rounding) {
        m.e = to_fixed(m.e + rounding->x);
        m.f = to_fixed(m.f + rounding->y);
    }
    cairo_path_t *path = cairo_copy_path(tracer->cr);
    copy_path(path, m, tracer->layout->evaluator->builder);
    cairo_path_destroy(path);
}

/* Takes what the builder holds. Returns NULL if that is nothing. */
static SpTextSpan *add_span(Tracer *tracer, const SpNode *node, const char *characters)
{
    SpEvaluator *evaluator = tracer->layout->evaluator;
    SpPath path = sp_evaluator_take_outline(evaluator, node->element);
    if (!path.count)
        return NULL;
    SpTextSpan *span = SP_ARENA_NEW(evaluator->arena, SpTextSpan, 1);
    *span =
        (SpTextSpan){node, path, characters ? sp_arena_strdup(evaluator->arena, characters) : NULL};
    if (tracer->last)
        tracer->last->next = span;
    else
        tracer->first = span;
    return tracer->last = span;
}

/* The visible clusters, side by side, of one run of character data. */
typedef struct {
    const SpCluster *clusters;
    unsigned count;
    const SpNode *node;
} Run;

static void trace_glyphs(Tracer *tracer, const Run *run)
{
    const SpTextLayout *layout = tracer->layout;
    bool coarse = sp_dialect_has(layout->dialect, SP_DEVIATION_COARSE_GLYPHS);
    SpPoint rounding = coarse ? span_rounding(layout, run->clusters) : (SpPoint){0};
    unsigned start = G_MAXUINT, end = 0;
    for (unsigned i = 0; i < run->count; i++) {
        trace_cluster(tracer, &run->clusters[i], coarse ? &rounding : NULL);
        start = MIN(start, run->clusters[i].character);
        end = MAX(end, run->clusters[i].character + 1);
    }
    g_autoptr(GString) characters = g_string_new(NULL);
    for (unsigned i = start; i < end; i++)
        g_string_append_unichar(characters, sp_text_character(layout, i)->code);
    add_span(tracer, run->node, characters->str);
}

/* The stretch of a decoration over one cluster, in its own space. */
static SpBox decoration_box(const SpTextLayout *layout, const SpCluster *cluster, SpDecoration kind)
{
    const SpFace *face = &cluster->face;
    if (kind == SP_UNDERLINE)
        return (SpBox){0, -face->underline, fmax(cluster->advance, 0), face->underline_thickness};
    SpBox ink = cluster_ink(layout, cluster);
    if (sp_box_is_none(ink))
        return ink;
    return kind == SP_OVERLINE ? (SpBox){ink.x, -face->ascent, ink.width, face->underline_thickness}
                               : (SpBox){ink.x, -face->strike, ink.width, face->strike_thickness};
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

static void trace_decoration(const Tracer *tracer, const Run *run, SpDecoration kind)
{
    SpPathBuilder *builder = tracer->layout->evaluator->builder;
    SpMatrix line = run->clusters[0].place;
    SpBox stretch = SP_BOX_NONE;
    for (unsigned i = 0; i < run->count; i++) {
        SpBox box = decoration_box(tracer->layout, &run->clusters[i], kind);
        double distance;
        if (lies_on(line, run->clusters[i].place, &distance)) {
            box.x += distance;
            stretch = sp_box_union(stretch, box);
            continue;
        }
        trace_box(builder, stretch, line);
        line = run->clusters[i].place;
        stretch = box;
    }
    trace_box(builder, stretch, line);
}

/* The lines of all ancestors are drawn, those above the text too. Chromium paints them all in the
 * style of the nearest that asks for any. */
static void decorate(Tracer *tracer, const Run *run, SpDecoration kind)
{
    const SpTextLayout *layout = tracer->layout;
    const SpScene *scene = layout->evaluator->scene;
    const SpNode *nearest = NULL, *asking = run->node;
    for (; asking; asking = sp_scene_style_parent(scene, asking)) {
        if (!nearest && asking->style->font->decorations)
            nearest = asking;
        if (asking->style->font->decorations & kind)
            break;
    }
    if (!asking ||
        (asking != run->node &&
         sp_evaluator_deviates(layout->evaluator, SP_DEVIATION_TEXT_DECORATION, run->node)))
        return;
    trace_decoration(tracer, run, kind);
    /* Nodes are numbered in the order in which they are made. */
    bool is_above = nearest->number < layout->text->number;
    SpTextSpan *span = add_span(tracer, is_above ? layout->text : nearest, NULL);
    if (span && is_above)
        span->paint = nearest->style;
}

static void trace_run(Tracer *tracer, const Run *run)
{
    unsigned own = run->node->style->font->decorations;
    if (own && sp_bounds_pen(run->node).width > 0 &&
        sp_evaluator_deviates(tracer->layout->evaluator, SP_DEVIATION_TEXT_DECORATION, run->node)) {
        for (unsigned kind = 1; kind <= own; kind <<= 1)
            if (own & kind)
                trace_decoration(tracer, run, (SpDecoration)kind);
        trace_glyphs(tracer, run);
        return;
    }
    decorate(tracer, run, SP_UNDERLINE);
    decorate(tracer, run, SP_OVERLINE);
    trace_glyphs(tracer, run);
    decorate(tracer, run, SP_LINE_THROUGH);
}

static Run run_at(const SpTextLayout *layout, unsigned start)
{
    const SpCluster *first = sp_text_cluster(layout, start);
    const SpCharacter *character = sp_text_character(layout, first->character);
    Run run = {first, 1, character->node};
    while (start + run.count < layout->clusters->len && first[run.count].hidden == first->hidden &&
           sp_text_character(layout, first[run.count].character)->span == character->span)
        run.count++;
    return run;
}

const SpTextSpan *sp_text_outline(const SpTextLayout *layout)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    Tracer tracer = {layout, cairo_create(surface)};
    for (unsigned start = 0; start < layout->clusters->len;) {
        Run run = run_at(layout, start);
        start += run.count;
        if (!run.clusters->hidden)
            trace_run(&tracer, &run);
    }
    cairo_destroy(tracer.cr);
    cairo_surface_destroy(surface);
    return tracer.first;
}
