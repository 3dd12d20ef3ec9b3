/* A `filter` element becomes primitives: names of results are resolved, lengths go into user space,
 * and each primitive gets its subregion (Filter Effects 1, 8 and 9). */
#include "scene/draw/units.h"
#include "scene/filter/builder.h"

/* A result, with the subregion that those who read it inherit. */
typedef struct {
    unsigned position;
    SpBox subregion;
    bool is_standard; /* one of the keywords */
} Result;

typedef struct {
    SpFilterBuilder *builder;
    SpBox region;
    bool box_units;
    SpMatrix units;    /* from primitiveUnits to user space */
    GHashTable *named; /* of Result, by name */
    Result source, last;
    unsigned source_alpha; /* 0 until it is asked for */
} Reader;

static const SpStyle *style_of(const Reader *reader, const SpElement *element)
{
    return reader->builder->evaluator->scene->instances[element->index]->style;
}

static Result standard(const Reader *reader, unsigned position)
{
    return (Result){position, reader->region, true};
}

static unsigned add_generated(const Reader *reader, SpFeKind kind, const SpItem *picture)
{
    SpPrimitive primitive = sp_primitive_new(picture || kind != SP_FE_IMAGE ? kind : SP_FE_FLOOD);
    primitive.picture = picture;
    primitive.crop = reader->region;
    return sp_builder_add(reader->builder, primitive, NULL, 0);
}

/* Chromium takes the keywords for the background and the paints as names that no result has.
 * Returns false where the dialect skips the primitive for such a name. */
static bool find_input(Reader *reader, const SpElement *element, const char *name, Result *input)
{
    SpFilterBuilder *builder = reader->builder;
    SpFeInput keyword = sp_fe_input(name);
    const Result *named = name ? g_hash_table_lookup(reader->named, name) : NULL;
    *input = named ? *named : reader->last;
    if (keyword == SP_INPUT_SOURCE_GRAPHIC) {
        *input = reader->source;
    } else if (keyword == SP_INPUT_SOURCE_ALPHA) {
        if (!reader->source_alpha)
            reader->source_alpha = sp_builder_add_alpha(builder, reader->source.position);
        *input = standard(reader, reader->source_alpha);
    } else if (keyword == SP_INPUT_RESULT) {
        return !name || named || !sp_builder_deviates(builder, SP_DEVIATION_UNKNOWN_INPUT, element);
    } else if (keyword == SP_INPUT_FILL_PAINT || keyword == SP_INPUT_STROKE_PAINT) {
        SpPaintPart part = keyword == SP_INPUT_FILL_PAINT ? SP_PART_FILL : SP_PART_STROKE;
        if (sp_builder_deviates(builder, SP_DEVIATION_PAINT_INPUT, element))
            *input = standard(reader,
                              add_generated(reader, SP_FE_IMAGE,
                                            sp_builder_draw_paint(builder, part, reader->region)));
    } else if (sp_builder_deviates(builder, SP_DEVIATION_BACKGROUND_INPUT, element)) {
        *input = standard(reader, add_generated(reader, SP_FE_BACKGROUND_IMAGE, NULL));
        if (keyword == SP_INPUT_BACKGROUND_ALPHA)
            input->position = sp_builder_add_alpha(builder, input->position);
    }
    return true;
}

/* Appends to `positions`, and sets `subregion` to the default that follows from the inputs. */
static bool read_inputs(Reader *reader, const SpElement *element, GArray *positions,
                        SpBox *subregion)
{
    const SpFeInfo *info = sp_fe_info_of(element);
    bool found = true;
    for (unsigned i = 0; i < info->input_count; i++) {
        Result input;
        found &=
            find_input(reader, element, sp_element_get(element, sp_fe_input_attribute(i)), &input);
        g_array_append_val(positions, input.position);
        *subregion =
            input.is_standard ? SP_BOX_EVERYWHERE : sp_box_union(*subregion, input.subregion);
    }
    SP_FOR_CHILDREN (SpElement, child, element)
        if (info->kind == SP_FE_MERGE && sp_fe_info_of(child) == sp_fe_info(SP_FE_MERGE_NODE))
            found &= read_inputs(reader, child, positions, subregion);
    return found;
}

static SpBox read_subregion(const Reader *reader, const SpElement *element, SpBox fallback)
{
    SpEvaluator *evaluator = reader->builder->evaluator;
    SpSize whole = sp_units_whole(reader->builder->space, reader->box_units);
    SpMatrix m = reader->units;
    double x = sp_units_length(evaluator, element, "x", whole.width, NAN);
    double y = sp_units_length(evaluator, element, "y", whole.height, NAN);
    double width = sp_units_length(evaluator, element, "width", whole.width, NAN);
    double height = sp_units_length(evaluator, element, "height", whole.height, NAN);
    SpBox box = {
        isnan(x) ? fallback.x : x * m.a + m.e,
        isnan(y) ? fallback.y : y * m.d + m.f,
        isnan(width) ? fallback.width : fmax(width * m.a, 0),
        isnan(height) ? fallback.height : fmax(height * m.d, 0),
    };
    bool is_whole = !isnan(x + y + width + height);
    return is_whole ? sp_builder_round_region(reader->builder, element, box, m) : box;
}

