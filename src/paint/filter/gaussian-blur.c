/* feGaussianBlur (Filter Effects 1, 9.14): a short kernel below two pixels of standard deviation,
 * and from there the three box blurs that the specification allows. Those take running sums, so
 * their time does not grow with the radius. Like Chromium, it ignores edgeMode. */
#include "base/limits.h"
#include "paint/filter/lines.h"
#include "paint/filter/step.h"

/* The slack keeps a respelled 2 on one side. */
static const double BOXES_FROM = 2 - 1e-4;

enum { LONGEST_KERNEL = 6, WIDEST_LIBRSVG_BOX = 500 };

/* Along one axis. */
typedef struct {
    int box; /* the size of a box, or 0 for the kernel */
    int reach;
    float weights[LONGEST_KERNEL + 1]; /* by distance */
    int first, end;                    /* what lies outside these is cut before each pass */
} Blur;

static void cut(const SpLines *lines, const Blur *blur)
{
    int first = CLAMP(blur->first - lines->first, 0, lines->count);
    int end = CLAMP(blur->end - lines->first, first, lines->count);
    memset(lines->values, 0, (size_t)first * sizeof(SpSamples));
    memset(lines->values + end, 0, (size_t)(lines->count - end) * sizeof(SpSamples));
}

/* Each sample becomes the mean of `size`, of which `before` precede it. */
static void box_pass(SpLines *lines, const Blur *blur, int size, int before)
{
    static const SpSamples CLEAR = {{0}};
    cut(lines, blur);
    const SpSamples *from = lines->values;
    /* The extra quarter keeps an exact half from rounding down through the reciprocal. */
    float reciprocal = 1 / (float)size, half = (float)size / 2 + 0.25F;
    int after = size - before - 1, count = lines->count;
    SpSamples sum = CLEAR;
    for (int i = 0; i < MIN(after, count); i++)
        for (int lane = 0; lane < SP_LANES; lane++)
            sum.lanes[lane] += from[i].lanes[lane];
    for (int i = 0; i < count; i++) {
        const SpSamples *entering = i + after < count ? &from[i + after] : &CLEAR;
        const SpSamples *leaving = i > before ? &from[i - before - 1] : &CLEAR;
        SpSamples mean;
        for (int lane = 0; lane < SP_LANES; lane++) {
            sum.lanes[lane] += entering->lanes[lane] - leaving->lanes[lane];
            mean.lanes[lane] = (gint32)(((float)sum.lanes[lane] + half) * reciprocal);
        }
        lines->spare[i] = mean;
    }
    sp_lines_swap(lines);
}

static void kernel_pass(SpLines *lines, const Blur *blur)
{
    cut(lines, blur);
    for (int i = 0; i < lines->count; i++) {
        float sum[SP_LANES] = {0};
        for (int k = MAX(i - blur->reach, 0); k <= MIN(i + blur->reach, lines->count - 1); k++) {
            float weight = blur->weights[ABS(k - i)];
            for (int lane = 0; lane < SP_LANES; lane++)
                sum[lane] += weight * (float)lines->values[k].lanes[lane];
        }
        for (int lane = 0; lane < SP_LANES; lane++)
            lines->spare[i].lanes[lane] = (gint32)(sum[lane] + 0.5F);
    }
    sp_lines_swap(lines);
}

static void blur_lines(SpLines *lines, const void *data)
{
    const Blur *blur = data;
    int size = blur->box;
    if (size == 0) {
        kernel_pass(lines, blur);
        return;
    }
    /* An even box has no middle, so it leans to each side once, and the third is one wider. */
    box_pass(lines, blur, size, size / 2);
    box_pass(lines, blur, size, (size - 1) / 2);
    box_pass(lines, blur, size | 1, size / 2);
}

/* librsvg integrates the bell over each pixel, but takes each neighbour as one pixel farther. */
static double narrow_weight(int distance, double deviation)
{
    double centre = distance == 0 ? 0 : distance + 1.01, scale = 1 / (deviation * G_SQRT2);
    double half_width = distance == 0 ? 0.51 : 0.5;
    return (erf((centre + half_width) * scale) - erf((centre - half_width) * scale)) / half_width;
}

static void set_kernel(Blur *blur, double deviation, bool narrow)
{
    blur->reach = (int)(narrow ? round(3 * deviation) : ceil(3 * deviation));
    double weights[LONGEST_KERNEL + 1], total = 0;
    for (int i = 0; i <= blur->reach; i++) {
        weights[i] =
            narrow ? narrow_weight(i, deviation) : exp(-i * i / (2 * deviation * deviation));
        total += i == 0 ? weights[i] : 2 * weights[i];
    }
    for (int i = 0; i <= blur->reach; i++)
        blur->weights[i] = (float)(weights[i] / total);
}

static SpRaster blur_along(const SpFilterStep *step, const SpRaster *input, double deviation,
                           bool vertical)
{
    if (!(deviation > 0.1))
        return sp_raster_crop(input, input->area);
    unsigned quirks = step->primitive->quirks;
    SpBox kept = quirks & SP_QUIRK_CUT_PASSES ? step->bounds : sp_whole_pixels(SP_BOX_EVERYWHERE);
    Blur blur = {.first = (int)(vertical ? kept.y : kept.x),
                 .end = (int)(vertical ? kept.y + kept.height : kept.x + kept.width)};
    if (deviation < BOXES_FROM) {
        set_kernel(&blur, deviation, quirks & SP_QUIRK_NARROW_KERNEL);
    } else {
        blur.box = (int)(fmin(deviation, SP_LIMIT_BLUR_PIXELS) * 3 * sqrt(2 * G_PI) / 4 + 0.5);
        if (quirks & SP_QUIRK_CUT_PASSES)
            blur.box = MIN(blur.box, WIDEST_LIBRSVG_BOX);
        blur.reach = 3 * (blur.box / 2);
    }
    return sp_lines_apply(step->painter, input, step->area, vertical, blur.reach, blur_lines,
                          &blur);
}

SpRaster sp_filter_blur(const SpFilterStep *step)
{
    SpPoint deviation = sp_fe_map_radii(step->primitive->fe.deviation, step->matrix);
    g_auto(SpRaster) rows = blur_along(step, step->inputs, deviation.x, false);
    return blur_along(step, &rows, deviation.y, true);
}
