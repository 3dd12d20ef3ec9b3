/* feDiffuseLighting and feSpecularLighting, with the three light sources (Filter Effects 1, 9.10,
 * 9.19 and 11). Positions and heights are in pixels of the grid. */
#include "paint/filter/step.h"

/* Chromium fades a spot light over this much of the cosine at the edge of its cone. */
static const double CONE_FADE = 0.016;

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    SpFeKind kind;
    Vector place; /* of a distant light: the unit vector towards it */
    Vector axis;  /* of a spot light */
    double exponent, cone_cosine, cone_fade;
    double color[3];
    double height; /* of the surface where alpha is 255 */
} Light;

static double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vector unit_vector(Vector v)
{
    double length = sqrt(dot(v, v));
    return length > 0 ? (Vector){v.x / length, v.y / length, v.z / length} : v;
}

static Vector direction(Vector from, Vector to)
{
    return unit_vector((Vector){to.x - from.x, to.y - from.y, to.z - from.z});
}

static Vector above(SpPoint point, double z)
{
    return (Vector){point.x, point.y, z};
}

static Light light_of(const SpFilterStep *step)
{
    const SpPrimitive *primitive = step->primitive;
    const SpFe *source = primitive->parts;
    SpMatrix m = step->matrix;
    double scale = (fabs(m.a) + fabs(m.d)) / 2, cone = fabs(source->light.cone);
    Light light = {
        .kind = source->kind,
        .place = above(sp_matrix_apply(m, source->light.position), source->light.z * scale),
        .exponent = source->light.exponent,
        .cone_cosine = cone > 0 && cone < 90 ? cos(sp_radians(cone)) : 0,
        .cone_fade = primitive->quirks & SP_QUIRK_HARD_CONE || isnan(cone) ? 0 : CONE_FADE,
        .color = {primitive->color.red, primitive->color.green, primitive->color.blue},
        .height = primitive->fe.lighting.surface_scale *
                  (primitive->quirks & SP_QUIRK_PIXEL_HEIGHTS ? 1 : scale),
    };
    light.axis = direction(light.place, above(sp_matrix_apply(m, source->light.target),
                                              source->light.target_z * scale));
    if (source->kind == SP_FE_DISTANT_LIGHT) {
        double azimuth = sp_radians(source->light.azimuth);
        double elevation = sp_radians(source->light.elevation);
        SpPoint along = {cos(azimuth) * cos(elevation), sin(azimuth) * cos(elevation)};
        light.place = unit_vector(above(sp_matrix_apply_vector(m, along), sin(elevation) * scale));
    }
    for (unsigned i = 0; primitive->linear && i < 3; i++)
        light.color[i] = sp_color_to_linear(light.color[i]);
    return light;
}

static int alpha_at(const SpFilterStep *step, int x, int y)
{
    return (int)(sp_raster_at(step->inputs, x, y) >> 24);
}

/* The Sobel operator. At the edge of the subregion it uses the neighbours that there are, which
 * gives the nine cases of the specification. */
static Vector normal_at(const SpFilterStep *step, double height, int x, int y)
{
    SpBox bounds = step->bounds;
    int left = x > bounds.x ? x - 1 : x, right = x + 1 < bounds.x + bounds.width ? x + 1 : x;
    int top = y > bounds.y ? y - 1 : y, bottom = y + 1 < bounds.y + bounds.height ? y + 1 : y;
    int rise_x = 0, rise_y = 0;
    for (int row = top; row <= bottom; row++)
        rise_x += (row == y ? 2 : 1) * (alpha_at(step, right, row) - alpha_at(step, left, row));
    for (int column = left; column <= right; column++)
        rise_y +=
            (column == x ? 2 : 1) * (alpha_at(step, column, bottom) - alpha_at(step, column, top));
    if (!rise_x && !rise_y)
        return (Vector){0, 0, 1};
    double run_x = (bottom - top + 2) * MAX(right - left, 1);
    double run_y = (right - left + 2) * MAX(bottom - top, 1);
    double factor = -2 * height / 255;
    return unit_vector((Vector){factor * rise_x / run_x, factor * rise_y / run_y, 1});
}

static double spot_strength(const Light *light, Vector to_light)
{
    double cosine = -dot(to_light, light->axis), inside = cosine - light->cone_cosine;
    if (cosine <= 0 || inside < 0)
        return 0;
    return pow(cosine, light->exponent) *
           (inside < light->cone_fade ? inside / light->cone_fade : 1);
}

static guint32 shade(const SpFilterStep *step, const Light *light, int x, int y)
{
    const SpFe *fe = &step->primitive->fe;
    Vector surface = {x * step->unit.x, y * step->unit.y,
                      light->height * alpha_at(step, x, y) / 255};
    Vector to_light =
        light->kind == SP_FE_DISTANT_LIGHT ? light->place : direction(surface, light->place);
    Vector normal = normal_at(step, light->height, x, y);
    double strength = light->kind == SP_FE_SPOT_LIGHT ? spot_strength(light, to_light) : 1;
    bool specular = fe->kind == SP_FE_SPECULAR_LIGHTING;
    if (specular) {
        Vector halfway = unit_vector((Vector){to_light.x, to_light.y, to_light.z + 1});
        strength *= pow(fmax(dot(normal, halfway), 0), fe->lighting.exponent);
    } else {
        strength *= dot(normal, to_light);
    }
    SpPixel pixel = {{0, 0, 0, specular ? 0 : 1}};
    for (unsigned i = 0; i < 3; i++) {
        pixel.channels[i] =
            sp_clamp_channel((float)fmin(fe->lighting.constant * strength * light->color[i], 1), 1);
        pixel.channels[SP_CHANNEL_A] = MAX(pixel.channels[SP_CHANNEL_A], pixel.channels[i]);
    }
    return sp_pixel_pack(pixel);
}

SpRaster sp_filter_light(const SpFilterStep *step)
{
    Light light = light_of(step);
    SpRaster result = sp_raster_new(step->painter, step->area);
    int left = (int)result.area.x, top = (int)result.area.y, width = (int)result.area.width;
    for (int y = 0; y < result.area.height; y++)
        for (int x = 0; x < width; x++)
            sp_raster_row(&result, y)[x] = shade(step, &light, left + x, top + y);
    return result;
}
