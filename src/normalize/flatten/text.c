/* Text, which stays live text. Its positions take a translation, and all its lengths an even scale.
 * Text that lies wholly on a path takes a rotation too, since the path turns its glyphs. */
#include "normalize/flatten/carry.h"
#include "normalize/flatten/guide.h"
#include "normalize/flatten/path.h"
#include "style/undrawn.h"
#include "svg/attribute.h"
#include "syntax/length.h"

#include <math.h>

/* Font sizes in user units that browsers leave alone. Some raise a size below the first to their
 * reader's minimum, and Chromium stops at 10,000. */
static const double SMALLEST_FONT = 4, LARGEST_FONT = 10000;
/* librsvg rounds glyphs to 1/64 of a user unit. That shows from this many device pixels in one. */
static const double COARSEST_UNIT_PX = 12;
/* A glyph is placed by all the advances before it, so its size has to be this exact. */
static const double SIZE_ERROR = 1e-6;

static const SpObstacle TURNED = {
    "text",
    "Its text is rotated, mirrored or stretched, which no position or font size can "
    "express. flatten-all draws it as outlines.",
    SP_CURE_OUTLINE_TEXT};
static const SpObstacle FONT_SIZE = {
    "font-size", "Its font would come to a size at which renderers clamp it or round its glyphs.",
    SP_CURE_OUTLINE_TEXT};
static const SpObstacle UNKNOWN_LENGTH = {
    "unknown-css", "Its text has a property that svgproof does not follow, and so cannot scale."};
static const SpObstacle PARTLY_ON_PATH = {
    "text-path", "Only a part of its text lies on a path, or that path is not its own.",
    SP_CURE_OUTLINE_TEXT};

typedef struct {
    const SpCarry *whole;
    double scale;
    bool on_path; /* its positions count along a path, so they take no translation */
} Text;

static bool is_text_part(const SpElement *element)
{
    return sp_tag_has(element->tag, SP_ELEMENT_TEXT_PART) || element->tag == SP_TAG_A;
}

static const SpDeclaration *own_value(const SpCarry *carry, const char *property)
{
    return sp_cascade_winner(carry->rewrite->scene->cascade, carry->node->element, property);
}

static bool is_blank(const char *characters)
{
    return !characters[strspn(characters, " \t\r\n")];
}

/* Counts the paths in the text, and says whether any character lies outside of them. */
static unsigned count_paths(const SpElement *element, bool *has_more)
{
    if (element->tag == SP_TAG_TEXT_PATH)
        return 1;
    unsigned count = 0;
    *has_more |= !is_blank(element->text);
    SP_FOR_CHILDREN (SpElement, child, element) {
        count += is_text_part(child) ? count_paths(child, has_more) : 0;
        *has_more |= !is_blank(child->tail);
    }
    return count;
}

/* Positions. */

/* A length in the units of the font follows the font size, so only a translation rewrites it. */
static const SpObstacle *map_length(const SpCarry *carry, SpLength length, SpAxis axis,
                                    SpPoint scale_and_shift, double error, GString *out)
{
    double scale = scale_and_shift.x, shift = scale_and_shift.y, unit = sp_unit_pixels(length.unit);
    bool of_font =
        length.unit == SP_UNIT_EM || length.unit == SP_UNIT_EX || length.unit == SP_UNIT_CH;
    if (shift == 0 && (of_font || length.unit == SP_UNIT_PERCENT)) {
        sp_number_print(out,
                        of_font ? length.value : sp_number_shorten(length.value * scale, 1e-9));
        g_string_append(out, sp_unit_name(length.unit));
        return NULL;
    }
    if (length.unit == SP_UNIT_PERCENT && length.value != 0 && sp_node_is_fluid(carry->node))
        return &SP_OBSTACLE_FLUID;
    if (length.unit == SP_UNIT_PERCENT)
        unit = sp_axis_extent(axis, carry->node->viewport) / 100;
    else if (length.unit == SP_UNIT_EM &&
             sp_node_has_fixed_font(carry->rewrite->scene, carry->node))
        unit = carry->node->style->font->size;
    else if (unit == 0)
        return &SP_OBSTACLE_RELATIVE_LENGTH;
    sp_number_print(out,
                    sp_rewrite_round(carry->rewrite, length.value * unit * scale + shift, error));
    return NULL;
}

