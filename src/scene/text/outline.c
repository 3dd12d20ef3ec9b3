/* Placed clusters become outlines and boxes. */
#include "scene/bounds.h"
#include "scene/text/layout.h"

#include <math.h>

typedef struct {
    const SpTextLayout *layout;
    SpTextSpan *first, *last;
} Tracer;

static PangoGlyphString glyph_string(const SpTextLayout *layout, const SpCluster *cluster)
{
    return (PangoGlyphString){
        .num_glyphs = (int)cluster->glyph_count,
        .glyphs = &g_array_index(layout->glyphs, PangoGlyphInfo, cluster->first_glyph),
    };
}

SpBox sp_text_cluster_ink(const SpTextLayout *layout, const SpCluster *cluster)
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
    return unite(layout, sp_text_cluster_ink);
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

/* `m` maps the cluster's own space. */
static void trace_under(const SpTextLayout *layout, const SpCluster *cluster, SpMatrix m,
                        SpPathBuilder *builder)
{
    PangoGlyphString string = glyph_string(layout, cluster);
    cairo_new_path(layout->cr);
    pango_cairo_glyph_string_path(layout->cr, cluster->face.font, &string);
    cairo_path_t *path = cairo_copy_path(layout->cr);
    double scale = cluster->face.scale;
    copy_path(path, sp_matrix_multiply(m, sp_matrix_scale(scale, scale)), builder);
    cairo_path_destroy(path);
}

void sp_text_cluster_trace(const SpTextLayout *layout, const SpCluster *cluster,
                           SpPathBuilder *builder)
{
    trace_under(layout, cluster, SP_MATRIX_IDENTITY, builder);
}

/* `rounding` is NULL for exact outlines. */
static void trace_cluster(const Tracer *tracer, const SpCluster *cluster, const SpPoint *rounding)
{
    SpMatrix m = cluster->place;
    if (rounding) {
        m.e = to_fixed(m.e + rounding->x);
        m.f = to_fixed(m.f + rounding->y);
    }
    trace_under(tracer->layout, cluster, m, tracer->layout->evaluator->builder);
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
    sp_text_trace_decoration(tracer->layout, run->clusters, run->count, kind);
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
                sp_text_trace_decoration(tracer->layout, run->clusters, run->count,
                                         (SpDecoration)kind);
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

const SpTextSpan *sp_text_outline(SpTextLayout *layout)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    layout->cr = cairo_create(surface);
    Tracer tracer = {layout};
    for (unsigned start = 0; start < layout->clusters->len;) {
        Run run = run_at(layout, start);
        start += run.count;
        if (!run.clusters->hidden)
            trace_run(&tracer, &run);
    }
    g_clear_pointer(&layout->cr, cairo_destroy);
    cairo_surface_destroy(surface);
    return tracer.first;
}
