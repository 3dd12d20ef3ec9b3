/* Which declarations librsvg reads otherwise than a browser does, and what it reads instead. */
#include "style/quirks.h"

#include "style/variables.h"
#include "syntax/number.h"
#include "syntax/transform-list.h"

#include <math.h>

static SpQuirk dropped(SpDeviation deviation)
{
    return (SpQuirk){SP_ONLY_BROWSERS_READ, deviation};
}

static bool is_among(const SpCssToken *token, const char *const *words)
{
    return sp_css_find_word(token->word, words) >= 0;
}

static bool is_spelled(const SpCssToken *token, const char *spelling)
{
    size_t length = (size_t)(token->name.end - token->name.at);
    return strlen(spelling) == length && memcmp(token->name.at, spelling, length) == 0;
}

static bool is_spelled_among(const SpCssToken *token, const char *const *spellings)
{
    while (*spellings && !is_spelled(token, *spellings))
        spellings++;
    return *spellings != NULL;
}

static bool is_new_unit(const SpCssToken *token)
{
    static const char *const OLD[] = {"px", "em",  "ex",   "in",  "cm",   "mm", "pt",
                                      "pc", "deg", "grad", "rad", "turn", NULL};
    return token->kind == SP_CSS_DIMENSION && !is_among(token, OLD);
}

static bool is_3d_function(const SpCssToken *token)
{
    static const char *const OTHERS[] = {"rotatex", "rotatey", "perspective", NULL};
    return token->kind == SP_CSS_FUNCTION &&
           (g_str_has_suffix(token->word, "3d") || g_str_has_suffix(token->word, "z") ||
            is_among(token, OTHERS));
}

static bool is_unusual_in_transform(const SpCssToken *token)
{
    static const char *const FUNCTIONS[] = {"matrix", "translate", "translateX", "translateY",
                                            "scale",  "scaleX",    "scaleY",     "rotate",
                                            "skew",   "skewX",     "skewY",      NULL};
    static const char *const ANGLES[] = {"deg", "grad", "rad", "turn", NULL};
    if (token->kind == SP_CSS_FUNCTION)
        return !is_spelled_among(token, FUNCTIONS);
    if (token->kind == SP_CSS_DIMENSION)
        return !g_str_equal(token->word, "px") && !is_spelled_among(token, ANGLES);
    return token->kind == SP_CSS_PERCENTAGE ||
           (token->kind == SP_CSS_IDENT && !g_str_equal(token->word, "none"));
}

static bool is_in_turns(const SpCssToken *token)
{
    return token->kind == SP_CSS_DIMENSION && g_str_equal(token->word, "turn");
}

static bool is_new_color(SpCssCursor text)
{
    SpCssToken color = sp_css_next(&text);
    if (g_str_equal(color.word, "url"))
        color = sp_css_next(&text);
    if (color.kind != SP_CSS_FUNCTION)
        return sp_css_is_system_color(&color);
    bool hue = g_str_has_prefix(color.word, "hsl");
    if (!hue && !g_str_has_prefix(color.word, "rgb"))
        return true;
    SpCssTokenKind kinds[4];
    for (int i = 0; i < 4; i++) {
        kinds[i] = sp_css_next(&color.inside).kind;
        if (kinds[i] == SP_CSS_IDENT)
            return true;
        if (!sp_css_take_delim(&color.inside, ','))
            sp_css_take_delim(&color.inside, '/');
    }
    return kinds[1] != kinds[2] || kinds[1] != (hue ? SP_CSS_PERCENTAGE : kinds[0]);
}

static bool takes_color(SpPropertyId property)
{
    SpValueType type = sp_property(property)->kind->type;
    return type == SP_TYPE_COLOR || type == SP_TYPE_PAINT;
}

static bool is_word(const SpSpecified *specified, const char *word)
{
    SpCssCursor text = sp_css_cursor(specified->text);
    return sp_css_take_word(&text, word);
}

static bool is_other_name(const SpProperty *written)
{
    return written->name[0] == '-' || sp_property_aliased(written);
}

/* Editors write such declarations on everything. That librsvg drops them changes nothing. */
static bool is_idle(const SpSpecified *specified)
{
    SpPropertyId property = specified->property;
    bool individual = property >= SP_PROPERTY_TRANSLATE && property <= SP_PROPERTY_SCALE;
    bool alias = is_other_name(specified->written) && property != SP_PROPERTY_TRANSFORM;
    return property == SP_PROPERTY_OFFSET_PATH || property == SP_PROPERTY_TRANSFORM_ORIGIN ||
           property == SP_PROPERTY_TRANSFORM_BOX ||
           ((individual || alias) && (is_word(specified, "none") || is_word(specified, "normal")));
}

static bool is_unusual_name(const SpProperty *written, const SpCssToken *name)
{
    return name && (!is_spelled(name, written->name) || is_other_name(written) ||
                    g_str_equal(written->name, "all"));
}

