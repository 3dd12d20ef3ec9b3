/* Chooses some of the moments that were compared, spread over all of them, and paints them small.
 */
#include "report/strip.h"

#include "animation/player.h"
#include "raster/diff.h"
#include "syntax/number.h"
#include "view/timeline.h"

enum { CELL_SIDE = 128 };

static SpStrip choose_moments(const SpScene *before, const SpScene *after)
{
    const SpView *view = before->options.view;
    g_autoptr(SpTimeline) first = sp_timeline_new(before);
    g_autoptr(SpTimeline) second = sp_timeline_new(after);
    g_autoptr(GArray) times =
        sp_moments_find((SpTimeline *[]){first, second}, 2, view->event).times;
    const SpTime *all = (const SpTime *)times->data;
    SpStrip strip = {.count = times->len > 1 ? SP_STRIP_MOMENTS : 1};
    SpStripMoment *nearest = strip.moments;
    for (unsigned i = 0; i < strip.count && times->len > 1; i++) {
        /* Where the moments are too few to fill the strip, their span is divided evenly. */
        SpTime time = times->len >= strip.count ? all[i * (times->len - 1) / (strip.count - 1)]
                                                : all[times->len - 1] * i / strip.count;
        strip.moments[i].seconds = sp_number_shorten(time, time / 1000) / SP_SECOND;
        if (fabs(strip.moments[i].seconds - view->seconds) < fabs(nearest->seconds - view->seconds))
            nearest = &strip.moments[i];
    }
    *nearest = (SpStripMoment){view->seconds, .is_own = true};
    return strip;
}

static SpPicture *paint_moment(const SpScene *like, double seconds)
{
    const SpView *own = like->options.view;
    g_autoptr(SpView) view = sp_view_new_time(seconds, own->event, own->base);
    SpSceneOptions options = {.size = CELL_SIDE, .view = view};
    g_autoptr(SpScene) scene = sp_scene_new(sp_played_document(like->cascade), &options, NULL);
    return scene ? sp_picture_paint(scene, NULL) : NULL;
}

static void put_in_cell(SpPicture *row, unsigned cell, SpPicture *picture)
{
    cairo_t *cairo = cairo_create(row);
    int left = (CELL_SIDE - cairo_image_surface_get_width(picture)) / 2;
    int top = (CELL_SIDE - cairo_image_surface_get_height(picture)) / 2;
    cairo_set_source_surface(cairo, picture, (int)cell * CELL_SIDE + left, top);
    cairo_paint(cairo);
    cairo_destroy(cairo);
}

SpStrip sp_strip_draw(const SpScene *before, const SpScene *after, SpPicture *rows[2])
{
    if (sp_view_kind(before->options.view) != SP_VIEW_TIME)
        return (SpStrip){0};
    SpStrip strip = choose_moments(before, after);
    for (int side = 0; side < 2; side++)
        rows[side] = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)strip.count * CELL_SIDE,
                                                CELL_SIDE);
    for (unsigned i = 0; i < strip.count; i++) {
        g_autoptr(SpPicture) first = paint_moment(before, strip.moments[i].seconds);
        g_autoptr(SpPicture) second = paint_moment(after, strip.moments[i].seconds);
        if (!first || !second)
            continue;
        put_in_cell(rows[0], i, first);
        put_in_cell(rows[1], i, second);
        strip.moments[i].differs = strip.moments[i].is_own || !sp_diff(first, second).agree;
    }
    return strip;
}
