/* Says which value of a paint, a stroke or an image changed. Each is worded as it is drawn, so a
 * width is in the picture's pixels, and a colour has the opacity of the groups above it. */
#include "verify/compare/descriptions.h"

#include "verify/compare/findings.h"

static void append_color(GString *out, SpColor color, double opacity)
{
    g_string_append_printf(out, "#%02lx%02lx%02lx", lround(color.red * 255),
                           lround(color.green * 255), lround(color.blue * 255));
    if (color.alpha * opacity < 1)
        g_string_append_printf(out, " at opacity %s", sp_figure(color.alpha * opacity).text);
}

static void append_paint(GString *out, const SpPaint *paint, double opacity)
{
    if (paint->kind == SP_PAINT_COLOR) {
        append_color(out, paint->color, opacity);
    } else if (paint->kind == SP_PAINT_PATTERN) {
        g_string_append(out, "a pattern");
        if (opacity < 1)
            g_string_append_printf(out, " at opacity %s", sp_figure(opacity).text);
    } else {
        const SpGradient *gradient = paint->gradient;
        g_string_append_printf(out, "a %s gradient of %u stops from ",
                               paint->kind == SP_PAINT_LINEAR ? "linear" : "radial",
                               gradient->stop_count);
        append_color(out, gradient->stops[0].color, opacity);
        append_color(g_string_append(out, " to "), gradient->stops[gradient->stop_count - 1].color,
                     opacity);
    }
}

/* For two gradients with as many stops. False if they differ in none. */
static bool append_stop(GString *out, const SpMeasurer *measurer, const SpGradient *a,
                        const SpGradient *b)
{
    static const char *const spreads[] = {"pad", "reflect", "repeat"};
    for (unsigned i = 0; i < a->stop_count; i++) {
        SpStop before = a->stops[i], after = b->stops[i];
        if (sp_color_shift(before.color, after.color) > measurer->color_tolerance) {
            g_string_append_printf(out, ": in stop %u, ", i + 1);
            append_color(out, before.color, 1);
            append_color(g_string_append(out, " became "), after.color, 1);
            return true;
        }
        if (fabs(before.offset - after.offset) > measurer->color_tolerance / 10) {
            g_string_append_printf(out, ": in stop %u, the offset %s became %s", i + 1,
                                   sp_figure(before.offset).text, sp_figure(after.offset).text);
            return true;
        }
    }
    if (a->spread != b->spread)
        g_string_append_printf(out, ": the spread method %s became %s", spreads[a->spread],
                               spreads[b->spread]);
    return a->spread != b->spread;
}

static void describe_paints(GString *out, const SpMeasurer *measurer, const SpLeaf *before,
                            const SpLeaf *after)
{
    const SpPaint *a = sp_leaf_paint(before), *b = sp_leaf_paint(after);
    bool gradients = a->kind == b->kind && a->kind != SP_PAINT_COLOR && a->kind != SP_PAINT_PATTERN;
    if (gradients && a->gradient->stop_count == b->gradient->stop_count &&
        append_stop(out, measurer, a->gradient, b->gradient))
        return;
    g_string_append(out, before->filled ? ": the fill " : ": the stroke ");
    if (a->kind != SP_PAINT_COLOR)
        g_string_append(out, "that was ");
    append_paint(out, a, a->opacity * sp_scope_opacity(before->scope));
    append_paint(g_string_append(out, " became "), b, b->opacity * sp_scope_opacity(after->scope));
}

static void append_width(GString *out, const SpStroke *stroke)
{
    SpFigure least = sp_figure(stroke->width * sp_matrix_min_stretch(stroke->pen));
    SpFigure most = sp_figure(stroke->width * sp_matrix_max_stretch(stroke->pen));
    if (strcmp(least.text, most.text) != 0)
        g_string_append_printf(out, "%s to ", least.text);
    g_string_append_printf(out, "%s px", most.text);
}

static void describe_style(GString *out, const SpStroke *a, const SpStroke *b)
{
    static const char *const caps[] = {"butt", "round", "square"};
    static const char *const joins[] = {"miter", "round", "bevel"};
    if (!a->dash_count != !b->dash_count)
        g_string_append(out, a->dash_count ? ": dashed became solid" : ": solid became dashed");
    else if (a->cap != b->cap)
        g_string_append_printf(out, ": %s caps became %s", caps[a->cap], caps[b->cap]);
    else if (a->join != b->join)
        g_string_append_printf(out, ": %s joins became %s", joins[a->join], joins[b->join]);
    else if (a->join == SP_JOIN_MITER && a->miter_limit != b->miter_limit)
        g_string_append_printf(out, ": the miter limit %s became %s",
                               sp_figure(a->miter_limit).text, sp_figure(b->miter_limit).text);
}

