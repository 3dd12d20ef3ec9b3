/* Reads an affine map as a move, a rotation, a scaling, a skew or a mirroring, and words it. */
#include "verify/compare/motion.h"

/* A linear map as a rotation and a stretch (the polar decomposition). */
typedef struct {
    double angle; /* radians */
    double most, least;
} Polar;

static Polar polar_of(SpMatrix m)
{
    return (Polar){atan2(m.b - m.c, m.a + m.d), sp_matrix_max_stretch(m), sp_matrix_min_stretch(m)};
}

static SpMotionKind kind_of(Polar polar)
{
    double angle = fabs(polar.angle);
    double stretch = MAX(fabs(log(polar.most)), fabs(log(polar.least)));
    bool keeps_area = fabs(log(polar.most * polar.least)) < stretch / 4;
    if (keeps_area && angle > stretch / 4 && stretch > angle / 4)
        return SP_SKEWED;
    return angle > stretch ? SP_ROTATED : SP_SCALED;
}

static SpFigure percent_of(double factor)
{
    return sp_figure(round((factor - 1) * 1e5) / 1e3);
}

static char *words_for_change(SpMotionKind kind, Polar polar)
{
    if (kind == SP_MIRRORED)
        return g_strdup("is mirrored");
    if (kind == SP_ROTATED)
        return g_strdup_printf("is rotated by %s°", sp_figure(sp_degrees(polar.angle)).text);
    if (kind == SP_SKEWED)
        return g_strdup_printf("is skewed by %s°",
                               sp_figure(sp_degrees(atan(polar.most - polar.least))).text);
    SpFigure most = percent_of(polar.most), least = percent_of(polar.least);
    if (strcmp(most.text, least.text) == 0)
        return g_strdup_printf("changes size by %s%%", most.text);
    return g_strdup_printf("changes size by %s%% one way and %s%% the other", most.text,
                           least.text);
}

/* How the middle of the parts moves. */
static SpPoint step_of(const SpMotion *motion)
{
    SpPoint from = sp_matrix_apply(sp_box_matrix(motion->box), (SpPoint){0.5, 0.5});
    return sp_point_subtract(sp_matrix_apply(motion->matrix, from), from);
}

static char *words_for(SpMotionKind kind, Polar polar, const SpMotion *motion)
{
    if (kind != SP_MOVED) {
        g_autofree char *change = words_for_change(kind, polar);
        return g_strdup_printf("%s, which moves it by up to %s px", change,
                               sp_figure(motion->shift).text);
    }
    SpPoint step = step_of(motion);
    return g_strdup_printf("moved by %s px (x %s, y %s)", sp_figure(sp_point_length(step)).text,
                           sp_figure(round(step.x * 1e3) / 1e3).text,
                           sp_figure(round(step.y * 1e3) / 1e3).text);
}

SpMotionReading sp_motion_read(const SpMotion *motion, SpMatrix frame, double tolerance)
{
    static const char *const causes[] = {"moved", "rotated", "scaled", "skewed", "mirrored"};
    SpMatrix linear = sp_matrix_linear(motion->matrix);
    SpBox around = {-motion->box.width / 2, -motion->box.height / 2, motion->box.width,
                    motion->box.height};
    double own_change = sp_box_shift(around, linear, SP_MATRIX_IDENTITY);
    bool straight = motion->exact ? sp_matrix_near(linear, SP_MATRIX_IDENTITY, 1e-4) &&
                                        own_change <= motion->shift / 4
                                  : own_change <= MIN(tolerance / 2, motion->shift / 4);
    Polar polar = polar_of(linear);
    double slack = tolerance / MAX(hypot(around.x, around.y), tolerance);
    bool similar = polar.most - polar.least <= slack;

    /* A rotation inside a stretched frame looks like a skew from outside. */
    SpMatrix inverse;
    if (kind_of(polar) == SP_SKEWED && sp_matrix_invert(frame, &inverse))
        polar = polar_of(sp_matrix_multiply(inverse, sp_matrix_multiply(linear, frame)));
    SpMotionKind kind = sp_matrix_determinant(linear) < 0 ? SP_MIRRORED
                        : straight                        ? SP_MOVED
                                                          : kind_of(polar);
    return (SpMotionReading){kind, similar, causes[kind], words_for(kind, polar, motion),
                             kind == SP_MOVED ? sp_point_length(step_of(motion)) : motion->shift};
}
