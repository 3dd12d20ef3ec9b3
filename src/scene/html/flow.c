/* Gives each box of a label its size and place: blocks one below the other (CSS 2, 10.3 and 10.6),
 * and the one item of a flex box or the one cell of a table by its alignment. */
#include "scene/html/boxes.h"

#include <math.h>

static double across(const double sides[SP_SIDE_COUNT])
{
    return sides[SP_SIDE_LEFT] + sides[SP_SIDE_RIGHT];
}

static double down(const double sides[SP_SIDE_COUNT])
{
    return sides[SP_SIDE_TOP] + sides[SP_SIDE_BOTTOM];
}

/* The length of the content box, or NAN for auto and for a percentage of an unknown whole. */
static double resolve(const SpHtmlBox *box, SpMeasure size, double whole, double padding)
{
    double length = size.percent != 0 ? sp_measure_resolve(size, whole) : size.pixels;
    return isnan(length) ? NAN : fmax(length - (box->border_box ? padding : 0), 0);
}

static bool is_tabular(const SpHtmlBox *box)
{
    return box->kind == SP_HTML_TABLE || box->kind == SP_HTML_CELL;
}

/* The width that the content takes in `room`, which is 0 for its narrowest and infinite for its
 * widest. */
static double intrinsic_width(SpLabel *label, SpHtmlBox *box, double room)
{
    double widest = box->kind == SP_HTML_LINES ? sp_html_lines(label, box, room, NULL).width : 0;
    for (SpHtmlBox *child = box->first; child; child = child->next) {
        double padding = across(child->padding);
        double width = resolve(child, child->width, NAN, padding);
        if (isnan(width))
            width = intrinsic_width(label, child, room);
        width = fmin(width, resolve(child, child->max_width, NAN, padding));
        widest = fmax(widest, width + padding + across(child->margin));
    }
    return widest;
}

static double content_width(SpLabel *label, SpHtmlBox *box, const SpHtmlBox *parent, double whole)
{
    double padding = across(box->padding), room = fmax(whole - padding - across(box->margin), 0);
    if (box->kind == SP_HTML_CELL && parent->kind == SP_HTML_TABLE)
        return room;
    double width = resolve(box, box->width, whole, padding);
    bool shrinks =
        is_tabular(box) || box->kind == SP_HTML_INLINE_BLOCK || parent->kind == SP_HTML_FLEX;
    if (isnan(width))
        width = shrinks ? fmin(intrinsic_width(label, box, INFINITY),
                               fmax(intrinsic_width(label, box, 0), room))
                        : room;
    width = fmin(width, resolve(box, box->max_width, whole, padding));
    return is_tabular(box) ? fmax(width, intrinsic_width(label, box, 0)) : width;
}

static void lay_out(SpLabel *label, SpHtmlBox *box, const SpHtmlBox *parent, SpSize whole);

/* An inline-block stands on the baseline of its line. Returns the height of that line. */
static double place_on_line(const SpHtmlBox *block, SpHtmlBox *box, double width)
{
    double height = box->place.height + down(box->margin);
    double above = isnan(box->baseline) ? height : box->margin[SP_SIDE_TOP] + box->baseline;
    double drop = fmax(block->line.above - above, 0);
    box->place.x += block->text_align * fmax(width - box->place.width - across(box->margin), 0);
    box->place.y += drop;
    return drop + above + fmax(block->line.below, height - above);
}

/* Lays out the children in a content box of this size, and returns their height. */
static double stack(SpLabel *label, SpHtmlBox *box, SpSize content)
{
    double pen = 0, margin = 0;
    for (SpHtmlBox *child = box->first; child; child = child->next) {
        lay_out(label, child, box, content);
        pen += child->kind == SP_HTML_INLINE_BLOCK ? margin
                                                   : fmax(margin - child->margin[SP_SIDE_TOP], 0);
        child->place.x = box->padding[SP_SIDE_LEFT] + child->margin[SP_SIDE_LEFT];
        child->place.y = box->padding[SP_SIDE_TOP] + pen + child->margin[SP_SIDE_TOP];
        bool on_line = child->kind == SP_HTML_INLINE_BLOCK;
        margin = on_line ? 0 : child->margin[SP_SIDE_BOTTOM];
        pen += on_line ? place_on_line(box, child, content.width)
                       : child->margin[SP_SIDE_TOP] + child->place.height;
    }
    return pen + margin;
}

/* Sets the size of `place`. `whole` is the parent's content box, whose height may be NAN. */
static void lay_out(SpLabel *label, SpHtmlBox *box, const SpHtmlBox *parent, SpSize whole)
{
    SpSize content = {content_width(label, box, parent, whole.width),
                      resolve(box, box->height, whole.height, down(box->padding))};
    if (box->kind == SP_HTML_CELL && parent->kind == SP_HTML_TABLE)
        content.height = whole.height - down(box->padding);
    box->baseline = NAN;
    double filled = box->kind == SP_HTML_LINES
                        ? sp_html_lines(label, box, content.width, NULL).height
                        : stack(label, box, content);
    if (isnan(content.height) || is_tabular(box))
        content.height = fmax(content.height, filled);
    for (SpHtmlBox *child = box->first; child; child = child->next) {
        child->place.x +=
            box->item_align.x * (content.width - child->place.width - across(child->margin));
        child->place.y += box->item_align.y * (content.height - filled);
        if (!isnan(child->baseline))
            box->baseline = child->place.y + child->baseline;
    }
    box->place.width = content.width + across(box->padding);
    box->place.height = content.height + down(box->padding);
}

static void place(SpLabel *label, SpHtmlBox *box, SpPoint corner)
{
    corner = sp_point_add(corner, (SpPoint){box->place.x, box->place.y});
    SpPlacedBox background = {
        {corner.x, corner.y, box->place.width, box->place.height}, box->background, &box->node};
    if (box->background.alpha > 0 && box->node.style->visible && sp_box_has_area(background.box))
        g_array_append_val(label->backgrounds, background);
    if (box->kind == SP_HTML_LINES)
        sp_html_lines(label, box, box->place.width, &corner);
    for (SpHtmlBox *child = box->first; child; child = child->next)
        place(label, child, corner);
}

void sp_html_flow(SpLabel *label, SpHtmlBox *root, SpBox viewport)
{
    stack(label, root, (SpSize){viewport.width, viewport.height});
    root->place = viewport;
    label->top = viewport.y;
    place(label, root, (SpPoint){0});
}
