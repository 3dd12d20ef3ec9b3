/* The transform properties, and the matrices that they give. */
#include "style/value.h"
#include "syntax/css/transform.h"

struct SpCssTransform {
    SpMatrix3d matrix;
    bool has_percent; /* then the text is read again for each box */
    const char *text; /* or NULL */
    SpCssTransformReader read;
    SpCssUnits units;
    SpCssTransformLister list; /* in place of the text, or NULL */
    void *data;
};

void sp_css_transform_list(const SpCssTransform *transform, SpSize box, GArray *functions)
{
    if (!transform)
        return;
    SpCssUnits units = transform->units;
    SpMatrix m = sp_matrix3d_flatten(&transform->matrix);
    if (transform->list)
        transform->list(transform->data, box, functions);
    else if (transform->text)
        transform->read(sp_css_cursor(transform->text), &units, box,
                        &(SpCssTransformValue){.functions = functions});
    else if (!sp_matrix_is_identity(m))
        g_array_append_vals(
            functions, &(SpCssFunction){SP_FUNCTION_MATRIX, {m.a, m.b, m.c, m.d, m.e, m.f}}, 1);
}

static SpMatrix3d multiply_out(const SpCssTransform *transform, SpSize box)
{
    g_autoptr(GArray) functions = g_array_new(false, false, sizeof(SpCssFunction));
    sp_css_transform_list(transform, box, functions);
    return sp_css_functions_product((const SpCssFunction *)functions->data, functions->len);
}

const SpCssTransform *sp_css_transform_defer(SpCssTransformLister list, void *data, SpArena *arena)
{
    SpCssTransform transform = {.list = list, .data = data};
    transform.matrix = multiply_out(&transform, (SpSize){0});
    return sp_arena_copy(arena, &transform, sizeof transform);
}

const SpCssTransform *sp_css_transform_new(SpMatrix matrix, SpArena *arena)
{
    SpCssTransform transform = {sp_matrix3d_from(matrix)};
    return sp_arena_copy(arena, &transform, sizeof transform);
}

static bool read_with(SpValueReader *reader, SpCssTransformReader read)
{
    const SpCssTransform **field = sp_reader_field(reader);
    *field = NULL;
    if (sp_css_take_word(&reader->text, "none"))
        return true;
    SpCssTransform transform = {.read = read, .units = reader->units};
    SpCssTransformValue value = {0};
    if (!read(reader->text, &reader->units, (SpSize){0}, &value))
        return false;
    transform.matrix = value.matrix;
    transform.has_percent = reader->units.used_percent;
    transform.text = sp_take_rest(reader);
    *field = sp_arena_copy(reader->arena, &transform, sizeof transform);
    return true;
}

static bool read_transform(SpValueReader *reader)
{
    return read_with(reader, sp_css_read_transform);
}

static bool read_translate(SpValueReader *reader)
{
    return read_with(reader, sp_css_read_translate);
}

static bool read_rotate(SpValueReader *reader)
{
    return read_with(reader, sp_css_read_rotate);
}

static bool read_scale(SpValueReader *reader)
{
    return read_with(reader, sp_css_read_scale);
}

typedef struct {
    SpMeasure measure;
    bool is_keyword, horizontal, vertical; /* the axes on which it may stand */
} Position;

static bool take_position(SpValueReader *reader, Position *position)
{
    static const char *const NAMES[] = {"left", "right", "top", "bottom", "center", NULL};
    static const Position KEYWORDS[] = {{{0, 0}, true, true, false},
                                        {{0, 100}, true, true, false},
                                        {{0, 0}, true, false, true},
                                        {{0, 100}, true, false, true},
                                        {{0, 50}, true, true, true}};
    int found = sp_css_take_one_of(&reader->text, NAMES);
    *position = found >= 0 ? KEYWORDS[found] : (Position){{0}, false, true, true};
    return found >= 0 || sp_css_take_measure(&reader->text, &reader->units, &position->measure);
}

