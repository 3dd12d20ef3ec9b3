/* Reads inset(), rect(), xywh(), circle(), ellipse(), polygon() and path() into outlines. */
#include "syntax/css/basic-shape.h"

#include "syntax/path-data.h"

#include <math.h>

typedef struct {
    SpCssCursor text; /* inside the function */
    SpCssUnits *units;
    SpBox box;
    SpPathBuilder *builder;
    bool even_odd;
} Reader;

static bool take_length(Reader *reader, double whole, double *length)
{
    return sp_css_take_length_of(&reader->text, reader->units, whole, length);
}

/* One to four values, of which the missing repeat as in `margin`. */
static bool take_four(Reader *reader, SpMeasure values[4])
{
    int count = 0;
    while (count < 4 && sp_css_take_measure(&reader->text, reader->units, &values[count]))
        count++;
    for (int i = MAX(count, 1); i < 4; i++)
        values[i] = values[i == 3 ? 1 : 0];
    return count > 0;
}

/* Clockwise from the top left corner. Radii that overlap all shrink (CSS Backgrounds 3, 4.5). */
static void trace_rounded(SpPathBuilder *builder, SpBox box, const SpPoint radii[4])
{
    static const SpPoint INWARDS[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    double scale = fmin(fmin(box.width / fmax(radii[0].x + radii[1].x, radii[2].x + radii[3].x),
                             box.height / fmax(radii[0].y + radii[3].y, radii[1].y + radii[2].y)),
                        1);
    for (int i = 0; i < 4; i++) {
        SpPoint corner = {box.x + (INWARDS[i].x < 0 ? box.width : 0),
                          box.y + (INWARDS[i].y < 0 ? box.height : 0)};
        bool is_round = radii[i].x > 0 && radii[i].y > 0;
        SpPoint radius = sp_point_scale(radii[i], is_round ? scale : 0);
        SpPoint ends[] = {{corner.x, corner.y + INWARDS[i].y * radius.y},
                          {corner.x + INWARDS[i].x * radius.x, corner.y}};
        (i ? sp_path_line : sp_path_move)(builder, ends[i % 2]);
        if (is_round)
            sp_path_arc(builder, (SpEllipse){radius.x, radius.y, 0}, false, true, ends[1 - i % 2]);
    }
    sp_path_close(builder);
}

/* The rest of the text is the radii, whose percentages refer to the reference box. */
static bool read_radii(Reader *reader, SpBox box)
{
    SpMeasure across[4] = {{0}}, down[4];
    if (!take_four(reader, across))
        return false;
    memcpy(down, across, sizeof down);
    if (sp_css_take_delim(&reader->text, '/') && !take_four(reader, down))
        return false;
    SpPoint radii[4];
    for (int i = 0; i < 4; i++)
        radii[i] = (SpPoint){fmax(sp_measure_resolve(across[i], reader->box.width), 0),
                             fmax(sp_measure_resolve(down[i], reader->box.height), 0)};
    if (sp_box_has_area(box))
        trace_rounded(reader->builder, box, radii);
    return true;
}

/* The edges are measured from the reference box's top left corner. */
static bool end_rectangle(Reader *reader, double top, double right, double bottom, double left)
{
    SpBox box = {reader->box.x + left, reader->box.y + top, fmax(right - left, 0),
                 fmax(bottom - top, 0)};
    if (sp_css_take_word(&reader->text, "round"))
        return read_radii(reader, box);
    if (sp_box_has_area(box))
        sp_path_rect(reader->builder, box, 0, 0);
    return true;
}

static bool read_inset(Reader *reader)
{
    SpMeasure sides[4] = {{0}};
    double width = reader->box.width, height = reader->box.height;
    return take_four(reader, sides) && end_rectangle(reader, sp_measure_resolve(sides[0], height),
                                                     width - sp_measure_resolve(sides[1], width),
                                                     height - sp_measure_resolve(sides[2], height),
                                                     sp_measure_resolve(sides[3], width));
}

static bool read_rect(Reader *reader)
{
    double edges[] = {0, reader->box.width, reader->box.height, 0};
    for (int i = 0; i < 4; i++)
        if (!sp_css_take_word(&reader->text, "auto") &&
            !take_length(reader, i % 2 ? reader->box.width : reader->box.height, &edges[i]))
            return false;
    return end_rectangle(reader, edges[0], edges[1], edges[2], edges[3]);
}

static bool read_xywh(Reader *reader)
{
    double values[4];
    for (int i = 0; i < 4; i++)
        if (!take_length(reader, i % 2 ? reader->box.height : reader->box.width, &values[i]))
            return false;
    return end_rectangle(reader, values[1], values[0] + values[2], values[1] + values[3],
                         values[0]);
}

/* One word or length of a position. */
typedef struct {
    enum { LEFT, RIGHT, TOP, BOTTOM, CENTRE, LENGTH } kind;
    SpMeasure length;
} Term;

/* `offset`, which may be NULL, counts from the edge that `term` names. */
static double coordinate(const Term *term, const Term *offset, double whole)
{
    if (term->kind >= CENTRE)
        return term->kind == CENTRE ? whole / 2 : sp_measure_resolve(term->length, whole);
    double distance = offset ? sp_measure_resolve(offset->length, whole) : 0;
    return term->kind == LEFT || term->kind == TOP ? distance : whole - distance;
}

/* `at` and a position, from the reference box's corner; else its centre. */
static bool take_centre(Reader *reader, SpPoint *centre)
{
    static const char *const WORDS[] = {"left", "right", "top", "bottom", "center", NULL};
    Term terms[4] = {{CENTRE}, {CENTRE}};
    int count = 0;
    bool is_given = sp_css_take_word(&reader->text, "at");
    for (; is_given && count < 4 && !sp_css_at_end(reader->text); count++) {
        int word = sp_css_take_one_of(&reader->text, WORDS);
        terms[count].kind = word < 0 ? LENGTH : (unsigned)word;
        if (word < 0 && !sp_css_take_measure(&reader->text, reader->units, &terms[count].length))
            return false;
    }
    const Term *x = &terms[0], *y = &terms[count == 4 ? 2 : 1];
    if (x->kind == TOP || x->kind == BOTTOM || y->kind <= RIGHT) {
        x = y;
        y = &terms[0];
    }
    centre->x = coordinate(x, count == 4 ? x + 1 : NULL, reader->box.width);
    centre->y = coordinate(y, count == 4 ? y + 1 : NULL, reader->box.height);
    return count != 3 && is_given == (count > 0);
}

typedef struct {
    enum { CLOSEST_SIDE, FARTHEST_SIDE, GIVEN } kind;
    double length;
} Radius;

static Radius take_radius(Reader *reader, double whole)
{
    static const char *const SIDES[] = {"closest-side", "farthest-side", NULL};
    Radius radius = {GIVEN};
    if (!take_length(reader, whole, &radius.length))
        radius.kind = sp_css_take_one_of(&reader->text, SIDES) == 1 ? FARTHEST_SIDE : CLOSEST_SIDE;
    return radius;
}

static double radius_along(Radius radius, double centre, double whole)
{
    if (radius.kind == GIVEN)
        return radius.length;
    return (radius.kind == CLOSEST_SIDE ? fmin : fmax)(fabs(centre), fabs(whole - centre));
}

static bool read_round(Reader *reader, bool is_circle)
{
    SpBox box = reader->box;
    Radius across =
        take_radius(reader, is_circle ? hypot(box.width, box.height) / G_SQRT2 : box.width);
    Radius down = is_circle ? across : take_radius(reader, box.height);
    SpPoint centre;
    if (!take_centre(reader, &centre))
        return false;
    double rx = radius_along(across, centre.x, box.width);
    double ry = radius_along(down, centre.y, box.height);
    if (is_circle)
        rx = ry = (across.kind == CLOSEST_SIDE ? fmin : fmax)(rx, ry);
    if (rx > 0 && ry > 0)
        sp_path_ellipse(reader->builder, (SpPoint){box.x + centre.x, box.y + centre.y}, rx, ry);
    return rx >= 0 && ry >= 0;
}

static bool read_circle(Reader *reader)
{
    return read_round(reader, true);
}

static bool read_ellipse(Reader *reader)
{
    return read_round(reader, false);
}

static bool take_fill_rule(Reader *reader)
{
    static const char *const RULES[] = {"nonzero", "evenodd", NULL};
    int rule = sp_css_take_one_of(&reader->text, RULES);
    reader->even_odd = rule == 1;
    return rule < 0 || sp_css_take_delim(&reader->text, ',');
}

static bool read_polygon(Reader *reader)
{
    if (!take_fill_rule(reader))
        return false;
    bool first = true;
    do {
        SpPoint point;
        if (!take_length(reader, reader->box.width, &point.x) ||
            !take_length(reader, reader->box.height, &point.y))
            return false;
        (first ? sp_path_move : sp_path_line)(
            reader->builder, (SpPoint){reader->box.x + point.x, reader->box.y + point.y});
        first = false;
    } while (sp_css_take_delim(&reader->text, ','));
    sp_path_close(reader->builder);
    return true;
}

/* The data counts from the reference box's corner. */
static bool read_path(Reader *reader)
{
    SpCssToken string = take_fill_rule(reader) ? sp_css_next(&reader->text) : (SpCssToken){0};
    if (string.kind != SP_CSS_STRING)
        return false;
    g_autoptr(GString) data = g_string_new(NULL);
    g_autoptr(SpPathBuilder) unmoved = sp_path_builder_new();
    sp_css_append_name(data, &string);
    bool valid = sp_path_data_parse(data->str, unmoved);
    sp_path_append(reader->builder, sp_path_builder_peek(unmoved),
                   sp_matrix_translate(reader->box.x, reader->box.y));
    return valid;
}

static const char *const BOXES[] = {"fill-box",   "content-box", "padding-box", "view-box",
                                    "stroke-box", "border-box",  "margin-box",  NULL};
enum { VIEW_BOX_WORD = 3 };

SpShapeBox sp_css_shape_box(SpCssCursor value)
{
    for (SpCssToken token; (token = sp_css_next(&value)).kind;) {
        int found = token.kind == SP_CSS_IDENT ? sp_css_find_word(token.word, BOXES) : -1;
        if (found >= 0 && found <= VIEW_BOX_WORD)
            return found == VIEW_BOX_WORD ? SP_SHAPE_VIEW_BOX : SP_SHAPE_FILL_BOX;
    }
    return SP_SHAPE_STROKE_BOX;
}

bool sp_css_shape_trace(SpCssCursor value, SpCssUnits *units, SpBox reference,
                        SpPathBuilder *builder, bool *even_odd)
{
    static const struct {
        const char *name;
        bool (*read)(Reader *reader);
    } FUNCTIONS[] = {{"inset", read_inset},   {"rect", read_rect},       {"xywh", read_xywh},
                     {"circle", read_circle}, {"ellipse", read_ellipse}, {"polygon", read_polygon},
                     {"path", read_path}};
    Reader reader = {sp_css_cursor(""), units, reference, builder};
    bool has_box = sp_css_take_one_of(&value, BOXES) >= 0;
    bool valid = has_box && sp_css_at_end(value) &&
                 end_rectangle(&reader, 0, reference.width, reference.height, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(FUNCTIONS) && !valid; i++)
        if (sp_css_take_function(&value, FUNCTIONS[i].name, &reader.text)) {
            valid = FUNCTIONS[i].read(&reader) && sp_css_at_end(reader.text);
            break;
        }
    if (!has_box)
        sp_css_take_one_of(&value, BOXES);
    *even_odd = reader.even_odd;
    return valid && sp_css_at_end(value) && !units->guessed;
}

bool sp_css_rounded_trace(SpCssCursor radii, SpCssUnits *units, SpBox box, SpPathBuilder *builder)
{
    Reader reader = {radii, units, box, builder};
    return read_radii(&reader, box) && sp_css_at_end(reader.text);
}
