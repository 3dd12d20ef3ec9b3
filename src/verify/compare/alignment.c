/* Samples points along the outlines before, and solves by least squares for the affine map that
 * carries them onto the outlines after. motion.c turns to this when no cheaper guess fits. */
#include "verify/compare/alignment.h"

enum { SAMPLES_PER_PAIR = 48, ROUNDS = 8, UNKNOWNS = 6 };

typedef struct {
    SpPoint before, after; /* at the same share of the two outlines' lengths */
    const SpTraceIndex *target;
} Sample;

struct SpAlignment {
    SpMatrix to_unit; /* brings the box near the origin and to a size of about 1 */
    double precision;
    GArray *samples;
    GPtrArray *targets;
};

SpAlignment *sp_alignment_new(SpBox box, double precision)
{
    double scale = 2 / MAX(hypot(box.width, box.height), precision);
    SpAlignment *alignment = g_new(SpAlignment, 1);
    *alignment = (SpAlignment){
        {scale, 0, 0, scale, -scale * (box.x + box.width / 2), -scale * (box.y + box.height / 2)},
        precision,
        g_array_new(FALSE, FALSE, sizeof(Sample)),
        g_ptr_array_new_with_free_func((GDestroyNotify)sp_trace_index_free)};
    return alignment;
}

void sp_alignment_free(SpAlignment *alignment)
{
    g_array_unref(alignment->samples);
    g_ptr_array_unref(alignment->targets);
    g_free(alignment);
}

/* The point at this distance along the runs that paint, taken end to end. */
static SpPoint point_along(const SpTrace *trace, double distance)
{
    for (unsigned i = 0; i < trace->runs->len; i++) {
        const SpRun *run = sp_trace_run(trace, i);
        if (!run->paints_nothing && distance < run->length)
            return sp_trace_point(trace, run, distance / run->length);
        distance -= run->paints_nothing ? 0 : run->length;
    }
    return g_array_index(trace->points, SpPoint, trace->points->len - 1);
}

void sp_alignment_add(SpAlignment *alignment, const SpLeaf *before, const SpLeaf *after)
{
    g_auto(SpTrace) a = sp_leaf_trace(before, sp_leaf_trace_use(before), alignment->precision);
    g_auto(SpTrace) b = sp_leaf_trace(after, sp_leaf_trace_use(after), alignment->precision);
    double a_length = sp_trace_totals(&a).length, b_length = sp_trace_totals(&b).length;
    if (!isnormal(a_length) || !isnormal(b_length))
        return;
    SpTraceIndex *target = sp_trace_index_new(&b);
    g_ptr_array_add(alignment->targets, target);
    for (unsigned i = 0; i < SAMPLES_PER_PAIR; i++) {
        double share = (i + 0.5) / SAMPLES_PER_PAIR;
        Sample sample = {point_along(&a, share * a_length), point_along(&b, share * b_length),
                         target};
        g_array_append_val(alignment->samples, sample);
    }
}

/* The normal equations for a correction to a matrix, with the right-hand side last in each row. */
typedef struct {
    double rows[UNKNOWNS][UNKNOWNS + 1];
} System;

/* Asks the correction to move `unit_point` as `step` does, along `way` alone. */
static void demand(System *system, SpPoint unit_point, SpPoint way, SpPoint step)
{
    const double terms[] = {way.x * unit_point.x,
                            way.y * unit_point.x,
                            way.x * unit_point.y,
                            way.y * unit_point.y,
                            way.x,
                            way.y,
                            sp_point_dot(way, step)};
    for (unsigned row = 0; row < UNKNOWNS; row++)
        for (unsigned column = 0; column <= UNKNOWNS; column++)
            system->rows[row][column] += terms[row] * terms[column];
}

/* The damping leaves alone what the outlines do not decide, such as the rotation of a circle. It
 * also makes the system positive definite, so that no pivot need be sought. */
static SpMatrix corrected(const SpAlignment *alignment, SpMatrix m, System system)
{
    const double damping = 0.01;
    for (unsigned i = 0; i < UNKNOWNS; i++)
        system.rows[i][i] += damping;
    for (unsigned pivot = 0; pivot < UNKNOWNS; pivot++)
        for (unsigned row = 0; row < UNKNOWNS; row++) {
            double factor = system.rows[row][pivot] / system.rows[pivot][pivot];
            for (unsigned column = pivot; row != pivot && column <= UNKNOWNS; column++)
                system.rows[row][column] -= factor * system.rows[pivot][column];
        }
    double x[UNKNOWNS];
    for (unsigned i = 0; i < UNKNOWNS; i++)
        x[i] = system.rows[i][UNKNOWNS] / system.rows[i][i];
    SpMatrix n =
        sp_matrix_multiply((SpMatrix){x[0], x[1], x[2], x[3], x[4], x[5]}, alignment->to_unit);
    return (SpMatrix){m.a + n.a, m.b + n.b, m.c + n.c, m.d + n.d, m.e + n.e, m.f + n.f};
}

SpMatrix sp_alignment_by_length(const SpAlignment *alignment)
{
    System system = {0};
    for (unsigned i = 0; i < alignment->samples->len; i++) {
        const Sample *sample = &g_array_index(alignment->samples, Sample, i);
        SpPoint unit_point = sp_matrix_apply(alignment->to_unit, sample->before);
        SpPoint step = sp_point_subtract(sample->after, sample->before);
        demand(&system, unit_point, (SpPoint){1, 0}, step);
        demand(&system, unit_point, (SpPoint){0, 1}, step);
    }
    return corrected(alignment, SP_MATRIX_IDENTITY, system);
}

SpMatrix sp_alignment_refine(const SpAlignment *alignment, SpMatrix guess)
{
    for (unsigned round = 0; round < ROUNDS && sp_matrix_is_finite(guess); round++) {
        System system = {0};
        for (unsigned i = 0; i < alignment->samples->len; i++) {
            const Sample *sample = &g_array_index(alignment->samples, Sample, i);
            SpPoint point = sp_matrix_apply(guess, sample->before);
            SpTangent nearest = sp_trace_nearest(sample->target, point);
            demand(&system, sp_matrix_apply(alignment->to_unit, sample->before),
                   (SpPoint){-nearest.way.y, nearest.way.x},
                   sp_point_subtract(nearest.point, point));
        }
        guess = corrected(alignment, guess, system);
    }
    return guess;
}