static const SpObstacle *carry_lengths(const Text *text, const SpCarry *carry,
                                       const SpAttributeType *attribute)
{
    const SpElement *element = carry->node->element;
    const char *name = attribute->name, *value = sp_element_get(element, name);
    bool is_position = !text->on_path && (g_str_equal(name, "x") || g_str_equal(name, "y"));
    SpMatrix m = carry->matrix;
    SpPoint map = {text->scale, 0};
    if (is_position)
        map = attribute->axis == SP_AXIS_X ? (SpPoint){m.a, m.e} : (SpPoint){m.d, m.f};
    if (map.x == 1 && map.y == 0)
        return NULL;
    const SpObstacle *obstacle = sp_guard_varying(carry->rewrite, element, name);
    /* A text without a position starts at 0, and a tspan without one where the last one ended. */
    if (!value || is_blank(value))
        value = element->tag == SP_TAG_TEXT && map.y != 0 ? "0" : NULL;
    if (obstacle || !value)
        return obstacle;
    g_autoptr(GArray) lengths = g_array_new(false, false, sizeof(SpLength));
    if (!sp_length_list_parse(value, lengths))
        return &SP_OBSTACLE_RELATIVE_LENGTH;
    /* The errors of relative moves add up, over this list and over those of other elements. */
    double error = sp_carry_error(carry) / (is_position ? 1 : 100 + lengths->len);
    g_autoptr(GString) list = g_string_new(NULL);
    for (unsigned i = 0; i < lengths->len; i++)
        SP_OR_ELSE(obstacle, map_length(carry, g_array_index(lengths, SpLength, i), attribute->axis,
                                        map, error, g_string_append(list, i > 0 ? " " : "")));
    sp_plan_set(carry->plan, name, list->str);
    return obstacle;
}

/* The path is rewritten where it stands. Returns in `has_length` whether it has a pathLength. */
static const SpObstacle *carry_guide(const SpCarry *carry, bool *has_length)
{
    const SpElement *element = carry->node->element;
    bool is_inline = sp_element_get(element, "path") != NULL;
    const SpElement *path = is_inline ? element : sp_guide_of(carry->rewrite->document, element);
    if (!path)
        return NULL;
    if (!is_inline && !sp_guide_is_private(carry->rewrite, carry->survey, path))
        return &PARTLY_ON_PATH;
    *has_length = sp_element_get(path, "pathLength") != NULL;
    const char *name = is_inline ? "path" : "d", *old = sp_element_get(path, name);
    g_autofree char *data = sp_path_data_transform(old ? old : "", carry->matrix,
                                                   sp_guide_digits(carry->rewrite, carry->stretch));
    if (data)
        sp_plan_set(is_inline ? carry->plan : sp_plan_add_part(carry->plan, path), name, data);
    return data ? NULL : &SP_OBSTACLE_INVALID_GEOMETRY;
}

static const SpObstacle *carry_positions(const Text *text, const SpCarry *carry)
{
    const SpElement *element = carry->node->element;
    bool has_length = false;
    const SpObstacle *obstacle =
        element->tag == SP_TAG_TEXT_PATH ? carry_guide(carry, &has_length) : NULL;
    SP_FOR_LENGTH_ATTRIBUTES (attribute, element->tag) {
        const char *value = sp_element_get(element, attribute->name);
        /* A startOffset may be a share of the path, which has been scaled already. */
        bool follows_path = g_str_equal(attribute->name, "startOffset") &&
                            (has_length || (value && strchr(value, '%')));
        if (!follows_path)
            SP_OR_ELSE(obstacle, carry_lengths(text, carry, attribute));
    }
    return obstacle;
}

/* Sizes. */

static void set_length(const SpCarry *carry, const char *property, double value, const char *unit)
{
    g_autofree char *text =
        g_strconcat(sp_plan_numbers(carry->plan, &value, 1, fabs(value) * SIZE_ERROR), unit, NULL);
    sp_plan_set_property(carry->plan, property, text);
}

/* A size that follows the page's font stays relative to it. */
static void scale_font_size(const Text *text, const SpCarry *carry)
{
    const SpDeclaration *own = own_value(carry, "font-size");
    bool is_part = carry->node != text->whole->node;
    if (is_part && (!own || sp_font_size_is_relative(own->value)))
        return;
    double size = carry->node->style->font->size * text->scale;
    if (sp_node_has_fixed_font(carry->rewrite->scene, carry->node))
        set_length(carry, "font-size", size, "");
    else
        set_length(carry, "font-size", size / carry->node->parent->style->font->size, "em");
}

/* Chromium lays such text out at its size in user units, and there rounds the font's ascent and
 * descent to whole numbers. Other text is laid out at its size on the screen. */