/* Steps from `medium`, or 0 for another value. */
static int font_size_steps(const SpSpecified *specified)
{
    static const char *const SIZES[] = {"xx-small", "x-small", "small",    "medium",
                                        "large",    "x-large", "xx-large", NULL};
    SpCssCursor text = sp_css_cursor(specified->text);
    int found =
        specified->property == SP_PROPERTY_FONT_SIZE ? sp_css_take_one_of(&text, SIZES) : -1;
    return found < 0 ? 0 : found - 3;
}

SpQuirk sp_quirk_of_length(const char *text)
{
    SpCssCursor cursor = sp_css_cursor(text);
    if (sp_variables_are_used(text))
        return dropped(SP_DEVIATION_CSS_VARIABLES);
    if (strchr(text, '(') && sp_css_contains(cursor, sp_css_is_math))
        return dropped(SP_DEVIATION_CSS_MATH);
    return sp_css_contains(cursor, is_new_unit) ? dropped(SP_DEVIATION_CSS_UNITS) : (SpQuirk){0};
}

static bool is_newer_value(const SpSpecified *specified)
{
    static const char *const LINES[] = {"none",         "underline", "overline",
                                        "line-through", "inherit",   NULL};
    SpCssCursor text = sp_css_cursor(specified->text);
    if (specified->written == sp_property(SP_PROPERTY_FONT_STRETCH))
        return sp_css_peek(text).kind == SP_CSS_PERCENTAGE;
    if (specified->property != SP_PROPERTY_TEXT_DECORATION)
        return false;
    while (sp_css_take_one_of(&text, LINES) >= 0)
        continue;
    return !sp_css_at_end(text);
}

static SpQuirk quirk_of_value(const SpSpecified *specified)
{
    SpCssCursor text = sp_css_cursor(specified->text);
    SpQuirk quirk = sp_quirk_of_length(specified->text);
    if (quirk.readers)
        return quirk;
    if (specified->property == SP_PROPERTY_TRANSFORM &&
        sp_css_contains(text, is_unusual_in_transform))
        return dropped(sp_css_contains(text, is_3d_function) ? SP_DEVIATION_CSS_TRANSFORM_3D
                                                             : SP_DEVIATION_CSS_TRANSFORM_SYNTAX);
    if (specified->property == SP_PROPERTY_TRANSFORM && sp_css_contains(text, is_in_turns))
        return dropped(SP_DEVIATION_CSS_TURN);
    if ((specified->kind > SP_VALUE_INHERIT && specified->kind < SP_VALUE_FIXED) ||
        (specified->property == SP_PROPERTY_DISPLAY && is_word(specified, "contents")))
        return dropped(SP_DEVIATION_CSS_KEYWORDS);
    if (is_newer_value(specified))
        return dropped(SP_DEVIATION_CSS_TEXT_VALUES);
    if (takes_color(specified->property) && is_new_color(text))
        return dropped(SP_DEVIATION_CSS_COLORS);
    return font_size_steps(specified) ? dropped(SP_DEVIATION_FONT_SIZE_KEYWORDS) : quirk;
}

/* Whether librsvg would read on after the value, and take the "!" for a part of it. */
static bool is_open_ended(const SpSpecified *specified)
{
    const char *text = specified->text;
    if (is_word(specified, "none") || is_word(specified, "normal") || is_word(specified, "inherit"))
        return false;
    switch (specified->property) {
    case SP_PROPERTY_FILL:
    case SP_PROPERTY_STROKE: {
        const char *close = g_ascii_strncasecmp(text, "url(", 4) == 0 ? strchr(text, ')') : NULL;
        return close && sp_css_at_end(sp_css_cursor(close + 1));
    }
    case SP_PROPERTY_TRANSFORM:
    case SP_PROPERTY_STROKE_DASHARRAY:
    case SP_PROPERTY_PAINT_ORDER:
        return true;
    default:
        return false;
    }
}

static bool is_clip_shape(const SpSpecified *specified)
{
    return specified->kind != SP_VALUE_VARIABLE && specified->kind >= SP_VALUE_FIXED &&
           !is_word(specified, "none") && g_ascii_strncasecmp(specified->text, "url(", 4) != 0;
}

SpQuirk sp_quirk_of_valid(const SpSpecified *specified, const SpCssToken *name)
{
    SpPropertyId property = specified->property;
    if (is_idle(specified))
        return (SpQuirk){0};
    if (property >= SP_PROPERTY_TRANSLATE && property <= SP_PROPERTY_SCALE)
        return dropped(SP_DEVIATION_INDIVIDUAL_TRANSFORMS);
    if (property == SP_PROPERTY_CLIP_PATH && is_clip_shape(specified))
        return dropped(SP_DEVIATION_CLIP_SHAPE);
    if (property == SP_PROPERTY_D)
        return dropped(SP_DEVIATION_CSS_PATH_DATA);
    if (is_unusual_name(specified->written, name))
        return dropped(SP_DEVIATION_CSS_PROPERTY_NAMES);
    if (specified->important && is_open_ended(specified))
        return dropped(SP_DEVIATION_CSS_IMPORTANT);
    return quirk_of_value(specified);
}

