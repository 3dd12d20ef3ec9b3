/* Writes the image of path data under a matrix, command by command, with the fewest digits. */
#include "normalize/flatten/path.h"

#include "geometry/floats.h"
#include "syntax/number.h"
#include "syntax/path-data.h"

#include <math.h>
#include <string.h>

enum { MOST_DECIMALS = 17 };
/* An arc is fragile if it magnifies the rounding of its ends this many times, and to this many
 * times the error that a coordinate may have. */
enum { FRAGILE_GAIN = 16, FLOAT_ERRORS = 10 };

/* Points are rounded in absolute terms onto one decimal grid. A relative command is then the exact
 * difference of two grid points, so errors do not add up, and points that met still meet. */
typedef struct {
    GString *out;
    SpMatrix matrix;
    int decimals;
    double grid;       /* steps in a unit */
    SpPoint at, start; /* the current point and its subpath's, in the old space */
    SpPoint written;   /* the current point as written */
    char letter;       /* that numbers without a letter would repeat */
    bool after_number;
} Writer;

static Writer writer_new(GString *out, SpMatrix matrix, int decimals)
{
    g_string_truncate(out, 0);
    return (Writer){.out = out, .matrix = matrix, .decimals = decimals, .grid = pow(10, decimals)};
}

/* The bias sends a tie the same way however the sums that led to it were rounded. */
static double snap(const Writer *writer, double value)
{
    return floor(value * writer->grid + 0.501) / writer->grid;
}

static SpPoint place(const Writer *writer, SpPoint old)
{
    SpPoint point = sp_matrix_apply(writer->matrix, old);
    return (SpPoint){snap(writer, point.x), snap(writer, point.y)};
}

static void put_letter(Writer *writer, char letter)
{
    if (letter != writer->letter || g_ascii_tolower(letter) == 'z') {
        g_string_append_c(writer->out, letter);
        writer->after_number = false;
    }
    writer->letter = letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
}

static void put_number(Writer *writer, double value)
{
    if (writer->after_number && !(value < 0))
        g_string_append_c(writer->out, ' ');
    sp_number_print(writer->out, value);
    writer->after_number = true;
}

static void put_point(Writer *writer, SpPoint point, bool relative)
{
    if (relative)
        point = sp_point_subtract(point, writer->written);
    put_number(writer, snap(writer, point.x));
    put_number(writer, snap(writer, point.y));
}

static char cased(char letter, bool relative)
{
    return relative ? g_ascii_tolower(letter) : letter;
}

/* H and V stay what they are, trade places or become L, as the matrix has it. */
static void put_straight(Writer *writer, SpPoint end, bool relative)
{
    SpPoint step = sp_point_subtract(end, writer->written), shown = relative ? step : end;
    if (step.x != 0 && step.y != 0) {
        put_letter(writer, cased('L', relative));
        put_point(writer, end, relative);
    } else {
        put_letter(writer, cased(step.y == 0 ? 'H' : 'V', relative));
        put_number(writer, snap(writer, step.y == 0 ? shown.x : shown.y));
    }
}

/* Half the chord in units of the radii. From 1 up the arc is a half turn (SVG 2, B.2.5). */
static double chord_ratio(SpEllipse radii, SpPoint from, SpPoint to)
{
    SpPoint half = sp_matrix_apply_vector(sp_matrix_rotate(-radii.rotation),
                                          sp_point_scale(sp_point_subtract(to, from), 0.5));
    return hypot(half.x / radii.rx, half.y / radii.ry);
}

/* The same ellipse, with the axis that lies nearer to x named first. */
static SpEllipse least_turned(SpEllipse radii)
{
    if (fabs(radii.rotation) <= 45)
        return radii;
    return (SpEllipse){radii.ry, radii.rx, radii.rotation - copysign(90, radii.rotation)};
}

static SpEllipse arc_radii(const Writer *writer, SpEllipse old, SpPoint old_end, SpPoint end)
{
    if (old.rx == 0 || old.ry == 0)
        return (SpEllipse){0, 0, 0};
    SpEllipse exact = least_turned(sp_matrix_apply_ellipse(writer->matrix, old));
    SpEllipse radii = {snap(writer, exact.rx), snap(writer, exact.ry), 0};
    if (radii.rx != radii.ry)
        radii.rotation = sp_number_round(exact.rotation, writer->decimals + 1);
    /* The centre of a half turn leaps when the radii come out a hair too long. Radii that are too
     * short are scaled up to fit, so those are safe. */
    double ratio = chord_ratio(radii, writer->written, end);
    if (chord_ratio(old, writer->at, old_end) > 1 - 1e-14 && ratio < 1 - 1e-15) {
        radii.rx = floor(radii.rx * ratio * writer->grid) / writer->grid;
        radii.ry = floor(radii.ry * ratio * writer->grid) / writer->grid;
    }
    return radii;
}

static void put_arc(Writer *writer, const double *args, SpPoint old_end, SpPoint end)
{
    SpEllipse radii =
        arc_radii(writer, (SpEllipse){fabs(args[0]), fabs(args[1]), args[2]}, old_end, end);
    bool mirrors = sp_matrix_determinant(writer->matrix) < 0;
    put_number(writer, radii.rx);
    put_number(writer, radii.ry);
    put_number(writer, radii.rotation);
    put_number(writer, args[3] != 0);
    put_number(writer, (args[4] != 0) != mirrors);
}