static bool read_origin(SpValueReader *reader)
{
    SpStyle *style = &reader->values->style;
    Position first, second = {{0, 50}, true, true, true};
    style->origin_z = 0;
    if (!take_position(reader, &first) ||
        (!sp_css_at_end(reader->text) && !take_position(reader, &second)))
        return false;
    sp_css_take_length(&reader->text, &reader->units, &style->origin_z);
    bool in_order = first.horizontal && second.vertical;
    style->origin_x = in_order ? first.measure : second.measure;
    style->origin_y = in_order ? second.measure : first.measure;
    return in_order ||
           (first.is_keyword && second.is_keyword && first.vertical && second.horizontal);
}

static void print_transform(const SpValuePrinter *printer)
{
    const SpCssTransform *transform = *(const SpCssTransform *const *)printer->field;
    if (!transform || transform->has_percent) {
        g_string_append(printer->out, transform ? transform->text : "none");
        return;
    }
    for (int i = 0; i < 16; i++)
        sp_value_print_number(g_string_append(printer->out, i ? "," : "matrix3d("),
                              transform->matrix.at[i % 4][i / 4]);
    g_string_append_c(printer->out, ')');
}

static void print_origin(const SpValuePrinter *printer)
{
    const SpStyle *style = printer->style;
    const SpMeasure parts[] = {style->origin_x, style->origin_y, {style->origin_z}};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        sp_measure_print(g_string_append(printer->out, i ? " " : ""), parts[i], NAN);
        g_string_append(printer->out, parts[i].percent == 0 ? "px" : "");
    }
}

const SpPropertyKind SP_KIND_TRANSFORM = {SP_TYPE_TRANSFORM, read_transform, print_transform};
const SpPropertyKind SP_KIND_TRANSLATE = {SP_TYPE_TRANSFORM, read_translate, print_transform};
const SpPropertyKind SP_KIND_ROTATE = {SP_TYPE_TRANSFORM, read_rotate, print_transform};
const SpPropertyKind SP_KIND_SCALE = {SP_TYPE_TRANSFORM, read_scale, print_transform};
const SpPropertyKind SP_KIND_ORIGIN = {SP_TYPE_LENGTHS, read_origin, print_origin};

static SpMatrix3d resolve(const SpCssTransform *transform, SpMatrix fallback, SpSize reference)
{
    if (!transform)
        return sp_matrix3d_from(fallback);
    return transform->has_percent || transform->list ? multiply_out(transform, reference)
                                                     : transform->matrix;
}

/* The flat matrix that gives, between origin and origin⁻¹ in the plane, what the factors give
 * between them in space. */
static SpMatrix flatten_about(const SpMatrix3d factors[4], SpPoint origin, double origin_z)
{
    SpMatrix3d product = sp_matrix3d_translate(origin.x, origin.y, origin_z);
    SpMatrix3d back = sp_matrix3d_translate(-origin.x, -origin.y, -origin_z);
    for (int i = 0; i < 4; i++)
        product = sp_matrix3d_multiply(&product, &factors[i]);
    product = sp_matrix3d_multiply(&product, &back);
    SpMatrix flat =
        sp_matrix_multiply(sp_matrix3d_flatten(&product), sp_matrix_translate(origin.x, origin.y));
    return sp_matrix_multiply(sp_matrix_translate(-origin.x, -origin.y), flat);
}

SpTransformFactors sp_style_transform(const SpStyle *style, SpMatrix attribute, SpSize reference,
                                      SpPoint origin)
{
    const SpMatrix identity = SP_MATRIX_IDENTITY;
    if (!style->transform && !style->translate && !style->rotate && !style->scale)
        return (SpTransformFactors){identity, identity, identity, attribute};
    const SpMatrix3d factors[] = {
        resolve(style->translate, identity, reference),
        resolve(style->rotate, identity, reference),
        resolve(style->scale, identity, reference),
        resolve(style->transform, attribute, reference),
    };
    for (int i = 0; i < 4; i++)
        if (!sp_matrix3d_is_flat(&factors[i]))
            return (SpTransformFactors){identity, identity, identity,
                                        flatten_about(factors, origin, style->origin_z), true};
    return (SpTransformFactors){sp_matrix3d_flatten(&factors[0]), sp_matrix3d_flatten(&factors[1]),
                                sp_matrix3d_flatten(&factors[2]), sp_matrix3d_flatten(&factors[3])};
}