static bool is_lax_value(const SpSpecified *specified, SpCssToken *token)
{
    SpCssCursor text = sp_css_cursor(specified->text);
    *token = sp_css_next(&text);
    if (!sp_css_at_end(text) || is_new_unit(token))
        return false;
    if (specified->property == SP_PROPERTY_STROKE_WIDTH)
        return token->number < 0;
    return g_str_has_suffix(specified->written->name, "opacity") &&
           sp_css_is(token, SP_CSS_DIMENSION, "px");
}

SpQuirk sp_quirk_of_invalid(const SpSpecified *specified)
{
    SpCssToken token;
    if (is_lax_value(specified, &token))
        return (SpQuirk){SP_ONLY_LIBRSVG_READS, SP_DEVIATION_CSS_LAX_VALUES};
    SpPropertyId property = specified->property;
    if (specified->written == sp_property(SP_PROPERTY_FILTER) && !quirk_of_value(specified).readers)
        return (SpQuirk){SP_ONLY_LIBRSVG_READS, SP_DEVIATION_FUNCTION_GRAMMAR};
    bool has_lengths = property == SP_PROPERTY_TRANSFORM || property == SP_PROPERTY_WIDTH ||
                       property == SP_PROPERTY_HEIGHT || property == SP_PROPERTY_FONT_SIZE ||
                       property == SP_PROPERTY_LETTER_SPACING;
    if (!has_lengths || specified->written->is_shorthand || quirk_of_value(specified).readers)
        return (SpQuirk){0};
    return (SpQuirk){SP_ONLY_LIBRSVG_READS, SP_DEVIATION_CSS_UNITLESS};
}

const char *sp_quirk_substitute(const SpSpecified *specified, SpArena *arena)
{
    SpCssToken token;
    g_autoptr(GString) text = g_string_new(NULL);
    if (specified->quirk.deviation == SP_DEVIATION_FONT_SIZE_KEYWORDS)
        sp_number_print(text, 16 * pow(1.2, font_size_steps(specified)));
    else if (specified->quirk.deviation == SP_DEVIATION_CSS_LAX_VALUES &&
             is_lax_value(specified, &token))
        sp_number_print(text, MAX(token.number, 0));
    else if (specified->quirk.deviation == SP_DEVIATION_CSS_UNITLESS ||
             specified->quirk.deviation == SP_DEVIATION_FUNCTION_GRAMMAR)
        return specified->text;
    return text->len ? sp_arena_strdup(arena, text->str) : NULL;
}

bool sp_quirk_admits(SpQuirk quirk, SpSwitches *switches, const SpElement *element)
{
    return quirk.readers == SP_BOTH_READ || sp_deviates(switches, quirk.deviation, element) ==
                                                (quirk.readers == SP_ONLY_LIBRSVG_READS);
}

static SpMatrix css_product(const SpStyle *style, SpSize box)
{
    SpTransformFactors factors = sp_style_transform(style, SP_MATRIX_IDENTITY, box, (SpPoint){0});
    return sp_matrix_multiply(sp_matrix_multiply(factors.translate, factors.rotate),
                              sp_matrix_multiply(factors.scale, factors.transform));
}

/* The attribute counts even under a CSS transform, since librsvg lets it win. */
static bool has_fixed_point(const SpStyle *style, const SpElement *element)
{
    SpMatrix attribute;
    sp_transform_list_parse(sp_element_get(element, sp_tag_transform_attribute(element->tag)),
                            SP_GRAMMAR_BROWSER, NULL, &attribute);
    return style->origin_z != 0 || !sp_matrix_is_identity(sp_matrix_linear(attribute)) ||
           !sp_matrix_is_identity(sp_matrix_linear(css_product(style, (SpSize){0})));
}

bool sp_origin_matters(const SpStyle *style, const SpElement *element)
{
    bool at_corner = style->origin_x.pixels == 0 && style->origin_x.percent == 0 &&
                     style->origin_y.pixels == 0 && style->origin_y.percent == 0 &&
                     style->origin_z == 0;
    return !at_corner && has_fixed_point(style, element);
}

bool sp_box_matters(const SpStyle *style, const SpElement *element)
{
    return style->transform_box != SP_VIEW_BOX && element->parent &&
           (has_fixed_point(style, element) ||
            !sp_matrix_equal(css_product(style, (SpSize){0}),
                             css_product(style, (SpSize){G_PI, G_E})));
}