static void describe_images(GString *out, const SpImage *a, const SpImage *b)
{
    SpPixels before = sp_picture_pixels(a->pixels), after = sp_picture_pixels(b->pixels);
    if (before.width != after.width || before.height != after.height) {
        g_string_append_printf(out, ": one of %d × %d pixels became one of %d × %d", before.width,
                               before.height, after.width, after.height);
        return;
    }
    size_t count = (size_t)before.width * before.height, changed = 0;
    int most = 0;
    for (size_t i = 0; i < count; i++) {
        guint32 p = before.data[i], q = after.data[i];
        changed += p != q;
        for (int shift = 0; p != q && shift < 32; shift += 8)
            most = MAX(most, ABS((int)(p >> shift & 0xff) - (int)(q >> shift & 0xff)));
    }
    if (changed > 0)
        g_string_append_printf(out, ": %zu of its %zu pixels differ, by up to %d of 255", changed,
                               count, most);
    else if (a->pixelated != b->pixelated)
        g_string_append_printf(out, ": the same pixels are %s smoothed when scaled",
                               a->pixelated ? "now" : "no longer");
    else
        g_string_append(out, ": the same pixels are encoded in other bytes");
}

static void append_excerpt(GString *out, const char *text, const char *start)
{
    enum { CHARACTERS = 48 };
    glong length = g_utf8_strlen(start, -1);
    g_autofree char *excerpt = g_utf8_substring(start, 0, MIN(length, CHARACTERS));
    g_string_append_printf(out, "\"%s%s%s\"", start > text ? "…" : "",
                           g_strdelimit(excerpt, "\n", '/'), length > CHARACTERS ? "…" : "");
}

/* From a little before the place where the two texts first differ. */
static void describe_words(GString *out, const char *before, const char *after)
{
    enum { LEAD = 20 };
    size_t same = 0;
    while (before[same] && before[same] == after[same])
        same++;
    size_t start = same > LEAD ? same - LEAD : 0;
    while (start > 0 && (before[start] & 0xc0) == 0x80)
        start--;
    append_excerpt(g_string_append(out, ": "), before, before + start);
    append_excerpt(g_string_append(out, " became "), after, after + start);
}

/* A difference in a pattern's tile is one between the shapes in there. */
static SpLeaf innermost(const SpItem *inner, const SpLeaf *leaf, bool filled)
{
    return inner ? (SpLeaf){inner, NULL, filled, !filled} : *leaf;
}

static void describe_colors(GString *out, const SpMeasurer *measurer,
                            const SpDifference *difference, const SpLeaf *before,
                            const SpLeaf *after)
{
    const SpItem *a = difference->before, *b = difference->after;
    bool filled = true;
    if (a || b) {
        if (!a || !b || a->kind != SP_ITEM_SHAPE || b->kind != SP_ITEM_SHAPE)
            return;
        const SpPaint *p = &a->shape.fill, *q = &b->shape.fill;
        filled = p->kind != SP_PAINT_NONE && q->kind != SP_PAINT_NONE &&
                 (p->kind != q->kind || sp_color_shift(p->color, q->color) > 0);
        if (!filled &&
            (!a->shape.stroke || a->shape.stroke->paint.kind != SP_PAINT_COLOR ||
             !b->shape.stroke || b->shape.stroke->paint.kind != SP_PAINT_COLOR ||
             sp_color_shift(a->shape.stroke->paint.color, b->shape.stroke->paint.color) == 0))
            return;
    }
    SpLeaf first = innermost(a, before, filled), second = innermost(b, after, filled);
    describe_paints(out, measurer, &first, &second);
}

void sp_describe_values(GString *out, const SpMeasurer *measurer, const SpDifference *difference,
                        const SpLeaf *before, const SpLeaf *after)
{
    const SpItem *a = before->item, *b = after->item;
    bool strokes = before->stroked && after->stroked;
    if (difference->kind == SP_DIFFERENCE_OPACITY) {
        SpFigure was = sp_figure(sp_scope_opacity(before->scope));
        SpFigure is = sp_figure(sp_scope_opacity(after->scope));
        if (strcmp(was.text, is.text) != 0)
            g_string_append_printf(out, ": %s became %s", was.text, is.text);
    } else if (difference->kind == SP_DIFFERENCE_IMAGE) {
        describe_images(out, &a->image, &b->image);
    } else if (difference->kind == SP_DIFFERENCE_HTML_TEXT) {
        describe_words(out, a->foreign.words, b->foreign.words);
    } else if (difference->kind == SP_DIFFERENCE_COLOR) {
        if (a->kind == SP_ITEM_SHAPE && b->kind == SP_ITEM_SHAPE)
            describe_colors(out, measurer, difference, before, after);
    } else if (difference->kind == SP_DIFFERENCE_PEN && strokes) {
        append_width(g_string_append(out, ": "), a->shape.stroke);
        append_width(g_string_append(out, " became "), b->shape.stroke);
    } else if (difference->kind == SP_DIFFERENCE_STROKE_STYLE && strokes) {
        describe_style(out, a->shape.stroke, b->shape.stroke);
    } else if (difference->kind == SP_DIFFERENCE_WINDING &&
               a->shape.fill_rule != b->shape.fill_rule) {
        g_string_append(out, a->shape.fill_rule == SP_EVENODD ? ": evenodd became nonzero"
                                                              : ": nonzero became evenodd");
    }
}
