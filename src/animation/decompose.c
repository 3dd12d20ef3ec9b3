/* Mixes two matrices through their decompositions, with rotations as quaternions:
 * https://drafts.csswg.org/css-transforms-2/#interpolation-of-3d-matrices. Chromium takes this way
 * for flat matrices too. The row of perspective is mixed as it is, since SVG elements drop it. */
#include "animation/transform.h"

/* The linear part is rotation · shear · scale, where the shear is upper triangular. */
typedef struct {
    double scale[3];
    double shear[3][3];
    double quaternion[4]; /* x, y, z, w */
} Parts;

static double dot(const double *u, const double *v, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += u[i] * v[i];
    return sum;
}

static double determinant(const SpMatrix3d *m)
{
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += m->at[0][i] * (m->at[1][(i + 1) % 3] * m->at[2][(i + 2) % 3] -
                              m->at[1][(i + 2) % 3] * m->at[2][(i + 1) % 3]);
    return sum;
}

/* From the columns of a rotation, by way of the component that is largest, for accuracy. */
static void find_quaternion(double columns[3][3], double q[4])
{
    double trace = columns[0][0] + columns[1][1] + columns[2][2];
    double products[4][4]; /* 4·q[i]·q[j] */
    products[3][3] = 1 + trace;
    int largest = 3;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        products[i][i] = 1 + 2 * columns[i][i] - trace;
        products[i][j] = products[j][i] = columns[i][j] + columns[j][i];
        products[i][3] = products[3][i] = columns[j][k] - columns[k][j];
        largest = products[i][i] > products[largest][largest] ? i : largest;
    }
    double length = copysign(2 * sqrt(products[largest][largest]), products[largest][3]);
    for (int i = 0; i < 4; i++)
        q[i] = products[largest][i] / length;
}

/* Gram and Schmidt's method. A flat reflection flips one axis, and any other flips all three. */
static bool decompose(const SpMatrix3d *m, Parts *parts)
{
    double volume = determinant(m), columns[3][3];
    if (volume == 0 || !isfinite(volume))
        return false;
    int flipped = m->at[0][0] < m->at[1][1] ? 0 : 1;
    *parts = (Parts){0};
    for (int c = 0; c < 3; c++) {
        double *column = columns[c];
        for (int r = 0; r < 3; r++)
            column[r] = m->at[r][c];
        for (int earlier = 0; earlier < c; earlier++) {
            parts->shear[earlier][c] = dot(columns[earlier], column, 3);
            for (int r = 0; r < 3; r++)
                column[r] -= parts->shear[earlier][c] * columns[earlier][r];
        }
        bool flips = volume < 0 && (c == flipped || !sp_matrix3d_is_flat(m));
        double scale = parts->scale[c] = sqrt(dot(column, column, 3)) * (flips ? -1 : 1);
        if (scale == 0)
            return false;
        for (int r = 0; r < 3; r++) {
            column[r] /= scale;
            parts->shear[r][c] = r == c ? 1 : parts->shear[r][c] / scale;
        }
    }
    find_quaternion(columns, parts->quaternion);
    return true;
}

static SpMatrix3d rotation_of(const double q[4])
{
    double degrees = 2 * sp_degrees(atan2(sqrt(dot(q, q, 3)), q[3]));
    return sp_css_function_matrix(
        &(SpCssFunction){SP_FUNCTION_ROTATE, {q[0], q[1], q[2], degrees}});
}

/* Along the shorter arc between two rotations. */
static SpMatrix3d mix_rotations(const double from[4], const double to[4], double share)
{
    double cosine = dot(from, to, 4), angle = acos(fmin(fabs(cosine), 1));
    double from_weight = angle < 1e-6 ? 1 : sin((1 - share) * angle) / sin(angle);
    double to_weight = angle < 1e-6 ? 0 : sin(share * angle) / sin(angle);
    double q[4];
    for (int i = 0; i < 4; i++)
        q[i] = from[i] * from_weight + to[i] * (cosine < 0 ? -to_weight : to_weight);
    return rotation_of(q);
}

/* A weighted sum of what two numbers differ by from the identity's. */
static double weigh(double first, double second, const double weights[2], double identity)
{
    return identity + (first - identity) * weights[0] + (second - identity) * weights[1];
}

static SpMatrix3d recompose(const SpMatrix3d *const matrices[2], const Parts parts[2],
                            const SpMatrix3d *rotation, const double weights[2])
{
    SpMatrix3d stretch = {0};
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            stretch.at[r][c] = weigh(parts[0].shear[r][c], parts[1].shear[r][c], weights, r == c) *
                               weigh(parts[0].scale[c], parts[1].scale[c], weights, 1);
    SpMatrix3d result = sp_matrix3d_multiply(rotation, &stretch);
    for (int i = 0; i < 4; i++) {
        result.at[i][3] = weigh(matrices[0]->at[i][3], matrices[1]->at[i][3], weights, i == 3);
        result.at[3][i] = weigh(matrices[0]->at[3][i], matrices[1]->at[3][i], weights, i == 3);
    }
    return result;
}

bool sp_matrix3d_interpolate(const SpMatrix3d *from, const SpMatrix3d *to, double share,
                             SpMatrix3d *result)
{
    Parts parts[2];
    if (!decompose(from, &parts[0]) || !decompose(to, &parts[1]))
        return false;
    SpMatrix3d rotation = mix_rotations(parts[0].quaternion, parts[1].quaternion, share);
    *result = recompose((const SpMatrix3d *[]){from, to}, parts, &rotation,
                        (const double[]){1 - share, share});
    return true;
}

bool sp_matrix3d_accumulate(const SpMatrix3d *first, const SpMatrix3d *second, SpMatrix3d *result)
{
    Parts parts[2];
    if (!decompose(first, &parts[0]) || !decompose(second, &parts[1]))
        return false;
    SpMatrix3d turns[] = {rotation_of(parts[0].quaternion), rotation_of(parts[1].quaternion)};
    SpMatrix3d rotation = sp_matrix3d_multiply(&turns[0], &turns[1]);
    *result =
        recompose((const SpMatrix3d *[]){first, second}, parts, &rotation, (const double[]){1, 1});
    return true;
}