static SpPoint old_point(const Writer *writer, const double *pair, bool relative)
{
    SpPoint point = {pair[0], pair[1]};
    return relative ? sp_point_add(writer->at, point) : point;
}

static SpPoint old_end(const Writer *writer, const SpPathCommand *command, bool relative)
{
    SpPoint at = writer->at;
    switch (g_ascii_toupper(command->letter)) {
    case 'Z':
        return writer->start;
    case 'H':
        return (SpPoint){command->args[0] + (relative ? at.x : 0), at.y};
    case 'V':
        return (SpPoint){at.x, command->args[0] + (relative ? at.y : 0)};
    default:
        return old_point(writer, command->args + sp_path_command_arity(command->letter) - 2,
                         relative);
    }
}

/* A leading m needs no care: it is relative to (0, 0) in both spaces. */
static void put_command(Writer *writer, const SpPathCommand *command)
{
    bool relative = g_ascii_islower(command->letter);
    char kind = g_ascii_toupper(command->letter);
    SpPoint old = old_end(writer, command, relative), end = place(writer, old);
    if (kind == 'H' || kind == 'V') {
        put_straight(writer, end, relative);
    } else {
        put_letter(writer, command->letter);
        if (kind == 'A')
            put_arc(writer, command->args, old, end);
        for (unsigned i = 0; kind != 'A' && i + 2 < sp_path_command_arity(kind); i += 2)
            put_point(writer, place(writer, old_point(writer, command->args + i, relative)),
                      relative);
        if (kind != 'Z')
            put_point(writer, end, relative);
    }
    if (kind == 'M')
        writer->start = old;
    writer->at = old;
    writer->written = end;
}

static bool write_data(GString *out, const char *data, SpMatrix m, int decimals)
{
    Writer writer = writer_new(out, m, decimals);
    SpPathScanner scanner = {data};
    SpPathCommand command;
    while (sp_path_scan(&scanner, &command))
        put_command(&writer, &command);
    return !scanner.failed;
}

/* Fragile arcs. */

static bool is_fragile(SpPoint start, const SpSegment *segment, SpMatrix m, SpPathDigits digits)
{
    if (segment->verb != SP_ARC)
        return false;
    SpSegment image = sp_segment_transform(*segment, m);
    start = sp_matrix_apply(m, start);
    double gain = sp_arc_error_gain(start, &image);
    /* Browsers also find the arc's angles in floats, so its radius counts like a coordinate. */
    double size = sp_point_length(start) + sp_point_distance(start, image.control[0]);
    return gain > FRAGILE_GAIN && gain * sp_float_step(size) > FLOAT_ERRORS * digits.error;
}

bool sp_path_has_fragile_arc(SpPath path, SpMatrix m, SpPathDigits digits)
{
    for (unsigned i = 1; i < path.count; i++)
        if (is_fragile(path.segments[i - 1].end, &path.segments[i], m, digits))
            return true;
    return false;
}

static void print_command(GString *out, const SpPathCommand *command)
{
    g_string_append_c(out, command->letter);
    for (unsigned i = 0; i < sp_path_command_arity(command->letter); i++)
        sp_number_print(g_string_append_c(out, ' '), command->args[i]);
}

/* In pieces of at most a third of a turn, which the ends settle well. */
static void print_split_arc(GString *out, SpPathCommand command, SpPath arc)
{
    SpPoint start = arc.segments[0].end, at = start;
    unsigned count = (unsigned)ceil(arc.segments[1].sweep / (2 * M_PI / 3) - 1e-9);
    command.args[3] = 0;
    for (unsigned i = 1; i <= count; i++) {
        SpPoint end = sp_segment_point(start, &arc.segments[1], (double)i / count);
        SpPoint shown = command.letter == 'a' ? sp_point_subtract(end, at) : end;
        command.args[5] = shown.x;
        command.args[6] = shown.y;
        print_command(out, &command);
        at = end;
    }
}

/* The same data in the old space, with the arcs split whose image would be fragile. NULL where
 * there is none, or an error. */
static char *split_fragile_arcs(const char *data, SpMatrix m, SpPathDigits digits)
{
    if (digits.keeps_vertices || !strpbrk(data, "Aa"))
        return NULL;
    g_autoptr(SpPathBuilder) whole = sp_path_builder_new();
    if (!sp_path_data_parse(data, whole) ||
        !sp_path_has_fragile_arc(sp_path_builder_peek(whole), m, digits))
        return NULL;
    GString *out = g_string_new(NULL);
    Writer place = {0};
    SpPathScanner scanner = {data};
    for (SpPathCommand command; sp_path_scan(&scanner, &command);) {
        const double *args = command.args;
        char kind = g_ascii_toupper(command.letter);
        SpPoint end = old_end(&place, &command, kind != command.letter);
        g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
        sp_path_move(builder, place.at);
        if (kind == 'A')
            sp_path_arc(builder, (SpEllipse){args[0], args[1], args[2]}, args[3] != 0, args[4] != 0,
                        end);
        if (sp_path_has_fragile_arc(sp_path_builder_peek(builder), m, digits))
            print_split_arc(out, command, sp_path_builder_peek(builder));
        else
            print_command(out, &command);
        place.start = kind == 'M' ? end : place.start;
        place.at = end;
    }
    return g_string_free(out, false);
}

