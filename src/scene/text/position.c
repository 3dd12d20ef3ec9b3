/* Where each cluster goes. Vertical text is laid out as a line that is then turned a quarter. */
#include "scene/text/layout.h"

#include <math.h>

typedef struct {
    SpTextLayout *layout;
    SpCluster **owned; /* by character: the cluster that starts with it, or NULL */
    SpPoint pen;       /* along the line and across it */
    SpTextTrack *track;
} Line;

static double or_else(double value, double fallback)
{
    return isnan(value) ? fallback : value;
}

/* From user space to the line's. */
static SpPoint to_line(const Line *line, double x, double y)
{
    return sp_text_is_vertical(line->layout) ? (SpPoint){y, -x} : (SpPoint){x, y};
}

static SpPoint relative_move(const Line *line, unsigned index)
{
    const SpCharacter *character = sp_text_character(line->layout, index);
    return to_line(line, or_else(character->dx, 0), or_else(character->dy, 0));
}

static double extent(const SpCluster *cluster)
{
    return cluster->advance * cluster->stretch + cluster->gap;
}

static void fit_length(const Line *line, const SpTextRange *range)
{
    unsigned end = MIN(range->end, line->layout->characters->len), count = 0;
    double natural = 0;
    for (unsigned i = range->start; i < end; i++) {
        natural += (line->owned[i] ? extent(line->owned[i]) : 0) +
                   (i > range->start ? relative_move(line, i).x : 0);
        count += line->owned[i] != NULL;
    }
    const char *adjust = sp_element_get(range->node->element, "lengthAdjust");
    bool stretch = g_strcmp0(adjust, "spacingAndGlyphs") == 0;
    for (unsigned i = range->start, seen = 0; i < end && natural > 0; i++) {
        SpCluster *cluster = line->owned[i];
        if (cluster && stretch) {
            cluster->stretch *= range->length / natural;
            cluster->gap *= range->length / natural;
        } else if (cluster && ++seen < count) {
            cluster->gap += (range->length - natural) / (count - 1);
        }
    }
}

/* Where librsvg has a formula of its own for the baseline; else NAN. It takes the line's height
 * for the ascent and the descent together, which holds for a font without a line gap. */
static double drop_in_librsvg(SpBaseline baseline, const SpFace *face)
{
    switch (baseline) {
    case SP_BASELINE_HANGING:
    case SP_BASELINE_TEXT_TOP:
        return face->ascent - face->descent;
    case SP_BASELINE_MIDDLE:
        return face->strike + face->strike_thickness / 2;
    case SP_BASELINE_MATHEMATICAL:
        return (face->ascent - face->descent) / 2;
    default:
        return NAN;
    }
}

/* How far the glyphs' own baseline lies below the dominant one. */
static double baseline_drop(SpTextLayout *layout, const SpNode *node, const SpFace *face)
{
    SpBaseline baseline = node->style->font->baseline;
    if (baseline != SP_BASELINE_AUTO && sp_text_deviates(layout, SP_DEVIATION_DOMINANT_BASELINE))
        baseline = SP_BASELINE_AUTO;
    double own = drop_in_librsvg(baseline, face);
    if (!isnan(own) && sp_text_deviates(layout, SP_DEVIATION_BASELINE_FORMULAS))
        return own;
    if (baseline == SP_BASELINE_AUTO && sp_text_is_vertical(layout))
        baseline = SP_BASELINE_CENTRAL;
    if (baseline == SP_BASELINE_MIDDLE)
        return sp_face_x_height(face) / 2;
    /* As Chromium makes them up for fonts without a baseline table. */
    static const struct {
        double ascent, descent;
    } SHARES[] = {
        [SP_BASELINE_IDEOGRAPHIC] = {0, -1},   [SP_BASELINE_CENTRAL] = {0.5, -0.5},
        [SP_BASELINE_MATHEMATICAL] = {0.5, 0}, [SP_BASELINE_HANGING] = {0.8, 0},
        [SP_BASELINE_TEXT_TOP] = {1, 0},       [SP_BASELINE_TEXT_BOTTOM] = {0, -1},
    };
    return SHARES[baseline].ascent * face->ascent + SHARES[baseline].descent * face->descent;
}

static double own_shift(SpTextLayout *layout, const SpFont *font, double height_per_em)
{
    if (font->shift_kind == SP_SHIFT_LENGTH)
        return sp_measure_resolve(font->shift, font->size);
    bool up = font->shift_kind == SP_SHIFT_SUPER;
    if (sp_text_deviates(layout, SP_DEVIATION_BASELINE_SHIFT))
        return font->size * (up ? 0.4 : -0.2);
    return font->size * height_per_em * (up ? 0.5 : -0.5);
}

/* Upwards. Shifts add up from the text element down. */
static double baseline_shift(SpTextLayout *layout, const SpNode *node, const SpFace *face)
{
    double shift = 0, height_per_em = (face->ascent + face->descent) / node->style->font->size;
    for (; node != layout->text->parent; node = node->parent)
        shift += own_shift(layout, node->style->font, height_per_em);
    return shift;
}

/* The characters from `start` to `end`, and their clusters. */
typedef struct {
    unsigned start, end;
    SpCluster *clusters;
    unsigned cluster_count;
} Chunk;

/* The share of the chunk's extent that lies left of its anchor. */
static double anchor_share(SpTextLayout *layout, const SpCharacter *first)
{
    static const double SHARES[] = {
        [SP_ANCHOR_START] = 0, [SP_ANCHOR_MIDDLE] = 0.5, [SP_ANCHOR_END] = 1};
    SpTextAnchor anchor = first->node->style->font->anchor;
    SpTextAnchor outer = first->opener->style->font->anchor;
    if (anchor != outer && sp_text_deviates(layout, SP_DEVIATION_TEXT_SPANS))
        anchor = outer;
    return layout->text->style->font->right_to_left ? 1 - SHARES[anchor] : SHARES[anchor];
}

