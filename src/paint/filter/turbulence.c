/* feTurbulence: Perlin noise, with the generator and the lattice that Filter Effects 1, 9.21
 * prescribes. */
#include "paint/filter/step.h"

enum { LATTICE = 256, MODULUS = 2147483647, MULTIPLIER = 16807 };

typedef struct {
    guint8 shuffle[LATTICE];
    SpPoint gradients[LATTICE][4]; /* for each channel */
} Lattice;

/* Along one axis. */
typedef struct {
    double frequency;
    double period, wrap_at; /* in cells; a period of 0 does not stitch */
} Axis;

/* Park and Miller's minimal standard generator. */
static int next_random(gint64 *state)
{
    *state = *state * MULTIPLIER % MODULUS;
    return (int)*state;
}

static void fill_lattice(Lattice *lattice, double seed)
{
    gint64 state = (gint64)(seed <= 0 ? fmod(-seed, MODULUS - 1) + 1 : fmin(seed, MODULUS - 1));
    for (unsigned channel = 0; channel < 4; channel++)
        for (unsigned i = 0; i < LATTICE; i++) {
            SpPoint v;
            v.x = next_random(&state) % (2 * LATTICE) - LATTICE;
            v.y = next_random(&state) % (2 * LATTICE) - LATTICE;
            double length = sp_point_length(v);
            lattice->gradients[i][channel] = length > 0 ? sp_point_scale(v, 1 / length) : v;
            lattice->shuffle[i] = (guint8)i;
        }
    for (unsigned i = LATTICE - 1; i > 0; i--) {
        int other = next_random(&state) % LATTICE;
        guint8 kept = lattice->shuffle[i];
        lattice->shuffle[i] = lattice->shuffle[other];
        lattice->shuffle[other] = kept;
    }
}

/* To stitch, the frequency becomes the nearest that fits whole cells into the tile. */
static Axis axis_of(double frequency, double start, double size)
{
    if (frequency == 0 || size <= 0)
        return (Axis){frequency};
    double lower = floor(size * frequency) / size, higher = ceil(size * frequency) / size;
    frequency = lower > 0 && frequency / lower < higher / frequency ? lower : higher;
    double period = round(size * frequency);
    return (Axis){frequency, period, floor(start * frequency + period)};
}

/* The two lattice lines around a position, and how far it lies past the first. */
typedef struct {
    unsigned lines[2];
    double past;
} Cell;

static Cell cell_at(const Axis *axis, double position)
{
    double scaled = CLAMP(position * axis->frequency, -1e15, 1e15), first = floor(scaled);
    Cell cell = {.past = scaled - first};
    for (int i = 0; i < 2; i++) {
        double line = first + i >= axis->wrap_at ? first + i - axis->period : first + i;
        cell.lines[i] = (unsigned)((gint64)fmax(line, -1e15) & (LATTICE - 1));
    }
    return cell;
}

static double ease(double t)
{
    return t * t * (3 - 2 * t);
}

static void noise(const Lattice *lattice, Cell x, Cell y, double values[4])
{
    double weights_x[] = {1 - ease(x.past), ease(x.past)};
    double weights_y[] = {1 - ease(y.past), ease(y.past)};
    for (int i = 0; i < 2; i++)
        for (int k = 0; k < 2; k++) {
            unsigned index =
                lattice->shuffle[(lattice->shuffle[x.lines[i]] + y.lines[k]) % LATTICE];
            SpPoint offset =
                sp_point_scale((SpPoint){x.past - i, y.past - k}, weights_x[i] * weights_y[k]);
            for (unsigned channel = 0; channel < 4; channel++)
                values[channel] += sp_point_dot(offset, lattice->gradients[index][channel]);
        }
}

static Axis doubled(Axis axis)
{
    return (Axis){2 * axis.frequency, 2 * axis.period, 2 * axis.wrap_at};
}

static guint32 sum_octaves(const SpFe *fe, const Lattice *lattice, Axis x, Axis y, SpPoint at)
{
    bool fractal = fe->turbulence.is_fractal;
    double sums[4] = {0}, weight = 1;
    for (int octave = 0; octave < (int)fe->turbulence.octaves; octave++) {
        double values[4] = {0};
        noise(lattice, cell_at(&x, at.x), cell_at(&y, at.y), values);
        for (unsigned i = 0; i < 4; i++)
            sums[i] += weight * (fractal ? values[i] : fabs(values[i]));
        x = doubled(x);
        y = doubled(y);
        weight /= 2;
    }
    SpPixel pixel;
    for (unsigned i = 0; i < 4; i++)
        pixel.channels[i] = (float)floor((fractal ? (sums[i] + 1) / 2 : sums[i]) * 255 + 0.5) / 255;
    return sp_pixel_premultiply(pixel);
}

SpRaster sp_filter_turbulence(const SpFilterStep *step)
{
    const SpPrimitive *primitive = step->primitive;
    const SpFe *fe = &primitive->fe;
    SpMatrix to_noise;
    if (!sp_matrix_invert(sp_matrix_multiply(step->matrix, primitive->noise_space), &to_noise))
        return SP_EMPTY_RASTER;
    /* Chromium samples half a unit past the centre of a pixel. */
    SpMatrix half = sp_matrix_translate(0.5, 0.5);
    if (!(primitive->quirks & SP_QUIRK_PIXEL_CORNERS))
        to_noise = sp_matrix_multiply(half, sp_matrix_multiply(to_noise, half));
    g_autofree Lattice *lattice = g_new(Lattice, 1);
    fill_lattice(lattice, fe->turbulence.seed);
    Axis across = axis_of(fe->turbulence.frequency.x, primitive->tile.x, primitive->tile.width);
    Axis down = axis_of(fe->turbulence.frequency.y, primitive->tile.y, primitive->tile.height);
    SpRaster result = sp_raster_new(step->painter, step->area);
    for (int y = 0; y < result.area.height; y++)
        for (int x = 0; x < result.area.width; x++) {
            SpPoint at = sp_matrix_apply(to_noise, (SpPoint){result.area.x + x, result.area.y + y});
            if (primitive->quirks & SP_QUIRK_PIXEL_STITCH) {
                across = axis_of(fe->turbulence.frequency.x, result.area.x + x - step->bounds.x,
                                 step->bounds.width);
                down = axis_of(fe->turbulence.frequency.y, result.area.y + y - step->bounds.y,
                               step->bounds.height);
            }
            sp_raster_row(&result, y)[x] = sum_octaves(fe, lattice, across, down, at);
        }
    return result;
}