/* Checking the digits. */

static bool same_direction(SpPoint at, SpPoint wanted, SpPoint got, SpPathDigits digits)
{
    double length = sp_point_length(wanted), other = sp_point_length(got);
    /* Floats may read such a leg as one step in any direction, on which Chromium's stroker fails.
     * So it has to be rounded away, which leaves the direction of the next control point. */
    double step = sp_float_step(sp_point_length(at));
    if (length > 0 && length < MIN(step, digits.error / 10))
        return other == 0 || other > step;
    /* Such a leg is the rounding of a sum, not something that the author drew. */
    if (length < digits.error * 1e-5)
        return other < digits.error * 1e-5;
    return other > 0 && digits.reach * sp_point_distance(sp_point_scale(wanted, 1 / length),
                                                         sp_point_scale(got, 1 / other)) <=
                            2 * digits.error;
}

static bool same_segment(SpPoint wanted_start, const SpSegment *wanted, SpPoint start,
                         const SpSegment *got, SpPathDigits digits)
{
    if (wanted->verb != got->verb)
        return false;
    if (wanted->verb == SP_MOVE)
        return true;
    for (int i = 1; wanted->verb != SP_LINE && wanted->verb != SP_CLOSE && i < 4; i++)
        if (!(sp_point_distance(sp_segment_point(wanted_start, wanted, i / 4.0),
                                sp_segment_point(start, got, i / 4.0)) <= 2 * digits.error))
            return false;
    return digits.reach == 0 ||
           (same_direction(start, sp_segment_start_direction(wanted_start, wanted),
                           sp_segment_start_direction(start, got), digits) &&
            same_direction(got->end, sp_segment_end_direction(wanted_start, wanted),
                           sp_segment_end_direction(start, got), digits));
}

static bool is_image(const char *data, SpPath old, SpMatrix m, SpPathDigits digits)
{
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    if (!sp_path_data_parse(data, builder))
        return false;
    SpPath path = sp_path_builder_peek(builder);
    if (path.count != old.count)
        return false;
    SpPoint wanted_start = {0}, start = {0};
    for (unsigned i = 0; i < path.count; i++) {
        SpSegment wanted = sp_segment_transform(old.segments[i], m);
        if (!same_segment(wanted_start, &wanted, start, &path.segments[i], digits))
            return false;
        wanted_start = wanted.end;
        start = path.segments[i].end;
    }
    return true;
}

/* Writes `data` with the fewest decimals that will do, and returns them, or -1. The grid bounds the
 * error of every point that is spelled out. It does not bound that of an arc, of the control points
 * that a run of T implies, or of a direction, so those are read back. */
static int write_closely(GString *out, const char *data, SpMatrix m, SpPathDigits digits)
{
    int decimals = digits.fixed ? digits.decimals : (int)fmax(0, ceil(-log10(2 * digits.error)));
    decimals = MIN(decimals, MOST_DECIMALS);
    if (!write_data(out, data, m, decimals))
        return -1;
    if (digits.fixed || (digits.reach == 0 && !strpbrk(data, "AaTt")))
        return decimals;

    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    sp_path_data_parse(data, builder);
    while (!is_image(out->str, sp_path_builder_peek(builder), m, digits)) {
        if (++decimals > MOST_DECIMALS)
            return -1;
        write_data(out, data, m, decimals);
    }
    return decimals;
}

char *sp_path_data_transform(const char *data, SpMatrix m, SpPathDigits digits)
{
    g_autofree char *split = split_fragile_arcs(data, m, digits);
    GString *out = g_string_new(NULL);
    return g_string_free(out, write_closely(out, split ? split : data, m, digits) < 0);
}

char *sp_points_transform(const char *points, SpMatrix m, SpPathDigits digits)
{
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(double));
    if (!sp_number_list_parse(points, values) || values->len % 2 != 0)
        return NULL;
    g_autoptr(GString) data = g_string_new(values->len > 0 ? "M" : "");
    for (unsigned i = 0; i < values->len; i++) {
        g_string_append_c(data, ' ');
        sp_number_print(data, g_array_index(values, double, i));
    }
    g_string_append(data, values->len > 0 ? "Z" : "");

    GString *out = g_string_new(NULL);
    int decimals = write_closely(out, data->str, m, digits);
    Writer writer = writer_new(out, m, decimals);
    for (unsigned i = 0; i < values->len; i += 2) {
        SpPoint point =
            place(&writer, old_point(&writer, &g_array_index(values, double, i), false));
        g_string_append(out, i > 0 ? " " : "");
        sp_number_print(out, point.x);
        g_string_append_c(out, ',');
        sp_number_print(out, point.y);
    }
    return g_string_free(out, decimals < 0);
}
