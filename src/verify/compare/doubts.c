/* Differences between two paired parts that the pictures here need not show, and that a browser or
 * another machine may. Each leaves the comparison unproven, unless something else is different. */
#include "syntax/path-data.h"
#include "verify/compare/comparer.h"

/* A miter counts once it stands this many pixels out of the stroke, and has moved by as many. */
static const double SPIKE_PX = 1;
/* Chromium takes no direction from a segment under 1/16384 of a pixel. This is that length in a
 * picture four times as large, as on a dense screen. */
static const double LEAST_SEGMENT_PX = 1.0 / 65536;

/* Takes `words`. */
static void doubt(SpComparer *comparer, const SpPart *before, const SpPart *after,
                  const char *cause, char *words, const char *reason)
{
    SpCulprit culprit = {sp_side_of_part(before), sp_side_of_part(after), cause};
    culprit.message = words;
    sp_findings_add(comparer->findings,
                    (SpFinding){culprit, SP_RANK_FRAME, SP_WEIGHT_DOUBT, .doubt = reason});
}

static bool is_text(const SpItem *item)
{
    return item->kind == SP_ITEM_SHAPE && item->shape.text;
}

static const char *font_family_of(const SpItem *text)
{
    const char *family = text->node->style->font->family;
    return family ? family : "";
}

static bool has_text_length(const SpItem *text)
{
    for (const SpNode *node = text->node; node; node = node->parent)
        if (sp_element_get(node->element, "textLength"))
            return true;
    return false;
}

/* Two families give the same glyphs when this machine lacks both, and a textLength does nothing in
 * the one font that it was measured in. */
static void compare_fonts(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    const SpItem *first = before->leaf->item, *second = after->leaf->item;
    const char *a = font_family_of(first), *b = font_family_of(second);
    if (g_ascii_strcasecmp(a, b) != 0)
        doubt(comparer, before, after, "font",
              g_strdup_printf("asks for other fonts: \"%s\" became \"%s\"", a, b),
              "A font family differs. The fonts installed here draw the text alike, and others "
              "may not.");
    else if (has_text_length(first) != has_text_length(second))
        doubt(comparer, before, after, "font", g_strdup("has a textLength in only one file"),
              "A textLength differs. The fonts installed here draw the text alike, and others may "
              "not.");
}

typedef struct {
    SpPoint tip;
    bool is_spike;
} Miter;

/* The directions are in the pen's space, where the stroke is round (SVG 2, 13.5.5). */
static void add_miter(GArray *miters, const SpStroke *stroke, SpPoint vertex, SpPoint in,
                      SpPoint out)
{
    SpPoint outwards = sp_point_subtract(sp_point_scale(in, 1 / hypot(in.x, in.y)),
                                         sp_point_scale(out, 1 / hypot(out.x, out.y)));
    double half_sine = hypot(outwards.x, outwards.y) / 2;
    double ratio = 1 / sqrt(1 - half_sine * half_sine);
    if (!(half_sine > 1e-3 && ratio <= stroke->miter_limit))
        return;
    SpPoint radius = sp_matrix_apply(sp_matrix_linear(stroke->pen),
                                     sp_point_scale(outwards, stroke->width / 4 / half_sine));
    Miter miter = {sp_point_add(vertex, sp_point_scale(radius, ratio)),
                   hypot(radius.x, radius.y) * (ratio - 1) > SPIKE_PX};
    g_array_append_val(miters, miter);
}

/* Browsers add up relative coordinates in 32-bit floats, so a subpath that returns to its start may
 * miss it. For each closepath of the item, this gives the line that is then left to draw. */
static GArray *closing_lines(const SpItem *item)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(SpPoint));
    const SpNode *node = item->node;
    const char *data = node->style->path_data;
    data = data ? data : sp_element_get(node->element, "d");
    float at[2] = {0}, start[2] = {0};
    SpPathCommand command;
    for (SpPathScanner scanner = {data}; data && sp_path_scan(&scanner, &command);) {
        char letter = g_ascii_tolower(command.letter);
        if (letter == 'z') {
            SpPoint line = {start[0] - at[0], start[1] - at[1]};
            g_array_append_val(lines, line);
            memcpy(at, start, sizeof at);
            continue;
        }
        unsigned first = letter == 'v', end = letter == 'h' ? 1 : 2;
        const double *numbers = command.args + sp_path_command_arity(letter) - (end - first);
        for (unsigned axis = first; axis < end; axis++)
            at[axis] = (float)*numbers++ + (letter == command.letter ? at[axis] : 0);
        if (letter == 'm')
            memcpy(start, at, sizeof at);
    }
    return lines;
}