/* Gives each parameter that is out of range its default. Returns whether there was one. */
static bool reset_out_of_range(SpFe *fe)
{
    bool found = false;
    SP_FOR_PARAMETERS(parameter, sp_fe_info(fe->kind))
    {
        double *numbers = (double *)sp_fe_get(fe, parameter);
        unsigned last = parameter->type == SP_FE_NUMBER ? 0 : 1;
        for (unsigned i = 0; parameter->range & SP_FE_NOT_NEGATIVE && i <= last; i++) {
            bool is_out = numbers[i] < 0 || (numbers[i] == 0 && parameter->range & SP_FE_NOT_ZERO);
            if (!is_out || numbers[i] == parameter->fallback)
                continue;
            found = true;
            numbers[i] = parameter->fallback;
            if (parameter->type == SP_FE_PAIR)
                numbers[0] = numbers[1] = parameter->fallback;
        }
    }
    return found;
}

static bool read_values(const Reader *reader, const SpElement *element, SpFe *fe)
{
    SpArena *arena = reader->builder->evaluator->arena;
    bool invalid = sp_fe_read(element, SP_GRAMMAR_BROWSER, arena, fe) != NULL;
    bool is_matrix =
        fe->kind == SP_FE_COLOR_MATRIX && fe->color_matrix.type != SP_MATRIX_LUMINANCE_TO_ALPHA;
    SpFe lax;
    if ((invalid || is_matrix) && !sp_fe_read(element, SP_GRAMMAR_LIBRSVG, arena, &lax) &&
        (invalid || lax.color_matrix.values.count < fe->color_matrix.values.count) &&
        sp_builder_deviates(reader->builder, SP_DEVIATION_EXTRA_NUMBERS, element))
        *fe = lax;
    lax = *fe;
    if (invalid && reset_out_of_range(&lax) &&
        sp_builder_deviates(reader->builder, SP_DEVIATION_RANGE_DEFAULT, element))
        *fe = lax;
    if (fe->kind == SP_FE_COMPOSITE && fe->composite.operation == SP_COMPOSITE_LIGHTER &&
        sp_builder_deviates(reader->builder, SP_DEVIATION_LIGHTER_AS_OVER, element))
        fe->composite.operation = SP_COMPOSITE_OVER;
    sp_fe_transform(fe, reader->units);
    if (sp_fe_settle(fe, arena))
        return true;
    /* Only a convolution can fail to settle. */
    *fe = sp_fe_new(SP_FE_OFFSET);
    return sp_builder_deviates(reader->builder, SP_DEVIATION_MISFIT_KERNEL, element);
}

/* Of several functions for one channel, the last counts. */
static void read_transfer(const Reader *reader, SpPrimitive *primitive)
{
    SpFe *functions = SP_ARENA_NEW(reader->builder->evaluator->arena, SpFe, 4);
    for (unsigned i = 0; i < 4; i++)
        functions[i] = sp_fe_new((SpFeKind)(SP_FE_FUNC_R + i));
    SP_FOR_CHILDREN (SpElement, child, primitive->element) {
        const SpFeInfo *info = sp_fe_info_of(child);
        if (info && info->kind >= SP_FE_FUNC_R && info->kind <= SP_FE_FUNC_A)
            read_values(reader, child, &functions[info->kind - SP_FE_FUNC_R]);
    }
    primitive->parts = functions;
    primitive->part_count = 4;
}

static SpColor to_linear(SpColor color)
{
    return (SpColor){sp_color_to_linear(color.red), sp_color_to_linear(color.green),
                     sp_color_to_linear(color.blue), color.alpha};
}

/* The first light source counts. The colour's alpha does not. */
static bool read_light(const Reader *reader, SpPrimitive *primitive)
{
    const SpStyle *style = style_of(reader, primitive->element);
    SpColor color = sp_style_color(style, style->lighting_color);
    color.alpha = 1;
    SpColor light = to_linear(color);
    if (primitive->linear &&
        color.red - light.red + color.green - light.green + color.blue - light.blue > 0.01 &&
        sp_builder_deviates(reader->builder, SP_DEVIATION_LIGHT_COLOR, primitive->element))
        color = (SpColor){sp_color_from_linear(color.red), sp_color_from_linear(color.green),
                          sp_color_from_linear(color.blue), 1};
    primitive->color = color;
    SP_FOR_CHILDREN (SpElement, child, primitive->element) {
        const SpFeInfo *info = sp_fe_info_of(child);
        if (info && sp_fe_is_light(info->kind)) {
            SpFe *source = SP_ARENA_NEW(reader->builder->evaluator->arena, SpFe, 1);
            primitive->parts = source;
            primitive->part_count = 1;
            return read_values(reader, child, source);
        }
    }
    return false;
}