static bool has_rounded_metrics(const SpCarry *carry)
{
    const SpFont *font = carry->node->style->font;
    const char *rendering =
        sp_node_declared_value(carry->rewrite->scene, carry->node, "text-rendering");
    return rendering && g_ascii_strcasecmp(rendering, "geometricPrecision") == 0 &&
           (font->baseline > SP_BASELINE_ALPHABETIC || font->shift_kind != SP_SHIFT_LENGTH);
}

static const SpObstacle *carry_sizes(const Text *text, const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    const SpFont *font = style->font;
    SP_FOR_UNDRAWN (entry, style)
        if (entry->property->reach != SP_REACH_BOX && entry->property->reach != SP_REACH_HTML &&
            strpbrk(entry->value, "0123456789"))
            return &UNKNOWN_LENGTH;
    double size = font->size * text->scale;
    if (font->size > 0 && ((text->scale < 1 && size < SMALLEST_FONT) ||
                           fmax(size, font->size) > LARGEST_FONT || has_rounded_metrics(carry)))
        return &FONT_SIZE;
    scale_font_size(text, carry);
    bool is_whole = carry->node == text->whole->node;
    if (font->letter_spacing != 0 && (is_whole || own_value(carry, "letter-spacing")))
        set_length(carry, "letter-spacing", font->letter_spacing * text->scale, "px");
    if (font->word_spacing != 0 && (is_whole || own_value(carry, "word-spacing")))
        set_length(carry, "word-spacing", font->word_spacing * text->scale, "px");
    if (font->shift_kind == SP_SHIFT_LENGTH && font->shift.pixels != 0)
        set_length(carry, "baseline-shift",
                   sp_measure_resolve(font->shift, font->size) * text->scale, "px");
    return NULL;
}

/* The text element and all its parts. */

static const SpObstacle *carry_part(const Text *text, const SpCarry *carry)
{
    const SpStyle *style = carry->node->style;
    bool is_part = carry->node != text->whole->node;
    if (is_part && (style->clip_path || style->clip_shape || style->mask || style->filter ||
                    style->filter_functions))
        return &UNKNOWN_LENGTH;
    const SpObstacle *obstacle = is_part ? sp_carry_guard_baking(carry) : NULL;
    SP_OR_ELSE(obstacle, carry_positions(text, carry));
    if (text->scale != 1)
        SP_OR_ELSE(obstacle, carry_sizes(text, carry));
    SP_OR_ELSE(obstacle, sp_carry_stroke(carry));
    SP_OR_ELSE(obstacle, sp_carry_paints(carry));
    SP_FOR_CHILDREN (SpNode, child, carry->node) {
        if (obstacle || !is_text_part(child->element))
            continue;
        SpCarry part = *carry;
        part.node = child;
        part.plan = sp_plan_add_part(carry->plan, child->element);
        obstacle = carry_part(text, &part);
    }
    return obstacle;
}

/* Whether taking the matrix as an even scale, with a rotation on a path, keeps every glyph put. */
static bool is_even(const SpCarry *carry, bool on_path)
{
    const SpNode *node = carry->node;
    double reach = sp_box_is_none(node->bbox) ? 20 * node->style->font->size
                                              : node->bbox.width + node->bbox.height;
    SpMatrix m = carry->matrix;
    return sp_carry_is_uniform(carry, reach) &&
           (on_path ? sp_matrix_determinant(m) > 0 : sp_matrix_is_upright(m));
}

/* With a wide margin, since the reader's font may be another. */
static bool may_be_seen(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    const SpCanvas *canvas = &carry->rewrite->scene->canvas;
    if (sp_box_is_none(node->bbox) || node->role != SP_ROLE_CANVAS || node->via)
        return true;
    SpBox box = sp_box_transform(sp_box_grow(node->bbox, node->bbox.height / 4), node->ctm);
    return !sp_box_is_none(sp_box_intersect(box, (SpBox){0, 0, canvas->width, canvas->height}));
}

const SpObstacle *sp_carry_text(const SpCarry *carry)
{
    bool has_more = false;
    Text text = {carry, sp_carry_scale(carry), count_paths(carry->node->element, &has_more) > 0};
    if (!is_even(carry, text.on_path))
        return &TURNED;
    if (text.on_path && has_more)
        return &PARTLY_ON_PATH;
    if (fabs(text.scale - 1) < SIZE_ERROR)
        text.scale = 1;
    else if (carry->stretch > COARSEST_UNIT_PX && has_more && may_be_seen(carry))
        return &FONT_SIZE;
    return carry_part(&text, carry);
}
