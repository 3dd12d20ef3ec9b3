/* Moves pixels between a raster and the buffers that blur and morphology work on. */
#include "paint/filter/lines.h"

/* A run of positions along one axis. */
typedef struct {
    int first, end;
} Span;

/* A raster, seen as lines. */
typedef struct {
    guint32 *pixels;
    size_t along, across; /* the strides */
    Span span;
} Side;

static Span span_of(SpBox box, bool vertical)
{
    return vertical ? (Span){(int)box.y, (int)(box.y + box.height)}
                    : (Span){(int)box.x, (int)(box.x + box.width)};
}

static Span overlap(Span a, Span b, int margin_of_b)
{
    return (Span){MAX(a.first, b.first - margin_of_b), MIN(a.end, b.end + margin_of_b)};
}

static Side side_of(const SpRaster *raster, bool vertical)
{
    return (Side){raster->pixels, vertical ? raster->stride : 1, vertical ? 1 : raster->stride,
                  span_of(raster->area, vertical)};
}

/* These two take `count` lines from the one at `side->pixels`. */

static void gather(const Side *side, int count, bool alpha_only, const SpLines *lines)
{
    memset(lines->values, 0, (size_t)lines->count * sizeof(SpSamples));
    Span span = overlap(side->span, (Span){lines->first, lines->first + lines->count}, 0);
    for (int position = span.first; position < span.end; position++) {
        const guint32 *from = side->pixels + (size_t)(position - side->span.first) * side->along;
        gint32 *to = lines->values[position - lines->first].lanes;
        for (int i = 0; alpha_only && i < count; i++)
            to[i] = (gint32)(from[(size_t)i * side->across] >> 24);
        for (int i = 0; !alpha_only && i < count; i++) {
            guint32 pixel = from[(size_t)i * side->across];
            to[i] = (gint32)(pixel >> 24);
            to[4 + i] = (gint32)(pixel >> 16 & 0xff);
            to[8 + i] = (gint32)(pixel >> 8 & 0xff);
            to[12 + i] = (gint32)(pixel & 0xff);
        }
    }
}

static void scatter(const Side *side, int count, bool alpha_only, const SpLines *lines)
{
    for (int position = side->span.first; position < side->span.end; position++) {
        guint32 *to = side->pixels + (size_t)(position - side->span.first) * side->along;
        const gint32 *from = lines->values[position - lines->first].lanes;
        for (int i = 0; alpha_only && i < count; i++)
            to[(size_t)i * side->across] = (guint32)from[i] << 24;
        for (int i = 0; !alpha_only && i < count; i++)
            to[(size_t)i * side->across] = (guint32)from[i] << 24 | (guint32)from[4 + i] << 16 |
                                           (guint32)from[8 + i] << 8 | (guint32)from[12 + i];
    }
}

SpRaster sp_lines_apply(const SpPainter *painter, const SpRaster *input, SpBox area, bool vertical,
                        int reach, SpLinesFunc *action, const void *data)
{
    Span given = span_of(input->area, vertical);
    Span wanted = overlap(span_of(area, vertical), given, reach);
    if (!input->surface || wanted.end <= wanted.first)
        return SP_EMPTY_RASTER;
    SpBox covered = input->area;
    *(vertical ? &covered.y : &covered.x) = wanted.first;
    *(vertical ? &covered.height : &covered.width) = wanted.end - wanted.first;
    SpRaster result = sp_raster_new(painter, covered);
    if (!result.surface)
        return result;
    result.black = input->black;

    Span held = overlap((Span){given.first - reach, given.end + reach}, wanted, reach);
    int length = held.end - held.first;
    g_autofree SpSamples *buffers = g_new(SpSamples, 2 * (size_t)length);
    Side from = side_of(input, vertical), to = side_of(&result, vertical);
    int total = (int)(vertical ? covered.width : covered.height);
    int batch = input->black ? SP_LANES : SP_LANES / 4;
    for (int line = 0; line < total; line += batch) {
        SpLines lines = {buffers, buffers + length, length, held.first};
        from.pixels = input->pixels + (size_t)line * from.across;
        to.pixels = result.pixels + (size_t)line * to.across;
        gather(&from, MIN(batch, total - line), input->black, &lines);
        action(&lines, data);
        scatter(&to, MIN(batch, total - line), input->black, &lines);
    }
    return result;
}