/* The miters of a stroke on the device, in the order of its path. */
static GArray *miters_of(const SpItem *item)
{
    GArray *miters = g_array_new(FALSE, FALSE, sizeof(Miter));
    const SpStroke *stroke = item->shape.stroke;
    SpMatrix to_pen;
    if (!sp_matrix_invert(sp_matrix_linear(stroke->pen), &to_pen))
        return miters;
    SpPoint at = {0}, in = {0}, first = {0};
    bool has_begun = false;
    g_autoptr(GArray) closings = closing_lines(item);
    unsigned closed = 0;
    for (unsigned i = 0; i < item->shape.path.count; i++) {
        SpSegment segment = sp_segment_transform(item->shape.path.segments[i], item->matrix);
        if (segment.verb == SP_CLOSE && closed < closings->len) {
            SpPoint line = g_array_index(closings, SpPoint, closed++);
            at = sp_point_subtract(segment.end,
                                   sp_matrix_apply(sp_matrix_linear(item->matrix), line));
        }
        double size = fmax(sp_point_distance(at, segment.end),
                           sp_point_distance(at, sp_segment_point(at, &segment, 0.5)));
        if (segment.verb == SP_MOVE) {
            has_begun = false;
        } else if (size >= LEAST_SEGMENT_PX) {
            SpPoint out = sp_matrix_apply(to_pen, sp_segment_start_direction(at, &segment));
            if (has_begun)
                add_miter(miters, stroke, at, in, out);
            else
                first = out;
            in = sp_matrix_apply(to_pen, sp_segment_end_direction(at, &segment));
            has_begun = true;
        }
        at = segment.end;
        if (segment.verb == SP_CLOSE && has_begun)
            add_miter(miters, stroke, at, in, first);
    }
    return miters;
}

/* Each search goes on from the last match, so paths in the same order take linear time. */
static bool has_lone_spike(const GArray *own, const GArray *other)
{
    unsigned place = 0;
    for (unsigned i = 0; i < own->len; i++) {
        Miter miter = g_array_index(own, Miter, i);
        unsigned left = miter.is_spike ? other->len : 0;
        for (; left > 0; left--, place = (place + 1) % other->len)
            if (sp_point_distance(miter.tip, g_array_index(other, Miter, place).tip) <= SPIKE_PX)
                break;
        if (miter.is_spike && left == 0)
            return true;
    }
    return false;
}

static bool has_miters(const SpLeaf *leaf)
{
    const SpStroke *stroke = leaf->stroked ? leaf->item->shape.stroke : NULL;
    return stroke && stroke->join == SP_JOIN_MITER && stroke->dash_count == 0;
}

/* Rounding can turn a segment that is far shorter than a pixel, and with it a miter. cairo rounds
 * such a segment away, while a browser draws the spike. */
static void compare_miters(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    g_autoptr(GArray) first = miters_of(before->leaf->item);
    g_autoptr(GArray) second = miters_of(after->leaf->item);
    if (has_lone_spike(first, second) || has_lone_spike(second, first))
        doubt(comparer, before, after, "stroke", g_strdup("has a sharp miter in only one file"),
              "A stroke has a sharp miter in only one file, at a segment too short for the "
              "pictures here. A browser may draw it as a spike.");
}

void sp_doubt_pair(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    bool is_one_to_one = before->pairing != SP_PAIRING_MERGED && !before->area.group;
    if (is_text(before->leaf->item) && is_text(after->leaf->item))
        compare_fonts(comparer, before, after);
    else if (is_one_to_one && has_miters(before->leaf) && has_miters(after->leaf))
        compare_miters(comparer, before, after);
}
