/* feMorphology (Filter Effects 1, 9.16). The line is cut into blocks as long as the window. Any
 * window then covers the end of one block and the start of the next, whose extremes are known from
 * two sweeps, so the time does not grow with the radius (van Herk, Gil and Werman). */
#include "base/limits.h"
#include "paint/filter/lines.h"
#include "paint/filter/step.h"

typedef struct {
    int radius;
    bool dilates;
} Window;

static SpSamples extreme(const Window *window, SpSamples a, SpSamples b)
{
    for (int lane = 0; lane < SP_LANES; lane++)
        a.lanes[lane] =
            (a.lanes[lane] > b.lanes[lane]) == window->dilates ? a.lanes[lane] : b.lanes[lane];
    return a;
}

static void sweep_lines(SpLines *lines, const void *data)
{
    const Window *window = data;
    int radius = window->radius, size = 2 * radius + 1, count = lines->count;
    SpSamples *from_start = lines->values, *to_end = lines->spare;
    for (int i = count - 1; i >= 0; i--)
        to_end[i] = i == count - 1 || (i + 1) % size == 0
                        ? from_start[i]
                        : extreme(window, from_start[i], to_end[i + 1]);
    for (int i = 1; i < count; i++)
        if (i % size != 0)
            from_start[i] = extreme(window, from_start[i], from_start[i - 1]);
    /* Beyond the lines all is transparent. Each result overwrites a value that is no longer read.
     */
    for (int i = 0; i < count; i++) {
        int first = i - radius, last = i + radius;
        SpSamples result = {{0}};
        if (first >= 0 && last < count)
            result = extreme(window, to_end[first], from_start[last]);
        else if (window->dilates && first < 0)
            result = from_start[MIN(last, count - 1)];
        else if (window->dilates)
            result = last / size > (count - 1) / size
                         ? to_end[first]
                         : extreme(window, to_end[first], from_start[count - 1]);
        from_start[i] = result;
    }
}

static SpRaster sweep_along(const SpFilterStep *step, const SpRaster *input, double radius,
                            bool vertical)
{
    radius =
        step->primitive->quirks & SP_QUIRK_WIDE_RADIUS ? ceil(radius - 1e-9) : round(radius + 1e-4);
    Window window = {(int)fmin(radius, SP_LIMIT_RADIUS_PIXELS),
                     step->primitive->fe.morphology.dilates};
    if (window.radius == 0)
        return sp_raster_crop(input, input->area);
    return sp_lines_apply(step->painter, input, step->area, vertical, window.radius, sweep_lines,
                          &window);
}

SpRaster sp_filter_morphology(const SpFilterStep *step)
{
    SpPoint radius = sp_fe_map_radii(step->primitive->fe.morphology.radius, step->matrix);
    g_auto(SpRaster) rows = sweep_along(step, step->inputs, radius.x, false);
    return sweep_along(step, &rows, radius.y, true);
}