static void place_noise(const Reader *reader, SpPrimitive *primitive, SpBox subregion)
{
    SpMatrix inverse = SP_MATRIX_IDENTITY;
    if (reader->box_units && sp_matrix_invert(reader->units, &inverse) &&
        sp_builder_deviates(reader->builder, SP_DEVIATION_NOISE_UNITS, primitive->element))
        primitive->noise_space = reader->units;
    sp_matrix_invert(primitive->noise_space, &inverse);
    if (primitive->fe.turbulence.stitches)
        primitive->tile = sp_box_transform(subregion, inverse);
}

/* Reads what does not stand in the table's parameters. False makes the result transparent. */
static bool read_rest(const Reader *reader, SpPrimitive *primitive, SpBox subregion, SpBox input)
{
    const SpStyle *style = style_of(reader, primitive->element);
    switch (primitive->fe.kind) {
    case SP_FE_COMPONENT_TRANSFER:
        read_transfer(reader, primitive);
        return true;
    case SP_FE_DIFFUSE_LIGHTING:
    case SP_FE_SPECULAR_LIGHTING:
        return read_light(reader, primitive);
    case SP_FE_DROP_SHADOW:
    case SP_FE_FLOOD:
        primitive->color = sp_style_color(style, style->flood_color);
        primitive->color.alpha *= style->flood_opacity;
        return true;
    case SP_FE_IMAGE:
        primitive->picture =
            sp_builder_draw_image(reader->builder, primitive->element, subregion, reader->units);
        return primitive->picture != NULL;
    case SP_FE_TILE:
        primitive->tile = input;
        return sp_box_has_area(input);
    case SP_FE_TURBULENCE:
        place_noise(reader, primitive, subregion);
        return true;
    default:
        return true;
    }
}

static void add_primitive(Reader *reader, const SpElement *element, SpFeKind kind)
{
    SpFilterBuilder *builder = reader->builder;
    g_autoptr(GArray) inputs = g_array_new(false, false, sizeof(unsigned));
    SpBox inherited = SP_BOX_NONE;
    if (sp_builder_skips(builder, element) || !read_inputs(reader, element, inputs, &inherited))
        return;
    if (sp_box_is_none(inherited) || inherited.width >= SP_BOX_EVERYWHERE.width)
        inherited = reader->region;
    SpBox subregion =
        read_subregion(reader, element, kind == SP_FE_TILE ? reader->region : inherited);

    SpPrimitive primitive = sp_primitive_new(kind);
    primitive.element = element;
    primitive.linear = !style_of(reader, element)->filters_in_srgb;
    primitive.crop = sp_box_intersect(subregion, reader->region);
    if (!read_values(reader, element, &primitive.fe) ||
        !read_rest(reader, &primitive, subregion, inherited)) {
        if (kind == SP_FE_IMAGE &&
            sp_builder_deviates(builder, SP_DEVIATION_EMPTY_FE_IMAGE, element))
            return;
        primitive = sp_primitive_new(SP_FE_FLOOD);
        g_array_set_size(inputs, 0);
    }
    const unsigned *positions = (const unsigned *)(void *)inputs->data;
    unsigned position = primitive.fe.kind == SP_FE_DROP_SHADOW
                            ? sp_builder_add_shadow(builder, primitive, positions[0])
                            : sp_builder_add(builder, primitive, positions, inputs->len);
    reader->last = (Result){position, subregion, false};
    const char *name = sp_element_get(element, "result");
    if (name && *name)
        g_hash_table_insert(reader->named, (char *)name, g_memdup2(&reader->last, sizeof(Result)));
}

bool sp_builder_add_element(SpFilterBuilder *builder, const SpElement *filter, unsigned *result)
{
    if (sp_builder_ignores(builder, filter))
        return false;
    SpEvaluator *evaluator = builder->evaluator;
    g_autoptr(GHashTable) named = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    Reader reader = {
        .builder = builder,
        .region = sp_units_region(evaluator, filter, "filterUnits", builder->space),
        .box_units = sp_units_are_box(sp_element_get(filter, "primitiveUnits"), false),
        .named = named,
    };
    reader.units = sp_units_matrix(evaluator, builder->space, reader.box_units);
    bool region_of_box = sp_units_are_box(sp_element_get(filter, "filterUnits"), true);
    reader.region = sp_builder_round_region(
        builder, filter, reader.region, sp_units_matrix(evaluator, builder->space, region_of_box));
    reader.source = standard(&reader, sp_builder_add_crop(builder, *result, reader.region));
    sp_builder_at(builder, reader.source.position)->element = filter;
    reader.last = reader.source;

    evaluator->entered[filter->index] = true;
    SP_FOR_CHILDREN (SpElement, child, filter) {
        const SpFeInfo *info = sp_fe_info_of(child);
        if (info && info->traits & SP_FE_PRIMITIVE && !evaluator->error)
            add_primitive(&reader, child, info->kind);
    }
    evaluator->entered[filter->index] = false;

    /* A filter without primitives or without a region hides its element. */
    *result = reader.last.is_standard || !sp_box_has_area(reader.region)
                  ? sp_builder_add(builder, sp_primitive_new(SP_FE_FLOOD), NULL, 0)
                  : reader.last.position;
    return true;
}
