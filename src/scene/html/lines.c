/* Breaks a label's text into lines, and places each cluster on its line (CSS 2, 10.8). */
#include "scene/html/boxes.h"

#include <math.h>

/* Chromium keeps lengths in 1/64 of a pixel, and lets a line be one such unit too long. */
static const double LAYOUT_UNIT = 1.0 / 64;

typedef struct {
    unsigned start, end;
    unsigned inked_end; /* before the spaces at its end */
    double width;       /* without them */
} Line;

static const SpHtmlBox *owner_of(const SpLabel *label, unsigned cluster)
{
    unsigned character = sp_text_cluster(label->text, cluster)->character;
    return (const SpHtmlBox *)sp_text_character(label->text, character)->node;
}

static Line next_line(const SpLabel *label, unsigned start, unsigned limit, double width)
{
    Line line = {start, start, start}, fitting = line;
    for (double pen = 0; line.end < limit;) {
        const SpCluster *cluster = sp_text_cluster(label->text, line.end++);
        SpLineBreak after = label->breaks->data[cluster->character];
        pen += cluster->advance + cluster->gap;
        const SpHtmlBox *owner = owner_of(label, line.end - 1);
        bool keeps = after == SP_BREAK_ALLOWED ? owner->counts_spaces
                                               : after == SP_BREAK_NEVER && owner->keeps_spaces;
        if (keeps || sp_text_character(label->text, cluster->character)->code != ' ') {
            line.inked_end = line.end;
            line.width = pen;
        }
        if (line.width > width + LAYOUT_UNIT && fitting.end > start)
            return fitting;
        if (after == SP_BREAK_FORCED)
            break;
        if (after == SP_BREAK_ALLOWED)
            fitting = line;
    }
    return line;
}

#define FOR_INLINE_BOXES(box, owner)                                                               \
    for (const SpHtmlBox *box = (owner); box->kind == SP_HTML_INLINE;                              \
         box = (const SpHtmlBox *)box->node.parent)

static SpLineReach reach_of(const SpLabel *label, const SpHtmlBox *block, Line line)
{
    SpLineReach reach = block->line;
    for (unsigned i = line.start; i < line.end; i++)
        FOR_INLINE_BOXES(box, owner_of(label, i))
    reach = (SpLineReach){fmax(reach.above, box->line.above), fmax(reach.below, box->line.below)};
    return reach;
}

/* Paints the background of the innermost inline box that has one, behind one cluster. */
static void add_background(SpLabel *label, const SpHtmlBox *owner, SpPoint pen, double width)
{
    FOR_INLINE_BOXES(box, owner)
    {
        if (box->background.alpha <= 0)
            continue;
        SpPlacedBox added = {
            {pen.x, pen.y - box->glyphs.above, width, box->glyphs.above + box->glyphs.below},
            box->background,
            &box->node};
        GArray *all = label->backgrounds;
        SpPlacedBox *last = all->len ? &g_array_index(all, SpPlacedBox, all->len - 1) : NULL;
        if (last && last->node == added.node && last->box.y == added.box.y)
            last->box = sp_box_union(last->box, added.box);
        else
            g_array_append_val(all, added);
        return;
    }
}

static void place_line(SpLabel *label, const SpHtmlBox *block, Line line, SpPoint pen)
{
    for (unsigned i = line.start; i < line.end; i++) {
        SpCluster *cluster = sp_text_cluster(label->text, i);
        const SpHtmlBox *owner = owner_of(label, i);
        cluster->place = sp_matrix_translate(pen.x, pen.y);
        cluster->hidden = i >= line.inked_end || !owner->node.style->visible;
        cluster->anchor = (SpTextAnchor)lround(2 * block->text_align);
        sp_text_character(label->text, cluster->character)->opener =
            i == line.start ? &block->node : NULL;
        if (!cluster->hidden)
            add_background(label, owner, pen, cluster->advance + cluster->gap);
        pen.x += cluster->advance + cluster->gap;
    }
}

SpSize sp_html_lines(SpLabel *label, SpHtmlBox *box, double width, const SpPoint *origin)
{
    SpSize size = {0};
    box->baseline = NAN;
    for (Line line = {.end = box->start}; line.end < box->end;) {
        line = next_line(label, line.end, box->end, width);
        SpLineReach reach = reach_of(label, box, line);
        box->baseline = size.height + reach.above;
        /* A line that is too long starts at the left, whatever its alignment. Chromium puts
         * the baseline on a whole pixel. */
        if (origin)
            place_line(label, box, line,
                       (SpPoint){origin->x + box->text_align * fmax(width - line.width, 0),
                                 label->top + round(origin->y - label->top + box->baseline +
                                                    LAYOUT_UNIT / 2)});
        size.width = fmax(size.width, line.width);
        size.height = box->baseline + reach.below;
    }
    return size;
}