static double anchor_shift(const Line *line, const Chunk *chunk, double anchor)
{
    double left = INFINITY, right = -INFINITY, height = 0;
    /* A width that librsvg mistakes can end before the last glyphs do. */
    bool last_counts = sp_dialect_has(line->layout->dialect, SP_DEVIATION_STRETCHED_TEXT);
    for (unsigned i = 0; i < chunk->cluster_count; i++) {
        const SpCluster *cluster = &chunk->clusters[i];
        left = fmin(left, cluster->origin.x);
        right = fmax(last_counts ? -INFINITY : right, cluster->origin.x + extent(cluster));
        height = fmax(height, cluster->face.ascent + cluster->face.descent);
    }
    double share = anchor_share(line->layout, sp_text_character(line->layout, chunk->start));
    if (share > 0 && sp_text_is_vertical(line->layout) &&
        sp_text_deviates(line->layout, SP_DEVIATION_VERTICAL_ANCHOR))
        right = left + height;
    return anchor - left - share * (right - left);
}

static void place(const Line *line, SpCluster *cluster)
{
    SpTextLayout *layout = line->layout;
    const SpCharacter *character = sp_text_character(layout, cluster->character);
    cluster->anchor = character->node->style->font->anchor;
    SpPoint origin = cluster->origin;
    SpMatrix frame = sp_matrix_rotate(sp_text_is_vertical(layout) ? 90 : 0);
    if (line->track) {
        double half = cluster->advance * cluster->stretch / 2;
        cluster->hidden = !sp_text_track_frame(line->track, origin.x + half, &frame);
        origin.x = -half;
    }
    double drop = baseline_drop(layout, character->node, &cluster->face);
    origin.y -= baseline_shift(layout, character->node, &cluster->face);
    frame = sp_matrix_multiply(frame, sp_matrix_translate(origin.x, origin.y));
    frame = sp_matrix_multiply(frame, sp_matrix_rotate(or_else(character->rotate, 0)));
    cluster->place = sp_matrix_multiply(frame, (SpMatrix){cluster->stretch, 0, 0, 1, 0, drop});
}

/* Moves the pen to where the chunk starts. On a path, it counts from startOffset. */
static void start_chunk(Line *line, unsigned start)
{
    const SpCharacter *first = sp_text_character(line->layout, start);
    if (first->path != (start ? first[-1].path : NULL)) {
        SpPoint end = line->track ? sp_text_track_end(line->track) : line->pen;
        g_clear_pointer(&line->track, sp_text_track_free);
        if (first->path)
            line->track = sp_text_track_new(line->layout->evaluator, first->path);
        line->pen = first->path ? (SpPoint){0, 0} : to_line(line, end.x, end.y);
    }
    SpPoint given = to_line(line, first->x, first->y);
    line->pen.x = or_else(given.x, line->pen.x);
    line->pen.y = line->track ? line->pen.y : or_else(given.y, line->pen.y);
}

static void position_chunk(Line *line, const Chunk *chunk)
{
    start_chunk(line, chunk->start);
    double anchor = line->pen.x + relative_move(line, chunk->start).x, width = 0;
    for (unsigned i = 0; i < chunk->cluster_count; i++) {
        chunk->clusters[i].offset = width;
        width += extent(&chunk->clusters[i]);
    }
    for (unsigned i = chunk->start; i < chunk->end; i++) {
        line->pen = sp_point_add(line->pen, relative_move(line, i));
        if (line->owned[i])
            line->owned[i]->origin = (SpPoint){line->pen.x + line->owned[i]->offset, line->pen.y};
    }
    if (!chunk->cluster_count)
        return;
    double shift = anchor_shift(line, chunk, anchor);
    for (unsigned i = 0; i < chunk->cluster_count; i++) {
        chunk->clusters[i].origin.x += shift;
        place(line, &chunk->clusters[i]);
    }
    bool right_to_left = line->layout->text->style->font->right_to_left;
    line->pen.x += right_to_left ? -width : width;
    if (shift != 0 && !right_to_left && chunk->end < line->layout->characters->len &&
        sp_text_deviates(line->layout, SP_DEVIATION_TEXT_SPANS))
        line->pen.x += shift;
}

void sp_text_position(SpTextLayout *layout)
{
    unsigned count = layout->characters->len;
    if (!layout->clusters->len)
        return;
    g_autofree SpCluster **owned = g_new0(SpCluster *, count);
    for (unsigned i = 0; i < layout->clusters->len; i++)
        owned[sp_text_cluster(layout, i)->character] = sp_text_cluster(layout, i);
    Line line = {layout, owned};
    for (unsigned i = 0; i < layout->ranges->len; i++)
        fit_length(&line, &g_array_index(layout->ranges, SpTextRange, i));

    for (unsigned start = 0, cluster = 0; start < count;) {
        Chunk chunk = {start, start + 1, sp_text_cluster(layout, cluster)};
        while (chunk.end < count && !sp_text_character(layout, chunk.end)->opener)
            chunk.end++;
        for (; cluster < layout->clusters->len &&
               sp_text_cluster(layout, cluster)->character < chunk.end;
             cluster++)
            chunk.cluster_count++;
        position_chunk(&line, &chunk);
        start = chunk.end;
    }
    g_clear_pointer(&line.track, sp_text_track_free);
}
